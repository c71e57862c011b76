#include "core/listen/log_decoding.h"

#include "core/error.h"
#include "core/listen/ascii_frames.h"
#include "core/listen/frame_candidates.h"
#include "core/listen/log_order.h"
#include "core/listen/log_senders.h"
#include "core/listen/pairing.h"
#include "core/listen/tcp_stream.h"

#include <QRegularExpression>
#include <QSet>

namespace ferrule {

namespace {

// The made-up times of a log that has none. Pairing takes the first for a master's time-out, the second for a reply.
constexpr auto untimedRequestStep = 100ms;
constexpr auto untimedReplyStep = 10ms;
/// An exception is the shortest reply.
constexpr qsizetype shortestRtuReply = rtuOverhead + 2;

/// Tells garbled frames from the other numbers in a log.
class LeftoverJudge {
public:
    LeftoverJudge(const LogPieces& log, const QList<LogItem>& items) : m_log(log), m_items(items) {
        for (const LogItem& item : items) {
            const int mark = log.pieces.at(item.lastPiece).mark;
            ++(item.isFrame() ? m_frames[mark] : m_leftovers[{mark, item.bytes.size()}]);
            if (item.isFrame()) {
                m_frameMarksByLine.insert(log.pieces.at(item.lastPiece).line, mark);
                m_piecesWithFrames << item.firstPiece << item.lastPiece;
            }
        }
    }

    /// `asked` is the request just before it, if there is one.
    [[nodiscard]] bool isGarbledFrame(qsizetype index, Sender sender, const std::optional<Request>& asked) const {
        const QByteArray& bytes = m_items.at(index).bytes;
        const LogPiece& piece = m_log.pieces.at(m_items.at(index).lastPiece);
        if (m_log.isAllTraffic)
            return bytes.size() > mostStrayBytes;
        const qsizetype first = m_items.at(index).firstPiece;
        // Beside a good frame it is the same bytes in another form, or a network address.
        const LogPiece& start = m_log.pieces.at(first);
        const bool isBesideFrame = m_frameMarksByLine.contains(start.line) && !m_piecesWithFrames.contains(first) &&
                                   (sender != Sender::Module || m_frameMarksByLine.value(start.line) == start.mark);
        if (isBesideFrame || beginsNextFrame(index))
            return false;
        const bool isBeforeFrame = index + 1 < m_items.size() && m_items.at(index + 1).isFrame() &&
                                   m_log.pieces.at(m_items.at(index + 1).firstPiece).line == piece.line;
        const qint64 frames = m_frames.value(piece.mark);
        if (asked && sender != Sender::Master && !isBeforeFrame && resemblesReply(bytes, *asked, frames > 0))
            return true;
        // What stands by most frames is a counter, or a time in an unknown form.
        if (const qint64 alike = m_leftovers.value({piece.mark, bytes.size()});
            frames > 0 && alike > 1 && 2 * alike > frames)
            return false;
        if (sender == Sender::Module && m_items.at(index).standsAlone && !isBeforeFrame)
            return bytes.size() > mostStrayBytes && (asked || frames > 0);
        return frames > 0 && bytes.size() >= shortestRtuReply;
    }

private:
    /// Some programs print their whole buffer each time that it grows.
    [[nodiscard]] bool beginsNextFrame(qsizetype index) const {
        constexpr qsizetype mostPrints = 8;
        const auto end = m_items.begin() + std::min(index + mostPrints, m_items.size());
        const auto next = std::ranges::find_if(m_items.begin() + index, end, &LogItem::isFrame);
        return next != end && senderByShape(next->bytes) != Sender::Master &&
               next->bytes.contains(m_items.at(index).bytes);
    }

    static bool resemblesReply(QByteArrayView bytes, const Request& asked, bool isAmongFrames) {
        if (bytes.size() < 2)
            return false;
        const bool hasAddress = byteAt(bytes, 0) == asked.unitId;
        const bool hasFunction = (byteAt(bytes, 1) & ~exceptionFlag) == byteAt(asked.pdu, 0);
        const bool hasSize = bytes.size() == expectedReplySize(asked).value_or(-rtuOverhead) + rtuOverhead;
        return (hasAddress && hasFunction) || (hasSize && (isAmongFrames || hasAddress || hasFunction));
    }

    const LogPieces& m_log;
    const QList<LogItem>& m_items;
    /// By mark, and by mark and size.
    QHash<int, qint64> m_frames;
    QHash<std::pair<int, qsizetype>, qint64> m_leftovers;
    QHash<int, int> m_frameMarksByLine;
    QSet<qsizetype> m_piecesWithFrames;
};

/// Gives a log's frames to a Pairing, with all that the log tells of who sent them and when.
class LogPlayer {
public:
    LogPlayer(const TrafficSource& source, const TrafficSink& sink)
        : m_hasTimes(source.hasTimes), m_sink(sink),
          m_pairing(source.line && source.hasTimes ? source.line->wireTime(1) : 0us) {}

    /// The latest frame, if it was a request.
    [[nodiscard]] const std::optional<Request>& asked() const { return m_asked; }
    [[nodiscard]] qint64 unclearWrites() const { return m_unclearWrites; }

    void takeFrame(QByteArrayView bytes, Sender marked, Micros stamp) {
        const FrameCandidates found = frameCandidatesOf(bytes);
        // A stray zero after a reply can make it look like a request.
        if (found.reply > 0 && found.reply < bytes.size() && marked == Sender::Module)
            bytes = bytes.first(found.reply);
        const Request frame{byteAt(bytes, 0), rtuPdu(bytes).toByteArray()};
        const Sender sender = senderOf(bytes, frame, marked);
        const bool repeats = sender == Sender::Unknown && m_asked == frame && frame.isRepeatedByReply();
        if (repeats && !m_hasTimes) {
            // Either a retry or the acknowledgement.
            m_repeatedAt << m_now;
            m_asked.reset();
            return;
        }
        const bool mayReply = sender == Sender::Unknown && !repeats && found.request == 0 && m_asked &&
                              m_asked->unitId == frame.unitId && m_asked->pdu[0] == frame.pdu[0] && m_asked != frame;
        advance(stamp, sender == Sender::Module || mayReply);
        if (sender == Sender::Module)
            m_pairing.takeReply(frame, m_now);
        else if (mayReply)
            m_pairing.takeFrame(frame, m_now);
        else if (sender == Sender::Master || !m_hasTimes)
            m_pairing.takeKnownRequest(frame, m_now);
        else
            m_pairing.takeRequest(frame, m_now);
        m_asked = sender == Sender::Module || mayReply ? std::nullopt : std::optional(frame);
        handOver();
    }

    void takeNoise(QByteArrayView bytes, Micros stamp) {
        advance(stamp, true);
        m_pairing.takeNoise(bytes, m_now);
        m_asked.reset();
    }

    void finish() {
        m_pairing.finish(m_now);
        handOver();
    }

private:
    [[nodiscard]] Sender senderOf(QByteArrayView bytes, const Request& frame, Sender marked) const {
        const FrameCandidates found = frameCandidatesOf(bytes);
        if (const Sender shaped = senderByShape(bytes); shaped != Sender::Unknown)
            return shaped;
        if (marked != Sender::Unknown || found.reply == 0)
            return marked;
        // It reads both as a request and as a reply.
        if (found.reply != found.request && std::max(found.reply, found.request) == bytes.size() &&
            !m_pairing.awaits(bytes))
            return found.reply > found.request ? Sender::Module : Sender::Master;
        const bool isAwaited =
            found.reply == bytes.size() && m_pairing.awaits(bytes) && !m_pairing.knowsRequest(frame.unitId, frame.pdu);
        return isAwaited ? Sender::Module : Sender::Master;
    }

    void advance(Micros stamp, bool isReply) {
        m_now =
            m_hasTimes ? std::max(m_now, TimePoint(stamp)) : m_now + (isReply ? untimedReplyStep : untimedRequestStep);
        if (m_hasTimes)
            m_pairing.wait(m_now);
    }

    void handOver() {
        QList<Exchange> exchanges = m_pairing.takeExchanges();
        for (Exchange& exchange : exchanges) {
            const bool wasRepeated = exchange.hasRequest() && m_repeatedAt.removeOne(exchange.askedAt);
            if (wasRepeated && exchange.kind != Exchange::Kind::Broadcast && exchange.reply.pdu.isEmpty()) {
                exchange.kind = Exchange::Kind::Asked;
                exchange.reply.fault = Fault::Ambiguous;
                ++m_unclearWrites;
            }
            m_sink.take(exchange);
        }
    }

    bool m_hasTimes;
    const TrafficSink& m_sink;
    Pairing m_pairing;
    TimePoint m_now;
    std::optional<Request> m_asked;
    QList<TimePoint> m_repeatedAt;
    qint64 m_unclearWrites = 0;
};

/// For a log without RTU frames: hands over those of Modbus ASCII, which the findings then name, or throws.
TrafficNotes explainLogWithoutFrames(const QString& text, const LogPieces& log, const TrafficSink& sink) {
    static const QRegularExpression asciiFrame(":(?:[0-9A-Fa-f]{2}){3,255}");
    QList<QByteArray> candidates;
    for (const QRegularExpressionMatch& match : asciiFrame.globalMatch(text))
        candidates << match.captured().toLatin1() + "\r\n";
    for (const LogPiece& piece : log.pieces) {
        if (piece.bytes.startsWith(':'))
            candidates << piece.bytes;
    }
    const qsizetype tried = candidates.size();
    candidates.removeIf([](const QByteArray& bytes) { return asciiFramesIn(bytes).count == 0; });
    // Its checksum fits one in 256 by chance.
    if (4 * candidates.size() > tried) {
        sink.describe({.hasTimes = false});
        TimePoint time;
        for (const QByteArray& bytes : std::as_const(candidates)) {
            time += untimedRequestStep;
            sink.take({Exchange::Kind::Noise, {}, {.heardBytes = bytes}, time, time});
        }
        return {};
    }
    const auto hasSwappedChecksum = [](const LogPiece& piece) {
        QByteArray bytes = piece.bytes;
        std::reverse(bytes.end() - std::min<qsizetype>(bytes.size(), 2), bytes.end());
        return frameCandidatesOf(bytes).request == bytes.size();
    };
    if (std::ranges::any_of(log.pieces, hasSwappedChecksum))
        throw Error(Text::tr(
            "The two checksum bytes are swapped, so no module will answer. The sender must put the low byte first."));
    if (std::ranges::any_of(log.pieces, [](const LogPiece& piece) { return isWholeTcpFrame(piece.bytes); }))
        throw Error(Text::tr("This is a text log of Modbus TCP, which Ferrule cannot decode. Capture the traffic with "
                             "Wireshark, and open that file."));
    throw Error(Text::tr("No Modbus frame was found. Open a pcap or pcapng capture, or a log that has RTU frames in "
                         "hexadecimal with their checksums."));
}

/// Returns the number of writes that are not certain.
qint64 playItems(const LogPieces& log, const QList<LogItem>& items, const TrafficSource& source,
                 const TrafficSink& sink) {
    constexpr qsizetype itemsPerReport = 10'000;
    const QList<Sender> senders = sendersByMark(log, items);
    const LeftoverJudge judge(log, items);
    LogPlayer player(source, sink);
    for (qsizetype index = 0; index < items.size(); ++index) {
        const LogItem& item = items.at(index);
        const LogPiece& piece = log.pieces.at(item.lastPiece);
        const Micros stamp = log.stamps.value(std::max(piece.stamp, 0)).time;
        if (item.isFrame() && !piece.isSpoilt)
            player.takeFrame(item.bytes, senders.at(piece.mark), stamp);
        else if (judge.isGarbledFrame(index, senders.at(piece.mark), player.asked()))
            player.takeNoise(item.bytes, stamp);
        if (index % itemsPerReport == 0)
            sink.progress((1 + static_cast<double>(index) / static_cast<double>(items.size())) / 2);
    }
    player.finish();
    return player.unclearWrites();
}

} // namespace

void decodePieces(const LogPieces& pieces, const TrafficSource& source, const TrafficSink& sink) {
    QList<LogItem> items = itemsOfLog(pieces);
    dropCopies(pieces, items);
    playItems(pieces, items, source, sink);
}

TrafficNotes decodeLog(const QString& text, const TrafficChoice& choice, const TrafficSink& sink) {
    const LogPieces log = piecesOfLog(text, [&](double share) { sink.progress(share / 2); });
    QList<LogItem> items = itemsOfLog(log);
    if (std::ranges::none_of(std::as_const(items), &LogItem::isFrame))
        return explainLogWithoutFrames(text, log, sink);
    TrafficNotes notes;
    keepOneBus(log, items, choice.server, notes);
    putOldestFirst(log, items);
    dropCopies(log, items);
    const auto untimed = whyUntimed(log, items);
    const TrafficSource source{.line = choice.line, .hasTimes = !untimed, .isFormatGuessed = choice.isFormatGuessed};
    sink.describe(source);
    const qint64 unclearWrites = playItems(log, items, source, sink);
    if (untimed)
        notes.remarks << *untimed;
    else if (!log.hasDates)
        notes.remarks << Text::tr("The log has no clear date. Exports show a date in January 1970 in its place.");
    if (unclearWrites > 0)
        notes.remarks << Text::tr("The log has no times and no marks such as Tx and Rx, so a write's acknowledgement "
                                  "looks like a retry. Writes that cannot be confirmed: %1.")
                             .arg(unclearWrites);
    return notes;
}

} // namespace ferrule
