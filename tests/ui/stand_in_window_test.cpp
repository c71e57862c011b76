#include "devices/monitoring/recording/recording.h"
#include "devices/session/checklist.h"
#include "devices/session/stand_in_session.h"
#include "tests/support/shared_line.h"
#include "tests/support/window.h"
#include "ui/overview/card_view.h"

namespace ferrule::testing {

/// The window in the place of a project's modules, with mbpoll as the PLC. Registers are the manuals'.
class StandInWindowTest : public QObject {
    Q_OBJECT

    static void open(Window& window, const SharedLine& line) {
        window.main().openFile(line.project());
        require(window.says("navigation", "MA7444C"), "the project did not open");
    }

    static void standIn(Window& window, const QString& port) {
        window.click("standInMode");
        window.type("standInPort1", port);
        window.click("ok");
        require(window.closes("standInDialog"), window.textOf("banner"));
        require(eventually([&] {
                    return window.textOf("standInActivity").startsWith(shown("answering on %1").arg(port).left(6)) &&
                           window.workspace().buses().first()->standIn()->servedLine().phase ==
                               ServedLine::Phase::Answering;
                }),
                window.textOf("busBanner"));
    }

private slots:
    void aPlcOnTheNetworkIsAnswered_data() { thePanelsPlayThePlant_data(); }

    void aPlcOnTheNetworkIsAnswered() {
        QFETCH(bool, isChinese);
        const SharedLine line;
        const QString port = QString::number(freePort());
        Window window(isChinese ? Language::Chinese : Language::English);
        open(window, line);
        window.click("standInMode");
        window.type("standInPort1", "tcp://127.0.0.1:" + port);
        window.click("ok");
        VERIFY_SAYS(window, "standInActivity", port);

        window.clickRow("navigation", "MR-M4440-K");
        window.type("ai0Simulated", "4", true);
        VERIFY_SAYS(window, "ai0", "4.000 m");
        VERIFY_HAS(
            runProgram("mbpoll", {"-m", "tcp", "-p", port, "-t", "3", "-0", "-r", "0", "-1", "127.0.0.1"}).output,
            "\t4000");
        VERIFY_SCREEN(window, "stand-in-panel");
    }

    void thePanelsPlayThePlant_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("en") << false;
        QTest::newRow("zh") << true;
    }

    void thePanelsPlayThePlant() {
        QFETCH(bool, isChinese);
        const SharedLine line;
        Window window(isChinese ? Language::Chinese : Language::English);
        open(window, line);
        const Project planned = window.workspace().project();
        window.click("standInMode");
        VERIFY_SCREEN(window, "stand-in-ports");
        window.top()->close();
        standIn(window, line.adapter());

        window.clickRow("navigation", "MR-M4440-K");
        window.click("di2");
        window.type("ai0Simulated", "4", true);
        VERIFY_SAYS(window, "ai0", "4.000 m");
        VERIFY_SAYS(window, "ai0Signal", "16.800 mA");
        QCOMPARE(line.mbpoll("-a 1 -t 1 -r 0 -c 4"), "0 0 1 0");
        QCOMPARE(line.mbpoll("-a 1 -t 3 -r 0"), "4000");
        QCOMPARE(line.mbpoll("-a 1 -t 0 -r 1", "1"), "written");
        QVERIFY(eventually([&] { return window.find<QPushButton>("do1")->isChecked(); }));
        QVERIFY(!window.find("do1")->isEnabled());
        VERIFY_SCREEN(window, "stand-in-serial");
        window.type("ai0Simulated", "3 bar", true);
        VERIFY_SAYS(window, "typingBanner", "m, mA, %");

        window.click("ai0Ramp");
        window.type("simulatedValue", "20 mA");
        window.type("rampTime", "1");
        VERIFY_SCREEN(window, "stand-in-ramp");
        window.click("ok");
        VERIFY_SAYS(window, "ai0", "5.000 m");

        window.click("offLine");
        VERIFY_SAYS(window, "moduleState", shown("disconnected"));
        VERIFY_HAS(line.tryReading("-a 1 -t 3 -r 0"), "timed out");
        window.click("offLine");
        QCOMPARE(line.mbpoll("-a 1 -t 3 -r 0"), "5000");

        QCOMPARE(line.mbpoll("-a 4 -t 4 -r 0", "5000"), "written");
        window.clickRow("navigation", "M-4001");
        VERIFY_SAYS(window, "ao0", "25.00 Hz");
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "25.00 Hz");
        VERIFY_SCREEN(window, "stand-in-events");
        window.click("eventsTool");

        window.trigger("overviewAction");
        auto* overview = window.find<CardView>("overview");
        const auto clickOnCard = [&](const QString& key) {
            const auto area = [&] { return overview->areaOf(overview->model()->index(0, 0), key); };
            require(eventually([&] { return area().isValid(); }), key + " is not on the card");
            QTest::mouseClick(overview->viewport(), Qt::LeftButton, {}, area().center());
        };
        VERIFY_SCREEN(window, "stand-in-overview");
        clickOnCard("di0");
        QCOMPARE(line.mbpoll("-a 1 -t 1 -r 0 -c 4"), "1 0 1 0");
        clickOnCard("ai0");
        window.type("simulatedValue", "1");
        window.click("ok");
        VERIFY_SAYS(window, "overview", "1.000 m");
        QVERIFY(window.workspace().project() == planned);
    }

    void lookingFeedsNoTimeOutAndClearsNoLatch() {
        const SharedLine line;
        Window window;
        open(window, line);
        standIn(window, line.adapter());
        window.clickRow("navigation", "MA7444C");
        window.click("di2");
        window.click("di2");
        window.clickRow("navigation", "MR-M4440-K");
        // The plan is followed while Ferrule stands in.
        arrange(*window.workspace().modules().first(), [](ModuleSetup& setup) {
            setup.plan.set({{"timeout", 500.0}, {"do1.on_timeout", choice("off")}});
        });
        QCOMPARE(line.mbpoll("-a 1 -t 0 -r 1", "1"), "written");
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "The master wrote DO1 P-101 水泵: on. (simulated)");
        VERIFY_SAYS(window, "events", "The time-out has switched DO1 P-101 水泵: off.");
        VERIFY_SAYS(window, "moduleProblem", "Its time-out has tripped.");
        QCOMPARE(line.mbpoll("-a 1 -t 0 -r 1"), "0");
        QCOMPARE(line.mbpoll("-a 3 -t 0 -r 580 -c 8"), "0 0 0 0 0 1 0 0");
    }

    void aProgrammerSeesWhatThePlcAsks() {
        const SharedLine line;
        Window window;
        open(window, line);
        standIn(window, line.adapter());
        QCOMPARE(line.mbpoll("-a 1 -t 1 -r 0 -c 4"), "0 0 0 0");
        VERIFY_HAS(line.tryReading("-a 9 -t 3 -r 0"), "timed out");
        window.click("trafficTool");
        VERIFY_SAYS(window, "traffic", "01 02 00 00 00 04 79 C9");
        window.click("healthTool");
        VERIFY_SAYS(window, "health", "MR-M4440-K | 1 | 0");
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "The master polls this address, but no module has it.");
        window.click("eventsTool");

        window.clickRow("navigation", "MR-M4440-K");
        VERIFY_SAYS(window, "ai0Place", "scaled in the module");
        window.type("ai0Simulated", "0 mA", true);
        VERIFY_SAYS(window, "moduleProblem", "is set to 0 mA, which is outside its range");
        // The module's registers hold no negative number, so the PLC must scale this.
        arrange(*window.workspace().modules().first(), [](ModuleSetup& setup) {
            setup.channels["ai0"].localScaling.value().output = Linear::spanning(-50, 150);
        });
        VERIFY_SAYS(window, "ai0Place", "scaled on this PC");
        window.click("control");
        window.click("eventsTool");
        VERIFY_SAYS(window, "events", "stopped standing in");
    }

    void aDescriptorIsStillPreviewed() {
        const SharedLine line;
        Window window;
        open(window, line);
        standIn(window, line.adapter());
        window.trigger("newDescriptorAction");
        window.click("addPoint");
        VERIFY_SAYS(window, "readings", "u16 | ");
        QVERIFY(window.look("previewProblem") == nullptr);
    }

    void itAsksWhereAModuleAnswers() {
        const SharedLine line;
        line.turn("module-1", true);
        Window window;
        open(window, line);
        standIn(window, line.adapter());
        QCOMPARE(line.mbpoll("-a 1 -t 3 -r 0"), "255");
        QVERIFY(window.find("besideModules"));
        VERIFY_SCREEN(window, "stand-in-question");
        VERIFY_HAS(line.tryReading("-a 4 -t 4 -r 0"), "timed out");
        QCOMPARE(line.sent(), QByteArray());
        window.click("besideModules");
        QCOMPARE(line.mbpoll("-a 1 -t 3 -r 0"), "255");
        QCOMPARE(line.mbpoll("-a 4 -t 4 -r 0"), "0");
        QCOMPARE(line.sent().size(), 7);
        window.clickRow("navigation", "MR-M4440-K");
        VERIFY_SAYS(window, "moduleProblem", "A real module answers at this address");
        line.turn("unplugged", true);
        VERIFY_SAYS(window, "busBanner", "Ferrule will reconnect");
        VERIFY_SAYS(window, "standInActivity", "not answering");
    }

    void realAndSimulatedValuesNeverMeet() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.line->with(1, [](SimulatedModule& module) { module.setInput("di1", true); });
        Window window;
        window.connectTo(bench, "MA7444C");
        const QString recording = bench.folder.filePath("run.sqlite");
        History& history = window.services().history;
        history.startRecording(recording);
        const auto module = [&] { return window.workspace().modules().first(); };
        QVERIFY(eventually([&] {
            return !history.rowsOf(module(), "di1", {0, std::numeric_limits<qint64>::max()}).isEmpty();
        }));
        const Project before = window.workspace().project();

        window.click("standInMode");
        window.type("standInPort1", "tcp://127.0.0.1:" + QString::number(freePort()));
        window.click("ok");
        VERIFY_SAYS(window, "moduleState", "simulated");
        VERIFY_HAS(window.main().windowTitle(), "SIMULATED");
        QVERIFY(eventually([&] { return module()->session().status().isClosed(); }));
        window.click("di2");
        QCOMPARE(module()->lastKnown().value("di1"), Value(false));
        for (const Row& row : history.rowsOf(module(), "di1", {0, std::numeric_limits<qint64>::max()}))
            QCOMPARE(row.values.first(), 0);
        QVERIFY(module()->parameters().values.isEmpty() && !module()->planStatus());
        const CheckItem terminal{module(), "di2"};
        VERIFY_THROWS(terminal.setVerdict(CheckResult::Verdict::Pass), "while it stands in");
        for (const char* action : {"findAction", "openAllAction"}) {
            window.trigger(action);
            VERIFY_SAYS(window, "windowBanner", "while it stands in");
        }
        for (const Tab tab : {Tab::Parameters, Tab::Calibration, Tab::Module, Tab::Live})
            window.openTab(tab);
        window.trigger("backupAction");
        QVERIFY(eventually([&] { return window.top() != &window.main(); }));
        window.top()->close();
        QVERIFY(eventually([&] { return window.top() == &window.main(); }));

        window.click("control");
        VERIFY_SAYS(window, "moduleState", "port closed");
        QVERIFY(module()->lastKnown().isEmpty());
        QCOMPARE(history.seriesOf(module()), 0);
        QVERIFY(window.workspace().project() == before);
        QCOMPARE(bench.writeAttempts(), 0);
        history.stopRecording();
        QStringList names;
        for (const Series& series : Recording(recording).series())
            names << series.title() + series.columns.first().name;
        QCOMPARE(names, (QStringList{"1 MA7444C", "1 MA7444C[simulated]"}));
    }
};

FERRULE_TEST(StandInWindowTest)
} // namespace ferrule::testing

#include "stand_in_window_test.moc"
