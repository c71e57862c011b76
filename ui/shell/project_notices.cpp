#include "ui/shell/project_notices.h"

#include "core/text/iso_time.h"
#include "ui/common/dialogs.h"
#include "ui/common/live_table.h"
#include "ui/descriptors/descriptor_editor.h"

#include <QDir>

namespace ferrule {

ChangedFileNotice::ChangedFileNotice(Workspace& workspace, Banner* outcome)
    : Banner("changedFile"), m_workspace(workspace), m_outcome(outcome) {
    connect(&workspace.document(), &ProjectDocument::storedChanged, this, [this] {
        m_last = {};
        clear();
    });
    // A watcher would miss what another computer does on a network share.
    m_timer.callOnTimeout(this, &ChangedFileNotice::checkFileOnDisk);
    m_timer.start(2s);
}

void ChangedFileNotice::checkFileOnDisk() {
    const StoredProject stored = m_workspace.document().stored();
    if (stored.path.isEmpty() || !m_jobs.isIdle())
        return;
    m_jobs.start(
        this,
        [stored, last = m_last](const Job&) {
            const QFileInfo file(stored.path);
            const bool isTouched = file.lastModified() != last.modified || file.size() != last.size;
            return isTouched ? Look{file.lastModified(), file.size(), hasChangedOnDisk(stored)} : last;
        },
        [this, digest = stored.digest](const Look& latest) {
            if (digest != m_workspace.document().stored().digest)
                return;
            m_last = latest;
            showMessage(
                Tone::Warning,
                latest.hasChanged
                    ? Text::tr("Another program has changed the project file. Saving merges its changes with yours.")
                    : Text());
            if (latest.hasChanged)
                offer(Text::tr("Merge now"), [this] { takeIn(); });
        },
        [](const Error&) {});
}

void ChangedFileNotice::takeIn() {
    m_outcome->attempt([this] { m_outcome->showMessage(Tone::Accent, m_workspace.document().takeInChanges()); });
}

UnsavedWorkNotice::UnsavedWorkNotice(Workspace& workspace, ProjectFiles& files)
    : Banner("leftover"), m_workspace(workspace), m_files(files) {
    connect(&files.unsavedWork(), &UnsavedWork::recoveryFilesChanged, this, &UnsavedWorkNotice::refresh,
            Qt::QueuedConnection);
    // Another window may open it.
    askWhileVisible(this, 3s, [this] { refresh(); });
}

void UnsavedWorkNotice::refresh() {
    const QList<UnsavedWork::RecoveryFile> recoveryFiles = m_files.unsavedWork().recoveryFiles();
    if (const auto descriptors = UnsavedDescriptor::recoveryFiles(m_workspace.journal().folder());
        !descriptors.isEmpty()) {
        offerDescriptor(descriptors.first());
        return;
    }
    if (recoveryFiles.isEmpty()) {
        clear();
        return;
    }
    const UnsavedWork::RecoveryFile& latest = recoveryFiles.first();
    const Text project = latest.projectPath.isEmpty() ? Text::tr("an unnamed project")
                                                      : Text::plain(QFileInfo(latest.projectPath).fileName());
    const Text words = Text::tr("Unsaved work from %1 can be recovered: %2.").arg(localTime(latest.time), project);
    showMessage(Tone::Warning, words);
    offer(Text::tr("Open or discard…"), [this, latest, words] { decide(latest, words); });
}

void UnsavedWorkNotice::offerDescriptor(const UnsavedDescriptor::RecoveryFile& recovery) {
    const Text words =
        Text::tr("Unsaved work from %1 can be recovered: %2.")
            .arg(localTime(recovery.time), Text::tr("the descriptor %1").arg(recovery.descriptor["id"].toString()));
    const auto answer = [this, recovery](bool opens) {
        return [=, this] {
            if (opens)
                recoverDescriptor(window(), m_workspace, recovery);
            else
                QFile::remove(recovery.file);
            refresh();
        };
    };
    showMessage(Tone::Warning, words);
    offer(Text::tr("Open or discard…"), [=, this] {
        ask(window(), Text::tr("Unsaved work"), words,
            {{"open", Text::tr("Open"), answer(true)}, {"discard", Text::tr("Discard"), answer(false)}});
    });
}

void UnsavedWorkNotice::decide(const UnsavedWork::RecoveryFile& recovery, const Text& words) {
    ask(window(), Text::tr("Unsaved work"),
        Text::lines({words, Text::plain(QDir::toNativeSeparators(recovery.projectPath))}),
        {{"open", Text::tr("Open"), [this, recovery] { m_files.recover(recovery); }},
         {"discard", Text::tr("Discard"), [this, recovery] { m_files.unsavedWork().discard(recovery); }}});
}

DescriptorNotice::DescriptorNotice(Workspace& workspace, Banner* outcome)
    : Banner("descriptorBanner"), m_workspace(workspace), m_outcome(outcome) {
    connect(&workspace, &Workspace::catalogChanged, this, &DescriptorNotice::refresh);
    refresh();
}

void DescriptorNotice::refresh() {
    const QList<ModelPtr> differing = m_workspace.differingDescriptors();
    QList<Text> lines{differingDescriptorsNotice(differing), m_workspace.descriptors().catalog().correctionNotice()};
    for (const Error& problem : m_workspace.descriptors().problems())
        lines << Text::tr("A descriptor could not be loaded. %1").arg(problem.text());
    showMessage(Tone::Warning, Text::lines(lines));
    if (differing.isEmpty())
        return;
    offer(Text::tr("Use this computer's descriptor…"), [this, differing] {
        ask(window(), Text::tr("Descriptors"),
            Text::tr("The project's descriptor of %1 will be replaced by this computer's. Backups keep their register "
                     "values, and show them in the new descriptor's units. You can undo this.")
                .arg(idsOf(differing).join(", ")),
            {{"confirm", Text::tr("Replace"),
              [this, differing] { m_outcome->attempt([&] { m_workspace.apply(useDescriptors(differing)); }); }}});
    });
}

} // namespace ferrule
