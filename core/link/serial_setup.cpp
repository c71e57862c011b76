#include "core/link/serial_setup.h"

#include "core/link/port_errors.h"
#include "core/link/serial_ports.h"
#include "core/retry.h"
#include "core/windows/com_port.h"

#include <QFile>
#include <QScopeGuard>
#include <QTimer>

#ifdef Q_OS_LINUX
#include <fcntl.h>
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>
#endif

namespace ferrule {

namespace {

/// A USB adapter otherwise holds a reply back for up to 16 ms. Most drivers do not know the request, which is no fault.
void askForLowLatency([[maybe_unused]] const QSerialPort& port) {
#ifdef Q_OS_LINUX
    serial_struct serial{};
    if (ioctl(port.handle(), TIOCGSERIAL, &serial) == 0) {
        serial.flags |= ASYNC_LOW_LATENCY;
        ioctl(port.handle(), TIOCSSERIAL, &serial);
    }
#endif
}

/// Qt reports bytes that another reader has taken first, and on Windows an aborted read, as it does a port that is
/// gone.
Text causeOfFailedRead([[maybe_unused]] const QSerialPort& port, const QString& name) {
#if defined(Q_OS_LINUX)
    if (isatty(port.handle()) == 1)
        return Text::tr("Another program also reads from %1, and takes the replies. Close "
                        "it. On Linux it may be ModemManager or brltty.")
            .arg(name);
#elif defined(Q_OS_WIN)
    if (windows::isPortThere(port.handle()))
        return Text::tr("The driver of %1 aborted a read. Ferrule is reopening the port.").arg(name);
#endif
    return unplugged(name);
}

/// Qt 6.4 reports an adapter that is unplugged as soon as it reads. Later versions do not on Linux, until they write.
void watchForUnplugging([[maybe_unused]] QSerialPort& port) {
#if defined(Q_OS_LINUX) && QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    auto* timer = new QTimer(&port);
    timer->callOnTimeout(&port, [&port] {
        if (port.isOpen() && isatty(port.handle()) != 1)
            emit port.errorOccurred(QSerialPort::ResourceError);
    });
    QObject::connect(&port, &QIODevice::aboutToClose, timer, &QObject::deleteLater);
    timer->start(100ms);
#endif
}

void restoreRtsMode([[maybe_unused]] const QSerialPort& port, [[maybe_unused]] unsigned mode) {
#ifdef Q_OS_WIN
    windows::setRtsMode(port.handle(), mode);
#endif
}

} // namespace

Text openSerialPort(QSerialPort& port, const QString& name, const std::function<bool()>& open) {
    // Just after a close, Windows' drivers say "access denied", or error 31, for which Qt has no name.
    retryBriefly([&] {
        return open() || (port.error() != QSerialPort::PermissionError && port.error() != QSerialPort::UnknownError);
    });
    return port.isOpen() ? Text() : openFailure(name, port.error());
}

bool openWithoutEcho(QSerialPort& port) {
#ifdef Q_OS_LINUX
    const QString name = port.portName();
    const bool isPath = name.startsWith('/') || name.startsWith("./") || name.startsWith("../");
    const int terminal = open(QFile::encodeName(isPath ? name : "/dev/" + name).constData(),
                              O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    const auto release = qScopeGuard([terminal] {
        if (terminal >= 0)
            close(terminal);
    });
    if (termios settings{}; tcgetattr(terminal, &settings) == 0 && (settings.c_lflag & (ECHO | ECHONL)) != 0) {
        settings.c_lflag &= ~(ECHO | ECHONL);
        tcsetattr(terminal, TCSANOW, &settings);
    }
#endif
    return port.open(QIODevice::ReadOnly);
}

bool setLine(QSerialPort& port, const LineSettings& line, const FrameFormat& present) {
    // A refusal is no loss of the port.
    const QSignalBlocker quiet(port);
    if (!port.setBaudRate(line.baud))
        return false;
    // Unchecked, and not compared with Qt's own note: a pseudo-terminal refuses parity, and takes part of it.
    if (present.parity == Parity::Odd && line.format.parity == Parity::None)
        port.setParity(QSerialPort::EvenParity); // Qt would leave the flag for odd set.
    if (line.format.parity != present.parity)
        port.setParity(qtParity(line.format));
    if (line.format.stopBits != present.stopBits)
        port.setStopBits(qtStopBits(line.format));
    return true;
}

void markBadCharacters([[maybe_unused]] const QSerialPort& port) {
#ifdef Q_OS_LINUX
    if (termios settings{}; tcgetattr(port.handle(), &settings) == 0) {
        settings.c_iflag = (settings.c_iflag | INPCK) & ~(IGNPAR | PARMRK);
        tcsetattr(port.handle(), TCSANOW, &settings);
    }
#endif
}

QSerialPort::Parity qtParity(const FrameFormat& format) {
    if (format.parity == Parity::None)
        return QSerialPort::NoParity;
    return format.parity == Parity::Even ? QSerialPort::EvenParity : QSerialPort::OddParity;
}

QSerialPort::StopBits qtStopBits(const FrameFormat& format) {
    return format.stopBits == 2 ? QSerialPort::TwoStop : QSerialPort::OneStop;
}

bool reportsParityErrors([[maybe_unused]] const QString& portName) {
#ifdef Q_OS_LINUX
    return !isCh340(portName);
#else
    return false;
#endif
}

std::optional<unsigned> driversRtsMode([[maybe_unused]] const BusSettings& settings) {
#ifdef Q_OS_WIN
    // Asking opens and closes the port, after which a CH340 may refuse to open.
    if (!settings.rts && !isCh340(settings.port()))
        return windows::rtsModeOf(settings.port().toStdWString());
#endif
    return std::nullopt;
}

bool prepareSerialPort(QSerialPort& port, const BusSettings& settings, std::optional<unsigned> rtsMode) {
    askForLowLatency(port);
    watchForUnplugging(port);
    if (rtsMode)
        restoreRtsMode(port, *rtsMode);
    const bool dtrSet = !settings.dtr || port.setDataTerminalReady(*settings.dtr);
    const bool rtsSet = !settings.rts || port.setRequestToSend(*settings.rts);
    return dtrSet && rtsSet;
}

Text causeOfLoss(const QSerialPort& port, const QString& name, QSerialPort::SerialPortError error) {
    return error == QSerialPort::ReadError || error == QSerialPort::ResourceError ? causeOfFailedRead(port, name)
                                                                                  : unplugged(name);
}

void adoptSerialPort(Link& link, QSerialPort& port, const BusSettings& settings, std::optional<unsigned> rtsMode) {
    if (!prepareSerialPort(port, settings, rtsMode))
        emit link.noticed(Quirk::NoControlLines, Text::tr("This port cannot set DTR and RTS."));
    QObject::connect(&port, &QSerialPort::errorOccurred, &link,
                     [&link, &port, name = settings.port()](QSerialPort::SerialPortError error) {
                         if (error != QSerialPort::NoError)
                             emit link.lost(causeOfLoss(port, name, error));
                     });
}

} // namespace ferrule
