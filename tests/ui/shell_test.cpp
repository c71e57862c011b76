#include "tests/support/programs.h"
#include "tests/support/screen.h"
#include "tests/support/window.h"
#include "ui/parameters/parameter_table.h"

#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusVariant>
#include <QtWidgets>

namespace ferrule::testing {

/// The pages for many modules, the parameter table, and the frame around them.
class ShellTest : public QObject {
    Q_OBJECT

    static bool isPaintedDark(Window& window) {
        settleLayouts();
        return window.find("navigation")->grab().toImage().pixelColor(2, 300).lightness() < 128;
    }

private slots:
    void theDemoIsANamedPlantWithAnAlarmAndAPast() {
        Window window;
        window.click("welcomeDemo");
        VERIFY_SAYS(window, "ai1Alarm", "HIGH");
        VERIFY_SAYS(window, "ai2", "°C");
        VERIFY_SAYS(window, "busBanner", "simulated");
        VERIFY_SAYS(window, "navigation", "Pump room  alarm");
        const qint64 now = window.workspace().clock().now();
        QVERIFY(!window.services()
                     .history.rowsOf(window.workspace().modules().constFirst(), "ai0", {0, now - 240'000})
                     .isEmpty());
    }

    void thirtyOneModulesAreSearchedAndSifted() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        Project project;
        for (int address = 1; address <= 31; ++address)
            project.add(bench.settings, {bench.add(documentedModels().at(address % 5), address).model, address,
                                         QString("Pit %1").arg(address)});
        bench.line->remove(17);
        window.workspace().openProject({.project = project});
        window.workspace().buses().constFirst()->open();
        window.trigger("overviewAction");
        VERIFY_SAYS(window, "overviewSummary", "30 of 31 online · no answer: 1");
        bench.set(3, "ao1", 12.0);
        VERIFY_SAYS(window, "overview", "AO1: 12.000 mA");
        VERIFY_SCREEN(window, "overview-31");
        window.click("onlyTroubled");
        const auto* cards = window.find<QAbstractItemView>("overview");
        QVERIFY(eventually([&] { return cards->model()->rowCount() == 1; }));
        VERIFY_SAYS(window, "overview", "Pit 17\nno answer\nAI1: —");
        window.click("onlyTroubled");
        window.type("overviewSearch", "pit 23");
        VERIFY_SAYS(window, "overview", "Pit 23");
        QVERIFY(eventually([&] { return cards->model()->rowCount() == 1; }));
        window.clickRow("overview", "Pit 23");
        QTest::keyClick(window.find("overview"), Qt::Key_Return);
        VERIFY_SAYS(window, "pageName", "Pit 23");
    }

    void cardsFitTheirContentAndAreReachedByKeys() {
        Window window;
        window.click("welcomeDemo");
        window.trigger("overviewAction");
        VERIFY_SAYS(window, "overviewSummary", "5 of 5 online");
        auto* cards = window.find<QAbstractItemView>("overview");
        for (int row = 0; row < 5; ++row) {
            const QImage card = cards->viewport()->grab(cards->visualRect(cards->model()->index(row, 0))).toImage();
            const auto isBlank = [&](int y) {
                const QImage line = card.copy(8, y, card.width() - 16, 1);
                QImage blank = line;
                blank.fill(colourOf(Surface::Card));
                return line == blank;
            };
            int lowestInk = card.height() - 3;
            while (isBlank(lowestInk))
                --lowestInk;
            QVERIFY2(
                card.height() - lowestInk < 24,
                qPrintable(QString("card %1 ends %2 px below its content").arg(row).arg(card.height() - lowestInk)));
        }
        cards->setFocus();
        for (const Qt::Key key : {Qt::Key_Home, Qt::Key_Right, Qt::Key_Right, Qt::Key_Return})
            QTest::keyClick(cards, key);
        VERIFY_SAYS(window, "pageName", "Dosing");
    }

    void checkoutCountsAndGoesToTheNextUnchecked() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.trigger("checkoutAction");
        VERIFY_SAYS(window, "checkCount", "0 of 8 checked");
        VERIFY_SAYS(window, "checkTitle", "DI0");
        window.click("nextUnchecked");
        window.click("markPass");
        VERIFY_SAYS(window, "checkTitle", "DI2");
        window.click("markFail");
        VERIFY_SAYS(window, "checkCount", "2 of 8 checked · 1 failed");
        bench.line->remove(1);
        VERIFY_SAYS(window, "checkValue", "—");
        window.click("markPass");
        VERIFY_SAYS(window, "checkoutBanner", "no live value");
        window.clickRow("terminals", "DI0");
        window.click("nextUnchecked");
        VERIFY_SAYS(window, "checkTitle", "DI3");
    }

    void anInputThatPassesByItselfStaysInHand() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.name("do0", "Valve");
        window.trigger("checkoutAction");
        window.click("listen");
        bool state = false;
        QVERIFY(eventually([&] {
            bench.set(1, "di0", state = !state);
            return window.textOf("checkCount").startsWith('1');
        }));
        QCOMPARE(window.textOf("checkTitle"), "DI0");
        window.clickRow("terminals", "DO0");
        window.click("checkTerminal");
        VERIFY_SAYS(window, "plan", "DO0 Valve");
    }

    void parametersArePastedAndShownFromTheBackupOffline() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.set(1, "ai2.max", 16.0);
        const QString file = bench.folder.filePath("p.json");
        saveFile(file, R"({"format": 1, "model": "MA7444C", "parameters": {"ai2.max": 25}})");
        {
            Window window;
            window.connectTo(bench, "MA7444C");
            window.trigger("backupAction");
            VERIFY_SAYS(window, "banner", "Done: 1");
            window.click("close");
            window.main().close();
        }
        Window window(Language::English, Window::Start::Again);
        window.clickRow("navigation", "MA7444C");
        window.openTab(Tab::Parameters);
        VERIFY_SAYS(window, "parameterStatus", "From the backup of");
        QCOMPARE(window.parameterText("ai2.max"), "16");
        QCOMPARE(window.look("assumptionText"), nullptr);
        window.click("compareParameters");
        window.chooseFile(file);
        VERIFY_SAYS(window, "changes", "AI2 Maximum | 16 | → | 25");
        window.click("close");
        window.click("openPort");
        VERIFY_SAYS(window, "parameterStatus", "These are the module's present values");
        window.editParameter("ai3.max", "1");
        for (const char* cells : {"2,5\r\n4\r\n", "7\n8\n9"}) {
            QGuiApplication::clipboard()->setText(cells);
            for (ParameterTable* table : window.main().findChildren<ParameterTable*>())
                QTest::keySequence(table, QKeySequence::Paste);
        }
        VERIFY_SAYS(window, "parameterBanner", "do not fit in the table");
        QCOMPARE(window.parameterText("ai3.max") + window.parameterText("ai4.max"), "✎ 2.5✎ 4");
        VERIFY_SCREEN(window, "pasted");
        window.click("assumptions");
        VERIFY_SAYS(window, "assumptionText", "factory value");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void thePortButtonDoesWhatItSaysAfterANewProject() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        window.openPort(bench);
        VERIFY_SAYS(window, "openPort", "Close port");
        window.trigger("newAction");
        if (window.look("confirm") != nullptr)
            window.click("confirm");
        VERIFY_SAYS(window, "openPort", "Open port");
        window.openPort(bench);
        VERIFY_SAYS(window, "openPort", "Close port");
    }

    void theFileDialogIsChinese() {
        const QTemporaryDir folder;
        saveFile(folder.filePath("甲.ferrule"), "{}");
        QDir(folder.path()).mkdir("乙");
        Window window(Language::Chinese);
        QSettings().setValue("folder", folder.path());
        window.trigger("openAction");
        const auto* files = window.find<QTreeView>("treeView");
        const auto cellsOf = [&](int row) {
            const auto cell = [&](int column) {
                return files->model()->index(row, column, files->rootIndex()).data().toString();
            };
            return cell(1) + '|' + cell(2);
        };
        QTRY_COMPARE_WITH_TIMEOUT(cellsOf(0) + ' ' + cellsOf(1), "|文件夹 1 KB|FERRULE 文件", timeoutMs);
        QCOMPARE(files->model()->headerData(1, Qt::Horizontal).toString(), "大小");
    }

    void systemColoursFollowTheDesktop() {
        const Server desktop("dbus-daemon", {"--session", "--nofork", "--print-address"});
        qputenv("DBUS_SESSION_BUS_ADDRESS", desktop.port().toUtf8());
        const auto forget = qScopeGuard([] {
            qunsetenv("DBUS_SESSION_BUS_ADDRESS");
            QDBusConnection::disconnectFromBus("desktop");
        });
        QDBusConnection portal = QDBusConnection::connectToBus(desktop.port(), "desktop");
        // Or the bus would start the real one.
        QVERIFY(portal.registerService("org.freedesktop.portal.Desktop"));
        Window window;
        QVERIFY(!isPaintedDark(window));
        for (const uint scheme : {1U, 2U}) {
            QDBusMessage change = QDBusMessage::createSignal("/org/freedesktop/portal/desktop",
                                                             "org.freedesktop.portal.Settings", "SettingChanged");
            change << "org.freedesktop.appearance"
                   << "color-scheme" << QVariant::fromValue(QDBusVariant(scheme));
            QVERIFY(eventually([&] { return portal.send(change) && isPaintedDark(window) == (scheme == 1); }));
        }
    }
};

FERRULE_TEST(ShellTest)
} // namespace ferrule::testing

#include "shell_test.moc"
