#include "ui/recovery/recording_notice.h"

#include "ui/common/dialogs.h"

#include <QDir>

namespace ferrule {

RecordingNotice::RecordingNotice(History& history, const Workspace& workspace)
    : Banner("interruptedRecording"), m_history(history), m_workspace(workspace) {
    connect(&history, &History::recordingChanged, this, &RecordingNotice::refresh);
    refresh();
}

void RecordingNotice::refresh() {
    // There is one recording at a time, so another can be continued only after this one.
    const QString path = m_history.recordingPath().isEmpty() ? m_history.interruptedRecordings().value(0) : QString();
    showMessage(Tone::Warning, path.isEmpty()
                                   ? Text()
                                   : Text::tr("The recording %1 was interrupted.").arg(QFileInfo(path).fileName()));
    if (!path.isEmpty())
        offer(Text::tr("Continue or dismiss…"), [this, path] { decide(path); });
}

void RecordingNotice::decide(const QString& path) {
    const bool isAnyOpen =
        std::ranges::any_of(m_workspace.buses(), [](const BusSession* bus) { return !bus->status().isClosed(); });
    ask(window(), Text::tr("Interrupted recording"),
        Text::lines({Text::plain(QDir::toNativeSeparators(path)),
                     Text::tr("The last row was recorded at %1. The recorded data are kept whatever you choose.")
                         .arg(localTime(QFileInfo(path).lastModified())),
                     isAnyOpen ? Text() : Text::tr("No port is open. Recording continues when you open one.")}),
        {{"continue", Text::tr("Continue recording"), [this, path] { m_history.startRecording(path); }},
         {"dismiss", Text::tr("Do not continue"), [this, path] { m_history.forgetInterruption(path); }}});
}

} // namespace ferrule
