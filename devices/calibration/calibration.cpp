#include "devices/calibration/calibration.h"

#include "devices/access/identify.h"
#include "devices/calibration/sampling.h"
#include "devices/parameters/module_parameters.h"
#include "devices/project/channel_reading.h"
#include "devices/project/scaling.h"

namespace ferrule {

namespace {

Values readSettings(const ChannelSet& set, const Job& job) {
    const Model& model = *set.setup.model;
    confirmModel(set.target, job);
    const QStringList keys = model.keys(
        [&](const Point& point) { return point.role == Role::Parameter && set.keys.contains(point.channel); });
    const Snapshot snapshot = readPoints(set.target, keys, job);
    snapshot.require(keys);
    return snapshot.values;
}

bool isSetAlike(const ChannelRecord& left, const ChannelRecord& right) {
    return left.key == right.key && left.oldCoefficients == right.oldCoefficients &&
           left.range.low == right.range.low && left.range.unit == right.range.unit &&
           left.scaling.inverse().after(right.scaling).largestShift() < 1e-6;
}

QList<Claim> claimsOf(const Rig& rig) {
    QList<Claim> claims{claimOn(rig.tested.target)};
    if (rig.reference == Rig::Reference::Wired)
        claims << claimOn(rig.wired.target);
    return claims;
}

double sentSignal(const ChannelRecord& output, double fraction) {
    return output.range.signalAt(std::clamp(output.correction(fraction), 0.0, 1.0));
}

} // namespace

Calibration::Calibration(WriteGate& gate, Rig rig, CalibrationRecord record)
    : Operation(gate, Text::tr("Calibrate %1").arg(rig.tested.setup.title()), claimsOf(rig)),
      m_store(gate.journal().folder()), m_rig(std::move(rig)), m_record(std::move(record)) {
    // A run outlives a pulled cable: each of its steps is the user's own new request.
    m_rig.tested.target.options.opening.reset();
    m_rig.wired.target.options.opening.reset();
}

ChannelRecord Calibration::describeChannel(const ChannelSet& set, const Values& parameters, const QString& key) const {
    const Model& model = *set.setup.model;
    const ChannelSetup setup = set.setup.channels.value(key);
    const ChannelScale scale = ChannelScale::of(set.setup, key, parameters);
    ChannelRecord channel{
        .key = key, .name = setup.name, .isOutput = model.channel(key)->isOutput(), .unit = scale.unit};
    const auto own = channel.isOutput ? outputRange(model, key, parameters) : std::nullopt;
    const SignalRange* range = own ? &*own : model.rangeOf(key, parameters);
    if (range == nullptr)
        throw Error(Text::tr("%1 has no documented signal range.").arg(model.title(key)));
    channel.range = *range;
    channel.scaling = Linear::spanning(range->low, range->high);
    if (channel.isOutput) {
        channel.correction = set.setup.unit.correctionOf(key).value_or(Linear());
        channel.unit = range->unit;
    } else if (scalingMethodOf(model, key) != ScalingMethod::None) {
        const auto known = m_store.correctionIn(set.setup, key, parameters);
        channel.correction = known.value_or(Linear());
        channel.scaling = rangeBehind(requireTransfer(model, key, parameters), channel.correction);
        if (!scale.doubt.isEmpty())
            throw Error(Text::tr("%1: %2").arg(model.title(key), scale.doubt));
        if (!known && !hasFactoryCoefficients(model, key, parameters) && !looksTyped(model, key, parameters))
            throw Error(Text::tr("%1: its range is not known, and its coefficients may hold a calibration made "
                                 "elsewhere. Scale or calibrate it first, and type its range.")
                            .arg(set.setup.title() + ' ' + channel.title()));
    }
    if (!channel.isOutput)
        channel.scaling = Linear{scale.factor, 0}.after(channel.scaling);
    for (const QString& coefficient : coefficientKeys(model, key))
        channel.oldCoefficients.insert(coefficient, parameters[coefficient]);
    return channel;
}

void Calibration::begin(const Job& job) {
    proceed();
    const ChannelSet& tested = m_rig.tested;
    m_parameters = readSettings(tested, job);
    QList<ChannelRecord> channels;
    for (const QString& key : tested.keys)
        channels << describeChannel(tested, m_parameters, key);
    if (!m_record.channels.isEmpty() && !std::equal(channels.cbegin(), channels.cend(), m_record.channels.cbegin(),
                                                    m_record.channels.cend(), isSetAlike))
        throw Error(Text::tr("The module's settings have changed since those points were measured. Start a new run."));
    for (qsizetype index = 0; index < m_record.channels.size(); ++index)
        channels[index].asFound = m_record.channels[index].asFound;
    m_record.channels = channels;
    m_record.state = CalibrationRecord::State::Running;
    m_record.model = tested.setup.model->id;
    m_record.port = tested.target.bus->settings().port;
    m_record.line = tested.target.line();
    m_record.address = tested.target.address;
    m_record.moduleName = tested.setup.name;
    m_record.unit = tested.setup.unit.id;
    m_record.isSimulated = m_record.isSimulated || m_rig.simulation != nullptr;
    if (m_rig.reference == Rig::Reference::Wired)
        beginWired(job);
}

void Calibration::beginWired(const Job& job) {
    const ChannelSet& wired = m_rig.wired;
    m_wiredParameters = readSettings(wired, job);
    m_wired = describeChannel(wired, m_wiredParameters, wired.keys.first());
    if (m_rig.testsOutputs() && m_record.channels.size() > 1)
        throw Error(Text::tr("One input can measure only one output at a time."));
    const SignalRange& own = m_record.channels.constFirst().range;
    for (const ChannelRecord& channel : std::as_const(m_record.channels)) {
        const SignalRange& range = channel.range;
        if (range.unit != m_wired.range.unit || range.low < m_wired.range.low || range.high > m_wired.range.high ||
            range.low != own.low) {
            throw Error(
                Text::tr("%1 is set to %2–%3 %4, which %5 at %6–%7 %8 does not cover. Set both to the same range.")
                    .arg(channel.title(), range.low, range.high, range.unit, m_wired.title(), m_wired.range.low,
                         m_wired.range.high, m_wired.range.unit));
        }
    }
    m_record.isLoop = true;
    m_record.reference = wired.setup.title() + ' ' + m_wired.title();
    m_record.referenceAccuracy = wired.setup.model->channel(m_wired.key)->accuracy *
                                 (m_wired.range.high - m_wired.range.low) / (own.high - own.low);
}

void Calibration::drive(qsizetype point, const Job& job) {
    const double fraction = m_record.percents.at(point) / 100;
    if (m_rig.testsOutputs()) {
        Values values;
        for (const ChannelRecord& channel : std::as_const(m_record.channels))
            values.insert(channel.key, m_sent[channel.key] = sentSignal(channel, fraction));
        driveOutputs(*this, m_rig.tested.target, values, job, rangesIn(*m_rig.tested.setup.model, m_parameters));
    } else if (m_rig.reference == Rig::Reference::Wired) {
        const double level = m_record.channels.constFirst().range.signalAt(fraction);
        driveOutputs(*this, m_rig.wired.target,
                     {{m_wired.key, sentSignal(m_wired, m_wired.range.fractionOfSignal(level))}}, job,
                     rangesIn(*m_rig.wired.setup.model, m_wiredParameters));
    } else if (m_rig.reference == Rig::Reference::Simulated) {
        m_rig.simulation->with(m_record.address, [&](SimulatedModule& module) {
            for (const ChannelRecord& channel : std::as_const(m_record.channels)) {
                if (!m_simulatedSources.contains(channel.key))
                    m_simulatedSources.insert(channel.key, module.source(channel.key));
                module.setSignal(channel.key, channel.range.signalAt(fraction));
            }
        });
    }
}

QList<Measurement> Calibration::readInputs(qsizetype point, const QMap<QString, double>& typed, const Job& job) const {
    QList<Measurement> points = sampleUntilSettled(m_rig.tested.target, m_rig.tested.setup, m_parameters,
                                                   m_record.channels, m_record.tolerance, job);
    for (qsizetype index = 0; index < points.size(); ++index) {
        const ChannelRecord& channel = m_record.channels[index];
        points[index].signal = typed.value(channel.key, channel.range.signalAt(m_record.percents.at(point) / 100));
        points[index].expected = channel.scaling(channel.range.fractionOfSignal(points[index].signal));
    }
    return points;
}

QList<Measurement> Calibration::readMeters(qsizetype point, const QMap<QString, double>& typed, const Job& job) const {
    QList<Measurement> points;
    for (const ChannelRecord& channel : m_record.channels) {
        Measurement meter;
        if (m_rig.reference == Rig::Reference::Wired) {
            meter = sampleUntilSettled(m_rig.wired.target, m_rig.wired.setup, m_wiredParameters, {m_wired},
                                       m_record.tolerance, job)
                        .constFirst();
            const Linear toSignal =
                Linear::spanning(m_wired.range.low, m_wired.range.high).after(m_wired.scaling.inverse());
            meter.mean = toSignal(meter.mean);
            meter.deviation *= std::abs(toSignal.gain);
        } else if (m_rig.reference == Rig::Reference::Simulated) {
            meter.mean = m_rig.simulation->with(
                m_record.address, [&](const SimulatedModule& module) { return module.outputSignal(channel.key); });
        } else if (typed.contains(channel.key)) {
            meter.mean = typed[channel.key];
        } else {
            throw Error(Text::tr("Type the meter's reading for %1.").arg(channel.title()));
        }
        meter.signal = m_sent.value(channel.key);
        meter.expected = channel.range.signalAt(m_record.percents.at(point) / 100);
        points << meter;
    }
    return points;
}

void Calibration::measure(Phase phase, qsizetype point, const QMap<QString, double>& typed, const Job& job) {
    const QList<Measurement> points =
        m_rig.testsOutputs() ? readMeters(point, typed, job) : readInputs(point, typed, job);
    for (qsizetype index = 0; index < points.size(); ++index) {
        QList<Measurement>& list =
            phase == Phase::AsFound ? m_record.channels[index].asFound : m_record.channels[index].asLeft;
        list.resize(std::max(list.size(), point + 1));
        list[point] = points[index];
    }
    m_store.save(m_record);
}

QList<Adjustment> Calibration::propose(bool leavesOutClipped) const {
    QList<Adjustment> adjustments;
    for (const ChannelRecord& channel : m_record.channels) {
        // The module works in its own result units; an output's line goes from what it gave to what was sent.
        const double factor = channel.isOutput ? 1 : m_rig.tested.setup.channels.value(channel.key).factor;
        try {
            QList<CalibrationPoint> points;
            for (const Measurement& point : channel.asFound) {
                if (!point.isSettled)
                    throw Error(Text::tr("The reading at %1 %2 never settled. Check the source and the wiring, and "
                                         "measure that point again.")
                                    .arg(point.signal, channel.range.unit));
                if (point.isClipped && !leavesOutClipped)
                    throw Error(clippedPointCause(point.mean));
                if (!point.isClipped)
                    points << CalibrationPoint{point.mean / factor,
                                               channel.isOutput ? point.signal : point.expected / factor};
            }
            adjustments << (channel.isOutput
                                ? fitPoints(points, channel.scaling)
                                : adjustInput(*m_rig.tested.setup.model, channel.key, m_parameters, points));
            Adjustment& adjustment = adjustments.last();
            for (double& residual : adjustment.residuals)
                residual *= factor;
            // An output cannot be sent past the ends of its range, so an error outwards of them stays.
            for (qsizetype point = 0; channel.isOutput && point < points.size(); ++point) {
                const double needed = adjustment.fit(points[point].truth);
                adjustment.residuals[point] += std::clamp(needed, channel.range.low, channel.range.high) - needed;
            }
        } catch (const Error& error) {
            throw error.about(channel.title());
        }
    }
    return adjustments;
}

void Calibration::adjust(bool leavesOutClipped, const Job& job) {
    const Model& model = *m_rig.tested.setup.model;
    const QList<Adjustment> adjustments = propose(leavesOutClipped);
    Values adjusted = m_parameters;
    CalibrationRecord next = m_record;
    for (qsizetype index = 0; index < adjustments.size(); ++index) {
        ChannelRecord& channel = next.channels[index];
        channel.newCoefficients = adjustments[index].newCoefficients;
        adjusted.insert(channel.newCoefficients);
        const Linear toShown{m_rig.tested.setup.channels.value(channel.key).factor, 0};
        channel.correction = channel.scaling.inverse().after(
            channel.isOutput ? adjustments[index].fit.after(channel.scaling)
                             : toShown.after(requireTransfer(model, channel.key, adjusted)));
    }
    if (!m_rig.testsOutputs()) {
        gate().throwIfLocked();
        m_record = next;
        m_store.save(m_record);
        noteRecord(m_rig.tested.target, RecordStore::fileNameOf(m_record));
        writePoints(*this, m_rig.tested.target, next.newCoefficients(), job,
                    {.agreedOld = next.oldCoefficients(), .isTemporary = true})
            .throwIfFailed(model);
    }
    m_record = next;
    m_record.isAdjusted = true;
    m_parameters = adjusted;
    m_store.save(m_record);
}

void Calibration::finish() {
    proceed();
    // An adjustment that failed midway is put back like that of a stopped run; the points as found still count.
    CalibrationRecord finished =
        m_record.isAdjusted || m_record.newCoefficients().isEmpty() ? m_record : withoutAdjustment(m_record);
    finished.state = CalibrationRecord::State::Finished;
    m_store.save(finished);
    m_record = finished;
    keep(m_rig.tested.target, m_record.newCoefficients().keys());
}

void Calibration::conclude() {
    for (const auto& [key, source] : m_simulatedSources.asKeyValueRange())
        m_rig.simulation->with(
            m_record.address, [channel = key, old = source](SimulatedModule& module) { module.source(channel) = old; });
    // While coefficients are owed, the record stays open until the user has put them back or kept them.
    const bool owesCoefficients = owes(m_rig.tested.target) && !m_record.newCoefficients().isEmpty();
    if (m_record.state != CalibrationRecord::State::Running || owesCoefficients)
        return;
    m_record = withoutAdjustment(m_record);
    if (m_record.nextPoint(Phase::AsFound) > 0)
        m_store.save(m_record);
}

void Calibration::describeIn(ModuleSetup& setup) const {
    if (m_record.state != CalibrationRecord::State::Finished)
        return;
    for (const ChannelRecord& channel : m_record.channels) {
        if (m_record.isAdjusted && channel.isOutput)
            setup.unit.corrections[channel.key] = channel.correction;
        else if (m_record.isAdjusted)
            setup.channels[channel.key].scaling = channel.scaling;
    }
    setup.unit.keep(m_record);
}

} // namespace ferrule
