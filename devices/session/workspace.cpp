#include "devices/session/workspace.h"

#include "devices/operation/recovery/pending_restores.h"
#include <QScopedValueRollback>

namespace ferrule {

namespace {

bool keepsSettings(const BusSession& bus, const Project& next) {
    const BusSetup* setup = next.findBus(bus.id());
    return setup != nullptr && setup->settings.isSameAs(bus.settings());
}

} // namespace

Workspace::Workspace(const QString& dataFolder, const QStringList& moreDescriptorFolders)
    : m_descriptors(QStringList{userDescriptorFolder(dataFolder)} + moreDescriptorFolders),
      m_document(m_descriptors.catalog(), dataFolder), m_catalog(m_descriptors.catalog()), m_journal(dataFolder) {
    m_renewTimer.setSingleShot(true);
    m_renewTimer.setInterval(200ms);
    m_renewTimer.callOnTimeout(this, &Workspace::followEditedModels);
    connect(&m_descriptors, &UserDescriptors::modelEdited, this, &Workspace::onModelEdited);
    connect(&m_descriptors, &UserDescriptors::reloaded, this, [this] {
        followEditedModels();
        renewCatalog();
    });
    m_document.setGuard([this](const Project& next) { requireUndisturbed(next); });
    connect(&m_document, &ProjectDocument::opened, this, [this] {
        m_editedModels.clear();
        for (BusSession* bus : buses())
            dropBus(bus);
    });
    connect(&m_document, &ProjectDocument::changed, this, &Workspace::followDocument);
    prepareRestoreLog(m_gate);
    m_journal.removeExpired();
}

Workspace::~Workspace() {
    m_actions.stopAndWait({});
}

void Workspace::renewCatalog() {
    m_ownModels = project().ownModels();
    m_catalog = project().catalogOver(m_descriptors.catalog());
    emit catalogChanged();
}

void Workspace::onModelEdited(const ModelPtr& earlier, const ModelPtr& latest) {
    if (m_editedModels.contains(latest->id) ||
        std::ranges::any_of(modules(), [&](const LiveModule* module) { return module->model().isSameAs(*earlier); }) ||
        std::ranges::any_of(m_ownModels, [&](const ModelPtr& own) { return own->isSameAs(*earlier); }))
        m_editedModels.insert(latest->id, latest);
}

void Workspace::followEditedModels() {
    if (m_editedModels.isEmpty())
        return;
    const auto isInUse = [this](const LiveModule* module) {
        return m_editedModels.contains(module->model().id) && m_gate.isClaimed(claimOn(module->target()));
    };
    if (m_areModulesInUse || std::ranges::any_of(modules(), isInUse))
        m_renewTimer.start();
    else
        apply(useDescriptors(std::exchange(m_editedModels, {}).values()));
}

void Workspace::followEditedModelsNow() {
    const QScopedValueRollback unused(m_areModulesInUse, false);
    followEditedModels();
}

QList<ModelPtr> Workspace::differingDescriptors() const {
    QList<ModelPtr> differing = project().differingDescriptorsIn(m_descriptors.catalog());
    differing.removeIf([this](const ModelPtr& model) { return m_editedModels.contains(model->id); });
    return differing;
}

void Workspace::setModulesInUse(bool inUse) {
    m_areModulesInUse = inUse;
}

Mode Workspace::mode() const {
    if (m_standsIn)
        return Mode::StandIn;
    return m_gate.isListening() ? Mode::Listen : m_gate.isLocked() ? Mode::ReadOnly : Mode::Control;
}

QList<BusSession*> Workspace::setMode(Mode mode) {
    const bool wasListening = m_gate.isListening();
    const bool standsIn = mode == Mode::StandIn;
    m_gate.setListening(mode == Mode::Listen || standsIn, standsIn ? standInRefusal() : listeningRefusal());
    m_gate.setLocked(mode != Mode::Control);
    for (BusSession* bus : std::exchange(m_standsIn, standsIn) != standsIn ? buses() : QList<BusSession*>())
        bus->setStandingIn(standsIn);
    QList<BusSession*> closed;
    for (BusSession* bus : wasListening != m_gate.isListening() ? buses() : QList<BusSession*>()) {
        if (bus->hearsMaster())
            closed.emplace_back(bus)->close();
        else if (bus->isWanted())
            bus->open();
    }
    emit modeChanged();
    return closed;
}

QList<BusSession*> Workspace::buses() const {
    QList<BusSession*> list;
    for (const auto& bus : m_buses)
        list << bus.get();
    return list;
}

QList<LiveModule*> Workspace::modules() const {
    QList<LiveModule*> list;
    for (const auto& bus : m_buses)
        list += bus->modules();
    return list;
}

BusSession* Workspace::busOn(const QString& port) const {
    const auto found =
        std::find_if(m_buses.begin(), m_buses.end(), [&](const auto& bus) { return bus->settings().port() == port; });
    return found == m_buses.end() ? nullptr : found->get();
}

BusSession* Workspace::findBus(const QString& id) const {
    const auto found = std::ranges::find(m_buses, id, &BusSession::id);
    return found == m_buses.end() ? nullptr : found->get();
}

LiveModule* Workspace::findModule(const QString& id) const {
    for (const auto& bus : m_buses) {
        if (LiveModule* module = bus->findModule(id))
            return module;
    }
    return nullptr;
}

BusSession* Workspace::addBus(const BusSetup& setup) {
    QString id;
    m_document.edit({Text::tr("Add a port")}, [&](Project& edited) { id = edited.addBus(setup).id; });
    return findBus(id);
}

BusSession* Workspace::busFor(const BusSettings& settings, BusSession* moved) {
    BusSession* bus = busOn(settings.port()) != nullptr ? busOn(settings.port()) : moved;
    if (bus == nullptr)
        return addBus({settings, {}});
    if (bus->status().isClosed())
        bus->setSettings(settings);
    return bus;
}

LiveModule* Workspace::addModule(const BusSettings& settings, const ModuleSetup& module, const QString& idleBusId) {
    const BusSession* session = busOn(settings.port());
    if (const BusSession* idle = findBus(idleBusId); session == nullptr && idle != nullptr &&
                                                     mayChangePortSilently(idle->setup()) &&
                                                     settings.port() != demoPortName)
        session = idle;
    m_document.edit({Text::tr("Add %1").arg(module.title())}, [&](Project& edited) {
        BusSetup& bus = session != nullptr ? edited.bus(session->id()) : edited.addBus({settings, {}});
        if (session != nullptr && session->status().isClosed())
            bus.settings = settings;
        bus.requireFree(module.address, module.line);
        bus.modules << module;
    });
    return findModule(module.id);
}

void Workspace::removeBus(const BusSession* bus) {
    m_document.edit({Text::tr("Remove %1").arg(bus->title())}, [id = bus->id()](Project& edited) {
        edited.buses.removeIf([&](const BusSetup& setup) { return setup.id == id; });
    });
}

BusSession* Workspace::openDemo() {
    BusSession* bus = busOn(demoPortName);
    if (bus == nullptr)
        bus = addBus(demoPlant(m_catalog));
    if (bus->status().isClosed())
        bus->open();
    return bus;
}

void Workspace::openProject(const StoredProject& stored, const std::optional<Project>& unsaved) {
    m_gate.requireUnclaimed({});
    m_document.open(stored, unsaved);
}

QList<LiveModule*> Workspace::modulesDisturbedBy(const Project& next) const {
    QList<LiveModule*> disturbed = modules();
    disturbed.removeIf([&](const LiveModule* module) {
        const ModuleSetup* setup = next.findModule(module->setup().id);
        return setup != nullptr && setup->address == module->address() && setup->line == module->setup().line &&
               setup->model->isSameAs(module->model()) && keepsSettings(module->session(), next);
    });
    return disturbed;
}

void Workspace::requireUndisturbed(const Project& next) const {
    for (const auto& bus : m_buses) {
        if (!keepsSettings(*bus, next))
            m_gate.requireUnclaimed({&bus->bus()});
    }
    for (const LiveModule* module : modulesDisturbedBy(next))
        m_gate.requireUnclaimed(claimOn(module->target()));
}

void Workspace::followDocument() {
    const Project latest = project();
    if (latest.ownModels() != m_ownModels)
        renewCatalog();
    for (BusSession* bus : buses()) {
        if (latest.findBus(bus->id()) == nullptr)
            dropBus(bus);
    }
    for (const BusSetup& setup : latest.buses) {
        if (findBus(setup.id) == nullptr)
            makeBus(setup);
        findBus(setup.id)->follow(setup);
    }
}

void Workspace::makeBus(const BusSetup& setup) {
    BusSession* bus = m_buses.emplace_back(std::make_unique<BusSession>(*this, setup)).get();
    if (m_standsIn)
        bus->setStandingIn(true);
    connect(bus, &BusSession::moduleAdded, this, [this](LiveModule* module) {
        for (const auto signal : {&LiveModule::valuesChanged, &LiveModule::stateChanged, &LiveModule::setupChanged})
            connect(module, signal, this, [this, module] { emit moduleChanged(module); });
        emit moduleAdded(module);
    });
    for (const auto signal : {&BusSession::statusChanged, &BusSession::outageChanged, &BusSession::settingsChanged})
        connect(bus, signal, this, &Workspace::busesChanged);
    connect(bus, &BusSession::moduleRemoved, this, &Workspace::moduleRemoved);
    connect(bus, &BusSession::moduleReplaced, this, &Workspace::moduleReplaced);
    emit busAdded(bus);
    emit busesChanged();
}

void Workspace::dropBus(BusSession* bus) {
    bus->jobs().stopAll();
    for (LiveModule* module : bus->modules())
        bus->takeModule(module);
    const auto found = std::ranges::find(m_buses, bus, &std::unique_ptr<BusSession>::get);
    const std::unique_ptr<BusSession> removed = std::move(*found);
    m_buses.erase(found);
    emit busRemoved(bus);
    emit busesChanged();
}

} // namespace ferrule
