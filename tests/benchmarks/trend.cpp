#include "devices/monitoring/recording/recording.h"
#include "devices/monitoring/recording/recording_writer.h"
#include "devices/monitoring/recording/sample_queries.h"
#include "tests/benchmarks/benchmarks.h"
#include "ui/trend/recording_window.h"
#include "ui/trend/trend_plot.h"

#include <qcustomplot.h>

namespace ferrule::testing {
namespace {

constexpr int trendChannels = 8;
constexpr qint64 rowsInDay = 864'000;
constexpr QSize plotSize(1200, 500);

void visitNoisyRows(qint64 rows, const std::function<void(const Row&)>& visit) {
    std::mt19937 random(1);
    std::normal_distribution<double> noise(0, 0.3);
    for (qint64 index = 0; index < rows; ++index) {
        Row row{1'780'000'000'000 + index * 100, {}};
        for (int channel = 0; channel < trendChannels; ++channel)
            row.values << 5 + 2 * channel + std::sin(static_cast<double>(index) / 40'000 + channel) + noise(random);
        visit(row);
    }
}

void writeDays(const QString& path, int days) {
    RecordingWriter writer(path);
    Series series{.id = 1, .address = 1};
    for (int channel = 0; channel < trendChannels; ++channel)
        series.columns << Column{
            QString("ai%1").arg(channel), Text::plain(QString("AI%1").arg(channel)), {}, "mA", 3, false};
    writer.setSeries(series);
    visitNoisyRows(days * rowsInDay, [&](const Row& row) {
        writer.append(1, row);
        if (row.time % 3'600'000 == 0)
            writer.commit();
    });
    writer.commit();
}

double millisecondsEach(QWidget& plot, const std::function<void()>& redraw) {
    plot.resize(plotSize);
    plot.show();
    runEventsFor(300ms);
    QList<double> times;
    for (int round = 0; round < 31; ++round)
        times << 1000 * secondsFor(redraw);
    return median(times);
}

double plainRedraw() {
    QCustomPlot plot;
    for (int channel = 0; channel < trendChannels; ++channel)
        plot.addGraph();
    visitNoisyRows(rowsInDay, [&](const Row& row) {
        for (int channel = 0; channel < trendChannels; ++channel)
            plot.graph(channel)->addData(static_cast<double>(row.time) / 1000, row.values[channel]);
    });
    plot.rescaleAxes();
    return millisecondsEach(plot, [&] { plot.replot(QCustomPlot::rpQueuedRefresh); });
}

/// Each redraw fetches from the file anew.
double ferruleRedraw(const QString& path) {
    const Recording recording(path);
    TrendPlot plot(recording);
    QList<Trace> traces;
    for (int channel = 0; channel < trendChannels; ++channel)
        traces << Trace{1, channel, channel};
    plot.setTraces(traces);
    return millisecondsEach(plot, [&, whole = extentOf(recording)] { plot.setRange(whole); });
}

} // namespace

int openRecordingOnce(const QString& path) {
    const double seconds = secondsFor([&] { std::unique_ptr<QWidget>(openRecordingWindow(nullptr, path))->grab(); });
    std::printf("opens in %.0f ms, %.0f MB at most\n", seconds * 1000, megabytes("VmHWM"));
    return 0;
}

void benchmarkTrend() {
    const QTemporaryDir folder;
    const double plain = plainRedraw();
    std::printf("scaling %.0f %%: plain QCustomPlot redraws one day in %.1f ms\n", qApp->devicePixelRatio() * 100,
                plain);
    for (const int days : {1, 10}) {
        const QString path = folder.filePath(QString("%1.frec").arg(days));
        writeDays(path, days);
        const double redraw = ferruleRedraw(path);
        std::printf("%2d days, %lld MB: redraw %.1f ms, %.1f times faster; %s\n", days, QFileInfo(path).size() >> 20,
                    redraw, plain / redraw, qPrintable(runSelf({"--recording", path}).first));
    }
}

} // namespace ferrule::testing
