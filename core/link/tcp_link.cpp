#include "core/link/tcp_link.h"

#include "core/link/rtu_link.h"

namespace ferrule {

namespace {

constexpr qsizetype mostStreamBytes = 8192;
constexpr qsizetype mostGivenUp = 64;

} // namespace

TcpLink::TcpLink(const BusSettings& settings) : m_channel(settings.endpoint) {
    m_replyTimer.setSingleShot(true);
    m_replyTimer.setTimerType(Qt::PreciseTimer);
    m_replyTimer.callOnTimeout(this, &TcpLink::expire);
    connect(&m_channel, &SocketChannel::opened, this,
            [this, time = settings.listenTime] { QTimer::singleShot(time, this, &Link::opened); });
    connect(&m_channel, &SocketChannel::awaitingPeer, this, &Link::awaitingPeer);
    connect(&m_channel, &SocketChannel::lost, this, &Link::lost);
    connect(&m_channel, &SocketChannel::ready, this, &TcpLink::transmit);
    connect(&m_channel, &SocketChannel::interrupted, this, &TcpLink::onInterrupted);
    connect(&m_channel, &SocketChannel::received, this, &TcpLink::hear);
}

void TcpLink::close() {
    m_replyTimer.stop();
    m_request.reset();
    m_channel.close();
}

void TcpLink::send(const Request& request, const SendOptions& sending) {
    m_request = request;
    m_sending = sending;
    m_transmissions = 0;
    transmit();
}

void TcpLink::transmit() {
    if (!m_request || m_isOut || !m_channel.isReady())
        return;
    // Behind a gateway the frames still cross a serial line.
    const qsizetype bytes =
        m_request->pdu.size() + expectedReplySize(*m_request).value_or(largestPdu) + 2LL * rtuOverhead;
    m_isOut = true;
    ++m_transmissions;
    m_stream.clear();
    m_sentAt = Clock::now();
    m_replyTimer.start(m_sending.allowance + std::chrono::ceil<Millis>(m_sending.line.wireTime(bytes)));
    m_channel.write(TcpFrame{++m_transaction, m_request->unitId, m_request->pdu}.bytes());
}

void TcpLink::onInterrupted() {
    if (!m_request || !m_isOut)
        return;
    // A read is repeated on the next connection. A write may have arrived, which only a read-back can tell.
    if (m_request->onlyReads() && m_transmissions == 1) {
        m_replyTimer.stop();
        m_isOut = false;
    } else {
        expire();
    }
}

qsizetype TcpLink::startOfReply() const {
    const QByteArray header = wordBytes(m_transaction) + wordBytes(0);
    qsizetype start = m_stream.indexOf(header);
    // Another frame's data may look like our header, but is unlikely to match our unit id and function too.
    const auto fits = [this](qsizetype at) {
        const QByteArrayView rest = QByteArrayView(m_stream).sliced(at);
        return !isBrokenTcpStream(rest) && (at == 0 || rest.size() < 8 ||
                                            (byteAt(rest, 6) == m_request->unitId &&
                                             (byteAt(rest, 7) & ~exceptionFlag) == byteAt(m_request->pdu, 0)));
    };
    while (start >= 0 && !fits(start))
        start = m_stream.indexOf(header, start + 1);
    return start;
}

/// A reply with the start of a late reply inside it was cut short, and must fail.
qsizetype TcpLink::startOfLateFrame(qsizetype start, qsizetype end) const {
    constexpr qsizetype prefixSize = 6;
    for (qsizetype at = start + prefixSize; end < m_stream.size() && at < end && at + prefixSize <= m_stream.size();
         ++at) {
        const QByteArrayView rest = QByteArrayView(m_stream).sliced(at);
        const qsizetype itsEnd = at + prefixSize + wordAt(rest, 4);
        if (!isBrokenTcpStream(rest) && itsEnd > end && m_givenUp.contains(wordAt(rest, 0)))
            return at;
    }
    return -1;
}

QList<TcpFrame> TcpLink::takeOthers(QByteArray& bytes) {
    QList<TcpFrame> frames;
    for (skipToTcpFrame(bytes); const auto frame = takeTcpFrame(bytes); skipToTcpFrame(bytes)) {
        frames << *frame;
        if (m_givenUp.removeOne(frame->transaction))
            emit heardLate({frame->unitId, frame->pdu});
        else if (m_transaction == 0)
            emit noticed(
                Quirk::OtherMaster,
                Text::tr(
                    "Frames arrive that Ferrule did not ask for. Check whether another master uses this gateway."));
    }
    return frames;
}

void TcpLink::hearWhileIdle(const QByteArray& bytes) {
    QList<int> units;
    for (const TcpFrame& frame : takeOthers(m_stream))
        units << frame.unitId;
    emit overheard(bytes, units);
}

void TcpLink::hear(const QByteArray& bytes) {
    if (bytes.isEmpty())
        return;
    m_stream = (m_stream + bytes).right(mostStreamBytes);
    if (!m_request || !m_isOut) {
        hearWhileIdle(bytes);
        return;
    }
    // A deep copy: the socket's QByteArray has the capacity of its whole buffer, which the traffic log would retain.
    m_heard = m_heard.append(bytes.constData(), bytes.size()).right(mostStreamBytes);
    const qsizetype start = startOfReply();
    if (start < 0)
        return;
    QByteArray rest = m_stream.mid(start);
    const auto frame = takeTcpFrame(rest);
    if (!frame) {
        if (m_replyTimer.remainingTimeAsDuration() < longestGapInReply)
            m_replyTimer.start(longestGapInReply);
        return;
    }
    const qsizetype lateFrame = startOfLateFrame(start, m_stream.size() - rest.size());
    QByteArray before = std::exchange(m_stream, lateFrame < 0 ? rest : m_stream.mid(lateFrame)).left(start);
    takeOthers(before);
    takeOthers(m_stream);
    m_channel.noteReply();
    if (lateFrame >= 0)
        giveUp();
    const Fault fault = lateFrame < 0 ? checkReply(*m_request, frame->pdu) : Fault::ShortReply;
    if (frame->unitId != m_request->unitId)
        conclude({.fault = Fault::WrongUnitId, .otherUnitIds = {frame->unitId}});
    else
        conclude({.fault = fault, .pdu = endsRequest(fault) ? frame->pdu : QByteArray()});
}

void TcpLink::giveUp() {
    m_givenUp << m_transaction;
    if (m_givenUp.size() > mostGivenUp)
        m_givenUp.removeFirst();
}

void TcpLink::expire() {
    const bool hasBegun = startOfReply() >= 0;
    const bool wasSilent = m_stream.isEmpty();
    const QList<TcpFrame> others = takeOthers(m_stream);
    const bool isMisnumbered = std::ranges::any_of(others, [this](const TcpFrame& frame) {
        return frame.unitId == m_request->unitId && endsRequest(checkReply(*m_request, frame.pdu));
    });
    giveUp();
    conclude({.fault = hasBegun                         ? Fault::ShortReply
                       : isMisnumbered                  ? Fault::WrongTransaction
                       : wasSilent || !others.isEmpty() ? Fault::Timeout
                                                        : Fault::Garbage});
    if (wasSilent && !m_sending.isProbe)
        m_channel.noteSilence();
}

void TcpLink::conclude(Reply reply) {
    m_replyTimer.stop();
    m_isOut = false;
    const Request request = *std::exchange(m_request, std::nullopt);
    reply.roundTrip = std::chrono::duration_cast<Micros>(Clock::now() - m_sentAt);
    reply.sentBytes = TcpFrame{m_transaction, request.unitId, request.pdu}.bytes();
    reply.heardBytes = std::exchange(m_heard, {});
    reply.wasRepeated = m_transmissions > 1;
    emit finished(reply);
}

} // namespace ferrule
