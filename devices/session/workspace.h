#pragma once

#include "devices/actions/edit_project.h"
#include "devices/monitoring/sample_clock.h"
#include "devices/session/action_runner.h"
#include "devices/session/bus_session.h"
#include "devices/session/user_descriptors.h"

namespace ferrule {

enum class Mode : std::uint8_t {
    Control,
    ReadOnly,
    /// Nothing at all is sent.
    Listen,
    /// Every module is simulated, and answers a master. The project's own ports are closed.
    StandIn
};

inline Text standInRefusal() {
    return Text::tr(
        "Ferrule cannot reach real modules while it stands in for them. Choose Control or Read-only first.");
}

/// All that the window works on: the models, the write gate, and the open project's buses.
class Workspace : public QObject {
    Q_OBJECT
public:
    /// `dataFolder` takes the event log, snapshots, records and the user's descriptors.
    explicit Workspace(const QString& dataFolder, const QStringList& moreDescriptorFolders = {});
    ~Workspace() override;

    /// As it is inside the open project.
    [[nodiscard]] const Catalog& catalog() const { return m_catalog; }
    /// When the user edits the very descriptor that the project has, the project follows, as soon as nothing is using
    /// its modules.
    UserDescriptors& descriptors() { return m_descriptors; }
    /// The user's models that differ from the project's of the same id, and that it is not about to follow.
    [[nodiscard]] QList<ModelPtr> differingDescriptors() const;

    /// While this is on, every module counts as being used.
    void setModulesInUse(bool inUse);
    /// For the dialog that has saved a descriptor: the project does not wait for it to close, only for an action's end.
    void followEditedModelsNow();

    Journal& journal() { return m_journal; }
    WriteGate& gate() { return m_gate; }
    [[nodiscard]] Mode mode() const;
    /// Open ports reopen, to or from listening. One on which the master is still heard is closed instead, and
    /// returned. Standing in closes every port, and leaves them closed. Throws while an operation is in the way.
    QList<BusSession*> setMode(Mode mode);
    SampleClock& clock() { return m_clock; }
    ActionRunner& actions() { return m_actions; }
    /// For work that needs no bus.
    JobRunner& jobs() { return m_jobs; }

    [[nodiscard]] QList<BusSession*> buses() const;
    [[nodiscard]] QList<LiveModule*> modules() const;
    [[nodiscard]] BusSession* busOn(const QString& port) const;
    [[nodiscard]] BusSession* findBus(const QString& id) const;
    [[nodiscard]] LiveModule* findModule(const QString& id) const;
    BusSession* addBus(const BusSetup& setup);
    /// The bus for these settings' port: the one that has it, or else `moved` if that is given, or else a new one. A
    /// closed one takes the settings.
    BusSession* busFor(const BusSettings& settings, BusSession* moved);
    /// To the bus of the settings' port, as one edit. That may be a new bus, or the idle one if it moves unasked.
    /// Throws if the address is taken.
    LiveModule* addModule(const BusSettings& settings, const ModuleSetup& module, const QString& idleBusId = {});
    /// Throws while an operation is using it.
    void removeBus(const BusSession* bus);
    /// Adds the demo's bus unless it is there, and opens it.
    BusSession* openDemo();

    /// Throws if it would take a module or a bus from under an action.
    void apply(const ProjectEdit& edit) { m_document.edit(edit); }
    ProjectDocument& document() { return m_document; }
    [[nodiscard]] const Project& project() const { return m_document.project(); }
    /// In place of the open one. Its buses stay closed. Throws while any operation runs.
    void openProject(const StoredProject& stored, const std::optional<Project>& unsaved = {});
    /// The modules that would be removed, moved or made anew, or whose port would change, if the project became this.
    [[nodiscard]] QList<LiveModule*> modulesDisturbedBy(const Project& next) const;

signals:
    void catalogChanged();
    void modeChanged();
    /// A bus's log and figures have grown.
    void trafficChanged();
    /// A module's values, state or setup have changed.
    void moduleChanged(ferrule::LiveModule* module);
    /// A bus has been added, removed, opened, closed or set.
    void busesChanged();
    void busAdded(ferrule::BusSession* bus);
    /// It is out of the list already, and destroyed next.
    void busRemoved(ferrule::BusSession* bus);
    void moduleAdded(ferrule::LiveModule* module);
    void moduleRemoved(ferrule::LiveModule* module);
    void moduleReplaced(ferrule::LiveModule* module);

private:
    void requireUndisturbed(const Project& next) const;
    void followDocument();
    void makeBus(const BusSetup& setup);
    void dropBus(BusSession* bus);
    void renewCatalog();
    void onModelEdited(const ModelPtr& earlier, const ModelPtr& latest);
    void followEditedModels();

    UserDescriptors m_descriptors;
    ProjectDocument m_document;
    Catalog m_catalog;
    QList<ModelPtr> m_ownModels;
    QMap<QString, ModelPtr> m_editedModels;
    QTimer m_renewTimer;
    bool m_areModulesInUse = false;
    bool m_standsIn = false;
    Journal m_journal;
    WriteGate m_gate{m_journal};
    ActionRunner m_actions{m_gate, m_document};
    SampleClock m_clock;

    std::vector<std::unique_ptr<BusSession>> m_buses;
    JobRunner m_jobs{8};
};

} // namespace ferrule
