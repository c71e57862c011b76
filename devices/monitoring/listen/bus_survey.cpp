#include "devices/monitoring/listen/bus_survey.h"

#include "core/modbus/frames.h"

namespace ferrule {

namespace {

constexpr size_t mostRequestsOfUnit = 200;
constexpr auto loadStretch = 100ms;
constexpr Clock::duration shortestLoadWindow = 10s;
constexpr auto cycleRenewal = 250ms;

} // namespace

const UnitSurvey* BusSurvey::unit(int address) const {
    const auto found = m_units.find(address);
    return found == m_units.end() ? nullptr : &found->second;
}

void BusSurvey::take(const Exchange& exchange) {
    const Reply& reply = exchange.reply;
    if (exchange.kind == Exchange::Kind::Interruption)
        return;
    countBytes(exchange);
    m_noiseBytes += hasValidChecksum(reply.heardBytes) ? 0 : reply.heardBytes.size();
    m_orphans += exchange.kind == Exchange::Kind::Orphan ? 1 : 0;
    const bool isUnclear =
        exchange.kind == Exchange::Kind::Asked && !endsRequest(reply.fault) && reply.fault != Fault::Timeout;
    const bool isOrphan = exchange.kind == Exchange::Kind::Orphan;
    m_disturbances += (!std::exchange(m_isDisturbed, isUnclear) && isOrphan) || isUnclear ? 1 : 0;
    if (exchange.kind != Exchange::Kind::Asked && exchange.kind != Exchange::Kind::Broadcast)
        return;
    ++m_exchanges;
    m_quietAt = exchange.endedAt + quietTime();
    if (exchange.kind == Exchange::Kind::Broadcast)
        return;
    UnitSurvey& unit = m_units[exchange.request.unit];
    noteRequest(unit, exchange);
    ++unit.asked;
    unit.lastAsked = exchange.askedAt;
    unit.silentInARow = reply.fault == Fault::Timeout ? unit.silentInARow + 1 : 0;
    if (endsRequest(reply.fault)) {
        ++unit.answered;
        unit.refused += reply.ok() ? 0 : 1;
        unit.totalDelay += reply.roundTrip;
        unit.worstDelay = std::max(unit.worstDelay, reply.roundTrip);
    } else {
        ++(reply.fault == Fault::Timeout ? unit.silent : unit.unclear);
    }
    if (m_cycle == 0s || m_last >= m_cycleDue)
        workOutCycle();
}

void BusSurvey::noteRequest(UnitSurvey& unit, const Exchange& exchange) {
    const std::pair key(exchange.request.function(), spanOf(exchange.request.pdu).value_or(Span{.count = 0}));
    if (unit.requests.size() >= mostRequestsOfUnit && !unit.requests.contains(key))
        unit.requests.erase(
            std::ranges::min_element(unit.requests, {}, [](const auto& entry) { return entry.second.latest.askedAt; }));
    RepeatedRequest& asked = unit.requests[key];
    asked.latest = exchange;
    if (exchange.isGood())
        asked.lastGood = exchange;
    if (std::exchange(m_failed, exchange.reply.answered() ? Request() : exchange.request) == exchange.request)
        return;
    asked.rhythm.note(exchange.askedAt);
    if (unit.asked > 0)
        asked.pausesBefore.add(exchange.askedAt - unit.lastAsked);
}

void BusSurvey::workOutCycle() {
    std::vector<std::pair<Clock::duration, Clock::duration>> cycles;
    for (const auto& [address, unit] : m_units) {
        for (const auto& [key, asked] : unit.requests) {
            if (const Intervals& intervals = asked.rhythm.intervals();
                intervals.longest() > 0s && asked.rhythm.overdueAt(m_cycle) > m_last)
                cycles.emplace_back(intervals.usual(), intervals.longest());
        }
    }
    std::ranges::sort(cycles);
    if (!cycles.empty())
        std::tie(m_cycle, m_longestCycle) = cycles[(cycles.size() - 1) / 2];
    m_cycleDue = m_last + cycleRenewal;
}

Clock::duration BusSurvey::longestPauseOf(const UnitSurvey& unit) const {
    Clock::duration longest{};
    for (const auto& [key, asked] : unit.requests) {
        if (asked.rhythm.overdueAt(m_cycle) > m_last)
            longest = std::max(longest, asked.pausesBefore.longest());
    }
    return longest;
}

void BusSurvey::countBytes(const Exchange& exchange) {
    const auto sizeOf = [](const QByteArray& pdu) { return pdu.isEmpty() ? 0 : pdu.size() + rtuOverhead; };
    m_first = m_first.value_or(exchange.askedAt);
    m_last = std::max(m_last, exchange.endedAt);
    if (m_bytes.empty() || m_last - m_bytes.back().first > loadStretch)
        m_bytes.emplace_back(m_last, 0);
    m_bytes.back().second += (exchange.hasRequest() ? sizeOf(exchange.request.pdu) : 0) + sizeOf(exchange.reply.pdu) +
                             exchange.reply.heardBytes.size();
    while (m_last - m_bytes.front().first > std::max(shortestLoadWindow, 3 * m_cycle))
        m_bytes.pop_front();
}

double BusSurvey::load(const LineSettings& line, TimePoint now) const {
    const TimePoint from = std::max(m_first.value_or(now), now - std::max(shortestLoadWindow, 3 * m_cycle));
    qint64 bytes = 0;
    for (const auto& [time, count] : m_bytes)
        bytes += time >= from ? count : 0;
    return now > from ? std::min(1.0, toSeconds(line.wireTime(bytes)) / toSeconds(now - from)) : 0;
}

} // namespace ferrule
