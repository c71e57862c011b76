#include "devices/operation/calibration/meter_reference.h"

#include "devices/model/value_text.h"
#include "devices/project/scaling.h"
#include "devices/project/technician_profile.h"
#include "devices/simulator/simulated_meter.h"

namespace ferrule {

namespace {

constexpr auto lookPeriod = 10ms;

Instrument entryOf(const BenchMeter& meter, const MeterAddress& address, const QString& dataFolder,
                   const std::optional<Accuracy>& accuracy) {
    Instrument entry = simulatedMeterInstrument();
    if (!address.simulation)
        TechnicianProfile::edit(
            dataFolder, [&](TechnicianProfile& profile) { entry = profile.enter(meter.instrument(), accuracy); });
    return entry;
}

/// A meter is slower than an input, and averages by itself.
SettlingRule forMeter(SettlingRule rule, double shareOfDwell) {
    rule.dwell *= shareOfDwell;
    rule.fewestSamples = 4;
    return rule;
}

Error unsteadyMeter() {
    return Error(Text::tr("The meter's reading is not stable. Check the loop for a loose contact."),
                 Error::Kind::CheckFailed);
}

} // namespace

Instrument identifyMeter(const MeterAddress& address, const QString& dataFolder, const Job& job) {
    return entryOf(BenchMeter(address, dataFolder, job), address, dataFolder, {});
}

MeterReference::MeterReference(MeterAddress address, QString dataFolder, const QString& unit, const QString& accuracy,
                               const Job& job)
    : m_address(std::move(address)), m_dataFolder(std::move(dataFolder)) {
    const auto typed = accuracy.isEmpty() ? std::nullopt : std::optional(Accuracy::parse(accuracy, unit));
    m_meter = std::make_unique<BenchMeter>(m_address, m_dataFolder, job);
    m_instrument = entryOf(*m_meter, m_address, m_dataFolder, typed);
    if (typed)
        m_instrument.setAccuracy(*typed);
    if (!m_instrument.accuracyFor(unit))
        throw Error(Text::tr("The instrument list has no accuracy of %1 for %2. Enter it from the data sheet.")
                        .arg(m_instrument.title(), unit));
}

/// The meter's readings at one point, and whether they have settled.
class MeterReference::Watch {
public:
    Watch(MeterReference& meter, const SignalRange& range, const SettlingRule& rule, const Job& job)
        : m_meter(meter), m_range(range), m_rule(rule), m_job(job), m_window(rule) {}

    void takeNew() {
        for (const MeterStream::Reading& reading : m_meter.readingsAfter(latest(), m_range.unit, m_job)) {
            m_readings << reading;
            m_window.add(toSeconds(reading.asked - m_start), m_range.fractionOfSignal(reading.value));
        }
    }

    /// Also waits for a reading that is at most `age` seconds old now. In the signal's unit.
    Measurement settle(double age) {
        const TimePoint now = Clock::now();
        for (takeNew(); !m_window.cannotSettle() && (!m_window.isSettled() || toSeconds(now - latest()) > age);
             takeNew()) {
            m_job.report(settlingProgress(toSeconds(Clock::now() - m_start), {m_rule}, {m_window}));
            m_job.wait(lookPeriod);
        }
        return measurementOf(m_window.best(), m_rule, Linear::spanning(m_range.low, m_range.high));
    }

    /// Of the readings from `delay` seconds after a time.
    [[nodiscard]] Summary after(TimePoint time, double delay) const {
        Summary summary;
        for (const auto& [asked, value] : m_readings) {
            if (toSeconds(asked - time) >= delay || asked == latest())
                summary.add(Summary::of(value));
        }
        return summary;
    }

private:
    [[nodiscard]] TimePoint latest() const { return m_readings.isEmpty() ? m_start : m_readings.constLast().asked; }

    MeterReference& m_meter;
    const SignalRange& m_range;
    SettlingRule m_rule;
    const Job& m_job;
    SettlingWindow m_window;
    TimePoint m_start = Clock::now();
    QList<MeterStream::Reading> m_readings;
};

QList<MeterStream::Reading> MeterReference::readingsAfter(TimePoint time, const QString& unit, const Job& job) {
    if (m_unit != unit)
        m_stream.reset();
    if (!m_stream) {
        auto meter = m_meter ? std::move(m_meter) : std::make_unique<BenchMeter>(m_address, m_dataFolder, job);
        if (meter->instrument().identity != m_instrument.identity)
            throw Error(
                Text::tr("This run began with %1, and another meter is connected now.").arg(m_instrument.title()),
                Error::Kind::CheckFailed);
        meter->select(unit, job);
        m_stream = std::make_unique<MeterStream>(std::move(meter));
        m_unit = unit;
    }
    try {
        return m_stream->readingsAfter(time);
    } catch (const Error&) {
        m_stream.reset();
        throw;
    }
}

double MeterReference::glance(const QString& unit, const Job& job) {
    m_before.reset();
    for (const TimePoint now = Clock::now();; job.wait(lookPeriod)) {
        if (const auto readings = readingsAfter(now, unit, job); !readings.isEmpty())
            return readings.constLast().value;
    }
}

bool MeterReference::isOfLoop(double reading, const SignalRange& range) {
    return reading >= 0.02 * range.high && reading <= 50 * range.high;
}

Text MeterReference::doubtAbout(double reading, const SignalRange& range, double fraction) {
    if (std::abs(range.fractionOfSignal(reading) - fraction) <= largestCorrection)
        return {};
    const Text cause = std::abs(reading) < 0.02 * range.high
                           ? Text::tr("The loop is open. Check the wiring, and the meter's terminals and fuse.")
                       : std::abs(reading) > 50 * range.high
                           ? Text::tr("The meter's reading is not in amperes or volts. Switch off its scaling.")
                       : reading < 0 ? Text::tr("The meter's leads are swapped.")
                                     : Text::tr("Check the wiring, the load, and the output's type and switches.");
    return Text::sentences(
        {Text::tr("The meter reads %1, but %2 is expected.")
             .arg(formatQuantity(reading, 3, range.unit), formatQuantity(range.signalAt(fraction), 3, range.unit)),
         cause});
}

void MeterReference::requireFollowing(double reading, const SignalRange& range, double fraction) {
    const double asked = range.signalAt(fraction);
    const auto before = std::exchange(m_before, {{asked, reading}});
    if (m_trustsWiring && isOfLoop(reading, range))
        return;
    if (const Text doubt = doubtAbout(reading, range, fraction); !doubt.isEmpty())
        throw Error(doubt, Error::Kind::CheckFailed);
    const double step = before ? asked - before->first : 0;
    if (std::abs(step) > 0.005 * (range.high - range.low) && (reading - before.value().second) / step < 0.5)
        throw Error(Text::tr("The meter's reading does not follow the signal. Check the wiring, and switch off the "
                             "meter's hold function."),
                    Error::Kind::CheckFailed);
}

Measurement MeterReference::measureOutput(const SignalRange& range, double fraction, const SettlingRule& rule,
                                          const Job& job) {
    const Measurement point = Watch(*this, range, forMeter(rule, 1), job).settle(0);
    requireFollowing(point.mean, range, fraction);
    if (!point.isSettled)
        throw unsteadyMeter();
    return point;
}

Summary MeterReference::watchDuring(const std::function<void(const SamplingWatch&)>& sampling, const SignalRange& range,
                                    double fraction, const SettlingRule& rule, const Job& job) {
    constexpr int mostTries = 3;
    Watch watch(*this, range, forMeter(rule, 0.5), job);
    for (int tries = 0; tries < mostTries; ++tries) {
        TimePoint since;
        sampling([&](TimePoint settledSince) {
            since = settledSince;
            watch.takeNew();
        });
        const Measurement settled = watch.settle(rule.shortestWindow() / 2);
        requireFollowing(settled.mean, range, fraction);
        if (!settled.isSettled)
            break;
        // The first part is left out, as a meter may answer with a reading that it took a moment before.
        const Summary during = watch.after(since, rule.shortestWindow() / 4);
        if (during.max - during.min <= rule.allowedCreep() * (range.high - range.low) + 6 * settled.deviation)
            return during;
    }
    throw unsteadyMeter();
}

} // namespace ferrule
