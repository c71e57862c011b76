#include "devices/module/identify.h"

#include "core/modbus/wording.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

/// A module that needs a gap still answers a request that happens to be late, so a single read proves nothing.
constexpr int readsToTuneGap = 6;

/// Allows any prefix and padding, and either letter case and byte order. A longer name is a different model.
bool holdsName(Words words, const QString& name) {
    const QRegularExpression pattern(QRegularExpression::escape(name) + "(?![A-Za-z0-9])",
                                     QRegularExpression::CaseInsensitiveOption);
    const auto holds = [&] { return QString::fromLatin1(packWords(Table::Holding, words).mid(1)).contains(pattern); };
    if (holds())
        return true;
    for (quint16& word : words)
        word = std::rotl(word, 8);
    return holds();
}

Text notThisModel(const Target& target, const Text& reason) {
    return Text::tr("The module at address %1 is not a %2: %3").arg(target.address, target.model->id, reason);
}

void requireNoOtherModel(const Target& target, const Text& reason, const QList<ModelPtr>& others) {
    if (!others.isEmpty())
        throw Error(Text::sentences(
                        {notThisModel(target, reason), Text::tr("It looks like: %1.").arg(idsOf(others).join(", "))}),
                    Error::Kind::WrongModel);
}

} // namespace

bool holdsExpected(const Probe& probe, const Words& words) {
    if (probe.within && std::any_of(words.begin(), words.end(), [&](int word) {
            return word < probe.within->first || word > probe.within->second;
        }))
        return false;
    return probe.text.isEmpty() || holdsName(words, probe.text);
}

QString asciiIn(const Words& words) {
    const QByteArray bytes = packWords(Table::Holding, words).mid(1);
    return QString::fromLatin1(bytes.constData()).remove(QChar(0xFF)).trimmed();
}

Identifier::Identifier(Bus& bus, int address, RequestOptions options, const Job& job)
    : m_bus(bus), m_address(address), m_options(std::move(options)), m_job(job),
      m_mayWait(mayOutwaitLateReplies(m_options)) {
    m_options.isProbe = true;
}

const Reply& Identifier::ask(const Span& span) {
    m_job.throwIfCancelled();
    if (!m_replies.contains(span))
        m_replies[span] = m_mayWait
                              ? readOutwaitingLateReplies({&m_bus, nullptr, m_address, {}, m_options}, span, m_job)
                              : m_bus.read(m_address, span, m_options);
    return m_replies[span];
}

Reply Identifier::readAgain(const Span& served) {
    RequestOptions options = m_options;
    options.takesAnyReply = true;
    options.retries = 1;
    return m_bus.read(m_address, served, options);
}

bool Identifier::tuneGap(const Span& served) {
    for (; m_closeReads < readsToTuneGap; ++m_closeReads) {
        if (!readAgain(served).answered())
            return false;
    }
    return true;
}

bool Identifier::isIgnored(const Span& span) {
    const auto served = std::ranges::find_if(m_replies, [](const auto& entry) { return entry.second.ok(); });
    const auto isRefusal = [](const auto& entry) { return entry.second.fault == Fault::Exception; };
    if (served == m_replies.end() || std::ranges::any_of(m_replies, isRefusal))
        return false;
    if (!m_ignored.contains(span)) {
        RequestOptions once = m_options;
        once.takesAnyReply = true;
        once.retries = 0;
        m_ignored[span] =
            tuneGap(served->first) && m_bus.read(m_address, span, once).isSilence() && readAgain(served->first).ok();
    }
    return m_ignored[span];
}

Identifier::Verdict Identifier::test(const Model& model, const Probe& probe) {
    const Reply& reply = ask(probe.span);
    if (probe.expect == Probe::Expect::NotOwnAddress) {
        m_reason = Text::tr("the value in %1 does not match that model.").arg(describe(probe.span));
        return reply.ok() && reply.words(probe.span).constFirst() == m_address ? Verdict::Differs : Verdict::Matches;
    }
    const bool wantsAnswer = probe.expect == Probe::Expect::Answer;
    // A module may ignore a function that it lacks, although the standard calls for an exception.
    const bool ignored = reply.isSilence() && !wantsAnswer &&
                         (!model.functions.contains(readFunction(probe.span.table)) || isIgnored(probe.span));
    if (!reply.ok() && reply.fault != Fault::Exception && !ignored) {
        m_reason = reply.cause(model.exceptionNames);
        return Verdict::Unanswered;
    }
    if (reply.ok() != wantsAnswer)
        m_reason = (wantsAnswer ? Text::tr("it has no %1.") : Text::tr("it has %1, which that model lacks."))
                       .arg(describe(probe.span));
    else if (reply.ok() && !holdsExpected(probe, reply.words(probe.span)))
        m_reason = Text::tr("the value in %1 does not match that model.").arg(describe(probe.span));
    else
        return Verdict::Matches;
    return Verdict::Differs;
}

Identifier::Verdict Identifier::test(const Model& model) {
    for (const Probe& probe : model.probes.isEmpty() ? QList{Probe{presenceProbeOf(model)}} : model.probes) {
        if (const Verdict verdict = test(model, probe); verdict != Verdict::Matches)
            return verdict;
    }
    return Verdict::Matches;
}

Evidence Identifier::evidenceFor(const Model& model) {
    if (std::ranges::any_of(model.probes, [](const Probe& probe) { return !probe.text.isEmpty(); }))
        return Evidence::Name;
    if (const Point* own = model.find(Purpose::Address);
        own != nullptr && ask(own->span()).ok() &&
        decode(own->field(), ask(own->span()).words(own->span())) == Value(static_cast<double>(m_address)))
        return Evidence::OwnAddress;
    return model.isWeakMatch ? Evidence::WeakMatch : Evidence::Shape;
}

Recognition Identifier::recognise(const Catalog& catalog, const Span& answered) {
    Recognition best;
    for (const ModelPtr& model : catalog.models()) {
        if (model->probes.isEmpty())
            continue;
        const Verdict verdict = test(*model);
        const Evidence evidence = verdict == Verdict::Matches ? evidenceFor(*model) : Evidence::None;
        if (evidence > best.evidence)
            best = {{}, evidence};
        if (evidence == best.evidence && evidence != Evidence::None)
            best.candidates << model;
        // Some devices ignore reads of what they lack. If a read that worked before fails too, the device is gone.
        if (verdict == Verdict::Unanswered && m_options.retries != 0) {
            if (const Reply reply = m_bus.read(m_address, answered, m_options); reply.isSilence() || !reply.sent)
                throw Error(reply.cause(), Error::Kind::Bus);
            tuneGap(answered);
            m_options.retries = 0;
        }
    }
    return best;
}

QList<ModelPtr> Identifier::otherCandidates(const Model& model, const Catalog& catalog) {
    QList<Span> served;
    for (const Probe& probe : model.probes) {
        if (probe.expect == Probe::Expect::Answer && ask(probe.span).ok())
            served << probe.span;
    }
    const auto answered = std::ranges::find_if(m_replies, [](const auto& entry) { return entry.second.answered(); });
    if (answered == m_replies.end())
        throw Error(m_reason, Error::Kind::Bus);
    Recognition recognition = recognise(catalog, Span(answered->first));
    // Drop weak matches, and matches by shape alone whose model lacks a table that the device serves.
    recognition.candidates.removeIf([&](const ModelPtr& other) {
        const auto isLacked = [&](const Span& span) { return !other->functions.contains(readFunction(span.table)); };
        return recognition.evidence == Evidence::WeakMatch ||
               (recognition.evidence == Evidence::Shape && std::ranges::any_of(served, isLacked) &&
                served.size() == std::ranges::count(model.probes, Probe::Expect::Answer, &Probe::expect));
    });
    return recognition.candidates;
}

Text Recognition::doubt() const {
    QList<Text> notices;
    for (const ModelPtr& model : candidates)
        notices << model->lookAlikeNotice;
    return evidence == Evidence::WeakMatch ? Text::tr("Many other devices answer in the same way.")
                                           : Text::sentences(notices);
}

void confirmModel(const Target& target, const Job& job) {
    Identifier identifier(*target.bus, target.address, target.options, job);
    const Identifier::Verdict verdict = identifier.test(*target.model);
    if (verdict == Identifier::Verdict::Matches)
        return;
    const Text reason = identifier.reason();
    if (target.catalogIfOverruled)
        requireNoOtherModel(target, reason, identifier.otherCandidates(*target.model, *target.catalogIfOverruled));
    else if (verdict == Identifier::Verdict::Unanswered)
        throw Error(reason, Error::Kind::Bus);
    else
        throw Error(notThisModel(target, reason), Error::Kind::FailedProbe);
}

ModelCheck checkModelForReading(const Target& target, const Catalog& catalog, const Job& job) {
    Identifier identifier(*target.bus, target.address, target.options, job);
    const Identifier::Verdict verdict = identifier.test(*target.model);
    if (verdict == Identifier::Verdict::Matches ||
        (verdict == Identifier::Verdict::Unanswered && !target.catalogIfOverruled))
        return {verdict == Identifier::Verdict::Matches};
    const Text reason = identifier.reason();
    requireNoOtherModel(target, reason, identifier.otherCandidates(*target.model, catalog));
    if (target.catalogIfOverruled)
        return {true};
    return {false, Text::sentences({notThisModel(target, reason),
                                    Text::tr("If the model is wrong, the values are shown under the wrong names.")})};
}

} // namespace ferrule
