#include "ui/commission/modules_step.h"

#include "ui/commission/deploy_dialog.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/module/replace_dialog.h"
#include <QHeaderView>
#include <QPointer>

namespace ferrule {

namespace {

constexpr int nextStepColumn = 5;

/// A row's buttons are widgets, of which thousands would be slow.
constexpr qsizetype mostButtons = 300;

Tone toneOf(const ModuleStatus* status) {
    return status == nullptr
               ? Tone::Muted
               : QList{Tone::Good, Tone::Warning, Tone::Bad, Tone::Bad}.at(static_cast<int>(status->state));
}

} // namespace

ModulesStep::ModulesStep(Workspace& workspace)
    : m_workspace(workspace),
      m_list(new TextList("moduleStates", Text::tr("Modules"),
                          {Text::tr("Module"), Text::tr("Model"), Text::tr("Address"), Text::tr("In the module"),
                           Text::tr("Planned"), Text::tr("Action")})),
      m_write(makePrimary(makeButton(
          "writePlan", {}, [this] { m_banner->attempt([this] { writePlan(); }); }, Glyph::Write))) {
    setTopic(this, Topic::Modules);
    m_write->setEnabled(false);
    m_list->setAlternatingRowColors(false);
    m_list->setItemsExpandable(false);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(4, QHeaderView::Stretch);
    QHBoxLayout* header = makeRow(
        {m_time,
         makeButton("planParameters", Text::tr("Plan parameters…"),
                    [this] { m_banner->attempt([this] { emit parametersWanted(&selectedModule()); }); }),
         makeButton(
             "readAgain", Text::tr("Read again"), [this] { m_banner->attempt([this] { readAgain(); }); }, Glyph::Read),
         m_write});
    header->setStretch(0, 1);
    setLayout(makeColumn({header, m_list, new MessageStrip({m_banner})}));
    layout()->setContentsMargins({});
}

void ModulesStep::showStatuses(const PlanStatuses& statuses) {
    m_statuses = statuses;
    QList<LiveModule*> modules = m_workspace.modules();
    modules.removeIf([](const LiveModule* module) { return module->setup().isTemporary; });
    QStringList ids;
    for (const LiveModule* module : std::as_const(modules))
        ids << module->setup().id;
    if (std::exchange(m_ids, ids) != ids)
        m_list->clear();
    QDateTime oldest;
    qsizetype differing = 0;
    qsizetype buttons = 0;
    for (int index = 0; index < modules.size(); ++index) {
        const auto found = statuses.constFind(ids.at(index));
        const ModuleStatus* status = found == statuses.cend() ? nullptr : &*found;
        auto* row = index < m_list->topLevelItemCount() ? dynamic_cast<TextItem*>(m_list->topLevelItem(index))
                                                        : m_list->add({});
        showModule(row, *modules.at(index), status);
        const bool differs = status != nullptr && status->state == ModuleStatus::State::Differs;
        const bool isMissing = status != nullptr && status->state == ModuleStatus::State::Missing &&
                               modules.at(index)->session().status().isOpen();
        buttons += differs || isMissing ? 1 : 0;
        offer(row, *modules.at(index),
              buttons > mostButtons ? NextStep::None
              : differs             ? NextStep::Keep
              : isMissing           ? NextStep::Connect
                                    : NextStep::None);
        differing += differs ? 1 : 0;
        if (status != nullptr && status->time.isValid())
            oldest = oldest.isValid() ? std::min(oldest, status->time) : status->time;
    }
    const bool isAnyOpen =
        std::ranges::any_of(m_workspace.buses(), [](const BusSession* bus) { return bus->status().canAsk(); });
    setText(m_time, oldest.isValid()                 ? Text::tr("Read at %1").arg(oldest.toString("HH:mm"))
                    : isAnyOpen || modules.isEmpty() ? Text()
                                                     : Text::tr("The port is closed. Press “Read again” to open it."));
    setText(m_write, differing == 0   ? Text::tr("Write the plan…")
                     : differing == 1 ? Text::tr("Write the plan to 1 module…")
                                      : Text::tr("Write the plan to %1 modules…").arg(differing));
    setOperable(m_write, differing > 0 && !m_workspace.gate().isLocked());
}

void ModulesStep::showModule(TextItem* row, LiveModule& module, const ModuleStatus* status) {
    const ModuleSetup& setup = module.setup();
    const Text place = module.session().settings().controlsLineSettings()
                           ? Text::plain(QString("%1 · %2").arg(setup.address).arg(module.line().baud))
                           : Text::plain(QString::number(setup.address));
    const bool isBusOut = !module.session().outage().isEmpty();
    const Text state = status == nullptr
                           ? (module.session().status().canAsk() ? Text::tr("Reading…") : Text::tr("Not read"))
                       : module.state() == LiveModule::State::NoAnswer ? Text::tr("No answer")
                                                                       : status->summary();
    row->setCells(
        {Text::plain(setup.shortTitle()), Text::plain(setup.model->id),
         m_workspace.buses().size() > 1 ? Text::join({module.session().title(), place}, Text::plain(" · ")) : place,
         state,
         isBusOut || status == nullptr || !status->failure ? Text()
         : status->failure->text() == Reply{.fault = Fault::Timeout}.cause()
             ? Text::tr("Already connected? Try “Find modules”.")
             : status->failure->text()});
    const Tone tone = isBusOut ? Tone::Muted : toneOf(status);
    if (row->data(0, Qt::UserRole) != static_cast<int>(tone)) {
        row->setData(0, Qt::UserRole, static_cast<int>(tone));
        row->setIcon(0, iconOf(tone == Tone::Good      ? Glyph::Good
                               : tone == Tone::Bad     ? Glyph::Bad
                               : tone == Tone::Warning ? Glyph::Differs
                                                       : Glyph::Idle,
                               tone));
        row->setForeground(3, colourOf(tone));
        row->setForeground(4, colourOf(Tone::Muted));
        row->setFont(0, fontOf(TypeSize::Strong));
        row->setSizeHint(nextStepColumn,
                         {26 * fontMetrics().horizontalAdvance('0'), spacing::controlHeight + spacing::usual});
    }
    const QList<SettingDifference> settings = status != nullptr ? status->settings : QList<SettingDifference>();
    while (row->childCount() > settings.size())
        delete row->takeChild(row->childCount() - 1);
    for (int index = 0; index < settings.size(); ++index) {
        auto* line =
            index < row->childCount() ? dynamic_cast<TextItem*>(row->child(index)) : m_list->add({}, Tone::Normal, row);
        line->setCells({settings[index].title,
                        {},
                        {},
                        settings[index].inModule,
                        Text::join({Text::plain("→"), settings[index].planned}, Text::plain(" "))});
    }
}

void ModulesStep::offer(TextItem* row, LiveModule& module, NextStep step) {
    if (row->data(nextStepColumn, Qt::UserRole).toInt() == static_cast<int>(step))
        return;
    row->setData(nextStepColumn, Qt::UserRole, static_cast<int>(step));
    if (step == NextStep::None) {
        m_list->removeItemWidget(row, nextStepColumn);
        return;
    }
    const bool keeps = step == NextStep::Keep;
    QPushButton* button =
        makeButton((keeps ? "keepModule" : "connectModule") + QString::number(module.address()),
                   keeps ? Text::tr("Keep the module's settings") : Text::tr("Connect a new module…"),
                   [this, keeps, id = module.setup().id] {
                       m_banner->attempt([&] {
                           if (LiveModule* chosen = m_workspace.findModule(id))
                               keeps ? keepModulesValues(*chosen) : (new ReplaceDialog(this, *chosen))->open();
                       });
                   });
    ignoreDoubleClicks(button);
    m_list->setItemWidget(row, nextStepColumn, makeBox(makeColumn({button})));
}

void ModulesStep::keepModulesValues(LiveModule& module) {
    const ModuleStatus shown = m_statuses.value(module.setup().id);
    module.apply(ferrule::keepModulesValues(module.setup(), oldValuesIn(shown.differences).keys(), shown.held,
                                            m_workspace.document().records()));
    m_banner->showMessage(
        Tone::Accent,
        Text::tr("The plan of %1 now has the module's settings. Nothing was written to the module. You can undo this.")
            .arg(module.setup().title()));
    connect(&m_workspace.document(), &ProjectDocument::changed, m_banner, &Banner::clear, Qt::SingleShotConnection);
}

void ModulesStep::readAgain() {
    for (BusSession* bus : m_workspace.buses()) {
        if (bus->status().isClosed() && !bus->modules().isEmpty())
            bus->open();
    }
    for (LiveModule* module : m_workspace.modules())
        module->refresh();
}

void ModulesStep::writePlan() {
    QList<LiveModule*> differing = m_workspace.modules();
    differing.removeIf([this](const LiveModule* module) {
        return m_statuses.value(module->setup().id).state != ModuleStatus::State::Differs;
    });
    (new DeployDialog(this, m_workspace, differing))->open();
}

LiveModule& ModulesStep::selectedModule() const {
    QTreeWidgetItem* item = m_list->currentItem();
    LiveModule* module = m_workspace.findModule(
        m_ids.value(m_list->indexOfTopLevelItem(item != nullptr && item->parent() != nullptr ? item->parent() : item)));
    if (module == nullptr)
        throw Error(Text::tr("Select a module in the list first."));
    return *module;
}

void ModulesStep::showEvent(QShowEvent* /*event*/) {
    // What was read when a module came online may be hours old.
    constexpr qint64 freshSeconds = 60;
    for (LiveModule* module : m_workspace.modules()) {
        if (const auto status = module->planStatus();
            status && status->time.isValid() && status->time.secsTo(QDateTime::currentDateTime()) > freshSeconds)
            module->refresh();
    }
}

} // namespace ferrule
