#pragma once

#include "devices/actions/action.h"

namespace ferrule {

/// Looks for a module whose change of address or line was interrupted. It only reads. The project follows the module.
class FindMovedModule : public Action {
public:
    FindMovedModule(const Target& origin, const PendingRestore& move)
        : Action(Text::tr("Find the %1 after a change of address").arg(move.model), {{origin.bus}}), m_origin(origin),
          m_move(move) {}

    /// Throws, and leaves the note in the restore log, if it answers at none of its places.
    void run(Operation& operation, const Job& job) override;
    [[nodiscard]] const CommSettings& found() const { return m_found; }
    /// Where it is, and what is left to do.
    [[nodiscard]] const Text& outcome() const { return m_outcome; }

private:
    void commit(Project& project) override;
    [[nodiscard]] bool hasWritten() const override { return false; }

    Target m_origin;
    PendingRestore m_move;
    CommSettings m_found;
    QString m_serialNumber;
    Text m_outcome;
};

} // namespace ferrule
