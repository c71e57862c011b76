#include "devices/project/technician_profile.h"
#include "tests/support/programs.h"
#include "tests/support/scripted_meter.h"
#include "tests/support/window.h"

#include <QWizard>
#include <QtWidgets>

namespace ferrule::testing {

/// Runs with nobody at the keys, unit after unit, and what becomes of their records.
class CalibrationBenchTest : public QObject {
    Q_OBJECT

    static constexpr auto back = "__qt__passive_wizardbutton0";
    static constexpr auto next = "__qt__passive_wizardbutton1";

    /// An MR at address 1, whose inputs are 4–20 mA. AI0 has an error.
    static void plugIn(TestBench& bench, Linear error) {
        bench.add("MR-M4440-K", 1);
        for (const char* key : {"ai0.input_type", "ai1.input_type"})
            bench.set(1, key, choice("4-20mA"));
        bench.line->with(1, [&](SimulatedModule& module) { module.source("ai0").error = error; });
    }

    static void openWizard(Window& window, const QString& serialNumber) {
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("dwell", "0");
        window.type("points", "10 90");
        window.type("technician", "Li");
        if (!serialNumber.isEmpty())
            window.type("unitSerial", serialNumber);
    }

    /// As a hand-held calibrator: no key is pressed.
    static void stepTo(const Window& window, const TestBench& bench, double level, const QStringList& keys = {"ai0"}) {
        require(window.says("instruction", "Apply " + formatQuantity(level, 3, "mA")), window.textOf("instruction"));
        bench.line->with(1, [&](SimulatedModule& module) {
            for (const QString& key : keys)
                module.setSignal(key, level);
        });
    }

    /// Verifies AI0 of a unit that is good enough to pass at 1 %.
    static void verify(Window& window, const TestBench& bench, const QString& serialNumber) {
        openWizard(window, serialNumber);
        window.type("tolerance", "1");
        window.choose("adjusting", 2);
        window.click(next);
        stepTo(window, bench, 5.6);
        stepTo(window, bench, 18.4);
        require(window.says("resultHint", "The result is saved"), window.textOf("banner"));
        window.click("qt_wizard_finish");
        require(window.closes("calibrationWizard"), "the wizard stays");
    }

    static QString certificateIn(Window& window, const TestBench& bench) {
        const QString path = bench.folder.filePath("c.csv");
        QFile::remove(path);
        window.click("report");
        window.click("csv");
        window.chooseFile(path);
        require(window.says("banner", path), "no certificate");
        window.click("close");
        return readTextFile(path);
    }

private slots:
    void theDemoRunsWithNoKeyPressed_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("en") << false;
        QTest::newRow("zh") << true;
    }

    void theDemoRunsWithNoKeyPressed() {
        QFETCH(bool, isChinese);
        Window window(isChinese ? Language::Chinese : Language::English);
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0", "MPa");
        openWizard(window, "SN-1");
        window.click("ai2Chosen");
        window.click("mayDrive");
        VERIFY_SCREEN(window, "bench-setup");
        window.click(next);
        VERIFY_SCREEN(window, "bench-wiring");
        window.click(next);
        VERIFY_SAYS(window, "resultHint", shown("The result is saved. Reconnect any field wiring that you took off."));
        VERIFY_SAYS(window, "verdicts", shown("adjusted"));
        VERIFY_SCREEN(window, "bench-result");
        window.click("qt_wizard_finish");
        VERIFY_SAYS(window, "calibrationChannels", QDate::currentDate().addYears(1).addDays(-1).toString(Qt::ISODate));
        window.click("showDrift");
        VERIFY_SCREEN(window, "bench-drift");
        window.click("allRecords");
        VERIFY_SAYS(window, "records", "SN-1");
        VERIFY_SCREEN(window, "bench-records");
        window.click("close");
        window.trigger("dueAction");
        window.find<QSpinBox>("dueDays")->setValue(400);
        VERIFY_SAYS(window, "dueList", "SN-1");
        VERIFY_SCREEN(window, "bench-due");
    }

    void eachUnitTakesItsSerialNumberAndOneKey() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {0.99, 0});
        bench.add("M-4001", 2);
        bench.line->connectLoop(2, "ao7", 1, {"ai0"});
        const ScriptedMeter meter(bench.line);
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        window.addModule("M-4001", 2);
        window.clickRow("navigation", "MR-M4440-K");
        openWizard(window, "SN-1001");
        window.type("customer", "Waterworks");
        window.type("temperature", "21,5");
        window.choose("adjusting", 2);
        window.choose("source", 1);
        VERIFY_SAYS(window, "adjusting", "Verify only");
        window.choose("adjusting", 1);
        window.type("meterAddress", meter.address());
        window.click("identifyMeter");
        window.type("currentOfReading", "0.02");
        window.click("save");
        VERIFY_SAYS(window, "instrument", "34461A (MY57200001)");
        window.click("mayDrive");
        VERIFY_SCREEN(window, "bench-meter");
        window.click(next);
        window.click(next);
        VERIFY_SAYS(window, "resultHint", "The result is saved");
        window.click("nextUnit");
        window.chooseFile(bench.folder.path());
        VERIFY_SAYS(window, "banner", "SN-1001.pdf");
        QCOMPARE(bench.value(2, "ao7"), Value(4.0));

        // The first is still connected, and must not be taken for the second.
        const qsizetype writes = bench.writeAttempts();
        window.type("unitSerial", "SN/1002", true);
        VERIFY_SAYS(window, "banner", "Waiting for the next module");
        bench.line->disconnectLoop();
        bench.line->remove(1);
        QVERIFY(eventually(
            [&] { return window.workspace().modules().constFirst()->state() == LiveModule::State::NoAnswer; }));
        QCOMPARE(bench.writeAttempts(), writes);
        plugIn(bench, {1, 0});
        bench.line->connectLoop(2, "ao7", 1, {"ai0"});
        VERIFY_SAYS(window, "banner", "SN/1002: PASS");
        VERIFY_SCREEN(window, "bench-next-unit");
        QCOMPARE(bench.writes(1), QStringList());
        const QStringList files = QDir(bench.folder.path()).entryList({"*1002.pdf"});
        const QString second = runProgram("pdftotext", {bench.folder.filePath(files.value(0)), "-"}).output;
        for (const char* part : {"SN/1002", "Waterworks", "21.5 °C", "Not adjusted"})
            VERIFY_HAS(second, part);
    }

    void aHandHeldCalibratorNeedsNoKey() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {0.99, 0});
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        openWizard(window, "SN-1");
        window.click("ai1Chosen");
        window.click("oneByOne");
        window.choose("adjusting", 1);
        window.click(next);
        // As left, only the channel that was adjusted.
        for (const char* key : {"ai0", "ai1", "ai0"}) {
            VERIFY_SAYS(window, "instruction", "5.600 mA (" + QString(key).toUpper());
            stepTo(window, bench, 5.6, {key});
            stepTo(window, bench, 18.4, {key});
        }
        VERIFY_SAYS(window, "verdicts", "PASS, adjusted");
        QCOMPARE(bench.value(1, "ai1.scale"), Value(1.0));
        QCOMPARE(recordsIn(Journal::defaultFolder(), 1).size(), 1);
    }

    void aPauseInDiallingAndATypedValueNeedNoKey() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {});
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        openWizard(window, "SN-1");
        window.click(next);
        VERIFY_SAYS(window, "instruction", "Apply 5.600 mA");
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 5.4); });
        VERIFY_SAYS(window, "measurements", "FAIL");
        VERIFY_SAYS(window, "instruction", "Apply 18.400 mA");
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 5.6); });
        VERIFY_SAYS(window, "measurements", "PASS");
        VERIFY_SAYS(window, "instruction", "Apply 18.400 mA");
        window.type("ai0True", "18.5");
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 18.5); });
        VERIFY_SAYS(window, "instruction", "As found: PASS");
        VERIFY_SAYS(window, "measurements", "18.500 mA");
    }

    void aRunThatEndsBehindTheQuestionCanStillBeStopped() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {0.99, 0});
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        openWizard(window, "SN-1");
        window.choose("adjusting", 1);
        window.click(next);
        stepTo(window, bench, 5.6);
        stepTo(window, bench, 18.4);
        stepTo(window, bench, 5.6);
        VERIFY_SAYS(window, "instruction", "Apply 18.400 mA");
        QVERIFY(bench.value(1, "ai0.scale") != Value(1.0));
        const QPointer wizard = window.find<QWizard>("calibrationWizard");
        QTest::keyClick(wizard, Qt::Key_Escape);
        VERIFY_SAYS(window, "questionText", "the adjustment is undone");
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 18.4); });
        QVERIFY(eventually([&] { return wizard->currentPage()->objectName() == "resultPage"; }));
        window.click("discard");
        QVERIFY(eventually([&] { return !wizard; }));
        QCOMPARE(bench.value(1, "ai0.scale"), Value(1.0));
    }

    void anotherUnitHasItsOwnRecordsAndTheFirstGetsItsBack() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {1, 0.001});
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        verify(window, bench, "SN-1001");
        bench.line->with(1, [](SimulatedModule& module) { module.source("ai0").error = {1, 0.005}; });
        verify(window, bench, {});
        // No drift between the two.
        VERIFY_SAYS(window, "history", "+0.501 | — | — | PASS");
        const QString draft = certificateIn(window, bench);
        QVERIFY2(draft.contains("no serial number") && !draft.contains("SN-1001"), qPrintable(draft));

        window.click("completeRun");
        window.type("unitSerial", "SN-2002");
        window.click("save");
        QVERIFY(eventually([&] { return window.find<QTreeWidget>("history")->topLevelItemCount() == 1; }));
        VERIFY_HAS(certificateIn(window, bench), "added after the run");
        window.click("allRecords");
        VERIFY_SAYS(window, "records", "SN-2002");
        window.type("recordSearch", "ｓｎ-1001");
        QVERIFY(!window.textOf("records").contains("SN-2002"));
        const QString copy = certificateIn(window, bench);
        QVERIFY2(copy.contains("COPY") && copy.contains("SN-1001"), qPrintable(copy));
        window.click("close");

        verify(window, bench, "sn-1001");
        QVERIFY(eventually([&] { return window.find<QTreeWidget>("history")->topLevelItemCount() == 2; }));
        VERIFY_SAYS(window, "history", "— | +0.39");
    }

    void aWiderToleranceLeavesItsTraceAndARunCanBeVoided() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {1, 0.005});
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        openWizard(window, "SN-1");
        window.click(next);
        stepTo(window, bench, 5.6);
        stepTo(window, bench, 18.4);
        VERIFY_SAYS(window, "instruction", "As found: FAIL");
        window.click(back);
        VERIFY_SAYS(window, "advice", "Points measured so far: 2");
        window.type("tolerance", "1");
        window.choose("adjusting", 2);
        window.click(next);
        VERIFY_SAYS(window, "resultHint", "The result is saved");
        window.click("qt_wizard_finish");
        VERIFY_SAYS(window, "calibrationChannels", "Valid until");
        VERIFY_HAS(certificateIn(window, bench), "changed from ±0.2 % to ±1 %");

        window.click("voidRun");
        window.click("confirm");
        VERIFY_SAYS(window, "banner", "Type a reason");
        window.type("voidReason", "Wrong tolerance");
        window.click("confirm");
        VERIFY_SAYS(window, "history", "VOID");
        QVERIFY(!window.textOf("calibrationChannels").contains("Valid until"));
        VERIFY_HAS(certificateIn(window, bench), "Voided: Wrong tolerance");
    }

    void everyFarReadingIsQuestionedAndOneTypedValueServesAll() {
        TestBench bench(LinkKind::QtSerial);
        plugIn(bench, {});
        Window window;
        QSettings().setValue("takesPoints", false);
        window.connectTo(bench, "MR-M4440-K");
        openWizard(window, "SN-1");
        window.type("points", "0 50");
        window.click("ai1Chosen");
        window.click(next);
        const auto measureAt = [&](double level) {
            bench.line->with(1, [&](SimulatedModule& module) {
                module.setSignal("ai0", level);
                module.setSignal("ai1", level);
            });
            window.click("measure");
        };
        measureAt(4);
        VERIFY_SAYS(window, "banner", "clipped");
        measureAt(12);
        VERIFY_SAYS(window, "banner", "50 % of span away from this point");
        measureAt(4);
        VERIFY_SAYS(window, "banner", "clipped");
        measureAt(4);
        VERIFY_SAYS(window, "instruction", "12.000 mA");

        bench.line->setPlugged(false);
        window.click("measure");
        QVERIFY(eventually([&] { return window.look("banner") != nullptr && window.find("measure")->isEnabled(); }));
        bench.line->setPlugged(true);
        VERIFY_SAYS(window, "banner", "The module answers again");
        window.type("ai0True", "12.003");
        measureAt(12.003);
        VERIFY_SAYS(window, "measurements", "AI1 | 50 | 12.003 mA");
    }
};

FERRULE_TEST(CalibrationBenchTest)
} // namespace ferrule::testing

#include "calibration_bench_test.moc"
