#pragma once

#include "ui/trend/trace.h"

class QCustomPlot;

namespace ferrule {

/// Saves the plot as PDF or PNG, by the name's suffix, with its times and a legend below it. Throws if it cannot.
void savePlotPicture(QCustomPlot& plot, const QList<Trace>& traces, TimeRange range, const QString& path);

} // namespace ferrule
