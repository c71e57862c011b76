#include "devices/project/point_list/point_list_table.h"

#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "core/text/encoding.h"
#include <QDir>
#include <QRegularExpression>

namespace ferrule {

namespace {

bool isOwnHeading(const QString& cell, PointField field) {
    return sameWord(cell, headingOf(field).in(Language::English)) ||
           sameWord(cell, headingOf(field).in(Language::Chinese));
}

qsizetype firstHeadings(const QList<TextRow>& rows) {
    for (qsizetype index = 0; index < rows.size(); ++index) {
        if (PointHeadings::of(rows[index], rows.value(index + 1)).isComplete())
            return index;
    }
    return -1;
}

void takeSheet(PointListTable& table, const QList<Sheet>& sheets) {
    // A hand-over workbook has other tables of channels before its point list.
    const auto rank = [](const Sheet& sheet) {
        const Text own = Text::tr("Point list");
        const bool isOwn = sheet.name == own.in(Language::English) || sheet.name == own.in(Language::Chinese);
        return firstHeadings(sheet.rows) >= 0 ? (isOwn ? 0 : 1) : sheet.rows.isEmpty() ? 3 : 2;
    };
    const auto chosen = std::ranges::min_element(sheets, std::less(), rank);
    for (auto sheet = sheets.begin(); sheet != sheets.end(); ++sheet) {
        if (sheet == chosen)
            table.rows = sheet->rows;
        else if (!sheet->rows.isEmpty())
            table.notices << Text::tr("The sheet “%1” is skipped.").arg(sheet->name);
    }
}

} // namespace

PointHeadings PointHeadings::of(const TextRow& row, const TextRow& below) {
    static const QRegularExpression channel(R"(^[AD][IO][ _-]?\d+$)", QRegularExpression::CaseInsensitiveOption);
    PointHeadings headings;
    QMap<PointField, QList<qsizetype>> claims;
    for (qsizetype index = 0; index < row.cells.size(); ++index) {
        if (const auto field = pointFieldOf(row.cells[index]))
            claims[*field] << index;
    }
    for (const auto& [field, candidates] : claims.asKeyValueRange()) {
        const auto rank = [&, own = field](qsizetype index) {
            return std::pair(own == PointField::Terminal &&
                                 channel.match(normalised(below.cells.value(index))).hasMatch(),
                             isOwnHeading(row.cells[index], own));
        };
        const qsizetype best = std::ranges::max(candidates, std::less(), rank);
        headings.columns.insert(field, best);
        for (const qsizetype other : std::as_const(candidates)) {
            if (other != best && rank(other) == rank(best))
                headings.twice = field;
            else if (other != best && field == PointField::Terminal && rank(best).first &&
                     !claims.contains(PointField::Cable))
                headings.columns.insert(PointField::Cable, other);
        }
    }
    const QList<qsizetype> taken = headings.columns.values();
    for (qsizetype index = 0; index < row.cells.size(); ++index) {
        if (!taken.contains(index) && !row.cells[index].isEmpty())
            headings.unknown << row.cells[index];
    }
    return headings;
}

PointListTable PointListTable::load(const QString& path, const QString& encoding) {
    PointListTable table{QDir::toNativeSeparators(path)};
    if (isWorkbook(path)) {
        takeSheet(table, readWorkbook(path, mostPointListRows));
        return table;
    }
    if (!encoding.isEmpty() && !isKnownEncoding(encoding))
        throw Error(Text::tr("“%1” is not an encoding that this computer knows.").arg(encoding));
    const QByteArray bytes = readFileBytes(path, largestPointList);
    try {
        const auto text = decodeTableText(bytes, encoding);
        if (!text)
            throw Error(encoding.isEmpty()
                            ? Text::tr("The file is not text in UTF-8, UTF-16 or GBK, or it is cut short.")
                            : Text::tr("The file is not text in %1.").arg(encoding));
        table.rows = splitRows(*text, mostPointListRows);
        table.separator = likeliestSeparator(*text);
        table.guessedEncoding = encoding.isEmpty() ? guessedEncodingOfTable(bytes) : QString();
        return table;
    } catch (const Error& error) {
        throw error.about(table.path);
    }
}

qsizetype PointListTable::headingRow() const {
    const qsizetype known = firstHeadings(rows);
    const auto wide = std::ranges::find_if(rows, [](const TextRow& row) {
        return QSet(row.cells.begin(), row.cells.end()).subtract({QString()}).size() > 1;
    });
    return known >= 0 ? known : wide == rows.end() ? 0 : wide - rows.begin();
}

PointColumns PointListTable::guessedColumns() const {
    const qsizetype row = headingRow();
    return PointHeadings::of(rows.value(row), rows.value(row + 1)).columns;
}

} // namespace ferrule
