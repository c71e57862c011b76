#include "devices/model/import/import.h"
#include "tests/support/pointer.h"
#include "tests/support/screen.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// The generated live page: its cards, their menus, and devices of every size.
class LivePageTest : public QObject {
    Q_OBJECT

    static void apply(const TestBench& bench, const QString& key, double level) {
        bench.line->with(1, [&](SimulatedModule& module) { module.setSignal(key, level); });
    }

    static void scale(Window& window, const QString& key, const QString& low, const QString& high,
                      const QString& unit) {
        require(eventually([&] { return window.workspace().modules().constFirst()->areParametersCurrent(); }),
                "not read");
        window.pick(key + "Menu", "scaleItem");
        window.type("low", low);
        window.type("high", high);
        window.type("unit", unit);
    }

    static void connectOwn(Window& window, TestBench& bench, const QJsonObject& descriptor) {
        saveFile(window.workspace().descriptors().folder() + "/own.json", QJsonDocument(descriptor).toJson());
        window.workspace().descriptors().reload();
        bench.line->add(window.workspace().catalog().model("OWN"), 1, bench.settings.line);
        window.connectTo(bench, "OWN");
    }

    static QJsonObject meterWith(int count) {
        QJsonArray points;
        for (int index = 0; index < count; ++index)
            points << QJsonObject{{"name", QString("p%1").arg(index)},
                                  {"label", QString("Feeder %1").arg(index)},
                                  {"role", "live"},

                                  {"address", index},
                                  {"unit", index % 2 == 0 ? "V" : "A"}};
        return {{"format", 1}, {"id", "OWN"}, {"points", points}};
    }

private slots:
    void aScalingThatTheModuleCannotHoldStaysOnThePc() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.set(1, "ai0.input_type", choice("4-20mA"));
        apply(bench, "ai0", 20);
        const QString file = bench.folder.filePath("p.ferrule");
        {
            Window window;
            window.connectTo(bench, "MR-M4440-K");
            VERIFY_SAYS(window, "ai0", "20.000 mA");
            window.pick("ai0Menu", "alarmsItem");
            window.type("high", "16");
            window.click("ok");
            scale(window, "ai0", "−50", "150", "°C");
            VERIFY_SAYS(window, "outcome", "on this PC");
            VERIFY_SAYS(window, "outcome", "High limit will be 100 °C");
            VERIFY_SCREEN(window, "scale-locally");
            window.click("write");
            VERIFY_SAYS(window, "ai0", "150.0 °C");
            QCOMPARE(window.textOf("ai0Signal") + '|' + window.textOf("ai0LowEnd") + '|' + window.textOf("ai0Place"),
                     "20.000 mA|-50|scaled on this PC");
            VERIFY_SAYS(window, "ai0Alarm", "HIGH");
            window.trigger("saveAction");
            window.chooseFile(file);
            QVERIFY(eventually([&] { return QFileInfo::exists(file); }));
            window.main().close();
        }
        Window window(Language::English, Window::Start::Again);
        apply(bench, "ai0", 4);
        window.clickRow("navigation", "MR-M4440-K");
        window.pick("ai0Menu", "alarmsItem");
        QCOMPARE(window.textOf("high"), "100");
        QCOMPARE(window.look("unit"), nullptr);
        window.click("ok");
        window.click("openPort");
        VERIFY_SAYS(window, "ai0", "-50.0 °C");
        // Degrees would be wrong for volts.
        bench.set(1, "ai0.input_type", choice("0-5V"));
        VERIFY_SAYS(window, "ai0Place", "for another input type");
        VERIFY_SAYS(window, "ai0", " V");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void anImportedSensorIsScaledFromItsCard() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        connectOwn(window, bench, meterWith(1));
        apply(bench, "p0", 250);
        VERIFY_SAYS(window, "p0", "250 V");
        scale(window, "p0", "0", "10", "kV");
        window.type("readHigh", "100");
        window.click("write");
        VERIFY_SAYS(window, "p0", "25.00 kV");
        VERIFY_SCREEN(window, "one-sensor");
        window.pick("p0Menu", "scaleItem");
        window.click("unscale");
        VERIFY_SAYS(window, "p0", "250 V");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void twoHundredPointsAreGroupedAndSearched() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        connectOwn(window, bench, meterWith(200));
        apply(bench, "p177", 42);
        VERIFY_SAYS(window, "pointList", "V |  | \nFeeder 0 | 0 V");
        VERIFY_SCREEN(window, "many-points");
        window.type("pointListSearch", "ｆeeder 177");
        VERIFY_SAYS(window, "pointList", "Feeder 177 | 42 A");
        QCOMPARE(window.textOf("pointList").count('\n'), 1);
        bench.line->remove(1);
        VERIFY_SAYS(window, "pointList", "42 A (stale)");
    }

    void thirtyTwoChannelsLeaveRoomForTheTrend() {
        TestBench bench(LinkKind::QtSerial);
        Window window;
        connectOwn(window, bench,
                   QJsonDocument::fromJson(R"({"format": 1, "id": "OWN", "channels": [{"prefix": "do",
    "kind": "digital-output", "count": 32, "points": [{"role": "output", "table": "coil", "address": 0}]}]})")
                       .object());
        window.click("do31");
        VERIFY_SAYS(window, "do31", "on");
        VERIFY_SCREEN(window, "many-relays");
        QVERIFY(!window.find("do31")->visibleRegion().isEmpty() && window.find("plot")->height() >= 100);
        QCOMPARE(bench.writes(1), QStringList{"05 00 1F FF 00"});
    }

    void aBrokenLoopShowsWithNoAlarmSetAndDetailsHaveTheCounts() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        apply(bench, "ai1", 0);
        Window window(Language::Chinese);
        window.connectTo(bench, "MA7444C");
        VERIFY_SAYS(window, "ai1Alarm", "回路断线");
        VERIFY_SCREEN(window, "broken-loop");
        apply(bench, "ai1", 12);
        VERIFY_SAYS(window, "ai1", "12.000 mA");
        QCOMPARE(window.textOf("ai1Alarm"), "");
        window.pick("ai1Menu", "detailsItem");
        VERIFY_SAYS(window, "details", "ADC 原始值 | " + plainValue(bench.value(1, "ai1.adc")) + " |");
        VERIFY_SAYS(window, "details", "电流整型值 | 12");
        VERIFY_SCREEN(window, "details");
        bench.line->remove(1);
        VERIFY_SAYS(window, "details", "ADC 原始值 | —");
    }

    void anOutputTakesStepsAndUnits() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        Window window;
        window.connectTo(bench, "M-4001");
        window.type("ao0Number", "8V", true);
        VERIFY_SAYS(window, "typingBanner", "The unit is mA or %, not “V”");
        window.type("ao0Number", "8mA", true);
        VERIFY_SAYS(window, "ao0", "8.000 mA");
        QCOMPARE(window.textOf("ao0SetPoint"), "Set point 8 mA");
        doubleClick(window.find("ao0Step75"));
        VERIFY_SAYS(window, "ao0", "16.000 mA");
        window.type("ao0Number", "５０％", true);
        VERIFY_SAYS(window, "ao0", "12.000 mA");
        // 0 to 10000 is the range.
        QCOMPARE(bench.writes(1), (QStringList{"06 00 00 09 C4", "06 00 00 1D 4C", "06 00 00 13 88"}));
    }

    void sixteenChannelsAreNamedWithTheKeysAlone() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-D0808-D", 1);
        Window window;
        const LiveModule& module = window.connectTo(bench, "MR-D0808-D");
        const auto focused = [&] {
            return window.main().focusWidget() != nullptr ? window.main().focusWidget() : &window.main();
        };
        QTest::keyClick(focused(), Qt::Key_E, Qt::ControlModifier);
        // One more than there are: its spaces must not reach a relay.
        for (int index = 0; index < 17; ++index) {
            QTest::keyClicks(focused(), QString("Valve %1").arg(index));
            QTest::keyClick(focused(), Qt::Key_Return);
        }
        QCOMPARE(module.setup().channels["di0"].name + ", " + module.setup().channels["do7"].name, "Valve 0, Valve 15");
        window.click("do6Name");
        QGuiApplication::clipboard()->setText("进水阀\r\n排污阀\r\n");
        QTest::keySequence(focused(), QKeySequence::Paste);
        VERIFY_SAYS(window, "do7Name", "排污阀");
        // A spare terminal's empty cell keeps its place, and the names of inputs stop short of the relays.
        window.click("di6Name");
        QGuiApplication::clipboard()->setText("\nLevel\nOne too many\n");
        QTest::keySequence(focused(), QKeySequence::Paste);
        QCOMPARE(window.textOf("di6Name") + '|' + window.textOf("di7Name") + '|' + window.textOf("do0Name"),
                 "|Level|Valve 8");
        window.name("di1", "a slip");
        QTest::keyClick(focused(), Qt::Key_Escape);
        QCOMPARE(module.setup().channels["di1"].name, "Valve 1");
        VERIFY_SCREEN(window, "named");
        QCOMPARE(bench.writeAttempts(), 0);
    }
};

FERRULE_TEST(LivePageTest)
} // namespace ferrule::testing

#include "live_page_test.moc"
