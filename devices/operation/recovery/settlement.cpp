#include "devices/operation/recovery/settlement.h"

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

Debt debtOf(const CalibrationRecord& record) {
    Debt debt{.time = record.time,
              .operation = Text::tr("Calibrate %1").arg(QString::number(record.address) + ' ' + record.model),
              .port = record.port,
              .line = record.line,
              .address = record.address,
              .model = record.model,
              .record = RecordStore::fileNameOf(record)};
    const Values old = record.oldCoefficients();
    for (const auto& [key, sent] : record.newCoefficients().asKeyValueRange())
        debt.alterations.insert(key, {old[key], Text::tr("%1 was %2").arg(key, plainValue(old[key])), sent});
    return debt;
}

/// The debt's module is now at the target, and may have been left changed there too.
bool isOfSameModule(const Debt& other, const Debt& debt, const Target& target) {
    return other.place() == debt.place() || other.place() == target.place();
}

/// What a later operation has sent to the same parameter is no change by someone else.
Debt withLaterChanges(Debt debt, const Target& target, const QList<Debt>& all) {
    for (const Debt& later : all) {
        for (auto [key, alteration] : debt.alterations.asKeyValueRange()) {
            if (isOfSameModule(later, debt, target) && later.id > debt.id && later.alterations.contains(key))
                alteration.later << later.alterations[key].sent.value_or(alteration.old);
        }
    }
    return debt;
}

void logSettlement(WriteGate& gate, const Debt& debt, const Text& message) {
    gate.journal().record({Event::Kind::Notice, message.arg(debt.summary()), debt.port, debt.address, debt.model});
}

} // namespace

void prepareLedger(WriteGate& gate) {
    try {
        RecordStore(gate.journal().folder()).takeMarked([&](const CalibrationRecord& record) {
            Ledger::Entry(gate.ledger(), debtOf(record)).save();
        });
        gate.ledger().edit([](Debt& debt) {
            if (debt.port == demoPortName)
                debt.alterations.clear();
        });
    } catch (const Error& error) {
        emit gate.journal().troubled(error.text());
    }
}

Target targetOf(const Debt& debt, Bus& bus, const Catalog& catalog) {
    if (!debt.problem.isEmpty())
        throw Error(debt.problem);
    Catalog known = catalog;
    if (!debt.descriptor.isEmpty()) {
        for (const ModelPtr& own : readDescriptor(JsonNode::parse(QJsonDocument(debt.descriptor).toJson(), debt.id)))
            known.put(own);
    }
    const ModelPtr model = known.model(debt.model);
    return {&bus,         model,
            debt.address, debt.layout < model->layouts.size() ? debt.layout : std::nullopt,
            {},           debt.isOverruled ? std::optional(known) : std::nullopt};
}

bool isAtOtherRate(const Target& target, const Debt& debt) {
    const auto now = target.place().baud;
    return now && debt.place().baud.value_or(*now) != *now;
}

Target whereOwed(Target target, const Debt& debt, const Job& job) {
    if (!isAtOtherRate(target, debt))
        return target;
    requireOpen(*target.bus, job);
    if (answersAtRate(target, debt.line.baud, job))
        target.options.line = debt.line;
    return target;
}

void settleByPuttingBack(Operation& operation, const Target& target, const Debt& debt, const Job& job) {
    WriteGate& gate = operation.gate();
    gate.throwIfLocked();
    requireOpen(*target.bus, job);
    const PutBackResult result = putBack(operation, target, withLaterChanges(debt, target, gate.ledger().owed()), job);
    // A later operation found these values changed already, so what it took for the old ones is not wanted back.
    gate.ledger().edit([&](Debt& owed) {
        for (const QString& key :
             isOfSameModule(owed, debt, target) && owed.id >= debt.id ? result.keysBack : QStringList())
            owed.alterations.remove(key);
    });
    if (result.failure)
        throw Error(*result.failure);
    logSettlement(gate, debt, Text::tr("Put back: %1"));
    const RecordStore store(gate.journal().folder());
    const auto record = store.find(debt.record);
    // A run that has kept its coefficients may still have owed an output.
    const auto isCoefficient = [&](const QString& key) { return record->newCoefficients().contains(key); };
    if (record && std::ranges::any_of(result.keysBack, isCoefficient))
        store.save(withoutAdjustment(*record));
}

void settleByKeeping(WriteGate& gate, const Debt& debt) {
    const RecordStore store(gate.journal().folder());
    // The record keeps its new coefficients, so that a later scaling can tell the calibration in them.
    if (auto record = store.find(debt.record); record && record->state == CalibrationRecord::State::Running) {
        record->state = CalibrationRecord::State::Abandoned;
        store.save(*record);
    }
    gate.ledger().remove(debt);
    logSettlement(gate, debt, Text::tr("Kept as it is: %1"));
}

Text putBackTitle(const Debt& debt) {
    return Text::tr("Put back address %1").arg(debt.address);
}

} // namespace ferrule
