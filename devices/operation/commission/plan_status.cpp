#include "devices/operation/commission/plan_status.h"

#include "devices/model/analog/transfer.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/reading.h"
#include "devices/operation/commission/new_module.h"
#include "devices/project/planned_values.h"
#include "devices/project/scaling.h"

namespace ferrule {

namespace {

/// `range` is without any correction. It has no unit where that is not known.
Text rangeSetting(const SignalRange* signal, const std::optional<ChannelRange>& range) {
    const Text input =
        signal != nullptr
            ? Text::plain(QString("%1–%2 %3").arg(formatNumber(signal->low), formatNumber(signal->high), signal->unit))
            : Text::plain("—");
    if (!range)
        return Text::tr("%1, not scaled").arg(input);
    const auto end = [&](double fraction) { return formatNumber(roundToDigits(range->ends(fraction), 6) + 0.0); };
    return Text::tr("%1 = %2 to %3", "a signal and its range")
        .arg(input, end(0), (end(1) + ' ' + range->unit).trimmed());
}

/// What these coefficients mean. A module that has lost the project's range gives bare numbers.
std::optional<ChannelRange> rangeOf(const ModuleSetup& module, const QString& channel, const Values& values,
                                    const Linear& correction, bool hasProjectsUnit) {
    const ChannelSetup setup = module.channels.value(channel);
    const auto transfer = transferOf(*module.model, channel, values);
    if (!transfer || transfer->gain == 0 || hasFactoryCoefficients(*module.model, channel, values))
        return std::nullopt;
    const Linear ends = rangeWithoutCorrection(*transfer, correction);
    return hasProjectsUnit ? ChannelRange{Linear{setup.factor, 0}.after(ends), setup.unit} : ChannelRange{ends};
}

SettingDifference rangeDifference(const ModuleSetup& module, const QString& channel, const Values& held,
                                  const Values& wanted, const RecordStore& records) {
    const Model& model = *module.model;
    Values after = held;
    after.insert(wanted);
    const Linear correction = heldCorrection(module, channel, held, records);
    const bool keepsSignal = model.rangeOf(channel, held) == model.rangeOf(channel, after);
    const bool holdsProjectsRange =
        !module.channels.value(channel).scaling || correctionByProject(module, channel, held);
    const auto planned = pendingScaling(module, channel, after)
                             ? std::optional(plannedRanges(module).value(channel))
                             : rangeOf(module, channel, after, keepsSignal ? correction : Linear(), true);
    const bool mayBeCalibrated = correction == Linear() && correctionByProject(module, channel, held) &&
                                 !hasFactoryCoefficients(model, channel, held) && !looksTyped(model, channel, held);
    const Text calibration = mayBeCalibrated ? Text::tr("any calibration made with another tool is overwritten")
                             : correction == Linear() ? Text()
                             : keepsSignal            ? Text::tr("the calibration is kept")
                                                      : Text::tr("the calibration is discarded");
    return {module.channelTitle(channel),
            rangeSetting(model.rangeOf(channel, held), rangeOf(module, channel, held, correction, holdsProjectsRange)),
            Text::list({rangeSetting(model.rangeOf(channel, after), planned), calibration})};
}

} // namespace

QList<Claim> claimsOn(const QList<PlannedModule>& modules) {
    QList<Claim> claims;
    for (const PlannedModule& module : modules)
        claims << claimOn(module.target);
    return claims;
}

ModuleStatus ModuleStatus::ofFailure(const Error& cause) {
    const bool isOtherModel = cause.kind() == Error::Kind::WrongModel || cause.kind() == Error::Kind::FailedProbe;
    return {isOtherModel ? State::OtherModel : State::Missing, cause};
}

QString ModuleStatus::stateId() const {
    return QStringList{"as-planned", "differs", "missing", "other-model"}.at(static_cast<int>(state));
}

Text ModuleStatus::summary() const {
    return QList{Text::tr("As planned"),
                 settings.size() == 1 ? Text::tr("1 setting differs")
                                      : Text::tr("%1 settings differ").arg(settings.size()),
                 Text::tr("Cannot be read"), Text::tr("Wrong model")}
        .at(static_cast<int>(state));
}

ModuleStatus compareWithPlan(const ModuleSetup& module, const Snapshot& reading, const RecordStore& records) {
    const Model& model = *module.model;
    const Values wanted = plannedValues(module, reading.values, records);
    // A range that could not be compared must not pass as held.
    reading.require(model.keys([&](const Point& point) {
        return !reading.invalid.contains(point.key) && point.role == Role::Parameter &&
               (isPlanned(module, point.key) || point.purpose == Purpose::Range);
    }));
    ModuleStatus status{.held = reading.values,
                        .time = QDateTime::currentDateTime(),
                        .differences = differences(model, reading, wanted)};
    status.state = status.differences.isEmpty() ? ModuleStatus::State::AsPlanned : ModuleStatus::State::Differs;
    status.warnings = warningsFor(model, status.differences);
    QStringList rescaled;
    for (const Difference& difference : std::as_const(status.differences)) {
        if (const QString channel = model.point(difference.key).channel;
            coefficientKeys(model, channel).contains(difference.key))
            rescaled << channel;
    }
    QStringList described;
    for (const Difference& difference : std::as_const(status.differences)) {
        const Point& point = model.point(difference.key);
        if (!rescaled.contains(point.channel) || !transferKeys(model, point.channel).contains(point.key) ||
            point.purpose == Purpose::AllowNegative) {
            const Text title = point.channel.isEmpty()
                                   ? point.label
                                   : Text::join({module.channelTitle(point.channel), point.label}, Text::plain(" · "));
            status.settings << SettingDifference{title, showValue(point, difference.inModule),
                                                 showValue(point, difference.wanted)};
        } else if (!described.contains(point.channel)) {
            described << point.channel;
            status.settings << rangeDifference(module, point.channel, reading.values, wanted, records);
        }
    }
    return status;
}

Snapshot readForPlan(const Target& target, const Job& job) {
    try {
        confirmModel(target, job);
    } catch (const Error& error) {
        if (error.kind() == Error::Kind::Bus)
            requireNoClash(target, job);
        throw;
    }
    return readPoints(target, backupKeys(*target.model), job);
}

ModuleStatus readStatus(const PlannedModule& module, const RecordStore& records, const Job& job) {
    try {
        return compareWithPlan(module.setup, readForPlan(module.target, job), records);
    } catch (const Error& error) {
        job.throwIfCancelled();
        return ModuleStatus::ofFailure(error);
    }
}

} // namespace ferrule
