#include "devices/operation/operation.h"

#include "devices/model/value_text.h"
#include "devices/operation/put_back.h"

namespace ferrule {

namespace {

template <typename Modules>
auto* findAmong(Modules& modules, const Target& target) {
    const auto found =
        std::ranges::find_if(modules, [&](const auto& changed) { return changed.target.isSameModule(target); });
    return found == modules.end() ? nullptr : &*found;
}

} // namespace

Operation::Operation(WriteGate& gate, Text title, QList<Claim> claims, bool queues)
    : m_gate(gate), m_title(std::move(title)), m_claims(std::move(claims)) {
    m_gate.admit(*this, queues);
}

Operation::~Operation() {
    endQuietly();
    release();
}

void Operation::release() {
    closeMove();
    m_gate.dismiss(*this);
    m_awake.reset();
}

void Operation::waitForTurn(const Job& job) const {
    while (m_gate.isBehindOthers(*this))
        job.wait(10ms);
}

bool Operation::touches(const Claim& claim) const {
    return std::ranges::any_of(m_claims, [&](const Claim& own) { return own.overlaps(claim); });
}

Text refusalBy(const Text& title) {
    return Text::tr("Not done, because “%1” is running. Stop it, or wait until it ends.").arg(title);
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

Bus::ExclusiveAccess Operation::takeExclusiveAccess(Bus& bus) const {
    requireClaim({&bus});
    return {bus, refusal()};
}

Operation::ChangedModule* Operation::findChanged(const Target& target) {
    return findAmong(m_changed, target);
}

Operation::ChangedModule& Operation::changesTo(const Target& target) {
    ChangedModule* changed = findChanged(target);
    return changed != nullptr ? *changed : m_changed.emplace_back(target, m_gate.restoreLog(), entryFor(target));
}

PendingRestore Operation::entryFor(const Target& target) const {
    return {.operation = m_title,
            .endpoint = target.bus->settings().endpoint,
            .line = target.line(),
            .address = target.address,
            .model = target.model->id,
            .descriptor = target.model->userDescriptor,
            .isOverruled = target.catalogIfOverruled.has_value()};
}

void Operation::noteMove(const Target& from, const QList<CommSettings>& destinations, bool isSpare) {
    PendingRestore move = entryFor(from);
    move.destinations = destinations;
    move.isSpare = isSpare;
    takeOverMove(move);
}

void Operation::takeOverMove(const PendingRestore& move) {
    closeMove();
    // A full disk must not stop a technician.
    m_gate.journal().attempt([&] { m_move.emplace(m_gate.restoreLog(), move).save(); });
}

void Operation::finishMove(const CommSettings& found) {
    if (!m_move)
        return;
    m_isMoveFinished = true;
    // This also answers any earlier note about where the module may be.
    const PendingRestore& move = m_move->pending();
    m_gate.journal().attempt([&] {
        m_gate.restoreLog().edit([&](PendingRestore& earlier) {
            if (earlier.endpoint == move.endpoint && earlier.model == move.model && earlier.isSpare == move.isSpare &&
                (earlier.destinations.contains(found) ||
                 earlier.destinations.contains(CommSettings{move.address, move.line})))
                earlier.destinations.clear();
        });
    });
}

void Operation::closeMove() {
    if (std::exchange(m_isMoveFinished, false) && m_move)
        m_move->pending().destinations.clear();
    m_move.reset();
}

void Operation::noteOldValues(const Target& target, const Snapshot& present, const QStringList& keys,
                              const Values& sent) {
    requireClaim(claimOn(target));
    const Model& model = *target.model;
    ChangedModule& changed = changesTo(target);
    PendingRestore& pending = changed.entry.pending();
    const QJsonObject saved = pending.toJson();
    // A half-written module could be taken for one of another layout.
    if (present.layout)
        pending.layout = changed.target.layout = present.layout;
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        if (!pending.changedValues.contains(key) && present.values.contains(key)) {
            const Text old = showValue(point, present.values[key], model.rangeOf(point, present.values));
            pending.changedValues.insert(key, {.old = present.values[key],
                                               .words = Text::tr("%1 was %2").arg(model.title(key), old),
                                               .range = valueIn(present.values, point.rangeKey)});
        }
        if (pending.changedValues.contains(key) && point.role == Role::Parameter)
            pending.changedValues[key].sent = valueIn(sent, key);
    }
    changed.keysBack -= QSet(keys.begin(), keys.end());
    changed.isSaved = changed.isSaved && pending.toJson() == saved;
    if (!changed.isSaved)
        changed.entry.save();
    changed.isSaved = true;
}

bool Operation::hasOldValues(const Target& target) const {
    return findAmong(m_changed, target) != nullptr;
}

void Operation::noteReadBack(const Target& target, const Values& values) {
    ChangedModule* changed = findChanged(target);
    if (changed == nullptr)
        return;
    for (const auto& [key, changedValue] : changed->entry.pending().changedValues.asKeyValueRange()) {
        if (valueIn(values, key) == changedValue.old)
            changed->keysBack << key;
    }
}

void Operation::noteRecord(const Target& target, const QString& fileName) {
    changesTo(target).entry.pending().record = fileName;
}

void Operation::keep(const Target& target, const QStringList& keys) {
    ChangedModule* changed = findChanged(target);
    // The write itself has worked. At worst the user is asked about it once too often.
    m_gate.journal().attempt([&] {
        if (changed != nullptr) {
            for (const QString& key : keys)
                changed->entry.pending().changedValues.remove(key);
            changed->entry.save();
        }
        m_gate.restoreLog().supersede(target.place(), keys);
    });
}

void Operation::giveUp(const Target& target) {
    ChangedModule* changed = findChanged(target);
    if (changed == nullptr)
        return;
    const PendingRestore& pending = changed->entry.pending() = changed->left();
    if (!pending.changedValues.isEmpty()) {
        m_leftChanged << target;
        m_gate.journal().record(
            {Event::Kind::Notice, pending.notice(), pending.endpoint.name, pending.address, pending.model});
    }
    m_changed.remove_if([changed](const ChangedModule& other) { return &other == changed; });
}

bool Operation::hasLeftChanged(const Target& target) const {
    return std::ranges::any_of(m_leftChanged, [&](const Target& left) { return left.isSameModule(target); });
}

Text Operation::putBackModule(ChangedModule& changed) {
    PendingRestore left = changed.left();
    if (left.changedValues.isEmpty())
        return {};
    // The link may have dropped and come back since; the model is confirmed anew.
    Target target = changed.target;
    target.options = {.timeout = target.options.timeout, .line = target.options.line};
    const PutBackResult result = putBack(*this, target, left, Job());
    changed.keysBack += QSet(result.keysBack.begin(), result.keysBack.end());
    left = changed.left();
    if (left.changedValues.isEmpty())
        return {};
    return Text::lines({left.notice(), result.failure.value_or(Error({})).text()});
}

void Operation::end() {
    if (m_state != State::Ready && m_state != State::Running)
        return;
    m_state = State::PuttingBack;
    QList<Text> failures;

    while (!m_changed.empty()) {
        failures << putBackModule(m_changed.front());
        giveUp(Target(m_changed.front().target));
    }
    m_state = m_leftChanged.isEmpty() ? State::Done : State::LeftChanged;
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
    } catch (const Error& notPutBack) {
        return failure.kind() == Error::Kind::Cancelled
                   ? notPutBack
                   : Error(Text::lines({notPutBack.text(), failure.text()}), notPutBack.kind());
    }
}

void Operation::endQuietly() noexcept {
    try {
        end();
    } catch (...) {
        // There is no caller to tell. The restore log and the event log have the failure.
    }
}

Text writeTitle(int address) {
    return Text::tr("Write to address %1").arg(address);
}

} // namespace ferrule
