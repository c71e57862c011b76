#include "devices/model/descriptor/point_reader.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

#include <cmath>

namespace ferrule {

namespace {

using Scope = DescriptorScope;

std::optional<double> optionalNumber(const Scope& scope, const JsonNode& node) {
    return node.exists() ? std::optional(scope.number(node)) : std::nullopt;
}

/// "3", "0-7" or "0,8", moved up by `shift`.
quint16 readMask(const JsonNode& node, int shift) {
    int mask = 0;
    const QStringList parts = node.string().split(',');
    for (const QString& part : parts) {
        const int first = part.section('-', 0, 0).toInt() + shift;
        const int last = part.section('-', -1).toInt() + shift;
        if (first > last || last > 15)
            node.fail(Text::tr("Bits run upwards from 0 to 15, for every channel."));
        mask |= (2 << last) - (1 << first);
    }
    return static_cast<quint16>(mask);
}

/// `inherited` supplies the defaults for a mirror or a write address.
Field readField(const Scope& scope, const JsonNode& node, int index, const Field& inherited) {
    Field field = inherited;
    field.span.table = tableFromId(node["table"].string()).value_or(inherited.span.table);
    const bool isBit = holdsBits(field.span.table);
    field.type = dataTypeFromId(node["type"].string()).value_or(isBit ? DataType::Bool : inherited.type);
    field.order = byteOrderFromId(node["order"].string()).value_or(inherited.order);
    if (node["encoding"].exists())
        field.encoding = Scope::word<Encoding>(node["encoding"], {"ascii", "utf-8", "gbk"});
    field.span.count =
        field.isText() ? scope.integer(node["registers"], inherited.span.count) : registerCount(field.type);
    const int bitStride = scope.integer(node["bit_stride"]);
    field.span.address =
        scope.integer(node["address"]) + index * scope.integer(node["stride"], bitStride > 0 ? 0 : field.span.count);
    field.mask = field.type == DataType::U8 || field.type == DataType::I8 ? 0x00FF : 0;
    if (node["bits"].exists())
        field.mask = readMask(node["bits"], index * bitStride);

    if (isBit && (field.type != DataType::Bool || field.mask != 0))
        node.fail(Text::tr("Coils and discrete inputs hold only the type “bool”."));
    if (field.mask != 0 && (field.span.count > 1 || field.isText() || field.isFloat()))
        node["bits"].fail(Text::tr("Bits can be picked only from an integer or a switch of one register."));
    if (node["registers"].exists() && !field.isText())
        node["registers"].fail(Text::tr("Only text and versions take a number of registers."));
    if (field.span.end() > addressCount)
        node["address"].fail(Text::tr("This runs past the last address, 65535."));
    return field;
}

QList<Field> readLayouts(const Scope& scope, const Field& usual, const QString& reference) {
    QList<Field> fields;
    for (const JsonNode& layout : scope.entries(scope["layouts"])) {
        const JsonNode change = layout["points"][reference];
        Field field = usual;
        field.order = byteOrderFromId(change["order"].string()).value_or(usual.order);
        if (change["bits"].exists() && usual.mask == 0 && usual.type != DataType::U16)
            change.fail(Text::tr("Bits can be picked only from an integer or a switch of one register."));
        if (change["bits"].exists())
            field.mask = readMask(change["bits"], 0);
        fields << field;
    }
    return fields.count(usual) == fields.size() ? QList{usual} : fields;
}

SignalRange readRange(const Scope& scope, const JsonNode& node) {
    SignalRange range{scope.number(node["low"]), scope.number(node["high"]), node["unit"].string(),
                      scope.number(node["raw_low"]), scope.number(node["raw_high"], 1)};
    if (range.low >= range.high || range.rawLow >= range.rawHigh)
        node.fail(Text::tr("The low end must be below the high end."));
    return range;
}

void readChoices(const Scope& scope, const JsonNode& list, Point& point) {
    for (const JsonNode& node : scope.entries(list)) {
        Choice choice{.id = node["id"].string(), .label = Scope::text(node[node["label"].exists() ? "label" : "id"])};
        for (const JsonNode& raw : node["raw"].value().isArray() ? node["raw"].items() : QList{node["raw"]}) {
            const double code = scope.number(raw);
            if (point.isText() || point.isSwitch())
                list.fail(Text::tr("Choices need a number type."));
            raw.placing([&] { return encode(point.field(), code); });
            if (std::any_of(point.choices.cbegin(), point.choices.cend(),
                            [&](const Choice& c) { return c.raws.contains(code); }))
                raw.fail(Text::tr("“%1” is given twice.").arg(code));
            choice.raws << code;
        }
        choice.offered = node["offered"].value().toBool(true);
        if (node["range"].exists())
            choice.range = readRange(scope, node["range"]);
        if (point.choice(choice.id) != nullptr)
            node["id"].fail(Text::tr("“%1” is given twice.").arg(choice.id));
        point.choices << choice;
    }
}

void readMeaning(const Scope& scope, const JsonNode& node, Point& point) {
    point.scale = scope.number(node["scale"], 1);
    point.offset = scope.number(node["offset"]);
    if (point.scale == 0)
        node["scale"].fail(Text::tr("A scale cannot be 0."));
    point.unit = node["unit"].string();
    const int stepDecimals = std::clamp(static_cast<int>(std::ceil(-std::log10(std::abs(point.scale)) - 1e-9)), 0, 9);
    point.decimals = scope.integer(node["decimals"], point.field().isFloat() ? 3 : stepDecimals);
    point.excludesMin = node["above"].exists();
    point.min = optionalNumber(scope, node[point.excludesMin ? "above" : "min"]);
    point.max = optionalNumber(scope, node["max"]);
    if (point.min && point.max && *point.min > *point.max)
        node["max"].fail(Text::tr("The low end must be below the high end."));
    readChoices(scope, node["choices"], point);
    for (const JsonNode& special : scope.entries(node["specials"]))
        point.specials << Special{scope.number(special["raw"]), optionalNumber(scope, special["value"]),
                                  Scope::text(special["label"])};
    if (const JsonNode factory = node["default"]; factory.exists())
        point.factoryValue = factory.placing([&] { return storedForm(point, valueFromJson(point, factory.value())); });
    for (const int word : scope.integers(node["initial"]))
        point.initialWords << static_cast<quint16>(word);
    if (!point.initialWords.isEmpty() && point.initialWords.size() != point.span().count)
        node["initial"].fail(Text::tr("Give one word for each register: %1.").arg(point.span().count));
}

void readWriteRule(const Scope& scope, const JsonNode& node, int index, Point& point) {
    WriteRule& rule = point.write;
    if (node["address"].exists())
        rule.field = readField(scope, node, index, point.field());
    rule.functions = scope.functions(node["functions"]);
    if (node["on"].exists() != node["off"].exists() ||
        (node["on"].exists() && (!point.isSwitch() || point.writtenField().mask != 0)))
        node.fail(Text::tr("“on” and “off” go together, on a switch that has a register to itself."));
    if (node["on"].exists()) {
        rule.on = static_cast<quint16>(scope.integer(node["on"]));
        rule.off = static_cast<quint16>(scope.integer(node["off"]));
    }
    rule.restarts = node["restarts"].value().toBool();
    rule.warning = Scope::text(node["warning"]);
}

QString keyIn(const QString& owner, const QString& name) {
    return owner.isEmpty() || name.isEmpty() ? owner + name : owner + '.' + name;
}

} // namespace

Point readPoint(const DescriptorScope& scope, const JsonNode& node, const ChannelPlace& place) {
    Point point;
    point.name = node["name"].string();
    point.channel = place.key;
    point.key = keyIn(place.key, point.name);
    if (point.key.isEmpty())
        node.fail(Text::tr("“%1” is missing.").arg(QString("name")));
    point.label = node["label"].exists() ? Scope::text(node["label"]) : Text::plain(point.name);
    point.help = Scope::text(node["help"]);
    point.guess = Scope::text(node["guessed"]);
    if (node["guessed"].exists() && point.guess.isEmpty())
        point.guess = Text::tr("The type and factor of this point have not been confirmed.");
    point.assumed = Text::sentences({Scope::text(node["assumed"]), point.guess});
    point.role =
        Scope::word<Role>(node["role"], {"live", "output", "parameter", "identity", "communication", "protected"});
    point.purpose = Scope::word<Purpose>(
        node["purpose"],
        {"none",           "range",   "offset",  "scale",    "min",           "max",    "allow-negative", "filter",
         "average-length", "lowpass", "signal",  "fraction", "adc",           "pulse",  "pulse-time",     "power-on",
         "on-timeout",     "timeout", "address", "baud",     "serial-number", "parity", "frame-format",   "firmware"});

    const Field usual = readField(scope, node, place.index, {});
    point.fields = readLayouts(scope, usual, keyIn(place.group, point.name));
    for (const JsonNode& mirror : scope.entries(node["mirrors"]))
        point.mirrors << readField(scope, mirror, place.index, usual);
    readWriteRule(scope, node["write"], place.index, point);
    if (node["range_from"].exists())
        point.rangeKey = keyIn(place.key, node["range_from"].string());
    readMeaning(scope, node, point);
    if (const JsonNode condition = node["when"]; condition.exists())
        point.condition = Condition{keyIn(place.key, condition["point"].string()), condition["is"].string()};
    const bool isLive = point.role == Role::Live || point.role == Role::Output;
    point.polled = node["polled"].value().toBool(isLive);
    if (point.polled && !isLive)
        node["polled"].fail(Text::tr("Only live values and outputs are polled."));
    point.clearsOnRead = node["clears_on_read"].value().toBool();
    return point;
}

} // namespace ferrule
