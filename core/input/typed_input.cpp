#include "core/input/typed_input.h"

#include "core/error.h"
#include "core/modbus/request.h"

#include <QRegularExpression>

#include <cmath>

namespace ferrule {

QString normalised(const QString& typed) {
    QString text = typed;
    // Not NFKC, which would read "10²" as 102.
    for (QChar& character : text) {
        const char16_t code = character.unicode();
        if (code >= u'！' && code <= u'～')
            character = QChar(code - u'！' + u'!');
        else if (code == u'−' || code == u'–')
            character = u'-';
        else if (code == u'。')
            character = u'.';
    }
    return text.simplified();
}

bool sameWord(const QString& left, const QString& right) {
    return normalised(left).remove(' ').compare(normalised(right).remove(' '), Qt::CaseInsensitive) == 0;
}

double parseNumber(const QString& typed) {
    static const QRegularExpression grouped(R"(^[+-]?[1-9]\d{0,2},\d{3}$)");
    static const QRegularExpression decimal(R"(^[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?$)");
    static const QRegularExpression hexadecimal("^0[xX][0-9a-fA-F]{1,13}$");
    QString text = normalised(typed);
    if (grouped.match(text).hasMatch()) {
        throw Error(Text::tr("“%1” could mean %2 or %3. Type the one that you mean.")
                        .arg(typed, QString(text).remove(','), QString(text).replace(',', '.')));
    }
    if (hexadecimal.match(text).hasMatch())
        return static_cast<double>(text.mid(2).toULongLong(nullptr, 16));
    bool valid = decimal.match(text).hasMatch();
    const double number = valid ? text.replace(',', '.').toDouble(&valid) : 0;
    if (!valid || !std::isfinite(number))
        throw Error(Text::tr("“%1” is not a number.").arg(typed));
    return number;
}

int parseInteger(const QString& typed, int lowest, int highest) {
    const double number = parseNumber(typed);
    if (number != std::floor(number) || number < lowest || number > highest)
        throw Error(Text::tr("“%1” is not a whole number from %2 to %3.").arg(typed, lowest, highest));
    return static_cast<int>(number);
}

std::optional<bool> parseSwitch(const QString& typed) {
    const QString word = normalised(typed).toLower();
    if (QStringList{"1", "on", "true", "开", "开启", "接通"}.contains(word))
        return true;
    if (QStringList{"0", "off", "false", "关", "关闭", "断开"}.contains(word))
        return false;
    return std::nullopt;
}

QList<int> parseAddresses(const QString& typed) {
    QList<int> addresses;
    const QStringList parts = normalised(typed).replace('~', '-').replace(u'、', ',').split(',');
    for (const QString& part : parts) {
        const int first = parseInteger(part.section('-', 0, 0), 1, highestUnitId);
        const int last = part.contains('-') ? parseInteger(part.section('-', 1), first, highestUnitId) : first;
        for (int address = first; address <= last; ++address) {
            if (!addresses.contains(address))
                addresses << address;
        }
    }
    return addresses;
}

std::pair<QString, QString> splitAssignment(const QString& typed, const QString& form) {
    static const QRegularExpression equals("[=＝]");
    const qsizetype at = typed.indexOf(equals);
    if (at <= 0)
        throw Error(Text::tr("“%1” does not have the form %2.").arg(typed, form));
    return {typed.left(at), typed.mid(at + 1)};
}

QByteArray parseHex(const QString& typed) {
    static const QRegularExpression separators("[ ,;:]+");
    static const QRegularExpression group("^(?:0[xX])?((?:[0-9a-fA-F]{2})+|[0-9a-fA-F])$");
    QByteArray bytes;
    const QStringList groups = normalised(typed).split(separators, Qt::SkipEmptyParts);
    for (const QString& digits : groups) {
        const auto match = group.match(digits);
        if (!match.hasMatch())
            throw Error(Text::tr("“%1” is not hexadecimal bytes, such as 03 00 00 00 01.").arg(digits));
        bytes += QByteArray::fromHex(match.captured(1).toLatin1());
    }
    return bytes;
}

QString formatHex(const QByteArray& bytes) {
    return QString::fromLatin1(bytes.toHex(' ').toUpper());
}

} // namespace ferrule
