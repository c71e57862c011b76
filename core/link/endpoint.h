#pragma once

#include <QString>

#include <cstdint>

namespace ferrule {

/// Windows takes "com10" and "COM10:" for COM10, and Qt opens only that. Any other name stays as it is.
QString windowsPortName(const QString& typed);
/// The one name of a port, however it was typed.
QString usualPortName(const QString& typed);

/// What a PORT names: a serial port or a place on the network.
struct Endpoint {
    enum class Kind : std::uint8_t { Serial, RtuOverTcp, ModbusTcp, DialIn, ModbusTcpDialIn };

    Kind kind = Kind::Serial;
    /// The serial port's name or path, or the host.
    QString name;
    quint16 tcpPort = 0;

    /// Takes COM12, a path, rtu+tcp://HOST:PORT, tcp://HOST[:PORT], rtu+listen://HOST:PORT and tcp+listen://HOST:PORT.
    /// Throws for the rest.
    static Endpoint parse(const QString& typed);

    [[nodiscard]] bool dialsIn() const { return kind == Kind::DialIn || kind == Kind::ModbusTcpDialIn; }
    [[nodiscard]] bool isModbusTcp() const { return kind == Kind::ModbusTcp || kind == Kind::ModbusTcpDialIn; }
};

} // namespace ferrule
