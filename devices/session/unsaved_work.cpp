#include "devices/session/unsaved_work.h"

#include "core/files/json_schema.h"
#include "core/files/lock_files.h"
#include "core/files/text_file.h"
#include "core/text/iso_time.h"
#include "devices/model/value_text.h"

#include <QDir>
#include <QJsonDocument>
#include <QPointer>

namespace ferrule {

namespace {

/// The project twice, as saved and as it is now.
constexpr qint64 largestUnsavedWork = 2 * largestProjectFile;

void writeWork(const QString& file, const StoredProject& stored, const Project& project, const QJsonObject& edits) {
    const QJsonObject json{{"format", unsavedWorkFormat},
                           {"file", stored.path},
                           {"digest", QString(stored.digest)},
                           {"file_format", stored.format},
                           {"saved", projectToJson(stored.project)},
                           {"project", projectToJson(project)},
                           {"parameter_edits", edits}};
    saveTextFile(file, QJsonDocument(json).toJson(QJsonDocument::Compact), largestUnsavedWork);
}

} // namespace

UnsavedWork::UnsavedWork(Workspace& workspace) : m_workspace(workspace), m_file(folder() + '/' + randomId() + ".json") {
    m_timer.setSingleShot(true);
    m_timer.callOnTimeout(this, &UnsavedWork::keep);
    for (const auto signal : {&ProjectDocument::changed, &ProjectDocument::storedChanged})
        connect(&workspace.document(), signal, this, &UnsavedWork::schedule);
    connect(&workspace, &Workspace::moduleAdded, this, [this](LiveModule* module) {
        connect(&module->draft(), &ParameterDraft::changed, this, [this, module] {
            if (!module->draft().edits().isEmpty() || m_lock)
                schedule();
        });
    });
    workspace.actions().keepProject = [self = QPointer(this)] { return self && self->keep(); };
    connect(&workspace.document(), &ProjectDocument::opened, this, [this] {
        // That file is the last project's from now on.
        if (std::exchange(m_keepsEdits, false)) {
            m_lock.reset();
            m_file = folder() + '/' + randomId() + ".json";
            emit recoveryFilesChanged();
        }
    });
    adoptFormerSession();
}

void UnsavedWork::schedule() {
    // Typing is saved after a short delay, and any other edit at once.
    if (!m_workspace.document().isBeingTypedIn())
        m_timer.start(0ms);
    else if (!m_timer.isActive())
        m_timer.start(300ms);
}

/// Release 0.1.0 kept a project with no file as last.ferrule, for all its windows.
void UnsavedWork::adoptFormerSession() {
    const QString path = m_workspace.journal().folder() + "/last.ferrule";
    if (!QFileInfo::exists(path))
        return;
    std::optional<Project> project;
    try {
        project = m_workspace.document().read(path).project;
        if (!project->buses.isEmpty() && QDir().mkpath(folder()))
            writeWork(folder() + "/last.json", {}, *project, {});
        keepBeside(path, "format-1");
        QFile::remove(path);
    } catch (const Error& error) {
        // Set aside, so that it is complained of once.
        if (!project)
            QFile::rename(path, m_workspace.journal().folder() + "/unread-" + fileStamp(QDateTime::currentDateTime()) +
                                    ".ferrule");
        QMetaObject::invokeMethod(
            this, [this, error] { emit troubled(error.text()); }, Qt::QueuedConnection);
    }
}

QList<UnsavedWork::RecoveryFile> UnsavedWork::recoveryFiles() const {
    QList<RecoveryFile> found;
    for (const QFileInfo& info : QDir(folder()).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QFile file(info.filePath());
        if (info.filePath() != m_file && !hasLivingOwner(info.filePath()) && file.open(QIODevice::ReadOnly))
            found << RecoveryFile{info.filePath(),
                                  QJsonDocument::fromJson(file.read(largestUnsavedWork))["file"].toString(),
                                  info.lastModified()};
    }
    return found;
}

std::optional<UnsavedWork::RecoveryFile> UnsavedWork::recoveryFileOf(const QString& projectPath) const {
    for (const RecoveryFile& recovery : recoveryFiles()) {
        if (recovery.projectPath == projectPath ||
            (QFileInfo::exists(projectPath) && QFileInfo(recovery.projectPath) == QFileInfo(projectPath)))
            return recovery;
    }
    return std::nullopt;
}

void UnsavedWork::recover(const RecoveryFile& recovery) {
    m_workspace.gate().requireUnclaimed({});
    auto lock = tryLockOn(recovery.file);
    if (lock->error() == QLockFile::LockFailedError || !QFileInfo::exists(recovery.file))
        throw Error(Text::tr("This unsaved work is already open in another window."));
    const auto told = qScopeGuard([this] { emit recoveryFilesChanged(); });
    try {
        const JsonNode work =
            JsonNode::parse(readTextFile(recovery.file, largestUnsavedWork), QDir::toNativeSeparators(recovery.file));
        checkFormatVersion(work, unsavedWorkFormat);
        const auto projectIn = [&](const char* key) {
            return projectFromJson(work[key], m_workspace.descriptors().catalog(), recovery.file);
        };
        m_workspace.openProject({work["file"].string(), projectIn("saved"), work["digest"].string().toLatin1(),
                                 work["file_format"].value().toInt(1)},
                                projectIn("project"));
        for (LiveModule* module : m_workspace.modules()) {
            const JsonNode typed = work["parameter_edits"][module->setup().id];
            Values edits;
            for (const QString& key : typed.keys())
                edits.insert(key, untypedValue(typed[key].value()));
            module->draft().setEdits(validFor(module->model(), edits));
        }
    } catch (const Error& error) {
        const QString aside = recovery.file + ".unread";
        QFile::rename(recovery.file, aside);
        throw Error(Text::sentences(
            {Text::tr("Unsaved work could not be read, and is kept as %1.").arg(QDir::toNativeSeparators(aside)),
             error.text()}));
    }
    QFile::remove(std::exchange(m_file, recovery.file));
    m_lock = std::move(lock);
}

void UnsavedWork::discard(const RecoveryFile& recovery) {
    if (!hasLivingOwner(recovery.file))
        QFile::remove(recovery.file);
    emit recoveryFilesChanged();
}

QJsonObject UnsavedWork::parameterEdits() const {
    QJsonObject all;
    for (LiveModule* module : m_workspace.modules()) {
        if (module->draft().pending().isEmpty() || module->session().simulation() || module->setup().isTemporary)
            continue;
        QJsonObject edits;
        for (const auto& [key, value] : module->draft().edits().asKeyValueRange())
            edits[key] = toJson(value);
        all[module->setup().id] = edits;
    }
    return all;
}

void UnsavedWork::store(const QJsonObject& edits) {
    const ProjectDocument& document = m_workspace.document();
    if (edits.isEmpty() && (!document.isModified() || (m_isFinished && !document.path().isEmpty()))) {
        QFile::remove(m_file);
        m_lock.reset();
        return;
    }
    if (!m_lock && QDir().mkpath(folder()))
        m_lock = tryLockOn(m_file);
    writeWork(m_file, document.stored(), document.toBeSaved(), edits);
}

bool UnsavedWork::keep() {
    m_timer.stop();
    try {
        store(m_isFinished && !m_keepsEdits ? QJsonObject() : parameterEdits());
        return true;
    } catch (const Error& error) {
        emit troubled(Text::sentences(
            {Text::tr("Unsaved work cannot be backed up, and would be lost in a crash. Save the project."),
             error.text()}));
        return false;
    }
}

void UnsavedWork::keepParameterEdits() {
    m_keepsEdits = !parameterEdits().isEmpty();
    store(parameterEdits());
}

void UnsavedWork::finish() {
    m_isFinished = true;
    keep();
}

} // namespace ferrule
