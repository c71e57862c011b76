#pragma once

#include "devices/model/analog/linear.h"
#include "devices/monitoring/recording/samples.h"

#include <QSet>

namespace ferrule {

/// Round ends that hold the values. They are never so close that noise fills the plot: a twentieth of the channel's
/// span, or a hundred of its last digit.
Linear automaticRange(const Summary& extremes, int decimals, double channelSpan);

/// What a trend shows until the user has chosen: the first module's analog channels, or its digital ones if no module
/// has others.
QSet<std::pair<int, qsizetype>> usualColumns(const QList<Series>& all);

} // namespace ferrule
