#include "devices/import/table_address.h"

#include "core/input/typed_input.h"
#include "core/modbus/wording.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

QRegularExpressionMatch addressParts(const QString& cell) {
    static const QString number = "(0X[0-9A-F]{1,4}|[0-9A-F]{1,5}H|[0-9][0-9A-F]{0,5})";
    static const QRegularExpression form("^" + number + "(?:[.,](\\d{1,2})|(?::|-|~|—|\\.\\.|至|到)" + number + ")?$");
    return form.match(normalised(cell).toUpper().remove(' '));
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
    if (digits.size() == 6 || (hints.notation == Notation::Plc && digits.size() == 5)) {
        if (!fitsTable)
            throw Error(plc ? Text::tr("In PLC notation %1 is no %2.").arg(digits, tableName(*hints.table))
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
    return {hints.table, parseInteger(digits, 0, addressCount - 1)};
}

TableAddress parseOne(QString number, const AddressHints& hints) {
    if (!hasHexMark(number) && isAllDigits(number) && (hints.radix != Radix::Hex || number.size() > 4))
        return parseDecimal(number, hints);
    return {hints.table, parseInteger("0x" + number.remove("0X").remove('H'), 0, addressCount - 1)};
}

} // namespace

bool isAddress(const QString& cell) {
    return addressParts(cell).hasMatch();
}

bool isBareHex(const QString& cell) {
    const QString number = addressParts(cell).captured(1);
    return number.size() == 4 && !hasHexMark(number) && !isAllDigits(number);
}

TableAddress parseTableAddress(const QString& cell, const AddressHints& hints) {
    const QRegularExpressionMatch parts = addressParts(cell);
    if (!parts.hasMatch())
        throw Error(Text::tr("“%1” is not an address.").arg(cell));
    TableAddress address = parseOne(parts.captured(1), hints);
    if (parts.hasCaptured(2))
        address.bit = parseInteger(parts.captured(2), 0, 15);
    if (parts.hasCaptured(3)) {
        // The end of a range is written as its start is.
        const bool isShifted =
            parts.captured(1).toInt() != address.address && !hasHexMark(parts.captured(1)) && hints.radix != Radix::Hex;
        const AddressHints alike{isShifted ? Notation::Plc : Notation::Wire,
                                 hasHexMark(parts.captured(1)) ? Radix::Hex : hints.radix.value_or(Radix::Decimal),
                                 address.table};
        address.count = parseOne(parts.captured(3), alike).address - address.address + 1;
        if (address.count < 1)
            throw Error(Text::tr("The end is before the start."));
    }
    return address;
}

} // namespace ferrule
