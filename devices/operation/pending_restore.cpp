#include "devices/operation/pending_restore.h"

#include "core/files/json_schema.h"
#include "core/files/json_text.h"
#include "core/text/iso_time.h"
#include "devices/model/value_text.h"

#include <QJsonArray>

namespace ferrule {

namespace {

std::optional<Value> storedValue(const JsonNode& node) {
    return node.exists() ? std::optional(untypedValue(node.value())) : std::nullopt;
}

CommSettings commFromJson(const JsonNode& node) {
    const JsonNode format = node["frame_format"];
    return {node["address"].value().toInt(),
            {node["baud"].value().toInt(), format.placing([&] { return FrameFormat::parse(format.string()); })}};
}

QJsonObject commToJson(const CommSettings& place) {
    return {{"address", place.address}, {"baud", place.line.baud}, {"frame_format", place.line.format.id()}};
}

} // namespace

QString PendingRestore::module() const {
    return QString::number(address) + ' ' + model;
}

Text PendingRestore::notice() const {
    return isMove() ? summary() : Text::tr("Not restored: %1").arg(summary());
}

Text PendingRestore::summary() const {
    if (isMove()) {
        QList<Text> places;
        for (const CommSettings& place : destinations)
            places << place.inWords(endpoint);
        return (isSpare ? Text::tr("A new %1 may be at %2 without its parameters (%3).")
                        : Text::tr("%1 may have moved to %2 (%3)."))
            .arg(isSpare ? model : module(), Text::join(places, Text::tr(", or ")), endpoint.name);
    }
    QList<Text> values;
    for (const ChangedValue& changedValue : changedValues)
        values << changedValue.words;
    return problem.isEmpty() ? Text::tr("%1: %2 (%3)").arg(module(), Text::list(values), endpoint.name) : problem;
}

QJsonObject PendingRestore::toJson() const {
    QJsonObject values;
    for (const auto& [key, changedValue] : changedValues.asKeyValueRange()) {
        QJsonObject one{{"old", ferrule::toJson(changedValue.old)}, {"words", textToJson(changedValue.words)}};
        if (changedValue.sent)
            one["sent"] = ferrule::toJson(*changedValue.sent);
        if (changedValue.range)
            one["range"] = ferrule::toJson(*changedValue.range);
        values[key] = one;
    }
    // The earlier format wherever it is enough, so that the earlier release can read it too.
    QJsonObject json = commToJson({address, line});
    json["format"] = isMove() ? pendingRestoreFormat : 2;
    json["time"] = isoTime(time);
    json["operation"] = textToJson(operation);
    json["port"] = endpoint.name;
    json["model"] = model;
    json["values"] = values;
    QJsonArray places;
    std::ranges::transform(destinations, std::back_inserter(places), commToJson);
    if (isMove())
        json["destinations"] = places;
    if (isSpare)
        json["spare"] = true;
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

PendingRestore PendingRestore::fromJson(const JsonNode& document) {
    static const JsonSchema schema(":/schemas/owed.schema.json");
    checkFormatVersion(document, pendingRestoreFormat);
    schema.check(document);
    const CommSettings origin = commFromJson(document);
    PendingRestore pending{.time = QDateTime::fromString(document["time"].string(), Qt::ISODate),
                           .operation = textFromJson(document["operation"].value()),
                           .endpoint = Endpoint::parseOrNone(document["port"].string()),
                           .line = origin.line,
                           .address = origin.address,
                           .model = document["model"].string(),
                           .record = document["calibration"].string(),
                           .descriptor = document["descriptor"].value().toObject(),
                           .isOverruled = document["overruled"].value().toBool(),
                           .isSpare = document["spare"].value().toBool()};
    for (const JsonNode& place : document["destinations"].items())
        pending.destinations << commFromJson(place);
    if (document["layout"].exists())
        pending.layout = document["layout"].value().toInt();
    for (const QString& key : document["values"].keys()) {
        const JsonNode one = document["values"][key];
        pending.changedValues.insert(key,
                                     {storedValue(one["old"]).value_or(Value()), textFromJson(one["words"].value()),
                                      storedValue(one["sent"]), storedValue(one["range"])});
    }
    return pending;
}

} // namespace ferrule
