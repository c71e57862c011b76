#include "devices/project/procedure.h"

#include "core/error.h"
#include "core/input/typed_input.h"

#include <QRegularExpression>

namespace ferrule {

void checkPercents(const QList<double>& percents) {
    if (percents.size() < 2 || percents.size() > mostCalibrationPoints ||
        std::ranges::any_of(percents, [](double percent) { return percent < 0 || percent > 100; }) ||
        std::ranges::adjacent_find(percents) != percents.end())
        throw Error(Text::tr("Give 2 to %1 points from 0 to 100, separated by spaces, and none twice in a row.")
                        .arg(mostCalibrationPoints));
}

void Procedure::check() const {
    checkPercents(percents);
    const auto require = [](const Text& what, double value, double lowest, double highest) {
        if (value < lowest || value > highest)
            throw Error(Text::tr("%1: %2").arg(
                what, Text::tr("%1 is out of range (%2).").arg(value, Text::tr("%1 to %2").arg(lowest, highest))));
    };
    require(Text::tr("Tolerance (% of span)"), tolerance, 0.001, 10);
    require(Text::tr("Dwell (s)"), dwell, 0, 600);
    require(Text::tr("Stability (% of tolerance)"), stability, 1, 100);
    require(Text::tr("Interval (months)"), months, 0, 120);
}

QList<double> parsePercents(const QString& typed) {
    // A comma is a separator if a space follows it or there is no other separator. Otherwise it is a decimal mark.
    static const QRegularExpression separators("[;、% ]+|, +");
    const QString text = normalised(typed);
    QList<double> list;
    for (const QString& part :
         text.contains(separators) ? text.split(separators, Qt::SkipEmptyParts) : text.split(',', Qt::SkipEmptyParts))
        list << parseNumber(part);
    return list;
}

QString formatPercents(const QList<double>& percents) {
    QStringList words;
    for (const double percent : percents)
        words << formatNumber(percent);
    return words.join(' ');
}

} // namespace ferrule
