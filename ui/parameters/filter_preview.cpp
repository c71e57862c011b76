#include "ui/parameters/filter_preview.h"

#include "devices/monitoring/recording/filtered_rows.h"
#include "ui/common/live_table.h"
#include "ui/trend/trend_plot.h"

namespace ferrule {

FilterPreview::FilterPreview(const History& history, LiveModule& module, const QString& channel)
    : m_history(history), m_module(module), m_plot(new TrendPlot(m_store)) {
    m_plot->setMinimumSize(240, 130);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    setLayout(makeColumn({m_plot, m_delay}));
    setChannel(channel);
    // After the first refresh, which makes the series that the traces get their axis from.
    m_plot->setTraces({{.series = 1, .column = 0, .colour = 0}, {.series = 1, .column = 1, .colour = 1}});
    connect(&module.draft(), &ParameterDraft::changed, this, &FilterPreview::refresh);
    refreshOnSignals(this, 1s, [this] { refresh(); }).follow(&module, &LiveModule::sampled);
}

void FilterPreview::setChannel(const QString& channel) {
    m_channel = channel;
    inEveryLanguage(this, "text", [this] {
        setTitle(Text::tr("Filter preview of %1: blue as read, orange filtered")
                     .arg(m_module.model().title(m_channel))
                     .shown());
    });
    refresh();
}

void FilterPreview::refresh() {
    constexpr qint64 shownMs = 15'000;
    const Model& model = m_module.model();
    const FilterSettings settings = FilterSettings::of(model, m_channel, m_module.draft().shown());
    const double rate = std::max(1.0, model.channel(m_channel)->samplesPerSecond);
    const bool isFilteredAlready = FilterSettings::of(model, m_channel, m_module.parameters().values).delay() > 0;
    setText(m_delay,
            Text::sentences(
                {Text::tr("Delay: %1 ms at %2 samples a second.").arg(std::round(settings.delay() / rate * 1000), rate),
                 isFilteredAlready ? Text::tr("The readings already include the module's present filter.") : Text()}));
    const qint64 now = m_module.session().workspace().clock().now();
    const TimeRange range{now - shownMs, now};
    m_store.removeSeries(1);
    const Column column{.decimals = m_module.quantityOf(m_channel).decimals()};
    m_store.setSeries({.id = 1, .columns = {column, column}});
    for (const Row& row : previewFilter(m_history.rowsOf(&m_module, m_channel, range), settings, rate))
        m_store.append(1, row);
    m_plot->setRange(range);
}

} // namespace ferrule
