#include "tests/support/programs.h"
#include "tests/support/window.h"

namespace ferrule::testing {

/// What the user has made or asked for survives quitting, a kill, another program and another action.
class NothingLostTest : public QObject {
    Q_OBJECT

    static QString saveProject(Window& window, const TestBench& bench) {
        QString path = bench.folder.filePath("p.ferrule");
        window.trigger("saveAction");
        window.chooseFile(path);
        require(eventually([&] { return QFileInfo::exists(path); }), "not saved");
        return path;
    }

    static void editFilterCount(Window& window) {
        window.openTab(Tab::Parameters);
        require(window.says("parameterStatus", shown("These are the module's present values.")), "not read");
        window.editParameter("ai2.filter_count", "17");
    }

    static QString filterCountShown(Window& window) {
        window.clickRow("navigation", "MA7444C");
        window.openTab(Tab::Parameters);
        return window.parameterText("ai2.filter_count");
    }

private slots:
    void saveAndQuitKeepsParameterEdits() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        {
            Window window(Language::Chinese);
            window.connectTo(bench, "MA7444C");
            saveProject(window, bench);
            window.name("ai1", "水位");
            editFilterCount(window);
            window.main().close();
            VERIFY_SCREEN(window, "quit-with-edits");
            window.click("save");
            QVERIFY(eventually([&] { return !window.main().isVisible(); }));
        }
        Window again(Language::English, Window::Start::Again);
        VERIFY_SAYS(again, "windowBanner", "Parameter edits are not written yet: 1 MA7444C.");
        VERIFY_HAS(filterCountShown(again), "17");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void savingBeforeAnotherProjectKeepsThemToo() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        Window window;
        window.connectTo(bench, "MA7444C");
        const QString path = saveProject(window, bench);
        editFilterCount(window);
        window.trigger("newAction");
        window.click("save");
        VERIFY_SAYS(window, "leftover", "p.ferrule");
        window.main().openFile(path);
        VERIFY_HAS(filterCountShown(window), "17");
    }

    void aDescriptorThatIsBeingEditedSurvivesAKill() {
        const QTemporaryDir folder;
        {
            Window window;
            window.trigger("newDescriptorAction");
            window.type("modelId", "pump-7");
            freezeData(folder.filePath("frozen"));
        }
        thawData(folder.filePath("frozen"));
        {
            Window again(Language::Chinese, Window::Start::Again);
            VERIFY_SAYS(again, "leftover", "pump-7");
            again.click("leftoverAction");
            again.click("open");
            VERIFY_SAYS(again, "modelId", "pump-7");
            again.click("save");
            VERIFY_SAYS(again, "banner", "pump-7.json");
        }
        const Window last(Language::English, Window::Start::Again);
        QCOMPARE(last.look("leftover"), nullptr);
    }

    void theWindowGoesOnWhileAnotherProgramHasTheProjectsLock() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        const QString path = saveProject(window, bench);
        window.name("do0", "Pump");
        QLockFile lock(path + ".lock");
        QVERIFY(lock.tryLock());
        window.trigger("saveAction");
        VERIFY_SAYS(window, "windowBanner", "Not saved yet");
        window.click("do1");
        QVERIFY(eventually([&] { return bench.value(1, "do1") == Value(true); }));
        lock.unlock();
        QVERIFY(eventually([&] { return bytesOfFile(path).contains("Pump"); }));
    }

    void anEditMadeWhileAnotherIsAnnouncedIsKept() {
        Window window;
        const LiveModule& module = window.addModule("MD44", 1);
        const auto noteOnce = [&] { arrange(module, [](ModuleSetup& setup) { setup.note = "second"; }); };
        connect(&module, &LiveModule::setupChanged, this, noteOnce, Qt::SingleShotConnection);
        window.openTab(Tab::Module);
        window.type("moduleName", "A");
        VERIFY_SAYS(window, "moduleNote", "second");
        VERIFY_SAYS(window, "navigation", "A");
    }

    void allOffWaitsForAnActionThatCannotBeStoppedAndIsNotRefused() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        bench.set(1, "do0", true);
        Window window;
        const LiveModule& module = window.connectTo(bench, "MD44");
        std::optional<Operation> other(std::in_place, window.workspace().gate(), Text::plain("Other"),
                                       QList{claimOn(module.target())});
        window.click("allOff");
        // Fifteen polling cycles are longer than any click may wait.
        const qint64 enough = bench.line->requestCount() + 15;
        QVERIFY(eventually([&] { return bench.line->requestCount() > enough; }));
        other.reset();
        QVERIFY(eventually([&] { return bench.value(1, "do0") == Value(false); }));
    }

    void allOffIsWithinReachDuringAnOutputTest() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        bench.set(1, "do0", true);
        Window window(Language::Chinese);
        window.connectTo(bench, "MD44");
        window.trigger("checkoutAction");
        window.clickRow("terminals", "DO1");
        window.click("checkTerminal");
        window.click("start");
        QVERIFY(eventually([&] { return bench.value(1, "do1") == Value(true); }));
        VERIFY_SCREEN(window, "test-all-off");
        window.click("testAllOff");
        QVERIFY(window.closes("runDialog"));
        QVERIFY(
            eventually([&] { return bench.value(1, "do0") == Value(false) && bench.value(1, "do1") == Value(false); }));
    }

    void anotherTabNeverPutsTheFocusOnARelay() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        window.click("do0");
        window.awaitReadBack();
        window.openTab(Tab::Parameters);
        window.click("parameterNote");
        window.openTab(Tab::Live);
        QCOMPARE(window.main().focusWidget()->objectName(), "moduleTabs");
    }

    void aRepeatingReadGoesOnThroughAWriteAndNeverBecomesOne() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window(Language::Chinese);
        window.openPort(bench);
        window.click("registersTool");
        window.type("rawUnit", "1");
        window.type("rawInterval", "50");
        window.click("rawRepeat");
        window.click("rawRead");
        window.type("rawValues", "2500");
        quint16 word = 1234;
        for (const char* answer : {"close", "confirm"}) {
            window.click("rawWrite");
            VERIFY_SCREEN(window, "write-once");
            window.click(answer);
            for (int cycle = 0; cycle < 3; ++cycle) {
                bench.setWords(1, {Table::Holding, 3, 1}, {++word});
                VERIFY_SAYS(window, "registers", QString::number(word));
            }
        }
        QCOMPARE(bench.writes(1), QStringList{"06 00 00 09 C4"});
    }
};

FERRULE_TEST(NothingLostTest)
} // namespace ferrule::testing

#include "nothing_lost_test.moc"
