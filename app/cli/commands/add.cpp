#include "app/cli/command.h"
#include "devices/actions/edit_project.h"

namespace ferrule {

namespace {

Exit addToProject(Invocation& call) {
    const QString path = call.argument(0);
    const ProjectDocument& document = call.openProject(path, true);
    NamedModule module(call);
    const ModelPtr model = module.exactModel();
    ModuleSetup added{
        model,
        addressFrom(call),
        call.text("name"),
        call.text("note"),
        {call.text("serial"), call.parsed("layout", [&](const QString& id) { return model->layoutIndex(id); })}};
    added.hardware.isOverruled = overrulesProbes(call);
    call.saveProject(addModule(module.settings(), added));
    if (const auto line = document.project().findModule(added.id)->line)
        printNotice(Text::tr("The module is listed at %1, which differs from the other modules on its port.")
                        .arg(line->toString()));
    if (call.wantsJson())
        printJson(merged(module.heading(), {{"file", path}}));
    else
        printNotice(Text::tr("Saved to %1.").arg(path));
    return Exit::Done;
}

} // namespace

Command addCommand() {
    return {"add",
            "PROJECT TARGET [--name TEXT]",
            Text::tr("Add a module to a project. A new project is made if there is none."),
            targetOptions({"name", "note", "serial"}),
            1,
            1,
            addToProject};
}

} // namespace ferrule
