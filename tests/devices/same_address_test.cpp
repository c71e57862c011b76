#include "devices/actions/bring_to_one_rate.h"
#include "devices/operation/commission/readdress.h"
#include "devices/operation/drive_outputs.h"
#include "devices/operation/output_tests.h"
#include "devices/operation/recovery/pending_restores.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// Two modules of one model may have one address at two rates. What is kept about one is never the other's.
class SameAddressTest : public QObject {
    Q_OBJECT

    static constexpr int slowBaud = 19200;

    std::optional<TestBench> m_bench;
    Target m_fast;
    Target m_slow;

    Value valueOf(const Target& target, const QString& key) {
        const Snapshot read = readPoints(target, {key}, m_bench->job);
        read.require({key});
        return read.values[key];
    }

    /// Switches DO0, and loses the link before it can be put back.
    void leaveSwitched(const Target& target, bool isOn = true) {
        const QString error = errorOf([&] {
            m_bench->operate([&](Operation& operation) {
                driveOutputs(operation, target, {{"do0", isOn}}, m_bench->job);
                m_bench->line->setPlugged(false);
                require(eventually([&] { return !m_bench->bus.status().isOpen(); }), "the link stays up");
            });
        });
        require(error.contains("Not restored"), error);
        m_bench->line->setPlugged(true);
        requireOpen(m_bench->bus, m_bench->job);
    }

    QStringList pendingPlaces() {
        QStringList places;
        for (const PendingRestore& pending : m_bench->gate.restoreLog().list())
            places << QString("%1 at %2").arg(pending.address).arg(pending.line.baud);
        return places;
    }

    Outcome cliAt(int baud, const QString& line, int address = 1) {
        return cli(QString("%1 --port %2 --baud %3 --address %4 --model MD44 --timeout 150 --listen-time 0")
                       .arg(line, m_bench->settings.port(), QString::number(baud), QString::number(address)));
    }

private slots:
    void init() {
        QDir(Journal::defaultFolder()).removeRecursively();
        m_bench.emplace(LinkKind::QtSerial);
        m_fast = m_slow = m_bench->add("MD44", 1);
        m_slow.options.line = LineSettings{slowBaud};
        m_bench->line->add(m_slow.model, 1, m_slow.options.line);
    }

    void oneOperationPutsBackBoth() {
        m_bench->open();
        QVERIFY(!m_bench->write(m_slow, {{"do1", true}}).failure);
        m_bench->operate([&](Operation& operation) {
            driveOutputs(operation, m_fast, {{"do0", true}}, m_bench->job);
            driveOutputs(operation, m_slow, {{"do1", false}, {"do2", true}}, m_bench->job);
        });
        QCOMPARE((QList{valueOf(m_fast, "do0"), valueOf(m_fast, "do1")}), (QList<Value>{false, false}));
        QCOMPARE((QList{valueOf(m_slow, "do1"), valueOf(m_slow, "do2")}), (QList<Value>{true, false}));
    }

    void aTestDrivesEachOnItsOwnModule() {
        m_bench->open();
        QVERIFY(!m_bench->write(m_fast, {{"do3", true}}).failure);
        QList<Value> seen;
        m_bench->operate([&](Operation& operation) {
            walkOutputs(operation, {{m_fast, "do0"}, {m_slow, "do3"}}, 1ms, 1, m_bench->job);
            seen << valueOf(m_fast, "do3");
        });
        QCOMPARE(seen, QList<Value>{true});
    }

    void theQuestionIsAboutTheModuleThatIsDriven() {
        m_bench->open();
        Question asked;
        Job job;
        const auto take = [&](const Question& question) {
            asked = question;
            job.cancel();
        };
        VERIFY_THROWS(m_bench->operate([&](Operation& operation) {
            holdOutput(operation, {m_slow, "do0"}, job, take);
        }),
                      "Cancelled");
        VERIFY_HAS(english(asked.text), "DO0 is now on. Does the equipment in the field agree?");
    }

    void theBaudOptionMovesNoPendingRestoreWhoseModuleAnswers() {
        m_bench->open();
        leaveSwitched(m_fast);
        leaveSwitched(m_slow);
        m_bench->bus.closeAndWait();
        const QString folder = Journal::defaultFolder();
        QVERIFY(QDir().mkpath(folder) && QDir().rename(m_bench->folder.filePath("owed"), folder + "/owed"));
        VERIFY_HAS(cli("owed --json").output, R"("baud":19200)");
        VERIFY_STATUS(cli("owed --put-back --baud 19200 --timeout 150 --listen-time 0"), 0);
        m_bench->open();
        QCOMPARE((QList{valueOf(m_fast, "do0"), valueOf(m_slow, "do0")}), (QList<Value>{false, false}));
    }

    void debtsFromBeforeAndAfterAChangeOfRateAreSettledAsOne() {
        m_bench->open();
        leaveSwitched(m_fast);
        QVERIFY(!m_bench->write(m_slow, {{"do0", true}}).failure);
        leaveSwitched(m_slow, false);
        const PendingRestore first = m_bench->gate.restoreLog().list().constFirst();
        m_bench->operate([&](Operation& operation) { putBackOldValues(operation, m_slow, first, m_bench->job); });
        QVERIFY(pendingPlaces().isEmpty());
    }

    void aPendingRestoreFollowsTheSwitchesThatOneRateAskedFor() {
        m_bench->open();
        leaveSwitched(m_fast);
        // A model whose rate is on switches.
        auto withSwitches = std::make_shared<Model>(*m_fast.model);
        withSwitches->dip = model("MR-M4440-K")->dip;
        const ModuleSetup listed{withSwitches, 1};
        m_bench->project.add(m_bench->settings, listed);
        BringToOneRate action(m_bench->project.buses[0], {{listed.id, m_fast}}, {slowBaud});
        m_bench->perform(action);
        QCOMPARE(pendingPlaces(), QStringList{"1 at 19200"});
    }

    void undoDoesNotGuessWhoseTheNewestSnapshotIs() {
        VERIFY_STATUS(cliAt(slowBaud, "write do1.power_on=on"), 0);
        VERIFY_STATUS(cliAt(115200, "write do0.power_on=on"), 0);
        m_bench->line->remove(1);
        m_bench->line->add(m_slow.model, 1, m_slow.options.line);
        const Outcome unsure = cliAt(slowBaud, "undo");
        VERIFY_STATUS(unsure, 2);
        VERIFY_HAS(unsure.errors, "was taken at 115200 baud");
    }

    void aWriteToOneLeavesTheOthersPendingRestore() {
        m_bench->open();
        leaveSwitched(m_slow);
        QVERIFY(!m_bench->write(m_fast, {{"do0", true}}).failure);
        QCOMPARE(pendingPlaces(), QStringList{"1 at 19200"});
        QVERIFY(!m_bench->write(m_slow, {{"do0", false}}).failure);
        QVERIFY(pendingPlaces().isEmpty());
    }

    void puttingOneBackLeavesTheOthersPendingRestore() {
        m_bench->open();
        leaveSwitched(m_fast);
        leaveSwitched(m_slow);
        const PendingRestore pending = m_bench->gate.restoreLog().list().constFirst();
        m_bench->operate([&](Operation& operation) { putBackOldValues(operation, m_fast, pending, m_bench->job); });
        QCOMPARE(pendingPlaces(), QStringList{"1 at 19200"});
    }

    void aNewAddressMovesOnlyItsOwnPendingRestore() {
        m_bench->open();
        leaveSwitched(m_fast);
        leaveSwitched(m_slow);
        m_bench->operate([&](Operation& operation) {
            return changeCommunication(operation, m_slow, {9, {}}, m_bench->job);
        });
        QCOMPARE(pendingPlaces(), (QStringList{"1 at 115200", "9 at 19200"}));
    }

    void aNewModuleTakesNothingOfTheOneThatMadeWayForIt() {
        m_bench->open();
        QVERIFY(!m_bench->write(m_fast, {{"do1.power_on", true}}).failure);
        leaveSwitched(m_fast);
        m_bench->operate([&](Operation& operation) {
            placeNewModule(operation, m_fast, {9, {}}, m_bench->job);
            operation.finishMove({9, m_fast.line()});
        });
        QCOMPARE(pendingPlaces(), QStringList{"1 at 115200"});
        QCOMPARE(m_bench->gate.journal().snapshotsOf(m_fast.place()).size(), 1);
    }

    void aSnapshotWithNoRateInItsNameIsFound() {
        VERIFY_STATUS(cliAt(115200, "write do0.power_on=on"), 0);
        const QString path =
            Journal(Journal::defaultFolder()).snapshotsOf({m_bench->settings.port(), 1, "MD44", 115200}).value(0);
        QVERIFY(path.endsWith("_1@115200.json") && QFile::rename(path, QString(path).remove("@115200")));
        // It could be either module's, so it stays behind.
        VERIFY_STATUS(cliAt(slowBaud, "set-comm --new-address 9"), 0);
        VERIFY_STATUS(cliAt(115200, "undo"), 0);
        QCOMPARE(m_bench->value(1, "do0.power_on"), Value(false));
    }

    void undoTakesOnlyItsOwnSnapshot() {
        VERIFY_STATUS(cliAt(115200, "write do0.power_on=on"), 0);
        const Outcome untouched = cliAt(slowBaud, "undo");
        VERIFY_STATUS(untouched, 2);
        VERIFY_HAS(untouched.errors, "No parameters of this module have been written");
        VERIFY_STATUS(cliAt(slowBaud, "write do1.power_on=on"), 0);
        VERIFY_STATUS(cliAt(slowBaud, "write do2.power_on=on"), 0);
        VERIFY_STATUS(cliAt(115200, "undo"), 0);
        QCOMPARE((QList{m_bench->value(1, "do0.power_on"), m_bench->value(1, "do1.power_on")}),
                 (QList<Value>{false, false}));
    }

    void snapshotsFollowTheirModuleToItsNewAddress() {
        VERIFY_STATUS(cliAt(115200, "write do0.power_on=on"), 0);
        VERIFY_STATUS(cliAt(115200, "set-comm --new-address 9"), 0);
        VERIFY_STATUS(cliAt(slowBaud, "undo"), 2);
        VERIFY_STATUS(cliAt(115200, "undo", 9), 0);
        QCOMPARE(m_bench->value(9, "do0.power_on"), Value(false));
    }

    void aModuleAloneKeepsItsSnapshotsAtAnotherRate() {
        VERIFY_STATUS(cliAt(115200, "write do0.power_on=on"), 0);
        // As the vendor's tool would.
        m_bench->line->remove(1);
        m_bench->line->add(m_slow.model, 1, m_slow.options.line);
        m_bench->set(1, "do0.power_on", true);
        VERIFY_STATUS(cliAt(slowBaud, "undo"), 0);
        QCOMPARE(m_bench->value(1, "do0.power_on"), Value(false));
    }
};

FERRULE_TEST(SameAddressTest)
} // namespace ferrule::testing

#include "same_address_test.moc"
