#include "devices/operation/commission/batch.h"

#include "devices/model/analog/transfer.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"

namespace ferrule {

namespace {

Values valuesFor(const BatchItem& item, const ParameterSet& wanted, const Snapshot& present, BatchResult& result) {
    const QStringList missing = item.target.model->keys(
        [&](const Point& point) { return point.role == Role::Parameter && !wanted.values.contains(point.key); });
    if (item.isBackup && !missing.isEmpty())
        result.notes << Text::tr("The backup has no value for: %1. Back the module up again.").arg(missing.join(", "));
    if (item.guard)
        return item.guard->valuesFor(wanted, present.values, result.notes);
    if (const Text warning =
            otherHardwareWarning(wanted.serialNumber, serialNumberIn(*item.target.model, present.values));
        !warning.isEmpty())
        result.notes << warning;
    return wanted.applicable();
}

/// The serial number is required: without it, the hardware could be any.
Snapshot readPresent(const Target& target, const Job& job) {
    confirmModel(target, job);
    Snapshot snapshot = readPoints(target, backupKeys(*target.model), job);
    if (const Point* serial = target.model->find(Purpose::SerialNumber))
        snapshot.require({serial->key});
    return snapshot;
}

void compare(const BatchItem& item, const ParameterSet& wanted, const Job& job, BatchResult& result) {
    const Model& model = *item.target.model;
    const Snapshot present = readPresent(item.target, job);
    result.differences = differences(model, present, valuesFor(item, wanted, present, result));
    result.notes += warningsFor(model, result.differences);
}

void apply(Operation& operation, const BatchItem& item, const ParameterSet& wanted, const Job& job,
           BatchResult& result) {
    const Model& model = *item.target.model;
    const bool mayBeOtherHardware = (item.guard && item.guard->isOtherHardware) ||
                                    (model.find(Purpose::SerialNumber) != nullptr && !wanted.serialNumber.isEmpty());
    const Values values =
        valuesFor(item, wanted, mayBeOtherHardware ? readPresent(item.target, job) : Snapshot(), result);
    WriteOptions options = item.options;
    options.isFromFile = true;
    const WriteReport& report = result.report = writePoints(operation, item.target, values, job, options);
    report.throwIfFailed(model);
    for (const Change& change : report.changes) {
        if (change.outcome == Change::Outcome::Written)
            result.differences << Difference{change.key, change.before, change.wanted};
    }
    result.notes += report.notes + warningsFor(model, result.differences);
}

void runOne(Operation* operation, BatchKind kind, const BatchItem& item, const Job& job, BatchResult& result) {
    job.throwIfCancelled();
    if (kind == BatchKind::Backup) {
        result.backup = readParameters(item.target, job);
        if (!result.backup->omission.isEmpty())
            result.notes << result.backup->omission;
        return;
    }
    if (!item.parameters)
        throw Error(Text::tr("There is no backup of this module."), Error::Kind::CheckFailed);
    item.parameters->requireFits(*item.target.model);
    if (kind == BatchKind::Compare)
        compare(item, *item.parameters, job, result);
    else
        apply(*operation, item, *item.parameters, job, result);
}

} // namespace

CalibrationGuard CalibrationGuard::of(const ModuleSetup& module, const Backup& backup, const RecordStore& records) {
    return {IntendedScalings::of(module, backup.parameters.values, records), backup.hardwareId != module.hardware.id,
            module.latestBackup() != nullptr && module.latestBackup()->isBlank() &&
                module.latestBackup()->id != backup.id};
}

Values CalibrationGuard::valuesFor(const ParameterSet& backup, const Values& present, QList<Text>& notes) const {
    const Model& model = *backup.model;
    const QString serial = serialNumberIn(model, present);
    const Text warning = otherHardwareWarning(backup.serialNumber, serial);
    const std::optional<bool> copies = copiesDoubtfulCoefficients;
    if (!warning.isEmpty() && !copies)
        notes << warning;
    const auto holdsTheSame = [&](const Channel& channel) {
        return transferOf(model, channel.key, present) == transferOf(model, channel.key, backup.values);
    };
    // A replacement is never given a calibration. If it turns out to be the old hardware, it still has its own.
    const bool isSame =
        areSameHardware(serial, backup.serialNumber) && (!copies || std::ranges::all_of(model.channels, holdsTheSame));
    const FittedParameters fitted = withoutCalibration(backup, ranges, present, copies.value_or(false));
    if (isSame || (warning.isEmpty() && !isOtherHardware)) {
        if (!isSame && isInDoubt && fitted.values != backup.values)
            notes << Text::tr(
                "The module was reset to factory settings, or replaced, after this backup. If it was replaced, the "
                "backup's calibration is wrong for it: use “Connect a new module” instead.");
        return backup.applicable();
    }
    if (warning.isEmpty() && !copies && !fitted.notes.isEmpty())
        notes << Text::tr("This backup is of a unit that has been replaced.");
    notes += copies ? fitted.keptNotes : fitted.notes;
    return ParameterSet{.model = backup.model, .values = fitted.values}.applicable();
}

BatchItem BatchItem::forBackup(const Target& target, const ModuleSetup& module, const Backup* backup) {
    return {target, module.title(), backup != nullptr ? std::optional(backup->parameters) : std::nullopt, {}, {}, true};
}

QList<Text> BatchResult::details(const Model& model) const {
    QList<Text> lines;
    for (const Difference& difference : differences)
        lines << describe(model, difference);
    return lines;
}

QList<Claim> claimsOn(const QList<BatchItem>& items) {
    QList<Claim> claims;
    for (const BatchItem& item : items)
        claims << claimOn(item.target);
    return claims;
}

QList<BatchResult> runBatch(BatchKind kind, const QList<BatchItem>& items, const Job& job, Operation* operation) {
    QList<BatchResult> results;
    for (const BatchItem& item : items) {
        BatchResult result{results.size()};
        job.report({static_cast<int>(results.size()), static_cast<int>(items.size()), Text::plain(item.title)});
        try {
            runOne(operation, kind, item, job, result);
        } catch (const Error& error) {
            result.failure = error;
        }

        results << result;
    }
    return results;
}

Text summaryOf(BatchKind kind, const BatchResult& result) {
    if (result.failure)
        return result.failure->text();
    if (kind == BatchKind::Backup && result.backup)
        return Text::sentences({result.isSetAside
                                    ? Text::tr("Saved, but NOT set as the backup in use.")
                                    : Text::tr("Backed up. Values: %1.").arg(result.backup->values.size()),
                                result.differences.isEmpty()
                                    ? Text()
                                    : Text::tr("Changes from the backup in use: %1.").arg(result.differences.size())});
    if (result.differences.isEmpty())
        return Text::tr("No differences.");
    return (kind == BatchKind::Apply ? Text::tr("Written and read back. Changes: %1.") : Text::tr("Differences: %1."))
        .arg(result.differences.size());
}

} // namespace ferrule
