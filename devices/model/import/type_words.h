#pragma once

#include "core/codec/field.h"

namespace ferrule {

/// A data type as a table names it.
struct TypeWord {
    DataType type = DataType::U16;
    /// False for such as "int" and "float", whose width the row's registers tell.
    bool hasWidth = true;
    /// It means one thing to some makers and another to others.
    bool isDisputed = false;
    std::optional<ByteOrder> order;
    /// Of a text: as the word gives it, and whether that is likelier to count bytes than registers.
    std::optional<int> length;
    bool countsBytes = false;
};

/// The words of C, PLCs, SunSpec, ESPHome and Python's struct, and their Chinese ones.
std::optional<TypeWord> typeOfWord(const QString& word);
/// A type that a remark gives away, such as "浮点数表示".
std::optional<TypeWord> typeInRemark(const QString& remark);
/// The same kind of number over this many registers, if there is one.
std::optional<DataType> widened(DataType type, int registers);

} // namespace ferrule
