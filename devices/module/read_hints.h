#pragma once

#include "core/bus/bus_types.h"
#include "devices/model/model.h"

namespace ferrule {

/// Wider reads take in whole neighbouring values of the model, and none that reading would clear.
ReadHinter readHintsOf(const ModelPtr& model);

} // namespace ferrule
