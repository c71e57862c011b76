#include "core/bus/connection.h"

#include "core/link/endpoint.h"
#include "core/link/framer_link.h"
#include "core/link/listening_link.h"
#include "core/link/qt_serial_link.h"
#include "core/link/serial_setup.h"
#include "core/link/tcp_link.h"

namespace ferrule {

namespace {

using State = BusStatus::State;

/// Soon enough that a replugged adapter is back at once, for the user.
constexpr Millis firstReopenDelay = 500ms;
/// For a server that we connect to: each attempt that brings no reply doubles the wait.
constexpr Millis longestReopenDelay = 4s;
constexpr auto longestOpening = 5s;
/// Past a request's own time-out: enough for the longest reply in the slowest pieces.
constexpr auto watchdogMargin = 15s;
constexpr auto otherMasterReminder = 10s;

std::unique_ptr<Link> makeLink(const BusSettings& settings, Echo echo) {
    if (settings.onlyListens())
        return makeListeningLink(settings);
    if (!settings.makeDevice) {
        if (settings.isModbusTcp())
            return std::make_unique<TcpLink>(settings);
        if (settings.controlsLineSettings() && !settings.usesFramer)
            return std::make_unique<QtSerialLink>(settings);
    }
    return makeFramerLink(settings, echo);
}

/// A format that the user has given is no guess.
bool guessesFormat(const BusSettings& settings) {
    const auto isOtherFormat = [&](const LineSettings& line) {
        return line.format != settings.listensAt.constFirst().format;
    };
    return std::ranges::any_of(settings.listensAt, isOtherFormat) &&
           (settings.makeDevice ? settings.hidesParityErrors : !reportsParityErrors(settings.port()));
}

} // namespace

Connection::Connection() {
    m_watchdog.setSingleShot(true);
    m_watchdog.callOnTimeout(this, [this] { onLost(Text::tr("%1 does not respond.").arg(m_settings.port())); });
    m_gapTimer.setSingleShot(true);
    m_gapTimer.setTimerType(Qt::PreciseTimer);
    m_gapTimer.callOnTimeout(this, &Connection::sendWaiting);
    m_reopenTimer.setSingleShot(true);
    m_reopenTimer.callOnTimeout(this, [this] { startLink(m_settings.listenTime); });
}

Connection::~Connection() {
    dropLink();
}

void Connection::open(const BusSettings& settings) {
    m_settings = settings;
    m_noticed.clear();
    m_reopenDelay = firstReopenDelay;
    leaveOpenState(State::Opening, {});
    startLink(m_settings.listenTime);
}

void Connection::close() {
    leaveOpenState(State::Closed, {});
}

void Connection::send(const Request& request, const SendOptions& sending, TimePoint notBefore) {
    m_isSending = true;
    m_waiting.emplace(request, sending);
    const bool isCarried = m_link->carries(request, sending);
    if (!isCarried && m_link->refuseForOtherMaster()) {
        m_waiting.reset();
    } else if (!isCarried) {
        m_settings.usesFramer = true;
        startLink(0ms);
    } else if (notBefore > Clock::now()) {
        m_gapTimer.start(millisUntil(notBefore));
    } else {
        sendWaiting();
    }
}

void Connection::sendWaiting() {
    if (const auto waiting = std::exchange(m_waiting, std::nullopt)) {
        m_watchdog.start(2 * waiting->second.allowance + watchdogMargin);
        m_link->send(waiting->first, waiting->second);
    }
}

void Connection::startLink(Millis listenTime) {
    dropLink();
    BusSettings settings = m_settings;
    settings.listenTime = listenTime;
    Link* link = makeLink(settings, m_noticed.contains(Quirk::Echo) ? Echo::Present : Echo::Unknown).release();
    link->setParent(this);
    m_link = link;
    // Queued, so that a link is never closed from inside its own signal. Signals of a replaced link are ignored.
    const auto follow = [this, link]<typename... Arguments>(void (Link::*signal)(Arguments...), auto slot) {
        connect(
            link, signal, link,
            [this, link, slot](Arguments... arguments) {
                if (link == m_link)
                    std::invoke(slot, this, arguments...);
            },
            Qt::QueuedConnection);
    };
    follow(&Link::opened, &Connection::onOpened);
    follow(&Link::lost, &Connection::onLost);
    follow(&Link::finished, &Connection::onFinished);
    follow(&Link::noticed, &Connection::onNoticed);
    follow(&Link::overheard, &Connection::overheard);
    follow(&Link::heardLate, &Connection::heardLate);
    // Not queued, so that no exchange is lost when the link is deleted.
    connect(link, &Link::heard, this, &Connection::heard);
    follow(&Link::tuned, [](Connection* self, const std::optional<LineSettings>& line) {
        self->m_status.isFormatGuessed = line && guessesFormat(self->m_settings);
        if (std::exchange(self->m_status.heardLine, line) != line)
            emit self->statusChanged(self->m_status);
    });
    follow(&Link::needsFramer, [](Connection* self) {
        self->m_settings.usesFramer = true;
        self->replaceLink();
    });
    follow(&Link::awaitingPeer, [](Connection* self) {
        self->m_watchdog.stop();
        if (self->m_status.state != State::Offline)
            self->leaveOpenState(State::AwaitingPeer, {});
    });
    m_watchdog.start(listenTime + longestOpening);
    link->open();
}

void Connection::dropLink() {
    m_watchdog.stop();
    m_reopenTimer.stop();
    m_gapTimer.stop();
    m_linkIsOpen = false;
    m_replacesLink = false;
    if (Link* link = std::exchange(m_link, nullptr)) {
        if (const QList<Exchange> last = link->lastExchanges(); !last.isEmpty())
            emit heard(last);
        link->close();
        link->deleteLater();
    }
}

void Connection::onOpened() {
    m_watchdog.stop();
    m_linkIsOpen = true;
    if (!m_status.isOpen()) {
        ++m_status.opening;
        setStatus(State::Open);
    }
    sendWaiting();
    emit becameReady();
}

void Connection::onLost(const Text& cause) {
    if (m_status.state == State::Opening) {
        leaveOpenState(State::Closed, cause);
        return;
    }
    // Attempts that fail while offline belong to the same outage, so its first cause is kept.
    leaveOpenState(State::Offline, m_status.state == State::Offline ? m_status.cause : cause);
    m_reopenTimer.start(m_reopenDelay);
    if (!m_settings.controlsLineSettings() && !m_settings.endpoint.dialsIn())
        m_reopenDelay = std::min(2 * m_reopenDelay, longestReopenDelay);
}

void Connection::replaceLink() {
    if (m_isSending)
        m_replacesLink = true;
    else
        startLink(0ms);
}

void Connection::onFinished(const Reply& reply) {
    m_watchdog.stop();
    m_isSending = false;
    if (reply.answered())
        m_reopenDelay = firstReopenDelay;
    if (m_replacesLink)
        startLink(0ms);
    emit finished(reply);
}

void Connection::onNoticed(Quirk quirk, const Text& text) {
    const TimePoint now = Clock::now();
    const bool isNews = !m_noticed.contains(quirk) || quirk == Quirk::NeedsGap ||
                        (quirk == Quirk::OtherMaster && now - m_noticed.value(quirk) > otherMasterReminder);
    m_noticed[quirk] = now;
    if (isNews)
        emit noticed(quirk, text);
}

void Connection::leaveOpenState(State state, const Text& cause) {
    if (state != State::AwaitingPeer)
        dropLink();
    setStatus(state, cause);
    if (std::exchange(m_isSending, false))
        emit finished({.fault = Fault::LinkDown,
                       .sent = !std::exchange(m_waiting, std::nullopt),
                       .detail = m_status.whyNotOpen()});
}

void Connection::setStatus(State state, const Text& cause) {
    if (m_status.state == state && m_status.cause == cause && m_status.onlyListens == m_settings.onlyListens())
        return;
    m_status.onlyListens = m_settings.onlyListens();
    m_status.heardLine.reset();
    m_status.state = state;
    m_status.cause = cause;
    emit statusChanged(m_status);
}

} // namespace ferrule
