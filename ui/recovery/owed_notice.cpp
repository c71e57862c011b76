#include "ui/recovery/owed_notice.h"

#include "ui/recovery/owed_dialog.h"

namespace ferrule {

OwedNotice::OwedNotice(Workspace& workspace) : Banner("owed"), m_workspace(workspace) {
    connect(&workspace.gate().ledger(), &Ledger::changed, this, &OwedNotice::refresh, Qt::QueuedConnection);
    // Another program's debt becomes owed when that is killed, of which no file tells.
    m_timer.callOnTimeout(this, &OwedNotice::refresh);
    m_timer.start(2s);
    refresh();
}

void OwedNotice::refresh() {
    showMessage(Tone::Bad, owedInWords(m_workspace));
    if (!text().isEmpty())
        offer(Text::tr("Put back or keep…"), [this] { (new OwedDialog(window(), m_workspace))->open(); });
}

Text owedInWords(Workspace& workspace) {
    QList<Text> lines;
    for (const Debt& debt : workspace.gate().ledger().owed())
        lines << Text::tr("Not put back: %1").arg(debt.summary());
    return Text::lines(lines);
}

} // namespace ferrule
