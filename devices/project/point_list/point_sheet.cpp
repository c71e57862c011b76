#include "devices/project/point_list/point_sheet.h"

#include "core/files/csv_writer.h"
#include "core/input/typed_input.h"
#include "devices/project/point_list/written_numbers.h"
#include <QRegularExpression>

namespace ferrule {

namespace {

/// CSV guards text that looks like a formula with an apostrophe, and a spreadsheet keeps that when it saves.
QString unguarded(const QString& cell) {
    return cell.startsWith('\'') && looksLikeFormula(cell.mid(1)) ? cell.mid(1).trimmed() : cell;
}

/// A title is one cell, or one merged across the row. A total or a signature starts with its word.
bool isNoPoint(const TextRow& row, const PointCells& cells) {
    static const QRegularExpression footer(
        R"(^(合 ?计|总 ?计|小 ?计|编 ?制|制 ?表|设 ?计|审 ?核|校 ?对|批 ?准|日 ?期|注:|备注:|说明:|(sub)?total\b|(prepared|drawn|checked|approved)\b|date:))",
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression terminal(R"(^[a-z]+[ _-]?\d+$)", QRegularExpression::CaseInsensitiveOption);
    const auto first = std::ranges::find_if_not(row.cells, &QString::isEmpty);
    if (footer.match(normalised(*first)).hasMatch() &&
        !terminal.match(normalised(cells.value(PointField::Terminal))).hasMatch())
        return true;
    const bool isOfOneText = QSet(row.cells.begin(), row.cells.end()).subtract({QString()}).size() == 1;
    const bool isOfOneCell = row.cells.count(QString()) == row.cells.size() - 1;
    return isOfOneText && !(isOfOneCell && !(cells.value(PointField::Module) + cells.value(PointField::Station) +
                                             cells.value(PointField::Terminal))
                                                .isEmpty());
}

/// "1#", "#1" and "1号站" are station 1.
void tidyStation(PointCells& cells) {
    static const QRegularExpression station(R"(^(?:#|No\.)? ?(\d+) ?(?:#|号|[#号]?站)?$)",
                                            QRegularExpression::CaseInsensitiveOption);
    if (const auto match = station.match(normalised(cells.value(PointField::Station))); match.hasMatch())
        cells[PointField::Station] = match.captured(1);
}

/// "0~1.6", "-50-150 °C" and "±10" give both ends, and perhaps the unit. Anything else is left for its row to refuse.
void splitRange(PointSheet::Line& line) {
    static const QString number = R"([+-]?\d[\d.,]*?(?:[eE][+-]?\d+)?)";
    // A unit starts with no sign of a number or a range.
    static const QString word = R"((?![eE][+-]?\d|/ ?\d)[^\d ~.,+-][^~]*?)";
    static const QRegularExpression ends(
        QString(R"(^(?:(%1) ?(%2)?? ?(?:~|〜|-|—+|…+|\.{2,3}|to|至|到) ?(%1)|±(%1)) ?(%2)?$)").arg(number, word));
    // Letter case matters only for milli and mega.
    const auto isSameUnit = [](const QString& left, const QString& right) {
        return sameWord(left, right) && left.startsWith('m') == normalised(right).startsWith('m');
    };
    PointCells& cells = line.cells;
    if (!cells.contains(PointField::Range))
        return;
    const QString typed = normalised(cells.take(PointField::Range));
    if (!(cells.value(PointField::RangeLow) + cells.value(PointField::RangeHigh)).isEmpty())
        return;
    const auto match = ends.match(typed);
    const QString firstUnit = match.captured(2).trimmed();
    const QString both = match.captured(4);
    const QString unit = match.hasCaptured(5) ? match.captured(5).trimmed() : firstUnit;
    const bool isRange = match.hasMatch() && (firstUnit.isEmpty() || isSameUnit(firstUnit, unit));
    cells[PointField::RangeLow] = both.isEmpty() ? match.captured(1) : '-' + both;
    cells[PointField::RangeHigh] = isRange ? match.captured(3) + both : typed;
    if (!unit.isEmpty() && cells.value(PointField::Unit).isEmpty())
        cells[PointField::Unit] = unit;
    else if (!unit.isEmpty() && !isSameUnit(unit, cells[PointField::Unit]))
        line.problem = Text::tr("The range is in %1, but the unit is %2.").arg(unit, cells[PointField::Unit]);
}

void readLines(PointSheet& sheet, const PointListTable& table, const std::optional<PointColumns>& chosen) {
    PointColumns columns;
    QStringList unknown;
    const qsizetype first = table.headingRow();
    for (qsizetype index = first; index < table.rows.size(); ++index) {
        const TextRow& row = table.rows[index];
        // A point may be called "CH" too, so a row with a digit in its terminal is never a row of headings.
        const bool isPoint = std::ranges::any_of(row.cells.value(columns.value(PointField::Terminal, -1)),
                                                 [](QChar c) { return c.isDigit(); });
        const PointHeadings headings = isPoint ? PointHeadings() : PointHeadings::of(row, table.rows.value(index + 1));
        if (chosen && (index == first || headings.isComplete())) {
            columns = *chosen;
        } else if (headings.isComplete()) {
            if (headings.twice)
                throw Error(Text::tr("Line %1: %2")
                                .arg(row.line, Text::tr("Two columns could be “%1”. Choose one, or rename the other.")
                                                   .arg(headingOf(*headings.twice))));
            // Headings in two languages may stand in two rows.
            const PointColumns above = sheet.lines.isEmpty() ? columns : PointColumns();
            columns = headings.columns;
            for (const auto& [field, column] : above.asKeyValueRange()) {
                if (!columns.contains(field) && std::ranges::count(std::as_const(columns), column) == 0)
                    columns.insert(field, column);
            }
            unknown += above.isEmpty() ? headings.unknown : QStringList();
        } else if (!columns.isEmpty()) {
            PointSheet::Line& line = sheet.lines.emplace_back(PointSheet::Line{row.line});
            for (const auto& [field, column] : columns.asKeyValueRange())
                line.cells.insert(field, table.separator.isNull() ? row.cells.value(column)
                                                                  : unguarded(row.cells.value(column)));
            if (isNoPoint(row, line.cells))
                line.cells.clear();
            tidyStation(line.cells);
            splitRange(line);
        }
    }
    if (!columns.contains(PointField::Terminal))
        throw Error(chosen ? Text::tr("Choose the column that holds the terminal, such as AI0.")
                           : Text::tr("No row of headings was found. A point list needs “Terminal” or “端子”, and "
                                      "columns such as “Station” and “Name”."));
    unknown.removeDuplicates();
    if (!unknown.isEmpty())
        sheet.notices << Text::tr("These columns are skipped: %1.").arg(unknown.join(", "));
}

void readNumbers(PointSheet& sheet, const PointListTable& table) {
    WrittenNumbers numbers(table.separator, table.guessedColumns().contains(PointField::ByteOrder));
    for (const PointSheet::Line& line : std::as_const(sheet.lines)) {
        for (const auto& [field, cell] : line.cells.asKeyValueRange()) {
            if (holdsNumbers(field))
                numbers.see(cell);
        }
    }
    for (PointSheet::Line& line : sheet.lines) {
        for (auto [field, cell] : line.cells.asKeyValueRange()) {
            try {
                cell = holdsNumbers(field) ? numbers.plain(cell) : cell;
            } catch (const Error& error) {
                line.problem = Text::tr("%1: %2").arg(headingOf(field), error.text());
            }
        }
    }
    if (const Text notice = numbers.notice(); !notice.isEmpty())
        sheet.notices << notice;
}

} // namespace

PointSheet PointSheet::of(const PointListTable& table, const std::optional<PointColumns>& chosen) {
    PointSheet sheet{{}, table.notices};
    try {
        readLines(sheet, table, chosen);
        if (sheet.lines.isEmpty())
            throw Error(Text::tr("There are no points under the headings."));
    } catch (const Error& error) {
        throw error.about(table.path);
    }
    readNumbers(sheet, table);
    return sheet;
}

} // namespace ferrule
