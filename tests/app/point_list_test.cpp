#include "core/files/workbook.h"
#include "devices/project/project_file.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// The point list from the command line, read and saved by a spreadsheet library that is not ours.
class PointListTest : public QObject {
    Q_OBJECT

    [[nodiscard]] QString path(const QString& name) const { return m_folder->filePath(name); }
    [[nodiscard]] ChannelSetup channel(int module, const QString& key) const {
        return loadProject(path("p.ferrule")).buses[0].modules[module].channels.value(key);
    }

    [[nodiscard]] Outcome run(const QString& command, const QString& file, const QString& more = {}) const {
        return cli(command + ' ' + path("p.ferrule") + ' ' + path(file) + ' ' + more);
    }
    [[nodiscard]] Outcome importText(const QByteArray& text, const QString& more = {}) const {
        saveFile(path("in.csv"), text);
        return run("import-points", "in.csv", more);
    }
    /// `row(station, terminal)` gives cells by their headings.
    [[nodiscard]] QString inSpreadsheet(const QString& script) const {
        const Outcome outcome = runProgram(
            PYTHON,
            {"-c",
             "import openpyxl, sys\nbook = openpyxl.load_workbook(sys.argv[1]); sheet = book.worksheets[0]\n"
             "rows = [dict(zip([c.value for c in sheet[1]], r)) for r in sheet.iter_rows(min_row=2)]\n"
             "def row(s, t): return next(r for r in rows if r['Station'].value == s and r['Terminal'].value == t)\n" +
                 script + "\nbook.save(sys.argv[1])",
             path("p.xlsx")});
        require(outcome.status == 0, outcome.errors);
        return outcome.output.trimmed();
    }

    static QStringList awkwardNames() { return {"=1+1", "007", "_x0041_ <b>&", "水位, \"高\"; 1"}; }

    std::unique_ptr<QTemporaryDir> m_folder;

private slots:
    void init() {
        m_folder = std::make_unique<QTemporaryDir>();
        ModuleSetup dosing{model("MA7444C"), 3, "Dosing"};
        for (int index = 0; index < 4; ++index)
            dosing.channels[QString("ai%1").arg(index + 1)].name = awkwardNames()[index];
        dosing.channels["ai1"].note = "two\nlines";
        ModuleSetup pumps{model("MR-M4440-K"), 1, "Pumps"};
        pumps.channels["ai0"] = {.unit = "MPa", .factor = 0.001, .scaling = Linear{1.6, 0}, .alarm = {.high = 1.234}};
        Project project;
        project.add({.endpoint = {"COM3"}}, pumps);
        project.add({.endpoint = {"COM3"}}, dosing);
        writeProjectFile(path("p.ferrule"), project);
    }

    void aWorkbookHasTheManualsAddressesAndKeepsTextAsText() {
        VERIFY_STATUS(run("export-points", "p.xlsx"), 0);
        const auto cells = [&](const QString& row, const QString& headings) {
            return inSpreadsheet(QString("print([(c.value, c.data_type) for c in map(row(%1).get, '%2'.split(','))])")
                                     .arg(row, headings));
        };
        QCOMPARE(cells("3, 'AI1'", "Name,Function,Wire address,PLC address,Data type"),
                 "[('=1+1', 's'), ('FC03', 's'), (608, 'n'), ('400609', 's'), ('f32', 's')]");
        QCOMPARE(cells("3, 'AI2'", "Name"), "[('007', 's')]");
        QCOMPARE(cells("1, 'AI0'", "Function,PLC address,Range high,Unit,Factor,High limit"),
                 "[('FC04', 's'), ('300001', 's'), (1.6, 'n'), ('MPa', 's'), (0.001, 'n'), (1.234, 'n')]");
    }

    void whatWasExportedChangesNothing() {
        const QByteArray before = bytesOfFile(path("p.ferrule"));
        for (const auto& [file, options] : {std::pair("p.xlsx", ""), std::pair("p.xlsx", "--lang zh"),
                                            std::pair("p.csv", ""), std::pair("p.csv", "--lang zh --decimal ,")}) {
            VERIFY_STATUS(run("export-points", file, options), 0);
            const Outcome back = run("import-points", file, "--json");
            VERIFY_STATUS(back, 0);
            QCOMPARE(back.json().value("changes"), QJsonArray());
            QCOMPARE(back.errors, "");
        }
        QCOMPARE(bytesOfFile(path("p.ferrule")), before);
        VERIFY_HAS(readTextFile(path("p.csv")), "'=1+1");
    }

    void aSpreadsheetsEditsAreTakenAndAScalingSaysWhatThePlcMustDo() {
        VERIFY_STATUS(run("export-points", "p.xlsx"), 0);
        std::ignore = inSpreadsheet(
            "r = row(1, 'AI0'); r['Signal'].value = '4~20mA'; r['Range low'].value = -50; r['Range high'].value = 150; "
            "r['Unit'].value = '°C'\n"
            "r['High limit'].value = 85; row(1, 'DI0')['Name'].value = 101; row(3, 'AI2')['Wire address'].value = 1\n"
            "row(3, 'AI3')['Name'].value = '_x005F_x0041_ <b>&'\n"
            "sheet.insert_rows(1); sheet['A1'] = 'Title'; sheet.merge_cells('A1:F1'); book.create_sheet('Cover', "
            "0)['A1'] = 'Cover'");
        const QByteArray before = bytesOfFile(path("p.ferrule"));
        const Outcome preview = run("import-points", "p.xlsx", "--dry-run");
        VERIFY_HAS(preview.output.simplified(), "AI0 Range high 1.6 → 150");
        VERIFY_HAS(preview.errors, "“Wire address” differs");
        QCOMPARE(bytesOfFile(path("p.ferrule")), before);
        VERIFY_STATUS(run("import-points", "p.xlsx"), 0);
        QCOMPARE(channel(0, "di0").name, "101");
        QCOMPARE(channel(1, "ai3").name, awkwardNames()[2]);
        VERIFY_STATUS(run("export-points", "p.csv"), 0);
        // The module still gives 0 to 1600.
        VERIFY_HAS(readTextFile(path("p.csv")), "4-20 mA,-50,150,°C,,85,FC04,0,300001,u16,,0.125,-50");
    }

    void aDesignersListIsReadAsPeopleSaveIt() {
        const QString text =
            "某泵站点表\n\n从站地址；通道；位号；高报；电缆\n１；AI-00；PT-101；１，５；W1\n；DI0；泵运行\n";

        const Outcome outcome = importText(encodeText(text, Encoding::Gbk).value());
        VERIFY_STATUS(outcome, 0);
        QCOMPARE(channel(0, "ai0").cable, "W1");
        QCOMPARE(channel(0, "di0").name, "泵运行");
        QVERIFY(channel(0, "ai0").name == "PT-101" && channel(0, "ai0").alarm.high == 1.5 &&
                channel(0, "ai0").scaling == (Linear{1.6, 0}));
    }

    void aRangeForAModuleThatWasNeverReadKeepsItsLimitInItsUnit() {
        VERIFY_STATUS(
            importText("Station,Terminal,Signal,Range low,Range high,Unit,High limit\n1,AI1,4-20mA,0,10,bar,8"), 0);
        QCOMPARE(channel(0, "ai1").alarm.quantity.value().unit, "bar");
        VERIFY_STATUS(run("export-points", "p.csv"), 0);
        VERIFY_HAS(readTextFile(path("p.csv")), "4-20 mA,0,10,bar,,8,FC04,1,300002,u16,,,,");
    }

    void ourOwnHeadingWinsAndAKeptApostropheIsNoChange() {
        VERIFY_STATUS(importText("Station,Terminal,Tag,Name\n1,DI0,X1,Pump"), 0);
        QCOMPARE(channel(0, "di0").name, "Pump");
        VERIFY_STATUS(run("export-points", "p.xlsx"), 0);
        std::ignore = inSpreadsheet("row(3, 'AI1')['Name'].value = chr(39) + '=1+1'");
        VERIFY_STATUS(run("import-points", "p.xlsx"), 0);
        QCOMPARE(channel(1, "ai1").name, "=1+1");
    }

    void noLineGoesToAnotherModule() {
        VERIFY_STATUS(importText("Module,Terminal,Name,Note\nPumps,DI1,CH,Max\nDosing\n,DI1,brine"), 0);
        QCOMPARE(channel(0, "di1").name + ' ' + channel(1, "di1").name, "CH brine");
        VERIFY_HAS(importText("Module,Station,Terminal,Name\nDosing,1,DI1,x").errors, "Module is “Dosing”");
    }

    void aCellCountsAsTheSheetShowsIt() {
        VERIFY_STATUS(run("export-points", "p.xlsx"), 0);
        const QString set = "def put(t, h, v, f): c = row(1, t)[h]; c.value = v; c.number_format = f\n";
        std::ignore = inSpreadsheet(
            set +
            "put('DI0', 'Name', 101, '0000'); put('DI1', 'Name', 46082, 'm-d'); put('DI2', 'Name', True, 'General')");
        VERIFY_STATUS(run("import-points", "p.xlsx"), 0);
        QCOMPARE((QStringList{channel(0, "di0").name, channel(0, "di1").name, channel(0, "di2").name}),
                 (QStringList{"0101", "2026-03-01", "TRUE"}));
        std::ignore = inSpreadsheet(set + "put('AI0', 'High limit', 0.8, '0%')");
        VERIFY_HAS(run("import-points", "p.xlsx").errors, "“80%” is not a number");
    }

    void aListWithAMistakeChangesNothing_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("cause");
        QTest::newRow("terminal") << "3,AI0,x"
                                  << "has no terminal “AI0”";
        QTest::newRow("station") << "9,AI1,x"
                                 << "Station is “9”";
        QTest::newRow("twice") << "1,DI0,y"
                               << "already on line 2";
        QTest::newRow("number") << "1,AI0,x,0,1.6,MPa,,\"1,500\""
                                << "could mean 1500 or 1.500";
        QTest::newRow("number like the stored one") << "1,AI0,x,0,\"1,600\",MPa"
                                                    << "could mean 1600";
        QTest::newRow("limits") << "1,AI0,x,0,1.6,MPa,1,0.5"
                                << "must be below";
        QTest::newRow("one end") << "1,AI0,x,0,,MPa"
                                 << "both ends";

        QTest::newRow("formula") << "3,AI1,#REF!"
                                 << "a formula error";
    }

    void aListWithAMistakeChangesNothing() {
        QFETCH(QString, line);
        QFETCH(QString, cause);
        const QByteArray before = bytesOfFile(path("p.ferrule"));
        const Outcome outcome = importText(
            "Station,Terminal,Name,Range low,Range high,Unit,Low limit,High limit\n1,DI0,good\n" + line.toUtf8());
        VERIFY_STATUS(outcome, 2);
        VERIFY_HAS(outcome.errors, "Line 3: ");
        VERIFY_HAS(outcome.errors, cause);
        QCOMPARE(bytesOfFile(path("p.ferrule")), before);
    }

    void otherAndOversizedFilesAreRefusedByName() {
        VERIFY_HAS(importText(QByteArray::fromHex("D0CF11E0A1B11AE1")).errors, ".xls workbook");
        VERIFY_STATUS(run("export-points", "p.ods"), 2);
        runProgram(PYTHON, {"-c",
                            "import sys, zipfile\nzipfile.ZipFile(sys.argv[1], 'w', "
                            "8).writestr('xl/_rels/workbook.xml.rels', ' ' * 70_000_000)",
                            path("big.xlsx")});
        VERIFY_HAS(run("import-points", "big.xlsx").errors, "Unpacked, the workbook is larger than");
    }

    void aDamagedWorkbookIsRefusedOrReadWhole() {
        VERIFY_STATUS(run("export-points", "p.xlsx"), 0);
        const QByteArray whole = bytesOfFile(path("p.xlsx"));
        const QList<TextRow> rows = readWorkbook(path("p.xlsx")).constFirst().rows;
        std::mt19937 random(1);
        int refusals = 0;
        for (int round = 0; round < 150; ++round) {
            QByteArray damaged = whole;
            const auto place = static_cast<qsizetype>(random() % whole.size());
            round % 3 == 0 ? damaged.truncate(place) : void(damaged[place] = static_cast<char>(~whole[place]));
            saveFile(path("d.xlsx"), damaged);
            QList<TextRow> read = rows;
            refusals += errorOf([&] { read = readWorkbook(path("d.xlsx")).constFirst().rows; }).isEmpty() ? 0 : 1;
            QVERIFY(std::ranges::equal(read, rows, {}, &TextRow::cells, &TextRow::cells));
        }
        QVERIFY(refusals > 50);
    }

    void aFullDiskLeavesTheOldList() {
        for (const QString& file : {path("p.xlsx"), path("p.csv")}) {
            saveFile(file, "old");
            const Outcome outcome = runProgram("sh", {"-c", R"(trap '' XFSZ; ulimit -f 1; exec "$@")", "sh",
                                                      cliProgram(), "export-points", path("p.ferrule"), file});
            QVERIFY(outcome.status != 0);
            VERIFY_HAS(outcome.errors, file);
            QCOMPARE(bytesOfFile(file), "old");
        }
    }
};

FERRULE_TEST(PointListTest)
} // namespace ferrule::testing

#include "point_list_test.moc"
