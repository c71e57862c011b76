#include "app/cli/command.h"
#include "devices/actions/find_moved_module.h"
#include "devices/actions/put_back.h"
#include "devices/operation/recovery/pending_restores.h"

#include "app/cli/results.h"
#include <QJsonArray>

namespace ferrule {

namespace {

QList<PendingRestore> chosenRestores(Invocation& call) {
    const QStringList ids = call.arguments();
    const auto address = call.integer("address", 0, highestUnitId);
    QList<PendingRestore> pendingRestores = call.gate().restoreLog().list();
    for (const QString& id : ids) {
        if (std::ranges::find(pendingRestores, id, &PendingRestore::id) == pendingRestores.end())
            throw Error(Text::tr("Nothing is waiting to be restored under “%1”.").arg(id));
    }
    // With ids, --port says where those modules are now.
    pendingRestores.removeIf([&](const PendingRestore& pending) {
        return address.value_or(pending.address) != pending.address ||
               (ids.isEmpty() ? call.text("port", pending.endpoint.name) != pending.endpoint.name
                              : !ids.contains(pending.id));
    });
    return pendingRestores;
}

QJsonObject placeToJson(const PendingRestore& move, const CommSettings& place) {
    const bool isLineKnown = move.place().baud.has_value();
    return {{"address", place.address},
            {"baud", isLineKnown ? QJsonValue(place.line.baud) : QJsonValue()},
            {"format", isLineKnown ? QJsonValue(place.line.format.id()) : QJsonValue()}};
}

/// Puts its old values back or, if it is a move, looks for the module. Returns what to say.
Text putBackOrFind(Invocation& call, const PendingRestore& pending, QJsonArray& found) {
    if (!pending.problem.isEmpty())
        throw Error(pending.problem);
    OpenBus port(call, busSettingsFrom(call, call.text("port", pending.endpoint.name), pending.line));
    const Target target = targetOf(pending, port.bus(), call.catalog());
    if (pending.isMove()) {
        FindMovedModule find(target, pending);
        call.perform(find);
        found << merged(placeToJson(pending, find.found()),
                        {{"id", pending.id}, {"port", port.bus().settings().port()}, {"model", pending.model}});
        return find.outcome();
    }
    PutBackOldValues putBack(target, pending);
    putBack.prepare(call.job());
    call.perform(putBack);
    return Text::tr("Restored: %1").arg(pending.summary());
}

Exit decide(Invocation& call, const PendingRestore& pending, QJsonArray& found) {
    try {
        if (call.has("keep"))
            keepPresentValues(call.gate(), pending);
        printNotice(call.has("keep") ? Text::tr("Kept as it is: %1").arg(pending.summary())
                                     : putBackOrFind(call, pending, found));
        return Exit::Done;
    } catch (const Error& error) {
        printNotice(Text::tr("%1: %2").arg(pending.id, error.text()));
        // Status 2 promises that nothing was written, which another module's old values may have been.
        return error.kind() == Error::Kind::Bus ? Exit::Failed : Exit::Differs;
    }
}

void printRestores(const Invocation& call, const QList<PendingRestore>& pendingRestores, const QJsonArray& found) {
    QJsonArray list;
    QList<QStringList> rows;
    for (const PendingRestore& pending : pendingRestores) {
        const auto baud = pending.problem.isEmpty() ? pending.place().baud : std::nullopt;
        QJsonObject old;
        for (const auto& [key, changedValue] : pending.changedValues.asKeyValueRange())
            old[key] = toJson(changedValue.old);
        QJsonArray places;
        for (const CommSettings& place : pending.destinations)
            places << placeToJson(pending, place);
        list << QJsonObject{{"id", pending.id},
                            {"time", isoTime(pending.time)},
                            {"operation", pending.operation.shown()},
                            {"port", pending.endpoint.name},
                            {"address", pending.address},
                            {"baud", baud ? QJsonValue(*baud) : QJsonValue()},
                            {"model", pending.model},
                            {"old", old},
                            {"may_be_at", places},
                            {"error", pending.problem.isEmpty() ? QJsonValue() : QJsonValue(pending.problem.shown())}};
        rows << QStringList{pending.id, pending.operation.shown(), pending.summary().shown(),
                            baud ? Text::tr("%1 baud").arg(*baud).shown() : QString()};
    }
    if (call.wantsJson())
        printJson({{"owed", list}, {"found", found}});
    else if (pendingRestores.isEmpty())
        print(Text::tr("Nothing is waiting to be restored.").shown());
    else
        printTable(rows);
}

Exit listOrDecide(Invocation& call) {
    if (call.has("keep") && call.has("put-back"))
        throw Error(Text::tr("Give --put-back or --keep, not both."));
    if (call.has("put-back"))
        call.gate().throwIfLocked();
    if (call.has("project"))
        call.openProject(call.text("project"));
    const QList<PendingRestore> chosen = chosenRestores(call);
    Exit status = Exit::Done;
    QJsonArray found;
    for (const PendingRestore& pending : chosen) {
        if (!call.has("keep") && !call.has(pending.isMove() ? "find" : "put-back"))
            continue;
        // Putting an earlier entry back may have cleared this one, or part of it.
        const QList<PendingRestore> listed = call.gate().restoreLog().list();
        if (const auto still = std::ranges::find(listed, pending.id, &PendingRestore::id); still != listed.end())
            status = std::max(status, decide(call, *still, found));
    }
    QList<PendingRestore> left = call.gate().restoreLog().list();
    left.removeIf([&](const PendingRestore& pending) {
        return std::ranges::find(chosen, pending.id, &PendingRestore::id) == chosen.end();
    });
    printRestores(call, left, found);
    return std::max(status, left.isEmpty() ? Exit::Done : Exit::Differs);
}

} // namespace

Command owedCommand() {
    return {"owed",
            "[ID…] [--put-back | --find | --keep]",
            Text::tr("List the values that an interrupted action left changed, and restore or keep them."),
            portOptions() + QStringList{"address", "put-back", "find", "keep", "project"},
            0,
            anyNumber,
            listOrDecide};
}

} // namespace ferrule
