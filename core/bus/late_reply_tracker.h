#pragma once

#include "core/modbus/reply.h"

namespace ferrule {

/// Tracks reads that got no reply and may still get one. RTU has no transaction id and a gateway may mix its ids up, so
/// a late reply could be mistaken for the reply to any read with the same unit id, function and size.
class LateReplyTracker {
public:
    /// Late replies are guarded against for this long: a radio or a gateway can hold one back for seconds.
    static constexpr auto longestDelay = 11s;

    /// The replies that one read has got so far.
    struct Vote {
        QList<QByteArray> replies;
        /// How many of the replies could be late replies to other requests. It never decreases.
        int mistakable = 0;
        bool isOfClearingRead = false;
    };
    enum class Verdict : std::uint8_t { Stands, AskAgain, Ambiguous };

    /// After every request that reached the line.
    void noteEnd(const Request& request, const Reply& reply, TimePoint now);
    /// Takes the unit id and PDU of a reply that came after its request was given up.
    void noteLate(const Request& reply);
    /// Whether a late reply to another request could be mistaken for the reply to this request.
    [[nodiscard]] bool couldBeMistaken(const Request& request, TimePoint now) const;
    /// Adds a reply, or the lack of one, to the vote. A reply is accepted once it has come more often than late replies
    /// to other requests could explain.
    Verdict judge(const Request& request, const Reply& reply, Vote& vote, TimePoint now);

private:
    struct Outstanding {
        Request request;
        TimePoint since;
        TimePoint until;
        /// The outstanding reply may belong to any read of the same size, or hold data from before a write.
        bool mayBeForOtherRead = false;

        [[nodiscard]] bool fits(int unitId, QByteArrayView pdu) const {
            return request.unitId == unitId && endsRequest(checkReply(request, pdu));
        }
        [[nodiscard]] bool isOfSize(const Request& other) const;
        void extend(TimePoint now);
    };

    /// How many outstanding replies to other requests could be exactly this PDU.
    [[nodiscard]] int countMistakable(const Request& request, QByteArrayView pdu, TimePoint now) const;
    /// This request may have taken another request's late reply, so its own reply may still come.
    void noteMixUp(const Request& request, TimePoint now);

    QList<Outstanding> m_outstanding;
};

} // namespace ferrule
