#include "tests/support/programs.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// A newcomer's walks through the window, in each language. Every screen on the way is checked for flaws.
class WalkthroughTest : public QObject {
    Q_OBJECT

    static Language language() {
        QFETCH_GLOBAL(bool, isChinese);
        return isChinese ? Language::Chinese : Language::English;
    }

    static QString pdfText(const QString& path) { return runProgram("pdftotext", {"-layout", path, "-"}).output; }

    static void keepForLooking(const QString& path) {
        if (const QString folder = qEnvironmentVariable("FERRULE_SCREENSHOTS"); !folder.isEmpty())
            saveFile(folder + '/' + QFileInfo(path).fileName(), bytesOfFile(path));
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("Chinese") << true;
        QTest::newRow("English") << false;
    }

    void findSwitchBackUpAndReplace() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MD44", 1);
        Window window(language(), Window::Start::Fresh, [port = bench.settings.port()] {
            return QList{SerialPortEntry{port, "CH340"}};
        });
        VERIFY_SAYS(window, "port", "CH340");
        VERIFY_SCREEN(window, "welcome");
        window.click("welcomeFind");
        VERIFY_SAYS(window, "found", "1 | 9600 8N1 | MD44");
        VERIFY_SCREEN(window, "scan");
        window.click("openFound");
        VERIFY_SAYS(window, "di0", shown("off"));
        QVERIFY(window.clicks() <= 3);
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("do0");
        VERIFY_SAYS(window, "do0", shown("on"));
        QCOMPARE(bench.value(1, "do0"), Value(true));

        window.openTab(Tab::Module);
        window.click("changeCommunication");
        window.type("newAddress", "12");
        VERIFY_SCREEN(window, "address");
        window.click("change");
        VERIFY_SAYS(window, "banner", "12");
        window.click("close");
        bench.set(12, "name", QString("泵房"));
        window.trigger("backupAction");
        VERIFY_SAYS(window, "results", "5");

        window.click("close");
        window.trigger("saveAction");
        window.chooseFile(bench.folder.filePath("柜"));
        QVERIFY(loadProject(bench.folder.filePath("柜.ferrule")).buses[0].modules[0].backupInUse());

        bench.line->remove(12);
        bench.add("MD44", 1);
        window.click("replaceModule");
        window.click("replace");
        VERIFY_SAYS(window, "banner", shown("The new module is in place, and its parameters have been read back."));
        VERIFY_SCREEN(window, "replace");
        QCOMPARE(bench.value(12, "name"), Value(QString("泵房")));
    }

    void theMainJobOnAllFiveModules() {
        struct Task {
            const char* output;
            const char* parameter;
            const char* typed;
        };
        const QList<Task> jobs{{"do2", "ai1.scale", "0.5"},
                               {"do7", "do7.on_timeout", "off"},
                               {"do4", "ai2.filter_count", "5"},
                               {"ao3", "timeout", "60000"},
                               {"do1", "do3.power_on", "on"}};
        TestBench bench(LinkKind::QtSerial, 9600);
        for (int address = 1; address <= jobs.size(); ++address)
            bench.add(documentedModels().at(address - 1), address);
        Window window(language(), Window::Start::Fresh, [port = bench.settings.port()] {
            return QList{SerialPortEntry{port, {}}};
        });
        VERIFY_SAYS(window, "port", bench.settings.port());
        window.click("welcomeFind");
        VERIFY_SAYS(window, "found", "5 | 9600 8N1 | MD44");
        window.click("addAll");
        window.click("MR-D0808-D");
        for (int address = 1; address <= jobs.size(); ++address) {
            const auto [output, parameter, typed] = jobs[address - 1];
            const QString file = bench.folder.filePath(QString("%1.json").arg(address));
            window.clickRow("navigation", QString("●  %1 %2").arg(address).arg(documentedModels().at(address - 1)));
            const bool isAnalog = window.look(output + QString("Number")) != nullptr;
            isAnalog ? window.type(output + QString("Number"), "12", true) : window.click(output);
            VERIFY_SAYS(window, output, isAnalog ? "12.000 mA" : shown("on"));
            QCOMPARE(bench.value(address, output), isAnalog ? Value(12.0) : Value(true));

            const Value before = bench.value(address, parameter);
            const auto write = [&] {
                window.click("writeParameters");
                window.click("write");
                return window.says("parameterBanner", shown("Written and read back. Changes: %1.").arg(1));
            };
            window.openTab(Tab::Parameters);
            window.click("saveParameters");
            window.chooseFile(file);
            window.editParameter(parameter, typed);
            QVERIFY2(write(), qPrintable(window.textOf("parameterBanner")));
            QCOMPARE(plainValue(bench.value(address, parameter)), typed);
            window.click("loadParameters");
            window.chooseFile(file);
            QVERIFY2(write(), qPrintable(window.textOf("parameterBanner")));
            QCOMPARE(bench.value(address, parameter), before);
            QCOMPARE(bench.writes(address).size(), 3);
        }
    }

    void lookAlikesAreAskedAbout() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.add("MR-D0808-D", 1);
        Window window(language(), Window::Start::Fresh, [port = bench.settings.port()] {
            return QList{SerialPortEntry{port, {}}};
        });
        VERIFY_SAYS(window, "port", bench.settings.port());
        window.click("welcomeFind");
        window.click("openFound");
        VERIFY_SAYS(window, "MR-D0808-K", "MR");
        VERIFY_SCREEN(window, "which-model");
        window.click("MR-D0808-D");
        VERIFY_SAYS(window, "di7", shown("off"));
        QCOMPARE(window.clicks(), 3);
        window.openTab(Tab::Module);
        window.click("dip2");
        QCOMPARE(window.find<QSpinBox>("dipAddress")->value(), 3);
        window.choose("dipBaud", 3);
        QVERIFY(window.find<QAbstractButton>("dip6")->isChecked() &&
                !window.find<QAbstractButton>("dip8")->isChecked());
    }

    void scaleCalibrateAndReport() {
        const QTemporaryDir folder;
        Window window(language());
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0Signal", "mA");
        window.openTab(Tab::Calibration);
        window.click("scale");
        window.type("high", "1.6");
        window.type("unit", "MPa");
        VERIFY_SAYS(window, "outcome", "0.001 MPa");
        VERIFY_SCREEN(window, "scale");
        window.type("high", "1,6");

        window.click("write");
        QVERIFY(window.closes("scalingDialog"));
        window.openTab(Tab::Live);
        window.click("simulatedField");
        window.type("ai0Simulated", "12", true);
        VERIFY_SAYS(window, "ai0", "0.798 MPa");
        window.openTab(Tab::Calibration);

        window.click("calibrate");
        window.choose("source", 1);
        window.type("technician", "=王<b>");
        window.type("dwell", "0");
        VERIFY_SCREEN(window, "calibrate-setup");
        window.click("__qt__passive_wizardbutton1");
        VERIFY_SAYS(window, "measurements", "| 90 |");
        VERIFY_SCREEN(window, "calibrate-as-found");
        window.click("__qt__passive_wizardbutton1");
        VERIFY_SAYS(window, "adjustments", shown("FAIL"));
        VERIFY_SCREEN(window, "calibrate-adjust");
        window.click("qt_wizard_commit");
        window.click("__qt__passive_wizardbutton1");
        VERIFY_SAYS(window, "verdict", shown("PASS"));
        VERIFY_SCREEN(window, "calibrate-result");
        window.click("qt_wizard_finish");
        VERIFY_SAYS(window, "history", shown("PASS"));
        VERIFY_SCREEN(window, "calibration");

        window.click("report");
        if (language() == Language::English)
            window.choose("reportLanguage", 2);
        const QString pdf =
            folder.filePath(language() == Language::Chinese ? "calibration-zh.pdf" : "calibration-both.pdf");
        for (const QString& file : {pdf, folder.filePath("r.csv")}) {
            window.click(file.right(3));
            window.chooseFile(file);
            VERIFY_SAYS(window, "banner", file);
        }
        keepForLooking(pdf);
        VERIFY_HAS(pdfText(pdf), "<b>");
        VERIFY_HAS(pdfText(pdf), "MPa");
        VERIFY_HAS(readTextFile(folder.filePath("r.csv")), ",'=王<b>");
        window.click("close");
        window.openTab(Tab::Live);
        VERIFY_SAYS(window, "ai0", "0.800 MPa");
    }

    void checkOutAndHandOver() {
        const QTemporaryDir folder;
        Window window(language());
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0Signal", "mA");
        const SimulatedLinePtr line = window.workspace().buses().constFirst()->simulation();
        const auto relay = [&] {
            return line->with(1, [](SimulatedModule& module) { return module.memory().value("do1"); });
        };
        window.trigger("checkoutAction");
        window.click("listen");
        bool state = false;
        QVERIFY(eventually([&] {
            line->with(1, [&](SimulatedModule& module) { module.setInput("di1", state = !state); });
            return window.textOf("terminals").section('\n', 2, 2).contains(shown("PASS"));
        }));
        window.click("listen");
        window.clickRow("terminals", "DO1", true);
        window.click("checkTerminal");
        QVERIFY(relay() == Value(false));
        window.click("start");
        QVERIFY(eventually([&] { return window.find("fail")->isEnabled(); }));
        QVERIFY(relay() == Value(true) && window.look("stop") != nullptr);
        VERIFY_SCREEN(window, "checkout-run");
        window.click("fail");
        QVERIFY(window.closes("runDialog") && relay() == Value(false));
        window.type("checkNote", "线接反");
        window.type("testTime", "60000");
        window.click("startTest");
        window.click("start");
        QVERIFY(eventually([&] { return relay() == Value(true); }));
        window.click("stop");
        VERIFY_SAYS(window, "banner", shown("The test has ended, and the outputs are restored."));
        QVERIFY(relay() == Value(false));
        window.click("close");
        VERIFY_SCREEN(window, "checkout");

        window.trigger("backupAction");
        VERIFY_SAYS(window, "banner", "5");
        VERIFY_SCREEN(window, "backup");
        window.click("close");
        window.trigger("pointListAction");
        VERIFY_SAYS(window, "pointList", "0 | 1.6 | MPa");
        VERIFY_SCREEN(window, "point-list");
        window.trigger("handOverAction");
        VERIFY_SCREEN(window, "hand-over");
        window.click("handOver");
        QVERIFY(window.find("recordPage")->isVisible());
        VERIFY_SCREEN(window, "record-preview");
        const QString handedOver = folder.filePath(language() == Language::Chinese ? "hand-over-zh" : "hand-over-en");
        QDir().mkpath(handedOver);
        window.click("saveFolder");
        window.chooseFile(handedOver);
        VERIFY_SAYS(window, "banner", handedOver);
        const QString pdf = handedOver + "/commissioning-record.pdf";
        keepForLooking(pdf);
        const QString text = pdfText(pdf).normalized(QString::NormalizationForm_KC);
        VERIFY_HAS(text, "线接反");
        QVERIFY(text.count('\f') >= 3);
        QCOMPARE(text.count(shown("SIMULATED: no real module was measured.").left(4)), text.count('\f'));
    }

    void recordAndExport() {
        const QTemporaryDir folder;
        Window window(language());
        window.click("welcomeDemo");
        window.clickRow("navigation", shown("Trends"));
        window.click("record");
        window.chooseFile(folder.filePath("夜间"));
        window.clickRow("trendChannels", "DO0", true);
        window.choose("span", 0);
        window.click("addNote");
        window.type("note", "开泵");
        window.click("ok");
        window.workspace().modules().constFirst()->writeOutputs({{"do0", true}});
        QVERIFY(
            eventually([&] { return window.workspace().buses().constFirst()->bus().log().health(1).replies > 30; }));
        VERIFY_SCREEN(window, "trend");
        window.click("record");
        window.trigger("openRecordingAction");
        window.chooseFile(folder.filePath("夜间.frec"));
        const QWidget* viewer = window.find("recordingWindow");
        VERIFY_SCREEN(window, "recording");
        viewer->findChild<QAction*>("exportCsv")->trigger();
        window.click("export");
        window.chooseFile(folder.filePath("夜间.csv"));
        VERIFY_SAYS(window, "banner", "夜间.csv");
        VERIFY_HAS(readTextFile(folder.filePath("夜间.csv")), "3 MA7444C " + shown("Dosing") + " ai1.current (mA)");
    }

    void addAnUnknownModuleFromItsTable() {
        Window window(language());
        window.trigger("importAction");
        QGuiApplication::clipboard()->setText("寄存器地址\t功能\t读写\t倍率\t单位\n40001\t温度 "
                                              "1\t只读\t0.1\t℃\n40002\t温度 2\t只读\t0.1\t℃\n40011\t延时\t读写\n");
        window.click("pasteTable");
        VERIFY_SAYS(window, "banner", "40001");
        QVERIFY(!window.find("next")->isEnabled());
        window.choose("notation", 2);
        window.type("modelId", "T2");
        VERIFY_SCREEN(window, "import");
        window.click("next");
        VERIFY_SAYS(window, "ai2", "℃");
        QAbstractItemView* readings = window.find<QAbstractItemView>("readings");
        const QPoint signedCell = readings->visualRect(readings->model()->index(1, 1)).center();
        QTest::mouseClick(readings->viewport(), Qt::LeftButton, {}, signedCell);
        QTest::mouseDClick(readings->viewport(), Qt::LeftButton, {}, signedCell);
        VERIFY_SAYS(window, "points", "i16");
        VERIFY_SAYS(window, "ai2", "℃");
        VERIFY_SCREEN(window, "editor");
        window.click("save");
        window.click("close");

        TestBench bench(LinkKind::QtSerial);
        bench.line->add(window.workspace().catalog().model("T2"), 1, bench.settings.line);
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai2", -20.5); });
        window.connectTo(bench, "T2");
        VERIFY_SAYS(window, "ai2", "-20.5 ℃");
    }

    void everyOtherScreen() {
        Window window(language());
        VERIFY_SCREEN(window, "start");
        window.click("welcomeDemo");
        for (const QString& id : documentedModels()) {
            window.clickRow("navigation", "●  " + QString::number(documentedModels().indexOf(id) + 1) + ' ' + id);
            for (const auto& [tab, name] : {std::pair(Tab::Live, "-live"), std::pair(Tab::Parameters, "-parameters"),
                                            std::pair(Tab::Module, "-module")}) {
                window.openTab(tab);
                VERIFY_SCREEN(window, id + name);
            }
        }
        for (const auto& [page, name] : {std::pair("Trends", "trends"), std::pair("Overview", "overview")}) {
            window.clickRow("navigation", shown(page));
            VERIFY_SCREEN(window, name);
        }
        window.trigger("checkoutAction");
        VERIFY_SCREEN(window, "checklist");
        const SimulatedLinePtr demo = window.workspace().buses().constFirst()->simulation();
        demo->with(3, [](SimulatedModule& module) { module.memory().set("ai3.max", 100.0); });
        demo->with(5, [](SimulatedModule& module) { module.setPowered(false, Clock::now()); });
        window.trigger("modulesAction");
        VERIFY_SAYS(window, "modulesStep", shown("%1 of %2 as planned").arg("3", "5"));
        VERIFY_SCREEN(window, "commission");
        demo->with(5, [](SimulatedModule& module) { module.setPowered(true, Clock::now()); });
        window.trigger("overviewAction");
        for (const char* tool : {"trafficTool", "eventsTool", "registersTool", "healthTool", "alarmsTool"}) {
            window.click(tool);
            VERIFY_SCREEN(window, tool);
        }
        window.trigger("listAction");
        for (const char* action : {"addAction", "shareAction", "aboutAction"}) {
            window.trigger(action);
            VERIFY_SCREEN(window, action);
            window.click("close");
        }
        window.click("portOptions");
        VERIFY_SCREEN(window, "port-options");
        window.click("close");
        window.click("findModules");
        VERIFY_SAYS(window, "found", "MD44");
        VERIFY_SCREEN(window, "find");
        window.click("close");
        QVERIFY(window.closes("scanDialog"));
        window.clickRow("navigation", "MD44");
        window.openTab(Tab::Parameters);
        window.main().activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&window.main()));
        QTest::keyClick(&window.main(), Qt::Key_F1);
        VERIFY_HAS(window.find("help")->findChild<QTextBrowser*>()->toPlainText(), shown("Compare with file"));
        VERIFY_SCREEN(window, "help");
        auto* page = window.find("help")->findChild<QTextBrowser*>();
        emit page->anchorClicked(QUrl(language() == Language::Chinese ? "reference.zh.md#端口" : "reference.md#ports"));
        VERIFY_HAS(page->toPlainText(), "rtu+listen://");
        QVERIFY(page->verticalScrollBar()->value() > 0);
        window.find("help")->close();
    }
};

FERRULE_TEST(WalkthroughTest)
} // namespace ferrule::testing

#include "walkthrough_test.moc"
