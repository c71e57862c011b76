#pragma once

#include "devices/live/bus_session.h"

namespace ferrule {

/// What the window can show.
struct Place {
    enum class Kind : std::uint8_t { Overview, Trend, Checkout, PointList, Bus, Module };

    Kind kind = Kind::Overview;
    BusSession* bus = nullptr;
    LiveModule* module = nullptr;
};

} // namespace ferrule
