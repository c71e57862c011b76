#include "devices/model/import/table_address.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "core/modbus/wording.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

enum class AddressPart : std::uint8_t { First = 1, Bit, Last, List };

QRegularExpressionMatch addressParts(const QString& cell) {
    static const QString number = "(?:0X[0-9A-F]{1,4}|[134]X\\d{4,5}|[0-9A-F]{1,5}H|(?=[A-F]*\\d)[0-9A-F]{1,6})";
    static const QRegularExpression form("^(" + number +
                                         ")(?:(?:\\.|[.:,]?BIT|[.:]B)(\\d{1,2})|(?::|-|~|—|\\.\\.\\.?|…|TO|至|到)(" +
                                         number + ")|((?:[,/+&、;\\n]" + number + ")+))?$");
    return form.match(normalised(cell.left(200)).toUpper().remove(' '));
}

QString partOf(const QRegularExpressionMatch& parts, AddressPart part) {
    return parts.captured(static_cast<int>(part));
}

bool hasHexMark(const QString& number) {
    return number.startsWith("0X") || number.endsWith('H');
}

bool isAllDigits(const QString& number) {
    return std::all_of(number.begin(), number.end(), [](QChar c) { return c.isDigit(); });
}

/// What the digits mean in PLC notation, if they can be that.
std::optional<TableAddress> asPlc(const QString& digits) {
    const QMap<QChar, Table> tables{
        {'0', Table::Coil}, {'1', Table::Discrete}, {'3', Table::Input}, {'4', Table::Holding}};
    const int number = digits.mid(1).toInt();
    if (digits.size() < 5 || !tables.contains(digits[0]) || number < 1 || number > addressCount)
        return std::nullopt;
    return TableAddress{tables[digits[0]], number - 1};
}

TableAddress parseDecimal(const QString& digits, const AddressHints& hints) {
    const auto plc = asPlc(digits);
    const bool fitsTable = plc && hints.table.value_or(*plc->table) == plc->table;
    // Some vendors number all their registers from 40001 or 30001, whichever function reads them.
    const bool isOtherRegister = plc && !fitsTable && !holdsBits(*plc->table) && !holdsBits(*hints.table);
    if (digits.size() == 6 || (hints.notation == Notation::Plc && digits.size() == 5)) {
        if (isOtherRegister)
            return {
                .table = hints.table,
                .address = plc->address,
                .warning = Text::tr(
                    "The PLC address belongs to another Modbus table than the row names. The row’s table is used.")};
        if (!fitsTable)
            throw Error(plc ? Text::tr("In PLC notation, %1 is not a %2.").arg(digits, tableName(*hints.table))
                            : Text::tr("%1 is not an address in PLC notation.").arg(digits));
        return *plc;
    }
    // A spreadsheet drops the leading zeros of a coil's number.
    if (hints.notation == Notation::Plc)
        return {hints.table.value_or(Table::Coil), parseInteger(digits, 1, addressCount) - 1};
    if (fitsTable && !hints.notation) {
        throw Ambiguity(Text::tr("%1 could be address %2 on the wire, or PLC notation for %3.")
                            .arg(digits, digits.toInt(), describe(Span{*plc->table, plc->address})),
                        Ambiguity::About::Notation);
    }
    if (digits.size() == 4 && digits.startsWith('0') && digits.toInt() > 9 && !hints.radix)
        throw Ambiguity(Text::tr("%1 could be decimal or hexadecimal.").arg(digits), Ambiguity::About::Radix);
    return {.table = hints.table,
            .address = parseInteger(digits, 0, addressCount - 1),
            .warning = isOtherRegister && !hints.notation
                           ? Text::tr("A wire address is assumed. If it counts from 30001 or 40001, choose PLC "
                                      "notation (on the command line, --notation plc).")
                           : Text()};
}

TableAddress parseOne(QString number, const AddressHints& hints) {
    // In "4x0001" the first digit gives the table.
    if (number.size() > 2 && number[1] == 'X' && number[0] != '0')
        return parseDecimal(number.left(1) + number.mid(2).rightJustified(5, '0'), hints);
    if (!hasHexMark(number) && isAllDigits(number) && (hints.radix != Radix::Hex || number.size() > 4))
        return parseDecimal(number, hints);
    return {hints.table, parseInteger("0x" + number.remove("0X").remove('H'), 0, addressCount - 1)};
}

/// Parses a further number of a range or list, in the notation and base of the first.
int parseLikeFirst(const QString& number, const QString& first, const TableAddress& start, const AddressHints& hints) {
    const bool isHex = hasHexMark(first) || hints.radix == Radix::Hex;
    const bool isShifted = (!isHex || first.size() > 4) && isAllDigits(first) && first.toInt() != start.address;
    return parseOne(number,
                    {isShifted ? Notation::Plc : Notation::Wire, isHex ? Radix::Hex : Radix::Decimal, start.table})
        .address;
}

bool isBitNumber(const QString& number) {
    return !number.isEmpty() && number.size() <= 2 && isAllDigits(number) && number.toInt() <= 15;
}

} // namespace

QString firstNumberOf(const QString& cell) {
    return partOf(addressParts(cell), AddressPart::First);
}

bool isAddress(const QString& cell) {
    return addressParts(cell).hasMatch();
}

bool isBareHex(const QString& cell) {
    const QString number = firstNumberOf(cell);
    return number.size() <= 4 && !hasHexMark(number) && !isAllDigits(number);
}

bool hasBitAfterComma(const QString& cell) {
    const QString bit = cell.section(',', 1).trimmed();
    return isBitNumber(bit) && std::abs(bit.toInt() - cell.section(',', 0, 0).toInt()) != 1;
}

bool isPlcZero(const QString& cell) {
    return QStringList{"10000", "30000", "40000", "100000", "300000", "400000"}.contains(firstNumberOf(cell));
}

std::optional<int> numberIn(const QString& cell, Radix radix) {
    QString number = firstNumberOf(cell);
    if (hasHexMark(number) && radix == Radix::Decimal)
        return std::nullopt;
    bool isValid = false;
    const int value = number.remove("0X").remove('H').toInt(&isValid, radix == Radix::Hex ? 16 : 10);
    return isValid ? std::optional(value) : std::nullopt;
}

TableAddress parseTableAddress(const QString& cell, const AddressHints& hints) {
    static const QRegularExpression separators("[,/+&、;\\n]");
    const QRegularExpressionMatch parts = addressParts(cell);
    if (!parts.hasMatch())
        throw Error(Text::tr("“%1” is not an address.").arg(cell));
    const QString first = partOf(parts, AddressPart::First);
    TableAddress address = parseOne(first, hints);
    const QStringList list = partOf(parts, AddressPart::List).split(separators, Qt::SkipEmptyParts);
    const QString other = list.size() == 1 ? list.first() : partOf(parts, AddressPart::Last);
    const bool isBit = isBitNumber(other) && (cell.contains(':') ? other.toInt() < first.toInt()
                                                                 : cell.contains(',') && hints.hasDecimalCommas);
    if (const QString bit = isBit ? other : partOf(parts, AddressPart::Bit); !bit.isEmpty()) {
        address.bit = parseInteger(bit, 0, 15);
    } else if (!list.isEmpty()) {
        const int step = parseLikeFirst(list.first(), first, address, hints) - address.address;
        for (qsizetype index = 0; index < list.size(); ++index) {
            if (std::abs(step) != 1 ||
                parseLikeFirst(list[index], first, address, hints) != address.address + step * (index + 1))
                throw Error(Text::tr("The registers in “%1” are not consecutive.").arg(cell));
        }
        address.isReversed = step < 0;
        address.address -= address.isReversed ? static_cast<int>(list.size()) : 0;
        address.count = list.size() + 1;
    } else if (!other.isEmpty()) {
        address.count = parseLikeFirst(other, first, address, hints) - address.address + 1;
        if (address.count < 1)
            throw Error(Text::tr("The end is before the start."));
    }
    return address;
}

} // namespace ferrule
