#include "devices/actions/commission_on_bench.h"

#include "devices/module/presence.h"

namespace ferrule {

namespace {

/// Their addresses are ones that bench mode would write to.
void requireNoneInTheWay(const Target& first, const QList<ModuleSetup>& installed) {
    for (const ModuleSetup& module : installed) {
        if (module.address >= first.address ||
            (isSetBySoftware(*first.model) && module.address == first.model->line.factoryAddress))
            throw Error(Text::tr("Address %1 is already in the list, as a %2.").arg(module.address, module.model->id));
    }
}

bool isOccupied(const Target& target, const Job& job) {
    return findPresence(target, QList{presenceProbeOf(*target.model)} + presenceProbes(), job).has_value();
}

Target whereItAppears(const Target& target) {
    return isSetBySoftware(*target.model) ? factoryPlaceOf(target) : target;
}

} // namespace

void CommissionOnBench::run(Operation& operation, const Job& job) {
    Target& target = m_item.target;
    const Model& model = *target.model;
    const bool moves = isSetBySoftware(model);
    operation.gate().throwIfLocked();
    if (moves && target.address == model.line.factoryAddress)
        throw Error(Text::tr("Start above address %1, which every new module has from the factory.")
                        .arg(model.line.factoryAddress));
    requireNoneInTheWay(target, m_choices.installed);
    for (int done = 0; done < m_choices.count;) {
        // Bad input would tell a script that nothing has been written.
        model.requireAddress(target.address, done == 0 ? Error::Kind::BadInput : Error::Kind::CheckFailed);
        if (moves && isOccupied(target, job)) {
            ++target.address;
            continue;
        }
        const bool hasJustCome = waitUntilConnected(
            true,
            !moves && model.dip ? howToSetSwitches(target)
                                : Text::tr("Connect the next new module. It will get address %1.").arg(target.address),
            job);
        BatchResult result = commission(operation, !hasJustCome && !m_choices.takesUsedModules, job);
        result.item = target.address;

        job.post([finished = m_finished, result] { finished(result); });
        job.throwIfCancelled();
        if (result.failure) {
            waitUntilConnected(false, Text::tr("Disconnect the module that failed."), job);
        } else {
            ++done;
            ++target.address;
        }
    }
}

bool CommissionOnBench::waitUntilConnected(bool wanted, const Text& prompt, const Job& job) const {
    // One lost reply does not show that it is gone.
    constexpr int silencesOfAbsence = 2;
    job.report({0, 0, prompt});
    for (int silences = 0;; job.wait(100ms)) {
        const bool wasAbsent = silences >= silencesOfAbsence;
        silences = isAnswering(whereItAppears(m_item.target), job) ? 0 : std::min(silences + 1, silencesOfAbsence);
        if (wanted ? silences == 0 : silences == silencesOfAbsence)
            return wasAbsent;
    }
}

BatchResult CommissionOnBench::commission(Operation& operation, bool checksUse, const Job& job) const {
    const Target& target = m_item.target;
    Text sign;
    try {
        sign = checksUse ? signOfUse(whereItAppears(target), m_item.parameters.value().values, job) : Text();
        if (sign.isEmpty() && isSetBySoftware(*target.model))
            moveSpare(operation, findSpareAtFactorySettings(target, {}, job), target, job);
        if (sign.isEmpty())
            return giveParameters(operation, m_item, job);
    } catch (const Error& error) {
        return {.failure = error};
    }
    throw Error(Text::tr("The module at address %1 was connected before the start and seems to be in use (%2), so it "
                         "was skipped. If it is a spare, connect it after the start.")
                    .arg(whereItAppears(target).address, sign),
                Error::Kind::CheckFailed);
}

} // namespace ferrule
