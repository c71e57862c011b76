#include "ui/module/module_notices.h"

#include "devices/monitoring/health_advice.h"
#include "ui/common/dialogs.h"

namespace ferrule {

ModuleProblemNotice::ModuleProblemNotice(LiveModule& module) : Banner("moduleProblem"), m_module(module) {}

void ModuleProblemNotice::overruleProbes() {
    const Text title = Text::tr("Use it as a %1").arg(m_module.model().id);
    confirmDespite(
        this,
        Text::lines({m_module.modelWarning(), Text::tr("Continue only if the module's label says %1. If it is another "
                                                       "device, a write can switch the wrong output.")
                                                  .arg(m_module.model().id)}),
        title, [this] { m_module.apply(setProbesOverruled(m_module.setup(), true)); });
}

void ModuleProblemNotice::unlockGuesses(const QStringList& keys) {
    constexpr qsizetype mostNamed = 8;
    const Model& model = m_module.model();
    QList<Text> lines;
    for (const QString& key : keys.mid(0, mostNamed))
        lines << Text::tr("%1: %2").arg(model.title(key), model.point(key).guess);
    lines << Text::plain(keys.size() > mostNamed ? "…" : "")
          << Text::tr(
                 "With a wrong guess, a wrong value is written, and reading it back does not reveal that. Unlocking "
                 "lasts until the project is closed. To confirm the points permanently, edit the descriptor.");
    confirmDespite(this, Text::lines(lines), Text::tr("Unlock"), [this] { m_module.setUnlocked(true); });
}

void ModuleProblemNotice::refresh() {
    const LiveModule::State state = m_module.state();
    if (m_module.isSimulated()) {
        showMessage(
            state == LiveModule::State::OffTheLine ? Tone::Warning : Tone::Accent,
            Text::sentences({Text::tr("This module is simulated. You set its inputs, and the master sets its outputs."),
                             m_module.problem()}));
    } else if (!m_module.session().outage().isEmpty() && state != LiveModule::State::WrongModel) {
        // The foot of the window says that, once for all modules.
        clear();
    } else if (m_module.session().status().isListening()) {
        const bool isBad = state == LiveModule::State::WrongModel || state == LiveModule::State::NoAnswer;
        if (!m_module.problem().isEmpty())
            showMessage(isBad ? Tone::Bad : Tone::Warning, m_module.problem());
        else
            showMessage(Tone::Accent,
                        state == LiveModule::State::NotAsked
                            ? Text::tr("The master is not polling this module.")
                            : Text::tr("Listening: the values are from the master's own reads and writes."));
    } else if (state == LiveModule::State::WrongModel) {
        showMessage(Tone::Bad, m_module.problem());
        offer(Text::tr("Check again"), [this] { m_module.refresh(); });
    } else if (state == LiveModule::State::NoAnswer) {
        const Text advice = adviceFor(m_module.session().bus().log().health(m_module.address()));
        showMessage(Tone::Bad, advice.isEmpty() ? m_module.problem() : advice);
    } else if (m_module.model().isGuessed && !m_module.writeOptions().isGuessUnlocked) {
        showMessage(
            Tone::Warning,
            Text::tr("This panel was built from the module's self-description. It is read-only until you unlock it."));
        offer(Text::tr("Unlock"), [this] {
            confirmDespite(this, m_module.model().assumed, Text::tr("Unlock"), [this] { m_module.setUnlocked(true); });
        });
    } else if (const QStringList keys = m_module.model().unconfirmedKeys();
               !keys.isEmpty() && !m_module.writeOptions().isGuessUnlocked && m_module.problem().isEmpty()) {
        showMessage(Tone::Warning,
                    Text::tr("Points that cannot be written yet, because their type or factor is a guess: %1.")
                        .arg(keys.size()));
        offer(Text::tr("Unlock"), [this, keys] { unlockGuesses(keys); });
    } else if (!m_module.modelWarning().isEmpty() && !m_module.setup().hardware.isOverruled) {
        showMessage(Tone::Warning, Text::lines({m_module.problem(), m_module.failSafeWarning()}));
        offer(Text::tr("Use this model anyway…"), [this] { overruleProbes(); });
    } else if (m_module.setup().isTemporary) {
        showMessage(
            Tone::Accent,
            Text::lines({Text::tr("View only: this module is not in the project, and nothing about it is saved."),
                         m_module.problem(), m_module.failSafeWarning()}));
        offer(Text::tr("Add to the project"),
              [this] { attempt([this] { m_module.session().addToProject(&m_module); }); });
    } else if (m_module.isOtherHardware()) {
        showMessage(Tone::Warning, Text::lines({ModuleSetup(m_module.setup()).noteSerialNumber(m_module.serialNumber()),
                                                m_module.problem(), m_module.failSafeWarning()}));
        offer(Text::tr("Record the replacement"), [this] { m_module.acceptOtherHardware(); });
    } else {
        showMessage(Tone::Warning, Text::lines({m_module.problem(), m_module.failSafeWarning()}));
    }
}

ModuleAlarmNotice::ModuleAlarmNotice(AlarmMonitor& alarms, const LiveModule& module)
    : Banner("moduleAlarms"), m_alarms(alarms), m_module(module) {
    connect(&alarms, &AlarmMonitor::changed, this, &ModuleAlarmNotice::refresh);
    QMetaObject::invokeMethod(this, &ModuleAlarmNotice::refresh, Qt::QueuedConnection);
}

void ModuleAlarmNotice::refresh() {
    QList<Text> lines;
    bool isAnyNew = false;
    for (const Alarm& alarm : m_alarms.alarmsOf(&m_module)) {
        lines << alarm.status();
        isAnyNew = isAnyNew || !alarm.isAcknowledged;
    }
    showMessage(Tone::Warning, Text::lines(lines));
    if (isAnyNew)
        offer(Text::tr("Acknowledge"), [this] { m_alarms.acknowledge(&m_module); });
}

} // namespace ferrule
