#include "devices/monitoring/listen/masters_writes.h"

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
        return Text::tr("A broadcast, which modules do not answer.");
    return overheardCause(write.reply, module != nullptr ? module->setup().model->exceptionNames : ExceptionNames());
}

Text placeOf(const Span& span, const HeardModule* module) {
    constexpr qsizetype mostNamed = 4;
    QList<Text> titles;
    for (const Point& point : module != nullptr ? module->setup().model->points : QList<Point>()) {
        if (point.role != Role::Live && span.overlaps(point.writtenField().span))
            titles << module->setup().channelTitle(point.key);
    }
    return titles.isEmpty() || titles.size() > mostNamed ? describe(span)
                                                         : Text::tr("%1 (%2)").arg(describe(span), Text::list(titles));
}

Text inWords(const Exchange& write, const Span& span, const HeardModule* module) {
    QStringList numbers;
    const auto access = write.access();
    for (const quint16 word : access ? access->written : Words())
        numbers << QString::number(word);
    const Text place = placeOf(span, module);
    const Text what =
        access
            ? Text::plain(numbers.join(' '))
            : Text::tr("function %1, data %2").arg(byteAt(write.request.pdu, 0), formatHex(write.request.pdu.mid(1)));
    return write.isGood()
               ? Text::tr("The master commanded %1: %2.").arg(place, what)
               : Text::sentences({Text::tr("The master sent %1: %2.").arg(place, what), outcomeOf(write, module)});
}

} // namespace

void MastersWrites::take(const Exchange& write, const HeardModule* module, const CarriedValues& carried) {
    const auto access = write.access();
    const auto span = access ? std::optional(access->span) : write.possibleWrite().value_or(PossibleWrite()).span;
    if (!span || write.kind == Exchange::Kind::Unfinished)
        return;
    ++m_writes;
    Event event{.kind = Event::Kind::MastersWrite,
                .address = write.request.unitId,
                .model = module != nullptr ? module->setup().model->id : QString()};
    bool isChange = false;
    if (module != nullptr && (!carried.values.isEmpty() || !carried.raw.isEmpty())) {
        isChange = notePoints(event, *module, carried, write.endedAt);
    } else {
        event.key = QString("%1 %2").arg(tableId(span->table)).arg(span->address);
        event.message = inWords(write, *span, module);
        isChange = note(event, *span, event.message.in(Language::English), write.endedAt);
    }
    if (!isChange)
        return;
    // This write has changed the registers, so a later write of the old value by another request is a change too.
    for (auto& [place, subject] : m_subjects) {
        const bool mayBeSameModule = place.first == event.address || place.first == 0 || event.address == 0;
        if (subject.write != m_writes && mayBeSameModule && subject.span.overlaps(*span))
            subject.content.clear();
    }
}

bool MastersWrites::notePoints(Event event, const HeardModule& module, const CarriedValues& carried, TimePoint time) {
    const ModuleSetup& setup = module.setup();
    bool isChange = false;
    for (const Values* values : {&carried.values, &carried.raw}) {
        for (const auto& [key, value] : values->asKeyValueRange()) {
            const Point& point = setup.model->point(key);
            const Text shown = values == &carried.raw
                                   ? Text::tr("%1 (%2)").arg(plainValue(value), Text::tr("raw"))
                                   : showValue(point, value, setup.model->rangeOf(point, module.sample().parameters));
            event.key = key;
            event.after = values == &carried.raw ? QString() : plainValue(value);
            event.message = Text::tr("The master commanded %1: %2.").arg(setup.channelTitle(key), shown);
            isChange = note(event, point.writtenField().span, plainValue(value), time) || isChange;
        }
    }
    return isChange;
}

bool MastersWrites::note(const Event& event, const Span& span, const QString& content, TimePoint time) {
    if (m_subjects.size() >= mostSubjects)
        std::erase_if(m_subjects, [](const auto& subject) { return !subject.second.waiting; });
    Subject& subject = m_subjects[{event.address, event.key}];
    subject.span = span;
    subject.write = m_writes;
    if (std::exchange(subject.content, content) == content)
        return false;
    subject.unlisted += subject.waiting ? 1 : 0;
    subject.waiting = {event, time};
    subject.waiting->event.before = std::exchange(subject.value, event.after);
    tellIfAllowed(subject, time);
    return true;
}

void MastersWrites::tellIfAllowed(Subject& subject, TimePoint now) {
    if (!subject.waiting || subject.credit - eventsInBurst * timePerEvent > now)
        return;
    Entry& entry = m_due.emplace_back(*std::exchange(subject.waiting, std::nullopt));
    if (const int unlisted = std::exchange(subject.unlisted, 0); unlisted > 0)
        entry.event.message = Text::sentences(
            {entry.event.message, Text::tr("Changes before this that are not listed: %1.").arg(unlisted)});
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
