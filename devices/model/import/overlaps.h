#pragma once

#include "devices/model/import/imported_device.h"

namespace ferrule {

/// Points that share register bits show that a width or an address was misread. They get a doubt, and where both cannot
/// stay, the later is left out.
void settleOverlaps(ImportedDevice& device);

} // namespace ferrule
