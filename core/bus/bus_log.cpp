#include "core/bus/bus_log.h"

namespace ferrule {

namespace {

constexpr qsizetype recentRequests = 50;

void count(Health& health, const Reply& reply, Fault fault) {
    if (reply.answered()) {
        ++health.replies;
        health.lastLatency = reply.roundTrip;
        health.worstLatency = std::max(health.worstLatency, reply.roundTrip);
        health.totalLatency += reply.roundTrip;
    }
    if (fault == Fault::Timeout || fault == Fault::GatewayTarget)
        ++health.timeouts;
    else if (fault == Fault::BadChecksum || fault == Fault::Garbage)
        ++health.checksumErrors;
    else if (fault != Fault::None)
        ++(endsRequest(fault) ? health.exceptions : health.otherErrors);
    if (health.recent.size() == recentRequests)
        health.recent.removeFirst();
    health.recent << fault;
}

} // namespace

void BusLog::record(const Request& request, const Reply& reply, bool isProbe) {
    if (!reply.sent)
        return;
    const QDateTime now = QDateTime::currentDateTimeUtc();
    const QDateTime sentAt = now.addMSecs(-std::chrono::duration_cast<Millis>(reply.roundTrip).count());
    const std::scoped_lock lock(m_mutex);
    append({.time = sentAt, .direction = TrafficEntry::Direction::Sent, .bytes = reply.sentBytes, .request = request});
    append({.time = now,
            .direction = TrafficEntry::Direction::Received,
            .bytes = reply.heardBytes,
            .request = request,
            .reply = reply});
    if (isProbe && !reply.answered())
        return;
    const Fault fault = isProbe ? Fault::None : reply.fault;
    count(m_health[request.unit], reply, fault);
    count(m_total, reply, fault);
}

void BusLog::recordOverheard(const QByteArray& bytes, const QList<int>& units) {
    const std::scoped_lock lock(m_mutex);
    append({.time = QDateTime::currentDateTimeUtc(),
            .direction = TrafficEntry::Direction::Overheard,
            .bytes = bytes,
            .reply = {.otherUnits = units}});
}

void BusLog::append(TrafficEntry entry) {
    entry.number = ++m_lastNumber;
    m_traffic.push_back(std::move(entry));
    if (m_traffic.size() > mostEntries)
        m_traffic.pop_front();
}

QList<TrafficEntry> BusLog::trafficAfter(qint64 number) const {
    const std::scoped_lock lock(m_mutex);
    const qint64 wanted = std::clamp<qint64>(m_lastNumber - number, 0, static_cast<qint64>(m_traffic.size()));
    return {m_traffic.end() - wanted, m_traffic.end()};
}

qint64 BusLog::lastNumber() const {
    const std::scoped_lock lock(m_mutex);
    return m_lastNumber;
}

Health BusLog::health(int unit) const {
    const std::scoped_lock lock(m_mutex);
    return m_health.value(unit);
}

Health BusLog::totalHealth() const {
    const std::scoped_lock lock(m_mutex);
    return m_total;
}

void BusLog::resetHealth() {
    const std::scoped_lock lock(m_mutex);
    m_health.clear();
    m_total = {};
}

} // namespace ferrule
