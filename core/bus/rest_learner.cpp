#include "core/bus/rest_learner.h"

namespace ferrule {

namespace {

constexpr std::array<Millis, 3> restsToTry{15ms, 40ms, 110ms};

} // namespace

TimePoint RestLearner::earliestFor(int unit, Millis gap) const {
    return m_lastReply + std::max(gap, m_units.value(unit).needs.at(unit == m_lastReplier ? 1 : 0).rest);
}

std::optional<Millis> RestLearner::noteEnd(const Request& request, const Reply& reply, bool isRepeatable,
                                           TimePoint now) {
    const Clock::duration rested = now - reply.roundTrip - m_lastReply;
    const bool isAfterOwn = request.unit == m_lastReplier;
    Learned& unit = m_units[request.unit];
    Need& need = unit.needs.at(isAfterOwn ? 1 : 0);
    const std::optional<Trial> trial =
        unit.trial && unit.trial->request == request ? std::exchange(unit.trial, std::nullopt) : std::nullopt;
    if (reply.answered()) {
        m_lastReply = now;
        m_lastReplier = request.unit;
        unit.hasAnswered = true;
        need.shortestThatWorked = std::min(need.shortestThatWorked, rested);
        return trial ? std::optional(unit.needs.at(trial->isAfterOwn ? 1 : 0).rest) : std::nullopt;
    }
    if (!reply.isSilence())
        return std::nullopt;
    const auto* const longer = std::ranges::find_if(restsToTry, [&](Millis rest) { return rest > rested + 2ms; });
    // One that has answered after as short a rest has simply lost a frame.
    const bool mayNeedMore = longer != restsToTry.end() && need.shortestThatWorked > rested + 3ms;
    if (mayNeedMore && isRepeatable && unit.hasAnswered) {
        unit.trial = Trial{request, isAfterOwn, trial ? trial->restBefore : need.rest};
        need.rest = *longer;
    } else if (trial) {
        unit.needs.at(trial->isAfterOwn ? 1 : 0).rest = trial->restBefore;
    }
    return std::nullopt;
}

} // namespace ferrule
