#include "core/bus/split_read.h"

namespace ferrule {

namespace {

/// Silence or an unusual exception is never blamed on the length of a read of this much data or less.
constexpr int bytesOfShortRead = 16;

bool mayRefuseLength(const Reply& reply) {
    return reply.exceptionCode() == static_cast<int>(ExceptionCode::IllegalAddress) ||
           reply.exceptionCode() == static_cast<int>(ExceptionCode::IllegalValue);
}

} // namespace

SplitRead::SplitRead(const Span& whole, ReadHinter hints, ReadLimits& limits)
    : m_whole(whole), m_hints(std::move(hints)), m_limits(limits), m_unread{whole},
      m_partSize(limits.largest.value_or(whole.count)), m_words(whole.count) {
    const auto isEdge = [&](int address) {
        return address == whole.address || address == whole.end() || cuts().contains(address);
    };
    const auto failing = std::ranges::find_if(std::as_const(limits.failing), [&](const Span& span) {
        return whole.contains(span) && isEdge(span.address) && isEdge(span.end());
    });
    if (failing != limits.failing.cend()) {
        const Span first = *failing;
        limits.failing.removeAll(first);
        m_failedBefore = first;
        m_unread = {first,
                    {whole.table, whole.address, first.address - whole.address},
                    {whole.table, first.end(), whole.end() - first.end()}};
    }
    m_part = startOf(m_unread.constFirst(), m_partSize);
}

const QList<int>& SplitRead::cuts() {
    if (!m_cuts)
        m_cuts = m_hints(m_whole).cuts;
    return *m_cuts;
}

Span SplitRead::startOf(const Span& span, int count) {
    if (span.count <= count)
        return span;
    Span start = span;
    for (const int cut : cuts()) {
        if (cut > span.address && cut < span.end() && (start == span || cut <= span.address + count))
            start.count = cut - span.address;
    }
    return start;
}

std::optional<int> SplitRead::retries() const {
    if (m_checksPresence)
        return 0;
    // One silence may be a lost frame, or a module that needs a gap.
    return m_hasAnswer && m_part.count > m_limits.served ? std::optional(1) : std::nullopt;
}

std::optional<Reply> SplitRead::take(const Reply& reply) {
    m_hasAnswer = m_hasAnswer || reply.answered();
    if (reply.ok())
        return takeWords(reply);
    if (shorten(reply))
        return std::nullopt;
    if (mayRefuseLength(reply) || m_isShortened || m_checksPresence || m_part == m_failedBefore) {
        m_limits.failing.removeAll(m_part);
        m_limits.failing << m_part;
    }
    // If it is refused again, another device with a lower limit may have taken the address.
    if (mayRefuseLength(reply) && m_part != m_failedBefore)
        m_limits.served = 0;
    return reply;
}

std::optional<Reply> SplitRead::takeWords(const Reply& reply) {
    m_limits.served = std::max(m_limits.served, m_part.count);
    m_checksPresence = false;
    if (m_part == m_whole)
        return reply;
    std::ranges::copy(reply.words(m_part), m_words.begin() + (m_part.address - m_whole.address));
    m_unread.first() = {m_part.table, m_part.end(), m_unread.constFirst().count - m_part.count};
    m_unread.removeIf([](const Span& span) { return span.count == 0; });
    if (!m_unread.isEmpty()) {
        m_part = startOf(m_unread.constFirst(), m_partSize);
        return std::nullopt;
    }
    if (m_isShortened)
        m_limits.largest = m_limits.served;
    Reply whole = reply;
    whole.pdu = reply.pdu.left(1) + packWords(m_whole.table, m_words);
    return whole;
}

/// Halves the part, between two values. Exceptions 2 and 3 may mean "too long". So may silence, but only once the
/// device has answered a single value, since it may as well be gone.
bool SplitRead::shorten(const Reply& reply) {
    const bool mayIgnoreLength =
        (reply.isSilence() || reply.fault == Fault::Exception) && dataBytes(m_part) > bytesOfShortRead;
    if (m_part.count <= m_limits.served || !(mayRefuseLength(reply) || mayIgnoreLength))
        return false;
    const int half = (m_part.count + 1) / 2;
    const Span shorter = startOf(m_part, m_hasAnswer ? half : 1);
    if (shorter == m_part)
        return false;
    m_part = shorter;
    m_checksPresence = !m_hasAnswer;
    if (m_hasAnswer) {
        m_partSize = half;
        m_isShortened = true;
    }
    return true;
}

} // namespace ferrule
