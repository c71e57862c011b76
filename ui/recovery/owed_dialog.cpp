#include "ui/recovery/owed_dialog.h"

#include "devices/model/value_text.h"
#include "devices/operation/recovery/settlement.h"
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

Text moduleOf(const Debt& debt) {
    const auto baud = debt.place().baud;
    return Text::join({Text::plain(debt.module()), baud ? Text::tr("%1 baud").arg(*baud) : Text()}, Text::plain(", "));
}

} // namespace

OwedDialog::OwedDialog(QWidget* parent, Workspace& workspace)
    : Dialog(parent, "owedDialog", Text::tr("Left changed")), m_workspace(workspace),
      m_list(new TextList("debts", Text::tr("Left changed"),
                          {Text::tr("Module"), Text::tr("Now"), Text::tr("Left by"), Text::tr("Time")})),
      m_putBack(addButton("putBack", Text::tr("Put the old values back"), [this] { putBack(); })),
      m_keep(addButton("keep", Text::tr("Keep what the module holds"), [this] {
          settleByKeeping(m_workspace.gate(), currentDebt());
          refreshList();
      })) {
    setTopic(this, Topic::Operations);
    setCloseText(Text::tr("Decide later"));
    setContent(
        makeColumn({makeParagraph(Text::tr(
                        "These values were changed and could not be put back. Putting them back acts on the plant "
                        "at once. Nothing is written until you ask.")),
                    m_list, makeRow({makeCaption(Text::tr("Port"), m_port), m_port})}));
    makeCloseTheDefault();
    connect(m_list, &QTreeWidget::currentItemChanged, this, [this] {
        m_port->setText(currentDebt().port);
        refreshButtons();
    });
    connect(jobs(), &JobBar::busyChanged, this, &OwedDialog::refreshButtons);
    connect(jobs(), &JobBar::ended, this, &OwedDialog::refreshList);
    resize(820, 400);
    refreshList();
    refreshOnSignals(this, 100ms, [this] { refreshValues(); })
        .follow(&workspace, &Workspace::moduleChanged)
        .follow(&workspace, &Workspace::busesChanged);
}

Debt OwedDialog::currentDebt() const {
    QTreeWidgetItem* item = m_list->currentItem();
    return m_debts.value(
        m_list->indexOfTopLevelItem(item != nullptr && item->parent() != nullptr ? item->parent() : item));
}

BusSession& OwedDialog::busFor(const Debt& debt) {
    const QString port = usualPortName(m_port->text().trimmed());
    Endpoint::parse(port);
    BusSession* bus = m_workspace.busOn(port);
    if (bus == nullptr)
        bus = m_workspace.addBus({{.port = port, .line = debt.line}, {}});
    if (bus->status().isClosed())
        bus->open();
    return *bus;
}

void OwedDialog::putBack() {
    m_workspace.gate().throwIfLocked();
    const Debt debt = currentDebt();
    BusSession& bus = busFor(debt);
    Target target = targetOf(debt, bus.bus(), m_workspace.catalog());
    const LiveModule* listed = bus.moduleAt(debt.address);
    const bool isOnlyOne =
        std::ranges::count(std::as_const(bus.setup().modules), debt.address, &ModuleSetup::address) <= 1;
    target.options.line = listed != nullptr && isOnlyOne ? listed->line() : debt.line;
    if (!isAtOtherRate(target, debt)) {
        putBackInto(target, debt);
        return;
    }
    // The listed module may be the one that is owed to, with its switches set anew, or another at the same address.
    jobs()->run(
        bus.jobs(), [target, debt](const Job& job) { return whereOwed(target, debt, job); },
        [this, debt](const Target& found) {
            confirmDespite(
                this,
                isAtOtherRate(found, debt)
                    ? Text::tr("Nothing answers at address %1 at %2 baud. Is the module at %3 baud the same one?")
                          .arg(debt.address, debt.line.baud, found.line().baud)
                    : Text(),
                Text::tr("Put the old values back"), [this, found, debt] { putBackInto(found, debt); });
        });
}

void OwedDialog::putBackInto(const Target& target, const Debt& debt) {
    jobs()->operate(
        m_workspace.operations(), putBackTitle(debt), {claimOn(target)},
        [target, debt](Operation& operation, const Job& job) {
            settleByPuttingBack(operation, target, debt, job);
            return true;
        },
        [this, debt](bool) { banner()->showMessage(Tone::Good, Text::tr("Put back: %1").arg(debt.summary())); });
}

void OwedDialog::refreshList() {
    const QString chosen = currentDebt().id;
    const QString typedPort = m_port->text();
    m_debts = m_workspace.gate().ledger().owed();
    m_list->clear();
    for (const Debt& debt : std::as_const(m_debts)) {
        TextItem* group = m_list->add({debt.problem.isEmpty() ? moduleOf(debt) : debt.problem,
                                       {},
                                       debt.operation,
                                       Text::plain(localTime(debt.time))});
        for (const Alteration& alteration : debt.alterations)
            m_list->add({alteration.words}, Tone::Normal, group);
        if (m_list->currentItem() == nullptr || debt.id == chosen)
            m_list->setCurrentItem(group);
        if (debt.id == chosen)
            m_port->setText(typedPort);
    }
    refreshValues();
    refreshButtons();
    if (m_debts.isEmpty())
        QMetaObject::invokeMethod(this, &QDialog::accept, Qt::QueuedConnection);
}

void OwedDialog::refreshValues() {
    for (int row = 0; row < m_debts.size(); ++row) {
        const Debt& debt = m_debts[row];
        const BusSession* bus = m_workspace.busOn(debt.port);
        int child = 0;
        for (const auto& [key, alteration] : debt.alterations.asKeyValueRange()) {
            dynamic_cast<TextItem*>(m_list->topLevelItem(row)->child(child++))
                ->setCells(
                    {alteration.words, presentValue(bus != nullptr ? bus->moduleAt(debt.place()) : nullptr, key)});
        }
    }
}

void OwedDialog::refreshButtons() {
    const bool canDecide = !jobs()->isBusy() && !currentDebt().id.isEmpty();
    m_putBack->setEnabled(canDecide && currentDebt().problem.isEmpty());
    m_keep->setEnabled(canDecide);
}

} // namespace ferrule
