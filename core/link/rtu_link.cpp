#include "core/link/rtu_link.h"

#include "core/modbus/frames.h"
#include "core/modbus/wording.h"

namespace ferrule {

namespace {

/// Four of the longest frames. More than that with no reply in it is noise.
constexpr qsizetype mostHeardBytes = 1024;
constexpr qsizetype mostOutstanding = 32;
/// How long after another master's last request the line counts as free again.
constexpr auto yieldTime = 3s;

} // namespace

RtuLink::RtuLink(BusSettings settings, Echo echo)
    : m_settings(std::move(settings)), m_listening{.echo = echo}, m_silenceTimer([this] { trySend(); }) {
    m_replyTimer.setSingleShot(true);
    m_replyTimer.setTimerType(Qt::PreciseTimer);
    m_replyTimer.callOnTimeout(this, &RtuLink::expire);
}

bool RtuLink::needsReadBefore(const Request& request) const {
    return m_listening.echo == Echo::Unknown && request.isRepeatedByReply();
}

void RtuLink::beginListening() {
    // The line may have been busy just before we could hear it.
    m_lastByte = Clock::now();
    QTimer::singleShot(m_settings.listenTime, this, [this] {
        // A much faster master leaves only a byte or two for each exchange. So does an adapter that is switched on.
        constexpr Millis furtherListening = 1s;
        const bool isUnclear = m_unexplainedBytes > 0 && m_unexplainedBytes <= mostStrayBytes;
        if (isUnclear)
            QTimer::singleShot(furtherListening, this, &Link::opened);
        else
            emit opened();
    });
}

void RtuLink::stopTimers() {
    m_silenceTimer.stop();
    m_replyTimer.stop();
    m_waiting.reset();
}

void RtuLink::send(const Request& request, const SendOptions& sending) {
    m_waiting = request;
    m_waitingSince = Clock::now();
    m_sending = sending;
    m_isRepeating = false;
    // Through the event loop, so that a late reply that came while this thread was busy is read first.
    m_silenceTimer.start(sending.line == m_settings.line ? earliestSend() : Clock::now());
}

TimePoint RtuLink::earliestSend() const {
    // The silence must be long enough at both rates: that of the last frame and that of the next.
    return m_lastByte + std::max(m_lastSilence, m_sending.line.silence()) - transmitterDelay();
}

bool RtuLink::refuseForOtherMaster() {
    const TimePoint now = Clock::now();
    if (now >= m_yieldUntil && now - m_lastUnexplained < yieldTime &&
        m_unexplainedBytes + m_unexplainedReplies > mostStrayBytes)
        yieldLine(Text::tr("The bus has traffic that cannot be read at %1, probably from another master at another "
                           "baud rate. Listen to that master, or stop it. If there is none, check the bus for noise.")
                      .arg(m_settings.line.toString()));
    if (now >= m_yieldUntil)
        return false;
    m_waiting.reset();
    emit finished(Reply::unsent(Fault::OtherMaster, m_otherMaster));
    return true;
}

void RtuLink::trySend() {
    if (!m_waiting || !isTransmitterFree())
        return;
    const LineSettings line = m_sending.line;
    if (line != m_settings.line && !applyLine(line)) {
        m_waiting.reset();
        emit finished(Reply::unsent(Fault::Withheld,
                                    Text::tr("%1 does not support %2.").arg(m_settings.port(), line.toString())));
        return;
    }
    m_settings.line = line;
    const TimePoint now = Clock::now();
    const TimePoint quietAt = earliestSend();
    const bool neverQuiet =
        now < quietAt && m_lastByte > m_waitingSince + m_sending.allowance + line.wireTime(largestPdu);
    if ((now < m_yieldUntil || now >= quietAt || neverQuiet) && refuseForOtherMaster())
        return;
    if (neverQuiet) {
        m_waiting.reset();
        emit finished(Reply::unsent(Fault::Garbage, {}));
        return;
    }
    if (now < quietAt) {
        m_silenceTimer.start(quietAt);
        return;
    }
    const Request request = *std::exchange(m_waiting, std::nullopt);
    const qsizetype bytes = request.pdu.size() + expectedReplySize(request).value_or(largestPdu) + 2LL * rtuOverhead;
    const Micros timeout = line.wireTime(bytes) + line.silence() + m_sending.allowance;
    m_listening.request = request;
    m_lastSilence = line.silence();
    m_heard.clear();
    m_sentAt = now + transmitterDelay();
    m_deadline = m_sentAt + timeout;
    m_replyTimer.start(millisUntil(m_deadline));
    transmit(request, timeout);
}

void RtuLink::noteInterruption() {
    if (!m_listening.request)
        return;
    if (!m_listening.request->onlyReads() || std::exchange(m_isRepeating, true)) {
        expire();
        return;
    }
    m_replyTimer.stop();
    m_waiting = std::exchange(m_listening.request, std::nullopt);
}

void RtuLink::hear(const QByteArray& bytes) {
    if (bytes.isEmpty())
        return;
    m_lastByte = Clock::now();
    // A deep copy: the port's QByteArray has the capacity of its whole buffer, which the traffic log would retain.
    m_heard.append(bytes.constData(), bytes.size());
    if (!m_listening.request) {
        hearWhileIdle(bytes);
        return;
    }
    if (m_heard.size() > mostHeardBytes) {
        conclude({.fault = Fault::Garbage});
        return;
    }
    const FoundReply finding = findReply(m_heard, m_listening);
    if (finding.isConclusive())
        conclude(finding);
    else
        m_replyTimer.start(
            millisUntil(std::max(m_deadline, finding.isUnfinished ? m_lastByte + longestGapInReply : m_deadline)));
}

void RtuLink::hearWhileIdle(const QByteArray& bytes) {
    const FoundReply finding = findReply(m_heard, m_listening);
    countUnexplained(bytes.size(), finding);
    emit overheard(bytes, finding.otherUnitIds);
    for (const Request& reply : finding.lateReplies)
        emit heardLate(reply);
    if (finding.foreignRequest)
        noteOtherMaster(*finding.foreignRequest);
    m_heard = finding.foreignRequest || !finding.otherUnitIds.isEmpty() ? QByteArray() : m_heard.right(largestRtuFrame);
}

void RtuLink::countUnexplained(qsizetype size, const FoundReply& finding) {
    // Unreadable bytes may be a master at another rate. Once a module has answered they no longer count, so that
    // noise cannot stop the polling. A serial server sends greetings and heartbeats of its own.
    if (m_wasAnswered || !m_settings.controlsLineSettings() || m_lastByte - m_sentAt < longestOwnTraffic)
        return;
    if (m_lastByte - std::exchange(m_lastUnexplained, m_lastByte) > yieldTime || finding.foreignRequest)
        m_unexplainedBytes = m_unexplainedReplies = 0;
    m_unexplainedBytes = finding.foreignRequest || !finding.otherUnitIds.isEmpty() ? 0 : m_unexplainedBytes + size;
    m_unexplainedReplies += static_cast<int>(finding.otherUnitIds.size() - finding.lateReplies.size());
}

void RtuLink::expire() {
    AwaitedReply last = m_listening;
    last.isFinal = true;
    conclude(findReply(m_heard, last));
}

void RtuLink::conclude(const FoundReply& finding) {
    m_replyTimer.stop();
    const Request request = *std::exchange(m_listening.request, std::nullopt);
    learnFrom(finding, request);
    concluded(finding);
    const TimePoint end = finding.pdu.isEmpty() ? Clock::now() : m_lastByte;
    emit finished({.fault = finding.fault,
                   .pdu = finding.pdu,
                   .detail = finding.foreignRequest ? m_otherMaster : Text(),
                   .roundTrip = std::max(0us, std::chrono::duration_cast<Micros>(end - m_sentAt)),
                   .sentBytes = rtuFrame(request.unitId, request.pdu),
                   .heardBytes = std::exchange(m_heard, {}),
                   .otherUnitIds = finding.otherUnitIds,
                   .wasRepeated = m_isRepeating});
}

void RtuLink::learnFrom(const FoundReply& finding, const Request& request) {
    const bool found = !finding.pdu.isEmpty();
    m_wasAnswered = m_wasAnswered || found;
    for (const Request& reply : finding.lateReplies)
        emit heardLate(reply);
    if (finding.echoed && m_listening.echo != Echo::Present)
        emit noticed(Quirk::Echo, Text::tr("The adapter echoes what it sends. Ferrule removes the echo."));
    if (finding.echoed)
        m_listening.echo = Echo::Present;
    else if (finding.strayBytes == 0 ? found || m_listening.echo == Echo::Unknown
                                     : found && m_listening.echo == Echo::Unknown)
        m_listening.echo = Echo::Absent;
    if (found && finding.strayBytes > 0) {
        emit noticed(
            Quirk::StrayBytes,
            Text::tr("The replies come with stray bytes, which Ferrule skips. Check the bus's bias resistors."));
    }
    if (finding.foreignRequest)
        noteOtherMaster(*finding.foreignRequest);

    QList<Request>& outstanding = m_listening.outstanding;
    outstanding.removeAll(request);
    // For functions 5 and 6 the accepted frame may have been the adapter's echo, with the real reply still to come.
    if (!found || request.isRepeatedByReply())
        outstanding << request;
    if (outstanding.size() > mostOutstanding)
        outstanding.removeFirst();
}

void RtuLink::noteOtherMaster(const Request& request) {
    yieldLine(Text::tr("Another master is on this bus (address %1: %2). Listen to it, or stop it.")
                  .arg(request.unitId, describe(request)));
}

void RtuLink::yieldLine(const Text& reason) {
    m_otherMaster = reason;
    if (!m_settings.ignoresOtherMaster)
        m_yieldUntil = Clock::now() + yieldTime;
    emit noticed(Quirk::OtherMaster, m_otherMaster);
}

} // namespace ferrule
