#include "core/files/text_file.h"
#include "devices/project/project_file.h"
#include "tests/support/programs.h"
#include <QImage>
#include <QRegularExpression>
#include <bit>

namespace ferrule::testing {

/// From a designer's list to modules that hold it, and on to the hand-over, on the command line.
class PlanTest : public QObject {
    Q_OBJECT

    std::optional<TestBench> m_bench;

    [[nodiscard]] QString path(const QString& name) const { return m_bench->folder.filePath(name); }
    [[nodiscard]] QString project() const { return ' ' + path("p.ferrule") + ' '; }
    [[nodiscard]] ModuleSetup listed(int index) const { return loadProject(path("p.ferrule")).buses[0].modules[index]; }
    [[nodiscard]] QString inProject(int address) const { return targetOf(*m_bench, address) + "--project" + project(); }

    void create(const QString& lines) const {
        saveFile(path("list.csv"), ("站号,型号,端子,位号,测点名称,信号类型,量程,单位\n" + lines).toUtf8());
        const Outcome made = cli("import-points" + project() + path("list.csv") + " --create --baud 115200 --port " +
                                 m_bench->settings.port());
        require(made.status == 0, made.errors);
    }

    /// A minimum or maximum of the MA7444C's first input, which its manual has as floats at 620 and 628.
    [[nodiscard]] double endAt(int address, int holding) const {
        const Words words = m_bench->words(address, {Table::Holding, holding, 2});
        return std::bit_cast<float>(static_cast<quint32>(words[0]) << 16 | words[1]);
    }

    void calibrateDosing() const {
        require(cli("calibrate ai1 --point 0.41=0.4 --point 1.22=1.2" + inProject(3)).status == 0, "not calibrated");
    }

    void deployDosing() {
        m_bench->add("MA7444C", 3);
        create("3,MA7444C,AI1,PT-1,,4-20mA,0~1.6,MPa");
        require(cli("deploy" + project()).status == 0, "not deployed");
    }

private slots:
    void init() {
        QDir(Journal::defaultFolder()).removeRecursively();
        m_bench.emplace(LinkKind::QtSerial);
    }

    void aListBecomesModulesThatHoldIt() {
        m_bench->add("MR-M4440-K", 1);
        m_bench->add("MA7444C", 3);
        m_bench->add("MD44", 6);
        m_bench->set(1, "do1", true);
        create("3#,MA7444C,AI1,AT-301,pH,0-20mA,-2~14,pH\n1#,MR-M4440-K,AI0,PT-101,出口压力,4～20mA "
               "DC,0~1.6,MPa\n2,MA7444C,DI1\n6,MA7444C,DI1");
        VERIFY_STATUS(cli("plan" + project() + "--address 1 ai2.input_type=0-20mA"), 0);
        QCOMPARE(m_bench->line->requestCount(), 0);

        const Outcome status = cli("status --json" + project());
        VERIFY_STATUS(status, 1);
        QStringList states;
        for (const auto& module : status.json().value("modules").toArray())
            states << module.toObject().value("state").toString();
        QCOMPARE(states, (QStringList{"differs", "differs", "missing", "other-model"}));
        VERIFY_HAS(cli("deploy --dry-run --addresses 1" + project()).output,
                   "AI0 PT-101 出口压力: 1–5 V, not scaled → 4–20 mA = 0 to 1.6 MPa");
        QCOMPARE(m_bench->writeAttempts(), 0);

        VERIFY_STATUS(cli("deploy" + project()), 3);
        QCOMPARE(endAt(3, 620), -2.0);
        QCOMPARE(endAt(3, 628), 14.0);
        QCOMPARE(m_bench->words(3, {Table::Holding, 668, 1}), Words{1});
        m_bench->line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 12); });
        QVERIFY(eventually([&] { return std::abs(m_bench->words(1, {Table::Input, 0, 1}).constFirst() - 800) <= 1; }));
        QCOMPARE(m_bench->value(1, "do1"), Value(true));
        QCOMPARE(m_bench->writes(6), QStringList());

        const qsizetype writes = m_bench->writeAttempts();
        VERIFY_STATUS(cli("deploy --addresses 1,3" + project()), 0);
        VERIFY_STATUS(cli("status --addresses 1,3" + project()), 0);
        QCOMPARE(m_bench->writeAttempts(), writes);
    }

    void aNewRangeKeepsTheCorrection_data() {
        QTest::addColumn<double>("high");
        QTest::newRow("another range") << 2.5;
        QTest::newRow("as near as a calibration") << 1.5;
    }

    void aNewRangeKeepsTheCorrection() {
        QFETCH(double, high);
        deployDosing();
        calibrateDosing();
        const double low = endAt(3, 620);
        const double top = endAt(3, 628);
        QVERIFY(top < 1.59);
        VERIFY_STATUS(cli("status" + project()), 0);
        for (const double end : {high, 4.0}) {
            create(QString("3,MA7444C,AI1,PT-1,,4-20mA,0~%1,MPa").arg(end));
            VERIFY_STATUS(cli("status" + project()), 1);
            VERIFY_HAS(cli("deploy" + project()).output, "the calibration is kept");
            QVERIFY(std::abs(endAt(3, 620) - low * end / 1.6) < 1e-5 &&
                    std::abs(endAt(3, 628) - top * end / 1.6) < 1e-5);
            VERIFY_STATUS(cli("status" + project()), 0);
        }
    }

    void aSmallChangeFromOutsideIsNoCalibration() {
        deployDosing();
        m_bench->set(3, "ai1.max", 1.5731);
        VERIFY_STATUS(cli("status" + project()), 1);
        VERIFY_STATUS(cli("deploy" + project()), 0);
        QCOMPARE(endAt(3, 628), static_cast<double>(1.6F));
    }

    void aSpareGetsWhatWasWrittenSinceTheBackupButNoCalibration() {
        deployDosing();
        calibrateDosing();
        m_bench->set(3, "ai4.filter_count", 9.0);
        VERIFY_STATUS(cli("backup" + project()), 0);
        VERIFY_STATUS(cli("write ai2.filter_count=7 ai3.max=123.45 do1=on" + inProject(3)), 0);
        VERIFY_STATUS(cli("set-comm --new-address 8" + inProject(3)), 0);
        VERIFY_STATUS(cli("status" + project()), 0);

        m_bench->line->remove(8);
        m_bench->line->add(model("MA7444C"), 1, LineSettings{9600});
        m_bench->setWords(1, {Table::Holding, 2, 2}, {0, 99});
        VERIFY_STATUS(cli("replace --address 8" + project()), 0);
        QCOMPARE((QList{m_bench->value(8, "ai2.filter_count"), m_bench->value(8, "ai4.filter_count"),
                        m_bench->value(8, "do1")}),
                 (QList<Value>{7.0, 9.0, false}));
        QCOMPARE((QList{endAt(8, 620), endAt(8, 628), endAt(8, 632)}), (QList<double>{0, 1.6F, 123.45F}));
        VERIFY_STATUS(cli("status" + project()), 0);
    }

    void aFreshModuleNeedsNoFileAndThreeAreAClash() {
        create("2,MA7444C,AI1,,,4-20mA,0~10,bar");
        for (int count = 0; count < 3; ++count)
            m_bench->line->add(model("MA7444C"), 1, LineSettings{9600});
        const Outcome clash = cli("replace --address 2" + project());
        VERIFY_HAS(clash.errors, "Address conflict");
        QVERIFY(!clash.errors.contains("termination"));
        QCOMPARE(m_bench->writeAttempts(), 0);
        while (m_bench->line->has(1))
            m_bench->line->remove(1);
        m_bench->line->add(model("MA7444C"), 1, LineSettings{9600});
        VERIFY_STATUS(cli("replace --address 2" + project()), 0);
        QCOMPARE(endAt(2, 628), 10.0);
        QVERIFY(listed(0).formerHardware.isEmpty());
        VERIFY_STATUS(cli("status" + project()), 0);
    }

    void undoingLeavesTheRestOfThePlanAlone() {
        m_bench->add("MA7444C", 3);
        create("3,MA7444C,AI1,,,4-20mA,0~1.6,MPa");
        VERIFY_STATUS(cli("plan" + project() + "--address 3 ai3.filter_count=50"), 0);
        VERIFY_STATUS(cli("write ai2.filter_count=7" + inProject(3)), 0);
        VERIFY_STATUS(cli("undo" + inProject(3)), 0);
        VERIFY_STATUS(cli("deploy" + project()), 0);
        QCOMPARE((QList{m_bench->value(3, "ai2.filter_count"), m_bench->value(3, "ai3.filter_count")}),
                 (QList<Value>{20.0, 50.0}));
        QCOMPARE(static_cast<float>(endAt(3, 628)), 1.6F);
    }

    void aRangeThatIsNotWrittenYetIsShownAndOutlivesAFile() {
        m_bench->add("MA7444C", 3);
        m_bench->line->with(3, [](SimulatedModule& module) { module.setSignal("ai1", 12); });
        create("3,MA7444C,AI1,,,4-20mA,0~1.6,MPa");
        VERIFY_HAS(cli("overview" + project()).output, "0.800 MPa");
        VERIFY_STATUS(cli("save " + path("f.json") + inProject(3)), 0);
        VERIFY_STATUS(cli("apply " + path("f.json") + inProject(3)), 0);
        VERIFY_STATUS(cli("deploy" + project()), 0);
        QCOMPARE(static_cast<float>(endAt(3, 628)), 1.6F);
    }

    void aListPutsItsRangeBackAfterAnUndo() {
        deployDosing();
        for (const char* next : {"undo", "status"}) {
            create("3,MA7444C,AI1,,,4-20mA,0~2.5,MPa");
            VERIFY_STATUS(cli("deploy" + project()), 0);
            QCOMPARE(endAt(3, 628), 2.5);
            VERIFY_STATUS(cli(next + (next == QString("undo") ? inProject(3) : project())), 0);
        }
    }

    void aModuleIsAsPlannedAfterAWriteOfOneEnd() {
        deployDosing();
        calibrateDosing();
        VERIFY_STATUS(cli("write ai1.max=2.5" + inProject(3)), 0);
        VERIFY_STATUS(cli("status" + project()), 0);
    }

    void coefficientsThatMayBeACalibrationFromElsewhereAreNamed() {
        deployDosing();
        m_bench->set(3, "ai1.max", 1.58317);
        VERIFY_HAS(cli("deploy --dry-run" + project()).output, "calibration made with another tool");
    }

    void aListOfTagsKeepsTheNames() {
        create("3,MA7444C,AI1,,Outlet pressure");
        saveFile(path("tags.csv"), "Station,Terminal,Tag\n3,AI1,PT-101");
        VERIFY_STATUS(cli("import-points" + project() + path("tags.csv")), 0);
        QCOMPARE(listed(0).channels.value("ai1").tagAndName(), "PT-101 Outlet pressure");
    }

    void aNewTypeNeverMovesALiveOutput() {
        m_bench->add("M-4001", 4);
        m_bench->setWords(4, {Table::Holding, 0, 1}, {5000});
        create("4,M-4001,AO0,,,0-20mA,0~50,Hz\n4,,AO1,,,0-5V");
        const Outcome outcome = cli("deploy" + project());
        VERIFY_STATUS(outcome, 1);
        VERIFY_HAS(outcome.output, "AO0 is at 12");
        QCOMPARE(m_bench->line->with(4, [](SimulatedModule& module) { return module.outputSignal("ao0"); }), 12.0);
        QCOMPARE(m_bench->writes(4), QStringList{"10 75 31 00 01 02 00 03"});
    }

    void aParameterFileCarriesItsUnits() {
        deployDosing();
        m_bench->add("MA7444C", 4);
        create("4,MA7444C,DI1\n5,MA7444C,AI2,,,4-20mA,0~5,m");
        VERIFY_STATUS(cli("save " + path("f.json") + inProject(3)), 0);
        VERIFY_STATUS(cli("apply " + path("f.json") + inProject(4)), 0);
        QCOMPARE(listed(1).channels["ai1"].unit, "MPa");
        VERIFY_STATUS(cli("status --addresses 3-4" + project()), 0);
        const QJsonObject plan = cli("plan --json --address 5 --file " + path("f.json") + project()).json();
        QVERIFY(plan["ranges"]["ai1"]["unit"] == "MPa" && plan["ranges"]["ai2"]["unit"] == "m" &&
                plan["values"]["ai2.max"] == 5);
    }

    void aPlanIsEditedCopiedAndGuarded() {
        create(
            "1,MR-M4440-K,AI0,,,4-20mA,0~1.6,MPa\n2,MR-M4440-K,AI0,,,4-20mA,0~10,bar\n1,MR-M4440-K,AI2,,,4-20mA,0~5,m");
        VERIFY_STATUS(cli("plan" + project() + "--address 1 --copy-to 1-31 timeout=3000 do0.on_timeout=off"), 0);
        VERIFY_STATUS(cli("plan" + project() + "--address 2 timeout="), 0);
        const QJsonObject copy = cli("plan" + project() + "--address 2 --json").json();
        QVERIFY(copy["values"]["do0.on_timeout"] == "off" && copy["values"]["timeout"].isUndefined() &&
                copy["ranges"]["ai0"]["unit"] == "bar" && copy["ranges"]["ai2"].isUndefined());
        const QByteArray before = bytesOfFile(path("p.ferrule"));
        for (const char* wrong : {"do0=on", "ai0=1", "timeout=-1", "ai0.input_type=9V", "nothing=1"})
            VERIFY_STATUS(cli("plan" + project() + "--address 1 ai1.filter=none " + wrong), 2);
        QCOMPARE(bytesOfFile(path("p.ferrule")), before);
    }

    void anOldProjectsPlanIsItsBackupInUseUntilItIsEdited() {
        const ModuleSetup stored = loadProject(sourceFile("tests/stored/format-2/project.ferrule")).buses[0].modules[0];
        m_bench->add("MA7444C", 1);
        const Values backedUp = stored.backupInUse()->parameters.applicable();
        for (const auto& [key, value] : backedUp.asKeyValueRange())
            m_bench->set(1, key, value);
        QJsonObject old =
            QJsonDocument::fromJson(bytesOfFile(sourceFile("tests/stored/format-2/project.ferrule"))).object();
        QJsonObject bus = old["buses"].toArray().first().toObject();
        bus["port"] = m_bench->settings.port();
        bus["baud"] = 115200;
        bus["modules"] = QJsonArray{bus["modules"].toArray().first()};
        old["buses"] = QJsonArray{bus};
        saveFile(path("p.ferrule"), QJsonDocument(old).toJson());

        VERIFY_STATUS(cli("deploy" + project()), 0);
        QCOMPARE(m_bench->writeAttempts(), 0);
        m_bench->set(1, "ai3.filter_count", 77.0);
        VERIFY_STATUS(cli("status" + project()), 1);
        VERIFY_STATUS(cli("backup" + project()), 0);
        VERIFY_STATUS(cli("status" + project()), 0);
        VERIFY_STATUS(cli("plan" + project() + "--address 1 ai3.filter_count=5"), 0);
        VERIFY_STATUS(cli("backup" + project()), 0);
        VERIFY_STATUS(cli("deploy" + project()), 0);
        QCOMPARE(m_bench->writes(1), QStringList{"06 02 9A 00 05"});
    }

    void theHandOverSaysWhatTheModulesHoldNow() {
        deployDosing();
        calibrateDosing();
        m_bench->add("MD44", 2);
        create("2,MD44,DI0,,℃ switch");
        VERIFY_STATUS(cli("write ai2.filter_count=4321" + inProject(3)), 0);
        const auto handOver = [&] {
            return runProgram("env", {"-u", "DISPLAY", "-u", "QT_QPA_PLATFORM", cliProgram(), "hand-over",
                                      path("p.ferrule"), path("out"), "--json"});
        };
        const auto text = [&] {
            return runProgram("pdftotext", {"-layout", path("out/commissioning-record.pdf"), "-"}).output.simplified();
        };
        Project checked = loadProject(path("p.ferrule"));
        for (ModuleSetup& module : checked.buses[0].modules) {
            // Typed points leave a calibration with no verdict.
            module.channels["ai1"].isSpare = module.address == 3;
            module.channels.removeIf([&](const QMap<QString, ChannelSetup>::iterator& channel) {
                return module.model->find(channel.key()) == nullptr;
            });
            for (const QString& key : module.keysToCheck())
                module.channels[key].check = {CheckResult::Verdict::Pass, {}, QDateTime::currentDateTime()};
        }
        writeProjectFile(path("p.ferrule"), checked);
        const qsizetype writes = m_bench->writeAttempts();
        VERIFY_STATUS(handOver(), 0);
        for (const char* part :
             {"Overall verdict: PASS", "4321", "115200 8N1", "Document number CR-", "Stamp", "Owner (signature"})
            VERIFY_HAS(text(), part);
        QVERIFY(text().indexOf("MD44, address 2") < text().indexOf("MA7444C, address 3"));
        QCOMPARE(
            runProgram(PYTHON, {"-c", "import openpyxl, sys; print(openpyxl.load_workbook(sys.argv[1]).sheetnames)",
                                path("out/commissioning-record.xlsx")})
                .output.trimmed(),
            "['Record', 'Point list', 'Settings']");
        QCOMPARE(
            cli("import-points --json " + path("out/project.ferrule") + ' ' + path("out/commissioning-record.xlsx"))
                .json()
                .value("changes"),
            QJsonArray());

        m_bench->set(3, "ai2.filter_count", 55.0);
        m_bench->line->remove(2);
        saveFile(path("out/commissioning-record.xlsx"), "the customer's edits");
        VERIFY_STATUS(handOver(), 1);
        for (const char* part : {"Overall verdict: FAIL", "is 55, but the plan has 4321", "Cannot be read"})
            VERIFY_HAS(text(), part);
        QCOMPARE(
            bytesOfFile(path(QDir(path("")).entryList({"out.earlier-*"}).constFirst() + "/commissioning-record.xlsx")),
            "the customer's edits");
        QCOMPARE(m_bench->writeAttempts(), writes);
    }

    void degreesCelsiusArePrintedOnAChineseSystem() {
        m_bench->add("MA7444C", 3);
        create("3,MA7444C,AI1,TT-1,,4-20mA,0~150,℃");
        VERIFY_STATUS(runProgram("env", {"LC_ALL=", "LANG=zh_CN.UTF-8", "FC_LANG=zh-cn", cliProgram(), "hand-over",
                                         path("p.ferrule"), path("out")}),
                      1);
        const QString pdf = path("out/commissioning-record.pdf");
        static const QRegularExpression word(
            R"re(xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">℃<)re");
        const auto box = word.match(runProgram("pdftotext", {"-l", "1", "-bbox", pdf, "-"}).output);
        QVERIFY(box.hasMatch());
        VERIFY_STATUS(runProgram("pdftoppm", {"-r", "288", "-gray", "-singlefile", pdf, path("page")}), 0);
        const auto corner = [&](int first) {
            return 4 * QPointF(box.captured(first).toDouble(), box.captured(first + 1).toDouble());
        };
        const QImage sign = QImage(path("page.pgm")).copy(QRectF(corner(1), corner(3)).toRect().adjusted(4, 4, -4, -4));
        QImage blank = sign;
        blank.fill(Qt::white);
        QVERIFY(!sign.isNull() && sign != blank);
    }

    void theHandOverHasTheCertificates() {
        deployDosing();
        calibrateDosing();
        const QJsonArray certificates =
            cli("hand-over --json" + project() + path("out")).json().value("certificates").toArray();
        QCOMPARE(certificates.size(), 1);
        VERIFY_HAS(runProgram("pdftotext", {certificates.first().toString(), "-"}).output, "MA7444C");
    }
};

FERRULE_TEST(PlanTest)
} // namespace ferrule::testing

#include "plan_test.moc"
