#include "devices/calibration/sampling.h"

#include "devices/analog/filter.h"
#include "devices/calibration/adjustment.h"
#include "devices/calibration/settling.h"
#include "devices/model/point_codec.h"
#include "devices/project/channel_reading.h"

namespace ferrule {

namespace {

constexpr double shortestWindow = 0.5;
constexpr double longestWindow = 120;
constexpr int samplesInWindow = 25;
/// A filter has done its work when this much of a step is left.
constexpr double stepRemainder = 0.01;

double windowSeconds(const Model& model, const Values& parameters, const QList<ChannelRecord>& channels) {
    double seconds = shortestWindow;
    for (const ChannelRecord& channel : channels) {
        const double rate = model.channel(channel.key)->samplesPerSecond;
        if (rate > 0)
            seconds = std::max(
                seconds, FilterSettings::of(model, channel.key, parameters).samplesToSettle(stepRemainder) / rate);
        if (seconds > longestWindow)
            throw Error(Text::tr("The filter of %1 takes %2 s to settle. Make it faster for the calibration.")
                            .arg(channel.title(), std::round(seconds)));
    }
    return seconds;
}

} // namespace

QList<Measurement> sampleUntilSettled(const Target& target, const ModuleSetup& setup, const Values& parameters,
                                      const QList<ChannelRecord>& channels, double tolerance, const Job& job) {
    const Model& model = *target.model;
    const double length = windowSeconds(model, parameters, channels);
    const double patience = std::max(8.0, 5 * length);
    QStringList keys;
    for (const ChannelRecord& channel : channels)
        keys << channel.key;
    QList<SettlingWindow> windows(channels.size(), SettlingWindow(length, tolerance / 100));
    const TimePoint start = Clock::now();
    for (TimePoint due = start;
         !std::all_of(windows.cbegin(), windows.cend(), std::mem_fn(&SettlingWindow::isSettled)) &&
         toSeconds(Clock::now() - start) < patience;) {
        job.waitUntil(due);
        due = Clock::now() + Micros(std::lround(length / samplesInWindow * 1e6));
        const Snapshot snapshot = readPoints(target, keys, job);
        snapshot.require(keys);
        const double time = toSeconds(Clock::now() - start);
        for (qsizetype index = 0; index < channels.size(); ++index) {
            const double shown =
                ChannelScale::of(setup, keys[index], parameters).shown(snapshot.values, keys[index]).value();
            windows[index].add(time, channels[index].scaling.inverse()(shown));
        }
        job.report({static_cast<int>(std::min(time, length) * 1000), static_cast<int>(length * 1000),
                    time < length ? Text::tr("Sampling…") : Text::tr("Waiting for the reading to settle…")});
    }
    QList<Measurement> points;
    for (qsizetype index = 0; index < channels.size(); ++index) {
        const Linear& scaling = channels[index].scaling;
        const Summary summary = windows[index].summary();
        const auto clipped = [&](double fraction) {
            // Back through the scaling, a result of 0 comes out as a speck of rounding.
            const double result = scaling(fraction) / setup.channels.value(keys[index]).factor;
            return isClipped(model, keys[index], parameters,
                             std::abs(scaling(fraction) / scaling.gain) < 1e-12 ? 0 : tidy(result));
        };
        points << Measurement{.mean = scaling(summary.mean),
                              .deviation = summary.deviation() * std::abs(scaling.gain),
                              .samples = static_cast<int>(summary.count),
                              .isSettled = windows[index].isSettled(),
                              .isClipped = clipped(summary.min) || clipped(summary.max)};
    }
    return points;
}

} // namespace ferrule
