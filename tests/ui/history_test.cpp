#include "devices/monitoring/recording/recording.h"
#include "devices/monitoring/recording/sample_queries.h"
#include "tests/support/window.h"
#include "ui/trend/trace_layer.h"

namespace ferrule::testing {

/// What has been sampled is not lost, nor given another meaning.
class HistoryTest : public QObject {
    Q_OBJECT

    static qsizetype rowsWith(Window& window, const LiveModule& module, const QString& key, double value) {
        const QList<Row> rows =
            window.services().history.rowsOf(&module, key, {0, window.workspace().clock().now() + 1});
        return std::ranges::count_if(rows, [&](const Row& row) { return row.values.first() == value; });
    }

    static QString addressesIn(const SampleStore& store) {
        QStringList addresses;
        for (const Series& series : store.series())
            addresses << QString::number(series.address);
        return addresses.join(' ');
    }

private slots:
    void aNewUnitOnOneChannelKeepsTheOthersTrend() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.set(1, "ao1", 12.0);
        Window window;
        const LiveModule& module = window.connectTo(bench, "M-4001");
        QVERIFY(eventually([&] { return rowsWith(window, module, "ao1", 12) > 2; }));
        bench.set(1, "ao1", 8.0);
        bench.set(1, "ao0.type", choice("0-5V"));
        VERIFY_SAYS(window, "ao0", "0.000 V");
        QVERIFY(rowsWith(window, module, "ao1", 12) > 2);
        // Its own milliamps do not become volts.
        QCOMPARE(rowsWith(window, module, "ao0", 4), 0);
    }

    void theTrendOfASignalFollowsItsInputType() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.set(1, "ai0.input_type", choice("0-20mA"));
        Window window;
        LiveModule& module = window.connectTo(bench, "MR-M4440-K");
        // A scaling that the module does not hold, so that the signal is shown.
        arrange(module, [](ModuleSetup& setup) { setup.channels["ai0"].scaling = Linear::spanning(0, 1.6); });
        QVERIFY(eventually([&] { return rowsWith(window, module, "ai0", 0) > 2; }));
        bench.set(1, "ai0.input_type", choice("4-20mA"));
        QVERIFY(eventually([&] { return rowsWith(window, module, "ai0", 4) > 0; }));
    }

    void aCalibrationKeepsTheTrendOfItsChannel() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.set(1, "ai0.input_type", choice("4-20mA"));
        bench.line->with(1, [](SimulatedModule& simulated) { simulated.source("ai0").error = {0.99, 0}; });
        Window window;
        QSettings().setValue("takesPoints", false);
        const LiveModule& module = window.connectTo(bench, "MR-M4440-K");
        QVERIFY(eventually([&] { return rowsWith(window, module, "ai0", 4) > 2; }));
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("dwell", "0");
        window.type("points", "25 75");
        window.click("__qt__passive_wizardbutton1");
        for (const double level : {8.0, 16.0}) {
            VERIFY_SAYS(window, "instruction", QString("Apply %1.000 mA").arg(level));
            bench.line->with(1, [&](SimulatedModule& simulated) { simulated.setSignal("ai0", level); });
            window.click("measure");
        }
        window.click("__qt__passive_wizardbutton1");
        window.click("qt_wizard_commit");
        QVERIFY(eventually([&] {
            return module.parameters().values.value("ai0.scale") != Value(1.0) && module.fresh().contains("ai0");
        }));
        QVERIFY(rowsWith(window, module, "ai0", 4) > 2);
        VERIFY_SAYS(window, "liveReading", " mA");
    }

    void anotherAddressStartsAnotherSeries() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.add("M-4001", 2);
        bench.set(2, "ao0", 12.0);
        const QString file = bench.folder.filePath("x.frec");
        Window window;
        const LiveModule& module = window.connectTo(bench, "M-4001");
        window.trigger("recordAction");
        window.chooseFile(file);
        QVERIFY(eventually([&] { return rowsWith(window, module, "ao0", 4) > 2; }));
        window.openTab(Tab::Module);
        window.type("listedAddress", "2", true);
        QVERIFY(eventually([&] { return rowsWith(window, module, "ao0", 12) > 0; }));
        QCOMPARE(rowsWith(window, module, "ao0", 4), 0);
        window.trigger("recordAction");
        QCOMPARE(addressesIn(window.services().history.store()), "1 2");
        QCOMPARE(addressesIn(Recording(file)), "1 2");
    }

    void aModulesTrendMarksOnlyItsOwnEvents() {
        Window window;
        window.click("welcomeDemo");
        const auto addNote = [&](const QString& page, const QString& note) {
            window.clickRow("navigation", page);
            window.click("addNote");
            window.type("note", note);
            window.click("ok");
        };
        addNote("Pump room", "pump noisy");
        addNote("Trends", "mains dip");
        window.workspace().journal().record({Event::Kind::Write, Text::plain("raw write"), "demo", 77});
        addNote("Valve cabinet", "valve sticks");
        const auto markedOn = [&](const QString& page) {
            window.clickRow("navigation", page);
            QStringList texts;
            for (const Mark& mark : window.find("plot")->findChild<TraceLayer*>()->marks)
                texts << mark.text.shown();
            return texts.join('\n');
        };
        QVERIFY(eventually([&] { return markedOn("Valve cabinet").contains("valve sticks"); }));
        QCOMPARE(markedOn("Valve cabinet"), "address 2: valve sticks");
        QVERIFY(eventually([&] { return markedOn("Trends").contains("valve sticks"); }));
        for (const char* text : {"pump noisy", "mains dip", "raw write"})
            VERIFY_HAS(markedOn("Trends"), text);
    }

    void aRecordingThatIsInUseIsRefusedAndNotOfferedLater() {
        const QTemporaryDir folder;
        const QString file = folder.filePath("x.frec");
        QFile::copy(sourceFile("tests/stored/format-1/recording.frec"), file);
        const Recorder other(file);
        Window window;
        window.click("welcomeDemo");
        window.trigger("recordAction");
        window.chooseFile(file);
        VERIFY_SAYS(window, "windowBanner", "Another capture or recording");
        QCOMPARE(window.services().history.recordingPath(), QString());
        QCOMPARE(window.services().history.interruptedRecordings(), QStringList());
    }

    void aRecordingThatWasNotStoppedIsOfferedAtTheNextStart() {
        const QTemporaryDir folder;
        const QString file = folder.filePath("夜间.frec");
        const auto endsAfter = [&](qint64 time) {
            return eventually([&] {
                return errorOf([&] { time = extentOf(Recording(file)).to > time ? -1 : time; }).isEmpty() && time < 0;
            });
        };
        {
            Window window;
            window.click("welcomeDemo");
            window.trigger("recordAction");
            window.chooseFile(file);
            QVERIFY(endsAfter(0));
            QCOMPARE(window.services().history.interruptedRecordings(), QStringList());
        }
        {
            Window window(Language::Chinese, Window::Start::Again);
            VERIFY_SAYS(window, "interruptedRecording", "夜间.frec");
            VERIFY_SCREEN(window, "interrupted");
            const qint64 end = extentOf(Recording(file)).to;
            window.click("interruptedRecordingAction");
            VERIFY_SCREEN(window, "interrupted-question");
            window.click("continue");
            window.click("welcomeDemo");
            QVERIFY(window.closes("interruptedRecording") && endsAfter(end));
            window.main().close();
        }
        const Window window(Language::English, Window::Start::Again);
        QCOMPARE(window.look("interruptedRecording"), nullptr);
    }
};

FERRULE_TEST(HistoryTest)
} // namespace ferrule::testing

#include "history_test.moc"
