#include "devices/report/failure_chart_painter.h"

namespace ferrule {

namespace {

constexpr double legendHeight = 18;
constexpr double laneHeight = 26;
constexpr double laneGap = 4;
constexpr double ticksHeight = 14;
constexpr QRgb answeredShade = 0xe3e6e9;
/// Dark, middle and light, so that a grey print tells them apart.
constexpr std::array<QRgb, 3> failureShades{0x1a1a1a, 0xd55e00, 0x8ec9f0};

void paintSlice(QPainter& painter, const QRectF& area, const FailureCounts& counts) {
    // One failure among thousands of requests must still be seen.
    constexpr double leastHeight = 3;
    if (counts.asked == 0)
        return;
    painter.fillRect(area, QColor(answeredShade));
    const std::array failures{counts.silent, counts.garbled, counts.refused};
    const auto kinds = static_cast<double>(std::ranges::count_if(failures, [](qint64 count) { return count > 0; }));
    const double heightOfOne =
        (area.height() - kinds * leastHeight) / static_cast<double>(std::max(counts.asked, counts.failed()));
    double top = area.bottom();
    for (size_t kind = 0; kind < failures.size(); ++kind) {
        if (failures.at(kind) == 0)
            continue;
        const double height = leastHeight + heightOfOne * static_cast<double>(failures.at(kind));
        top -= height;
        painter.fillRect(QRectF(area.left(), top, area.width(), height), QColor(failureShades.at(kind)));
    }
}

void paintLane(QPainter& painter, const QRectF& area, const QList<FailureCounts>& slices) {
    const double width = area.width() / static_cast<double>(slices.size());
    for (int index = 0; index < slices.size(); ++index)
        paintSlice(painter, {area.left() + index * width, area.top(), width - 0.5, area.height()}, slices[index]);
    painter.setPen(QPen(Qt::gray, 0.5));
    painter.drawLine(area.bottomLeft(), area.bottomRight());
}

} // namespace

double heightOf(const FailureChart& chart) {
    return legendHeight + static_cast<double>(chart.lanes.size()) * laneHeight + ticksHeight;
}

void addFailureChart(PageFlow& flow, const FailureChart& chart, ReportLanguage language) {
    const QFont font = paperFont(9);
    double indent = 0;
    for (const FailureChart::Lane& lane : chart.lanes)
        indent = std::max(indent, flow.widthOf(wordsIn(language, lane.name), font) + 2 * laneGap);
    flow.ensureRoom(heightOf(chart));

    QRectF legend = flow.take(legendHeight).adjusted(indent, 0, 0, 0);
    for (const auto& [name, shade] :
         {std::pair(Text::tr("Answered"), answeredShade), std::pair(Text::tr("No answer"), failureShades[0]),
          std::pair(Text::tr("Garbled"), failureShades[1]), std::pair(Text::tr("Refused"), failureShades[2])}) {
        flow.paint([box = QRectF(legend.left(), legend.top() + 2, 12, 8), colour = QColor(shade)](QPainter& painter) {
            painter.fillRect(box, colour);
        });
        flow.write(legend.adjusted(16, 0, 0, 0), {wordsIn(language, name)}, font);
        legend.setLeft(legend.left() + flow.widthOf(wordsIn(language, name), font) + 32);
    }
    for (const FailureChart::Lane& lane : chart.lanes) {
        const QRectF strip = flow.take(laneHeight);
        flow.write(strip.translated(0, laneGap), {wordsIn(language, lane.name)}, font);
        flow.paint([area = strip.adjusted(indent, 0, 0, -laneGap), slices = lane.slices](QPainter& painter) {
            paintLane(painter, area, slices);
        });
    }
    const QRectF axis = flow.take(ticksHeight).adjusted(indent, 0, 0, 0);
    const auto last = static_cast<int>(chart.ticks.size()) - 1;
    for (int index = 0; index <= last; ++index) {
        const double x = axis.left() + axis.width() * index / std::max(1, last);
        flow.paint([mark = QLineF(x, axis.top() - laneGap, x, axis.top())](QPainter& painter) {
            painter.setPen(QPen(Qt::black, 0.5));
            painter.drawLine(mark);
        });
        flow.write({x, axis.top(), 0, ticksHeight}, {chart.ticks[index]}, font,
                   index == 0      ? Qt::AlignLeft
                   : index == last ? Qt::AlignRight
                                   : Qt::AlignHCenter);
    }
}

} // namespace ferrule
