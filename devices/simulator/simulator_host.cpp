#include "devices/simulator/simulator_host.h"

#include "core/error.h"
#include "core/link/port_errors.h"
#include "core/link/socket_channel.h"
#include "devices/simulator/pty_port.h"
#include "devices/simulator/serial_end.h"

#include <QNetworkProxy>
#include <QTcpServer>
#include <QTcpSocket>
#include <QUrl>

namespace ferrule {

namespace {

/// Serves the line over one socket, for as long as that is connected and the line plugged in.
class SocketEnd : public QObject {
public:
    SocketEnd(QTcpSocket* socket, const SimulatedLinePtr& line, Framing framing, std::optional<LineSettings> settings)
        : QObject(socket), m_end(
                               line, framing, [settings] { return LineEnd::serverView(settings); },
                               [socket](const QByteArray& bytes) { socket->write(bytes); }) {
        socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
        line->noteConnection();
        m_end.onHangUp([socket] { socket->disconnectFromHost(); });
        if (line->hasFault(LineFault::Greeting))
            socket->write("Welcome. Serial server ready.\r\n");
        connect(socket, &QIODevice::readyRead, this, [this, socket] { m_end.receive(socket->readAll()); });
        connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
        connect(line.get(), &SimulatedLine::pluggedChanged, socket, &QTcpSocket::abort, Qt::QueuedConnection);
    }

private:
    LineEnd m_end;
};

Framing framingOf(const Endpoint& endpoint) {
    return endpoint.isModbusTcp() ? Framing::ModbusTcp : Framing::Rtu;
}

quint16 listen(QObject* owner, const SimulatedLinePtr& line, const Endpoint& endpoint,
               std::optional<LineSettings> settings) {
    auto* server = new QTcpServer(owner);
    const QHostAddress address = listeningAddress(endpoint);
    server->setProxy(QNetworkProxy::NoProxy);
    if (address.isNull() || !server->listen(address, endpoint.tcpPort))
        throw Error(socketFailure(endpoint, server->serverError()), Error::Kind::Bus);
    const Framing framing = framingOf(endpoint);
    QObject::connect(server, &QTcpServer::newConnection, server, [server, line, framing, settings] {
        new SocketEnd(server->nextPendingConnection(), line, framing, settings);
    });
    QObject::connect(
        line.get(), &SimulatedLine::pluggedChanged, server,
        [server, address, port = server->serverPort()](bool plugged) {
            server->close();
            if (plugged)
                server->listen(address, port);
        },
        Qt::QueuedConnection);
    return server->serverPort();
}

void keepDialling(QObject* owner, const SimulatedLinePtr& line, const Endpoint& endpoint,
                  std::optional<LineSettings> settings) {
    auto* timer = new QTimer(owner);
    timer->callOnTimeout(timer, [timer, line, endpoint, settings] {
        if (!line->isPlugged() || timer->findChild<QTcpSocket*>() != nullptr)
            return;
        auto* socket = new QTcpSocket(timer);
        QObject::connect(socket, &QTcpSocket::errorOccurred, socket, &QObject::deleteLater);
        QObject::connect(socket, &QTcpSocket::connected, socket, [socket, line, endpoint, settings] {
            new SocketEnd(socket, line, framingOf(endpoint), settings);
        });
        socket->setProxy(QNetworkProxy::NoProxy);
        socket->connectToHost(endpoint.host, endpoint.tcpPort);
    });
    timer->start(100ms);
}

} // namespace

SimulatorHost::SimulatorHost(SimulatedLinePtr line) : m_line(std::move(line)) {
    m_ports->moveToThread(&m_thread);
    QObject::connect(&m_thread, &QThread::finished, m_ports, &QObject::deleteLater);
    m_thread.setObjectName("simulator");
    m_thread.start();
}

SimulatorHost::~SimulatorHost() {
    m_thread.quit();
    m_thread.wait();
}

QString SimulatorHost::servePty(const QString& link) {
    return runOnThread([&] {
        auto* port = new PtyPort(m_line, link);
        port->setParent(m_ports);
        return port->path();
    });
}

QString SimulatorHost::serveNetwork(const QString& port, std::optional<LineSettings> settings) {
    QUrl url(usualPortName(port));
    const bool anyPort = url.port() == 0;
    if (anyPort)
        url.setPort(1);
    Endpoint endpoint = Endpoint::parse(url.toString());
    if (endpoint.kind == Endpoint::Kind::Serial || (anyPort && endpoint.dialsIn()))
        throw Error(Text::tr("“%1” is not a network address.").arg(port));
    if (anyPort)
        endpoint.tcpPort = 0;
    return runOnThread([&] {
        if (endpoint.dialsIn())
            keepDialling(m_ports, m_line, endpoint, settings);
        else
            url.setPort(listen(m_ports, m_line, endpoint, settings));
        return url.toString();
    });
}

void SimulatorHost::serveSerial(const BusSettings& settings, const std::shared_ptr<LineGuard>& guard) {
    QMetaObject::invokeMethod(
        m_ports,
        [ports = m_ports, line = m_line, settings, guard] { (new SerialEnd(line, settings, guard))->setParent(ports); },
        Qt::QueuedConnection);
}

QString SimulatorHost::runOnThread(const std::function<QString()>& work) {
    QString result;
    std::optional<Error> failure;
    QMetaObject::invokeMethod(
        m_ports,
        [&] {
            try {
                result = work();
            } catch (const Error& error) {
                failure = error;
            }
        },
        Qt::BlockingQueuedConnection);
    if (failure)
        throw Error(*failure);
    return result;
}

} // namespace ferrule
