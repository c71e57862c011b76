#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "devices/actions/back_up.h"

namespace ferrule {

namespace {

Exit backUpProject(Invocation& call) {
    OpenProject project(call);
    const QList<BatchItem> items = project.items();
    QList<ModuleSetup> modules;
    for (const PlannedModule& member : project.members())
        modules << member.setup;
    BackUp action(items, modules, call.records(), call.gate().journal());
    call.perform(action);
    const QList<BatchResult>& results = action.results();
    for (const BatchResult& result : results) {
        if (result.isSetAside)
            printNotice(Text::tr("%1 has only factory settings, so its new backup is NOT in use. To use it, run "
                                 "“ferrule-cli backups” with --use.")
                            .arg(items[result.item].title));
    }
    return printBatch(call, BatchKind::Backup, items, results);
}

} // namespace

Command backupCommand() {
    return {"backup", "PROJECT",    Text::tr("Read every module's parameters into the project."), projectOptions(), 1,
            1,        backUpProject};
}

} // namespace ferrule
