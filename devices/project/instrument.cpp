#include "devices/project/instrument.h"

#include "core/files/json_schema.h"
#include "core/input/typed_input.h"

#include <QRegularExpression>

namespace ferrule {

std::optional<double> Instrument::limitAt(double signal, const SignalRange& range) const {
    if (!hasAccuracy())
        return std::nullopt;
    if (fixed > 0 && fixedUnit != "%" && fixedUnit != range.unit)
        throw Error(Text::tr("The accuracy of %1 is given in %2, and this signal is in %3. Choose another instrument.")
                        .arg(title(), fixedUnit, range.unit));
    const double span = range.high - range.low;
    return ofReading * std::abs(signal) / span + (fixedUnit == "%" ? fixed : fixed / span * 100);
}

Text Instrument::accuracyInWords() const {
    if (!hasAccuracy())
        return Text::tr("not stated");
    const Text first = ofReading > 0 ? Text::tr("%1 % of reading").arg(ofReading) : Text();
    const Text second = fixed == 0         ? Text()
                        : fixedUnit == "%" ? Text::tr("%1 % of span").arg(fixed)
                                           : Text::plain(formatNumber(fixed) + ' ' + fixedUnit);
    return Text::plain(ofReading > 0 && fixed > 0 ? "±(%1)" : "±%1")
        .arg(Text::join({first, second}, Text::plain(" + ")));
}

QJsonObject Instrument::toJson() const {
    return {{"name", name},
            {"serial_number", serialNumber},
            {"of_reading", ofReading},
            {"fixed", fixed},
            {"fixed_unit", fixedUnit},
            {"resolution", resolution},
            {"certificate", certificate},
            {"due", due.toString(Qt::ISODate)}};
}

Instrument Instrument::fromJson(const JsonNode& node) {
    static const JsonSchema schema(":/schemas/instrument.schema.json");
    schema.check(node);
    const JsonNode due = node["due"];
    return {node["name"].string(),
            node["serial_number"].string(),
            node["of_reading"].value().toDouble(),
            node["fixed"].value().toDouble(),
            node["fixed_unit"].value().toString("%"),
            node["resolution"].value().toDouble(Instrument().resolution),
            node["certificate"].string(),
            due.string().isEmpty() ? QDate() : due.placing([&] { return parseDate(due.string()); })};
}

QDate parseDate(const QString& typed) {
    static const QRegularExpression form(R"(^(\d{4}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2}) ?日?$)");
    const QRegularExpressionMatch match = form.match(normalised(typed));
    const QDate date(match.captured(1).toInt(), match.captured(2).toInt(), match.captured(3).toInt());
    if (!date.isValid())
        throw Error(Text::tr("“%1” is not a date such as 2027-03-01.").arg(typed));
    return date;
}

} // namespace ferrule
