#include "devices/monitoring/listen/heard_module.h"

#include "core/modbus/wording.h"
#include "devices/model/point_codec.h"

namespace ferrule {

namespace {

constexpr size_t mostPlans = 256;
/// After this long without a request to a module, the master has finished with that module for this cycle.
constexpr auto endOfRound = 60ms;
constexpr int fewestSilencesOfDead = 3;

bool isLive(const Point& point) {
    return point.role == Role::Live || point.role == Role::Output;
}

/// A request without the values that it writes.
QByteArray headOf(const Request& request) {
    const bool isSingleWrite =
        request.function() == Function::WriteCoil || request.function() == Function::WriteRegister;
    return request.pdu.left(isSingleWrite ? 3 : 5);
}

} // namespace

HeardModule::HeardModule(const ModuleSetup& setup) : m_setup(setup), m_parameters(setup) {
    adoptParameters();
}

void HeardModule::setSetup(const ModuleSetup& setup) {
    m_setup = setup;
    m_parameters.setSetup(setup);
    adoptParameters();
}

const QList<CarriedPoint>& HeardModule::pointsOf(const Access& access) {
    if (m_plans.size() > mostPlans)
        m_plans.clear();
    const auto [plan, isNew] = m_plans.try_emplace({access.span, !access.written.isEmpty()});
    if (isNew)
        plan->second = pointsCarriedBy(*m_setup.model, access);
    return plan->second;
}

bool HeardModule::isRepeatedBy(const Exchange& exchange) const {
    // A write may change what an earlier read has shown, or what it means.
    return !m_unsampled.isEmpty() && (!exchange.request.onlyReads() || m_unsampled.contains(headOf(exchange.request)));
}

CarriedValues HeardModule::take(const Exchange& exchange) {
    if (m_pollIntervals.size() > mostPlans)
        m_pollIntervals.clear();
    m_pollIntervals[m_unsampled.emplace_back(headOf(exchange.request))].note(exchange.askedAt);
    m_hasNews = m_isAsked = true;
    m_nextCheck = {};
    m_lastHeard = exchange.endedAt;
    m_silences = exchange.reply.isSilence() ? m_silences + 1 : 0;
    weighEvidence(exchange);
    forgetChangedBy(exchange);
    const auto access = exchange.access();
    if (!access)
        return {};
    for (const CarriedPoint& carried : pointsOf(*access)) {
        if (carried.point->polled && exchange.request.onlyReads())
            m_slots[carried.point->key].reads.note(exchange.askedAt);
    }
    if (!exchange.isGood() || m_isOtherModel) {
        noteFailure(exchange, *access);
        return {};
    }
    CarriedValues carried;
    const Words words = exchange.words(*access);
    const QList<CarriedPoint> points = pointsOf(*access);
    takeParameters(points, *access, words, carried);
    for (const CarriedPoint& live : points) {
        if (isLive(*live.point))
            takeLive(live, *access, words, carried);
    }
    return carried;
}

void HeardModule::weighEvidence(const Exchange& exchange) {
    const Model& model = *m_setup.model;
    const HeardEvidence evidence = m_setup.hardware.isOverruled ? HeardEvidence::None : evidenceIn(model, exchange);
    if (evidence == HeardEvidence::None || (evidence == HeardEvidence::Against && !m_doubt.isEmpty()))
        return;
    m_isOtherModel = evidence == HeardEvidence::OtherName;
    m_doubt = evidence == HeardEvidence::OwnName ? Text()
              : m_isOtherModel
                  ? Text::tr("The module reports another model name than %1.").arg(model.id)
                  : Text::sentences({Text::tr("The module's reply to “%1” does not match a %2.")
                                         .arg(describe(exchange.request), model.id),
                                     Text::tr("If the model is wrong, the values are shown under the wrong names.")});
    if (m_isOtherModel) {
        m_parameters.forgetHeard();
        adoptParameters();
        dropValues();
    }
}

void HeardModule::takeParameters(const QList<CarriedPoint>& points, const Access& access, const Words& words,
                                 CarriedValues& carried) {
    bool hasChanged = false;
    for (const CarriedPoint& parameter : points) {
        if (isLive(*parameter.point))
            continue;
        if (const auto own = parameter.wordsIn(access, words))
            hasChanged = m_parameters.take(parameter, *own, !access.written.isEmpty()) || hasChanged;
    }
    if (hasChanged) {
        m_parameters.renew();
        adoptParameters();
    }
    for (const CarriedPoint& parameter : points) {
        if (const auto value = valueIn(m_parameters.heard(), parameter.point->key))
            carried.values.insert(parameter.point->key, *value);
    }
}

std::optional<Value> HeardModule::valueOf(const CarriedPoint& live, const Access& access, const Words& words) const {
    const Point& point = *live.point;
    if (point.dependsOnLayout() && !m_parameters.layout())
        throw Error(Text::tr("The module's byte layout is not known."));
    const Field field = live.field(m_parameters.layout().value_or(0));
    const auto own = live.wordsIn(access, words);
    if (!own)
        return std::nullopt;
    const SignalRange* range = m_setup.model->rangeOf(point, m_parameters.all());
    return !point.rangeKey.isEmpty() && range == nullptr ? decode(field, *own) : decodePoint(point, field, *own, range);
}

void HeardModule::takeLive(const CarriedPoint& live, const Access& access, const Words& words, CarriedValues& carried) {
    const Point& point = *live.point;
    const SignalRange* range = point.rangeKey.isEmpty() ? nullptr : m_setup.model->rangeOf(point, m_parameters.all());
    const bool isRaw = !point.rangeKey.isEmpty() && range == nullptr;
    std::optional<Value> value;
    Text error;
    try {
        value = valueOf(live, access, words);
    } catch (const Error& invalid) {
        error = invalid.text();
    }
    if (value)
        (isRaw ? carried.raw : carried.values).insert(point.key, *value);
    if (value && range != nullptr && !m_parameters.heard().contains(point.rangeKey))
        carried.fromBackup << point.key;
    if (!point.polled)
        return;
    Slot& slot = m_slots[point.key];
    const bool isWrite = !access.written.isEmpty();
    slot.wasWritten = slot.wasWritten || isWrite;
    if (!isWrite)
        slot = {value, error, slot.reads, {}, false, slot.wasWritten};
    else if (!value || slot.read != value || slot.commanded)
        std::tie(slot.commanded, slot.wasCommandedLast) = std::pair(value, value || slot.wasCommandedLast);
}

void HeardModule::noteFailure(const Exchange& exchange, const Access& access) {
    const Reply& reply = exchange.reply;
    m_failure = m_isOtherModel ? m_doubt : overheardCause(reply, m_setup.model->exceptionNames);
    if (exchange.request.onlyReads()) {
        for (const CarriedPoint& carried : pointsOf(access)) {
            if (const auto slot = m_slots.find(carried.point->key); slot != m_slots.end())
                std::tie(slot->second.read, slot->second.error) = std::pair(std::nullopt, m_failure);
        }
    }
    // A dead module loses all its values, also those that the master reads only now and then.
    if (m_silences >= std::max(fewestSilencesOfDead, static_cast<int>(m_pollIntervals.size())))
        dropValues();
}

bool HeardModule::leavesAsKnown(const CarriedPoint& written, const Access& access) const {
    const auto slot = m_slots.find(written.point->key);
    const auto known = slot == m_slots.end()    ? std::nullopt
                       : slot->second.commanded ? slot->second.commanded
                                                : slot->second.read;
    try {
        return known && known == valueOf(written, access, access.written);
    } catch (const Error&) {
        return false;
    }
}

void HeardModule::forgetChangedBy(const Exchange& exchange) {
    const auto write = exchange.possibleWrite();
    if (!write)
        return;
    QList<const Point*> changed = pointsChangedBy(*m_setup.model, *write);
    if (const auto access = exchange.access()) {
        for (const CarriedPoint& written : pointsOf(*access)) {
            if (exchange.isGood() ? written.wordsIn(*access, access->written).has_value()
                                  : leavesAsKnown(written, *access))
                changed.removeOne(written.point);
        }
    }
    bool haveParametersChanged = false;
    for (const Point* point : std::as_const(changed))
        haveParametersChanged = forget(*point) || haveParametersChanged;
    if (haveParametersChanged)
        m_parameters.renew();
    if (!changed.isEmpty())
        adoptParameters();
    if (m_hasNews)
        m_lastHeard = std::max(m_lastHeard, exchange.endedAt);
}

void HeardModule::forgetOutputs() {
    for (const Point* output : pointsChangedBy(*m_setup.model, {}))
        forget(*output);
}

bool HeardModule::forget(const Point& point) {
    if (const auto slot = m_slots.find(point.key); slot != m_slots.end()) {
        m_hasNews = m_hasNews || slot->second.read || slot->second.commanded;
        slot->second.read = slot->second.commanded = std::nullopt;
    }
    return !isLive(point) && m_parameters.forget(point);
}

void HeardModule::interrupt(TimePoint time) {
    m_lastHeard = time;
    m_isAsked = false;
    m_silences = 0;
    m_parameters.forgetHeard();
    adoptParameters();
    dropValues();
}

void HeardModule::dropValues() {
    for (auto& [key, slot] : m_slots)
        slot.read = slot.commanded = std::nullopt;
    m_hasNews = true;
}

void HeardModule::adoptParameters() {
    QMap<QString, ScalingBasis> bases;
    for (const Point& point : m_setup.model->points) {
        if (!point.polled)
            continue;
        if (const ScalingBasis basis = m_parameters.basisOf(point); basis != ScalingBasis::Heard)
            bases.insert(point.key, basis);
        // An old number must not be shown in a new unit. A scaling that is heard for the first time is no change.
        const auto isOther = [&](const QString& key) {
            const auto before = valueIn(m_sample.parameters, key);
            return before != valueIn(m_parameters.all(), key) && (before || key == point.rangeKey);
        };
        if (const auto slot = m_slots.find(point.key);
            slot != m_slots.end() && std::ranges::any_of(m_parameters.keysNeededFor(point), isOther))
            slot->second.read = slot->second.commanded = std::nullopt;
    }
    const auto latest =
        std::tuple(bases, m_parameters.commanded(), m_parameters.heard(), m_parameters.all(), m_parameters.layout());
    if (auto shown = std::tie(m_sample.qualifiers.bases, m_sample.qualifiers.commandedParameters,
                              m_sample.heardParameters, m_sample.parameters, m_sample.layout);
        shown != latest) {
        shown = latest;
        ++m_sample.revision;
        m_hasNews = true;
    }
}

bool HeardModule::sampleNews() {
    if (!m_hasNews)
        return false;
    takeSample(std::max(m_lastHeard, m_sample.time));
    return true;
}

bool HeardModule::advance(TimePoint now, Clock::duration busCycle, TimePoint quietAt) {
    if (m_hasNews)
        return now - m_lastHeard > endOfRound && sampleNews();
    if (now < m_nextCheck)
        return false;
    TimePoint first = TimePoint::max();
    const auto isOver = [&](bool holds, TimePoint until) {
        first = holds ? std::min(first, until) : first;
        return holds && until <= now;
    };
    for (auto& [key, slot] : m_slots) {
        if (isOver(slot.read || !slot.error.isEmpty(), slot.reads.overdueAt(busCycle)))
            std::tie(slot.read, slot.error) = std::pair(std::nullopt, Text());
        if (isOver(slot.commanded.has_value(), quietAt))
            slot.commanded.reset();
    }
    TimePoint askedUntil;
    for (const auto& [head, pollInterval] : m_pollIntervals)
        askedUntil = std::max(askedUntil, pollInterval.overdueAt(busCycle));
    const bool isCommanded =
        std::ranges::any_of(m_slots, [](const auto& slot) { return slot.second.commanded.has_value(); });
    if (isOver(m_isAsked && !isCommanded, askedUntil))
        m_isAsked = false;
    m_nextCheck = first;
    if (first > now)
        return false;
    takeSample(std::max(first, m_sample.time));
    return true;
}

void HeardModule::takeSample(TimePoint time) {
    using Presence = HeardSample::Presence;
    HeardSample& sample = m_sample;
    const bool isSilent =
        m_silences > 0 && std::ranges::none_of(m_slots, [](const auto& slot) { return slot.second.read.has_value(); });
    if (isSilent)
        dropValues();
    sample.time = time;
    sample.presence = m_isOtherModel ? Presence::OtherModel
                      : !m_isAsked   ? Presence::NotAsked
                      : isSilent     ? Presence::Silent
                                     : Presence::Answering;
    sample.problem = sample.presence == Presence::Silent
                         ? Text::tr("The module does not answer the master. Check its power and its A and B wires.")
                         : m_doubt;
    sample.fresh = sample.recorded = {};
    sample.errors.clear();
    sample.commanded = sample.wanted = {};
    QStringList onlyCommanded;
    for (auto& [key, slot] : m_slots) {
        const bool isRead = slot.reads.wasHeard();
        if (const auto& shown = slot.commanded ? slot.commanded : slot.read)
            sample.fresh.insert(key, *shown);
        else if (!slot.error.isEmpty())
            sample.errors.insert(key, slot.error);
        if (const auto& recorded = isRead ? slot.read : slot.commanded)
            sample.recorded.insert(key, *recorded);
        sample.wanted << key;
        if (slot.commanded || (slot.wasCommandedLast && !slot.read))
            sample.commanded << key;
        if (slot.wasWritten && !isRead)
            onlyCommanded << key;
        // A latched pulse shows in one sample only.
        if (slot.read == Value(true) && m_setup.model->point(key).clearsOnRead)
            slot.read.reset();
    }
    sample.revision += std::exchange(sample.qualifiers.onlyCommanded, onlyCommanded) != onlyCommanded ? 1 : 0;
    m_unsampled.clear();
    m_hasNews = false;
    m_nextCheck = {};
}

} // namespace ferrule
