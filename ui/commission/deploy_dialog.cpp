#include "ui/commission/deploy_dialog.h"

#include "ui/common/help.h"

namespace ferrule {

DeployDialog::DeployDialog(QWidget* parent, Workspace& workspace, const QList<LiveModule*>& modules)
    : Dialog(parent, "deployDialog", Text::tr("Write the plan")), m_workspace(workspace),
      m_write(addButton("write", Text::tr("Write"), [this] { write(); })) {
    setTopic(this, Topic::Modules);
    setContent(makeColumn({m_list, m_warnings}));
    resize(960, 560);
    QList<PlannedModule> planned;
    for (const LiveModule* module : modules)
        planned << module->planned();
    m_action = std::make_shared<DeployPlan>(planned, workspace.document().records());
    m_write->setEnabled(false);
    ignoreDoubleClicks(m_write);
    jobs()->prepare(workspace, m_action, [this] {
        showStatuses(false);
        m_write->setEnabled(
            std::ranges::count(m_action->statuses(), ModuleStatus::State::Differs, &ModuleStatus::state) > 0);
        banner()->showMessage(
            Tone::Accent,
            Text::tr("Nothing has been written yet. Only the settings above will be written. No output is switched."));
    });
}

void DeployDialog::write() {
    jobs()->start(m_workspace, m_action, [this] {
        showStatuses(true);
        const auto done =
            std::ranges::count(m_action->statuses(), ModuleStatus::State::AsPlanned, &ModuleStatus::state);
        const qsizetype failed = m_action->statuses().size() - done;
        banner()->showMessage(failed > 0 ? Tone::Warning : Tone::Good,
                              Text::tr("Done: %1. Failed: %2.").arg(done, failed));
        setCloseText(Text::tr("Close"));
        for (const PlannedModule& written : m_action->modules()) {
            if (LiveModule* module = m_workspace.findModule(written.setup.id))
                module->refresh();
        }
    });
    m_write->setEnabled(!jobs()->isBusy());
}

void DeployDialog::showStatuses(bool isWritten) {
    m_list->clear();
    QList<Text> warnings;
    for (qsizetype index = 0; index < m_action->statuses().size(); ++index) {
        const ModuleStatus& status = m_action->statuses().at(index);
        const bool isDone = status.state == ModuleStatus::State::AsPlanned;
        const Text result = status.failure                            ? Text::tr("Failed")
                            : isWritten && !status.settings.isEmpty() ? Text::tr("Written and read back")
                                                                      : status.summary();
        TextItem* row =
            m_list->add({Text::plain(m_action->modules().at(index).setup.title()), result}, status.failure ? Tone::Bad
                                                                                            : isDone       ? Tone::Good
                                                                                                     : Tone::Warning);
        for (const QString& line :
             status.failure ? QStringList(status.failure->text().shown().split('\n')) : QStringList())
            m_list->add({Text::plain(line)}, Tone::Bad, row)->setFirstColumnSpanned(true);
        // Once they are written, these are no longer what the module holds.
        for (const SettingDifference& setting : isWritten ? QList<SettingDifference>() : status.settings)
            m_list->add(
                {setting.title, setting.inModule, Text::join({Text::plain("→"), setting.planned}, Text::plain(" "))},
                Tone::Normal, row);
        for (const Text& warning : status.warnings) {
            if (!warnings.contains(warning))
                warnings << warning;
        }
    }
    m_warnings->showMessage(Tone::Warning, Text::lines(warnings.mid(0, 4)));
}

} // namespace ferrule
