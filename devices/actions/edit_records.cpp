#include "devices/actions/edit_records.h"

#include "core/input/typed_input.h"

namespace ferrule {

namespace {

/// Calls `visit` with each unit, present or former, and its model's id.
template <typename AnyProject, typename Visit>
void forEachUnit(AnyProject& project, const Visit& visit) {
    for (auto& bus : project.buses) {
        for (auto& module : bus.modules) {
            for (auto& former : module.formerHardware)
                visit(former.hardware, former.model);
            visit(module.hardware, module.model->id);
        }
    }
}

bool holdsRun(const Hardware& hardware, const CalibrationRecord& record) {
    return std::ranges::count(hardware.calibrations, RecordStore::fileNameOf(record), &RecordStore::fileNameOf) > 0;
}

void replaceCopies(Project& project, const CalibrationRecord& record) {
    forEachUnit(project, [&](Hardware& hardware, const QString&) {
        if (holdsRun(hardware, record))
            hardware.keep(record);
    });
}

/// The run was listed with the position's present unit, and its serial number now says which unit it was.
void assignToItsUnit(ModuleSetup& module, const CalibrationRecord& record) {
    Hardware& listed = module.hardware;
    if (!areOtherHardware(listed.serialNumber, record.serialNumber)) {
        if (listed.calibrations.constLast().time == record.time)
            module.noteSerialNumber(record.serialNumber);
        return;
    }
    const bool isLatest = listed.calibrations.constLast().time == record.time;
    Hardware measured{.serialNumber = record.serialNumber, .calibrations = {record}};
    listed.calibrations.removeAll(record);
    for (const ChannelRecord& channel : record.channels) {
        if (!channel.isOutput || !record.hasAdjusted(channel))
            continue;
        measured.noteCorrection(channel.key, channel.correction);
        if (listed.correctionOf(channel.key) == channel.correction)
            listed.noteCorrection(channel.key, channel.formerCorrection.value_or(Linear()));
    }
    if (!isLatest) {
        module.formerHardware.prepend({record.model, measured});
        return;
    }
    module.noteSerialNumber(record.serialNumber);
    module.hardware.takeHistoryOf(measured);
}

} // namespace

ProjectEdit voidRun(const CalibrationRecord& record, const QString& reason, const RecordStore& records) {
    if (reason.trimmed().isEmpty())
        throw Error(Text::tr("Type a reason."));
    CalibrationRecord voided = record;
    voided.changes << RecordChange{RecordChange::Kind::Voided, reason.simplified()};
    records.save(voided);
    const auto change = [voided](Project& project) { replaceCopies(project, voided); };
    return {{Text::tr("Void calibration %1").arg(record.number())}, change, change};
}

ProjectEdit completeRun(const CalibrationRecord& record, const RecordDetails& details, const RecordStore& records) {
    CalibrationRecord completed = record;
    for (const auto& [field, typed] :
         {std::pair(&completed.serialNumber, details.serialNumber),
          std::pair(&completed.technician, details.technician), std::pair(&completed.remarks, details.remarks)})
        *field = field->isEmpty() ? typed.trimmed() : *field;
    if (completed == record)
        throw Error(Text::tr("Nothing was added."));
    completed.changes << RecordChange{RecordChange::Kind::Completed};
    records.save(completed);
    const bool namesUnit = completed.serialNumber != record.serialNumber;
    return {{Text::tr("Complete calibration %1").arg(record.number())}, [completed, namesUnit](Project& project) {
                replaceCopies(project, completed);
                for (BusSetup& bus : project.buses) {
                    for (ModuleSetup& module : bus.modules) {
                        if (namesUnit && holdsRun(module.hardware, completed))
                            assignToItsUnit(module, completed);
                    }
                }
            }};
}

QString knownSerialNumber(const Project& project, const QString& typed) {
    QString serialNumber = normalised(typed).simplified();
    forEachUnit(project, [&](const Hardware& hardware, const QString&) {
        if (sameWord(hardware.serialNumber, typed))
            serialNumber = hardware.serialNumber;
    });
    return serialNumber;
}

void gatherUnitsHistory(Project& project, const QString& moduleId) {
    ModuleSetup& module = project.module(moduleId);
    Hardware gathered = module.hardware;
    forEachUnit(std::as_const(project), [&](const Hardware& hardware, const QString& model) {
        if (model == module.model->id && areSameHardware(hardware.serialNumber, gathered.serialNumber))
            gathered.takeHistoryOf(hardware);
    });
    module.hardware = gathered;
}

} // namespace ferrule
