#include "devices/operation/calibration/calibration_loop.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/operation/calibration/sampling.h"
#include "devices/operation/drive_outputs.h"
#include "devices/project/scaling.h"

namespace ferrule {

namespace {

using ReferenceKind = CalibrationRig::Reference;

double codeFor(const SignalRange& range, const Linear& correction, double fraction) {
    return range.signalAt(std::clamp(correction(fraction), 0.0, 1.0));
}

QList<SampledInput> inputsAt(const QList<ChannelRecord>& channels, double fraction) {
    QList<SampledInput> inputs;
    for (const ChannelRecord& channel : channels) {
        if (!channel.isOutput)
            inputs << SampledInput{channel, fraction};
    }
    return inputs;
}

/// A source may be off, and so may an input, but hardly both by the same large amount.
void requireMeterIsNotAlone(double reading, double fraction, const QList<ChannelRecord>& inputs,
                            const QList<Measurement>& points) {
    const SignalRange& range = inputs.first().range;
    const double difference = std::abs(range.fractionOfSignal(reading) - fraction);
    for (qsizetype index = 0; difference > 0.02 && index < inputs.size(); ++index) {
        if (!points[index].isClipped &&
            std::abs(inputs[index].scaling.inverse()(points[index].mean) - fraction) < difference / 4)
            throw Error(
                Text::tr(
                    "The meter reads %1, but the source and %2 agree on %3. Switch off the meter's null and scaling.")
                    .arg(formatQuantity(reading, 3, range.unit), inputs[index].title(),
                         formatQuantity(range.signalAt(fraction), 3, range.unit)),
                Error::Kind::CheckFailed);
    }
}

} // namespace

void CalibrationLoop::begin(CalibrationRecord& record, const RecordStore& records, const Job& job) {
    if (m_rig.usesWired())
        beginWired(record, records, job);
    if (m_rig.reference == ReferenceKind::Meter) {
        m_meter.reset();
        m_meter.emplace(m_rig.meter, m_operation.gate().journal().folder(), record.channels.constFirst().range.unit,
                        m_rig.accuracy, job);
        if (record.hasPoints() && record.reference != m_meter->instrument().title())
            throw Error(Text::tr("This run began with %1, and another meter is connected now.").arg(record.reference));
        record.instrument = m_meter->instrument();
        record.reference = m_meter->instrument().title();
    }
    m_instrument = record.instrument;
    if (record.instrument)
        record.referenceAccuracy = 0;
    for (ChannelRecord& channel : record.channels) {
        for (const double percent : std::as_const(record.percents))
            record.referenceAccuracy = std::max(
                record.referenceAccuracy, referenceLimit(channel, channel.range.signalAt(percent / 100)).value_or(0));
        // The instrument may have been named only after these were measured.
        for (Measurement& point : channel.asFound) {
            if (point.budget && !point.budget->reference)
                point.budget->reference = referenceLimit(channel, channel.isOutput ? point.mean : point.signal);
        }
    }
}

void CalibrationLoop::beginWired(CalibrationRecord& record, const RecordStore& records, const Job& job) {
    const ChannelSet& wired = m_rig.wired;
    m_wiredParameters = wired.readSettings(job).values;
    m_wired = wired.describe(wired.keys.first(), m_wiredParameters, records);
    wired.requireKnownRange(m_wired);
    requireCovered(record);
    if (m_rig.reference == ReferenceKind::Meter) {
        record.source = wiredName(wired.setup, m_wired.key);
        return;
    }
    m_wiredReference.emplace(
        wired.setup, m_wired, stepOf(*wired.setup.model, m_wired.key, m_wiredParameters, m_wired.range),
        records.recordsOf(wired.setup, wired.target.bus->settings().port(), m_wiredParameters).records);
    if (m_wired.isOutput)
        m_wired.correction = m_wiredReference->correction();
    record.isLoop = true;
    record.instrument = m_wiredReference->instrument();
    record.reference = m_wiredReference->instrument().name;
}

void CalibrationLoop::requireCovered(const CalibrationRecord& record) const {
    if (m_rig.testsOutputs() && record.channels.size() > 1)
        throw Error(Text::tr("One input can measure only one output at a time."));
    const auto [lowest, highest] = std::ranges::minmax(record.percents);
    const ChannelRecord& first = record.channels.first();
    for (const ChannelRecord& channel : record.channels) {
        const SignalRange& range = channel.range;
        if (range.unit != m_wired.range.unit || range.signalAt(lowest / 100) < m_wired.range.low - 1e-9 ||
            range.signalAt(highest / 100) > m_wired.range.high + 1e-9)
            throw Error(Text::tr("%1 is set to %2–%3 %4, but %5 covers only %6–%7 %8. Set both to the same range.")
                            .arg(channel.title(), range.low, range.high, range.unit, m_wired.title(), m_wired.range.low,
                                 m_wired.range.high, m_wired.range.unit));
        if (!m_rig.isOneByOne && !channel.hasSignalOf(first))
            throw Error(Text::tr("%1 and %2 have different ranges, so one source cannot feed them together.")
                            .arg(first.title(), channel.title()));
    }
}

std::optional<double> CalibrationLoop::referenceLimit(const ChannelRecord& channel, double signal) const {
    if (m_rig.reference == ReferenceKind::Simulated)
        return 0;
    if (!m_wiredReference)
        return m_instrument ? m_instrument->limitAt(signal, channel.range) : std::nullopt;
    const auto limit = m_wiredReference->limitAt(m_wired.range.fractionOfSignal(signal));
    return limit ? std::optional(100 * *limit * m_wired.span() / channel.span()) : std::nullopt;
}

void CalibrationLoop::send(const ChannelSet& set, const Values& values, const Values& parameters, const Job& job) {
    QStringList untouched = values.keys();
    untouched.removeIf([this](const QString& key) { return m_resting.contains(key); });
    if (!untouched.isEmpty()) {
        const Snapshot before = readPoints(set.target, untouched, job);
        // What cannot be read could not be put back.
        before.require(untouched);
        for (const QString& key : std::as_const(untouched))
            m_resting.insert(key, before.values[key]);
    }
    m_sent.insert(values);
    Target target = set.target;
    // The meter has just seen this output at its point, so the module cannot have been exchanged.
    if (Clock::now() - std::exchange(m_lastMeasured, {}) < 1s)
        target.options.opening = target.bus->status().opening;
    driveOutputs(m_operation, target, values, job, rangesIn(*set.setup.model, parameters));
}

void CalibrationLoop::drive(const Channels& channels, double fraction, bool isCorrected, const Job& job) {
    if (m_rig.testsOutputs()) {
        Values values;
        for (const ChannelRecord& channel : channels)
            values.insert(channel.key, codeFor(channel.range, isCorrected ? channel.correction : Linear(), fraction));
        // The output that was measured before does not stay where its last point left it.
        if (!m_sent.isEmpty() && !m_sent.contains(values.firstKey()))
            rest();
        send(m_rig.tested, values, m_parameters, job);
    } else if (m_rig.usesWired()) {
        const double level = channels.first().range.signalAt(fraction);
        send(m_rig.wired,
             {{m_wired.key, codeFor(m_wired.range, m_wired.correction, m_wired.range.fractionOfSignal(level))}},
             m_wiredParameters, job);
    } else if (m_rig.reference == ReferenceKind::Simulated) {
        m_rig.simulation->with(m_rig.tested.target.address, [&](SimulatedModule& module) {
            for (const ChannelRecord& channel : channels) {
                if (!m_simulatedSources.contains(channel.key))
                    m_simulatedSources.insert(channel.key, module.source(channel.key));
                module.setSignal(channel.key, channel.range.signalAt(fraction));
            }
        });
    }
}

void CalibrationLoop::trustWiring() {
    if (m_meter && m_rig.testsOutputs())
        m_meter->trustWiring();
}

void CalibrationLoop::rest() {
    Values old = m_resting;
    old.removeIf([this](const Values::iterator& output) { return !m_sent.contains(output.key()); });
    m_sent.clear();
    const bool isTested = m_rig.testsOutputs();
    const ChannelSet& set = isTested ? m_rig.tested : m_rig.wired;
    try {
        if (!old.isEmpty())
            driveOutputs(m_operation, set.target, old, Job(),
                         rangesIn(*set.setup.model, isTested ? m_parameters : m_wiredParameters));
    } catch (const Error&) {
        // The end of the operation tries again, and says what stays changed.
        m_sent = old;
    }
}

void CalibrationLoop::end() {
    m_meter.reset();
    if (m_rig.meter.simulation)
        m_rig.simulation->disconnectLoop();
    for (const auto& [key, source] : m_simulatedSources.asKeyValueRange())
        m_rig.simulation->with(m_rig.tested.target.address, [channel = key, old = source](SimulatedModule& module) {
            module.source(channel) = old;
        });
}

CalibrationLoop::Wiring CalibrationLoop::checkWiring(const Channels& channels, const QList<double>& fractions,
                                                     const Job& job) {
    constexpr double following = 1.5 * largestCorrection;
    const ChannelSet& tested = m_rig.tested;
    const SignalRange& range = channels.first().range;
    double patience = 2;
    QStringList keys;
    for (const ChannelRecord& channel : channels) {
        keys << channel.key;
        patience = std::max(patience, 2 + filterTimeOf(*tested.setup.model, channel.key, m_parameters));
    }
    if (m_rig.meter.simulation && m_rig.testsOutputs())
        m_rig.simulation->connectLoop(tested.target.address, keys.constFirst());
    else if (m_rig.meter.simulation)
        m_rig.simulation->connectLoop(m_rig.wired.target.address, m_wired.key, tested.target.address, keys);

    Wiring wiring;
    for (const double fraction : fractions) {
        drive(channels, fraction, false, job);
        const QList<SampledInput> inputs = inputsAt(channels, fraction);
        QStringList deaf;
        const TimePoint start = Clock::now();
        do {

            const double reading = m_meter.value().glance(range.unit, job);
            wiring.fault = MeterReference::doubtAbout(reading, range, fraction);
            wiring.mayBeOutput = m_rig.testsOutputs() && MeterReference::isOfLoop(reading, range);
            const QList<InputSample> samples = sampleOnce(tested.target, tested.setup, m_parameters, inputs, job);
            deaf = wiring.deafInputs;
            for (qsizetype index = 0; index < samples.size(); ++index) {
                if (std::abs(samples[index].fraction - fraction) > following && !deaf.contains(channels[index].title()))
                    deaf << channels[index].title();
            }
        } while ((!wiring.fault.isEmpty() || deaf != wiring.deafInputs) && toSeconds(Clock::now() - start) < patience);
        wiring.deafInputs = deaf;
        if (!wiring.fault.isEmpty() || deaf.size() == channels.size())
            break;
    }
    return wiring;
}

double CalibrationLoop::trueSignalAt(const ChannelRecord& input, double fraction, const Channels& all,
                                     const Typed& typed) const {
    const double asked = input.range.signalAt(fraction);
    double level =
        asked +
        (m_wiredReference ? m_wiredReference->errorAt(m_wired.range.fractionOfSignal(asked)) * m_wired.span() : 0);
    // One source feeds all the inputs of a range.
    for (const ChannelRecord& other : all)
        level = other.hasSignalOf(input) ? typed.value(other.key, level) : level;
    level = typed.value(input.key, level);
    constexpr double furthestFromPoint = 0.05;
    if (std::abs(level - asked) > furthestFromPoint * input.span())
        throw Error(Text::tr("%1 %3 is too far from this point, which is %2 %3.")
                        .arg(level, roundToDigits(asked), input.range.unit))
            .about(input.title());
    return level;
}

QList<Measurement> CalibrationLoop::readInputs(const Channels& inputs, double fraction, const Typed& typed,
                                               const SettlingRule& rule, const Job& job) {
    QList<SampledInput> sampled;
    QList<double> levels;
    for (const ChannelRecord& input : inputs) {
        levels << trueSignalAt(input, fraction, inputs, typed);
        sampled << SampledInput{input, input.range.fractionOfSignal(levels.constLast())};
    }
    QList<Measurement> points;
    const auto sample = [&](const SamplingWatch& watch) {
        points = sampleUntilSettled(m_rig.tested.target, m_rig.tested.setup, m_parameters, sampled, rule, job, watch);
    };
    double meterNoise = 0;
    if (m_meter) {
        const Summary meter = m_meter->watchDuring(sample, inputs.first().range, fraction, rule, job);
        requireMeterIsNotAlone(meter.mean, fraction, inputs, points);
        m_lastMeasured = Clock::now();
        levels.fill(meter.mean);
        meterNoise = meter.deviation() / inputs.first().span() * 100;
    } else {
        sample({});
    }
    for (qsizetype index = 0; index < points.size(); ++index) {
        const ChannelRecord& input = inputs[index];
        UncertaintyBudget& budget = points[index].budget.value();
        points[index].signal = levels[index];
        points[index].expected = input.scaling(input.range.fractionOfSignal(levels[index]));
        budget.reference = referenceLimit(input, levels[index]);
        budget.repeatability = std::hypot(budget.repeatability, meterNoise);
    }
    return points;
}

Measurement CalibrationLoop::readWiredMeter(const ChannelRecord& output, double expected, SettlingRule rule,
                                            const Job& job) const {
    // The tolerance and the budget are shares of the output's span.
    const double widening = m_wired.span() / output.span();
    rule.tolerance /= widening;
    Measurement meter = sampleUntilSettled(m_rig.wired.target, m_rig.wired.setup, m_wiredParameters,
                                           {{m_wired, m_wired.range.fractionOfSignal(expected)}}, rule, job)
                            .constFirst();
    const double shown = m_wired.scaling.inverse()(meter.mean);
    meter.mean = m_wired.range.signalAt(shown - m_wiredReference->errorAt(shown));
    meter.deviation *= m_wired.span() / std::abs(m_wired.scaling.gain);
    for (double* part : {&meter.budget->resolution, &meter.budget->repeatability, &meter.budget->creep})
        *part *= widening;
    return meter;
}

Measurement CalibrationLoop::readOutput(const ChannelRecord& output, double fraction, const Typed& typed,
                                        const SettlingRule& rule, const Job& job) {
    const double expected = output.range.signalAt(fraction);
    Measurement point{.budget = UncertaintyBudget()};
    if (m_meter)
        point = m_meter->measureOutput(output.range, fraction, rule, job);
    else if (m_wiredReference)
        point = readWiredMeter(output, expected, rule, job);
    else if (m_rig.reference == ReferenceKind::Simulated)
        point.mean = m_rig.simulation->with(m_rig.tested.target.address, [&](const SimulatedModule& module) {
            return module.outputSignal(output.key);
        });
    else if (typed.contains(output.key))
        point.mean = typed[output.key];
    else
        throw Error(Text::tr("Type the meter's reading for %1.").arg(output.title()));
    if (m_meter || m_rig.reference == ReferenceKind::Manual)
        point.budget->resolution = m_instrument.value_or(Instrument()).resolution / output.span() * 100;
    point.signal = numberIn(m_sent, output.key).value_or(expected);
    point.expected = expected;
    point.budget->reference = referenceLimit(output, point.mean);
    return point;
}

QList<Measurement> CalibrationLoop::measure(const Channels& channels, double fraction, const Typed& typed,
                                            const SettlingRule& rule, const Job& job) {
    if (!m_rig.testsOutputs())
        return readInputs(channels, fraction, typed, rule, job);
    QList<Measurement> points;
    for (const ChannelRecord& output : channels)
        points << readOutput(output, fraction, typed, rule, job);
    return points;
}

} // namespace ferrule
