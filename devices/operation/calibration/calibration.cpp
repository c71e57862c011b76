#include "devices/operation/calibration/calibration.h"

#include "devices/model/point_codec.h"
#include "devices/operation/write_points.h"
#include "devices/project/channel_reading.h"

namespace ferrule {

namespace {

bool isSetAlike(const ChannelRecord& left, const ChannelRecord& right) {
    return left.key == right.key && left.oldCoefficients == right.oldCoefficients && left.hasSignalOf(right) &&
           left.scaling.inverse().after(right.scaling).largestShift() < 1e-6 &&
           (!left.isOutput || left.formerCorrection == right.formerCorrection.value_or(*left.formerCorrection));
}

} // namespace

Calibration::Calibration(WriteGate& gate, CalibrationRig rig, CalibrationRecord record)
    : Operation(gate, rig.title(), rig.claims()), m_store(gate.journal().folder()), m_rig(std::move(rig)),
      m_record(std::move(record)) {
    // A run survives a pulled cable: the user asks for each step anew, so nothing is replayed.
    m_rig.tested.target.options.opening.reset();
    m_rig.wired.target.options.opening.reset();
}

void Calibration::save(const CalibrationRecord& record) {
    // Typed points are easy to give again, so a full disk does not stop their run.
    try {
        m_store.save(record);
    } catch (const Error& error) {
        if (!isTyped())
            throw;
        emit gate().journal().troubled(
            Text::tr("The record of this calibration could not be saved. %1").arg(error.text()));
    }
}

void Calibration::begin(const Job& job) {
    proceed();
    const ChannelSet& tested = m_rig.tested;
    Snapshot asFound = tested.readSettings(job);
    m_parameters = asFound.values;
    identifyUnit();
    const Values written = m_record.newCoefficients();
    const bool isAdjusted =
        m_rig.testsOutputs()
            ? m_record.isAdjusted
            : !written.isEmpty() && std::all_of(written.keyBegin(), written.keyEnd(), [&](const QString& key) {
                  return valueIn(m_parameters, key) == written[key];
              });
    if (isAdjusted)
        asFound.values.insert(m_record.oldCoefficients());
    QList<ChannelRecord> channels;
    for (const QString& key : tested.keys) {
        channels << tested.describe(key, asFound.values, m_store);
        // Typed points are in the module's own numbers, so they need no range.
        if (!isTyped())
            tested.requireKnownRange(channels.constLast());
    }
    resume(channels, asFound, isAdjusted);
    m_record.model = tested.setup.model->id;
    m_record.port = tested.target.bus->settings().port();
    m_record.line = tested.target.line();
    m_record.address = tested.target.address;
    m_record.moduleName = tested.setup.name;

    m_record.isSimulated = m_record.isSimulated || m_rig.simulation != nullptr;
    m_loop.begin(m_record, m_store, job);
    if (m_record.hasPoints())
        save(m_record);
}

void Calibration::identifyUnit() {
    ModuleSetup& setup = m_rig.tested.setup;
    const QString own = serialNumberIn(*setup.model, m_parameters);
    if (m_record.hasPoints() && areOtherHardware(own, m_record.serialNumber))
        throw Error(Text::tr("This is another unit: serial number %1, not %2. Start a new run.")
                        .arg(own, m_record.serialNumber));
    if (!own.isEmpty())
        m_record.serialNumber = own;
    if (areOtherHardware(m_record.serialNumber, setup.hardware.serialNumber)) {
        // The project learns of it only at the end, and then gives it an id.
        setup.noteSerialNumber(m_record.serialNumber);
        setup.hardware.id.clear();
    }
    m_record.hardwareId = setup.hardware.id;
}

void Calibration::resume(QList<ChannelRecord> channels, const Snapshot& asFound, bool isAdjusted) {
    const QList<ChannelRecord> earlier = m_record.hasPoints() ? m_record.channels : QList<ChannelRecord>();
    if (!earlier.isEmpty() && !std::ranges::equal(channels, earlier, isSetAlike))
        throw Error(Text::tr("The module's settings have changed since those points were measured. Start a new run."));
    for (qsizetype index = 0; index < earlier.size(); ++index)
        channels[index].asFound = earlier[index].asFound;
    // What the interrupted run left changed is now this run's to put back or keep.
    if (const Values written = m_record.newCoefficients(); isAdjusted && !written.isEmpty()) {
        const Target& target = m_rig.tested.target;
        gate().throwIfLocked();
        noteRecord(target, RecordStore::fileNameOf(m_record));
        noteOldValues(target, asFound, written.keys(), written);
        gate().restoreLog().supersede(target.place(), written.keys(), RecordStore::fileNameOf(m_record));
    }
    m_record.channels = isAdjusted ? earlier : channels;
    m_record.isAdjusted = isAdjusted;
    m_record.state = CalibrationRecord::State::Running;
    m_hasBegun = true;
}

QList<ChannelRecord> Calibration::channelsOf(const QStringList& keys) const {
    QList<ChannelRecord> channels;
    for (const QString& key :
         keys.isEmpty() ? m_record.keysIn(m_record.isAdjusted ? Phase::AsLeft : Phase::AsFound) : keys)
        channels << *m_record.findChannel(key);
    return channels;
}

void Calibration::restingOnFailure(const std::function<void()>& step) {
    try {
        step();
    } catch (const Error&) {
        if (m_rig.reference == CalibrationRig::Reference::Meter)
            m_loop.rest();
        throw;
    }
}

Text Calibration::checkWiring(const QStringList& keys, const Job& job) {
    constexpr auto longestMove = 5min;
    const QList<ChannelRecord> channels = channelsOf(keys);
    const auto [lowest, highest] = std::ranges::minmax(std::as_const(m_record.percents));
    const QList<double> fractions{highest / 100, lowest / 100};
    const bool isMoved = !m_wiredKeys.isEmpty() && !m_wiredKeys.contains(channels.first().key);
    Text warning;
    m_mayBeFaulty = false;
    if (m_trustsWiring)
        m_loop.trustWiring();
    restingOnFailure([&] {
        job.report(
            {0, 0,
             isMoved
                 ? Text::tr("Move the loop to %1. The run then continues automatically.").arg(channels.first().title())
                 : Text::tr("Checking the wiring…")});
        for (const TimePoint end = Clock::now() + (isMoved ? longestMove : 0min);;) {
            const auto [fault, mayBeOutput, deaf] = m_loop.checkWiring(channels, fractions, job);
            warning = deaf.isEmpty() ? Text()
                                     : Text::tr("The meter follows the source, but these inputs do not: %1. Check "
                                                "their wiring and their type.")
                                           .arg(deaf.join(", "));
            m_mayBeFaulty = fault.isEmpty() ? deaf.size() == channels.size() : mayBeOutput;
            if (m_mayBeFaulty ? m_trustsWiring : fault.isEmpty())
                return;
            if (Clock::now() > end)
                throw Error(fault.isEmpty() ? warning : fault, Error::Kind::CheckFailed);
        }
    });
    m_wiredKeys.clear();
    for (const ChannelRecord& channel : channels)
        m_wiredKeys << channel.key;
    return warning;
}

void Calibration::drive(const RunStep& step, const Job& job) {
    const QList<ChannelRecord> channels = channelsOf(step.keys);
    if (m_rig.reference == CalibrationRig::Reference::Meter && !m_wiredKeys.contains(channels.first().key))
        checkWiring(step.keys, job);
    restingOnFailure([&] {
        m_loop.drive(channels, m_record.percents.at(step.point) / 100, m_record.isAdjusted, job);
        // A write that has begun is finished, but the run must not go on from it.
        job.throwIfCancelled();
    });
}

QList<Measurement> Calibration::read(const RunStep& step, const CalibrationLoop::Typed& typed, const Job& job) {
    SettlingRule rule{m_record.dwell, m_record.tolerance / 100, m_record.stability / 100};
    if (m_rig.reference == CalibrationRig::Reference::Simulated || m_rig.meter.simulation)
        rule.timeConstant = 0;
    QList<Measurement> points;
    restingOnFailure([&] {
        points = m_loop.measure(channelsOf(step.keys), m_record.percents.at(step.point) / 100, typed, rule, job);
    });
    // An open loop reads zero too, so a run cannot end there unchecked.
    const SignalRange range = channelsOf(step.keys).constFirst().range;
    if (m_rig.reference == CalibrationRig::Reference::Meter && step.point + 1 == m_record.percents.size() &&
        !MeterReference::isOfLoop(range.signalAt(m_record.percents.constLast() / 100), range))
        checkWiring(step.keys, job);
    return points;
}

void Calibration::store(Phase phase, const RunStep& step, const QList<Measurement>& points) {
    const QList<ChannelRecord> measured = channelsOf(step.keys);
    for (qsizetype index = 0; index < points.size(); ++index) {
        ChannelRecord& channel = *std::ranges::find(m_record.channels, measured[index].key, &ChannelRecord::key);
        QList<Measurement>& list = phase == Phase::AsFound ? channel.asFound : channel.asLeft;
        m_record.changes += m_record.tracesOf(channel, phase, step.point, step.point + 1);
        list.resize(std::max(list.size(), step.point + 1));
        list[step.point] = points[index];
    }
    save(m_record);
    if (m_rig.reference == CalibrationRig::Reference::Meter && !m_rig.nextStep(m_record, phase))
        m_loop.rest();
}

void Calibration::measure(Phase phase, const RunStep& step, const CalibrationLoop::Typed& typed, const Job& job) {
    store(phase, step, read(step, typed, job));
}

bool Calibration::measureIfStillThere(Phase phase, const RunStep& step, const CalibrationLoop::Typed& typed,
                                      const Job& job) {
    constexpr auto pauseInDialling = 3s;
    const QList<ChannelRecord> channels = channelsOf(step.keys);
    for (QList<Measurement> before;; job.wait(pauseInDialling)) {
        const QList<Measurement> points = read(step, typed, job);
        bool isFinal = true;
        for (qsizetype index = 0; index < points.size(); ++index) {
            const ChannelRecord& channel = channels[index];
            const Measurement& point = points[index];
            if (!point.isSettled || point.isClipped ||
                !isAtPoint(m_record, step.point, channel.scaling.inverse()(point.mean)))
                return false;
            // A reading that fails may be of a calibrator that is still being dialled, so it must hold for longer.
            const bool hasHeld = !before.isEmpty() && std::abs(channel.errorOf(point) -
                                                               channel.errorOf(before[index])) < m_record.tolerance / 2;
            isFinal = isFinal && (hasHeld || m_record.verdict(channel, point) != Conformity::Fail);
        }
        if (isFinal) {
            store(phase, step, points);
            return true;
        }
        before = points;
    }
}

Adjustment Calibration::fitTyped(const QList<CalibrationPoint>& points) const {
    return adjustInput(*m_rig.tested.setup.model, m_rig.tested.keys.first(), m_parameters, points);
}

void Calibration::takeTyped(const QList<CalibrationPoint>& points) {
    m_typedFit = fitTyped(points);
    ChannelRecord& channel = m_record.channels.first();
    const double factor = ChannelScale::of(m_rig.tested.setup, channel.key, m_parameters).factor;
    m_record.percents.clear();
    for (const CalibrationPoint& point : points) {
        const double fraction = channel.scaling.inverse()(factor * point.truth);
        m_record.percents << roundToDigits(fraction * 100, 5);
        channel.asFound << Measurement{channel.range.signalAt(fraction), factor * point.truth, factor * point.reading};
    }
}

Proposal Calibration::proposeFor(const ChannelRecord& channel) const {
    const ModuleSetup& setup = m_rig.tested.setup;
    const ChannelScale scale = ChannelScale::of(setup, channel.key, m_parameters);
    if (!channel.isOutput && !isTyped() && !scale.doubt.isEmpty())
        throw Error(Text::tr("This channel's range is not in the module yet. Scale the channel, or write the plan, "
                             "before you adjust it."));
    const Adjustment adjustment =
        m_typedFit ? *m_typedFit
                   : adjustmentFor(*setup.model, m_parameters, m_record, channel, channel.isOutput ? 1 : scale.factor);
    Values after = m_parameters;
    after.insert(adjustment.newCoefficients);
    ChannelRecord adjusted = channel;
    adjusted.newCoefficients = adjustment.newCoefficients;
    adjusted.correction = channel.scaling.inverse().after(
        channel.isOutput ? adjustment.fit.after(channel.scaling)
                         : Linear{scale.factor, 0}.after(requireTransfer(*setup.model, channel.key, after)));
    return {adjustment, {}, adjusted};
}

QList<Proposal> Calibration::propose() const {
    QList<Proposal> proposals;
    for (const ChannelRecord& channel : m_record.channels) {
        try {
            proposals << proposeFor(channel);
        } catch (const Error& error) {
            proposals << Proposal{{}, error.text(), channel};
        }
    }
    return proposals;
}

QStringList Calibration::keysThatNeedAdjusting() const {
    QStringList keys;
    for (const Proposal& proposal : propose()) {
        if (proposal.adjustment && needsAdjusting(m_record, proposal.adjusted))
            keys << proposal.adjusted.key;
    }
    return keys;
}

QList<Text> Calibration::refusals() const {
    QList<Text> causes;
    for (const Proposal& proposal : propose()) {
        if (!proposal.adjustment && !m_record.hasAdjusted(proposal.adjusted) &&
            needsAdjusting(m_record, proposal.adjusted))
            causes << Text::tr("%1 cannot be adjusted. %2").arg(proposal.adjusted.title(), proposal.refusal);
    }
    return causes;
}

void Calibration::adjust(const QStringList& keys, const Job& job) {
    if (m_record.isAdjusted || keys.isEmpty())
        return;
    CalibrationRecord next = m_record;
    Values replaced;
    for (ChannelRecord& channel : next.channels) {
        try {
            channel.newCoefficients.clear();
            channel.correction = channel.formerCorrection.value_or(Linear());
            channel.isLeftAlone = !keys.contains(channel.key);
            if (channel.isLeftAlone)
                continue;
            channel = proposeFor(channel).adjusted;
            replaced.insert(channel.oldCoefficients);
        } catch (const Error& error) {
            throw error.about(channel.title());
        }
    }
    if (!m_rig.testsOutputs()) {
        gate().throwIfLocked();
        m_record = next;
        save(m_record);
        noteRecord(m_rig.tested.target, RecordStore::fileNameOf(m_record));
        m_writeReport =
            writePoints(*this, m_rig.tested.target, next.newCoefficients(), job,
                        {.agreedOld = replaced, .isGuessUnlocked = m_rig.isGuessUnlocked, .isTemporary = !isTyped()});
        m_writeReport->throwIfFailed(*m_rig.tested.setup.model);
    }
    m_record = next;
    m_record.isAdjusted = true;
    m_parameters.insert(next.newCoefficients());
    save(m_record);
}

void Calibration::finish() {
    proceed();
    // An adjustment that failed midway is put back like that of a stopped run; the points as found still count.
    CalibrationRecord finished =
        m_record.isAdjusted || m_record.newCoefficients().isEmpty() ? m_record : withoutAdjustment(m_record);
    finished.state = CalibrationRecord::State::Finished;
    save(finished);
    m_record = finished;
    keep(m_rig.tested.target, m_record.newCoefficients().keys());
}

void Calibration::conclude() {
    m_loop.end();
    // While coefficients are left changed, the record stays open until the user has put them back or kept them.
    const bool hasLeftCoefficients = hasLeftChanged(m_rig.tested.target) && !m_record.newCoefficients().isEmpty();
    if (!m_hasBegun || m_record.state != CalibrationRecord::State::Running || hasLeftCoefficients)
        return;
    m_record = withoutAdjustment(m_record);
    if (m_record.hasPoints())
        save(m_record);
}

void Calibration::describeIn(ModuleSetup& setup) const {
    if (m_record.state != CalibrationRecord::State::Finished)
        return;
    for (const ChannelRecord& channel : m_record.channels) {
        if (m_record.hasAdjusted(channel) && channel.isOutput)
            setup.hardware.corrections[channel.key] = channel.correction;
        else if (m_record.hasAdjusted(channel) && !channel.isScalingAssumed)
            setup.channels[channel.key].scaling = channel.scaling;
    }
    setup.hardware.keep(m_record);
}

bool isAtPoint(const CalibrationRecord& record, qsizetype point, double fraction) {
    const double place = record.percents.at(point);
    double reach = 3;
    for (const double other : record.percents)
        reach = other == place ? reach : std::min(reach, std::abs(other - place) / 2);
    return std::abs(100 * fraction - place) < reach;
}

} // namespace ferrule
