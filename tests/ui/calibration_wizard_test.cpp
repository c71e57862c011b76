#include "devices/project/technician_profile.h"
#include "tests/support/programs.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// The wizard as a technician with a calibrator uses it.
class CalibrationWizardTest : public QObject {
    Q_OBJECT

    static void pressEnter(const Window& window) {
        QWidget* focus = window.top()->focusWidget();
        QTest::keyClick(focus != nullptr ? focus : window.top(), Qt::Key_Return);
    }

    static void apply(const TestBench& bench, const QString& key, double level) {
        bench.line->with(1, [&](SimulatedModule& module) { module.setSignal(key, level); });
    }

    /// Waits to be asked for the level, applies it, and presses Enter.
    [[nodiscard]] static bool measureAt(const Window& window, const TestBench& bench, double level) {
        if (!window.says("instruction", formatQuantity(level, 3, "mA")) ||
            !eventually([&] { return window.find("measure")->isEnabled(); }))
            return false;
        apply(bench, "ai1", level);
        pressEnter(window);
        return true;
    }

    static void openWizard(Window& window, TestBench& bench, double gain) {
        QSettings().setValue("takesPoints", false);
        bench.add("MA7444C", 1);
        bench.set(1, "ai1.max", 100.0);
        bench.line->with(1, [&](SimulatedModule& module) { module.source("ai1").error = {gain, 0}; });
        window.connectTo(bench, "MA7444C");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("dwell", "0");
    }

    static void addInstrument(Window& window, const QString& name, const QString& due) {
        window.click("newInstrument");
        window.type("instrumentName", name);
        window.type("currentOfReading", "0,01");
        window.type("due", due);
        window.click("save");
    }

private slots:
    void enterAloneGoesThroughASavedProcedure() {
        TestBench bench(LinkKind::QtSerial);
        Window window(Language::Chinese);
        openWizard(window, bench, 1.01);
        window.type("points", "０　５０　０");
        window.click("saveProcedure");
        window.type("name", "上下行");
        window.click("save");
        addInstrument(window, "715", "2020年3月1日");
        VERIFY_SAYS(window, "instrumentFacts", "2020-03-01");
        VERIFY_SAYS(window, "instrument", "已超期");
        window.click("editInstrument");
        VERIFY_SCREEN(window, "instrument");
        window.type("due", "3/1/2099");
        window.click("save");
        VERIFY_SAYS(window, "banner", "2027-03-01");
        window.type("due", "2099/3/1");
        window.click("save");
        VERIFY_SAYS(window, "advice", "草稿");
        window.type("technician", "王");
        VERIFY_SCREEN(window, "calibrate-manual-setup");
        window.click("qt_wizard_cancel");

        window.click("calibrate");
        window.choose("procedure", 1);
        window.choose("instrument", 1);
        window.type("technician", "王");
        pressEnter(window);
        for (const QString& phase : {shown("As found"), shown("As left")}) {
            for (const double level : {4.0, 12.0, 4.0})
                QVERIFY(measureAt(window, bench, level));
            VERIFY_SAYS(window, "instruction", phase);
            VERIFY_SAYS(window, "liveReading", "AI1");
            VERIFY_SCREEN(window, "calibrate-by-hand");
            pressEnter(window);
            if (phase == shown("As found")) {
                QVERIFY(window.find<QCheckBox>("ai1Adjust")->isChecked());
                window.find("__qt__passive_wizardbutton0")->setFocus();
                pressEnter(window);
                VERIFY_SAYS(window, "instruction", phase);
                pressEnter(window);
                QCOMPARE(bench.writeAttempts(), 0);
                pressEnter(window);
            }
        }
        VERIFY_SAYS(window, "verdict", "：合格");
        pressEnter(window);
        QVERIFY(window.closes("calibrationWizard"));
        const CalibrationRecord record = recordsIn(Journal::defaultFolder(), 1).constLast();
        QVERIFY(record.state == CalibrationRecord::State::Finished && record.procedureName == "上下行");
        QCOMPARE(record.instrument.value().due, QDate(2099, 3, 1));
        QCOMPARE(formatQuantity(std::get<double>(bench.value(1, "ai1.max")), 2, {}), "99.01");
    }

    void aGoodChannelIsNotAdjustedAndGoingBackKeepsItsPoints() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        openWizard(window, bench, 1.00001);
        window.type("points", "0 100");
        pressEnter(window);
        VERIFY_SAYS(window, "instruction", "Apply 4.000 mA");
        QVERIFY(eventually([&] { return window.find("measure")->isEnabled(); }));
        window.type("ai1True", "12", true);
        VERIFY_SAYS(window, "banner", "12 mA is too far from this point");
        window.find<QLineEdit>("ai1True")->clear();
        apply(bench, "ai1", 0);
        pressEnter(window);
        VERIFY_SAYS(window, "banner", "-25 % of span away from this point");
        VERIFY_SCREEN(window, "calibrate-open-loop");
        QVERIFY(measureAt(window, bench, 4));
        VERIFY_SAYS(window, "instruction", "20.000 mA");
        window.click("__qt__passive_wizardbutton0");
        VERIFY_SAYS(window, "advice", "Points measured so far: 1");
        addInstrument(window, "Named late", {});
        window.type("points", "0 75");
        pressEnter(window);
        QVERIFY(measureAt(window, bench, 16));
        VERIFY_SAYS(window, "instruction", "As found: PASS");
        QVERIFY(!window.textOf("measurements").contains("—"));
        pressEnter(window);
        QVERIFY(!window.find<QCheckBox>("ai1Adjust")->isChecked());
        pressEnter(window);
        VERIFY_SAYS(window, "verdict", "PASS (not adjusted)");
        pressEnter(window);
        QVERIFY(window.closes("calibrationWizard"));
        QCOMPARE(bench.writeAttempts(), 0);
        QCOMPARE(recordsIn(Journal::defaultFolder(), 1).size(), 1);
        window.click("calibrate");
        QCOMPARE(window.find<QLineEdit>("points")->text(), "0 75");
    }

    void theSetUpNamesItsFirstFaultyField() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        openWizard(window, bench, 1);
        QCOMPARE(window.find<QWizard>("calibrationWizard")->buttonText(QWizard::CancelButton), "Cancel");
        window.type("tolerance", "");
        for (const auto& [typed, cause] :
             {std::pair("abc", "“abc” is not a number."), std::pair("0 50 150", "Give 2 to")}) {
            window.type("points", typed);
            window.click("__qt__passive_wizardbutton1");
            VERIFY_SAYS(window, "banner", QString("Points (% of range): ") + cause);
        }
    }

    void goingBackPutsTheOutputBack() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        window.connectTo(bench, "M-4001");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("points", "50 100");
        pressEnter(window);
        VERIFY_SAYS(window, "banner", "Make sure that it is safe");
        pressEnter(window);
        pressEnter(window);
        VERIFY_SAYS(window, "banner", "Make sure that it is safe");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("mayDrive");
        pressEnter(window);
        QVERIFY2(eventually([&] { return bench.value(1, "ao0") == Value(12.0); }), qPrintable(window.textOf("banner")));
        window.click("__qt__passive_wizardbutton0");
        QCOMPARE(bench.value(1, "ao0"), Value(4.0));
    }

    void pointsThatCannotClipAreOfferedAndUnitsStayWithTheirChannels() {
        Window window;
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0", "MPa");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        QCOMPARE(window.find<QLineEdit>("points")->text(), "10 25 50 75 90");
        window.type("points", "0 50");
        VERIFY_SAYS(window, "advice", "may get no verdict");
        window.type("points", "25 50");
        window.type("dwell", "0");
        window.click("ai2Chosen");
        window.choose("source", 1);
        pressEnter(window);
        VERIFY_SAYS(window, "measurements", "12.000 mA | 0.8000 MPa");
        VERIFY_SAYS(window, "measurements", "12.000 mA | 50.00 °C");
        VERIFY_SCREEN(window, "calibrate-two-units");
    }

    void aRunGoesOnAfterACrash() {
        TestBench bench(LinkKind::QtSerial);
        const QString data = Journal::defaultFolder();
        const QString frozen = bench.folder.filePath("frozen");
        Value adjusted;
        {
            Window window;
            openWizard(window, bench, 1.01);
            window.type("points", "0 100");
            pressEnter(window);
            QVERIFY(measureAt(window, bench, 4) && measureAt(window, bench, 20));
            VERIFY_SAYS(window, "instruction", "As found: FAIL");
            pressEnter(window);
            pressEnter(window);
            QVERIFY(measureAt(window, bench, 4));
            VERIFY_SAYS(window, "instruction", "20.000 mA");
            adjusted = bench.value(1, "ai1.max");
            freezeData(frozen);
        }
        thawData(frozen);
        const CalibrationRecord killed = recordsIn(data, 1).constLast();
        for (const auto& [key, value] : killed.newCoefficients().asKeyValueRange())
            bench.set(1, key, value);
        const qsizetype writes = bench.writeAttempts();
        Window window(Language::English, Window::Start::Again);
        window.clickRow("navigation", "MA7444C");
        window.click("openPort");
        VERIFY_SAYS(window, "owed", "AI1");
        VERIFY_SAYS(window, "ai1Signal", "mA");
        window.openTab(Tab::Calibration);
        VERIFY_SAYS(window, "history", "+1.000 | — | — | incomplete");
        VERIFY_SAYS(window, "calibrationBanner", "was interrupted");
        window.click("calibrationBannerAction");
        pressEnter(window);

        VERIFY_SAYS(window, "instruction", "As found: FAIL");
        pressEnter(window);
        QVERIFY(measureAt(window, bench, 20));
        VERIFY_SAYS(window, "instruction", "As left: PASS");
        pressEnter(window);
        pressEnter(window);
        QVERIFY(window.closes("calibrationWizard") && window.closes("owed"));
        QCOMPARE(bench.value(1, "ai1.max"), adjusted);
        QCOMPARE(bench.writeAttempts(), writes);
        QCOMPARE(recordsIn(data, 1).constLast().number(), killed.number());
    }
};

FERRULE_TEST(CalibrationWizardTest)
} // namespace ferrule::testing

#include "calibration_wizard_test.moc"
