#include "core/bus/rest_learner.h"

namespace ferrule {

namespace {

/// Far more than a lost frame can outweigh.
constexpr int mostCounted = 1000000;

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
    const std::optional<Miss> miss =
        unit.miss && unit.miss->request == request ? std::exchange(unit.miss, std::nullopt) : std::nullopt;
    const auto step =
        static_cast<std::size_t>(std::ranges::count_if(restsToTry, [&](Millis rest) { return rest <= rested + 2ms; }));
    if (reply.answered()) {
        m_lastReply = now;
        m_lastReplier = request.unit;
        unit.hasAnswered = true;
        for (std::size_t longer = step; longer < restsToTry.size(); ++longer)
            need.answered.at(longer) = std::min(need.answered.at(longer) + 1, mostCounted);
        if (!miss)
            return std::nullopt;
        Need& tried = unit.needs.at(miss->isAfterOwn ? 1 : 0);
        tried.missed.at(miss->step) = std::min(tried.missed.at(miss->step) + 1, mostCounted / 10);
        if (tried.rest <= m_longestShown)
            return std::nullopt;
        return m_longestShown = tried.rest;
    }
    if (!reply.isSilence())
        return std::nullopt;
    if (step < restsToTry.size() && isRepeatable && unit.hasAnswered) {
        unit.miss = Miss{request, isAfterOwn, step, miss ? miss->restBefore : need.rest};
        // One that mostly answers so soon has lost a frame. One answer proves little: the PC may have been held up.
        if (need.answered.at(step) <= 2 * need.missed.at(step))
            need.rest = restsToTry.at(step);
    } else if (miss) {
        unit.needs.at(miss->isAfterOwn ? 1 : 0).rest = miss->restBefore;
    }
    return std::nullopt;
}

} // namespace ferrule
