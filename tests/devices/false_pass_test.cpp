#include "devices/operation/calibration/calibration.h"
#include "devices/operation/calibration/channel_limits.h"
#include "devices/operation/calibration/continuation.h"
#include "devices/operation/calibration/sampling.h"
#include "devices/operation/calibration/settling.h"
#include "devices/project/calibration_standing.h"
#include "devices/report/calibration_report.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// A calibration never says PASS of a bad channel.
class FalsePassTest : public QObject {
    Q_OBJECT

    static CalibrationRig rigOf(const TestBench& bench, const Target& target, const QString& key,
                                CalibrationRig::Reference reference = CalibrationRig::Reference::Simulated) {
        return {{target, {target.model, target.address}, {key}}, reference, bench.line, {}};
    }

    static void setError(const TestBench& bench, int address, const QString& key, Linear error) {
        bench.line->with(address, [&](SimulatedModule& module) { module.source(key).error = error; });
    }

    static void measurePhase(Calibration& run, Phase phase) {
        for (qsizetype point = 0; point < run.record().percents.size(); ++point) {
            run.drive({point}, Job());
            run.measure(phase, {point}, {}, Job());
        }
    }

    static QString certificateOf(const TestBench& bench, const CalibrationRecord& record) {
        const QString path = bench.folder.filePath("certificate.csv");
        saveReportCsv(calibrationReport(record, model(record.model)), ReportLanguage::English, path, {});
        return readTextFile(path);
    }

    /// Verifies AO0 of the M-4001 at address 1 with a meter, and returns its setup with that run.
    static ModuleSetup verifiedOutput(TestBench& bench, const Target& output, Linear error) {
        setError(bench, 1, "ao0", error);
        CalibrationRig rig = rigOf(bench, output, "ao0");
        Calibration run(bench.gate, rig, {.percents = {0, 50, 100}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        run.finish();
        run.end();
        run.describeIn(rig.tested.setup);
        return rig.tested.setup;
    }

    static CalibrationRig wiredTo(TestBench& bench, const Target& output, const ModuleSetup& setup) {
        const Target input = bench.add("MA7444C", 2);
        bench.set(2, "ai1.max", 100.0);
        bench.line->addWire({1, "ao0", 2, "ai1"});
        return {{input, {input.model, 2}, {"ai1"}}, CalibrationRig::Reference::Wired, {}, {output, setup, {"ao0"}}};
    }

    /// An input and a source with every flaw that a calibration must see through. All in fractions of the range.
    struct FlawedBench {
        Linear error;
        double nonlinearity = 0;
        double noise = 0;
        double lag = 0;
        /// The source's error at the two ends, as a share of its accuracy.
        Linear sourceError;
        double level = 0;

        [[nodiscard]] double measured(double truth) const {
            return error(truth) + 4 * nonlinearity * truth * (1 - truth);
        }
    };

    /// What the registers hold for a measured fraction, by the manuals: 12 bits that stop at both ends, or a current
    /// from 0 to 25 mA and a result that stops at zero.
    static Values registersFor(bool isMr, double measured) {
        if (isMr)
            return {{"ai0", std::round(std::clamp(measured, 0.0, 1.0) * 4095)}};
        const double current = std::round(std::clamp(4 + 16 * measured, 0.0, 25.0) / 25 * 32767) * 25 / 32767;
        return {{"ai1", std::max(0.0, (current - 4) / 16 * 100)}, {"ai1.current", current}};
    }

    static Measurement measureFlawed(FlawedBench& flawed, const ModuleSetup& setup, const ChannelRecord& channel,
                                     SettlingRule rule, double asked, double truth, std::mt19937& random) {
        const bool isMr = channel.key == "ai0";
        const Values parameters =
            isMr ? Values{{"ai0.input_type", choice("4-20mA")}, {"ai0.offset", 0.0}, {"ai0.scale", 1.0}}
                 : Values{{"ai1.range", choice("4-20mA")},
                          {"ai1.min", 0.0},
                          {"ai1.max", 100.0},
                          {"ai1.allow_negative", false}};
        rule.step = stepOf(*setup.model, channel.key, parameters, channel.range);
        SettlingWindow window(rule);
        std::normal_distribution<double> gauss;
        constexpr double period = 0.1;
        for (int sample = 0; !window.isSettled() && !window.cannotSettle(); ++sample) {
            flawed.level = truth + (flawed.level - truth) * std::exp(-period / flawed.lag);
            const Values live = registersFor(isMr, flawed.measured(flawed.level) + flawed.noise * gauss(random));
            const InputSample read = sampleOf(setup, parameters, channel, live, asked);
            window.add(sample * period, read.fraction, read.isClipped);
        }
        return measurementOf(window.best(), rule, channel.scaling);
    }

private slots:
    void noPointPassesThatIsOutsideByMoreThanItsUncertainty() {
        std::mt19937 random(15);
        const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
        const auto oneOf = [&](const QList<double>& choices) {
            return choices[static_cast<qsizetype>(random() % choices.size())];
        };
        QMap<Conformity, int> seen;
        for (int round = 0; round < 300; ++round) {
            const bool isMr = round % 2 == 0;
            const CalibrationRecord run{.tolerance = oneOf({0.1, 0.2, 0.5})};
            const double tolerance = run.tolerance / 100;
            const Instrument source{
                .accuracies = {{run.tolerance * oneOf({0, 0.1}), run.tolerance * oneOf({0.02, 0.2, 1})}}};
            FlawedBench flawed{round % 10 < 2 ? Linear{1.1, -0.05}
                                              : Linear{1 + between(-1, 1) * tolerance, between(-1.5, 1.5) * tolerance},
                               between(-1, 1) * tolerance, oneOf({0, 0.05, 0.2}) * tolerance,
                               oneOf({1e-3, 1e-3, 1, 10}), Linear::spanning(oneOf({-1, 1, 0.3}), oneOf({-1, 1, -0.3}))};
            const ModuleSetup setup{model(isMr ? "MR-M4440-K" : "MA7444C")};
            const ChannelRecord channel{
                .key = isMr ? "ai0" : "ai1", .range = {4, 20, "mA", 0, 4095}, .scaling = {isMr ? 4095.0 : 100.0, 0}};
            for (const double asked : {0.0, 0.5, 1.0}) {
                const double limit = source.limitAt(4 + 16 * asked, channel.range).value();
                const double truth = asked + flawed.sourceError(asked) * limit / 100;
                // The user presses Enter when the reading looks right, which may be well before it is.
                flawed.level = truth + between(-6, 6) * tolerance;
                Measurement point = measureFlawed(
                    flawed, setup, channel, {.dwell = oneOf({0, 2}), .tolerance = tolerance}, asked, truth, random);
                point.expected = channel.scaling(asked);
                point.budget->reference = limit;
                ++seen[run.verdict(channel, point)];
                const double trueError = std::abs(flawed.measured(truth) - truth) * 100;
                QVERIFY2(run.verdict(channel, point) != Conformity::Pass ||
                             trueError <= run.tolerance + point.budget->expanded().value(),
                         qPrintable(QString("round %1: %2 %").arg(round).arg(trueError)));
            }
        }
        QVERIFY(seen[Conformity::Pass] > 150 && seen[Conformity::Fail] > 150 && seen[Conformity::Undecided] > 50);
    }

    /// The example in docs/calibration.md.
    void theWorkedExampleComesOut() {
        const Instrument source{.accuracies = {{0.02, 0.002, "mA"}}};
        const UncertaintyBudget budget{source.limitAt(12, {4, 20, "mA"}), 100.0 / 4095, 0.01, 0.02};
        QCOMPARE(budget.reference.value(), 0.0275);
        QCOMPARE(formatQuantity(budget.expanded().value(), 4, {}), "0.0401");
        QCOMPARE(formatQuantity(budget.guardBand(), 4, {}), "0.0396");
        const ChannelRecord channel{.scaling = {100, 0}};
        QStringList verdicts;
        for (const double error : {0.16, 0.17, -0.21})
            verdicts << english(verdictInWords({}, channel, {.mean = error, .budget = budget}));
        QCOMPARE(verdicts, (QStringList{"PASS", "borderline", "FAIL"}));
        VERIFY_THROWS(std::ignore = source.limitAt(3, {1, 5, "V"}), "given in mA");
    }

    void aRunUpAndDownShowsItsHysteresisAndIsFitted() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        bench.set(1, "ai1.max", 100.0);
        Calibration run(bench.gate, rigOf(bench, target, "ai1"), {.percents = parsePercents("10 50 90 50 10")});
        run.begin(bench.job);
        for (qsizetype point = 0; point < 5; ++point) {
            setError(bench, 1, "ai1", {1, point == 3 ? 0.0106 : 0.01});
            run.drive({point}, bench.job);
            run.measure(Phase::AsFound, {point}, {}, bench.job);
        }
        VERIFY_HAS(certificateOf(bench, run.record()), "Hysteresis as found: 0.060 %");
        VERIFY_HAS(certificateOf(bench, run.record()), "50 ↓");
        QCOMPARE(formatQuantity(run.propose().constFirst().adjustment.value().fit.offset, 2, {}), "-1.01");
    }

    void aValueBelowZeroThatTheModuleCutsOffFails() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        bench.set(1, "ai1.min", -50.0);
        bench.set(1, "ai1.max", 150.0);
        Calibration run(bench.gate, rigOf(bench, target, "ai1"), {.percents = {10, 90}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        QCOMPARE(english(verdictName(run.record().verdict())), "FAIL");
    }

    void theSignalStandsInOnlyForAResultThatItSaysIsCutOff() {
        const auto shownAt = [](double low, double expected) {
            const Values parameters{
                {"ai1.range", choice("4-20mA")}, {"ai1.min", low}, {"ai1.max", 100.0}, {"ai1.allow_negative", false}};
            const ChannelRecord channel{.key = "ai1", .range = {4, 20, "mA"}, .scaling = Linear::spanning(low, 100)};
            return channel.scaling(sampleOf({model("MA7444C")}, parameters, channel,
                                            {{"ai1", 0.0}, {"ai1.current", 4 + 16 * expected}}, expected)
                                       .fraction) +
                   1;
        };
        QCOMPARE(shownAt(0, 1), 1);
        QCOMPARE(shownAt(-1, 0), 1);
    }

    void pointsAreKeptOnlyWhileTheyAreTrueOfTheRun() {
        const CalibrationRecord earlier{.time = QDateTime::currentDateTime().addMSecs(-1),
                                        .serialNumber = "17",
                                        .channels = {{.key = "ai1", .asFound = {{}, {}}}},
                                        .dwell = 2};
        const auto outcome = [&](const std::function<void(CalibrationRecord&)>& change, const QDateTime& latest = {}) {
            CalibrationRecord wanted{
                .time = earlier.time.addMSecs(1), .serialNumber = "17", .channels = {{"ai1"}}, .dwell = 2};
            change(wanted);
            const CalibrationRecord next = continuation(earlier, wanted, latest);
            return QString::number(next.nextPoint(Phase::AsFound)) + (next.time == earlier.time ? " same" : " new");
        };
        QCOMPARE(outcome([](auto& run) { run.technician = "x"; }), "2 same");
        QCOMPARE(outcome([](auto& run) { run.percents = {0, 30}; }), "1 new");
        QCOMPARE(outcome([](auto& run) { run.serialNumber = "18"; }), "0 new");
        QCOMPARE(outcome([](auto& run) { run.dwell = 60; }), "0 new");
        QCOMPARE(outcome([](auto& run) { run.time = run.time.addDays(1); }), "2 new");
        QCOMPARE(outcome([](auto&) {}, earlier.time.addMSecs(1)), "2 new");
    }

    void aFailedPointThatIsLeftOutLeavesItsTrace() {
        const CalibrationRecord earlier{.percents = {10, 50, 90},
                                        .channels = {{.key = "ai1", .asFound = {{}, {}, {.mean = 0.005}}}}};
        const CalibrationRecord shorter = continuation(earlier, {.percents = {10, 50}, .channels = {{"ai1"}}}, {});
        const CalibrationRecord anew = continuation(shorter, {.percents = {20, 50}, .channels = {{"ai1"}}}, {});
        QCOMPARE(anew.changes.size(), 1);
        VERIFY_HAS(english(changeInWords(anew.changes.first())), "AI1 first failed at 90 %");
    }

    void aRunWithNoVerdictClearsNoFailure() {
        const ChannelRecord channel{.key = "ao0", .isOutput = true};
        QList<CalibrationRecord> runs;
        for (const Measurement& point : {Measurement{.mean = 0.01}, Measurement{.isSettled = false}}) {
            runs << CalibrationRecord{
                .state = CalibrationRecord::State::Finished, .percents = {0, 100}, .channels = {channel}};
            runs.last().channels[0].asFound = {point, point};
        }
        VERIFY_THROWS(WiredReference({model("M-4001")}, channel, 0, runs), "failed");
    }

    void aChannelScaledOnThePcIsReportedInItsUnit() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        bench.set(1, "ai0.input_type", choice("4-20mA"));
        CalibrationRig rig = rigOf(bench, target, "ai0");
        rig.tested.setup.channels["ai0"].localScaling = {Linear::spanning(4, 20), "mA", Linear::spanning(-50, 150),
                                                         "°C"};
        Calibration run(bench.gate, rig, {.percents = {20, 60}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        VERIFY_HAS(certificateOf(bench, run.record()), "Measured (°C)");
        VERIFY_HAS(certificateOf(bench, run.record()), "20,7.2,-10,-10,0,");
    }

    void aRunThatWasKilledAfterAdjustingGoesOnAndCanStillBePutBack() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        bench.set(1, "ai1.max", 100.0);
        setError(bench, 1, "ai1", {0.98, 0});
        auto killed = std::make_unique<Calibration>(bench.gate, rigOf(bench, target, "ai1"),
                                                    CalibrationRecord{.percents = {10, 90}});
        killed->begin(bench.job);
        measurePhase(*killed, Phase::AsFound);
        killed->adjust(killed->rig().tested.keys, bench.job);
        killed->drive({0}, bench.job);
        killed->measure(Phase::AsLeft, {0}, {}, bench.job);
        killed->giveUp(target);
        killed.reset();
        QCOMPARE(bench.gate.restoreLog().list().size(), 1);
        const qsizetype writes = bench.writeAttempts();
        Calibration run(bench.gate, rigOf(bench, target, "ai1"), recordsIn(bench.folder.path(), 1).constFirst());
        run.begin(bench.job);
        run.adjust(run.rig().tested.keys, bench.job);
        QCOMPARE(run.record().nextPoint(Phase::AsLeft), 1);
        QCOMPARE(bench.writeAttempts(), writes);
        run.end();
        QCOMPARE(bench.value(1, "ai1.max"), Value(100.0));
        QVERIFY(bench.gate.restoreLog().list().isEmpty());
    }
    void anOpenLoopFailsAtTheLowPoint() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        bench.set(1, "ai1.max", 1.6);
        Calibration run(bench.gate, rigOf(bench, target, "ai1", CalibrationRig::Reference::Manual),
                        {.percents = {0, 100}});
        run.begin(bench.job);
        for (const auto& [point, level] : {std::pair(0, 0.0), std::pair(1, 20.0)}) {
            bench.line->with(1, [signal = level](SimulatedModule& module) { module.setSignal("ai1", signal); });
            run.measure(Phase::AsFound, {point}, {}, bench.job);
        }
        QCOMPARE(english(verdictName(run.record().verdict())), "FAIL");
        QCOMPARE(std::round(run.record().channels[0].worstError(Phase::AsFound).value()), -25);
    }

    void clippedPointsHaveNoVerdict() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        setError(bench, 1, "ai0", {1.10, -0.05});
        Calibration run(bench.gate, rigOf(bench, target, "ai0"), {.percents = {0, 50, 100}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        run.finish();
        QCOMPARE(english(verdictName(run.record().verdict())), "no verdict");
        // The middle point's alone.
        QCOMPARE(certificateOf(bench, run.record()).count(",PASS"), 1);
    }

    void anInputThatStaysAtItsLowEndFails() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        setError(bench, 1, "ai0", {0, 0});
        Calibration run(bench.gate, rigOf(bench, target, "ai0"), {.percents = {10, 90}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        QCOMPARE(run.record().verdict(), Conformity::Fail);
    }

    void aRangeThatCannotBeReachedDoesNotPass() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        bench.set(1, "ai0.input_type", choice("4-20mA"));
        setError(bench, 1, "ai0", {1.008, 0});
        {
            Calibration run(bench.gate, rigOf(bench, target, "ai0"), {.percents = {10, 50, 90}});
            run.begin(bench.job);
            measurePhase(run, Phase::AsFound);
            run.adjust({"ai0"}, bench.job);
            measurePhase(run, Phase::AsLeft);
            run.finish();
            QVERIFY(std::abs(run.record().channels[0].worstError(Phase::AsLeft).value()) < 0.05);
            QCOMPARE(run.record().verdict(), Conformity::Fail);
            // 4 + 16 / 1.008 mA
            VERIFY_HAS(certificateOf(bench, run.record()), "to 19.87");
            run.end();
        }
        Calibration again(bench.gate, rigOf(bench, target, "ai0"), {.percents = {10, 90}});
        again.begin(bench.job);
        measurePhase(again, Phase::AsFound);
        QCOMPARE(again.record().verdict(Phase::AsFound), Conformity::Fail);
    }

    void aPassRunsOutAndAVoidRunCountsForNothing() {
        using enum ChannelStanding::State;
        CalibrationRecord passed{.state = CalibrationRecord::State::Finished,
                                 .percents = {0, 100},
                                 .channels = {{.key = "ai0", .asFound = {{}, {}}}},
                                 .months = 12};
        QVERIFY(ChannelStanding::of({passed}, "ai0", QDate::currentDate().addDays(360)).state == Valid);
        QVERIFY(ChannelStanding::of({passed}, "ai0", QDate::currentDate().addDays(380)).state == Overdue);
        CalibrationRecord stopped = withoutAdjustment(passed);
        stopped.channels[0].asFound = {{.mean = 0.5}};
        QVERIFY(ChannelStanding::of({passed, stopped}, "ai0").state == Failed);
        stopped.changes << RecordChange{RecordChange::Kind::Voided, "wrong terminal"};
        QVERIFY(ChannelStanding::of({passed, stopped}, "ai0").state == Valid);
        CalibrationRecord named = passed;
        named.serialNumber = "SN-1001";
        QVERIFY(ChannelStanding::of({named, passed}, "ai0").state == Unverified);
        QVERIFY(!driftBetween(passed, passed.channels[0], passed, passed.channels[0]));
    }

    void aFailedOutputIsNoReference() {
        TestBench bench;
        const Target output = bench.start("M-4001");
        // 4.030 and 19.950 mA.
        const ModuleSetup setup = verifiedOutput(bench, output, {0.995, 0.001875});
        const qsizetype writes = bench.writeAttempts();
        Calibration run(bench.gate, wiredTo(bench, output, setup), {.percents = {0, 100}});
        VERIFY_THROWS(run.begin(bench.job), "failed");
        QCOMPARE(bench.writeAttempts(), writes);
    }

    void aReferenceCountsWithItsKnownValues() {
        TestBench bench;
        const Target output = bench.start("M-4001");
        // 4.024 and 19.976 mA, which passes.
        const ModuleSetup setup = verifiedOutput(bench, output, {0.997, 0.0015});
        Calibration run(bench.gate, wiredTo(bench, output, setup), {.tolerance = 0.1, .percents = {0, 25, 100}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        const ChannelRecord& perfect = run.record().channels[0];
        QCOMPARE(formatQuantity(perfect.asFound[0].signal, 3, {}), "4.024");
        QCOMPARE(formatQuantity(perfect.asFound[1].signal, 3, {}), "8.012");
        QVERIFY(std::abs(perfect.worstError(Phase::AsFound).value()) < 0.005);
        QCOMPARE(english(run.record().kindName()), "Verification");
    }

    void aSlowCreepIsWaitedOut() {
        for (const double timeConstant : {1.0, 10.0, 30.0}) {
            SettlingWindow window({.tolerance = 0.002});
            double left = 0;
            for (int sample = 0; sample < 20'000 && !window.isSettled(); ++sample) {
                left = 0.25 * std::exp(-sample * 0.02 / timeConstant);
                window.add(sample * 0.02, 0.5 - left);
            }
            QVERIFY2(window.isSettled() && left < 0.0005, qPrintable(QString::number(left)));
        }
    }

    void aStoppedRunHasNoPointsAsLeft() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        setError(bench, 1, "ai0", {0.98, 0.02});
        Calibration run(bench.gate, rigOf(bench, target, "ai0"), {.percents = {10, 50}});
        run.begin(bench.job);
        measurePhase(run, Phase::AsFound);
        run.adjust(run.rig().tested.keys, bench.job);
        measurePhase(run, Phase::AsLeft);
        // As a kill would leave it.
        QVERIFY(!certificateOf(bench, run.record()).contains("PASS"));
        run.end();
        QVERIFY(!certificateOf(bench, run.record()).contains("PASS"));
    }

    void aSecondRunReportsItsOwnAdjustment() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        bench.set(1, "ai1.max", 100.0);
        QString certificate;
        for (const double gain : {1 / 1.02, 1 / 1.02 / 1.005}) {
            setError(bench, 1, "ai1", {gain, 0});
            Calibration run(bench.gate, rigOf(bench, target, "ai1"), {.percents = {10, 90}});
            run.begin(bench.job);
            measurePhase(run, Phase::AsFound);
            run.adjust(run.rig().tested.keys, bench.job);
            run.finish();
            certificate = certificateOf(bench, run.record());
        }
        VERIFY_HAS(certificate, "Adjusted: gain +0.500 %");
    }
};

FERRULE_TEST(FalsePassTest)
} // namespace ferrule::testing

#include "false_pass_test.moc"
