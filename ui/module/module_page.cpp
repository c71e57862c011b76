#include "ui/module/module_page.h"

#include "devices/project/scaling_choice.h"
#include "devices/session/stand_in_session.h"
#include "ui/calibration/calibration_page.h"
#include "ui/calibration/scaling_dialog.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/common/module_words.h"
#include "ui/descriptors/descriptor_editor.h"
#include "ui/module/module_info_page.h"
#include "ui/module/module_notices.h"
#include "ui/panel/channel_dialog.h"
#include "ui/panel/details_dialog.h"
#include "ui/panel/field_controls.h"
#include "ui/panel/live_panel.h"
#include "ui/panel/signal_dialog.h"
#include "ui/parameters/parameters_page.h"
#include "ui/trend/live_trend.h"

#include <QMenu>
#include <QStackedWidget>
#include <QTabBar>

namespace ferrule {

ModulePage::ModulePage(Services& services, LiveModule& module)
    : m_services(services), m_module(module),
      m_name(new NameEdit("pageName", Text::plain(module.model().id), TypeSize::Title)),
      m_monitor(makeButton(module.isSimulated() ? "offLine" : "monitor", {}, [this] { toggleMonitoring(); })),
      m_allOff(makeButton(
          "allOff", Text::tr("All off"), [this] { m_module.switchAllOff(); }, Glyph::Stop)),
      m_problem(new ModuleProblemNotice(module)), m_tabs(new QTabBar), m_stack(new QStackedWidget) {
    QVBoxLayout* column = makeColumn({makeHeader(), makeTabRow(), m_stack});
    column->setStretch(2, 1);
    column->setContentsMargins({});
    column->setSpacing(spacing::tight);
    setLayout(column);
    showTab(Tab::Live);
    for (const auto signal : {&LiveModule::stateChanged, &LiveModule::setupChanged, &LiveModule::parametersChanged})
        connect(&module, signal, this, &ModulePage::refreshHeader);
    connect(&module, &LiveModule::valuesChanged, this,
            [this] { m_writeBanner->showMessage(Tone::Bad, m_module.writeProblem()); });
    connect(&services.workspace, &Workspace::modeChanged, this, &ModulePage::refreshHeader);
    connect(&module.session(), &BusSession::statusChanged, m_typingBanner, &Banner::clear);
    connect(m_tabs, &QTabBar::currentChanged, m_typingBanner, &Banner::clear);
    refreshOnSignals(this, 1s, [this] { refreshHeader(); }).follow(&module, &LiveModule::cycleEnded);
}

void ModulePage::toggleMonitoring() {
    if (m_module.isSimulated())
        m_module.session().standIn()->setOnLine(m_module, m_module.state() == LiveModule::State::OffTheLine);
    else
        confirmDespite(this, silenceWarningFor({&m_module}), Text::tr("Stop monitoring"),
                       [this] { m_module.setMonitored(!m_module.isMonitored()); });
}

QLayout* ModulePage::makeHeader() {
    constexpr int widestName = 320;
    const Model& model = m_module.model();
    m_name->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    m_name->setMaximumWidth(widestName);
    connect(m_name, &NameEdit::named, this, [this](const QString& name) {
        m_module.apply(setModuleText(m_module.setup(), ModuleText::Name, name.simplified()));
    });
    setTone(m_subtitle, Tone::Muted);
    // Whatever they say, "All off" stays where it is.
    m_state->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_state->setFixedWidth(18 * fontMetrics().horizontalAdvance('0'));
    ignoreDoubleClicks(m_allOff);
    if (std::ranges::none_of(model.channels, &Channel::isOutput) || m_module.isSimulated())
        m_allOff->hide();
    setTip(m_allOff,
           Text::tr("Switches every digital output off, and takes every analog output to the low end of its range."));
    QHBoxLayout* row = makeRow({m_name, m_subtitle, makeAssumedMark(model.assumed),
                                new MessageStrip({m_typingBanner, m_writeBanner}), m_state, m_monitor, m_allOff});
    row->setSpacing(spacing::usual);
    return row;
}

QLayout* ModulePage::makeTabRow() {
    const QList<Text> names{Text::tr("Live"), Text::tr("Parameters"), Text::tr("Calibration"), Text::tr("Module")};
    m_tabs->setObjectName("moduleTabs");
    m_tabs->setExpanding(false);
    m_tabs->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    m_tabs->setUsesScrollButtons(false);
    for (qsizetype index = 0; index < names.size(); ++index)
        m_tabs->addTab(QString());
    // Before the words: Qt forgets a pending layout when a tab keeps its visibility.
    m_tabs->setTabVisible(static_cast<int>(Tab::Parameters), !m_module.model().savedKeys().isEmpty());
    m_tabs->setTabVisible(static_cast<int>(Tab::Calibration), !calibratableChannels(m_module.model()).isEmpty());
    inEveryLanguage(m_tabs, "tabs", [this, names] {
        for (int index = 0; index < names.size(); ++index)
            m_tabs->setTabText(index, names[index].shown());
    });
    connect(m_tabs, &QTabBar::currentChanged, this, [this](int index) { showTab(static_cast<Tab>(index)); });
    QHBoxLayout* row =
        makeRow({m_tabs, new MessageStrip({m_problem, new ModuleAlarmNotice(m_services.alarms, m_module)})});
    row->setSpacing(spacing::wide);
    return row;
}

QWidget* ModulePage::showTab(Tab tab) {
    if (!m_contents.contains(tab)) {
        QWidget* content = makeTab(tab);
        content->layout()->setContentsMargins(0, spacing::tight, 0, 0);
        m_contents.insert(tab, content);
        m_stack->addWidget(content);
    }
    m_tabs->setCurrentIndex(static_cast<int>(tab));
    // Qt would pass the focus on to the new tab's first control, which may be a relay.
    if (m_stack->currentWidget() != m_contents[tab] && m_stack->isAncestorOf(window()->focusWidget()))
        m_tabs->setFocus();
    m_stack->setCurrentWidget(m_contents[tab]);
    setProperty("helpTopic", m_contents[tab]->property("helpTopic"));
    return m_contents[tab];
}

void ModulePage::showNextTab() {
    int next = m_tabs->currentIndex();
    do
        next = (next + 1) % m_tabs->count();
    while (!m_tabs->isTabVisible(next));
    m_tabs->setFocus(Qt::TabFocusReason);
    showTab(static_cast<Tab>(next));
}

QWidget* ModulePage::makeTab(Tab tab) {
    switch (tab) {
    case Tab::Live:
        return makeLiveTab();
    case Tab::Parameters:
        return new ParametersPage(m_services, m_module);
    case Tab::Calibration:
        return new CalibrationPage(m_services, m_module);
    default:
        return new ModuleInfoPage(m_module);
    }
}

QWidget* ModulePage::makeLiveTab() {
    auto* trend = new LiveTrend(m_services, &m_module);
    const PanelContext context{m_module, m_typingBanner, &m_services.alarms,
                               [this](const QString& key, const QPoint& where) { showMenuOf(key, where); }};
    QVBoxLayout* below = makeColumn({makeGroup({}, makeColumn({trend}))});
    below->setStretch(0, 1);
    if (const SimulatedLinePtr line = m_module.session().simulation();
        line && line->has(m_module.address()) && !m_module.isSimulated()) {
        auto* field = new FieldControls(m_module, line);
        field->hide();
        below->addWidget(field);
        QPushButton* button = makeButton(
            "simulatedField", Text::tr("Simulate inputs"), [field] { field->setVisible(field->isHidden()); },
            Glyph::Settings);
        button->setCheckable(true);
        trend->addControl(button);
    }
    return new LivePanel(context, makeBox(below));
}

void ModulePage::editName(const QString& key) {
    qobject_cast<LivePanel*>(showTab(Tab::Live))->editName(key);
}

void ModulePage::showMenuOf(const QString& key, const QPoint& where) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto offer = [this, menu](const char* name, const Text& text, const std::function<void()>& action) {
        // After the menu has given the focus back.
        QAction* item = menu->addAction(text.shown());
        item->setObjectName(name);
        connect(
            item, &QAction::triggered, this, [this, action] { m_typingBanner->attempt(action); }, Qt::QueuedConnection);
    };
    if (isSetByUser(m_module, key))
        offer("simulateItem", Text::tr("Set or ramp…"),
              [this, key] { (new SignalDialog(this, m_module, key))->open(); });
    offer("renameItem", Text::tr("Rename"), [this, key] { editName(key); });
    if (isScalable(m_module.model(), key))
        offer("scaleItem", Text::tr("Range and scaling…"),
              [this, key] { (new ScalingDialog(this, m_module, key))->open(); });
    offer("alarmsItem", Text::tr("Alarms and note…"),
          [this, key] { (new ChannelDialog(this, m_module, key))->open(); });
    if (std::ranges::count(calibratableChannels(m_module.model()), key, &Channel::key) > 0)
        offer("calibrateItem", Text::tr("Calibrate…"),
              [this, key] { qobject_cast<CalibrationPage*>(showTab(Tab::Calibration))->calibrate(key); });
    // The editor outlives this page, which is made anew for the corrected model.
    offer("correctItem", Text::tr("Correct the descriptor…"),
          [this, key] { correctDescriptor(window(), m_module, key); });
    offer("detailsItem", Text::tr("Details…"), [this, key] { (new DetailsDialog(this, m_module, key))->open(); });
    menu->popup(where);
}

void ModulePage::refreshHeader() {
    const ModuleSetup& setup = m_module.setup();
    const auto [badge, tone] = stateBadge(m_module);
    const Micros latency = m_module.session().bus().log().health(setup.address).lastLatency;
    m_name->showName(setup.name);
    setText(m_subtitle, Text::join({Text::plain(setup.name.isEmpty() ? QString() : setup.model->id),
                                    Text::tr("address %1").arg(setup.address)},
                                   Text::plain(" · ")));
    setText(m_state, m_module.state() == LiveModule::State::Online
                         ? Text::tr("%1 · %2 ms").arg(badge, std::chrono::round<Millis>(latency).count())
                         : badge);
    setTone(m_state, tone);
    const bool runs =
        m_module.isSimulated() ? m_module.state() == LiveModule::State::Simulated : m_module.isMonitored();
    if (const Text words = m_module.isSimulated() ? offLineCommand(m_module)
                           : runs                 ? Text::tr("Pause")
                                                  : Text::tr("Monitor");
        m_monitor->text() != words.shown()) {
        setText(m_monitor, words);
        m_monitor->setIcon(iconOf(runs ? Glyph::Pause : Glyph::Play));
    }
    setOperable(m_allOff, m_module.session().status().isOpen() && !m_module.isReadOnly());
    m_problem->refresh();
}

} // namespace ferrule
