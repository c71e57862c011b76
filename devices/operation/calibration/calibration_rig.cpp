#include "devices/operation/calibration/calibration_rig.h"

#include "devices/module/identify.h"
#include "devices/module/reading.h"
#include "devices/operation/calibration/adjustment.h"
#include "devices/operation/calibration/channel_limits.h"
#include "devices/project/shown_quantity.h"

namespace ferrule {

namespace {

/// An input's intended scaling, and the calibration in its coefficients.
void describeScaling(ChannelRecord& channel, const ModuleSetup& module, const Values& parameters,
                     const RecordStore& records) {
    const Model& model = *module.model;
    const QString& key = channel.key;
    channel.converterEnds = converterEndsOf(model, key, channel.range);
    if (const auto transfer = transferOf(model, key, parameters);
        transfer && transfer->gain == 0 && reportsSignal(model, key, channel.range)) {
        channel.readsSignal = true;
        channel.unit = channel.range.unit;
        return;
    }
    const auto known = records.correctionIn(module, key, parameters);
    channel.correction = known.value_or(Linear());
    channel.scaling = rangeWithoutCorrection(requireTransfer(model, key, parameters), channel.correction);
    channel.isScalingAssumed =
        !known && !hasFactoryCoefficients(model, key, parameters) && !looksTyped(model, key, parameters);
}

} // namespace

QList<Channel> calibratableChannels(const Model& model) {
    QList<Channel> channels = model.channels;
    channels.removeIf([&](const Channel& channel) {
        const Point& own = model.point(channel.key);
        const bool isElectricalOutput = channel.isOutput() && !own.unit.isEmpty() && own.min && own.max;
        return !channel.isAnalog() || (scalingMethodOf(model, channel.key) == ScalingMethod::None &&
                                       own.rangeKey.isEmpty() && !isElectricalOutput);
    });
    return channels;
}

Procedure usualProcedure(const Channel& channel) {
    Procedure usual;
    usual.tolerance = channel.accuracy > 0 ? channel.accuracy : usual.tolerance;
    return usual;
}

Snapshot ChannelSet::readSettings(const Job& job) const {
    const Model& model = *setup.model;
    confirmModel(target, job);
    const QStringList needed =
        model.keys([&](const Point& point) { return point.role == Role::Parameter && keys.contains(point.channel); });
    Snapshot snapshot = readPoints(
        target, needed + model.keys([](const Point& point) { return point.purpose == Purpose::SerialNumber; }), job);
    snapshot.require(needed);
    return snapshot;
}

ChannelRecord ChannelSet::describe(const QString& key, const Values& parameters, const RecordStore& records) const {
    const Model& model = *setup.model;
    const ChannelSetup planned = setup.channels.value(key);
    const ChannelScale scale = ChannelScale::of(setup, key, parameters);
    ChannelRecord channel{.key = key,
                          .name = planned.name,
                          .isOutput = model.channel(key)->isOutput(),
                          .unit = scale.unit,
                          .tag = planned.tag};
    const auto own = channel.isOutput ? outputRange(model, key, parameters) : std::nullopt;
    const SignalRange* range = own ? &*own : model.rangeOf(key, parameters);
    if (range == nullptr)
        throw Error(Text::tr("%1 has no documented signal range.").arg(model.title(key)));
    channel.range = *range;
    channel.scaling = Linear::spanning(range->low, range->high);
    if (channel.isOutput) {
        channel.correction = setup.hardware.correctionOf(key).value_or(Linear());
        channel.unit = range->unit;
    } else if (scalingMethodOf(model, key) != ScalingMethod::None) {
        describeScaling(channel, setup, parameters, records);
    }
    for (const QString& coefficient : coefficientKeys(model, key))
        channel.oldCoefficients.insert(coefficient, parameters[coefficient]);
    channel.formerCorrection = channel.correction;
    if (channel.isOutput || channel.readsSignal)
        return channel;

    channel.scaling = Linear{scale.factor, 0}.after(channel.scaling);
    ModuleSetup meant = setup;
    // A module that has lost the project's range is verified in its own numbers.
    if (!scale.doubt.isEmpty())
        meant.channels.remove(key);
    if (!coefficientKeys(model, key).isEmpty())
        meant.channels[key].scaling = channel.scaling;
    if (const ShownQuantity shown(meant, key, parameters);
        !shown.isUnconverted() && shown.source() != ShownQuantity::Source::ScaledInModule && shown.quantity().scaling)
        channel.shown = shown.quantity();
    return channel;
}

void ChannelSet::requireKnownRange(const ChannelRecord& channel) const {
    if (channel.isScalingAssumed)
        throw Error(Text::tr("%1 has no known range, and may have been calibrated with another tool. Scale or "
                             "calibrate it first, and type its range.")
                        .arg(setup.title() + ' ' + channel.title()));
}

bool CalibrationRig::mayClip(const Values& testedParameters, const Values& wiredParameters) const {
    const auto clipsIn = [](const ChannelSet& set, const Values& parameters) {
        return std::ranges::any_of(
            set.keys, [&](const QString& key) { return ferrule::mayClip(*set.setup.model, key, parameters); });
    };
    return clipsIn(tested, testedParameters) || clipsIn(wired, wiredParameters);
}

QList<Claim> CalibrationRig::claims() const {
    return usesWired() ? QList{claimOn(tested.target), claimOn(wired.target)} : QList{claimOn(tested.target)};
}

QList<QStringList> CalibrationRig::groupsOf(const CalibrationRecord& record, Phase phase) const {
    const QStringList keys = record.keysIn(phase);
    // One meter measures one output.
    if (!isOneByOne && !(reference == Reference::Meter && testsOutputs()))
        return {keys};
    QList<QStringList> groups;
    for (const QString& key : keys)
        groups << QStringList{key};
    return groups;
}

std::optional<RunStep> CalibrationRig::nextStep(const CalibrationRecord& record, Phase phase) const {
    for (const QStringList& keys : groupsOf(record, phase)) {
        if (const qsizetype point = record.nextPoint(phase, keys); point < record.percents.size())
            return RunStep{point, keys};
    }
    return std::nullopt;
}

} // namespace ferrule
