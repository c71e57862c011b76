#pragma once

#include "devices/operation/commission/batch.h"
#include "devices/project/project.h"

namespace ferrule {

/// What the user must do first: set its switches, or just connect it.
Text howToConnectReplacement(const Target& target);
/// The rest of a bus, for telling the new module from one that belongs there.
struct Neighbours {
    QList<ModuleSetup> modules;
    /// The user says that the one at the factory address is disconnected.
    bool isFactoryAddressFree = false;

    static Neighbours of(const Project& project, const QString& moduleId);
    /// The one that is listed where a new module of the target's model will appear. Null if none is.
    [[nodiscard]] const ModuleSetup* inTheWayOf(const Target& target) const;
};

/// Finds a new module at its factory settings, or already in place, gives it the item's address, the bus's baud rate
/// and the item's parameters, and verifies them. The result has its backup. Throws if it fails.
BatchResult commissionNewModule(Operation& operation, const BatchItem& item, const Neighbours& neighbours,
                                const Job& job);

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
