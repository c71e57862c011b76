#include "devices/project/plan_edits.h"

#include "devices/model/analog/transfer.h"
#include "devices/model/point_codec.h"
#include "devices/project/listed_quantity.h"
#include "devices/project/planned_values.h"
#include "devices/project/scaling.h"

namespace ferrule {

void planParameters(ModuleSetup& module, const Values& values) {
    const Model& model = *module.model;
    for (const auto& [key, value] : values.asKeyValueRange()) {
        try {
            const Point& point = plannablePoint(model, key);
            const Value stored = storedForm(point, value);
            if (const Choice* choice = point.choice(stored); choice != nullptr && !choice->offered)
                throw Error(Text::tr("The %1 cannot be set to %2.").arg(model.id, choice->label));
            module.plan.set({{point.key, stored}});
            // The later edit wins. The range that was waiting stays, on this computer.
            if (module.channels.value(point.channel).localScaling &&
                coefficientKeys(model, point.channel).contains(point.key))
                module.channels[point.channel].localScaling.value().goesIntoModule = false;
        } catch (const Error& error) {
            throw error.about(key);
        }
    }
    rebaseRanges(module);
}

void planRange(ModuleSetup& module, const QString& channel, const ChannelRange& range, const Values& known,
               bool goesIntoModule) {
    const Model& model = *module.model;
    const Point* chooser = model.find(Purpose::Range, channel);
    Values types = known;
    types.insert(module.plan.parameters);
    const bool isSignalKnown = model.rangeOf(channel, types) != nullptr;
    const SignalRange* signal = isSignalKnown ? model.rangeOf(channel, types)
                                              : listedQuantity(module, channel, factoryParameters(model)).signalRange();
    if (chooser == nullptr || signal == nullptr)
        throw Error(Text::tr("%1 has no signal type in the plan. Set that first.").arg(model.title(channel)));
    const bool canHold = goesIntoModule && scalingMethodOf(model, channel) != ScalingMethod::None;
    module.plan.origin = Plan::Origin::User;
    if (isSignalKnown)
        module.plan.set({{chooser->key, types[chooser->key]}});
    if (canHold)
        module.plan.remove(coefficientKeys(model, channel));
    setLocalScaling(
        module, channel,
        LocalScaling{Linear::spanning(signal->low, signal->high), signal->unit, range.ends, range.unit, canHold},
        known);
}

void planFile(ModuleSetup& module, const ParameterSet& file, const RecordStore& records) {
    const Model& model = *module.model;
    file.requireFits(model);
    Values values = file.applicable();
    const ChannelRanges own = plannedRanges(module);
    for (const Channel& channel : model.channels) {
        if (own.contains(channel.key) && !file.ranges.contains(channel.key)) {
            for (const QString& key : transferKeys(model, channel.key))
                values.remove(key);
        }
        const auto transfer = transferOf(model, channel.key, values);
        const auto correction =
            transfer ? records.correctionIn(ModuleSetup{module.model}, channel.key, values) : std::nullopt;
        if (correction)
            values.insert(coefficientsFor(model, channel.key, rangeWithoutCorrection(*transfer, *correction), values));
    }
    planParameters(module, values);
    for (const auto& [channel, range] : file.ranges.asKeyValueRange())
        planRange(module, channel, range, backedUpParameters(module));
}

void copyPlan(const ModuleSetup& source, ModuleSetup& module, const RecordStore& records) {
    ParameterSet file{.model = source.model, .values = source.plan.parameters};
    const QStringList ranged = plannedRanges(source).keys();
    for (const QString& channel : ranged) {
        for (const QString& key : transferKeys(*source.model, channel))
            file.values.remove(key);
    }
    planFile(module, file, records);
}

void rebaseRanges(ModuleSetup& module, Values held) {
    held.insert(module.plan.parameters);
    for (auto [key, setup] : module.channels.asKeyValueRange()) {
        const SignalRange* signal = module.model->rangeOf(key, held);
        if (setup.localScaling && setup.localScaling->goesIntoModule && signal != nullptr) {
            setup.localScaling->input = Linear::spanning(signal->low, signal->high);
            setup.localScaling->inputUnit = signal->unit;
        }
    }
}

} // namespace ferrule
