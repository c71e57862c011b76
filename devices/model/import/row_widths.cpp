#include "devices/model/import/row_widths.h"

#include "devices/model/import/vocabulary.h"

namespace ferrule {

namespace {

QString typeId(DataType type) {
    return dataTypeIds().at(static_cast<int>(type));
}

/// The registers from a row to the next one, if that follows it in its table.
std::optional<int> distanceToNextRow(const QList<RowDraft>& drafts, qsizetype index) {
    if (index + 1 >= drafts.size() || drafts[index + 1].span().table != drafts[index].span().table)
        return std::nullopt;
    const int distanceToNext = drafts[index + 1].span().address - drafts[index].span().address;
    return distanceToNext > 0 ? std::optional(distanceToNext) : std::nullopt;
}

/// Whether the lengths count bytes or registers, judged by types of known width and by the distance between rows.
RowDraft::LengthUnit lengthUnitOf(const QList<RowDraft>& drafts) {
    bool areCounts = true;
    int balance = 0;
    for (qsizetype index = 0; index < drafts.size(); ++index) {
        const RowDraft& draft = drafts[index];
        if (!draft.length || draft.lengthUnit != RowDraft::LengthUnit::Unknown || holdsBits(draft.span().table))
            continue;
        areCounts = areCounts && draft.isLengthACount &&
                    *draft.length <= distanceToNextRow(drafts, index).value_or(*draft.length);
        const bool isSized = draft.type && draft.type->type != DataType::Text &&
                             registerCount(draft.type->type) > (draft.type->hasWidth ? 0 : 1);
        const int weight = isSized || draft.registers ? 2 : 1;
        const int registers = draft.registers ? *draft.registers
                              : isSized       ? registerCount(draft.type->type)
                                              : distanceToNextRow(drafts, index).value_or(0);
        balance += draft.length == 2 * registers                    ? weight
                   : draft.length == registers || draft.length == 1 ? -weight
                                                                    : 0;
    }
    return areCounts || balance < 0 ? RowDraft::LengthUnit::Registers
           : balance > 0            ? RowDraft::LengthUnit::Bytes
                                    : RowDraft::LengthUnit::Unknown;
}

/// Tables that count a number's registers often count a text's characters, so only the next row can tell.
void convertTextLength(RowDraft& draft, RowDraft::LengthUnit usual, std::optional<int> distanceToNext) {
    const int length = draft.length.value();
    const int ofBytes = (length + 1) / 2;
    const bool countsBytes = distanceToNext == length                    ? false
                             : distanceToNext && distanceToNext < length ? true
                                                                         : usual == RowDraft::LengthUnit::Bytes;
    draft.registers = countsBytes ? ofBytes : length;
    if (!countsBytes && length > 1 && (distanceToNext != length || usual == RowDraft::LengthUnit::Bytes))
        draft.point.addWarning(TableField::Type,
                               Text::tr("The text's length could be in bytes or in registers. Registers are assumed."));
}

void convertLengthsToRegisters(QList<RowDraft>& drafts) {
    const RowDraft::LengthUnit usual = lengthUnitOf(drafts);
    for (qsizetype index = 0; index < drafts.size(); ++index) {
        RowDraft& draft = drafts[index];
        const RowDraft::LengthUnit unit = draft.lengthUnit != RowDraft::LengthUnit::Unknown ? draft.lengthUnit : usual;
        if (!draft.length || draft.registers)
            continue;
        if (draft.type && draft.type->type == DataType::Text && draft.lengthUnit == RowDraft::LengthUnit::Unknown) {
            convertTextLength(draft, usual, distanceToNextRow(drafts, index));
            continue;
        }
        draft.registers = holdsBits(draft.span().table) && unit == RowDraft::LengthUnit::Bytes ? 1
                          : unit == RowDraft::LengthUnit::Bytes                                ? (*draft.length + 1) / 2
                                                                                               : *draft.length;
        if (unit == RowDraft::LengthUnit::Unknown && draft.length > 1 && !holdsBits(draft.span().table))
            draft.point.addWarning(TableField::Type,
                                   Text::tr("The length could be in bytes or in registers. Registers are assumed."));
    }
}

bool areHalves(const RowDraft& first, const RowDraft& second) {
    static const QRegularExpression levelOrLimit =
        wordPattern("alarm|limit|thresh|level|warn|trip|set "
                    "?point|speed|pressure|range|temp|humid|报警|告警|[上下门]限|液位|水位|料位|阈");
    if (!first.isBefore(second, 1) || first.bit || second.bit || holdsBits(first.span().table) || second.registers > 1)
        return false;
    // The second half often has no name of its own, or is not marked.
    const bool isContinued = second.point.name.isEmpty() || second.point.name == first.point.name;
    if (!first.part || !second.part)
        return isContinued &&
               (first.type && first.type->hasWidth ? registerCount(first.type->type) == 2
                                                   : first.part && !first.part->isAmbiguous && !first.part->isByte);
    const bool isOneValue =
        isContinued || matchKey(first.part->stem) == matchKey(second.part->stem) || second.part->stem.isEmpty();
    return first.part->isHigh != second.part->isHigh && isOneValue &&
           !(first.part->isAmbiguous && first.point.name.contains(levelOrLimit));
}

void joinHalves(RowDraft& first, const RowDraft& second) {
    const bool isHighFirst = !first.part || first.part->isHigh;
    const RowDraft& high = isHighFirst ? first : second;
    const auto type = high.type ? high.type : first.type ? first.type : second.type;
    if (first.part && first.part->isAmbiguous && (!type || registerCount(type->type) == 1))
        first.point.addWarning(TableField::Type,
                               Text::tr("This row and the next were joined, as the high and low half of one value."));
    first.type = type;
    if (first.type)
        first.type->hasWidth = false;
    first.order = first.part ? std::optional(isHighFirst ? ByteOrder::ABCD : ByteOrder::CDAB) : first.order;
    first.registers = 2;
    first.point.name = first.part && !first.part->stem.isEmpty() ? first.part->stem : first.point.name;
    first.part.reset();
    first.point.unit = first.point.unit.isEmpty() ? second.point.unit : first.point.unit;
    first.remarks += second.remarks;
    first.factor = first.factor ? first.factor : second.factor;
    first.statedFactor = first.statedFactor ? first.statedFactor : second.statedFactor;
    // The range of one half is not the value's.
    first.range = first.range && first.range->high > 0xFFFF ? first.range : std::nullopt;
}

/// "Name 1" to "Name 5", of which the first is text.
bool continuesText(const RowDraft& first, const RowDraft& next) {
    static const QRegularExpression numbering(R"([\s\d_\-()]+$)");
    return first.type && first.type->type == DataType::Text && !first.type->length &&
           first.isBefore(next, first.registers.value_or(1)) && next.registers.value_or(1) == 1 &&
           (!next.type || next.type->type == DataType::Text) &&
           (next.point.name.isEmpty() ||
            QString(first.point.name).remove(numbering) == QString(next.point.name).remove(numbering));
}

void joinParts(QList<RowDraft>& drafts) {
    static const QRegularExpression firstNumber(R"([\s_\-(]*[01]\)?$)");
    QList<RowDraft> joined;
    bool mayJoin = false;
    for (const RowDraft& draft : std::as_const(drafts)) {
        if (mayJoin && areHalves(joined.constLast(), draft)) {
            joinHalves(joined.last(), draft);
            mayJoin = false;
        } else if (!joined.isEmpty() && continuesText(joined.constLast(), draft)) {
            joined.last().registers = joined.constLast().registers.value_or(1) + 1;
            joined.last().point.name.remove(firstNumber);
        } else {
            joined << draft;
            mayJoin = true;
        }
    }
    drafts = joined;
}

int registersOfText(RowDraft& draft, std::optional<int> distanceToNext) {
    const TypeWord word = draft.type.value();
    if (draft.registers)
        return *draft.registers;
    if (!word.length) {
        draft.point.addWarning(TableField::Type, Text::tr("The text's length is not given."));
        return distanceToNext <= 32 ? distanceToNext.value_or(1) : 1;
    }
    const int ofBytes = (*word.length + 1) / 2;
    // The length counts bytes if that many registers would overlap the next row.
    const bool countsBytes = distanceToNext == word.length                    ? false
                             : distanceToNext && distanceToNext < word.length ? true
                                                                              : word.countsBytes;
    if (distanceToNext != word.length && !countsBytes)
        draft.point.addWarning(TableField::Type,
                               Text::tr("The text's length could be in bytes or in registers. Registers are assumed."));
    return std::max(1, countsBytes ? ofBytes : *word.length);
}

/// The type of a row that gives none. Its range or choices may show that it is signed.
DataType impliedType(RowDraft& draft, std::optional<int> distanceToNext) {
    static const QRegularExpression textName = wordPattern("名称|名字|name");
    static const QRegularExpression twoStates = wordPattern(R"(^(0x0*0|0)\s*[-~—/,.或]\s*(0x0*1|1)(;|$))");
    const int registers = draft.registers.value_or(1);
    if (registers == 1 && twoStates.match(normalised(draft.point.note)).hasMatch())
        return DataType::Bool;
    const bool isNegative = (draft.range && draft.range->low < 0) ||
                            std::ranges::any_of(std::as_const(draft.point.choices),
                                                [](const ImportedChoice& choice) { return choice.raw < 0; });
    const DataType type =
        registers > 1 && draft.point.name.contains(textName)
            ? DataType::Text
            : typeWithWidth(isNegative ? DataType::I16 : DataType::U16, registers == 2 ? 2 : 1).value();
    const bool isScaled = draft.factor || draft.statedFactor;
    const bool fitsRange = !draft.range || (draft.range->high <= 0xFFFF && (isScaled || !draft.range->hasDecimals));
    // A single register holds the same bits with or without a sign, so this warning does not block writing.
    const bool isPlainRegister = registers == 1 && distanceToNext != 2 && !draft.mayHaveOtherType && fitsRange;
    if (registers > 1 || draft.point.choices.isEmpty())
        draft.point.addWarning(
            isPlainRegister ? TableField::Count : TableField::Type,
            registers == 1 && distanceToNext == 2
                ? Text::tr("The table gives no type, and the next register is not listed. %1 is assumed.")
                      .arg(typeId(type))
                : Text::tr("The table gives no type. %1 is assumed.").arg(typeId(type)));
    return type;
}

DataType statedType(RowDraft& draft, std::optional<int> distanceToNext) {
    const TypeWord word = draft.type.value();
    // "float" with a count of 4 is two floats, not a double.
    const bool hasWidth = word.hasWidth || (word.type == DataType::F32 && draft.isLengthACount && draft.registers > 2);
    const auto wider = draft.registers && !hasWidth ? typeWithWidth(word.type, *draft.registers) : std::nullopt;
    const DataType type = wider == DataType::F16 && distanceToNext != 1 ? word.type : wider.value_or(word.type);
    const bool mayBeTwoRegisters =
        !word.hasWidth && !draft.registers && registerCount(type) == 1 && distanceToNext == 2 && type != DataType::Text;
    if (word.hasAmbiguousWidth || mayBeTwoRegisters || (wider && wider != word.type && Field{{}, type}.isFloat()) ||
        (type != DataType::Text && draft.registers < registerCount(type) && draft.registers))
        draft.point.addWarning(TableField::Type,
                               Text::tr("The width of this type is not certain. %1 is assumed.").arg(typeId(type)));
    return type;
}

void assignBitMask(RowDraft& draft) {
    Field& field = draft.point.field;
    const bool isByte = field.type == DataType::U8 || field.type == DataType::I8;
    if (draft.part && draft.part->isByte && !draft.part->isAmbiguous && field.span.count == 1 && !draft.bit &&
        !field.isText()) {
        std::tie(draft.bit, draft.bitCount) = std::pair(draft.part->isHigh ? 8 : 0, 8);
        draft.point.warnings.remove(TableField::Type);
        draft.point.warnings.remove(TableField::Count);
    }
    if (!draft.bit) {
        field.mask = isByte ? 0x00FF : 0;
        return;
    }
    const int count = draft.bitCount.value_or(isByte && *draft.bit % 8 == 0 ? 8 : 1);
    const bool isSigned = field.type == DataType::I8 || field.type == DataType::I16;
    if (field.span.count > 1 && !field.isText())
        throw Error(Text::tr("Bits can be picked only from an integer or a switch of one register."));
    field.type = count == 1   ? DataType::Bool
                 : count == 8 ? (isSigned ? DataType::I8 : DataType::U8)
                 : isSigned   ? DataType::I16
                              : DataType::U16;
    field.span.count = 1;
    field.mask = static_cast<quint16>(((1 << count) - 1) << *draft.bit);
}

/// The first row of a series may give the length of all, though the others have rows of their own.
void endBeforeNextRow(RowDraft& draft, std::optional<int> distanceToNext) {
    const int width = draft.span().count;
    if (!distanceToNext || !draft.registers || draft.registers <= distanceToNext || distanceToNext < width ||
        draft.point.field.isText())
        return;
    draft.registers = *distanceToNext / width * width;
    draft.point.addWarning(TableField::Count, Text::tr("The length reaches into the next row, so it was cut there."));
}

void assignField(RowDraft& draft, std::optional<int> distanceToNext) {
    Field& field = draft.point.field;
    if (holdsBits(field.span.table)) {
        field.type = DataType::Bool;
        return;
    }
    field.type = draft.type  ? statedType(draft, distanceToNext)
                 : draft.bit ? DataType::U16
                             : impliedType(draft, distanceToNext);
    field.span.count = !field.isText() ? registerCount(field.type)
                       : draft.type    ? registersOfText(draft, distanceToNext)
                                       : draft.registers.value_or(1);
    assignBitMask(draft);
    if (field.type == DataType::Bool && field.mask == 0 && draft.point.warnings.contains(TableField::Table) &&
        draft.type)
        draft.point.addWarning(TableField::Type, Text::tr("This on/off value may be a coil."));
    if (field.span.count == 1 || field.isText())
        return;
    field.order = draft.order.value_or(ByteOrder::ABCD);
    if (!draft.order)
        draft.point.addWarning(TableField::Order, Text::tr("The word order is not given. High word first is assumed."));
}

} // namespace

void assignTypesAndWidths(QList<RowDraft>& drafts, ImportNotes& notes) {
    convertLengthsToRegisters(drafts);
    joinParts(drafts);
    QList<RowDraft> accepted;
    for (qsizetype index = 0; index < drafts.size(); ++index) {
        RowDraft draft = drafts.at(index);
        if (index > 0 && distanceToNextRow(drafts, index) != 1 && distanceToNextRow(drafts, index - 1) == 2 &&
            !drafts.at(index - 1).registers)
            draft.mayHaveOtherType = true;
        try {
            assignField(draft, distanceToNextRow(drafts, index));
            endBeforeNextRow(draft, distanceToNextRow(drafts, index));
            if (draft.span().address + std::max(draft.span().count, draft.registers.value_or(1)) > addressCount ||
                draft.span().count > largestWrite(draft.span().table))
                throw Error(Text::tr("This runs past the last address, 65535."));
            accepted << draft;
        } catch (const Error& error) {
            notes.leaveOut(draft.point.line, error.text());
        }
    }
    drafts = accepted;
}

} // namespace ferrule
