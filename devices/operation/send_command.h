#pragma once

#include "devices/operation/operation.h"
#include "devices/operation/write_points.h"

namespace ferrule {

/// What to ask before it is sent.
Text commandQuestion(const ModuleCommand& command, int address);

/// Confirms the model, keeps a snapshot of the parameters, and sends the command once. Returns what is known of it,
/// which is never that it was done. Throws if it was refused or not answered.
Text sendCommand(Operation& operation, const Target& target, const ModuleCommand& command, const Job& job,
                 const WriteOptions& options = {});

} // namespace ferrule
