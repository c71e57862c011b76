#include "devices/commission/replacement.h"

namespace ferrule {

const Backup& backupToReplaceFrom(const ModuleSetup& module) {
    const Backup* inUse = module.backupInUse();
    if (inUse == nullptr)
        throw Error(Text::tr("There is no backup of this module."));
    const Backup* source = module.findBackup(inUse->source);
    return source != nullptr ? *source : *inUse;
}

ReplacementPlan planReplacement(const ModuleSetup& old, const Backup& backup, const RecordStore& records,
                                bool copiesDoubtfulCoefficients) {
    const ParameterSet& saved = backup.parameters;
    saved.requireFits(*old.model);
    const Transplant transplant =
        withoutCalibration(saved, MeantRanges::of(old, saved.values, records), {}, copiesDoubtfulCoefficients);
    ReplacementPlan plan{{.model = saved.model, .time = saved.time, .values = transplant.values},
                         backup.id,
                         transplant.notes,
                         transplant.hasDoubtfulCoefficients};
    if (!saved.skippedKeys().isEmpty())
        plan.notes.prepend(Text::tr("The old unit's factory calibration is not copied."));
    for (const Channel& channel : old.model->channels) {
        if (old.unit.corrections.contains(channel.key))
            plan.notes << Text::tr("%1: the correction measured on the old unit is dropped.").arg(channel.label);
    }
    return plan;
}

void adoptReplacement(ModuleSetup& module, const QString& port, const RecordStore& records, const ReplacementPlan& plan,
                      const ParameterSet& held) {
    records.gatherInto(module, port);
    module.replaceUnit(ModelPtr(module.model), held.serialNumber);
    module.backups << Backup{.parameters = held, .unit = module.unit.id, .source = plan.source};
    module.chosenBackup.clear();
}

} // namespace ferrule
