#pragma once

#include "core/modbus/reply.h"

#include <QHash>

namespace ferrule {

/// Learns which modules miss a request that follows a reply too closely, and how long a rest each needs.
class RestLearner {
public:
    /// When a request to the unit may go, with at least this gap after the last reply.
    [[nodiscard]] TimePoint earliestFor(int unit, Millis gap) const;
    /// After every request that reached the line. `isRepeatable` is false for one that is given up at its first
    /// silence. Returns the rest that the unit has just been shown to need, if it has.
    std::optional<Millis> noteEnd(const Request& request, const Reply& reply, bool isRepeatable, TimePoint now);

private:
    /// After its own reply, or after another's.
    struct Need {
        Millis rest{};
        Clock::duration shortestThatWorked = Clock::duration::max();
    };
    struct Trial {
        Request request;
        bool isAfterOwn = false;
        Millis restBefore{};
    };
    struct Learned {
        std::array<Need, 2> needs;
        bool hasAnswered = false;
        /// A longer rest stays only if the request that was missed is then answered.
        std::optional<Trial> trial;
    };

    QHash<int, Learned> m_units;
    TimePoint m_lastReply;
    int m_lastReplier = -1;
};

} // namespace ferrule
