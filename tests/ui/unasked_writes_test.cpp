#include "tests/support/pointer.h"
#include "tests/support/programs.h"
#include "tests/support/screen.h"
#include "tests/support/window.h"

namespace ferrule::testing {

/// The second rule: no output moves unless the user has just asked for that.
class UnaskedWritesTest : public QObject {
    Q_OBJECT

    /// By then, anything that was on its way has crossed the wire.
    static bool pollsGoOn(const TestBench& bench) {
        const qint64 enough = bench.line->requestCount() + 3;
        return eventually([&] { return bench.line->requestCount() >= enough; });
    }

    static void setPowered(const TestBench& bench, bool powered) {
        bench.line->with(1, [&](SimulatedModule& module) { module.setPowered(powered, Clock::now()); });
    }

    static void repeatCoilOn(Window& window, const TestBench& bench) {
        window.click("registersTool");
        window.choose("rawTable", 0);
        window.type("rawValues", "1");
        window.type("rawInterval", "20");
        window.click("rawRepeat");
        window.click("rawWrite");
        window.click("repeatWrite");
        require(eventually([&] { return bench.writes(1).size() > 1; }), "the write is not repeated");
    }

    static QList<QRect> placesOf(const Window& window, const QStringList& names) {
        settleLayouts();
        QList<QRect> places;
        for (const QString& name : names)
            places << QRect(window.find(name)->mapToGlobal(QPoint()), window.find(name)->size());
        return places;
    }

private slots:
    void onlyADeliberateReleaseOrEnterSendsASlider() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        window.connectTo(bench, "M-4001");
        auto* slider = window.find<QSlider>("ao0Slider");
        dragHandle(slider, 0.965);
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1});
        QVERIFY(eventually([&] { return !slider->isEnabled(); }));
        QVERIFY(eventually([&] { return slider->isEnabled(); }));
        letGo(slider, 0.965);
        QCOMPARE(slider->value(), 0);

        dragHandle(slider, 0.5);
        QTest::keyClick(slider, Qt::Key_Escape);
        letGo(slider, 0.5);
        dragHandle(slider, 0.5);
        window.openTab(Tab::Parameters);
        letGo(slider, 0.5);
        window.openTab(Tab::Live);
        slider->setFocus();
        clickTrack(slider);
        clickTrack(slider, Qt::MiddleButton);
        QTest::keyClick(slider, Qt::Key_End);
        QCOMPARE(window.textOf("ao0Number"), "20");
        VERIFY_SAYS(window, "typingBanner", "AO0: 20 mA is not sent yet");
        QVERIFY(pollsGoOn(bench));
        QCOMPARE(bench.writeAttempts(), 0);

        QTest::keyClick(slider, Qt::Key_Return);
        VERIFY_SAYS(window, "ao0", "20.000 mA");
        dragHandle(slider, 0);
        letGo(slider, 0);
        VERIFY_SAYS(window, "ao0", "4.000 mA");
        QTest::keyClick(slider, Qt::Key_End);
        window.find("ao1Slider")->setFocus();
        QCOMPARE(slider->value(), 0);
        QCOMPARE(bench.writes(1), (QStringList{"06 00 00 27 10", "06 00 00 00 00"}));
    }

    void milliampsAreNotWrittenAsVolts() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        window.connectTo(bench, "M-4001");
        window.type("ao0Number", "4.5");
        bench.setWords(1, {Table::Holding, 30000, 1}, {3});
        QTest::keyClick(window.find("ao0Number"), Qt::Key_Return);
        VERIFY_SAYS(window, "ao0", "0.000 V");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aLostReplyHandsTheKeysToNoOtherOutput() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        bench.set(1, "do3", true);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        window.find("do7")->setFocus();
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1});
        QVERIFY(eventually([&] { return !window.find("do7")->isEnabled(); }));
        QCOMPARE(window.main().focusWidget(), nullptr);
    }

    void aDoubleClickSwitchesOnceAndAClickMeansWhatWasShown() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        QWidget* relay = window.find("do0");
        window.click(relay);
        VERIFY_SAYS(window, "do0", "on");
        QMouseEvent second(QEvent::MouseButtonDblClick, relay->rect().center(), {}, Qt::LeftButton, Qt::LeftButton, {});
        QApplication::sendEvent(relay, &second);
        QTest::mouseRelease(relay, Qt::LeftButton);

        QTest::mousePress(window.find("do1"), Qt::LeftButton);
        bench.set(1, "do1", true);
        VERIFY_SAYS(window, "do1", "on");
        QTest::mouseRelease(window.find("do1"), Qt::LeftButton);
        QVERIFY(pollsGoOn(bench));
        QCOMPARE(bench.writes(1), (QStringList{"05 00 00 FF 00", "05 00 01 FF 00"}));
    }

    void aClickOnAModuleWithoutPowerIsDropped() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        LiveModule& module = window.connectTo(bench, "MR-D0808-D");
        arrange(module, [](ModuleSetup& setup) { setup.interval = 1h; });
        QVERIFY(window.says("moduleState", "online") && eventually([&] { return !module.isRefreshing(); }));
        bench.line->addFault({.fault = LineFault::LostRequest, .times = 1, .writesOnly = true});
        window.click("do0");
        // The module is back in time for the read-back, which finds the relay still open.
        VERIFY_SAYS(window, "writeBanner", "DO0: not changed to on; the module has off.");
        QCOMPARE(bench.writeAttempts(), 1);
        QCOMPARE(bench.value(1, "do0"), Value(false));
    }

    void theWarningOfARestartComesBeforeEnter() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.openTab(Tab::Module);
        window.click("changeCommunication");
        QTest::keyClick(window.find("newAddress"), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClick(window.find("newAddress"), Qt::Key_5);
        VERIFY_SAYS(window, "warnings", "restarts the module");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aSlowPreviewDoesNotOpenOverAnotherPage() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        window.connectTo(bench, "MA7444C");
        window.openTab(Tab::Parameters);
        window.editParameter("ai2.filter_count", "7");
        const auto* write = window.find("writeParameters");
        bench.line->with(1, [&](const SimulatedModule&) {
            // Nothing is answered in here.
            window.click("writeParameters");
            window.openTab(Tab::Live);
        });
        QVERIFY(eventually([&] { return write->isEnabled(); }));
        QCOMPARE(window.top(), &window.main());
        window.openTab(Tab::Parameters);
        VERIFY_SAYS(window, "parameterBanner", "Nothing was written");
        VERIFY_SAYS(window, "parameterStatus", "Edits not written (✎): 1.");
    }

    void allOutputsOffGoesOnPastAFailure() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("R421A08", 1);
        for (const char* key : {"do1", "do2", "do8"})
            bench.set(1, key, true);
        Window window;
        window.connectTo(bench, "R421A08");
        bench.line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .writesOnly = true});
        window.click("allOff");
        VERIFY_SAYS(window, "writeBanner", "DO1: not changed to off");
        QCOMPARE(bench.words(1, {Table::Holding, 1, 8}), (Words{1, 0, 0, 0, 0, 0, 0, 0}));
    }

    void allOutputsOffOutlastsOneLostReplyAtAnyTimeOut() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.set(1, "ao0", 12.0);
        Window window;
        LiveModule& module = window.connectTo(bench, "M-4001");
        BusSettings slow = module.session().settings();
        slow.timeout = 600ms;
        module.session().setSettings(slow);
        VERIFY_SAYS(window, "ao0", "(stale)");
        VERIFY_SAYS(window, "moduleState", "online");
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1});
        window.click("allOff");
        VERIFY_SAYS(window, "ao0", "4.000 mA");
    }

    void enterTwiceStartsOneTest() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        window.trigger("checkoutAction");
        window.clickRow("terminals", "DO1");
        window.click("checkTerminal");
        QTest::keyClick(window.top(), Qt::Key_Return);
        VERIFY_SAYS(window, "plan", "is now on");
        QTest::keyClick(window.top(), Qt::Key_Return);
        window.click("pass");
        QVERIFY(window.closes("runDialog"));
        QCOMPARE(bench.writes(1), (QStringList{"05 00 01 FF 00", "05 00 01 00 00"}));
    }

    void allOutputsOffStopsARepeatingWrite() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        repeatCoilOn(window, bench);
        window.click("allOff");
        QVERIFY(eventually([&] { return bench.writes(1).constLast() == "0F 00 00 00 08 01 00"; }));
        QVERIFY(!window.find<QCheckBox>("rawRepeat")->isChecked() && pollsGoOn(bench));
        QCOMPARE(bench.value(1, "do0"), Value(false));
    }

    void aRepeatingWriteKeepsAScanAndTheClosingOfThePortAway() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MR-D0808-D", 1);
        bench.line->add(model("MR-M4440-K"), 1, LineSettings{19200});
        Window window;
        window.openPort(bench);
        repeatCoilOn(window, bench);
        window.click("findModules");
        VERIFY_SAYS(window, "banner", "“Repeating write to address 1” is running");
        window.click("close");
        window.click("openPort");
        VERIFY_SAYS(window, "windowBanner", "“Repeating write to address 1” is running");
        window.click("registersTool");
        QVERIFY(eventually([&] { return !window.workspace().gate().isClaimed({}); }));
        const qsizetype writes = bench.writeAttempts();
        window.click("findModules");
        VERIFY_SAYS(window, "found", "19200 8N1 | MR-M4440-K");
        QCOMPARE(bench.writeAttempts(), writes);
    }

    void theSharedServerIsBusyDuringAScan() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("M-4001", 1);
        Window window;
        window.openPort(bench);
        BusSession* bus = window.workspace().busOn(bench.settings.port());
        bus->setSharing(SharingSettings{.port = 0, .allowsWrites = true});
        window.click("findModules");
        VERIFY_SAYS(window, "found", "M-4001");
        for (const char* value : {"", "5000"}) {
            const QString line =
                QString("-1 -0 -m tcp -p %1 -a 1 -t 4 -r 0 127.0.0.1 %2").arg(bus->sharing()->port()).arg(value);
            auto client = std::async(std::launch::async, runProgram, "mbpoll", line.split(' ', Qt::SkipEmptyParts));
            QVERIFY(eventually([&] { return client.wait_for(0s) == std::future_status::ready; }));
            VERIFY_HAS(client.get().errors, "busy");
        }
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void noMessageMovesAnOutput_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QStringList>("controls");
        QTest::newRow("relays") << "MR-D0808-D" << QStringList{"do0", "do1", "do5", "allOff"};
        QTest::newRow("sliders") << "M-4001" << QStringList{"ao0Slider", "ao7Slider", "ao7Set", "allOff"};
    }

    void noMessageMovesAnOutput() {
        QFETCH(QString, id);
        QFETCH(QStringList, controls);
        TestBench bench(LinkKind::QtSerial);
        bench.add(id, 1);
        Window window;
        LiveModule& module = window.connectTo(bench, id);
        const QList<QRect> places = placesOf(window, controls);
        arrange(module, [](ModuleSetup& setup) { setup.alarmsWhenOffline = true; });
        setPowered(bench, false);
        VERIFY_SAYS(window, "moduleAlarms", "offline");
        QCOMPARE(placesOf(window, controls), places);
        window.click("allOff");
        VERIFY_SAYS(window, "writeBanner", "No answer");
        saveFile(window.workspace().descriptors().folder() + "/broken.json", "{");
        VERIFY_SAYS(window, "descriptorBanner", "broken.json");
        bench.line->setPlugged(false);
        VERIFY_SAYS(window, "busBanner", "was disconnected");
        window.main().openFile(bench.folder.filePath(QString(200, 'x')));
        VERIFY_SAYS(window, "windowBanner", "no such file");
        VERIFY_SCREEN(window, "messages-" + id);
        QCOMPARE(placesOf(window, controls), places);
        window.click("windowBannerMore");
        VERIFY_SAYS(window, "message", "There is no such file.");
    }
};

FERRULE_TEST(UnaskedWritesTest)
} // namespace ferrule::testing

#include "unasked_writes_test.moc"
