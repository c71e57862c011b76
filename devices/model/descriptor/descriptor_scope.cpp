#include "devices/model/descriptor/descriptor_scope.h"

#include "core/files/json_text.h"
#include "core/input/typed_input.h"

namespace ferrule {

double DescriptorScope::number(const JsonNode& node, double fallback) const {
    if (!node.value().isString())
        return node.value().toDouble(fallback);
    if (!node.string().startsWith('$'))
        return node.placing([&] { return parseNumber(node.string()); });
    const QString name = node.string().mid(1);
    const JsonNode own = m_own["variables"][name];
    const JsonNode variable = own.exists() ? own : m_shared["variables"][name];
    if (!variable.exists())
        node.fail(Text::tr("The variable “%1” has no value.").arg(name));
    return variable.value().toDouble();
}

int DescriptorScope::integer(const JsonNode& node, int fallback) const {
    constexpr int largest = 10'000'000;
    const double value = number(node, fallback);
    if (value < 0 || value > largest || value != std::floor(value))
        node.fail(Text::tr("“%1” is not a whole number from %2 to %3.").arg(value, 0, largest));
    return static_cast<int>(value);
}

QList<int> DescriptorScope::integers(const JsonNode& node) const {
    QList<int> numbers;
    for (const JsonNode& item : entries(node))
        numbers << integer(item);
    return numbers;
}

QList<Function> DescriptorScope::functions(const JsonNode& node) const {
    QList<Function> codes;
    for (const int code : integers(node))
        codes << static_cast<Function>(code);
    return codes;
}

QList<JsonNode> DescriptorScope::entries(const JsonNode& node) const {
    QList<JsonNode> items = node.items();
    items.removeIf([this](const JsonNode& item) { return number(item["if"], 1) == 0; });
    return items;
}

Span DescriptorScope::span(const JsonNode& node) const {
    const Span result{tableFromId(node["table"].string()).value_or(Table::Holding), integer(node["address"]),
                      integer(node["count"], 1)};
    if (result.end() > addressCount)
        node.fail(Text::tr("This runs past the last address, 65535."));
    return result;
}

Text DescriptorScope::text(const JsonNode& node) {
    return textFromJson(node.value());
}

} // namespace ferrule
