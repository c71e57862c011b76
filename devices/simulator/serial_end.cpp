#include "devices/simulator/serial_end.h"

#include "core/link/serial_setup.h"
#include "core/modbus/frames.h"
#include "core/windows/com_port.h"

namespace ferrule {

namespace {

/// Longer than modules usually take, and shorter than masters usually wait.
constexpr Millis timeForRealModule = 150ms;
constexpr Millis timeBetweenOpenings = 250ms;
constexpr qsizetype mostBytesWithoutFrame = largestRtuFrame;

} // namespace

SerialEnd::SerialEnd(SimulatedLinePtr line, BusSettings settings, std::shared_ptr<LineGuard> guard)
    : m_line(std::move(line)), m_settings(std::move(settings)), m_guard(std::move(guard)), m_finder(m_settings.line),
      m_end(
          m_line, Framing::Rtu,
          [this] {
              return LineEnd::View{m_settings.line, LineEnd::serverView(m_settings.line).hears, true};
          },
          [this](const QByteArray& bytes) { send(bytes); }) {
    for (QTimer* timer : {&m_firstRequestTimer, &m_listenTimer, &m_reopenTimer})
        timer->setSingleShot(true);
    m_firstRequestTimer.callOnTimeout(this, &SerialEnd::answerFirstRequest);
    m_listenTimer.callOnTimeout(
        this, [this] { m_guard->change([](ServedLine& state) { state.phase = ServedLine::Phase::Answering; }); });
    m_reopenTimer.callOnTimeout(this, &SerialEnd::open);
    connect(&m_port, &QIODevice::readyRead, this, &SerialEnd::hear);
    open();
}

void SerialEnd::open() {
    const QString& name = m_settings.port();
    m_port.setPortName(name);
    // Qt opens with the format that it was last given, which a pseudo-terminal may refuse.
    setLine(m_port, {}, m_settings.line.format);
    const auto rtsMode = driversRtsMode(m_settings);
    if (const Text failure = openSerialPort(m_port, name, [this] { return m_port.open(QIODevice::ReadWrite); });
        !failure.isEmpty()) {
        lose(failure);
        return;
    }
    if (!setLine(m_port, m_settings.line, {})) {
        lose(Text::tr("%1 does not support %2.").arg(name, m_settings.line.toString()));
        return;
    }
    prepareSerialPort(m_port, m_settings, rtsMode);
    m_port.clear();
    connect(&m_port, &QSerialPort::errorOccurred, this, [this](QSerialPort::SerialPortError error) {
        if (error == QSerialPort::NoError || error == QSerialPort::TimeoutError)
            return;
        // Qt repeats the signal until the port is closed, which must not be done inside it.
        disconnect(&m_port, &QSerialPort::errorOccurred, this, nullptr);
        QMetaObject::invokeMethod(
            this, [this, cause = causeOfLoss(m_port, m_settings.port(), error)] { lose(cause); }, Qt::QueuedConnection);
    });
    // The adapter may be on another line by now.
    m_finder = RequestFinder(m_settings.line);
    m_freeAddresses.clear();
    m_guard->change([](ServedLine& state) {
        state.phase = ServedLine::Phase::Listening;
        state.cause = {};
    });
    m_listenTimer.start(m_settings.listenTime);
}

void SerialEnd::lose(const Text& cause) {
    withhold();
    m_listenTimer.stop();
    if (m_port.isOpen())
        m_port.close();
    m_guard->change([&](ServedLine& state) {
        state.phase = ServedLine::Phase::Lost;
        state.cause = cause;
    });
    m_reopenTimer.start(timeBetweenOpenings);
}

void SerialEnd::hear() {
    const TimePoint now = Clock::now();
    const QByteArray bytes = m_port.readAll();
    if (bytes.isEmpty())
        return;
    m_bytesSinceFrame += bytes.size();
    for (const RequestFinder::Found& found : m_finder.hear(bytes, now))
        take(found, now);
    if (m_finder.isLineBusy())
        withhold();
    m_guard->change([this](ServedLine& state) { state.isUnreadable = m_bytesSinceFrame > mostBytesWithoutFrame; });
}

void SerialEnd::take(const RequestFinder::Found& found, TimePoint now) {
    using Kind = RequestFinder::Found::Kind;
    const int address = found.frame.unitId;
    // The master has gone on, or another module has answered.
    withhold();
    if (found.kind == Kind::Noise) {
        // It may be what was left of a real module's reply, sent together with ours.
        m_freeAddresses.remove(m_askedAddress);
        m_firstRequest.reset();
        return;
    }
    m_bytesSinceFrame = 0;
    if (found.kind == Kind::Reply) {
        m_freeAddresses.remove(address);
        m_firstRequest.reset();
        m_guard->change([address](ServedLine& state) {
            if (!state.takenAddresses.contains(address))
                state.takenAddresses.insert(std::ranges::lower_bound(std::as_const(state.takenAddresses), address),
                                            address);
        });
    } else if (found.kind == Kind::RequestOrEcho && mayAnswer(address)) {
        send(rtuFrame(address, exceptionPdu(found.frame.function(), ExceptionCode::Busy)));
    } else {
        takeRequest(found.frame, now);
    }
}

void SerialEnd::takeRequest(const Request& request, TimePoint now) {
    // A master that has given up on its last request has waited long enough for a real module.
    if (const auto unanswered = std::exchange(m_firstRequest, std::nullopt))
        m_freeAddresses << unanswered->unitId;
    m_askedAddress = request.unitId;
    const bool isFree = request.unitId == 0 || m_freeAddresses.contains(request.unitId) ||
                        m_guard->state().consent == LineConsent::Everywhere;
    if (!isFree) {
        m_firstRequest = request;
        m_firstRequestTimer.start(timeForRealModule + std::chrono::ceil<Millis>(m_settings.line.silence()));
    } else if (mayAnswer(request.unitId)) {
        m_end.answer(request, now);
    }
}

void SerialEnd::answerFirstRequest() {
    const auto request = std::exchange(m_firstRequest, std::nullopt);
    if (!request)
        return;
    m_freeAddresses << request->unitId;
    if (mayAnswer(request->unitId))
        m_end.answer(*request, Clock::now());
}

bool SerialEnd::mayAnswer(int address) const {
    const ServedLine state = m_guard->state();
    return state.phase == ServedLine::Phase::Answering && !state.leavesAlone(address);
}

void SerialEnd::withhold() {
    m_end.cancel();
    m_firstRequestTimer.stop();
    ++m_interruptions;
}

void SerialEnd::send(const QByteArray& bytes) {
// The end of the silence was waited for without listening. This does not wait.
#ifdef Q_OS_WIN
    // There Qt can crash when a port that runs on events is also waited for.
    if (!m_port.isOpen() || windows::bytesWaiting(m_port.handle()) > mostStrayBytes)
        return;
#else
    const qint64 before = m_interruptions;
    m_port.waitForReadyRead(0);
    if (m_interruptions != before || !m_port.isOpen())
        return;
#endif
    m_finder.noteSent(bytes, Clock::now());
    m_port.write(bytes);
    m_port.flush();
}

} // namespace ferrule
