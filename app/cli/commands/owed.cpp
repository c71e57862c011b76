#include "app/cli/command.h"
#include "devices/operation/recovery/settlement.h"

#include <QJsonArray>

namespace ferrule {

namespace {

QList<Debt> chosenDebts(Invocation& call) {
    const QStringList ids = call.arguments();
    const auto address = call.integer("address", 0, highestUnit);
    QList<Debt> debts = call.gate().ledger().owed();
    for (const QString& id : ids) {
        if (std::ranges::find(debts, id, &Debt::id) == debts.end())
            throw Error(Text::tr("Nothing is owed under “%1”.").arg(id));
    }
    // With ids, --port says where those modules are now.
    debts.removeIf([&](const Debt& debt) {
        return address.value_or(debt.address) != debt.address ||
               (ids.isEmpty() ? call.text("port", debt.port) != debt.port : !ids.contains(debt.id));
    });
    return debts;
}

void putBackDebt(Invocation& call, const Debt& debt) {
    if (!debt.problem.isEmpty())
        throw Error(debt.problem);
    OpenBus port(call, busSettingsFrom(call, call.text("port", debt.port), debt.line));
    const Target target = whereOwed(targetOf(debt, port.bus(), call.catalog()), debt, call.job());
    operate(call.gate(), putBackTitle(debt), {claimOn(target)},
            [&](Operation& operation) { settleByPuttingBack(operation, target, debt, call.job()); });
}

Exit settle(Invocation& call, const Debt& debt) {
    try {
        call.has("keep") ? settleByKeeping(call.gate(), debt) : putBackDebt(call, debt);
        printNotice((call.has("keep") ? Text::tr("Kept as it is: %1") : Text::tr("Put back: %1")).arg(debt.summary()));
        return Exit::Done;
    } catch (const Error& error) {
        printNotice(Text::tr("%1: %2").arg(debt.id, error.text()));
        // Status 2 promises that nothing was written, which another module's old values may have been.
        return error.kind() == Error::Kind::Bus ? Exit::Failed : Exit::Differs;
    }
}

void printDebts(const Invocation& call, const QList<Debt>& debts) {
    QJsonArray list;
    QList<QStringList> rows;
    for (const Debt& debt : debts) {
        const auto baud = debt.problem.isEmpty() ? debt.place().baud : std::nullopt;
        QJsonObject old;
        for (const auto& [key, alteration] : debt.alterations.asKeyValueRange())
            old[key] = toJson(alteration.old);
        list << QJsonObject{{"id", debt.id},
                            {"time", isoTime(debt.time)},
                            {"operation", debt.operation.shown()},
                            {"port", debt.port},
                            {"address", debt.address},
                            {"baud", baud ? QJsonValue(*baud) : QJsonValue()},
                            {"model", debt.model},
                            {"old", old},
                            {"error", debt.problem.isEmpty() ? QJsonValue() : QJsonValue(debt.problem.shown())}};
        rows << QStringList{debt.id, debt.operation.shown(), debt.summary().shown(),
                            baud ? Text::tr("%1 baud").arg(*baud).shown() : QString()};
    }
    if (call.wantsJson())
        printJson({{"owed", list}});
    else if (debts.isEmpty())
        print(Text::tr("Nothing is left changed.").shown());
    else
        printTable(rows);
}

Exit listOrSettle(Invocation& call) {
    if (call.has("keep") && call.has("put-back"))
        throw Error(Text::tr("Give --put-back or --keep, not both."));
    if (call.has("put-back"))
        call.gate().throwIfLocked();
    const QList<Debt> chosen = chosenDebts(call);
    Exit status = Exit::Done;
    for (const Debt& debt : call.has("keep") || call.has("put-back") ? chosen : QList<Debt>()) {
        // Settling an earlier one may have settled this one, or part of it.
        const QList<Debt> owed = call.gate().ledger().owed();
        if (const auto still = std::ranges::find(owed, debt.id, &Debt::id); still != owed.end())
            status = std::max(status, settle(call, *still));
    }
    QList<Debt> left = call.gate().ledger().owed();
    left.removeIf([&](const Debt& debt) { return std::ranges::find(chosen, debt.id, &Debt::id) == chosen.end(); });
    printDebts(call, left);
    return std::max(status, left.isEmpty() ? Exit::Done : Exit::Differs);
}

} // namespace

Command owedCommand() {
    return {"owed",
            "[ID…] [--put-back | --keep]",
            Text::tr("List what an operation could not put back, or settle it."),
            portOptions() + QStringList{"address", "put-back", "keep"},
            0,
            anyNumber,
            listOrSettle};
}

} // namespace ferrule
