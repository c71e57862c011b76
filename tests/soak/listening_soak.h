#pragma once

#include <QtGlobal>

namespace ferrule::testing {

struct ListeningTally {
    qint64 sent = 0;
    /// Exchanges that no fault struck.
    qint64 clean = 0;
    qint64 good = 0;
    qint64 wrong = 0;
};

/// A master polls and writes through seeded faults, in simulated time. Each value that the decoder gives is compared
/// with what the module gave for that very request.
ListeningTally soakListening(qint64 exchanges, unsigned seed);

} // namespace ferrule::testing
