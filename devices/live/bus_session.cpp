#include "devices/live/bus_session.h"

#include "devices/live/workspace.h"

#include "devices/simulator/in_process_port.h"

namespace ferrule {

BusSession::BusSession(Workspace& workspace, BusSettings settings)
    : m_workspace(workspace), m_settings(std::move(settings)), m_watch(m_bus, workspace.catalog(), workspace.clock()) {
    if (m_settings.port == demoPortName)
        m_simulation = makeDemoLine(workspace.catalog());
    connect(&m_watch, &BusWatch::statusChanged, this, &BusSession::onStatusChanged);
    connect(
        &m_bus, &Bus::noticed, this,
        [this](Quirk quirk, const Text& text) {
            // Another master comes and goes, and the modules say so while it is there.
            if (quirk != Quirk::OtherMaster)
                m_quirks.insert(quirk, text);
            log(Event::Kind::Notice, text);
            emit statusChanged();
        },
        Qt::QueuedConnection);
    connect(&workspace.journal(), &Journal::recorded, this, [this](const Event& event) {
        const bool isWrite = event.kind == Event::Kind::Write || event.kind == Event::Kind::FailedWrite;
        if (LiveModule* module = isWrite && event.port == m_settings.port ? moduleAt(event.address) : nullptr)
            module->onWritten(event);
    });
}

BusSession::~BusSession() {
    // While the bus is still open, so that an operation can put back what it has changed.
    m_sharing.reset();
    m_workspace.operations().stopAndWait({&m_bus});
    jobs().stopAll();
    m_bus.close();
}

Text BusSession::title() const {
    if (m_simulation)
        return Text::tr("Demo (simulated)");
    return m_settings.port.isEmpty() ? Text::tr("No port chosen") : Text::plain(m_settings.port);
}

void BusSession::setSettings(const BusSettings& settings) {
    m_workspace.gate().requireUnclaimed({&m_bus});
    m_settings = settings;
    if (!status().isClosed())
        open();
    emit settingsChanged();
    emit setupChanged();
}

void BusSession::setSharing(const std::optional<SharingSettings>& settings) {
    m_sharing.reset();
    if (settings)
        m_sharing = std::make_unique<BusSharing>(m_workspace.gate(), m_bus, *settings);
}

int BusSession::firstFreeAddress() const {
    int address = 1;
    while (address < highestUnit && moduleAt(address) != nullptr)
        ++address;
    return address;
}

void BusSession::open() {
    m_quirks.clear();
    BusSettings settings = m_settings;
    if (m_simulation) {
        settings.makeDevice = inProcessBus(m_simulation, settings.port, settings.line).makeDevice;
        settings.listenTime = 0ms;
    }
    m_bus.open(settings);
}

void BusSession::close() {
    m_workspace.gate().requireUnclaimed({&m_bus});
    m_bus.close();
}

void BusSession::onStatusChanged(const BusStatus& old) {
    const BusStatus& status = m_watch.status();
    if (status.state == BusStatus::State::Offline && old.state != status.state) {
        log(Event::Kind::Link, Text::tr("The link is down. %1").arg(status.cause));
    } else if (status.isOpen() && old.state == BusStatus::State::Offline) {
        log(Event::Kind::Link, Text::tr("The link is back."));
    }

    emit statusChanged();
}

void BusSession::log(Event::Kind kind, const Text& message) {
    m_workspace.journal().record({kind, message, m_settings.port});
}

QList<LiveModule*> BusSession::modules() const {
    QList<LiveModule*> list;
    for (const auto& module : m_modules)
        list << module.get();
    std::sort(list.begin(), list.end(),
              [](const LiveModule* left, const LiveModule* right) { return left->address() < right->address(); });
    return list;
}

LiveModule* BusSession::moduleAt(int address) const {
    const auto found = std::find_if(m_modules.begin(), m_modules.end(),
                                    [&](const auto& module) { return module->address() == address; });
    return found == m_modules.end() ? nullptr : found->get();
}

void BusSession::requireFree(int address) const {
    if (const LiveModule* other = moduleAt(address))
        throw Error(Text::tr("Address %1 is already in the list, as a %2.").arg(address, other->model().id));
}

void BusSession::moveModule(LiveModule* module, int address) {
    requireFree(address);
    m_workspace.gate().requireUnclaimed(claimOn(module->target()));
    module->edit([address](ModuleSetup& setup) { setup.address = address; });
}

LiveModule* BusSession::addModule(const ModuleSetup& setup) {
    requireFree(setup.address);
    LiveModule* module = m_modules.emplace_back(std::make_unique<LiveModule>(*this, setup)).get();
    connect(module, &LiveModule::setupChanged, this, &BusSession::setupChanged);
    emit moduleAdded(module);
    emit setupChanged();
    return module;
}

std::unique_ptr<LiveModule> BusSession::takeModule(LiveModule* module) {
    m_workspace.gate().requireUnclaimed(claimOn(module->target()));
    const auto found =
        std::find_if(m_modules.begin(), m_modules.end(), [&](const auto& held) { return held.get() == module; });
    std::unique_ptr<LiveModule> removed = std::move(*found);
    m_modules.erase(found);
    emit moduleRemoved(module);
    emit setupChanged();
    return removed;
}

LiveModule* BusSession::changeModel(LiveModule* module, const ModelPtr& model) {
    ModuleSetup setup = module->setup();

    setup.model = model;
    if (setup.layout >= model->layouts.size())
        setup.layout.reset();
    setup.channels.removeIf(
        [&](const QMap<QString, ChannelSetup>::iterator& channel) { return model->find(channel.key()) == nullptr; });
    if (setup.backup) {
        setup.backup->model = model;
        setup.backup->values = validFor(*model, setup.backup->values);
    }
    const std::unique_ptr<LiveModule> earlier = takeModule(module);
    LiveModule* changed = addModule(setup);
    changed->takeOverFrom(*earlier);
    emit moduleReplaced(changed);
    return changed;
}

BusSetup BusSession::setup() const {
    BusSetup bus{m_settings, {}};
    for (const LiveModule* module : modules())
        bus.modules << module->setup();
    return bus;
}

Text statusName(const BusStatus& status) {
    switch (status.state) {
    case BusStatus::State::Closed:
        return Text::tr("closed");
    case BusStatus::State::Opening:
        return Text::tr("opening");
    case BusStatus::State::AwaitingPeer:
        return Text::tr("waiting for a call");
    case BusStatus::State::Open:
        return Text::tr("open", "state of a port");
    case BusStatus::State::Offline:
        break;
    }
    return Text::tr("offline");
}

} // namespace ferrule
