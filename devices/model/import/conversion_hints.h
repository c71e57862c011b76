#pragma once

#include <QString>

namespace ferrule {

// Signs in a remark that a register's number is not its value. They lock a row whose factor was not understood.

/// Values that a whole number cannot hold without a factor.
bool hintsAtFraction(const QString& remark);
/// As "(raw - 400) / 10" does. Which way it goes is seldom plain.
bool hintsAtOffset(const QString& remark);
/// False unless both are known units.
bool areDifferentUnits(const QString& left, const QString& right);
/// As "5000 = 5 V" has beside the unit mV.
bool hasOtherMultipleOf(const QString& unit, const QString& remark);
/// Fractions, steps in another multiple of the unit, or an example such as "0~4095 = 4~20 mA".
bool hintsAtConversion(const QString& unit, const QString& remark);

} // namespace ferrule
