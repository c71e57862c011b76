#include "app/cli/command.h"

namespace ferrule {

namespace {

Exit saveParameters(Invocation& call) {
    NamedModule module(call);
    module.exactModel();
    ParameterSet parameters = readParameters(module.target(), call.job());
    parameters.note = call.text("note");
    if (parameters.serialNumber.isEmpty())
        parameters.serialNumber = call.text("serial");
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
            targetOptions({"note", "serial"}),
            1,
            1,
            saveParameters};
}

} // namespace ferrule
