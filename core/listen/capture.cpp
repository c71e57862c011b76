#include "core/listen/capture.h"

#include "core/files/text_file.h"
#include "core/listen/frame_candidates.h"
#include "core/listen/pcap_reader.h"

#include <QDir>
#include <QScopeGuard>
#include <QtEndian>

namespace ferrule {

namespace {

/// Wireshark's exported PDUs: tags that say how to dissect a packet, and then the packet.
enum class PduTag : std::uint8_t {
    End = 0,
    Dissector = 12,
    PortType = 24,
    SourcePort = 25,
    DestinationPort = 26,
    OriginalNumber = 30,
    /// Text for the packet list.
    Summary = 36
};
constexpr int tcpPortType = 2;
constexpr int mastersPort = 1024;
constexpr QByteArrayView rtuDissector = "mbrtu";
constexpr QByteArrayView tcpDissector = "mbtcp";
constexpr QByteArrayView noDissector = "data";
constexpr QByteArrayView tcpLineName = "Modbus TCP";

QByteArray littleEndian(std::initializer_list<quint32> numbers) {
    QByteArray bytes(static_cast<qsizetype>(numbers.size() * sizeof(quint32)), Qt::Uninitialized);
    qToLittleEndian<quint32>(numbers.begin(), static_cast<qsizetype>(numbers.size()), bytes.data());
    return bytes;
}

QByteArray captureHeader() {
    constexpr quint32 version = 4 << 16 | 2;
    return littleEndian({pcapMagic, version, 0, 0, 0xFFFF, upperPduLink});
}

QByteArray pduTag(PduTag tag, QByteArray value) {
    value.append((4 - value.size() % 4) % 4, '\0');
    return wordBytes(static_cast<int>(tag)) + wordBytes(static_cast<int>(value.size())) + value;
}

QByteArray pduTag(PduTag tag, int number) {
    return pduTag(tag, wordBytes(0) + wordBytes(number));
}

/// The first packet after traffic was missed counts as the first of its own capture.
QByteArray interruptionTag() {
    return pduTag(PduTag::OriginalNumber, 1);
}

/// Wireshark tells an RTU frame's direction by its size, and decodes none that has the same both ways.
bool showsDirection(const QByteArray& frame) {
    const FrameCandidates readings = frameCandidatesOf(frame);
    const bool isOfCoils = static_cast<Function>(byteAt(frame, 1)) <= Function::ReadDiscreteInputs;
    if (readings.request == 0)
        return readings.reply > 0 && !(isOfCoils && frame.size() == 8);
    return !Request{0, frame.mid(1)}.isRepeatedByReply() && !(isOfCoils && byteAt(frame, 2) == 3);
}

QByteArray lineTag(const TrafficSource& source) {
    if (source.isModbusTcp)
        return pduTag(PduTag::Summary, tcpLineName.toByteArray());
    return source.line ? pduTag(PduTag::Summary, source.lineName().toLatin1()) : QByteArray();
}

} // namespace

CaptureWriter::CaptureWriter(const QString& path) : m_file(path) {
    if (!m_file.isOpen())
        throw saveFailure(m_file);
    if (m_file.size() == 0) {
        m_waiting = captureHeader();
        flush();
        return;
    }
    if (m_file.peek(captureHeader().size()) != captureHeader())
        throw Error(Text::tr("%1 exists and is not a Ferrule capture. Choose another name.")
                        .arg(QDir::toNativeSeparators(path)));
    // A program that was killed may have left half a packet.
    PcapReader earlier(m_file);
    while (earlier.next()) {
    }
    if (m_file.size() - earlier.position() > 0xFFFF)
        throw Error(Text::tr("%1 is damaged, and cannot be continued.").arg(QDir::toNativeSeparators(path)));
    if (!m_file.resize(earlier.position()) || !m_file.seek(earlier.position()))
        throw saveFailure(m_file);
    noteInterruption();
}

void CaptureWriter::add(Content content, const QByteArray& bytes, Micros time, const TrafficSource& source) {
    QByteArray packet;
    if (content == Content::Noise) {
        packet = pduTag(PduTag::Dissector, noDissector.toByteArray()) + pduTag(PduTag::End, QByteArray()) + bytes;
    } else {
        const bool isRtu = !source.isModbusTcp && showsDirection(bytes);
        const bool isReply = content == Content::Reply;
        m_transaction += source.isModbusTcp && !isReply ? 1 : 0;
        packet =
            pduTag(PduTag::Dissector, (isRtu ? rtuDissector : tcpDissector).toByteArray()) +
            pduTag(PduTag::PortType, tcpPortType) + pduTag(PduTag::SourcePort, isReply ? modbusTcpPort : mastersPort) +
            pduTag(PduTag::DestinationPort, isReply ? mastersPort : modbusTcpPort) + pduTag(PduTag::End, QByteArray()) +
            (isRtu ? bytes : TcpFrame{m_transaction, byteAt(bytes, 0), rtuPdu(bytes).toByteArray()}.bytes());
    }
    // On every packet, so that a part cut out with Wireshark has it too.
    packet.prepend(lineTag(source));
    if (std::exchange(m_isInterrupted, false))
        packet.prepend(interruptionTag());
    const auto size = static_cast<quint32>(packet.size());
    m_waiting +=
        littleEndian({static_cast<quint32>(time / 1s), static_cast<quint32>((time % 1s).count()), size, size}) + packet;
}

void CaptureWriter::flush() {
    const qint64 end = m_file.pos();
    if (const QByteArray bytes = std::exchange(m_waiting, {}); m_file.write(bytes) != bytes.size()) {
        const auto cutBack = qScopeGuard([&] { m_file.resize(end); });
        throw saveFailure(m_file);
    }
}

std::optional<ExportedPacket> exportedPacketOf(QByteArrayView packet) {
    ExportedPacket exported;
    QByteArrayView dissector;
    for (bool isEnd = false; !isEnd;) {
        if (packet.size() < 4 || packet.size() < 4 + wordAt(packet, 2))
            return std::nullopt;
        const auto is = [tag = wordAt(packet, 0)](PduTag known) { return tag == static_cast<int>(known); };
        const QByteArrayView value = packet.sliced(4, wordAt(packet, 2));
        const QByteArrayView text = value.first(std::ranges::find(value, '\0') - value.begin());
        isEnd = is(PduTag::End);
        if (is(PduTag::Dissector))
            dissector = text;
        else if (is(PduTag::Summary))
            exported.lineName = text;
        else if (is(PduTag::SourcePort))
            exported.isReply = value.size() == 4 && wordAt(value, 2) == modbusTcpPort;
        else if (is(PduTag::OriginalNumber))
            exported.followsInterruption = packet.startsWith(interruptionTag());
        packet = packet.sliced(4 + value.size());
    }
    exported.bytes = packet;
    exported.isNoise = dissector == noDissector;
    if (dissector == rtuDissector || exported.isNoise)
        return exported;
    QByteArray stream = packet.toByteArray();
    exported.tcpFrame = dissector == tcpDissector ? takeTcpFrame(stream) : std::nullopt;
    return exported.tcpFrame ? std::optional(exported) : std::nullopt;
}

TrafficSource sourceNamed(QByteArrayView lineName) {
    TrafficSource source{.isModbusTcp = lineName == tcpLineName};
    const QString name = QString::fromLatin1(lineName);
    try {
        source.isFormatGuessed = !name.isEmpty() && !source.isModbusTcp && !name.contains(' ');
        if (!name.isEmpty() && !source.isModbusTcp) {
            const FrameFormat format =
                source.isFormatGuessed ? FrameFormat() : FrameFormat::parse(name.section(' ', 1));
            source.line = {parseBaudRate(name.section(' ', 0, 0)), format};
        }
    } catch (const Error&) {
        // Other programs put other words there.
    }
    return source;
}

} // namespace ferrule
