#pragma once

#include "devices/monitoring/recording/samples.h"

#include <vector>

namespace ferrule {

/// One column within about one pixel: a single sample when zoomed in, the extremes of many when zoomed out.
struct PixelColumn {
    qint64 time = 0;
    /// Above `max` if there is no value at all.
    double min = 0;
    double max = 0;
    bool hasGap = false;

    [[nodiscard]] bool hasValue() const { return min <= max; }
};

using Envelope = std::vector<PixelColumn>;

TimeRange extentOf(const SampleStore& store);
/// For each column, the range in about `pixels` parts, with a row on either side so that lines reach the edges.
/// The cost goes by `pixels`, not by the length of the range.
std::vector<Envelope> envelopesOf(const SampleStore& store, const Series& series, TimeRange range, int pixels);
/// For each column, of exactly the rows in the range.
std::vector<Summary> summariesOf(const SampleStore& store, const Series& series, TimeRange range);
/// The row in force at this time: the last one up to it, unless the series had ended.
std::optional<Row> rowAt(const SampleStore& store, const Series& series, qint64 time);

/// The last row in the range, if it has any.
std::optional<Row> lastRowIn(const SampleStore& store, const Series& series, TimeRange range);

} // namespace ferrule
