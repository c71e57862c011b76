#pragma once

#include "core/bus/bus_log.h"
#include "devices/model/model.h"

namespace ferrule {

/// A traffic entry in words, such as "address 1: read AI0–AI3". Without a model it names registers.
Text meaningOf(const TrafficEntry& entry, const Model* model);

} // namespace ferrule
