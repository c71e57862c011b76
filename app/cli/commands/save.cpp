#include "app/cli/command.h"
#include "devices/project/planned_values.h"

namespace ferrule {

namespace {

Exit saveParameters(Invocation& call) {
    const auto listed = listedTarget(call);
    NamedModule module(call, listed);
    module.exactModel();
    ParameterSet parameters = readParameters(module.target(), call.job());
    parameters.note = call.text("note");
    if (parameters.serialNumber.isEmpty())
        parameters.serialNumber = call.text("serial");
    if (listed)
        parameters.ranges = plannedRanges(listed->setup);
    parameters.save(call.argument(0));
    printNotice(parameters.omission);
    if (call.wantsJson())
        printJson(merged(module.heading(), {{"file", call.argument(0)}}));
    else
        printNotice(Text::tr("Saved to %1.").arg(call.argument(0)));
    return Exit::Done;
}

} // namespace

Command saveCommand() {
    return {"save",
            "TARGET FILE",
            Text::tr("Save the module's parameters to a file."),
            targetOptions({"note", "serial", "project"}),
            1,
            1,
            saveParameters,
            {{"project", Text::tr("The project that gives the modules' models and units.")}}};
}

} // namespace ferrule
