#pragma once

#include "devices/commission/batch.h"
#include "devices/project/project.h"

namespace ferrule {

/// What a replacement for a module should be given.
struct ReplacementPlan {
    ParameterSet parameters;
    /// What belonged to the old unit, and what becomes of it.
    QList<Text> notes;
    /// Some coefficients may be scaling, calibration or both, and only the user can say whether to copy them.
    bool hasDoubtfulCoefficients = false;
};

/// From the module's backup. Where the project knows a channel's scaling, the new unit gets that without the old
/// one's calibration. Throws if there is no backup.
ReplacementPlan planReplacement(const ModuleSetup& old, bool copiesDoubtfulCoefficients);
/// Drops from the setup what belonged to the old unit, and takes the new one's parameters as its backup.
void adoptReplacement(ModuleSetup& setup, const ParameterSet& newBackup);

/// What the user must do first: set its switches, or just connect it.
Text howToConnectReplacement(const Target& target);
/// Finds a new module at its factory settings, or already in place, gives it the item's address, the bus's baud rate
/// and the item's parameters, and verifies them. The result has its backup. `taken` are the addresses of the bus's
/// other modules. Throws if it fails.
BatchResult commissionNewModule(Operation& operation, const BatchItem& item, const QList<int>& taken, const Job& job);

/// What bench mode must leave alone.
struct BenchGuard {
    /// The bus's modules in the project.
    QList<ModuleSetup> installed;
    /// Take a module that is there at the start although it is not as it left the factory.
    bool takesUsedModules = false;
};

/// Commissions one module after another as they are connected, from the item's address upwards, until `count` are done
/// or the job is cancelled. Each result's `item` is the address given. Progress says what to connect next. Throws,
/// before it writes to it, at a module that is installed or looks so.
void runBench(Operation& operation, BatchItem item, int count, const BenchGuard& guard, const Job& job,
              const std::function<void(const BatchResult&)>& finished);

} // namespace ferrule
