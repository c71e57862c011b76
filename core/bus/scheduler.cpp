#include "core/bus/scheduler.h"

#include "core/bus/read_planner.h"
#include "core/modbus/frames.h"

#include <algorithm>

namespace ferrule {

namespace {

/// After a time-out, the module gets no request for this many further time-outs.
constexpr int guardTimeouts = 2;
/// Live modules get this many times the line time that a dead one has just wasted: it costs them about 7 %.
constexpr int deadModuleBackoff = 14;
/// Keeps a module that fails at once (busy, or blocked by another master) from being polled in a tight loop.
constexpr auto pauseAfterQuickFailure = 100ms;
/// After an occasional read, the next waits this many times its line time: together they get 4.8 %.
constexpr int occasionalPeriod = 21;
/// A poll pauses while this many of its results are unread, as happens when the output pipe is blocked.
constexpr long mostUnreadResults = 64;
constexpr auto pauseForSlowReader = 50ms;
/// A procedure asks again within this time. Dead modules leave the line to it as they do to live ones.
constexpr auto pauseInProcedure = 200ms;
constexpr int mostCountedSilences = 1000;

} // namespace

Scheduler::Scheduler(BusLog& log) : m_log(log) {
    m_wakeTimer.setSingleShot(true);
    m_wakeTimer.setTimerType(Qt::PreciseTimer);
    m_wakeTimer.callOnTimeout(this, &Scheduler::advance);
    connect(&m_connection, &Connection::becameReady, this, &Scheduler::advance);
    connect(&m_connection, &Connection::finished, this, &Scheduler::onFinished);
    connect(&m_connection, &Connection::statusChanged, this, &Scheduler::onStatusChanged);
    connect(&m_connection, &Connection::heardLate, this,
            [this](const Request& reply) { m_lateReplies[m_lastBaud].noteLate(reply); });
    connect(&m_connection, &Connection::overheard, this, [this](const QByteArray& bytes, const QList<int>& units) {
        m_log.recordOverheard(bytes, units);
        emit logged();
    });
    connect(&m_connection, &Connection::heard, this, [this](const QList<Exchange>& exchanges) {
        const BusStatus& status = m_connection.status();
        m_log.setLine(m_connection.settings().controlsLineSettings() ? status.heardLine : std::nullopt,
                      status.isFormatGuessed);
        m_log.recordHeard(exchanges);
        emit logged();
    });
}

void Scheduler::enqueue(Transaction transaction) {
    const BusStatus& status = m_connection.status();
    if (!status.isOpen()) {
        transaction.done(Reply::unsent(Fault::LinkDown, status.whyNotOpen()));
    } else if (status.onlyListens) {
        transaction.done(Reply::unsent(Fault::Withheld, listeningRefusal()));
    } else if (transaction.options.opening.value_or(status.opening) != status.opening) {
        transaction.done(
            Reply::unsent(Fault::LinkDown, Text::tr("The connection was interrupted, so the request was not sent.")));
    } else {
        m_queue.push_back(inParts(std::move(transaction)));
        advance();
    }
}

void Scheduler::setPoll(int id, const Poll& poll) {
    m_polls[id] = {.poll = poll,
                   .due = Clock::now() + (poll.isOccasional ? poll.interval : 0ms),
                   .cycle = {.id = id},
                   .revision = ++m_revisions};
    advance();
}

void Scheduler::removePoll(int id) {
    m_polls.erase(id);
}

void Scheduler::hurryPoll(int id) {
    if (const auto found = m_polls.find(id); found != m_polls.end())
        found->second.due = std::min(found->second.due, Clock::now());
    advance();
}

void Scheduler::addHolds(int unitId, int change) {
    m_holds[unitId] += change;
    // Discard a half-finished cycle: its values would be old when the hold ends.
    for (auto& [id, state] : m_polls) {
        if (unitId != everyUnitId && unitId != state.poll.unitId)
            continue;
        state.cycle.replies.clear();
        state.revision = ++m_revisions;
    }
    advance();
}

void Scheduler::grantExclusiveAccess(std::thread::id thread, const Text& refusal) {
    m_exclusiveUsers << ExclusiveUser{thread, refusal};
    advance();
}

Text Scheduler::reasonToWithhold(const Transaction& transaction) const {
    if (!m_exclusiveUsers.isEmpty() && transaction.asker != m_exclusiveUsers.constFirst().thread)
        return m_exclusiveUsers.constFirst().refusal;
    const auto& queueTimeout = transaction.options.queueTimeout;
    if (queueTimeout &&
        std::max(Clock::now(), m_guardedUntil.at(transaction.request.unitId)) > transaction.askedAt + *queueTimeout)
        return Text::tr("The bus was busy, so the request was not sent, and will not be sent later. Try again.");
    return {};
}

void Scheduler::dropWithheld() {
    for (auto waiting = m_queue.begin(); waiting != m_queue.end();) {
        if (const Text reason = reasonToWithhold(*waiting); reason.isEmpty()) {
            ++waiting;
        } else {
            waiting->done(Reply::unsent(Fault::Withheld, reason));
            waiting = m_queue.erase(waiting);
        }
    }
}

void Scheduler::advance() {
    dropWithheld();
    if (!m_connection.canSend())
        return;
    TimePoint wakeAt = TimePoint::max();
    const bool started = startQueued(Priority::User, wakeAt) || (m_pollHasTurn && startPoll(wakeAt)) ||
                         startQueued(Priority::Background, wakeAt) || startPoll(wakeAt);
    if (!started && wakeAt != TimePoint::max())
        m_wakeTimer.start(millisUntil(wakeAt));
}

bool Scheduler::startQueued(Priority priority, TimePoint& wakeAt) {
    const TimePoint now = Clock::now();
    for (auto waiting = m_queue.begin(); waiting != m_queue.end(); ++waiting) {
        if (waiting->options.priority != priority)
            continue;
        if (const TimePoint guard = m_guardedUntil.at(waiting->request.unitId); guard > now) {
            wakeAt = std::min(wakeAt, guard);
            continue;
        }
        if (waiting->options.isProbe && isPollOverdue())
            continue;
        m_pollHasTurn = true;
        if (!std::exchange(waiting->hasSentEchoProbe, true) && m_connection.needsReadBefore(waiting->request)) {
            const Span span = accessOf(waiting->request).value_or(Access()).span;
            start({readRequest(waiting->request.unitId, span),
                   {.retries = 0, .isProbe = true, .line = waiting->options.line, .takesAnyReply = true},
                   [](const Reply&) {}});
            return true;
        }
        Transaction transaction = std::move(*waiting);
        m_queue.erase(waiting);
        start(std::move(transaction));
        return true;
    }
    return false;
}

/// Each unanswered probe takes a whole time-out. With only one poll between two of them, a search would starve the
/// other modules until their own time-outs drop their relays.
bool Scheduler::isPollOverdue() const {
    return m_holds.value(everyUnitId) == 0 && std::ranges::any_of(m_polls, [this](const auto& entry) {
               const PollState& state = entry.second;
               return state.silentCycles == 0 && !state.poll.isOccasional && m_holds.value(state.poll.unitId) == 0 &&
                      readyTime(state, true) < m_lastSilentProbe;
           });
}

TimePoint Scheduler::readyTime(const PollState& state, bool anyLive) const {
    const TimePoint ready = std::max(state.due, m_guardedUntil.at(state.poll.unitId));
    if (state.unreadCounter.use_count() > mostUnreadResults)
        return std::max(ready, Clock::now() + pauseForSlowReader);
    if (state.poll.isOccasional)
        return state.cycle.replies.isEmpty() ? std::max(ready, m_nextOccasionalPoll) : ready;
    if (!state.isDead())
        return ready;
    return std::max(ready, anyLive ? m_nextDeadPoll : std::min(m_nextDeadPoll, m_lastAskedEnd + pauseInProcedure));
}

bool Scheduler::startPoll(TimePoint& wakeAt) {
    if (m_holds.value(everyUnitId) > 0)
        return false;
    const TimePoint now = Clock::now();
    const bool anyLive = std::any_of(m_polls.begin(), m_polls.end(), [](const auto& entry) {
        return !entry.second.isDead() && !entry.second.poll.isOccasional;
    });
    PollState* next = nullptr;
    for (auto& [id, state] : m_polls) {
        if (m_holds.value(state.poll.unitId) > 0)
            continue;
        const TimePoint readyAt = readyTime(state, anyLive);
        if (readyAt > now)
            wakeAt = std::min(wakeAt, readyAt);
        else if (next == nullptr || state.due < next->due)
            next = &state;
    }
    if (next == nullptr)
        return false;
    m_pollHasTurn = false;

    start(inParts({readRequest(next->poll.unitId, next->poll.reads.at(next->cycle.replies.size())),
                   {.retries = next->poll.retries, .line = next->poll.line, .hints = next->poll.hints},
                   [this, id = next->cycle.id, revision = next->revision](const Reply& reply) {
                       if (const auto found = m_polls.find(id);
                           found != m_polls.end() && found->second.revision == revision)
                           onPollReply(found->second, reply);
                   },
                   {},
                   next->poll.isOccasional}));
    return true;
}

ReadLimits& Scheduler::limitsOf(const Transaction& transaction, Table table) {
    return m_readLimits[{transaction.request.unitId, lineOf(transaction).baud, table}];
}

Transaction Scheduler::inParts(Transaction whole) {
    const auto access = whole.options.hints && whole.request.onlyReads() ? accessOf(whole.request) : std::nullopt;
    if (!access)
        return whole;
    return nextPart(
        whole, std::make_shared<SplitRead>(access->span, whole.options.hints, limitsOf(whole, access->span.table)));
}

Transaction Scheduler::nextPart(const Transaction& whole, const std::shared_ptr<SplitRead>& read) {
    Transaction part = whole;
    part.request = readRequest(whole.request.unitId, read->part());
    part.askedAt = Clock::now();
    if (const auto retries = read->retries())
        part.options.retries = retries;
    part.done = [this, whole, read](const Reply& reply) {
        const auto end = read->take(reply);
        if (!end) {
            m_queue.push_back(nextPart(whole, read));
            return;
        }
        if (limitsOf(whole, read->part().table).largest)
            m_connection.onNoticed(
                Quirk::ShortReads,
                Text::tr("Address %1 does not accept long reads. Ferrule now splits them.").arg(whole.request.unitId));
        whole.done(*end);
    };
    return part;
}

void Scheduler::start(Transaction transaction) {
    m_current = std::move(transaction);
    m_currentStart = Clock::now();
    const RequestOptions& options = m_current->options;
    const GapTuner::Turn turn =
        m_gaps.takeTurn(m_current->request.unitId, m_connection.settings().gap,
                        m_current->request.onlyReads() && !options.isProbe && !options.queueTimeout, m_currentStart);
    m_current->tries += turn.isTest ? 0 : 1;
    const auto line = m_connection.settings().controlsLineSettings() ? std::optional(lineOf(*m_current)) : std::nullopt;
    m_lastBaud = line ? line->baud : 0;
    m_log.setLine(line);
    widen(*m_current);
    m_connection.send(m_current->request, {timeoutOf(*m_current), lineOf(*m_current), options.isProbe}, turn.earliest);
}

LineSettings Scheduler::lineOf(const Transaction& transaction) const {
    const BusSettings& bus = m_connection.settings();
    return bus.controlsLineSettings()
               ? transaction.options.line.value_or(m_linesByUnitId.value(transaction.request.unitId, bus.line))
               : bus.line;
}

void Scheduler::learnFrom(const Transaction& transaction, const Reply& reply) {
    const Request& request = transaction.request;
    const TimePoint now = Clock::now();
    m_lateReplies[m_lastBaud].noteEnd(request, reply, now);
    if (const auto newGap =
            m_gaps.noteEnd(request, reply, !transaction.options.isProbe || transaction.options.retries != 0, now))
        m_connection.onNoticed(
            Quirk::NeedsGap,
            Text::tr(
                "Address %1 misses requests that come right after a reply. Ferrule now waits %2 ms before each one.")
                .arg(request.unitId, newGap->count()));
    if (!reply.answered() || !m_connection.settings().controlsLineSettings())
        return;
    const bool wasShown = m_latencyTimer.isShown();
    m_latencyTimer.noteReply(now - reply.roundTrip,
                             lineOf(transaction).wireTime(request.pdu.size() + reply.pdu.size() + 2LL * rtuOverhead),
                             now);
    if (m_latencyTimer.isShown() && !wasShown)
        m_connection.onNoticed(
            Quirk::SlowAdapter,
            Text::tr("The USB adapter delays replies by up to 16 ms. For faster polling, set its latency timer to 1 "
                     "ms: on Windows in Device Manager, under the port's advanced settings; on Linux in "
                     "/sys/bus/usb-serial/devices/ttyUSB0/latency_timer."));
}

void Scheduler::pauseAfter(const Transaction& transaction, const Reply& reply) {
    TimePoint& guard = m_guardedUntil.at(transaction.request.unitId);
    if (reply.isUncertain()) {
        // After an early failure the remainder of the time-out is waited for too. The extra quarter is for jitter.
        const Millis timeout = timeoutOf(transaction);
        const TimePoint end = std::max(Clock::now(), m_currentStart + timeout) + guardTimeouts * timeout + timeout / 4;
        m_lateRepliesUntil = std::max(m_lateRepliesUntil, end);
        // Some devices ignore a probe for registers that they lack, so that silence needs no guard time.
        if (!transaction.options.isProbe || !reply.isSilence())
            guard = end;
    } else if (!reply.ok() && reply.fault != Fault::Exception) {
        guard = Clock::now() + std::min<Millis>(pauseAfterQuickFailure, timeoutOf(transaction));
    }
    if (transaction.isOccasional) {
        const Clock::duration spent =
            reply.answered() ? Clock::now() - m_currentStart
                             : readTime(accessOf(transaction.request).value_or(Access()).span, lineOf(transaction));
        m_nextOccasionalPoll = std::max(m_nextOccasionalPoll, m_currentStart) + occasionalPeriod * spent;
    }
}

void Scheduler::widen(Transaction& transaction) {
    const LateReplyTracker& lateReplies = m_lateReplies[m_lastBaud];
    const auto access = accessOf(transaction.request);
    if (!transaction.options.hints || !access || !transaction.request.onlyReads() ||
        !lateReplies.couldBeMistaken(transaction.request, Clock::now()))
        return;
    const ReadHints hints = transaction.options.hints(access->span);
    transaction.vote.isOfClearingRead = hints.clears;
    const int largest = limitsOf(transaction, access->span.table).largest.value_or(addressCount);
    for (const Span& span : transaction.mayWiden&& transaction.vote.replies.isEmpty() ? hints.wider : QList<Span>()) {
        if (const Request wider = readRequest(transaction.request.unitId, span);
            span.count <= largest && !lateReplies.couldBeMistaken(wider, Clock::now())) {
            transaction.narrow = access->span;
            transaction.request = wider;
            return;
        }
    }
}

bool Scheduler::narrow(Transaction& transaction, Reply& reply) {
    const Span asked = *std::exchange(transaction.narrow, std::nullopt);
    const Span sent = accessOf(transaction.request).value().span;
    transaction.request = readRequest(transaction.request.unitId, asked);
    if (reply.ok())
        reply.pdu = reply.pdu.left(1) +
                    packWords(asked.table, reply.words(sent).mid(asked.address - sent.address, asked.count));
    if (reply.fault != Fault::Exception)
        return true;
    transaction.mayWiden = false;
    --transaction.tries;
    return false;
}

bool Scheduler::needsConfirming(Transaction& transaction, Reply& reply) {
    if (!transaction.request.onlyReads() || transaction.options.takesAnyReply)
        return false;
    const auto verdict = m_lateReplies[m_lastBaud].judge(transaction.request, reply, transaction.vote, Clock::now());
    if (verdict == LateReplyTracker::Verdict::Ambiguous) {
        reply.fault = Fault::Ambiguous;
        reply.pdu.clear();
    }
    if (verdict != LateReplyTracker::Verdict::AskAgain)
        return false;
    --transaction.tries;
    return true;
}

void Scheduler::onFinished(Reply reply) {
    Transaction transaction = *std::exchange(m_current, std::nullopt);
    m_log.record(transaction.request, reply, transaction.options.isProbe);
    emit logged();
    if (reply.sent)
        learnFrom(transaction, reply);
    pauseAfter(transaction, reply);
    if (transaction.asker != std::thread::id())
        m_lastAskedEnd = Clock::now();
    if (transaction.options.isProbe && reply.isSilence())
        m_lastSilentProbe = Clock::now();
    if (int& silences = m_silences.at(transaction.request.unitId); !reply.isSilence())
        silences = 0;
    else if (m_exclusiveUsers.isEmpty())
        emit unanswered({transaction.request, transaction.asker == std::thread::id(),
                         silences = std::min(silences + 1, mostCountedSilences), lineOf(transaction)});
    const bool isUnsettled = transaction.narrow ? !narrow(transaction, reply) : needsConfirming(transaction, reply);
    // A read that needs confirming is queued like any other request, so that dropWithheld() applies to it.
    if (isUnsettled || (mayRepeat(transaction, reply) && reasonToWithhold(transaction).isEmpty()))
        m_queue.push_front(std::move(transaction));
    else
        transaction.done(reply);
    advance();
}

void Scheduler::onPollReply(PollState& state, const Reply& reply) {
    const TimePoint now = Clock::now();
    PollResult& cycle = state.cycle;
    cycle.reads = state.poll.reads;
    cycle.replies << reply;
    while (!reply.answered() && reply.fault != Fault::Ambiguous && cycle.replies.size() < cycle.reads.size())
        cycle.replies << reply;
    if (cycle.replies.size() < cycle.reads.size())
        return;
    state.silentCycles = cycle.replies.constFirst().answered() || reply.fault == Fault::Ambiguous
                             ? 0
                             : std::min(state.silentCycles + (reply.sent ? 1 : 0), 2);
    if (state.isDead())
        m_nextDeadPoll = now + deadModuleBackoff * (now - m_currentStart);
    // Overdue occasional polls must take turns, so each is rescheduled from now.
    state.due = state.poll.isOccasional ? now + state.poll.interval : std::max(state.due + state.poll.interval, now);
    emit polled({cycle.id, state.poll.unitId, cycle.reads, cycle.replies, now, state.unreadCounter, state.poll.line});
    cycle.replies.clear();
}

void Scheduler::onStatusChanged(const BusStatus& status) {
    if (status.isOpen())
        return;
    if (status.state == BusStatus::State::Opening) {
        m_gaps = {};
        m_latencyTimer = {};
        for (auto& [table, limits] : m_readLimits)
            limits = {};
    }
    for (auto& [id, state] : m_polls)
        state = {.poll = state.poll, .due = Clock::now(), .cycle = {.id = id}, .revision = ++m_revisions};
    for (const Transaction& transaction : std::exchange(m_queue, {}))
        transaction.done(Reply::unsent(Fault::LinkDown, status.whyNotOpen()));
}

bool Scheduler::mayRepeat(const Transaction& transaction, const Reply& reply) const {
    if (transaction.tries > transaction.options.retries.value_or(m_connection.settings().retries) || reply.ok() ||
        reply.fault == Fault::Exception || reply.fault == Fault::LinkDown || reply.fault == Fault::OtherMaster)
        return false;
    // A write that may have arrived is never repeated: the write gate finds out by reading back.
    return transaction.request.onlyReads() || !reply.isUncertain();
}

Millis Scheduler::timeoutOf(const Transaction& transaction) const {
    return transaction.options.timeout.value_or(m_connection.settings().timeout);
}

} // namespace ferrule
