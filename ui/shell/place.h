#pragma once

#include "devices/monitoring/bus_session.h"

namespace ferrule {

/// What the window can show.
struct Place {
    enum class Kind : std::uint8_t {
        Overview,
        Trend,
        Checkout,
        PointList,
        Bus,
        Module,
        /// An address that another master asks, and that is in no list.
        Stranger
    };

    Kind kind = Kind::Overview;
    BusSession* bus = nullptr;
    LiveModule* module = nullptr;
    /// Of a stranger.
    int address = 0;
};

} // namespace ferrule
