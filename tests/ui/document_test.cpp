#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// The project in the window: nothing in it changes unasked, and nothing of it is lost.
class DocumentTest : public QObject {
    Q_OBJECT

    static constexpr const char* next = "__qt__passive_wizardbutton1";

    static void save(Window& window, const QString& path) {
        window.trigger("saveAction");
        window.chooseFile(path);
        require(eventually([&] { return QFileInfo::exists(path); }), "not saved");
    }

    static void backUp(Window& window) {
        window.trigger("backupAction");
        require(window.says("banner", shown("Done: %1. Failed: %2.").arg(1).arg(0)), window.textOf("results"));
        window.click("close");
    }

    static void setHighLimit(Window& window, const QString& key, const QString& text) {
        window.pick(key + "Menu", "alarmsItem");
        window.type("high", text);
        window.click("ok");
        require(window.closes("channelDialog"), window.textOf("banner"));
    }

    /// A saved project of an MR at address 1 with a name and a backup, whose place on the wire an MA7444C has taken.
    static QString meetOtherModel(Window& window, TestBench& bench, int baud) {
        bench.add("MR-M4440-K", 1);
        window.connectTo(bench, "MR-M4440-K");
        window.name("ai0", "水位");
        window.name("ai1", "压力");
        backUp(window);
        const QString path = bench.folder.filePath("p.ferrule");
        save(window, path);
        bench.line->remove(1);
        bench.line->add(model("MA7444C"), 1, LineSettings{baud});
        window.click("findModules");
        window.clickRow("found", "MA7444C");
        window.click("openFound");
        return path;
    }

    static void pressInWindow(Window& window, QKeySequence::StandardKey keys) {
        window.main().activateWindow();
        require(QTest::qWaitForWindowActive(&window.main()), "no focus");
        window.find("navigation")->setFocus();
        QTest::keySequence(window.find("navigation"), keys);
    }

private slots:
    void justLookingLeavesTheProjectAsItIs() {
        TestBench bench(LinkKind::QtSerial, 19200);
        Window window(Language::Chinese);
        const QString path = meetOtherModel(window, bench, 9600);
        const QByteArray before = bytesOfFile(path);
        VERIFY_SAYS(window, "questionText", "1 MR-M4440-K");
        VERIFY_SCREEN(window, "stranger");
        window.click("justLook");
        VERIFY_SAYS(window, "ai4", "mA");
        VERIFY_SAYS(window, "navigation", shown("not in the project"));
        VERIFY_SCREEN(window, "visitor");
        QVERIFY(!window.main().windowTitle().contains('*'));
        window.trigger("saveAction");
        QCOMPARE(bytesOfFile(path), before);
        window.click("remove");
        VERIFY_SAYS(window, "baud", "19200");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aNewModuleIsListedBesideTheOld() {
        TestBench bench(LinkKind::QtSerial, 9600);
        Window window;
        const QString path = meetOtherModel(window, bench, 9600);
        const ModuleSetup before = loadProject(path).buses[0].modules[0];
        window.click("newModule");
        VERIFY_SAYS(window, "ai4", "mA");
        window.trigger("saveAction");
        QVERIFY(loadProject(path).buses[0].modules[0] == before);
        window.openTab(Tab::Module);
        window.click("changeCommunication");
        window.type("newAddress", "7");
        window.click("change");
        VERIFY_SAYS(window, "banner", "address 7");
        window.click("close");
        VERIFY_SAYS(window, "navigation", "7 MA7444C");
        bench.add("MR-M4440-K", 1);
        VERIFY_SAYS(window, "navigation", "●  1 MR-M4440-K");
    }

    void aReplacementKeepsThePositionAndCanBeUndone() {
        TestBench bench(LinkKind::QtSerial, 9600);
        Window window;
        const QString path = meetOtherModel(window, bench, 9600);
        window.click("replaces");
        VERIFY_SAYS(window, "windowBanner", "AI0 水位");
        window.trigger("saveAction");
        const ModuleSetup saved = loadProject(path).buses[0].modules[0];
        QCOMPARE(saved.model->id + saved.channels["ai1"].name + saved.unusedChannels["ai0"].name, "MA7444C压力水位");
        QVERIFY(saved.backups.size() == 1 && saved.backupInUse() == nullptr);
        window.trigger("undoAction");
        VERIFY_SAYS(window, "navigation", "MR-M4440-K");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void anotherPortIsAQuestion() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MA7444C", 1);
        Window window(Language::Chinese);
        window.type("port", "COM3");
        window.addModule("MR-M4440-K", 1);
        window.type("port", bench.settings.port());
        window.click("openPort");
        VERIFY_SAYS(window, "questionText", "COM3");
        VERIFY_SCREEN(window, "another-port");
        window.click("close");
        window.click("findModules");
        window.click("openFound");
        window.click("anotherBus");
        VERIFY_SAYS(window, "ai4", "mA");
        static const QRegularExpression bothBuses("COM3.*1 MR-M4440-K.*1 MA7444C");
        VERIFY_HAS(window.textOf("navigation").simplified(), bothBuses);
    }

    void editsAreUndoneAndRedoneWhereTheyShow() {
        Window window;
        window.addModule("MD44", 1);
        window.openTab(Tab::Module);
        window.type("moduleName", "Pump room");
        window.type("interval", "750");
        pressInWindow(window, QKeySequence::Undo);
        QCOMPARE(window.find<QSpinBox>("interval")->value(), 200);
        pressInWindow(window, QKeySequence::Undo);
        QCOMPARE(window.textOf("moduleName"), "");
        pressInWindow(window, QKeySequence::Redo);
        VERIFY_SAYS(window, "navigation", "Pump room");
        // In the parameter editor the keys are for its cells, and taking the module away asks first.
        window.openTab(Tab::Parameters);
        window.editParameter("do1.power_on", "on");
        window.editParameter("do2.power_on", "on");
        pressInWindow(window, QKeySequence::Undo);
        QVERIFY(window.parameterText("do1.power_on").contains("✎") &&
                !window.parameterText("do2.power_on").contains("✎"));
        window.trigger("undoAction");
        window.trigger("undoAction");
        VERIFY_SAYS(window, "questionText", "will be lost");
        window.click("confirm");
        QVERIFY(window.find("welcomeFind") != nullptr);
        window.trigger("redoAction");
        VERIFY_SAYS(window, "navigation", "MD44");
    }

    void aKillLosesNoEditAndNoCalibration() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        const QString path = bench.folder.filePath("p.ferrule");
        {
            Window window;
            window.connectTo(bench, "M-4001");
            save(window, path);
            window.openTab(Tab::Parameters);
            window.editParameter("timeout", "60000");
            window.openTab(Tab::Calibration);
            window.click("calibrate");
            window.type("points", "25 75");
            window.click("mayDrive");
            window.click(next);
            for (const char* reading : {"8.1", "16.1", "", "8", "16"}) {
                if (*reading == 0) {
                    window.click(next);
                    window.click("qt_wizard_commit");
                    continue;
                }
                window.type("ao0True", reading);
                window.click("measure");
                VERIFY_SAYS(window, "measurements", reading);
            }
            window.click(next);
            window.click("qt_wizard_finish");
            VERIFY_SAYS(window, "history", "FAIL (corrected on the PC only)");
            freezeData(bench.folder.filePath("killed"));
        }
        thawData(bench.folder.filePath("killed"));
        Window window(Language::Chinese, Window::Start::Again);
        VERIFY_SAYS(window, "windowBanner", "已恢复");
        VERIFY_SCREEN(window, "recovered");
        window.clickRow("navigation", "M-4001");
        window.click("openPort");
        window.type("ao0Number", "12");
        window.click("ao0Set");
        QVERIFY(eventually([&] { return std::abs(std::get<double>(bench.value(1, "ao0")) - 11.9) < 0.01; }));
        window.awaitReadBack();
        window.openTab(Tab::Parameters);
        VERIFY_HAS(window.parameterText("timeout"), "✎ 60000");
        // Given up on purpose, the correction takes its run with it.
        window.main().openFile(path);
        window.click("confirm");
        QVERIFY(eventually([&] { return !window.main().windowTitle().contains('*'); }));
        window.clickRow("navigation", "M-4001");
        window.openTab(Tab::Calibration);
        QCOMPARE(window.textOf("history"), "");
        QVERIFY(eventually([] { return QDir(Journal::defaultFolder() + "/unsaved").isEmpty(); }));
    }

    void twoWindowsKeepTheirOwnUnsavedWork() {
        {
            Window first;
            first.addModule("MD44", 1);
            Window second(Language::English, Window::Start::Again);
            QVERIFY(second.workspace().modules().isEmpty() && second.look("leftover") == nullptr);
            second.addModule("M-4001", 2);
            second.main().close();
            first.main().close();
        }
        Window window(Language::Chinese, Window::Start::Again);
        const QString opened = window.workspace().modules().constFirst()->model().id;
        VERIFY_SCREEN(window, "leftover");
        window.click("leftoverAction");
        window.click("open");
        window.click("confirm");
        VERIFY_SAYS(window, "navigation", opened == "MD44" ? "M-4001" : "MD44");
        QVERIFY(window.closes("leftover"));
    }

    void aScriptsChangeIsNoticedAndKept() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("p.ferrule");
        Window window;
        window.type("port", "COM3");
        window.addModule("MD44", 1);
        save(window, path);
        window.openTab(Tab::Module);
        window.type("moduleName", "mine");
        VERIFY_STATUS(cli("add --port COM3 --address 2 --model MD44 --name theirs " + path), 0);
        VERIFY_SAYS(window, "changedFile", "Another program");
        window.trigger("saveAction");
        VERIFY_SAYS(window, "navigation", "2 MD44 theirs");
        QVERIFY(window.closes("changedFile"));
        const QList<ModuleSetup> saved = loadProject(path).buses[0].modules;
        QCOMPARE(saved[0].name + saved[1].name, "minetheirs");

        window.trigger("newAction");
        auto* recent = window.main().findChild<QMenu*>("recentMenu");
        emit qobject_cast<QMenu*>(recent->parent())->aboutToShow();
        recent->actions().constFirst()->trigger();
        VERIFY_SAYS(window, "navigation", "1 MD44 mine");
    }

    void anyBackupIsViewedComparedAndRestored() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        Window window(Language::Chinese);
        window.connectTo(bench, "MR-M4440-K");
        for (const double length : {5, 7}) {
            bench.set(1, "ai0.average_length", length);
            backUp(window);
        }
        bench.set(1, "ai0.average_length", 12.0);
        window.trigger("backupAction");
        VERIFY_SAYS(window, "results", shown("Saved, but NOT set as the backup in use."));
        VERIFY_SAYS(window, "results", "7 → 12");
        VERIFY_SAYS(window, "banner", shown("See the warnings above."));
        VERIFY_SCREEN(window, "blank-backup");
        window.click("close");
        window.click("openPort");
        window.openTab(Tab::Parameters);
        window.click("backups");
        window.click("onlyDifferences");
        VERIFY_SAYS(window, "backupValues", "| 7 | ≠ | 5");
        VERIFY_SCREEN(window, "backups");
        QTest::keyClick(window.find("backupList"), Qt::Key_Down);
        window.click("use");
        window.click("edit");
        VERIFY_SAYS(window, "parameterBanner",
                    shown("Loaded into the table. Nothing has been written to the module yet."));
        QCOMPARE(window.parameterText("ai0.average_length"), "✎ 5");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("openPort");
        window.click("backups");
        window.click("restore");
        window.click("write");
        VERIFY_SAYS(window, "results", shown("Written and read back. Changes: %1.").arg(1));
        QCOMPARE(bench.value(1, "ai0.average_length"), Value(5.0));
    }

    void limitsAreInTheShownQuantityAndFollowIt() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        const auto apply = [&](double level) {
            bench.line->with(1, [&](SimulatedModule& module) { module.setSignal("ai1", level); });
        };
        apply(18.5);
        Window window;
        window.connectTo(bench, "MA7444C");
        VERIFY_SAYS(window, "ai1", "18.500 mA");
        setHighLimit(window, "ai1", "16");
        VERIFY_SAYS(window, "moduleAlarms", "18.500 mA, limit 16 mA");
        apply(15);
        window.click("moduleAlarmsAction");
        QVERIFY(window.closes("moduleAlarms"));
        window.openTab(Tab::Calibration);
        for (const auto& [high, unit, limit] :
             {std::tuple("16", "bar", "12 bar"), std::tuple("1.6", "MPa", "1.2 MPa")}) {
            QVERIFY(eventually([&] { return window.workspace().modules().constFirst()->areParametersCurrent(); }));
            window.click("scale");
            window.type("high", high);
            window.type("unit", unit);
            VERIFY_SAYS(window, "outcome", limit);
            window.click("write");
            QVERIFY(window.closes("scalingDialog"));
        }
        window.openTab(Tab::Live);
        VERIFY_SAYS(window, "ai1", "1.1000 MPa");
        QCOMPARE(window.look("moduleAlarms"), nullptr);
        apply(17);
        VERIFY_SAYS(window, "moduleAlarms", "MPa, limit 1.2 MPa");
    }

    void aLimitWaitsForItsUnitAndUndoPutsNoOldUnitOnNewNumbers() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai1", 12); });
        Window window;
        LiveModule& module = window.addModule("MA7444C", 1);
        window.pick("ai1Menu", "alarmsItem");
        window.type("unit", "bar");
        window.type("high", "8");
        window.click("ok");
        window.openPort(bench);
        VERIFY_SAYS(window, "ai1", "12.000 mA");
        QCOMPARE(window.look("moduleAlarms"), nullptr);
        bench.set(1, "ai1.max", 20.0);
        VERIFY_SAYS(window, "moduleAlarms", "10.000 bar, limit 8 bar");
        window.openTab(Tab::Calibration);
        QVERIFY(eventually([&] { return module.areParametersCurrent(); }));
        window.click("scale");
        window.type("high", "2");
        window.type("unit", "MPa");
        window.click("write");
        QVERIFY(window.closes("scalingDialog"));
        VERIFY_SAYS(window, "moduleAlarms", "limit 0.8 MPa");
        window.openTab(Tab::Live);
        window.trigger("undoAction");
        VERIFY_SAYS(window, "ai1Place", "scaling differs from the project's");
        VERIFY_SAYS(window, "ai1", "12.000 mA");
    }

    void aRangeThatIsNotKnownIsAskedFor() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        // Calibrated elsewhere, and perfect: it measures 0.75 % high, and its coefficients take that out.
        bench.set(1, "ai1.max", 1.6 / 1.0075);
        bench.line->with(1, [](SimulatedModule& module) { module.source("ai1").error = {1.0075, 0}; });
        Window window(Language::Chinese);
        QSettings().setValue("takesPoints", false);
        window.connectTo(bench, "MA7444C");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("points", "25 75");
        window.click(next);
        VERIFY_SAYS(window, "banner", "AI1");
        VERIFY_SCREEN(window, "range-question");
        window.type("ai1Low", "0");
        window.type("ai1High", "1.6");
        window.click(next);
        for (const int percent : {25, 75}) {
            bench.line->with(1, [&](SimulatedModule& module) { module.setSignal("ai1", 4 + 0.16 * percent); });
            window.click("measure");
            VERIFY_SAYS(window, "measurements", QString("| %1 |").arg(percent));
        }
        window.click(next);
        QVERIFY(!window.find<QCheckBox>("ai1Adjust")->isChecked());
        window.click("qt_wizard_commit");
        VERIFY_SAYS(window, "verdict", shown("PASS"));
        window.click("qt_wizard_finish");
        QVERIFY(window.closes("calibrationWizard"));
        save(window, bench.folder.filePath("p.ferrule"));
        const ModuleSetup saved = loadProject(bench.folder.filePath("p.ferrule")).buses[0].modules[0];
        QVERIFY(saved.channels["ai1"].scaling == Linear::spanning(0, 1.6) &&
                saved.hardware.calibrations.constFirst().verdict() == Conformity::Pass);

        // Another unit at the same place does not have that PASS.
        bench.setWords(1, {Table::Holding, 2, 2}, {0, 18});
        window.workspace().modules().constFirst()->refresh();
        VERIFY_SAYS(window, "moduleProblem", "18");
        QCOMPARE(window.textOf("history"), "");
        VERIFY_SCREEN(window, "other-unit");
    }
};

FERRULE_TEST(DocumentTest)
} // namespace ferrule::testing

#include "document_test.moc"
