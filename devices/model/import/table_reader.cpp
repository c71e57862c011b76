#include "devices/model/import/table_reader.h"

#include "devices/model/descriptor/descriptor.h"
#include "devices/model/import/descriptor_builder.h"
#include "devices/model/import/row_scales.h"
#include "devices/model/import/row_widths.h"
#include "devices/model/import/table_address.h"
#include "devices/model/import/vocabulary.h"

namespace ferrule {

namespace {

struct MappedBlock {
    TableBlock block;
    TableColumns columns;
};

QList<MappedBlock> mappedBlocksOf(const Sheet& sheet, const ImportOptions& options, ImportNotes& notes) {
    constexpr qsizetype mostBlocks = 500;
    QList<MappedBlock> read;
    for (TableBlock& block : blocksIn(sheet.rows, sheet.name, notes)) {
        if (read.size() == mostBlocks)
            throw Error(Text::tr("The file has more than the limit of %1 tables.").arg(mostBlocks));
        const TableColumns columns = columnsOf(block, options);
        read << MappedBlock{block, columns};
    }
    // If other tables have an address heading, one that merely has a column of numbers is not a register table.
    const auto hasCertainAddresses = [](const MappedBlock& one) {
        return one.columns.hasAddresses() && !one.columns.warnings.contains(TableField::Address);
    };
    const bool isAnyCertain = std::ranges::any_of(std::as_const(read), hasCertainAddresses);
    read.removeIf([&](const MappedBlock& one) {
        const bool looksLikeRegisters =
            one.columns.has(TableField::Type) || one.columns.has(TableField::Access) ||
            fieldHintedBy(one.block.headings.value(one.columns.of(TableField::Address))) == TableField::Address;
        if (one.columns.hasAddresses() && (!isAnyCertain || hasCertainAddresses(one) || looksLikeRegisters))
            return false;
        for (const TableBlock::Row& row : one.block.rows)
            notes.leaveOut(row.line, Text::tr("This row's table has no address column."));
        return true;
    });
    return read;
}

/// The tables of one file write addresses alike: a base or a heading of PLC numbers found in one applies to all.
void shareNotation(QList<MappedBlock>& blocks) {
    QSet<QString> plcHeadings;
    bool hasHex = false;
    for (const MappedBlock& one : std::as_const(blocks)) {
        hasHex = hasHex || std::ranges::any_of(one.block.rows, [&](const TableBlock::Row& row) {
                     const QString number = firstNumberOf(row.cells.value(one.columns.of(TableField::Address)));
                     return number.size() == 4 && number.front().isDigit() && isBareHex(number);
                 });
        if (one.columns.has(TableField::Address) && one.columns.has(TableField::PlcAddress))
            plcHeadings << one.block.headings.value(one.columns.of(TableField::PlcAddress));
    }
    for (MappedBlock& one : blocks) {
        one.columns.hasHexInFile = hasHex;
        if (!one.columns.notation &&
            plcHeadings.contains(one.block.headings.value(one.columns.of(TableField::Address))))
            one.columns.notation = Notation::Plc;
    }
}

void noteColumns(const MappedBlock& one, const ImportOptions& options, ImportNotes& notes) {
    static const QRegularExpression numbering = wordPattern(R"(\bn(umbe)?r\b|\bno\b|寄存器号)");
    QList<Text> ignored;
    for (int column = 0; column < one.block.width; ++column) {
        const bool namesChannel = column == one.columns.of(TableField::Name) + 1 &&
                                  column < one.columns.of(TableField::Table) &&
                                  one.block.headings.value(column).isEmpty();
        if (!one.columns.fields.at(column) && !namesChannel &&
            std::ranges::any_of(one.block.rows,
                                [&](const TableBlock::Row& row) { return !isBlankCell(row.cells.value(column)); }))
            ignored << columnInWords(one.block, column);
    }
    if (!ignored.isEmpty())
        notes.add(ImportNotes::Kind::Ignored, Text::tr("Columns that were ignored: %1.").arg(Text::list(ignored)));
    if (one.columns.warnings.contains(TableField::Address))
        notes.add(ImportNotes::Kind::Warning, one.columns.warnings[TableField::Address]);
    if (!options.notation && !one.columns.notation &&
        one.block.headings.value(one.columns.of(TableField::Address)).contains(numbering))
        notes.add(ImportNotes::Kind::Warning,
                  Text::tr("The register numbers are assumed to count from 0. If they count from 1, choose PLC "
                           "notation (on the command line, --notation plc)."));
}

/// VOLTTRON's files name no table. Its driver takes that from each row's type and access.
void placeAsVolttron(QList<RowDraft>& drafts) {
    for (RowDraft& draft : drafts) {
        const bool isSwitch = draft.type && draft.type->type == DataType::Bool;
        const bool isRead = draft.permission == Permission::Read;
        draft.point.field.span.table = isSwitch ? (isRead ? Table::Discrete : Table::Coil)
                                       : isRead ? Table::Input
                                                : Table::Holding;
        draft.point.warnings.remove(TableField::Table);
    }
}

/// An output with two choices, such as "0=off, 1=on", is switched by its numbers. Any other point keeps its choices.
void dropChoicesOfOutput(RowDraft& draft) {
    ImportedPoint plain = draft.point;
    plain.isWritable = draft.permission != Permission::Read;
    plain.choices.clear();
    if (draft.point.choices.size() == 2 && roleOf(plain) == Role::Output)
        draft.point.choices.clear();
}

bool namesAction(const RowDraft& draft) {
    static const QRegularExpression action =
        wordPattern("reset|clear|save|store|restart|reboot|trigger|复位|重置|清[零除空]|保存|重启|恢复|触发");
    return toSimplifiedChinese(draft.point.name).contains(action);
}

/// A write-only row that triggers an action. A coil must say so, since a command could not switch it off again.
bool isCommand(const RowDraft& draft) {
    return draft.permission == Permission::Write && draft.span().count == 1 && draft.point.field.mask == 0 &&
           (draft.commandValue || !draft.point.choices.isEmpty() ||
            (holdsBits(draft.span().table) && namesAction(draft)));
}

void addRow(const RowDraft& draft, bool makesCommands, ImportedDevice& device) {
    ImportedPoint point = draft.point;
    const Span span = point.field.span;
    if (makesCommands && isCommand(draft)) {
        const auto add = [&](const QString& name, int word) {
            device.commands << ImportedCommand{name,       span,       static_cast<quint16>(word),
                                               point.note, point.line, point.source};
        };
        for (const ImportedChoice& choice : std::as_const(point.choices))
            add(point.name + ": " + choice.label, static_cast<int>(choice.raw));
        if (point.choices.isEmpty())
            add(point.name, holdsBits(span.table) && draft.commandValue != 0 ? 1 : draft.commandValue.value());
        device.notes.add(
            ImportNotes::Kind::Warning,
            Text::tr("This register is write-only, so it was imported as a command. Check the value that it writes."),
            point.line);
        return;
    }
    point.isWritable = draft.permission != Permission::Read;
    point.isWriteOnly = draft.permission == Permission::Write;
    if (point.isWriteOnly && makesCommands && namesAction(draft)) {
        device.notes.leaveOut(
            point.line,
            Text::tr("This register is write-only and triggers an action, but no value to write is given."));
        return;
    }
    if (point.isWriteOnly)
        point.addWarning(
            TableField::Access,
            Text::tr(
                "The table marks this register as write-only. Ferrule reads every write back, which may fail here."));
    const int values = point.field.mask != 0 && draft.bit ? 1 : std::max(1, draft.registers.value_or(1) / span.count);
    for (int index = 0; index < values && device.points.size() <= mostPoints;
         ++index, point.field.span.address += span.count) {
        point.name = values > 1 ? QString("%1 %2").arg(draft.point.name).arg(index + 1) : draft.point.name;
        device.points << point;
    }
}

} // namespace

QList<std::optional<TableField>> firstColumnsOf(const QList<TextRow>& rows, const ImportOptions& options) {
    ImportNotes unusedNotes;
    if (const QList<MappedBlock> read = mappedBlocksOf({{}, rows}, options, unusedNotes); !read.isEmpty())
        return read.first().columns.fields;
    QList<TableBlock> blocks = blocksIn(rows, {}, unusedNotes);
    return blocks.isEmpty() ? QList<std::optional<TableField>>() : columnsOf(blocks.first(), options).fields;
}

bool holdsRegisterTable(const QList<TextRow>& rows) {
    ImportNotes unusedNotes;
    return std::ranges::any_of(mappedBlocksOf({{}, rows}, {}, unusedNotes), [](const MappedBlock& one) {
        return !one.columns.warnings.contains(TableField::Address) || one.columns.has(TableField::Type);
    });
}

void readRegisterTables(const QList<Sheet>& sheets, const ImportOptions& options, ImportedDevice& device) {
    QList<MappedBlock> blocks;
    for (const Sheet& sheet : sheets)
        blocks += mappedBlocksOf(sheet, options, device.notes);
    if (blocks.isEmpty())
        throw Ambiguity(Text::tr("No rows were found under a heading such as “address” or “寄存器地址”. Choose the "
                                 "column that holds the addresses."),
                        Ambiguity::About::Column);
    shareNotation(blocks);
    QList<RowDraft> drafts;
    for (const MappedBlock& one : std::as_const(blocks)) {
        noteColumns(one, options, device.notes);
        QList<RowDraft> own = draftsOf(one.block, one.columns, options, device);
        if (one.block.headings.contains("Volttron Point Name", Qt::CaseInsensitive))
            placeAsVolttron(own);
        assignTypesAndWidths(own, device.notes);
        drafts += own;
    }
    assignScalesAndLimits(drafts, options, device.notes);
    device.groupsUnlikeRows = sheets.constFirst().name.isEmpty();
    if (device.groupsUnlikeRows)
        std::ranges::for_each(drafts, dropChoicesOfOutput);
    addRows(drafts, device);
}

void addRows(const QList<RowDraft>& drafts, ImportedDevice& device) {
    // A model needs a point.
    const bool makesCommands = !std::ranges::all_of(drafts, isCommand);
    for (const RowDraft& draft : drafts)
        addRow(draft, makesCommands, device);
}

} // namespace ferrule
