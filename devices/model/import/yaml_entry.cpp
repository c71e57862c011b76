#include "devices/model/import/yaml_entry.h"

#include "core/input/typed_input.h"
#include "devices/model/import/table_words.h"
#include "devices/model/import/type_words.h"
#include "devices/model/point_codec.h"

#include <bit>

namespace ferrule {

namespace {

double yamlNumber(YamlEntry& entry, const QString& key, double usual) {
    try {
        return entry.has(key) ? parseNumber(entry.text(key)) : usual;
    } catch (const Error& error) {
        throw error.about(key);
    }
}

int yamlInteger(YamlEntry& entry, const QString& key, int usual, int highest = addressCount - 1) {
    try {
        return parseInteger(entry.text(key, QString::number(usual)), 0, highest);
    } catch (const Error& error) {
        throw error.about(key);
    }
}

Error unknownWord(const QString& key, const QString& word) {
    return Error(Text::tr("“%1” is not understood.").arg(key + ": " + word));
}

ImportedPoint pointAt(YamlEntry& entry, Table table) {
    if (!entry.has("address"))
        throw Error(Text::tr("This row has no address."));
    return {.line = entry.line(),
            .name = entry.text("name", entry.text("id")),
            .field = {{table, yamlInteger(entry, "address", 0), 1}, holdsBits(table) ? DataType::Bool : DataType::U16},
            .unit = entry.text("unit_of_measurement")};
}

void setType(ImportedPoint& point, const TypeWord& word) {
    point.field.type = word.type;
    point.field.span.count = word.length ? (*word.length + 1) / 2 : registerCount(word.type);
    point.field.order = word.order.value_or(ByteOrder::ABCD);
    point.field.mask = word.type == DataType::U8 || word.type == DataType::I8 ? 0x00FF : 0;
}

void readLimits(YamlEntry& entry, ImportedPoint& point) {
    if (entry.has("min_value"))
        point.min = yamlNumber(entry, "min_value", 0);
    if (entry.has("max_value"))
        point.max = yamlNumber(entry, "max_value", 0);
}

void readHomeAssistantSensor(YamlEntry& entry, ImportedPoint& point) {
    const QString name = entry.text("data_type", "int16");
    const auto type = typeOfWord(name == "custom" ? entry.text("structure") : name);
    if (!type || holdsBits(point.field.span.table))
        throw Error(Text::tr("“%1” is not a data type that Ferrule knows.")
                        .arg(name == "custom" ? entry.text("structure") : name));
    setType(point, *type);
    const int count = yamlInteger(entry, "count", point.field.span.count, largestWrite(Table::Holding));
    // Older configurations say "int" or "float", and a count.
    if (const auto wider = type->hasWidth || !entry.has("count") ? std::nullopt : typeWithWidth(type->type, count))
        setType(point, {*wider});
    if (point.field.isText())
        point.field.span.count = std::max(1, count);
    const QStringList swaps{"none", "word", "byte", "word_byte"};
    const qsizetype swap =
        swaps.indexOf(entry.text("swap", parseSwitch(entry.text("reverse_order")).value_or(false) ? "word" : "none"));
    if (swap < 0)
        throw unknownWord("swap", entry.text("swap"));
    point.field.order = static_cast<ByteOrder>(static_cast<int>(point.field.order) ^ swap);
    point.scale = yamlNumber(entry, "scale", 1);
    point.offset = yamlNumber(entry, "offset", 0);
    readLimits(entry, point);
}

/// Linear filters become the scale. Those that only smooth or thin a value change nothing.
void readEspHomeFilters(YamlEntry& entry, ImportedPoint& point) {
    static const QStringList filtersThatKeepTheScale{"throttle",
                                                     "heartbeat",
                                                     "delta",
                                                     "debounce",
                                                     "median",
                                                     "filter_out",
                                                     "skip_initial",
                                                     "round",
                                                     "timeout",
                                                     "throttle_average",
                                                     "sliding_window_moving_average",
                                                     "exponential_moving_average",
                                                     "delayed_on",
                                                     "delayed_off"};
    QStringList others = entry.has("lambda") || entry.has("write_lambda") ? QStringList{"lambda"} : QStringList();
    for (const YamlNode& filter : entry.node("filters").items().mid(0, 50)) {
        const auto [name, value] = filter.members().value(0, {filter.string(), {}});
        if (name == "multiply" || name == "offset") {
            const double number = parseNumber(value.string());
            point.scale = roundToDigits(name == "multiply" ? point.scale * number : point.scale);
            point.offset = roundToDigits(name == "multiply" ? point.offset * number : point.offset + number);
        } else if (!filtersThatKeepTheScale.contains(name)) {
            others << name;
        }
    }
    if (!others.isEmpty())
        point.addWarning(
            TableField::Scale,
            Text::tr("ESPHome also changes this value by %1, which is not imported.").arg(others.join(", ")));
}

void readEspHomeRegister(YamlEntry& entry, ImportedPoint& point) {
    Field& field = point.field;
    const bool isSwitch = entry.kind() == "binary_sensor" || entry.kind() == "switch";
    const auto type =
        entry.kind() == "text_sensor" ? TypeWord{DataType::Text} : typeOfWord(entry.text("value_type", "U_WORD"));
    if (!type)
        throw Error(Text::tr("“%1” is not a data type that Ferrule knows.").arg(entry.text("value_type")));
    setType(point, *type);
    // Its offset counts bytes.
    const int offset = yamlInteger(entry, "offset", 0);
    const double mask = yamlNumber(entry, "bitmask", 0);
    if (offset % 2 != 0 || mask < 0 || (mask > 0 && field.span.count > 1) || (mask > 0xFFFF && mask != 0xFFFFFFFF))
        throw unknownWord(offset % 2 != 0 ? "offset" : "bitmask", entry.text(offset % 2 != 0 ? "offset" : "bitmask"));
    field.span.address += offset / 2;
    field.mask = mask >= 0xFFFF ? 0 : static_cast<quint16>(mask);
    if (isSwitch && std::popcount(field.mask) <= 1)
        field.type = DataType::Bool;
    if (field.isText())
        field.span.count = std::max(
            1, (yamlInteger(entry, "response_size", 2 * yamlInteger(entry, "register_count", 1, 123), 246) + 1) / 2);
    if (field.isText() && entry.text("raw_encode", "NONE").compare("none", Qt::CaseInsensitive) != 0 &&
        entry.text("raw_encode").compare("ansi", Qt::CaseInsensitive) != 0)
        point.addWarning(
            TableField::Type,
            Text::tr("ESPHome also changes this value by %1, which is not imported.").arg(QString("raw_encode")));
    for (const auto& [label, raw] : entry.node("optionsmap").members())
        point.choices << ImportedChoice{parseNumber(raw.string()), label};
    // Unlike the filter of that name, this key multiplies what is written, so the scale is its inverse.
    point.scale = roundToDigits(1 / yamlNumber(entry, "multiply", 1));
    readLimits(entry, point);
}

} // namespace

QList<ImportedPoint> homeAssistantPoints(YamlEntry& entry) {
    const bool isOutput = QStringList{"switches", "lights", "fans"}.contains(entry.kind());
    if (!isOutput && entry.kind() != "sensors" && entry.kind() != "binary_sensors")
        throw Error(Text::tr("Ferrule does not import %1.").arg(entry.kind()));
    const QString key = isOutput ? "write_type" : entry.has("register_type") ? "register_type" : "input_type";
    const QString word = entry.text(key, entry.kind() == "binary_sensors" ? "coil" : "holding");
    const auto table = word == "holdings" ? Table::Holding : tableOfWord(word);
    if (!table || (isOutput && !isWritable(*table)))
        throw unknownWord(key, word);
    ImportedPoint point = pointAt(entry, *table);
    point.isWritable = isOutput;
    const int on = isOutput ? yamlInteger(entry, "command_on", 1) : 1;
    const int off = isOutput ? yamlInteger(entry, "command_off", 0) : 0;
    if (entry.kind() == "sensors")
        readHomeAssistantSensor(entry, point);
    else if (on == 1 && off == 0)
        point.field = {point.field.span, DataType::Bool, ByteOrder::ABCD,
                       static_cast<quint16>(isOutput || holdsBits(*table) ? 0 : 1)};
    else if (holdsBits(*table) || on == off)
        throw unknownWord("command_on", entry.text("command_on"));
    else
        point.choices = {{static_cast<double>(off), "off"}, {static_cast<double>(on), "on"}};
    QList<ImportedPoint> points{point};
    for (int index = 1; index <= yamlInteger(entry, entry.has("slave_count") ? "slave_count" : "virtual_count", 0, 250);
         ++index) {
        points << point;
        points.last().name += ' ' + QString::number(index);
        points.last().field.span.address += index * point.field.span.count;
    }
    return points;
}

QList<ImportedPoint> espHomePoints(YamlEntry& entry) {
    const bool isOutput = QStringList{"switch", "number", "select", "output"}.contains(entry.kind());
    if (entry.has("custom_command"))
        throw Error(Text::tr("Ferrule does not import %1.").arg(QString("custom_command")));
    const QString word = entry.text("register_type", isOutput ? "holding" : QString());
    const auto table = word == "read" ? Table::Input : tableOfWord(word);
    if (!table)
        throw unknownWord("register_type", word);
    ImportedPoint point = pointAt(entry, *table);
    point.isWritable = isOutput && isWritable(*table);
    if (holdsBits(*table))
        point.field.span.address += yamlInteger(entry, "offset", 0);
    else
        readEspHomeRegister(entry, point);
    readEspHomeFilters(entry, point);
    return {point};
}

} // namespace ferrule
