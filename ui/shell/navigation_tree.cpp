#include "ui/shell/navigation_tree.h"

#include "ui/common/module_words.h"
#include "ui/shell/place_painter.h"

#include <QHeaderView>

namespace ferrule {

NavigationTree::NavigationTree(Services& services)
    : TextList("navigation", Text::tr("Modules"), {Text()}), m_services(services) {
    setHeaderHidden(true);
    setAlternatingRowColors(false);

    setItemsExpandable(false);
    setIndentation(0);

    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setAttribute(Qt::WA_Hover);
    setItemDelegate(new PlacePainter(
        services.alarms, [this](const QModelIndex& index) { return m_places.value(itemFromIndex(index)); }, this));
    header()->setSectionResizeMode(QHeaderView::Stretch);
    m_places.insert(add({Text::tr("Overview")}), {Place::Kind::Overview});
    m_places.insert(add({Text::tr("Trends")}), {Place::Kind::Trend});
    m_places.insert(add({Text::tr("Commission")}), {Place::Kind::Commission});
    select(Place::Kind::Overview);
    const Workspace* workspace = &services.workspace;
    connect(workspace, &Workspace::busAdded, this, &NavigationTree::addBus);
    connect(workspace, &Workspace::moduleAdded, this, &NavigationTree::addModule);
    connect(workspace, &Workspace::busRemoved, this, &NavigationTree::remove);
    connect(workspace, &Workspace::moduleRemoved, this, &NavigationTree::remove);
    connect(&services.alarms, &AlarmMonitor::changed, this, [this] {
        for (const LiveModule* module : m_services.workspace.modules())
            describe(module);
    });
    connect(this, &QTreeWidget::currentItemChanged, this, &NavigationTree::placeChanged);
}

void NavigationTree::select(const QObject* busOrModule) {
    setCurrentItem(m_items.value(busOrModule));
}

void NavigationTree::addBus(BusSession* bus) {
    TextItem* item = m_items[bus] = add({});
    m_places.insert(item, {Place::Kind::Bus, bus});

    const auto describeBus = [bus, item] {
        const Text state = bus->standIn() != nullptr                            ? Text::tr("simulated")
                           : bus->status().isOpen() && !bus->outage().isEmpty() ? Text::tr("no answer")
                                                                                : statusName(bus->status());
        item->setCells({Text::join({bus->title(), state}, Text::plain(" · "))},
                       bus->outage().isEmpty() ? Tone::Normal : Tone::Bad);
    };
    for (const auto signal : {&BusSession::statusChanged, &BusSession::outageChanged, &BusSession::settingsChanged})
        connect(bus, signal, this, describeBus);
    connect(bus, &BusSession::unknownAddressesChanged, this, [this, bus] { listUnknownDevices(bus); });
    describeBus();
}

void NavigationTree::addModule(LiveModule* module) {
    TextItem* parent = m_items.value(&module->session());
    TextItem* item = m_items[module] = new TextItem({});
    m_places.insert(item, {Place::Kind::Module, &module->session(), module});
    const auto rank = [module] { return static_cast<int>(module->session().modules().indexOf(module)); };
    parent->insertChild(rank(), item);
    parent->setExpanded(true);
    connect(module, &LiveModule::stateChanged, this, [this, module] { describe(module); });
    connect(module, &LiveModule::setupChanged, this, [=, this] {
        describe(module);
        if (parent->indexOfChild(item) == rank())
            return;
        const QSignalBlocker quiet(this);
        QTreeWidgetItem* current = currentItem();
        parent->insertChild(rank(), parent->takeChild(parent->indexOfChild(item)));
        setCurrentItem(current);
    });
    describe(module);
}

/// They come after the modules.
void NavigationTree::listUnknownDevices(BusSession* bus) {
    TextItem* parent = m_items.value(bus);
    if (parent == nullptr)
        return;
    const auto addressAt = [&](int index) { return m_places.value(parent->child(index)).address; };
    for (int index = parent->childCount() - 1; index >= 0 && addressAt(index) > 0; --index) {
        if (bus->unknownAddresses().contains(addressAt(index)))
            continue;
        if (const LiveModule* module = bus->moduleAt(addressAt(index)); currentItem() == parent->child(index))
            setCurrentItem(m_items.value(module, parent));
        m_places.remove(parent->child(index));
        delete parent->child(index);
    }
    int index = parent->childCount();
    while (index > 0 && addressAt(index - 1) > 0)
        --index;
    for (const int address : bus->unknownAddresses()) {
        if (addressAt(index) != address) {
            auto* item = new TextItem({});
            m_places.insert(item, {Place::Kind::UnknownDevice, bus, nullptr, address});
            parent->insertChild(index, item);
        }
        dynamic_cast<TextItem&>(*parent->child(index++))
            .setCells({Text::join({Text::tr("address %1").arg(address), bus->unknownDeviceState(address)},
                                  Text::plain("  "))});
    }
    parent->setExpanded(true);
}

void NavigationTree::remove(const QObject* busOrModule) {
    TextItem* item = m_items.take(busOrModule);
    for (int index = 0; index < item->childCount(); ++index)
        m_places.remove(item->child(index));
    m_places.remove(item);
    if (currentItem() == item || (currentItem() != nullptr && currentItem()->parent() == item))
        setCurrentItem(item->parent() != nullptr ? item->parent() : topLevelItem(0));
    delete item;
}

void NavigationTree::describe(const LiveModule* module) {
    const auto [badge, tone] = stateBadge(*module);
    const bool hasAlarm = !m_services.alarms.alarmsOf(module).isEmpty();
    const Text sign = Text::plain(badge.in(Language::English).left(1));
    // In words, for a screen reader and the tooltip.
    const Text remark =
        Text::list({Text::plain(module->setup().line ? module->setup().line->toString() : QString()),
                    module->setup().isTemporary ? Text::tr("not in the project") : Text(),
                    tone != Tone::Good ? stateName(module->state()) : Text(), hasAlarm ? Text::tr("alarm") : Text()});
    if (TextItem* item = m_items.value(module))
        item->setCells({Text::join({sign, Text::plain(module->setup().title()), remark}, Text::plain("  "))});
}

void NavigationTree::drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    QStyleOptionViewItem own = option;
    own.state.setFlag(QStyle::State_Selected, index == currentIndex());
    own.state.setFlag(QStyle::State_HasFocus, index == currentIndex() && hasFocus());
    itemDelegate()->paint(painter, own, index);
}

} // namespace ferrule
