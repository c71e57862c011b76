#include "devices/monitoring/recording/filtered_rows.h"

#include "devices/model/analog/linear.h"

namespace ferrule {

QList<Row> previewFilter(const QList<Row>& readings, const FilterSettings& settings, double samplesPerSecond) {
    QList<Row> rows;
    Filter filter;
    for (const Row& reading : readings) {
        const double value = reading.values.first();
        const Row previous = rows.isEmpty() || std::isnan(rows.last().values.first()) ? reading : rows.last();
        const long samples =
            std::max(1L, std::lround(static_cast<double>(reading.time - previous.time) * samplesPerSecond / 1000));
        const Linear between = Linear::spanning(previous.values.first(), value);
        double filtered = gap;
        if (std::isnan(value))
            filter = {};
        for (long sample = 1; sample <= samples && !std::isnan(value); ++sample)
            filtered = filter.next(between(static_cast<double>(sample) / static_cast<double>(samples)), settings);
        rows << Row{reading.time, {value, filtered}};
    }
    return rows;
}

} // namespace ferrule
