#include "app/cli/invocation.h"

#include "core/input/typed_input.h"
#include "core/link/endpoint.h"
#include "devices/actions/edit_project.h"
#include "devices/operation/recovery/pending_restores.h"

#include <QFileInfo>

namespace ferrule {

Invocation::Invocation(const QCommandLineParser& parser, const Job& job) : m_parser(parser), m_job(job) {
    QList<Error> problems = m_catalog.addFolder(userDescriptorFolder(m_journal.folder()));
    for (const QString& folder : texts("descriptors")) {
        if (!QFileInfo(folder).isDir())
            throw Error(Text::tr("There is no such folder.")).about(folder);
        problems += m_catalog.addFolder(folder);
    }
    for (const Error& problem : std::as_const(problems))
        printNotice(Text::tr("A descriptor could not be loaded. %1").arg(problem.text()));
    printNotice(m_catalog.correctionNotice());
    m_gate.setLocked(has("read-only"));
    QObject::connect(&m_journal, &Journal::troubled, &printNotice);
    prepareRestoreLog(m_gate);
    m_journal.removeExpired();
}

ProjectDocument& Invocation::openProject(const QString& path, bool mayBeNew) {
    m_document.open(mayBeNew ? m_document.readOrBegin(path) : m_document.read(path));
    const QList<ModelPtr> differing = m_document.project().differingDescriptorsIn(m_catalog);
    if (has("update-descriptors"))
        m_document.record(useDescriptors(differing));
    else if (!differing.isEmpty())
        printNotice(Text::sentences(
            {differingDescriptorsNotice(differing),
             Text::tr("To use this computer's descriptors, run “ferrule-cli backup --update-descriptors”.")}));
    m_catalog = m_document.project().catalogOver(m_catalog);
    return m_document;
}

void Invocation::saveProject(const ProjectEdit& edit) {
    // Only an edit that was made before the saving can conflict with another program's.
    const bool hadEdits = m_document.isModified();
    const ProjectDocument::Saving saving = m_document.saveWith(edit, projectLockTimeout);
    printNotice(Text::lines({hadEdits ? saving.mergeNotice : Text(), saving.formatNotice}));
}

void Invocation::perform(Action& action) {
    performAction(action, m_gate, m_job, [this](const ProjectEdit& outcome) {
        if (!m_document.path().isEmpty())
            saveProject(outcome);
    });
}

void Invocation::remindOfPendingRestores() {
    const QList<PendingRestore> listed = m_gate.restoreLog().list();
    for (const PendingRestore& pending : listed)
        printNotice(pending.notice());
    if (!std::ranges::all_of(listed, &PendingRestore::isMove))
        printNotice(Text::tr("“ferrule-cli owed --put-back” writes the old values; “ferrule-cli owed --keep” accepts "
                             "the present ones."));
    if (std::ranges::any_of(listed, &PendingRestore::isMove))
        printNotice(
            Text::tr("“ferrule-cli owed --find” looks for the module. Add --project FILE to update that project too."));
}

QStringList Invocation::texts(const QString& option) const {
    QStringList values = m_parser.values(option);
    if (option == "port")
        std::ranges::transform(values, values.begin(), usualPortName);
    return values;
}

QString Invocation::required(const QString& option) const {
    if (!has(option))
        throw Error(Text::tr("“%1” is missing.").arg("--" + option));
    return text(option);
}

std::optional<int> Invocation::integer(const QString& option, int lowest, int highest) const {
    return parsed(option, [&](const QString& typed) { return parseInteger(typed, lowest, highest); });
}

CsvStyle csvStyleFrom(const Invocation& call) {
    const auto markFrom = [&](const QString& option, const QStringList& marks) {
        const QString typed = call.text(option, marks.first());
        if (!marks.contains(typed))
            throw Error(Text::tr("“%1” is not one of: %2.").arg(typed, marks.join("  "))).about("--" + option);
        return typed == "tab" ? QChar('\t') : typed.front();
    };
    const QChar decimal = markFrom("decimal", {".", ","});
    return {markFrom("separator", decimal == ',' ? QStringList{";", ",", "tab"} : QStringList{",", ";", "tab"}),
            decimal};
}

ReportLanguage reportLanguageFrom(const Invocation& call) {
    return call.has("both-languages") ? ReportLanguage::Both : currentReportLanguage();
}

} // namespace ferrule
