#include "tests/support/window.h"
#include "ui/common/dialogs.h"

#include <QtWidgets>

namespace ferrule::testing {

/// One cause is one message, which can be dismissed and goes with its cause.
class MessagesTest : public QObject {
    Q_OBJECT

    /// How many bands of the window, one above the other, have red ink.
    static int redLines(Window& window) {
        const QImage picture = window.main().grab().toImage();
        int lines = 0;
        bool wasRed = false;
        for (int y = 0; y < picture.height(); ++y) {
            bool isRed = false;
            for (int x = 0; x < picture.width() && !isRed; ++x) {
                const QColor colour = picture.pixelColor(x, y);
                isRed = colour.hue() >= 0 && colour.hue() < 10 && colour.saturation() > 170 && colour.value() > 150;
            }
            lines += isRed && !wasRed ? 1 : 0;
            wasRed = isRed;
        }
        return lines;
    }

    static QStringList shownMessages(Window& window) {
        QStringList messages;
        for (const Banner* banner : window.main().findChildren<Banner*>()) {
            if (banner->isVisible())
                messages << banner->text().shown();
        }
        return messages;
    }

    static void connectThree(Window& window, TestBench& bench) {
        for (int address = 1; address <= 3; ++address)
            bench.add("MD44", address);
        window.connectTo(bench, "MD44");
        window.addModule("MD44", 2);
        window.addModule("MD44", 3);
        require(window.says("di0", "off"), "the third module is not online");
    }

private slots:
    void aPulledCableIsOneMessage_data() {
        QTest::addColumn<bool>("isAdapter");
        QTest::addColumn<QString>("cause");
        QTest::newRow("the adapter") << true << "was disconnected";
        QTest::newRow("the bus cable") << false << "No module on";
    }

    void aPulledCableIsOneMessage() {
        QFETCH(bool, isAdapter);
        QFETCH(QString, cause);
        TestBench bench(LinkKind::QtSerial);
        Window window;
        connectThree(window, bench);
        const auto setPulled = [&](bool isPulled) {
            if (isAdapter)
                bench.line->setPlugged(!isPulled);
            for (int address = 1; address <= 3 && !isAdapter; ++address)
                bench.line->with(address, [&](SimulatedModule& module) { module.setPowered(!isPulled, Clock::now()); });
        };
        setPulled(true);
        VERIFY_SAYS(window, "busBanner", cause);
        for (const char* page : {"MD44", "Overview"}) {
            window.clickRow("navigation", page);
            QVERIFY2(eventually([&] { return shownMessages(window).size() == 1; }),
                     qPrintable(shownMessages(window).join('\n')));
            // The port in the list. The message itself is in black on a tint.
            QVERIFY2(eventually([&] { return redLines(window) == 1; }), qPrintable(QString::number(redLines(window))));
        }
        VERIFY_SCREEN(window, isAdapter ? "adapter-pulled" : "cable-pulled");
        window.click("busBannerDismiss");
        QVERIFY(window.closes("busBanner"));
        window.trigger("showDismissedAction");
        VERIFY_SAYS(window, "busBanner", cause);
        setPulled(false);
        QVERIFY(eventually([&] { return shownMessages(window).isEmpty() && redLines(window) == 0; }));
    }

    void aDismissedMessageComesBackWithItsCause() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        connectThree(window, bench);
        const auto setPowered = [&](bool isOn) {
            bench.line->with(3, [&](SimulatedModule& module) { module.setPowered(isOn, Clock::now()); });
        };
        for (int outage = 0; outage < 2; ++outage) {
            setPowered(false);
            VERIFY_SAYS(window, "moduleProblem", "The module has stopped answering.");
            QCOMPARE(shownMessages(window).join('\n').count("Check"), 1);
            window.click("moduleProblemDismiss");
            QVERIFY(window.closes("moduleProblem"));
            setPowered(true);
            VERIFY_SAYS(window, "moduleState", "online");
        }
    }

    void realModulesBesideTheDemoAreNotCalledSimulated() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.trigger("demoAction");
        window.trigger("overviewAction");
        VERIFY_SAYS(window, "busBanner", "Those on other ports are real.");
    }

    void aRefusalGoesWhenItsPageIsLeft() {
        Window window;
        window.click("welcomeDemo");
        window.trigger("pointListAction");
        window.click("toggleSpare");
        QVERIFY(shownMessages(window).contains("Select the rows first."));
        window.trigger("overviewAction");
        window.trigger("nameAction");
        VERIFY_SAYS(window, "windowBanner", "Select a module");
        window.trigger("pointListAction");
        QVERIFY(!shownMessages(window).join('\n').contains("Select"));
        window.trigger("nameAction");
        window.clickRow("navigation", "Gate");
        QVERIFY(window.closes("windowBanner"));
    }

    void aFailedSaveOutlastsAChangeOfPage() {
        const QTemporaryDir folder;
        QDir().mkpath(folder.filePath("gone"));
        Window window;
        window.click("welcomeDemo");
        window.trigger("saveAction");
        window.chooseFile(folder.filePath("gone/plant.ferrule"));
        QVERIFY(eventually([&] { return QFile::exists(folder.filePath("gone/plant.ferrule")); }));
        QDir(folder.filePath("gone")).removeRecursively();
        window.trigger("saveAction");
        VERIFY_SAYS(window, "windowBanner", "plant.ferrule");
        window.clickRow("navigation", "Gate");
        VERIFY_HAS(window.textOf("windowBanner"), "plant.ferrule");
        QVERIFY(window.look("windowBanner") != nullptr);
    }

    void aDialogWaitsUntilTheTypingEnds() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.openTab(Tab::Parameters);
        window.editParameter("do3.power_on", "on");
        window.find("writeParameters")->setFocus();
        QTest::keyClick(window.find("writeParameters"), Qt::Key_Space);
        // The preview is still being read when the typing begins.
        auto* note = window.find<QLineEdit>("parameterNote");
        note->setFocus();
        QString typed;
        QVERIFY(eventually([&] {
            QTest::keyClick(QApplication::focusWidget(), 'a');
            typed += 'a';
            return window.main().findChild<Dialog*>() != nullptr;
        }));
        QTest::keyClicks(QApplication::focusWidget(), " b");
        QCOMPARE(window.top(), &window.main());
        QCOMPARE(note->text(), typed + " b");
        // It comes after a pause, and an Enter that was meant for the note writes nothing.
        QWidget* preview = window.find("write")->window();
        QTest::keyClick(preview->focusWidget(), Qt::Key_Return);
        QVERIFY(window.closes("write"));
        QCOMPARE(bench.writeAttempts(), 0);
    }
};

FERRULE_TEST(MessagesTest)
} // namespace ferrule::testing

#include "messages_test.moc"
