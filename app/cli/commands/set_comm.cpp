#include "app/cli/command.h"
#include "devices/actions/change_communication.h"

namespace ferrule {

namespace {

Exit setCommunication(Invocation& call) {
    const CommunicationChange change{call.integer("new-address", 1, highestUnitId),
                                     call.parsed("new-baud", parseBaudRate),
                                     call.parsed("new-format", FrameFormat::parse)};
    if (!change.address && !change.baud && !change.format)
        throw Error(Text::tr("Give --new-address, --new-baud or --new-format."));
    const auto listed = listedTarget(call);
    NamedModule module(call, listed);
    const Target target = module.targetToWrite();
    if (change.baud || change.format)
        requireOwnLine(target.bus->settings());
    ChangeCommunication action(target, change, listed ? *call.project().busOn(listed->port) : BusSetup(),
                               listed ? listed->setup.id : QString());
    printNotice(Text::lines(communicationWarnings(*target.model, change)));
    call.perform(action);
    const ReaddressOutcome& where = action.outcome();
    if (call.wantsJson()) {
        printJson(
            merged(module.heading(),
                   {{"address", where.isFound ? QJsonValue(where.address) : QJsonValue()},
                    {"baud", where.isFound && where.isLineKnown ? QJsonValue(where.line.baud) : QJsonValue()},
                    {"format", where.isFound && where.isLineKnown ? QJsonValue(where.line.format.id()) : QJsonValue()},
                    {"awaits_restart", where.awaitsRestart},
                    {"error", where.failure ? QJsonValue(where.failure->text().shown()) : QJsonValue()}}));
    }
    if (call.wantsJson() || where.failure)
        printNotice(where.summary());
    else
        print(where.summary().shown());
    return where.failure ? exitFor(*where.failure) : Exit::Done;
}

} // namespace

Command setCommCommand() {
    return {"set-comm",
            "TARGET [--new-address A] [--new-baud B] [--new-format F]",
            Text::tr("Change a module's address, baud rate or frame format, and check that it answers there."),
            targetOptions({"new-address", "new-baud", "new-format", "project"}),
            0,
            0,
            setCommunication};
}

} // namespace ferrule
