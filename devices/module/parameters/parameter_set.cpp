#include "devices/module/parameters/parameter_set.h"

#include "core/files/json_kind.h"
#include "core/files/json_schema.h"
#include "core/files/text_file.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/model_change.h"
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
    return {{"format", 1},  {"model", model->id},      {"time", isoTime(time)}, {"serial_number", serialNumber},
            {"note", note}, {"parameters", parameters}};
}

ParameterSet ParameterSet::fromJson(const JsonNode& document, const Catalog& catalog) {
    static const JsonSchema schema(":/schemas/parameters.schema.json");
    refuseOtherKind(document, JsonKind::Parameters);
    checkFormatVersion(document, parameterFileFormat);
    schema.check(document);
    const JsonNode serial = document["serial_number"];
    const ModelPtr model = document["model"].placing([&] { return catalog.model(document["model"].string()); });
    // The values are in the units of the descriptor that they were saved under.
    Catalog then = document["built_in"].value().toBool() ? catalog.withoutCorrections() : catalog;
    for (const ModelPtr& own :
         document["descriptor"].exists() ? readDescriptor(document["descriptor"]) : QList<ModelPtr>())
        then.put(own);
    ParameterSet set{.model = then.model(model->id),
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
    for (const QString& key : document["ranges"].keys()) {
        const JsonNode range = document["ranges"][key];
        const Linear ends = Linear::spanning(range["low"].value().toDouble(), range["high"].value().toDouble());
        if (ends.gain == 0)
            range.fail(Text::tr("The two ends of the scaling are the same."));
        set.ranges.insert(range.placing([&] { return set.model->point(key).key; }),
                          {ends, range["unit"].string(), range["factor"].value().toDouble(1)});
    }
    if (!set.model->isSameAs(*model)) {
        set.ranges = withRenamedKeys(set.ranges, renamedKeys(*set.model, *model));
        const CarriedOverValues carried = carryOver(set.values, {}, *set.model, *model);
        if (!carried.unused.isEmpty())
            throw Error(Text::tr("The descriptor of %1 has changed since this file was saved, and no longer has “%2”. "
                                 "Save the parameters from the module again.")
                            .arg(model->id, carried.unused.firstKey().section('@', 0, 0)));
        set.values = carried.values;
    }
    set.model = model;
    return set;
}

ParameterSet ParameterSet::load(const QString& path, const Catalog& catalog) {
    return fromJson(JsonNode::load(path), catalog);
}

void ParameterSet::save(const QString& path) const {
    QJsonObject json = toJson();
    json["format"] = parameterFileFormat;
    if (model->userDescriptor.isEmpty())
        json["built_in"] = true;
    else
        json["descriptor"] = model->userDescriptor;
    QJsonObject rangesJson;
    for (const auto& [key, range] : ranges.asKeyValueRange())
        rangesJson[key] = QJsonObject{{"low", range.ends(0)},
                                      {"high", roundToDigits(range.ends(1))},
                                      {"unit", range.unit},
                                      {"factor", range.factor}};
    if (!ranges.isEmpty())
        json["ranges"] = rangesJson;
    saveTextFile(path, QJsonDocument(json).toJson(QJsonDocument::Indented));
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
