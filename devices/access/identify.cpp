#include "devices/access/identify.h"

#include "core/modbus/wording.h"

namespace ferrule {

namespace {

bool holdsExpected(const Probe& probe, const Words& words) {
    if (probe.within && std::any_of(words.begin(), words.end(), [&](int word) {
            return word < probe.within->first || word > probe.within->second;
        }))
        return false;
    return probe.text.isEmpty() || asciiIn(words) == probe.text;
}

Text notThisModel(const Target& target, const Text& reason) {
    return Text::tr("The module at address %1 is not a %2: %3").arg(target.address, target.model->id, reason);
}

} // namespace

QString asciiIn(const Words& words) {
    const QByteArray bytes = packWords(Table::Holding, words).mid(1);
    return QString::fromLatin1(bytes.left(static_cast<qsizetype>(qstrlen(bytes.constData())))).trimmed();
}

Identifier::Identifier(Bus& bus, int address, RequestOptions options, const Job& job)
    : m_bus(bus), m_address(address), m_options(options), m_job(job) {
    m_options.isProbe = true;
}

const Reply& Identifier::ask(const Span& span) {
    m_job.throwIfCancelled();
    if (!m_replies.contains(span))
        m_replies[span] = m_bus.read(m_address, span, m_options);
    return m_replies[span];
}

Identifier::Verdict Identifier::test(const Model& model, const Probe& probe) {
    const Reply& reply = ask(probe.span);
    const bool wantsAnswer = probe.expect == Probe::Expect::Answer;
    // A module may ignore a function that it lacks, where the standard would have it refuse.
    const bool ignored = reply.isSilence() && !wantsAnswer && !model.functions.contains(readFunction(probe.span.table));
    if (!reply.ok() && reply.fault != Fault::Exception && !ignored) {
        m_reason = reply.cause(model.exceptionNames);
        return Verdict::Unanswered;
    }
    if (reply.ok() != wantsAnswer)
        m_reason = (wantsAnswer ? Text::tr("it has no %1.") : Text::tr("it has %1, which that model lacks."))
                       .arg(describe(probe.span));
    else if (reply.ok() && !holdsExpected(probe, reply.words(probe.span)))
        m_reason = Text::tr("what it holds in %1 does not fit.").arg(describe(probe.span));
    else
        return Verdict::Matches;
    return Verdict::Differs;
}

Identifier::Verdict Identifier::test(const Model& model) {
    for (const Probe& probe : model.probes.isEmpty() ? QList{Probe{model.points.first().span()}} : model.probes) {
        if (const Verdict verdict = test(model, probe); verdict != Verdict::Matches)
            return verdict;
    }
    return Verdict::Matches;
}

QList<ModelPtr> Identifier::candidates(const Catalog& catalog) {
    if (const Reply& reply = ask(presenceProbe); !reply.answered())
        throw Error(reply.cause(), Error::Kind::Bus);
    QList<ModelPtr> matches;
    for (const ModelPtr& model : catalog.models()) {
        if (model->probes.isEmpty())
            continue;
        const Verdict verdict = test(*model);
        if (verdict == Verdict::Matches)
            matches << model;
        // Some devices ignore what they do not have. One that also fails its first probe again has gone away.
        if (verdict == Verdict::Unanswered && m_options.retries != 0) {
            if (const Reply reply = m_bus.read(m_address, presenceProbe, m_options); !reply.answered())
                throw Error(reply.cause(), Error::Kind::Bus);
            m_options.retries = 0;
        }
    }
    // A name is proof; a shape is only a likeness.
    const auto isNamed = [](const ModelPtr& model) {
        return std::any_of(model->probes.begin(), model->probes.end(),
                           [](const Probe& p) { return !p.text.isEmpty(); });
    };
    if (std::any_of(matches.cbegin(), matches.cend(), isNamed))
        matches.removeIf(std::not_fn(isNamed));
    return matches;
}

void confirmModel(const Target& target, const Job& job) {
    Identifier identifier(*target.bus, target.address, target.options, job);
    const Identifier::Verdict verdict = identifier.test(*target.model);
    if (verdict == Identifier::Verdict::Unanswered)
        throw Error(identifier.reason(), Error::Kind::Bus);
    if (verdict == Identifier::Verdict::Differs)
        throw Error(notThisModel(target, identifier.reason()), Error::Kind::WrongModel);
}

ModelCheck checkModelForReading(const Target& target, const Catalog& catalog, const Job& job) {
    Identifier identifier(*target.bus, target.address, target.options, job);
    if (const auto verdict = identifier.test(*target.model); verdict != Identifier::Verdict::Differs)
        return {verdict == Identifier::Verdict::Matches};
    const Text difference = notThisModel(target, identifier.reason());
    const QList<ModelPtr> others = identifier.candidates(catalog);
    if (others.isEmpty())
        return {false, Text::sentences({difference, Text::tr("Its values may not mean what their names say.")})};
    throw Error(Text::sentences({difference, Text::tr("It looks like: %1.").arg(idsOf(others).join(", "))}),
                Error::Kind::WrongModel);
}

} // namespace ferrule
