#include "devices/commission/intake.h"

namespace ferrule {

namespace {

/// The entry that the found module is, as far as a scan can tell.
const ModuleSetup* entryOf(const BusSetup* bus, const FoundModule& found) {
    const QStringList models = idsOf(found.selfDescribed ? QList{found.selfDescribed} : found.candidates);
    for (qsizetype index = 0; bus != nullptr && index < bus->modules.size(); ++index) {
        const ModuleSetup& listed = bus->modules[index];
        if (listed.address == found.address &&
            (models.contains(listed.model->id) || (found.model() && found.model()->hasSameMap(*listed.model))))
            return &listed;
    }
    return nullptr;
}

const ModuleSetup* occupantOf(const BusSetup* bus, int address) {
    for (qsizetype index = 0; bus != nullptr && index < bus->modules.size(); ++index) {
        if (bus->modules[index].address == address && !bus->modules[index].isVisitor)
            return &bus->modules[index];
    }
    return nullptr;
}

Text lackingChannels(const ModuleSetup& listed, const Model& model) {
    QList<Text> lacking;
    for (const QString& key : listed.channels.keys()) {
        if (model.find(key) == nullptr)
            lacking << listed.channelTitle(key);
    }
    return lacking.isEmpty()
               ? Text()
               : Text::tr("Channels keep their numbers, and the %1 has no %2.").arg(model.id, Text::list(lacking));
}

Text replace(ModuleSetup& position, const ModelPtr& model) {
    position.replaceUnit(model);
    QList<Text> unused;
    for (const auto& [key, channel] : position.unusedChannels.asKeyValueRange())
        unused << Text::plain((key.toUpper() + ' ' + channel.name).trimmed());
    return Text::sentences(
        {Text::tr("%1 has taken the old module's place, and nothing was written to it.").arg(position.title()),
         unused.isEmpty() ? Text()
                          : Text::tr("It lacks these channels, whose settings are kept: %1.").arg(Text::list(unused))});
}

} // namespace

Intake::Intake(const QList<FoundModule>& found, BusSettings settings, QString idleBusId)
    : m_settings(std::move(settings)), m_idleBusId(std::move(idleBusId)) {
    for (const FoundModule& module : found)
        m_arrivals << Arrival{module};
    // The line that most of a port's modules share goes first, and so becomes the port's.
    const auto company = [&](const Arrival& arrival) {
        return std::ranges::count_if(found, [&](const FoundModule& other) {
            return other.port == arrival.found.port && other.line == arrival.found.line;
        });
    };
    std::ranges::stable_sort(m_arrivals, std::greater(), company);
}

const BusSetup* Intake::busOf(const Project& project, const QString& port) const {
    if (const BusSetup* known = project.busOn(port))
        return known;
    const BusSetup* idle = project.findBus(m_idleBusId);
    const bool isFirstNewPort = std::ranges::find_if(m_arrivals, [&](const Arrival& arrival) {
                                    return project.busOn(arrival.found.port) == nullptr;
                                })->found.port == port;
    return idle != nullptr && m_hasMovedTo.value(port, movesUnasked(*idle) && isFirstNewPort) ? idle : nullptr;
}

bool Intake::isVisit(const BusSetup* bus, const Arrival& arrival) {
    const ModuleSetup* entry = entryOf(bus, arrival.found);
    return arrival.role == Role::Visitor || (entry != nullptr && entry->isVisitor);
}

std::optional<LineSettings> Intake::lineOf(const QString& port) const {
    const auto first = std::ranges::find_if(m_arrivals, [&](const Arrival& arrival) {
        return arrival.found.port == port && arrival.role != Role::LeftOut;
    });
    return first == m_arrivals.end() ? std::nullopt : first->found.line;
}

std::optional<Intake::Question> Intake::nextQuestion(const Project& project) const {
    for (qsizetype index = 0; index < m_arrivals.size(); ++index) {
        if (auto question = questionAbout(project, index))
            return question;
    }
    return std::nullopt;
}

std::optional<Intake::Question> Intake::questionAbout(const Project& project, qsizetype index) const {
    const auto& [found, role] = m_arrivals[index];
    const QString port = found.port;
    if (role == Role::LeftOut || found.line != lineOf(port))
        return std::nullopt;
    const BusSetup* idle = project.findBus(m_idleBusId);
    if (project.busOn(port) == nullptr && idle != nullptr && !movesUnasked(*idle) && !m_hasMovedTo.contains(port) &&
        !m_hasMovedTo.values().contains(true)) {
        return Question{Text::tr("Another port"),
                        movedBusQuestion(*idle, port),
                        {{"moved", Text::tr("They are on this port now"),
                          [port](Intake& intake) { intake.m_hasMovedTo[port] = true; }},
                         {"anotherBus", Text::tr("This is another bus"),
                          [port](Intake& intake) { intake.m_hasMovedTo[port] = false; }}}};
    }
    const BusSetup* bus = busOf(project, port);
    const bool isListed = entryOf(bus, found) != nullptr;
    if (!isListed && found.candidates.size() > 1)
        return whichModel(index);
    if (const ModuleSetup* occupant = occupantOf(bus, found.address);
        occupant != nullptr && !isListed && found.model() && role == Role::Unsettled)
        return whichRole(index, found, *occupant);
    if (bus == nullptr || bus->modules.isEmpty() || !found.line || found.line == bus->settings.line ||
        isVisit(bus, m_arrivals[index]) || m_changedLines.contains(port))
        return std::nullopt;
    return Question{Text::tr("Another baud rate"),
                    Text::tr("The port will change to %1, at which the modules already in the list may not answer.")
                        .arg(found.line->toString()),
                    {{"confirm", Text::tr("Change the port's settings"),
                      [port](Intake& intake) { intake.m_changedLines << port; }}}};
}

Intake::Question Intake::whichModel(qsizetype index) const {
    const FoundModule& found = m_arrivals[index].found;
    Question question{
        Text::tr("Which model?"),
        Text::tr("These models look the same on the bus. Which is on the label of the module at address %1?")
            .arg(found.address),
        {}};
    for (const ModelPtr& model : found.candidates) {
        question.answers << Answer{model->id, Text::plain(model->id), [index, model](Intake& intake) {
                                       intake.m_arrivals[index].found.candidates = {model};
                                   }};
    }
    if (m_arrivals.size() > 1)
        question.answers << Answer{"leaveOut", Text::tr("Leave it out"),
                                   [index](Intake& intake) { intake.m_arrivals[index].role = Role::LeftOut; }};
    return question;
}

Intake::Question Intake::whichRole(qsizetype index, const FoundModule& found, const ModuleSetup& listed) {
    const auto as = [index](Role role) {
        return [index, role](Intake& intake) { intake.m_arrivals[index].role = role; };
    };
    return {
        Text::tr("Another module at this address"),
        Text::lines(
            {Text::tr("A %1 answers at address %2, where the project has “%3”. Nothing is written either way.")
                 .arg(found.model()->id, found.address, listed.title()),
             Text::plain(" "),
             Text::tr("A new module is listed beside it. Give one of them another address before you connect both."),
             Text::tr("A replacement takes over its name, channel names and alarms. The old backups are kept."),
             lackingChannels(listed, *found.model()), Text::tr("Just looking leaves the project as it is.")}),
        {{"newModule", Text::tr("A new module"), as(Role::NewModule)},
         {"replaces", Text::tr("It replaces this one"), as(Role::Replacement)},
         {"justLook", Text::tr("Just look"), as(Role::Visitor)}}};
}

Intake::Outcome Intake::applyTo(Project& project) const {
    const Project before = project;
    Outcome outcome;
    QMap<QString, QString> busIds;
    for (const Arrival& arrival : m_arrivals) {
        const FoundModule& found = arrival.found;
        if (arrival.role == Role::LeftOut)
            continue;
        if (const auto line = lineOf(found.port); found.line && line && found.line != line) {
            outcome.notes << Text::tr("Address %1 was not added to the project. %2")
                                 .arg(found.address,
                                      Text::tr("It is at %1, and the port at %2. One port has one baud rate.")
                                          .arg(found.line->toString(), line->toString()));
            continue;
        }
        if (!busIds.contains(found.port)) {
            BusSettings settings = m_settings;
            settings.port = found.port;
            const BusSetup* known = busOf(before, found.port);
            busIds.insert(found.port, known != nullptr ? known->id : project.addBus({settings, {}}).id);
        }
        place(arrival, project.bus(busIds[found.port]), outcome);
    }
    outcome.buses = busIds.values();
    return outcome;
}

void Intake::place(const Arrival& arrival, BusSetup& bus, Outcome& outcome) const {
    const FoundModule& found = arrival.found;
    bus.settings.port = found.port;
    const bool keepsLine = isVisit(&bus, arrival) && !m_changedLines.contains(found.port);
    if (found.line && !keepsLine)
        bus.settings.line = *found.line;
    bus.visitorsLine = keepsLine ? found.line : std::nullopt;
    if (const ModuleSetup* entry = entryOf(&bus, found)) {
        outcome.modules << entry->id;
        return;
    }
    if (!found.model()) {
        outcome.unknownAddress = found.address;
        return;
    }
    // Whoever was being looked at there has gone.
    bus.modules.removeIf(
        [&](const ModuleSetup& module) { return module.isVisitor && module.address == found.address; });
    const auto occupant = std::ranges::find(bus.modules, found.address, &ModuleSetup::address);
    if (arrival.role == Role::Replacement && occupant != bus.modules.end()) {
        outcome.notes << replace(*occupant, found.model());
        outcome.modules << occupant->id;
        return;
    }
    bus.modules << ModuleSetup{
        .model = found.model(), .address = found.address, .isVisitor = arrival.role == Role::Visitor};
    outcome.modules << bus.modules.constLast().id;
}

Text movedBusQuestion(const BusSetup& bus, const QString& port) {
    return Text::tr("The project has modules on %1 (%2 of them). Are they on %3 now, or is that another bus?")
        .arg(bus.settings.port, bus.modules.size(), port);
}

} // namespace ferrule
