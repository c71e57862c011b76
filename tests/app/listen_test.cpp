#include "core/listen/capture.h"
#include "devices/monitoring/recording/recording.h"
#include "devices/monitoring/recording/sample_queries.h"
#include "tests/support/decoded_file.h"
#include "tests/support/overheard_line.h"
#include "tests/support/tapped_line.h"

#include <QTcpServer>
#include <QTcpSocket>

namespace ferrule::testing {

/// "listen", "decode" and "report", against masters and a dissector that we did not write.
class ListenTest : public QObject {
    Q_OBJECT

    /// "listen --json", running.
    class Listener {
    public:
        explicit Listener(const QString& options) {
            process.start(cliProgram(), ("listen --json " + options).split(' '));
        }
        ~Listener() { stop(); }
        Q_DISABLE_COPY_MOVE(Listener)

        bool says(const QString& part) {
            return eventually([&] { return (messages += process.readAllStandardError()).contains(part); });
        }
        /// The first line that has these members, once it has come.
        QJsonObject lineWith(const QJsonObject& members) {
            QJsonObject found;
            std::ignore = eventually([&] {
                while (process.canReadLine())
                    lines << QJsonDocument::fromJson(process.readLine()).object();
                found = firstWith(lines, members);
                return !found.isEmpty();
            });
            return found;
        }
        int stop() {
            process.terminate();
            process.waitForFinished();
            return process.exitCode();
        }

        QProcess process;
        QString messages;
        QList<QJsonObject> lines;
    };

    static QJsonObject firstWith(const QList<QJsonObject>& lines, const QJsonObject& members) {
        const QStringList keys = members.keys();
        const auto found = std::ranges::find_if(lines, [&](const QJsonObject& line) {
            return std::ranges::all_of(keys, [&](const QString& key) { return line[key] == members[key]; });
        });
        return found == lines.end() ? QJsonObject() : *found;
    }

    static QList<QJsonObject> linesOf(const Outcome& outcome) {
        QList<QJsonObject> lines;
        for (const QString& line : outcome.output.split('\n', Qt::SkipEmptyParts))
            lines << QJsonDocument::fromJson(line.toUtf8()).object();
        return lines;
    }

    static QString dissected(const QString& file, const QString& filter, const QString& field) {
        return runProgram("tshark", {"-n", "-r", file, "-Y", filter, "-T", "fields", "-e", field}).output.simplified();
    }

    static bool write(const QString& path, const QByteArray& bytes) {
        QFile file(path);
        return file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size();
    }

    static QString printed(const QString& pdf) {
        return runProgram("pdftotext", {"-layout", pdf, "-"}).output.simplified();
    }

private slots:
    void twoModulesOnOneAddressAreReportedAfterCtrlCAndFromTheCapture() {
        TestBench bench(LinkKind::SerialFramer, 19200);
        for (const int address : {1, 2, 2})
            bench.line->add(model("MD44"), address, bench.settings.line);
        const Span inputs{Table::Holding, 0x030C, 3};
        bench.line->setMaster(MasterProgram{bench.settings.line,
                                            [inputs](qint64) {
                                                return QList{readRequest(1, inputs), readRequest(2, inputs)};
                                            },
                                            50ms});
        const QString pdf = bench.folder.filePath("bus.pdf");
        const QString capture = bench.folder.filePath("bus.pcap");
        Listener listener(QString("--port %1 --baud 19200 --format 8N1 --report %2 --capture %3")
                              .arg(bench.settings.port(), pdf, capture));
        for (int times = 0; times < 8; ++times) {
            QVERIFY(!listener.lineWith({{"address", 2}}).isEmpty());
            listener.lines.clear();
        }
        QCOMPARE(listener.stop(), 0);
        QVERIFY(listener.says("Two modules seem to share address 2."));
        for (const char* part : {"Two modules seem to share address 2.", "19200 8N1", "Bus load", "Failures over time"})
            VERIFY_HAS(printed(pdf), part);
        VERIFY_STATUS(cli("decode --lang zh --report " + pdf + ' ' + capture), 0);
        VERIFY_HAS(printed(pdf).remove(' '), "有两个模块使用该地址");
    }

    void aLineWithoutModbusRtuIsNamedAndReported_data() {
        QTest::addColumn<QByteArray>("traffic");
        QTest::addColumn<QString>("finding");
        QTest::newRow("ASCII") << QByteArray(":010300000001FB\r\n:0103020005F5\r\n") << "uses Modbus ASCII";
        QTest::newRow("noise") << parseHex("FF 7E BD DB FF F3 9F") << "Only unreadable bytes";
    }

    void aLineWithoutModbusRtuIsNamedAndReported() {
        QFETCH(QByteArray, traffic);
        QFETCH(QString, finding);
        const QTemporaryDir folder;
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost));
        const QString capture = folder.filePath("bus.pcap");
        Listener listener(QString("--port rtu+tcp://127.0.0.1:%1 --report %2 --capture %3")
                              .arg(server.serverPort())
                              .arg(folder.filePath("bus.pdf"), capture));
        QVERIFY(eventually([&] { return server.hasPendingConnections(); }));
        server.nextPendingConnection()->write(traffic.repeated(20));
        QVERIFY(eventually([&] { return bytesOfFile(capture).contains(traffic); }));
        QCOMPARE(listener.stop(), 3);
        QVERIFY(listener.says(finding));
        QCOMPARE(listener.messages.contains("A and B"), !finding.contains("ASCII"));
        VERIFY_HAS(printed(folder.filePath("bus.pdf")), finding);
    }

    void aReportThatCannotBeSavedIsRefusedBeforeListening() {
        const QTemporaryDir folder;
        const QString notes = folder.filePath("notes.txt");
        QVERIFY(write(notes, "my notes"));
        const QString pdf = folder.filePath("bus.pdf");
        for (const auto& [options, cause] :
             {std::pair(folder.filePath("missing/bus.pdf"), "folder does not exist"),
              std::pair(folder.path(), "No file can be saved"), std::pair(notes, "is not a PDF"),
              std::pair(QString(pdf + " --capture " + pdf), "another name")}) {
            const Outcome outcome = cli("listen --port demo --report " + options);
            VERIFY_STATUS(outcome, 2);
            VERIFY_HAS(outcome.errors, cause);
        }
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList{"notes.txt"});
        QCOMPARE(bytesOfFile(notes), "my notes");
    }

    void aMakersFunctionIsPrintedWithItsData() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("maker.pcap");
        CaptureWriter writer(path);
        writer.add(CaptureWriter::Content::Request, OverheardLine::frame("07 45 01 02"), 1h);
        writer.add(CaptureWriter::Content::Reply, OverheardLine::frame("07 45 0A 0B 0C"), 1h + 20ms);
        writer.flush();
        VERIFY_HAS(cli("decode " + path).output, "address 7: function 69  01 02  → 0A 0B 0C");
        const QJsonObject json = cli("decode --json " + path).json();
        QCOMPARE(json["request_data"], "01 02");
        QCOMPARE(json["reply_data"], "0A 0B 0C");
    }

    void whatMbpollReadsAndWritesIsHeard() {
        const TappedLine line(19200);
        const QString capture = line.folder.filePath("heard.pcap");
        Listener listener("--port " + line.tap() +
                          " --baud 19200 --format 8N1 --module MA7444C@3 --module m-4001@4 --module MD44@5 --capture " +
                          capture);
        QVERIFY(listener.says("Listening at 19200 8N1"));
        const auto mbpoll = [&](const QString& options, const QString& values = {}) {
            runProgram("mbpoll",
                       ("-m rtu -b 19200 -P none -0 -1 -o 0.3 " + options + ' ' + line.mastersPort() + ' ' + values)
                           .split(' ', Qt::SkipEmptyParts));
        };
        mbpoll("-a 3 -r 600 -c 5");
        mbpoll("-a 4 -r 0 -c 2");
        mbpoll("-a 4 -r 30000 -c 1");
        mbpoll("-a 4 -r 0", "5000");
        mbpoll("-a 5 -r 768", "1");
        mbpoll("-a 9 -r 0");
        mbpoll("-a 5 -r 768", "1 0");
        mbpoll("-a 6 -r 1 -c 2");
        QCOMPARE(
            listener.lineWith({{"address", 6}, {"model", QJsonValue()}, {"values", QJsonObject()}})["words"].toArray(),
            QJsonArray({0, 0}));
        // The fifth register is half of a value.
        QCOMPARE(listener.lineWith({{"function", 3},
                                    {"start", 600},
                                    {"count", 5},
                                    {"write", false},
                                    {"model", "MA7444C"},
                                    {"error", QJsonValue()}})["values"],
                 QJsonObject({{"ai1", 1.2}, {"ai2", 2.45}}));
        QCOMPARE(listener.lineWith({{"address", 4}, {"count", 2}, {"values", QJsonObject()}})["raw"],
                 QJsonObject({{"ao0", 2500}, {"ao1", 5000}}));
        QCOMPARE(listener.lineWith({{"address", 4}, {"function", 6}, {"write", true}})["values"],
                 QJsonObject({{"ao0", 12}}));
        VERIFY_HAS(listener.lineWith({{"address", 5}, {"function", 6}, {"values", QJsonObject()}})["error"].toString(),
                   "0x01");
        QCOMPARE(listener.lineWith({{"address", 5}, {"function", 16}})["values"],
                 QJsonObject({{"do0", true}, {"do1", false}}));
        VERIFY_HAS(listener.lineWith({{"address", 9}})["error"].toString(), "No answer");
        QCOMPARE(listener.lines.size(), 8);

        // The kernel itself would refuse a write.
        const QString process = QString("/proc/%1/").arg(listener.process.processId());
        QList<int> modes;
        for (const QFileInfo& file : QDir(process + "fd").entryInfoList(QDir::System | QDir::Files)) {
            if (file.symLinkTarget() == line.tap())
                modes << QString(bytesOfFile(process + "fdinfo/" + file.fileName()))
                                 .section("flags:", 1)
                                 .simplified()
                                 .section(' ', 0, 0)
                                 .toInt(nullptr, 8) %
                             4;
        }
        QCOMPARE(modes, QList{0});
        QCOMPARE(listener.stop(), 0);
        QVERIFY(listener.says("refuses function 6. The"));
        QCOMPARE(line.sentOnTap(), "");

        QCOMPARE(DecodedFile(bytesOfFile(capture)).source.lineName(), "19200 8N1");
        QCOMPARE(dissected(capture, "modbus", "modbus.func_code"), "3 3 3 3 3 3 6 6 6 6 3 16 16 3 3");
        QCOMPARE(dissected(capture, "frame.number == 4", "modbus.regval_uint16"), "2500,5000");
        QCOMPARE(dissected(capture, "modbus.func_code == 6", "modbus.reference_num"), "0 0 768");
        QCOMPARE(dissected(capture, "_ws.malformed || modbus.cannot_classify", "frame.number"), "");
        const QString saved = line.folder.filePath("saved.pcapng");
        VERIFY_STATUS(runProgram("tshark", {"-r", capture, "-F", "pcapng", "-w", saved}), 0);
        for (const QString& file : {capture, saved}) {
            const QList<QJsonObject> decoded =
                linesOf(cli("decode --json --module MA7444C@3 --module M-4001@4 --module MD44@5 " + file));
            QCOMPARE(decoded.size(), listener.lines.size());
            for (qsizetype index = 0; index < decoded.size(); ++index)
                QCOMPARE(decoded[index]["values"], listener.lines.at(index)["values"]);
        }
    }

    void theRateOfPymodbusIsFoundAndItsPlantRecorded() {
        TappedLine line(38400);
        line.startMaster();
        const QString file = line.folder.filePath("plant.frec");
        Listener listener("--port " + line.tap() + " --module MR-M4440-K@1 --module MA7444C@3 --record " + file);
        QVERIFY(listener.says("Listening at 38400 "));
        QCOMPARE(listener.lineWith({{"start", 604}, {"error", QJsonValue()}})["values"],
                 QJsonObject({{"ai3", 5.1}, {"ai4", 12.12}}));
        for (int times = 0; times < 2; ++times) {
            QVERIFY(!listener.lineWith({{"address", 9}}).isEmpty());
            listener.lines.clear();
        }
        QCOMPARE(listener.stop(), 0);
        QVERIFY(listener.says("The master polls address 9, which never answers."));
        VERIFY_HAS(listener.messages, "Perhaps M-4001");
        QCOMPARE(line.sentOnTap(), "");
        const QString csv = line.folder.filePath("plant.csv");
        VERIFY_STATUS(cli("export " + file + ' ' + csv), 0);
        for (const char* part : {"12.12", "4095", "2500", "[commanded]"})
            VERIFY_HAS(bytesOfFile(csv), part);
        const Recording recording(file);
        VERIFY_HAS(english(recording.everyMark(extentOf(recording), 10).value(0).text), "The master ");
    }

    void aSerialServerIsHeardAndAProjectGivesTheRanges() {
        TestBench bench(LinkKind::RtuOverTcp, 9600);
        bench.add("M-4001", 4);
        bench.set(4, "ao0.type", choice("0-5V"));
        bench.setWords(4, {Table::Holding, 0, 1}, {5000});
        const QString project = bench.folder.filePath("plant.ferrule");
        VERIFY_STATUS(cli("add " + project + targetOf(bench, 4, "M-4001")), 0);
        VERIFY_STATUS(cli("backup " + project), 0);
        const QByteArray stored = bytesOfFile(project);
        const qint64 sent = bench.line->receivedBytes();
        bench.line->setMaster(MasterProgram{bench.settings.line,
                                            [](qint64) {
                                                return QList{readRequest(4, {Table::Holding, 0, 1})};
                                            },
                                            50ms});
        Listener listener("--port " + bench.settings.port() + " --project " + project);
        QCOMPARE(listener.lineWith({{"values", QJsonObject{{"ao0", 2.5}}}})["from_backup"].toArray(),
                 QJsonArray{"ao0"});
        bench.line->setPlugged(false);
        QVERIFY(listener.says("The connection is down"));
        bench.line->setPlugged(true);
        bench.setWords(4, {Table::Holding, 0, 1}, {10'000});
        QVERIFY(!listener.lineWith({{"values", QJsonObject{{"ao0", 5}}}}).isEmpty());
        QCOMPARE(bench.line->receivedBytes(), sent);
        QCOMPARE(bytesOfFile(project), stored);
    }

    void whatCannotBeHeardIsRefusedWithItsCause() {
        const TappedLine line(9600);
        const QString other = line.folder.filePath("notes.txt");
        QVERIFY(write(other, "my notes"));
        const QString port = "--seconds 0.2 --port " + line.tap();
        for (const auto& [options, status, cause] :
             {std::tuple(port, 3, "No master was heard"), std::tuple(port + " --format 8E1", 3, "No master was heard"),
              std::tuple(QString("--port tcp://127.0.0.1:1"), 2, "Modbus TCP"),
              std::tuple(port + " --module MD44", 2, "MODEL@ADDRESS"),
              std::tuple(port + " --module MD44@1 --module M-4001@1", 2, "twice"),
              std::tuple(port + " --seconds 0", 2, "--seconds"),
              std::tuple(port + " --capture " + other, 2, "not a Ferrule capture"),
              std::tuple(port + " --rts on", 2, "--rts"),
              std::tuple(QString("--port /dev/no-such-port"), 3, "does not exist")}) {
            const Outcome outcome = cli("listen " + options);
            VERIFY_STATUS(outcome, status);
            VERIFY_HAS(outcome.errors, cause);
        }
        QCOMPARE(bytesOfFile(other), "my notes");
        VERIFY_HAS(cli("decode " + other).errors, "No Modbus frame was found");
    }

    void ownTrafficIsCapturedAndACutCaptureContinued() {
        TestBench bench(LinkKind::SerialFramer);
        bench.add("MR-M4440-K", 1);
        bench.line->addFault({.fault = LineFault::Echo});
        const QString capture = bench.folder.filePath("own.pcap");
        const QString target = targetOf(bench, 1, "MR-M4440-K") + "--capture " + capture;
        VERIFY_STATUS(cli("write do1=on" + target), 0);
        QCOMPARE(dissected(capture, "modbus.func_code == 5", "modbus.reference_num"), "1 1");
        QVERIFY(QFile::resize(capture, QFileInfo(capture).size() - 3));
        VERIFY_HAS(cli("decode " + capture).errors, "cut short");
        VERIFY_STATUS(cli("read ai0" + target), 0);
        const Outcome decoded = cli("decode --json --module MR-M4440-K@1 " + capture);
        QVERIFY(!decoded.errors.contains("cut short"));
        QCOMPARE(firstWith(linesOf(decoded), {{"write", true}})["values"], QJsonObject({{"do1", true}}));
        QVERIFY(
            firstWith(linesOf(decoded), {{"function", 4}, {"start", 0}, {"count", 1}})["values"].toObject().contains(
                "ai0"));
    }

    void anotherSniffersCaptureIsRead() {
        const QTemporaryDir folder;
        // Big-endian, in nanoseconds, with bare frames under user link type 0.
        QByteArray file = parseHex("A1B23C4D 0002 0004 00000000 00000000 0000FFFF 00000093");
        for (const char* hex : {"03 03 0258 0002", "03 03 04 3F99 999A"}) {
            const QByteArray frame = OverheardLine::frame(hex);
            const QByteArray size = wordBytes(0) + wordBytes(static_cast<int>(frame.size()));
            file += parseHex("6553F100 1DCD6500") + size + size + frame;
        }
        QVERIFY(write(folder.filePath("sniffed.pcap"), file));
        const Outcome outcome = cli("decode --json --module MA7444C@3 " + folder.filePath("sniffed.pcap"));
        QCOMPARE(outcome.value("ai1"), 1.2);
        QCOMPARE(QDateTime::fromString(outcome.json()["time"].toString(), Qt::ISODateWithMs).toMSecsSinceEpoch(),
                 1'700'000'000'500);
        QVERIFY(write(folder.filePath("ethernet.pcap"), file.replace(23, 1, "\x01")));
        VERIFY_HAS(cli("decode " + folder.filePath("ethernet.pcap")).errors, "not of a serial line");
    }

    void aLogIsDecodedFromAFileOrAPipe() {
        const QTemporaryDir folder;
        const QString log = folder.filePath("poll.txt");
        QVERIFY(write(log, "Tx:000000-" + OverheardLine::frame("03 03 0258 0002").toHex(' ') + "\nRx:000001-" +
                               OverheardLine::frame("03 03 04 3F99 999A").toHex(' ')));
        const Outcome outcome = cli("decode --json --module MA7444C@3 " + log);
        QCOMPARE(outcome.value("ai1"), 1.2);
        QVERIFY(outcome.json()["time"].isNull() && !outcome.errors.contains(" ms"));
        VERIFY_HAS(cli("decode " + log + " --record " + folder.filePath("x.frec")).errors, "no usable times");
        for (const QString& file : {log, sourceFile("tests/stored/format-1/capture.pcap")})
            QCOMPARE(runProgram("sh", {"-c", R"(cat "$1" | "$0" decode -)", cliProgram(), file}).output,
                     cli("decode " + file).output);
        QVERIFY(write(log, "Tx :010300000001FB\r\nRx :0103020001F9\r\nTx :010300000001FB\r\n"));
        VERIFY_HAS(cli("decode " + log).errors, "Modbus ASCII");
    }

    void ownCapturesKeepTheirLine() {
        for (const LinkKind kind : {LinkKind::SerialFramer, LinkKind::ModbusTcp}) {
            TestBench bench(kind, 115200);
            bench.add("MA7444C", 1);
            const QString capture = bench.folder.filePath("own.pcap");
            VERIFY_STATUS(cli("read ai1" + targetOf(bench, 1, "MA7444C") + "--capture " + capture), 0);
            const DecodedFile decoded(bytesOfFile(capture));
            QVERIFY(!decoded.exchanges.isEmpty() && std::ranges::all_of(decoded.exchanges, &Exchange::isGood));
            QCOMPARE(decoded.source.isModbusTcp, kind == LinkKind::ModbusTcp);
            QCOMPARE(decoded.source.line,
                     decoded.source.isModbusTcp ? std::nullopt : std::optional(bench.settings.line));
            QCOMPARE(dissected(capture, "!modbus || _ws.malformed", "frame.number"), "");
        }
    }

    void aReportOfPymodbusIsReplayedByTheSimulator() {
        const QTemporaryDir folder;
        const Server peer(PYTHON, {sourceFile("tests/peers/pymodbus_server.py"), "serial"});
        for (const auto& [address, id] : {std::pair(1, "MR-M4440-K"), std::pair(3, "MA7444C"), std::pair(5, "MD44")}) {
            const QString file = folder.filePath(QString(id) + ".json");
            const QString target = QString(" --address %1 --model %2 --listen-time 0 --port ").arg(address).arg(id);
            VERIFY_STATUS(cli("report " + file + target + peer.port()), 0);
            const Server replay(cliProgram(), {"simulate", file});
            const Outcome real = cli("read --json" + target + peer.port());
            VERIFY_STATUS(real, 0);
            QCOMPARE(cli("read --json" + target + replay.port()).json(), real.json());
        }
    }

    void aReportKeepsAModulesHabitsAndWritesNothing() {
        TestBench bench(LinkKind::SerialFramer, 9600);
        bench.add("MD44", 1);
        bench.line->addFault({.fault = LineFault::AnswersHoles});
        const QString file = bench.folder.filePath("odd.json");
        VERIFY_STATUS(cli("report " + file + targetOf(bench, 1, "MD44")), 0);
        QCOMPARE(bench.writeAttempts(), 0);
        const Server replay(cliProgram(), {"simulate", file});
        // The manual ends the map before this register.
        VERIFY_STATUS(cli("raw --address 1 read holding 0x030F --listen-time 0 --port " + replay.port()), 0);
        VERIFY_STATUS(cli("report " + bench.folder.filePath("dead.json") + targetOf(bench, 2, "MD44")), 3);
        QVERIFY(!QFile::exists(bench.folder.filePath("dead.json")));
    }

    void storedCapturesAndReportsOpen() {
        const QString stored = sourceFile("tests/stored/format-1/");
        QCOMPARE(firstWith(linesOf(cli("decode --json --module MA7444C@3 " + stored + "capture.pcap")),
                           {{"start", 604}})["values"],
                 QJsonObject({{"ai3", 5.1}, {"ai4", 12.12}}));
        const DecodedFile withLine(bytesOfFile(sourceFile("tests/stored/format-2/capture.pcap")));
        QCOMPARE(withLine.exchanges.size(), 15);
        QCOMPARE(withLine.source.line.value_or(LineSettings()).toString(), "115200 8N1");
        const Server replay(cliProgram(), {"simulate", stored + "module-report.json"});
        QCOMPARE(cli("read --json --address 5 name --port " + replay.port()).value("name"), "泵房");
    }
};

FERRULE_TEST(ListenTest)
} // namespace ferrule::testing

#include "listen_test.moc"
