#pragma once

#include "devices/module/reading.h"
#include "devices/operation/calibration/settling.h"
#include "devices/project/project.h"

namespace ferrule {

/// An analog input, and the fraction of its range that it should show.
struct SampledInput {
    ChannelRecord channel;
    double expected = 0;
};

/// Reads inputs until all stand still, and gives each one's mean and spread in shown units, with all of its budget but
/// the reference. One that never does comes back unsettled. The rule gets each input's own step and filter. Throws if
/// reads keep failing.
QList<Measurement> sampleUntilSettled(const Target& target, const ModuleSetup& setup, const Values& parameters,
                                      const QList<SampledInput>& inputs, const SettlingRule& rule, const Job& job);

/// `scaling` goes from the fraction of the range to shown units.
Measurement measurementOf(const SettlingWindow::Stretch& stretch, const SettlingRule& rule, const Linear& scaling);

} // namespace ferrule
