#include "core/link/listening_link.h"

#include "core/link/baud_detector.h"
#include "core/link/endpoint.h"
#include "core/link/port_errors.h"
#include "core/link/serial_setup.h"
#include "core/link/socket_channel.h"
#include "core/listen/ascii_frames.h"
#include "core/listen/exchange_decoder.h"

#include <QSerialPort>
#include <QTimer>
#include <thread>

namespace ferrule {

namespace {

constexpr Millis listeningBeat = 20ms;
/// After this many bytes of noise without a frame, the master is taken to have changed its line settings.
constexpr qsizetype mostNoiseOnFoundLine = 1500;

/// Subclasses say where the bytes come from.
class ListeningLink : public Link {
public:
    explicit ListeningLink(BusSettings settings) : m_settings(std::move(settings)) {
        m_beat.callOnTimeout(this, [this] { onBeat(); });
    }

    void close() final {
        m_beat.stop();
        closeSource();
    }

    void send(const Request& /*request*/, const SendOptions& /*sending*/) final {
        emit finished(Reply::unsent(Fault::Withheld, listeningRefusal()));
    }

    QList<Exchange> lastExchanges() final {
        if (!m_decoder)
            return std::exchange(m_unreadable, {});
        m_decoder->finish(Clock::now());
        QList<Exchange> exchanges = std::exchange(m_decoder, std::nullopt)->takeExchanges();
        return exchanges << Exchange{Exchange::Kind::Interruption, {}, {}, Clock::now(), Clock::now()};
    }

protected:
    [[nodiscard]] const BusSettings& settings() const { return m_settings; }
    /// Changes the line settings, and drops the bytes received at the previous ones.
    virtual void tune(const LineSettings& /*line*/) {}

    virtual void closeSource() = 0;

    void begin() {
        m_beat.start(listeningBeat);
        emit opened();
        restart();
    }

    /// After bytes may have been missed.
    void restart() {
        emit heard(lastExchanges());
        m_noise = 0;
        tune(m_settings.listensAt.constFirst());
        if (m_settings.listensAt.size() == 1) {
            settleOn(m_settings.listensAt.constFirst());
            return;
        }
        m_detector.emplace(m_settings.listensAt, Clock::now());
        emit tuned(std::nullopt);
    }

    /// Waking for every millisecond's bytes costs more than decoding them. Delays are then measured more coarsely.
    void pauseIfFlooded() const {
        constexpr qsizetype bytesOfFlood = 150;
        if (m_bytesInLastBeat > bytesOfFlood)
            std::this_thread::sleep_for(3ms);
    }

    void hear(const QByteArray& bytes) {
        m_bytesInBeat += bytes.size();
        if (m_detector && !bytes.isEmpty())
            follow(m_detector->hear(bytes, Clock::now()));
        else if (m_decoder)
            m_decoder->hear(bytes, Clock::now());
    }

private:
    void settleOn(const LineSettings& line) {
        // Behind a server the baud rate is only what the user typed, and too low a rate would hide every delay.
        m_decoder.emplace(m_settings.controlsLineSettings() ? line.wireTime(1) : 0us);
        emit tuned(line);
    }

    void follow(BaudDetector::Step step) {
        if (step == BaudDetector::Step::Switch) {
            tune(m_detector->line());
            if (const QByteArray& bytes = m_detector->unreadable(); bytes.size() > mostStrayBytes)
                m_unreadable << Exchange{Exchange::Kind::Noise, {}, {.heardBytes = bytes}, Clock::now(), Clock::now()};
            if (!m_detector->hasFailedOnce())
                return;
            emit heard(std::exchange(m_unreadable, {}));
            emit noticed(Quirk::Unreadable,
                         Text::tr("Bytes are heard, but no Modbus RTU frames at any usual setting. Check whether A and "
                                  "B are swapped. If the baud rate is unusual, type it in."));
        } else if (step == BaudDetector::Step::Found) {
            const BaudDetector detector = *std::exchange(m_detector, std::nullopt);
            m_unreadable.clear();
            settleOn(detector.line());
            for (const auto& [bytes, time] : detector.pieces())
                m_decoder->hear(bytes, time);
        }
    }

    void onBeat() {
        m_bytesInLastBeat = std::exchange(m_bytesInBeat, 0);
        if (m_detector)
            follow(m_detector->wait(Clock::now()));
        if (!m_decoder)
            return;
        m_decoder->wait(Clock::now());
        const QList<Exchange> exchanges = m_decoder->takeExchanges();
        for (const Exchange& exchange : exchanges) {
            const QByteArray& bytes = exchange.reply.heardBytes;
            m_noise =
                exchange.kind == Exchange::Kind::Noise && asciiFramesIn(bytes).count == 0 ? m_noise + bytes.size() : 0;
        }
        if (!exchanges.isEmpty())
            emit heard(exchanges);
        if (m_noise > mostNoiseOnFoundLine && m_settings.listensAt.size() > 1)
            restart();
    }

    BusSettings m_settings;
    std::optional<BaudDetector> m_detector;
    std::optional<ExchangeDecoder> m_decoder;
    /// What wrong settings gave. It counts as noise only if no setting turns out right.
    QList<Exchange> m_unreadable;
    qsizetype m_noise = 0;
    qsizetype m_bytesInBeat = 0;
    qsizetype m_bytesInLastBeat = 0;
    QTimer m_beat;
};

class SerialListener : public ListeningLink {
public:
    using ListeningLink::ListeningLink;

    void open() override {
        const QString name = settings().endpoint.name;
        m_port.setPortName(name);
        if (const Text failure = openSerialPort(m_port, name, [this] { return openWithoutEcho(m_port); });
            !failure.isEmpty()) {
            emit lost(failure);
            return;
        }
        // The system raises RTS on opening, and some adapters drive the line while RTS is on.
        m_port.setRequestToSend(false);
        if (const LineSettings line = settings().listensAt.constFirst();
            !setLine(m_port, line, std::exchange(m_format, line.format))) {
            emit lost(Text::tr("%1 does not support %2.").arg(name, line.toString()));
            return;
        }
        adoptSerialPort(*this, m_port, {.endpoint = settings().endpoint, .dtr = settings().dtr});
        connect(&m_port, &QIODevice::readyRead, this, [this] {
            // A port that has refused a rate is still at the previous rate, so its bytes are ignored.
            const QByteArray bytes = m_port.readAll();
            if (m_isTuned)
                hear(bytes);
            pauseIfFlooded();
        });
        begin();
    }

private:
    void tune(const LineSettings& line) override {
        m_isTuned = setLine(m_port, line, m_format);
        m_format = m_isTuned ? line.format : m_format;
        markBadCharacters(m_port);
        m_port.clear(QSerialPort::Input);
    }

    void closeSource() override {
        m_port.disconnect(this);
        m_port.close();
    }

    QSerialPort m_port;
    FrameFormat m_format;
    bool m_isTuned = false;
};

class ServerListener : public ListeningLink {
public:
    explicit ServerListener(const BusSettings& settings) : ListeningLink(settings), m_channel(settings.endpoint) {
        connect(&m_channel, &SocketChannel::opened, this, [this] { begin(); });
        connect(&m_channel, &SocketChannel::awaitingPeer, this, &Link::awaitingPeer);
        connect(&m_channel, &SocketChannel::lost, this, &Link::lost);
        connect(&m_channel, &SocketChannel::interrupted, this, [this] { restart(); });
        connect(&m_channel, &SocketChannel::received, this, [this](const QByteArray& bytes) { hear(bytes); });
    }

    void open() override {
        if (settings().isModbusTcp())
            emit lost(unheardOnTcp());
        else
            m_channel.open();
    }

private:
    void closeSource() override { m_channel.close(); }

    SocketChannel m_channel;
};

class InProcessListener : public ListeningLink {
public:
    using ListeningLink::ListeningLink;

    void open() override { begin(); }

private:
    void tune(const LineSettings& line) override {
        // The old device may be emitting a signal, so it is deleted later.
        closeSource();
        m_device = settings().makeDevice(line).release();
        m_device->setParent(this);
        connect(m_device, &QIODevice::readyRead, this, [this] { hear(m_device->readAll()); });
        connect(m_device, &QIODevice::readChannelFinished, this, [this] { emit lost(unplugged(settings().port())); });
        if (!m_device->isOpen())
            emit lost(unplugged(settings().port()));
    }

    void closeSource() override {
        if (QIODevice* device = std::exchange(m_device, nullptr)) {
            device->disconnect(this);
            device->deleteLater();
        }
    }

    QIODevice* m_device = nullptr;
};

} // namespace

std::unique_ptr<Link> makeListeningLink(const BusSettings& settings) {
    if (settings.makeDevice)
        return std::make_unique<InProcessListener>(settings);
    if (settings.controlsLineSettings())
        return std::make_unique<SerialListener>(settings);
    return std::make_unique<ServerListener>(settings);
}

} // namespace ferrule
