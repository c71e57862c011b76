#pragma once

#include "core/line/line_settings.h"
#include "core/link/link.h"

#include <QDateTime>

namespace ferrule {

/// Stands for all unit ids. No module has this address.
constexpr int everyUnitId = -1;

struct BusStatus {
    enum class State : std::uint8_t {
        Closed,
        Opening,
        /// Listening for a serial server to dial in.
        AwaitingPeer,
        Open,
        /// Was open, and is being reopened.
        Offline,
    };

    State state = State::Closed;
    /// Why it is offline, or why it did not open.
    Text cause;
    /// Counts how often the link has opened. A request made during one opening is never sent during another.
    int opening = 0;
    /// Listen-only mode: nothing is sent.
    bool onlyListens = false;
    /// The line settings that are listened at. Unset while they are being detected.
    std::optional<LineSettings> heardLine;
    /// The port reports no parity errors, so frames have passed in that format, but may be in another.
    bool isFormatGuessed = false;

    [[nodiscard]] bool isOpen() const { return state == State::Open; }
    [[nodiscard]] bool canAsk() const { return isOpen() && !onlyListens; }
    [[nodiscard]] bool isListening() const { return isOpen() && onlyListens; }
    [[nodiscard]] bool isClosed() const { return state == State::Closed; }
    /// `stored`, corrected by what listening has found for certain.
    [[nodiscard]] LineSettings knownLine(const LineSettings& stored) const {
        return !heardLine ? stored : isFormatGuessed ? LineSettings{heardLine->baud, stored.format} : *heardLine;
    }
    /// "Listening at 9600 8N1." Empty while the line is being detected.
    [[nodiscard]] Text heardLineInWords() const {
        if (!heardLine)
            return {};
        return isFormatGuessed
                   ? Text::tr("Listening at %1 baud. This port cannot tell the parity, so look that up in the master.")
                         .arg(heardLine->baud)
                   : Text::tr("Listening at %1.").arg(heardLine->toString());
    }
    [[nodiscard]] Text whyNotOpen() const {
        if (!cause.isEmpty())
            return cause;
        return state == State::AwaitingPeer ? Text::tr("No serial server has connected yet.")
                                            : Text::tr("The port is not open.");
    }
};

enum class Priority : std::uint8_t {
    /// Goes next.
    User,
    /// Takes turns with polling.
    Background,
};

/// What the model says about a read. Only a read that has hints is ever widened or split.
struct ReadHints {
    /// Longer reads that contain this one. One is sent in its place if a late reply could be mistaken for its own.
    QList<Span> wider;
    /// Reading clears the registers.
    bool clears = false;
    /// The addresses, ascending, before which the read may be split for a device that does not take it whole.
    QList<int> cuts;
};
/// Called on the bus's thread.
using ReadHinter = std::function<ReadHints(const Span&)>;

struct RequestOptions {
    Priority priority = Priority::User;
    /// Unset: as in the bus's settings.
    std::optional<Millis> timeout;
    std::optional<int> retries;
    /// Send only while BusStatus::opening still has this value.
    std::optional<int> opening;
    /// An exception or no reply is an expected result, and is not counted as an error.
    bool isProbe = false;
    /// The request is dropped if it would have to wait for the line longer than this.
    std::optional<Millis> queueTimeout;
    /// Unset: the settings stored for the unit id, or else the bus's.
    std::optional<LineSettings> line;
    /// The request only asks whether a device is there, so a late reply to another request will do.
    bool takesAnyReply = false;
    ReadHinter hints;
};

/// Reads that are repeated. A cycle starts only when the one before has ended.
struct Poll {
    int unitId = 1;
    QList<Span> reads;
    Millis interval{};
    /// With no retries, a failure shows at once and the next cycle is the next try.
    int retries = 0;
    /// All such polls together get under 5 % of the line's time, however short their intervals.
    bool isOccasional = false;
    std::optional<LineSettings> line;
    ReadHinter hints;
};

/// A request that got no answer.
struct Silence {
    Request request;
    bool isPoll = false;
    /// How many requests to this unit id have gone unanswered since its last reply.
    int inARow = 1;
    LineSettings line;
};

struct PollResult {
    int id = 0;
    int unitId = 0;

    QList<Span> reads;
    /// One for each read.
    QList<Reply> replies;
    /// When the last reply came.
    TimePoint time;
    /// Shared by a poll's results: its use count tells the scheduler how many have not been handled yet.
    std::shared_ptr<int> unreadCounter;
    /// The line settings of the poll. If they have changed since, the result may be from a different module.
    std::optional<LineSettings> line;
};

} // namespace ferrule
