#include "devices/actions/action.h"

namespace ferrule {

Millis Action::pollingPause(const BusSettings& bus) const {
    // An action with the whole bus searches it. A silent probe, and the poll of the missing module, take a time-out
    // each.
    const bool searches = std::ranges::count(m_claims, everyUnitId, &Claim::address) > 0;
    return searches ? 2 * bus.timeout : 0ms;
}

void Action::noteOutcome(const std::function<void()>& store) {
    std::unique_lock lock(m_mutex);
    store();
    m_isCommitDue = true;
    lock.unlock();
    if (onCommitDue)
        onCommitDue();
}

std::optional<ProjectEdit> Action::takeCommit() {
    const std::scoped_lock lock(m_mutex);
    if (!std::exchange(m_isCommitDue, false))
        return std::nullopt;
    const auto change = [this](Project& project) {
        const std::scoped_lock committing(m_mutex);
        commit(project);
    };
    return ProjectEdit{{m_title, m_id, hasWritten()}, change, [this](Project& project) { amend(project); }};
}

void performAction(Action& action, WriteGate& gate, const Job& job,
                   const std::function<void(const ProjectEdit&)>& save) {
    const OperationPtr operation = action.claim(gate);
    std::optional<Error> failure;
    try {
        operation->run([&] { action.run(*operation, job); });
    } catch (const Error& error) {
        failure = error;
    }
    if (const auto error = commitAction(action, *operation, save, failure))
        throw Error(*error);
}

std::optional<Error> commitAction(Action& action, Operation& operation,
                                  const std::function<void(const ProjectEdit&)>& save, std::optional<Error> failure) {
    if (const auto edit = action.takeCommit(); edit && save) {
        try {
            save(*edit);
        } catch (const Error& error) {
            // Not as bad input, which would tell a script that nothing was written.
            const bool hasWritten = edit->undoStep.followsWrite;
            failure = Error(
                Text::lines(
                    {failure ? failure->text() : Text(),
                     hasWritten ? Text::tr("The module was changed, but the project could not be updated.") : Text(),
                     error.text()}),
                hasWritten ? Error::Kind::CheckFailed : error.kind());
            if (operation.hasEnded())
                operation.keepMovePending();
        }
    }
    if (operation.hasEnded())
        operation.release();
    return failure;
}

} // namespace ferrule
