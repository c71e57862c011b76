#include "devices/actions/send_command.h"

#include "core/modbus/wording.h"
#include "devices/module/identify.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/module/reading.h"
#include "devices/operation/write_pass.h"

namespace ferrule {

Text SendCommand::question(const ModuleCommand& command, int address) {
    return Text::lines({Text::tr("Send “%1” to address %2? It writes %3 to %4, and cannot be read back or undone.")
                            .arg(command.label, address, formatHexWords(command.words),
                                 describe(accessOf(command.requestTo(address)).value().span)),
                        command.warning});
}

void SendCommand::run(Operation& operation, const Job& job) {
    const Model& model = *m_target.model;
    requireUnlocked(model, m_options);
    const WritePass pass(operation, *m_target.bus, m_target.address, m_target.options, model.id);
    Target bound = m_target;
    bound.options = pass.options();
    confirmModel(bound, job);
    // It may be the one that restores the factory settings.
    if (const Snapshot old = readPoints(bound, backupKeys(model), job);
        !parametersIn(m_target.model, old).values.isEmpty())
        keepParametersBeforeWrite(operation.gate().journal(), m_target, old);
    job.throwIfCancelled();
    const QString key = "command:" + m_command.key;
    const QString words = formatWords(m_command.words);
    pass.recordIntent(key, {}, words, m_command.label);
    const Reply reply = pass.send(m_command.requestTo(m_target.address));
    const bool hasRestarted = m_command.restarts && reply.isSilence();
    m_outcome =
        reply.ok() ? Text::tr("“%1” was acknowledged. A command cannot be read back.").arg(m_command.label)
        : hasRestarted
            ? Text::tr("“%1” was sent, but the module did not answer. That is normal if the command restarts it.")
                  .arg(m_command.label)
            : Text::sentences({Text::tr("%1: %2").arg(m_command.label, reply.cause(model.exceptionNames)),
                               reply.isUncertain() ? Text::tr("The module may have carried it out anyway.") : Text()});
    pass.record(reply.ok(), key, {}, words, m_outcome);
    if (!reply.ok() && !hasRestarted)
        throw Error(m_outcome, Error::Kind::Bus);
}

} // namespace ferrule
