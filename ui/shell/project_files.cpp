#include "ui/shell/project_files.h"

#include "ui/common/dialogs.h"
#include "ui/common/module_words.h"
#include "ui/recovery/owed_notice.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QSettings>

namespace ferrule {

ProjectFiles::ProjectFiles(QWidget* window, Workspace& workspace, Banner* banner)
    : QObject(window), m_window(window), m_workspace(workspace), m_banner(banner) {
    // Changes come in bursts: a scan adds many modules, and typing a name is many edits.
    m_settleTimer.setSingleShot(true);
    m_settleTimer.setInterval(500ms);
    m_settleTimer.callOnTimeout(this, [this] {
        remember();
        emit changed();
    });
    connect(&workspace, &Workspace::projectChanged, &m_settleTimer, qOverload<>(&QTimer::start));
}

Project ProjectFiles::withoutDemo() const {
    Project project = m_workspace.project();
    project.buses.removeIf([](const BusSetup& bus) { return bus.settings.port == demoPortName; });
    return project;
}

Project ProjectFiles::toBeSaved() const {
    const QJsonArray savedBuses = m_saved["buses"].toArray();
    const bool hadDemo = std::any_of(savedBuses.begin(), savedBuses.end(),
                                     [](const QJsonValue& bus) { return bus["port"].toString() == demoPortName; });
    return hadDemo || withoutDemo().buses.isEmpty() ? m_workspace.project() : withoutDemo();
}

bool ProjectFiles::isModified() const {
    if (m_path.isEmpty())
        return false;
    return m_workspace.project().toJson() != m_saved && withoutDemo().toJson() != m_saved;
}

QStringList ProjectFiles::recentPaths() {
    return QSettings().value("recentProjects").toStringList();
}

void ProjectFiles::adopt(const QString& path, const Project& saved) {
    constexpr qsizetype mostRecent = 8;
    m_path = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    m_saved = saved.toJson();
    QStringList recent = QStringList{m_path} + recentPaths();
    recent.removeDuplicates();
    recent.removeAll(QString());
    QSettings settings;
    settings.setValue("recentProjects", recent.mid(0, mostRecent));
    settings.setValue("project", m_path);
    emit changed();
}

void ProjectFiles::reopenLast() {
    const QString last = QSettings().value("project").toString();
    if (last.isEmpty() && !QFileInfo::exists(sessionPath()))
        return;
    const bool isLoaded = m_banner->attempt(
        [&] { m_workspace.setProject(Project::load(last.isEmpty() ? sessionPath() : last, m_workspace.catalog())); });
    // A file that cannot be read now is set aside, not written over.
    if (!isLoaded && last.isEmpty())
        QFile::rename(sessionPath(), m_workspace.journal().folder() + "/unread-" +
                                         fileStamp(QDateTime::currentDateTime()) + ".ferrule");
    adopt(isLoaded ? last : QString(), m_workspace.project());
}

void ProjectFiles::remember() {
    try {
        if (m_path.isEmpty())
            withoutDemo().save(sessionPath());
    } catch (const Error& error) {
        m_banner->sayError(error);
    }
}

void ProjectFiles::startNew() {
    beforeLeaving(false, [this] {
        m_banner->attempt([this] {
            m_workspace.setProject({});
            adopt({}, {});
        });
    });
}

void ProjectFiles::open(const QString& path) {
    // Read first: a file that cannot be opened must cost the user nothing.
    m_banner->attempt([&] {
        Project::load(path, m_workspace.catalog());
        beforeLeaving(false, [this, path] {
            m_banner->attempt([&] {
                m_workspace.setProject(Project::load(path, m_workspace.catalog()));
                adopt(path, m_workspace.project());
            });
        });
    });
}

void ProjectFiles::save(const std::function<void()>& then) {
    if (m_path.isEmpty()) {
        saveAs(then);
    } else if (m_banner->attempt([this] { toBeSaved().save(m_path); })) {
        adopt(m_path, toBeSaved());
        if (then)
            then();
    }
}

void ProjectFiles::saveAs(const std::function<void()>& then) {
    const QString name = m_path.isEmpty() ? Text::tr("project").shown() : QFileInfo(m_path).completeBaseName();
    chooseFileToSave(m_window, Text::tr("Save the project"), projectFiles(), name, [this, then](const QString& path) {
        if (!m_banner->attempt([&] { toBeSaved().save(path); }))
            return;
        adopt(path, toBeSaved());
        if (then)
            then();
    });
}

void ProjectFiles::beforeLeaving(bool isQuitting, const std::function<void()>& goOn) {
    if (!m_banner->attempt([this] { m_workspace.gate().requireUnclaimed({}); }))
        return;
    const bool losesProject = isModified() || (m_path.isEmpty() && !isQuitting && !withoutDemo().buses.isEmpty());
    const Text warning =
        Text::lines({losesProject ? Text::tr("The project has changes that are not saved.") : Text(),
                     unsavedEditsWarning(m_workspace.modules()), outputsLeftOnWarning(m_workspace.modules()),
                     silenceWarningFor(m_workspace.modules()), isQuitting ? owedInWords(m_workspace) : Text()});
    const Text leave = isQuitting ? Text::tr("Quit anyway") : Text::tr("Go on anyway");
    const Text title = isQuitting ? Text::tr("Quit Ferrule") : Text::tr("Leave the project");
    if (losesProject)
        ask(m_window, title, warning,
            {{"save", isQuitting ? Text::tr("Save and quit") : Text::tr("Save the project"),
              [this, goOn] { save(goOn); }},
             {"confirm", leave, goOn}});
    else if (warning.isEmpty())
        goOn();
    else
        ask(m_window, title, warning, {{"confirm", leave, goOn}});
}

Text unsavedEditsWarning(const QList<LiveModule*>& modules) {
    QList<Text> titles;
    for (LiveModule* module : modules) {
        if (module->draft().hasUnsavedEdits())
            titles << Text::plain(module->setup().title());
    }
    return titles.isEmpty() ? Text()
                            : Text::tr("Parameter edits that are neither written nor saved will be lost: %1.")
                                  .arg(Text::list(titles));
}

} // namespace ferrule
