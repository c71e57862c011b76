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
};

FERRULE_TEST(LiveValuesTest)
} // namespace ferrule::testing

#include "live_values_test.moc"
