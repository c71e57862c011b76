#include "ui/module/module_page.h"

#include "devices/live/health_advice.h"
#include "ui/calibration/calibration_page.h"
#include "ui/common/dialogs.h"
#include "ui/common/live_table.h"
#include "ui/common/message_strip.h"
#include "ui/common/module_words.h"
#include "ui/module/module_info_page.h"
#include "ui/panel/channel_dialog.h"
#include "ui/panel/io_panel.h"
#include "ui/parameters/parameters_page.h"
#include "ui/trend/live_trend.h"

namespace ferrule {

ModulePage::ModulePage(Services& services, LiveModule& module)
    : m_services(services), m_module(module), m_monitor(makeButton("monitor", {}, [this] { toggleMonitoring(); })) {
    const QList<Text> names{Text::tr("I/O"), Text::tr("Parameters"), Text::tr("Trend"), Text::tr("Calibration"),
                            Text::tr("Module")};
    m_tabs->setObjectName("moduleTabs");
    for (qsizetype index = 0; index < names.size(); ++index) {
        auto* holder = new QWidget;
        holder->setLayout(makeColumn({}));
        holder->layout()->setContentsMargins({});
        m_tabs->addTab(holder, {});
    }
    inEveryLanguage(m_tabs, "tabs", [this, names] {
        for (int index = 0; index < names.size(); ++index)
            m_tabs->setTabText(index, names[index].shown());
    });
    const Model& model = module.model();
    m_tabs->setTabVisible(static_cast<int>(Tab::Parameters), !model.savedKeys().isEmpty());
    m_tabs->setTabVisible(static_cast<int>(Tab::Calibration), !calibratableChannels(model).isEmpty());
    connect(m_tabs, &QTabWidget::currentChanged, this, [this](int index) { showTab(static_cast<Tab>(index)); });
    showTab(Tab::Io);

    setTone(m_counts, Tone::Muted);
    QHBoxLayout* figures = makeRow({m_state, m_counts, Stretch()});
    figures->setSpacing(12);
    QVBoxLayout* heading = makeColumn({makeRow({m_title, makeAssumedMark(model.assumed), Stretch()}), figures});
    heading->setSpacing(0);
    // The figures change all the time, and must not make the messages beside them dance.
    heading->addStrut(42 * fontMetrics().horizontalAdvance('0'));
    QHBoxLayout* header = makeRow({heading, new MessageStrip({m_problem, m_alarms}), m_monitor});
    header->setSpacing(12);
    setLayout(makeColumn({header, m_tabs}));
    layout()->setContentsMargins({});
    for (const auto signal : {&LiveModule::stateChanged, &LiveModule::setupChanged, &LiveModule::parametersChanged})
        connect(&module, signal, this, &ModulePage::refreshHeader);
    connect(&services.alarms, &AlarmMonitor::changed, this, &ModulePage::refreshHeader);
    refreshWhileVisible(this, 500ms, [this] { refreshHeader(); });
}

QWidget* ModulePage::showTab(Tab tab) {
    QLayout* holder = m_tabs->widget(static_cast<int>(tab))->layout();
    if (holder->count() == 0)
        holder->addWidget(makeTab(tab));
    m_tabs->setCurrentIndex(static_cast<int>(tab));
    QWidget* content = holder->itemAt(0)->widget();
    setProperty("helpTopic", content->property("helpTopic"));
    return content;
}

QWidget* ModulePage::makeTab(Tab tab) {
    switch (tab) {
    case Tab::Io:
        return new IoPanel(m_module, [this](const QString& key) { editChannel(this, m_module, key); });
    case Tab::Parameters:
        return new ParametersPage(m_services, m_module);
    case Tab::Trend:
        return new LiveTrend(m_services, &m_module);
    case Tab::Calibration:
        return new CalibrationPage(m_services, m_module);
    default:
        return new ModuleInfoPage(m_module);
    }
}

void ModulePage::toggleMonitoring() {
    confirmDespite(this, silenceWarningFor({&m_module}), Text::tr("Stop monitoring"),
                   [this] { m_module.setMonitored(!m_module.isMonitored()); });
}

void ModulePage::overruleProbes() {
    const Text title = Text::tr("Use it as a %1").arg(m_module.model().id);
    confirmDespite(
        this,
        Text::lines(
            {m_module.modelWarning(), Text::tr("Go on only if its label says %1. Ferrule will then write to it as to "
                                               "one, which on another device can switch the wrong output.")
                                          .arg(m_module.model().id)}),
        title, [this, title] { m_module.edit({title}, [](ModuleSetup& setup) { setup.unit.isOverruled = true; }); });
}

void ModulePage::refreshHeader() {
    const ModuleSetup& setup = m_module.setup();
    const Health health = m_module.session().bus().log().health(setup.address);
    const auto [badge, tone] = stateBadge(m_module);
    setText(m_title, Text::join({Text::plain(setup.model->id), Text::tr("address %1").arg(setup.address),
                                 Text::plain(setup.name)},
                                Text::plain(" · ")));
    setText(m_state, m_module.state() == LiveModule::State::Online
                         ? Text::tr("%1  %2 ms").arg(badge, std::chrono::round<Millis>(health.lastLatency).count())
                         : badge);
    setTone(m_state, tone);
    setText(m_counts, Text::tr("replies: %1 · errors: %2").arg(health.replies, health.errors()));
    setText(m_monitor, m_module.isMonitored() ? Text::tr("Stop monitoring") : Text::tr("Monitor I/O"));
    m_monitor->setIcon(iconOf(m_module.isMonitored() ? Glyph::Stop : Glyph::Play));
    refreshProblems();
}

void ModulePage::refreshProblems() {
    const LiveModule::State state = m_module.state();
    if (state == LiveModule::State::WrongModel) {
        m_problem->say(Tone::Bad, m_module.problem());
        m_problem->offer(Text::tr("Check again"), [this] { m_module.refresh(); });
    } else if (state == LiveModule::State::NoAnswer) {
        const bool isLinkUp = m_module.session().status().isOpen();
        m_problem->say(
            Tone::Bad,
            Text::lines({m_module.problem(),
                         isLinkUp ? adviceFor(m_module.session().bus().log().health(m_module.address())) : Text()}));
    } else if (m_module.model().isGuessed && !m_module.writeOptions().isGuessUnlocked) {
        m_problem->say(
            Tone::Warning,
            Text::tr("This panel was built from the module's own table, and is read-only until you unlock it."));
        m_problem->offer(Text::tr("Unlock"), [this] {
            confirmDespite(this, m_module.model().assumed, Text::tr("Unlock"), [this] { m_module.setUnlocked(true); });
        });
    } else if (!m_module.modelWarning().isEmpty() && !m_module.setup().unit.isOverruled) {
        m_problem->say(Tone::Warning, Text::lines({m_module.problem(), m_module.failSafeWarning()}));
        m_problem->offer(Text::tr("It is this model…"), [this] { overruleProbes(); });
    } else if (m_module.setup().isVisitor) {
        m_problem->say(
            Tone::Accent,
            Text::lines({Text::tr("You are only looking: it is not in the project, and nothing about it is saved."),
                         m_module.problem(), m_module.failSafeWarning()}));
        m_problem->offer(Text::tr("Add it"),
                         [this] { m_problem->attempt([this] { m_module.session().keepVisitor(&m_module); }); });
    } else if (m_module.isOtherUnit()) {
        m_problem->say(Tone::Warning,
                       Text::lines({ModuleSetup(m_module.setup()).noteSerialNumber(m_module.serialNumber()),
                                    m_module.problem(), m_module.failSafeWarning()}));
        m_problem->offer(Text::tr("It replaces that one"), [this] { m_module.acceptOtherUnit(); });
    } else {
        m_problem->say(Tone::Warning, Text::lines({m_module.problem(), m_module.failSafeWarning()}));
    }
    QList<Text> alarms;
    bool isAnyNew = false;
    for (const Alarm& alarm : m_services.alarms.alarmsOf(&m_module)) {
        alarms << alarm.status();
        isAnyNew = isAnyNew || !alarm.isAcknowledged;
    }
    m_alarms->say(isAnyNew ? Tone::Bad : Tone::Warning, Text::lines(alarms));
    if (isAnyNew)
        m_alarms->offer(Text::tr("Acknowledge"), [this] { m_services.alarms.acknowledge(&m_module); });
}

} // namespace ferrule
