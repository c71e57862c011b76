#pragma once

#include "core/error.h"

#include <QJsonValue>

#include <memory>

namespace ferrule {

constexpr int deepestJson = 32;

/// A mistake in one value, for an editor that shows its place in another way than by line and path.
class JsonError : public Error {
public:
    JsonError(const Error& whole, QStringList steps, Text reason)
        : Error(whole), path(std::move(steps)), cause(std::move(reason)) {}

    /// Keys and indexes, from the top.
    QStringList path;
    Text cause;
};

/// A value in a JSON file that knows its place, so that a mistake is reported with file, line and path.
class JsonNode {
public:
    /// Throws for bad syntax, a key given twice, or nesting past the limit.
    static JsonNode parse(const QString& text, const QString& fileName);
    static JsonNode load(const QString& path);

    [[nodiscard]] const QJsonValue& value() const { return m_value; }
    [[nodiscard]] bool exists() const { return !m_value.isUndefined(); }
    [[nodiscard]] QString string() const { return m_value.toString(); }
    [[nodiscard]] QStringList keys() const;
    [[nodiscard]] QList<JsonNode> items() const;
    JsonNode operator[](const QString& key) const;

    [[noreturn]] void fail(const Text& cause) const;

    /// Runs a conversion of this value, and gives any error that it throws this place.
    template <typename Conversion>
    auto placing(Conversion conversion) const {
        try {
            return conversion();
        } catch (const Error& error) {
            fail(error.text());
        }
    }

private:
    struct Source;
    JsonNode(std::shared_ptr<const Source> source, QJsonValue value, QString path, std::optional<QString> key = {});
    [[nodiscard]] QString path() const;

    std::shared_ptr<const Source> m_source;
    QJsonValue m_value;
    /// A plain value keeps its parent's path and its own key apart: most are never asked where they are.
    QString m_path;
    std::optional<QString> m_key;
};

} // namespace ferrule
