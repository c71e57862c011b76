#include "core/files/json_node.h"

#include "core/files/json_mistakes.h"
#include "core/files/text_file.h"

#include <QDir>
#include <QHash>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace ferrule {

struct JsonNode::Source {
    QString fileName;
    QHash<QString, int> lines;
};

namespace {

QString memberPath(const QString& parent, const QString& key) {
    return parent + '/' + key;
}

Error errorAtLine(const QString& fileName, qsizetype line, const Text& cause) {
    return Error(Text::tr("%1, line %2: %3").arg(fileName, line, cause));
}

/// Qt's parser keeps no positions and lets a repeated key win silently. This walks text that it has accepted.
class LineIndexer {
public:
    LineIndexer(QStringView text, QString fileName) : m_text(text), m_fileName(std::move(fileName)) {}

    QHash<QString, int> index() {
        walkValue({}, 0);
        return m_lines;
    }

private:
    QChar peek() {
        for (; m_at < m_text.size() && QStringView(u" \t\r\n,:").contains(m_text[m_at]); ++m_at)
            m_line += m_text[m_at] == '\n' ? 1 : 0;
        return m_at < m_text.size() ? m_text[m_at] : QChar('}');
    }

    QString takeString() {
        const qsizetype start = m_at++;
        while (m_at < m_text.size() && m_text[m_at] != '"')
            m_at += m_text[m_at] == '\\' ? 2 : 1;
        return m_text.mid(start + 1, m_at++ - start - 1).toString();
    }

    void walkValue(const QString& path, int depth) {
        const QChar first = peek();
        if (depth > deepestJson)
            throw errorAtLine(m_fileName, m_line, Text::tr("Nested deeper than %1 levels.").arg(deepestJson));
        if (m_lines.contains(path))
            throw errorAtLine(m_fileName, m_line, Text::tr("“%1” is given twice.").arg(path.section('/', -1)));
        m_lines.insert(path, m_line);
        if (first == '"') {
            takeString();
        } else if (first == '{' || first == '[') {
            ++m_at;
            for (int item = 0; peek() != '}' && peek() != ']'; ++item)
                walkValue(memberPath(path, first == '{' ? takeString() : QString::number(item)), depth + 1);
            ++m_at;
        } else {
            while (++m_at < m_text.size() && !QStringView(u" \t\r\n,]}").contains(m_text[m_at])) {
            }
        }
    }

    QStringView m_text;
    QString m_fileName;
    QHash<QString, int> m_lines;
    qsizetype m_at = 0;
    int m_line = 1;
};

Text syntaxCause(const QJsonParseError& error, const QByteArray& utf8) {
    if (error.error == QJsonParseError::DeepNesting)
        return Text::tr("Nested deeper than %1 levels.").arg(deepestJson);
    if (utf8.trimmed().startsWith('{') && utf8.count('{') > utf8.count('}'))
        return Text::tr("The file is cut short: it ends before its closing brace.");
    const QString nearby = QString::fromUtf8(utf8.mid(std::max(0, error.offset - 12), 24))
                               .remove(QChar::ReplacementCharacter)
                               .simplified();
    return Text::tr("This is not valid JSON near “%1”. Look for a missing or extra comma, quotation mark or bracket.")
        .arg(nearby);
}

} // namespace

JsonNode JsonNode::parse(const QString& text, const QString& fileName) {
    // Ctrl-Z and zeros are what some Windows programs leave at the end of a text file.
    QString body = text;
    while (body.endsWith(QChar(0x1A)) || body.endsWith(QChar(0)))
        body.chop(1);
    while (body.startsWith(QChar(QChar::ByteOrderMark)))
        body.remove(0, 1);
    if (body.trimmed().isEmpty())
        throw Error(Text::tr("The file is empty.")).about(fileName);
    const QByteArray utf8 = body.toUtf8();
    QJsonParseError error{};
    const QJsonDocument document = QJsonDocument::fromJson(utf8, &error);
    const bool isMeantAsJson = body.contains('{') && !body.trimmed().startsWith('<');
    const bool isHandEdited =
        error.error != QJsonParseError::NoError && error.error != QJsonParseError::DeepNesting && isMeantAsJson;
    if (const auto mistake = isHandEdited ? firstJsonMistake(body) : std::nullopt)
        throw errorAtLine(fileName, QStringView(body).first(mistake->place).count(u'\n') + 1, mistake->cause);
    if (error.error != QJsonParseError::NoError)
        throw errorAtLine(fileName, utf8.left(error.offset).count('\n') + 1, syntaxCause(error, utf8));
    auto source = std::make_shared<Source>(Source{fileName, LineIndexer(body, fileName).index()});
    return {std::move(source), document.isArray() ? QJsonValue(document.array()) : QJsonValue(document.object()), {}};
}

JsonNode JsonNode::load(const QString& path) {
    return parse(readTextFile(path), QDir::toNativeSeparators(path));
}

QStringList JsonNode::keys() const {
    return m_value.toObject().keys();
}

QList<JsonNode> JsonNode::items() const {
    QList<JsonNode> nodes;
    const QJsonArray array = m_value.toArray();
    for (qsizetype index = 0; index < array.size(); ++index)
        nodes << JsonNode(m_source, array[index], path(), QString::number(index));
    return nodes;
}

JsonNode JsonNode::operator[](const QString& key) const {
    return {m_source, m_value[key], path(), key};
}

JsonNode::JsonNode(std::shared_ptr<const Source> source, QJsonValue value, QString path, std::optional<QString> key)
    : m_source(std::move(source)), m_value(std::move(value)), m_path(std::move(path)), m_key(std::move(key)) {
    if (m_key && (m_value.isObject() || m_value.isArray()))
        m_path = memberPath(m_path, *std::exchange(m_key, std::nullopt));
}

QString JsonNode::path() const {
    return m_key ? memberPath(m_path, *m_key) : m_path;
}

void JsonNode::fail(const Text& cause) const {
    QString known = path();
    while (!m_source->lines.contains(known))
        known = known.section('/', 0, -2);
    throw JsonError(errorAtLine(m_source->fileName, m_source->lines.value(known),
                                path().isEmpty() ? cause : Error(cause).about(path().mid(1)).text()),
                    path().split('/', Qt::SkipEmptyParts), cause);
}

} // namespace ferrule
