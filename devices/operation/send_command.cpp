#include "devices/operation/send_command.h"

#include "core/modbus/wording.h"
#include "devices/module/identify.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/module/reading.h"
#include "devices/operation/write_pass.h"

namespace ferrule {

Text commandQuestion(const ModuleCommand& command, int address) {
    return Text::lines({Text::tr("Send “%1” to address %2? It writes %3 to %4, and cannot be read back or undone.")
                            .arg(command.label, address, formatHexWords(command.words),
                                 describe(accessOf(command.requestTo(address)).value().span)),
                        command.warning});
}

Text sendCommand(Operation& operation, const Target& target, const ModuleCommand& command, const Job& job,
                 const WriteOptions& options) {
    const Model& model = *target.model;
    requireUnlocked(model, options);
    const WritePass pass(operation, *target.bus, target.address, target.options, model.id);
    Target bound = target;
    bound.options = pass.options();
    confirmModel(bound, job);
    // It may be the one that restores the factory settings.
    if (const Snapshot old = readPoints(bound, backupKeys(model), job);
        !parametersIn(target.model, old).values.isEmpty())
        keepParametersBeforeWrite(operation.gate().journal(), target, old);
    job.throwIfCancelled();
    const QString key = "command:" + command.key;
    const QString words = formatWords(command.words);
    pass.recordIntent(key, {}, words, command.label);
    const Reply reply = pass.send(command.requestTo(target.address));
    const bool hasRestarted = command.restarts && reply.isSilence();
    const Text outcome =
        reply.ok() ? Text::tr("“%1” was acknowledged. A command cannot be read back.").arg(command.label)
        : hasRestarted
            ? Text::tr("“%1” was sent. The module did not answer, as it may not when it restarts.").arg(command.label)
            : Text::sentences({Text::tr("%1: %2").arg(command.label, reply.cause(model.exceptionNames)),
                               reply.isUncertain() ? Text::tr("It may have been carried out all the same.") : Text()});
    pass.record(reply.ok(), key, {}, words, outcome);
    if (!reply.ok() && !hasRestarted)
        throw Error(outcome, Error::Kind::Bus);
    return outcome;
}

} // namespace ferrule
