#include "core/listen/capture_decoding.h"

#include "core/listen/capture.h"
#include "core/listen/exchange_decoder.h"
#include "core/listen/log_decoding.h"
#include "core/listen/pcap_reader.h"
#include "core/listen/tcp_decoder.h"
#include "core/listen/tcp_servers.h"

#include <QMap>
#include <QtEndian>

namespace ferrule {

namespace {

/// LINKTYPE_RTAC_SERIAL: seconds, microseconds, the event, the control lines, two spare bytes, and then the data.
constexpr qsizetype rtacHeaderSize = 12;
constexpr qsizetype rtacEventAt = 8;
enum class RtacEvent : std::uint8_t {
    SendingStarts = 1,
    ReceivingStarts = 2,
    SendingEnds = 3,
    DataLost = 5,
    FramingError = 7,
    ParityError = 8,
    Break = 9,
    Overflow = 10
};

/// Between the packets of a capture without times: too long for a repeated write to pass for its acknowledgement.
constexpr auto untimedPacketStep = 100ms;

bool isRtac(const PcapReader::Packet& packet) {
    return packet.linkType == rtacSerialLink && packet.bytes.size() >= rtacHeaderSize;
}

RtacEvent rtacEventOf(const PcapReader::Packet& packet) {
    return static_cast<RtacEvent>(byteAt(packet.bytes, rtacEventAt));
}

bool isSending(RtacEvent event) {
    return event == RtacEvent::SendingStarts || event == RtacEvent::SendingEnds;
}

bool isBareFrame(const PcapReader::Packet& packet) {
    return packet.linkType >= firstUserLink && packet.linkType <= lastUserLink;
}

Micros timeOfPacket(const PcapReader::Packet& packet) {
    if (!isRtac(packet) || packet.time != 0us)
        return packet.time;
    return std::chrono::seconds(qFromBigEndian<quint32>(packet.bytes.data())) +
           Micros(qFromBigEndian<quint32>(packet.bytes.data() + 4));
}

/// Calls `take` with each packet. Returns whether the file is cut short. This is half of the work.
bool forEachPacket(QIODevice& file, const TrafficSink& sink, double doneBefore,
                   const std::function<void(const PcapReader::Packet&)>& take) {
    constexpr qint64 packetsPerReport = 10'000;
    file.seek(0);
    PcapReader reader(file);
    for (qint64 count = 1; const auto packet = reader.next(); ++count) {
        take(*packet);
        if (count % packetsPerReport == 0)
            sink.progress(doneBefore + static_cast<double>(reader.position()) / static_cast<double>(file.size()) / 2);
    }
    return reader.isCutShort();
}

/// What must be known of the whole capture before its first exchange.
struct CaptureSurvey {
    TcpServers servers;
    /// The number of packets for each of ExportedPacket::lineName.
    QMap<QByteArray, qint64> lineNames;
    qint64 packets = 0;
    /// Those that may be of a serial line.
    qint64 serialPackets = 0;
    bool hasRtac = false;
    /// The adapter takes part, and does not only listen. Its directions then tell who spoke.
    bool hasRtacSent = false;
    Micros first = Micros::max();
    Micros last{};

    void note(const PcapReader::Packet& packet) {
        ++packets;
        first = std::min(first, timeOfPacket(packet));
        last = std::max(last, timeOfPacket(packet));
        hasRtac = hasRtac || isRtac(packet);
        hasRtacSent = hasRtacSent || (isRtac(packet) && isSending(rtacEventOf(packet)));
        const auto exported = packet.linkType == upperPduLink ? exportedPacketOf(packet.bytes) : std::nullopt;
        serialPackets += exported || isRtac(packet) || isBareFrame(packet) ? 1 : 0;
        if (exported)
            ++lineNames[exported->lineName.toByteArray()];
        else if (const auto segment = tcpSegmentOf(packet.linkType, packet.bytes))
            servers.note(*segment);
    }

    /// A capture made from a hex dump has one time for all packets, or a microsecond between them.
    [[nodiscard]] bool hasTimes() const {
        return (servers.isEmpty() && !hasRtac) || packets < 2 || last - first >= Micros(packets);
    }

    /// That of most packets.
    [[nodiscard]] TrafficSource source() const {
        if (!servers.isEmpty() || lineNames.isEmpty())
            return {.hasTimes = hasTimes(), .isModbusTcp = !servers.isEmpty()};
        return sourceNamed(std::max_element(lineNames.begin(), lineNames.end()).key());
    }

    [[nodiscard]] QStringList lines() const {
        QStringList known;
        for (const auto& [name, count] : lineNames.asKeyValueRange()) {
            if (const TrafficSource named = sourceNamed(name); named.line)
                known << named.lineName();
        }
        return known;
    }
};

/// Sends each packet to the decoder for its kind.
class PacketRouter {
public:
    PacketRouter(const CaptureSurvey& survey, std::set<TcpEnd> servers, const TrafficChoice& choice,
                 const TrafficSink& sink)
        : m_survey(survey), m_servers(std::move(servers)), m_sink(sink), m_givenLine(choice.line),
          m_givenByteTime(choice.line ? choice.line->wireTime(1) : 0us), m_byteTime(m_givenByteTime) {}

    void take(const PcapReader::Packet& packet) {
        const TimePoint time =
            m_survey.hasTimes() ? std::max(m_now, TimePoint(timeOfPacket(packet))) : m_now + untimedPacketStep;
        if (!(m_servers.empty() ? takeSerial(packet, time) : takeNetwork(packet, time)))
            ++m_foreignPackets;
        m_now = std::max(m_now, time);
        handOver(m_serial.takeExchanges());
        handOver(m_tcpPairing.takeExchanges(m_now));
    }

    void finish() {
        if (!m_directed.pieces.isEmpty())
            decodePieces(m_directed, {.line = m_givenLine, .hasTimes = m_survey.hasTimes()}, {m_sink.take});
        m_directed.pieces.clear();
        m_directed.stamps.clear();
        m_serial.finish(m_now);
        handOver(m_serial.takeExchanges());
        m_tcp.finish();
        handOver(m_tcpPairing.finish(m_now));
    }

    [[nodiscard]] qint64 foreignPackets() const { return m_foreignPackets; }
    [[nodiscard]] qint64 gaps() const { return m_tcp.gaps() + m_rtacGaps; }

private:
    void handOver(const QList<Exchange>& exchanges) const { std::ranges::for_each(exchanges, std::cref(m_sink.take)); }

    void interrupt() {
        if (m_now == TimePoint())
            return;
        finish();
        m_sink.take({Exchange::Kind::Interruption, {}, {}, m_now, m_now});
        m_serial = ExchangeDecoder(m_byteTime);
    }

    // These return false for what is not Modbus.

    bool takeNetwork(const PcapReader::Packet& packet, TimePoint time) {
        const auto segment = tcpSegmentOf(packet.linkType, packet.bytes);
        if (segment && (m_servers.contains(segment->to) || m_servers.contains(segment->from)))
            m_tcp.take(*segment, !m_servers.contains(segment->to), time);
        return segment && (m_survey.servers.has(segment->to) || m_survey.servers.has(segment->from));
    }

    bool takeSerial(const PcapReader::Packet& packet, TimePoint time) {
        const auto exported = packet.linkType == upperPduLink ? exportedPacketOf(packet.bytes) : std::nullopt;
        if (exported)
            takeExported(*exported, time);
        else if (isRtac(packet))
            takeRtac(rtacEventOf(packet), packet.bytes.sliced(rtacHeaderSize), time);
        else if (isBareFrame(packet))
            m_serial.hear(packet.bytes, time);
        return exported || isRtac(packet) || isBareFrame(packet);
    }

    void takeExported(const ExportedPacket& packet, TimePoint time) {
        if (packet.followsInterruption)
            interrupt();
        if (packet.lineName != m_lineName) {
            m_lineName = packet.lineName.toByteArray();
            const TrafficSource source = sourceNamed(m_lineName);
            m_isOfTcp = source.isModbusTcp;
            m_serial.setByteTime(m_byteTime = source.line ? source.line->wireTime(1) : m_givenByteTime);
        }
        const auto& frame = packet.tcpFrame;
        if (m_isOfTcp && !frame)
            m_tcpPairing.takeNoise(0, packet.bytes.toByteArray(), time);
        else if (m_isOfTcp)
            packet.isReply ? m_tcpPairing.takeReply(0, *frame, time) : m_tcpPairing.takeRequest(0, *frame, time);
        else if (packet.isNoise)
            m_serial.hearNoise(packet.bytes, time);
        else
            m_serial.hear(frame ? rtuFrame(frame->unitId, frame->pdu) : packet.bytes.toByteArray(), time);
    }

    void takeRtac(RtacEvent event, QByteArrayView bytes, TimePoint time) {
        if (event == RtacEvent::DataLost || event == RtacEvent::Overflow) {
            ++m_rtacGaps;
            interrupt();
        }
        if (bytes.isEmpty())
            return;
        const bool hasStartTime = event == RtacEvent::SendingStarts || event == RtacEvent::ReceivingStarts;
        m_now = time + (hasStartTime ? bytes.size() : 0) * m_byteTime;
        const bool isSpoilt = event >= RtacEvent::FramingError && event <= RtacEvent::Break;
        if (m_survey.hasRtacSent) {
            const auto number = static_cast<int>(m_directed.pieces.size());
            m_directed.pieces << LogPiece{
                bytes.toByteArray(), isSpoilt ? 2 : isSending(event) ? 0 : 1, number, number, -1, isSpoilt};
            m_directed.stamps << LogTimes::Stamp{.time = std::chrono::duration_cast<Micros>(m_now.time_since_epoch())};
        } else if (isSpoilt) {
            m_serial.hearNoise(bytes, m_now);
        } else {
            m_serial.hear(bytes, m_now);
        }
    }

    const CaptureSurvey& m_survey;
    std::set<TcpEnd> m_servers;
    const TrafficSink& m_sink;
    std::optional<LineSettings> m_givenLine;
    Micros m_givenByteTime;
    Micros m_byteTime;
    ExchangeDecoder m_serial{m_byteTime};
    TcpPairing m_tcpPairing;
    TcpDecoder m_tcp{m_tcpPairing};
    TimePoint m_now;
    qint64 m_foreignPackets = 0;
    qint64 m_rtacGaps = 0;
    /// Of the latest exported packet.
    QByteArray m_lineName;
    bool m_isOfTcp = false;
    /// RTAC packets since the last interruption, as a log would have them.
    LogPieces m_directed{.marks = {"tx", "rx", "spoilt"}, .isAllTraffic = true};
};

} // namespace

TrafficNotes decodeCapture(QIODevice& file, const TrafficChoice& choice, const TrafficSink& sink) {
    CaptureSurvey survey;
    const bool isCutShort =
        forEachPacket(file, sink, 0, [&](const PcapReader::Packet& packet) { survey.note(packet); });
    if (survey.servers.isEmpty() && survey.servers.hasRtuFrames())
        throw Error(Text::tr("This capture has RTU frames inside TCP, as a serial server passes them on. In Wireshark "
                             "choose Follow TCP Stream and Hex Dump, and paste that as a log."));
    if (survey.packets > 0 && survey.serialPackets == 0 && survey.servers.isEmpty())
        throw Error(Text::tr(
            "This capture has no Modbus TCP requests, and is not of a serial line. Ferrule opens serial captures "
            "of link type 250, its own, and bare RTU frames under a user link type."));
    if (survey.servers.isEmpty() && !choice.server.isEmpty())
        throw Error(Text::tr("Only a capture of Modbus TCP has servers to choose from."));
    TrafficNotes notes;
    TrafficSource source = survey.source();
    notes.givesLine = source.line.has_value();
    if (!source.line && !source.isModbusTcp) {
        source.line = choice.line;
        source.isFormatGuessed = choice.isFormatGuessed;
    }
    const std::set<TcpEnd> servers = survey.servers.choose(choice.server, notes);
    source.failedConnections = survey.servers.failedConnectionsTo(servers);
    PacketRouter router(survey, servers, choice, sink);
    sink.describe(source);
    forEachPacket(file, sink, 0.5, [&](const PcapReader::Packet& packet) { router.take(packet); });
    router.finish();

    if (isCutShort)
        notes.remarks << Text::tr("The capture is cut short or damaged. Only the part before that point was read.");
    if (router.gaps() > 0)
        notes.remarks << Text::tr("Gaps where the capture missed traffic: %1.").arg(router.gaps());
    if (router.foreignPackets() > 0)
        notes.remarks << Text::tr("Packets that are not Modbus, and were left out: %1.").arg(router.foreignPackets());
    if (const QStringList lines = survey.lines(); lines.size() > 1)
        notes.remarks
            << Text::tr("The capture has several line settings: %1. Each delay is calculated at its own baud rate.")
                   .arg(lines.join(", "));

    return notes;
}

} // namespace ferrule
