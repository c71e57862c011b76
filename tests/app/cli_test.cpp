#include "devices/monitoring/recording/recording.h"
#include "devices/monitoring/recording/sample_queries.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

class CliTest : public QObject {
    Q_OBJECT

    static QList<QJsonObject> linesOf(const QString& output) {
        QList<QJsonObject> lines;
        for (const QString& line : output.split('\n', Qt::SkipEmptyParts))
            lines << QJsonDocument::fromJson(line.toUtf8()).object();
        return lines;
    }

private slots:
    void modelsHelpAndLanguage() {
        QStringList ids;
        for (const auto& entry : cli("--json models").json().value("models").toArray())
            ids << entry.toObject().value("id").toString();
        for (const QString& id : documentedModels())
            QVERIFY(ids.contains(id));
        VERIFY_HAS(cli("scan --help").output, "--addresses");
        VERIFY_HAS(cli("read --lang zh --port x --address 1 --model nothing").errors, "型号");
        VERIFY_HAS(runProgram("env", {"LC_ALL=zh_CN.UTF-8", cliProgram(), "--help"}).output, "用法");
    }

    void helpGroupsCommandsAndGivesSharedOptionsOnce() {
        const QString overview = cli("--help").output;
        VERIFY_HAS(overview, "\nCalibration\n  run-calibration ");
        QCOMPARE(overview.count("  --timeout "), 1);
        const QString monitor = cli("monitor --help").output;
        VERIFY_HAS(monitor, "  --interval ");
        VERIFY_HAS(monitor, "Connection options, Module options");
        QVERIFY(!monitor.contains("--timeout"));
        const QString backup = cli("backup --help").output;
        VERIFY_HAS(backup, "Only the project's modules on this port.");
        QVERIFY(!backup.contains("Connection options"));
    }

    void theWindowsHelpAndVersionNeedNoDisplay() {
        const auto run = [](const QStringList& arguments) {
            return runProgram("env", QStringList{"-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM=xcb",
                                                 QCoreApplication::applicationDirPath() + "/ferrule"} +
                                         arguments);
        };
        VERIFY_STATUS(run({"--version"}), 0);
        VERIFY_HAS(run({"--version"}).output, "ferrule 0.");
        VERIFY_HAS(run({"--help"}).output, "--demo");
        VERIFY_HAS(run({"--lang", "zh", "--help"}).output, "仿真总线");
    }

    void badArgumentsEndWith2BeforeThePortIsOpened() {
        for (const char* line :
             {"", "fly", "read --address 1", "read --port /none --address 0",
              "read --port /none --address 32 --model M-4001", "models --port x",
              "read --port /none --address 1 --model MD44 ai0", "write --port /none --address 1 --model MD44 do0=2",
              "write --port /none --address 1 --model MD44 di0=1",
              "write --port /none --address 1 --model MD44 do0=1 DO0=0", "read --port /none --address 1 --format 7E1",
              "apply --port /none --address 1 /none.json", "simulate MD44", "--lang fr models",
              "write --read-only --port /none --address 1 --model MD44 do0=1"})
            VERIFY_STATUS(cli(line), 2);
        VERIFY_STATUS(cli("read --port /none --address 1 --model MD44"), 3);
    }

    void aNameThatIsNoTextDoesNotCostTheOtherParameters() {
        TestBench bench(LinkKind::SerialFramer);
        bench.add("MD44", 1);
        bench.setWords(1, {Table::Holding, 2, 2}, {0x8120, 0});
        const QString file = bench.folder.filePath("md44.json");
        const Outcome saved = cli("save " + file + ' ' + targetOf(bench, 1, "MD44"));
        VERIFY_STATUS(saved, 0);
        VERIFY_HAS(saved.errors, "Module name was left out: This is not GBK text.");
        const QJsonObject parameters =
            QJsonDocument::fromJson(bytesOfFile(file)).object().value("parameters").toObject();
        QVERIFY(!parameters.contains("name") && parameters.contains("do0.power_on"));
        VERIFY_STATUS(cli("apply " + file + ' ' + targetOf(bench, 1, "MD44")), 0);
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aModuleIsIdentifiedAtItsFactoryRate() {
        const Server simulator(cliProgram(), {"simulate", "MR-M4440-K@1", "MR-D0808-D@2", "MD44@3"});
        const QString port = " --json --timeout 100 --port " + simulator.port();
        QCOMPARE(cli("read --address 1" + port).json().value("model"), "MR-M4440-K");
        const QJsonObject alike = cli("read di0 --address 2" + port).json();
        QVERIFY(alike["model"].isNull() && alike["candidates"].toArray().size() == 4 &&
                alike["values"]["di0"] == false);
        VERIFY_STATUS(cli("save /none/x.json --address 2" + port), 2);
        for (const char* wrong : {"read --address 3 --model M-4001", "write ao0=5 --address 3 --model M-4001",
                                  "monitor --address 3 --model M-4001"}) {
            const Outcome outcome = cli(wrong + port);
            VERIFY_STATUS(outcome, 2);
            QCOMPARE(outcome.output, "");
        }
        const Outcome silent = cli("read di0 --retries 0 --address 9 --model MD44" + port);
        VERIFY_STATUS(silent, 3);
        QVERIFY(silent.json().value("values").toObject().isEmpty() && silent.json().value("errors")["di0"].isString());
    }

    void saveDiffApplyAndUndoOnEveryModel() {
        const QStringList changes{"ai2.scale=0.976801", "do7.on_timeout=on", "ai4.min=-1.5", "ao3.type=1-5V",
                                  "do1.power_on=on"};
        for (int index = 0; index < 5; ++index) {
            TestBench bench(LinkKind::QtSerial);
            bench.add(documentedModels().at(index), 1);
            const QString target = targetOf(bench, 1, documentedModels().at(index));
            const QString file = bench.folder.filePath("参数.json");
            VERIFY_STATUS(cli("save" + target + file), 0);
            VERIFY_STATUS(cli("diff" + target + file), 0);
            VERIFY_STATUS(cli("apply" + target + file), 0);
            QCOMPARE(bench.writeAttempts(), 0);
            VERIFY_STATUS(cli("write" + target + changes[index]), 0);
            const Outcome differing = cli("diff --json" + target + file);
            VERIFY_STATUS(differing, 1);
            QCOMPARE(differing.json().value("differences")[0]["key"], changes[index].section('=', 0, 0));
            VERIFY_STATUS(cli("apply --dry-run" + target + file), 0);
            QCOMPARE(bench.writeAttempts(), 1);
            VERIFY_STATUS(cli("apply" + target + file), 0);
            VERIFY_STATUS(cli("diff" + target + file), 0);
            VERIFY_STATUS(cli("undo" + target), 0);
            VERIFY_STATUS(cli("diff" + target + file), 1);
        }
    }

    void applyingNeverTouchesOutputsAddressOrProtectedValues() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        const QString file = bench.folder.filePath("p.json");
        saveFile(
            file,
            R"({"format": 1, "model": "MA7444C", "parameters": {"do1": true, "address": 9, "baud": 1200, "ai1.factory_low": 4.5, "ai1.filter_count": 3}})");
        VERIFY_STATUS(cli("apply" + targetOf(bench, 1) + file), 0);
        QCOMPARE(bench.writes(1), QStringList{"06 02 98 00 03"});
        VERIFY_STATUS(cli("apply" + targetOf(bench, 1, "MD44") + file), 2);
    }

    void aOneShotCommandCopesWithEchoAndStrayBytes() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        bench.line->addFault({.fault = LineFault::Echo});
        bench.line->addFault({.fault = LineFault::StrayBefore});
        const Outcome written = cli("write do0=on" + targetOf(bench, 1, "MR-D0808-D"));
        VERIFY_STATUS(written, 0);
        VERIFY_HAS(written.errors, "echoes");
        VERIFY_STATUS(cli("raw write coil 0 1 --retries 0" + targetOf(bench, 2)), 3);
        QCOMPARE(bench.writes(1), QStringList{"05 00 00 FF 00"});
    }

    void monitorPollsParametersSeldomAndGoesOnThroughFailures() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.line->addFault({.fault = LineFault::BadChecksum, .times = 1, .skip = 25});
        const Outcome outcome =
            cli("monitor --json --interval 0 --count 40 --retries 0" + targetOf(bench, 1, "M-4001"));
        VERIFY_STATUS(outcome, 0);
        const QList<QJsonObject> lines = linesOf(outcome.output);
        QCOMPARE(lines.size(), 40);
        QCOMPARE(std::count_if(lines.begin(), lines.end(),
                               [](const QJsonObject& line) {
                                   return line["values"]["ao7"] == 4 && line["errors"].toObject().isEmpty();
                               }),
                 39);
        QCOMPARE(std::count_if(lines.begin(), lines.end(),
                               [](const QJsonObject& line) {
                                   return line["values"].toObject().isEmpty() && line["errors"]["ao7"].isString();
                               }),
                 1);
        // Besides the cycles: one look at the model and the parameters, and now and then the output types.
        QVERIFY(bench.line->requestCount() - bench.line->requests().count(readRequest(1, {Table::Holding, 0, 8})) <= 8);
    }

    void aKilledRecordingStillOpensAndExports() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        const QString file = bench.folder.filePath("夜间.frec");
        const qint64 last = recordUntilKilled(bench, file, 90);
        QVERIFY(extentOf(Recording(file)).to > last - 1000);
        VERIFY_STATUS(cli("export --decimal , " + file + ' ' + file + ".csv"), 0);
        VERIFY_HAS(readTextFile(file + ".csv"), "ai1;ai1.current (mA);");
        VERIFY_STATUS(cli("export " + file + ' ' + file), 2);
    }

    void aFullDiskOrBadPathIsSaidAndMonitoringGoesOn() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        const QString monitor =
            cliProgram() + " monitor --json --interval 10 --count 250" + targetOf(bench, 1) + "--record ";
        // A limit on file size stands in for the full disk.
        for (const QString& command :
             {monitor + "/none/x.frec", "trap '' XFSZ; ulimit -f 120; " + monitor + bench.folder.filePath("x.frec")}) {
            const Outcome outcome = runProgram("sh", {"-c", command});
            VERIFY_STATUS(outcome, 1);
            VERIFY_HAS(outcome.errors, "Recording has stopped. Monitoring continues");
            QCOMPARE(linesOf(outcome.output).size(), 250);
        }
    }

    void rawReadsWritesAndSendsPdus() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        const QString target = targetOf(bench, 1);
        VERIFY_STATUS(cli("raw write holding 628 10.56 --as f32" + target), 0);
        QCOMPARE(cli("raw read holding 628 2 --json" + target).json().value("words"), (QJsonArray{0x4128, 0xF5C3}));
        VERIFY_HAS(cli("raw read holding 0x0B 5 --as text" + target).output, "11  400012");
        QCOMPARE(cli("raw pdu 03 02 98 00 01 --count 2 --interval 0" + target).output, "03 02 00 14\n03 02 00 14\n");
        VERIFY_STATUS(cli("raw read input 0" + target), 3);
    }

    void scanThenBackUpCompareRestoreAndReplace() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.add("MR-M4440-K", 2);
        bench.add("MR-D0808-D", 3);
        bench.add("MA7444C", 4);
        bench.add("MD44", 6);
        bench.add("MD44", 6);
        const QString project = bench.folder.filePath("柜.ferrule");
        const QJsonArray found = cli("scan --json --baud 9600,19200 --addresses 1-6 --project " + project + " --port " +
                                     bench.settings.port())
                                     .json()
                                     .value("modules")
                                     .toArray();
        QCOMPARE(found.size(), 4);
        QVERIFY(found[0]["address"] == 2 && found[0]["baud"] == 19200 && found[0]["model"] == "MR-M4440-K" &&
                found[0]["conflict"].isUndefined());
        QVERIFY(found[1]["model"].isNull() && found[1]["candidates"].toArray().contains("MR-D0808-D"));
        QVERIFY(found[3]["conflict"] == true && found[3]["model"].isNull());
        VERIFY_STATUS(cli("add " + project + targetOf(bench, 3, "MR-D0808-D")), 0);
        bench.set(4, "do2.pulse_time", 250.0);
        VERIFY_STATUS(cli("backup " + project), 0);
        bench.set(2, "ai1.offset", 7.0);
        VERIFY_STATUS(cli("compare " + project), 1);
        VERIFY_HAS(cli("restore --dry-run " + project).output, "AI1 Offset: 7 → 0");
        QCOMPARE(bench.writeAttempts(), 0);
        VERIFY_STATUS(cli("restore " + project), 0);
        VERIFY_STATUS(cli("apply-all " + project + ' ' + sourceFile("tests/stored/format-1/parameters.json")), 0);
        QCOMPARE(bench.value(2, "ai0.scale"), Value(0.2442));
        bench.line->remove(4);
        VERIFY_STATUS(cli("overview " + project), 3);
        bench.line->add(model("MA7444C"), 1);
        VERIFY_STATUS(cli("replace --address 4 " + project), 0);
        QCOMPARE(bench.value(4, "do2.pulse_time"), Value(250.0));
        QCOMPARE(cli("overview --json " + project).json().value("modules").toArray().size(), 3);
    }

    void setCommAndBench() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        const QString file = bench.folder.filePath("p.json");
        saveFile(file, R"({"format": 1, "model": "MA7444C", "parameters": {"ai1.max": 16}})");
        VERIFY_STATUS(cli("bench --count 1 " + file + targetOf(bench, 20)), 0);
        QCOMPARE(bench.value(20, "ai1.max"), Value(16.0));
        const Outcome moved = cli("set-comm --json --new-address 248 --new-baud 57600" + targetOf(bench, 20));
        VERIFY_HAS(moved.errors, "reserves addresses");
        QVERIFY(moved.json().value("address") == 248 && moved.json().value("baud") == 57600);
    }

    void calibrateComposesWithWhatIsThere() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.set(1, "ai0.offset", 100.0);
        bench.set(1, "ai0.scale", 0.5);
        const QString command = "calibrate ai0" + targetOf(bench, 1);
        VERIFY_STATUS(cli(command + "--point 200=210 --point 1800=1842 --dry-run"), 0);
        VERIFY_STATUS(cli(command + "--point 200=210 --point 1800=2600"), 2);
        VERIFY_STATUS(cli(command + "--point 200=200 --point 1800=1800"), 0);
        QCOMPARE(bench.writeAttempts(), 0);
        VERIFY_STATUS(cli(command + "--point 200=210 --point 1800=1842"), 0);
        // Raw 500 read 200, and must now read 210.
        QVERIFY(std::abs((500 - std::get<double>(bench.value(1, "ai0.offset"))) *
                             std::get<double>(bench.value(1, "ai0.scale")) -
                         210) < 0.01);
        QCOMPARE(bench.value(1, "ai0.scale"), Value(0.51));
    }

    void aTableBecomesAModelThatIsSimulatedAndRead() {
        const QTemporaryDir folder;
        const QString table = folder.filePath("表.csv");
        const QString descriptor = folder.filePath("pump.json");
        saveFile(
            table,
            encodeText("寄存器地址;功能;读写;倍率\r\n40001;AI1;只读;0,1\r\n40002;AI2;只读;0,1\r\n40010;Delay;读写\r\n",
                       Encoding::Gbk)
                .value());
        const Outcome unsure = cli("import " + table + " --id pump --output " + descriptor);
        VERIFY_STATUS(unsure, 2);
        VERIFY_HAS(unsure.errors, "--notation wire|plc");
        VERIFY_STATUS(cli("import " + table + " --id pump --notation plc --output " + descriptor), 0);
        VERIFY_STATUS(cli("check " + descriptor), 0);
        saveFile(folder.filePath("broken.json"), "{\"format\": 1,\n\"idd\": 1}");
        VERIFY_HAS(cli("check " + folder.filePath("broken.json")).errors, "broken.json, line 2: idd");
        const Server simulator(cliProgram(),
                               {"simulate", "pump@1", "--set", "1:ai2=21.5", "--descriptors", folder.path()});
        const QString target =
            " --json --model pump --address 1 --descriptors " + folder.path() + " --port " + simulator.port();
        VERIFY_STATUS(cli("write delay=9" + target), 0);
        QCOMPARE(cli("read" + target).json().value("values"), (QJsonObject{{"ai1", 0}, {"ai2", 21.5}, {"delay", 9}}));
    }
};

FERRULE_TEST(CliTest)
} // namespace ferrule::testing

#include "cli_test.moc"
