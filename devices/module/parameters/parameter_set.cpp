#include "devices/module/parameters/parameter_set.h"

#include "core/files/json_schema.h"
#include "core/files/text_file.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

#include <QJsonDocument>

namespace ferrule {

Values ParameterSet::applicable() const {
    Values result = values;
    for (const QString& key : skippedKeys())
        result.remove(key);
    return result;
}

Values ParameterSet::saved() const {
    Values result = values;
    result.removeIf([this](const Values::iterator& value) { return !model->point(value.key()).isSaved(); });
    return result;
}

QStringList ParameterSet::skippedKeys() const {
    return model->keys(
        [this](const Point& point) { return point.role != Role::Parameter && values.contains(point.key); });
}

void ParameterSet::requireFits(const Model& other) const {
    if (!fits(other))
        throw Error(Text::tr("These parameters are for the %1, not the %2.").arg(model->id, other.id),
                    Error::Kind::WrongModel);
}

QJsonObject ParameterSet::toJson() const {
    QJsonObject parameters;
    for (const auto& [key, value] : values.asKeyValueRange())
        parameters[key] = ferrule::toJson(value);
    return {{"format", parameterFileFormat}, {"model", model->id}, {"time", isoTime(time)},
            {"serial_number", serialNumber}, {"note", note},       {"parameters", parameters}};
}

ParameterSet ParameterSet::fromJson(const JsonNode& document, const Catalog& catalog) {
    static const JsonSchema schema(":/schemas/parameters.schema.json");
    checkFormatVersion(document, parameterFileFormat);
    schema.check(document);
    const JsonNode serial = document["serial_number"];
    ParameterSet set{.model = document["model"].placing([&] { return catalog.model(document["model"].string()); }),
                     .time = QDateTime::fromString(document["time"].string().trimmed(), Qt::ISODate),
                     .serialNumber =
                         serial.value().isDouble() ? formatNumber(serial.value().toDouble()) : serial.string(),
                     .note = document["note"].string()};
    const JsonNode parameters = document["parameters"];
    for (const QString& key : parameters.keys()) {
        const JsonNode node = parameters[key];
        node.placing([&] {
            const Point& point = set.model->point(key);
            if (set.values.contains(point.key))
                throw Error(Text::tr("“%1” is given twice.").arg(point.key));
            const Value value = valueFromJson(point, node.value());
            set.values.insert(point.key, point.rangeKey.isEmpty() ? storedForm(point, value) : value);
        });
    }
    return set;
}

ParameterSet ParameterSet::load(const QString& path, const Catalog& catalog) {
    return fromJson(JsonNode::load(path), catalog);
}

void ParameterSet::save(const QString& path) const {
    saveTextFile(path, QJsonDocument(toJson()).toJson(QJsonDocument::Indented));
}

Values validFor(const Model& model, Values values) {
    values.removeIf([&](const Values::iterator& value) {
        try {
            storedForm(model.point(value.key()), value.value());
            return false;
        } catch (const Error&) {
            return true;
        }
    });
    return values;
}

Values factoryParameters(const Model& model) {
    Values values;
    for (const Point& point : model.points) {
        if (point.role == Role::Parameter && point.factoryValue)
            values.insert(point.key, *point.factoryValue);
    }
    return values;
}

} // namespace ferrule
