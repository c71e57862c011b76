#include "app/cli/command.h"
#include "app/cli/open_project.h"

namespace ferrule {

namespace {

Exit restoreProject(Invocation& call) {
    const OpenProject project(call);
    QList<BatchItem> items = project.items();
    for (qsizetype index = 0; index < items.size() && !call.has("copy-coefficients"); ++index) {
        const ModuleSetup& module = project.members()[index].setup;
        if (const Backup* backup = pickedBackup(call, module))
            items[index].guard = CalibrationGuard::of(module, *backup, call.records());
    }
    return runAndPrintBatch(call, BatchAction::Apply, items);
}

} // namespace

Command restoreCommand() {
    return {"restore",
            "PROJECT [--backup N|TIME] [--dry-run]",
            Text::tr("Write every module's backup to it."),
            projectOptions({"backup", "copy-coefficients", "dry-run"}),
            1,
            1,
            restoreProject};
}

} // namespace ferrule
