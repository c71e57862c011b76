#include "app/cli/command.h"
#include "app/cli/open_bus.h"
#include "app/cli/results.h"
#include "core/input/typed_input.h"
#include "devices/actions/send_command.h"

#include <QJsonArray>

namespace ferrule {

namespace {

Exit listCommands(const Invocation& call, const NamedModule& module, const Model& model) {
    QJsonArray list;
    QList<QStringList> rows;
    for (const ModuleCommand& command : model.commands) {
        list << QJsonObject{{"name", command.key}, {"label", command.label.shown()}};
        rows << QStringList{command.key, command.label.shown()};
    }
    call.wantsJson() ? printJson(merged(module.heading(), {{"commands", list}})) : printTable(rows);
    if (rows.isEmpty())
        printNotice(Text::tr("The %1 has no commands.").arg(model.id));
    return Exit::Done;
}

Exit sendNamedCommand(Invocation& call) {
    NamedModule module(call);
    const Model& model = *module.model();
    if (call.arguments().isEmpty())
        return listCommands(call, module, model);
    const auto command = std::ranges::find_if(
        model.commands, [&](const ModuleCommand& own) { return sameWord(own.key, call.argument(0)); });
    if (command == model.commands.end())
        throw Error(Text::tr("The %1 has no command “%2”.").arg(model.id, call.argument(0)));
    if (!call.has("yes"))
        throw Error(
            Text::lines({SendCommand::question(*command, addressFrom(call)), Text::tr("Add --yes to confirm.")}));
    SendCommand send(module.targetToWrite(), *command, {.isGuessUnlocked = call.has("unlock")});
    call.perform(send);
    if (call.wantsJson())
        printJson(merged(module.heading(), {{"command", command->key}}));
    printNotice(send.outcome());
    return Exit::Done;
}

} // namespace

Command commandCommand() {
    return {"command",
            "TARGET [NAME --yes]",
            Text::tr("List a module's commands, such as reset or clear, or send one."),
            targetOptions({"yes"}),
            0,
            1,
            sendNamedCommand};
}

} // namespace ferrule
