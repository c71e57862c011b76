#include "devices/actions/bring_to_one_rate.h"

#include "devices/module/identify.h"
#include "devices/operation/commission/dip_switches.h"
#include "devices/operation/commission/new_module.h"

namespace ferrule {

RateStep stepTo(const LineSettings& wanted, const ModuleSetup& module, const BusSetup& bus) {
    using Way = RateStep::Way;
    const Model& model = *module.model;
    const LineSettings present = bus.lineOf(module);
    if (present == wanted)
        return {Way::AlreadyThere, Text::tr("Already at this setting.")};
    if (std::ranges::count(bus.modules, module.address, &ModuleSetup::address) > 1)
        return {Way::Impossible, Text::tr("Another module has the same address. Change the address first.")};
    const bool takesBaud =
        present.baud == wanted.baud || (model.find(Purpose::Baud) != nullptr && model.line.bauds.contains(wanted.baud));
    const bool takesFormat = present.format == wanted.format ||
                             (formatPointOf(model) != nullptr && model.line.formats.contains(wanted.format));
    if (takesBaud && takesFormat)
        return {Way::Written, Text::sentences(QList{Text::tr("Ferrule will write it.")} +
                                              communicationWarnings(model, {{}, wanted.baud, wanted.format}))};
    try {
        if (model.dip)
            return {Way::Switches, Text::tr("Set its DIP switches (%1), then switch its power off and on.")
                                       .arg(changeInWords(model, {module.address, wanted}))};
    } catch (const Error& error) {
        return {Way::Impossible, error.text()};
    }
    return {Way::Impossible, Text::tr("The manual gives no way to set the %1 to %2.").arg(model.id, wanted.toString())};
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

BringToOneRate::BringToOneRate(const BusSetup& bus, QMap<QString, Target> targets, const LineSettings& wanted)
    : Action(Text::tr("Use one baud rate for all"), {{targets.first().bus}}), m_bus(bus), m_targets(std::move(targets)),
      m_wanted(wanted) {}

void BringToOneRate::run(Operation& operation, const Job& job) {
    for (const ModuleSetup& module : std::as_const(m_bus.modules)) {
        try {
            job.throwIfCancelled();
            bring(module, operation, job);
        } catch (const Error& error) {
            m_failures.insert(module.id, error.text());
        }
    }
}

void BringToOneRate::bring(const ModuleSetup& module, Operation& operation, const Job& job) {
    const RateStep step = stepTo(m_wanted, module, m_bus);
    const Target target = m_targets.value(module.id);
    if (step.way == RateStep::Way::Impossible)
        throw Error(step.words);
    const CommSettings wanted{target.address, m_wanted};
    // An earlier try may have moved it, and lost the reply.
    const bool hasMoved =
        step.way == RateStep::Way::Written && !isAnswering(target, job) && isAnswering(target.at(wanted), job);
    if (step.way == RateStep::Way::Written && !hasMoved) {
        const ReaddressOutcome where =
            changeCommunication(operation, target, {{}, m_wanted.baud, m_wanted.format}, job);
        noteOutcome([&] { m_found.insert(module.id, {where.address, where.line}); });
        if (!where.isDone())
            throw Error(where.summary());
        return;
    }
    // Also one that the project has there already: only a reply shows that it is.
    try {
        confirmModel(target.at(wanted), job);
    } catch (const Error& error) {
        if (step.way != RateStep::Way::Switches || error.kind() != Error::Kind::Bus || !target.bus->status().isOpen())
            throw;
        throw Error(Text::tr("It does not answer at %1 yet. Set its DIP switches, then switch its power off and on.")
                        .arg(m_wanted.toString()));
    }
    if (hasMoved) {
        operation.noteMove(target, {wanted}, false);
        operation.finishMove(wanted);
    }
    operation.gate().followModule(target.place(), target.address, m_wanted);
    noteOutcome([&] { m_found.insert(module.id, wanted); });
}

void BringToOneRate::commit(Project& project) {
    for (const auto& [id, place] : m_found.asKeyValueRange())
        project.moveModule(id, place.address, place.line);
}

} // namespace ferrule
