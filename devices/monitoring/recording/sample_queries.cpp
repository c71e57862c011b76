#include "devices/monitoring/recording/sample_queries.h"

namespace ferrule {

namespace {

constexpr qint64 endOfTime = std::numeric_limits<qint64>::max();

qint64 alignedDown(qint64 time, qint64 length) {
    return time - (time % length + length) % length;
}

void summarise(const SampleStore& store, const Series& series, TimeRange range, int level,
               std::vector<Summary>& totals) {
    if (range.isEmpty())
        return;
    if (level < 0) {
        store.visitRows(series, range, [&](qint64, std::span<const double> values) {
            for (size_t column = 0; column < totals.size(); ++column)
                totals[column].add(Summary::of(values[column]));
        });
        return;
    }
    // The whole stretches of this level in the middle; what is left at either end from finer ones.
    const qint64 length = summaryLength(level);
    const TimeRange whole{alignedDown(range.from + length - 1, length), alignedDown(range.to, length)};
    if (whole.isEmpty()) {
        summarise(store, series, range, level - 1, totals);
        return;
    }
    store.visitSummaries(series, level, whole, [&](qint64, std::span<const Summary> columns) {
        for (size_t column = 0; column < totals.size(); ++column)
            totals[column].add(columns[column]);
    });
    summarise(store, series, {range.from, whole.from}, level - 1, totals);
    summarise(store, series, {whole.to, range.to}, level - 1, totals);
}

} // namespace

TimeRange extentOf(const SampleStore& store) {
    TimeRange extent{endOfTime, 0};
    for (const Series& series : store.series()) {
        extent.from = std::min(extent.from, store.rowFrom(series.id, 0).value_or(endOfTime));
        extent.to = std::max(extent.to, store.rowBefore(series.id, endOfTime).value_or(-1) + 1);
    }
    return extent.isEmpty() ? TimeRange() : extent;
}

std::vector<Envelope> envelopesOf(const SampleStore& store, const Series& series, TimeRange range, int pixels) {
    std::vector<Envelope> envelopes(series.columns.size());
    const qint64 pixelLength = std::max<qint64>(0, range.to - range.from - 1) / std::max(1, pixels) + 1;
    std::optional<qint64> pixel;
    const auto add = [&](qint64 time, const auto& summaryAt) {
        const bool isNewPixel = std::exchange(pixel, time / pixelLength) != time / pixelLength;
        for (size_t column = 0; column < envelopes.size(); ++column) {
            const Summary summary = summaryAt(column);
            if (isNewPixel)
                envelopes[column].push_back({time, summary.min, summary.max, false});
            PixelColumn& pixelColumn = envelopes[column].back();
            pixelColumn = {pixelColumn.time, std::min(pixelColumn.min, summary.min),
                           std::max(pixelColumn.max, summary.max), pixelColumn.hasGap || summary.gaps > 0};
        }
    };
    const auto addRows = [&](TimeRange rows) {
        store.visitRows(series, rows, [&](qint64 time, std::span<const double> values) {
            add(time, [&](size_t column) { return Summary::of(values[column]); });
        });
    };
    int level = store.summaryLevels() - 1;
    while (level >= 0 && summaryLength(level) > 2 * pixelLength)
        --level;
    const qint64 from = level < 0 ? range.from : alignedDown(range.from, summaryLength(level));
    if (const auto before = store.rowBefore(series.id, from))
        addRows({*before, *before + 1});
    if (level < 0) {
        addRows(range);
    } else {
        store.visitSummaries(series, level, {from, range.to}, [&](qint64 start, std::span<const Summary> columns) {
            add(std::clamp(start + summaryLength(level) / 2, range.from, range.to - 1),
                [&](size_t column) { return columns[column]; });
        });
    }
    if (const auto after = store.rowFrom(series.id, range.to))
        addRows({*after, *after + 1});
    return envelopes;
}

std::vector<Summary> summariesOf(const SampleStore& store, const Series& series, TimeRange range) {
    std::vector<Summary> totals(series.columns.size());
    summarise(store, series, range, store.summaryLevels() - 1, totals);
    return totals;
}

std::optional<Row> rowAt(const SampleStore& store, const Series& series, qint64 time) {
    std::optional<Row> row;
    if (const auto at = store.rowFrom(series.id, time) ? store.rowBefore(series.id, time + 1) : std::nullopt)
        store.visitRows(series, {*at, *at + 1}, [&](qint64, std::span<const double> values) {
            row = Row{*at, {values.begin(), values.end()}};
        });
    return row;
}

std::optional<Row> lastRowIn(const SampleStore& store, const Series& series, TimeRange range) {
    const auto time = store.rowBefore(series.id, range.to);
    return time && *time >= range.from ? rowAt(store, series, *time) : std::nullopt;
}

} // namespace ferrule
