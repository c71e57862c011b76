#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "app/cli/results.h"
#include "devices/actions/deploy_plan.h"

namespace ferrule {

namespace {

Exit deployProject(Invocation& call) {
    const OpenProject project(call);
    DeployPlan deploy(project.members(), call.records());
    Exit worst = Exit::Done;
    try {
        call.isDryRun() ? deploy.prepare(call.job()) : call.perform(deploy);
    } catch (const Error& error) {
        // The modules have been written, and only the project could not be saved.
        if (error.kind() != Error::Kind::CheckFailed)
            throw;
        printNotice(error.text());
        worst = Exit::Differs;
    }
    printStatuses(call, project.members(), deploy.statuses());
    for (const ModuleStatus& status : deploy.statuses()) {
        // Status 2 would promise that nothing was written.
        if (status.failure)
            worst = std::max(worst, status.failure->kind() == Error::Kind::Bus ? Exit::Failed : Exit::Differs);
    }
    return worst;
}

} // namespace

Command deployCommand() {
    return {"deploy",
            "PROJECT [--addresses 1-31] [--dry-run]",
            Text::tr("Write the plan to every module that differs from it, and read it back."),
            projectOptions({"dry-run"}),
            1,
            1,
            deployProject};
}

} // namespace ferrule
