#include "devices/operation/calibration/calibration.h"
#include "tests/support/window.h"
#include "ui/trend/trend_plot.h"

#include <QtWidgets>
#include <csignal>
#include <sys/resource.h>

namespace ferrule::testing {

class ToolsTest : public QObject {
    Q_OBJECT

private slots:
    void trafficHealthAndEventsTellWhatHappened() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        window.click("do0");
        window.click("trafficTool");
        VERIFY_SAYS(window, "traffic", "01 04 00 00 00 04 F1 C9 |  | address 1: read AI0–AI3");
        window.type("trafficFilter", "write");
        QVERIFY(eventually([&] { return window.textOf("traffic").count('\n') == 1; }));
        window.click("copyTraffic");
        VERIFY_HAS(QGuiApplication::clipboard()->text(), "01 05 00 00 FF 00 8C 3A\t\taddress 1: write DO0");
        window.click("exportTraffic");
        window.chooseFile(bench.folder.filePath("traffic.csv"));
        QCOMPARE(readTextFile(bench.folder.filePath("traffic.csv")).count("\r\n"), 3);
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "DO0: off → on, written and read back.");
        window.addModule("MD44", 9);
        bench.line->addFault({.fault = LineFault::BadChecksum});
        window.click("healthTool");
        VERIFY_SAYS(window, "health", "whether A and B are swapped");
        VERIFY_SAYS(window, "health", "two modules share this address");
    }

    void registersAreReadRepeatedlyAndWrittenOnlyAfterAsking() {
        TestBench bench(LinkKind::RtuOverTcp);
        bench.add("MA7444C", 1);
        Window window;
        window.openPort(bench);
        window.click("registersTool");
        window.type("rawStart", "628");
        window.choose("rawFormat", 6);
        window.type("rawValues", "10,56");
        window.click("rawWrite");
        VERIFY_SAYS(window, "questionText", "4128 F5C3");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("confirm");
        VERIFY_SAYS(window, "rawBanner", "written and read back");
        window.click("rawRepeat");
        window.click("rawRead");
        bench.set(1, "ai2.max", 7.5);
        VERIFY_SAYS(window, "registers", "630 | 0x0276 | 400631 | 40F0 0000 | 7.5");
        bench.line->remove(1);
        VERIFY_SAYS(window, "registers", "630 | 0x0276 | 400631 | — | —");
        bench.add("MA7444C", 1);
        window.click("rawRepeat");
        window.type("rawPdu", "03 02 98 00 01");
        window.click("rawSend");
        VERIFY_SAYS(window, "rawBanner", "03 02 00 14");
    }

    void alarmsShowAreLoggedAndAcknowledged() {
        TestBench bench(LinkKind::ModbusTcp);
        bench.add("MA7444C", 1);
        bench.set(1, "ai1.max", 100.0);
        const auto apply = [&](double milliamps) {
            bench.line->with(1, [&](SimulatedModule& module) { module.setSignal("ai1", milliamps); });
        };
        Window window;
        LiveModule& module = window.connectTo(bench, "MA7444C");
        window.name("ai1", "<i>水位");
        window.pick("ai1Menu", "alarmsItem");
        window.type("high", "80");
        window.click("onFault");
        window.click("ok");
        apply(20);
        VERIFY_SAYS(window, "moduleAlarms", "AI1 <i>水位 went high");
        VERIFY_SCREEN(window, "alarm");
        apply(0);
        VERIFY_SAYS(window, "moduleAlarms", "the loop is broken");
        window.click("moduleAlarmsAction");
        QCOMPARE(window.services().alarms.alarms().size(), 1);
        arrange(module, [](ModuleSetup& setup) { setup.alarmsWhenOffline = true; });
        bench.line->setPlugged(false);
        window.clickRow("navigation", "Overview");
        VERIFY_SAYS(window, "overview", "The module is offline.");
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "(acknowledged)");
    }

    void theTrendZoomsPansAndMeasures() {
        Window window;
        window.main().openFile(sourceFile("tests/stored/format-1/recording.frec"));
        auto* plot = window.find<TrendPlot>("plot");
        const TimeRange whole = plot->range();
        QTest::mouseClick(plot, Qt::LeftButton, {}, {plot->width() / 3, 50});
        QTest::mouseClick(plot, Qt::RightButton, {}, {plot->width() / 2, 50});
        VERIFY_SAYS(window, "trendChannels",
                    "AO0 | 12.000 mA | 12.000 | 12.000 | 12.0000 | 0.0000 | 12.000 | 12.000 | 0.000");
        VERIFY_SAYS(window, "trendTimes", "B − A");
        QTest::keyClick(plot, Qt::Key_Plus);
        QVERIFY(plot->range().from > whole.from && plot->range().to < whole.to);
        const TimeRange zoomed = plot->range();
        QTest::keyClick(plot, Qt::Key_Right);
        QCOMPARE(plot->range().from - zoomed.from, (zoomed.to - zoomed.from) / 10);
        const QTemporaryDir folder;
        plot->savePicture(folder.filePath("t.png"));
        plot->savePicture(folder.filePath("t.pdf"));
        QCOMPARE(QImage(folder.filePath("t.png")).width(), 2 * plot->width());
        QVERIFY(bytesOfFile(folder.filePath("t.pdf")).startsWith("%PDF"));

        // A limit on file size stands in for the full disk.
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit small{2000, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        for (const QString& file : {folder.filePath("t.png"), folder.filePath("t.pdf")}) {
            const QByteArray before = bytesOfFile(file);
            setrlimit(RLIMIT_FSIZE, &small);
            const QString error = errorOf([&] { plot->savePicture(file); });
            setrlimit(RLIMIT_FSIZE, &usual);
            VERIFY_HAS(error, "may be full");
            QCOMPARE(bytesOfFile(file), before);
        }
    }

    void aCalibrationThatRelease010LeftUnfinishedIsStillOffered() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.set(1, "ai0.scale", 1.02);
        {
            const Window first;
            const ChannelRecord channel{
                .key = "ai0", .oldCoefficients = {{"ai0.scale", 1.0}}, .newCoefficients = {{"ai0.scale", 1.02}}};
            const CalibrationRecord record{.model = "MR-M4440-K",
                                           .port = bench.settings.port(),
                                           .channels = {channel},
                                           .line = bench.settings.line};
            RecordStore(Journal::defaultFolder()).save(record);
            saveFile(Journal::defaultFolder() + "/calibrations/" + RecordStore::fileNameOf(record) + ".unfinished", {});
        }
        Window window(Language::English, Window::Start::Again);
        VERIFY_SAYS(window, "owed", "ai0.scale was 1");
        QCOMPARE(bench.line->requestCount(), 0);
        window.click("owedAction");
        window.click("putBack");
        QVERIFY(window.closes("owedDialog") && window.closes("owed"));
        QCOMPARE(bench.value(1, "ai0.scale"), Value(1.0));
    }

    void aManualCalibrationTakesTypedValuesAndStoppingPutsAllBack() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.set(1, "ai1.max", 160.0);
        Window window;
        QSettings().setValue("takesPoints", false);
        window.connectTo(bench, "MA7444C");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("points", "25 75");
        window.click("__qt__passive_wizardbutton1");
        for (const auto& [asked, applied, typed] :
             {std::tuple("8.000 mA", 8.2, "8,1"), std::tuple("16.000 mA", 16.2, "16.1")}) {
            VERIFY_SAYS(window, "instruction", asked);
            bench.line->with(1, [level = applied](SimulatedModule& module) { module.setSignal("ai1", level); });
            window.type("ai1True", typed);
            window.click("measure");
        }
        VERIFY_SAYS(window, "measurements", "75 | 16.100 mA | 121.00 | 122.00");
        window.click("__qt__passive_wizardbutton1");
        VERIFY_SAYS(window, "adjustments", "Maximum | 160 | 159");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("qt_wizard_commit");
        VERIFY_SAYS(window, "hint", "Point 1 of 2");
        QCOMPARE(bench.value(1, "ai1.max"), Value(159.0));
        window.click("qt_wizard_cancel");
        QVERIFY(window.closes("calibrationWizard"));
        QCOMPARE(bench.value(1, "ai1.max"), Value(160.0));
        VERIFY_SAYS(window, "history", "incomplete");
        QVERIFY(window.look("continue") != nullptr);
    }

    void restoringPreviewsAndTheListFollowsANewAddress() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        Window window;
        window.connectTo(bench, "MA7444C");
        window.trigger("backupAction");
        VERIFY_SAYS(window, "banner", "Done: 1. Failed: 0.");
        window.click("close");
        bench.set(1, "ai3.max", 9.0);
        window.openTab(Tab::Parameters);
        window.click("backups");
        window.click("restore");
        VERIFY_SAYS(window, "results", "AI3 Maximum: 9 → 0");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("write");
        VERIFY_SAYS(window, "results", "Written and read back. Changes: 1.");
        window.click("close");
        QVERIFY(window.closes("batchDialog"));
        window.click("close");

        window.openTab(Tab::Module);
        window.click("changeCommunication");
        window.type("newAddress", "2");
        window.click("change");
        VERIFY_SAYS(window, "banner", "now answers at address 2");
        window.click("close");
        VERIFY_SAYS(window, "navigation", "●  2 MA7444C");
    }
};

FERRULE_TEST(ToolsTest)
} // namespace ferrule::testing

#include "tools_test.moc"
