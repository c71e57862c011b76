#pragma once

#include "devices/model/analog/filter.h"
#include "devices/monitoring/recording/samples.h"

namespace ferrule {

/// Each reading, and beside it what the filter would have given. A module samples far faster than it is polled, so
/// the samples between two readings are taken to lie on the line between them.
QList<Row> previewFilter(const QList<Row>& readings, const FilterSettings& settings, double samplesPerSecond);

} // namespace ferrule
