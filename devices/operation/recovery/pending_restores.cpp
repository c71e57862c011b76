#include "devices/operation/recovery/pending_restores.h"

#include "devices/model/descriptor/descriptor.h"
#include "devices/model/value_text.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"
#include "devices/operation/put_back.h"
#include "devices/project/record_store.h"
#include "devices/simulator/demo.h"

#include <QJsonDocument>

namespace ferrule {

namespace {

PendingRestore pendingRestoreOf(const CalibrationRecord& record) {
    PendingRestore pending{.time = record.time,
                           .operation =
                               Text::tr("Calibrate %1").arg(QString::number(record.address) + ' ' + record.model),
                           .endpoint = Endpoint::parseOrNone(record.port),
                           .line = record.line,
                           .address = record.address,
                           .model = record.model,
                           .record = RecordStore::fileNameOf(record)};
    const Values old = record.oldCoefficients();
    for (const auto& [key, sent] : record.newCoefficients().asKeyValueRange())
        pending.changedValues.insert(key, {old[key], Text::tr("%1 was %2").arg(key, plainValue(old[key])), sent});
    return pending;
}

/// The entry's module is now at the target, and may have been left changed there too.
bool isOfSameModule(const PendingRestore& other, const PendingRestore& pending, const Target& target) {
    return other.place() == pending.place() || other.place() == target.place();
}

/// What a later operation has sent to the same parameter is no change by someone else.
PendingRestore withLaterChanges(PendingRestore pending, const Target& target, const QList<PendingRestore>& all) {
    for (const PendingRestore& later : all) {
        for (auto [key, changedValue] : pending.changedValues.asKeyValueRange()) {
            if (isOfSameModule(later, pending, target) && later.id > pending.id && later.changedValues.contains(key))
                changedValue.later << later.changedValues[key].sent.value_or(changedValue.old);
        }
    }
    return pending;
}

void logDecision(WriteGate& gate, const PendingRestore& pending, const Text& message) {
    gate.journal().record(
        {Event::Kind::Notice, message.arg(pending.summary()), pending.endpoint.name, pending.address, pending.model});
}

} // namespace

void prepareRestoreLog(WriteGate& gate) {
    gate.journal().attempt([&] {
        RecordStore(gate.journal().folder()).takeMarked([&](const CalibrationRecord& record) {
            RestoreLog::Entry(gate.restoreLog(), pendingRestoreOf(record)).save();
        });
        gate.restoreLog().edit([](PendingRestore& pending) {
            if (pending.endpoint.name == demoPortName)
                pending = {.id = pending.id};
        });
    });
}

Target targetOf(const PendingRestore& pending, Bus& bus, const Catalog& catalog) {
    if (!pending.problem.isEmpty())
        throw Error(pending.problem);
    Catalog known = catalog;
    if (!pending.descriptor.isEmpty()) {
        for (const ModelPtr& own :
             readDescriptor(JsonNode::parse(QJsonDocument(pending.descriptor).toJson(), pending.id)))
            known.put(own);
    }
    const ModelPtr model = known.model(pending.model);
    return {&bus,
            model,
            pending.address,
            pending.layout < model->layouts.size() ? pending.layout : std::nullopt,
            {},
            pending.isOverruled ? std::optional(known) : std::nullopt};
}

bool isAtOtherRate(const Target& target, const PendingRestore& pending) {
    const auto now = target.place().baud;
    return now && pending.place().baud.value_or(*now) != *now;
}

Target atNotedRate(Target target, const PendingRestore& pending, const Job& job) {
    if (!isAtOtherRate(target, pending))
        return target;
    requireOpen(*target.bus, job);
    if (answersAtRate(target, pending.line.baud, job))
        target.options.line = pending.line;
    return target;
}

void putBackOldValues(Operation& operation, const Target& target, const PendingRestore& pending, const Job& job) {
    WriteGate& gate = operation.gate();
    gate.throwIfLocked();
    requireOpen(*target.bus, job);
    const PutBackResult result =
        putBack(operation, target, withLaterChanges(pending, target, gate.restoreLog().list()), job);
    // A later operation took our changed values for its old ones, so those must not be put back.
    gate.restoreLog().edit([&](PendingRestore& listed) {
        for (const QString& key :
             isOfSameModule(listed, pending, target) && listed.id >= pending.id ? result.keysBack : QStringList())
            listed.changedValues.remove(key);
    });
    if (result.failure)
        throw Error(*result.failure);
    logDecision(gate, pending, Text::tr("Restored: %1"));
    const RecordStore store(gate.journal().folder());
    const auto record = store.find(pending.record);
    // A run that has kept its coefficients may still have left an output changed.
    const auto isCoefficient = [&](const QString& key) { return record->newCoefficients().contains(key); };
    if (record && std::ranges::any_of(result.keysBack, isCoefficient))
        store.save(withoutAdjustment(*record));
}

void keepPresentValues(WriteGate& gate, const PendingRestore& pending) {
    const RecordStore store(gate.journal().folder());
    // The record keeps its new coefficients, so that a later scaling can tell the calibration in them.
    if (auto record = store.find(pending.record); record && record->state == CalibrationRecord::State::Running) {
        record->state = CalibrationRecord::State::Abandoned;
        store.save(*record);
    }
    gate.restoreLog().remove(pending);
    logDecision(gate, pending, Text::tr("Kept as it is: %1"));
}

} // namespace ferrule
