#include "devices/model/import/table_blocks.h"

#include "devices/model/import/table_address.h"
#include "devices/model/import/type_words.h"
#include "devices/model/import/vocabulary.h"

namespace ferrule {

namespace {

/// A merged cell's text is in each cell that it covers.
QStringList distinctCells(QStringList cells) {
    cells.removeAll(QString());
    cells.removeDuplicates();
    return cells;
}

bool hasAddress(const QStringList& cells) {
    return std::ranges::any_of(cells, isAddress);
}

qsizetype knownHeadingsIn(const QStringList& cells) {
    return std::ranges::count_if(cells, [](const QString& cell) { return fieldOfHeading(cell).has_value(); });
}

bool isFootnote(const QString& text) {
    static const QRegularExpression form = wordPattern(R"(^[\s*>(]*(notes?\b|备?注|说明))");
    return text.contains(form);
}

class TableSplitter {
public:
    TableSplitter(const QList<TextRow>& rows, const QString& title, ImportNotes& notes)
        : m_rows(rows), m_notes(notes), m_sheetTitle(TableTitle::of(title)), m_title(m_sheetTitle) {}

    QList<TableBlock> find() {
        for (qsizetype index = 0; index < m_rows.size(); ++index) {
            const TextRow& row = m_rows[index];
            const QStringList cells = distinctCells(row.cells);
            const bool isComment = row.cells.first().startsWith('#') && row.cells.first() != "#";
            const bool isValues = hasAddress(cells);
            // A row whose address cannot be read is kept here, so that it is reported as left out.
            const bool fillsTable = cells.size() > 1 && isUnderHeadings() &&
                                    row.cells.size() * 2 >= distinctCells(m_blocks.constLast().headings).size();
            if (!isValues && isHeadingRow(index, cells))
                takeHeadings(row);
            else if (!isComment &&
                     (isValues ? cells.size() > 1 || isUnderHeadings()
                               : fillsTable && !m_isAfterTitle && !TableTitle::of(row.cells.first()).table))
                addRow(row);
            else
                takeTitle(row.line, cells.join(' '));
        }
        m_blocks.removeIf([](const TableBlock& block) { return block.rows.isEmpty(); });
        // A note on the word order or a factor often comes last.
        for (TableBlock& block : m_blocks) {
            for (TableBlock::Row& row : block.rows) {
                row.title.order = row.title.order ? row.title.order : m_titlesSinceLastRow.order;
                row.title.hintsAtFactor = row.title.hintsAtFactor || m_titlesSinceLastRow.hintsAtFactor;
            }
        }
        return m_blocks;
    }

private:
    [[nodiscard]] bool isUnderHeadings() const { return !m_blocks.isEmpty() && m_blocks.constLast().headingLine > 0; }

    [[nodiscard]] bool isHeadingRow(qsizetype index, const QStringList& cells) const {
        // "只读" can be a heading, but in a row that also has a data type it is that row's access.
        const bool hasType = std::ranges::any_of(cells, [](const QString& cell) {
            return !fieldOfHeading(cell) && (typeOfWord(cell) || tableOfWord(cell));
        });
        const qsizetype known = knownHeadingsIn(cells);
        if (cells.size() < 2 || (hasType && known < 3))
            return false;
        const bool comesFirst = m_blocks.isEmpty() || m_isAfterTitle || m_blocks.constLast().rows.isEmpty();
        const QStringList next = m_rows.value(index + 1).cells;
        return (known >= 2 && known * 3 >= cells.size()) ||
               (comesFirst && hasAddress(next) && 2 * m_rows[index].cells.size() >= next.size()) ||
               (comesFirst && known == 1 && knownHeadingsIn(next) >= 2);
    }

    void takeHeadings(const TextRow& row) {
        QStringList headings = row.cells;
        if (headings.constFirst().startsWith('#') && headings.constFirst() != "#")
            headings.first() = headings.constFirst().mid(1).trimmed();
        const bool isSecondRow = !m_blocks.isEmpty() && m_blocks.constLast().rows.isEmpty() && !m_isAfterTitle;
        const QStringList above = isSecondRow ? m_blocks.takeLast().headings : QStringList();
        headings.resize(std::max(headings.size(), above.size()));
        for (qsizetype column = 0; column < above.size(); ++column) {
            // "Address" over "hex" is one heading.
            const QString both = above[column] + ' ' + headings[column];
            if (headings[column].isEmpty() || (!fieldOfHeading(headings[column]) && fieldOfHeading(both)))
                headings[column] = both.trimmed();
        }
        // A new title cancels the previous one, unless the same headings are only repeated, as on a new page.
        if (m_isAfterTitle && (m_blocks.isEmpty() || m_blocks.constLast().headings != headings))
            m_title =
                TableTitle{m_sheetTitle.table, m_sheetTitle.permission, m_title.order}.followedBy(m_titlesSinceLastRow);
        m_isAfterTitle = false;
        // With the same headings it is the same table, whose columns are judged together.
        if (m_blocks.isEmpty() || m_blocks.constLast().headings != headings)
            m_blocks << TableBlock{row.line, headings, {}, headings.size()};
    }

    void takeTitle(int line, const QString& text) {
        const TableTitle title = TableTitle::of(text);
        // A title's write permission applies only to its own section.
        if (!m_isAfterTitle && !m_blocks.isEmpty() && !m_blocks.constLast().rows.isEmpty() &&
            m_title.permission != Permission::Read)
            m_title.permission.reset();
        if (title.hintsAtFactor && !m_blocks.isEmpty() && isFootnote(text)) {
            for (TableBlock::Row& row : m_blocks.last().rows)
                row.title.hintsAtFactor = true;
        }
        m_title = m_title.followedBy(title);
        m_titlesSinceLastRow = m_titlesSinceLastRow.followedBy(title);
        m_isAfterTitle = true;
        if (!title.hasInformation())
            m_notes.add(ImportNotes::Kind::Ignored, Text::tr("A title or a remark; ignored."), line);
    }

    void addRow(const TextRow& row) {
        if (m_blocks.isEmpty())
            m_blocks << TableBlock();
        m_blocks.last().rows << TableBlock::Row{row.line, row.cells, m_title};
        m_blocks.last().width = std::max(m_blocks.constLast().width, row.cells.size());
        m_isAfterTitle = false;
        m_titlesSinceLastRow = {};
    }

    const QList<TextRow>& m_rows;
    ImportNotes& m_notes;
    TableTitle m_sheetTitle;
    TableTitle m_title;
    TableTitle m_titlesSinceLastRow;
    bool m_isAfterTitle = false;
    QList<TableBlock> m_blocks;
};

} // namespace

QList<TableBlock> blocksIn(const QList<TextRow>& rows, const QString& title, ImportNotes& notes) {
    return TableSplitter(rows, title, notes).find();
}

} // namespace ferrule
