#include "tests/support/window.h"

#include <qcustomplot.h>

#include <QtWidgets>

namespace ferrule::testing {

/// The real window against each model over a pseudo-terminal.
class PanelTest : public QObject {
    Q_OBJECT

private slots:
    void theParameterTableSaysWhatItsCellsMean() {
        Window window;
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0", "MPa");
        window.openTab(Tab::Parameters);
        QVERIFY(eventually([&] { return window.parameterText("ai0") == "4–20 mA = 0 to 1.6 MPa"; }));
        QCOMPARE(window.parameterText("ai3"), "4–20 mA = 0 to 4095");
        QCOMPARE(window.parameterText("ai3.average_length"), "does not apply");
        // By the manual, the result is (counts − offset) × scale.
        window.editParameter("ai3.scale", "2");
        window.editParameter("ai3.offset", "95");
        QCOMPARE(window.parameterText("ai3"), "4–20 mA = -190 to 8000");
        VERIFY_SCREEN(window, "parameter-ranges");
        window.editParameter("timeout", "5");
        window.click("writeParameters");
        VERIFY_SAYS(window, "banner", "(5 ms) is too short");
    }

    void everyModelIsWatchedSwitchedAndConfigured_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QString>("input");
        QTest::addColumn<QString>("output");
        QTest::addColumn<QString>("outputWrite");
        QTest::addColumn<QString>("parameter");
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("parameterWrite");
        QTest::addColumn<int>("requestsInCycle");
        QTest::newRow("MR-M4440-K") << "MR-M4440-K"
                                    << "di3"
                                    << "do2"
                                    << "05 00 02 FF 00"
                                    << "ai1.scale"
                                    << "0,5"
                                    << "10 75 C2 00 02 04 3F 00 00 00" << 3;
        QTest::newRow("MR-D0808-D") << "MR-D0808-D"
                                    << "di7"
                                    << "do7"
                                    << "05 00 07 FF 00"
                                    << "do7.on_timeout"
                                    << "off"
                                    << "10 75 32 00 01 02 7F 00" << 2;
        QTest::newRow("MA7444C") << "MA7444C"
                                 << "di1"
                                 << "do4"
                                 << "05 02 4F FF 00"
                                 << "ai2.filter_count"
                                 << "５"
                                 << "06 02 99 00 05" << 2;
        QTest::newRow("M-4001") << "M-4001"
                                << ""
                                << "ao3"
                                << "06 00 03 13 88"
                                << "ao1.type"
                                << "1-5V"
                                << "10 75 31 00 01 02 00 02" << 1;
        QTest::newRow("MD44") << "MD44"
                              << "di2"
                              << "do1"
                              << "10 03 01 00 01 02 00 01"
                              << "do3.power_on"
                              << "on"
                              << "10 03 07 00 01 02 00 01" << 1;
    }

    void everyModelIsWatchedSwitchedAndConfigured() {
        QFETCH(QString, id);
        QFETCH(QString, input);
        QFETCH(QString, output);
        QFETCH(QString, outputWrite);
        QFETCH(QString, parameter);
        QFETCH(QString, typed);
        QFETCH(QString, parameterWrite);
        QFETCH(int, requestsInCycle);
        TestBench bench(LinkKind::QtSerial);
        bench.add(id, 1);
        Window window;
        const LiveModule& module = window.connectTo(bench, id);
        const qint64 settled = bench.line->requestCount();
        QVERIFY(eventually([&] { return bench.line->requestCount() >= settled + 3LL * requestsInCycle; }));
        QSet<QByteArray> polled;
        for (const Request& request : bench.line->requests().mid(settled))
            polled << request.pdu;
        QCOMPARE(polled.size(), requestsInCycle);
        QCOMPARE(bench.writeAttempts(), 0);

        if (input.isEmpty()) {
            window.type(output + "Number", "１２", true);
            VERIFY_SAYS(window, output, "12.000 mA");
        } else {
            QCOMPARE(window.textOf(input), "off");
            bench.set(1, input, true);
            VERIFY_SAYS(window, input, "on");
            window.click(output);
            QVERIFY(eventually([&] { return window.find<QPushButton>(output)->isChecked(); }));
        }
        window.openTab(Tab::Parameters);
        window.editParameter(parameter, typed);
        VERIFY_HAS(window.parameterText(parameter), "✎");
        window.click("writeParameters");
        VERIFY_SAYS(window, "changes", "→");
        QCOMPARE(bench.writes(1), QStringList{outputWrite});
        window.click("write");
        VERIFY_SAYS(window, "parameterBanner", "Written and read back. Changes: 1.");
        QCOMPARE(bench.writes(1), (QStringList{outputWrite, parameterWrite}));
        QVERIFY(!window.parameterText(parameter).contains("✎"));

        window.openTab(Tab::Live);
        QVERIFY(eventually([&] { return !module.fresh().isEmpty(); }));
        window.click("allOff");
        QVERIFY(eventually([&] { return bench.value(1, output) == (input.isEmpty() ? Value(4.0) : Value(false)); }));
    }

    void staleLooksStaleAndMonitoringGoesOnAfterUnplugging() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.set(1, "ai0.input_type", choice("4-20mA"));

        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 20); });
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        VERIFY_SAYS(window, "ai0", "20.000 mA");
        bench.line->addFault({.fault = LineFault::LostRequest});
        VERIFY_SAYS(window, "ai0", "20.000 mA (stale)");
        VERIFY_SAYS(window, "moduleProblem", "stopped answering");
        QVERIFY(eventually([&] { return !window.find("do0")->isEnabled(); }));
        VERIFY_SCREEN(window, "no-answer");
        bench.line->clearFaults();
        bench.line->setPlugged(false);
        VERIFY_SAYS(window, "busBanner", "was disconnected");
        bench.line->setPlugged(true);
        QVERIFY(eventually([&] { return window.textOf("ai0") == "20.000 mA"; }));
        window.click("monitor");
        VERIFY_SAYS(window, "ai0", "(stale)");
    }

    void theWrongModelShowsNoValuesAndTakesNoWrites() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        Window window;
        window.openPort(bench);
        window.addModule("M-4001", 1);
        VERIFY_SAYS(window, "moduleProblem", "It looks like: MR-M4440-K");
        QCOMPARE(window.textOf("ao0"), "—");
        window.click("allOff");
        VERIFY_SAYS(window, "writeBanner", "is not a M-4001");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void neitherTheWheelNorALockedWindowWrites() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        const LiveModule& module = window.connectTo(bench, "M-4001");
        auto* slider = window.find<QSlider>("ao0Slider");
        slider->setFocus();
        QWheelEvent wheel(slider->rect().center(), {}, {}, {0, 120}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(slider, &wheel);
        QVERIFY(!module.isWriting("ao0"));
        window.type("ao0Number", "21", true);
        VERIFY_SAYS(window, "typingBanner", "AO0: 21 is out of range (4 to 20 mA)");
        QTest::keyClick(slider, Qt::Key_PageUp);
        QTest::keyClick(slider, Qt::Key_Return);
        VERIFY_SAYS(window, "ao0", "5.600 mA");
        window.click("readOnly");
        QVERIFY(!slider->isEnabled() && !window.find("allOff")->isEnabled());
        QCOMPARE(bench.writes(1), QStringList{"06 00 00 03 E8"});
    }

    void parametersAreEditedOfflineSavedLoadedAndCompared() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        const QString file = bench.folder.filePath("参数.json");
        Window window;
        window.addModule("MR-M4440-K", 1);
        window.openTab(Tab::Parameters);
        window.click("factoryDefaults");
        QCOMPARE(window.parameterText("ai0.input_type"), "✎ 1–5 V");
        window.editParameter("ai0.filter", "average");
        window.editParameter("ai0.average_length", "13");
        VERIFY_SAYS(window, "parameterBanner", "AI0 Average length: 13 is out of range (1 to 12)");
        window.editParameter("ai0.input_type", "4-20mA");
        window.click("copyToAll");
        QCOMPARE(window.parameterText("ai3.input_type"), "✎ 4–20 mA");
        window.click("undo");
        QCOMPARE(window.parameterText("ai3.input_type"), "✎ 1–5 V");

        QVERIFY(!window.main().close());
        VERIFY_SAYS(window, "questionText", "that are not written: 1 MR-M4440-K");
        window.click("close");
        window.type("parameterNote", "<b>泵</b>");
        window.click("saveParameters");
        window.chooseFile(file);
        QCOMPARE(ParameterSet::load(file, catalog()).note, "<b>泵</b>");

        window.openPort(bench);
        VERIFY_SAYS(window, "parameterStatus", "These are the module's present values. Edits not written (✎): 2.");
        window.click("readParameters");
        window.click("discard");
        window.click("compareParameters");
        window.chooseFile(file);
        VERIFY_SAYS(window, "changes", "AI0 Input type | 1–5 V | → | 4–20 mA");
        window.click("close");
        window.click("loadParameters");
        window.chooseFile(sourceFile("tests/stored/format-1/descriptor.json"));
        VERIFY_SAYS(window, "parameterBanner", "is a descriptor, not a parameter file");
        window.type("parameterNote", "Pump house");
        window.click("loadParameters");
        window.chooseFile(file);
        QCOMPARE(window.textOf("parameterNote"), "Pump house");
        VERIFY_SAYS(window, "parameterBanner", "The file's note: <b>泵</b>");
        QCOMPARE(window.parameterText("ai0.filter"), "✎ Moving average");
        QCOMPARE(bench.writeAttempts(), 0);

        bench.line->addFault({.fault = LineFault::DeviceFailure, .writesOnly = true});
        window.click("writeParameters");
        window.click("write");
        VERIFY_SAYS(window, "parameterBanner", "AI0 Filter: not changed to Moving average; the module has None.");
        VERIFY_HAS(window.parameterText("ai0.filter"), "✎");
    }

    void aModuleWithoutTheProjectsScalingShowsNoQuantity() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 5); });
        Window window;
        LiveModule& module = window.connectTo(bench, "MR-M4440-K");
        arrange(module, [](ModuleSetup& setup) {
            ChannelSetup& channel = setup.channels["ai0"];
            channel.unit = "MPa";
            channel.factor = 0.001;
            channel.scaling = Linear::spanning(0, 1.6);
        });
        VERIFY_SAYS(window, "ai0Place", "scaling differs from the project's");
        QCOMPARE(window.textOf("ai0"), "5.000 V");
        bench.set(1, "ai0.scale", 1600.0 / 4095);
        module.refresh();
        VERIFY_SAYS(window, "ai0", "1.600 MPa");
        QCOMPARE(window.textOf("ai0Place"), "scaled in the module");
    }

    void theDemoStaysOutOfARealProject() {
        const QTemporaryDir folder;
        Window window;
        window.addModule("MD44", 1);
        window.trigger("demoAction");
        window.trigger("saveAction");
        window.chooseFile(folder.filePath("p.ferrule"));
        const Project saved = loadProject(folder.filePath("p.ferrule"));
        QCOMPARE(saved.buses.size(), 1);
        QCOMPARE(saved.buses[0].modules.size(), 1);
    }

    void theFilterPreviewDrawsTheSignal() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 3); });
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        window.openTab(Tab::Parameters);

        const QCPAxis* axis = window.find("plot")->findChild<QCustomPlot*>()->yAxis;
        QVERIFY(eventually([&] { return axis->range().contains(3) && axis->range().size() < 0.5; }));
    }

    void theLanguageSwitchesAtOnceAndLosesNothing() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        const LiveModule& module = window.connectTo(bench, "MA7444C");
        window.openTab(Tab::Parameters);
        window.editParameter("do1.power_on", "on");
        window.editParameter("do1.pulse_time", "-1");
        window.click("zh");
        VERIFY_SAYS(window, "parameterBanner", "DO1 输出脉冲时间");
        QCOMPARE(window.textOf("readParameters"), "从模块读取");
        QCOMPARE(window.parameterText("do1.power_on"), "✎ 接通");
        QCOMPARE(QCoreApplication::translate("QPlatformTheme", "Cancel"), "取消");
        QVERIFY(module.state() == LiveModule::State::Online);
        VERIFY_SCREEN(window, "switched");
        window.click("en");
        VERIFY_SAYS(window, "parameterBanner", "DO1 Pulse time: -1 is out of range");
    }

    void thePortListFollowsAndSettingsAreRemembered() {
        TestBench bench(LinkKind::QtSerial, 38400);
        bench.add("MD44", 1);
        const auto isPlugged = std::make_shared<std::atomic<bool>>(false);
        {
            Window window(Language::English, Window::Start::Fresh, [=] {
                return *isPlugged ? QList{SerialPortEntry{"COM12", "CH340"}} : QList<SerialPortEntry>();
            });
            *isPlugged = true;
            VERIFY_SAYS(window, "port", "COM12 · CH340");
            window.click("openPort");
            VERIFY_SAYS(window, "busBanner", "Port COM12 does not exist");
            *isPlugged = false;
            QVERIFY(eventually([&] { return window.find<QComboBox>("port")->count() == 0; }));
            window.connectTo(bench, "MD44");
            window.click("zh");
            window.main().close();
        }
        QVERIFY(rememberedLanguage() == Language::Chinese);
        Window window(Language::English, Window::Start::Again);
        QCOMPARE(window.textOf("port") + ' ' + window.textOf("baud"), bench.settings.port() + " 38400");
        window.click("openPort");
        VERIFY_SAYS(window, "navigation", "●  1 MD44");
    }

    void whatWouldTripAModulesTimeOutIsWarnedOf() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        bench.set(1, "timeout", 220.0);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        VERIFY_SAYS(window, "moduleProblem", "time-out (220 ms) is too short");
        for (const char* button : {"monitor", "openPort", "findModules"}) {
            window.click(button);
            VERIFY_SAYS(window, "questionText", "220 ms after polling stops");
            window.click("close");
        }
    }
};

FERRULE_TEST(PanelTest)
} // namespace ferrule::testing

#include "panel_test.moc"
