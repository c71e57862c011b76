#pragma once

#include "devices/access/identify.h"
#include "devices/operation/write_points.h"
#include "devices/parameters/parameter_draft.h"
#include "devices/project/channel_reading.h"

namespace ferrule {

class BusSession;

/// A module in the window's thread: its latest values, how fresh they are, and the way to its outputs.
class LiveModule : public QObject {
    Q_OBJECT
public:
    enum class State : std::uint8_t { PortClosed, Stopped, Connecting, Online, NoAnswer, WrongModel };

    LiveModule(BusSession& session, ModuleSetup setup, int pollId);
    ~LiveModule() override;

    [[nodiscard]] BusSession& session() const { return m_session; }
    [[nodiscard]] const ModuleSetup& setup() const { return m_setup; }
    [[nodiscard]] const Model& model() const { return *m_setup.model; }
    [[nodiscard]] int address() const { return m_setup.address; }

    [[nodiscard]] Target target() const;
    [[nodiscard]] WriteOptions writeOptions() const { return {.isGuessUnlocked = m_isUnlocked}; }
    /// Changes anything but the model.
    void edit(const std::function<void(ModuleSetup&)>& change);

    [[nodiscard]] State state() const { return m_state; }
    /// Why it is not online, or what is odd although it is.
    [[nodiscard]] const Text& problem() const { return m_problem; }
    [[nodiscard]] bool isMonitored() const { return m_isMonitored; }
    void setMonitored(bool monitored);
    [[nodiscard]] bool isReadOnly() const;
    void setUnlocked(bool unlocked);

    /// What the latest cycle gave. A point that it did not give is absent.
    [[nodiscard]] const Values& fresh() const { return m_fresh; }
    /// The last value that each point ever gave. It must be shown as stale unless it is also fresh.
    [[nodiscard]] const Values& lastKnown() const { return m_lastKnown; }
    [[nodiscard]] Text errorOf(const QString& key) const { return m_errors.value(key); }
    /// Everything that is not polled, as read when the module came online or was last written.
    [[nodiscard]] const Snapshot& parameters() const { return m_parameters; }
    [[nodiscard]] bool areParametersCurrent() const { return m_isIntroduced; }
    [[nodiscard]] ChannelScale scaleOf(const QString& channel) const {
        return ChannelScale::of(m_setup, channel, m_parameters.values);
    }
    [[nodiscard]] QString serialNumber() const;
    ParameterDraft& draft() { return m_draft; }
    /// Confirms the model and reads the parameters again.
    void refresh();
    [[nodiscard]] bool isRefreshing() const { return m_isIntroducing; }

    /// Now or never. The outcome shows in the values, and in writeProblem().
    void writeOutputs(const Values& values) { startWrite(values, false); }
    /// The same for every output, each whatever becomes of the others.
    void switchAllOff();
    [[nodiscard]] bool isWriting(const QString& key) const { return m_writing.contains(key); }
    [[nodiscard]] const Text& writeProblem() const { return m_writeProblem; }

    /// The silence after which the module acts by itself, if it is set to.
    [[nodiscard]] std::optional<Millis> failSafeTime() const;
    /// Set when our own polling is too slow for that.
    [[nodiscard]] Text failSafeWarning() const;

    // From the session.
    void onPolled(const PollResult& result);
    void onBusStatus();
    void onWritten(const QString& key);
    void checkAge();

signals:
    void stateChanged();
    void valuesChanged();
    /// A cycle has ended, or the values have run out: fresh() is what the module gave at this time.
    void sampled(qint64 time);
    void parametersChanged();
    void setupChanged();

private:
    struct Introduction {
        ModelCheck check;
        Snapshot parameters;
    };

    void restartPolling();
    void introduce();
    void onIntroduced(const Introduction& introduction);
    void forgetIntroduction();
    void startWrite(const Values& values, bool isAllOff);
    void onOutputsWritten(const Values& values, const WriteReport& report);
    void publish(const Values& fresh, const QMap<QString, Text>& errors);
    void setState(State state, const Text& problem = {});

    BusSession& m_session;
    ModuleSetup m_setup;
    int m_pollId;
    QStringList m_polledKeys;
    State m_state = State::PortClosed;
    Text m_problem;
    bool m_isMonitored = true;
    bool m_isUnlocked = false;

    ModelCheck m_check;
    bool m_isIntroduced = false;
    bool m_isIntroducing = false;
    /// Counts the times that what we knew stopped holding, so that a read from before is not believed.
    int m_generation = 0;
    int m_introductionTries = 0;
    int m_silentCycles = 0;
    Snapshot m_parameters;
    ParameterDraft m_draft;

    Values m_fresh;
    Values m_lastKnown;
    QMap<QString, Text> m_errors;
    std::optional<TimePoint> m_lastCycle;
    Clock::duration m_cycleTime{};

    QStringList m_writing;
    Text m_writeProblem;
};

Text stateName(LiveModule::State state);

} // namespace ferrule
