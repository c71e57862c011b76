#include "app/cli/command.h"
#include "app/cli/open_bus.h"
#include "core/files/json_kind.h"
#include "core/files/text_file.h"
#include "devices/simulator/demo.h"
#include "devices/simulator/module_report.h"
#include "devices/simulator/simulator_host.h"
#include "devices/simulator/stand_in.h"
#include "devices/simulator/typed_signal.h"

#include <QDir>
#include <QFileInfo>

namespace ferrule {

namespace {

bool hasSuffixOfOwnFile(const QString& argument) {
    return argument.endsWith(".json", Qt::CaseInsensitive) || argument.endsWith(".ferrule", Qt::CaseInsensitive);
}

bool namesFile(const QString& argument) {
    return QFileInfo(argument).isFile() || hasSuffixOfOwnFile(argument);
}

bool namesProject(const QString& argument) {
    if (!namesFile(argument))
        return false;
    std::optional<JsonKind> kind;
    try {
        kind = kindOf(JsonNode::parse(readTextFile(argument, largestProjectFile), QDir::toNativeSeparators(argument)));
    } catch (const Error&) {
        if (hasSuffixOfOwnFile(argument))
            throw;
        throw Error(Text::tr("This file is neither a project nor a module's report. “ferrule-cli import-points "
                             "--create” makes a project from a point list."))
            .about(QDir::toNativeSeparators(argument));
    }
    return kind == JsonKind::Project ||
           (kind != JsonKind::ModuleReport && argument.endsWith(".ferrule", Qt::CaseInsensitive));
}

/// One run serves one bus: the project's only one, or that which --bus or --port names.
BusSetup chosenBusOf(const Invocation& call, const Project& project) {
    QList<BusSetup> buses = project.buses;
    buses.removeIf([](const BusSetup& bus) { return bus.modules.isEmpty(); });
    if (buses.isEmpty())
        throw Error(Text::tr("The project has no modules."));
    const QString wanted = usualPortName(call.text("bus", call.text("port")));
    QList<Text> offered;
    for (const BusSetup& bus : std::as_const(buses)) {
        const QString number = QString::number(offered.size() + 1);
        if ((buses.size() == 1 && !call.has("bus")) ||
            (!wanted.isEmpty() && (wanted == bus.settings.port() || wanted == number)))
            return bus;
        offered << Text::tr("%1 (%2)").arg(number, bus.settings.port().isEmpty() ? Text::tr("No port chosen")
                                                                                 : Text::plain(bus.settings.port()));
    }
    throw Error(
        Text::tr("Only one bus can be simulated at a time. Choose it with --bus, by its number or its port: %1.")
            .arg(Text::list(offered)));
}

BusSetup plannedBus(Invocation& call) {
    if (call.arguments().size() > 1)
        throw Error(Text::tr("A project cannot be simulated together with other modules or files."));
    BusSetup bus = chosenBusOf(call, call.openProject(call.argument(0)).project());
    if (const auto addresses = call.parsed("addresses", parseAddresses))
        bus.modules.removeIf([&](const ModuleSetup& module) { return !addresses->contains(module.address); });
    if (bus.modules.isEmpty())
        throw Error(Text::tr("The project has no such modules."));
    const auto asAsked = [&](const LineSettings& line) {
        const int baud = call.parsed("baud", parseBaudRate).value_or(line.baud);
        const FrameFormat format = call.parsed("format", FrameFormat::parse).value_or(line.format);
        return LineSettings{baud, format};
    };
    for (auto& module : bus.modules) {
        module.line = asAsked(bus.lineOf(module));
        if (call.has("layout") && !module.model->layouts.isEmpty())
            module.hardware.layout = module.model->layoutIndex(call.text("layout"));
    }
    bus.settings.line = asAsked(bus.settings.line);
    bus.adoptCommonLine();
    return bus;
}

void setBehaviour(const Invocation& call, SimulatedModule& module) {
    module.delay = Millis(call.integer("delay", 0, 60'000).value_or(0));
    if (call.has("moving"))
        animate(module);
}

ModuleSetup addSimulatedModule(const Invocation& call, SimulatedLine& line, const QString& argument) {
    if (namesFile(argument)) {
        const ModuleReport report = ModuleReport::load(argument, call.catalog());
        report.replayOn(line);
        return {.model = report.model, .address = report.address, .line = report.line};
    }
    const QString text = normalised(argument);
    if (!text.contains('@'))
        throw Error(Text::tr("“%1” does not have the form %2.").arg(argument, QString("MODEL@ADDRESS")));
    const QString id = text.section('@', 0, 0);
    const ModelPtr lookAlike = call.catalog().find(id) ? nullptr : Catalog::lookAlikes().find(id);
    const ModelPtr model = lookAlike ? lookAlike : call.catalog().model(id);
    const QString place = text.section('@', 1);
    const int address = parseInteger(place.section(':', 0, 0), 1, model->line.highestAddress);
    LineSettings settings{call.parsed("baud", parseBaudRate).value_or(model->line.factory.baud),
                          call.parsed("format", FrameFormat::parse).value_or(model->line.factory.format)};
    if (place.contains(':'))
        settings.baud = parseBaudRate(place.section(':', 1));
    const bool hasLayout = call.has("layout") && !model->layouts.isEmpty();
    line.add(model, address, settings, hasLayout ? model->layoutIndex(call.text("layout")) : 0);
    line.with(address, [&](SimulatedModule& module) { setBehaviour(call, module); });
    return {.model = model, .address = address, .line = settings};
}

/// What a --set names.
struct NamedPoint {
    const ModuleSetup* module = nullptr;
    QString key;
    /// A tag stands for the value in the plant, and a key for the signal at the terminal.
    BareNumber bare = BareNumber::Shown;
};

/// "3:ai1", "3:LT-101" or "LT-101". A channel's name does as well as its tag.
NamedPoint pointNamed(const QList<ModuleSetup>& modules, const QString& place) {
    bool hasAddress = false;
    std::ignore = place.section(':', 0, 0).trimmed().toInt(&hasAddress, place.startsWith("0x") ? 16 : 10);
    hasAddress = hasAddress && place.contains(':');
    const int address = hasAddress ? parseInteger(place.section(':', 0, 0), 1, highestUnitId) : 0;
    const QString name = hasAddress ? place.section(':', 1) : place;
    QList<NamedPoint> tagged;
    const ModuleSetup* addressed = nullptr;
    for (const ModuleSetup& module : modules) {
        if (hasAddress && module.address != address)
            continue;
        addressed = hasAddress && addressed == nullptr ? &module : addressed;
        for (const auto& [key, channel] : module.channels.asKeyValueRange()) {
            if (!name.isEmpty() && (sameWord(channel.tag, name) || sameWord(channel.name, name)))
                tagged << NamedPoint{&module, key};
        }
    }
    if (addressed != nullptr && (tagged.isEmpty() || addressed->model->find(name.toLower()) != nullptr))
        return {addressed, addressed->model->point(name).key, BareNumber::Signal};
    if (tagged.size() == 1)
        return tagged.constFirst();
    throw Error(!tagged.isEmpty()
                    ? Text::tr("Several channels are called “%1”. Give the address and the key.").arg(name)
                : hasAddress ? Text::tr("No simulated module has address %1.").arg(address)
                             : Text::tr("“%1” is neither a tag of the project nor ADDRESS:KEY.").arg(name));
}

void presetValue(SimulatedLine& line, const QList<ModuleSetup>& modules, const QString& setting) {
    const auto [place, typed] = splitAssignment(setting, "ADDRESS:KEY=VALUE");
    const NamedPoint named = pointNamed(modules, normalised(place));
    line.with(named.module->address, [&named, text = typed](SimulatedModule& module) {
        const Point& point = module.model().point(named.key);
        const Channel* channel = module.model().channel(point.key);
        const bool isScaled = point.role == Role::Live && point.isNumber() &&
                              (named.bare == BareNumber::Shown || named.module->channels.value(point.key).localScaling);
        if (isScaled || (channel != nullptr && channel->kind == ChannelKind::AnalogInput))
            module.setLevel(point.key, parseLevel(*named.module, module, point.key, text, named.bare));
        else if (channel != nullptr && channel->kind == ChannelKind::AnalogOutput &&
                 named.module->channels.value(point.key).localScaling)
            module.memory().set(point.key, parseLevel(*named.module, module, point.key, text, named.bare));
        else
            module.memory().set(point.key, parseValue(point, text));
        // Its filters would otherwise take a while to get there.
        if (!module.position.isEmpty())
            module.sampleAt(Clock::now());
    });
}

FaultRule parseFaultRule(const Invocation& call, const QString& typed) {
    const qsizetype fault = lineFaultIds().indexOf(typed.section(':', 0, 0));
    if (fault < 0)
        throw Error(Text::tr("“%1” is not one of: %2.").arg(typed, lineFaultIds().join(", ")));
    FaultRule rule{.fault = static_cast<LineFault>(fault),
                   .chance = typed.contains(':') ? parseNumber(typed.section(':', 1)) : 1};
    if (rule.chance < 0 || rule.chance > 1)
        throw Error(Text::tr("%1 is out of range (%2).").arg(rule.chance, Text::tr("%1 to %2").arg(0, 1)));
    if (rule.fault == LineFault::Late)
        rule.delay = BusSettings().timeout * 3 / 2;
    else if (rule.fault == LineFault::NeedsGap || rule.fault == LineFault::SlowStore)
        rule.delay = rule.fault == LineFault::NeedsGap ? 10ms : 150ms;
    rule.delay = Millis(call.integer("fault-time", 0, 60'000).value_or(rule.delay.count()));
    return rule;
}

/// Says what has changed on a real line. Throws if a module answers there and the user has not agreed to that.
void followServedLine(const ServedLine& now, const ServedLine& before) {
    if (now.awaitsConsent())
        throw Error(Text::sentences({now.othersInWords(),
                                     Text::tr("Ferrule has not answered the master. Disconnect the real modules, or "
                                              "give --beside-modules to answer only for the other addresses.")}),
                    Error::Kind::Bus);
    if (now.takenAddresses != before.takenAddresses)
        printNotice(now.othersInWords());
    if (now.phase == ServedLine::Phase::Lost && before.phase != now.phase)
        printNotice(Text::sentences({now.cause, Text::tr("Ferrule will reconnect automatically.")}));
    if (now.phase != ServedLine::Phase::Lost && before.phase == ServedLine::Phase::Lost)
        printNotice(Text::tr("The connection is back."));
    if (now.isUnreadable && !before.isUnreadable)
        printNotice(unreadableLineNotice());
}

/// Returns once Ferrule has listened, and answers.
void serveOnSerialPort(const Invocation& call, SimulatorHost& host, const BusSetup& bus,
                       const std::shared_ptr<LineGuard>& guard) {
    BusSettings settings = withLinkOptions(
        call,
        {.endpoint = Endpoint::parse(call.text("port")), .line = bus.settings.line, .listenTime = standInListenTime});
    if (settings.port() == bus.settings.port()) {
        settings.dtr = call.has("dtr") ? settings.dtr : bus.settings.dtr;
        settings.rts = call.has("rts") ? settings.rts : bus.settings.rts;
    }
    guard->change([&](ServedLine& state) {
        state.consent = call.has("over-modules")     ? LineConsent::Everywhere
                        : call.has("beside-modules") ? LineConsent::Beside
                                                     : LineConsent::None;
    });
    printNotice(otherLinesNotice(bus, settings.line));
    host.serveSerial(settings, guard);
    while (guard->state().phase == ServedLine::Phase::Listening)
        call.job().waitUntil(Clock::now() + 10ms);
    if (const ServedLine state = guard->state(); state.phase == ServedLine::Phase::Lost)
        throw Error(state.cause, Error::Kind::Bus);
    followServedLine(guard->state(), {});
}

/// Returns the port.
QString startServing(const Invocation& call, SimulatorHost& host, const BusSetup& bus, bool isPlanned,
                     const std::shared_ptr<LineGuard>& guard) {
    if (call.has("port") && (call.has("listen") || call.has("link")))
        throw Error(Text::tr("--port cannot be given together with --listen or --link."));
    const QString port = call.text("listen", call.text("port"));
    if (call.has("listen") || port.contains("://"))
        return host.serveNetwork(port, isPlanned ? commonLineOf(bus) : std::nullopt);
    if (!call.has("port"))
        return host.servePty(call.text("link"));
    if (call.has("plc") || !call.texts("fault").filter("other-master").isEmpty())
        throw Error(Text::tr(
            "Ferrule does not simulate a master on a real serial port. Leave out --port, or --plc and other-master."));
    serveOnSerialPort(call, host, bus, guard);
    return port;
}

Exit simulateModules(Invocation& call) {
    StandIn standIn(call.records());
    const SimulatedLinePtr& line = standIn.line();
    const bool isPlanned = std::ranges::any_of(call.arguments(), namesProject);
    BusSetup bus = isPlanned ? plannedBus(call) : BusSetup();
    standIn.follow(bus);
    for (const ModuleSetup& setup : std::as_const(bus.modules))
        line->withPosition(setup.id, [&](SimulatedModule& module) { setBehaviour(call, module); });
    for (const QString& argument : isPlanned ? QStringList() : call.arguments())
        bus.modules << addSimulatedModule(call, *line, argument);
    if (!isPlanned)
        bus.settings.line = bus.lineOf(bus.modules.constFirst());
    if (call.has("plc"))
        line->setMaster(pollingProgram(bus.modules, bus.settings.line));
    for (const QString& setting : call.texts("set"))
        presetValue(*line, bus.modules, setting);
    for (const QString& fault : call.texts("fault"))
        line->addFault(parseFaultRule(call, fault));

    const auto guard = std::make_shared<LineGuard>();
    SimulatorHost host(line);
    print(startServing(call, host, bus, isPlanned, guard));
    printNotice(Text::tr("The simulated modules are running. Press Ctrl-C to stop."));
    ServedLine told = guard->state();
    constexpr int roundsUnplugged = 10;
    for (qint64 round = 1; call.job().sleepUntil(Clock::now() + 100ms); ++round) {
        const ServedLine state = guard->state();
        followServedLine(state, std::exchange(told, state));
        for (const StandIn::News& news : standIn.takeNews())
            printNotice(Text::tr("address %1: %2").arg(news.address, news.message));
        if (round % roundsUnplugged == 0)
            line->setPlugged(true);
    }
    return Exit::Done;
}

} // namespace

Command simulateCommand() {
    return {"simulate",
            "PROJECT | (MODEL@ADDRESS[:BAUD] | REPORT)…",
            Text::tr("Simulate modules, or stand in for those of a project. The first line printed is their port."),
            {"baud", "format", "layout", "link", "listen", "fault", "fault-time", "delay", "set", "moving", "plc",
             "port", "bus", "addresses", "beside-modules", "over-modules", "listen-time", "dtr", "rts"},
            1,
            highestUnitId,
            simulateModules,
            {{"port", Text::tr("A real serial port, or a network address, to answer on.")},
             {"baud", Text::tr("The baud rate to answer at.")}}};
}

} // namespace ferrule
