#pragma once

#include "core/error.h"

#include <QStringList>
#include <memory>

namespace ferrule {

constexpr qsizetype largestYaml = 1 << 20;

/// A value in a YAML text. An alias is followed only when it is looked at, so no file can unfold into more than is
/// asked.
class YamlNode {
public:
    YamlNode() = default;
    /// Throws for bad syntax, naming the line, and past the limit of size.
    static YamlNode parse(const QString& text);

    [[nodiscard]] bool exists() const { return m_node != nullptr; }
    [[nodiscard]] bool isMap() const;
    /// Counting from 1.
    [[nodiscard]] int line() const;
    /// Empty unless it is a scalar. One with a tag, such as !secret, starts with that.
    [[nodiscard]] QString string() const;
    /// Of a list. Anything else that exists is a list of itself.
    [[nodiscard]] QList<YamlNode> items() const;
    /// Of a map, with those that "<<" merges in.
    [[nodiscard]] QList<std::pair<QString, YamlNode>> members() const { return members(0); }
    YamlNode operator[](const QString& key) const;

private:
    struct Node;

    [[nodiscard]] QList<std::pair<QString, YamlNode>> members(int depth) const;

    std::shared_ptr<const Node> m_node;
};

} // namespace ferrule
