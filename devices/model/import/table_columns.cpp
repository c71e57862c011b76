#include "devices/model/import/table_columns.h"

#include "devices/model/import/cell_meanings.h"
#include "devices/model/import/row_remarks.h"
#include "devices/model/import/table_address.h"
#include "devices/model/import/type_words.h"
#include "devices/model/import/vocabulary.h"

namespace ferrule {

namespace {

/// The sampled rows are spread evenly over a long table.
constexpr qsizetype mostSampledRows = 200;
constexpr double shareUnderHeading = 0.5;
constexpr double shareWithoutHeading = 0.8;

bool looksLike(TableField field, const QString& cell, const QString& heading) {
    static const QRegularExpression counted =
        wordPattern(R"(^\d{1,4}(\.0)?\s*(个?字节?|bytes?|b|words?|w|reg(ister)?s?|个?寄存器|bits?|位)?$)");
    static const QRegularExpression bits =
        wordPattern(R"(^(?!16$|32$|64$)(bits?|b|d)?\s*\d{1,2}(\s*(-|~|\.\.|:)\s*(bit|b|d)?\d{1,2})?$)");
    switch (field) {
    case TableField::Address:
    case TableField::PlcAddress:
        return isAddress(cell);
    case TableField::Table:
        return tableOfWord(cell).has_value();
    case TableField::Type:
        return typeOfWord(cell).has_value();
    case TableField::Access:
        return permissionOfWord(cell, heading).has_value();
    case TableField::Functions:
        return !functionsInCell(cell).isEmpty() && (fieldOfHeading(heading) == field || holdsOnlyFunctions(cell));
    case TableField::Order:
        return orderOfWord(cell).has_value();
    case TableField::Count:
        return counted.match(normalised(cell)).hasMatch();
    case TableField::Bit:
        return bits.match(normalised(cell)).hasMatch();
    case TableField::Decimals:
        return factorOfDecimals(cell).has_value();
    case TableField::Unit:
        return isKnownUnit(cell);
    case TableField::Range:
        return rangeInCell(cell) || !choicesInCell(cell).isEmpty();
    case TableField::Scale:
        return factorOfCell(cell).has_value();
    default:
        return std::ranges::any_of(cell, [](QChar character) { return character.isLetter(); });
    }
}

class ColumnFinder {
public:
    ColumnFinder(TableBlock& block, const ImportOptions& options) : m_block(block), m_options(options) {}

    TableColumns find() {
        realignShiftedRows();
        fillDittos();
        m_columns.fields.resize(m_block.width);
        sample();
        for (const auto& [field, column] : m_options.columns.asKeyValueRange()) {
            if (column >= m_columns.fields.size())
                m_columns.fields.resize(column + 1);
            if (column >= 0)
                m_columns.fields[column] = field;
        }
        findAddresses();
        for (const auto meaningOf : {&fieldOfHeading, &fieldHintedBy}) {
            for (int column = 0; column < m_block.width; ++column)
                takeByHeading(column, meaningOf(heading(column)), meaningOf == &fieldOfHeading);
        }
        for (int column = 0; column < m_block.width; ++column)
            takeByContent(column);
        chooseNameColumn();
        for (int column = 0; column < m_block.width; ++column)
            takeIfItMentionsFactors(column);
        return m_columns;
    }

private:
    [[nodiscard]] QString heading(int column) const { return m_block.headings.value(column); }
    [[nodiscard]] bool isUnassigned(int column) const {
        return !m_columns.fields.at(column) && column != m_secondAddressColumn && !isDefaultsHeading(heading(column));
    }
    [[nodiscard]] bool needsColumn(TableField field) const {
        const bool takesSeveral = field == TableField::Name || field == TableField::Note ||
                                  field == TableField::Range || field == TableField::Functions;
        return !m_options.columns.contains(field) && (takesSeveral || !m_columns.has(field));
    }

    /// In some rows a channel's name takes a cell of its own, which shifts the other cells to the right.
    void realignShiftedRows() {
        const auto column = static_cast<int>(std::ranges::find(m_block.headings, TableField::Table, fieldOfHeading) -
                                             m_block.headings.begin());
        for (TableBlock::Row& row : m_block.rows) {
            if (column > 0 && column < m_block.headings.size() && !tableOfWord(row.cells.value(column)) &&
                tableOfWord(row.cells.value(column + 1)))
                row.cells[column - 1] += '\n' + row.cells.takeAt(column);
        }
    }

    void fillDittos() {
        // One huge cell would otherwise be read again for every row.
        constexpr qsizetype longestCopy = 1000;
        for (qsizetype row = 1; row < m_block.rows.size(); ++row) {
            QStringList& cells = m_block.rows[row].cells;
            for (qsizetype column = 0; column < cells.size(); ++column) {
                if (isDitto(cells.at(column)))
                    cells[column] = m_block.rows.at(row - 1).cells.value(column).left(longestCopy);
            }
        }
    }

    void sample() {
        m_cells.resize(m_block.width);
        const qsizetype step = m_block.rows.size() / mostSampledRows + 1;
        for (qsizetype row = 0; row < m_block.rows.size(); row += step, ++m_sampled) {
            const QStringList& cells = m_block.rows.at(row).cells;
            for (qsizetype column = 0; column < cells.size(); ++column) {
                if (!isBlankCell(cells[column]))
                    m_cells[column] << cells[column];
            }
        }
    }

    /// The share of the column's non-blank cells that look like the field.
    [[nodiscard]] double shareThatLooksLike(TableField field, int column) const {
        const QStringList& cells = m_cells.at(column);
        const auto fitting =
            std::ranges::count_if(cells, [&](const QString& cell) { return looksLike(field, cell, heading(column)); });
        return cells.isEmpty() ? 0 : static_cast<double>(fitting) / static_cast<double>(cells.size());
    }

    [[nodiscard]] qsizetype distinctIn(int column) const {
        return QSet<QString>(m_cells.at(column).begin(), m_cells.at(column).end()).size();
    }

    /// Whether in most rows the first column, read in `radix`, equals `expected` of the second.
    [[nodiscard]] bool columnsAgree(int first, int second, Radix radix,
                                    const std::function<std::optional<int>(const QString&)>& expected) const {
        qsizetype balance = 0;
        for (const TableBlock::Row& row : m_block.rows.mid(0, mostSampledRows)) {
            if (const QString own = row.cells.value(first), other = row.cells.value(second);
                isAddress(own) && isAddress(other))
                balance += numberIn(own, radix) && numberIn(own, radix) == expected(other) ? 1 : -3;
        }
        return balance > 0;
    }

    /// If two columns give the same addresses, that shows the notation and base of each.
    bool takeAddressPair(int wire, int other) {
        const auto isHeadedAsAddress = [this](int column) {
            const auto field = fieldOfHeading(heading(column));
            return field == TableField::Address || field == TableField::PlcAddress || field == TableField::Offset ||
                   fieldHintedBy(heading(column)) == TableField::Address;
        };
        // Channel numbers may be one more or less than the addresses by chance.
        const bool takesShortNumbers = isHeadedAsAddress(wire) == isHeadedAsAddress(other);
        const auto fromPlc = [&](const QString& cell) {
            const qsizetype digits = firstNumberOf(cell).size();
            const auto number = numberIn(cell, Radix::Decimal);
            return number && (digits >= 5 || takesShortNumbers)
                       ? std::optional(*number % (digits >= 6 ? 100'000 : 10'000) - 1)
                       : std::nullopt;
        };
        for (const Radix radix : {Radix::Decimal, Radix::Hex}) {
            const bool isPlc = columnsAgree(wire, other, radix, fromPlc);
            if (!isPlc && (radix == Radix::Hex || !columnsAgree(wire, other, radix, [](const QString& cell) {
                               return numberIn(cell, Radix::Hex);
                           })))
                continue;
            m_columns.fields[wire] = TableField::Address;
            m_columns.fields[other] = isPlc ? std::optional(TableField::PlcAddress) : std::nullopt;
            m_secondAddressColumn = other;
            m_columns.notation = Notation::Wire;
            m_columns.radix = radix;
            return true;
        }
        return false;
    }

    /// The columns that may hold addresses. Those with such a heading come first, then those of mostly distinct
    /// numbers.
    [[nodiscard]] QList<int> addressCandidates(bool& isByHeading) const {
        QList<std::pair<int, int>> ranked;
        for (int column = 0; column < m_block.width; ++column) {
            const auto field = fieldOfHeading(heading(column));
            const bool isNamed = field == TableField::Address || field == TableField::PlcAddress;
            const bool isHinted = isNamed || (!field && fieldHintedBy(heading(column)) == TableField::Address);
            const bool mayBe = (!field || field == TableField::Offset || field == TableField::Name) &&
                               !isRowNumberHeading(heading(column)) &&
                               fieldHintedBy(heading(column)).value_or(TableField::Address) == TableField::Address &&
                               4 * distinctIn(column) >= 3 * m_sampled;
            if (isUnassigned(column) && (isHinted || mayBe) &&
                shareThatLooksLike(TableField::Address, column) >=
                    (isHinted ? shareUnderHeading / 2 : shareWithoutHeading))
                ranked.emplace_back(field == TableField::Address ? 0 : isHinted ? 1 : 2, column);
        }
        std::ranges::sort(ranked);
        isByHeading = !ranked.isEmpty() && ranked.constFirst().first < 2;
        QList<int> columns;
        for (const auto& [rank, column] : std::as_const(ranked))
            columns << column;
        return columns;
    }

    void findAddresses() {
        static const QRegularExpression hexHeading = wordPattern("hex|十六进制|16进制|\\(h\\)");
        static const QRegularExpression decimalHeading = wordPattern("\\bdec|十进制|10进制");
        bool isByHeading = false;
        const QList<int> candidates =
            m_columns.hasAddresses() ? QList<int>() : addressCandidates(isByHeading).mid(0, 4);
        for (const int other : candidates.mid(1)) {
            if (takeAddressPair(candidates.first(), other) || takeAddressPair(other, candidates.first()))
                break;
        }
        if (!candidates.isEmpty() && !m_columns.hasAddresses())
            takeAddress(candidates, isByHeading);
        else if (!isByHeading && !candidates.isEmpty())
            warnAboutAddressColumn(m_columns.of(TableField::Address));
        for (const int column : candidates) {
            if (isUnassigned(column) && fieldOfHeading(heading(column)) == TableField::PlcAddress &&
                needsColumn(TableField::PlcAddress))
                m_columns.fields[column] = TableField::PlcAddress;
        }
        const QString taken = normalised(heading(m_columns.of(TableField::Address)));
        if (!m_columns.radix && (taken.contains(hexHeading) || taken.contains(decimalHeading)))
            m_columns.radix = taken.contains(hexHeading) ? Radix::Hex : Radix::Decimal;
        if (m_columns.has(TableField::Address) && m_columns.has(TableField::PlcAddress))
            m_columns.notation = Notation::Wire;
        else if (matchKey(taken).endsWith("0based") || matchKey(taken).endsWith("1based"))
            m_columns.notation = matchKey(taken).endsWith("0based") ? Notation::Wire : Notation::Plc;
    }

    void takeAddress(const QList<int>& candidates, bool isByHeading) {
        const int column = candidates.first();
        const TableField field =
            fieldOfHeading(heading(column)) == TableField::PlcAddress ? TableField::PlcAddress : TableField::Address;
        if (!needsColumn(field))
            return;
        m_columns.fields[column] = field;
        const bool hasOtherCandidate =
            candidates.size() > 1 && (fieldOfHeading(heading(candidates[1])) == TableField::Address ||
                                      fieldHintedBy(heading(candidates[1])) == TableField::Address);
        if (!isByHeading || hasOtherCandidate)
            warnAboutAddressColumn(column);
    }

    void warnAboutAddressColumn(int column) {
        m_columns.warnings[TableField::Address] =
            Text::tr("Column %1 is assumed to hold the addresses. If that is wrong, choose another (on the command "
                     "line, --column address=N).")
                .arg(columnInWords(m_block, column));
    }

    /// Offsets from a base address rise from row to row. Two or three offsets of values may do so by chance.
    [[nodiscard]] bool isRising(int column) const {
        const QStringList& cells = m_cells.at(column);
        const auto doesNotRise = [](const QString& first, const QString& second) {
            return numberIn(first, Radix::Hex) >= numberIn(second, Radix::Hex);
        };
        return cells.size() > (numberIn(cells.value(0), Radix::Hex) == 0 ? 1 : 3) &&
               std::ranges::all_of(cells, isAddress) && std::ranges::adjacent_find(cells, doesNotRise) == cells.end();
    }

    [[nodiscard]] bool holdsSmallIntegers(int column) const {
        static const QRegularExpression small("^-?[0-6]$");
        const QStringList& cells = m_cells.at(column);
        return cells.filter(small).size() == cells.size() && cells.count("1") < cells.size();
    }

    void takeByHeading(int column, std::optional<TableField> field, bool isExact) {
        using enum TableField;
        if (!field || !isUnassigned(column) || field == Address || field == PlcAddress)
            return;
        // Vendors head either of these "type", and call the function codes "function".
        if ((field == Type || field == Table) && shareThatLooksLike(Type, column) != shareThatLooksLike(Table, column))
            field = shareThatLooksLike(Type, column) > shareThatLooksLike(Table, column) ? Type : Table;
        if (field == Name && QStringList{"function", "功能"}.contains(matchKey(heading(column))) &&
            shareThatLooksLike(Functions, column) >= shareWithoutHeading)
            field = Functions;
        if ((field == Offset && isRising(column)) || (field == Name && isRowNumberHeading(heading(column)) &&
                                                      shareThatLooksLike(Name, column) < shareUnderHeading))
            return;
        if (field == Scale && needsColumn(Scale) && holdsSmallIntegers(column))
            m_columns.warnings[Scale] =
                Text::tr("Column %1 could hold factors, decimal places or powers of ten. Factors are assumed.")
                    .arg(columnInWords(m_block, column));
        const bool isProse = field == Name || field == Note || field == Range;
        const bool isTrusted =
            m_cells.at(column).isEmpty() || isProse ||
            (isExact && (field == Unit || field == Scale || field == Offset || field == Min || field == Max));
        if (needsColumn(*field) && (isTrusted || shareThatLooksLike(*field, column) >=
                                                     (field == Unit ? shareUnderHeading / 2 : shareUnderHeading)))
            m_columns.fields[column] = field;
    }

    void takeByContent(int column) {
        using enum TableField;
        static const QRegularExpression decimalStep(R"(^(1(\.0)?|0[.,]0*[125]|10+)$)");
        if (!isUnassigned(column) || isRowNumberHeading(heading(column)))
            return;
        const QStringList& cells = m_cells.at(column);
        // A column of single digits could be decimal places as well as function codes.
        const bool looksLikeCodes = std::ranges::any_of(
            cells, [](const QString& cell) { return cell.size() > 1 && cell != "10" && cell != "15" && cell != "16"; });
        for (const TableField field : {Table, Type, Access, Functions, Unit, Range}) {
            if (needsColumn(field) && (field != Functions || looksLikeCodes) &&
                shareThatLooksLike(field, column) >= shareWithoutHeading) {
                m_columns.fields[column] = field;
                return;
            }
        }
        if (needsColumn(Scale) &&
            std::ranges::all_of(cells, [](const QString& cell) { return decimalStep.match(cell).hasMatch(); }) &&
            std::ranges::any_of(cells, [](const QString& cell) { return cell.startsWith('0'); })) {
            m_columns.fields[column] = Scale;
            m_columns.warnings[Scale] = Text::tr("Column %1 is assumed to hold the factors, judging by its content.")
                                            .arg(columnInWords(m_block, column));
        }
    }

    /// The name column with the most distinct cells wins, and the others become notes. Else a column of words is taken.
    void chooseNameColumn() {
        if (m_options.columns.contains(TableField::Name))
            return;
        const auto fullest = [this](const std::function<bool(int)>& mayBe) {
            int best = -1;
            for (int column = 0; column < m_block.width; ++column)
                best = mayBe(column) && distinctIn(column) > (best < 0 ? 0 : distinctIn(best)) ? column : best;
            return best;
        };
        const auto holds = [this](TableField field) {
            return [this, field](int column) { return m_columns.fields.at(column) == field; };
        };
        // Names in words come before a column of channel numbers.
        int names = fullest([&](int column) {
            return holds(TableField::Name)(column) && shareThatLooksLike(TableField::Name, column) > 0;
        });
        names = names >= 0 ? names : fullest(holds(TableField::Name));
        // A column that repeats the same text over many rows names groups, not points.
        constexpr qsizetype rowsOfGroup = 4;
        if (const int notes = fullest(holds(TableField::Note));
            names >= 0 && notes >= 0 && rowsOfGroup * distinctIn(names) < m_cells.at(names).size() &&
            2 * distinctIn(notes) > m_sampled)
            names = notes;
        if (names < 0) {
            const auto isFull = [this](int column) { return 2 * m_cells.at(column).size() >= m_sampled; };
            const auto isWords = [&](int column) {
                return isUnassigned(column) && isFull(column) &&
                       shareThatLooksLike(TableField::Name, column) >= shareWithoutHeading &&
                       2 * distinctIn(column) >= m_sampled;
            };
            for (int column = 0; column < m_block.width && names < 0; ++column)
                names = isWords(column) || (holds(TableField::Note)(column) && isFull(column)) ? column : -1;
        }
        std::ranges::replace(m_columns.fields, TableField::Name, TableField::Note);
        if (names >= 0)
            m_columns.fields[names] = TableField::Name;
    }

    /// If such a column were ignored, its rows could be written without their factor.
    void takeIfItMentionsFactors(int column) {
        using enum TableField;
        if (!isUnassigned(column))
            return;
        const auto givesFactor = [](const QString& cell) {
            return !numberInCell(cell) && (factorInRemark(cell) || scaleInExample(cell) || speaksOfConversion(cell));
        };
        const auto field =
            fieldOfHeading(heading(column)) ? fieldOfHeading(heading(column)) : fieldHintedBy(heading(column));
        if (field && (field == Scale || field == Decimals) && needsColumn(*field))
            m_columns.fields[column] = field;
        else if (needsColumn(Note) && std::ranges::any_of(m_cells.at(column), givesFactor))
            m_columns.fields[column] = Note;
    }

    TableBlock& m_block;
    const ImportOptions& m_options;
    TableColumns m_columns;
    /// By column, without the blank ones.
    QList<QStringList> m_cells;
    qsizetype m_sampled = 0;
    /// The column that gives the addresses a second time.
    int m_secondAddressColumn = -1;
};

} // namespace

TableColumns columnsOf(TableBlock& block, const ImportOptions& options) {
    return ColumnFinder(block, options).find();
}

Text columnInWords(const TableBlock& block, int column) {
    const QString heading = block.headings.value(column).simplified().left(40);
    return heading.isEmpty() ? Text::plain(QString::number(column + 1))
                             : Text::tr("%1 (“%2”)").arg(column + 1, heading);
}

} // namespace ferrule
