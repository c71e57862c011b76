#pragma once

#include "devices/live/bus_session.h"
#include "devices/live/sample_clock.h"
#include "devices/operation/operation_runner.h"

#include <QFileSystemWatcher>

namespace ferrule {

/// All that the window works on: the models, the write gate, and the open project's buses.
class Workspace : public QObject {
    Q_OBJECT
public:
    /// `dataFolder` takes the event log, snapshots, records and the user's descriptors.
    explicit Workspace(const QString& dataFolder, const QStringList& moreDescriptorFolders = {});
    ~Workspace() override;

    [[nodiscard]] const Catalog& catalog() const { return m_catalog; }
    [[nodiscard]] const QString& descriptorFolder() const { return m_descriptorFolders.constFirst(); }
    [[nodiscard]] const QList<Error>& descriptorProblems() const { return m_descriptorProblems; }
    /// A module whose descriptor has changed is made anew, as soon as nothing is using it.
    void reloadDescriptors();
    /// While this is on, every module counts as being used.
    void setModulesInUse(bool inUse);

    Journal& journal() { return m_journal; }
    WriteGate& gate() { return m_gate; }
    void setReadOnly(bool readOnly);
    SampleClock& clock() { return m_clock; }
    OperationRunner& operations() { return m_operations; }
    /// For work that needs no bus.
    JobRunner& jobs() { return m_jobs; }

    [[nodiscard]] QList<BusSession*> buses() const;
    [[nodiscard]] QList<LiveModule*> modules() const;
    [[nodiscard]] BusSession* busOn(const QString& port) const;
    BusSession* addBus(const BusSetup& setup);
    /// Throws while an operation is using it.
    void removeBus(BusSession* bus);
    /// Adds the demo's bus unless it is there, and opens it.
    BusSession* openDemo();

    [[nodiscard]] Project project() const;
    /// Replaces every bus. The new ones stay closed. Throws while any operation runs.
    void setProject(const Project& project);
    void setNote(const QString& note);

signals:
    void catalogChanged();
    void readOnlyChanged();
    void busAdded(ferrule::BusSession* bus);
    /// It is out of the list already, and destroyed next.
    void busRemoved(ferrule::BusSession* bus);
    void moduleAdded(ferrule::LiveModule* module);
    void moduleRemoved(ferrule::LiveModule* module);
    void moduleReplaced(ferrule::LiveModule* module);
    /// Anything that a project file holds has changed.
    void projectChanged();

private:
    void renewModules();

    Catalog m_builtIn = Catalog::builtIn();
    Catalog m_catalog;
    QStringList m_descriptorFolders;
    QList<Error> m_descriptorProblems;
    QFileSystemWatcher m_watcher;
    QTimer m_reloadTimer;
    QTimer m_renewTimer;
    bool m_areModulesInUse = false;
    Journal m_journal;
    WriteGate m_gate{m_journal};
    OperationRunner m_operations{m_gate};
    SampleClock m_clock;
    QString m_note;
    std::vector<std::unique_ptr<BusSession>> m_buses;
    JobRunner m_jobs{8};
};

} // namespace ferrule
