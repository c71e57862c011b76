#include "core/listen/pairing.h"

#include "core/modbus/frames.h"

namespace ferrule {

namespace {

/// As in OwedReplies.
constexpr auto longestLateness = 11s;
constexpr qsizetype mostDebts = 16;
constexpr qsizetype mostWatched = 16;
/// How long a request stays open on a silent line.
constexpr auto longestAnswer = 3s;
/// What adapters and servers add to a delay.
constexpr Micros delayJitter = 30ms;
constexpr Micros unusualDelay = 100ms;
/// No master gives up sooner. The longer one is for a module that has answered its last request.
constexpr Micros promptForStranger = 50ms;
constexpr Micros promptForKnown = 150ms;

bool fitsRequest(const Request& frame, const Request& request) {
    return frame.unit == request.unit && endsRequest(checkReply(request, frame.pdu));
}

/// If so the module has spoken, and nothing more is to come from it.
bool looksLikeReply(QByteArrayView noise, const Request& request) {
    const int size = expectedReplySize(request).value_or(0) + rtuOverhead;
    const bool startsAlike = noise.size() > 2 && byteAt(noise, 0) == request.unit && noise[1] == request.pdu[0] &&
                             (!request.onlyReads() || byteAt(noise, 2) == size - rtuOverhead - 2);
    return startsAlike || noise.size() == size;
}

} // namespace

Micros Pairing::delayOf(qsizetype size, TimePoint time) const {
    return std::max(0us, std::chrono::duration_cast<Micros>(time - m_open.value().time - size * m_byteTime));
}

bool Pairing::awaits(QByteArrayView start) const {
    const auto span = m_open && m_open->request.onlyReads() ? spanOf(m_open->request.pdu) : std::nullopt;
    return span && byteAt(start, 0) == m_open->request.unit && start[1] == m_open->request.pdu[0] &&
           byteAt(start, 2) == dataBytes(*span);
}

bool Pairing::knowsRequest(int unit, QByteArrayView pdu) const {
    return (m_open && m_open->request.unit == unit && m_open->request.pdu == pdu) ||
           m_order.wasAnswered(ReadOrder::keyOf(unit, pdu));
}

bool Pairing::isPrompt(qsizetype size, TimePoint time) const {
    if (!m_open)
        return false;
    const Unit& unit = m_units.at(m_open->request.unit);
    const Micros usual = unit.lastDelay.value_or(0us);
    const Micros longest = unit.isAnswering ? std::max(promptForKnown, usual + delayJitter) : promptForStranger;
    return delayOf(size, time) <= std::min(longest, m_patience / 5 * 3);
}

void Pairing::takeRequest(const Request& frame, TimePoint time) {
    const qsizetype size = frame.pdu.size() + rtuOverhead;
    if (m_open && m_open->request == frame && frame.isRepeatedByReply()) {
        if (isPrompt(size, time)) {
            answer(frame, time);
        } else {
            endEarlierTry();
            m_open->earlier = std::exchange(m_open->time, time);
        }
        return;
    }
    // A master that had only repeated itself would have waited as long again.
    if (m_open && m_open->earlier && 2 * delayOf(size, time) < m_open->time - *m_open->earlier) {
        const TimePoint acknowledged = std::exchange(m_open->time, *std::exchange(m_open->earlier, std::nullopt));
        answer(Request(m_open->request), acknowledged);
    }
    const ReadOrder::Key key = ReadOrder::keyOf(frame.unit, frame.pdu);
    // Some replies read as requests too.
    release(m_secondReplyWatch, isSecondReply(frame) && !m_order.wasAnswered(key));
    // A write comes between the reads whenever the master likes.
    if (m_twinWatch && (key != 0 || m_done.size() - m_twinWatch->index > mostWatched))
        release(m_twinWatch, key == m_twinWatch->feared);
    if (m_open) {
        // A shorter wait was for a reply that we have missed.
        if (const Micros waited = delayOf(size, time); waited > promptForStranger)
            m_patience = std::min(m_patience, waited);
        giveUp(Fault::Timeout, time, true);
    }
    const bool isInOrder = m_order.noteAsked(key);
    if (frame.unit == 0)
        m_done << Exchange{Exchange::Kind::Broadcast, frame, {}, time, time};
    else
        m_open = {frame, time, m_followsNoise || !isInOrder, {}};
    m_followsNoise = false;
}

void Pairing::takeReply(const Request& frame, TimePoint time) {
    if (m_open && fitsRequest(frame, m_open->request)) {
        answer(frame, time);
        return;
    }
    release(m_secondReplyWatch, isSecondReply(frame));
    // If it is the twin's, the exchange had its own reply.
    release(m_twinWatch, m_twinWatch && !fitsRequest(frame, m_done.at(m_twinWatch->index).request));
    QList<Debt>& debts = m_units.at(frame.unit).debts;
    const auto late = std::ranges::find_if(debts, [&](const Debt& debt) { return fitsRequest(frame, debt.request); });
    if (late != debts.end() && !m_followsNoise) {
        debts.removeAt(late - debts.begin());
    } else if (m_open && m_open->request.unit == frame.unit) {
        giveUp(checkReply(m_open->request, frame.pdu), time, true, rtuFrame(frame.unit, frame.pdu));
        return;
    } else if (m_open) {
        // Its request went unheard, and so may the open one's reply.
        giveUp(Fault::Ambiguous, time, true);
    }
    m_order.noteBreak();
    m_followsNoise = false;
    m_done << Exchange{Exchange::Kind::Orphan, frame, {.heardBytes = rtuFrame(frame.unit, frame.pdu)}, time, time};
}

void Pairing::takeFrame(const Request& frame, TimePoint time) {
    const bool isReply = m_open && m_open->request.unit == frame.unit && m_open->request.pdu[0] == frame.pdu[0] &&
                         m_open->request != frame &&
                         (m_units.at(frame.unit).isAnswering || isPrompt(frame.pdu.size() + rtuOverhead, time));
    isReply ? takeReply(frame, time) : takeRequest(frame, time);
}

void Pairing::takeNoise(QByteArrayView bytes, TimePoint time) {
    release(m_secondReplyWatch);
    release(m_twinWatch);
    m_order.noteBreak();
    m_followsNoise = true;
    if (!m_open) {
        m_done << Exchange{Exchange::Kind::Noise, {}, {.heardBytes = bytes.toByteArray()}, time, time};
        return;
    }
    const bool isReply = looksLikeReply(bytes, m_open->request);
    giveUp(isReply ? Fault::BadChecksum : Fault::Garbage, time, !isReply, bytes.toByteArray());
}

void Pairing::answer(const Request& frame, TimePoint time) {
    endEarlierTry();
    const Micros delay = delayOf(frame.pdu.size() + rtuOverhead, time);
    const Open open = *std::exchange(m_open, std::nullopt);
    const ReadOrder::Key key = ReadOrder::keyOf(open.request.unit, open.request.pdu);
    Unit& unit = m_units.at(frame.unit);
    const auto usual = std::exchange(unit.lastDelay, delay);
    // By then the master may have asked a twin, unheard.
    const bool isOverdue = usual && delay > 2 * *usual + unusualDelay && m_order.hasTwin(key);
    const bool isRivalled =
        !unit.debts.isEmpty() &&
        settleDebts(unit, open, frame, std::chrono::abs(delay - usual.value_or(0us)) <= delayJitter);
    unit.isAnswering = true;
    m_order.noteAnswered(key);
    std::optional watch = Watch{m_done.size(), m_order.afterSkippedTwin(key)};
    m_done << Exchange{Exchange::Kind::Asked,
                       open.request,
                       {.fault = checkReply(open.request, frame.pdu), .pdu = frame.pdu, .roundTrip = delay},
                       open.time,
                       time};
    if (isOverdue || isRivalled) {
        release(watch, true);
        return;
    }
    if (open.followsGap || time < unit.mayBeLateUntil || frame == open.request)
        m_secondReplyWatch = watch;
    if (watch->feared != 0)
        m_twinWatch = watch;
}

bool Pairing::settleDebts(Unit& unit, const Open& open, const Request& frame, bool isSteady) {
    unit.debts.removeIf([&](const Debt& debt) { return open.time - debt.time > longestLateness; });
    const auto isPaid = [&](const Debt& debt) { return fitsRequest(frame, debt.request); };
    const bool isRivalled = std::ranges::any_of(
        std::as_const(unit.debts), [&](const Debt& debt) { return isPaid(debt) && debt.request != open.request; });
    // A reply after the usual delay shows that the module has caught up. After any other, one is still to come.
    if (unit.debts.removeIf(isPaid) > 0 && !isSteady) {
        unit.debts << Debt{open.request, open.time};
        unit.mayBeLateUntil = open.time + longestLateness;
    }
    return isRivalled;
}

void Pairing::endEarlierTry() {
    if (const auto earlier = std::exchange(m_open.value().earlier, std::nullopt))
        m_done << Exchange{Exchange::Kind::Asked, m_open->request, {.fault = Fault::Timeout}, *earlier, m_open->time};
}

void Pairing::giveUp(Fault fault, TimePoint time, bool isOwed, const QByteArray& heard) {
    endEarlierTry();
    const Open open = *std::exchange(m_open, std::nullopt);
    Unit& unit = m_units.at(open.request.unit);
    // It may itself be the acknowledgement of a request that was garbled.
    if (fault == Fault::Timeout && open.followsGap && open.request.isRepeatedByReply())
        fault = Fault::Ambiguous;
    unit.isAnswering = unit.isAnswering && fault != Fault::Timeout;
    if (isOwed) {
        unit.debts.removeIf([&](const Debt& debt) { return debt.request == open.request; });
        if (unit.debts.size() == mostDebts)
            unit.debts.removeFirst();
        unit.debts << Debt{open.request, open.time};
        unit.mayBeLateUntil = open.time + longestLateness;
    }
    m_done << Exchange{Exchange::Kind::Asked, open.request, {.fault = fault, .heardBytes = heard}, open.time, time};
}

bool Pairing::isSecondReply(const Request& frame) const {
    if (!m_secondReplyWatch)
        return false;
    const Exchange& watched = m_done.at(m_secondReplyWatch->index);
    return fitsRequest(frame, watched.request) && frame.pdu != watched.reply.pdu;
}

void Pairing::release(std::optional<Watch>& watch, bool isDoubted) {
    const auto released = std::exchange(watch, std::nullopt);
    if (!released || !isDoubted)
        return;
    if (Exchange& exchange = m_done[released->index]; !exchange.reply.pdu.isEmpty())
        exchange.reply = {.fault = Fault::Ambiguous, .heardBytes = rtuFrame(exchange.request.unit, exchange.reply.pdu)};
}

QList<Exchange> Pairing::takeExchanges() {
    const Watch none{m_done.size()};
    const qsizetype count = std::min(m_secondReplyWatch.value_or(none).index, m_twinWatch.value_or(none).index);
    if (count == m_done.size())
        return std::exchange(m_done, {});
    for (std::optional<Watch>* watch : {&m_secondReplyWatch, &m_twinWatch}) {
        if (*watch)
            (*watch)->index -= count;
    }
    const QList<Exchange> settled = m_done.first(count);
    m_done.remove(0, count);
    return settled;
}

void Pairing::wait(TimePoint now) {
    if (m_secondReplyWatch) {
        const Exchange& watched = m_done.at(m_secondReplyWatch->index);
        if (now - watched.endedAt > 2 * watched.reply.roundTrip + unusualDelay)
            release(m_secondReplyWatch);
    }
    if (m_twinWatch && now - m_done.at(m_twinWatch->index).endedAt > longestLateness)
        release(m_twinWatch);
    if (m_open && now - m_open->time > longestAnswer)
        giveUp(Fault::Timeout, m_open->time + longestAnswer, true);
}

void Pairing::finish(TimePoint now) {
    release(m_secondReplyWatch);
    release(m_twinWatch);
    if (!m_open)
        return;
    if (now - m_open->time > std::min<Micros>(m_patience, 1s)) {
        giveUp(Fault::Timeout, now, true);
        return;
    }
    endEarlierTry();
    m_done << Exchange{Exchange::Kind::Unfinished, m_open->request, {}, m_open->time, m_open->time};
    m_open.reset();
}

} // namespace ferrule
