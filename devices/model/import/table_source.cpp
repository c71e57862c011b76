#include "devices/model/import/table_source.h"

#include "core/files/markdown_table.h"
#include "core/files/text_file.h"
#include "core/text/encoding.h"
#include "devices/model/import/json_entry.h"
#include "devices/model/import/yaml_reader.h"

#include <QDir>
#include <QRegularExpression>

namespace ferrule {

namespace {

Error otherFormat(const QString& format) {
    return Error(Text::tr("This is %1, which Ferrule does not import. Copy the table's cells from it and paste them, "
                          "or save them as .xlsx or CSV.")
                     .arg(format));
}

/// YAML copied from a web page may have non-breaking spaces and code fences. Line numbers are kept.
QString asPlainYaml(QString text) {
    static const QRegularExpression fence("^```.*$", QRegularExpression::MultilineOption);
    return text.replace("\r\n", "\n").replace('\r', '\n').replace(QChar::Nbsp, ' ').remove(fence);
}

Sheet linesOf(const QString& text) {
    Sheet lines;
    for (const QString& line : text.left(largestTextFile).split('\n'))
        lines.rows << TextRow{static_cast<int>(lines.rows.size()) + 1, {line}};
    return lines;
}

void requireKnownJson(const QJsonObject& json) {
    if (json.contains("mbmap") || (json.contains("device_type") && json["device"].isObject()))
        return;
    const bool isOwn =
        json["format"].isDouble() && std::ranges::any_of(std::array{"points", "channels", "buses", "parameters"},
                                                         [&](const char* key) { return json.contains(key); });
    throw Error(
        isOwn ? Text::tr(
                    "This is already a Ferrule file: a descriptor, a project or a parameter file. It needs no import.")
              : Text::tr("Ferrule cannot import this kind of JSON. It imports mbmap files and Wiren Board templates."));
}

/// Recognises them by the file's first bytes, or by the names of the parts in its archive.
void refuseOtherFormats(const QString& path) {
    QFile file(path);
    const QByteArray start = file.open(QIODevice::ReadOnly) ? file.read(1 << 16) : QByteArray();
    for (const auto& [mark, format] :
         {std::pair("%PDF", "PDF"), std::pair("{\\rtf", "RTF"), std::pair("\x89PNG", "PNG"),
          std::pair("\xFF\xD8\xFF", "JPEG"), std::pair("SQLite format", "SQLite"), std::pair("Rar!", "RAR"),
          std::pair("\x1F\x8B", "gzip")}) {
        if (start.startsWith(mark))
            throw otherFormat(format).about(QDir::toNativeSeparators(path));
    }
    const QByteArray parts = start.startsWith("PK") && file.seek(std::max<qint64>(0, file.size() - start.size()))
                                 ? start + file.readAll()
                                 : QByteArray();
    for (const auto& [mark, format] : {std::pair("word/document.xml", "Word (.docx)"),
                                       std::pair("application/vnd.oasis.opendocument", "OpenDocument (.ods, .odt)"),
                                       std::pair("xl/workbook.bin", "Excel (.xlsb)")}) {
        if (parts.contains(mark))
            throw otherFormat(format).about(QDir::toNativeSeparators(path));
    }
}

} // namespace

TableSource TableSource::ofText(const QString& text) {
    static const QRegularExpression html(R"(^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|table|body|meta)\b)",
                                         QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression xml(R"(^\s*<(\?xml|\w+[ >]))");
    static const QRegularExpression toml(R"(^ *(\[\[[\w.]+\]\]|\w+ *= *\[ *(\{.*)?) *$)",
                                         QRegularExpression::MultilineOption);
    static const QRegularExpression oldMbmap(R"(^@mbmap *= *(\d+))", QRegularExpression::MultilineOption);
    const QString plain = asPlainYaml(text).remove(QChar::ByteOrderMark);
    if (const auto version = oldMbmap.match(plain); version.hasMatch())
        return {{linesOf(plain)}, {}, {}, {{"mbmap", version.captured(1)}}};
    const bool isMarkdown = hasMarkdownTable(text) && !plain.trimmed().startsWith('{');
    for (const auto& [form, format] : {std::pair(&html, "HTML"), std::pair(&xml, "XML"), std::pair(&toml, "TOML")}) {
        if (!isMarkdown && plain.contains(*form))
            throw otherFormat(format);
    }
    if (const auto json = isMarkdown ? std::nullopt : parseMapJson(plain)) {
        requireKnownJson(*json);
        return {{linesOf(plain)}, {}, {}, *json};
    }
    if (isMarkdown || !isModbusYaml(plain))
        return {{{{}, isMarkdown ? markdownRows(text) : splitRows(text)}}, {}, {}};
    return {{linesOf(plain)}, plain, {}};
}

TableSource TableSource::ofFile(const QString& path, const QString& encoding) {
    refuseOtherFormats(path);
    if (path.endsWith(".jinja", Qt::CaseInsensitive))
        throw jinjaRefusal().about(QDir::toNativeSeparators(path));
    if (isWorkbook(path))
        return {readWorkbook(path), {}, {}};
    if (!encoding.isEmpty() && !isKnownEncoding(encoding))
        throw Error(Text::tr("“%1” is not an encoding that this computer knows.").arg(encoding));
    const QByteArray bytes = readFileBytes(path);
    const auto text = decodeTableText(bytes, encoding);
    if (!text)
        throw Ambiguity(encoding.isEmpty()
                            ? Text::tr("The file is not text in UTF-8, UTF-16 or GBK, or it is cut short.")
                            : Text::tr("The file is not text in %1.").arg(encoding),
                        Ambiguity::About::Encoding);
    try {
        TableSource source = ofText(*text);
        source.guessedEncoding = encoding.isEmpty() ? guessedEncodingOfTable(bytes) : QString();
        return source;
    } catch (const Error& error) {
        throw error.about(QDir::toNativeSeparators(path));
    }
}

} // namespace ferrule
