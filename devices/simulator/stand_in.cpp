#include "devices/simulator/stand_in.h"

#include "core/modbus/wording.h"
#include "devices/model/value_text.h"
#include "devices/project/planned_values.h"
#include "devices/project/shown_quantity.h"

namespace ferrule {

namespace {

constexpr auto timePerNews = 10s;
constexpr int newsInBurst = 20;
constexpr qsizetype mostRefusalsTold = 50;

/// Ranges first, since they give other values their meaning.
void holdParameters(SimulatedModule& module, const Values& values) {
    for (const bool areRanges : {true, false}) {
        for (const auto& [key, value] : values.asKeyValueRange()) {
            if ((module.model().point(key).purpose == Purpose::Range) == areRanges)
                module.memory().set(key, value);
        }
    }
    module.sampleAt(Clock::now());
}

/// An output with a range is named in its unit, with its signal.
Text writtenInWords(const ModuleSetup& setup, const Point& point, const Value& value, const Values& parameters) {
    Text own = showValue(point, value, setup.model->rangeOf(point, parameters));
    if (point.role != Role::Output || !point.isNumber())
        return own;
    const ShownQuantity shown(setup, point.key, parameters);
    const auto number = shown.valueAmong({{point.key, value}});
    return number && !shown.isUnconverted() ? Text::tr("%1 (%2)").arg(shown.format(*number), own) : own;
}

StandIn::News newsOf(const ModuleHappening& happening, const ModuleSetup& setup, const Values& parameters) {
    StandIn::News news{.address = setup.address, .model = setup.model->id, .key = happening.key};
    if (happening.kind == ModuleHappening::Kind::Refused) {
        const Reply reply{.fault = Fault::Exception, .pdu = happening.refusal};
        news.message =
            Text::sentences({Text::tr("The master's request was refused: %1.").arg(describe(happening.request)),
                             overheardCause(reply, setup.model->exceptionNames)});
    } else if (happening.key.isEmpty()) {
        news.message = Text::tr("The master has stopped polling, so the module's time-out has tripped.");
    } else {
        news.isWrite = happening.kind == ModuleHappening::Kind::Written;
        news.value = plainValue(happening.value);
        news.message =
            (news.isWrite ? Text::tr("The master wrote %1: %2.") : Text::tr("The time-out has switched %1: %2."))
                .arg(setup.channelTitle(happening.key),
                     writtenInWords(setup, setup.model->point(happening.key), happening.value, parameters));
    }
    return news;
}

} // namespace

/// As for a spare: the plan, and the backup wherever that is silent.
Values StandIn::parametersFor(const ModuleSetup& setup) const {
    const Model& model = *setup.model;
    Values values = ModuleMemory(setup.model, 0).values(model.keys([](const Point& point) {
        return point.role == Role::Parameter;
    }));
    if (const Backup* backup = setup.backupInUse()) {
        for (const auto& [key, value] : validFor(model, backup->parameters.values).asKeyValueRange()) {
            if (model.point(key).role == Role::Parameter && !isPlanned(setup, key))
                values.insert(key, value);
        }
    }
    values.insert(plannedValues(setup, values, m_records));
    return validFor(model, values);
}

void StandIn::add(const ModuleSetup& setup, const LineSettings& line) {
    const Values planned = parametersFor(setup);
    SimulatedModule module(setup.model, setup.address, line, setup.hardware.layout.value_or(0));
    module.position = setup.id;
    // A sensor's own number starts at 0 rather than at its lowest.
    for (const Channel& channel : setup.model->channelsOf(ChannelKind::AnalogInput)) {
        if (const SignalRange range = module.rangeOf(channel.key);
            setup.model->find(Purpose::Range, channel.key) == nullptr && range.low < 0 && range.high > 0)
            module.setSignal(channel.key, 0);
    }
    holdParameters(module, planned);
    module.takePowerOnStates();
    m_line->add(module);
    m_members.insert_or_assign(setup.id, Member{setup, line, planned});
}

void StandIn::follow(const BusSetup& bus) {
    std::erase_if(m_members, [&](const auto& entry) {
        const ModuleSetup& old = entry.second.setup;
        const auto now = std::ranges::find(bus.modules, old.id, &ModuleSetup::id);
        const bool stays = now != bus.modules.end() && now->address == old.address &&
                           now->model->isSameAs(*old.model) && now->hardware.layout == old.hardware.layout &&
                           bus.lineOf(*now) == entry.second.line;
        if (!stays)
            m_line->removePosition(old.id);
        return !stays;
    });
    for (const ModuleSetup& setup : bus.modules) {
        const auto member = m_members.find(setup.id);
        if (member == m_members.end()) {
            add(setup, bus.lineOf(setup));
        } else if (std::exchange(member->second.setup, setup) != setup) {
            Values changed = parametersFor(setup);
            const Values old = std::exchange(member->second.planned, changed);
            changed.removeIf([&](const Values::iterator& value) { return valueIn(old, value.key()) == value.value(); });
            m_line->withPosition(setup.id, [&](SimulatedModule& module) { holdParameters(module, changed); });
        }
    }
}

QList<StandIn::News> StandIn::takeNews(TimePoint now) {
    QList<News> due;
    const auto tellIfAllowed = [&](Subject& subject) {
        if (!subject.waiting || subject.credit - newsInBurst * timePerNews > now)
            return;
        News& news = due.emplace_back(*subject.waiting);
        subject.waiting.reset();
        if (const int unlisted = std::exchange(subject.unlisted, 0); unlisted > 0)
            news.message =
                Text::sentences({news.message, Text::tr("Changes before this that are not listed: %1.").arg(unlisted)});
        subject.credit = std::max(subject.credit, now) + timePerNews;
    };
    const QList<Exchange> exchanges = m_line->takeExchanges();
    if (onExchanges)
        onExchanges(exchanges);
    for (const Exchange& exchange : exchanges) {
        const int address = exchange.request.unitId;
        if (exchange.reply.fault == Fault::Timeout && !m_members.empty() && !m_line->has(address) &&
            !m_toldAbsent.contains(address)) {
            m_toldAbsent << address;
            due << News{.address = address,
                        .message = Text::tr("The master polls this address, but no module has it.")};
        }
    }
    for (auto& [id, member] : m_members) {
        const auto [happenings, memory] = m_line->withPosition(
            id, [](SimulatedModule& module) { return std::pair(module.takeHappenings(), module.memory()); });
        const Values parameters = happenings.isEmpty() ? Values() : memory.values(member.setup.model->savedKeys());
        for (const ModuleHappening& happening : happenings) {
            if (happening.kind != ModuleHappening::Kind::Refused) {
                Subject& subject = member.subjects[happening.key];
                subject.unlisted += subject.waiting ? 1 : 0;
                subject.waiting = newsOf(happening, member.setup, parameters);
                tellIfAllowed(subject);
            } else if (!member.refusals.contains(happening.request.pdu) && member.refusals.size() < mostRefusalsTold) {
                member.refusals << happening.request.pdu;
                due << newsOf(happening, member.setup, parameters);
            }
        }
        for (Subject& subject : member.subjects)
            tellIfAllowed(subject);
    }
    return due;
}

Text otherLinesNotice(const BusSetup& bus, const LineSettings& line) {
    QList<Text> titles;
    for (const ModuleSetup& module : bus.modules) {
        if (bus.lineOf(module) != line)
            titles << Text::tr("%1 (%2)").arg(module.title(), bus.lineOf(module).toString());
    }
    return titles.isEmpty() ? Text()
                            : Text::tr("The port runs at %1, so these modules do not answer: %2.")
                                  .arg(line.toString(), Text::list(titles));
}

std::optional<LineSettings> commonLineOf(const BusSetup& bus) {
    return otherLinesNotice(bus, bus.settings.line).isEmpty() ? std::optional(bus.settings.line) : std::nullopt;
}

} // namespace ferrule
