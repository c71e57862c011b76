#pragma once

#include "core/link/endpoint.h"
#include "core/text/text.h"

#include <QAbstractSocket>
#include <QSerialPort>

namespace ferrule {

/// Why a serial port did not open, and what to do about it.
Text openFailure(const QString& portName, QSerialPort::SerialPortError error);
Text unplugged(const QString& portName);
Text socketFailure(const Endpoint& endpoint, QAbstractSocket::SocketError error);

Text unheardOnTcp();

} // namespace ferrule
