#include "devices/operation/commission/one_rate.h"

#include "devices/module/identify.h"
#include "devices/operation/commission/dip_switches.h"

namespace ferrule {

RateStep stepTo(const LineSettings& wanted, const ModuleSetup& module, const BusSetup& bus) {
    using Way = RateStep::Way;
    const Model& model = *module.model;
    const LineSettings present = bus.lineOf(module);
    if (present == wanted)
        return {Way::AlreadyThere, Text::tr("It is there already.")};
    if (std::ranges::count(bus.modules, module.address, &ModuleSetup::address) > 1)
        return {Way::Impossible, Text::tr("It shares its address with another module. Change that first.")};
    const bool takesBaud =
        present.baud == wanted.baud || (model.find(Purpose::Baud) != nullptr && model.line.bauds.contains(wanted.baud));
    const bool takesFormat = present.format == wanted.format ||
                             (formatPointOf(model) != nullptr && model.line.formats.contains(wanted.format));
    if (takesBaud && takesFormat)
        return {Way::Written, Text::sentences(QList{Text::tr("Ferrule will write it.")} +
                                              communicationWarnings(model, {{}, wanted.baud, wanted.format}))};
    try {
        if (model.dip)
            return {Way::Switches, Text::tr("Set its switches (%1), and switch it off and on.")
                                       .arg(changeInWords(model, {module.address, wanted}))};
    } catch (const Error& error) {
        return {Way::Impossible, error.text()};
    }
    return {Way::Impossible, Text::tr("No way is documented to set the %1 to %2.").arg(model.id, wanted.toString())};
}

LineSettings likeliestCommonLine(const BusSetup& bus) {
    const auto costOf = [&](const LineSettings& line) {
        constexpr std::array costs{0, 1, 4, 1000};
        int cost = 0;
        for (const ModuleSetup& module : bus.modules)
            cost += costs.at(static_cast<size_t>(stepTo(line, module, bus).way));
        return cost;
    };
    QList<LineSettings> lines{bus.settings.line};
    for (const ModuleSetup& module : bus.modules)
        lines << bus.lineOf(module);
    return std::ranges::min(lines, std::less(), costOf);
}

ReaddressOutcome bringTo(const LineSettings& wanted, RateStep::Way way, Operation& operation, const Target& target,
                         const Job& job) {
    if (way == RateStep::Way::Written)
        return changeCommunication(operation, target, {{}, wanted.baud, wanted.format}, job);
    Target moved = target;
    moved.options.line = wanted;
    confirmModel(moved, job);
    operation.gate().followModule(target.place(), target.address, wanted);
    return {target.address, wanted};
}

} // namespace ferrule
