#include "devices/model/import/json_entry.h"

#include "core/files/delimited_text.h"
#include "core/files/json_node.h"
#include "core/input/typed_input.h"
#include "core/modbus/request.h"

#include <QJsonDocument>
#include <QRegularExpression>

namespace ferrule {

namespace {

/// Qt's parser keeps no positions, so each object is given its line under this key.
constexpr QLatin1String lineKey("#line");

} // namespace

Error jinjaRefusal() {
    return Error(Text::tr("This is a Jinja template, which must first be turned into JSON. A Wiren Board controller "
                          "has the result in /usr/share/wb-mqtt-serial/templates."));
}

std::optional<QJsonObject> parseMapJson(const QString& text) {
    static const QRegularExpression piece(R"("(?:[^"\\\n]++|\\.)*+"|//[^\n]*|/\*(?s:.*?)(?:\*/|\z)|[^"/{]+|(?s:.))");
    static const QRegularExpression start(R"(^\s*(\{|\[\s*[\[{]))");
    if (!QString("{[/").contains(text.trimmed().left(1)))
        return std::nullopt;
    QString plain;
    QString withLines;
    qsizetype line = 1;
    bool isOpened = false;
    const QString body = QString(text).remove(QChar(0x1A)).remove(QChar(0));
    for (const QRegularExpressionMatch& match : piece.globalMatch(body)) {
        const QString own = match.captured();
        const QString kept = own.startsWith("//") || own.startsWith("/*") ? QString(own.count('\n'), '\n') : own;
        if (isOpened && kept.startsWith('"'))
            withLines += QString(R"("%1":%2,)").arg(lineKey, QString::number(line));
        isOpened = kept == "{" || (isOpened && kept.trimmed().isEmpty());
        line += own.count('\n');
        plain += kept;
        withLines += kept;
    }
    if (!plain.contains(start))
        return std::nullopt;
    const QJsonDocument document = QJsonDocument::fromJson(withLines.toUtf8());
    if (document.isNull() && (plain.contains("{%") || plain.contains("{{") || plain.contains("{#")))
        throw jinjaRefusal();
    // It names the mistake. A key that is given twice is one in an mbmap file, but Wiren Board's driver takes the last.
    if (document.isNull() || document["mbmap"].isDouble())
        JsonNode::parse(plain, "JSON");
    return document.object();
}

JsonEntry::JsonEntry(const QJsonValue& value)
    : m_members(value.toObject()), m_line(m_members.take(lineKey).toInt()), m_unusedKeys(m_members.keys()) {}

QJsonValue JsonEntry::value(const QString& key) {
    m_unusedKeys.removeOne(key);
    return m_members.value(key);
}

QString JsonEntry::text(const QString& key, const QString& usual) {
    const QJsonValue own = value(key);
    if (own.isObject() || own.isArray() || own.isNull())
        throw Error(Text::tr("“%1” is not understood.").arg(key));
    return own.isUndefined() ? usual : own.isDouble() ? formatNumber(own.toDouble()) : own.toVariant().toString();
}

std::optional<double> JsonEntry::number(const QString& key) {
    try {
        return !has(key) ? std::nullopt
                         : std::optional(value(key).isDouble() ? value(key).toDouble() : parseNumber(text(key)));
    } catch (const Error& error) {
        throw error.about(key);
    }
}

int JsonEntry::integer(const QString& key, int lowest, int highest, std::optional<int> usual) {
    if (!has(key) && !usual)
        throw Error(Text::tr("“%1” is missing.").arg(key));
    try {
        return has(key) ? parseInteger(text(key), lowest, highest) : usual.value_or(0);
    } catch (const Error& error) {
        throw error.about(key);
    }
}

int JsonEntry::word(const QString& key, const QStringList& words, const QString& usual) {
    const QString own = text(key, usual);
    if (!words.contains(own))
        throw Error(own.isEmpty() ? Text::tr("“%1” is missing.").arg(key)
                                  : Text::tr("“%1” is not one of: %2.").arg(own, words.join(", ")));
    return static_cast<int>(words.indexOf(own));
}

void nameCodes(RowDraft& draft, QList<ImportedChoice> codes) {
    constexpr qsizetype mostChoices = 256;
    constexpr qsizetype mostSpecials = 16;
    ImportedPoint& point = draft.point;
    if (point.field.isText() || point.field.type == DataType::Bool)
        return;
    QMap<double, QString> sorted;
    for (const ImportedChoice& code : std::as_const(codes))
        sorted.insert(asRawOf(point.field, code.raw), code.label);
    codes.clear();
    for (const auto& [raw, label] : sorted.asKeyValueRange()) {
        if (fitsField(point.field, raw))
            codes << ImportedChoice{raw, label};
    }
    const auto isReserved = [&](const ImportedChoice& code) { return isReservedCode(point.field, code.raw); };
    const bool isQuantity = !point.unit.isEmpty() || point.scale != 1 || point.offset != 0 || point.field.isFloat() ||
                            codes.size() - std::ranges::count_if(std::as_const(codes), isReserved) < 2 ||
                            (point.min && point.max && *point.max - *point.min >= static_cast<double>(sorted.size()) &&
                             (*point.min < sorted.firstKey() || *point.max > sorted.lastKey()));
    if (!codes.isEmpty() && codes.size() <= mostChoices &&
        (!isQuantity ||
         (draft.permission == Permission::Write && point.unit.isEmpty() && !point.max && point.scale == 1))) {
        point.choices = codes;
    } else if (codes.size() + point.specials.size() > mostSpecials || codes.size() < sorted.size()) {
        point.addWarning(TableField::Unit,
                         Text::tr("The names of its values cannot be imported, so numbers are shown."));
    } else {
        for (const ImportedChoice& code : std::as_const(codes))
            (isReserved(code) ? point.specials : point.namedValues).prepend(code);
    }
}

QList<RowDraft> readEntries(const QJsonArray& entries, ImportNotes& notes,
                            const std::function<RowDraft(JsonEntry&)>& read) {
    if (entries.size() > mostTableRows)
        throw oversizedTable();
    QList<RowDraft> drafts;
    QStringList ignored;
    for (const auto& value : entries) {
        JsonEntry entry(value);
        try {
            RowDraft draft = read(entry);
            draft.point.line = entry.line();
            requireValid(draft.point);
            drafts << draft;
            ignored += entry.unusedKeys();
        } catch (const Error& error) {
            notes.leaveOut(entry.line(), error.text());
        }
    }
    notes.ignoreKeys(ignored);
    return drafts;
}

void limitReads(ImportedDevice& device, int registers) {
    for (const ImportedPoint& point : std::as_const(device.points))
        registers = std::max(registers, point.field.span.count);
    if (registers < largestRead(Table::Holding))
        device.about["largest_read"] = registers;
}

} // namespace ferrule
