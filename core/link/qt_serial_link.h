#pragma once

#include "core/link/read_tap.h"
#include "core/link/rtu_link.h"

#include <QModbusRtuSerialClient>

namespace ferrule {

/// A serial port through QModbusRtuSerialClient. Its verdicts cannot be trusted bare, so the bytes that it reads are
/// judged again. On a line that it cannot follow, the framer takes over.
class QtSerialLink : public RtuLink {
public:
    using RtuLink::RtuLink;

    void open() override;
    void close() override;
    /// The client cuts or drops what it does not know.
    [[nodiscard]] bool carries(const Request& request) const override { return accessOf(request).has_value(); }

private:
    [[nodiscard]] bool isTransmitterFree() const override { return !m_clientIsBusy; }
    [[nodiscard]] Micros transmitterDelay() const override { return Micros(m_client.interFrameDelay()); }
    bool applyLine(const LineSettings& line) override;
    void transmit(const Request& request, Micros timeout) override;
    void concluded(const FoundReply& finding) override;

    QModbusRtuSerialClient m_client;
    ReadTap m_tap;
    bool m_clientIsBusy = false;
};

} // namespace ferrule
