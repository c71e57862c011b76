#include "app/cli/command.h"
#include "devices/module/identify.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"

namespace ferrule {

namespace {

Exit undoWrite(Invocation& call) {
    NamedModule module(call);
    module.exactModel();
    const Target target = module.target();
    const Journal& journal = call.gate().journal();
    QString serialNumber;
    if (const Point* point = target.model->find(Purpose::SerialNumber);
        point != nullptr && !journal.snapshotsOf(target.place()).isEmpty()) {
        confirmModel(target, call.job());
        const Snapshot read = readPoints(target, {point->key}, call.job());
        read.require({point->key});
        serialNumber = serialNumberIn(*target.model, read.values);
    }
    const QStringList snapshots = journal.snapshotsOf(
        target.place(), serialNumber, [&](int baud) { return answersAtRate(target, baud, call.job()); });
    if (snapshots.isEmpty() && !serialNumber.isEmpty())
        throw Error(Text::tr("What was written at this address went to another unit. This one has serial number %1.")
                        .arg(serialNumber));
    if (snapshots.isEmpty())
        throw Error(Text::tr("No parameters of this module have been written from this computer."));
    // The module at that rate may only be without power.
    if (const auto baud = Journal::baudOfSnapshot(snapshots.first()), own = target.place().baud;
        serialNumber.isEmpty() && baud && baud != own &&
        std::ranges::find(snapshots, own, &Journal::baudOfSnapshot) != snapshots.end())
        throw Error(Text::tr("The newest snapshot at this address was taken at %1 baud, and may be another module's. "
                             "If it is this one's, apply it: %2")
                        .arg(*baud, snapshots.first()));
    const ParameterSet parameters = ParameterSet::load(snapshots.first(), call.catalog());
    printNotice(Text::tr("The snapshot of %1: %2").arg(localTime(parameters.time), snapshots.first()));
    return applyAndPrint(call, module.heading(), target, parameters);
}

} // namespace

Command undoCommand() {
    return {"undo",
            "TARGET [--dry-run]",
            Text::tr("Put back the parameters from before the last write."),
            targetOptions({"dry-run"}),
            0,
            0,
            undoWrite};
}

} // namespace ferrule
