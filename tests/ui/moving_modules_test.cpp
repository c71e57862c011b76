#include "tests/support/programs.h"
#include "tests/support/window.h"

namespace ferrule::testing {

/// Changes of address and rate in the window: whatever ends them, and what the other modules go through meanwhile.
class MovingModulesTest : public QObject {
    Q_OBJECT

    static void askForAddress7(Window& window) {
        window.openTab(Tab::Module);
        window.click("changeCommunication");
        window.type("newAddress", "7");
        window.click("change");
    }

    /// Returns with the write carried out, and its reply lost.
    static void startMove(Window& window, TestBench& bench) {
        bench.add("MA7444C", 1);
        window.connectTo(bench, "MA7444C");
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .writesOnly = true});
        askForAddress7(window);
        require(eventually([&] { return bench.writeAttempts() == 1; }), "nothing was written");
    }

    static qsizetype rowsWith(Window& window, const LiveModule& module, const QString& key, double value) {
        const QList<Row> rows = window.services().history.rowsOf(&module, key, {0, std::numeric_limits<qint64>::max()});
        return std::ranges::count_if(rows, [&](const Row& row) { return std::abs(row.values.first() - value) < 0.05; });
    }

private slots:
    void aSignalDuringAChangeOfAddressLeavesTheProjectRight() {
        TestBench bench(LinkKind::QtSerial);
        {
            Window window;
            startMove(window, bench);
            // What a signal does, but for leaving the event loop, which these tests share.
            window.workspace().actions().stopAndWait({});
            freezeData(bench.folder.filePath("frozen"));
        }
        thawData(bench.folder.filePath("frozen"));
        const Window again(Language::English, Window::Start::Again);
        VERIFY_SAYS(again, "navigation", "7 MA7444C");
        QCOMPARE(again.look("owed"), nullptr);
    }

    void afterAKillANoticeLeadsToTheModule_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("English") << false;
        QTest::newRow("Chinese") << true;
    }

    void afterAKillANoticeLeadsToTheModule() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::QtSerial);
        {
            Window window;
            startMove(window, bench);
            freezeData(bench.folder.filePath("frozen"));
        }
        thawData(bench.folder.filePath("frozen"));
        Window again(isChinese ? Language::Chinese : Language::English, Window::Start::Again);
        VERIFY_SAYS(again, "navigation", "1 MA7444C");
        VERIFY_SAYS(again, "owed", shown("address %1, %2").arg("7", "115200 8N1"));
        VERIFY_SCREEN(again, "moved-notice");
        again.click("owedAction");
        VERIFY_SCREEN(again, "moved");
        again.click("putBack");
        VERIFY_SAYS(again, "banner", shown("address %1, %2").arg("7", "115200 8N1"));
        VERIFY_SCREEN(again, "moved-found");
        again.click("close");
        VERIFY_SAYS(again, "navigation", "●  7 MA7444C");
        QVERIFY(again.closes("owed"));
        QCOMPARE(bench.writeAttempts(), 1);
    }

    void theOtherModulesArePolledBetweenTwoSilentProbes() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        window.openPort(bench);
        for (int address = 2; address <= 5; ++address) {
            bench.add("MR-M4440-K", address);
            window.addModule("MR-M4440-K", address);
            VERIFY_SAYS(window, "navigation", QString("●  %1 MR").arg(address));
        }
        window.addModule("MA7444C", 1);
        VERIFY_SAYS(window, "navigation", "●  1 MA7444C");
        askForAddress7(window);
        VERIFY_SAYS(window, "banner", "now answers at address 7");
        // A probe takes longer than the polling interval, so every module is due after each.
        int probes = 0;
        QSet<int> polled;
        for (const Request& request : bench.line->requests()) {
            if (!request.onlyReads())
                break;
            if (request.unitId == 7 && probes++ > 0)
                QVERIFY2(polled.contains(QSet{2, 3, 4, 5}), qPrintable(QString::number(probes)));
            polled = request.unitId == 7 ? QSet<int>() : polled + QSet{request.unitId};
        }
        QVERIFY(probes > 5);
    }

    void aModuleWhoseTimeOutIsTooShortForASearchIsNamedFirst() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.add("MR-M4440-K", 2);
        bench.set(2, "timeout", 700.0);
        Window window(Language::Chinese);
        window.openPort(bench);
        window.addModule("MR-M4440-K", 2);
        VERIFY_SAYS(window, "navigation", "●  2 MR");
        window.addModule("MA7444C", 1);
        askForAddress7(window);
        VERIFY_SAYS(window, "questionText", "2 MR-M4440-K");
        VERIFY_SCREEN(window, "time-out-question");
        QCOMPARE(std::ranges::count(bench.line->requests(), 7, &Request::unitId), 0);
        window.click("confirm");
        VERIFY_SAYS(window, "banner", "7");
        QVERIFY(bench.line->has(7));
    }

    void oneRateIsNeverClaimedForAModuleThatWasNotReadThere_data() {
        QTest::addColumn<int>("requestsBeforePull");
        QTest::newRow("at the write") << -1;
        for (const int requests : {0, 3, 12})
            QTest::addRow("after %d requests", requests) << requests;
    }

    void oneRateIsNeverClaimedForAModuleThatWasNotReadThere() {
        QFETCH(int, requestsBeforePull);
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.add("MA7444C", 1);
        bench.add("MA7444C", 2);
        Window window;
        window.connectTo(bench, "MA7444C");
        window.addModule("MA7444C", 2);
        VERIFY_SAYS(window, "navigation", "●  2 MA7444C");
        window.trigger("oneRateAction");
        window.choose("commonBaud", window.find<QComboBox>("commonBaud")->findText("9600"));
        bench.line->addFault({.fault = LineFault::Unplug,
                              .times = 1,
                              .skip = std::max(0, requestsBeforePull),
                              .writesOnly = requestsBeforePull < 0});
        window.click("change");
        VERIFY_SAYS(window, "banner", "Some modules are not at 9600 8N1 yet.");
        VERIFY_SAYS(window, "rateSteps", "2 MA7444C | 19200 8N1");
        QCOMPARE(bench.value(2, "baud"), Value(19200.0));
    }

    void oneRateReadsAModuleThatTheProjectHasThereAlready() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.line->add(model("MA7444C"), 1, LineSettings{19200});
        bench.line->add(model("MA7444C"), 2, LineSettings{19200});
        Window window;
        window.openPort(bench);
        window.addModule("MA7444C", 1);
        window.addModule("MA7444C", 2);
        window.openTab(Tab::Module);
        window.choose("listedBaud", window.find<QComboBox>("listedBaud")->findText("19200"));
        VERIFY_SAYS(window, "navigation", "●  2 MA7444C");
        window.trigger("oneRateAction");
        window.choose("commonBaud", window.find<QComboBox>("commonBaud")->findText("9600"));
        VERIFY_SAYS(window, "rateSteps",
                    "1 MA7444C | 9600 8N1 | The module is listed at this baud rate, but has not answered.");
        window.click("change");
        VERIFY_SAYS(window, "banner", "Some modules are not at 9600 8N1 yet.");
        QCOMPARE(bench.value(2, "baud"), Value(9600.0));
    }

    void oneRateFindsAModuleThatAnEarlierTryHasMoved() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.line->add(model("MA7444C"), 1, LineSettings{9600});
        Window window;
        window.openPort(bench);
        window.addModule("MA7444C", 1);
        window.trigger("oneRateAction");
        window.choose("commonBaud", window.find<QComboBox>("commonBaud")->findText("9600"));
        window.click("change");
        VERIFY_SAYS(window, "banner", "Every module is at 9600 8N1 now.");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aTrendOutlivesAChangeOfAddress() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.set(1, "ai1.max", 16.0);
        const auto apply = [&](int address, double level) {
            bench.line->with(address, [&](SimulatedModule& module) { module.setSignal("ai1", level); });
        };
        apply(1, 8);
        Window window;
        const LiveModule& module = window.connectTo(bench, "MA7444C");
        arrange(module, [](ModuleSetup& setup) {
            setup.channels["ai1"] = {.unit = "bar", .scaling = Linear::spanning(0, 16)};
        });
        QVERIFY(eventually([&] { return rowsWith(window, module, "ai1", 4) > 2; }));
        apply(1, 12);
        askForAddress7(window);
        VERIFY_SAYS(window, "banner", "now answers at address 7");
        apply(7, 16);
        QVERIFY(eventually([&] { return rowsWith(window, module, "ai1", 12) > 0; }));
        QVERIFY(rowsWith(window, module, "ai1", 4) > 2);
    }
};

FERRULE_TEST(MovingModulesTest)
} // namespace ferrule::testing

#include "moving_modules_test.moc"
