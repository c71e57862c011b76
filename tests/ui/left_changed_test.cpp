#include "devices/project/record_store.h"
#include "tests/support/window.h"

#include <QProcess>
#include <csignal>

namespace ferrule::testing {

/// However an operation ends, what it has changed is back, kept as asked, or shown as not put back.
class LeftChangedTest : public QObject {
    Q_OBJECT

    static constexpr auto next = "__qt__passive_wizardbutton1";

    static void driveOutput(Window& window, const QString& terminal) {
        window.trigger("checkoutAction");
        window.clickRow("terminals", terminal);
        window.click("checkTerminal");
        window.click("start");
        require(eventually([&] { return window.find("pass")->isEnabled(); }), "the test did not ask");
    }

    /// Sets up a run of AI1 at address 1 against AO0 at address 2.
    static void startWired(Window& window, TestBench& bench) {
        bench.line->addWire({2, "ao0", 1, "ai1"});
        window.connectTo(bench, "MA7444C");
        window.addModule("M-4001", 2);
        window.clickRow("navigation", "MA7444C");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("points", "25 75");
        window.type("dwell", "0");
        window.choose("source", 2);
        window.click("mayDrive");
    }

    /// An MA7444C's AI1 with an error, against an M-4001's AO0, as far as "Calibration: PASS".
    static void calibrateWired(Window& window, TestBench& bench) {
        bench.add("MA7444C", 1);
        bench.add("M-4001", 2);
        bench.set(1, "ai1.max", 100.0);
        bench.line->with(1, [](SimulatedModule& module) { module.source("ai1").error = {0.98, 0.01}; });
        startWired(window, bench);
        window.click(next);
        require(window.says("measurements", "| 75 |"), "not measured as found");
        window.click(next);
        window.click("qt_wizard_commit");
        window.click(next);
        require(window.says("verdict", shown("PASS")), "the calibration did not pass");
    }

    static CalibrationRecord lastRecord() { return recordsIn(Journal::defaultFolder(), 1).constLast(); }

    static QByteArray ownDescriptor(const char* vendor) {
        QJsonObject json =
            QJsonDocument::fromJson(bytesOfFile(sourceFile("resources/descriptors/m-4001.json"))).object();
        json["id"] = "OWN-AO";
        json["vendor"] = vendor;
        return QJsonDocument(json).toJson();
    }

private slots:
    void aTestCutOffByTheLinkIsPendingAlsoAfterARestart() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        {
            Window window(Language::Chinese);
            window.connectTo(bench, "M-4001");
            driveOutput(window, "AO2");
            bench.line->setPlugged(false);
            VERIFY_SAYS(window, "plan", "无法判定");
            QVERIFY(!window.find("fail")->isEnabled());
            window.click("close");
            VERIFY_SAYS(window, "banner", "AO2 原为 4 mA");
            window.click("close");
            VERIFY_SAYS(window, "owed", "AO2 原为 4 mA");
            bench.line->setPlugged(true);
            VERIFY_SAYS(window, "terminals", "AO2 | 12.000 mA");
            VERIFY_SCREEN(window, "owed");
            window.click("owedAction");
            VERIFY_SAYS(window, "pendingRestores", "AO2 原为 4 mA | 12 mA");
            VERIFY_SCREEN(window, "owed-dialog");
            QTest::keyClick(window.top(), Qt::Key_Return);
            QVERIFY(window.closes("owedDialog"));
        }
        Window window(Language::English, Window::Start::Again);
        VERIFY_SAYS(window, "owed", "AO2 was 4 mA");
        QCOMPARE(bench.value(1, "ao2"), Value(12.0));
        window.click("owedAction");
        window.click("putBack");
        QVERIFY(window.closes("owedDialog") && window.closes("owed"));
        QCOMPARE(bench.value(1, "ao2"), Value(4.0));
    }

    void aPendingRestoreGoesToTheModuleAtItsRate_data() {
        QTest::addColumn<bool>("isStillThere");
        QTest::newRow("another is listed at its address") << true;
        QTest::newRow("it has been given another rate") << false;
    }

    void aPendingRestoreGoesToTheModuleAtItsRate() {
        QFETCH(bool, isStillThere);
        TestBench bench(LinkKind::QtSerial);
        const Target changedModule{&bench.bus, model("M-4001"), 1, {}, {.line = LineSettings{19200}}};
        if (isStillThere) {
            bench.line->add(changedModule.model, 1, changedModule.options.line);
            bench.set(1, "ao2", 12.0);
        }
        SimulatedModule listed(changedModule.model, 1, bench.settings.line, 0);
        listed.memory().set("ao2", 8.0);
        bench.line->add(listed);
        Window window;
        window.connectTo(bench, "M-4001");
        RestoreLog::Entry(
            window.workspace().gate().restoreLog(),
            {.endpoint = bench.settings.endpoint,
             .line = {19200},
             .address = 1,
             .model = "M-4001",
             .changedValues = {{"ao2", {.old = 4.0, .words = Text::plain("AO2 was 4 mA"), .range = choice("4-20mA")}}}})
            .save();
        VERIFY_SAYS(window, "ao2", "8.000 mA");
        window.click("owedAction");
        VERIFY_SAYS(window, "pendingRestores", "AO2 was 4 mA | —");
        VERIFY_SAYS(window, "pendingRestores", "1 M-4001, 19200 baud");
        window.click("putBack");
        if (!isStillThere) {
            QVERIFY(eventually([&] { return window.look("confirm") != nullptr; }));
            VERIFY_SCREEN(window, "owed-at-another-rate");
            QCOMPARE(bench.writeAttempts(), 0);
            window.click("confirm");
        }
        QVERIFY(window.closes("owedDialog") && window.closes("owed"));
        QCOMPARE(bench.value(1, "ao2"), Value(4.0));
        QCOMPARE(bench.writeAttempts(), 1);
    }

    void aWiredCalibrationNotesItsSourceAsWellAsItsCoefficients() {
        TestBench bench(LinkKind::QtSerial);
        const QTemporaryDir killed;
        Window window;
        calibrateWired(window, bench);
        // What a kill would leave: the files, without a living owner.
        const QDir owed(Journal::defaultFolder() + "/owed");
        QDir().mkpath(killed.filePath("owed"));
        for (const QString& name : owed.entryList({"*.json"}))
            QFile::copy(owed.filePath(name), killed.filePath("owed/" + name));
        QStringList keys;
        for (const PendingRestore& pending : RestoreLog(killed.path()).list())
            keys += pending.changedValues.keys();
        QCOMPARE(keys, (QStringList{"ao0", "ai1.max", "ai1.min"}));
        QCOMPARE(window.main().findChild<Banner*>("owed")->text(), Text());
    }

    void stoppingInTheMiddleOfAWriteDrivesNoFurtherPoint() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.add("M-4001", 2);
        bench.set(1, "ai1.max", 100.0);
        bench.set(2, "ao0", 6.0);
        Window window;
        startWired(window, bench);
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .writesOnly = true});
        window.click(next);
        QVERIFY(eventually([&] { return !bench.writes(2).isEmpty(); }));
        window.click("qt_wizard_cancel");
        QVERIFY(window.closes("calibrationWizard"));
        QCOMPARE(bench.writes(2), (QStringList{"06 00 00 09 C4", "06 00 00 04 E2"}));
    }

    void escapeOnAPassAsksFirst() {
        TestBench bench(LinkKind::QtSerial);
        Window window(Language::Chinese);
        calibrateWired(window, bench);
        const Value adjusted = bench.value(1, "ai1.max");
        QTest::keyClick(window.top(), Qt::Key_Escape);
        VERIFY_SAYS(window, "questionText", "结果尚未保存");
        VERIFY_SCREEN(window, "calibrate-leave");
        QTest::keyClick(window.top(), Qt::Key_Escape);
        QVERIFY(window.closes("question") && adjusted != Value(100.0));
        QCOMPARE(bench.value(1, "ai1.max"), adjusted);
        window.top()->close();
        window.click("discard");
        QVERIFY(eventually([&] { return window.top() == &window.main(); }));
        QCOMPARE((QList{bench.value(1, "ai1.max"), bench.value(2, "ao0")}), (QList<Value>{100.0, 4.0}));
        QVERIFY(lastRecord().state == CalibrationRecord::State::Abandoned);
    }

    void aFinishThatCannotPutTheSourceBackStillKeepsTheResult() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        calibrateWired(window, bench);
        bench.line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .writesOnly = true});
        window.click("qt_wizard_finish");
        VERIFY_SAYS(window, "banner", "The result is saved.\nNot restored: 2 M-4001");
        VERIFY_SCREEN(window, "calibrate-owed");
        window.click("qt_wizard_cancel");
        window.click("owedAction");
        window.click("putBack");
        QVERIFY(window.closes("owedDialog"));
        VERIFY_SAYS(window, "history", "PASS");
        QCOMPARE(bench.value(2, "ao0"), Value(4.0));
        QCOMPARE(bench.value(1, "ai1.max"), lastRecord().newCoefficients().value("ai1.max"));
    }

    void aSavedDescriptorWaitsForTheCalibrationAndForReplace() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        const auto save = [&](const char* vendor) {
            saveFile(window.workspace().descriptors().folder() + "/own.json", ownDescriptor(vendor));
            window.workspace().descriptors().reload();
        };
        const auto hasVendor = [&](const char* vendor) {
            return eventually(
                [&] { return english(window.workspace().modules().constFirst()->model().vendor) == vendor; });
        };
        save("first");
        window.connectTo(bench, "OWN-AO");
        window.openTab(Tab::Calibration);
        window.click("calibrate");
        window.type("points", "50 100");
        window.click("mayDrive");
        window.click(next);
        VERIFY_SAYS(window, "instruction", "12.000 mA");
        QVERIFY(eventually([&] { return bench.value(1, "ao0") == Value(12.0); }));
        save("second");
        window.click("qt_wizard_cancel");
        QVERIFY(hasVendor("second"));
        QCOMPARE(bench.value(1, "ao0"), Value(4.0));

        window.trigger("backupAction");
        VERIFY_SAYS(window, "banner", "Done: 1");
        window.click("close");
        window.openTab(Tab::Module);
        window.click("replaceModule");
        save("third");
        window.click("replace");
        VERIFY_SAYS(window, "banner", "The new module is in place");
        window.click("close");
        QVERIFY(hasVendor("third"));
    }

    void thePortStaysOpenForARollback() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        window.openTab(Tab::Parameters);
        window.editParameter("ai0.scale", "2");
        window.editParameter("ai1.scale", "2");
        // The first request takes a second, and the next one fails.
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .writesOnly = true});
        bench.line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .skip = 1, .writesOnly = true});
        window.click("writeParameters");
        window.click("write");
        window.click("openPort");
        VERIFY_HAS(window.textOf("windowBanner"), "“Write to address 1” is running");
        window.click("remove");
        QVERIFY(!window.main().close() && window.top() == &window.main());
        VERIFY_SAYS(window, "parameterBanner", "AI0 Scale: changed to 2, then restored");
        QCOMPARE(bench.value(1, "ai0.scale"), Value(1.0));
    }

    void quittingListsWhatTheUserHasLeftOn() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        bench.add("M-4001", 2);
        bench.set(1, "do7", true);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        for (const char* key : {"do1", "do2"}) {
            window.click(key);
            VERIFY_SAYS(window, key, shown("on"));
        }
        bench.set(1, "do1", false);
        VERIFY_SAYS(window, "do1", "off");
        window.addModule("M-4001", 2);
        VERIFY_SAYS(window, "ao4", "4.000 mA");
        window.type("ao4Number", "8", true);
        VERIFY_SAYS(window, "ao4", "8.000 mA");
        QVERIFY(!window.main().close());
        QCOMPARE(window.textOf("questionText").section('\n', 1), "1 MR-D0808-D: DO2 (on)\n2 M-4001: AO4 (8 mA)");
        VERIFY_SCREEN(window, "quit");
        window.click("confirm");
        QVERIFY(eventually([&] { return !window.main().isVisible(); }));
        QCOMPARE(bench.value(1, "do2"), Value(true));
    }

    /// The program itself, worked from outside by xdotool.
    void aSignalToTheWindowPutsBackAndAKillIsPending_data() {
        QTest::addColumn<int>("number");
        QTest::addColumn<double>("left");
        QTest::newRow("SIGTERM") << SIGTERM << 4.0;
        QTest::newRow("SIGHUP") << SIGHUP << 4.0;
        QTest::newRow("SIGKILL") << SIGKILL << 12.0;
    }

    void aSignalToTheWindowPutsBackAndAKillIsPending() {
        QFETCH(int, number);
        QFETCH(double, left);
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        // A window of our own tells where the other program's controls will be.
        QList<QPoint> clicks;
        {
            Window window;
            // As the program opens.
            window.main().resize(1300, 690);
            const auto note = [&](const QWidget* widget, QPoint at = {}) {
                clicks << widget->mapToGlobal(at.isNull() ? widget->rect().center() : at);
            };
            window.connectTo(bench, "M-4001");
            note(window.find("openPort"));
            for (const auto& [name, row] : {std::pair("navigation", "Commission"), std::pair("terminals", "AO0")}) {
                window.clickRow(name, row);
                const auto* list = window.find<QTreeView>(name);
                note(list->viewport(), list->visualRect(list->currentIndex()).center());
                if (name == QLatin1StringView("navigation")) {
                    note(window.find("checkoutStep"));
                    window.click("checkoutStep");
                }
            }
            note(window.find("checkTerminal"));
            window.click("checkTerminal");
            VERIFY_SCREEN(window, "checkout-plan");
            note(window.find("start"));
            window.click("close");
            window.main().close();
        }
        QProcess program;
        program.start(QCoreApplication::applicationDirPath() + "/ferrule", {});
        const auto clickAt = [](QPoint at) {
            QProcess::execute("xdotool", {"mousemove", QString::number(at.x()), QString::number(at.y()), "click", "1"});
        };
        const qint64 before = bench.line->requestCount();
        QVERIFY(eventually([&] {
            clickAt(clicks.first());
            return QTest::qWaitFor([&] { return bench.line->requestCount() > before; }, 3000);
        }));
        QVERIFY(eventually([&] {
            std::for_each(clicks.cbegin() + 1, clicks.cend(), clickAt);
            return QTest::qWaitFor([&] { return bench.value(1, "ao0") == Value(12.0); }, 1500);
        }));
        ::kill(static_cast<pid_t>(program.processId()), number);
        QVERIFY(program.waitForFinished(timeoutMs));
        QCOMPARE(bench.value(1, "ao0"), Value(left));
        QCOMPARE(RestoreLog(Journal::defaultFolder()).list().size(), left == 4.0 ? 0 : 1);
    }
};

FERRULE_TEST(LeftChangedTest)
} // namespace ferrule::testing

#include "left_changed_test.moc"
