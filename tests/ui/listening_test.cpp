#include "devices/simulator/demo.h"
#include "devices/simulator/in_process_port.h"
#include "tests/support/tapped_line.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// The window on a bus that another master runs.
class ListeningTest : public QObject {
    Q_OBJECT

private slots:
    void theDemosPlantIsShownFromItsPlc_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("English") << false;
        QTest::newRow("Chinese") << true;
    }

    void theDemosPlantIsShownFromItsPlc() {
        QFETCH(bool, isChinese);
        Window window(isChinese ? Language::Chinese : Language::English);
        VERIFY_SCREEN(window, "welcome");
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0", "MPa");
        window.click("listenMode");
        VERIFY_SAYS(window, "ai0Place", shown("range from project"));
        VERIFY_SAYS(window, "ai0", "MPa");
        const SimulatedLinePtr line = window.workspace().buses().first()->simulation();
        const qint64 sent = line->receivedBytes();
        QVERIFY(!window.find("do0")->isEnabled());
        VERIFY_SCREEN(window, "listen-panel");

        window.clickRow("navigation", "MA7444C");
        VERIFY_SAYS(window, "ai3", shown("not read by the master"));
        VERIFY_SAYS(window, "ai1Place", shown("scaled in the module"));
        VERIFY_SCREEN(window, "listen-unread");
        window.openTab(Tab::Parameters);
        VERIFY_SCREEN(window, "listen-parameters");
        window.clickRow("navigation", "M-4001");
        VERIFY_SAYS(window, "ao1", "11.200 mA");
        VERIFY_SAYS(window, "ao1Caption", shown("commanded"));
        VERIFY_SCREEN(window, "listen-commanded");

        window.trigger("overviewAction");
        VERIFY_SAYS(window, "listeningNotice", "115200 8N1");
        VERIFY_SAYS(window, "navigation", shown("address %1").arg(9) + "  " + shown("never answers"));
        VERIFY_SCREEN(window, "listen-overview");
        window.click("listeningNoticeAction");
        VERIFY_SAYS(window, "findings", shown("The master polls address %1, which never answers.").arg(9));
        VERIFY_SAYS(window, "findings", "MD44");
        window.clickRow("navigation", shown("address %1").arg(6));
        VERIFY_SAYS(window, "suggestedModel", "XY-MD02");
        VERIFY_SCREEN(window, "listen");
        window.click("confirmModel");
        VERIFY_SAYS(window, "navigation", "●  6 XY-MD02");
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "11.2 mA");
        VERIFY_SCREEN(window, "listen-events");
        window.click("trafficTool");
        VERIFY_SAYS(window, "traffic", shown("→ master"));
        VERIFY_SCREEN(window, "listen-traffic");
        QCOMPARE(line->receivedBytes(), sent);

        window.click("control");
        window.clickRow("navigation", "M-4001");
        VERIFY_SAYS(window, "ao1Caption", shown("Read back"));
        QVERIFY(!window.textOf("navigation").contains(shown("never answers")));
    }

    void aSharedAddressIsShownAndReported_data() { theDemosPlantIsShownFromItsPlc_data(); }

    void aSharedAddressIsShownAndReported() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::SerialFramer, 9600);
        for (const int address : {1, 2, 2})
            bench.line->add(model("MD44"), address, bench.settings.line);
        const Span inputs{Table::Holding, 0x030C, 3};
        bench.line->setMaster(MasterProgram{bench.settings.line,
                                            [inputs](qint64) {
                                                return QList{readRequest(1, inputs), readRequest(2, inputs)};
                                            },
                                            50ms});
        Window window(isChinese ? Language::Chinese : Language::English);
        window.type("port", bench.settings.port());
        window.click("welcomeListen");
        const QString finding = shown("Two modules seem to share address %1.").arg(2);
        VERIFY_SAYS(window, "findings", finding);
        const QStringList row = window.textOf("heardAddresses").section('\n', 1, 1).split(" | ");
        QVERIFY2(row.value(3).toInt() > 1, qPrintable(row.join('|')));
        window.click("healthTool");
        VERIFY_SAYS(window, "health", shown("Address %1").arg(1));
        VERIFY_SAYS(window, "health", finding);
        VERIFY_SCREEN(window, "listen-shared-address");

        const QString pdf = bench.folder.filePath("bus.pdf");
        window.click("busReport");
        window.click("pdf");
        window.chooseFile(pdf);
        VERIFY_SAYS(window, "banner", "bus.pdf");
        VERIFY_SCREEN(window, "bus-report");
        const QString text = runProgram("pdftotext", {"-layout", pdf, "-"}).output.remove(' ');
        VERIFY_HAS(text, QString(finding).remove(' '));
        VERIFY_HAS(text, "96008N1");
    }

    void eventsFollowTheNewestLineUntilTheUserScrollsAway() {
        Window window;
        int count = 0;
        const auto record = [&](int more) {
            while (more-- > 0)
                window.workspace().journal().record({Event::Kind::Notice, Text::plain(QString::number(++count))});
        };
        record(50);
        window.click("welcomeDemo");
        window.click("eventsTool");
        auto* table = window.find<QTableView>("events");
        const auto showsNewest = [table] {
            const QModelIndex last = table->model()->index(table->model()->rowCount() - 1, 0);
            return table->viewport()->rect().contains(table->visualRect(last).center());
        };
        QVERIFY(eventually(showsNewest));
        // The table gets smaller, and more comes while it is out of view.
        table->setMaximumHeight(table->height() / 2);
        QVERIFY(eventually([&] { return table->height() == table->maximumHeight() && showsNewest(); }));
        window.click("trafficTool");
        record(30);
        window.click("eventsTool");
        record(3);
        QVERIFY(eventually(showsNewest));

        QTest::keyClick(table->verticalScrollBar(), Qt::Key_Home);
        record(30);
        QVERIFY(eventually([&] { return window.textOf("events").contains(QString::number(count)); }));
        QCOMPARE(table->rowAt(0), 0);
        QTest::keyClick(table->verticalScrollBar(), Qt::Key_End);
        record(30);
        QVERIFY(eventually(showsNewest));
    }

    void anotherMasterIsListenedToInOneClick() {
        TappedLine line(19200);
        line.startMaster();
        Window window;
        window.type("port", line.tap());
        window.type("baud", "19200");
        window.click("openPort");
        VERIFY_SAYS(window, "busBanner", "Another master");
        VERIFY_SCREEN(window, "other-master");
        window.click("busBannerAction");
        window.clickRow("navigation", "address 3");
        VERIFY_SAYS(window, "heardRegisters", "holding register 600 | 16281 | 3F99 | 1.2");
        window.click("confirmModel");
        VERIFY_SAYS(window, "ai4", "12.120");
        VERIFY_SAYS(window, "ai4Signal", "raw");
        VERIFY_SAYS(window, "do1", "not read");
        VERIFY_SCREEN(window, "listen-raw");

        // Nothing in the window can send.
        window.click("findModules");
        VERIFY_SAYS(window, "windowBanner", "cannot search");
        window.clickRow("navigation", "MA7444C");
        window.trigger("moduleReportAction");
        VERIFY_SAYS(window, "windowBanner", "only listening");
        window.trigger("backupAction");
        VERIFY_SAYS(window, "banner", "only listening");
        window.click("close");
        window.click("readOnly");
        VERIFY_SAYS(window, "windowBanner", "another master is still running");
        VERIFY_SAYS(window, "ai4", "12.120 (stale)");
        window.click("openPort");
        VERIFY_SAYS(window, "busBanner", "Another master");
        QCOMPARE(line.sentOnTap(), "");
    }

    void aFormatThatThePortCannotTellIsNotStored() {
        const auto line = std::make_shared<SimulatedLine>();
        const LineSettings heard{.baud = 19200};
        line->add(model("MA7444C"), 3, heard);
        line->setMaster(pollingProgram({{model("MA7444C"), 3}}, heard));
        BusSettings settings = inProcessBus(line, "adapter", {9600, {Parity::Even}});
        // Frames pass as 8N1, whatever their parity.
        settings.hidesParityErrors = true;
        Window window;
        BusSession* bus = window.workspace().addBus({settings, {}});
        window.click("listenMode");
        bus->open();
        VERIFY_SAYS(window, "listeningState", "Listening at 19200 baud. This port cannot tell the parity");
        VERIFY_SAYS(window, "baud", "19200");
        window.clickRow("navigation", "address 3");
        window.click("confirmModel");
        VERIFY_SAYS(window, "navigation", "MA7444C");
        QCOMPARE(bus->modules().first()->line().toString(), "19200 8E1");
    }

    void theRateIsFoundAndValuesGoStaleWithTheMaster() {
        TappedLine line(57600);
        line.startMaster();
        Window window;
        window.type("port", line.tap());
        window.click("welcomeListen");
        VERIFY_SAYS(window, "listeningState", "Listening at 57600 8N1");
        VERIFY_SAYS(window, "baud", "57600");
        window.clickRow("navigation", "address 6");
        window.click("describeUnknownDevice");
        VERIFY_SAYS(window, "previewSource", line.tap());
        VERIFY_SAYS(window, "readings", "u16 | 0");
        window.click("save");
        VERIFY_SAYS(window, "banner", "device-6.json");
        window.click("close");
        window.choose("suggestedModel", 0);
        VERIFY_SAYS(window, "suggestedModel", "device-6");
        window.click("confirmModel");
        window.clickRow("navigation", "●  6 device-6");
        line.stopMaster();
        VERIFY_SAYS(window, "hr0", "0 (stale)");
        VERIFY_SAYS(window, "moduleProblem", "not polling");
        QCOMPARE(line.sentOnTap(), "");
    }

    void aScanThatMeetsAMasterOffersToListenAndTheModeIsKept() {
        TestBench bench(LinkKind::SerialFramer, 9600);
        bench.add("MD44", 1);
        bench.line->setMaster(MasterProgram{bench.settings.line,
                                            [](qint64) {
                                                return QList{readRequest(1, {Table::Holding, 0x030C, 3})};
                                            },
                                            50ms});
        {
            Window window;
            window.type("port", bench.settings.port());
            window.click("findModules");
            VERIFY_SAYS(window, "banner", "Another master");
            window.click("bannerAction");
            VERIFY_SAYS(window, "suggestedModel", "MD44");
            window.click("confirmModel");
        }
        const qint64 sent = bench.line->receivedBytes();
        Window again(Language::English, Window::Start::Again);
        again.trigger("openAllAction");
        VERIFY_SAYS(again, "navigation", "●  1 MD44");
        QCOMPARE(bench.line->receivedBytes(), sent);
    }

    void trafficIsCapturedAndOpensAgain() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window(Language::Chinese);
        window.connectTo(bench, "MA7444C");
        const QString capture = bench.folder.filePath("own.pcap");
        window.trigger("captureAction");
        window.chooseFile(capture);
        VERIFY_SAYS(window, "status", "own.pcap");
        window.click("do2");
        window.awaitReadBack();
        window.trigger("captureAction");
        VERIFY_SAYS(window, "windowBanner", "own.pcap");

        window.trigger("moduleReportAction");
        window.chooseFile(bench.folder.filePath("report.json"));
        VERIFY_SAYS(window, "banner", "report.json");
        VERIFY_SCREEN(window, "module-report");
        window.click("close");
        VERIFY_HAS(bytesOfFile(bench.folder.filePath("report.json")), "03 0A 4D 41 37 34 34 34 43");
        QCOMPARE(bench.writeAttempts(), 1);

        window.trigger("openCaptureAction");
        window.chooseFile(capture);
        VERIFY_SCREEN(window, "capture-question");
        window.click("ofThisBus");
        VERIFY_SAYS(window, "busTitle", "own.pcap");
        QVERIFY(window.look("fileRate") == nullptr);
        window.find<QTabBar>("trafficTabs")->setCurrentIndex(2);
        VERIFY_SAYS(window, "recordedEvents", "DO2");
        VERIFY_SCREEN(window, "capture");
    }
};

FERRULE_TEST(ListeningTest)
} // namespace ferrule::testing

#include "listening_test.moc"
