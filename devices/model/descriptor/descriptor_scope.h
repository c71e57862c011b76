#pragma once

#include "core/files/json_node.h"
#include "core/modbus/request.h"

namespace ferrule {

/// One model's view of a descriptor file. In a series, the model's own entry overrides the shared keys and fills in
/// the "$variables". The schema has been checked by now, so only meanings can still be wrong.
class DescriptorScope {
public:
    DescriptorScope(JsonNode shared, JsonNode own) : m_shared(std::move(shared)), m_own(std::move(own)) {}

    JsonNode operator[](const QString& key) const { return m_own[key].exists() ? m_own[key] : m_shared[key]; }

    /// A number, a "0x…" string or a variable.
    [[nodiscard]] double number(const JsonNode& node, double fallback = 0) const;
    [[nodiscard]] int integer(const JsonNode& node, int fallback = 0) const;
    [[nodiscard]] QList<int> integers(const JsonNode& node) const;
    [[nodiscard]] QList<Function> functions(const JsonNode& node) const;
    /// The entries of a list, without those whose "if" is 0.
    [[nodiscard]] QList<JsonNode> entries(const JsonNode& node) const;
    /// From "table", "address" and "count".
    [[nodiscard]] Span span(const JsonNode& node) const;

    /// One string for both languages, or {"en", "zh"}.
    static Text text(const JsonNode& node);

    /// `ids` are the schema's words, in the order of the enumeration.
    template <typename Enum>
    static Enum word(const JsonNode& node, const QStringList& ids) {
        return static_cast<Enum>(std::max<qsizetype>(0, ids.indexOf(node.string())));
    }

private:
    JsonNode m_shared;
    JsonNode m_own;
};

} // namespace ferrule
