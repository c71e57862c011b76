#include "ui/trend/trend_view.h"

#include "core/files/text_file.h"
#include "core/text/iso_time.h"
#include "devices/model/value_text.h"
#include "devices/monitoring/recording/sample_queries.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/common/wrapping_row.h"
#include "ui/trend/csv_dialog.h"
#include "ui/trend/ranges_dialog.h"

#include <QActionGroup>
#include <QDir>
#include <QMenu>
#include <QSplitter>

namespace ferrule {

namespace {

constexpr std::array<qint64, 7> presetSeconds{10, 60, 300, 900, 3600, 8 * 3600LL, 24 * 3600LL};
constexpr int usualPreset = 2;

QString momentInWords(qint64 time) {
    return QDateTime::fromMSecsSinceEpoch(time).toString("HH:mm:ss.zzz");
}

QAction* addItem(QMenu* menu, const QString& name, const Text& text, const std::function<void()>& action) {
    QAction* item = menu->addAction(QString());
    item->setObjectName(name);
    setText(item, text);
    QObject::connect(item, &QAction::triggered, menu, action);
    return item;
}

QPushButton* makeMenuButton(const QString& name, const Text& text) {
    QPushButton* button = makeButton(name, text, {});
    button->setMenu(new QMenu(button));
    return button;
}

} // namespace

TrendView::TrendView(TrendSource* source)
    : m_source(*source), m_isCompact(!source->module().isEmpty()),
      m_plot(new TrendPlot(source->store(), {true, source->module()})),
      m_channels(new ChannelTable(*source, m_isCompact)), m_below(makeRow({m_channels})),
      m_follow(makeButton(
          "follow", Text::tr("Follow"), [this] { advance(); }, Glyph::Play)),
      m_span(makeComboBox("span",
                          {Text::tr("10 s"), Text::tr("1 min"), Text::tr("5 min"), Text::tr("15 min"), Text::tr("1 h"),
                           Text::tr("8 h"), Text::tr("24 h"), Text::tr("Everything")},
                          usualPreset)),
      m_plotRefresher(refreshOnSignals(this, 0ms, [this] { advance(); })),
      m_figuresRefresher(refreshOnSignals(m_channels, 500ms, [this] { refreshFigures(); })),
      m_spanMs(presetSeconds.at(usualPreset) * 1000) {
    setTopic(this, Topic::Trend);
    auto* splitter = new QSplitter(m_isCompact ? Qt::Horizontal : Qt::Vertical);
    splitter->addWidget(m_plot);
    splitter->addWidget(makeBox(m_below));
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({620, 380});
    splitter->widget(1)->setHidden(m_isCompact);
    m_below->setStretch(0, 2);
    QVBoxLayout* column = makeColumn({makeControls(), splitter});
    column->setStretch(1, 1);
    column->setContentsMargins({});
    column->setSpacing(2);
    setLayout(column);
    // Parented after the widgets that use it, so that it outlives them.
    source->setParent(this);

    m_plotRefresher.follow(source, &TrendSource::grown);
    const auto showTraces = [this] { m_plot->setTraces(m_source.traces()); };
    for (const auto signal : {&TrendSource::tracesChanged, &TrendSource::seriesChanged})
        connect(source, signal, this, showTraces);
    showTraces();
    connect(m_span, &QComboBox::activated, this, &TrendView::chooseSpan);
    connect(m_plot, &TrendPlot::failed, this, [this](const Text& cause) { m_banner->showMessage(Tone::Bad, cause); });
    connect(m_plot, &TrendPlot::cursorsMoved, this, &TrendView::refreshFigures);
    connect(m_plot, &TrendPlot::navigated, this, [this](bool isPan) {
        m_spanMs = m_plot->range().to - m_plot->range().from;
        m_isSpanChosen = true;
        m_span->setCurrentIndex(-1);
        m_follow->setChecked(m_follow->isChecked() && !isPan);
        refreshFigures();
    });
}

QLayout* TrendView::makeControls() {
    m_follow->setCheckable(true);
    m_follow->setChecked(true);
    setSpokenName(m_span, Text::tr("Time span"));
    m_times->setMinimumWidth((m_isCompact ? 6 : 38) * m_times->fontMetrics().horizontalAdvance('0'));
    setTip(m_times, Text::tr("Click for cursor A, right-click for B; drag to move, wheel to zoom."));
    m_controls =
        makeWrappingRow({m_times, new MessageStrip({m_banner}), m_follow, m_span, makeViewMenu(), makeExportMenu()});
    m_controls->setStretch(0, 1);
    if (m_isCompact) {
        QPushButton* list = makeButton(
            "showChannels", Text::tr("Channels"),
            [this] { m_channels->parentWidget()->setVisible(m_channels->parentWidget()->isHidden()); },
            Glyph::Channels);
        list->setCheckable(true);
        addControl(list);
    }
    return m_controls;
}

QPushButton* TrendView::makeViewMenu() {
    QPushButton* button = makeMenuButton("trendAxes", Text::tr("Axes"));
    auto* arrangements = new QActionGroup(button);
    for (const bool isOverlaid : {false, true}) {
        QAction* item = addItem(button->menu(), isOverlaid ? "overlaidItem" : "lanesItem",
                                isOverlaid ? Text::tr("Overlaid") : Text::tr("A lane for each unit"),
                                [this, isOverlaid] { m_plot->setOverlaid(isOverlaid); });
        arrangements->addAction(item)->setCheckable(true);
        item->setChecked(!isOverlaid);
    }
    button->menu()->addSeparator();
    addItem(button->menu(), "rangesItem", Text::tr("Fixed ranges…"),
            [this] { (new RangesDialog(this, m_source, *m_plot))->open(); });
    return button;
}

QPushButton* TrendView::makeExportMenu() {
    QPushButton* button = makeMenuButton("trendExport", Text::tr("Export"));
    addItem(button->menu(), "exportCsv", Text::plain("CSV…"),
            [this] { (new CsvDialog(this, m_source, m_plot->range()))->open(); });
    addItem(button->menu(), "exportPng", Text::plain("PNG…"), [this] { exportPicture("png"); });
    addItem(button->menu(), "exportPdf", Text::plain("PDF…"), [this] { exportPicture("pdf"); });
    return button;
}

void TrendView::addControl(QWidget* control) {
    m_controls->insertWidget(2, control);
}

void TrendView::addBesideChannels(QWidget* widget) {
    m_below->addWidget(widget, 1);
}

void TrendView::showAll() {
    m_follow->setChecked(false);
    m_span->setCurrentIndex(presetSeconds.size());
    chooseSpan(presetSeconds.size());
}

void TrendView::showMoment(qint64 time) {
    const TimeRange present = m_plot->range();
    const qint64 half = (present.to - present.from) / 2;
    m_follow->setChecked(false);
    if (time < present.from || time >= present.to)
        m_plot->setRange({time - half, time + half});
    m_plot->setCursorAt(0, time);
}

void TrendView::chooseSpan(int index) {
    m_isSpanChosen = true;
    m_banner->attempt([&] {
        const TimeRange present = m_plot->range();
        if (index < std::ssize(presetSeconds)) {
            m_spanMs = presetSeconds.at(index) * 1000;
            const qint64 from = m_follow->isChecked()
                                    ? m_source.latestTime() - m_spanMs
                                    : m_plot->cursors()[0].value_or((present.from + present.to) / 2) - m_spanMs / 2;
            m_plot->setRange({from, from + m_spanMs});
        } else if (const TimeRange extent = extentOf(m_source.store()); !extent.isEmpty()) {
            m_plot->setRange({std::min(extent.from, extent.to - 1000), extent.to});
        }
        refreshFigures();
    });
}

qint64 TrendView::spanWithData(qint64 to) const {
    constexpr qint64 shortestMs = 20'000;
    qint64 first = to;
    for (const Trace& trace : m_source.traces())
        first = std::min(first, m_source.store().rowFrom(trace.series, 0).value_or(to));
    return std::clamp(to - first, shortestMs, m_spanMs);
}

void TrendView::advance() {

    if (!m_follow->isChecked())
        return;
    try {
        const qint64 to = m_source.latestTime();
        const bool showsAll = m_span->currentIndex() == std::ssize(presetSeconds);
        const qint64 span = showsAll         ? std::max<qint64>(to - m_plot->range().from, 1000)
                            : m_isSpanChosen ? m_spanMs
                                             : spanWithData(to);
        // Redraw about every few pixels of movement.
        m_plotRefresher.setMinimumPause(std::clamp(Millis(span / 200), Millis(200), Millis(1000)));
        m_plot->setRange({to - span, to});
    } catch (const Error& error) {
        m_banner->showError(error);
    }
    m_figuresRefresher.request();
}

void TrendView::refreshFigures() {
    const TimeRange range = m_plot->range();
    const auto& [first, second] = m_plot->cursors();
    QList<Text> times;
    if (first)
        times << Text::plain("A " + momentInWords(*first));
    if (second)
        times << Text::plain("B " + momentInWords(*second));
    if (first && second)
        times << Text::plain("B − A " + formatQuantity(static_cast<double>(*second - *first) / 1000, 3, "s"));
    if (times.isEmpty() && !m_isCompact)
        times << Text::plain(localTime(QDateTime::fromMSecsSinceEpoch(range.from)) + " – " +
                             localTime(QDateTime::fromMSecsSinceEpoch(range.to)));
    setText(m_times, times.isEmpty() ? Text::tr("Trend") : Text::join(times, Text::plain("     ")));
    m_channels->showFigures(range, m_plot->cursors());
}

void TrendView::exportPicture(const QString& suffix) {
    chooseFileToSave(this, Text::tr("Export the picture"), {Text::plain(suffix.toUpper()), {suffix}}, "trend",
                     [this](const QString& path) {
                         if (m_banner->attempt([&] { m_plot->savePicture(path); }))
                             m_banner->showMessage(Tone::Good,
                                                   Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)));
                     });
}

} // namespace ferrule
