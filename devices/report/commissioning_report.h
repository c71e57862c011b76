#pragma once

#include "devices/project/record_store.h"
#include "devices/report/report.h"

namespace ferrule {

/// The overall verdict and the defects; then the modules, their settings as backed up, DIP positions, checkout results
/// and latest calibrations.
Report commissioningReport(const Project& project, const QString& technician, const RecordStore& records);

Text checkVerdictName(CheckResult::Verdict verdict);

Text checkInWords(const ModuleSetup& module, const QString& key);

} // namespace ferrule
