#include "devices/listen/masters_writes.h"

#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

constexpr auto timePerEvent = 10s;
constexpr int eventsInBurst = 20;
constexpr size_t mostSubjects = 4000;

Text outcomeOf(const Exchange& write, const HeardModule* module) {
    if (write.kind == Exchange::Kind::Broadcast)
        return Text::tr("It is a broadcast, which no module acknowledges.");
    return overheardCause(write.reply, module != nullptr ? module->setup().model->exceptionNames : ExceptionNames());
}

} // namespace

void MastersWrites::take(const Exchange& write, const HeardModule* module, const CarriedValues& carried) {
    const auto access = write.access();
    if (!access || write.kind == Exchange::Kind::Unfinished)
        return;
    Event event{.kind = Event::Kind::MastersWrite,
                .address = write.request.unit,
                .model = module != nullptr ? module->setup().model->id : QString()};
    for (const Values* values : {&carried.values, &carried.raw}) {
        for (const auto& [key, value] : values->asKeyValueRange()) {
            const ModuleSetup& setup = module->setup();
            const Point& point = setup.model->point(key);
            const Text shown = values == &carried.raw
                                   ? Text::tr("%1 (%2)").arg(plainValue(value), Text::tr("raw"))
                                   : showValue(point, value, setup.model->rangeOf(point, module->sample().parameters));
            event.key = key;
            event.after = values == &carried.raw ? QString() : plainValue(value);
            event.message = Text::tr("The master commanded %1: %2.").arg(setup.channelTitle(key), shown);
            note(event, plainValue(value), write.endedAt);
        }
    }
    if (!event.key.isEmpty())
        return;
    const QString words = holdsBits(access->span.table)
                              ? formatHex(packWords(access->span.table, access->written).mid(1))
                              : formatWords(access->written);
    event.key = QString("%1 %2").arg(tableId(access->span.table)).arg(access->span.address);
    event.message = write.isGood()
                        ? Text::tr("The master commanded %1: %2.").arg(describe(access->span), words)
                        : Text::sentences({Text::tr("The master sent %1: %2.").arg(describe(access->span), words),
                                           outcomeOf(write, module)});
    note(event, event.message.in(Language::English), write.endedAt);
}

void MastersWrites::note(const Event& event, const QString& gist, TimePoint time) {
    if (m_subjects.size() >= mostSubjects)
        std::erase_if(m_subjects, [](const auto& subject) { return !subject.second.waiting; });
    Subject& subject = m_subjects[{event.address, event.key}];
    if (std::exchange(subject.gist, gist) == gist)
        return;
    subject.untold += subject.waiting ? 1 : 0;
    subject.waiting = {event, time};
    subject.waiting->event.before = std::exchange(subject.value, event.after);
    tellIfAllowed(subject, time);
}

void MastersWrites::tellIfAllowed(Subject& subject, TimePoint now) {
    if (!subject.waiting || subject.credit - eventsInBurst * timePerEvent > now)
        return;
    Entry& entry = m_due.emplace_back(*std::exchange(subject.waiting, std::nullopt));
    if (const int untold = std::exchange(subject.untold, 0); untold > 0)
        entry.event.message = Text::sentences(
            {entry.event.message, Text::tr("Changes before this that are not listed: %1.").arg(untold)});
    subject.credit = std::max(subject.credit, entry.time) + timePerEvent;
}

QList<MastersWrites::Entry> MastersWrites::takeDue(TimePoint now) {
    if (now >= m_nextLook) {
        m_nextLook = now == TimePoint::max() ? TimePoint() : now + 1s;
        for (auto& [place, subject] : m_subjects)
            tellIfAllowed(subject, now);
    }
    return std::exchange(m_due, {});
}

} // namespace ferrule
