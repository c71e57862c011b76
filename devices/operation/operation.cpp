#include "devices/operation/operation.h"

#include "devices/model/value_text.h"
#include "devices/operation/put_back.h"

namespace ferrule {

namespace {

template <typename Stakes>
auto* stakeAmong(Stakes& stakes, const Target& target) {
    const auto found =
        std::ranges::find_if(stakes, [&](const auto& stake) { return stake.target.isSameModule(target); });
    return found == stakes.end() ? nullptr : &*found;
}

} // namespace

Operation::Operation(WriteGate& gate, Text title, QList<Claim> claims)
    : m_gate(gate), m_title(std::move(title)), m_claims(std::move(claims)) {
    m_gate.admit(*this);
}

Operation::~Operation() {
    endQuietly();
    release();
}

bool Operation::touches(const Claim& claim) const {
    return std::ranges::any_of(m_claims, [&](const Claim& own) { return own.overlaps(claim); });
}

Text Operation::refusal() const {
    return Text::tr("Not done: “%1” is under way. Stop it, or wait for its end.").arg(m_title);
}

void Operation::proceed() {
    if (m_state != State::Ready && m_state != State::Running)
        throw Error(Text::tr("“%1” has ended.").arg(m_title), Error::Kind::Cancelled);
    m_state = State::Running;
}

void Operation::requireClaim(const Claim& claim) const {
    const bool isActive = m_state == State::Running || m_state == State::PuttingBack;
    if (!isActive || std::ranges::none_of(m_claims, [&](const Claim& own) { return own.covers(claim); }))
        throw std::logic_error("an operation went past its claims");
}

Bus::Loan Operation::borrow(Bus& bus) const {
    requireClaim({&bus});
    return {bus, refusal()};
}

Operation::ChangedModule* Operation::findStake(const Target& target) {
    return stakeAmong(m_stakes, target);
}

Operation::ChangedModule& Operation::stakeIn(const Target& target) {
    if (ChangedModule* stake = findStake(target))
        return *stake;
    const BusSettings bus = target.bus->settings();
    return m_stakes.emplace_back(target, m_gate.ledger(),
                                 Debt{.operation = m_title,
                                      .port = bus.port,
                                      .line = target.line(),
                                      .address = target.address,
                                      .model = target.model->id,
                                      .descriptor = target.model->userDescriptor,
                                      .isOverruled = target.catalogIfOverruled.has_value()});
}

void Operation::noteOldValues(const Target& target, const Snapshot& present, const QStringList& keys,
                              const Values& sent) {
    requireClaim(claimOn(target));
    const Model& model = *target.model;
    ChangedModule& stake = stakeIn(target);
    Debt& debt = stake.entry.debt();
    const QJsonObject saved = debt.toJson();
    // A half-written module could be taken for one of another layout.
    if (present.layout)
        debt.layout = stake.target.layout = present.layout;
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        if (!debt.alterations.contains(key) && present.values.contains(key)) {
            const Text old = showValue(point, present.values[key], model.rangeOf(point, present.values));
            debt.alterations.insert(key, {.old = present.values[key],
                                          .words = Text::tr("%1 was %2").arg(model.title(key), old),
                                          .range = valueIn(present.values, point.rangeKey)});
        }
        if (debt.alterations.contains(key) && point.role == Role::Parameter)
            debt.alterations[key].sent = valueIn(sent, key);
    }
    stake.keysBack -= QSet(keys.begin(), keys.end());
    stake.isSaved = stake.isSaved && debt.toJson() == saved;
    if (!stake.isSaved)
        stake.entry.save();
    stake.isSaved = true;
}

bool Operation::hasOldValues(const Target& target) const {
    return stakeAmong(m_stakes, target) != nullptr;
}

void Operation::noteReadBack(const Target& target, const Values& values) {
    ChangedModule* stake = findStake(target);
    if (stake == nullptr)
        return;
    for (const auto& [key, alteration] : stake->entry.debt().alterations.asKeyValueRange()) {
        if (valueIn(values, key) == alteration.old)
            stake->keysBack << key;
    }
}

void Operation::noteRecord(const Target& target, const QString& fileName) {
    stakeIn(target).entry.debt().record = fileName;
}

void Operation::keep(const Target& target, const QStringList& keys) {
    ChangedModule* stake = findStake(target);
    try {
        if (stake != nullptr) {
            for (const QString& key : keys)
                stake->entry.debt().alterations.remove(key);
            stake->entry.save();
        }
        m_gate.ledger().supersede(target.place(), keys);
    } catch (const Error& error) {
        // The write itself has worked. At worst the user is asked about it once too often.
        emit m_gate.journal().troubled(error.text());
    }
}

void Operation::giveUp(const Target& target) {
    ChangedModule* stake = findStake(target);
    if (stake == nullptr)
        return;
    const Debt& debt = stake->entry.debt() = stake->left();
    if (!debt.alterations.isEmpty()) {
        m_owing << target;
        m_gate.journal().record({Event::Kind::Notice, Text::tr("Not put back: %1").arg(debt.summary()), debt.port,
                                 debt.address, debt.model});
    }
    m_stakes.remove_if([stake](const ChangedModule& other) { return &other == stake; });
}

bool Operation::owes(const Target& target) const {
    return std::ranges::any_of(m_owing, [&](const Target& owing) { return owing.isSameModule(target); });
}

Text Operation::putBackStake(ChangedModule& stake) {
    Debt left = stake.left();
    if (left.alterations.isEmpty())
        return {};
    // The link may have dropped and come back since; the model is confirmed anew.
    Target target = stake.target;
    target.options = {.timeout = target.options.timeout, .line = target.options.line};
    const PutBackResult result = putBack(*this, target, left, Job());
    stake.keysBack += QSet(result.keysBack.begin(), result.keysBack.end());
    left = stake.left();
    if (left.alterations.isEmpty())
        return {};
    return Text::lines({Text::tr("Not put back: %1").arg(left.summary()), result.failure.value_or(Error({})).text()});
}

void Operation::end() {
    if (m_state != State::Ready && m_state != State::Running)
        return;
    m_state = State::PuttingBack;
    QList<Text> failures;

    while (!m_stakes.empty()) {
        failures << putBackStake(m_stakes.front());
        giveUp(Target(m_stakes.front().target));
    }
    m_state = m_owing.isEmpty() ? State::Done : State::Owing;
    try {
        conclude();
    } catch (...) {
        failures << currentError().text();
    }
    if (const Text all = Text::lines(failures); !all.isEmpty())
        throw Error(all, Error::Kind::Bus);
}

Error Operation::endAfter(const Error& failure) {
    try {
        end();
        return failure;
    } catch (const Error& owed) {
        return failure.kind() == Error::Kind::Cancelled
                   ? owed
                   : Error(Text::lines({owed.text(), failure.text()}), owed.kind());
    }
}

void Operation::endQuietly() noexcept {
    try {
        end();
    } catch (...) {
        // Nobody is left to tell but the ledger and the event log, which know.
    }
}

Text writeTitle(int address) {
    return Text::tr("Write to address %1").arg(address);
}

} // namespace ferrule
