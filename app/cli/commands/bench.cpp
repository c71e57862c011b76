#include "app/cli/command.h"
#include "devices/actions/commission_on_bench.h"

namespace ferrule {

namespace {

CommissionOnBench::Choices choicesFrom(Invocation& call) {
    CommissionOnBench::Choices choices{.count = call.integer("count", 1, highestUnitId).value_or(highestUnitId),
                                       .takesUsedModules = call.has("used")};
    const Project project = call.has("project") ? call.openProject(call.text("project")).project() : Project();
    for (const BusSetup& bus : project.buses) {
        if (bus.settings.port() == call.text("port"))
            choices.installed += bus.modules;
    }
    return choices;
}

Exit commissionBox(Invocation& call) {
    const CommissionOnBench::Choices choices = choicesFrom(call);
    const ParameterSet parameters = ParameterSet::load(call.argument(0), call.catalog());
    NamedModule first(call, parameters.model);
    parameters.requireFits(*first.model());

    BatchItem item{first.target(), {}, parameters};
    Exit status = Exit::Done;
    call.job().onProgress([](const Progress& progress) { printNotice(progress.total == 0 ? progress.step : Text()); });
    const auto printResult = [&](BatchResult result) {
        item.target.address = static_cast<int>(std::exchange(result.item, 0));
        item.title = ModuleSetup{item.target.model, item.target.address}.title();
        status = std::max(status, printBatch(call, BatchKind::Apply, {item}, {result}));
    };
    try {
        CommissionOnBench bench(item.target, parameters, choices, printResult);
        call.perform(bench);
    } catch (const Error& error) {
        if (error.kind() != Error::Kind::Cancelled)
            throw;
    }
    return status;
}

} // namespace

Command benchCommand() {
    return {"bench",
            "FILE --port PORT --address FIRST [--count N]",
            Text::tr("Set up new modules one after another, each with the next address and a parameter file."),
            targetOptions({"count", "project", "used"}),
            1,
            1,
            commissionBox,
            {{"address", Text::tr("The address for the first new module.")},
             {"project", Text::tr("A project whose modules must be left alone.")}}};
}

} // namespace ferrule
