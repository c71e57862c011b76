#include "tests/support/shared_line.h"

namespace ferrule::testing {

/// "simulate" with a project and on a serial port, against mbpoll and pymodbus. Registers are the manuals'.
class StandInTest : public QObject {
    Q_OBJECT

    std::optional<SharedLine> m_line;
    std::optional<QProcess> m_standIn;
    QString m_said;

    void start(const QString& arguments) {
        m_said.clear();
        m_standIn.emplace().start(cliProgram(), ("simulate " + arguments).split(' ', Qt::SkipEmptyParts));
    }
    /// Returns the first line.
    QString serve(const QString& arguments) {
        start(arguments);
        require(eventually([&] { return m_standIn->canReadLine() || hasEnded(); }) && !hasEnded(), said());
        return QString::fromUtf8(m_standIn->readLine()).trimmed();
    }
    [[nodiscard]] QString onAdapter() const {
        return m_line->project() + " --listen-time 50 --port " + m_line->adapter();
    }
    [[nodiscard]] bool hasEnded() const { return m_standIn->state() == QProcess::NotRunning; }
    QString said() { return m_said += QString::fromUtf8(m_standIn->readAllStandardError()); }
    bool says(const QString& part) {
        return eventually([&] { return said().contains(part); });
    }
    static QString pymodbus(const QString& port, const QString& steps) {
        const Outcome outcome =
            runProgram(PYTHON, QStringList{sourceFile("tests/peers/pymodbus_plc.py"), port} + steps.split(' '));
        return outcome.output.trimmed().replace('\n', " | ") + outcome.errors;
    }

private slots:
    void init() { m_line.emplace(); }

    void cleanup() {
        if (m_standIn) {
            m_standIn->terminate();
            m_standIn->waitForFinished();
        }
    }

    void aProjectIsServedAsPlanned() {
        VERIFY_STATUS(cli("plan " + m_line->project() + " --address 3 do2.power_on=on"), 0);
        const QByteArray file = bytesOfFile(m_line->project());
        QCOMPARE(serve(onAdapter() + " --set LT-101=4 --set 3:ai1=60m3/h --set 1:di2=on"), m_line->adapter());
        // 4 m in millimetres, and the input type 4–20 mA.
        QCOMPARE(m_line->mbpoll("-a 1 -t 3 -r 0"), "4000");
        QCOMPARE(m_line->mbpoll("-a 1 -t 4 -r 30100"), "3");
        QCOMPARE(m_line->mbpoll("-a 1 -t 1 -r 0 -c 4"), "0 0 1 0");
        QCOMPARE(m_line->mbpoll("-a 3 -t 4:float -B -r 600"), "60");
        QCOMPARE(m_line->mbpoll("-a 3 -t 0 -r 588 -c 4"), "0 1 0 0");
        QCOMPARE(pymodbus(m_line->plcPort(),
                          "write_register:4:0:5000 write_register:4:0:5000 read_holding_registers:4:0:1 "
                          "write_coil:1:1:1 read_coils:1:0:4 read_input_registers:4:0:1"),
                 "written | written | 5000 | written | 0 1 0 0 | exception 1");
        QVERIFY2(says("address 4: The master wrote AO0 SC-401 转速: 25.00 Hz (12 mA)."), qPrintable(said()));
        QVERIFY2(says("address 4: The master's request was refused: read input register"), qPrintable(said()));
        VERIFY_HAS(m_line->tryReading("-a 9 -t 4 -r 0"), "timed out");
        QCOMPARE(bytesOfFile(m_line->project()), file);
    }

    void itsOwnStatusFindsItAsPlanned() {
        const QString link = m_line->folder.filePath("link");
        const QString project = m_line->folder.filePath("linked.ferrule");
        saveFile(project, bytesOfFile(m_line->project()).replace("COM77", link.toUtf8()));
        QCOMPARE(serve(project + " --link " + link), link);
        VERIFY_STATUS(cli("status " + project), 0);
    }

    void valuesTakeUnitsAndTags_data() {
        QTest::addColumn<QString>("setting");
        for (const char* setting :
             {"1:ai0=20", "1:ai0=20mA", "1:AI0=5m", "1:lt-101=5", "LT-101=20mA", "LT-101=100%", "１：ai0＝５ｍ"})
            QTest::newRow(setting) << setting;
    }

    void valuesTakeUnitsAndTags() {
        QFETCH(QString, setting);
        const QString port = serve(m_line->project() + " --listen tcp://127.0.0.1:0 --set " + setting);
        VERIFY_HAS(
            runProgram("mbpoll",
                       QString("-0 -1 -q -o 10 -a 1 -t 3 -r 0 -p %1 127.0.0.1").arg(port.section(':', -1)).split(' '))
                .output.simplified(),
            "[0]: 5000");
    }

    void aProjectsOwnDescriptorIsServedOverTcp() {
        const QString project = m_line->folder.filePath("own.ferrule");
        QJsonObject json = QJsonDocument::fromJson(bytesOfFile(m_line->project())).object();
        json["descriptors"] = QJsonArray{
            QJsonDocument::fromJson(bytesOfFile(sourceFile("tests/stored/format-2/descriptor.json"))).object()};
        QJsonArray buses = json["buses"].toArray();
        buses << QJsonObject{{"id", "second"},
                             {"port", "COM78"},
                             {"baud", 9600},
                             {"modules", QJsonArray{QJsonObject{{"model", "EM-1"}, {"address", 7}}}}};

        json["buses"] = buses;
        saveFile(project, QJsonDocument(json).toJson());
        const Outcome undecided = cli("simulate " + project);
        VERIFY_STATUS(undecided, 2);
        VERIFY_HAS(undecided.errors, "--bus, by its number or its port: 1 (COM77), 2 (COM78)");
        // 2 as a half-precision float.
        QCOMPARE(pymodbus(serve(project + " --bus 2 --port tcp://127.0.0.1:0 --set 7:voltage=2V"),
                          "read_holding_registers:7:0:1"),
                 "16384");
    }

    void badInputIsNamed() {
        const QString project = m_line->project() + ' ';
        const QString stored = sourceFile("tests/stored/format-2/");
        for (const auto& [line, cause] : QList<std::pair<QString, QString>>{
                 {"simulate " + project + "--set LT-101=3bar", "Use one of: m, mA, %."},
                 {"simulate " + project + "--set LT-101=50", "50 is out of range (0 to 5 m)"},
                 {"simulate " + project + "--set LT-999=1", "neither a tag"},
                 {"simulate " + project + "--set 9:ai0=1", "No simulated module has address 9"},
                 {"simulate " + project + "MD44@5", "cannot be simulated together"},
                 {"simulate " + m_line->folder.filePath("list.csv"), "neither a project nor"},
                 {"simulate --plc " + onAdapter(), "does not simulate a master"},
                 {"simulate " + stored + "descriptor.json", "is a descriptor, not a module's report"},
                 {"simulate " + sourceFile("tests/stored/format-1/parameters.json"), "is a parameter file, not"},
                 {"status " + stored + "descriptor.json", "is a descriptor, not a project"},
                 {"apply --port demo --address 1 " + project, "is a project, not a parameter file"}}) {
            const Outcome outcome = cli(line);
            VERIFY_STATUS(outcome, 2);
            VERIFY_HAS(outcome.errors, cause);
        }
        const Outcome absent = cli("simulate " + project + "--port " + m_line->folder.filePath("none"));
        VERIFY_STATUS(absent, 3);
        VERIFY_HAS(absent.errors, "does not exist");
    }

    void aRealModuleIsNeverAnsweredOver() {
        m_line->turn("module-1", true);
        serve(onAdapter());
        // The PLC starts only now.
        QCOMPARE(m_line->mbpoll("-a 1 -t 3 -r 0"), "255");
        QVERIFY(eventually([&] { return hasEnded(); }));
        QCOMPARE(m_standIn->exitCode(), 3);
        VERIFY_HAS(said(), "at these addresses: 1.");
        QCOMPARE(m_line->sent(), QByteArray());
    }

    void besideRealModulesItAnswersForTheRest() {
        m_line->turn("module-1", true);
        m_line->turn("module-5", true);
        serve(onAdapter() + " --beside-modules");
        QCOMPARE(pymodbus(m_line->plcPort(),
                          "read_input_registers:1:0:1 read_holding_registers:5:0:13 read_holding_registers:4:0:1 "
                          "write_coil:1:0:1 read_holding_registers:4:0:1")
                     .section(" | ", 2),
                 "0 | written | 0");
        QCOMPARE(formatHex(m_line->sent()), "04 03 02 00 00 74 44 04 03 02 00 00 74 44");
        m_line->turn("module-4", true);
        QCOMPARE(m_line->mbpoll("-a 4 -t 4 -r 0"), "2500");
        QVERIFY2(says("at these addresses: 1, 4, 5."), qPrintable(said()));
        QCOMPARE(m_line->sent().size(), 14);
    }

    void anEchoIsNoRequestAndAnAdapterComesBack() {
        m_line->turn("echo", true);
        serve("M-4001@4:19200 --listen-time 50 --port " + m_line->adapter());
        QCOMPARE(
            pymodbus(
                m_line->plcPort(),
                "read_holding_registers:4:0:1 write_register:4:0:7 write_register:4:0:7 read_holding_registers:4:0:1"),
            "0 | written | written | 7");
        QCOMPARE(m_line->sent().size(), 7 + 8 + 8 + 7);
        m_line->turn("unplugged", true);
        QVERIFY2(says("Ferrule will reconnect"), qPrintable(said()));
        m_line->turn("unplugged", false);
        QVERIFY2(says("The connection is back."), qPrintable(said()));
        QVERIFY(eventually([&] { return m_line->tryReading("-a 4 -t 4 -r 0") == "7"; }));
    }
};

FERRULE_TEST(StandInTest)
} // namespace ferrule::testing

#include "stand_in_test.moc"
