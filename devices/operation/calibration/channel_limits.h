#pragma once

#include "devices/project/calibration_record.h"
#include "devices/project/project.h"

namespace ferrule {

/// The smallest step of an analog channel's value, as a fraction of its range. 0 if there is none to speak of.
double stepOf(const Model& model, const QString& channel, const Values& parameters, const SignalRange& range);

/// Whether a reading at an end of an input's range may be cut off.
bool mayClip(const Model& model, const QString& channel, const Values& parameters);
/// Points that no error within what a calibration can correct would clip.
QList<double> defaultPercents(bool mayBeClipped);

/// One reading of an input.
struct InputSample {
    /// What it shows, as a fraction of its range.
    double fraction = 0;
    /// The signal may have been anywhere past it.
    bool isClipped = false;
};

/// The points to read for sampleOf.
QStringList sampledKeys(const Model& model, const QString& channel);
/// Where the module has cut its result off at zero and also gives the signal, the result is worked out from that.
/// `expected` is the fraction of the range that is applied.
InputSample sampleOf(const ModuleSetup& setup, const Values& parameters, const ChannelRecord& channel,
                     const Values& live, double expected);

} // namespace ferrule
