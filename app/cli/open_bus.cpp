#include "app/cli/open_bus.h"

#include "core/input/typed_input.h"
#include "core/link/endpoint.h"
#include "devices/module/identify.h"
#include "devices/module/presence.h"
#include "devices/operation/commission/self_description.h"
#include "devices/simulator/demo.h"
#include "devices/simulator/in_process_port.h"

#include <QJsonArray>

namespace ferrule {

namespace {

bool parseControlLine(const QString& typed) {
    const auto state = parseSwitch(typed);
    if (!state)
        throw Error(Text::tr("“%1” is not one of: %2.").arg(typed, QString("on, off")));
    return *state;
}

} // namespace

SimulatedLinePtr startOpening(const Invocation& call, Bus& bus, BusSettings settings) {
    QObject::connect(
        &bus, &Bus::noticed, &bus,
        [](Quirk quirk, const Text& text) {
            if (quirk == Quirk::NoCapture)
                reportLostOutput(text);
            else
                printNotice(
                    Text::sentences({text, quirk == Quirk::OtherMaster
                                               ? Text::tr("Use “ferrule-cli listen” to see what that master reads.")
                                               : Text()}));
        },
        Qt::DirectConnection);
    const SimulatedLinePtr line = settings.port() == demoPortName ? makeDemoLine(call.catalog()) : nullptr;
    if (line) {
        runDemoMaster(*line, call.catalog(), settings.onlyListens());
        const QList<LineSettings> listensAt = settings.listensAt;
        settings = inProcessBus(line, settings.port(), demoBus(call.catalog()).settings.line);
        settings.listensAt = listensAt;
        printNotice(Text::tr("This is the demo: every module and value is simulated."));
    }
    if (settings.endpoint.dialsIn())
        printNotice(Text::tr("Waiting for a serial server to connect…"));
    if (call.has("capture"))
        bus.log().startCapture(call.text("capture"), settings.isModbusTcp());
    bus.open(settings);
    return line;
}

BusSettings busSettingsFrom(const Invocation& call, const QString& port, LineSettings usual) {
    return withLinkOptions(call, {.endpoint = Endpoint::parse(port),
                                  .line = {call.parsed("baud", parseBaudRate).value_or(usual.baud),
                                           call.parsed("format", FrameFormat::parse).value_or(usual.format)}});
}

BusSettings withLinkOptions(const Invocation& call, BusSettings settings) {
    constexpr int longestMs = 60'000;

    settings.timeout = Millis(call.integer("timeout", 1, longestMs).value_or(settings.timeout.count()));
    settings.gap = Millis(call.integer("gap", 0, 10'000).value_or(settings.gap.count()));
    settings.retries = call.integer("retries", 0, 10).value_or(settings.retries);
    settings.listenTime = Millis(call.integer("listen-time", 0, longestMs).value_or(settings.listenTime.count()));
    settings.ignoresOtherMaster = call.has("ignore-other-master");
    settings.usesFramer = call.has("framer");
    settings.dtr = call.parsed("dtr", parseControlLine);
    settings.rts = call.parsed("rts", parseControlLine);
    return settings;
}

int addressFrom(const Invocation& call) {
    const QString typed = call.required("address");
    return call
        .parsed("address",
                [&](const QString&) {
                    return parseInteger(typed, BusSettings{Endpoint::parseOrNone(call.text("port"))}.lowestUnitId(),
                                        highestUnitId);
                })
        .value();
}

OpenBus::OpenBus(const Invocation& call, BusSettings settings)
    : m_simulation(startOpening(call, m_bus, std::move(settings))) {
    requireOpen(m_bus, call.job());
}

NamedModule::NamedModule(const Invocation& call, ModelPtr expected)
    : m_call(call), m_model(call.has("model") ? call.catalog().model(call.text("model")) : std::move(expected)),
      m_address(addressFrom(call)),
      m_settings(busSettingsFrom(call, call.required("port"), m_model ? m_model->line.factory : LineSettings())) {
    if (m_model)
        m_model->requireAddress(m_address);
}

NamedModule::NamedModule(const Invocation& call, const std::optional<ListedModule>& listed, const ModelPtr& expected)
    : NamedModule(call, listed ? listed->setup.model : expected) {
    if (listed) {
        m_settings = busSettingsFrom(call, listed->port, listed->line);
        m_listed = listed->setup;
    }
}

NamedModule::NamedModule(NamedModule& first, int address, const std::optional<ListedModule>& listed,
                         const ModelPtr& model)
    : m_call(first.m_call), m_model(listed ? listed->setup.model : model), m_address(address),
      m_settings(first.settings()), m_bus(first.m_bus), m_listed(listed ? std::optional(listed->setup) : std::nullopt),
      m_isTarget(false) {
    if (m_model && (listed || !m_call.has("baud")) && m_settings.controlsLineSettings() && !simulation())
        bus().changeLine(listed ? listed->line : m_model->line.factory);
}

Bus& NamedModule::bus() {
    if (!m_bus)
        m_bus = std::make_shared<OpenBus>(m_call, m_settings);
    return m_bus->bus();
}

void NamedModule::identify() {
    QList<LineSettings> lines{bus().settings().line};
    for (const ModelPtr& known : m_call.catalog().models()) {
        const LineSettings line{known->line.factory.baud, m_settings.line.format};
        if (!m_call.has("baud") && m_settings.controlsLineSettings() && m_settings.port() != demoPortName &&
            !lines.contains(line))
            lines << line;
    }
    // Each probe on every line, and the usual one again in case a frame was lost.
    const QList<Span> probes = presenceProbes(m_call.catalog());
    const QList<Span> tries = probes + QList<Span>(m_settings.retries, probes.first());
    Reply reply{.fault = Fault::Timeout};
    Span probe;
    for (qsizetype attempt = 0; attempt < lines.size() * tries.size() && !reply.answered(); ++attempt) {
        m_call.job().throwIfCancelled();
        bus().changeLine(lines[attempt % lines.size()]);
        probe = tries[attempt / lines.size()];
        const Reply latest = bus().read(m_address, probe, {.retries = 0, .isProbe = true, .takesAnyReply = true});
        reply = latest.fault == Fault::Timeout ? reply : latest;
    }
    if (!reply.answered())
        throw Error(reply.cause(), Error::Kind::Bus);
    Identifier device(bus(), m_address, {}, m_call.job());
    const Recognition recognition = device.recognise(m_call.catalog(), probe);
    m_candidates = recognition.candidates;
    m_doubt = recognition.doubt();
    if (ModelPtr described = m_candidates.isEmpty() ? describeFromOwnTable(device, m_call.catalog()) : nullptr)
        m_candidates << described;
    if (m_candidates.isEmpty())
        throw Error(Text::tr("The device at address %1 is not a known model. Look at it with “raw”, or name its model "
                             "with --model and --unlock.")
                        .arg(m_address),
                    Error::Kind::WrongModel);
    m_model = m_candidates.constFirst();
}

const ModelPtr& NamedModule::model() {
    if (m_model)
        return m_model;
    identify();
    if (!std::all_of(m_candidates.cbegin(), m_candidates.cend(),
                     [this](const ModelPtr& other) { return other->hasSameMap(*m_model); }))
        return exactModel();
    if (!m_doubt.isEmpty())
        printNotice(Text::sentences({Text::tr("Perhaps %1.").arg(idsOf(m_candidates).join(", ")), m_doubt,
                                     Text::tr("If the model is wrong, the values are shown under the wrong names.")}));
    else if (m_candidates.size() > 1)
        printNotice(
            Text::tr("The module is one of %1, which have the same registers.").arg(idsOf(m_candidates).join(", ")));
    return m_model;
}

const ModelPtr& NamedModule::exactModel() {
    if (!m_model)
        identify();
    requireCertain();
    if (m_candidates.size() > 1)
        throw Error(Text::tr("The module is one of %1. Choose one with --model.").arg(idsOf(m_candidates).join(", ")));
    return m_model;
}

Target NamedModule::target() {
    const ModelPtr known = model();
    const auto layout =
        m_isTarget ? m_call.parsed("layout", [&](const QString& id) { return known->layoutIndex(id); }) : std::nullopt;
    return {&bus(),
            known,
            m_address,
            layout || !m_listed ? layout : m_listed->hardware.layout,
            {},
            (m_isTarget && overrulesProbes(m_call)) || (m_listed && m_listed->hardware.isOverruled)
                ? std::optional(m_call.catalog())
                : std::nullopt};
}

void NamedModule::requireCertain() const {
    if (!m_doubt.isEmpty())
        throw Error(Text::sentences(
                        {Text::tr("The model of the device at address %1 is not certain.").arg(m_address), m_doubt,
                         Text::tr("If its label says %1, name it with --model.").arg(idsOf(m_candidates).join(", "))}),
                    Error::Kind::WrongModel);
}

Target NamedModule::targetToWrite() {
    Target named = target();
    requireCertain();
    return named;
}

QJsonObject NamedModule::heading() const {
    if (m_candidates.size() > 1 || !m_doubt.isEmpty())
        return {{"model", QJsonValue()},
                {"candidates", QJsonArray::fromStringList(idsOf(m_candidates))},
                {"address", m_address}};
    return {{"model", m_model->id}, {"address", m_address}};
}

BusSettings NamedModule::settings() {
    return m_bus ? m_bus->bus().settings() : m_settings;
}

} // namespace ferrule
