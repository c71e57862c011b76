#include "devices/actions/add_found_modules.h"

namespace ferrule {

namespace {

bool isOfModel(const ModuleSetup& listed, const FoundModule& found) {
    return idsOf(found.selfDescribed ? QList{found.selfDescribed} : found.candidates).contains(listed.model->id) ||
           (found.model() && found.model()->hasSameMap(*listed.model));
}

/// The entry that the found module is, as far as a scan can tell.
const ModuleSetup* entryOf(const BusSetup* bus, const FoundModule& found) {
    for (qsizetype index = 0; bus != nullptr && index < bus->modules.size(); ++index) {
        const ModuleSetup& listed = bus->modules[index];
        if (listed.address == found.address && isOfModel(listed, found) &&
            (!found.line || found.line == bus->lineOf(listed)))
            return &listed;
    }
    return nullptr;
}

Text lackingChannels(const ModuleSetup& listed, const Model& model) {
    QList<Text> lacking;
    for (const auto& [key, channel] : listed.channels.asKeyValueRange()) {
        if (model.find(key) == nullptr)
            lacking << listed.channelTitle(key);
    }
    return lacking.isEmpty()
               ? Text()
               : Text::tr("Channels are matched by number, and the %1 has no %2.").arg(model.id, Text::list(lacking));
}

Text replace(ModuleSetup& position, const ModelPtr& model) {
    position.replaceHardware(model);
    QList<Text> unused;
    for (const auto& [key, channel] : position.unusedChannels.asKeyValueRange())
        unused << Text::plain((key.toUpper() + ' ' + channel.name).trimmed());
    return Text::sentences(
        {Text::tr("%1 has replaced the old module in the project. Nothing was written to it.").arg(position.title()),
         unused.isEmpty()
             ? Text()
             : Text::tr("The new module lacks these channels, whose settings are kept: %1.").arg(Text::list(unused))});
}

} // namespace

AddFoundModules::AddFoundModules(const QList<FoundModule>& found, BusSettings settings, QString idleBusId)
    : m_settings(std::move(settings)), m_idleBusId(std::move(idleBusId)) {
    for (const FoundModule& module : found)
        m_finds << Find{module};
    // The line that most of a port's modules share goes first, and so becomes the port's.
    const auto company = [&](const Find& find) {
        return std::ranges::count_if(found, [&](const FoundModule& other) {
            return other.endpoint.name == find.found.endpoint.name && other.line == find.found.line;
        });
    };
    std::ranges::stable_sort(m_finds, std::greater(), company);
}

const BusSetup* AddFoundModules::busOf(const Project& project, const QString& port) const {
    if (const BusSetup* known = project.busOn(port))
        return known;
    const BusSetup* idle = project.findBus(m_idleBusId);
    const bool isFirstNewPort = std::ranges::find_if(m_finds, [&](const Find& find) {
                                    return project.busOn(find.found.endpoint.name) == nullptr;
                                })->found.endpoint.name == port;
    return idle != nullptr && m_hasMovedTo.value(port, mayChangePortSilently(*idle) && isFirstNewPort) ? idle : nullptr;
}

const ModuleSetup* AddFoundModules::listedAtAddressOf(const BusSetup* bus, const FoundModule& found) const {
    for (qsizetype index = 0; bus != nullptr && index < bus->modules.size(); ++index) {
        const ModuleSetup& listed = bus->modules[index];
        // One that has been found at its own rate is still there.
        const auto isIt = [&](const Find& other) {
            return other.found.endpoint.name == found.endpoint.name && entryOf(bus, other.found) == &listed;
        };
        if (listed.address == found.address && !listed.isTemporary && std::ranges::none_of(m_finds, isIt))
            return &listed;
    }
    return nullptr;
}

std::optional<AddFoundModules::Question> AddFoundModules::nextQuestion(const Project& project) const {
    for (qsizetype index = 0; index < m_finds.size(); ++index) {
        if (auto question = questionAbout(project, index))
            return question;
    }
    return std::nullopt;
}

std::optional<AddFoundModules::Question> AddFoundModules::questionAbout(const Project& project, qsizetype index) const {
    const auto& [found, role] = m_finds[index];
    const QString port = found.endpoint.name;
    if (role == Role::LeftOut)
        return std::nullopt;
    const BusSetup* idle = project.findBus(m_idleBusId);
    if (project.busOn(port) == nullptr && idle != nullptr && !mayChangePortSilently(*idle) &&
        !m_hasMovedTo.contains(port) && std::ranges::count(m_hasMovedTo, true) == 0) {
        return Question{Text::tr("Another port"),
                        movedBusQuestion(*idle, port),
                        {{"moved", Text::tr("They are on this port now"),
                          [port](AddFoundModules& adding) { adding.m_hasMovedTo[port] = true; }},
                         {"anotherBus", Text::tr("This is another bus"),
                          [port](AddFoundModules& adding) { adding.m_hasMovedTo[port] = false; }}}};
    }
    const BusSetup* bus = busOf(project, port);
    if (entryOf(bus, found) != nullptr)
        return std::nullopt;
    if (!found.model() && !found.candidates.isEmpty())
        return whichModel(index);
    if (const ModuleSetup* occupant = listedAtAddressOf(bus, found);
        occupant != nullptr && found.model() && role == Role::Unsettled)
        return whichRole(index, found, *occupant);
    return std::nullopt;
}

AddFoundModules::Question AddFoundModules::whichModel(qsizetype index) const {
    const FoundModule& found = m_finds[index].found;
    Question question{
        Text::tr("Which model?"),
        found.doubt.isEmpty()
            ? Text::tr("These models look the same on the bus. Which is on the label of the module at address %1?")
                  .arg(found.address)
            : Text::sentences({Text::tr("The model of the device at address %1 is not certain.").arg(found.address),
                               found.doubt,
                               Text::tr("Choose only the model that is on its label. With the wrong model, a click can "
                                        "switch the wrong output.")}),
        {}};
    for (const ModelPtr& model : found.candidates) {
        question.answers << Answer{model->id, Text::plain(model->id), [index, model](AddFoundModules& adding) {
                                       adding.m_finds[index].found.candidates = {model};
                                       adding.m_finds[index].found.doubt = {};
                                   }};
    }
    if (m_finds.size() == 1 && !found.doubt.isEmpty())
        question.answers << Answer{
            "noneOfThese", Text::tr("Other model: show its registers"),
            [index](AddFoundModules& adding) { adding.m_finds[index].found.candidates.clear(); }};
    if (m_finds.size() > 1)
        question.answers << Answer{"leaveOut", Text::tr("Skip this module"),
                                   [index](AddFoundModules& adding) { adding.m_finds[index].role = Role::LeftOut; }};
    return question;
}

AddFoundModules::Question AddFoundModules::whichRole(qsizetype index, const FoundModule& found,
                                                     const ModuleSetup& listed) {
    const auto as = [index](Role role) {
        return [index, role](AddFoundModules& adding) { adding.m_finds[index].role = role; };
    };
    if (isOfModel(listed, found) && found.line) {
        return {
            Text::tr("Another baud rate"),
            Text::tr("A %1 answers at address %2 at %3. The project has “%4” at this address, at another baud rate.")
                .arg(found.model()->id, found.address, found.line->toString(), listed.title()),
            {{"moved", Text::tr("It is the same module"), as(Role::Moved)},
             {"newModule", Text::tr("Add as a new module"), as(Role::NewModule)},
             {"replaces", Text::tr("Replace the old module"), as(Role::Replacement)},
             {"justLook", Text::tr("View only"), as(Role::Temporary)}}};
    }
    return {Text::tr("Another module at this address"),
            Text::lines(
                {Text::tr(
                     "A %1 answers at address %2, but the project has “%3” there. No choice here writes to the module.")
                     .arg(found.model()->id, found.address, listed.title()),
                 Text::plain(" "),
                 Text::tr(
                     "Add as a new module: both are listed. Give one of them another address before you connect both."),
                 Text::tr("Replace the old module: the new one gets its name, channel names and alarms. The old "
                          "backups are kept."),
                 lackingChannels(listed, *found.model()), Text::tr("View only: the project stays as it is.")}),
            {{"newModule", Text::tr("Add as a new module"), as(Role::NewModule)},
             {"replaces", Text::tr("Replace the old module"), as(Role::Replacement)},
             {"justLook", Text::tr("View only"), as(Role::Temporary)}}};
}

AddFoundModules::Outcome AddFoundModules::applyTo(Project& project) const {
    const Project before = project;
    Outcome outcome;
    QMap<QString, QString> busIds;
    for (const Find& find : m_finds) {
        const FoundModule& found = find.found;
        if (find.role == Role::LeftOut)
            continue;
        if (!busIds.contains(found.endpoint.name)) {
            BusSettings settings = m_settings;
            settings.endpoint = found.endpoint;
            const BusSetup* known = busOf(before, found.endpoint.name);
            busIds.insert(found.endpoint.name, known != nullptr ? known->id : project.addBus({settings, {}}).id);
        }
        place(find, project.bus(busIds[found.endpoint.name]), outcome);
    }
    outcome.buses = busIds.values();
    return outcome;
}

void AddFoundModules::place(const Find& find, BusSetup& bus, Outcome& outcome) const {
    const FoundModule& found = find.found;
    bus.settings.endpoint = found.endpoint;
    if (found.line && bus.modules.isEmpty())
        bus.settings.line = *found.line;
    const std::optional<LineSettings> line = found.line ? bus.ownLine(*found.line) : std::nullopt;
    if (const ModuleSetup* entry = entryOf(&bus, found)) {
        outcome.modules << entry->id;
        return;
    }
    if (!found.model()) {
        outcome.unknownAddress = found.address;
        outcome.unknownLine = found.line;
        outcome.notes << Text::tr("The device at address %1 was not added. If you know its model, use “Add module”.")
                             .arg(found.address);
        return;
    }
    // Whoever was being looked at there has gone.
    bus.modules.removeIf(
        [&](const ModuleSetup& module) { return module.isTemporary && module.address == found.address; });
    if (const ModuleSetup* occupant = listedAtAddressOf(&bus, found);
        occupant != nullptr && (find.role == Role::Replacement || find.role == Role::Moved)) {
        ModuleSetup& position = bus.modules[bus.modules.indexOf(*occupant)];
        position.line = line;
        if (find.role == Role::Replacement)
            outcome.notes << replace(position, found.model());
        outcome.modules << position.id;
        bus.adoptCommonLine();
        return;
    }
    bus.modules << ModuleSetup{
        .model = found.model(), .address = found.address, .isTemporary = find.role == Role::Temporary, .line = line};
    outcome.modules << bus.modules.constLast().id;
}

Text movedBusQuestion(const BusSetup& bus, const QString& port) {
    return Text::tr("The project has %2 modules on %1. Have they moved to %3, or is that another bus?")
        .arg(bus.settings.port(), bus.modules.size(), port);
}

} // namespace ferrule
