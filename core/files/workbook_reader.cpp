#include "core/error.h"
#include "core/files/workbook.h"
#include "core/files/zip_archive.h"

#include <QDate>
#include <QDir>
#include <QFile>
#include <QRect>
#include <QRegularExpression>
#include <QXmlStreamReader>
#include <cmath>

namespace ferrule {

namespace {

Error damagedWorkbook() {
    return Error(Text::tr("The file is not an .xlsx workbook, or it is damaged."));
}

/// The parts of a package, within one limit for all.
class Package {
public:
    explicit Package(const QString& path) : m_zip(path) {}

    [[nodiscard]] bool has(const QString& name) const { return m_zip.has(name); }

    /// Calls `visit` at the start of each element, which it may read to its end.
    void scan(const QString& name, const std::function<void(QXmlStreamReader&)>& visit) {
        QXmlStreamReader xml(unpack(name));
        for (int depth = 0; !xml.atEnd();) {
            constexpr int deepest = 64;
            if (xml.readNext() == QXmlStreamReader::DTD || depth > deepest)
                throw damagedWorkbook();
            if (xml.isStartElement()) {
                ++depth;
                visit(xml);
            }
            depth -= xml.isEndElement() ? 1 : 0;
        }
        if (xml.hasError())
            throw damagedWorkbook();
    }

private:
    QByteArray unpack(const QString& name) {
        const auto bytes = m_zip.read(name, m_room);
        if (!bytes)
            throw damagedWorkbook();
        m_room -= bytes->size();
        if (m_room < 0)
            throw Error(Text::tr("Unpacked, the workbook is larger than the limit of %1 MB.")
                            .arg(largestUnpackedWorkbook >> 20));
        return *bytes;
    }

    ZipArchive m_zip;
    qint64 m_room = largestUnpackedWorkbook;
};

QString attributeOf(const QXmlStreamReader& xml, QStringView name) {
    for (const QXmlStreamAttribute& attribute : xml.attributes()) {
        if (attribute.name() == name)
            return attribute.value().toString();
    }
    return {};
}

QString unescapedCell(QString text) {
    static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        plain += text.mid(done, match.capturedStart() - done) + QChar(match.captured(1).toUShort(nullptr, 16));
        done = match.capturedEnd();
    }
    text = plain + text.mid(done);
    return text.replace("\r\n", "\n").trimmed();
}

/// Of a string with runs of several formats. Phonetic guides are no part of it.
QString richText(QXmlStreamReader& xml, bool isInRun = false) {
    QString text;
    while (xml.readNextStartElement()) {
        if (xml.name() == u"t")
            text += xml.readElementText();
        else if (xml.name() == u"r" && !isInRun)
            text += richText(xml, true);
        else
            xml.skipCurrentElement();
    }
    return text;
}

/// "B3" is column 2 of row 3.
QPoint placeOfCell(const QString& reference) {
    static const QRegularExpression form(R"(^([A-Z]{1,3})(\d{1,7})$)");
    const QRegularExpressionMatch match = form.match(reference);
    if (!match.hasMatch())
        throw damagedWorkbook();
    int column = 0;
    for (const QChar letter : match.captured(1))
        column = column * 26 + letter.unicode() - u'A' + 1;
    return {column, match.captured(2).toInt()};
}

/// What the cells of all sheets refer to.
struct SharedParts {
    QStringList strings;
    /// The number format of each style.
    QStringList formats;
};

QStringList formatsOfStyles(Package& package, const QString& part) {
    QMap<int, QString> codes{{9, "0%"}, {10, "0.00%"}};
    // The built-in dates and times, with those of East Asian versions.
    for (const auto& [first, last] : {std::pair(14, 22), std::pair(27, 36), std::pair(45, 47), std::pair(50, 58)}) {
        for (int id = first; id <= last; ++id)
            codes.insert(id, "y");
    }
    QStringList formats;
    package.scan(part, [&](QXmlStreamReader& xml) {
        if (xml.name() == u"numFmt")
            codes.insert(attributeOf(xml, u"numFmtId").toInt(), attributeOf(xml, u"formatCode"));
        for (const bool isOfCells = xml.name() == u"cellXfs"; isOfCells && xml.readNextStartElement();
             xml.skipCurrentElement())
            formats << codes.value(attributeOf(xml, u"numFmtId").toInt());
    });
    return formats;
}

/// As the sheet shows it, where the bare number would mean something else.
QString numberInFormat(double number, const QString& format) {
    static const QRegularExpression literals(R"("[^"]*"|\[[^\]]*\]|[\\_].|General)",
                                             QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression dateLetters("[ymdh]", QRegularExpression::CaseInsensitiveOption);
    const QString code = QString(format).remove(literals);
    const auto digits = [](double shown) { return formatNumber(QString::number(shown, 'g', 15).toDouble()); };
    if (code.contains(dateLetters) && number >= 0 && number < 3e6)
        return QDate(1899, 12, 30).addDays(static_cast<qint64>(number)).toString(Qt::ISODate);
    if (code.contains('%'))
        return digits(number * 100) + '%';
    return code.count('0') == code.size() && number >= 0 && number == std::floor(number)
               ? digits(number).rightJustified(code.size(), '0')
               : digits(number);
}

QString cellText(QXmlStreamReader& xml, const SharedParts& shared) {
    const QString format = shared.formats.value(attributeOf(xml, u"s").toInt());
    const QString type = attributeOf(xml, u"t");
    std::optional<QString> value;
    bool isFormula = false;
    while (xml.readNextStartElement()) {
        isFormula = isFormula || xml.name() == u"f";
        if (xml.name() == u"v" || xml.name() == u"is")
            value = xml.name() == u"v" ? xml.readElementText() : richText(xml);
        else
            xml.skipCurrentElement();
    }
    // A formula that no spreadsheet has worked out yet must not pass for an empty cell.
    if (value.value_or(QString()).isEmpty())
        return isFormula && type != "str" ? "#N/A" : QString();
    bool isNumber = false;
    const double number = value->toDouble(&isNumber);
    if (type == "s" && (!isNumber || number < 0 || number >= static_cast<double>(shared.strings.size())))
        throw damagedWorkbook();
    if (type == "s")
        return shared.strings[static_cast<qsizetype>(number)];
    if (type == "b")
        return number != 0 ? "TRUE" : "FALSE";
    return isNumber && (type.isEmpty() || type == "n") ? numberInFormat(number, format) : unescapedCell(*value);
}

QList<TextRow> sheetRows(Package& package, const QString& part, const SharedParts& shared, qsizetype mostRows) {
    QMap<int, QStringList> cells;
    qsizetype filled = 0;
    const auto put = [&](QPoint place, const QString& text) {
        QStringList& row = cells[place.y()];
        if (cells.size() > mostRows || place.x() > mostTableColumns || ++filled > 2 * mostTableRows * mostTableColumns)
            throw oversizedTable(mostRows);
        row.resize(std::max<qsizetype>(row.size(), place.x()));
        row[place.x() - 1] = text;
    };
    QPoint place;
    package.scan(part, [&](QXmlStreamReader& xml) {
        if (xml.name() == u"row") {
            place = {0,
                     attributeOf(xml, u"r").isEmpty() ? place.y() + 1 : placeOfCell('A' + attributeOf(xml, u"r")).y()};
        } else if (xml.name() == u"c") {
            place = attributeOf(xml, u"r").isEmpty() ? place + QPoint(1, 0) : placeOfCell(attributeOf(xml, u"r"));
            if (const QString text = cellText(xml, shared); !text.isEmpty())
                put(place, text);
        } else if (const QString merged = xml.name() == u"mergeCell" ? attributeOf(xml, u"ref") : QString();
                   merged.contains(':')) {
            const QRect area(placeOfCell(merged.section(':', 0, 0)), placeOfCell(merged.section(':', 1)));
            const QString text = cells.value(area.top()).value(area.left() - 1);
            for (auto row = cells.lowerBound(area.top());
                 !text.isEmpty() && row != cells.end() && row.key() <= area.bottom(); ++row) {
                for (int column = area.left(); column <= std::min<int>(area.right(), mostTableColumns); ++column)
                    put({column, row.key()}, text);
            }
        }
    });
    QList<TextRow> rows;
    for (const auto& [line, row] : cells.asKeyValueRange())
        rows << TextRow{line, row};
    return rows;
}

QList<Sheet> sheetsIn(const QString& path, qsizetype mostRows) {
    Package package(path);
    if (package.has("content.xml"))
        throw Error(Text::tr("This is an OpenDocument file. Save it as .xlsx or CSV."));
    QMap<QString, QString> parts;
    SharedParts shared;
    QString sharedPart;
    QString stylePart;
    package.scan("xl/_rels/workbook.xml.rels", [&](QXmlStreamReader& xml) {
        const QString target = attributeOf(xml, u"Target");
        const QString part = target.startsWith('/') ? target.mid(1) : "xl/" + target;
        if (attributeOf(xml, u"Type").endsWith("/sharedStrings"))
            sharedPart = part;
        else if (attributeOf(xml, u"Type").endsWith("/styles"))
            stylePart = part;
        else if (attributeOf(xml, u"Type").endsWith("/worksheet"))
            parts.insert(attributeOf(xml, u"Id"), part);
    });
    if (!sharedPart.isEmpty()) {
        package.scan(sharedPart, [&](QXmlStreamReader& xml) {
            if (xml.name() == u"si")
                shared.strings << unescapedCell(richText(xml));
        });
    }
    if (!stylePart.isEmpty())
        shared.formats = formatsOfStyles(package, stylePart);
    QList<Sheet> sheets;
    package.scan("xl/workbook.xml", [&](QXmlStreamReader& xml) {
        if (xml.name() == u"sheet" && parts.contains(attributeOf(xml, u"id")) &&
            !attributeOf(xml, u"state").contains("idden"))
            sheets << Sheet{attributeOf(xml, u"name"),
                            sheetRows(package, parts.take(attributeOf(xml, u"id")), shared, mostRows)};
    });
    return sheets;
}

} // namespace

bool isWorkbook(const QString& path) {
    QFile file(path);
    const QByteArray start = file.open(QIODevice::ReadOnly) ? file.read(4) : QByteArray();
    if (start == QByteArray::fromHex("D0CF11E0"))
        throw Error(
            Text::tr("This is an .xls workbook, or it has a password. Save it as .xlsx or CSV, with no password."))
            .about(QDir::toNativeSeparators(path));
    return start == QByteArray::fromHex("504B0304");
}

QList<Sheet> readWorkbook(const QString& path, qsizetype mostRows) {
    try {
        if (QFile(path).size() > largestWorkbook)
            throw Error(Text::tr("The file is larger than the limit of %1 MB.").arg(largestWorkbook >> 20));
        return sheetsIn(path, mostRows);
    } catch (const Error& error) {
        throw error.about(QDir::toNativeSeparators(path));
    }
}

} // namespace ferrule
