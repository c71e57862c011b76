#include "core/modbus/frames.h"

#include "core/modbus/reply.h"

#include <QModbusPdu>

namespace ferrule {

namespace {

/// Transaction, protocol and length: what comes before the bytes that the length counts.
constexpr int tcpPrefixSize = 6;

/// Modbus over Serial Line V1.02, section 6.2.2. Qt's qChecksum has another polynomial.
quint16 crc16(QByteArrayView bytes) {
    quint16 crc = 0xFFFF;
    for (const char byte : bytes) {
        crc ^= static_cast<quint8>(byte);
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc & 1) != 0 ? crc >> 1 ^ 0xA001 : crc >> 1;
    }
    return crc;
}

template <typename Pdu>
std::optional<int> frameSize(QByteArrayView bytes) {
    constexpr qsizetype headerBytes = 5;
    const Pdu pdu(static_cast<QModbusPdu::FunctionCode>(byteAt(bytes, 1)),
                  bytes.sliced(2, std::min(headerBytes, bytes.size() - 2)).toByteArray());
    const int dataSize = Pdu::calculateDataSize(pdu);
    return dataSize < 0 ? std::nullopt : std::optional(rtuOverhead + 1 + dataSize);
}

bool startsTableAccess(QByteArrayView bytes) {
    return bytes.size() >= 2 && accessesTable(static_cast<Function>(byteAt(bytes, 1)));
}

} // namespace

QByteArray rtuFrame(int unit, QByteArrayView pdu) {
    QByteArray frame(1, static_cast<char>(unit));
    frame.append(pdu);
    const quint16 crc = crc16(frame);
    return frame.append(static_cast<char>(crc)).append(static_cast<char>(crc >> 8));
}

bool hasValidChecksum(QByteArrayView frame) {
    return frame.size() > rtuOverhead && crc16(frame) == 0;
}

QByteArrayView rtuPdu(QByteArrayView frame) {
    return frame.sliced(1, frame.size() - rtuOverhead);
}

std::optional<int> requestFrameSize(QByteArrayView bytes) {
    return startsTableAccess(bytes) ? frameSize<QModbusRequest>(bytes) : std::nullopt;
}

std::optional<int> replyFrameSize(QByteArrayView bytes) {
    if (bytes.size() >= 2 && byteAt(bytes, 1) > exceptionFlag)
        return rtuOverhead + 2;
    return startsTableAccess(bytes) ? frameSize<QModbusResponse>(bytes) : std::nullopt;
}

QByteArray TcpFrame::bytes() const {
    return wordBytes(transaction) + wordBytes(0) + wordBytes(static_cast<int>(pdu.size()) + 1) +
           static_cast<char>(unit) + pdu;
}

std::optional<TcpFrame> takeTcpFrame(QByteArray& stream) {
    if (stream.size() < tcpPrefixSize || isBrokenTcpStream(stream) || stream.size() < tcpPrefixSize + wordAt(stream, 4))
        return std::nullopt;
    const int length = wordAt(stream, 4);
    TcpFrame frame{wordAt(stream, 0), byteAt(stream, tcpPrefixSize), stream.mid(tcpPrefixSize + 1, length - 1)};
    stream.remove(0, tcpPrefixSize + length);
    return frame;
}

bool isBrokenTcpStream(QByteArrayView stream) {
    return stream.size() >= tcpPrefixSize &&
           (wordAt(stream, 2) != 0 || wordAt(stream, 4) < 2 || wordAt(stream, 4) > largestPdu + 1);
}

void skipToTcpFrame(QByteArray& stream) {
    qsizetype start = 0;
    while (isBrokenTcpStream(QByteArrayView(stream).sliced(start)))
        ++start;
    stream.remove(0, start);
}

} // namespace ferrule
