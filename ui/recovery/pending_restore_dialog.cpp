#include "ui/recovery/pending_restore_dialog.h"

#include "devices/actions/find_moved_module.h"
#include "devices/actions/put_back.h"
#include "devices/model/value_text.h"
#include "devices/operation/recovery/pending_restores.h"
#include "ui/common/help.h"
#include "ui/common/live_table.h"

namespace ferrule {

namespace {

Text presentValue(const LiveModule* module, const QString& key) {
    const Point* point = module != nullptr ? module->model().find(key) : nullptr;
    if (point == nullptr || !module->areParametersCurrent())
        return Text::plain("—");
    const Values& settings = module->parameters().values;
    const auto value = valueIn(point->role == Role::Output ? module->fresh() : settings, key);
    return value ? showValue(*point, *value, module->model().rangeOf(*point, settings)) : Text::plain("—");
}

Text moduleOf(const PendingRestore& pending) {
    const auto baud = pending.place().baud;
    return Text::join({Text::plain(pending.module()), baud ? Text::tr("%1 baud").arg(*baud) : Text()},
                      Text::plain(", "));
}

} // namespace

PendingRestoreDialog::PendingRestoreDialog(QWidget* parent, Workspace& workspace)
    : Dialog(parent, "owedDialog", Text::tr("Changes not restored")), m_workspace(workspace),
      m_list(new TextList("pendingRestores", Text::tr("Changes not restored"),
                          {Text::tr("Module"), Text::tr("Now"), Text::tr("Changed by"), Text::tr("Time")})),
      m_putBack(addButton("putBack", Text::tr("Restore the old values"), [this] { putBack(); })),
      m_keep(addButton("keep", Text::tr("Keep the present values"), [this] {
          keepPresentValues(m_workspace.gate(), currentRestore());
          refreshList();
      })) {
    setTopic(this, Topic::Operations);
    setCloseText(Text::tr("Decide later"));
    setContent(makeColumn({m_explanation, m_list, makeRow({makeCaption(Text::tr("Port"), m_port), m_port})}));
    makeCloseTheDefault();
    connect(m_list, &QTreeWidget::currentItemChanged, this, [this] {
        m_port->setText(currentRestore().endpoint.name);
        refreshButtons();
    });
    connect(jobs(), &JobBar::busyChanged, this, &PendingRestoreDialog::refreshButtons);
    connect(jobs(), &JobBar::ended, this, &PendingRestoreDialog::refreshList);
    resize(820, 400);
    refreshList();
    refreshOnSignals(this, 100ms, [this] { refreshValues(); })
        .follow(&workspace, &Workspace::moduleChanged)
        .follow(&workspace, &Workspace::busesChanged);
}

PendingRestore PendingRestoreDialog::currentRestore() const {
    QTreeWidgetItem* item = m_list->currentItem();
    return m_pendingRestores.value(
        m_list->indexOfTopLevelItem(item != nullptr && item->parent() != nullptr ? item->parent() : item));
}

BusSession& PendingRestoreDialog::busFor(const PendingRestore& pending) {
    const Endpoint port = Endpoint::parse(m_port->text());
    BusSession* bus = m_workspace.busOn(port.name);
    if (bus == nullptr)
        bus = m_workspace.addBus({{.endpoint = port, .line = pending.line}, {}});
    if (bus->status().isClosed())
        bus->open();
    return *bus;
}

void PendingRestoreDialog::putBack() {
    const PendingRestore pending = currentRestore();
    BusSession& bus = busFor(pending);
    Target target = targetOf(pending, bus.bus(), m_workspace.catalog());
    if (pending.isMove()) {
        const auto find = std::make_shared<FindMovedModule>(target, pending);
        jobs()->start(m_workspace, find, [this, find] { banner()->showMessage(Tone::Accent, find->outcome()); });
        return;
    }
    m_workspace.gate().throwIfLocked();
    const LiveModule* listed = bus.moduleAt(pending.address);
    const bool isOnlyOne =
        std::ranges::count(std::as_const(bus.setup().modules), pending.address, &ModuleSetup::address) <= 1;
    target.options.line = listed != nullptr && isOnlyOne ? listed->line() : pending.line;
    const auto action = std::make_shared<PutBackOldValues>(target, pending);
    const auto start = [this, action, pending] {
        jobs()->start(m_workspace, action, [this, pending] {
            banner()->showMessage(Tone::Good, Text::tr("Restored: %1").arg(pending.summary()));
        });
    };
    // The listed module may be the one that is meant, with its switches set anew, or another at the same address.
    jobs()->prepare(m_workspace, action, [this, action, start] {
        confirmDespite(this, action->question(), Text::tr("Restore the old values"), start);
    });
}

void PendingRestoreDialog::refreshList() {
    const QString chosen = currentRestore().id;
    const QString typedPort = m_port->text();
    m_pendingRestores = m_workspace.gate().restoreLog().list();
    m_list->clear();
    for (const PendingRestore& pending : std::as_const(m_pendingRestores)) {
        TextItem* group = m_list->add({pending.problem.isEmpty() ? moduleOf(pending) : pending.problem,
                                       {},
                                       pending.operation,
                                       Text::plain(localTime(pending.time))});
        for (const ChangedValue& changedValue : pending.changedValues)
            m_list->add({changedValue.words}, Tone::Normal, group);
        for (const CommSettings& place : pending.destinations)
            m_list->add({Text::tr("may be at %1").arg(place.inWords(pending.endpoint))}, Tone::Normal, group);
        if (m_list->currentItem() == nullptr || pending.id == chosen)
            m_list->setCurrentItem(group);
        if (pending.id == chosen)
            m_port->setText(typedPort);
    }
    refreshValues();
    refreshButtons();
    // Where a module was found must stay in view.
    if (m_pendingRestores.isEmpty() && !banner()->text().isEmpty() && !banner()->isSuccess())
        setCloseText(Text::tr("Close"));
    else if (m_pendingRestores.isEmpty())
        QMetaObject::invokeMethod(this, &QDialog::accept, Qt::QueuedConnection);
}

void PendingRestoreDialog::refreshValues() {
    for (int row = 0; row < m_pendingRestores.size(); ++row) {
        const PendingRestore& pending = m_pendingRestores[row];
        const BusSession* bus = m_workspace.busOn(pending.endpoint.name);
        int child = 0;
        for (const auto& [key, changedValue] : pending.changedValues.asKeyValueRange()) {
            dynamic_cast<TextItem*>(m_list->topLevelItem(row)->child(child++))
                ->setCells(
                    {changedValue.words, presentValue(bus != nullptr ? bus->moduleAt(pending.place()) : nullptr, key)});
        }
    }
}

void PendingRestoreDialog::refreshButtons() {
    const bool canDecide = !jobs()->isBusy() && !currentRestore().id.isEmpty();
    m_putBack->setEnabled(canDecide && currentRestore().problem.isEmpty());
    m_keep->setEnabled(canDecide);
    if (currentRestore().id.isEmpty())
        return;
    const bool isMove = currentRestore().isMove();
    setText(m_explanation, isMove
                               ? Text::tr("A change of address or baud rate, or a replacement, did not finish. Press "
                                          "“Find the module” to locate it and update the project. That only reads.")
                               : Text::tr("These values were changed and could not be restored. Restoring them affects "
                                          "the plant at once. Nothing is written until you choose."));
    setText(m_putBack, isMove ? Text::tr("Find the module") : Text::tr("Restore the old values"));
    setText(m_keep, isMove ? Text::tr("Dismiss this notice") : Text::tr("Keep the present values"));
}

} // namespace ferrule
