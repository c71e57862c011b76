#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "devices/operation/commission/new_module.h"
#include "devices/operation/commission/replacement.h"

#include <QJsonArray>

namespace ferrule {

namespace {

Exit replaceModule(Invocation& call) {
    addressFrom(call);
    const OpenProject open(call);
    const ListedModule listed = pickedModule(call, open.project());
    const ModuleSetup& setup = listed.setup;
    const Backup* backup = call.has("backup") ? pickedBackup(call, setup) : &backupToReplaceFrom(setup);
    if (backup == nullptr)
        throw Error(Text::tr("%1 has no such backup.").arg(setup.title())).about("--backup");
    const ReplacementPlan plan = planReplacement(setup, *backup, call.records(), call.has("copy-coefficients"));
    printNotice(Text::lines(
        QList{
            Text::tr("It will get the parameters that were backed up at %1.").arg(localTime(backup->parameters.time))} +
        plan.notes));
    if (plan.hasDoubtfulCoefficients && !call.has("copy-coefficients"))
        printNotice(Text::tr(
            "They stay in that backup. The same command with --copy-coefficients copies them, also afterwards."));
    if (call.isDryRun()) {
        if (call.wantsJson())
            printJson({{"modules", QJsonArray()}});
        return Exit::Done;
    }
    const BatchItem item = plan.itemFor(open.members().constFirst().target, setup.title());
    Neighbours neighbours = Neighbours::of(open.project(), setup.id);
    neighbours.isFactoryAddressFree = call.has("alone");
    BatchResult result =
        operate(call.gate(), Text::tr("Replace %1").arg(item.title), {{item.target.bus}},
                [&](Operation& operation) { return commissionNewModule(operation, item, neighbours, call.job()); });
    try {
        call.saveProject([&](Project& project) {
            adoptReplacement(project.module(setup.id), listed.port, call.records(), plan, result);
        });
    } catch (const Error& error) {
        // Status 2 would promise that nothing was written.
        result.failure =
            Error(Text::sentences(
                      {Text::tr("The new module is in place, and its parameters have been read back."), error.text()}),
                  Error::Kind::CheckFailed);
    }
    return printBatch(call, BatchAction::Apply, {item}, {result});
}

} // namespace

Command replaceCommand() {
    return {"replace",
            "PROJECT --address A [--dry-run]",
            Text::tr("Give a new module the address and parameters of a dead one."),
            {"port", "address", "model", "backup", "copy-coefficients", "alone", "dry-run", "update-descriptors"},
            1,
            1,
            replaceModule};
}

} // namespace ferrule
