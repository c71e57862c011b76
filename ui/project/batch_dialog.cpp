#include "ui/project/batch_dialog.h"

#include "ui/common/help.h"
#include "ui/parameters/change_preview.h"

namespace ferrule {

namespace {

Text titleOf(BatchDialog::Task task) {
    return QList{Text::tr("Back up every module"), Text::tr("Compare with the backup"),
                 Text::tr("Restore from the backup"), Text::tr("Apply a parameter file to many modules")}
        .at(static_cast<int>(task));
}

Text rowTitle(const LiveModule& module) {
    return Text::join({module.session().title(), Text::plain(module.setup().title())}, Text::plain(" · "));
}

} // namespace

BatchDialog::BatchDialog(QWidget* parent, Workspace& workspace, Task task,
                         const std::optional<ParameterSet>& parameters)
    : Dialog(parent, "batchDialog", titleOf(task)), m_workspace(workspace),
      m_list(new TextList("results", titleOf(task), {Text::tr("Module"), Text::tr("Result")})) {
    setTopic(this, Topic::Projects);
    setContent(makeColumn({m_list}));
    setCloseText(Text::tr("Close"));
    resize(900, 520);
    QList<qsizetype> all;
    for (LiveModule* module : workspace.modules()) {
        if (parameters && !parameters->fits(module->model()))
            continue;
        all << m_members.size();
        m_members << Member{module,
                            {module->target(), module->setup().title(),
                             parameters ? parameters : module->setup().backup, module->writeOptions()},
                            m_list->add({rowTitle(*module)})};
    }
    if (m_members.isEmpty())
        throw Error(parameters ? Text::tr("The project has no %1.").arg(parameters->model->id)
                               : Text::tr("The project has no such modules."));
    if (task == Task::Restore || task == Task::Apply) {
        m_write =
            addButton("write", Text::tr("Write to the ticked modules"), [this] { run(BatchAction::Apply, ticked()); });
        const auto offerWrite = [this] {
            m_write->setEnabled(!jobs()->isBusy() && !ticked().isEmpty() && !m_workspace.gate().isLocked());
        };
        connect(jobs(), &JobBar::busyChanged, this, offerWrite);
        connect(m_list, &QTreeWidget::itemChanged, this, offerWrite);
        offerWrite();
    }
    run(task == Task::Backup ? BatchAction::Backup : BatchAction::Compare, all);
}

QList<qsizetype> BatchDialog::ticked() const {
    QList<qsizetype> chosen;
    for (qsizetype index = 0; index < m_members.size(); ++index) {
        if (m_members[index].row->checkState(0) == Qt::Checked)
            chosen << index;
    }
    return chosen;
}

void BatchDialog::run(BatchAction action, const QList<qsizetype>& chosen) {
    QList<BatchItem> items;
    for (const qsizetype index : chosen)
        items << m_members[index].item;
    jobs()->operate(
        m_workspace.operations(), batchTitle(action), claimsOn(items),
        [this, action, items, chosen](Operation& operation, const Job& job) {
            return runBatch(operation, action, items, job, [&](const BatchResult& result) {
                job.post(
                    [this, action, result, index = chosen[result.item]] { show(action, m_members[index], result); });
            });
        },
        [this, action](const QList<BatchResult>& results) { conclude(action, results); });
}

void BatchDialog::show(BatchAction action, Member& member, const BatchResult& result) {
    if (!member.module)
        return;
    showBatchResult(m_list, member.row, rowTitle(*member.module), member.module->model(), action, result);
    if (result.backup)
        member.module->edit([&](ModuleSetup& setup) { setup.setBackup(*result.backup); });
    const bool offersWrite = m_write != nullptr && action == BatchAction::Compare && !result.differences.isEmpty();
    member.row->setData(0, Qt::CheckStateRole, offersWrite ? QVariant(Qt::Checked) : QVariant());
    // What is written is what was shown, and nothing else.
    if (offersWrite) {
        member.item.parameters->values = wantedValuesIn(result.differences);
        member.item.options.agreedOld = oldValuesIn(result.differences);
    }
}

void BatchDialog::conclude(BatchAction action, const QList<BatchResult>& results) {
    const qsizetype failed = std::count_if(results.begin(), results.end(),
                                           [](const BatchResult& result) { return result.failure.has_value(); });
    const qsizetype differing = std::count_if(results.begin(), results.end(),
                                              [](const BatchResult& result) { return !result.differences.isEmpty(); });
    const bool isComparison = action == BatchAction::Compare;
    banner()->say(
        failed > 0 || (isComparison && differing > 0) ? Tone::Warning : Tone::Good,
        Text::sentences({isComparison ? Text::tr("Same: %1. Different: %2. Failed: %3.")
                                            .arg(results.size() - failed - differing, differing, failed)
                                      : Text::tr("Done: %1. Failed: %2.").arg(results.size() - failed, failed),
                         action == BatchAction::Backup
                             ? Text::tr("The backup is part of the project: save the project to keep it.")
                             : Text(),
                         isComparison && m_write != nullptr ? Text::tr("Nothing has been written yet.") : Text()}));
}

void showBatchResult(TextList* list, TextItem* row, const Text& title, const Model& model, BatchAction action,
                     const BatchResult& result) {
    const bool differs = action == BatchAction::Compare && !result.differences.isEmpty();
    row->setCells({title, summaryOf(action, result)}, result.failure ? Tone::Bad
                                                      : differs      ? Tone::Warning
                                                                     : Tone::Good);
    qDeleteAll(row->takeChildren());
    for (const Text& line : result.details(model))
        list->add({{}, line}, Tone::Normal, row);
    for (const Text& note : result.notes)
        list->add({{}, note}, Tone::Warning, row);
}

} // namespace ferrule
