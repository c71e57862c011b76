#include "ui/trend/trend_view.h"

#include "core/text/iso_time.h"
#include "devices/model/value_text.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/common/live_table.h"
#include "ui/trend/csv_dialog.h"

#include <QHeaderView>
#include <QSplitter>

namespace ferrule {

namespace {

constexpr std::array<qint64, 6> presetSeconds{10, 60, 600, 3600, 8 * 3600LL, 24 * 3600LL};

Text figure(double value, const Column& column, int moreDecimals = 0) {
    return Text::plain(std::isfinite(value) ? formatQuantity(value, column.decimals + moreDecimals, {}) : QString("—"));
}

QString momentInWords(qint64 time) {
    return QDateTime::fromMSecsSinceEpoch(time).toString("HH:mm:ss.zzz");
}

} // namespace

namespace {

bool isOwnValue(const Column& column) {
    return !column.key.contains('.');
}

bool hasAnalog(const Series& series) {
    return std::ranges::any_of(series.columns,
                               [](const Column& column) { return isOwnValue(column) && !column.isDigital; });
}

/// What a trend shows at first: the first module's analog channels, or its digital ones if no module has others.
bool isMainColumn(const QList<Series>& all, const Series& owner, const Column& column) {
    const auto analog = std::ranges::find_if(all, hasAnalog);
    const Series& lead = analog != all.end() ? *analog : all.first();
    return owner.port == lead.port && owner.address == lead.address && isOwnValue(column) &&
           column.isDigital != hasAnalog(lead);
}

} // namespace

TrendView::TrendView(const SampleStore& store)
    : m_store(store), m_plot(new TrendPlot(store)), m_channels(new TextList("trendChannels", Text::tr("Channels"),
                                                                            {Text::tr("Channel"),
                                                                             Text::tr("Unit"),
                                                                             Text::plain("A"),
                                                                             Text::plain("B"),
                                                                             Text::plain("B − A"),
                                                                             Text::tr("Minimum"),
                                                                             Text::tr("Maximum"),
                                                                             Text::tr("Mean"),
                                                                             Text::tr("Deviation"),
                                                                             {}})),
      m_span(makeComboBox("span",
                          {Text::tr("10 s"), Text::tr("1 min"), Text::tr("10 min"), Text::tr("1 h"), Text::tr("8 h"),
                           Text::tr("24 h"), Text::tr("Everything")},
                          1)),
      m_controls(makeRow({m_follow, makeCaption(Text::tr("Span"), m_span), m_span, Stretch()})) {
    setTopic(this, Topic::Trend);
    m_controls->addWidget(makeButton("exportCsv", Text::plain("CSV…"),
                                     [this] { exportCsvFrom(this, storeForExport(), m_plot->range()); }));
    m_controls->addWidget(makeButton("exportPng", Text::plain("PNG…"), [this] { exportPicture("png"); }));
    m_controls->addWidget(makeButton("exportPdf", Text::plain("PDF…"), [this] { exportPicture("pdf"); }));
    m_channels->header()->setMinimumSectionSize(10 * fontMetrics().horizontalAdvance('0'));
    m_channels->setUniformRowHeights(true);
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(m_plot);
    splitter->addWidget(m_channels);
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({700, 300});
    QVBoxLayout* column = makeColumn({m_controls, m_banner, splitter, m_times});
    column->setStretch(2, 1);
    setLayout(column);

    connect(m_span, &QComboBox::activated, this, &TrendView::chooseSpan);
    connect(m_channels, &QTreeWidget::itemChanged, this, &TrendView::onTicked, Qt::QueuedConnection);
    connect(m_plot, &TrendPlot::failed, this, [this](const Text& cause) { m_banner->say(Tone::Bad, cause); });
    connect(m_plot, &TrendPlot::cursorsMoved, this, &TrendView::refreshFigures);
    connect(m_plot, &TrendPlot::navigated, this, [this](bool isPan) {
        m_spanMs = m_plot->range().to - m_plot->range().from;
        m_span->setCurrentIndex(-1);
        setFollowing(m_follow->isChecked() && !isPan);
        refreshFigures();
    });
    refreshWhileVisible(this, 250ms, [this] { advance(); });
}

QString TrendView::identityOf(const Entry& entry) const {
    const Series& series = m_series[entry.series];
    return QStringList{series.port, QString::number(series.address), series.columns[entry.column].key}.join('\n');
}

void TrendView::setSeries(QList<Series> series) {
    std::ranges::stable_sort(series, {}, [](const Series& one) { return std::tie(one.port, one.address); });
    const auto isWanted = [&](const Series& owner, const Column& column) {
        return isMainColumn(series, owner, column);
    };
    if (std::exchange(m_series, series) == series)
        return;
    const QSignalBlocker quiet(m_channels);
    m_channels->clear();
    m_entries.clear();
    m_ticked.clear();
    m_channels->setRootIsDecorated(series.size() > 1);
    for (qsizetype index = 0; index < series.size(); ++index) {
        TextItem* group = series.size() > 1
                              ? m_channels->add({Text::plain(series[index].port + " · " + series[index].title())})
                              : nullptr;
        QList<qsizetype> order(series[index].columns.size());
        std::iota(order.begin(), order.end(), 0);
        std::stable_partition(order.begin(), order.end(),
                              [&](qsizetype column) { return isWanted(series[index], series[index].columns[column]); });
        for (const qsizetype column : std::as_const(order)) {
            const Column& own = series[index].columns[column];
            const Entry entry{m_channels->add({own.title, Text::plain(own.unit)}, Tone::Normal, group), index, column};
            if (!m_hasChosen && isWanted(series[index], own))
                m_tickedIdentities << identityOf(entry);
            entry.item->setCheckState(0, m_tickedIdentities.contains(identityOf(entry)) ? Qt::Checked : Qt::Unchecked);
            m_entries << entry;
        }
    }
    m_hasChosen = m_hasChosen || !m_tickedIdentities.isEmpty();
    if (const auto first =
            std::ranges::find(m_entries, Qt::Checked, [](const Entry& entry) { return entry.item->checkState(0); });
        first != m_entries.end())
        m_channels->scrollToItem(first->item->parent() != nullptr ? first->item->parent() : first->item,
                                 QAbstractItemView::PositionAtTop);
    m_plot->setTraces({});
    onTicked();
}

void TrendView::onTicked() {
    QList<Entry> ticked;
    for (const Entry& entry : std::as_const(m_entries)) {
        if (entry.item->checkState(0) == Qt::Checked)
            ticked << entry;
    }
    if (std::equal(ticked.cbegin(), ticked.cend(), m_ticked.cbegin(), m_ticked.cend(),
                   [](const Entry& a, const Entry& b) { return a.item == b.item; }))
        return;
    for (const Entry& entry : std::exchange(m_ticked, ticked)) {
        const Column& column = m_series[entry.series].columns[entry.column];
        m_tickedIdentities.remove(identityOf(entry));
        entry.item->setData(0, Qt::DecorationRole, {});
        entry.item->setCells({column.title, Text::plain(column.unit)});
    }
    QList<Trace> traces;
    for (const Entry& entry : std::as_const(m_ticked)) {
        const Series& series = m_series[entry.series];
        const Text title = series.columns[entry.column].title;
        m_tickedIdentities << identityOf(entry);
        entry.item->setData(0, Qt::DecorationRole, traceColour(static_cast<int>(traces.size())));
        traces << Trace{series.id, entry.column, static_cast<int>(traces.size()),
                        m_series.size() > 1 ? Text::tr("%1: %2").arg(series.address, title) : title};
    }
    m_plot->setTraces(traces);
    refreshFigures();
}

void TrendView::setFollowing(bool following) {
    m_follow->setChecked(following);
}

void TrendView::showAll() {
    m_span->setCurrentIndex(presetSeconds.size());
    chooseSpan(presetSeconds.size());
}

void TrendView::chooseSpan(int index) {
    m_banner->attempt([&] {
        const TimeRange present = m_plot->range();
        if (index < std::ssize(presetSeconds)) {
            m_spanMs = presetSeconds.at(index) * 1000;
            const qint64 from = m_follow->isChecked()
                                    ? latestTime() - m_spanMs
                                    : m_plot->cursors()[0].value_or((present.from + present.to) / 2) - m_spanMs / 2;
            m_plot->setRange({from, from + m_spanMs});
        } else if (const TimeRange extent = extentOf(m_store); !extent.isEmpty()) {
            m_plot->setRange({std::min(extent.from, extent.to - 1000), extent.to});
        }
        refreshFigures();
    });
}

void TrendView::advance() {
    if (!m_follow->isChecked())
        return;
    try {
        const qint64 to = latestTime();
        const bool showsAll = m_span->currentIndex() == std::ssize(presetSeconds);
        m_plot->setRange({showsAll ? std::min(m_plot->range().from, to - 1000) : to - m_spanMs, to});
    } catch (const Error& error) {
        m_banner->sayError(error);
    }
    if (Clock::now() >= m_nextFigures)
        refreshFigures();
}

void TrendView::refreshFigures() {
    m_nextFigures = Clock::now() + 900ms;
    const TimeRange range = m_plot->range();
    const auto& [first, second] = m_plot->cursors();
    QList<Text> times{Text::plain(localTime(QDateTime::fromMSecsSinceEpoch(range.from)) + " – " +
                                  localTime(QDateTime::fromMSecsSinceEpoch(range.to)))};
    times << (first ? Text::plain("A " + momentInWords(*first))
                    : Text::tr("Click for cursor A, right-click for B; drag to move, wheel to zoom."));
    if (second)
        times << Text::plain("B " + momentInWords(*second));
    if (first && second)
        times << Text::plain("B − A " + formatQuantity(static_cast<double>(*second - *first) / 1000, 3, "s"));
    setText(m_times, Text::join(times, Text::plain("     ")));

    const QSignalBlocker quiet(m_channels);
    try {
        qsizetype fetched = -1;
        std::vector<Summary> summaries;
        std::array<std::optional<Row>, 2> rows;
        for (const Entry& entry : std::as_const(m_ticked)) {
            const Series& series = m_series[entry.series];
            if (std::exchange(fetched, entry.series) != entry.series) {
                summaries = summariesOf(m_store, series, range);
                rows = {first ? rowAt(m_store, series, *first) : std::nullopt,
                        second ? rowAt(m_store, series, *second) : std::nullopt};
            }
            const Column& column = series.columns[entry.column];
            const Summary& summary = summaries[entry.column];
            const double atFirst = rows[0] ? rows[0]->values[entry.column] : gap;
            const double atSecond = rows[1] ? rows[1]->values[entry.column] : gap;
            entry.item->setCells({column.title, Text::plain(column.unit), figure(atFirst, column),
                                  figure(atSecond, column), figure(atSecond - atFirst, column),
                                  figure(summary.min, column), figure(summary.max, column),
                                  figure(summary.count > 0 ? summary.mean : gap, column, 1),
                                  figure(summary.count > 0 ? summary.deviation() : gap, column, 1)});
        }
    } catch (const Error& error) {
        m_banner->sayError(error);
    }
}

void TrendView::exportPicture(const QString& suffix) {
    chooseFileToSave(this, Text::tr("Export the picture"), {Text::plain(suffix.toUpper()), {suffix}}, "trend",
                     [this](const QString& path) {
                         if (m_banner->attempt([&] { m_plot->savePicture(path); }))
                             m_banner->say(Tone::Good, Text::tr("Saved to %1.").arg(path));
                     });
}

} // namespace ferrule
