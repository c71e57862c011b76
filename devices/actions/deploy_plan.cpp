#include "devices/actions/deploy_plan.h"

#include "devices/model/value_text.h"
#include "devices/module/reading.h"
#include "devices/project/channel_reading.h"
#include "devices/project/follow_module.h"

namespace ferrule {

namespace {

/// Takes out of `wanted` what may be the module's address, and the type of each analog output that is not at the low
/// end of its range: it keeps its code, so its signal would jump. Says so.
Text holdBackRisks(const PlannedModule& module, const Values& held, Values& wanted, const Job& job) {
    const Model& model = *module.target.model;
    const QStringList retyped =
        model.keys([&](const Point& point) { return point.role == Role::Output && wanted.contains(point.rangeKey); });
    const Snapshot outputs = retyped.isEmpty() ? Snapshot() : readPoints(module.target, retyped, job);
    QList<Text> refusals{holdBackOwnAddress(module.target, held, wanted)};
    for (const QString& key : retyped) {
        const Point& point = model.point(key);
        if (const auto now = valueIn(outputs.values, key); now != valueIn(allOutputsOff(model, held), key)) {
            wanted.remove(point.rangeKey);
            refusals << Text::tr("%1 is at %2, and a new output type would change that signal. Set it to the low end "
                                 "of its range first.")
                            .arg(module.setup.channelTitle(key), showValue(point, now, model.rangeOf(point, held)));
        }
    }
    return Text::lines(refusals);
}

} // namespace

DeployPlan::DeployPlan(QList<PlannedModule> modules, RecordStore records)
    : Action(Text::tr("Write the plan"), claimsOn(modules)), m_modules(std::move(modules)),
      m_records(std::move(records)), m_statuses(m_modules.size()) {}

void DeployPlan::reportProgress(const Job& job, qsizetype index) const {
    job.report(
        {static_cast<int>(index), static_cast<int>(m_modules.size()), Text::plain(m_modules[index].setup.title())});
}

void DeployPlan::prepare(const Job& job) {
    for (qsizetype index = 0; index < m_modules.size(); ++index) {
        reportProgress(job, index);
        ModuleStatus& status = m_statuses[index] = readStatus(m_modules.at(index), m_records, job);
        Values wanted = wantedValuesIn(status.differences);
        if (const Text refusal = holdBackRisks(m_modules.at(index), status.held, wanted, job); !refusal.isEmpty())
            status.warnings << refusal;
    }
    m_isPreviewed = true;
}

void DeployPlan::run(Operation& operation, const Job& job) {
    operation.gate().throwIfLocked();
    for (qsizetype index = 0; index < m_modules.size(); ++index) {
        ModuleStatus& status = m_statuses[index];
        try {
            job.throwIfCancelled();
            reportProgress(job, index);
            if (!m_isPreviewed || !status.failure)
                deploy(operation, m_modules.at(index), status, job);
        } catch (const Error& error) {
            if (status.held.isEmpty())
                status = ModuleStatus::ofFailure(error);
            status.failure = error;
        }
    }
}

void DeployPlan::deploy(Operation& operation, const PlannedModule& module, ModuleStatus& status, const Job& job) {
    WriteOptions options = module.options;
    options.justRead = readForPlan(module.target, job);
    const QList<Difference> shown =
        std::exchange(status, compareWithPlan(module.setup, *options.justRead, m_records)).differences;
    Values wanted = wantedValuesIn(status.differences);
    if (m_isPreviewed && (wanted != wantedValuesIn(shown) || oldValuesIn(status.differences) != oldValuesIn(shown)))
        throw Error(Text::tr("The module has changed since the preview, so nothing was written to it. Try again."),
                    Error::Kind::CheckFailed);
    const Text refusal = holdBackRisks(module, status.held, wanted, job);
    Deployed deployed{module.setup.id, status.held, status.held};
    if (!wanted.isEmpty()) {
        const WriteReport report = writePoints(operation, module.target, wanted, job, options);
        report.throwIfFailed(*module.target.model);
        status.warnings += report.notes;
        status.held = deployed.held = report.after;
    }
    noteOutcome([&] { m_deployed << deployed; });
    if (!refusal.isEmpty())
        throw Error(refusal, Error::Kind::CheckFailed);
    status.state = ModuleStatus::State::AsPlanned;
}

void DeployPlan::commit(Project& project) {
    for (const auto& [id, before, held] : std::exchange(m_deployed, {})) {
        if (project.findModule(id) == nullptr)
            continue;
        ModuleSetup& module = project.module(id);
        m_records.noteSerialNumber(module, project.busOf(id).settings.port(), serialNumberIn(*module.model, held));
        module.hardware.isInstalled = true;
        settleRanges(module, before, held, m_records);
        // Lists need to know what it holds where the plan is silent.
        if (module.backups.isEmpty())
            module.addBackup(parametersIn(module.model, {.values = held}));
    }
}

} // namespace ferrule
