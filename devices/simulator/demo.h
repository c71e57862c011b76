#pragma once

#include "devices/project/project.h"
#include "devices/simulator/simulated_line.h"

namespace ferrule {

/// The five documented models on one bus.
BusSetup demoBus(const Catalog& catalog);
/// Their simulation: moving signals, and analog channels with small errors for calibration to find.
SimulatedLinePtr makeDemoLine(const Catalog& catalog);
/// Gives a simulated module's analog inputs moving signals.
void animate(SimulatedModule& module);

} // namespace ferrule
