#include "app/cli/command.h"
#include "devices/commission/new_module.h"

namespace ferrule {

namespace {

Exit replaceModule(Invocation& call) {
    const int address = addressFrom(call);
    OpenProject project(call);
    QList<OpenProject::Member> chosen = project.members();
    chosen.removeIf([&](const OpenProject::Member& member) { return member.target.address != address; });
    if (chosen.size() != 1)
        throw Error(chosen.isEmpty() ? Text::tr("The project has no module at address %1.").arg(address)
                                     : Text::tr("Several buses have this address. Say which with --port."));
    const auto& [setup, target] = chosen.constFirst();
    QList<int> taken;
    for (const OpenProject::Member& other : project.members()) {
        if (other.target.bus == target.bus && other.setup != setup)
            taken << other.target.address;
    }
    const ReplacementPlan plan = planReplacement(*setup, call.has("copy-coefficients"));
    say(Text::lines(plan.notes));
    if (plan.hasDoubtfulCoefficients && !call.has("copy-coefficients"))
        say(Text::tr("--copy-coefficients copies them."));
    if (call.isDryRun())
        return Exit::Done;
    BatchItem item{target, setup->title(), plan.parameters};
    item.target.layout.reset();
    const BatchResult result =
        operate(call.gate(), Text::tr("Replace %1").arg(item.title), {{item.target.bus}},
                [&](Operation& operation) { return commissionNewModule(operation, item, taken, call.job()); });
    adoptReplacement(*setup, result.backup.value());
    project.save();
    return printBatch(call, BatchAction::Apply, {item}, {result});
}

} // namespace

Command replaceCommand() {
    return {"replace",
            "PROJECT --address A [--dry-run]",
            Text::tr("Give a new module the address and parameters of a dead one."),
            {"port", "address", "copy-coefficients", "dry-run"},
            1,
            1,
            replaceModule};
}

} // namespace ferrule
