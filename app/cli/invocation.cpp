#include "app/cli/invocation.h"

#include "core/input/typed_input.h"
#include "devices/recovery/settlement.h"

#include <QFileInfo>

namespace ferrule {

Invocation::Invocation(const QCommandLineParser& parser, const Job& job) : m_parser(parser), m_job(job) {
    QList<Error> problems = m_catalog.addFolder(userDescriptorFolder(m_journal.folder()));
    for (const QString& folder : texts("descriptors")) {
        if (!QFileInfo(folder).isDir())
            throw Error(Text::tr("There is no such folder.")).about(folder);
        problems += m_catalog.addFolder(folder);
    }
    for (const Error& problem : std::as_const(problems))
        say(Text::tr("A descriptor was left out. %1").arg(problem.text()));
    m_gate.setLocked(has("read-only"));
    QObject::connect(&m_journal, &Journal::troubled, &say);
    prepareLedger(m_gate);
}

void Invocation::remindOfDebts() {
    const QList<Debt> debts = m_gate.ledger().owed();
    for (const Debt& debt : debts)
        say(Text::tr("Not put back: %1").arg(debt.summary()));
    if (!debts.isEmpty())
        say(Text::tr("“ferrule-cli owed --put-back” writes the old values; “ferrule-cli owed --keep” accepts the "
                     "present ones."));
}

QString Invocation::required(const QString& option) const {
    if (!has(option))
        throw Error(Text::tr("“%1” is missing.").arg("--" + option));
    return text(option);
}

std::optional<int> Invocation::integer(const QString& option, int lowest, int highest) const {
    return parsed(option, [&](const QString& typed) { return parseInteger(typed, lowest, highest); });
}

} // namespace ferrule
