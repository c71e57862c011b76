#include "ui/overview/overview_page.h"

#include "core/input/typed_input.h"
#include "devices/session/stand_in_session.h"
#include "ui/common/help.h"
#include "ui/common/module_words.h"
#include "ui/listen/listening_notice.h"
#include "ui/overview/card_view.h"
#include "ui/panel/signal_dialog.h"

#include <QMenu>
#include <QMouseEvent>
#include <QPointer>

namespace ferrule {

OverviewPage::OverviewPage(Services& services, const std::function<void(LiveModule*)>& open,
                           const std::function<void(BusSession*)>& openBus)
    : m_services(services), m_listening(new ListeningNotice(services.workspace, openBus)),
      m_view(new CardView(services)) {
    setTopic(this, Topic::Monitor);
    m_view->setObjectName("overview");
    setSpokenName(m_view, Text::tr("Overview"));

    m_view->viewport()->installEventFilter(this);
    setPlaceholder(m_search, Text::tr("Search"));
    setSpokenName(m_search, Text::tr("Search"));
    QHBoxLayout* header =
        makeRow({makeHeading(Text::tr("Overview"), {}, TypeSize::Title), m_summary, m_onlyTroubled, m_search});
    header->setStretch(1, 1);
    header->setSpacing(spacing::wide);
    setLayout(makeColumn({header, m_listening, m_view}));
    layout()->setContentsMargins(0, spacing::tight, 0, 0);
    // Not on a single click: the second of a double click could land on a relay.
    connect(m_view, &QAbstractItemView::activated, this,
            [this, open](const QModelIndex& index) { open(m_view->moduleAt(index)); });
    refreshOnSignals(this, 250ms, [this] { relist(); })
        .follow(&services.workspace, &Workspace::moduleChanged)
        .follow(&services.workspace, &Workspace::moduleRemoved)
        .follow(&services.workspace.document(), &ProjectDocument::changed)
        .follow(&services.alarms, &AlarmMonitor::changed)
        .follow(&services.workspace, &Workspace::modeChanged)
        .follow(&services.workspace, &Workspace::busesChanged)
        .follow(m_search, &QLineEdit::textChanged)
        .follow(m_onlyTroubled, &QCheckBox::toggled);
}

bool OverviewPage::needsAttention(const LiveModule* module) const {
    return stateBadge(*module).second == Tone::Bad || module->state() == LiveModule::State::NoAnswer ||
           module->state() == LiveModule::State::OffTheLine || !m_services.alarms.alarmsOf(module).isEmpty();
}

void OverviewPage::relist() {
    m_listening->refresh();
    QList<LiveModule*> modules = m_services.workspace.modules();
    const auto online = std::ranges::count(modules, LiveModule::State::Online, &LiveModule::state);
    const auto silent = std::ranges::count(modules, LiveModule::State::NoAnswer, &LiveModule::state);
    const qsizetype alarms = m_services.alarms.alarms().size();
    setText(m_summary, Text::join({m_services.workspace.mode() == Mode::StandIn
                                       ? Text::tr("Simulated. Click an input or a value to set it.")
                                       : Text::tr("%1 of %2 online").arg(online, modules.size()),
                                   silent > 0 ? Text::tr("no answer: %1").arg(silent) : Text(),
                                   alarms > 0 ? Text::tr("alarms: %1").arg(alarms) : Text()},
                                  Text::plain(" · ")));
    modules.removeIf([this, words = normalised(m_search->text())](const LiveModule* module) {
        return (m_onlyTroubled->isChecked() && !needsAttention(module)) ||
               (!words.isEmpty() && !normalised(module->setup().title()).contains(words, Qt::CaseInsensitive));
    });
    m_view->showModules(modules);
}

bool OverviewPage::workSimulated(const QEvent& event) {
    const auto* mouse = dynamic_cast<const QMouseEvent*>(&event);
    const auto* menuWish = dynamic_cast<const QContextMenuEvent*>(&event);
    if (mouse == nullptr && menuWish == nullptr)
        return false;
    const QPoint at = mouse != nullptr ? mouse->position().toPoint() : menuWish->pos();
    const QPointer module = m_view->moduleAt(m_view->indexAt(at));
    const QString key = m_view->keyAt(at);
    if (!module || !module->isSimulated())
        return false;
    if (menuWish != nullptr) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction(offLineCommand(*module).shown(), module,
                        [module] {
                            module->session().standIn()->setOnLine(*module,
                                                                   module->state() == LiveModule::State::OffTheLine);
                        })
            ->setObjectName("offLineItem");
        menu->popup(menuWish->globalPos());
        return true;
    }
    if (key.isEmpty() || !isSetByUser(*module, key) || mouse->button() != Qt::LeftButton)
        return false;
    if (event.type() == QEvent::MouseButtonRelease)
        return true;
    if (module->model().point(key).isSwitch())
        module->session().standIn()->setInput(*module, key, !module->point(key).reading().isOn());
    else if (event.type() == QEvent::MouseButtonPress)
        (new SignalDialog(this, *module, key))->open();
    return true;
}

bool OverviewPage::eventFilter(QObject* watched, QEvent* event) {
    return watched == m_view->viewport() && workSimulated(*event);
}

} // namespace ferrule
