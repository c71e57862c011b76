#include "devices/monitoring/recording/trend_defaults.h"

namespace ferrule {

namespace {

bool isOwnValue(const Column& column) {
    return !column.key.contains('.');
}

bool hasAnalog(const Series& series) {
    return std::ranges::any_of(series.columns,
                               [](const Column& column) { return isOwnValue(column) && !column.isDigital; });
}

} // namespace

Linear automaticRange(const Summary& extremes, int decimals, double channelSpan) {
    if (extremes.min > extremes.max || !std::isfinite(extremes.max - extremes.min))
        return Linear::spanning(0, 1);
    const double least = channelSpan > 0 ? channelSpan / 20 : 100 * std::pow(10.0, -decimals);
    const double middle = (extremes.min + extremes.max) / 2;
    const double span = std::max({(extremes.max - extremes.min) * 1.1, least, std::abs(middle) * 1e-9});
    const double decade = std::pow(10.0, std::floor(std::log10(span / 2)));
    const double step = span / decade >= 10 ? 2 * decade : span / decade >= 5 ? decade : decade / 2;
    return Linear::spanning(std::floor((middle - span / 2) / step) * step,
                            std::ceil((middle + span / 2) / step) * step);
}

QSet<std::pair<int, qsizetype>> usualColumns(const QList<Series>& all) {
    constexpr qsizetype mostAnalog = 8;
    constexpr qsizetype mostDigital = 16;
    constexpr qsizetype mostUnits = 4;
    const auto analog = std::ranges::find_if(all, hasAnalog);
    const Series lead = analog != all.end() ? *analog : all.value(0);
    QSet<std::pair<int, qsizetype>> usual;
    for (const Series& series : all) {
        QSet<QString> units;
        qsizetype count = 0;
        for (qsizetype index = 0;
             series.port == lead.port && series.address == lead.address && index < series.columns.size(); ++index) {
            const Column& column = series.columns[index];
            if (isOwnValue(column) && column.isDigital != hasAnalog(lead) &&
                (units.contains(column.unit) || units.size() < mostUnits) &&
                ++count <= (column.isDigital ? mostDigital : mostAnalog)) {
                units << column.unit;
                usual.insert({series.id, index});
            }
        }
    }
    return usual;
}

} // namespace ferrule
