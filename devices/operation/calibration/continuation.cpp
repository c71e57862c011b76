#include "devices/operation/calibration/continuation.h"

#include "devices/module/parameters/parameter_set.h"

namespace ferrule {

CalibrationRecord continuation(const CalibrationRecord& earlier, CalibrationRecord wanted, const QDateTime& latestRun) {
    const bool isNamedLate = earlier.reference.isEmpty() && !wanted.isLoop && wanted.instrument;
    const bool isSameReference = earlier.isLoop == wanted.isLoop && earlier.reference == wanted.reference &&
                                 (wanted.isLoop || !earlier.instrument || earlier.instrument == wanted.instrument);
    qsizetype measured = 0;
    for (const ChannelRecord& channel : earlier.channels)
        measured = std::max(measured, channel.asFound.size());
    const bool isAlike =
        std::ranges::equal(earlier.channels, wanted.channels, {}, &ChannelRecord::key, &ChannelRecord::key) &&
        (isSameReference || isNamedLate) && !areOtherHardware(earlier.serialNumber, wanted.serialNumber) &&
        (earlier.hardwareId.isEmpty() || earlier.hardwareId == wanted.hardwareId) &&
        wanted.dwell <= std::max(earlier.dwell, 0.5) &&
        wanted.stability * wanted.tolerance >= earlier.stability * earlier.tolerance;
    const qsizetype common = std::ranges::mismatch(earlier.percents, wanted.percents).in1 - earlier.percents.begin();
    const qsizetype kept = isAlike ? std::min(common, measured) : 0;
    const bool hasAdjusted = earlier.isAdjusted || !earlier.newCoefficients().isEmpty();
    if (hasAdjusted && (!isAlike || earlier.percents != wanted.percents))
        throw Error(Text::tr("This run has already adjusted the module. It can continue only with the same unit, "
                             "channels, procedure and reference."));
    wanted.channels = kept > 0 ? earlier.channels : QList<ChannelRecord>();
    wanted.isAdjusted = earlier.isAdjusted;
    for (ChannelRecord& channel : wanted.channels) {
        channel.asFound.resize(std::min(kept, channel.asFound.size()));
        if (!hasAdjusted)
            channel.asLeft.clear();
    }
    if (kept > 0 && wanted.serialNumber.isEmpty())
        wanted.serialNumber = earlier.serialNumber;
    if (!areOtherHardware(earlier.serialNumber, wanted.serialNumber)) {
        wanted.changes = earlier.changes;
        for (const ChannelRecord& channel : earlier.channels)
            wanted.changes += earlier.tracesOf(channel, Phase::AsFound, kept, measured);
        if (measured > 0 && wanted.tolerance != earlier.tolerance)
            wanted.changes << RecordChange{RecordChange::Kind::Tolerance, {}, {earlier.tolerance, wanted.tolerance}};
    }
    // A run keeps its certificate number only on the day it began, and while no later run has been made.
    const bool isLatest =
        earlier.time >= latestRun && earlier.time.toLocalTime().date() == wanted.time.toLocalTime().date();
    if (kept == measured && kept > 0 && isLatest)
        wanted.time = earlier.time;
    return wanted;
}

} // namespace ferrule
