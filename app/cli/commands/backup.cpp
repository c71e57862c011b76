#include "app/cli/command.h"

namespace ferrule {

namespace {

Exit backUpProject(Invocation& call) {
    OpenProject project(call);
    const QList<BatchItem> items = project.items();
    const QList<BatchResult> results = operateBatch(call, BatchAction::Backup, items);
    for (const BatchResult& result : results) {
        if (result.backup)
            project.members()[result.item].setup->setBackup(*result.backup);
    }
    project.save();
    return printBatch(call, BatchAction::Backup, items, results);
}

} // namespace

Command backupCommand() {
    return {"backup", "PROJECT",    Text::tr("Read every module's parameters into the project."), projectOptions(), 1,
            1,        backUpProject};
}

} // namespace ferrule
