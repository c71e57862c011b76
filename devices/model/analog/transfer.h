#pragma once

#include "devices/model/analog/linear.h"
#include "devices/model/model.h"

namespace ferrule {

/// How an analog input turns its signal into its result, and so how it is scaled and calibrated.
enum class ScalingMethod : std::uint8_t {
    None,
    /// result = (counts − offset) × scale
    OffsetAndScale,
    /// The ends of the range give min and max.
    MinAndMax,
};

ScalingMethod scalingMethodOf(const Model& model, const QString& channel);
/// The parameters that say how a channel's result comes about: its range, its two coefficients and its sign.
QStringList transferKeys(const Model& model, const QString& channel);
/// The two coefficients alone.
QStringList coefficientKeys(const Model& model, const QString& channel);

/// From the signal, as a fraction of its range, to the result. Nothing if the values do not tell.
std::optional<Linear> transferOf(const Model& model, const QString& channel, const Values& values);
/// The coefficients that give this transfer. `values` has the range.
Values coefficientsFor(const Model& model, const QString& channel, const Linear& transfer, const Values& values);

/// The electrical signal at a channel's terminals.
struct Signal {
    double level = 0;
    SignalRange range;

    [[nodiscard]] double fraction() const { return range.fractionOfSignal(level); }
    friend bool operator==(const Signal&, const Signal&) = default;
};

/// As the module gives it, or worked back from the result. `live` has the readings, `parameters` the rest.
std::optional<Signal> signalOf(const Model& model, const QString& channel, const Values& live,
                               const Values& parameters);

} // namespace ferrule
