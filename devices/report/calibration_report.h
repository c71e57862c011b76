#pragma once

#include "devices/model/model.h"
#include "devices/project/calibration_record.h"
#include "devices/report/report.h"

namespace ferrule {

/// The model names the coefficients. Without it, as when its descriptor is gone, their keys do.
Report calibrationReport(const CalibrationRecord& record, const ModelPtr& model);

/// The cells that tell one measurement, under measurementHeadings.
QList<Text> measurementHeadings(const ChannelRecord& channel);
QList<Text> measurementCells(const CalibrationRecord& record, const ChannelRecord& channel, Phase phase,
                             qsizetype point);
ErrorChart errorChartOf(const CalibrationRecord& record, const ChannelRecord& channel);
/// "+0.123", or a dash for none.
Text percentInWords(std::optional<double> error);
Text phaseName(Phase phase);
/// "gain +0.31 %, offset −0.12 % of span"
Text correctionInWords(const Linear& correction);
Text outputCorrectionNotice();

} // namespace ferrule
