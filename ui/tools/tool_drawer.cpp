#include "ui/tools/tool_drawer.h"

#include "ui/common/help.h"
#include "ui/common/screen_fit.h"
#include "ui/tools/register_tool.h"
#include "ui/tools/status_views.h"
#include "ui/tools/traffic_view.h"

#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>

namespace ferrule {

ToolDrawer::ToolDrawer(Services& services, QWidget* mainArea, QWidget* messages, QLabel* status)
    : m_services(services), m_splitter(new QSplitter(Qt::Vertical)), m_stack(new QStackedWidget) {
    setTopic(m_stack, Topic::Tools);
    m_splitter->addWidget(mainArea);
    m_splitter->addWidget(m_stack);
    m_splitter->setChildrenCollapsible(false);
    m_splitter->setSizes({620, 380});
    // The pages scroll; without this their tallest would keep the drawer from opening on a small screen.
    mainArea->setMinimumHeight(260);
    QHBoxLayout* bar = makeRow({});
    bar->setSpacing(spacing::tight);
    bar->setContentsMargins(spacing::usual - 2, 3, spacing::wide, 2);
    setTone(status, Tone::Muted);
    status->setFont(fontOf(TypeSize::Small));
    for (const auto& [name, text, glyph] : {std::tuple("trafficTool", Text::tr("Traffic"), Glyph::Traffic),
                                            std::tuple("eventsTool", Text::tr("Events"), Glyph::Events),
                                            std::tuple("registersTool", Text::tr("Registers"), Glyph::Registers),
                                            std::tuple("healthTool", Text::tr("Health"), Glyph::Health),
                                            std::tuple("alarmsTool", Text::tr("Alarms"), Glyph::Alarm)}) {
        const auto tool = static_cast<Tool>(m_buttons.size());
        QPushButton* button =
            makeButton(name, text, [this, tool] { open(m_open == tool ? std::nullopt : std::optional(tool)); });
        // The messages beside them need the room.
        if (hasNarrowScreen(this) && tool != Tool::Alarms) {
            setText(button, {});
            setTip(button, text);
            connect(button, &QPushButton::toggled, button,
                    [button, words = text](bool isOpen) { setText(button, isOpen ? words : Text()); });
        }
        setSpokenName(button, text);
        button->setCheckable(true);
        button->setIcon(iconOf(glyph, Tone::Muted));
        setTopic(button, Topic::Tools);
        bar->addWidget(m_buttons.emplace_back(button));
    }
    bar->addSpacing(8);
    bar->addWidget(messages);
    bar->addSpacing(8);
    bar->addWidget(status);
    m_foot = makeBar(bar, Qt::TopEdge);
    setLayout(makeColumn({m_splitter, m_foot}));
    layout()->setContentsMargins({});
    layout()->setSpacing(0);
    connect(&services.alarms, &AlarmMonitor::changed, this, [this] {
        const qsizetype count = m_services.alarms.alarms().size();
        setText(m_buttons.constLast(),
                count == 0 ? Text::tr("Alarms") : Text::tr("%1 (%2)").arg(Text::tr("Alarms"), count));
        setTone(m_buttons.constLast(), count == 0 ? Tone::Normal : Tone::Warning);
        m_buttons.constLast()->setIcon(iconOf(Glyph::Alarm, count == 0 ? Tone::Muted : Tone::Warning));
    });
    const QSettings settings;
    m_splitter->restoreState(settings.value("drawer").toByteArray());
    const int last = settings.value("tool", -1).toInt();
    open(last >= 0 && last < m_buttons.size() && !hasNarrowScreen(this) ? std::optional(static_cast<Tool>(last))
                                                                        : std::nullopt);
}

QWidget* ToolDrawer::makeTool(Tool tool) {
    switch (tool) {
    case Tool::Traffic:
        return new TrafficView(m_services.workspace);
    case Tool::Events:
        return makeEventsView(m_services.workspace.journal());
    case Tool::Registers:
        return makeRegisterTool();
    case Tool::Health:
        return makeHealthView(m_services.workspace);
    default:
        return makeAlarmsView(m_services.alarms);
    }
}

QWidget* ToolDrawer::makeRegisterTool() {
    auto* tool = new RegisterTool(m_services.workspace, m_bus, m_address);
    connect(&tool->watch(), &RegisterWatch::named, this, &ToolDrawer::moduleWanted);
    // The blocks need all the room that the page can spare.
    connect(&tool->watch(), &RegisterWatch::exploringBegan, this, [this] { m_splitter->setSizes({1, height()}); });
    return tool;
}

void ToolDrawer::open(std::optional<Tool> tool) {
    m_open = tool;
    for (qsizetype index = 0; index < m_buttons.size(); ++index)
        m_buttons[index]->setChecked(tool == static_cast<Tool>(index));
    if (tool && !m_tools.contains(*tool)) {
        m_stack->addWidget(m_tools[*tool] = makeTool(*tool));
        m_tools[*tool]->layout()->setContentsMargins(spacing::usual, spacing::tight, spacing::wide, spacing::usual);
    }
    if (tool)
        m_stack->setCurrentWidget(m_tools[*tool]);
    // Never both at once on a small screen, which would make the window taller.
    if (tool && hasNarrowScreen(this))
        m_splitter->widget(0)->hide();
    m_stack->setVisible(tool.has_value());
    if (!tool)
        m_splitter->widget(0)->show();
}

bool ToolDrawer::focusNextPrevChild(bool next) {
    // Pages are made later than the foot, and Qt would put them after it.
    for (QPushButton* button : m_foot->findChildren<QPushButton*>()) {
        QWidget* last = window()->previousInFocusChain();
        while (last->focusPolicy() == Qt::NoFocus || last->window() != window() || last->focusProxy() != nullptr)
            last = last->previousInFocusChain();
        if (last != button)
            setTabOrder(last, button);
    }
    return QWidget::focusNextPrevChild(next);
}

void ToolDrawer::uncoverPage() {
    if (m_splitter->widget(0)->isHidden())
        open(std::nullopt);
}

void ToolDrawer::setPlace(BusSession* bus, const LiveModule* module) {
    m_bus = bus;
    m_address = module != nullptr ? module->address() : m_address;
    if (auto* registers = qobject_cast<RegisterTool*>(m_tools.value(Tool::Registers)))
        registers->setTarget(bus, module != nullptr ? std::optional(m_address) : std::nullopt);
}

void ToolDrawer::showRegisters(std::optional<int> address) {
    open(Tool::Registers);
    auto* registers = qobject_cast<RegisterTool*>(m_tools[Tool::Registers]);
    registers->setTarget(m_bus, address);
    registers->offerExploring();
}

void ToolDrawer::saveState() const {
    QSettings settings;
    settings.setValue("tool", m_open ? static_cast<int>(*m_open) : -1);
    if (m_open)
        settings.setValue("drawer", m_splitter->saveState());
}

} // namespace ferrule
