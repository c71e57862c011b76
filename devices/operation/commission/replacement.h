#pragma once

#include "devices/operation/commission/batch.h"

namespace ferrule {

/// What a replacement for a module should be given.
struct ReplacementPlan {
    Backup source;
    CalibrationGuard guard;
    /// What belonged to the old unit, and what becomes of it.
    QList<Text> notes;
    bool hasDoubtfulCoefficients = false;

    [[nodiscard]] BatchItem itemFor(Target target, const QString& title, const WriteOptions& options = {}) const;
};

/// The backup in use; but for the one that an earlier replacement made, the backup that this came from, which still
/// has all that was left out. Throws if there is none.
const Backup& backupToReplaceFrom(const ModuleSetup& module);
ReplacementPlan planReplacement(const ModuleSetup& old, const Backup& backup, const RecordStore& records,
                                bool copiesDoubtfulCoefficients);
/// Makes the old unit a former one, with its records, and adds what the new one holds as a backup. One that turns out
/// to have been there all along stays.
void adoptReplacement(ModuleSetup& module, const QString& port, const RecordStore& records, const ReplacementPlan& plan,
                      const BatchResult& result);

} // namespace ferrule
