#pragma once

#include "core/bus/bus_log.h"

namespace ferrule {

/// What to check, going by how a module's latest requests ended. Empty if all is well or nothing is known yet.
Text adviceFor(const Health& health);

} // namespace ferrule
