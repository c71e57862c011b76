#include "devices/operation/explore/prober.h"

#include "core/bus/late_reply_tracker.h"
#include "devices/module/presence.h"
#include "devices/operation/write_raw.h"

namespace ferrule {

namespace {

/// Silence also looks like this when the device has gone, so a known read is repeated now and then.
constexpr qsizetype silencesBetweenChecks = 24;
constexpr int missesOfLackingTable = 4;
/// A device that needs a gap still answers a request that happens to be late, so one read teaches the bus nothing.
constexpr int readsToLearnGap = 4;

} // namespace

Prober::Prober(Target device, const Job& job)
    : m_device(std::move(device)), m_job(job), m_fullTimeout(m_device.bus->settings().timeout),
      m_lastEntry(m_device.bus->log().lastNumber()) {
    m_device.options.isProbe = true;
    m_device.options.opening = m_device.options.opening.value_or(m_device.bus->status().opening);
}

/// Thousands of reads may go unanswered, so each waits little longer than the slowest answer so far.
Millis Prober::quickTimeout() const {
    const bool isFirstContact = !m_answered && m_requests < 4;
    const Millis quick = m_answered ? std::chrono::ceil<Millis>(m_slowestAnswer * 3 / 2) + 20ms : 50ms;
    return m_isSlow || isFirstContact ? m_fullTimeout : std::min(m_fullTimeout, quick);
}

void Prober::noteLateReply() {
    m_slowestAnswer = std::max<Micros>(m_slowestAnswer, quickTimeout());
    m_isSlow = m_isSlow || !m_answered;
    m_doubtful += std::exchange(m_ignored, {});
}

Prober::Outcome Prober::send(const Span& span, Millis timeout, int retries) {
    m_job.throwIfCancelled();
    RequestOptions options = m_device.options;
    options.timeout = timeout;
    options.retries = retries;
    options.takesAnyReply = true;
    ++m_requests;
    const RawResult result = readRaw(*m_device.bus, readRequest(m_device.address, span), options);
    const Reply& reply = result.reply;
    showsPresence(reply);
    for (const TrafficEntry& entry : m_device.bus->log().trafficAfter(m_lastEntry)) {
        m_lastEntry = entry.number;
        // Behind a gateway, any bytes that are not the reply are a late one.
        const bool isStray = m_device.bus->settings().isModbusTcp() &&
                             entry.direction != TrafficEntry::Direction::Sent && !entry.bytes.isEmpty() &&
                             (entry.direction == TrafficEntry::Direction::Overheard || !endsRequest(entry.reply.fault));
        if (isStray || entry.reply.otherUnitIds.contains(m_device.address))
            noteLateReply();
    }
    if (reply.isUncertain())
        m_lastSilence = Clock::now();
    if (!reply.ok() && reply.fault != Fault::Exception)
        return reply.isSilence() ? Outcome::Silence : Outcome::Unclear;
    const Micros onWire = m_device.line().wireTime(reply.sentBytes.size() + reply.heardBytes.size());
    m_slowestAnswer = std::max(m_slowestAnswer, reply.roundTrip - onWire);
    if (reply.exceptionCode() == static_cast<int>(ExceptionCode::IllegalFunction))
        return Outcome::NoFunction;
    return result.words ? Outcome::Served : Outcome::Refused;
}

Prober::Outcome Prober::outcomeOf(const Span& span) {
    const bool refuses = m_refusingTables.contains(span.table);
    Outcome outcome = send(span, refuses ? m_fullTimeout : quickTimeout(), 0);
    // After a silence, an answer may be the late one to an earlier read.
    if (outcome < Outcome::NoFunction && !m_ignored.isEmpty() && send(span, m_fullTimeout, 0) != outcome) {
        noteLateReply();
        outcome = Outcome::Unclear;
    }
    if (outcome == Outcome::Unclear || (outcome == Outcome::Silence && refuses))
        outcome = send(span, m_fullTimeout, 1);
    return outcome;
}

void Prober::noteAnswer(const Span& span, Outcome outcome) {
    for (int read = 0; !m_answered && read < readsToLearnGap; ++read)
        send(span, m_fullTimeout, 1);
    m_answered = span;
    m_hasIgnored = m_hasIgnored || !std::exchange(m_ignored, {}).isEmpty();
    if (outcome == Outcome::Served)
        m_servingTables.insert(span.table);
    // A longer read may be refused for its length, by a device that ignores missing addresses.
    else if (outcome == Outcome::Refused && span.count == 1)
        m_refusingTables.insert(span.table);
}

bool Prober::serves(const Span& span) {
    const Outcome outcome = outcomeOf(span);
    ++m_tries[span.table];
    if (outcome < Outcome::Silence) {
        noteAnswer(span, outcome);
        return outcome == Outcome::Served;
    }
    m_ignored << span;
    m_ignoringTables.insert(span.table);
    if (m_answered && (m_ignored.size() >= silencesBetweenChecks || m_refusingTables.contains(span.table)))
        requirePresent();
    return false;
}

void Prober::requirePresent() {
    if (!m_answered)
        throw Error(Text::sentences({Text::tr("Nothing answers at address %1.").arg(m_device.address),
                                     Text::tr("Scan the bus to check the device's address and baud rate. If they "
                                              "are right, try every register address.")}),
                    Error::Kind::Bus);
    if (send(*m_answered, m_fullTimeout, 3) >= Outcome::Silence)
        throw Error(Text::tr("The device at address %1 has stopped answering.").arg(m_device.address),
                    Error::Kind::Bus);
    m_hasIgnored = m_hasIgnored || !std::exchange(m_ignored, {}).isEmpty();
}

bool Prober::seemsToLack(Table table) const {
    // Some devices blame the function for a missing address. One that treats those in another way elsewhere does not.
    const auto ignoresMissing = [this](Table other) { return m_ignoringTables.contains(other); };
    const bool differsElsewhere =
        !m_refusingTables.empty() || (!ignoresMissing(table) && std::ranges::any_of(m_servingTables, ignoresMissing));
    const auto tries = m_tries.find(table);
    return differsElsewhere && !m_refusingTables.contains(table) && !m_servingTables.contains(table) &&
           tries != m_tries.end() && tries->second >= missesOfLackingTable;
}

bool Prober::lacks(Table table) const {
    return seemsToLack(table) && !m_ignoringTables.contains(table);
}

std::optional<Words> Prober::read(const Span& span) {
    const auto readOnce = [&] {
        m_job.throwIfCancelled();
        ++m_requests;
        return readRaw(*m_device.bus, readRequest(m_device.address, span), m_device.options);
    };
    RawResult result = readOnce();
    if (result.reply.fault == Fault::Ambiguous) {
        m_job.waitUntil(m_lastSilence + LateReplyTracker::longestDelay);
        result = readOnce();
    }
    if (!showsPresence(result.reply))
        requirePresent();
    return result.words;
}

Reply Prober::ask(const QByteArray& pdu) {
    m_job.throwIfCancelled();
    RequestOptions options = m_device.options;
    options.retries = 0;
    ++m_requests;
    return m_device.bus->transact({m_device.address, pdu}, options);
}

} // namespace ferrule
