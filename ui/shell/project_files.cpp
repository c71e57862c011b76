#include "ui/shell/project_files.h"

#include "core/text/iso_time.h"
#include "ui/common/dialogs.h"
#include "ui/common/module_words.h"
#include "ui/recovery/pending_restore_notice.h"

#include <QFileInfo>
#include <QSettings>

namespace ferrule {

ProjectFiles::ProjectFiles(QWidget* window, Workspace& workspace, Banner* banner)
    : QObject(window), m_window(window), m_workspace(workspace), m_document(workspace.document()), m_banner(banner),
      m_unsaved(workspace) {
    connect(&m_document, &ProjectDocument::storedChanged, this, &ProjectFiles::rememberPath);
    connect(&m_document, &ProjectDocument::opened, this, [this] { ++m_openings; });
    connect(&m_unsaved, &UnsavedWork::troubled, banner,
            [banner](const Text& cause) { banner->showMessage(Tone::Bad, cause); });
}

QStringList ProjectFiles::recentPaths() {
    return QSettings().value("recentProjects").toStringList();
}

void ProjectFiles::rememberPath() const {
    constexpr qsizetype mostRecent = 8;
    QStringList recent = QStringList{m_document.path()} + recentPaths();
    recent.removeDuplicates();
    recent.removeAll(QString());
    QSettings settings;
    settings.setValue("recentProjects", recent.mid(0, mostRecent));
    settings.setValue("project", m_document.path());
}

void ProjectFiles::reopenLast() {
    const QString last = QSettings().value("project").toString();
    m_banner->attempt([&] {
        if (const auto recovery = m_unsaved.recoveryFileOf(last))
            recoverNow(*recovery);
        else if (!last.isEmpty())
            openNow(last);
    });
    rememberPath();
}

void ProjectFiles::startNew() {
    beforeLeaving(false, [this] { m_banner->attempt([this] { m_workspace.openProject({}); }); });
}

void ProjectFiles::open(const QString& path) {
    if (const auto recovery = m_unsaved.recoveryFileOf(QFileInfo(path).absoluteFilePath())) {
        recover(*recovery);
        return;
    }
    m_banner->attempt([&] {
        // Read first: a file that cannot be opened must cost the user nothing.
        std::ignore = m_document.read(path);
        beforeLeaving(false, [this, path] { m_banner->attempt([&] { openNow(path); }); });
    });
}

void ProjectFiles::openNow(const QString& path) {
    m_workspace.openProject(m_document.read(path));
}

void ProjectFiles::recover(const UnsavedWork::RecoveryFile& recovery) {
    beforeLeaving(false, [this, recovery] { m_banner->attempt([&] { recoverNow(recovery); }); });
}

void ProjectFiles::recoverNow(const UnsavedWork::RecoveryFile& recovery) {
    m_unsaved.recover(recovery);
    if (recovery.projectPath.isEmpty())
        return;
    QStringList edited;
    for (LiveModule* module : m_workspace.modules()) {
        if (!module->draft().pending().isEmpty())
            edited << module->setup().title();
    }
    m_banner->showMessage(
        Tone::Accent,
        Text::sentences(
            {m_document.isModified()
                 ? Text::tr("Unsaved changes from %1 have been recovered. Save the project to keep them.")
                       .arg(localTime(recovery.time))
                 : Text(),
             edited.isEmpty() ? Text() : Text::tr("Parameter edits are not written yet: %1.").arg(edited.join(", "))}));
    m_banner->offer(Text::tr("Discard them…"), [this, path = recovery.projectPath] { open(path); });
}

void ProjectFiles::finishSaving(const std::function<ProjectDocument::Saving()>& saving,
                                const std::function<void()>& then, TimePoint giveUp) {
    ProjectDocument::Saving notices;
    try {
        notices = saving();
    } catch (const Error& error) {
        // Another program has the lock, mostly for a moment. The window goes on meanwhile.
        if (error.kind() != Error::Kind::Locked || Clock::now() > giveUp) {
            // Unlike a refusal, this must outlast a change of page.
            m_banner->showMessage(Tone::Bad, error.text());
            return;
        }
        m_banner->showMessage(Tone::Warning,
                              Text::tr("Not saved yet: another program is saving this project. Waiting…"));
        QTimer::singleShot(100ms, this, [=, this, opening = m_openings] {
            if (opening == m_openings)
                finishSaving(saving, then, giveUp);
        });
        return;
    }
    m_banner->showMessage(Tone::Accent, Text::sentences({notices.mergeNotice, notices.formatNotice}));
    // The notice about another program's changes must be read before the window closes.
    if (then && !notices.mergeNotice.isEmpty())
        ask(m_window, Text::tr("Save the project"), notices.mergeNotice, {{"confirm", Text::tr("Continue"), then}});
    else if (then)
        then();
}

void ProjectFiles::save(const std::function<void()>& then) {
    if (m_document.path().isEmpty())
        saveAs(then);
    else
        finishSaving([this] { return m_document.save(); }, then);
}

void ProjectFiles::saveAs(const std::function<void()>& then) {
    const QString name =
        m_document.path().isEmpty() ? Text::tr("project").shown() : QFileInfo(m_document.path()).completeBaseName();
    chooseFileToSave(m_window, Text::tr("Save the project"), projectFiles(), name, [this, then](const QString& path) {
        finishSaving([this, path] { return m_document.saveAs(path); }, then);
    });
}

void ProjectFiles::beforeLeaving(bool isQuitting, const std::function<void()>& goOn) {
    if (!m_banner->attempt([this] { m_workspace.gate().requireUnclaimed({}); }))
        return;
    const bool losesProject =
        m_document.isModified() && !(m_document.path().isEmpty() && isQuitting && m_unsaved.keep());
    const Text unwritten = unwrittenEditsWarning(m_workspace.modules());
    const Text warning =
        Text::lines({losesProject ? Text::tr("The project has changes that are not saved.") : Text(), unwritten,
                     outputsLeftOnWarning(m_workspace.modules()), silenceWarningFor(m_workspace.modules()),
                     isQuitting ? pendingRestoresInWords(m_workspace) : Text()});
    const auto keepEditsAndGoOn = [this, goOn] {
        // An action may have begun while the saving waited.
        if (m_banner->attempt([this] {
                m_workspace.gate().requireUnclaimed({});
                m_unsaved.keepParameterEdits();
            }))
            goOn();
    };
    const Text leave = isQuitting ? Text::tr("Quit anyway") : Text::tr("Continue anyway");
    const Text title = isQuitting ? Text::tr("Quit Ferrule") : Text::tr("Close the project");
    if (losesProject || !unwritten.isEmpty())
        ask(m_window, title, warning,
            {{"save", isQuitting ? Text::tr("Save and quit") : Text::tr("Save the project"),
              [=, this] { losesProject ? save(keepEditsAndGoOn) : keepEditsAndGoOn(); }},
             {"confirm", leave, goOn}});
    else if (warning.isEmpty())
        goOn();
    else
        ask(m_window, title, warning, {{"confirm", leave, goOn}});
}

} // namespace ferrule
