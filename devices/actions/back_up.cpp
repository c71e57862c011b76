#include "devices/actions/back_up.h"

#include "devices/model/value_text.h"

namespace ferrule {

namespace {

/// Whether each of these values was last written from this computer.
bool wasWrittenHere(const QList<Difference>& changes, const QString& port, int address, const QDateTime& since,
                    const Journal& journal) {
    constexpr qsizetype mostEvents = 5000;
    QHash<QString, QString> written;
    for (const Event& event : journal.latestEvents(mostEvents)) {
        if (event.kind == Event::Kind::Write && event.port == port && event.address == address && event.time >= since)
            written.insert(event.key, event.after);
    }
    return std::ranges::all_of(
        changes, [&](const Difference& change) { return written.value(change.key) == plainValue(change.wanted); });
}

} // namespace

void BackUp::run(Operation& /*operation*/, const Job& job) {
    const QList<BatchResult> read = runBatch(BatchKind::Backup, m_items, job);
    noteOutcome([&] { m_results = read; });
}

void BackUp::commit(Project& project) {
    for (BatchResult& result : m_results) {
        if (!result.backup)
            continue;
        const ModuleSetup& read = m_modules.at(result.item);
        if (const ModuleSetup* listed = project.findModule(read.id);
            listed != nullptr && listed->hardware.id == read.hardware.id)
            keep(project.module(read.id), project.busOf(read.id).settings.port(), result);
        else
            result.failure = Error(
                Text::tr("Another program removed or replaced the module in the project, so this backup was not kept."),
                Error::Kind::CheckFailed);
    }
}

void BackUp::keep(ModuleSetup& module, const QString& port, BatchResult& result) const {
    // First what belongs to the hardware that was here, in case this is another.
    if (areOtherHardware(module.hardware.serialNumber, result.backup->serialNumber))
        m_records.gatherInto(module, port);
    const Backup* inUse = module.backupInUse();
    const bool isAsMeant = inUse != nullptr && Backup{*result.backup}.isBlank() &&
                           !areOtherHardware(module.hardware.serialNumber, result.backup->serialNumber) &&
                           wasWrittenHere(changesBetween(inUse->parameters, *result.backup), port, module.address,
                                          inUse->lastRead(), m_journal);
    const BackupOutcome outcome = module.addBackup(*result.backup, isAsMeant);
    m_records.gatherInto(module, port);
    result.differences = outcome.changes;
    result.notes += outcome.warnings;
    result.isSetAside = !outcome.isInUse;
}

} // namespace ferrule
