#include "devices/operation/commission/readdress.h"

#include "devices/model/value_text.h"
#include "devices/module/identify.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"
#include "devices/operation/commission/dip_switches.h"
#include "devices/operation/write_plan.h"

namespace ferrule {

namespace {

constexpr int searchRounds = 4;

QString choiceFor(const Point& point, const FrameFormat& format) {
    return point.purpose == Purpose::Parity ? parityIds().at(static_cast<int>(format.parity)) : format.id();
}

bool areOppositeParities(const LineSettings& one, const LineSettings& other) {
    return one.format.parity != other.format.parity && one.format.parity != Parity::None &&
           other.format.parity != Parity::None;
}

Text reversedParityAdvice(const LineSettings& wanted, const LineSettings& used) {
    return Text::tr("If the module's codes for even and odd parity are swapped, choose %1 to get %2.")
        .arg(used.format.id(), wanted.format.id());
}

class SettingsChanger {
public:
    SettingsChanger(Operation& operation, Target target, bool isSpare)
        : m_operation(operation), m_isSpare(isSpare),
          m_target(std::move(target)), m_where{m_target.address, m_target.line(),
                                               m_target.bus->settings().controlsLineSettings()} {
        m_target.options.opening = m_target.options.opening.value_or(m_target.bus->status().opening);
    }

    ReaddressOutcome run(CommunicationChange change, const Job& job) {
        checkCommunicationChange(m_target, change);
        // Behind a serial server the line settings are unknown, so their registers are left alone.
        if (!m_where.isLineKnown)
            change = {change.address};
        m_operation.gate().throwIfLocked();
        m_operation.requireClaim({m_target.bus});
        const CommSettings start{m_where.address, m_where.line};
        const Model& model = *m_target.model;
        const CommSettings end{change.address.value_or(start.address),
                               {change.baud.value_or(start.line.baud), change.format.value_or(start.line.format)}};
        confirmModel(m_target, job);
        if (end.address != start.address)
            requireFree({end.address, start.line}, job);
        // Not when only the format changes: the module itself may answer at a format close to its own.
        if (end.line.baud != start.line.baud)
            requireFree(end, job);
        job.throwIfCancelled();
        QList<CommSettings> destinations{
            start, {end.address, start.line}, {end.address, {end.line.baud, start.line.format}}, end};
        const auto last = std::unique(destinations.begin(), destinations.end());
        destinations.resize(last - destinations.begin());
        m_operation.noteMove(m_target, destinations.mid(1), m_isSpare);
        m_goesElsewhere = end != start;
        // The address first: a module lost at a known baud rate is quicker to find again.
        if (change.address)
            move(model.find(Purpose::Address), QString::number(end.address), {end.address, start.line});
        if (change.baud)
            move(model.find(Purpose::Baud), QString::number(end.line.baud),
                 {m_where.address, {end.line.baud, m_where.line.format}});
        if (const Point* point = formatPointOf(model); change.format && point != nullptr)
            move(point, choiceFor(*point, end.line.format), {m_where.address, {m_where.line.baud, end.line.format}});
        // The note stays for a module that moves only at its next power cycle, and for a spare that has no parameters
        // yet.
        if (const CommSettings now{m_where.address, m_where.line};
            m_where.isFound && !m_where.awaitsRestart && (!m_isSpare || now == start))
            m_operation.finishMove(now);
        return m_where;
    }

private:
    [[nodiscard]] Text inWords(const CommSettings& place) const {
        return place.inWords(m_target.bus->settings().endpoint);
    }

    void requireFree(const CommSettings& place, const Job& job) const {
        // The first probe is sent twice, so that one lost frame cannot hide a device.
        if (findPresence(m_target.at(place),
                         presenceProbes() << Span{Table::Holding, 0x100, 1} << Span{Table::Holding, 0x101, 1}
                                          << Span{Table::Coil, 1, 1} << Span{Table::Discrete, 0, 1}
                                          << Span{Table::Input, 0, 1} << presenceProbeOf(*m_target.model) << Span(),
                         job))
            throw Error(Text::tr("Another device already answers at %1. Nothing was written.").arg(inWords(place)));
    }

    void move(const Point* setting, const QString& number, const CommSettings& to) {
        const CommSettings from{m_where.address, m_where.line};
        const bool stays = to.address == from.address && to.line == from.line;
        if (setting == nullptr || m_where.failure ||
            (stays && (!setting->guess.isEmpty() || (setting->isChoice() && setting->choice(number) == nullptr))))
            return;
        const Point& point = *setting;
        const Value wanted = parseValue(point, number);
        const Target here = m_target.at(from);
        const WritePass pass(m_operation, *here.bus, from.address, here.options, here.model->id);
        const Snapshot old = readPoints(here, {point.key}, m_unstoppable);
        if (!old.values.contains(point.key)) {
            if (!stays)
                m_where.failure = Error(old.errors[point.key], Error::Kind::Bus);
            return;
        }
        if (stays && old.values[point.key] == wanted)
            return;
        // Its codes for even and odd may be reversed, and then a correction that nobody asked for would move it.
        if (stays && m_goesElsewhere && point.purpose == Purpose::Parity && from.line.format.parity != Parity::None &&
            plainValue(old.values[point.key]) != choiceFor(point, FrameFormat()))
            return;
        if (old.values[point.key] == wanted && areOppositeParities(from.line, to.line)) {
            m_where.failure =
                Error(Text::sentences(
                          {Text::tr("The module has this setting already. It may need its power switched off and on."),
                           reversedParityAdvice(to.line, from.line)}),
                      Error::Kind::CheckFailed);
            return;
        }
        const WriteStep step = planWrites(*here.model, {{point.key, wanted}}, old).constFirst();
        pass.recordIntent(point.key, plainValue(old.values[point.key]), plainValue(wanted),
                          Text::tr("%1: %2 → %3").arg(point.label, plainValue(old.values[point.key]), number));
        const Reply reply = pass.send(writeRequest(from.address, step.function, step.span.address, step.words));
        if (reply.ok() || reply.isUncertain()) {
            m_unstoppable.wait(point.write.restarts ? here.model->restartTime : 0ms);
            search(point, wanted, from, to, reply.ok() ? 3s : 1s);
        } else {
            m_where.failure = Error(reply.cause(here.model->exceptionNames), Error::Kind::Bus);
        }
        const Text change = Text::tr("%1: %2 → %3.").arg(point.label, plainValue(old.values[point.key]), number);
        pass.record(!m_where.failure, point.key, plainValue(old.values[point.key]), plainValue(wanted),
                    Text::sentences({change, m_where.summary()}));
    }

    [[nodiscard]] std::optional<Value> heldAt(const CommSettings& place, const Point& point) const {
        Target there = m_target.at(place);
        there.options.retries = 0;
        there.options.isProbe = true;
        return valueIn(readPoints(there, {point.key}, m_unstoppable).values, point.key);
    }

    /// The module may mean another rate or format by the code than its descriptor says.
    bool searchOtherLines(const Point& point, const Value& wanted, const CommSettings& from, const CommSettings& to) {
        const Model& model = *m_target.model;
        QList<LineSettings> lines;
        for (const int baud : point.purpose == Purpose::Baud ? model.line.bauds : QList<int>())
            lines << LineSettings{baud, to.line.format};
        if (&point == formatPointOf(model))
            lines = linesInEveryFormat(model, to.line.baud);
        for (const LineSettings& line : std::as_const(lines)) {
            if (line == from.line || line == to.line || heldAt({to.address, line}, point) != wanted)
                continue;
            // At another rate, another module may have the same address.
            const Target there = m_target.at({to.address, line});
            if (line.baud != to.line.baud &&
                Identifier(*there.bus, there.address, there.options, m_unstoppable).test(model) !=
                    Identifier::Verdict::Matches)
                continue;
            // It may have woken only now, and understand a format that is nearly its own.
            if (heldAt(to, point) || heldAt(from, point))
                return false;
            m_where.line = line;
            m_where.failure = Error(
                Text::sentences({Text::tr("The module accepted the code for %1, but now runs at %2.")
                                     .arg(to.line.toString(), line.toString()),
                                 areOppositeParities(to.line, line) ? reversedParityAdvice(to.line, line) : Text()}),
                Error::Kind::CheckFailed);
            return true;
        }
        return false;
    }

    /// Whatever the reply said, the module is where it answers.
    void search(const Point& point, const Value& wanted, const CommSettings& from, const CommSettings& to,
                Millis timeToStore) {
        const TimePoint storedBy = Clock::now() + timeToStore;
        for (int round = 0, lateRounds = 0; round < searchRounds || lateRounds == 0; ++round) {
            lateRounds += Clock::now() >= storedBy ? 1 : 0;
            for (const CommSettings* place : {&to, &from}) {
                const auto held = heldAt(*place, point);
                // It may simply have been too early to find it at the new place.
                if (!held || (place == &from && round == 0) || (held != wanted && Clock::now() < storedBy))
                    continue;
                m_where.address = place->address;
                m_where.line = place->line;
                m_where.awaitsRestart = m_where.awaitsRestart || (place == &from && held == wanted);
                if (held != wanted)
                    m_where.failure =
                        Error(Text::tr("The module did not accept the new setting."), Error::Kind::CheckFailed);
                return;
            }
            // Early too, since each unanswered read makes the replies that follow harder to trust.
            if (round == 1 && searchOtherLines(point, wanted, from, to))
                return;
        }
        if (searchOtherLines(point, wanted, from, to))
            return;
        m_where.isFound = false;
        m_where.failure = Error(Text::tr("The module answers neither at %1 nor at %2, and may be at either. Check its "
                                         "power and cable, then search for it.")
                                    .arg(inWords(from), inWords(to)),
                                Error::Kind::Bus);
    }

    Operation& m_operation;
    bool m_isSpare;
    bool m_goesElsewhere = false;
    Target m_target;
    ReaddressOutcome m_where;
    Job m_unstoppable;
};

} // namespace

Text ReaddressOutcome::summary() const {
    return Text::sentences(
        {failure ? Text::sentences({Text::tr("The change failed."), failure->text()}) : Text(),
         isFound ? (isDone() ? Text::tr("The module now answers at %1.") : Text::tr("It last answered at %1."))
                       .arg(isLineKnown ? Text::tr("address %1, %2").arg(address, line.toString())
                                        : Text::tr("address %1").arg(address))
                 : Text(),
         awaitsRestart ? Text::tr("The module has stored the new setting. Switch its power off and on to use it.")
                       : Text()});
}

const Point* formatPointOf(const Model& model) {
    const Point* whole = model.find(Purpose::FrameFormat);
    return whole != nullptr ? whole : model.find(Purpose::Parity);
}

void checkCommunicationChange(const Target& target, const CommunicationChange& change) {
    const Model& model = *target.model;
    const int address = target.address;
    const LineSettings line = target.line();
    const bool movesFormat = change.format && *change.format != line.format;
    const bool movesAddress = change.address && *change.address != address;
    const bool movesBaud = change.baud && *change.baud != line.baud;
    if (model.dip && model.find(Purpose::Address) == nullptr) {
        const DipSettings wanted{change.address.value_or(address),
                                 {change.baud.value_or(line.baud), change.format.value_or(line.format)}};
        throw Error(
            Text::tr("The %1 is set with DIP switches. Set them to %2.").arg(model.id, changeInWords(model, wanted)));
    }
    if (movesAddress && model.find(Purpose::Address) == nullptr)
        throw Error(Text::tr("The manual gives no register for the address of the %1.").arg(model.id));
    if (movesAddress && (*change.address < 1 || *change.address > model.line.highestAddress))
        throw Error(Text::tr("The %1 accepts addresses from 1 to %2.").arg(model.id, model.line.highestAddress));
    if (movesBaud && model.find(Purpose::Baud) == nullptr)
        throw Error(Text::tr("The manual gives no register for the baud rate of the %1.").arg(model.id));
    if (movesBaud && !model.line.bauds.contains(*change.baud)) {
        QStringList rates;
        for (const int baud : model.line.bauds)
            rates << QString::number(baud);
        throw Error(Text::tr("“%1” is not one of: %2.").arg(*change.baud, rates.join(", ")));
    }
    if (movesFormat && formatPointOf(model) == nullptr)
        throw Error(Text::tr("The manual gives no register for the frame format of the %1.").arg(model.id));
    if (movesFormat && !model.line.formats.contains(*change.format))
        throw Error(
            Text::tr("“%1” is not one of: %2.").arg(change.format->id(), formatIds(model.line.formats).join(", ")));
    // A wrong guess here would lose the module, so no unlocking overrules it.
    for (const Point* point :
         {movesAddress ? model.find(Purpose::Address) : nullptr, movesBaud ? model.find(Purpose::Baud) : nullptr,
          movesFormat ? formatPointOf(model) : nullptr}) {
        if (point != nullptr && !point->guess.isEmpty())
            throw Error(Text::sentences({point->guess, Text::tr("Confirm it in the descriptor editor first.")}))
                .about(point->key);
    }
    // Check the values now: by the time they are written, the address may have changed.
    if (movesBaud)
        parseValue(*model.find(Purpose::Baud), QString::number(*change.baud));
    if (const Point* point = formatPointOf(model); movesFormat)
        parseValue(*point, choiceFor(*point, *change.format));
    if (movesBaud || movesFormat)
        requireOwnLine(target.bus->settings());
}

void requireOwnLine(const BusSettings& bus) {
    if (!bus.controlsLineSettings())
        throw Error(Text::tr(
            "Ferrule cannot change a module's baud rate through a serial server. Connect the module directly."));
}

QList<Text> communicationWarnings(const Model& model, const CommunicationChange& change) {
    QList<Text> warnings;
    if (change.address > highestStandardUnitId)
        warnings << Text::tr("The Modbus standard reserves addresses 248 to 255. Some masters cannot reach them.");
    for (const auto& [purpose, isChanged] :
         {std::pair(Purpose::Address, change.address.has_value()), std::pair(Purpose::Baud, change.baud.has_value()),
          std::pair(Purpose::Parity, change.format.has_value()),
          std::pair(Purpose::FrameFormat, change.format.has_value())}) {
        const Point* point = model.find(purpose);
        if (isChanged && point != nullptr && !point->write.warning.isEmpty() &&
            !warnings.contains(point->write.warning))
            warnings << point->write.warning;
    }
    return warnings;
}

ReaddressOutcome changeCommunication(Operation& operation, const Target& target, const CommunicationChange& change,
                                     const Job& job) {
    const ModulePlace from = target.place();
    ReaddressOutcome outcome = SettingsChanger(operation, target, false).run(change, job);
    operation.gate().followModule(from, outcome.address, outcome.line);
    return outcome;
}

ReaddressOutcome placeNewModule(Operation& operation, const Target& target, const CommunicationChange& change,
                                const Job& job) {
    return SettingsChanger(operation, target, true).run(change, job);
}

} // namespace ferrule
