#include "devices/monitoring/watched_module.h"

#include "devices/module/read_hints.h"
#include "devices/module/reading.h"
#include "devices/monitoring/fail_safe.h"
#include "devices/monitoring/shown_settings.h"

namespace ferrule {

namespace {

/// One lost frame is noise. After two, the module may have been restarted or replaced.
constexpr int silencesUntilUnknown = 2;
constexpr int mostCheckTries = 3;
constexpr qsizetype mostHeldCycles = 500;
/// With the time that reading the parameters takes, a changed setting shows within 5 s.
constexpr Millis settingsInterval = 2500ms;
/// Between cycles this far apart, a module can be replaced without missing a poll.
constexpr auto timeToExchange = 10s;

RawReading readingOf(const Model& model, const PollResult& result) {
    RawReading reading;
    for (qsizetype index = 0; index < result.reads.size(); ++index)
        reading.add(model, result.reads[index], result.replies[index]);
    return reading;
}

/// Some modules ignore requests for registers that they lack, so only silence about the model's own points counts.
bool isAboutOwnPoints(const Model& model, const Request& request) {
    const auto access = accessOf(request);
    return access && std::ranges::any_of(model.points, [&](const Point& point) {
               return access->span.overlaps(request.onlyReads() ? point.span() : point.writtenField().span);
           });
}

} // namespace

WatchedModule::WatchedModule(BusWatch& watch, ModuleSetup setup, QStringList polledKeys, int retries)
    : m_watch(watch), m_setup(std::move(setup)), m_polledKeys(std::move(polledKeys)), m_retries(retries),
      m_pollId(watch.addModule(*this)) {
    restartPolling();
}

WatchedModule::~WatchedModule() {
    m_watch.withdraw(m_pollId);
}

Target WatchedModule::target() const {
    return {&m_watch.bus(),
            m_setup.model,
            m_setup.address,
            m_setup.hardware.layout,
            {.opening = m_watch.status().opening, .line = m_setup.line.value_or(m_watch.bus().settings().line)},
            m_setup.hardware.isOverruled ? std::optional(m_watch.catalog()) : std::nullopt};
}

void WatchedModule::setSetup(ModuleSetup setup) {
    // Widgets keep pointers into the Model object that they were made from.
    setup.model = m_setup.model;
    if (setup == m_setup)
        return;
    const ModuleSetup old = std::exchange(m_setup, std::move(setup));
    const bool hasMoved = m_setup.address != old.address || m_setup.line != old.line;
    if (hasMoved) {
        m_lastKnown.clear();
        m_wasEverConfirmed = false;
    }
    if (hasMoved || m_setup.hardware.layout != old.hardware.layout ||
        m_setup.hardware.isOverruled != old.hardware.isOverruled)
        forgetParameters();
    if (hasMoved || m_setup.interval != old.interval || m_watch.status().isListening())
        restartPolling();
    emit setupChanged();
}

void WatchedModule::setMonitored(bool monitored) {
    if (std::exchange(m_isMonitored, monitored) == monitored)
        return;
    // Parameters that were read while it was not monitored may have changed unnoticed.
    forgetParameters();
    restartPolling();
    emit stateChanged();
}

void WatchedModule::beginSimulation() {
    m_watch.bus().removePoll(m_pollId);
    m_simulatedParameters = Values();
    m_heard.reset();
    m_isHeard = false;
    setState(State::Simulated);
}

void WatchedModule::showSimulated(const Values& values, const Values& parameters, State state, const Text& remark) {
    if (std::exchange(m_simulatedParameters, parameters) != parameters) {
        // An old number must not be shown in a new unit.
        m_fresh.clear();
        m_lastKnown.clear();
        emit parametersRead();
        emit parametersChanged();
    }
    setState(state, remark);
    const qint64 now = m_watch.clock().now();
    publish(values, {}, now);
    emit cycleEnded(now);
}

void WatchedModule::restartPolling() {
    if (isSimulated())
        return;
    const BusStatus& status = m_watch.status();
    m_lastCycle.reset();
    m_cycleTime = {};
    followMode();
    if (m_isMonitored && status.isListening())
        return;
    if (m_isMonitored && status.isOpen()) {
        // A model with no live points is still asked for something, to know that it is there.
        const QStringList keys =
            !m_polledKeys.isEmpty()
                ? m_polledKeys
                : QStringList{model().keys(std::not_fn(&Point::clearsOnRead)).value(0, model().points.first().key)};
        m_polledLine = line();
        m_watch.bus().setPoll(m_pollId, {address(), planFor(model(), keys, line()), m_setup.interval, m_retries, false,
                                         line(), readHintsOf(m_setup.model)});
        if (m_state != State::Online || !m_areParametersCurrent)
            setState(State::Connecting);
        return;
    }
    m_watch.bus().removePoll(m_pollId);
    // While it is not polled, the module could be replaced by another.
    forgetParameters();
    const bool isOffline = status.state == BusStatus::State::Offline;
    m_wasEverConfirmed = m_wasEverConfirmed && !status.isClosed();
    setState(status.isOpen() ? State::Stopped
             : isOffline     ? State::NoAnswer
                             : State::PortClosed,
             isOffline ? status.cause : Text());
}

bool WatchedModule::isOwn(const PollResult& result) const {
    return result.unitId == address() && result.line == m_polledLine;
}

void WatchedModule::onPolled(const PollResult& result) {
    if (!isPolled() || !isOwn(result))
        return;
    const Cycle cycle{readingOf(model(), result), m_watch.clock().at(result.time)};
    m_cycleTime = result.time - std::exchange(m_lastCycle, result.time).value_or(result.time);
    for (qsizetype index = 0; index < result.reads.size(); ++index) {
        if (result.replies[index].answered() && !m_answeredReads.contains(result.reads[index]))
            m_answeredReads << result.reads[index];
    }
    m_silentCycles = cycle.reading.anyAnswer ? 0 : m_silentCycles + 1;
    if (m_silentCycles == silencesUntilUnknown)
        forgetParameters();
    else if (result.replies.constFirst().isSilence() && m_silentCycles == 1)
        invalidateModelCheck();
    m_needsModelCheck = m_needsModelCheck || m_setup.interval >= timeToExchange;
    if (!cycle.reading.anyAnswer || (m_areParametersCurrent && !m_needsModelCheck)) {
        m_heldCycles.clear();
        show(cycle);
        return;
    }
    if (m_heldCycles.size() == mostHeldCycles)
        m_heldCycles.removeFirst();
    m_heldCycles << cycle;
    checkModule();
}

void WatchedModule::onSettingsPolled(const PollResult& result) {
    if (!isPolled() || !m_areParametersCurrent || !isOwn(result))
        return;
    const RawReading reading = readingOf(model(), result);
    m_unreadSettingRounds = reading.failures.isEmpty() ? 0 : m_unreadSettingRounds + 1;
    const bool isRefused =
        std::ranges::any_of(result.replies, [](const Reply& reply) { return reply.fault == Fault::Exception; });
    if (isRefused || m_unreadSettingRounds >= mostCheckTries ||
        haveSettingsChanged(model(), m_settingKeys, m_parameters.image, reading.image))
        forgetParameters();
}

void WatchedModule::onSilence(const Silence& silence) {
    if (!isPolled())
        return;
    if (silence.isPoll) {
        // The cycle will show the failure, unless a retry hides it.
        const Span part = accessOf(silence.request).value_or(Access()).span;
        if (silence.inARow == silencesUntilUnknown &&
            std::ranges::any_of(std::as_const(m_answeredReads), [&](const Span& read) { return read.contains(part); }))
            invalidateModelCheck();
    } else if (!m_isChecking && isAboutOwnPoints(model(), silence.request)) {
        invalidateModelCheck();
        setState(State::NoAnswer, Reply{.fault = Fault::Timeout}.cause());
        withdrawValues();
        m_watch.bus().hurryPoll(m_pollId);
    }
}

void WatchedModule::onExclusiveAccess() {
    // The check's requests are now withheld, so its result says nothing about the module.
    if (m_isChecking)
        invalidateModelCheck();
}

void WatchedModule::checkAge() {
    if (!isPolled() || !failSafeTime())
        m_awake.reset();
    else if (!m_awake)
        m_awake.emplace();
    // A scan, or a long write to this module, pauses polling.
    const Clock::duration longest = std::max<Clock::duration>(m_setup.interval, m_cycleTime) * 2 + 1s;
    if (m_state != State::Online || !m_lastCycle || Clock::now() - *m_lastCycle <= longest)
        return;
    m_needsModelCheck = true;
    setState(State::Paused);
    withdrawValues();
}

void WatchedModule::invalidateModelCheck() {
    ++m_generation;
    m_needsModelCheck = true;
    m_heldCycles.clear();
}

void WatchedModule::forgetParameters() {
    invalidateModelCheck();
    m_failedChecks = 0;
    m_watch.bus().removePoll(settingsPollId());
    if (std::exchange(m_areParametersCurrent, false)) {
        // With a long interval, the values would otherwise stay stale until the next cycle.
        if (isPolled() && m_silentCycles == 0)
            m_watch.bus().hurryPoll(m_pollId);
        emit parametersChanged();
    }
    withdrawValues();
}

void WatchedModule::refresh() {
    forgetParameters();
    if (m_state == State::WrongModel)
        restartPolling();
    checkModule();
}

void WatchedModule::checkModule() {
    if (m_isChecking || isSimulated() || !m_watch.status().canAsk())
        return;
    m_isChecking = true;
    Target quiet = target();
    quiet.options.priority = Priority::Background;
    const auto conclude = [this, generation = m_generation](const std::function<void()>& believe) {
        m_isChecking = false;
        if (generation == m_generation)
            believe();
        if (!m_heldCycles.isEmpty())
            checkModule();
        emit parametersChanged();
    };
    m_watch.jobs().start(
        this,
        [quiet, catalog = m_watch.catalog(), readsParameters = !m_areParametersCurrent](const Job& job) {
            ModuleCheck checked{checkModelForReading(quiet, catalog, job), {}};
            const QStringList keys = quiet.model->keys(
                [](const Point& point) { return point.role != Role::Live && point.role != Role::Output; });
            if (readsParameters)
                checked.parameters = readPoints(quiet, keys, job);
            return checked;
        },
        [this, conclude](const ModuleCheck& checked) { conclude([&] { onChecked(checked); }); },
        [this, conclude](const Error& error) {
            conclude([&] {
                if (error.kind() == Error::Kind::WrongModel)
                    reject(error.text());
                else
                    m_heldCycles.clear();
            });
        });
    emit parametersChanged();
}

void WatchedModule::onChecked(const ModuleCheck& checked) {
    ModelCheck check = checked.check;
    const bool isUnanswered = !check.isConfirmed && check.warning.isEmpty();
    const auto& read = checked.parameters;
    const bool hasFailed = isUnanswered || (read && read->errors.size() != read->invalid.size());
    m_failedChecks = hasFailed ? m_failedChecks + 1 : 0;
    // A module that keeps ignoring a parameter or probe is still shown, unless it used to answer it.
    const bool triesAgain = hasFailed && m_failedChecks < mostCheckTries;
    if (m_wasEverConfirmed && !check.warning.isEmpty()) {
        reject(Text::tr("The module at address %1 no longer answers like a %2. Check whether it was replaced.")
                   .arg(address(), model().id));
        return;
    }
    if (isUnanswered)
        check.warning =
            Text::sentences({Text::tr("The model could not be confirmed."),
                             Text::tr("If the model is wrong, the values are shown under the wrong names.")});
    if (read)
        takeParameters(*read);
    if (triesAgain || (isUnanswered && m_wasEverConfirmed)) {
        // Each try waits for a new cycle, which shows that the module is still there.
        const bool hadCycle = !std::exchange(m_heldCycles, {}).isEmpty();
        if (triesAgain)
            m_watch.bus().hurryPoll(m_pollId);
        else if (hadCycle)
            showGap(Text::tr("The model could not be confirmed."));
        return;
    }

    m_check = check;
    m_wasEverConfirmed = m_wasEverConfirmed || check.isConfirmed;
    m_needsModelCheck = false;
    if (!std::exchange(m_areParametersCurrent, true) && m_isMonitored && !m_settingKeys.isEmpty()) {
        m_watch.bus().setPoll(settingsPollId(), {.unitId = address(),
                                                 .reads = planFor(model(), m_settingKeys, line()),
                                                 .interval = settingsInterval,
                                                 .isOccasional = true,
                                                 .line = m_polledLine,
                                                 .hints = readHintsOf(m_setup.model)});
    }
    for (const Cycle& cycle : std::exchange(m_heldCycles, {}))
        show(cycle);
}

void WatchedModule::takeParameters(const Snapshot& read) {
    // An old number must not be shown in a new unit.
    if (std::ranges::any_of(m_settingKeys, [&](const QString& key) {
            return valueIn(read.values, key) != valueIn(m_parameters.values, key);
        }))
        m_lastKnown.removeIf([this](const Values::iterator& known) { return !model().point(known.key()).isSwitch(); });
    m_parameters = read;
    m_settingKeys = settingsNeededFor(model(), m_polledKeys, read);
    m_unreadSettingRounds = 0;
    emit parametersRead();
}

void WatchedModule::reject(const Text& cause) {
    m_check = {};
    m_watch.bus().removePoll(m_pollId);
    setState(State::WrongModel, cause);
    forgetParameters();
}

void WatchedModule::show(const Cycle& cycle) {
    const RawReading& reading = cycle.reading;
    const Snapshot snapshot =
        interpret(model(), m_polledKeys, reading,
                  m_setup.hardware.layout ? m_setup.hardware.layout : m_parameters.layout, m_parameters.values);
    const Text failure = reading.failures.isEmpty() ? Text() : reading.failures.constFirst().second;
    setState(reading.anyAnswer ? State::Online : State::NoAnswer,
             Text::sentences({reading.anyAnswer ? m_check.warning : Text(), failure}));
    publish(snapshot.values, snapshot.errors, cycle.time);
    emit cycleEnded(cycle.time);
}

void WatchedModule::showGap(const Text& cause) {
    QMap<QString, Text> errors;
    for (const QString& key : std::as_const(m_polledKeys))
        errors.insert(key, cause);
    const qint64 now = m_watch.clock().now();
    setState(State::NoAnswer, cause);
    publish({}, errors, now);
    emit cycleEnded(now);
}

void WatchedModule::takeReadBack(const QString& key, const std::optional<Value>& value) {
    m_heldCycles.clear();
    if (value && m_areParametersCurrent)
        m_lastKnown.insert(key, *value);
    if (value && m_fresh.contains(key))
        m_fresh.insert(key, *value);
    else
        m_fresh.remove(key);
}

std::optional<Millis> WatchedModule::failSafeTime() const {
    const Point* point = model().find(Purpose::Timeout);
    const double time = point == nullptr ? 0 : numberIn(m_parameters.values, point->key).value_or(0);
    return time > 0 ? std::optional(Millis(std::llround(time))) : std::nullopt;
}

Text WatchedModule::failSafeWarning(Millis pause) const {
    const auto limit = failSafeTime();
    return limit && isPolled()
               ? cycleWarning(*limit, std::max(m_setup.interval, std::chrono::ceil<Millis>(m_cycleTime)) + pause)
               : Text();
}

void WatchedModule::withdrawValues() {
    if (!m_fresh.isEmpty())
        publish({}, {}, m_watch.clock().now());
}

void WatchedModule::publish(const Values& fresh, const QMap<QString, Text>& errors, qint64 time) {
    for (auto key = m_fresh.keyBegin(); key != m_fresh.keyEnd(); ++key) {
        if (!fresh.contains(*key))
            m_lastTimes.insert(*key, m_freshTime);
    }
    m_fresh = fresh;
    m_freshTime = time;
    m_errors = errors;
    m_lastKnown.insert(fresh);
    emit sampled(time);
    emit valuesChanged();
}

void WatchedModule::setState(State state, const Text& problem) {
    if (m_state == state && m_problem == problem)
        return;
    m_state = state;
    m_problem = problem;
    emit stateChanged();
}

Text stateName(WatchedModule::State state) {
    switch (state) {
    case WatchedModule::State::PortClosed:
        return Text::tr("port closed");
    case WatchedModule::State::Stopped:
        return Text::tr("not monitored");
    case WatchedModule::State::Connecting:
        return Text::tr("connecting");
    case WatchedModule::State::Online:
        return Text::tr("online");
    case WatchedModule::State::Paused:
        return Text::tr("polling paused");
    case WatchedModule::State::NoAnswer:
        return Text::tr("no answer");
    case WatchedModule::State::NotAsked:
        return Text::tr("not polled");
    case WatchedModule::State::Simulated:
        return Text::tr("simulated");
    case WatchedModule::State::OffTheLine:
        return Text::tr("disconnected");
    case WatchedModule::State::WrongModel:
        break;
    }
    return Text::tr("wrong model");
}

} // namespace ferrule
