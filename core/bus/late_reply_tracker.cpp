#include "core/bus/late_reply_tracker.h"

namespace ferrule {

bool LateReplyTracker::Owed::isOfSize(const Request& other) const {
    return request.unit == other.unit && request.function() == other.function() &&
           expectedReplySize(request) == expectedReplySize(other);
}

/// Once only: a request that was simply lost must not cast doubt for ever.
void LateReplyTracker::Owed::extend(TimePoint now) {
    if (now < since + patience)
        until = now + patience;
}

void LateReplyTracker::noteEnd(const Request& request, const Reply& reply, TimePoint now) {
    m_owed.removeIf([now](const Owed& owed) { return owed.until <= now; });
    // Only a frame of full length was surely the reply.
    const bool isUnheard = reply.isUncertain() && reply.fault != Fault::BadChecksum && reply.fault != Fault::LongReply;
    if (reply.wasRepeated && request.onlyReads())
        m_owed << Owed{request, now, now + patience};
    bool mayBeAnothers = false;
    for (Owed& owed : m_owed) {
        if (owed.request.unit != request.unit)
            continue;
        mayBeAnothers = true;
        owed.mayBeForOtherRead = owed.mayBeForOtherRead || !request.onlyReads();
        if (owed.request == request && !isUnheard)
            owed.extend(now);
    }
    // A damaged reply has come, and will not come again; unless it was the one that another request was owed.
    if (request.onlyReads() && (isUnheard || (reply.isUncertain() && mayBeAnothers)))
        m_owed << Owed{request, now, now + patience};
}

void LateReplyTracker::noteLate(const Request& reply) {
    const auto fits = [&](const Owed& owed) { return owed.fits(reply.unit, reply.pdu); };
    const auto oldest = std::ranges::find_if(m_owed, fits);
    if (oldest == m_owed.end())
        return;
    const Owed paid = *oldest;
    // An exception has no size to tell which was meant.
    if (std::ranges::any_of(m_owed, [&](const Owed& owed) { return fits(owed) && !owed.isOfSize(paid.request); }))
        return;
    m_owed.removeAt(oldest - m_owed.begin());
    for (Owed& owed : m_owed) {
        if (!fits(owed))
            continue;
        owed.mayBeForOtherRead = owed.mayBeForOtherRead || paid.mayBeForOtherRead || owed.request != paid.request;
        owed.until = std::max(owed.until, paid.until);
    }
}

bool LateReplyTracker::isRivalled(const Request& request, TimePoint now) const {
    return std::ranges::any_of(m_owed, [&](const Owed& owed) {
        return owed.until > now && owed.isOfSize(request) && (owed.mayBeForOtherRead || owed.request != request);
    });
}

int LateReplyTracker::rivalsOf(const Request& request, QByteArrayView pdu, TimePoint now) const {
    return static_cast<int>(std::ranges::count_if(m_owed, [&](const Owed& owed) {
        return owed.until > now && owed.fits(request.unit, pdu) && (owed.mayBeForOtherRead || owed.request != request);
    }));
}

void LateReplyTracker::noteMixUp(const Request& request, TimePoint now) {
    for (Owed& owed : m_owed) {
        if (owed.isOfSize(request)) {
            owed.mayBeForOtherRead = true;
            owed.extend(now);
        }
    }
}

LateReplyTracker::Verdict LateReplyTracker::judge(const Request& request, const Reply& reply, Vote& vote,
                                                  TimePoint now) {
    // A value that changes may differ between two replies that are both its own.
    constexpr int spareReplies = 3;
    constexpr int mostReplies = 12;
    if (!reply.ok() && reply.fault != Fault::Exception) {
        if (!vote.replies.isEmpty())
            noteMixUp(request, now);
        return Verdict::Stands;
    }
    vote.rivals = std::max(vote.rivals, rivalsOf(request, reply.pdu, now));
    vote.replies << reply.pdu;
    const qsizetype alike = vote.replies.count(reply.pdu);
    if (alike < vote.replies.size())
        noteMixUp(request, now);
    // The reply that is outvoted may be the only one with a caught pulse.
    if (vote.isOfClearingRead && alike < vote.replies.size())
        return Verdict::Ambiguous;
    if (alike > vote.rivals)
        return Verdict::Stands;
    if (vote.replies.size() <= std::min(2 * vote.rivals + spareReplies, mostReplies))
        return Verdict::AskAgain;
    return Verdict::Ambiguous;
}

} // namespace ferrule
