#include "devices/live/live_module.h"

#include "devices/access/reading.h"
#include "devices/live/fail_safe.h"
#include "devices/live/workspace.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

/// One lost frame is noise. After two, the module may have been restarted or exchanged.
constexpr int silencesUntilUnknown = 2;
constexpr int mostIntroductionTries = 3;

/// What "off" is depends on each output's range as it is now, not as it was last seen.
WriteReport writeAllOff(Operation& operation, const Target& target, const Job& job, WriteOptions options) {
    const Model& model = *target.model;
    QStringList rangeKeys;
    for (const Point& point : model.points) {
        if (point.role == Role::Output && !point.rangeKey.isEmpty())
            rangeKeys << point.rangeKey;
    }
    options.agreedOld = readPoints(target, rangeKeys, job).values;
    options.triesEveryOutput = true;
    return writePoints(operation, target, allOutputsOff(model, options.agreedOld), job, options);
}

} // namespace

LiveModule::LiveModule(BusSession& session, ModuleSetup setup, int pollId)
    : m_session(session), m_setup(std::move(setup)), m_pollId(pollId), m_polledKeys(model().polledKeys()),
      m_draft(m_setup.model) {
    restartPolling();
}

LiveModule::~LiveModule() {
    m_session.bus().removePoll(m_pollId);
}

Target LiveModule::target() const {
    return {&m_session.bus(), m_setup.model, m_setup.address, m_setup.layout, {.opening = m_session.status().opening}};
}

void LiveModule::edit(const std::function<void(ModuleSetup&)>& change) {
    const ModuleSetup old = m_setup;
    change(m_setup);
    if (m_setup.address != old.address || m_setup.layout != old.layout)
        forgetIntroduction();
    if (m_setup.address != old.address || m_setup.interval != old.interval)
        restartPolling();
    emit setupChanged();
}

void LiveModule::setMonitored(bool monitored) {
    if (std::exchange(m_isMonitored, monitored) == monitored)
        return;
    restartPolling();
    emit stateChanged();
}

bool LiveModule::isReadOnly() const {
    return m_session.workspace().gate().isLocked() || (model().isGuessed && !m_isUnlocked);
}

void LiveModule::setUnlocked(bool unlocked) {
    m_isUnlocked = unlocked;
    emit stateChanged();
}

QString LiveModule::serialNumber() const {
    const Point* point = model().find(Purpose::SerialNumber);
    const auto own = point == nullptr ? std::nullopt : valueIn(m_parameters.values, point->key);
    return own ? plainValue(*own) : m_setup.serialNumber;
}

void LiveModule::restartPolling() {
    const BusStatus& status = m_session.status();
    m_lastCycle.reset();
    m_cycleTime = {};
    if (m_isMonitored && status.isOpen()) {
        // A model with no live points is still asked for something, to know that it is there.
        const QStringList keys = m_polledKeys.isEmpty() ? QStringList{model().points.first().key} : m_polledKeys;
        m_session.bus().setPoll(m_pollId,
                                {address(), planFor(model(), keys, m_session.settings().line), m_setup.interval});
        if (m_state != State::Online || !m_isIntroduced)
            setState(State::Connecting);
        return;
    }
    m_session.bus().removePoll(m_pollId);
    // Unwatched, it could be exchanged for another.
    forgetIntroduction();
    setState(status.isOpen()                             ? State::Stopped
             : status.state == BusStatus::State::Offline ? State::NoAnswer
                                                         : State::PortClosed,
             status.state == BusStatus::State::Offline ? status.cause : Text());
}

void LiveModule::onBusStatus() {
    restartPolling();
}

void LiveModule::onPolled(const PollResult& result) {
    if (!m_isMonitored || !m_session.status().isOpen() || m_state == State::WrongModel)
        return;
    RawReading reading;
    for (qsizetype index = 0; index < result.reads.size(); ++index)
        reading.add(model(), result.reads[index], result.replies[index]);
    const TimePoint now = Clock::now();
    m_cycleTime = now - std::exchange(m_lastCycle, now).value_or(now);
    m_silentCycles = reading.anyAnswer ? 0 : m_silentCycles + 1;
    if (m_silentCycles == silencesUntilUnknown)
        forgetIntroduction();
    if (reading.anyAnswer && !m_isIntroduced) {
        introduce();
        return;
    }
    const Snapshot snapshot = interpret(model(), m_polledKeys, reading, m_parameters.layout, m_parameters.values);
    const Text failure = reading.failures.isEmpty() ? Text() : reading.failures.constFirst().second;
    setState(reading.anyAnswer ? State::Online : State::NoAnswer, failure.isEmpty() ? m_check.warning : failure);
    publish(snapshot.values, snapshot.errors);
}

void LiveModule::refresh() {
    forgetIntroduction();
    if (m_state == State::WrongModel)
        restartPolling();
    introduce();
}

void LiveModule::introduce() {
    if (m_isIntroducing || !m_session.status().isOpen())
        return;
    m_isIntroducing = true;
    Target quiet = target();
    quiet.options.priority = Priority::Background;
    const auto isCurrent = [this, generation = m_generation] {
        m_isIntroducing = false;
        return generation == m_generation;
    };
    m_session.jobs().start(
        this,
        [quiet, catalog = m_session.workspace().catalog()](const Job& job) {
            const QStringList keys = quiet.model->keys(
                [](const Point& point) { return point.role != Role::Live && point.role != Role::Output; });
            const ModelCheck check = checkModelForReading(quiet, catalog, job);
            return Introduction{check, readPoints(quiet, keys, job)};
        },
        [this, isCurrent](const Introduction& introduction) {
            if (isCurrent())
                onIntroduced(introduction);
            emit parametersChanged();
        },
        [this, isCurrent](const Error& error) {
            if (isCurrent() && error.kind() == Error::Kind::WrongModel) {
                m_session.bus().removePoll(m_pollId);
                setState(State::WrongModel, error.text());
            }
            emit parametersChanged();
        });
    emit parametersChanged();
}

void LiveModule::onIntroduced(const Introduction& introduction) {
    const Snapshot& read = introduction.parameters;
    const bool isChecked = introduction.check.isConfirmed || !introduction.check.warning.isEmpty();
    const bool isWhole = read.errors.size() == read.invalid.size();
    m_check = introduction.check;
    m_parameters = read;
    // A module that keeps refusing some parameter is still worth watching; one whose model is unchecked is not.
    m_isIntroduced = isChecked && (isWhole || ++m_introductionTries >= mostIntroductionTries);
    m_check.isConfirmed = m_check.isConfirmed && m_isMonitored;
    m_draft.setModuleValues(read.values);
}

void LiveModule::forgetIntroduction() {
    ++m_generation;
    m_introductionTries = 0;
    m_check = {};
    if (std::exchange(m_isIntroduced, false))
        emit parametersChanged();
    if (!m_fresh.isEmpty())
        publish({}, {});
}

void LiveModule::onWritten(const QString& key) {
    if (const Point* point = model().find(key); point != nullptr && point->role == Role::Output)
        return;
    forgetIntroduction();
}

void LiveModule::checkAge() {
    // A scan, or a long write to this module, holds polling up.
    if (!m_fresh.isEmpty() && m_lastCycle &&
        Clock::now() - *m_lastCycle > std::max<Clock::duration>(m_setup.interval, m_cycleTime) * 2 + 1s)
        publish({}, {});
}

void LiveModule::switchAllOff() {
    startWrite(allOutputsOff(model(), m_parameters.values), true);
}

void LiveModule::startWrite(const Values& values, bool isAllOff) {
    m_writing += values.keys();
    m_writeProblem = {};
    WriteOptions options = writeOptions();
    options.isModelConfirmed = m_check.isConfirmed;
    options.polledOutputs = m_fresh;
    options.agreedOld = rangesIn(model(), m_parameters.values);
    Target to = target();
    to.options = promptly(to.options, m_session.settings());
    to.options.retries = isAllOff ? 1 : 0;
    const auto fail = [this, values](const Error& error) { onOutputsWritten(values, {.failure = error}); };
    try {
        OperationRunner& operations = m_session.workspace().operations();
        operations.start(
            operations.claim(writeTitle(address()), {claimOn(to)}), OperationRunner::Extent::Whole, this,
            [to, values, options, isAllOff](Operation& operation, const Job& job) {
                return isAllOff ? writeAllOff(operation, to, job, options)
                                : writePoints(operation, to, values, job, options);
            },
            [this, values](const WriteReport& report) { onOutputsWritten(values, report); }, fail);
    } catch (const Error& error) {
        fail(error);
    }
    emit valuesChanged();
}

void LiveModule::onOutputsWritten(const Values& values, const WriteReport& report) {
    for (auto key = values.keyBegin(); key != values.keyEnd(); ++key)
        m_writing.removeOne(*key);
    if (report.failure)
        m_writeProblem = report.describeFailure(model());
    for (const Change& change : report.changes) {
        if (!change.now) {
            m_fresh.remove(change.key);
            continue;
        }
        m_lastKnown.insert(change.key, *change.now);
        if (m_fresh.contains(change.key))
            m_fresh.insert(change.key, *change.now);
    }
    emit valuesChanged();
}

std::optional<Millis> LiveModule::failSafeTime() const {
    const Point* point = model().find(Purpose::Timeout);
    const double time = point == nullptr ? 0 : numberIn(m_parameters.values, point->key).value_or(0);
    return time > 0 ? std::optional(Millis(std::llround(time))) : std::nullopt;
}

Text LiveModule::failSafeWarning() const {
    const auto limit = failSafeTime();
    return limit && m_isMonitored
               ? cycleWarning(*limit, std::max(m_setup.interval, std::chrono::ceil<Millis>(m_cycleTime)))
               : Text();
}

void LiveModule::publish(const Values& fresh, const QMap<QString, Text>& errors) {
    m_fresh = fresh;
    m_errors = errors;
    m_lastKnown.insert(fresh);
    emit sampled(m_session.workspace().clock().now());
    emit valuesChanged();
}

void LiveModule::setState(State state, const Text& problem) {
    if (m_state == state && m_problem == problem)
        return;
    m_state = state;
    m_problem = problem;
    emit stateChanged();
}

Text stateName(LiveModule::State state) {
    switch (state) {
    case LiveModule::State::PortClosed:
        return Text::tr("port closed");
    case LiveModule::State::Stopped:
        return Text::tr("not monitored");
    case LiveModule::State::Connecting:
        return Text::tr("connecting");
    case LiveModule::State::Online:
        return Text::tr("online");
    case LiveModule::State::NoAnswer:
        return Text::tr("no answer");
    case LiveModule::State::WrongModel:
        break;
    }
    return Text::tr("wrong model");
}

} // namespace ferrule
