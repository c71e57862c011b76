#include "devices/listen/audience.h"

namespace ferrule {

void Audience::put(int id, const ModuleSetup& setup) {
    const auto known = m_modules.find(id);
    if (known != m_modules.end() && known->second.setup().address == setup.address &&
        known->second.setup().model == setup.model) {
        if (known->second.setup() != setup)
            known->second.setSetup(setup);
        return;
    }
    HeardModule& module = m_modules.insert_or_assign(id, HeardModule(setup)).first->second;
    if (moduleAt(setup.address) == &module)
        catchUp(module);
}

void Audience::catchUp(HeardModule& module) const {
    const UnitSurvey* unit = m_survey.unit(module.setup().address);
    QList<Exchange> earlier;
    for (const auto& [key, asked] : unit != nullptr ? unit->requests : decltype(unit->requests)()) {
        earlier << asked.latest;
        if (asked.lastGood && !asked.latest.isGood())
            earlier << *asked.lastGood;
    }
    earlier.removeIf([this](const Exchange& exchange) { return exchange.askedAt < m_interruptedAt; });
    std::ranges::sort(earlier, {}, &Exchange::askedAt);
    for (const Exchange& exchange : std::as_const(earlier))
        module.take(exchange);
}

void Audience::remove(int id) {
    m_modules.erase(id);
}

void Audience::restart() {
    m_survey = {};
    m_writes = {};
    for (auto& [id, module] : m_modules)
        module = HeardModule(module.setup());
}

Audience::Modules::const_iterator Audience::find(int address) const {
    const auto isAt = [address](const auto& entry) { return entry.second.setup().address == address; };
    return std::ranges::count_if(m_modules, isAt) == 1 ? std::ranges::find_if(m_modules, isAt) : m_modules.end();
}

const HeardModule* Audience::moduleAt(int address) const {
    const auto found = find(address);
    return found == m_modules.end() ? nullptr : &found->second;
}

QList<const HeardModule*> Audience::modules() const {
    QList<const HeardModule*> all;
    for (const auto& [id, module] : m_modules)
        all << &module;
    std::ranges::stable_sort(all, {}, [](const HeardModule* module) { return module->setup().address; });
    return all;
}

QList<int> Audience::strangers() const {
    QList<int> addresses;
    for (const auto& [address, unit] : m_survey.units()) {
        if (unit.isReal())
            addresses << address;
    }
    for (const auto& [id, module] : m_modules)
        addresses.removeOne(module.setup().address);
    return addresses;
}

CarriedValues Audience::take(const Exchange& exchange) {
    advance(exchange.askedAt);
    m_survey.take(exchange);
    CarriedValues carried;
    const auto found = exchange.kind == Exchange::Kind::Asked ? find(exchange.request.unit) : m_modules.end();
    HeardModule* module = found == m_modules.end() ? nullptr : &m_modules.at(found->first);
    if (module != nullptr) {
        if (module->isRepeatedBy(exchange) && module->sampleNews())
            emit sampled(found->first, *module);
        carried = module->take(exchange);
    } else if (exchange.kind != Exchange::Kind::Asked) {
        takeUnaddressed(exchange);
    }
    if (exchange.hasRequest() && !exchange.request.onlyReads())
        m_writes.take(exchange, module, carried);
    emit exchanged(exchange);
    return carried;
}

void Audience::takeUnaddressed(const Exchange& exchange) {
    const Request& frame = exchange.request;
    std::optional<Span> written;
    if (exchange.kind == Exchange::Kind::Broadcast && !frame.onlyReads())
        written = spanOf(frame.pdu);
    // The acknowledgement of a write that went unheard tells where it went.
    if (exchange.kind == Exchange::Kind::Orphan &&
        (frame.function() == Function::WriteCoils || frame.function() == Function::WriteRegisters))
        written = Span{frame.function() == Function::WriteCoils ? Table::Coil : Table::Holding, wordAt(frame.pdu, 1),
                       wordAt(frame.pdu, 3)};
    const bool isInterrupted = exchange.kind == Exchange::Kind::Interruption;
    if (!written && !isInterrupted)
        return;
    sampleNews();
    m_interruptedAt = isInterrupted ? exchange.endedAt : m_interruptedAt;
    for (auto& [id, module] : m_modules) {
        if (isInterrupted)
            module.interrupt(exchange.endedAt);
        else if (frame.unit == 0 || frame.unit == module.setup().address)
            module.doubtWritten(*written);
    }
}

void Audience::advance(TimePoint now) {
    for (auto& [id, module] : m_modules) {
        while (module.advance(now, m_survey.cycle(), m_survey.quietAt()))
            emit sampled(id, module);
    }
    tellWrites(now);
}

void Audience::finish() {
    sampleNews();
    tellWrites(TimePoint::max());
}

void Audience::sampleNews() {
    for (auto& [id, module] : m_modules) {
        if (module.sampleNews())
            emit sampled(id, module);
    }
}

void Audience::tellWrites(TimePoint now) {
    for (const MastersWrites::Entry& entry : m_writes.takeDue(now))
        emit noted(entry.event, entry.time);
}

} // namespace ferrule
