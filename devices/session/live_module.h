#pragma once

#include "devices/actions/edit_project.h"
#include "devices/actions/undo_write.h"
#include "devices/actions/write_values.h"
#include "devices/module/parameters/parameter_draft.h"
#include "devices/monitoring/live_point.h"
#include "devices/monitoring/watched_module.h"
#include "devices/operation/commission/plan_status.h"
#include "devices/operation/write_points.h"
#include "devices/project/project_document.h"

namespace ferrule {

class BusSession;

/// A module in the window: what is watched of it, its parameter edits, and the way to its outputs.
class LiveModule : public WatchedModule {
    Q_OBJECT
public:
    LiveModule(BusSession& session, const ModuleSetup& setup);

    [[nodiscard]] BusSession& session() const { return m_session; }
    /// Of a polled point.
    [[nodiscard]] LivePoint& point(const QString& key) const;
    [[nodiscard]] WriteOptions writeOptions() const { return {.isGuessUnlocked = m_isUnlocked}; }
    [[nodiscard]] bool isReadOnly() const;
    void setUnlocked(bool unlocked);
    [[nodiscard]] QString serialNumber() const;
    /// Whether its own serial number is not that of the hardware in the project.
    [[nodiscard]] bool isOtherHardware() const {
        return areOtherHardware(serialNumber(), setup().hardware.serialNumber);
    }
    /// The setup as it will be once the project knows which hardware this is.
    [[nodiscard]] ModuleSetup setupAsFound() const;
    /// Throws if the edit would take the module from under an action.
    void apply(const ProjectEdit& edit) const;
    /// If its serial number is another, it takes the position from the hardware in the project.
    void acceptOtherHardware() const;
    /// For a model with no serial number, on the user's word.
    void noteExchanged() const;
    [[nodiscard]] PlannedModule planned() const { return {target(), setup(), writeOptions()}; }
    /// Its plan against its parameters as they were last read. Nothing while that is not known, as with a closed port.
    [[nodiscard]] std::optional<ModuleStatus> planStatus() const;
    /// For choosing among the snapshots of its parameters.
    [[nodiscard]] KnownModule known() const;
    ParameterDraft& draft() { return m_draft; }
    /// What the user had set on the module that this one stands in for.
    void takeOverFrom(const LiveModule& earlier);

    /// Fails if it cannot be sent within about a second. The outcome shows in the values, and in writeProblem().
    void writeOutputs(const Values& values);
    /// The same for an analog output, with its correction. Throws if the value is out of its range, or its present one
    /// is not known.
    void setAnalogOutput(const QString& key, double wanted);
    /// The same for every output, each whatever becomes of the others. It is the technician's stop button, so it first
    /// stops whatever else has the module.
    void switchAllOff();
    [[nodiscard]] bool isWriting(const QString& key) const { return m_writing.contains(key); }
    [[nodiscard]] const Text& writeProblem() const { return m_writeProblem; }

    /// The user has written these bare registers, which may be outputs.
    void noteWrittenByUser(const Span& span);
    /// The outputs that the user has set and that were not seen off since, each with its last value.
    [[nodiscard]] QList<Text> outputsLeftOn() const;

    [[nodiscard]] Event eventOf(Event::Kind kind, const Text& message, const QString& key = {}) const;
    /// From the session, for any write that was logged.
    void onWritten(const Event& write);

private:
    friend class BusSession;
    friend class StandInSession;

    [[nodiscard]] WriteOptions clickOptions() const;
    void startWrite(const std::shared_ptr<WriteValues>& action, const Values& values);
    void onOutputsWritten(const Values& values, const WriteReport& report);
    void forgetOutputsSeenOff();
    void offerStoredParameters();

    BusSession& m_session;
    bool m_isUnlocked = false;
    QDateTime m_parametersTime;
    ParameterDraft m_draft;
    std::weak_ptr<WriteValues> m_allOff;
    QStringList m_writing;
    Text m_writeProblem;
    QSet<QString> m_setByUser;
    /// Each is made when it is first asked for.
    mutable std::map<QString, LivePoint> m_points;
};

/// For the event log and recordings, which outlast the simulation.
Text markedAsSimulated(const Text& words);

} // namespace ferrule
