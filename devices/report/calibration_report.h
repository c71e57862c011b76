#pragma once

#include "devices/model/model.h"
#include "devices/report/calibration_words.h"

namespace ferrule {

/// The certificate of a run. The model names the coefficients. Without it, as when its descriptor is gone, their keys
/// do.
Report calibrationReport(const CalibrationRecord& run, const ModelPtr& model);

} // namespace ferrule
