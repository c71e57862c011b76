#include "devices/operation/write_gate.h"

#include "devices/operation/operation.h"

namespace ferrule {

void WriteGate::throwIfLocked() const {
    if (isLocked())
        throw Error(Text::tr("Nothing was written, because Ferrule is in Read-only mode."));
}

void WriteGate::setListening(bool listening, const Text& refusal) {
    const std::scoped_lock lock(m_mutex);
    if (listening)
        requireUnclaimed({});
    m_isListening = listening;
    m_refusal = refusal;
}

bool WriteGate::isClaimed(const Claim& claim) const {
    const std::scoped_lock lock(m_mutex);
    return std::ranges::any_of(m_operations, [&](const Operation* operation) { return operation->touches(claim); });
}

void WriteGate::requireUnclaimed(const Claim& claim) const {
    const std::scoped_lock lock(m_mutex);
    for (const Operation* operation : m_operations) {
        if (operation->touches(claim))
            throw Error(operation->refusal(), Error::Kind::Claimed);
    }
}

void WriteGate::admit(const Operation& operation, bool queues) {
    const std::scoped_lock lock(m_mutex);
    if (m_isListening)
        throw Error(m_refusal);
    for (const Claim& claim : queues ? QList<Claim>() : operation.claims())
        requireUnclaimed(claim);
    m_operations << &operation;
}

bool WriteGate::isBehindOthers(const Operation& operation) const {
    const std::scoped_lock lock(m_mutex);
    return std::any_of(
        m_operations.begin(), std::ranges::find(m_operations, &operation), [&](const Operation* earlier) {
            return std::ranges::any_of(operation.claims(), [&](const Claim& claim) { return earlier->touches(claim); });
        });
}

void WriteGate::dismiss(const Operation& operation) {
    const std::scoped_lock lock(m_mutex);
    m_operations.removeOne(&operation);
}

void WriteGate::followModule(const ModulePlace& from, int address, const LineSettings& line) {
    m_journal.moveSnapshots(from,
                            {from.port, address, from.model, from.baud ? std::optional(line.baud) : std::nullopt});
    m_journal.attempt([&] { m_restoreLog.move(from, address, line); });
}

} // namespace ferrule
