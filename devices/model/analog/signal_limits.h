#pragma once

#include "devices/model/analog/transfer.h"

namespace ferrule {

// As on 4–20 mA: 3.6 and 21 mA are the usual fault levels of transmitters, and 3.8 and 20.5 mA the ends of their
// signal.

inline bool isLoopBroken(const Signal& measured) {
    return measured.range.low > 0 && measured.fraction() < -0.025;
}

inline bool isLoopMended(const Signal& measured) {
    return measured.fraction() > -0.0125;
}

inline bool isOverRange(const Signal& measured) {
    return measured.fraction() > 1.0625;
}

inline bool isBackInRange(const Signal& measured) {
    return measured.fraction() < 1.03125;
}

/// Whether the module reports the signal past the ends of its range, and so can show a broken loop or an over-range.
inline bool showsSignalFaults(const Model& model, const QString& channel) {
    const Point& own = model.point(channel);
    return model.find(Purpose::Signal, channel) != nullptr || (own.role == Role::Live && !own.rangeKey.isEmpty());
}

} // namespace ferrule
