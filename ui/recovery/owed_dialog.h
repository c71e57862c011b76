#pragma once

#include "devices/monitoring/workspace.h"
#include "ui/common/dialogs.h"
#include "ui/common/text_list.h"

namespace ferrule {

/// Lists what is owed, a module at a time, to put it back or keep it. It closes when nothing is left.
class OwedDialog : public Dialog {
    Q_OBJECT
public:
    OwedDialog(QWidget* parent, Workspace& workspace);

private:
    [[nodiscard]] Debt currentDebt() const;
    /// The bus on the typed port, opened if need be.
    BusSession& busFor(const Debt& debt);
    void putBack();
    void putBackInto(const Target& target, const Debt& debt);
    void refreshList();
    void refreshValues();
    void refreshButtons();

    Workspace& m_workspace;
    QList<Debt> m_debts;
    TextList* m_list;
    QLineEdit* m_port = makeEdit("owedPort");
    QPushButton* m_putBack;
    QPushButton* m_keep;
};

} // namespace ferrule
