#pragma once

#include "devices/project/transplant.h"

namespace ferrule {

/// What a replacement for a module should be given.
struct ReplacementPlan {
    ParameterSet parameters;
    /// The id of the backup that they come from.
    QString source;
    /// What belonged to the old unit, and what becomes of it.
    QList<Text> notes;
    bool hasDoubtfulCoefficients = false;
};

/// The backup in use; but for the one that an earlier replacement made, the backup that this came from, which still
/// has all that was left out. Throws if there is none.
const Backup& backupToReplaceFrom(const ModuleSetup& module);
ReplacementPlan planReplacement(const ModuleSetup& old, const Backup& backup, const RecordStore& records,
                                bool copiesDoubtfulCoefficients);
/// Makes the old unit a former one, with its records, and adds what the new one holds as a backup.
void adoptReplacement(ModuleSetup& module, const QString& port, const RecordStore& records, const ReplacementPlan& plan,
                      const ParameterSet& held);

} // namespace ferrule
