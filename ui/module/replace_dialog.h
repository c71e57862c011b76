#pragma once

#include "devices/actions/replace_module.h"
#include "devices/session/live_module.h"
#include "ui/common/dialogs.h"
#include "ui/common/text_list.h"

namespace ferrule {

/// Gives a factory-fresh module the address, line and plan of a missing one, and then offers the next that is missing.
class ReplaceDialog : public Dialog {
    Q_OBJECT
public:
    /// Throws if there is neither a plan nor a backup to give. `isAlone`: the user has said already that no listed
    /// module
    /// is connected at the factory address.
    ReplaceDialog(QWidget* parent, LiveModule& module, bool isAlone = false);

private:
    void listBackups();
    [[nodiscard]] std::shared_ptr<ReplaceModule> chosenAction() const;
    void describePlan();
    void start();
    void showResult(const ReplaceModule& action);
    /// Null if no other module of its port is missing.
    [[nodiscard]] LiveModule* nextMissing() const;

    LiveModule& m_module;
    ModuleSetup m_old;
    Neighbours m_neighbours;
    QList<Backup> m_backups;
    QComboBox* m_source = makeComboBox("sourceBackup");
    QCheckBox* m_copies =
        makeCheckBox("copyCoefficients", Text::tr("Copy the scaling, even if it includes the old unit's calibration"));
    QCheckBox* m_alone = makeCheckBox("alone", {});
    QPushButton* m_replace;
    Banner* m_notes = new Banner("notes");
    TextList* m_results = new TextList("results", Text::tr("Result"), {Text::tr("Module"), Text::tr("Result")});
};

} // namespace ferrule
