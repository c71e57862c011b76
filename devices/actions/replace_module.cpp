#include "devices/actions/replace_module.h"

#include "devices/model/analog/transfer.h"
#include "devices/operation/commission/plan_status.h"
#include "devices/project/follow_module.h"
#include "devices/project/planned_values.h"

namespace ferrule {

namespace {

/// The spare of an interrupted replacement, if it has got its address but not its line.
std::optional<Target> halfMovedSpare(WriteGate& gate, const Target& target, const Job& job) {
    const QList<PendingRestore> notes = gate.restoreLog().list();
    for (const PendingRestore& note : notes) {
        const bool isForTarget = note.isSpare && note.model == target.model->id &&
                                 note.endpoint == target.bus->settings().endpoint &&
                                 note.destinations.endsWith({target.address, target.line()});
        for (qsizetype step = 0; isForTarget && step < note.destinations.size() - 1; ++step) {
            if (isAnswering(target.at(note.destinations[step]), job))
                return target.at(note.destinations[step]);
        }
    }
    return std::nullopt;
}

/// Lays the plan over a backup's values.
void addPlan(ModuleSetup module, const RecordStore& records, Values& values, IntendedScalings& ranges) {
    const Model& model = *module.model;
    // Such a plan is the backup in use, which may lack what an earlier replacement has left out.
    if (module.plan.origin == Plan::Origin::Backup)
        module.plan.parameters.clear();
    Values types = factoryParameters(model);
    types.insert(values);
    for (const Channel& channel : model.channels) {
        for (const QString& key : coefficientKeys(model, channel.key))
            types.remove(key);
    }
    values.insert(plannedValues(module, types, records));
    for (const Channel& channel : model.channels) {
        if (const auto range = plannedTransfer(module, channel.key, types, records); range && range->gain != 0) {
            ranges.byProject.insert(channel.key, *range);
            const QString chooser = model.find(Purpose::Range, channel.key)->key;
            values.insert(chooser, values.value(chooser, types.value(chooser)));
        }
    }
}

} // namespace

const Backup* backupToReplaceFrom(const ModuleSetup& module) {
    const Backup* inUse = module.backupInUse();
    const Backup* source = inUse != nullptr ? module.findBackup(inUse->source) : nullptr;
    return source != nullptr ? source : inUse;
}

ReplaceModule::ReplaceModule(const Target& target, const ModuleSetup& old, Neighbours neighbours, RecordStore records,
                             const Choices& choices)
    : Action(Text::tr("Replace %1").arg(old.title()), {{target.bus}}), m_moduleId(old.id),
      m_neighbours(std::move(neighbours)), m_records(std::move(records)) {
    const Backup* backup = choices.backup ? &*choices.backup : backupToReplaceFrom(old);
    if (backup == nullptr && old.plan.origin == Plan::Origin::None && plannedRanges(old).isEmpty())
        throw Error(Text::tr("This module has no plan and no backup."));
    ParameterSet saved = backup != nullptr ? backup->parameters : ParameterSet{old.model};
    saved.requireFits(*old.model);
    m_backupId = backup != nullptr ? backup->id : QString();
    CalibrationGuard guard{IntendedScalings::of(old, saved.values, m_records), true, false,
                           choices.copiesDoubtfulCoefficients};
    const Values backedUp = saved.values;
    if (!choices.backup)
        addPlan(old, m_records, saved.values, guard.ranges);
    m_source = backup == nullptr
                   ? Text::tr("The new module will get the plan.")
                   : (saved.values == backedUp ? Text::tr("The new module will get the backup of %1.")
                                               : Text::tr("The new module will get the plan. Parameters that are not "
                                                          "in the plan come from the backup of %1."))
                         .arg(localTime(saved.time));
    m_item = {target, old.title(), saved, choices.options, guard};
    m_item.target.layout.reset();
    if (!old.hardware.isInstalled)
        return;

    const FittedParameters fitted = withoutCalibration(saved, guard.ranges, {}, choices.copiesDoubtfulCoefficients);
    m_hasDoubtfulCoefficients = fitted.hasDoubtfulCoefficients;
    m_notes = fitted.notes;
    if (!saved.skippedKeys().isEmpty())
        m_notes.prepend(Text::tr("The old unit's factory calibration is not copied."));
    for (const Channel& channel : old.model->channels) {
        if (channel.isOutput() && old.hardware.corrections.contains(channel.key))
            m_notes << Text::tr("%1: the correction measured on the old unit is dropped.").arg(channel.label);
    }
}

void ReplaceModule::run(Operation& operation, const Job& job) {
    const Target& target = m_item.target;
    operation.gate().throwIfLocked();
    job.report({0, 0, Text::tr("Looking for the new module…")});
    const bool isInPlace = isAnswering(target, job);
    std::optional<Target> halfMoved = isInPlace ? std::nullopt : halfMovedSpare(operation.gate(), target, job);
    const Target spare = isInPlace   ? target
                         : halfMoved ? *halfMoved
                                     : findSpareAtFactorySettings(target, m_neighbours, job);
    const Values found = readForPlan(spare, job).values;
    if (isInPlace)
        operation.noteMove(target, {{target.address, target.line()}}, true);
    else
        moveSpare(operation, spare, target, job);
    // From here on the old calibration must not count, even if the parameters never arrive.
    noteOutcome([&] { m_found = found; });

    BatchResult result = giveParameters(operation, m_item, job);
    // With no write there is no snapshot of the new hardware, and undoing would take the old one's.
    if (result.differences.isEmpty())
        operation.gate().journal().attempt(
            [&] { operation.gate().journal().keepSnapshot(result.backup.value(), target.place()); });
    noteOutcome([&] { m_result = result; });
}

void ReplaceModule::commit(Project& project) {
    ModuleSetup& module = project.module(m_moduleId);
    m_records.gatherInto(module, project.busOf(m_moduleId).settings.port());
    // The old hardware may turn out to have been there all along.
    Values unwritten = m_found;
    for (const Difference& written : std::as_const(m_result.differences))
        unwritten.remove(written.key);
    const QString serial = serialNumberIn(*module.model, m_found);
    const bool holdsItsCalibration =
        std::ranges::any_of(std::as_const(module.hardware.calibrations),
                            [&](const CalibrationRecord& record) { return record.isHeldIn(unwritten); });
    const bool isUntouched = areSameHardware(serial, module.hardware.serialNumber) && m_result.differences.isEmpty();
    if (areOtherHardware(serial, module.hardware.serialNumber) || (!holdsItsCalibration && !isUntouched))
        module.takeSpare(serial);
    if (m_result.backup) {
        const Values& held = m_result.backup->values;
        const QStringList planned = module.model->keys(
            [&](const Point& point) { return held.contains(point.key) && isPlanned(module, point.key); });
        const Plan::Origin origin = module.plan.origin;
        followModule(module, {planned, held, m_found, HeldValues::Source::Backup}, m_records);
        module.plan.origin = origin;
        module.backups << Backup{
            .parameters = *m_result.backup, .hardwareId = module.hardware.id, .source = m_backupId};
        module.chosenBackup.clear();
        followBackupInUse(module);
    }
}

} // namespace ferrule
