#include "devices/session/live_module.h"

#include "devices/actions/switch_all_off.h"
#include "devices/model/model_change.h"
#include "devices/model/value_text.h"
#include "devices/operation/write_raw.h"
#include "devices/project/planned_values.h"
#include "devices/session/workspace.h"

namespace ferrule {

namespace {

bool isAlwaysGarbled(const Health& health) {
    const auto isGarbled = [](Fault fault) { return fault >= Fault::BadChecksum && fault <= Fault::Garbage; };
    return !health.recent.isEmpty() &&
           std::ranges::all_of(health.recent.last(std::min<qsizetype>(health.recent.size(), 3)), isGarbled);
}

} // namespace

LiveModule::LiveModule(BusSession& session, const ModuleSetup& setup)
    : WatchedModule(session.watch(), setup, setup.model->polledKeys()), m_session(session), m_draft(setup.model) {
    connect(this, &WatchedModule::parametersRead, this, [this] {
        m_parametersTime = QDateTime::currentDateTime();
        m_draft.setModuleValues(heard() && heard()->heardParameters.isEmpty() ? Values() : parameters().values);
    });
    connect(this, &WatchedModule::valuesChanged, this, &LiveModule::forgetOutputsSeenOff);
    connect(this, &WatchedModule::setupChanged, this, &LiveModule::offerStoredParameters);

    offerStoredParameters();
    if (session.standIn() != nullptr)
        beginSimulation();
}

void LiveModule::offerStoredParameters() {
    const Backup* backup = setup().backupInUse();
    // A backup of other hardware would pass its calibration on to this module.
    auto stored = backup != nullptr && backup->hardwareId == setup().hardware.id ? std::optional(backup->parameters)
                                                                                 : std::nullopt;
    if (setup().plan.origin == Plan::Origin::User) {
        const Values backedUp = stored ? stored->values : Values();
        Values values = backedUp;
        values.insert(plannedValues(setup(), backedUp, m_session.workspace().document().records()));
        if (values != backedUp)
            stored = ParameterSet{.model = setup().model, .values = values};
    }
    m_draft.setBackup(stored);
}

std::optional<ModuleStatus> LiveModule::planStatus() const {
    if (state() == State::NoAnswer)
        return ModuleStatus::ofFailure(Error(isAlwaysGarbled(m_session.bus().log().health(address()))
                                                 ? Text::tr("Every reply is garbled. Several modules may have this "
                                                            "address. Connect new modules one at a time.")
                                                 : problem(),
                                             Error::Kind::Bus));
    if (state() == State::WrongModel || (areParametersCurrent() && !modelWarning().isEmpty()))
        return ModuleStatus::ofFailure(
            Error(state() == State::WrongModel ? problem() : modelWarning(), Error::Kind::WrongModel));
    if (!areParametersCurrent() || heard() || !m_session.status().canAsk())
        return std::nullopt;
    try {
        ModuleStatus status = compareWithPlan(setup(), parameters(), m_session.workspace().document().records());
        status.time = m_parametersTime;
        return status;
    } catch (const Error& error) {
        return ModuleStatus::ofFailure(error);
    }
}

LivePoint& LiveModule::point(const QString& key) const {
    const auto [entry, isNew] = m_points.try_emplace(key, *this, key);
    if (isNew)
        entry->second.setWriting(isWriting(key));
    return entry->second;
}

bool LiveModule::isReadOnly() const {
    return m_session.workspace().gate().isLocked() || (model().isGuessed && !m_isUnlocked);
}

void LiveModule::setUnlocked(bool unlocked) {
    m_isUnlocked = unlocked;
    emit stateChanged();
}

QString LiveModule::serialNumber() const {
    const QString own = serialNumberIn(model(), parameters().values);
    return own.isEmpty() ? setup().hardware.serialNumber : own;
}

ModuleSetup LiveModule::setupAsFound() const {
    ModuleSetup found = setup();
    found.noteSerialNumber(serialNumber());
    return found;
}

void LiveModule::apply(const ProjectEdit& edit) const {
    m_session.workspace().apply(edit);
}

void LiveModule::acceptOtherHardware() const {
    if (isOtherHardware())
        apply(noteExchange(setup(), m_session.settings().port(), m_session.workspace().document().records(),
                           serialNumber(), parameters().values));
}

void LiveModule::noteExchanged() const {
    apply(noteExchange(setup(), m_session.settings().port(), m_session.workspace().document().records(), {},
                       parameters().values));
}

KnownModule LiveModule::known() const {
    KnownModule facts{serialNumber(), setup().formerHardware.isEmpty() ? QDateTime() : setup().hardware.since};
    for (const LiveModule* other : m_session.modules()) {
        if (other != this && other->address() == address() && other->model().id == model().id)
            facts.otherBauds << other->line().baud;
    }
    return facts;
}

void LiveModule::takeOverFrom(const LiveModule& earlier) {
    setMonitored(earlier.isMonitored());
    if (earlier.setup().hardware.id != setup().hardware.id)
        return;
    m_draft.setEdits(
        validFor(model(), withRenamedKeys(earlier.m_draft.edits(), renamedKeys(earlier.model(), model()))));
    m_setByUser = earlier.m_setByUser;
}

Event LiveModule::eventOf(Event::Kind kind, const Text& message, const QString& key) const {
    Event event{kind, message, m_session.settings().port(), address(), model().id, key};
    event.baud = line().baud;
    return event;
}

void LiveModule::onWritten(const Event& write) {
    const auto span = rawSpanOf(write);
    const QStringList keys = model().keys(
        [&](const Point& point) { return span ? point.writtenField().span.overlaps(*span) : point.key == write.key; });
    if (keys.isEmpty() ||
        std::ranges::any_of(keys, [this](const QString& key) { return model().point(key).role != Role::Output; }))
        forgetParameters();
}

void LiveModule::setAnalogOutput(const QString& key, double wanted) {
    if (!fresh().contains(key))
        throw Error(Text::tr("Nothing was written, because the output's present value is not known."));
    if (const auto ends = outputRange(model(), key, parameters().values);
        ends && (wanted < ends->low || wanted > ends->high))
        throw Error(Text::tr("%1 is out of range (%2).")
                        .arg(wanted, Text::tr("%1 to %2").arg(ends->low, formatNumber(ends->high) + ' ' + ends->unit)));
    point(key).noteSetPoint(wanted);
    writeOutputs({{key, correctedOutput(setup(), key, parameters().values, wanted)}});
}

WriteOptions LiveModule::clickOptions() const {
    WriteOptions options = writeOptions();
    options.isModelConfirmed = isModelConfirmed();
    options.polledOutputs = fresh();
    options.agreedOld = rangesIn(model(), parameters().values);
    return options;
}

void LiveModule::writeOutputs(const Values& values) {
    Target to = target();
    to.options = withClickDeadline(to.options, m_session.settings());
    startWrite(std::make_shared<WriteValues>(to, values, clickOptions()), values);
}

void LiveModule::switchAllOff() {
    if (!m_allOff.expired())
        return;
    m_session.workspace().actions().stop(claimOn(target()));
    const Values off = allOutputsOff(model(), parameters().values);
    for (auto key = off.keyBegin(); key != off.keyEnd(); ++key)
        point(*key).noteSetPoint(std::nullopt);
    // Unlike a click it has no deadline: late is better than never.
    const auto action = std::make_shared<SwitchAllOff>(target(), clickOptions());
    m_allOff = action;
    startWrite(action, off);
}

void LiveModule::startWrite(const std::shared_ptr<WriteValues>& action, const Values& values) {
    m_writing += values.keys();
    for (auto key = values.keyBegin(); key != values.keyEnd(); ++key)
        point(*key).setWriting(true);
    m_writeProblem = {};
    // The same failure once more is news, also if the last was dismissed.
    emit valuesChanged();
    const auto conclude = [this, action, values](const std::optional<Error>& failure) {
        if (m_allOff.lock() == action)
            m_allOff.reset();
        onOutputsWritten(values, failure ? WriteReport{.failure = failure} : action->report());
    };
    try {
        m_session.workspace().actions().start(action, this, conclude);
    } catch (const Error& error) {
        conclude(error);
    }
    emit valuesChanged();
}

void LiveModule::onOutputsWritten(const Values& values, const WriteReport& report) {
    for (auto key = values.keyBegin(); key != values.keyEnd(); ++key)
        m_writing.removeOne(*key);
    if (report.failure)
        m_writeProblem = report.describeFailure(model());
    // The action that was in the way will end, so this message goes after a while.
    if (report.failure && report.failure->kind() == Error::Kind::Claimed) {
        QTimer::singleShot(refusalLifetime, this, [this, refusal = m_writeProblem] {
            if (m_writeProblem == refusal)
                m_writeProblem = {};
            emit valuesChanged();
        });
    }
    // The module has not been as it was shown.
    if (report.failure && report.changes.isEmpty() && report.failure->kind() == Error::Kind::CheckFailed)
        forgetParameters();
    for (const auto& [key, range] : rangesIn(model(), report.after).asKeyValueRange()) {
        if (valueIn(parameters().values, key) != range)
            forgetParameters();
    }
    for (const Change& change : report.changes) {
        takeReadBack(change.key, change.now);
        const bool mayHaveArrived = change.outcome != Change::Outcome::NotWritten;
        if (mayHaveArrived && change.now != valueIn(allOutputsOff(model(), report.after), change.key))
            m_setByUser << change.key;
        else if (mayHaveArrived)
            m_setByUser.remove(change.key);
    }
    for (auto key = values.keyBegin(); key != values.keyEnd(); ++key)
        point(*key).setWriting(isWriting(*key));
    emit valuesChanged();
}

void LiveModule::noteWrittenByUser(const Span& span) {
    for (const Point& point : model().points) {
        if (point.role == Role::Output && point.writtenField().span.overlaps(span))
            m_setByUser << point.key;
    }
}

void LiveModule::forgetOutputsSeenOff() {
    if (m_setByUser.isEmpty() || isSimulated())
        return;
    const Values off = allOutputsOff(model(), parameters().values);
    m_setByUser.removeIf(
        [&](const QString& key) { return fresh().contains(key) && fresh()[key] == valueIn(off, key); });
}

QList<Text> LiveModule::outputsLeftOn() const {
    QList<Text> outputs;
    for (const QString& key : model().keys([this](const Point& point) { return m_setByUser.contains(point.key); })) {
        const Point& point = model().point(key);
        const Text value = fresh().contains(key) && !isSimulated()
                               ? showValue(point, fresh()[key], model().rangeOf(point, parameters().values))
                               : Text::tr("not known now");
        outputs << Text::tr("%1 (%2)").arg(setup().channelTitle(key), value);
    }
    return outputs;
}

Text markedAsSimulated(const Text& words) {
    return Text::tr("%1 (%2)").arg(words, Text::tr("simulated"));
}

} // namespace ferrule
