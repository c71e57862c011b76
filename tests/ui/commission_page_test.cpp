#include "core/files/text_file.h"
#include "core/text/encoding.h"
#include "tests/support/programs.h"
#include "tests/support/window.h"
#include <QApplication>
#include <QScopeGuard>

namespace ferrule::testing {

/// The four steps of Commission, in the real window.
class CommissionPageTest : public QObject {
    Q_OBJECT

    static void importList(Window& window, const TestBench& bench, const QString& lines) {
        const QString file = bench.folder.filePath("list.csv");
        saveFile(
            file,
            encodeText("站号,型号,端子,位号,测点名称,信号类型,量程,单位,高报,高高报\n" + lines, Encoding::Gbk).value());
        window.trigger("pointListAction");
        window.click("importPoints");
        window.chooseFile(file);
    }

    static void apply(const TestBench& bench, int address, const QString& input, double level) {
        bench.line->with(address, [&](SimulatedModule& module) { module.setSignal(input, level); });
    }

    /// Returns when the window has polled the module a few more times.
    static void awaitCycles(const TestBench& bench) {
        const qint64 enough = bench.line->requestCount() + 6;
        require(eventually([&] { return bench.line->requestCount() > enough; }), "not polled");
    }

private slots:
    void aListIsWrittenWithOneImportAndOneConfirmation_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("English") << false;
        QTest::newRow("Chinese") << true;
    }

    void aListIsWrittenWithOneImportAndOneConfirmation() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.add("MA7444C", 3);
        bench.add("M-4001", 4);
        Window window(isChinese ? Language::Chinese : Language::English);
        window.openPort(bench);
        importList(window, bench,
                   "1,MR-M4440-K,AI0,PT-101,Outlet,4-20mA,0~1.6,MPa,1.2,1.4\n3,MA7444C,AI1,TT-301,Water,4-20mA,-50~150,"
                   "℃\n,,DI4,,spare\n4,M-4001,AO0,SC-401,Drive,4-20mA,0~50,Hz\n5,MD44,DO0,,Gate");
        VERIFY_SAYS(window, "importSummary", shown("New modules: %1.").arg(4));
        VERIFY_SCREEN(window, "commission-import");
        window.click("takePoints");
        VERIFY_SAYS(window, "pointListStep", shown("%1 points, %2 spare").arg("40", "1"));
        VERIFY_SCREEN(window, "cabinet-point-list");
        window.click("modulesStep");
        VERIFY_SAYS(window, "writePlan", shown("Write the plan to %1 modules…").arg(2));
        VERIFY_SAYS(window, "moduleStates", shown("No answer"));
        VERIFY_SCREEN(window, "cabinet-commission");
        window.click("writePlan");
        VERIFY_SAYS(window, "results", "150 ℃");
        VERIFY_SCREEN(window, "commission-preview");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("write");
        VERIFY_SAYS(window, "banner", shown("Done: %1. Failed: %2.").arg("2", "0"));
        window.click("close");
        VERIFY_SAYS(window, "modulesStep", shown("%1 of %2 as planned").arg("3", "4"));
        QCOMPARE(bench.value(3, "ai1.min"), Value(-50.0));

        apply(bench, 1, "ai0", 19);
        window.clickRow("navigation", "1 MR-M4440-K");
        VERIFY_SAYS(window, "ai0Alarm", shown("HIGH-HIGH"));
        window.clickRow("navigation", "4 M-4001");
        window.type("ao0Number", "25", true);
        VERIFY_SAYS(window, "ao0", "25.00 Hz");
        QCOMPARE(bench.words(4, {Table::Holding, 0, 1}), Words{5000});
        VERIFY_SCREEN(window, "output-in-hertz");
        window.trigger("checkoutAction");
        window.clickRow("terminals", "SC-401");
        window.click("checkTerminal");
        window.click("start");
        QVERIFY(eventually([&] { return window.find("pass")->isEnabled(); }));
        QVERIFY(std::ranges::any_of(window.top()->findChildren<QLabel*>(),
                                    [](const QLabel* label) { return label->text().contains("25.00 Hz"); }));
        window.click("pass");
        QVERIFY(window.closes("runDialog"));

        window.trigger("handOverAction");
        VERIFY_SAYS(window, "openItems", "5 MD44");
        VERIFY_SCREEN(window, "cabinet-hand-over");
    }

    void aColumnAndTheEncodingCanBeChosen() {
        TestBench bench(LinkKind::QtSerial);
        const QString file = bench.folder.filePath("list.csv");
        saveFile(file, "Station;Model;Terminal;Text\n2;MD44;DI0;\xC4\xE0\xE2");
        Window window;
        window.click("welcomeImport");
        window.chooseFile(file);
        window.choose("pointEncoding", window.find<QComboBox>("pointEncoding")->findText("windows-1251"));
        window.choose("column4", window.find<QComboBox>("column4")->findText("Name"));
        VERIFY_SAYS(window, "pointChanges", "Name |  | Дав");
        window.click("takePoints");
        VERIFY_SAYS(window, "pointList", "Дав");
        auto* table = window.find<QTableView>("pointList");
        table->selectionModel()->select({table->model()->index(1, 0), table->model()->index(3, 2)},
                                        QItemSelectionModel::Select);
        window.click("toggleSpare");
        VERIFY_SAYS(window, "checkoutStep", "0 of 5 passed");
    }

    void thePlanFollowsAWriteOrTakesWhatTheModuleHolds() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        window.connectTo(bench, "MA7444C");
        window.openTab(Tab::Parameters);
        window.editParameter("ai2.filter_count", "17");
        window.click("writeParameters");
        window.click("write");
        VERIFY_SAYS(window, "parameterBanner", "Written and read back");
        bench.set(1, "ai2.filter_count", 4.0);
        window.trigger("modulesAction");
        window.click("readAgain");
        VERIFY_SAYS(window, "moduleStates", "4 | → 17");
        window.click("keepModule1");
        VERIFY_SAYS(window, "moduleStates", "As planned");
        QCOMPARE(bench.writeAttempts(), 1);
    }

    void thePlanFollowsAWriteInTheRegistersTool() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        window.connectTo(bench, "MA7444C");
        window.click("registersTool");
        window.choose("rawTable", static_cast<int>(Table::Holding));
        window.type("rawStart", "666");
        window.type("rawValues", "23");
        window.click("rawWrite");
        window.click("confirm");
        QVERIFY(eventually([&] { return !bench.writes(1).isEmpty(); }));
        window.awaitReadBack();
        bench.setWords(1, {Table::Holding, 666, 1}, {4});
        window.trigger("modulesAction");
        window.click("readAgain");
        VERIFY_SAYS(window, "moduleStates", "4 | → 23");
    }

    void degreesCelsiusAreVisibleInTheUsualChineseFont() {
        const auto restore = qScopeGuard([usual = QApplication::font()] { QApplication::setFont(usual); });
        QApplication::setFont(QFont("WenQuanYi Micro Hei", 9));
        const Window window(Language::Chinese);
        QLabel label("℃");
        const QImage painted = label.grab().toImage();
        QImage blank = painted;
        blank.fill(painted.pixelColor(0, 0));
        QVERIFY(painted != blank);
    }

    void parametersArePlannedWithNoModuleAndEachMissingOneIsOfferedInTurn() {
        TestBench bench(LinkKind::QtSerial, 19200);
        Window window(Language::Chinese);
        window.openPort(bench);
        importList(window, bench, "2,MA7444C,AI1,,,4-20mA,0~10,bar\n3,MA7444C,DI1\n9,MR-M4440-K,DI0");
        window.click("takePoints");
        window.click("modulesStep");
        window.clickRow("moduleStates", "2 · 19200");
        window.click("planParameters");
        window.editParameter("ai2.filter_count", "17");
        window.click("addToPlan");
        window.click("planAll");
        VERIFY_SCREEN(window, "plan-dialog");
        window.click("ok");
        VERIFY_SAYS(window, "parameterStatus", shown("From the plan, not from the module."));
        VERIFY_SCREEN(window, "planned-parameters");

        window.trigger("modulesAction");
        QVERIFY(window.find("connectModule9")->isEnabled() && window.find("connectModule3")->isEnabled());
        window.click("connectModule2");
        for (const int address : {2, 3}) {
            bench.line->add(model("MA7444C"), 1, LineSettings{9600});
            VERIFY_SAYS(window, "position", QString::number(address) + " MA7444C");
            window.click("replace");
            VERIFY_SAYS(window, "banner", shown("The new module is in place, and its parameters have been read back."));
            QCOMPARE(bench.value(address, "ai2.filter_count"), Value(17.0));
            VERIFY_SCREEN(window, "connected");
            window.click("nextMissing");
        }
        QCOMPARE((QList{bench.value(2, "ai1.max"), bench.value(3, "ai1.max")}), (QList<Value>{10.0, 0.0}));
        VERIFY_SAYS(window, "position", "9 MR-M4440-K");
        QVERIFY(window.look("dipAddress") != nullptr);
        VERIFY_SCREEN(window, "connect-by-switches");
    }

    void aLoopCheckComparesThreeSignalsAndKeepsTheFilter() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        window.openPort(bench);
        importList(window, bench, "1,MA7444C,AI1,PT-1,,4-20mA,0~16,bar\n,,AI3,PT-3,,4-20mA,0~16,bar");
        window.click("takePoints");
        window.click("checkoutStep");
        window.type("terminalsSearch", "PT-");
        window.clickRow("terminals", "PT-1");
        const auto take = [&](const QString& input, int point, double level) {
            apply(bench, 1, input, level);
            require(window.says("checkValue", QString::number(level - 4, 'f', 2) + " bar"),
                    window.textOf("checkValue"));
            window.click("loop" + QString::number(point));
        };
        take("ai1", 0, 4.02);
        take("ai1", 1, 12.2);
        take("ai1", 2, 20);
        VERIFY_SAYS(window, "loop1Shown", "✕ 8.2 (+1.25 %)");
        VERIFY_SAYS(window, "terminals", "FAIL");
        VERIFY_SCREEN(window, "loop-check");
        window.click("markPass");
        VERIFY_SAYS(window, "checkoutBanner", "out of tolerance");
        take("ai1", 1, 12.04);
        VERIFY_SAYS(window, "checkTitle", "PT-3");
        QCOMPARE(window.textOf("terminalsSearch"), "PT-");
        VERIFY_SAYS(window, "checkInstruction", "not written");
        take("ai3", 0, 4);
        window.click("markPass");
        VERIFY_SAYS(window, "checkoutBanner", "is not finished");
        VERIFY_SAYS(window, "terminals", "PASS");
        arrange(*window.workspace().modules().constFirst(), [](ModuleSetup& setup) {
            setup.channels["ai1"].localScaling.value().output = Linear::spanning(0, 25);
        });
        QVERIFY(eventually([&] { return !window.textOf("terminals").contains("PASS"); }));
    }

    void twoInputsThatCloseTogetherAreNotPassed() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.trigger("checkoutAction");
        window.click("listen");
        awaitCycles(bench);
        bench.line->with(1, [](SimulatedModule& module) {
            module.setInput("di0", true);
            module.setInput("di1", true);
        });
        VERIFY_SAYS(window, "checkoutBanner", "These inputs changed together");
        bench.line->with(1, [](SimulatedModule& module) { module.setInput("di2", true); });
        VERIFY_SAYS(window, "checkCount", "1 of 8 checked");
        QCOMPARE(window.textOf("terminals").count("PASS"), 1);
        VERIFY_HAS(window.textOf("terminals"), "DI2 | on | ✓ PASS");
    }
};

FERRULE_TEST(CommissionPageTest)
} // namespace ferrule::testing

#include "commission_page_test.moc"
