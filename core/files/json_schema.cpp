#include "core/files/json_schema.h"

#include <QJsonArray>
#include <QRegularExpression>

#include <map>

#include <cmath>
#include <mutex>

namespace ferrule {

namespace {

/// Compiling a pattern costs far more than matching it, and the built-in descriptors match hundreds at start-up.
const QRegularExpression& compiled(const QString& pattern) {
    static std::mutex mutex;
    static std::map<QString, QRegularExpression> known;
    const std::scoped_lock lock(mutex);
    return known.try_emplace(pattern, pattern).first->second;
}

struct JsonType {
    bool matches = false;
    Text name;
};

JsonType jsonType(const QString& type, const QJsonValue& value) {
    if (type == "object")
        return {value.isObject(), Text::tr("an object in braces")};
    if (type == "array")
        return {value.isArray(), Text::tr("a list in square brackets")};
    if (type == "string")
        return {value.isString(), Text::tr("text in quotation marks")};
    if (type == "boolean")
        return {value.isBool(), Text::tr("true or false")};
    if (type == "integer")
        return {value.isDouble() && value.toDouble() == std::floor(value.toDouble()), Text::tr("a whole number")};
    return {value.isDouble(), Text::tr("a number")};
}

QStringList wordsIn(const QJsonValue& value) {
    return value.toVariant().toStringList();
}

void checkType(const JsonNode& node, const QStringList& types) {
    QList<Text> expected;
    for (const QString& name : types) {
        const JsonType type = jsonType(name, node.value());
        if (type.matches)
            return;
        expected << type.name;
    }
    if (!expected.isEmpty())
        node.fail(Text::tr("Expected %1.").arg(Text::join(expected, Text::tr(" or "))));
}

/// A rule with a pattern says by its title what that stands for.
Text formInWords(const QString& title) {
    const QMap<QString, Text> forms{
        {"id", Text::tr("up to 64 Latin letters, digits and . _ + -, with a letter or digit first")},
        {"key", Text::tr("up to 64 lower-case Latin letters, digits and _, with a letter first")},
        {"number", Text::tr("a number without quotation marks, or a hexadecimal one within them, as \"0x0300\"")},
        {"bits", Text::tr("bit numbers, as \"3\", \"8-11\" or \"0,4\"")},
        {"file name", Text::tr("a name without / or \\")}};
    return forms.value(title, Text::plain(title));
}

void checkScalar(const JsonNode& node, const QJsonObject& rule) {
    const QJsonValue& value = node.value();
    if (rule.contains("enum") && !rule["enum"].toArray().contains(value)) {
        node.fail(
            Text::tr("“%1” is not one of: %2.").arg(value.toVariant().toString(), wordsIn(rule["enum"]).join(", ")));
    }
    if (value.isDouble() && rule.contains("minimum") && value.toDouble() < rule["minimum"].toDouble())
        node.fail(Text::tr("%1 is below the lowest value, %2.").arg(value.toDouble(), rule["minimum"].toDouble()));
    if (value.isDouble() && rule.contains("maximum") && value.toDouble() > rule["maximum"].toDouble())
        node.fail(Text::tr("%1 is above the highest value, %2.").arg(value.toDouble(), rule["maximum"].toDouble()));
    if (value.isString() && rule.contains("pattern")) {
        const QRegularExpression& pattern = compiled(rule["pattern"].toString());
        if (!pattern.match(node.string()).hasMatch())
            node.fail(Text::tr("“%1” is not valid here. Expected %2.")
                          .arg(node.string(), formInWords(rule["title"].toString())));
    }
}

} // namespace

void JsonSchema::check(const JsonNode& node, const QJsonObject& rule) const {
    if (rule.contains("$ref"))
        check(node, m_root["$defs"][rule["$ref"].toString().section('/', -1)].toObject());
    checkType(node, wordsIn(rule["type"]));
    checkScalar(node, rule);
    if (node.value().isObject())
        checkObject(node, rule);
    if (!node.value().isArray())
        return;
    const QList<JsonNode> items = node.items();
    if (items.size() < rule["minItems"].toInt())
        node.fail(Text::tr("The list needs at least %1 entries.").arg(rule["minItems"].toInt()));
    if (rule.contains("maxItems") && items.size() > rule["maxItems"].toInt())
        node.fail(Text::tr("The list is longer than the limit of %1 entries.").arg(rule["maxItems"].toInt()));
    for (const JsonNode& item : items)
        check(item, rule["items"].toObject());
}

void JsonSchema::checkObject(const JsonNode& node, const QJsonObject& rule) const {
    const QJsonObject properties = rule["properties"].toObject();
    const QJsonValue others = rule["additionalProperties"];
    const QStringList keys = node.keys();
    for (const QString& key : keys) {
        if (properties.contains(key))
            check(node[key], properties[key].toObject());
        else if (others.isObject())
            check(node[key], others.toObject());
        else if (others.isBool() && !others.toBool())
            node[key].fail(Text::tr("Unknown key. The keys here are: %1.").arg(properties.keys().join(", ")));
    }
    const QStringList required = wordsIn(rule["required"]);
    for (const QString& key : required) {
        if (!node[key].exists())
            node.fail(Text::tr("“%1” is missing.").arg(key));
    }
}

int checkFormatVersion(const JsonNode& document, int newest) {
    const JsonNode format = document["format"];
    if (!format.exists())
        document.fail(Text::tr("“format” is missing, so this is not a Ferrule file."));
    const double version = format.value().isString() ? format.string().toDouble() : format.value().toDouble();
    if (version > newest) {
        format.fail(Text::tr("Format %1 is newer than this Ferrule, which reads up to format %2. Update Ferrule.")
                        .arg(version, newest));
    }
    if (version < 1 || version != std::floor(version))
        format.fail(Text::tr("Expected %1.").arg(Text::tr("a whole number")));
    return static_cast<int>(version);
}

} // namespace ferrule
