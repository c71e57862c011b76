#include "core/listen/tcp_servers.h"

#include "core/input/typed_input.h"
#include "core/listen/frame_candidates.h"
#include "core/listen/pcap_reader.h"
#include "core/listen/tcp_stream.h"

namespace ferrule {

namespace {

/// No reply looks like this, and hardly any other protocol.
bool isTcpRegisterRead(QByteArrayView payload) {
    constexpr qsizetype headerSize = 7;
    constexpr qsizetype readSize = 5;
    const auto span = payload.size() == headerSize + readSize && isWholeTcpFrame(payload)
                          ? spanOf(payload.sliced(headerSize))
                          : std::nullopt;
    return span && !holdsBits(span->table) &&
           byteAt(payload, headerSize) == static_cast<int>(readFunction(span->table));
}

} // namespace

qint64 TcpServers::failedConnectionsTo(const std::set<TcpEnd>& servers) const {
    qint64 failed = 0;
    for (const auto& [end, attempts] : m_openAttempts)
        failed += servers.contains(end) ? std::max<qint64>(attempts, 0) : 0;
    return failed;
}

void TcpServers::note(const TcpSegment& segment) {
    if (segment.opens)
        segment.acknowledged ? --m_openAttempts[segment.from] : ++m_openAttempts[segment.to];
    // Some also pass for Modbus TCP frames.
    if (!segment.payload.isEmpty() && frameCandidatesOf(segment.payload).request == segment.payload.size()) {
        m_hasRtuFrames = true;
        return;
    }
    const bool isToUsualPort = segment.to.port == modbusTcpPort && segment.from.port != modbusTcpPort;
    if (segment.payload.isEmpty() || !(isToUsualPort || has(segment.to) || isTcpRegisterRead(segment.payload)))
        return;
    TcpStream& stream = m_requests[{segment.from, segment.to}];
    stream.take(segment.sequence, segment.payload, {});
    stream.notePeer(std::nullopt);
    for (const TcpStream::Item& item : stream.takeItems()) {
        if (item.kind == TcpStream::Item::Kind::Frame) {
            Server& server = m_servers[segment.to];
            ++server.requests;
            server.unitIds.set(item.frame.unitId);
        }
    }
}

std::set<TcpEnd> TcpServers::choose(const QString& wanted, TrafficNotes& notes) const {
    QList<TcpEnd> ends;
    UnitIds taken;
    bool shareUnitId = false;
    for (const auto& [end, server] : m_servers) {
        ends << end;
        shareUnitId = shareUnitId || (taken & server.unitIds).any();
        taken |= server.unitIds;
    }
    std::ranges::stable_sort(ends, std::greater(), [this](const TcpEnd& end) { return m_servers.at(end).requests; });
    for (const TcpEnd& end : std::as_const(ends))
        notes.servers << end.toString();
    if (wanted.isEmpty() && !shareUnitId)
        return {ends.cbegin(), ends.cend()};

    const auto isWanted = [&](const QString& name) {
        const QString host = name.section(':', 0, -2);
        return wanted.isEmpty() || sameWord(wanted, name) || sameWord(wanted, host) ||
               sameWord('[' + wanted + ']', host);
    };
    constexpr qsizetype mostNamed = 10;
    const QString names = notes.servers.mid(0, mostNamed).join(", ") + (ends.size() > mostNamed ? ", …" : "");
    const qsizetype index = std::ranges::find_if(std::as_const(notes.servers), isWanted) - notes.servers.cbegin();
    if (index == ends.size())
        throw Error(Text::tr("The capture has no server “%1”. It has %2.").arg(wanted, names));
    notes.server = notes.servers.at(index);
    if (ends.size() > 1)
        notes.remarks << Text::tr("The capture has several servers: %1. Only %2 is shown and diagnosed.")
                             .arg(names, notes.server);
    return {ends.at(index)};
}

} // namespace ferrule
