#include "devices/project/project_document.h"

#include "devices/project/project_merge.h"

#include <QDir>
#include <QJsonDocument>
#include <QScopedValueRollback>

namespace ferrule {

namespace {

constexpr qsizetype mostUndoSteps = 500;

bool isDemo(const BusSetup& bus) {
    return bus.settings.port() == demoPortName;
}

Project withoutDemo(Project project) {
    project.buses.removeIf(isDemo);
    return project;
}

/// A backup's numbers depend on the descriptor, so all three take the changed descriptors first.
MergedProject mergeWithSameModels(Project base, Project mine, Project theirs) {
    const QList<ModelPtr> changed =
        base.differingDescriptorsIn(theirs.catalogOver({})) + base.differingDescriptorsIn(mine.catalogOver({}));
    const bool haveBothChanged = std::ranges::any_of(changed, [&](const ModelPtr& model) {
        return std::ranges::any_of(
            changed, [&](const ModelPtr& other) { return other->id == model->id && !other->isSameAs(*model); });
    });
    for (Project* side : {&base, &mine, &theirs})
        side->updateModels(changed);
    MergedProject merged = mergeProjects(projectToJson(base), projectToJson(mine), projectToJson(theirs));
    merged.hasConflict = merged.hasConflict || haveBothChanged;
    return merged;
}

} // namespace

void ProjectDocument::apply(const ProjectEdit& edit, const Guard& guard) {
    if (edit.amendment)
        amend(edit.amendment);
    const Edit& command = edit.undoStep;
    Project next = m_project;
    edit.change(next);
    if (next == m_project)
        return;
    if (guard)
        guard(next);
    if (command.field.isEmpty() || command.field != m_typedField)
        m_undo << Step{command, m_project};
    if (m_undo.size() > mostUndoSteps)
        m_undo.removeFirst();
    m_redo.clear();
    m_typedField = command.field;
    m_project = next;
    announce();
}

void ProjectDocument::amend(const Change& change) {
    for (Step& step : m_undo)
        change(step.project);
    change(m_project);
    announce();
}

/// Slots are never entered twice: an edit that one of them makes is announced when all have returned.
void ProjectDocument::announce() {
    m_hasNews = true;
    if (m_isAnnouncing)
        return;
    const QScopedValueRollback announcing(m_isAnnouncing, true);
    while (std::exchange(m_hasNews, false))
        emit changed();
}

void ProjectDocument::forgetSteps() {
    m_undo.clear();
    m_redo.clear();
    m_typedField.clear();
}

void ProjectDocument::takeStep(QList<Step>& from, QList<Step>& to) {
    if (from.isEmpty())
        return;
    m_guard(from.constLast().project);
    const Step step = from.takeLast();
    to << Step{step.edit, std::exchange(m_project, step.project)};
    m_typedField.clear();
    announce();
}

StoredProject ProjectDocument::readOrBegin(const QString& file) const {
    return QFileInfo::exists(file) ? read(file) : StoredProject{QFileInfo(file).absoluteFilePath()};
}

void ProjectDocument::open(StoredProject stored, const std::optional<Project>& unsaved) {
    m_stored = std::move(stored);
    m_project = unsaved.value_or(m_stored.project);
    forgetSteps();
    {
        const QScopedValueRollback announcing(m_isAnnouncing, true);
        emit opened();
    }
    announce();
    emit storedChanged();
}

Project ProjectDocument::withoutTemporaryModules() const {
    Project project = m_project;
    for (BusSetup& bus : project.buses)
        bus.modules.removeIf(std::mem_fn(&ModuleSetup::isTemporary));
    return project;
}

Project ProjectDocument::toBeSaved() const {
    const Project project = withoutTemporaryModules();
    const bool keepsDemo =
        std::ranges::any_of(m_stored.project.buses, isDemo) || std::ranges::all_of(m_project.buses, isDemo);
    return keepsDemo ? project : withoutDemo(project);
}

bool ProjectDocument::isModified() const {
    const Project project = toBeSaved();
    return project != m_stored.project && withoutDemo(project) != m_stored.project;
}

Project ProjectDocument::withUnsavedParts(Project project) const {
    for (const BusSetup& bus : m_project.buses) {
        if (project.findBus(bus.id) == nullptr) {
            if (isDemo(bus) && m_stored.project.findBus(bus.id) == nullptr)
                project.addBus(bus);
            continue;
        }
        BusSetup& same = project.bus(bus.id);

        std::ranges::copy_if(bus.modules, std::back_inserter(same.modules), &ModuleSetup::isTemporary);
    }
    return project;
}

Text ProjectDocument::takeInChanges() {
    if (!hasChangedOnDisk(m_stored))
        return {};
    QList<Text> notes{Text::tr("Another program changed the project file. Its changes have been merged with yours.")};
    StoredProject theirs;
    MergedProject merged;
    Project next;
    try {
        theirs = read(path());
        next = theirs.project;
        if (isModified()) {
            merged = mergeWithSameModels(m_stored.project, toBeSaved(), next);
            next = projectIn(merged.json, path());
        }
    } catch (const Error& error) {
        throw Error(Text::sentences({Text::tr("Another program changed the project file, and its changes cannot be "
                                              "merged. Save your project under another name."),
                                     error.text()}));
    }
    if (merged.hasConflict)
        notes << Text::tr("Where both changed the same thing, your change was kept. The other version is saved as %1.")
                     .arg(QDir::toNativeSeparators(keepBeside(path(), "conflict")));
    next = withUnsavedParts(next);
    m_guard(next);
    m_project = next;
    // The earlier Undo states lack the other program's changes, and saving one would remove those from the file.
    forgetSteps();
    m_stored = theirs;
    announce();
    emit storedChanged();
    return Text::sentences(notes);
}

void ProjectDocument::write(const QString& file) {
    const Project project = toBeSaved();
    // A file that would not open again must never replace one that does.
    projectIn(projectToJson(project), file);
    m_stored = writeProjectFile(file, project);
}

Project ProjectDocument::projectIn(const QJsonObject& json, const QString& file) const {
    return projectFromJson(JsonNode::parse(QJsonDocument(json).toJson(), QFileInfo(file).fileName()), m_catalog, file);
}

ProjectDocument::Saving ProjectDocument::saveWith(const ProjectEdit& edit, Millis lockTimeout) {
    const ProjectLock lock(path(), lockTimeout);
    Saving saving{takeInChanges(), {}};
    record(edit);
    if (m_stored.format < projectFormat && QFileInfo::exists(path())) {
        const QString original = keepBeside(path(), QString("format-%1").arg(m_stored.format));
        saving.formatNotice = Text::tr("The project was upgraded to a newer format. The old file is kept as %1.")
                                  .arg(QDir::toNativeSeparators(original));
    }
    write(path());
    m_typedField.clear();
    emit storedChanged();
    return saving;
}

ProjectDocument::Saving ProjectDocument::saveAs(const QString& file) {
    if (!path().isEmpty() && QFileInfo(file) == QFileInfo(path()))
        return save();
    const ProjectLock lock(file, 0ms);
    write(file);
    emit storedChanged();
    return {};
}

} // namespace ferrule
