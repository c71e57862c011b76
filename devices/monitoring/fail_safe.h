#pragma once

#include "core/clock.h"
#include "core/text/text.h"

namespace ferrule {

// Some modules act by themselves when no request reaches them for their communication time-out.

/// Empty if the cycle leaves a fifth of the time-out to spare, as a margin for jitter.
inline Text cycleWarning(Millis timeout, Millis cycle) {
    if (cycle * 5 < timeout * 4)
        return {};
    return Text::tr("The module's communication time-out (%1 ms) is too short for the polling cycle (%2 ms), and will "
                    "trip. Poll faster, or lengthen the time-out.")
        .arg(timeout.count(), cycle.count());
}

inline Text silenceWarning(Millis timeout) {
    return Text::
        tr("The module's communication time-out is on. It trips %1 ms after polling stops, and may change the outputs.")
            .arg(timeout.count());
}

} // namespace ferrule
