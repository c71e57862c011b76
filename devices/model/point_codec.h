#pragma once

#include "devices/model/point.h"

namespace ferrule {

// Between a point's registers and its value in engineering units. `range` is needed for a point with a rangeKey.

/// Throws if the words hold nothing valid for the point.
Value decodePoint(const Point& point, const Field& field, const Words& words, const SignalRange* range = nullptr);
/// Throws if the value is not valid for the point. Bits that the point shares a register with come from `present`.
Words encodePoint(const Point& point, const Field& field, const Value& value, const SignalRange* range = nullptr,
                  const Words& present = {});
/// What the module would give back after taking this value. Throws if it is not valid.
Value storedForm(const Point& point, const Value& value, const SignalRange* range = nullptr);
/// Drops the noise that binary arithmetic leaves: 8.000000000000002 is 8.
double roundToDigits(double number, int digits = 12);
double roundToDecimals(double number, int decimals);

} // namespace ferrule
