#pragma once

#include "devices/access/reading.h"
#include "devices/project/calibration_record.h"
#include "devices/project/project.h"

namespace ferrule {

/// Reads analog inputs until all stand still, allowing for their filters, and gives each one's mean and spread in
/// shown units. One that never does comes back unsettled. `tolerance` is in percent of span. Throws if reads keep
/// failing.
QList<Measurement> sampleUntilSettled(const Target& target, const ModuleSetup& setup, const Values& parameters,
                                      const QList<ChannelRecord>& channels, double tolerance, const Job& job);

} // namespace ferrule
