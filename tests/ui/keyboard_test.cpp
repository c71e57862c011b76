#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// The four main jobs with no mouse. Every key goes to whatever has the focus.
class KeyboardTest : public QObject {
    Q_OBJECT

    static QWidget* focusIn(const Window& window) {
        require(eventually([&] {
                    window.top()->activateWindow();
                    return window.top()->isActiveWindow();
                }),
                "no window has the focus");
        return QApplication::focusWidget() != nullptr ? QApplication::focusWidget() : window.top();
    }

    static void press(const Window& window, Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(focusIn(window), key, modifiers);
        QApplication::processEvents();
    }

    static void type(const Window& window, const QString& text) {
        press(window, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(focusIn(window), text);
    }

    static void tabTo(const Window& window, const std::function<bool(const QWidget*)>& isWanted, const QString& what) {
        constexpr int mostTabs = 45;
        for (int count = 0; count < mostTabs; ++count) {
            press(window, Qt::Key_Tab);
            if (isWanted(focusIn(window)))
                return;
        }
        require(false, "Tab does not reach " + what);
    }

    static void tabTo(const Window& window, const QString& name) {
        require(eventually([&] { return window.find(name)->isEnabled(); }),
                name + " is disabled: " + window.textOf("banner") + window.textOf("results"));
        tabTo(
            window, [&](const QWidget* widget) { return widget->objectName() == name; }, name);
    }

    static void enter(const Window& window, const QString& name) {
        tabTo(window, name);
        press(window, Qt::Key_Return);
    }

private slots:
    void findSwitchChangeAParameterAndSaveIt() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MD44", 1);
        Window window;
        tabTo(window, "port");
        type(window, bench.settings.port());
        press(window, Qt::Key_Return);
        VERIFY_SAYS(window, "openPort", "Close port");
        press(window, Qt::Key_F, Qt::ControlModifier);
        VERIFY_SAYS(window, "found", "MD44");
        press(window, Qt::Key_Return);
        VERIFY_SAYS(window, "do1", "off");
        tabTo(window, "do1");
        press(window, Qt::Key_Return);
        QCOMPARE(bench.writeAttempts(), 0);
        press(window, Qt::Key_Space);
        VERIFY_SAYS(window, "do1", "on");

        press(window, Qt::Key_Tab, Qt::ControlModifier);
        QVERIFY(eventually([&] { return window.parameterText("name") == "MD44"; }));
        tabTo(
            window, [](const QWidget* widget) { return widget->inherits("ferrule::ParameterTable"); }, "the table");
        press(window, Qt::Key_F2);
        type(window, "Pit 4");
        press(window, Qt::Key_Return);
        enter(window, "writeParameters");
        VERIFY_SAYS(window, "write", "Write");
        enter(window, "close");
        QVERIFY(window.closes("write"));
        QCOMPARE(bench.value(1, "name"), Value(QString("MD44")));
        enter(window, "writeParameters");
        enter(window, "write");
        VERIFY_SAYS(window, "parameterBanner", "Written and read back");
        QCOMPARE(bench.value(1, "name"), Value(QString("Pit 4")));
        enter(window, "saveParameters");
        window.chooseFile(bench.folder.filePath("pit.json"));
        VERIFY_SAYS(window, "parameterBanner", "pit.json");
        QCOMPARE(window.clicks(), 0);
    }

    void calibrateAnInput() {
        Window window;
        enter(window, "welcomeDemo");
        VERIFY_SAYS(window, "ai0Signal", "mA");
        press(window, Qt::Key_Tab, Qt::ControlModifier);
        press(window, Qt::Key_Tab, Qt::ControlModifier);
        enter(window, "calibrate");
        tabTo(window, "source");
        press(window, Qt::Key_Home);
        press(window, Qt::Key_Down);
        tabTo(window, "dwell");
        type(window, "0");
        press(window, Qt::Key_Return);
        VERIFY_SAYS(window, "measurements", "| 90 |");
        for (const char* button : {"__qt__passive_wizardbutton1", "qt_wizard_commit", "__qt__passive_wizardbutton1"}) {
            QVERIFY(eventually([&] { return window.look(button) != nullptr && window.look(button)->isEnabled(); }));
            press(window, Qt::Key_Return);
        }
        VERIFY_SAYS(window, "verdict", "PASS");
        enter(window, "resultCertificate");
        enter(window, "pdf");
        const QTemporaryDir folder;
        window.chooseFile(folder.filePath("certificate.pdf"));
        VERIFY_SAYS(window, "banner", "Saved to");
        press(window, Qt::Key_Escape);
        enter(window, "qt_wizard_finish");
        VERIFY_SAYS(window, "history", "PASS");
    }

    void enterNeverAllowsAnOutputToBeDriven() {
        Window window;
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai0Signal", "mA");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        for (int count = 0; count < 3; ++count)
            press(window, Qt::Key_Return);
        VERIFY_SAYS(window, "banner", "tick the box");
        QVERIFY(!window.find<QCheckBox>("mayDrive")->isChecked());
        press(window, Qt::Key_Space);
        QVERIFY(window.find<QCheckBox>("mayDrive")->isChecked() && window.closes("banner"));
    }

    void commissionFromAList() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.add("MR-M4440-K", 1);
        saveFile(bench.folder.filePath("list.csv"),
                 "Station,Model,Terminal,Tag,Signal,Range,Unit\n1,MR-M4440-K,AI0,PT-101,4-20mA,0~1.6,MPa\n");
        Window window;
        tabTo(window, "port");
        type(window, bench.settings.port());
        enter(window, "welcomeImport");
        window.chooseFile(bench.folder.filePath("list.csv"));
        VERIFY_SAYS(window, "pointRemarks", "factory baud rates: 19200");
        enter(window, "takePoints");
        VERIFY_SAYS(window, "pointList", "PT-101");
        enter(window, "pointBannerAction");
        VERIFY_SAYS(window, "pointListStep", "12 points, 11 spare");
        tabTo(window, "pointListStep");
        press(window, Qt::Key_Right);
        enter(window, "readAgain");
        enter(window, "writePlan");
        enter(window, "write");
        // The focus has moved on to Cancel, which a second Enter must not press.
        press(window, Qt::Key_Return);
        VERIFY_SAYS(window, "banner", "Done: 1");
        press(window, Qt::Key_Escape);
        press(window, Qt::Key_5, Qt::ControlModifier);
        QVERIFY(eventually([&] { return window.textOf("checkValue").endsWith("MPa"); }));
        enter(window, "markPass");
        VERIFY_SAYS(window, "checkCount", "1 of");
        press(window, Qt::Key_6, Qt::ControlModifier);
        enter(window, "handOver");
        enter(window, "saveFolder");
        window.chooseFile(bench.folder.path());
        VERIFY_SAYS(window, "banner", "Saved to");
    }

    void arrowKeysNeverShowAModeThatIsNotInForce() {
        Window window;
        tabTo(window, "control");
        press(window, Qt::Key_Right);
        QVERIFY(window.find<QPushButton>("control")->isChecked());
        press(window, Qt::Key_Space);
        QVERIFY(window.find<QPushButton>("readOnly")->isChecked());
        QCOMPARE(window.workspace().mode(), Mode::ReadOnly);
    }
};

FERRULE_TEST(KeyboardTest)
} // namespace ferrule::testing

#include "keyboard_test.moc"
