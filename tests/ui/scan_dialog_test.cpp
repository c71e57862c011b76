#include "tests/support/window.h"

namespace ferrule::testing {

class ScanDialogTest : public QObject {
    Q_OBJECT

    static void scanOneRate(Window& window, const TestBench& bench, const QString& addresses) {
        window.type("port", bench.settings.port());
        window.click("findModules");
        window.click("stop");
        window.choose("scanBauds", 1);
        if (!addresses.isEmpty())
            window.type("scanAddresses", addresses);
        window.click("startScan");
    }

private slots:
    void aScanThatFindsNothingGoesOn() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MD44", 34);
        Window window;
        scanOneRate(window, bench, {});
        VERIFY_SAYS(window, "banner", "Now trying the others");
        VERIFY_SAYS(window, "found", "34 | 9600 8N1 | MD44");
        VERIFY_SCREEN(window, "scan-goes-on");
        window.click("openFound");
        VERIFY_SAYS(window, "navigation", "34 MD44");
    }

    void repliesWithAddress0AreListedButCannotBeOpened() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.add("MD44", 40);
        bench.line->addFault({.fault = LineFault::UnitIdZero});
        Window window;
        scanOneRate(window, bench, "40");
        VERIFY_SAYS(window, "found", "its replies carry address 0");
        VERIFY_SAYS(window, "banner", "Address 40: A device answers");
        QVERIFY(!window.find("openFound")->isEnabled());
        VERIFY_SCREEN(window, "scan-address-0");
    }
};

FERRULE_TEST(ScanDialogTest)
} // namespace ferrule::testing

#include "scan_dialog_test.moc"
