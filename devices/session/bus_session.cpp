#include "devices/session/bus_session.h"

#include "devices/session/workspace.h"

#include "core/link/baud_detector.h"
#include "devices/monitoring/listen/bus_figures.h"
#include "devices/session/stand_in_session.h"
#include "devices/simulator/in_process_port.h"

#include <QScopeGuard>

namespace ferrule {

namespace {

/// Ferrule sends nothing while it hears another master, so this many replies of its own show that the master has gone.
constexpr qint64 repliesOfFreeLine = 20;

} // namespace

BusSession::BusSession(Workspace& workspace, const BusSetup& setup)
    : m_workspace(workspace), m_setup(setup), m_watch(m_bus, workspace.catalog(), workspace.clock()) {
    if (m_setup.settings.port() == demoPortName)
        m_simulation = makeDemoLine(workspace.catalog(), setup);

    connect(&m_watch, &BusWatch::statusChanged, this, &BusSession::onStatusChanged);
    // A few times a second, however fast the bus is.
    connect(
        &m_bus, &Bus::trafficLogged, this,
        [this] {
            QTimer::singleShot(250ms, this, [this] {
                m_bus.awaitTraffic();
                followOverheardBus();
                if (m_bus.log().totalHealth().replies > m_repliesAtOtherMaster + repliesOfFreeLine)
                    m_otherMaster = {};
                if (status().canAsk() && m_otherMaster.isEmpty() &&
                    m_bus.log().totalHealth().replies > m_repliesAtOtherMaster)
                    m_mastersPort.clear();
                emit m_workspace.trafficChanged();
            });
        },
        Qt::QueuedConnection);
    connect(
        &m_bus, &Bus::noticed, this,
        [this](Quirk quirk, const Text& text) {
            (quirk == Quirk::OtherMaster ? m_otherMaster : m_quirks[quirk]) = text;
            m_repliesAtOtherMaster = m_bus.log().totalHealth().replies;
            log(Event::Kind::Notice, text);
            emit m_workspace.busesChanged();
            emit statusChanged();
        },
        Qt::QueuedConnection);
    connect(&m_watch.overheardBus(), &OverheardBus::noted, this, [this](Event event, TimePoint time) {
        event.port = m_setup.settings.port();
        event.time = QDateTime::fromMSecsSinceEpoch(m_watch.clock().at(time));
        m_workspace.journal().record(event);
    });
    connect(&workspace.journal(), &Journal::recorded, this, [this](const Event& event) {
        const bool isWrite = event.kind == Event::Kind::Write || event.kind == Event::Kind::FailedWrite;
        for (const auto& module : m_modules) {
            if (isWrite && event.port == m_setup.settings.port() && event.address == module->address())
                module->onWritten(event);
        }
    });
}

BusSession::~BusSession() {
    // While the bus is still open, so that an operation can put back what it has changed.
    m_sharing.reset();
    m_workspace.actions().stopAndWait({&m_bus});
    jobs().stopAll();
    m_bus.close();
}

Text BusSession::title() const {
    if (m_simulation)
        return Text::tr("Demo (simulated)");
    return m_setup.settings.port().isEmpty() ? Text::tr("No port chosen") : Text::plain(m_setup.settings.port());
}

void BusSession::setSettings(const BusSettings& settings) {
    m_workspace.document().edit({Text::tr("Change the port's settings")},
                                [&](Project& project) { project.bus(id()).settings = settings; });
}

void BusSession::setSharing(const std::optional<SharingSettings>& settings) {
    const auto tell = qScopeGuard([this] { emit m_workspace.busesChanged(); });
    m_sharing.reset();
    if (settings && m_standIn)
        throw Error(standInRefusal());
    if (settings)
        m_sharing = std::make_unique<BusSharing>(m_workspace.gate(), m_bus, *settings);
}

int BusSession::firstFreeAddress() const {
    int address = 1;
    while (address < highestUnitId && moduleAt(address) != nullptr)
        ++address;
    return address;
}

void BusSession::open() {
    if (m_standIn)
        throw Error(standInRefusal());
    const bool listens = m_workspace.mode() == Mode::Listen;
    m_quirks.clear();
    m_otherMaster = {};
    BusSettings settings = m_setup.settings;
    if (m_simulation) {
        settings.makeDevice = inProcessBus(m_simulation, settings.port(), settings.line).makeDevice;
        settings.listenTime = 0ms;
        runDemoMaster(*m_simulation, m_workspace.catalog(), listens);
    }
    if (listens)
        settings.listensAt = settings.controlsLineSettings()
                                 ? linesToTry(settings.line, withRareRates(m_workspace.catalog().baudRates()))
                                 : QList{settings.line};
    else if (settings.port() == m_mastersPort)
        settings.listenTime = std::max(settings.listenTime, m_mastersPause);
    m_bus.open(settings);
    m_isWanted = true;
}

bool BusSession::hearsMaster() {
    return m_isWanted && !m_simulation && status().onlyListens &&
           Clock::now() < m_watch.overheardBus().statistics().quietAt();
}

Text BusSession::heardFigures() {
    return figuresOf(m_watch.overheardBus(), Clock::now());
}

Text BusSession::unknownDeviceState(int address) const {
    return m_silentUnknownAddresses.contains(address) ? Text::tr("never answers") : Text::tr("model unknown");
}

void BusSession::followOverheardBus() {
    const QList<int> latest = status().onlyListens ? m_watch.overheardBus().unknownAddresses() : QList<int>();
    QList<int> silent;
    for (const int address : latest) {
        if (m_watch.overheardBus().statistics().byAddress().at(address).neverAnswers())
            silent << address;
    }
    const bool haveSilentOnesChanged = std::exchange(m_silentUnknownAddresses, silent) != silent;
    if (!std::ranges::equal(std::exchange(m_unknownAddresses, latest), latest) || haveSilentOnesChanged)
        emit unknownAddressesChanged();
}

/// A port with no modules has only the settings that happened to be in the bar.
void BusSession::adoptHeardLine() {
    if (status().heardLine)
        m_quirks.remove(Quirk::Unreadable);
    if (const LineSettings line = status().knownLine(settings().line);
        m_setup.modules.isEmpty() && line != settings().line)
        m_workspace.document().amend([&](Project& project) {
            if (project.findBus(id()) != nullptr && project.bus(id()).modules.isEmpty())
                project.bus(id()).settings.line = line;
        });
}

LiveModule* BusSession::addHeardModule(ModuleSetup setup) {
    setup.line = m_setup.ownLine(status().knownLine(settings().line));
    return addModule(setup);
}

void BusSession::close() {
    m_workspace.gate().requireUnclaimed({&m_bus});
    if (hearsMaster()) {
        m_mastersPort = settings().port();
        m_mastersPause =
            std::min<Millis>(std::chrono::ceil<Millis>(m_watch.overheardBus().statistics().quietTime()), 10s);
        m_repliesAtOtherMaster = m_bus.log().totalHealth().replies;
    }
    m_bus.close();
    m_isWanted = false;
    m_otherMaster = {};
    m_quirks.clear();
}

void BusSession::onStatusChanged(const BusStatus& old) {
    const BusStatus& status = m_watch.status();
    if (status.state == BusStatus::State::Offline && old.state != status.state) {
        log(Event::Kind::Link, Text::tr("The connection is down. %1").arg(status.cause));
    } else if (status.isOpen() && old.state == BusStatus::State::Offline) {
        log(Event::Kind::Link, Text::tr("The connection is back."));
    }
    if (status.isClosed() && !status.cause.isEmpty())
        m_isWanted = false;
    // Behind a server the rate is only what happens to be in the bar. A closed port keeps what was heard.
    if (status.isListening())
        m_watch.overheardBus().setSource({.line = settings().controlsLineSettings() ? status.heardLine : std::nullopt,
                                          .isFormatGuessed = status.isFormatGuessed});
    adoptHeardLine();
    followOverheardBus();
    followOutage();
    emit statusChanged();
}

Text BusSession::commonFault() const {
    if (!status().cause.isEmpty())
        return status().cause;
    QList<const LiveModule*> monitored;
    for (const auto& module : m_modules) {
        if (module->isMonitored())
            monitored << module.get();
    }
    const auto failsLikeFirst = [&](const LiveModule* module) {
        return module->state() == LiveModule::State::NoAnswer && module->problem() == monitored.constFirst()->problem();
    };
    if (monitored.size() < 2 || !std::ranges::all_of(monitored, failsLikeFirst))
        return {};
    const Text& problem = monitored.constFirst()->problem();
    const bool isSilence = status().isListening() || problem == Reply{.fault = Fault::Timeout}.cause();
    return Text::sentences(
        {Text::tr("No module on %1 answers.").arg(title()),
         isSilence ? Text::tr("Check the bus cable, the modules' power and the baud rate.") : problem});
}

void BusSession::followOutage() {
    if (const Text latest = commonFault(); std::exchange(m_outage, latest) != latest) {
        for (LiveModule* module : modules())
            emit module->stateChanged();
        emit outageChanged();
    }
}

void BusSession::log(Event::Kind kind, const Text& message) {
    m_workspace.journal().record({kind, message, m_setup.settings.port()});
}

QList<LiveModule*> BusSession::modules() const {
    QList<LiveModule*> list;
    for (const auto& module : m_modules)
        list << module.get();
    std::stable_sort(list.begin(), list.end(), [](const LiveModule* left, const LiveModule* right) {
        return left->address() < right->address();
    });
    return list;
}

LiveModule* BusSession::moduleAt(int address, std::optional<int> baud) const {
    const auto rank = [&](const LiveModule& module) {
        return std::pair(m_setup.lineOf(module.setup()).baud == baud.value_or(m_setup.settings.line.baud),
                         module.state() == LiveModule::State::Online);
    };
    LiveModule* found = nullptr;
    for (const auto& module : m_modules) {
        if (module->address() == address && (found == nullptr || rank(*module) > rank(*found)))
            found = module.get();
    }
    return found;
}

LiveModule* BusSession::moduleAt(const ModulePlace& place) const {
    const auto found =
        std::ranges::find_if(m_modules, [&](const auto& module) { return module->target().place() == place; });
    return found == m_modules.end() ? nullptr : found->get();
}

LiveModule* BusSession::findModule(const QString& moduleId) const {
    const auto found =
        std::ranges::find_if(m_modules, [&](const auto& module) { return module->setup().id == moduleId; });
    return found == m_modules.end() ? nullptr : found->get();
}

LiveModule* BusSession::addModule(const ModuleSetup& setup) {
    m_setup.requireFree(setup.address, setup.line);
    m_workspace.document().edit({Text::tr("Add %1").arg(setup.title())},
                                [&](Project& project) { project.bus(id()).modules << setup; });
    return findModule(setup.id);
}

void BusSession::removeModule(const LiveModule* module) {
    m_workspace.document().edit({Text::tr("Remove %1").arg(module->setup().title())},
                                [id = module->setup().id](Project& project) { project.removeModule(id); });
}

void BusSession::moveModule(const LiveModule* module, int address, const std::optional<LineSettings>& line) {
    BusSetup others = m_setup;
    others.modules.removeOne(module->setup());
    others.requireFree(address, line);
    module->apply(
        editModule(module->setup(), {Text::tr("Connect at address %1").arg(address)}, [&](ModuleSetup& setup) {
            // The user has confirmed the model only of what answered at the old place.
            setup.hardware.isOverruled = setup.hardware.isOverruled && setup.address == address && setup.line == line;
            setup.address = address;
            setup.line = line;
        }));
}

void BusSession::addToProject(const LiveModule* module) {
    m_workspace.document().edit({Text::tr("Add %1").arg(module->setup().title())},
                                [&](Project& project) { project.module(module->setup().id).isTemporary = false; });
}

void BusSession::follow(const BusSetup& setup) {
    const BusSettings old = settings();
    const bool haveModulesMoved = !std::ranges::equal(
        std::exchange(m_setup, setup).modules, setup.modules, [](const ModuleSetup& before, const ModuleSetup& now) {
            return before.address == now.address && before.hardware.id == now.hardware.id;
        });
    for (LiveModule* module : modules()) {
        if (std::ranges::count(setup.modules, module->setup().id, &ModuleSetup::id) == 0)
            takeModule(module);
    }
    if (!old.isSameAs(settings()))
        applySettings(old);
    tellLinesByAddress();
    if (m_standIn)
        m_standIn->follow();
    for (const ModuleSetup& wanted : setup.modules) {
        LiveModule* module = findModule(wanted.id);
        if (module == nullptr) {
            makeModule(wanted);
        } else if (module->model().isSameAs(*wanted.model)) {
            module->setSetup(wanted);
            // The module that answered in its place may have been moved to another address.
            if (haveModulesMoved && module->state() == LiveModule::State::WrongModel)
                module->refresh();
        } else {
            remake(module, wanted);
        }
    }
    followOverheardBus();
    followOutage();
}

void BusSession::remake(LiveModule* module, const ModuleSetup& setup) {
    const std::unique_ptr<LiveModule> earlier = takeModule(module);
    LiveModule* changed = makeModule(setup);
    changed->takeOverFrom(*earlier);
    emit moduleReplaced(changed);
}

/// The modules are made anew, so that no value, trend or alarm passes between the real ones and the simulated.
void BusSession::setStandingIn(bool standsIn) {
    m_sharing.reset();
    close();
    if (m_standIn && !m_standIn->port().isEmpty())
        log(Event::Kind::Link, Text::tr("Ferrule has stopped standing in for the modules."));
    m_bus.log().resetHealth();
    m_standIn = standsIn ? std::make_unique<StandInSession>(*this) : nullptr;
    if (m_standIn)
        m_standIn->follow();
    for (LiveModule* module : modules())
        remake(module, ModuleSetup(module->setup()));
    emit statusChanged();
}

void BusSession::noteUnknownDevice(int address, const LineSettings& line) {
    m_unknownDeviceLines.insert(address, line);
    tellLinesByAddress();
}

void BusSession::tellLinesByAddress() {
    QHash<int, LineSettings> lines = m_unknownDeviceLines;
    for (const ModuleSetup& module : std::as_const(m_setup.modules)) {
        // An address that two rates share means the module at the port's own.
        if (module.line &&
            std::ranges::count(std::as_const(m_setup.modules), module.address, &ModuleSetup::address) == 1)
            lines.insert(module.address, *module.line);
        else
            lines.remove(module.address);
    }
    m_bus.setLinesByUnitId(lines);
}

void BusSession::applySettings(BusSettings old) {
    m_unknownDeviceLines.clear();
    const bool isOtherPort = old.endpoint != settings().endpoint;
    old.line = settings().line;
    // Only the user opens a port. One that was just closed can stay busy, so a line changes in place.
    if (isOtherPort) {
        m_bus.close();
        m_isWanted = false;
    } else if (old.isSameAs(settings()) &&
               (!status().onlyListens ||
                (status().heardLine && status().knownLine(settings().line) == settings().line))) {
        m_bus.changeLine(settings().line);
        m_watch.onLineChanged();
    } else if (!status().isClosed()) {
        open();
    }
    emit settingsChanged();
}

LiveModule* BusSession::makeModule(const ModuleSetup& setup) {
    LiveModule* module = m_modules.emplace_back(std::make_unique<LiveModule>(*this, setup)).get();
    connect(module, &LiveModule::stateChanged, this, &BusSession::followOutage);
    emit moduleAdded(module);
    return module;
}

std::unique_ptr<LiveModule> BusSession::takeModule(LiveModule* module) {
    const auto found = std::ranges::find(m_modules, module, &std::unique_ptr<LiveModule>::get);
    std::unique_ptr<LiveModule> removed = std::move(*found);
    m_modules.erase(found);
    emit moduleRemoved(module);
    return removed;
}

Text statusName(const BusStatus& status) {
    switch (status.state) {
    case BusStatus::State::Closed:
        return Text::tr("closed");
    case BusStatus::State::Opening:
        return Text::tr("opening");
    case BusStatus::State::AwaitingPeer:
        return Text::tr("waiting for a connection");
    case BusStatus::State::Open:
        return status.onlyListens ? Text::tr("listening") : Text::tr("open", "state of a port");
    case BusStatus::State::Offline:
        break;
    }
    return Text::tr("offline");
}

LineSettings BusSession::lineAt(int address) const {
    const LiveModule* module = moduleAt(address);
    return module != nullptr ? module->line() : m_unknownDeviceLines.value(address, settings().line);
}

} // namespace ferrule
