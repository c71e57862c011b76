#pragma once

#include "devices/live/workspace.h"
#include "ui/common/banner.h"

namespace ferrule {

/// The open project's file: new, open, save, the recent ones, and what reopens at the next start.
class ProjectFiles : public QObject {
    Q_OBJECT
public:
    ProjectFiles(QWidget* window, Workspace& workspace, Banner* banner);

    /// Empty for a project that has never been saved.
    [[nodiscard]] const QString& path() const { return m_path; }
    [[nodiscard]] bool isModified() const;
    [[nodiscard]] static QStringList recentPaths();

    /// The last project; or the last buses and modules, if they were in no project. Ports stay closed.
    void reopenLast();
    void startNew();
    void open(const QString& path);
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});
    /// Runs `goOn` once nothing would be lost by it, or the user has agreed. Buses in no project are lost by another
    /// project, but not by quitting. It is refused while an operation runs.
    void beforeLeaving(bool isQuitting, const std::function<void()>& goOn);
    /// Keeps buses and modules that are in no project for the next start.
    void remember();

signals:
    void changed();

private:
    [[nodiscard]] QString sessionPath() const { return m_workspace.journal().folder() + "/last.ferrule"; }
    [[nodiscard]] Project withoutDemo() const;
    /// Trying the demo beside real buses does not put it into their file.
    [[nodiscard]] Project toBeSaved() const;
    void adopt(const QString& path, const Project& saved);

    QWidget* m_window;
    Workspace& m_workspace;
    Banner* m_banner;
    QString m_path;
    QJsonObject m_saved;
    QTimer m_settleTimer;
};

/// Names the modules whose parameter edits are neither written nor saved; empty if there are none.
Text unsavedEditsWarning(const QList<LiveModule*>& modules);

} // namespace ferrule
