#pragma once

#include "core/link/line_settings.h"

#include <QHash>

namespace ferrule {

/// The slowest module that a scan finds takes this long to answer.
constexpr Millis slowestModule = 150ms;

/// An adapter is deaf while it sends, so a slow module's reply can vanish under a later probe. This knows at which
/// delays that has happened to each address, and times the next round so that it does not happen at the same ones.
class BlindSpots {
public:
    explicit BlindSpots(const LineSettings& line = {});

    /// The first moment from `earliest` on at which a probe hides nothing that has been hidden before.
    [[nodiscard]] TimePoint nextSend(TimePoint earliest) const;
    /// The time from one probe to the next, no less than `shortest`, at which the round ends soonest. Hurrying
    /// each probe would leave the later ones no room.
    [[nodiscard]] Micros bestPace(const QList<int>& addresses, Micros shortest) const;
    void noteSent(int address, TimePoint time);
    /// When the last reply would have ended that no round has listened for yet.
    [[nodiscard]] TimePoint quietAt() const;
    void endRound();
    /// Whether every round so far has hidden one and the same delay.
    [[nodiscard]] bool isHidden(int address) const { return !m_hidden.value(address).isEmpty(); }

private:
    struct Sent {
        int address = 0;
        TimePoint time;
    };

    /// From a probe's start to the latest start of its reply.
    Micros m_horizon;
    Micros m_replyTime;
    /// Two later probes this close, each counted from its own round's probe, can hide the same reply.
    Micros m_width;
    QList<Sent> m_round;
    /// By address: how long after its probe those began that may have hidden its reply in every round.
    QHash<int, QList<Clock::duration>> m_hidden;
};

} // namespace ferrule
