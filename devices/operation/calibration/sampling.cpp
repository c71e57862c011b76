#include "devices/operation/calibration/sampling.h"

#include "devices/model/analog/filter.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

constexpr double slowestFilter = 120;
constexpr auto samplingPeriod = 20ms;
/// A filter counts as settled when this fraction of a step is left.
constexpr double stepRemainder = 0.01;

SettlingRule ruleFor(SettlingRule rule, const Model& model, const Values& parameters, const ChannelRecord& channel) {
    rule.step = stepOf(model, channel.key, parameters, channel.range);
    rule.filterTime = filterTimeOf(model, channel.key, parameters);
    if (rule.filterTime > slowestFilter)
        throw Error(Text::tr("The filter of %1 takes %2 s to settle. Set a faster filter for the calibration.")
                        .arg(channel.title(), std::round(rule.filterTime)));
    return rule;
}

} // namespace

double filterTimeOf(const Model& model, const QString& channel, const Values& parameters) {
    const double rate = model.channel(channel)->samplesPerSecond;
    return rate > 0 ? FilterSettings::of(model, channel, parameters).samplesToSettle(stepRemainder) / rate : 0;
}

Progress settlingProgress(double time, const QList<SettlingRule>& rules, const QList<SettlingWindow>& windows) {
    constexpr int whole = 1000;
    Progress progress{whole, whole, Text::tr("Sampling…")};
    for (qsizetype index = 0; index < rules.size(); ++index) {
        const double creep = windows[index].best().creep;
        const double allowed = rules[index].allowedCreep();
        const double share = std::min(time / rules[index].shortestWindow(), creep > allowed ? allowed / creep : 1);
        if (const auto done = static_cast<int>(share * whole); done < progress.done)
            progress = {
                done, whole,
                creep <= allowed
                    ? Text::tr("Sampling…")
                    : Text::tr("Waiting for a stable reading. It may still drift by %1 % of span; %2 % is allowed.")
                          .arg(formatQuantity(creep * 100, 3, {}), formatQuantity(allowed * 100, 3, {}))};
    }
    return progress;
}

QList<InputSample> sampleOnce(const Target& target, const ModuleSetup& setup, const Values& parameters,
                              const QList<SampledInput>& inputs, const Job& job) {
    QStringList keys;
    for (const SampledInput& input : inputs)
        keys += sampledKeys(*target.model, input.channel.key);
    const Snapshot snapshot = readPoints(target, keys, job);
    snapshot.require(keys);
    QList<InputSample> samples;
    for (const SampledInput& input : inputs)
        samples << sampleOf(setup, parameters, input.channel, snapshot.values, input.expected);
    return samples;
}

QList<Measurement> sampleUntilSettled(const Target& target, const ModuleSetup& setup, const Values& parameters,
                                      const QList<SampledInput>& inputs, const SettlingRule& rule, const Job& job,
                                      const SamplingWatch& watch) {
    QList<SettlingRule> rules;
    QList<SettlingWindow> windows;
    for (const SampledInput& input : inputs) {
        rules << ruleFor(rule, *target.model, parameters, input.channel);
        windows << SettlingWindow(rules.constLast());
    }
    // A settled input keeps its result: with noise, many inputs would seldom be settled at the same moment.
    const auto isOver = [](const SettlingWindow& window) { return window.isSettled() || window.cannotSettle(); };
    const TimePoint start = Clock::now();
    for (TimePoint due = start; !std::ranges::all_of(windows, isOver);) {
        job.waitUntil(due);
        due = Clock::now() + samplingPeriod;
        const QList<InputSample> samples = sampleOnce(target, setup, parameters, inputs, job);
        const double time = toSeconds(Clock::now() - start);
        double since = time - rule.shortestWindow();
        for (qsizetype index = 0; index < inputs.size(); ++index) {
            if (!windows[index].isSettled())
                windows[index].add(time, samples[index].fraction, samples[index].isClipped);
            if (windows[index].isSettled())
                since = std::min(since, windows[index].best().start);
        }
        if (watch)
            watch(start + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(since)));
        job.report(settlingProgress(time, rules, windows));
    }
    QList<Measurement> points;
    for (qsizetype index = 0; index < inputs.size(); ++index)
        points << measurementOf(windows[index].best(), rules[index], inputs[index].channel.scaling);
    return points;
}

Measurement measurementOf(const SettlingWindow::Stretch& stretch, const SettlingRule& rule, const Linear& scaling) {
    const Summary& summary = stretch.summary;
    return {.mean = scaling(summary.mean),
            .deviation = summary.deviation() * std::abs(scaling.gain),
            .samples = static_cast<int>(summary.count),
            .isSettled = stretch.isSettled,
            .isClipped = stretch.isClipped,
            .budget = UncertaintyBudget{{}, rule.step * 100, summary.deviation() * 100, stretch.creep * 100}};
}

} // namespace ferrule
