#pragma once

#include "core/text/text.h"

#include <optional>

namespace ferrule {

/// The columns of a point list, in their order.
enum class PointField : std::uint8_t {
    Module,
    Model,
    Port,
    Station,
    Terminal,
    Name,
    Kind,
    Signal,
    RangeLow,
    RangeHigh,
    Unit,
    LowLimit,
    HighLimit,
    Function,
    WireAddress,
    PlcAddress,
    DataType,
    ByteOrder,
    Factor,
    Offset,
    Note,
};

QList<PointField> pointFields();
Text headingOf(PointField field);
/// By its heading in either language, or by one that designers use.
std::optional<PointField> pointFieldOf(const QString& heading);
bool holdsNumbers(PointField field);

} // namespace ferrule
