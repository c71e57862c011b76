#include "devices/model/descriptor/descriptor.h"
#include "devices/project/record_store.h"
#include "tests/support/programs.h"

#include <csignal>

namespace ferrule::testing {

/// The command line when it is signalled or killed, and when its module goes away.
class InterruptionTest : public QObject {
    Q_OBJECT

    static constexpr auto threeScales = "write ai0.scale=2 ai1.scale=2 ai2.scale=2";

    static void start(QProcess& process, const QString& line) {
        process.start(cliProgram(), line.split(' ', Qt::SkipEmptyParts));
        require(process.waitForStarted(), "ferrule-cli did not start");
    }

    /// Returns with the first of three requests carried out, while the program waits for its reply.
    static void startSlowWrite(TestBench& bench, QProcess& process) {
        bench.add("MR-M4440-K", 1);
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .writesOnly = true});
        start(process, threeScales + targetOf(bench, 1, "MR-M4440-K") + "--timeout 600");
        require(eventually([&] { return !bench.writes(1).isEmpty(); }), "Nothing was written");
    }

    static void sendSignal(const QProcess& process, int number) {
        ::kill(static_cast<pid_t>(process.processId()), number);
    }

    static QList<Value> scalesIn(const TestBench& bench) {
        return {bench.value(1, "ai0.scale"), bench.value(1, "ai1.scale"), bench.value(1, "ai2.scale")};
    }

    static QStringList loggedWrites() {
        QStringList lines;
        for (const Event& event : Journal(Journal::defaultFolder()).latestEvents(100))
            lines << QStringList{event.toJson().value("kind").toString(), event.key, event.before, event.after}.join(
                ' ');
        return lines;
    }

    /// Reads a monitor's lines until one meets the condition, and returns them all.
    static QList<QJsonObject> linesUntil(QProcess& monitor, const std::function<bool(const QJsonObject&)>& isLast) {
        QList<QJsonObject> lines;
        const bool isMet = eventually([&] {
            while (monitor.canReadLine() && (lines.isEmpty() || !isLast(lines.constLast())))
                lines << QJsonDocument::fromJson(monitor.readLine()).object();
            return !lines.isEmpty() && isLast(lines.constLast());
        });
        require(isMet,
                "the line never came: " + QString::fromUtf8(QJsonDocument(lines.value(lines.size() - 1)).toJson()));
        return lines;
    }

    static bool hasValues(const QJsonObject& line) { return !line["values"].toObject().isEmpty(); }

private slots:
    void init() { QDir(Journal::defaultFolder()).removeRecursively(); }

    void aSignalledWriteIsPutBackAndLogged_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("SIGHUP") << SIGHUP;
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGINT") << SIGINT;
    }

    void aSignalledWriteIsPutBackAndLogged() {
        QFETCH(int, number);
        TestBench bench(LinkKind::QtSerial);
        QProcess process;
        startSlowWrite(bench, process);
        sendSignal(process, number);
        // As when the terminal has gone: nobody reads, and the signal comes again.
        process.closeReadChannel(QProcess::StandardError);
        QVERIFY(eventually([&] { return bench.writes(1).size() == 2 || process.state() == QProcess::NotRunning; }));
        if (number != SIGINT && process.state() == QProcess::Running)
            sendSignal(process, number);
        QVERIFY(eventually([&] { return process.state() == QProcess::NotRunning; }));
        QCOMPARE(scalesIn(bench), QList<Value>(3, 1.0));
        QCOMPARE(loggedWrites(), (QStringList{"intent ai0.scale 1 2", "failed-write ai0.scale 1 2"}));
        VERIFY_STATUS(cli("owed"), 0);
    }

    void aKilledWriteIsLoggedAndPendingUntilItIsSettled() {
        TestBench bench(LinkKind::QtSerial);
        QProcess process;
        startSlowWrite(bench, process);
        QCOMPARE(RestoreLog(Journal::defaultFolder()).list().size(), 0);
        process.kill();
        process.waitForFinished();
        QCOMPARE(loggedWrites(), QStringList{"intent ai0.scale 1 2"});
        VERIFY_HAS(cli("read di0" + targetOf(bench, 1)).errors, "AI0 Scale was 1");
        const Outcome listed = cli("owed --json");
        VERIFY_STATUS(listed, 1);
        QCOMPARE(listed.json().value("owed")[0]["old"]["ai0.scale"], 1);
        VERIFY_STATUS(cli("owed --put-back --read-only"), 2);
        VERIFY_STATUS(cli("owed --put-back --address 2"), 0);
        VERIFY_STATUS(cli("owed --keep nothing"), 2);
        QCOMPARE(scalesIn(bench), (QList<Value>{2.0, 1.0, 1.0}));
        VERIFY_STATUS(cli("owed --put-back"), 0);
        QCOMPARE(scalesIn(bench), QList<Value>(3, 1.0));
        QCOMPARE(QDir(Journal::defaultFolder() + "/owed").entryList(QDir::Files), QStringList());
    }

    void anInterruptedCommandIsLoggedAndNotRepeated_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("no reply") << 0;
        QTest::newRow("SIGINT") << SIGINT;
        QTest::newRow("SIGKILL") << SIGKILL;
        QTest::newRow("unplugged") << -1;
    }

    void anInterruptedCommandIsLoggedAndNotRepeated() {
        QFETCH(int, number);
        const QTemporaryDir own;
        QVERIFY(QFile::copy(sourceFile("tests/stored/format-2/descriptor.json"), own.filePath("em.json")));
        TestBench bench(LinkKind::QtSerial);
        bench.line->add(readDescriptor(JsonNode::load(own.filePath("em.json"))).constFirst(), 1, bench.settings.line);
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .writesOnly = true});
        QProcess process;
        start(process, "command clear --yes --timeout 600 --retries 3 --descriptors " + own.path() + ' ' +
                           targetOf(bench, 1, "EM-1"));
        QVERIFY(eventually([&] { return !bench.writes(1).isEmpty(); }));
        if (number > 0)
            sendSignal(process, number);
        bench.line->setPlugged(number >= 0);
        QVERIFY(eventually([&] { return process.state() == QProcess::NotRunning; }));
        QCOMPARE(bench.writeAttempts(), 1);
        VERIFY_HAS(loggedWrites().value(0), "intent command:clear");
        if (number == SIGKILL)
            return;
        QCOMPARE(process.exitCode(), 3);
        VERIFY_HAS(QString::fromUtf8(process.readAllStandardError()), "may have carried it out");
        VERIFY_HAS(loggedWrites().value(1), "failed-write command:clear");
    }

    void calibrateLeavesNothingUnfinishedAfterACleanRollback() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        const QString command = "calibrate ai0 --point 200=210 --point 1800=1842" + targetOf(bench, 1);
        const auto lastState = [&] { return recordsIn(Journal::defaultFolder(), 1).constLast().state; };
        bench.line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .writesOnly = true});
        VERIFY_STATUS(cli(command), 3);
        QVERIFY(lastState() == CalibrationRecord::State::Abandoned);
        VERIFY_STATUS(cli("owed"), 0);

        bench.line->addFault({.fault = LineFault::Unplug, .times = 1, .writesOnly = true});
        VERIFY_HAS(cli(command).errors, "Not restored");
        QVERIFY(lastState() == CalibrationRecord::State::Running);
        VERIFY_STATUS(cli("owed --keep"), 0);
        QVERIFY(lastState() == CalibrationRecord::State::Abandoned);
    }

    void monitorFollowsAnOutputTypeThatIsChangedFromOutside() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.set(1, "ao0", 12.0);
        QProcess monitor;
        start(monitor, "monitor ao0 --json --interval 50" + targetOf(bench, 1));
        linesUntil(monitor, [](const QJsonObject& line) { return line["values"]["ao0"] == 12; });
        bench.setWords(1, {Table::Holding, 30000, 1}, {3});
        linesUntil(monitor, [](const QJsonObject& line) { return line["values"]["ao0"] == 2.5; });
        monitor.terminate();
        QVERIFY(monitor.waitForFinished());
        QCOMPARE(monitor.exitCode(), 0);
    }

    void monitorPrintsNoOtherModelsRegistersAfterAnOutage_data() {
        QTest::addColumn<bool>("isUnplugged");
        QTest::newRow("the module is silent") << false;
        QTest::newRow("the adapter is unplugged") << true;
    }

    void monitorPrintsNoOtherModelsRegistersAfterAnOutage() {
        QFETCH(bool, isUnplugged);
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        QProcess monitor;
        start(monitor, "monitor --json --interval 20 --retries 0" + targetOf(bench, 1));
        linesUntil(monitor, hasValues);
        bench.line->setPlugged(!isUnplugged);
        bench.line->remove(1);
        linesUntil(monitor, std::not_fn(hasValues));
        // It has holding registers 0 to 7 too.
        bench.add("MD44", 1);
        bench.line->setPlugged(true);
        const auto lines = linesUntil(
            monitor, [](const QJsonObject& line) { return line["errors"]["ao0"].toString().contains("MD44"); });
        QVERIFY(std::ranges::none_of(lines, hasValues));
        bench.line->remove(1);
        bench.add("M-4001", 1);
        linesUntil(monitor, hasValues);
        monitor.kill();
        monitor.waitForFinished();
    }
};

FERRULE_TEST(InterruptionTest)
} // namespace ferrule::testing

#include "interruption_test.moc"
