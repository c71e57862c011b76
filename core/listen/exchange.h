#pragma once

#include "core/modbus/reply.h"

namespace ferrule {

/// What was overheard of another master's request and of its reply.
struct Exchange {
    enum class Kind : std::uint8_t {
        /// `reply` says how it ended. It has a PDU only if that certainly answers the request.
        Asked,
        Broadcast,
        /// Listening ended before a reply was due.
        Unfinished,
        /// A reply that belongs to no request. `request` has its unit and its own PDU.
        Orphan,
        /// Bytes that are no frame.
        Noise,
        /// What crossed the line for a while is not known.
        Interruption,
    };

    Kind kind = Kind::Asked;
    Request request;
    /// Its round trip is the module's own time to answer. `heardBytes` has what came, if that is not its PDU.
    Reply reply;
    TimePoint askedAt;
    TimePoint endedAt;

    [[nodiscard]] bool hasRequest() const { return kind <= Kind::Unfinished; }
    [[nodiscard]] bool isGood() const { return kind == Kind::Asked && reply.ok(); }
    /// Nothing unless it has a request that reads or writes a table.
    [[nodiscard]] std::optional<Access> access() const { return hasRequest() ? accessOf(request) : std::nullopt; }
    /// What a good exchange has read or written.
    [[nodiscard]] Words words(const Access& touched) const {
        return request.onlyReads() ? reply.words(touched.span) : touched.written;
    }
    /// What may have been written, in a way that tells no value for certain: by a broadcast, by a request that went
    /// unheard, or by a function that Ferrule does not follow.
    [[nodiscard]] std::optional<Span> blindWrite() const;
};

/// Nothing unless the frame acknowledges function 15 or 16.
std::optional<Span> spanAcknowledgedBy(const Request& frame);

} // namespace ferrule
