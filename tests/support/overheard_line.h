#pragma once

#include "core/input/typed_input.h"
#include "core/listen/exchange_decoder.h"

namespace ferrule::testing {

/// A decoder at 9600 baud, with a clock that the test moves.
class OverheardLine {
public:
    static constexpr Micros byteTime = 1042us;

    /// A unit and a PDU in hex, with its checksum added.
    static QByteArray frame(const QString& hex) {
        const QByteArray bytes = parseHex(hex);
        return rtuFrame(byteAt(bytes, 0), bytes.mid(1));
    }

    OverheardLine& bytes(const QByteArray& heard, Micros after = 5ms) {
        now += after + heard.size() * byteTime;
        decoder.hear(heard, now);
        return *this;
    }
    OverheardLine& send(const QString& hex, Micros after = 5ms) { return bytes(frame(hex), after); }

    QList<Exchange> finish() {
        decoder.wait(now += 20s);
        decoder.finish(now);
        return decoder.takeExchanges();
    }

    TimePoint now{1h};
    ExchangeDecoder decoder{byteTime};
};

} // namespace ferrule::testing
