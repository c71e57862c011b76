#include "devices/actions/commission_on_bench.h"
#include "devices/operation/calibration/calibration.h"
#include "devices/operation/commission/readdress.h"
#include "devices/operation/output_tests.h"
#include "devices/operation/recovery/pending_restores.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class OperationTest : public QObject {
    Q_OBJECT

    static QString pendingValues(TestBench& bench) {
        QList<Text> lines;
        for (const PendingRestore& pending : RestoreLog(bench.folder.path()).list())
            lines << pending.summary();
        return english(Text::lines(lines));
    }

    static void putBackFirstPendingRestore(TestBench& bench) {
        const PendingRestore pending = bench.gate.restoreLog().list().constFirst();
        bench.operate([&](Operation& operation) {
            putBackOldValues(operation, targetOf(pending, bench.bus, catalog()), pending, bench.job);
        });
    }

    static void unplug(TestBench& bench) {
        bench.line->setPlugged(false);
        require(eventually([&] { return !bench.bus.status().isOpen(); }), "the link stays up");
    }

    static void plug(TestBench& bench) {
        bench.line->setPlugged(true);
        requireOpen(bench.bus, bench.job);
    }

    /// Drives the outputs, and loses the link before they can be put back.
    static void leaveDriven(TestBench& bench, const Target& target, const Values& values) {
        const QString error = errorOf([&] {
            bench.operate([&](Operation& operation) {
                driveOutputs(operation, target, values, bench.job);
                unplug(bench);
            });
        });
        require(error.contains("Not restored"), error);
        plug(bench);
    }

private slots:
    void whatConflictsWithAClaimIsRefusedByName() {
        TestBench bench;
        const Target first = bench.start("MD44");
        const Target second = bench.add("MD44", 2);
        const Operation holder(bench.gate, Text::plain("Holding"), {claimOn(first)});
        VERIFY_THROWS(Operation(bench.gate, {}, {claimOn(second), claimOn(first)}), "“Holding” is running");
        VERIFY_THROWS(bench.scan({{1}, {9600}, {FrameFormat()}}), "“Holding” is running");
        // A refused one has kept no part of its claims, and an admitted one cannot go past its own.
        Operation admitted(bench.gate, {}, {claimOn(second)});
        VERIFY_THROWS(admitted.run([&] {
            writePoints(admitted, first, {{"do0", true}}, bench.job);
        }),
                      "went past its claims");
        admitted.release();
        QCOMPARE(bench.line->requestCount(), 0);
    }

    void anOperationRunsOnce() {
        TestBench bench;
        const Target target = bench.start("MD44");
        Operation operation(bench.gate, Text::plain("Once"), {claimOn(target)});
        const auto work = [&] { driveOutputs(operation, target, {{"do0", true}}, bench.job); };
        operation.run(work);
        VERIFY_THROWS(operation.run(work), "“Once” has ended");
        QCOMPARE(bench.writes(1), (QStringList{"10 03 00 00 01 02 00 01", "10 03 00 00 01 02 00 00"}));
    }

    void everyWayOutPutsBack() {
        TestBench bench;
        const Target target = bench.start("M-4001");
        const QList<std::pair<std::function<void()>, QString>> ways{
            {[] { throw Error(Text::plain("failed")); }, "failed"},
            {[] { std::ignore = std::optional<int>().value(); }, "internal error"},
            {[] { throw 7; }, "internal error"}};
        for (const auto& way : ways) {
            VERIFY_THROWS(bench.operate([&](Operation& operation) {
                driveOutputs(operation, target, {{"ao0", 12.0}}, bench.job);
                way.first();
            }),
                          way.second);
            QCOMPARE(bench.value(1, "ao0"), Value(4.0));
        }
        {
            Operation dropped(bench.gate, {}, {claimOn(target)});
            dropped.proceed();
            driveOutputs(dropped, target, {{"ao0", 12.0}}, bench.job);
        }
        QCOMPARE(bench.writes(1).size(), 8);
        QCOMPARE(bench.value(1, "ao0"), Value(4.0));
        QCOMPARE(QDir(bench.folder.filePath("owed")).entryList(QDir::Files), QStringList());
    }

    void theOldValuesAreOnDiskBeforeTheFirstWriteAndNotPendingWhileItRuns() {
        TestBench bench;
        const Target target = bench.start("M-4001");
        const QDir folder(bench.folder.filePath("owed"));
        QByteArray noted;
        connect(&bench.journal, &Journal::recorded, this, [&](const Event& event) {
            if (event.kind == Event::Kind::Intent && bench.writeAttempts() == 0)
                noted = bytesOfFile(folder.filePath(folder.entryList({"*.json"}).value(0)));
        });
        bench.operate([&](Operation& operation) {
            driveOutputs(operation, target, {{"ao3", 20.0}}, bench.job);
            QCOMPARE(pendingValues(bench), "");
        });
        QCOMPARE(QJsonDocument::fromJson(noted)["values"]["ao3"]["old"], 4);
    }

    void aTestThatCannotNoteTheOldValuesDrivesNothingButAWriteGoesOn() {
        TestBench bench;
        const Target target = bench.start("MR-D0808-D");
        saveFile(bench.folder.filePath("owed"), "in the folder's way");
        bench.operate([&](Operation& operation) {
            for (int attempt = 0; attempt < 2; ++attempt)
                VERIFY_THROWS(driveOutputs(operation, target, {{"do0", true}}, bench.job), "cannot be saved");
        });
        QCOMPARE(bench.writeAttempts(), 0);
        const WriteReport report = bench.write(target, {{"timeout", 5000.0}});
        QVERIFY(!report.failure);
        VERIFY_HAS(english(Text::lines(report.notes)), "could not be saved for restoring");
    }

    void aWriteWithNoSnapshotSaysSo() {
        TestBench bench;
        const Target target = bench.start("MR-D0808-D");
        saveFile(bench.folder.filePath("snapshots"), "in the folder's way");
        VERIFY_HAS(english(Text::lines(bench.write(target, {{"timeout", 5000.0}}).notes)),
                   "could not be saved for undo");
        QCOMPARE(bench.value(1, "timeout"), Value(5000.0));
    }

    void aFailureDoesNotHideWhatIsLeftOn() {
        TestBench bench;
        const Target target = bench.start("MD44");
        const QString error = errorOf([&] {
            bench.operate([&](Operation& operation) {
                driveOutputs(operation, target, {{"do0", true}}, bench.job);
                unplug(bench);
                throw Error(Text::plain("the first cause"));
            });
        });
        for (const char* part : {"Not restored", "the first cause"})
            VERIFY_HAS(error, part);
        VERIFY_HAS(pendingValues(bench), "MD44");
    }

    void aLinkThatHasDroppedAndComeBackIsNoReasonToLeaveAnOutput() {
        TestBench bench;
        Target target = bench.start("MD44");
        target.options.opening = bench.bus.status().opening;
        bench.operate([&](Operation& operation) {
            driveOutputs(operation, target, {{"do2", true}}, bench.job);
            unplug(bench);
            plug(bench);
        });
        QCOMPARE(bench.value(1, "do2"), Value(false));
    }

    void whatCannotBePutBackIsPendingAndNeverWrittenUnasked() {
        TestBench bench;
        const Target target = bench.start("M-4001");
        leaveDriven(bench, target, {{"ao0", 12.0}, {"ao5", 8.0}});
        QCOMPARE(pendingValues(bench), "1 M-4001: AO0 was 4 mA, AO5 was 4 mA (bench)");
        // Neither another test nor a new start touches it.
        bench.operate([&](Operation& operation) { driveOutputs(operation, target, {{"ao0", 20.0}}, bench.job); });
        prepareRestoreLog(bench.gate);
        QCOMPARE(bench.value(1, "ao0"), Value(12.0));
        // A value that the user sets takes the place of the old one.
        bench.write(target, {{"ao5", 9.0}});
        QCOMPARE(pendingValues(bench), "1 M-4001: AO0 was 4 mA (bench)");
        bench.gate.setLocked(true);
        VERIFY_THROWS(putBackFirstPendingRestore(bench), "Read-only");
        bench.gate.setLocked(false);
        putBackFirstPendingRestore(bench);
        QCOMPARE((QList{bench.value(1, "ao0"), bench.value(1, "ao5")}), (QList<Value>{4.0, 9.0}));
        QCOMPARE(pendingValues(bench), "");
    }

    void ofTwoPendingRestoresOnOnePointTheOlderHasTheValueToGoBackTo() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        leaveDriven(bench, target, {{"do0", true}, {"ai0.scale", 2.0}});
        leaveDriven(bench, target, {{"do0", false}, {"ai0.scale", 3.0}});
        // Putting back is cut off too, which must not make a third.
        bench.line->addFault({.fault = LineFault::Unplug, .times = 1, .writesOnly = true});
        VERIFY_THROWS(putBackFirstPendingRestore(bench), "may have either");
        QCOMPARE(pendingValues(bench), "1 MR-M4440-K: AI0 Scale was 1 (bench)\n1 MR-M4440-K: AI0 Scale was 2 (bench)");
        plug(bench);
        putBackFirstPendingRestore(bench);
        QCOMPARE(pendingValues(bench), "");
        QCOMPARE((QList{bench.value(1, "do0"), bench.value(1, "ai0.scale")}), (QList<Value>{false, 1.0}));
    }

    void anOldValueIsNotPutIntoAnotherRangeOrAnotherModel() {
        TestBench bench;
        leaveDriven(bench, bench.start("M-4001"), {{"ao0", 12.0}, {"ao1", 12.0}});
        bench.set(1, "ao0.type", choice("0-5V"));
        VERIFY_THROWS(putBackFirstPendingRestore(bench), "AO0 Output type was changed by something else");
        QCOMPARE(bench.words(1, {Table::Holding, 0, 2}), (Words{5000, 0}));
        bench.line->remove(1);
        bench.add("MA7444C", 1);
        VERIFY_THROWS(putBackFirstPendingRestore(bench), "is not a M-4001");
        QCOMPARE(bench.writes(1), QStringList());
        keepPresentValues(bench.gate, bench.gate.restoreLog().list().constFirst());
        QCOMPARE(pendingValues(bench), "");
    }

    void puttingBackBreaksBeforeItMakes() {
        TestBench bench;
        const Target target = bench.start("MR-D0808-D");
        bench.set(1, "do0", true);
        bench.operate([&](Operation& operation) {
            driveOutputs(operation, target, {{"do0", false}, {"do5", true}}, bench.job);
        });
        QCOMPARE(bench.writes(1).mid(2), (QStringList{"05 00 05 00 00", "05 00 00 FF 00"}));
    }

    void oneOutputThatFailsDoesNotHoldTheOthersBack() {
        TestBench bench;
        const Target target = bench.start("MR-D0808-D");
        VERIFY_THROWS(bench.operate([&](Operation& operation) {
            driveOutputs(operation, target, {{"do0", true}, {"do5", true}}, bench.job);
            bench.line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .writesOnly = true});
        }),
                      "DO0 was off");
        QCOMPARE(bench.value(1, "do5"), Value(false));
        QCOMPARE(pendingValues(bench), "1 MR-D0808-D: DO0 was off (bench)");
    }

    void parametersLeftHalfWrittenArePending() {
        TestBench bench;
        const Target target = bench.start("MR-M4440-K");
        bench.line->addFault({.fault = LineFault::Unplug, .times = 1, .skip = 1, .writesOnly = true});
        QVERIFY(bench.write(target, {{"ai0.scale", 2.0}, {"ai1.scale", 2.0}, {"ai2.scale", 2.0}}).failure);
        QCOMPARE(pendingValues(bench), "1 MR-M4440-K: AI0 Scale was 1, AI1 Scale was 1 (bench)");
        plug(bench);
        bench.set(1, "ai1.scale", 3.0);
        VERIFY_THROWS(putBackFirstPendingRestore(bench), "AI1 Scale was changed by something else");
        QCOMPARE((QList{bench.value(1, "ai0.scale"), bench.value(1, "ai1.scale")}), (QList<Value>{1.0, 3.0}));
    }

    void aPendingRestoreFollowsItsModuleToANewAddress() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        leaveDriven(bench, target, {{"do1", true}});
        bench.operate([&](Operation& operation) { return changeCommunication(operation, target, {9, {}}, bench.job); });
        putBackFirstPendingRestore(bench);
        QCOMPARE(bench.value(9, "do1"), Value(false));
    }

    void aPendingRestoreThatCannotBeReadIsShownAndSetAside() {
        TestBench bench;
        QDir().mkpath(bench.folder.filePath("owed"));
        saveFile(bench.folder.filePath("owed/x.json"), R"({"format": 9})");
        VERIFY_HAS(pendingValues(bench), "x.json");
        keepPresentValues(bench.gate, bench.gate.restoreLog().list().constFirst());
        QCOMPARE(QDir(bench.folder.filePath("owed")).entryList(QDir::Files), QStringList{"x.json.unread"});
    }

    void aFinishedCalibrationStaysFinishedThoughItsSourceIsPending() {
        TestBench bench;
        const Target source = bench.start("M-4001");
        const Target input = bench.add("MA7444C", 2);
        bench.set(2, "ai1.max", 100.0);
        bench.line->with(2, [](SimulatedModule& module) { module.source("ai1").error = {0.98, 0.01}; });
        bench.line->addWire({1, "ao0", 2, "ai1"});
        Calibration run(bench.gate,
                        {{input, {input.model, 2}, {"ai1"}},
                         CalibrationRig::Reference::Wired,
                         {},
                         {source, {source.model, 1}, {"ao0"}}},
                        {.percents = {20, 80}});
        run.begin(bench.job);
        for (const qsizetype point : {0, 1}) {
            run.drive({point}, bench.job);
            run.measure(Phase::AsFound, {point}, {}, bench.job);
        }
        run.adjust(run.rig().tested.keys, bench.job);
        run.finish();
        unplug(bench);
        VERIFY_THROWS(run.end(), "AO0 was 4 mA");
        run.release();
        QCOMPARE(pendingValues(bench), "1 M-4001: AO0 was 4 mA (bench)");
        plug(bench);
        putBackFirstPendingRestore(bench);
        const CalibrationRecord record = recordsIn(bench.folder.path(), 2).constFirst();
        QVERIFY(record.state == CalibrationRecord::State::Finished && record.isAdjusted);
        QCOMPARE(bench.value(2, "ai1.max"), record.newCoefficients().value("ai1.max"));
    }

    void benchModeLeavesAnInstalledModuleAlone() {
        TestBench bench(LinkKind::InProcess, 9600);
        bench.settings.timeout = 30ms;
        Target target = bench.start("MA7444C");
        target.address = 10;
        const auto run = [&](CommissionOnBench::Choices choices) {
            choices.count = 1;
            CommissionOnBench action(target, {.model = target.model}, choices, [](const BatchResult&) {});
            bench.perform(action);
        };
        VERIFY_THROWS(run({.installed = {{target.model, 1}}}), "Address 1 is already in the list");
        bench.set(1, "do2", true);
        VERIFY_THROWS(run({}), "seems to be in use (DO2 is on)");
        bench.set(1, "do2", false);
        bench.set(1, "ai1.max", 1.6);
        VERIFY_THROWS(run({}), "seems to be in use (AI1 Maximum is 1.6)");
        QCOMPARE(bench.writeAttempts(), 0);
        run({.takesUsedModules = true});
        QVERIFY(bench.line->has(10));
    }
};

FERRULE_TEST(OperationTest)
} // namespace ferrule::testing

#include "operation_test.moc"
