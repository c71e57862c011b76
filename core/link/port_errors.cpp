#include "core/link/port_errors.h"

#include "core/files/full_disk.h"

#include <QFileInfo>

#include <cerrno>
#include <csignal>

namespace ferrule {

namespace {

#ifdef Q_OS_UNIX
/// Any program's lock on a port starts with its process number. Another program's file is only read.
bool isOfRunningProgram(const QString& lockPath) {
    QFile lock(lockPath);
    const int process = lock.open(QIODevice::ReadOnly) ? lock.readLine().trimmed().toInt() : 0;
    return process > 0 && (kill(process, 0) == 0 || errno == EPERM);
}
#endif

/// Qt calls a port in use whenever it cannot make its lock file. It takes the first of these folders that will do.
Text lockFileFailure([[maybe_unused]] const QString& portName) {
#ifdef Q_OS_UNIX
    const QString name = "/LCK.." + portName.mid(portName.startsWith("/dev/") ? 5 : 0).replace('/', '_');
    for (const char* path : {"/var/lock", "/etc/locks", "/var/spool/locks", "/var/spool/uucp", "/tmp"}) {
        const QFileInfo folder(path);
        if (isOfRunningProgram(folder.filePath() + name))
            break;
        if (!folder.isReadable() || !folder.isWritable())
            continue;
        const Text fullDisk = fullDiskCauseIn(folder.filePath());
        return fullDisk.isEmpty() ? Text()
                                  : Text::tr("The lock file of port %1 cannot be made in %2. %3")
                                        .arg(portName, folder.filePath(), fullDisk);
    }
#endif
    return {};
}

} // namespace

Text openFailure(const QString& portName, QSerialPort::SerialPortError error) {
    // Qt calls both "in use" and "not allowed" a permission error. Only a port that is a file can be the second.
    const QFileInfo file(portName.startsWith('/') || portName.startsWith('.') ? portName : "/dev/" + portName);
    if (error == QSerialPort::DeviceNotFoundError)
        return Text::tr("Port %1 does not exist. Plug the adapter in, or choose another port.").arg(portName);
#ifdef Q_OS_WIN
    if (error == QSerialPort::UnknownError)
        return Text::tr("The driver cannot open %1. Unplug the adapter and plug it in again. If this happens often, "
                        "install another version of the driver.")
            .arg(portName);
#endif
    if (error != QSerialPort::PermissionError)
        return Text::tr("%1 is not a serial port, or does not support this baud rate and format.").arg(portName);
    if (file.exists() && !(file.isReadable() && file.isWritable())) {
        const QString group = file.group() == "root" ? "dialout" : file.group();
        return Text::tr("No permission to use %1. Run “sudo usermod -aG %2 $USER”, then log out and in again.")
            .arg(portName, group);
    }
    if (Text failure = lockFileFailure(portName); !failure.isEmpty())
        return failure;
    return Text::tr("Port %1 is in use by another program. Close that program first.").arg(portName);
}

Text unplugged(const QString& portName) {
    return Text::tr("Port %1 was disconnected. Check the adapter and its cable.").arg(portName);
}

Text socketFailure(const Endpoint& endpoint, QAbstractSocket::SocketError error) {
    const QString place = (endpoint.host.contains(':') ? '[' + endpoint.host + ']' : endpoint.host) + ':' +
                          QString::number(endpoint.tcpPort);
    switch (error) {
    case QAbstractSocket::ConnectionRefusedError:
        return Text::tr("%1 refused the connection. Check the port number and the server's mode.").arg(place);
    case QAbstractSocket::RemoteHostClosedError:
        return Text::tr("%1 closed the connection.").arg(place);
    case QAbstractSocket::HostNotFoundError:
        return Text::tr("The host %1 was not found.").arg(endpoint.host);
    case QAbstractSocket::AddressInUseError:
        return Text::tr("Port %1 is in use by another program. Close that program first.").arg(place);
    case QAbstractSocket::SocketAccessError:
        return Text::tr("No permission to use %1. Choose a port above 1023.").arg(place);
    case QAbstractSocket::SocketAddressNotAvailableError:
        return Text::tr("%1 is not an address of this computer.").arg(endpoint.host);
    default:
        return Text::tr("%1 cannot be reached. Check the network and the address.").arg(place);
    }
}

Text unheardOnTcp() {
    return Text::tr("Ferrule cannot listen to another master on Modbus TCP. Use a serial port, or a serial server that "
                    "passes RTU frames through.");
}

} // namespace ferrule
