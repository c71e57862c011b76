#include "tests/support/programs.h"

#include <csignal>

namespace ferrule::testing {

/// A module's address or rate changes, and the command is stopped or killed on the way.
class MovesTest : public QObject {
    Q_OBJECT

    /// Sends the signal while the program waits for the lost reply to its write number `nth`.
    static Outcome interrupt(TestBench& bench, const QString& line, int nth, int signal) {
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .skip = nth - 1, .writesOnly = true});
        const qsizetype before = bench.writeAttempts();
        QProcess process;
        process.start(cliProgram(), line.split(' ', Qt::SkipEmptyParts));
        require(eventually([&] { return bench.writeAttempts() >= before + nth; }),
                QString::fromUtf8(process.readAllStandardError()));
        ::kill(static_cast<pid_t>(process.processId()), signal);
        process.waitForFinished(timeoutMs);
        return {process.exitCode(), {}, QString::fromUtf8(process.readAllStandardError())};
    }

    static ModuleSetup moduleIn(const QString& project) { return loadProject(project).buses[0].modules[0]; }

    /// A project whose calibrated MA7444C at address 7 has died, and a spare at the factory address.
    static QString withDeadModule(TestBench& bench) {
        bench.add("MA7444C", 7);
        bench.set(7, "ai1.max", 1.6);
        const QString project = bench.folder.filePath("p.ferrule");
        const QString target = targetOf(bench, 7, "MA7444C") + "--timeout 400 ";
        for (const QString& line : QStringList{
                 "add " + project + target,
                 "calibrate ai1 --point 0.41=0.4 --point 1.213=1.2 --project " + project + target, "backup " + project})
            require(cli(line).status == 0, line);
        bench.line->remove(7);
        bench.add("MA7444C", 1);
        // The manual has the serial number in holding registers 2 and 3.
        bench.setWords(1, {Table::Holding, 2, 2}, {0, 99});
        return project;
    }

private slots:
    void init() { QDir(Journal::defaultFolder()).removeRecursively(); }

    void aKillBetweenTwoWritesLeavesANoteAndTheModuleIsFound() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        const QString project = bench.folder.filePath("p.ferrule");
        VERIFY_STATUS(cli("add " + project + targetOf(bench, 1, "MA7444C")), 0);
        interrupt(bench, "set-comm --new-address 7 --new-baud 19200" + targetOf(bench, 1, "MA7444C") + "--timeout 900",
                  1, SIGKILL);
        QVERIFY(eventually([&] { return bench.line->has(7); }));
        VERIFY_HAS(cli("compare " + project).errors,
                   "1 MA7444C may have moved to address 7, 9600 8N1, or address 7, 19200 8N1");
        const Outcome listed = cli("owed --json");
        VERIFY_STATUS(listed, 1);
        QCOMPARE(listed.json().value("owed")[0]["may_be_at"][1]["baud"], 19200);

        bench.line->with(7, [](SimulatedModule& module) { module.setPowered(false, Clock::now()); });
        VERIFY_STATUS(cli("owed --find --timeout 100 --project " + project), 3);
        bench.line->with(7, [](SimulatedModule& module) { module.setPowered(true, Clock::now()); });
        const Outcome found = cli("owed --find --read-only --project " + project);
        VERIFY_STATUS(found, 0);
        VERIFY_HAS(found.errors, "answers at address 7, 9600 8N1");
        QCOMPARE(moduleIn(project).address, 7);
        QCOMPARE(bench.writeAttempts(), 1);
    }

    void aModuleAtEachPlaceIsNoAnswerAndPuttingBackLeavesTheNote() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        const QString project = bench.folder.filePath("p.ferrule");
        VERIFY_STATUS(cli("add " + project + targetOf(bench, 1, "MA7444C")), 0);
        interrupt(bench, "set-comm --new-address 7" + targetOf(bench, 1, "MA7444C"), 1, SIGKILL);
        QVERIFY(eventually([&] { return bench.line->has(7); }));
        VERIFY_STATUS(cli("owed --put-back"), 1);
        bench.add("MA7444C", 1);
        VERIFY_HAS(cli("owed --find --project " + project).errors, "both at address 7, 9600 8N1 and at address 1");
        QCOMPARE(moduleIn(project).address, 1);
        bench.line->remove(1);
        QCOMPARE(cli("owed --find --json --project " + project).json().value("found")[0]["address"], 7);
    }

    void aSpareThatIsInUseKeepsItsCalibrationWhenItIsLookedFor() {
        TestBench bench(LinkKind::QtSerial, 9600);
        const QString project = withDeadModule(bench);
        interrupt(bench, "replace --address 7 " + project, 1, SIGTERM);
        VERIFY_STATUS(cli("restore " + project), 0);
        VERIFY_STATUS(
            cli("calibrate ai1 --point 0.42=0.4 --point 1.22=1.2 --project " + project + targetOf(bench, 7, "MA7444C")),
            0);
        VERIFY_HAS(cli("owed --find --project " + project).errors, "answers at address 7");
        QCOMPARE(moduleIn(project).hardware.calibrations.size(), 1);
        QCOMPARE(moduleIn(project).formerHardware.size(), 1);
    }

    void aReplacementThatWasKilledBetweenItsWritesIsFinished() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.add("MA7444C", 7);
        const QString project = bench.folder.filePath("p.ferrule");
        VERIFY_STATUS(cli("add " + project + targetOf(bench, 7, "MA7444C") + "--timeout 400"), 0);
        VERIFY_STATUS(cli("backup " + project), 0);
        bench.line->remove(7);
        bench.line->add(model("MA7444C"), 1, LineSettings{9600});
        interrupt(bench, "replace --address 7 " + project, 1, SIGKILL);
        VERIFY_STATUS(cli("replace --address 7 " + project), 0);
        QCOMPARE(bench.value(7, "baud"), Value(19200.0));
        VERIFY_STATUS(cli("owed"), 0);
    }

    void aFinishedOrRefusedChangeLeavesNoNote() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        bench.add("MD44", 2);
        VERIFY_STATUS(cli("set-comm --new-address 2" + targetOf(bench, 1, "MA7444C")), 2);
        QCOMPARE(interrupt(bench, "set-comm --new-address 7" + targetOf(bench, 1, "MA7444C"), 1, SIGTERM).status, 0);
        QVERIFY(bench.line->has(7));
        VERIFY_STATUS(cli("owed"), 0);
    }

    void aFailedChangeIsNotCalledASuccess() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        bench.line->addFault({.fault = LineFault::DeviceFailure, .writesOnly = true});
        const Outcome outcome = cli("set-comm --lang zh --new-address 7" + targetOf(bench, 1, "MA7444C"));
        VERIFY_STATUS(outcome, 3);
        QVERIFY2(!outcome.errors.contains("成功"), qPrintable(outcome.errors));
    }

    void aSpareThatHasMovedNeverGetsTheOldCalibration_data() {
        QTest::addColumn<int>("signal");
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGKILL") << SIGKILL;
    }

    void aSpareThatHasMovedNeverGetsTheOldCalibration() {
        QFETCH(int, signal);
        TestBench bench(LinkKind::QtSerial, 9600);
        const QString project = withDeadModule(bench);
        const Outcome stopped = interrupt(bench, "replace --address 7 " + project, 1, signal);
        if (signal == SIGTERM)
            VERIFY_HAS(stopped.errors, "The new module is at address 7, but its parameters were not written.");
        else
            VERIFY_HAS(cli("owed --find --project " + project).errors, "answers at address 7");
        QVERIFY(moduleIn(project).hardware.calibrations.isEmpty());
        VERIFY_HAS(cli("owed").output, "A new MA7444C may be at address 7");

        VERIFY_STATUS(cli("replace --address 7 " + project), 0);
        QCOMPARE(bench.value(7, "ai1.max"), Value(1.6));
        QCOMPARE(moduleIn(project).hardware.serialNumber, "99");
        QCOMPARE(moduleIn(project).formerHardware.size(), 1);
        QCOMPARE(moduleIn(project).formerHardware[0].hardware.calibrations.size(), 1);
        VERIFY_STATUS(cli("owed"), 0);
    }

    void outputsThatAnInterruptedWriteHasSwitchedStayAndAreNamed() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        const Outcome stopped = interrupt(
            bench, "write do0=1 do2=1 do4=1" + targetOf(bench, 1, "MR-D0808-D") + "--timeout 900", 1, SIGTERM);
        QCOMPARE(stopped.status, 1);
        VERIFY_HAS(stopped.errors, "DO0: off → on, written and read back.");
        VERIFY_HAS(stopped.errors, "DO2: not changed to on");
        QCOMPARE(bench.writes(1), QStringList{"05 00 00 FF 00"});
    }
};

FERRULE_TEST(MovesTest)
} // namespace ferrule::testing

#include "moves_test.moc"
