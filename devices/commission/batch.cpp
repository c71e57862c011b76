#include "devices/commission/batch.h"

#include "devices/access/identify.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

void compare(const BatchItem& item, const ParameterSet& wanted, const Job& job, BatchResult& result) {
    const Target& target = item.target;
    confirmModel(target, job);
    const Snapshot snapshot = readPoints(target, backupKeys(*target.model), job);
    result.differences = differences(*target.model, snapshot, wanted.applicable());
    result.notes = warningsFor(*target.model, result.differences);
    const QString serial = parametersIn(target.model, snapshot).serialNumber;
    if (!serial.isEmpty() && !wanted.serialNumber.isEmpty() && serial != wanted.serialNumber) {
        result.notes << Text::tr("These parameters were saved from serial number %1; this unit is %2. Any calibration "
                                 "in them belongs to the other unit.")
                            .arg(wanted.serialNumber, serial);
    }
}

void apply(Operation& operation, const BatchItem& item, const ParameterSet& wanted, const Job& job,
           BatchResult& result) {
    const WriteReport report = writePoints(operation, item.target, wanted.applicable(), job, item.options);
    report.throwIfFailed(*item.target.model);
    for (const Change& change : report.changes) {
        if (change.outcome == Change::Outcome::Written)
            result.differences << Difference{change.key, change.before, change.wanted};
    }
    result.notes = report.notes + warningsFor(*item.target.model, result.differences);
}

void runOne(Operation& operation, BatchAction action, const BatchItem& item, const Job& job, BatchResult& result) {
    job.throwIfCancelled();
    if (action == BatchAction::Backup) {
        result.backup = readParameters(item.target, job);
        return;
    }
    if (!item.parameters)
        throw Error(Text::tr("There is no backup of this module."), Error::Kind::CheckFailed);
    item.parameters->requireFits(*item.target.model);
    if (action == BatchAction::Compare)
        compare(item, *item.parameters, job, result);
    else
        apply(operation, item, *item.parameters, job, result);
}

} // namespace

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

Text batchTitle(BatchAction action) {
    return action == BatchAction::Backup    ? Text::tr("Back up every module")
           : action == BatchAction::Compare ? Text::tr("Compare parameters")
                                            : Text::tr("Write parameters to many modules");
}

QList<BatchResult> runBatch(Operation& operation, BatchAction action, const QList<BatchItem>& items, const Job& job,
                            const std::function<void(const BatchResult&)>& finished) {
    QList<BatchResult> results;
    for (const BatchItem& item : items) {
        BatchResult result{results.size()};
        job.report({static_cast<int>(results.size()), static_cast<int>(items.size()), Text::plain(item.title)});
        try {
            runOne(operation, action, item, job, result);
        } catch (const Error& error) {
            result.failure = error;
        }
        if (finished)
            finished(result);
        results << result;
    }
    return results;
}

Text summaryOf(BatchAction action, const BatchResult& result) {
    if (result.failure)
        return result.failure->text();
    if (action == BatchAction::Backup && result.backup)
        return Text::tr("Backed up. Values: %1.").arg(result.backup->values.size());
    if (result.differences.isEmpty())
        return Text::tr("No differences.");
    return (action == BatchAction::Apply ? Text::tr("Written and read back. Changes: %1.")
                                         : Text::tr("Differences: %1."))
        .arg(result.differences.size());
}

} // namespace ferrule
