#pragma once

#include "core/modbus/frames.h"

namespace ferrule {

/// The ways in which some bytes start with a frame that reads or writes a table, or with an exception. There can be
/// two: a frame with a zero after it still has a good checksum.
struct FrameCandidates {
    /// The size of each reading that is whole and has a good checksum; otherwise 0.
    int request = 0;
    int reply = 0;
    /// More bytes could still make it one.
    bool mayBecomeRequest = false;
    bool mayBecomeReply = false;

    [[nodiscard]] bool isFrame() const { return request > 0 || reply > 0; }
    [[nodiscard]] bool mayBecomeFrame() const { return mayBecomeRequest || mayBecomeReply; }
};

FrameCandidates readingsOf(QByteArrayView bytes);
/// Whether such a frame starts anywhere in them.
bool holdsFrame(QByteArrayView bytes);

/// The frames of any function at the front of these bytes, with nothing but stray bytes between. Such a frame tells no
/// size, so noise passes for one now and then: believe them only if they reach to the end.
QList<QByteArrayView> framesOfAnyFunction(QByteArrayView bytes);

} // namespace ferrule
