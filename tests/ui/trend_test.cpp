
#include "devices/model/import/import.h"
#include "devices/monitoring/recording/recording_writer.h"
#include "devices/monitoring/recording/row_maker.h"
#include "tests/support/screen.h"
#include "tests/support/window.h"
#include "ui/trend/trace_layer.h"
#include "ui/trend/trend_plot.h"

#include <QtWidgets>
#include <qcustomplot.h>

namespace ferrule::testing {

/// What a trend paints, keeps and exports.
class TrendTest : public QObject {
    Q_OBJECT

    static constexpr qint64 start = 1'780'000'000'000;

    /// 100 s of a steady pressure with a little noise and a rising temperature. Reads fail from 40 to 60 s.
    static void writeRecording(const QString& path) {
        RecordingWriter writer(path);
        writer.setSeries(
            {1,
             "COM3",
             1,
             "M",
             {},
             {{"ai0", Text::plain("AI0 压力"), "压力", "MPa", 3}, {"ai1", Text::plain("AI1"), {}, "°C", 1}}});
        for (qint64 second = 0; second < 100; ++second) {
            const auto ramp = static_cast<double>(second);
            writer.append(1,
                          {start + second * 1000,
                           second >= 40 && second < 60 ? QList{gap, gap} : QList{second % 2 == 0 ? 0.8 : 0.801, ramp}});
        }
        writer.addMark({start + 70'500, Mark::Kind::Note, Text::plain("开泵")});
        writer.commit();
    }

    static QCustomPlot* canvasOf(const Window& window) { return window.find("plot")->findChild<QCustomPlot*>(); }

    /// The colours down one column of a lane, as painted.
    static QList<QColor> coloursAt(QCustomPlot* canvas, int lane, double second) {
        settleLayouts();
        const QImage picture = canvas->grab().toImage();
        const QRect area = canvas->axisRect(lane)->rect();
        QList<QColor> colours;
        for (int y = area.top() + 1; y < area.bottom(); ++y)
            colours << picture.pixelColor(qRound(canvas->xAxis->coordToPixel(start / 1000.0 + second)), y);
        return colours;
    }

    static qsizetype inkAt(QCustomPlot* canvas, int lane, double second) {
        return std::ranges::count_if(coloursAt(canvas, lane, second),
                                     [](const QColor& colour) { return colour.hsvSaturation() > 100; });
    }

private slots:
    void exportedNumbersHaveTheDigitsThatTheModuleCanGive() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        // By the manual, 1–5 V is 0 to 4095 counts, so one count is 0.98 mV.
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai0", 1 + 4 * 4093.0 / 4095); });
        const auto exportFrom = [&](Window& window, QWidget* trend, const QString& name) {
            trend->findChild<QAction*>("exportCsv")->trigger();
            window.choose("csvRange", 1);
            window.choose("csvSeparator", 1);
            window.choose("csvDecimalMark", 1);
            window.click("export");
            window.chooseFile(bench.folder.filePath(name));
            require(window.says("banner", name), "nothing was exported");
            window.click("close");
            return readTextFile(bench.folder.filePath(name));
        };
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        VERIFY_SAYS(window, "ai0", "4.998 V");
        QVERIFY(eventually([&] { return !canvasOf(window)->findChild<TraceLayer*>()->traces.empty(); }));
        VERIFY_HAS(exportFrom(window, &window.main(), "live.csv"), ";4,998;");

        {
            RecordingWriter writer(bench.folder.filePath("old.frec"));
            writer.setSeries({1,
                              "COM3",
                              1,
                              "M",
                              {},
                              {{"ai0", {}, {}, "mA", 3}, {"energy", {}, {}, "kWh", 1}, {"total", {}, {}, {}, 3}}});
            writer.append(1, {start, {19.9921855922, 1234.5677, 4294967.295}});
            writer.commit();
        }
        window.main().openFile(bench.folder.filePath("old.frec"));
        VERIFY_HAS(exportFrom(window, window.find("recordingWindow"), "old.csv"), ";19,9922;1234,5677;4294967,295");
    }

    void aFloatThatIsScaledOnThePcKeepsItsDigits() {
        ModuleSetup setup{modelOf(QJsonDocument::fromJson(R"({"format": 1, "id": "F", "functions": [3],
            "points": [{"name": "ratio", "role": "live", "address": 0, "type": "f32"}]})")
                                      .object())};
        setLocalScaling(setup, "ratio",
                        LocalScaling{.input = Linear::spanning(0, 1), .output = Linear::spanning(0, 100)}, {});
        RowMaker maker("COM3", setup, {"ratio"}, {}, RowMaker::Numbers::AsShown);
        QCOMPARE(maker.rowsFor(start, {{"ratio", 0.123456}}).constFirst().values, QList{12.3456});
    }

    void aRecordingHasLanesGapsEventsAndFigures() {
        const QTemporaryDir folder;
        writeRecording(folder.filePath("r.frec"));
        Window window;
        window.main().openFile(folder.filePath("r.frec"));
        VERIFY_SAYS(window, "trendChannels", "AI1 | 99.0 °C | 0.0 | 99.0 | 49.50");
        VERIFY_SCREEN(window, "lanes");
        QCustomPlot* canvas = canvasOf(window);
        QCOMPARE(canvas->axisRectCount(), 2);
        // A thousandth of noise is not blown up to the lane's height.
        QVERIFY(canvas->yAxis->range().size() >= 0.1);
        for (const int lane : {0, 1}) {
            const qsizetype thickness = inkAt(canvas, lane, 23.5);
            QVERIFY2(thickness >= 1 && thickness <= 3, qPrintable(QString::number(thickness)));
            QCOMPARE(inkAt(canvas, lane, 47), 0);
            QVERIFY(coloursAt(canvas, lane, 47).count(colourOf(Surface::Border)) >
                    canvas->axisRect(lane)->height() * 9 / 10);
        }
        window.clickRow("recordedEvents", "开泵");
        VERIFY_SAYS(window, "trendChannels", "| 70.0 | — | —");
        window.pick("trendAxes", "overlaidItem");
        QCOMPARE(canvas->axisRectCount(), 1);
        QCOMPARE(canvas->axisRect()->axis(QCPAxis::atLeft, 1)->tickLabelColor(), traceColour(1));
        window.pick("trendAxes", "rangesItem");
        window.type("MPaLow", "0");
        window.type("MPaHigh", "1,6");
        window.click("ok");
        QVERIFY(canvas->yAxis->range() == QCPRange(0, 1.6));
        VERIFY_SCREEN(window, "overlaid");
    }

    void csvTakesTheChosenChannelsAtAnIntervalWithEvents() {
        const QTemporaryDir folder;
        writeRecording(folder.filePath("r.frec"));
        Window window;
        window.main().openFile(folder.filePath("r.frec"));
        window.clickRow("trendChannels", "AI1", true);
        window.pick("trendExport", "exportCsv");
        window.click("csvChosen");
        window.click("csvEvents");
        window.type("csvInterval", "20");
        VERIFY_SCREEN(window, "csv");
        window.click("export");
        window.chooseFile(folder.filePath("r.csv"));
        VERIFY_SAYS(window, "banner", "Rows: 5");
        QStringList cells;
        for (const QString& line : readTextFile(folder.filePath("r.csv")).split("\r\n", Qt::SkipEmptyParts))
            cells << line.section(',', 1);
        QCOMPARE(cells, (QStringList{"ai0 压力 (MPa),event", "0.801,", "0.801,", ",", "0.801,开泵", "0.801,"}));
    }

    void theChoiceOfChannelsIsKeptInTheProject() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        {
            Window window;
            window.connectTo(bench, "MR-M4440-K");
            window.click("showChannels");
            window.type("trendChannelsSearch", "do2");
            window.clickRow("trendChannels", "DO2", true);
            QVERIFY(!window.textOf("trendChannels").contains("AI0"));
            window.main().close();
        }
        Window window(Language::English, Window::Start::Again);
        window.click("openPort");
        window.clickRow("navigation", "MR-M4440-K");
        const QCustomPlot* canvas = canvasOf(window);
        QVERIFY(eventually([&] {
            return canvas->axisRectCount() == 2 &&
                   canvas->axisRect(1)->axis(QCPAxis::atLeft)->tickVectorLabels() == QStringList{"DO2"};
        }));
        QCOMPARE(bench.writeAttempts(), 0);
    }
};

FERRULE_TEST(TrendTest)
} // namespace ferrule::testing

#include "trend_test.moc"
