#include "devices/model/import/row_draft.h"

#include "core/modbus/request.h"
#include "devices/model/import/row_remarks.h"
#include "devices/model/import/table_address.h"
#include "devices/model/import/vocabulary.h"

namespace ferrule {

namespace {

/// One row's cells, by what they hold.
class RowCells {
public:
    RowCells(const TableBlock& block, const TableColumns& columns, const TableBlock::Row& row)
        : m_block(block), m_columns(columns), m_row(row) {}

    /// The field's cells that are not blank.
    [[nodiscard]] QStringList all(TableField field) const {
        QStringList cells;
        for (qsizetype column = 0; column < std::min(m_row.cells.size(), m_columns.fields.size()); ++column) {
            if (m_columns.fields[column] == field && !isBlankCell(m_row.cells[column]))
                cells << m_row.cells[column];
        }
        return cells;
    }
    QString operator[](TableField field) const { return all(field).value(0); }
    [[nodiscard]] QString heading(TableField field) const { return m_block.headings.value(m_columns.of(field)); }
    [[nodiscard]] QStringList remarks() const { return all(TableField::Range) + all(TableField::Note); }
    [[nodiscard]] TableField addressField() const {
        return (*this)[TableField::Address].isEmpty() && m_columns.has(TableField::PlcAddress) ? TableField::PlcAddress
                                                                                               : TableField::Address;
    }
    [[nodiscard]] QList<int> functions() const { return functionsInCell(all(TableField::Functions).join(' ')); }

private:
    const TableBlock& m_block;
    const TableColumns& m_columns;
    const TableBlock::Row& m_row;
};

/// The first result that `reading` gives for any of the cells.
template <typename Reading>
auto firstIn(const QStringList& cells, Reading reading) -> decltype(reading(QString())) {
    for (const QString& cell : cells) {
        if (auto meaning = reading(cell))
            return meaning;
    }
    return std::nullopt;
}

class RowReader {
public:
    RowReader(const TableBlock& block, const TableColumns& columns, const ImportOptions& options,
              ImportedDevice& device)
        : m_block(block), m_columns(columns), m_options(options), m_device(device),
          m_radix(columns.radix ? columns.radix : options.radix) {
        QStringList addresses;
        bool hasSwitches =
            fieldOfHeading(block.headings.value(columns.of(TableField::PlcAddress))) == TableField::PlcAddress;
        bool hasRegisters = columns.has(TableField::Bit);
        for (const TableBlock::Row& row : block.rows) {
            const RowCells cells(block, columns, row);
            if (isAddress(cells[cells.addressField()]))
                addresses << cells[cells.addressField()];
            const QString plc =
                cells[columns.has(TableField::PlcAddress) ? TableField::PlcAddress : TableField::Address];
            m_areShortNumbersCoils = m_areShortNumbersCoils || firstNumberOf(plc).size() >= 5;
            const auto type = typeOfWord(cells[TableField::Type]);
            hasSwitches = hasSwitches || (type && type->type == DataType::Bool);
            hasRegisters =
                hasRegisters || (type && type->type != DataType::Bool) || plc.contains('.') || hasBitAfterComma(plc);
        }
        m_areShortNumbersCoils = m_areShortNumbersCoils || (hasSwitches && !hasRegisters);
        m_radix = m_radix ? m_radix : radixOf(addresses);
        // A spreadsheet or a script can turn every 40001 into 40001.0, which is not bit 0.
        m_hasPointZero = std::ranges::all_of(
            addresses, [](const QString& cell) { return cell.endsWith(".0") || cell.endsWith(",0"); });
        m_hasPlcZero = std::ranges::any_of(addresses, isPlcZero);
        m_hasDecimalCommas = std::ranges::any_of(addresses, hasBitAfterComma);
    }

    QList<RowDraft> read() {
        QList<RowDraft> drafts;
        for (const TableBlock::Row& row : m_block.rows) {
            try {
                const RowCells cells(m_block, m_columns, row);
                if (const QString name = nameIn(row, cells); isReservedName(name))
                    m_device.notes.add(ImportNotes::Kind::Ignored, Text::tr("Reserved; ignored."), row.line);
                else
                    drafts << draftOf(row, cells, name);
            } catch (const Ambiguity& question) {
                throw Ambiguity(Text::tr("Line %1: %2").arg(row.line, question.text()), question.topic);
            } catch (const Error& error) {
                m_device.notes.leaveOut(row.line, error.text());
            }
        }
        return drafts;
    }

private:
    /// The base of the addresses that have neither 0x nor H. Nothing if the table does not show it.
    [[nodiscard]] std::optional<Radix> radixOf(const QStringList& addresses) const {
        const qsizetype lettered = std::ranges::count_if(addresses, isBareHex);
        const qsizetype marked =
            std::ranges::count_if(addresses, [](const QString& cell) { return !numberIn(cell, Radix::Decimal); }) -
            lettered;
        if (marked == 0 && !m_columns.notation && !m_block.rows.isEmpty() && m_block.rows.constFirst().title.hintsAtHex)
            return Radix::Hex;
        // In hexadecimal, 9 would be followed by A.
        qsizetype stepsFromNineToTen = 0;
        for (qsizetype index = 1; index < addresses.size(); ++index) {
            const auto number = numberIn(addresses[index - 1], Radix::Decimal);
            stepsFromNineToTen +=
                number && *number % 10 == 9 && numberIn(addresses[index], Radix::Decimal) == *number + 1 ? 1 : 0;
        }
        if (stepsFromNineToTen > 2 * lettered)
            return Radix::Decimal;
        const auto hasFourDigits = [](const QString& cell) { return firstNumberOf(cell).size() == 4; };
        // One stray cell, such as "D31" in a drawing below the table, must not make all the others hexadecimal.
        constexpr qsizetype mostAddressesPerLettered = 12;
        if ((m_columns.hasHexInFile && std::ranges::any_of(addresses, hasFourDigits)) ||
            (lettered > stepsFromNineToTen && lettered * mostAddressesPerLettered >= addresses.size()))
            return Radix::Hex;
        const auto unmarked = std::ranges::find_if(addresses, [](const QString& cell) {
            return numberIn(cell, Radix::Decimal) > 9 && firstNumberOf(cell).size() <= 4;
        });
        const auto startsWithLetter = [](const QString& cell) { return isBareHex(cell) && cell.front().isLetter(); };
        if (lettered > 0 && (unmarked != addresses.end() || std::ranges::any_of(addresses, startsWithLetter)))
            throw Ambiguity(
                Text::tr("Only a few addresses have letters, such as %1. The others could be decimal or hexadecimal.")
                    .arg(*std::ranges::find_if(addresses, isBareHex)),
                Ambiguity::About::Radix);
        if (unmarked != addresses.end() && 2 * marked > addresses.size())
            m_device.notes.add(
                ImportNotes::Kind::Warning,
                Text::tr("Most addresses are marked as hexadecimal. The others, such as %1, are assumed to be decimal.")
                    .arg(*unmarked));
        return std::nullopt;
    }

    QString nameIn(const TableBlock::Row& row, const RowCells& cells) {
        const int column = m_columns.of(TableField::Name);
        QString name = row.cells.value(column);
        // A heading may span a channel's name and that of its setting.
        if (column >= 0 && column + 1 < m_columns.of(TableField::Table) &&
            m_block.headings.value(column + 1).isEmpty() && m_block.headingLine > 0)
            name += '\n' + row.cells.value(column + 1);
        // A merged cell gives its text to its first row only.
        if (!name.section('\n', 0, 0).isEmpty())
            m_lastName = name.section('\n', 0, 0);
        else if (name.contains('\n') || m_columns.has(TableField::PlcAddress))
            name.prepend(m_lastName);
        const bool usesNote = name.trimmed().isEmpty() && !m_options.columns.contains(TableField::Name);
        return (usesNote ? cells[TableField::Note].left(60) : name.left(200)).simplified();
    }

    static std::optional<Table> tableIn(const TableBlock::Row& row, const RowCells& cells) {
        if (const auto table = firstIn({cells[TableField::Table], cells[TableField::Type]}, tableOfWord))
            return table;
        if (!cells[TableField::Table].isEmpty() && !typeOfWord(cells[TableField::Table]))
            throw Error(Text::tr("“%1” is not one of: %2.")
                            .arg(cells[TableField::Table], QString("coil, discrete, holding, input")));
        const QList<int> functions = cells.functions();
        for (const Table table : {Table::Holding, Table::Coil}) {
            if (functions.contains(static_cast<int>(singleWriteFunction(table))) ||
                functions.contains(static_cast<int>(multipleWriteFunction(table))))
                return table;
        }
        for (const Table table : {Table::Holding, Table::Coil, Table::Input, Table::Discrete}) {
            if (functions.startsWith(static_cast<int>(readFunction(table))))
                return table;
        }
        if (const QString plc = cells[TableField::PlcAddress]; firstNumberOf(plc).size() >= 5)
            return parseTableAddress(plc, {.notation = Notation::Plc}).table;
        // A six-digit PLC number gives its own table, whatever the title says.
        const QString address = cells[cells.addressField()];
        const auto headed = TableTitle::of(cells.heading(cells.addressField())).table;
        const auto named = headed ? headed : row.title.table;
        if (!named || (firstNumberOf(address).size() == 6 && numberIn(address, Radix::Decimal)))
            return std::nullopt;
        // "Coil settings" may head the registers of a contactor.
        const auto type = typeOfWord(cells[TableField::Type]);
        const bool isOfRegister = type && type->type != DataType::Bool;
        const bool isWritten =
            permissionOfWord(cells[TableField::Access], cells.heading(TableField::Access)).value_or(Permission::Read) !=
            Permission::Read;
        return (holdsBits(*named) && isOfRegister) || (!isWritable(*named) && isWritten) ? std::nullopt : named;
    }

    void readAddress(const TableBlock::Row& row, const RowCells& cells, RowDraft& draft) const {
        const bool isPlc = cells.addressField() == TableField::PlcAddress;
        const auto notation = isPlc                ? m_options.notation.value_or(Notation::Plc)
                              : m_columns.notation ? m_columns.notation
                                                   : m_options.notation;
        if (row.title.hintsAtCountFromOne && !notation)
            throw Ambiguity(Text::tr("A title says that addresses count from 1, as in PLC notation."),
                            Ambiguity::About::Notation);
        auto table = tableIn(row, cells);
        if (!table && !isPlc && m_areShortNumbersCoils && numberIn(cells[TableField::PlcAddress], Radix::Decimal))
            table = Table::Coil;
        const auto assumed = !table && notation == Notation::Plc && !m_areShortNumbersCoils ? Table::Holding : table;
        if (cells[cells.addressField()].isEmpty())
            throw Error(Text::tr("This row has no address."));
        if (m_radix == Radix::Decimal && isBareHex(cells[cells.addressField()]))
            throw Error(Text::tr("“%1” is not an address.").arg(cells[cells.addressField()]));
        const TableAddress address =
            parseTableAddress(cells[cells.addressField()], {notation, m_radix, assumed, m_hasDecimalCommas});
        draft.point.field.span = {address.table.value_or(Table::Holding), address.address, 1};
        draft.registers = address.count;
        draft.bit = m_hasPointZero ? std::nullopt : address.bit;
        draft.order = address.isReversed ? std::optional(ByteOrder::CDAB) : std::nullopt;
        if (!address.warning.isEmpty())
            draft.point.addWarning(TableField::Address, address.warning);
        if (notation == Notation::Plc && m_hasPlcZero)
            draft.point.addWarning(
                TableField::Address,
                Text::tr("The table has a PLC number that ends in 0000, so it may count from 0. Each "
                         "address would then be one higher. Check one against the device."));
        if (!address.table || assumed != table)
            draft.point.addWarning(TableField::Table,
                                   Text::tr("The Modbus table is not given. Holding registers are assumed."));
    }

    static void readBits(const QString& cell, RowDraft& draft) {
        static const QRegularExpression number(R"(\d+)");
        QList<int> ends;
        for (const QRegularExpressionMatch& match : number.globalMatch(normalised(cell)))
            ends << parseInteger(match.captured(), 0, 15);
        if (ends.isEmpty())
            return;
        if (ends.size() > 2 || normalised(cell).contains(','))
            throw Error(Text::tr("“%1” is not understood.").arg(cell));
        draft.bit = std::ranges::min(ends);
        draft.bitCount = std::ranges::max(ends) - *draft.bit + 1;
    }

    static void readLength(const RowCells& cells, RowDraft& draft) {
        static const QRegularExpression form(R"(^(\d+)(?:\.0)?\s*(.*)$)");
        static const QRegularExpression bytes = wordPattern("字节|byte|^b$");
        static const QRegularExpression bits = wordPattern("^(bits?|位)$");
        static const QRegularExpression registers = wordPattern("寄存器|reg|word|字(?!节)|^w$");
        static const QStringList counts{"count", "quantity", "qty", "个数", "数量"};
        const QString cell = normalised(cells[TableField::Count]);
        if (cell.isEmpty())
            return;
        const QRegularExpressionMatch match = form.match(cell);
        const QString unit = match.captured(2).isEmpty() ? cells.heading(TableField::Count) : match.captured(2);
        draft.length = parseInteger(match.hasMatch() ? match.captured(1) : cell, 1, 4000);
        draft.isLengthACount = counts.contains(matchKey(unit));
        if (unit.contains(bits))
            draft.length = (*draft.length + 7) / 8;
        draft.lengthUnit = unit.contains(bytes) || unit.contains(bits) ? RowDraft::LengthUnit::Bytes
                           : unit.contains(registers)                  ? RowDraft::LengthUnit::Registers
                                                                       : RowDraft::LengthUnit::Unknown;
    }

    static void readType(const TableBlock::Row& row, const RowCells& cells, RowDraft& draft) {
        const QString word = cells[TableField::Type];
        draft.type = firstIn({word, cells[TableField::Table]}, typeOfWord);
        if (!draft.type && !word.isEmpty() && !tableOfWord(word))
            throw Error(Text::tr("“%1” is not a data type that Ferrule knows.").arg(word));
        const auto remarked = firstIn(cells.remarks(), typeInRemark);
        if (draft.type && remarked && !remarked->hasWidth &&
            (draft.type->type == DataType::U16 || draft.type->type == DataType::U32) &&
            (remarked->type == DataType::I16 || remarked->type == DataType::Bcd16))
            draft.point.addWarning(TableField::Type, Text::tr("The row's description does not match its data type."));
        draft.type = draft.type ? draft.type : remarked;
        const QString order = cells[TableField::Order];
        if (!order.isEmpty() && !orderOfWord(order))
            throw Error(Text::tr("“%1” is not one of: %2.").arg(order, byteOrderIds().join(", ")));
        for (const auto& stated :
             {orderOfWord(order), draft.type.value_or(TypeWord()).order,
              firstIn(cells.remarks(), [](const QString& remark) { return TableTitle::of(remark).order; }),
              row.title.order})
            draft.order = draft.order ? draft.order : stated;
    }

    void readPermission(const TableBlock::Row& row, const RowCells& cells, RowDraft& draft) const {
        const QString word = cells[TableField::Access];
        const QList<int> functions = cells.functions();
        const auto reads = std::ranges::count_if(
            functions, [](int code) { return code <= static_cast<int>(Function::ReadInputRegisters); });
        auto permission = permissionOfWord(word, cells.heading(TableField::Access));
        if (!permission && !functions.isEmpty())
            permission = reads == functions.size() ? Permission::Read
                         : reads == 0              ? Permission::Write
                                                   : Permission::ReadWrite;
        permission = permission || !word.isEmpty() ? permission : row.title.permission;
        if (!permission && isWritable(draft.span().table))
            draft.point.addWarning(
                TableField::Access,
                word.isEmpty() ? Text::tr("The access is not given. Read-only is assumed.")
                               : Text::tr("The access “%1” is not understood. Read-only is assumed.").arg(word));
        if (!isWritable(draft.span().table) && permission.value_or(Permission::Read) != Permission::Read)
            draft.point.addWarning(TableField::Access,
                                   Text::tr("This Modbus table cannot be written, so the point is read-only."));
        draft.permission = isWritable(draft.span().table) ? permission.value_or(Permission::Read) : Permission::Read;
        m_device.functions += functions;
    }

    static void readRemarkedFactor(const RowCells& cells, RowDraft& draft) {
        const auto isOfOtherUnit = [&](const QString& remark) {
            const QString& unit = draft.point.unit;
            const QString example = valueRangeInExample(remark).value_or(CellRange()).unit;
            return (hasOtherMultipleOf(unit, remark) || areDifferentUnits(unit, example)) &&
                   (factorInRemark(remark) || scaleInExample(remark));
        };
        if (!draft.factor && std::ranges::any_of(cells.remarks(), isOfOtherUnit)) {
            draft.statedFactor = CellFactor();
            draft.point.addWarning(TableField::Scale,
                                   Text::tr("The remark gives a factor for another unit. No factor is applied."));
            return;
        }
        draft.statedFactor = firstIn(
            cells.remarks() + QStringList{draft.point.name, cells[TableField::Unit], cells.heading(TableField::Unit)},
            factorInRemark);
    }

    void readFactors(const RowCells& cells, RowDraft& draft) const {
        static const Vocabulary<FactorUse> headings{{".*(multipl|resolution|分辨率|精度|乘数).*", FactorUse::Multiply},
                                                    {".*(divi|除数).*", FactorUse::Divide}};
        static const QStringList mostlyMultiply{"scale", "scalefactor", "scaling",  "factor", "倍率",     "系数",
                                                "比例",  "比例系数",    "比例因子", "缩放",   "缩放系数", "缩放比例"};
        ImportedPoint& point = draft.point;
        if (const QString cell = cells[TableField::Scale]; !cell.isEmpty()) {
            const auto unit = unitOfCell(cell);
            draft.factor = factorOfCell(cell) ? factorOfCell(cell) : unit ? unit->factor : std::nullopt;
            if (!draft.factor)
                point.addWarning(TableField::Scale,
                                 Text::tr("The factor “%1” is not understood. No factor is applied.").arg(cell));
            else if (!draft.factor->use)
                draft.factor->use = headings(cells.heading(TableField::Scale));
            if (draft.factor)
                draft.factor->isPrecision = namesPrecision(cells.heading(TableField::Scale));
            draft.mayGuessFactorUse =
                m_options.guessesFactorUse && (m_options.columns.contains(TableField::Scale) ||
                                               mostlyMultiply.contains(matchKey(cells.heading(TableField::Scale))));
            if (m_columns.warnings.contains(TableField::Scale) && !m_options.factor)
                point.addWarning(TableField::Scale, m_columns.warnings[TableField::Scale]);
            point.unit = unit && unit->factor && !factorOfCell(cell) ? unit->unit : QString();
        }
        const QString unitCell = cells[TableField::Unit];
        if (const auto unit = unitOfCell(unitCell)) {
            point.unit = unit->unit;
            draft.statedFactor = unit->factor;
        } else if (!unitCell.isEmpty() && unitCell.front().isDigit() && choicesInCell(unitCell).isEmpty() &&
                   !commandValueIn(unitCell)) {
            point.addWarning(
                TableField::Scale,
                Text::tr("The unit “%1” may include a factor that is not understood. No factor is applied.")
                    .arg(unitCell));
        }
        if (const QString places = cells[TableField::Decimals]; !draft.statedFactor && !places.isEmpty()) {
            draft.statedFactor = factorOfDecimals(places);
            if (!draft.statedFactor)
                point.addWarning(TableField::Scale,
                                 Text::tr("The factor “%1” is not understood. No factor is applied.").arg(places));
        }
        if (!draft.statedFactor)
            readRemarkedFactor(cells, draft);

        point.offset = cells[TableField::Offset].isEmpty() ? 0 : parseNumber(cells[TableField::Offset]);
    }

    void readLimits(const RowCells& cells, RowDraft& draft) const {
        static const QRegularExpression decimalComma(R"(,(?=\d{1,2}$))");
        const QString low = cells[TableField::Min].replace(decimalComma, ".");
        const QString high = cells[TableField::Max].replace(decimalComma, ".");
        draft.range = rangeInCell(low + " ~ " + high);
        if (low.isEmpty() != high.isEmpty())
            (low.isEmpty() ? draft.onlyHighest : draft.onlyLowest) = numberInCell(low + high);
        if (!draft.range && !draft.onlyLowest && !draft.onlyHighest && !(low + high).isEmpty())
            m_device.notes.add(ImportNotes::Kind::Warning,
                               Text::tr("The lowest and highest values are not both numbers, so no limits are set."),
                               draft.point.line);
        if (!draft.range && draft.exampleScale)
            draft.range = firstIn(cells.remarks(), valueRangeInExample);
        draft.range = draft.range ? draft.range : firstIn(cells.remarks(), rangeInCell);
        // One column may give the register's range, and another the value's.
        const auto differs = [&](const QString& cell) {
            const auto other = rangeInCell(cell);
            return other && draft.range && other->high != draft.range->high;
        };
        const QStringList ranges = cells.all(TableField::Range);
        if (!draft.factor && !draft.statedFactor && ranges.size() > 1 && std::ranges::any_of(ranges, differs))
            draft.point.addWarning(TableField::Scale,
                                   Text::tr("The row gives two ranges, but no factor. No factor is applied."));
    }

    void readValues(const RowCells& cells, RowDraft& draft) const {
        // Some tables have their choices where the unit would be.
        const QStringList texts =
            cells.remarks() + (unitOfCell(cells[TableField::Unit]) ? QStringList() : cells.all(TableField::Unit));
        for (const QString& text : texts)
            draft.point.choices = draft.point.choices.isEmpty() ? choicesInCell(text) : draft.point.choices;
        if (draft.point.choices.isEmpty())
            draft.exampleScale = firstIn(texts, scaleInExample);
        readLimits(cells, draft);
        draft.commandValue = firstIn(texts, commandValueIn);
        draft.point.note = texts.join("; ");
        draft.remarks = texts;
        draft.part = partNamedIn(draft.point.name);
        if (const auto part = firstIn(cells.all(TableField::Note) + cells.all(TableField::Range), partNamedIn);
            part && (!draft.part || (draft.part->isAmbiguous && !part->isAmbiguous)))
            draft.part = ValuePart{part->isHigh, part->isByte, part->isAmbiguous,
                                   draft.part ? draft.part->stem : draft.point.name};
    }

    [[nodiscard]] RowDraft draftOf(const TableBlock::Row& row, const RowCells& cells, const QString& name) const {
        RowDraft draft{.point = {row.line, name}, .mayHaveOtherType = m_columns.has(TableField::Type)};
        draft.point.source = row.cells.join(" | ").simplified().left(400);
        readAddress(row, cells, draft);
        readBits(cells[TableField::Bit], draft);
        readLength(cells, draft);
        readType(row, cells, draft);
        readFactors(cells, draft);
        if (row.title.hintsAtFactor && !draft.factor && !draft.statedFactor)
            draft.point.addWarning(
                TableField::Scale,
                Text::tr("A title mentions a factor that may be meant for this row. No factor is applied."));
        readValues(cells, draft);
        // Before a list of choices, "0.1" means the values 0 and 1, not a factor.
        if (!draft.point.choices.isEmpty() && draft.statedFactor && draft.statedFactor->isGuess)
            draft.statedFactor.reset();
        readPermission(row, cells, draft);
        return draft;
    }

    const TableBlock& m_block;
    const TableColumns& m_columns;
    const ImportOptions& m_options;
    ImportedDevice& m_device;
    std::optional<Radix> m_radix;
    bool m_hasPointZero = false;
    /// A spreadsheet drops the leading zeros of a coil's PLC number. That is assumed beside longer numbers, and in a
    /// table with no sign of registers.
    bool m_areShortNumbersCoils = false;
    bool m_hasPlcZero = false;
    bool m_hasDecimalCommas = false;
    QString m_lastName;
};

} // namespace

QList<RowDraft> draftsOf(const TableBlock& block, const TableColumns& columns, const ImportOptions& options,
                         ImportedDevice& device) {
    return RowReader(block, columns, options, device).read();
}

} // namespace ferrule
