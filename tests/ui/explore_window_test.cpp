#include "devices/model/import/import.h"
#include "devices/operation/explore/device_map.h"
#include "tests/support/window.h"
#include <QClipboard>

namespace ferrule::testing {

class ExploreWindowTest : public QObject {
    Q_OBJECT

    static void addSensor(const TestBench& bench) {
        const QJsonArray points{
            QJsonObject{{"name", "a"}, {"role", "identity"}, {"table", "input"}, {"address", 0}},
            QJsonObject{{"name", "b"}, {"role", "identity"}, {"table", "input"}, {"address", 1}},
            QJsonObject{{"name", "c"}, {"role", "identity"}, {"address", 100}, {"type", "f32"}},
            QJsonObject{{"name", "d"}, {"role", "identity"}, {"table", "discrete"}, {"address", 0}}};
        bench.line->add(modelOf({{"format", 1}, {"id", "sensor"}, {"points", points}}), 1, bench.settings.line);
        bench.setWords(1, {Table::Input, 0, 2}, {551, 235});
        bench.setWords(1, {Table::Holding, 100, 2}, {0xF5C3, 0x4128});
    }

    static bool isLit(const Window& window, int row) {
        const auto* list = window.find<QTableView>("registers");
        const QRect cell = list->visualRect(list->model()->index(row, 6));
        return list->viewport()->grab().toImage().pixel(cell.right() - 2, cell.center().y()) ==
               tintOf(Tone::Warning).rgb();
    }

private slots:
    void anUnknownDeviceIsExploredNamedAndKept_data() {
        QTest::addColumn<Language>("language");
        QTest::newRow("en") << Language::English;
        QTest::newRow("zh") << Language::Chinese;
    }

    void anUnknownDeviceIsExploredNamedAndKept() {
        QFETCH(Language, language);
        TestBench bench(LinkKind::RtuOverTcp);
        addSensor(bench);
        const QString file = bench.folder.filePath("plant.ferrule");
        {
            Window window(language);
            window.openPort(bench);
            window.trigger("exploreAction");
            window.click("explore");
            VERIFY_SAYS(window, "questionText", exploringWarning().shown());
            QCOMPARE(bench.line->requestCount(), 0);
            window.click("confirm");
            VERIFY_SAYS(window, "registers", "300002 | 00EB | 235");
            VERIFY_SAYS(window, "registers", "400102 | 4128");
            window.click("stop");
            QVERIFY(window.closes("stop"));

            window.click("onlyChanged");
            bench.setWords(1, {Table::Discrete, 0, 1}, {1});
            VERIFY_SAYS(window, "registers", "100001 | 0001 | 1 | 1");
            QVERIFY(!window.textOf("registers").contains("235"));
            bench.setWords(1, {Table::Discrete, 0, 1}, {0});
            QVERIFY(eventually([&] { return isLit(window, 0); }));
            window.click("onlyChanged");
            QVERIFY(!isLit(window, 1));

            window.type("displayShows", "23,5 °C", true);
            VERIFY_SAYS(window, "matches", "i16 | ×0.1");
            VERIFY_SCREEN(window, "explore");
            window.click("nameValue");
            window.type("valueName", "<b>水温");
            VERIFY_SAYS(window, "valueNow", "23.5 °C");
            VERIFY_SCREEN(window, "name-value");
            window.click("ok");
            VERIFY_SAYS(window, "input1", "23.5 °C");
            VERIFY_SAYS(window, "registers", "235 |  | <b>水温");

            const auto firstSample = [&] {
                return window.services()
                    .history
                    .rowsOf(window.workspace().modules().constFirst(), "input1",
                            {0, std::numeric_limits<qint64>::max()})
                    .value(0)
                    .time;
            };
            const qint64 trendStart = firstSample();
            window.type("displayShows", "10.56", true);
            window.clickRow("matches", "f32 cdab");
            window.click("nameValue");
            window.type("valueName", "Flow");
            window.click("ok");
            VERIFY_SAYS(window, "flow", "10.56");
            QCOMPARE(firstSample(), trendStart);
            VERIFY_SCREEN(window, "named-values");
            window.pick("flowMenu", "correctItem");
            window.type("modelId", "TH-1");
            window.click("save");
            VERIFY_SAYS(window, "banner",
                        shown("The project's own descriptor is corrected, and its modules now use it. Save the project "
                              "to keep the change."));
            window.click("close");
            window.trigger("saveAction");
            window.chooseFile(file);
            QVERIFY(eventually([&] { return QFile::exists(file); }));
        }
        bench.setWords(1, {Table::Input, 1, 1}, {0xFF9C});

        Window window(language);
        window.main().openFile(file);
        window.clickRow("navigation", "TH-1");
        window.click("openPort");
        VERIFY_SAYS(window, "input1", "-10.0 °C");
        QCOMPARE(bench.writes(1), QStringList());
    }

    void severalBlocksAreWatchedAtOnceAndAFailedReadIsAGap() {
        TestBench bench(LinkKind::RtuOverTcp);
        addSensor(bench);
        Window window;
        window.openPort(bench);
        window.click("registersTool");
        window.type("rawStart", "100");
        window.type("rawCount", "2");
        window.click("rawRead");
        VERIFY_SAYS(window, "registers", "400101 | F5C3");
        window.type("rawPdu", "01 04 00 00 00 02 71 CB");
        window.click("rawSend");
        VERIFY_SAYS(window, "rawBanner", "This is a whole frame");
        VERIFY_SAYS(window, "registers", "235 (stale)");
        window.type("displayShows", "23.5", true);
        VERIFY_SAYS(window, "findOutcome", "No live value matches");
        window.click("rawRepeat");
        bench.setWords(1, {Table::Input, 1, 1}, {236});
        bench.setWords(1, {Table::Holding, 100, 1}, {7});
        VERIFY_SAYS(window, "registers", "| 236 | 1");
        VERIFY_SAYS(window, "registers", "| 7 | 1");

        window.type("rawUnit", "2");
        QVERIFY(eventually([&] { return window.textOf("registers").isEmpty(); }));
        window.type("rawUnit", "1");
        VERIFY_SAYS(window, "registers", "| 236 |");
        window.find<QTableView>("registers")->selectAll();
        window.click("nameValue");
        VERIFY_SAYS(window, "holding101", "16680");
        VERIFY_SAYS(window, "input0", "551");

        bench.line->remove(1);
        VERIFY_SAYS(window, "registers", "300002 | — | —");
    }

    void aPastedTableIsTriedAndCorrectedWithOneClick_data() { anUnknownDeviceIsExploredNamedAndKept_data(); }

    void aPastedTableIsTriedAndCorrectedWithOneClick() {
        QFETCH(Language, language);
        TestBench bench(LinkKind::QtSerial);
        addSensor(bench);
        Window window(language);
        window.openPort(bench);
        QGuiApplication::clipboard()->setText(
            "名称\t数据区\t地址\t类型\t单位\t读写\n湿度\tinput\t1\tuint16\t0.1%RH\tR\n"
            "温度\tinput\t2\tint16\t0.1℃\tR\n流量\tholding\t101\tfloat\t\tR\n");
        window.trigger("importAction");
        window.click("pasteTable");
        VERIFY_SAYS(window, "trial", shown("addresses one lower"));
        VERIFY_SAYS(window, "importedPoints", shown("refused"));
        VERIFY_SCREEN(window, "import-trial");
        window.click("trialAction");
        VERIFY_SAYS(window, "trial", shown("The device gives a plausible value for every point."));
        QVERIFY(window.find<QCheckBox>("otherOrder")->isChecked());
        VERIFY_SAYS(window, "importedPoints", "10.56");
        VERIFY_SAYS(window, "importNotes", shown("The word order is not given. Low word first was chosen."));
        VERIFY_SAYS(window, "importedPoints", "23.5");
        window.click("otherOrder");
        VERIFY_SAYS(window, "importedPoints", shown("implausible"));
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void theValuesOfABuiltInModelAreNotRenamed() {
        TestBench bench(LinkKind::RtuOverTcp);
        bench.add("M-4001", 1);
        Window window;
        window.connectTo(bench, "M-4001");
        window.click("registersTool");
        window.click("rawRead");
        window.clickRow("registers", "400002");
        window.click("nameValue");
        window.click("ok");
        VERIFY_SAYS(window, "banner", "Address 1 is listed as a M-4001");
    }
};

FERRULE_TEST(ExploreWindowTest)
} // namespace ferrule::testing

#include "explore_window_test.moc"
