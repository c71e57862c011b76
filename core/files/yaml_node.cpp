#include "core/files/yaml_node.h"

#include <yaml-cpp/yaml.h>

namespace ferrule {

struct YamlNode::Node {
    YAML::Node value;

    static YamlNode of(const YAML::Node& value) {
        YamlNode node;
        node.m_node = std::make_shared<const Node>(Node{value});
        return node;
    }
};

YamlNode YamlNode::parse(const QString& text) {
    const QByteArray utf8 = text.toUtf8();
    if (utf8.size() > largestYaml)
        throw Error(Text::tr("The file is larger than the limit of %1 MB.").arg(largestYaml >> 20));
    try {
        return Node::of(YAML::Load(utf8.toStdString()));
    } catch (const YAML::Exception& error) {
        throw Error(Text::tr("Line %1: %2")
                        .arg(error.mark.line + 1,
                             Text::tr("This is not valid YAML (%1).").arg(QString::fromStdString(error.msg))));
    }
}

bool YamlNode::isMap() const {
    return exists() && m_node->value.IsMap();
}

int YamlNode::line() const {
    return exists() ? m_node->value.Mark().line + 1 : 0;
}

QString YamlNode::string() const {
    if (!exists() || !m_node->value.IsScalar())
        return {};
    constexpr size_t longest = 1000;
    const QString tag = QString::fromStdString(m_node->value.Tag());
    const QString scalar = QString::fromStdString(m_node->value.Scalar().substr(0, longest));
    return tag.size() > 1 && tag.startsWith('!') ? tag + ' ' + scalar : scalar;
}

QList<YamlNode> YamlNode::items() const {
    if (!exists() || !m_node->value.IsSequence())
        return exists() && !m_node->value.IsNull() ? QList{*this} : QList<YamlNode>();
    QList<YamlNode> nodes;
    for (const YAML::Node& item : m_node->value)
        nodes << Node::of(item);
    return nodes;
}

QList<std::pair<QString, YamlNode>> YamlNode::members(int depth) const {
    constexpr int deepestMerge = 3;
    constexpr qsizetype mostMerged = 4;
    constexpr qsizetype mostMembers = 300;
    QList<std::pair<QString, YamlNode>> own;
    QList<std::pair<QString, YamlNode>> merged;
    if (!isMap())
        return own;
    int merges = 0;
    for (const auto& member : m_node->value) {
        if (const QString key = Node::of(member.first).string(); key != "<<") {
            own.emplace_back(key, Node::of(member.second));
        } else if (depth < deepestMerge && ++merges == 1) {
            for (const YamlNode& source : Node::of(member.second).items().mid(0, mostMerged))
                merged += source.members(depth + 1);
        }
        if (own.size() + merged.size() > mostMembers)
            throw Error(
                Text::tr("Line %1: %2")
                    .arg(line(), Text::tr("The list is longer than the limit of %1 entries.").arg(mostMembers)));
    }
    // Its own come first, and so win.
    return own + merged;
}

YamlNode YamlNode::operator[](const QString& key) const {
    for (const auto& [name, value] : members()) {
        if (name == key)
            return value;
    }
    return {};
}

} // namespace ferrule
