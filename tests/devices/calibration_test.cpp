#include "devices/operation/calibration/calibration.h"
#include "devices/operation/calibration/settling.h"
#include "devices/operation/output_tests.h"
#include "devices/operation/recovery/pending_restores.h"
#include "devices/project/channel_reading.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class CalibrationTest : public QObject {
    Q_OBJECT

    static CalibrationRig rigFor(const TestBench& bench, const Target& target, const QStringList& keys) {
        return {{target, {target.model, target.address}, keys}, CalibrationRig::Reference::Simulated, bench.line, {}};
    }

    static void measureAll(Calibration& run, Phase phase) {
        for (qsizetype point = 0; point < run.record().percents.size(); ++point) {
            run.drive({point}, Job());
            run.measure(phase, {point}, {}, Job());
        }
    }

    static std::unique_ptr<Calibration> adjusted(TestBench& bench, const CalibrationRig& rig, double tolerance) {
        auto run = std::make_unique<Calibration>(bench.gate, rig,
                                                 CalibrationRecord{.tolerance = tolerance, .percents = {10, 50, 90}});
        run->begin(bench.job);
        measureAll(*run, Phase::AsFound);
        run->adjust(run->rig().tested.keys, bench.job);
        return run;
    }

    static void giveError(const TestBench& bench, int address, const QString& key, Linear error, double noise = 0) {
        bench.line->with(address,
                         [&](SimulatedModule& module) { module.source(key) = {.error = error, .noise = noise}; });
    }

    static double floatAt(const TestBench& bench, int address) {
        const Words words = bench.words(1, {Table::Holding, address, 2});
        return std::bit_cast<float>(static_cast<quint32>(words[0]) << 16 | words[1]);
    }

private slots:
    void scalingGivesTable46() {
        const auto plan = [](double low, double high) {
            return planScaling(*model("MR-M4440-K"), "ai0", {"4-20mA", low, high, {}});
        };
        const auto scale = [&](double high) {
            return QString::number(std::get<double>(plan(0, high).parameters["ai0.scale"]), 'f', 6);
        };
        QCOMPARE((QStringList{scale(4095), scale(4000), scale(1000)}),
                 (QStringList{"1.000000", "0.976801", "0.244200"}));
        QCOMPARE(plan(0, 1000).parameters["ai0.offset"], Value(0.0));
        QCOMPARE(plan(0, 1.6).factor, 0.001);
        QCOMPARE(plan(0, 1.6).resolution, 0.001);
        QCOMPARE(plan(0, 100'000).factor, 10);
        QCOMPARE(plan(1000, 2000).parameters["ai0.offset"], Value(-4095.0));
        VERIFY_THROWS(plan(-50, 150), "negative values");
        VERIFY_THROWS(plan(60'000, 60'010), "cannot store the range");
        QCOMPARE(planScaling(*model("MA7444C"), "ai1", {"0-20mA", -50, 150, {}}).parameters,
                 (Values{{"ai1.range", choice("0-20mA")},
                         {"ai1.min", -50.0},
                         {"ai1.max", 150.0},
                         {"ai1.allow_negative", true}}));
    }

    void everyInputTypeEndsWithinTheManualsAccuracy_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QStringList>("types");
        QTest::newRow("MR voltage") << "MR-M4440-K" << QStringList{"1-5V", "0-5V", "0-5V-alt"};
        QTest::newRow("MR current") << "MR-M4440-K" << QStringList{"4-20mA", "0-20mA", "0-20mA-alt"};
        QTest::newRow("MA7444C") << "MA7444C" << QStringList{"4-20mA", "0-20mA"};
    }

    void everyInputTypeEndsWithinTheManualsAccuracy() {
        QFETCH(QString, id);
        QFETCH(QStringList, types);
        const bool isMr = id != "MA7444C";
        const QList<Linear> errors{{1.02, -0.008}, {0.97, 0.012}, {1.005, 0.01}};
        TestBench bench;
        const Target target = bench.start(id);
        QStringList keys;
        for (qsizetype index = 0; index < types.size(); ++index) {
            keys << QString("ai%1").arg(index + (isMr ? 0 : 1));
            QVERIFY(
                !bench.write(target, planScaling(*target.model, keys.last(), {types[index], 0, 4000, {}}).parameters)
                     .failure);
            giveError(bench, 1, keys.last(), errors[index], 0.0003);
        }
        const double accuracy = isMr ? 0.2 : 0.1;
        // The second run must do no harm.
        for (int round = 0; round < 2; ++round) {
            const auto run = adjusted(bench, rigFor(bench, target, keys), accuracy);
            QCOMPARE(std::abs(run->record().channels[0].worstError(Phase::AsFound).value()) > accuracy, round == 0);
            run->finish();
            run->end();
            // From the raw registers and the manuals' formulas alone.
            for (int index = 0; index < types.size(); ++index) {
                for (const double truth : {0.02, 0.3, 0.7, 0.97}) {
                    const double measured = errors[index].gain * truth + errors[index].offset;
                    const double low = floatAt(bench, isMr ? 30104 + 40 * index : 620 + 2 * index);
                    const double high = floatAt(bench, isMr ? 30106 + 40 * index : 628 + 2 * index);
                    const double result =
                        isMr ? (std::round(measured * 4095) - low) * high : low + measured * (high - low);
                    QVERIFY2(std::abs(result - 4000 * truth) <= 4000 * accuracy / 100,
                             qPrintable(QString::number(result)));
                }
            }
        }
        if (!isMr)
            QCOMPARE(floatAt(bench, 636) + floatAt(bench, 644), 24);
    }

    void aNewScalingKeepsTheCalibration() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        giveError(bench, 1, "ai0", {0.98, 0.01});
        adjusted(bench, rigFor(bench, target, {"ai0"}), 0.2)->finish();
        const Values held = readPoints(target, target.model->savedKeys(), bench.job).values;
        const Linear kept = RecordStore(bench.folder.path()).correctionIn({target.model, 1}, "ai0", held).value();
        QVERIFY(
            !bench.write(target, planScaling(*target.model, "ai0", {"1-5V", 0, 1.6, "MPa"}, kept).parameters).failure);
        QVERIFY(std::abs(((0.98 * 0.9 + 0.01) * 4095 - floatAt(bench, 30104)) * floatAt(bench, 30106) - 1440) < 1);
    }

    void badPointsAreStoppedWithTheirLikelyCause() {
        const Values mr{{"ai0.input_type", choice("4-20mA")}, {"ai0.offset", 0.0}, {"ai0.scale", 1.0}};
        const auto fit = [&](const QList<CalibrationPoint>& points) {
            return adjustInput(*model("MR-M4440-K"), "ai0", mr, points);
        };
        VERIFY_THROWS(fit({{0, 20}, {4000, 4010}}), "clipped");
        VERIFY_THROWS(fit({{100, 100}, {4095, 4000}}), "clipped");
        VERIFY_THROWS(fit({{1000, 1000}, {1001, 3000}}), "give the same reading");
        VERIFY_THROWS(fit({{1000, 1000}, {2000, 1000}}), "same true value");
        VERIFY_THROWS(fit({{3000, 1000}, {1000, 3000}}), "polarity");
        VERIFY_THROWS(fit({{1000, 1000}, {3000, 3400}}), "More than 10 %");
        const Adjustment line = fit({{1000, 1010}, {2000, 2050}, {3000, 3030}});
        QCOMPARE(line.fit.gain, 1.01);
        QCOMPARE(std::round(line.residuals[1]), -20);
    }

    void aCreepingOrNoisyReadingIsNotSettled() {
        const auto settles = [](const std::function<double(int)>& reading) {
            SettlingWindow window({.dwell = 1, .tolerance = 0.002, .timeConstant = 0});
            for (int sample = 0; sample < 60; ++sample)
                window.add(sample * 0.04, reading(sample));
            return window.isSettled();
        };
        QVERIFY(settles([](int sample) { return sample < 20 ? 0.2 : 0.5 + 0.0002 * (sample % 2); }));
        QVERIFY(!settles([](int sample) { return 0.5 + 0.00005 * sample; }));
        QVERIFY(!settles([](int sample) { return 0.5 + 0.004 * (sample % 2); }));
    }

    void aSlowFilterIsWaitedFor() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        bench.set(1, "ai0.filter", choice("lowpass"));
        bench.set(1, "ai0.lowpass", 0.1);
        Calibration run(bench.gate, rigFor(bench, target, {"ai0"}), {.percents = {10, 90}});
        run.begin(bench.job);
        measureAll(run, Phase::AsFound);
        QVERIFY(std::abs(run.record().channels[0].worstError(Phase::AsFound).value()) < 0.05);
    }

    void cancellingOrCrashingLeavesTheOldCoefficients() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        giveError(bench, 1, "ai0", {0.98, 0.01});

        adjusted(bench, rigFor(bench, target, {"ai0"}), 0.2)->end();
        QCOMPARE(floatAt(bench, 30106), 1);
        QVERIFY(bench.gate.restoreLog().list().isEmpty());

        // The points were kept, so the run goes on; then the cable is pulled while it adjusts, and the user gives up.
        Calibration resumed(bench.gate, rigFor(bench, target, {"ai0"}), recordsIn(bench.folder.path(), 1).constFirst());
        resumed.begin(bench.job);
        QCOMPARE(resumed.record().nextPoint(Phase::AsFound), 3);
        bench.line->addFault({.fault = LineFault::Unplug, .times = 1, .writesOnly = true});
        VERIFY_THROWS(resumed.adjust(resumed.rig().tested.keys, bench.job), "may have either");
        QVERIFY(floatAt(bench, 30106) != 1);
        VERIFY_THROWS(resumed.end(), "AI0 Scale was 1");
        resumed.release();
        bench.line->setPlugged(true);
        const PendingRestore pending = bench.gate.restoreLog().list().constFirst();
        bench.operate([&](Operation& operation) { putBackOldValues(operation, target, pending, bench.job); });
        QVERIFY(RecordStore(bench.folder.path()).find(pending.record).value().state ==
                CalibrationRecord::State::Abandoned);
        QCOMPARE(floatAt(bench, 30106), 1);
        QVERIFY(bench.gate.restoreLog().list().isEmpty());
    }

    void anOutputIsCorrectedOnOurSideAndPutBack() {
        TestBench bench;
        const Target target = bench.start("M-4001");
        bench.set(1, "ao2", 6.0);
        giveError(bench, 1, "ao2", {1.01, -0.004});
        const auto run = adjusted(bench, rigFor(bench, target, {"ao2"}), 0.2);
        measureAll(*run, Phase::AsLeft);
        run->finish();
        run->end();
        QCOMPARE(run->record().verdict(Phase::AsLeft), Conformity::Pass);
        // A PLC does not have the correction.
        QCOMPARE(run->record().verdict(), Conformity::Fail);
        QCOMPARE(bench.value(1, "ao2"), Value(6.0));
        ModuleSetup setup{target.model, 1};
        run->describeIn(setup);
        const double sent = correctedOutput(setup, "ao2", {{"ao2.type", choice("4-20mA")}}, 16);
        QVERIFY(std::abs(4 + 16 * (1.01 * (sent - 4) / 16 - 0.004) - 16) < 0.003);
    }

    void aWiredRunIsALoopCheckUnlessTheSourceIsFourTimesBetter() {
        TestBench bench;
        const Target source = bench.start("M-4001");
        const Target input = bench.add("MA7444C", 2);
        bench.set(2, "ai1.max", 100.0);
        bench.line->addWire({1, "ao0", 2, "ai1"});
        for (const double tolerance : {0.79, 0.8}) {
            Calibration run(bench.gate,
                            {{input, {input.model, 2}, {"ai1"}},
                             CalibrationRig::Reference::Wired,
                             {},
                             {source, {source.model, 1}, {"ao0"}}},
                            {.tolerance = tolerance, .percents = {20, 80}});
            run.begin(bench.job);
            measureAll(run, Phase::AsFound);
            run.finish();
            run.end();
            QCOMPARE(english(run.record().kindName()), tolerance < 0.8 ? "Loop check" : "Verification");
            QCOMPARE(run.record().verdict(), Conformity::Pass);
            QCOMPARE(bench.value(1, "ao0"), Value(4.0));
        }
    }

    void aWiredInputMeasuresAnOutputInItsOwnUnit() {
        TestBench bench;
        const Target output = bench.start("M-4001");
        const Target meter = bench.add("MA7444C", 2);
        bench.set(2, "ai1.max", 100.0);
        bench.line->addWire({1, "ao0", 2, "ai1"});
        const auto rigOf = [&](const QStringList& keys) -> CalibrationRig {
            return {{output, {output.model, 1}, keys},
                    CalibrationRig::Reference::Wired,
                    {},
                    {meter, {meter.model, 2}, {"ai1"}}};
        };
        VERIFY_THROWS(Calibration(bench.gate, rigOf({"ao0", "ao1"}), {.percents = {25, 75}}).begin(bench.job),
                      "only one output at a time");
        bench.set(1, "ao1.type", choice("0-5V"));
        VERIFY_THROWS(Calibration(bench.gate, rigOf({"ao1"}), {.percents = {25, 75}}).begin(bench.job), "covers only");
        QCOMPARE(bench.writeAttempts(), 0);
        // Two percent of 16 mA.
        giveError(bench, 1, "ao0", {1, 0.02});
        Calibration run(bench.gate, rigOf({"ao0"}), {.tolerance = 1, .percents = {25, 75}});
        run.begin(bench.job);
        measureAll(run, Phase::AsFound);
        QCOMPARE(QString::number(run.record().channels.first().asFound.first().mean, 'f', 2), "8.32");
        QCOMPARE(QString::number(run.record().channels.first().asFound.last().mean, 'f', 2), "16.32");
        QCOMPARE(run.record().verdict(), Conformity::Fail);
    }

    void testsPutTheOutputsBack() {
        TestBench bench;
        const Target relays = bench.start("MR-D0808-D");
        const Target analog = bench.add("M-4001", 2);
        bench.set(1, "do1", true);
        bench.operate([&](Operation& operation) {
            return walkOutputs(operation, {{relays, "do0"}, {relays, "do1"}}, 1ms, 1, bench.job);
        });
        QCOMPARE(bench.writes(1), (QStringList{"0F 00 00 00 02 01 00", "05 00 00 FF 00", "05 00 00 00 00",
                                               "05 00 01 FF 00", "05 00 01 00 00", "05 00 01 FF 00"}));
        bench.operate([&](Operation& operation) {
            return pulseOutputs(operation, {{relays, "do7"}}, 20ms, bench.job);
        });
        QCOMPARE(bench.writes(1).mid(6), (QStringList{"05 00 07 FF 00", "05 00 07 00 00"}));
        bench.operate([&](Operation& operation) {
            return sweepOutputs(operation, {{analog, "ao0"}}, {50, 100, 2, 1ms, 1}, bench.job);
        });
        QCOMPARE(bench.writes(2),
                 (QStringList{"06 00 00 13 88", "06 00 00 1D 4C", "06 00 00 27 10", "06 00 00 00 00"}));
    }

    void anInputDrivesAnotherModulesOutputUntilStopped() {
        TestBench bench;
        const Target inputs = bench.start("MD44");
        const Target outputs = bench.add("MA7444C", 2);
        auto running = std::async(std::launch::async, [&] {
            bench.operate([&](Operation& operation) {
                return followInputs(operation, {{inputs, "di3"}}, {{outputs, "do1"}}, bench.job);
            });
        });
        bench.set(1, "di3", true);
        const bool followed = eventually([&] { return bench.value(2, "do1") == Value(true); });
        // Neither a stop nor the lock may leave it on.
        bench.gate.setLocked(true);
        bench.job.cancel();
        VERIFY_THROWS(running.get(), "Cancelled");
        QVERIFY(followed);
        QCOMPARE(bench.value(2, "do1"), Value(false));
    }

    void theFailSafeTestReallyGoesSilent() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        VERIFY_THROWS(
            bench.operate([&](Operation& operation) { return testFailSafe(operation, target, bench.job, {}); }),
            "time-out is off");
        bench.set(1, "timeout", 800.0);
        // Outputs that are off, and stay so or go off, show nothing.
        for (const char* action : {"hold", "off"}) {
            bench.set(1, "do2.on_timeout", choice(action));
            VERIFY_THROWS(bench.operate([&](Operation& operation) {
                return testFailSafe(operation, target, bench.job, [&](const Question&) { bench.job.cancel(); });
            }),
                          "nothing to test");
        }
        QCOMPARE(bench.writeAttempts(), 0);
        bench.set(1, "do2.on_timeout", choice("on"));
        bench.bus.setPoll(1, {1, {{Table::Coil, 0, 4}}, 10ms});
        QString question;
        Value whileSilent;
        const auto test = [&] {
            bench.operate([&](Operation& operation) {
                return testFailSafe(operation, target, bench.job, [&](const Question& asked) {
                    question = english(asked.text);
                    whileSilent = bench.value(1, "do2");
                    bench.job.cancel();
                });
            });
        };
        VERIFY_THROWS(test(), "Cancelled");
        VERIFY_HAS(question, "changed to: DO2 on?");
        VERIFY_HAS(question, "are not tested: DO0 off, DO1 off, DO3 off");
        QCOMPARE(whileSilent, Value(true));
        QCOMPARE(bench.value(1, "do2"), Value(false));
    }
};

FERRULE_TEST(CalibrationTest)
} // namespace ferrule::testing

#include "calibration_test.moc"
