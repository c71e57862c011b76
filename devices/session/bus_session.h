#pragma once

#include "core/link/endpoint.h"
#include "devices/session/bus_sharing.h"
#include "devices/session/live_module.h"
#include "devices/simulator/demo.h"

#include <QTimer>

#include <vector>

namespace ferrule {

class StandInSession;
class Workspace;

/// A bus of the project and its modules, in the window's thread. It follows the project, and edits go there.
class BusSession : public QObject {
    Q_OBJECT
public:
    BusSession(Workspace& workspace, const BusSetup& setup);
    ~BusSession() override;

    [[nodiscard]] Workspace& workspace() const { return m_workspace; }
    [[nodiscard]] const QString& id() const { return m_setup.id; }
    Bus& bus() { return m_bus; }
    /// For work that only reads this bus; it ends before the bus does.
    JobRunner& jobs() { return m_watch.jobs(); }
    BusWatch& watch() { return m_watch; }
    [[nodiscard]] const BusSettings& settings() const { return m_setup.settings; }
    [[nodiscard]] const BusStatus& status() const { return m_watch.status(); }
    [[nodiscard]] Text title() const;
    /// Set for the demo.
    [[nodiscard]] const SimulatedLinePtr& simulation() const { return m_simulation; }
    /// Null unless Ferrule stands in for the modules.
    [[nodiscard]] StandInSession* standIn() const { return m_standIn.get(); }
    /// Problems found on the line since it was opened, such as echo or stray bytes.
    [[nodiscard]] QList<Text> quirks() const { return m_quirks.values(); }

    /// Why none of its modules can be reached, where that has one cause: the port is gone, or all are silent alike.
    /// The window says this once, and not for each module.
    [[nodiscard]] const Text& outage() const { return m_outage; }

    /// Whether the user has opened it and not closed it. status() follows a moment later.
    [[nodiscard]] bool isWanted() const { return m_isWanted; }
    /// The message about another master that was heard while the port was open for polling. Empty if none was.
    [[nodiscard]] const Text& otherMaster() const { return m_otherMaster; }
    /// Whether it listens to a real master that has not stopped.
    [[nodiscard]] bool hearsMaster();
    /// Its cycle and load. Behind a server the rate is not known, and so neither is the load.
    [[nodiscard]] Text heardFigures();
    [[nodiscard]] Text unknownDeviceState(int address) const;
    /// The addresses that the master asks, and that are not in the list.
    [[nodiscard]] const QList<int>& unknownAddresses() const { return m_unknownAddresses; }
    /// For an address that was overheard: the module gets the line that was heard.
    LiveModule* addHeardModule(ModuleSetup setup);

    // Whatever would take the bus or a module from under an operation throws, naming it.

    /// An open bus reopens with them, unless the port is another.
    void setSettings(const BusSettings& settings);
    /// Throws if no port is chosen, or while Ferrule stands in.
    void open();
    void close();

    /// The Registers tool then finds a device that is in no list at this line.
    void noteUnknownDevice(int address, const LineSettings& line);
    /// The line settings at which an address is asked.
    [[nodiscard]] LineSettings lineAt(int address) const;

    /// Null while the bus is not shared.
    [[nodiscard]] const BusSharing* sharing() const { return m_sharing.get(); }
    /// Throws if it cannot listen. Sharing is never saved: it is off at every start.
    void setSharing(const std::optional<SharingSettings>& settings);

    [[nodiscard]] int firstFreeAddress() const;
    /// In the order of their addresses.
    [[nodiscard]] QList<LiveModule*> modules() const;
    /// If two modules share the address: the one at this rate, or else at the port's rate; and of those, the one that
    /// answers.
    [[nodiscard]] LiveModule* moduleAt(int address, std::optional<int> baud = {}) const;
    [[nodiscard]] LiveModule* moduleAt(const ModulePlace& place) const;
    [[nodiscard]] LiveModule* findModule(const QString& moduleId) const;
    /// Throws if the address is taken.
    LiveModule* addModule(const ModuleSetup& setup);
    void removeModule(const LiveModule* module);
    /// Looks for it at another address or line, and writes nothing. Throws if the address is taken.
    void moveModule(const LiveModule* module, int address, const std::optional<LineSettings>& line);
    /// Makes a module that was only looked at part of the project.
    void addToProject(const LiveModule* module);

    [[nodiscard]] const BusSetup& setup() const { return m_setup; }

signals:
    void statusChanged();
    void outageChanged();
    void moduleAdded(ferrule::LiveModule* module);
    /// It is out of the list already, and destroyed next.
    void moduleRemoved(ferrule::LiveModule* module);
    /// After moduleRemoved and moduleAdded, for one that has only changed its model.
    void moduleReplaced(ferrule::LiveModule* module);
    void settingsChanged();
    /// unknownAddresses() is another list.
    void unknownAddressesChanged();

private:
    friend class Workspace;

    void follow(const BusSetup& setup);
    void setStandingIn(bool standsIn);
    void remake(LiveModule* module, const ModuleSetup& setup);
    void tellLinesByAddress();
    void applySettings(BusSettings old);
    LiveModule* makeModule(const ModuleSetup& setup);
    std::unique_ptr<LiveModule> takeModule(LiveModule* module);
    void onStatusChanged(const BusStatus& old);
    [[nodiscard]] Text commonFault() const;
    void followOutage();
    void followOverheardBus();
    void adoptHeardLine();
    void log(Event::Kind kind, const Text& message);

    Workspace& m_workspace;
    BusSetup m_setup;

    SimulatedLinePtr m_simulation;
    QMap<Quirk, Text> m_quirks;
    Text m_otherMaster;
    Text m_outage;
    qint64 m_repliesAtOtherMaster = 0;
    bool m_isWanted = false;
    QHash<int, LineSettings> m_unknownDeviceLines;
    QList<int> m_unknownAddresses;
    QList<int> m_silentUnknownAddresses;
    /// The port whose master was still running when listening ended. Ferrule listens longer there before it sends.
    QString m_mastersPort;
    Millis m_mastersPause{};
    // In this order, so that each ends before what it uses.
    Bus m_bus;
    BusWatch m_watch;
    std::vector<std::unique_ptr<LiveModule>> m_modules;
    std::unique_ptr<BusSharing> m_sharing;
    std::unique_ptr<StandInSession> m_standIn;
};

Text statusName(const BusStatus& status);

} // namespace ferrule
