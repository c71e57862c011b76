#include "ui/trend/trend_source.h"

#include "devices/monitoring/recording/trend_defaults.h"

namespace ferrule {

void TrendSource::setSeries(QList<Series> series) {
    std::ranges::stable_sort(series, {}, [](const Series& one) { return std::tie(one.port, one.address); });
    if (std::exchange(m_series, series) != series) {
        m_traces.clear();
        emit seriesChanged();
    }
    renewTraces();
}

void TrendSource::choose(const Series& series, qsizetype column, bool isChosen) {
    keepChoice(series, series.columns.at(column), isChosen);
    renewTraces();
}

std::optional<bool> TrendSource::choiceOf(const Series& series, const Column& column) const {
    const auto found = m_choices.find({series.port, series.address, column.key});
    return found == m_choices.end() ? std::nullopt : std::optional(*found);
}

void TrendSource::keepChoice(const Series& series, const Column& column, bool isChosen) {
    m_choices.insert({series.port, series.address, column.key}, isChosen);
}

void TrendSource::renewTraces() {
    const auto usual = usualColumns(m_series);
    QList<Trace> traces;
    for (const Series& series : std::as_const(m_series)) {
        for (qsizetype index = 0; index < series.columns.size(); ++index) {
            const Column& column = series.columns[index];
            if (!choiceOf(series, column).value_or(usual.contains({series.id, index})))
                continue;
            Trace trace{series.id, index, static_cast<int>(traces.size()),
                        m_series.size() > 1 ? Text::tr("%1: %2").arg(series.address, column.title) : column.title};
            describe(trace, column);
            traces << trace;
        }
    }
    if (std::exchange(m_traces, traces) != traces)
        emit tracesChanged();
}

} // namespace ferrule
