#pragma once

#include "devices/model/import/imported_device.h"

namespace ferrule {

// What a table's cells say in prose: factors, ranges and choices.

std::optional<double> numberInCell(const QString& cell);

struct CellFactor {
    double number = 1;
    /// Unset where the cell does not say.
    std::optional<FactorUse> use;
    /// The words could also mean the opposite.
    bool isGuess = false;

    [[nodiscard]] double scale(FactorUse usual = FactorUse::Multiply) const {
        return use.value_or(usual) == FactorUse::Divide ? 1 / number : number;
    }
};

/// "0.1", "×10", "1/10", "÷100", "10^-2". Nothing for anything else.
std::optional<CellFactor> factorOfCell(const QString& cell);
/// "2" or "FIX2" in a column of decimal places.
std::optional<CellFactor> factorOfDecimals(const QString& cell);
/// "扩大10倍", "divide by 10", "0.1 V/bit".
std::optional<CellFactor> factorInRemark(const QString& remark);
/// The scale that an example such as "235 = 23.5 V" or "0~1000 = 0~100 %" shows.
std::optional<double> scaleInExample(const QString& remark);

struct CellUnit {
    QString unit;
    std::optional<CellFactor> factor;
};
/// "0.1V" and "V×10" have a factor. Nothing if the cell is no unit.
std::optional<CellUnit> unitOfCell(const QString& cell);
/// Whether it is one of the common units, for telling a column by its content.
bool isKnownUnit(const QString& cell);

struct CellRange {
    double low = 0;
    double high = 0;
    QString unit;
    bool hasDecimals = false;
    bool isHex = false;
    /// Its ends have different units, or other values follow it.
    bool isUnclear = false;
};
/// "0~100 %" or "0x0000-0x00FF", at the start of the cell or after a word for range.
std::optional<CellRange> rangeInCell(const QString& cell);
/// The second in "0~1000 = 0~100 %".
std::optional<CellRange> valueRangeInExample(const QString& remark);

/// "0: Off, 1: Low" or "0 表示停止，1 表示运行". None unless they look like all the values that there are.
QList<ImportedChoice> choicesInCell(const QString& cell);
/// The value in "write 0xAA55 to reset", "写 1 清零" or "1 = reset".
std::optional<quint16> commandValueIn(const QString& remark);

/// The part of a longer value that a row holds.
struct ValuePart {
    bool isHigh = false;
    bool isByte = false;
    /// Only "high" or "L", as a limit or a level could also be called.
    bool isVague = false;
    /// The text without the word that says so.
    QString stem;
};
std::optional<ValuePart> partNamedIn(const QString& text);

} // namespace ferrule
