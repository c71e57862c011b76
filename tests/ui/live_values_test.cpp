#include "devices/model/import/import.h"
#include "tests/support/screen.h"
#include "tests/support/window.h"

namespace ferrule::testing {

/// The first rule: what is painted is the module's value, or is marked stale.
class LiveValuesTest : public QObject {
    Q_OBJECT

private slots:
    void aMissedUpdateIsSeen() {
        Window window;
        QWidget* label = window.find("status");
        VERIFY_SAYS(window, "status", "replies");
        // Changes its look, and swallows the repaint that it asks for.
        label->setAttribute(Qt::WA_UpdatesDisabled);
        setTone(label, Tone::Bad);
        label->setAttribute(Qt::WA_UpdatesDisabled, false);
        QVERIFY(!outdatedArea(label).isEmpty());
    }

    void everyCellOfARowIsRepainted() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        window.trigger("checkoutAction");
        VERIFY_SAYS(window, "terminals", "DO1 | off");
        bench.set(1, "do1", true);
        VERIFY_SAYS(window, "terminals", "DO1 | on");
    }

    void aRangeThatIsChangedFromOutsideIsFollowed() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.add("MR-M4440-K", 2);
        bench.set(1, "ao0", 12.0);
        bench.line->with(2, [](SimulatedModule& module) { module.source("ai3").level = 1; });
        Window window;
        window.connectTo(bench, "M-4001");
        VERIFY_SAYS(window, "ao0", "12.000 mA");
        bench.setWords(1, {Table::Holding, 30000, 1}, {3});
        VERIFY_SAYS(window, "ao0", "2.500 V");
        window.addModule("MR-M4440-K", 2);
        VERIFY_SAYS(window, "ai3", "5.000 V");
        bench.setWords(2, {Table::Holding, 30220, 1}, {3});
        VERIFY_SAYS(window, "ai3", "20.000 mA");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aCycleFromBeforeAChangeOfRateIsNotTheOtherModules() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        bench.set(1, "do0", true);
        bench.line->add(model("MD44"), 1, LineSettings{19200});
        Window window;
        LiveModule& module = window.connectTo(bench, "MD44");
        VERIFY_SAYS(window, "do0", "on");
        // The window is busy while a cycle ends, and then takes the other rate.
        std::promise<void> ended;
        std::once_flag once;
        const auto watch = connect(
            &module.session().bus(), &Bus::polled, this,
            [&](const PollResult& result) {
                if (result.id > 0)
                    std::call_once(once, [&] { ended.set_value(); });
            },
            Qt::DirectConnection);
        ended.get_future().wait();
        disconnect(watch);
        arrange(module, [](ModuleSetup& setup) { setup.line = LineSettings{19200}; });
        Values shownValues;
        connect(&module, &LiveModule::valuesChanged, this, [&] {
            if (shownValues.isEmpty())
                shownValues = module.fresh();
        });
        QVERIFY(eventually([&] { return !shownValues.isEmpty(); }));
        module.disconnect(this);
        QCOMPARE(shownValues["do0"], Value(false));
    }

    void aModuleThatDiesDuringAWriteIsNotOnlineMeanwhile() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        const LiveModule& module = window.connectTo(bench, "MR-D0808-D");
        // From the write on, so that no poll finds it out first.
        connect(
            &window.workspace().journal(), &Journal::recorded, &window.main(),
            [&](const Event&) { bench.line->remove(1); }, Qt::DirectConnection);
        window.click("do0");
        VERIFY_SAYS(window, "moduleState", "no answer");
        QVERIFY(module.isWriting("do0"));
        VERIFY_HAS(window.textOf("di0"), "(stale)");
    }

    void theQuestionOfATestFollowsItsOutput() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        window.connectTo(bench, "MR-D0808-D");
        window.trigger("checkoutAction");
        window.clickRow("terminals", "DO1");
        window.click("checkTerminal");
        window.click("start");
        VERIFY_SAYS(window, "plan", "is now on. Does");
        bench.line->setPlugged(false);
        VERIFY_SAYS(window, "plan", "cannot be passed or failed now");
        bench.line->setPlugged(true);
        VERIFY_SAYS(window, "plan", "is now on. Does");
        bench.set(1, "do1", false);
        VERIFY_SAYS(window, "plan", "is now off, which is not what the test set");
        QVERIFY(!window.find("pass")->isEnabled());
    }

    void aScanPausesTheModulesAndSaysSo() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        Window window;
        window.connectTo(bench, "MD44");
        window.click("findModules");
        const auto* state = window.main().findChild<QLabel*>("moduleState");
        QVERIFY(eventually([&] { return state->text().contains("paused"); }));
        VERIFY_HAS(window.main().findChild<QLabel*>("di0")->text(), "(stale)");
        window.click("close");
        VERIFY_SAYS(window, "moduleState", "online");
    }

    void anUnknownDeviceInTheModulesPlaceShowsNoValues_data() {
        QTest::addColumn<bool>("ignoresProbes");
        QTest::newRow("it refuses the probes") << false;
        QTest::newRow("it ignores them") << true;
    }

    void anUnknownDeviceInTheModulesPlaceShowsNoValues() {
        QFETCH(bool, ignoresProbes);
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        const LiveModule& module = window.connectTo(bench, "M-4001");
        bench.line->remove(1);
        VERIFY_SAYS(window, "ao0", "(stale)");
        if (ignoresProbes)
            bench.line->addFault({.fault = LineFault::SilentRefusal});
        bench.line->add(
            modelOf(QJsonDocument::fromJson(R"({"format": 1, "id": "x", "readable": [{"address": 0, "count": 8}],
            "points": [{"name": "a", "address": 0}]})")
                        .object()),
            1, bench.settings.line);
        if (ignoresProbes)
            QVERIFY(eventually([&] { return english(module.problem()).contains("could not be confirmed"); }));
        VERIFY_SAYS(window, "moduleState", ignoresProbes ? "no answer" : "wrong model");
        VERIFY_HAS(window.textOf("ao0"), "(stale)");
    }
};

FERRULE_TEST(LiveValuesTest)
} // namespace ferrule::testing

#include "live_values_test.moc"
