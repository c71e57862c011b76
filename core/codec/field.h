#pragma once

#include "core/modbus/span.h"
#include "core/text/encoding.h"

#include <variant>

namespace ferrule {

/// A switch, a number or text. A choice is its id; an integer too large for a double is its decimal digits.
using Value = std::variant<bool, double, QString>;

enum class DataType : std::uint8_t {
    Bool,
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    U64,
    I64,
    F32,
    F64,
    Text,
    Version,
    F16,
    /// A decimal digit in every four bits.
    Bcd16,
    Bcd32,
    /// The top bit is the sign, and the others are the magnitude.
    Sm16,
    Sm32
};

/// The order on the wire of a value whose bytes are A (most significant) to D.
enum class ByteOrder : std::uint8_t { ABCD, CDAB, BADC, DCBA };

/// Where a value lies and how it is stored.
struct Field {
    Span span;
    DataType type = DataType::U16;
    ByteOrder order = ByteOrder::ABCD;
    /// The bits of one register that hold the value, lowest first; 0 for whole registers.
    quint16 mask = 0;
    Encoding encoding = Encoding::Ascii;

    [[nodiscard]] bool isFloat() const {
        return type == DataType::F16 || type == DataType::F32 || type == DataType::F64;
    }
    [[nodiscard]] bool isText() const { return type == DataType::Text || type == DataType::Version; }
    friend bool operator==(const Field&, const Field&) = default;
};

QStringList dataTypeIds();
std::optional<DataType> dataTypeFromId(const QString& id);
QStringList byteOrderIds();
std::optional<ByteOrder> byteOrderFromId(const QString& id);
/// Registers that a number of this type takes; 1 for text, whose length is given apart.
int registerCount(DataType type);

/// The lowest and the highest number that a field can hold. Those of 64 bits are rounded.
std::pair<double, double> limitsOf(const Field& field);

/// Throws if the words hold no value of the type: text that is not in its encoding, a switch that is not 0 or 1.
/// A 32-bit float comes back as its shortest decimal, so 0.1 reads as 0.1.
Value decode(const Field& field, const Words& words);
/// The field's registers with the value in them. Bits outside the mask come from `present`. Throws if it does not fit.
Words encode(const Field& field, const Value& value, const Words& present = {});

} // namespace ferrule
