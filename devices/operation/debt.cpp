#include "devices/operation/debt.h"

#include "core/files/json_schema.h"
#include "core/files/json_text.h"
#include "core/text/iso_time.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

std::optional<Value> storedValue(const JsonNode& node) {
    return node.exists() ? std::optional(untypedValue(node.value())) : std::nullopt;
}

} // namespace

QString Debt::module() const {
    return QString::number(address) + ' ' + model;
}

Text Debt::summary() const {
    QList<Text> values;
    for (const Alteration& alteration : alterations)
        values << alteration.words;
    return problem.isEmpty() ? Text::tr("%1: %2 (%3)").arg(module(), Text::list(values), port) : problem;
}

QJsonObject Debt::toJson() const {
    QJsonObject values;
    for (const auto& [key, alteration] : alterations.asKeyValueRange()) {
        QJsonObject one{{"old", ferrule::toJson(alteration.old)}, {"words", textToJson(alteration.words)}};
        if (alteration.sent)
            one["sent"] = ferrule::toJson(*alteration.sent);
        if (alteration.range)
            one["range"] = ferrule::toJson(*alteration.range);
        values[key] = one;
    }
    QJsonObject json{{"format", debtFormat}, {"time", isoTime(time)}, {"operation", textToJson(operation)},
                     {"port", port},         {"baud", line.baud},     {"frame_format", line.format.id()},
                     {"address", address},   {"model", model},        {"values", values}};
    if (!descriptor.isEmpty())
        json["descriptor"] = descriptor;
    if (isOverruled)
        json["overruled"] = true;
    if (layout)
        json["layout"] = *layout;
    if (!record.isEmpty())
        json["calibration"] = record;
    return json;
}

Debt Debt::fromJson(const JsonNode& document) {
    static const JsonSchema schema(":/schemas/owed.schema.json");
    checkFormatVersion(document, debtFormat);
    schema.check(document);
    const JsonNode format = document["frame_format"];
    Debt debt{
        .time = QDateTime::fromString(document["time"].string(), Qt::ISODate),
        .operation = textFromJson(document["operation"].value()),
        .port = document["port"].string(),
        .line = {document["baud"].value().toInt(), format.placing([&] { return FrameFormat::parse(format.string()); })},
        .address = document["address"].value().toInt(),
        .model = document["model"].string(),
        .record = document["calibration"].string(),
        .descriptor = document["descriptor"].value().toObject(),
        .isOverruled = document["overruled"].value().toBool()};
    if (document["layout"].exists())
        debt.layout = document["layout"].value().toInt();
    for (const QString& key : document["values"].keys()) {
        const JsonNode one = document["values"][key];
        debt.alterations.insert(key, {storedValue(one["old"]).value_or(Value()), textFromJson(one["words"].value()),
                                      storedValue(one["sent"]), storedValue(one["range"])});
    }
    return debt;
}

} // namespace ferrule
