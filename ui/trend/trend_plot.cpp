#include "ui/trend/trend_plot.h"

#include "core/files/text_file.h"
#include "core/text/iso_time.h"
#include "ui/common/controls.h"
#include "ui/trend/trace_layer.h"

#include <QTemporaryDir>

namespace ferrule {

namespace {

constexpr qint64 shortestSpan = 200;
constexpr qint64 longestSpan = 400LL * 86'400'000;
constexpr int laneSize = 20;
constexpr double zoomStep = 0.7;

Qt::PenStyle styleOf(int colour) {
    constexpr int distinctColours = 8;
    return QList{Qt::SolidLine, Qt::DashLine, Qt::DotLine}.at(colour / distinctColours % 3);
}

/// Ticks on round local times, with as much of the date as the span calls for.
class TimeTicker : public QCPAxisTicker {
    double getTickStep(const QCPRange& range) override {
        constexpr double day = 86'400;
        constexpr std::array steps{0.05,    0.1,     0.2,     0.5,   1.0,     2.0,     5.0,      10.0,     15.0,
                                   30.0,    60.0,    120.0,   300.0, 600.0,   900.0,   1800.0,   3600.0,   7200.0,
                                   14400.0, 21600.0, 43200.0, day,   2 * day, 7 * day, 14 * day, 30 * day, 90 * day};
        const double step = *std::lower_bound(steps.begin(), steps.end() - 1, range.size() / tickCount());
        m_format = step < 1                 ? "HH:mm:ss.zzz"
                   : step < 60              ? "HH:mm:ss"
                   : range.size() < day / 2 ? "HH:mm"
                                            : "MM-dd HH:mm";
        setTickOrigin(-QDateTime::fromSecsSinceEpoch(static_cast<qint64>(range.center())).offsetFromUtc());
        return step;
    }

    int getSubTickCount(double /*step*/) override { return 0; }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        return QDateTime::fromMSecsSinceEpoch(std::llround(tick * 1000)).toString(m_format);
    }

    QString m_format;
};

QCPRange withRoom(const Summary& extremes) {
    if (extremes.min > extremes.max)
        return {0, 1};
    const double room = extremes.max > extremes.min ? (extremes.max - extremes.min) * 0.06
                                                    : std::max(std::abs(extremes.max) * 0.01, 0.5);
    return {extremes.min - room, extremes.max + room};
}

std::optional<Column> columnOf(const QList<Series>& all, const Trace& trace) {
    for (const Series& series : all) {
        if (series.id == trace.series && trace.column < series.columns.size())
            return series.columns[trace.column];
    }
    return std::nullopt;
}

} // namespace

TrendPlot::TrendPlot(const SampleStore& store)
    : m_store(store), m_plot(new QCustomPlot), m_analog(m_plot->axisRect()), m_lanes(new QCPAxisRect(m_plot)),
      m_layer(new TraceLayer(m_plot)) {
    setObjectName("plot");
    setSpokenName(this, Text::tr("Trend"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumHeight(140);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setLocale(QLocale::c());
    m_plot->layer("overlay")->setMode(QCPLayer::lmLogical);
    m_plot->plotLayout()->addElement(1, 0, m_lanes);
    m_plot->plotLayout()->setRowSpacing(0);
    auto* margins = new QCPMarginGroup(m_plot);
    const QSharedPointer<QCPAxisTicker> ticker(new TimeTicker);
    for (QCPAxisRect* area : {m_analog, m_lanes}) {
        area->setMarginGroup(QCP::msLeft | QCP::msRight, margins);
        area->setMinimumMargins({15, 6, 30, 4});
        area->axis(QCPAxis::atBottom)->setTicker(ticker);
        area->axis(QCPAxis::atBottom)->grid()->setLayer("grid");
    }
    setLayout(makeColumn({m_plot}));
    layout()->setContentsMargins({});
    inEveryLanguage(this, "axes", [this] { arrangeAxes(); });
}

void TrendPlot::setTraces(const QList<Trace>& traces) {
    m_traces = traces;
    arrangeAxes();
}

void TrendPlot::arrangeAxes() {
    m_layer->traces.clear();
    for (QCPAxis* axis : std::exchange(m_unitAxes, {})) {
        if (axis != m_plot->yAxis)
            m_analog->removeAxis(axis);
    }
    const QSharedPointer<QCPAxisTickerText> laneNames(new QCPAxisTickerText);
    const QList<Series> all = m_traces.isEmpty() ? QList<Series>() : m_store.series();
    int lanes = 0;
    for (const Trace& trace : std::as_const(m_traces)) {
        const auto column = columnOf(all, trace);
        if (column && column->isDigital) {
            laneNames->addTick(-++lanes + 0.35, fontMetrics().elidedText(trace.title.shown(), Qt::ElideMiddle, 160));
        } else if (column && !m_unitAxes.contains(column->unit)) {
            QCPAxis* axis = m_unitAxes.isEmpty()
                                ? m_plot->yAxis
                                : m_analog->addAxis(m_unitAxes.size() % 2 == 0 ? QCPAxis::atLeft : QCPAxis::atRight);
            axis->setLabel(column->unit);
            m_unitAxes.insert(column->unit, axis);
        }
    }
    const bool hasAnalog = !m_unitAxes.isEmpty() || lanes == 0;
    m_lanes->axis(QCPAxis::atLeft)->setTicker(laneNames);
    m_lanes->axis(QCPAxis::atLeft)->setRange(-lanes - 0.2, 0);
    m_lanes->axis(QCPAxis::atLeft)->grid()->setVisible(false);
    for (const auto& [area, isShown, height] :
         {std::tuple(m_analog, hasAnalog, QWIDGETSIZE_MAX),
          std::tuple(m_lanes, lanes > 0, hasAnalog ? lanes * laneSize : QWIDGETSIZE_MAX)}) {
        area->setVisible(isShown);
        area->axis(QCPAxis::atBottom)->setVisible(isShown);
        area->setMinimumSize(1, 1);
        area->setMaximumSize(QWIDGETSIZE_MAX, isShown ? height : 1);
    }
    m_plot->xAxis->setTickLabels(lanes == 0);
    applyColours();
    redraw();
}

void TrendPlot::applyColours() {
    m_plot->setBackground(palette().base());
    for (const QCPAxisRect* area : {m_analog, m_lanes}) {
        for (QCPAxis* axis : area->axes()) {
            const QPen line(colourOf(Tone::Muted), 0);
            axis->setBasePen(line);
            axis->setTickPen(line);
            axis->setSubTickPen(Qt::NoPen);
            axis->setTickLabelColor(colourOf(Tone::Normal));
            axis->setLabelColor(colourOf(Tone::Normal));
            axis->grid()->setPen(QPen(palette().color(QPalette::Window), 0));
            axis->grid()->setZeroLinePen(Qt::NoPen);
        }
    }
}

void TrendPlot::setRange(TimeRange range) {
    m_range = range;
    redraw();
}

void TrendPlot::redraw() {
    if (m_range.isEmpty())
        return;
    QHash<QCPAxis*, Summary> extremes;
    m_layer->traces.clear();
    try {
        const QList<Series> all = m_store.series();
        std::map<int, std::vector<Envelope>> envelopes;
        for (const Series& series : all) {
            if (std::any_of(m_traces.cbegin(), m_traces.cend(),
                            [&](const Trace& trace) { return trace.series == series.id; }))
                envelopes[series.id] = envelopesOf(m_store, series, m_range, width());
        }
        double lane = 0;
        for (const Trace& trace : std::as_const(m_traces)) {
            const auto column = columnOf(all, trace);
            QCPAxis* axis = !column             ? nullptr
                            : column->isDigital ? m_lanes->axis(QCPAxis::atLeft)
                                                : m_unitAxes.value(column->unit);
            if (axis == nullptr)
                continue;
            m_layer->traces.push_back({std::move(envelopes[trace.series][trace.column]), axis,
                                       traceColour(trace.colour), styleOf(trace.colour),
                                       column->isDigital ? std::optional(--lane) : std::nullopt});
            Summary& own = extremes[axis];
            for (const Sliver& sliver : m_layer->traces.back().envelope)
                own = {.min = std::min(own.min, sliver.min), .max = std::max(own.max, sliver.max)};
        }
        m_layer->marks = m_store.marks(m_range);
    } catch (const Error& error) {
        emit failed(error.text());
    }
    for (QCPAxis* axis : std::as_const(m_unitAxes))
        axis->setRange(withRoom(extremes.value(axis)));
    for (const QCPAxisRect* area : {m_analog, m_lanes})
        area->axis(QCPAxis::atBottom)
            ->setRange(static_cast<double>(m_range.from) / 1000, static_cast<double>(m_range.to) / 1000);
    m_plot->xAxis->ticker()->setTickCount(std::clamp(width() / 110, 2, 10));
    m_layer->cursors = m_cursors;
    m_plot->replot(QCustomPlot::rpQueuedRefresh);
}

void TrendPlot::setCursorAt(size_t cursor, std::optional<qint64> time) {
    m_cursors.at(cursor) = time;
    redraw();
    emit cursorsMoved();
}

void TrendPlot::savePicture(const QString& path) {
    // Empty graphs give the legend its entries.
    for (const Trace& trace : std::as_const(m_traces)) {
        QCPGraph* entry = m_plot->addGraph();
        entry->setName(trace.title.shown());
        entry->setPen(QPen(traceColour(trace.colour), 2, styleOf(trace.colour)));
    }
    m_plot->legend->setVisible(!m_unitAxes.isEmpty());
    m_plot->legend->setBrush(palette().base());
    m_plot->legend->setTextColor(colourOf(Tone::Normal));
    QCPAxis* timeAxis = (m_lanes->visible() ? m_lanes : m_analog)->axis(QCPAxis::atBottom);
    timeAxis->setLabel(localTime(QDateTime::fromMSecsSinceEpoch(m_range.from)) + " – " +
                       localTime(QDateTime::fromMSecsSinceEpoch(m_range.to)));
    // QCustomPlot writes straight to a name, so the real file is replaced only afterwards.
    const QTemporaryDir folder;
    QFile picture(folder.filePath("picture"));
    const int height = std::max(this->height(), width() / 2);
    const bool isSaved = path.endsWith(".pdf", Qt::CaseInsensitive)
                             ? m_plot->savePdf(picture.fileName(), width(), height)
                             : m_plot->savePng(picture.fileName(), width(), height, 2);
    timeAxis->setLabel({});
    m_plot->legend->setVisible(false);
    m_plot->clearGraphs();
    redraw();
    const QByteArray bytes = isSaved && picture.open(QIODevice::ReadOnly) ? picture.readAll() : QByteArray();
    // Neither writer notices every failed write, but each format has a mark at its end.
    if (!bytes.right(16).contains("%%EOF") && !bytes.right(16).contains("IEND"))
        throw Error(Text::tr("The picture cannot be made. The disk that holds temporary files may be full."));
    saveFile(path, bytes);
}

qint64 TrendPlot::timeAt(double x) const {
    return std::llround(m_plot->xAxis->pixelToCoord(x) * 1000);
}

void TrendPlot::zoom(double factor, qint64 about) {
    const auto span = static_cast<double>(m_range.to - m_range.from);
    const qint64 newSpan = std::clamp<qint64>(std::llround(span * factor), shortestSpan, longestSpan);
    const qint64 from = about - std::llround(static_cast<double>(about - m_range.from) / std::max(1.0, span) *
                                             static_cast<double>(newSpan));
    setRange({from, from + newSpan});
    emit navigated(false);
}

void TrendPlot::pan(qint64 distance) {
    setRange({m_range.from + distance, m_range.to + distance});
    emit navigated(true);
}

bool TrendPlot::event(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        applyColours();
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::Resize)
        redraw();
    if (const auto* help = dynamic_cast<QHelpEvent*>(event)) {
        constexpr int reach = 8;
        QList<Text> near;
        for (const Mark& mark : std::as_const(m_layer->marks)) {
            if (near.size() < reach && mark.time >= timeAt(help->x() - reach) && mark.time <= timeAt(help->x() + reach))
                near << Text::tr("%1: %2").arg(localTime(QDateTime::fromMSecsSinceEpoch(mark.time)), mark.text);
        }
        QToolTip::showText(help->globalPos(), asTooltip(Text::lines(near)), this);
        return true;
    }
    return QWidget::event(event);
}

void TrendPlot::wheelEvent(QWheelEvent* event) {
    zoom(std::pow(zoomStep, event->angleDelta().y() / double{QWheelEvent::DefaultDeltasPerStep}),
         timeAt(event->position().x()));
}

void TrendPlot::keyPressEvent(QKeyEvent* event) {
    const qint64 span = m_range.to - m_range.from;
    const qint64 middle = m_range.from + span / 2;
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        pan(key == Qt::Key_Left ? -span / 10 : span / 10);
    else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Up)
        zoom(zoomStep, middle);
    else if (key == Qt::Key_Minus || key == Qt::Key_Down)
        zoom(1 / zoomStep, middle);
    else if (key == Qt::Key_A || key == Qt::Key_B)
        setCursorAt(key - Qt::Key_A, middle);
    else if (key == Qt::Key_Delete)
        setCursorAt(m_cursors[1] ? 1 : 0, std::nullopt);
    else
        QWidget::keyPressEvent(event);
}

void TrendPlot::mousePressEvent(QMouseEvent* event) {
    m_dragX = event->position().x();
    m_isDragging = false;
}

void TrendPlot::mouseMoveEvent(QMouseEvent* event) {
    m_isDragging = m_isDragging || std::abs(event->position().x() - m_dragX) > QApplication::startDragDistance();
    if (m_isDragging)
        pan(timeAt(std::exchange(m_dragX, event->position().x())) - timeAt(event->position().x()));
}

void TrendPlot::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_isDragging)
        setCursorAt(event->button() == Qt::RightButton || event->modifiers().testFlag(Qt::ShiftModifier) ? 1 : 0,
                    timeAt(event->position().x()));
}

} // namespace ferrule
