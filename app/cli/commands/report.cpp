#include "app/cli/command.h"
#include "app/cli/open_bus.h"
#include "app/cli/results.h"
#include "devices/simulator/module_report.h"

namespace ferrule {

namespace {

Exit saveModuleReport(Invocation& call) {
    NamedModule module(call);
    const ModuleReport report = ModuleReport::of(module.target(), call.catalog(), call.job());
    report.save(call.argument(0));
    if (call.wantsJson())
        printJson(merged(module.heading(), {{"file", call.argument(0)}}));
    printNotice(Text::tr("Saved to %1.").arg(call.argument(0)));
    return Exit::Done;
}

} // namespace

Command reportCommand() {
    return {"report",
            "TARGET FILE",
            Text::tr("Save a module's replies to every documented read, for “simulate” to replay."),
            targetOptions(),
            1,
            1,
            saveModuleReport};
}

} // namespace ferrule
