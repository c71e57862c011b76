#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "devices/actions/replace_module.h"

#include "app/cli/open_bus.h"
#include <QJsonArray>

namespace ferrule {

namespace {

Exit replaceModule(Invocation& call) {
    addressFrom(call);
    const OpenProject open(call);
    const ListedModule listed = pickedModule(call, open.project());
    const ModuleSetup& setup = listed.setup;
    const Backup* backup = call.has("backup") ? pickedBackup(call, setup) : nullptr;
    if (call.has("backup") && backup == nullptr)
        throw Error(Text::tr("%1 has no such backup.").arg(setup.title())).about("--backup");
    Neighbours neighbours = Neighbours::of(open.project(), setup.id);
    neighbours.isFactoryAddressFree = call.has("alone");
    ReplaceModule action(open.members().constFirst().target, setup, neighbours, call.records(),
                         {backup != nullptr ? std::optional(*backup) : std::nullopt, call.has("copy-coefficients")});
    printNotice(Text::lines(QList{action.source()} + action.notes()));
    if (action.hasDoubtfulCoefficients() && !call.has("copy-coefficients"))
        printNotice(Text::tr("The coefficients stay in that backup. To copy them, run the same command with "
                             "--copy-coefficients, now or later."));
    if (call.isDryRun()) {
        if (call.wantsJson())
            printJson({{"modules", QJsonArray()}});
        return Exit::Done;
    }
    std::optional<Error> failure;
    try {
        call.perform(action);
    } catch (const Error& error) {
        if (!action.result().backup)
            throw;
        failure = Error(Text::lines({Text::tr("The new module is in place, and its parameters have been read back."),
                                     error.text()}),
                        error.kind());
    }
    BatchResult result = action.result();
    result.failure = failure;
    return printBatch(call, BatchKind::Apply, {action.item()}, {result});
}

} // namespace

Command replaceCommand() {
    return {"replace",
            "PROJECT --address A [--dry-run]",
            Text::tr("Give a new module the address, baud rate and plan of a missing one."),
            {"port", "address", "model", "backup", "copy-coefficients", "alone", "dry-run", "update-descriptors"},
            1,
            1,
            replaceModule};
}

} // namespace ferrule
