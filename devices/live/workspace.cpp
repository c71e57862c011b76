#include "devices/live/workspace.h"

#include "devices/recovery/settlement.h"

#include <QDir>

namespace ferrule {

Workspace::Workspace(const QString& dataFolder, const QStringList& moreDescriptorFolders)
    : m_descriptorFolders(QStringList{userDescriptorFolder(dataFolder)} + moreDescriptorFolders),
      m_journal(dataFolder) {
    QDir().mkpath(descriptorFolder());
    // An editor saves in several steps: wait for the last.
    m_reloadTimer.setSingleShot(true);
    m_reloadTimer.setInterval(200ms);
    m_reloadTimer.callOnTimeout(this, &Workspace::reloadDescriptors);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_reloadTimer, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_reloadTimer, qOverload<>(&QTimer::start));
    m_renewTimer.setSingleShot(true);
    m_renewTimer.setInterval(200ms);
    m_renewTimer.callOnTimeout(this, &Workspace::renewModules);
    reloadDescriptors();
    prepareLedger(m_gate);
}

Workspace::~Workspace() {
    m_operations.stopAndWait({});
}

void Workspace::reloadDescriptors() {
    m_catalog = m_builtIn;
    m_descriptorProblems.clear();
    for (const QString& folder : std::as_const(m_descriptorFolders)) {
        m_descriptorProblems += m_catalog.addFolder(folder);
        m_watcher.addPath(folder);
        for (const QFileInfo& file : QDir(folder).entryInfoList({"*.json"}, QDir::Files))
            m_watcher.addPath(file.filePath());
    }
    for (const LiveModule* module : modules()) {
        // A module whose file has broken or gone keeps the model that it has.
        if (!m_catalog.find(module->model().id))
            m_catalog.add(module->setup().model);
    }
    renewModules();
    emit catalogChanged();
}

void Workspace::renewModules() {
    for (LiveModule* module : modules()) {
        const ModelPtr latest = m_catalog.find(module->model().id);
        if (!latest || latest->userDescriptor == module->model().userDescriptor)
            continue;
        if (m_areModulesInUse || m_gate.isClaimed(claimOn(module->target())))
            m_renewTimer.start();
        else
            module->session().changeModel(module, latest);
    }
}

void Workspace::setModulesInUse(bool inUse) {
    m_areModulesInUse = inUse;
}

void Workspace::setReadOnly(bool readOnly) {
    m_gate.setLocked(readOnly);
    emit readOnlyChanged();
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
        std::find_if(m_buses.begin(), m_buses.end(), [&](const auto& bus) { return bus->settings().port == port; });
    return found == m_buses.end() ? nullptr : found->get();
}

BusSession* Workspace::addBus(const BusSetup& setup) {
    BusSession* bus = m_buses.emplace_back(std::make_unique<BusSession>(*this, setup.settings)).get();
    connect(bus, &BusSession::setupChanged, this, &Workspace::projectChanged);
    connect(bus, &BusSession::moduleRemoved, this, &Workspace::moduleRemoved);
    connect(bus, &BusSession::moduleReplaced, this, &Workspace::moduleReplaced);
    connect(bus, &BusSession::moduleAdded, this, [this](LiveModule* module) {
        if (!m_catalog.find(module->model().id))
            m_catalog.add(module->setup().model);
        emit moduleAdded(module);
    });
    emit busAdded(bus);
    for (const ModuleSetup& module : setup.modules)
        bus->addModule(module);
    emit projectChanged();
    return bus;
}

void Workspace::removeBus(BusSession* bus) {
    m_gate.requireUnclaimed({&bus->bus()});
    bus->jobs().stopAll();
    for (LiveModule* module : bus->modules())
        bus->removeModule(module);
    const auto found =
        std::find_if(m_buses.begin(), m_buses.end(), [&](const auto& held) { return held.get() == bus; });
    const std::unique_ptr<BusSession> removed = std::move(*found);
    m_buses.erase(found);
    emit busRemoved(bus);
    emit projectChanged();
}

BusSession* Workspace::openDemo() {
    BusSession* bus = busOn(demoPortName);
    if (bus == nullptr)
        bus = addBus(demoBus(m_catalog));
    if (bus->status().isClosed())
        bus->open();
    return bus;
}

Project Workspace::project() const {
    Project project{m_note, {}};
    for (const auto& bus : m_buses)
        project.buses << bus->setup();
    return project;
}

void Workspace::setProject(const Project& project) {
    m_gate.requireUnclaimed({});
    for (BusSession* bus : buses())
        removeBus(bus);
    for (const BusSetup& bus : project.buses)
        addBus(bus);
    setNote(project.note);
}

void Workspace::setNote(const QString& note) {
    m_note = note;
    emit projectChanged();
}

} // namespace ferrule
