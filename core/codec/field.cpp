#include "core/codec/field.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "core/modbus/request.h"

#include <QFloat16>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

namespace ferrule {

namespace {

constexpr quint64 largestExactInteger = 1ULL << 53;
constexpr double largestHalf = 65504;

bool isSigned(DataType type) {
    return type == DataType::I8 || type == DataType::I16 || type == DataType::I32 || type == DataType::I64;
}

bool isBcd(DataType type) {
    return type == DataType::Bcd16 || type == DataType::Bcd32;
}

bool isSignAndMagnitude(DataType type) {
    return type == DataType::Sm16 || type == DataType::Sm32;
}

int bitWidth(const Field& field) {
    return field.mask != 0 ? std::popcount(field.mask) : field.span.count * 16;
}

/// Between wire order and most significant first. The same in both directions.
Words reordered(Words words, const Field& field) {
    if (!field.isText() && (field.order == ByteOrder::CDAB || field.order == ByteOrder::DCBA))
        std::reverse(words.begin(), words.end());
    if (field.order == ByteOrder::BADC || field.order == ByteOrder::DCBA) {
        for (quint16& word : words)
            word = std::rotl(word, 8);
    }
    return words;
}

quint64 gatherBits(const Field& field, const Words& words) {
    quint64 bits = 0;
    if (field.mask == 0) {
        for (const quint16 word : words)
            bits = bits << 16 | word;
        return bits;
    }
    for (int bit = 15; bit >= 0; --bit) {
        if ((field.mask >> bit & 1) != 0)
            bits = bits << 1 | (words.first() >> bit & 1);
    }
    return bits;
}

Words scatterBits(const Field& field, quint64 bits, quint16 present) {
    if (field.mask == 0) {
        Words words(field.span.count);
        for (auto word = words.rbegin(); word != words.rend(); ++word, bits >>= 16)
            *word = static_cast<quint16>(bits);
        return words;
    }
    quint64 word = present & ~field.mask;
    for (int bit = 0; bit < 16; ++bit) {
        if ((field.mask >> bit & 1) != 0) {
            word |= (bits & 1) << bit;
            bits >>= 1;
        }
    }
    return {static_cast<quint16>(word)};
}

double shortestDecimal(float number) {
    std::array<char, 32> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    double shortest = number;
    std::from_chars(digits.data(), end, shortest);
    return static_cast<float>(shortest) == number ? shortest : number;
}

double decodeHalf(quint16 bits) {
    const auto exact = static_cast<float>(std::bit_cast<qfloat16>(bits));
    constexpr int mostDigits = 5;
    if (QString::number(exact, 'g', mostDigits).toDouble() == exact)
        return exact;
    for (int digits = 1; std::isfinite(exact) && digits <= mostDigits; ++digits) {
        if (const double shorter = QString::number(exact, 'g', digits).toDouble();
            std::bit_cast<quint16>(qfloat16(static_cast<float>(shorter))) == bits)
            return shorter;
    }
    return exact;
}

/// For BCD and sign-and-magnitude types.
double decodeCoded(const Field& field, quint64 bits) {
    if (isSignAndMagnitude(field.type)) {
        const quint64 sign = 1ULL << (bitWidth(field) - 1);
        const auto magnitude = static_cast<qint64>(bits & ~sign);
        return static_cast<double>((bits & sign) != 0 ? -magnitude : magnitude);
    }
    const QString digits = QString::number(bits, 16).toUpper();
    if (!std::ranges::all_of(digits, [](QChar digit) { return digit.isDigit(); }))
        throw Error(Text::tr("0x%1 is not a BCD number.").arg(digits));
    return digits.toDouble();
}

quint64 encodeCoded(const Field& field, const Value& value) {
    const auto [lowest, highest] = limitsOf(field);
    const double* number = std::get_if<double>(&value);
    if (number == nullptr || *number < lowest || *number > highest || *number != std::floor(*number))
        throw Error(Text::tr("“%1” is not a whole number from %2 to %3.")
                        .arg(number != nullptr ? formatNumber(*number) : std::get<QString>(value), lowest, highest));
    const auto magnitude = static_cast<quint64>(std::abs(*number));
    if (isBcd(field.type))
        return QString::number(magnitude).toULongLong(nullptr, 16);
    return magnitude | (*number < 0 ? 1ULL << (bitWidth(field) - 1) : 0);
}

Value decodeInteger(const Field& field, quint64 bits) {
    if (isBcd(field.type) || isSignAndMagnitude(field.type))
        return decodeCoded(field, bits);
    const int spare = 64 - bitWidth(field);
    const qint64 extended = static_cast<qint64>(bits << spare) >> spare;
    if (!isSigned(field.type) || extended >= 0)
        return bits <= largestExactInteger ? Value(static_cast<double>(bits)) : Value(QString::number(bits));
    return extended >= -static_cast<qint64>(largestExactInteger) ? Value(static_cast<double>(extended))
                                                                 : Value(QString::number(extended));
}

quint64 encodeInteger(const Field& field, const Value& value) {
    if (isBcd(field.type) || isSignAndMagnitude(field.type))
        return encodeCoded(field, value);
    const double* number = std::get_if<double>(&value);
    const QString digits = number != nullptr ? formatNumber(*number) : std::get<QString>(value);
    const int spare = 64 - bitWidth(field);
    bool valid = false;
    const quint64 bits =
        isSigned(field.type) ? static_cast<quint64>(digits.toLongLong(&valid)) : digits.toULongLong(&valid);
    const quint64 kept = isSigned(field.type) ? static_cast<quint64>(static_cast<qint64>(bits << spare) >> spare)
                                              : bits << spare >> spare;
    if (!valid || kept != bits) {
        const quint64 highest = ~0ULL >> spare >> (isSigned(field.type) ? 1 : 0);
        const qint64 lowest = isSigned(field.type) ? -static_cast<qint64>(highest) - 1 : 0;
        throw Error(Text::tr("“%1” is not a whole number from %2 to %3.").arg(digits, lowest, highest));
    }
    return bits;
}

quint64 encodeFloat(const Field& field, double number) {
    if (field.type == DataType::F64)
        return std::bit_cast<quint64>(number);
    const auto narrow = static_cast<float>(number);
    if (field.type == DataType::F16) {
        const auto bits = std::bit_cast<quint16>(qfloat16(narrow + 0.0F));
        if (!(std::abs(number) <= largestHalf) || (number != 0 && decodeHalf(bits) == 0))
            throw Error(Text::tr("%1 is too large or too small for a 16-bit float.").arg(number));
        return bits;
    }
    if (number != 0 && !std::isnormal(narrow))
        throw Error(Text::tr("%1 is too large or too small for a 32-bit float.").arg(number));
    return std::bit_cast<quint32>(narrow + 0.0F);
}

QString encodingName(Encoding encoding) {
    constexpr std::array names{"ASCII", "UTF-8", "GBK"};
    return names.at(static_cast<size_t>(encoding));
}

QString decodeBytes(const Field& field, const Words& words) {
    QByteArray bytes = packWords(Table::Holding, words).mid(1);
    if (field.type == DataType::Version) {
        QStringList parts;
        for (qsizetype index = 0; index < bytes.size(); ++index)
            parts << QString::number(byteAt(bytes, index));
        return parts.join('.');
    }
    if (bytes.contains('\0'))
        bytes.truncate(bytes.indexOf('\0'));
    // 0xFF is erased flash, and is no character in any of the encodings.
    while (bytes.endsWith('\xFF'))
        bytes.chop(1);
    const auto text = decodeText(bytes, field.encoding);
    if (!text)
        throw Error(Text::tr("This is not %1 text.").arg(encodingName(field.encoding)));
    return *text;
}

Words encodeBytes(const Field& field, const QString& text) {
    const int room = field.span.count * 2;
    std::optional<QByteArray> bytes = QByteArray();
    if (field.type == DataType::Version) {
        const QStringList parts = text.split('.');
        for (const QString& part : parts)
            *bytes += static_cast<char>(parseInteger(part, 0, 0xFF));
    } else {
        bytes = encodeText(text, field.encoding);
    }
    if (!bytes)
        throw Error(Text::tr("“%1” has a character that %2 cannot store.").arg(text, encodingName(field.encoding)));
    if (bytes->size() > room)
        throw Error(Text::tr("“%1” needs %2 bytes, but the module can store only %3.").arg(text, bytes->size(), room));
    return unpackWords(field.span, bytes->leftJustified(room, '\0'));
}

template <typename Enum>
std::optional<Enum> fromIds(const QStringList& ids, const QString& id) {
    const qsizetype index = ids.indexOf(id.toLower());
    return index < 0 ? std::nullopt : std::optional(static_cast<Enum>(index));
}

} // namespace

QStringList dataTypeIds() {
    return {"bool", "u8",  "i8",   "u16",     "i16", "u32",   "i32",   "u64",  "i64",
            "f32",  "f64", "text", "version", "f16", "bcd16", "bcd32", "sm16", "sm32"};
}

std::optional<DataType> dataTypeFromId(const QString& id) {
    return fromIds<DataType>(dataTypeIds(), id);
}

QStringList byteOrderIds() {
    return {"abcd", "cdab", "badc", "dcba"};
}

std::optional<ByteOrder> byteOrderFromId(const QString& id) {
    return fromIds<ByteOrder>(byteOrderIds(), id);
}

int registerCount(DataType type) {
    using enum DataType;
    if (type == U32 || type == I32 || type == F32 || type == Bcd32 || type == Sm32)
        return 2;
    return type == U64 || type == I64 || type == F64 ? 4 : 1;
}

std::pair<double, double> limitsOf(const Field& field) {
    if (field.isFloat()) {
        const double largest = field.type == DataType::F16   ? largestHalf
                               : field.type == DataType::F32 ? std::numeric_limits<float>::max()
                                                             : std::numeric_limits<double>::max();
        return {-largest, largest};
    }
    const int bits = bitWidth(field);
    if (isBcd(field.type))
        return {0, std::pow(10, bits >> 2) - 1};
    const double half = std::ldexp(1, bits - 1);
    return isSigned(field.type)             ? std::pair(-half, half - 1)
           : isSignAndMagnitude(field.type) ? std::pair(1 - half, half - 1)
                                            : std::pair(0.0, 2 * half - 1);
}

Value decode(const Field& field, const Words& words) {
    const Words ordered = reordered(words, field);
    if (field.isText())
        return decodeBytes(field, ordered);
    const quint64 bits = gatherBits(field, ordered);
    switch (field.type) {
    case DataType::Bool:
        if (bits > 1)
            throw Error(Text::tr("A switch is 0 or 1, not %1.").arg(bits));
        return bits == 1;
    case DataType::F16:
        return decodeHalf(static_cast<quint16>(bits));
    case DataType::F32:
        return shortestDecimal(std::bit_cast<float>(static_cast<quint32>(bits)));
    case DataType::F64:
        return std::bit_cast<double>(bits);
    default:
        return decodeInteger(field, bits);
    }
}

Words encode(const Field& field, const Value& value, const Words& present) {
    if (field.isText())
        return reordered(encodeBytes(field, std::get<QString>(value)), field);
    quint64 bits = 0;
    if (field.type == DataType::Bool)
        bits = std::get<bool>(value) ? 1 : 0;
    else
        bits = field.isFloat() ? encodeFloat(field, std::get<double>(value)) : encodeInteger(field, value);
    return reordered(scatterBits(field, bits, reordered(present, field).value(0)), field);
}

} // namespace ferrule
