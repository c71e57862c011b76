#pragma once

#include "devices/model/analog/transfer.h"
#include "devices/project/project.h"

namespace ferrule {

/// A calibration moves no part of the span further than this.
constexpr double largestCorrection = 0.1;

/// "4–20 mA is 0–1.6 MPa"
struct ScalingRequest {
    /// The id of a choice of the channel's range.
    QString range;
    double low = 0;
    double high = 0;
    QString unit;
};

struct ScalingPlan {
    Values parameters;
    /// The shown value is the module's result times this.
    double factor = 1;
    /// The smallest step, in the user's unit.
    double resolution = 0;

    /// Notes in the channel's setup what the parameters mean. Its alarm limits go with it.
    void describeIn(ModuleSetup& module, const QString& channel, const ScalingRequest& request,
                    const Values& oldParameters) const;
};

/// Works out the module's parameters. `correction` is a calibration to keep, from the measured fraction of the range
/// to the true one. Throws for what the module cannot hold.
ScalingPlan planScaling(const Model& model, const QString& channel, const ScalingRequest& request,
                        const Linear& correction = {});

/// The calibration in a channel's coefficients: how they differ from the scaling that the project says was meant.
/// Nothing if the project does not say, or they differ by more than a calibration would.
std::optional<Linear> correctionByProject(const ModuleSetup& module, const QString& channel, const Values& parameters);
/// The range behind coefficients that hold this correction, without what storing them as floats has left in it.
Linear rangeBehind(const Linear& transfer, const Linear& correction);
/// Whether a channel's coefficients are the factory's.
bool hasFactoryCoefficients(const Model& model, const QString& channel, const Values& parameters);
/// Whether they are the round numbers that a person types for a range. A calibration leaves none.
bool looksTyped(const Model& model, const QString& channel, const Values& parameters);
/// The largest result that a channel's register holds, if it is an integer.
std::optional<double> largestResult(const Model& model, const QString& channel);

} // namespace ferrule
