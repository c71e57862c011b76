#include "app/cli/command.h"
#include "devices/actions/undo_write.h"

namespace ferrule {

namespace {

Exit undoWrite(Invocation& call) {
    NamedModule module(call, listedTarget(call));
    module.exactModel();
    const Target target = module.target();
    const QStringList snapshots = snapshotsToUndo(call.gate().journal(), target, {}, call.job());
    if (const Text doubt = doubtAboutNewest(snapshots, target); !doubt.isEmpty())
        throw Error(doubt);
    const ParameterSet parameters = ParameterSet::load(snapshots.first(), call.catalog());
    printNotice(Text::tr("The snapshot of %1: %2").arg(localTime(parameters.time), snapshots.first()));
    auto follower = module.follower({.source = HeldValues::Source::File});
    if (follower)
        follower->takesOnlyChanges = true;
    return applyAndPrint(call, module.heading(), target, parameters, follower, true);
}

} // namespace

Command undoCommand() {
    return {"undo",
            "TARGET [--dry-run]",
            Text::tr("Restore the parameters from before the last write."),
            targetOptions({"dry-run", "project"}),
            0,
            0,
            undoWrite};
}

} // namespace ferrule
