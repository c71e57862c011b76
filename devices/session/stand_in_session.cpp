#include "devices/session/stand_in_session.h"

#include "devices/model/value_text.h"
#include "devices/session/workspace.h"
#include "devices/simulator/typed_signal.h"
#include <QScopeGuard>

namespace ferrule {

namespace {

constexpr Millis standInRefresh = 200ms;

/// Many modules report a broken wire as the low end of the range, which would look as if nothing had been set.
Text inputsOutOfRange(SimulatedModule& simulated, const ModuleSetup& setup) {
    QList<Text> remarks;
    for (const Channel& channel : setup.model->channelsOf(ChannelKind::AnalogInput)) {
        const double fraction = simulated.source(channel.key).level;
        if (fraction >= 0 && fraction <= 1)
            continue;
        const SignalRange range = simulated.rangeOf(channel.key);
        remarks << Text::tr(
                       "%1 is set to %2 %3, which is outside its range. The card shows what the module would report.")
                       .arg(setup.channelTitle(channel.key), roundToDigits(range.signalAt(fraction), 4) + 0.0,
                            range.unit);
    }
    return remarks.value(0);
}

Text remarkOn(SimulatedModule& simulated, const LiveModule& module, const ServedLine& served) {
    return Text::sentences(
        {!simulated.isOnLine ? Text::tr("It is disconnected, and does not answer the master.")
         : !served.awaitsConsent() && served.leavesAlone(simulated.address())
             ? Text::tr("A real module answers at this address, so Ferrule does not.")
         : served.awaitsConsent() ? Text::tr("Ferrule does not answer until you agree.")
         : !simulated.wasAsked()  ? Text::tr("The master has not polled it yet.")
                                  : Text(),
         simulated.hasTimedOut()
             ? Text::tr("Its time-out has tripped. Outputs with no planned time-out action keep their state.")
             : Text(),
         inputsOutOfRange(simulated, module.setup()),
         simulated.address() != module.address()
             ? Text::tr("The master has changed its address to %1.").arg(simulated.address())
             : Text()});
}

} // namespace

StandInSession::StandInSession(BusSession& bus) : m_bus(bus), m_standIn(bus.workspace().document().records()) {
    m_standIn.onExchanges = [this](const QList<Exchange>& exchanges) {
        BusLog& traffic = m_bus.bus().log();
        traffic.setLine(m_isSerial ? std::optional(m_line) : std::nullopt);
        traffic.recordHeard(exchanges);
        if (const Text failure = traffic.flushCapture(); !failure.isEmpty())
            log({Event::Kind::Notice, failure});
    };
    m_timer.callOnTimeout(this, &StandInSession::refresh);
    m_timer.start(standInRefresh);
}

void StandInSession::follow() {
    m_standIn.follow(m_bus.setup());
    if (m_host && m_line != m_bus.settings().line)
        m_bus.workspace().journal().attempt([this] { serve(QString(m_port)); });
}

void StandInSession::serve(const QString& port) {
    const Endpoint endpoint = Endpoint::parseOrNone(port);
    m_host.reset();
    m_guard.reset();
    m_port.clear();
    m_served = {};
    m_isSerial = endpoint.isSerial();
    m_line = m_bus.settings().line;
    const auto tell = qScopeGuard([this] { emit m_bus.statusChanged(); });
    if (port.isEmpty())
        return;
    auto host = std::make_unique<SimulatorHost>(m_standIn.line());
    if (m_isSerial) {
        m_guard = std::make_shared<LineGuard>();
        BusSettings settings = m_bus.settings();
        settings.endpoint = endpoint;
        settings.listenTime = std::max(settings.listenTime, standInListenTime);
        host->serveSerial(settings, m_guard);
    }
    m_port = m_isSerial ? endpoint.name : host->serveNetwork(port, commonLineOf(m_bus.setup()));
    m_host = std::move(host);
    log({Event::Kind::Link, Text::tr("Ferrule stands in for the modules on %1.").arg(m_port)});
}

void StandInSession::agree(LineConsent consent) {
    if (m_guard)
        m_guard->change([consent](ServedLine& state) { state.consent = consent; });
    refresh();
}

Text StandInSession::activity() const {
    if (m_port.isEmpty())
        return Text::tr("No port chosen");
    if (!m_isSerial)
        return Text::tr("answering on %1").arg(m_port);
    const QString place = m_port + " · " + m_line.toString();
    return (m_served.awaitsConsent() || m_served.phase == ServedLine::Phase::Lost ? Text::tr("not answering on %1")
            : m_served.phase == ServedLine::Phase::Listening ? Text::tr("checking %1 for real modules")
                                                             : Text::tr("answering on %1"))
        .arg(place);
}

Text StandInSession::problem() const {
    if (m_served.phase == ServedLine::Phase::Lost)
        return Text::sentences({m_served.cause, Text::tr("Ferrule will reconnect automatically.")});
    return Text::sentences({m_served.othersInWords(),
                            m_served.awaitsConsent() ? Text::tr("Ferrule does not answer until you agree.") : Text(),
                            m_served.isUnreadable ? unreadableLineNotice() : Text(),
                            m_guard ? otherLinesNotice(m_bus.setup(), m_line) : Text()});
}

void StandInSession::refresh() {
    if (m_guard) {
        const ServedLine old = std::exchange(m_served, m_guard->state());
        if (old.takenAddresses != m_served.takenAddresses)
            log({Event::Kind::Notice, m_served.othersInWords()});
        if (old.phase != m_served.phase && m_served.phase == ServedLine::Phase::Lost)
            log({Event::Kind::Link, Text::tr("The connection is down. %1").arg(m_served.cause)});
        else if (old.phase != m_served.phase && old.phase == ServedLine::Phase::Lost)
            log({Event::Kind::Link, Text::tr("The connection is back.")});
        if (old != m_served)
            emit m_bus.statusChanged();
    }
    for (LiveModule* module : m_bus.modules())
        show(*module);
    for (const StandIn::News& news : m_standIn.takeNews()) {
        log({.kind = news.isWrite ? Event::Kind::MastersWrite : Event::Kind::Notice,
             .message = news.message,
             .address = news.address,
             .model = news.model,
             .key = news.key,
             .after = news.value});
    }
    emit m_bus.workspace().trafficChanged();
}

void StandInSession::show(LiveModule& module) {
    Text remark;
    // A copy, so that the port's thread does not wait while it is decoded.
    const auto [memory, isOnLine] = m_standIn.line()->withPosition(module.setup().id, [&](SimulatedModule& simulated) {
        remark = remarkOn(simulated, module, m_served);
        return std::pair(simulated.memory(), simulated.isOnLine);
    });
    module.showSimulated(memory.values(module.model().polledKeys()), memory.values(module.model().savedKeys()),
                         isOnLine ? LiveModule::State::Simulated : LiveModule::State::OffTheLine, remark);
}

void StandInSession::change(const LiveModule& module, const std::function<void(SimulatedModule&)>& how) {
    m_standIn.line()->withPosition(module.setup().id, how);
    show(*m_bus.findModule(module.setup().id));
}

void StandInSession::setInput(const LiveModule& module, const QString& key, bool on) {
    change(module, [&](SimulatedModule& simulated) { simulated.setInput(key, on); });
}

void StandInSession::setValue(const LiveModule& module, const QString& key, const QString& typed, Millis rampTime,
                              bool repeats) {
    const Point& point = module.model().point(key);
    change(module, [&](SimulatedModule& simulated) {
        if (!point.isNumber()) {
            simulated.memory().set(key, parseValue(point, typed));
            return;
        }
        const double level = parseLevel(module.setup(), simulated, key, typed, BareNumber::Shown);
        if (rampTime > 0ms)
            simulated.ramp(key, level, rampTime, repeats, Clock::now());
        else
            simulated.setLevel(key, level);
    });
}

void StandInSession::setOnLine(const LiveModule& module, bool isOnLine) {
    change(module, [isOnLine](SimulatedModule& simulated) { simulated.isOnLine = isOnLine; });
    log({.message =
             isOnLine ? Text::tr("The module is connected again.") : Text::tr("The module has been disconnected."),
         .address = module.address(),
         .model = module.model().id});
}

void StandInSession::log(Event event) const {
    event.port = m_bus.settings().port();
    // What befalls the port and the line is real.
    if (event.address != 0)
        event.message = markedAsSimulated(event.message);
    m_bus.workspace().journal().record(event);
}

bool isSetByUser(const LiveModule& module, const QString& key) {
    return module.isSimulated() && module.model().point(key).role == Role::Live;
}

} // namespace ferrule
