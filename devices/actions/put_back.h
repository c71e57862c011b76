#pragma once

#include "devices/actions/action.h"
#include "devices/operation/recovery/pending_restores.h"

namespace ferrule {

/// Writes the old values that an earlier operation could not put back.
class PutBackOldValues : public Action {
public:
    PutBackOldValues(const Target& target, const PendingRestore& pending)
        : Action(Text::tr("Restore the values of address %1").arg(pending.address), {claimOn(target)}),
          m_target(target), m_pending(pending) {}

    /// A module that answers at the entry's own rate is the one that is meant.
    void prepare(const Job& job) override { m_target = atNotedRate(m_target, m_pending, job); }
    /// What to ask before the values go to a module at another rate. Empty if they do not.
    [[nodiscard]] Text question() const {
        return isAtOtherRate(m_target, m_pending)
                   ? Text::tr("Nothing answers at address %1 at %2 baud. Is the module at %3 baud the same one?")
                         .arg(m_pending.address, m_pending.line.baud, m_target.line().baud)
                   : Text();
    }
    void run(Operation& operation, const Job& job) override { putBackOldValues(operation, m_target, m_pending, job); }

private:
    Target m_target;
    PendingRestore m_pending;
};

} // namespace ferrule
