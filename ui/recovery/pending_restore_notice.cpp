#include "ui/recovery/pending_restore_notice.h"

#include "ui/recovery/pending_restore_dialog.h"

namespace ferrule {

PendingRestoreNotice::PendingRestoreNotice(Workspace& workspace) : Banner("owed"), m_workspace(workspace) {
    forbidDismissing();
    connect(&workspace.gate().restoreLog(), &RestoreLog::changed, this, &PendingRestoreNotice::refresh,
            Qt::QueuedConnection);
    // Another program's entry becomes pending when that program is killed, which changes no file.
    m_timer.callOnTimeout(this, &PendingRestoreNotice::refresh);
    m_timer.start(2s);
    refresh();
}

void PendingRestoreNotice::refresh() {
    showMessage(Tone::Bad, pendingRestoresInWords(m_workspace));
    if (!text().isEmpty())
        offer(std::ranges::all_of(m_workspace.gate().restoreLog().list(), &PendingRestore::isMove)
                  ? Text::tr("Find the module…")
                  : Text::tr("Restore or keep…"),
              [this] { (new PendingRestoreDialog(window(), m_workspace))->open(); });
}

Text pendingRestoresInWords(Workspace& workspace) {
    QList<Text> lines;
    for (const PendingRestore& pending : workspace.gate().restoreLog().list())
        lines << pending.notice();
    return Text::lines(lines);
}

} // namespace ferrule
