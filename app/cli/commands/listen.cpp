#include "app/cli/command.h"
#include "app/cli/listen_output.h"
#include "app/cli/open_bus.h"
#include "core/input/typed_input.h"
#include "core/link/baud_detector.h"
#include "core/link/endpoint.h"
#include "core/link/port_errors.h"
#include "devices/module/reading.h"
#include "devices/monitoring/sample_clock.h"

namespace ferrule {

namespace {

BusSettings listeningSettings(const Invocation& call, const std::optional<BusSettings>& ofProject) {
    BusSettings settings = busSettingsFrom(call, call.required("port"), ofProject.value_or(BusSettings()).line);
    if (settings.isModbusTcp())
        throw Error(unheardOnTcp());
    const QList<int> bauds = call.has("baud") ? QList{settings.line.baud} : withRareRates(call.catalog().baudRates());
    settings.listensAt = settings.controlsLineSettings()
                             ? linesToTry(settings.line, bauds, call.parsed("format", FrameFormat::parse))
                             : QList{settings.line};
    return settings;
}

std::optional<Clock::duration> listeningTime(const Invocation& call) {
    return call.parsed("seconds", [](const QString& typed) {
        constexpr double year = 366 * 86'400;
        const double seconds = parseNumber(typed);
        if (seconds <= 0 || seconds > year)
            throw Error(Text::tr("%1 is out of range (%2).").arg(seconds, Text::tr("above %1, up to %2").arg(0, year)));
        return std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
    });
}

void tellChange(const BusStatus& old, const BusStatus& status, bool knowsLine) {
    if (status.state == BusStatus::State::Offline && old.state != status.state)
        printNotice(Text::tr("The connection is down. %1").arg(status.cause));
    else if (status.isOpen() && old.state == BusStatus::State::Offline)
        printNotice(Text::tr("The connection is back."));
    if (knowsLine && status.heardLine && status.heardLine != old.heardLine)
        printNotice(status.heardLineInWords());
}

Exit listenToBus(Invocation& call) {
    constexpr auto beat = 20ms;
    constexpr auto commitInterval = 400ms;
    const auto time = listeningTime(call);
    // Checks the options before the recording's file is made.
    listeningSettings(call, {});
    SampleClock clock;
    ListenOutput output(call, call.text("port"), [&clock](TimePoint moment) { return clock.at(moment); });
    const BusSettings settings = listeningSettings(call, output.projectSettings());
    Bus bus;
    startOpening(call, bus, settings);
    const TimePoint end = time ? Clock::now() + *time : TimePoint::max();
    OverheardBus& overheardBus = output.overheardBus();
    bool hasReader = true;
    const auto takeHeard = [&] {
        for (const Exchange& exchange : bus.takeHeard()) {
            const CarriedValues carried = overheardBus.take(exchange);
            try {
                output.printExchange(exchange, carried);
            } catch (const Error&) {
                hasReader = false;
            }
        }
    };
    if (!settings.endpoint.dialsIn())
        requireOpen(bus, call.job());
    else if (bus.waitUntilOpenOrClosed(100ms) && bus.status().isClosed())
        throw Error(bus.status().whyNotOpen(), Error::Kind::Bus);
    BusStatus status;
    for (TimePoint now = Clock::now(), commitAt = now;
         hasReader && now < end && call.job().sleepUntil(std::min(now + beat, end));) {
        now = Clock::now();
        const BusStatus old = std::exchange(status, bus.status());
        tellChange(old, status, settings.controlsLineSettings());
        // Behind a server the rate is known only if it was typed.
        if (status.heardLine && (settings.controlsLineSettings() || call.has("baud")))
            overheardBus.setSource({.line = status.heardLine, .isFormatGuessed = status.isFormatGuessed});
        takeHeard();
        overheardBus.advance(now);
        if (now >= commitAt) {
            output.commit();
            commitAt = now + commitInterval;
        }
    }
    bus.closeAndWait();
    takeHeard();
    overheardBus.finish();
    output.commit();
    output.conclude(Text::plain(settings.port()));
    if (overheardBus.statistics().exchanges() == 0 && overheardBus.statistics().asciiFrames() > 0)
        throw Error(Text::tr("No Modbus RTU master was heard."), Error::Kind::Bus);
    if (overheardBus.statistics().exchanges() == 0)
        throw Error(Text::tr("No master was heard. Check that it is running, and check the A and B wires."),
                    Error::Kind::Bus);
    return Exit::Done;
}

} // namespace

Command listenCommand() {
    return {
        "listen",
        "--port PORT [--baud B] [--format F] [--module MODEL@ADDRESS]… [--project FILE] [--seconds S] [--report FILE]",
        Text::tr("Print what another master reads and writes. It sends nothing."),
        {"port", "baud", "format", "dtr", "module", "project", "update-descriptors", "seconds", "record", "capture",
         "report", "both-languages"},
        0,
        0,
        listenToBus,
        {{"baud", Text::tr("The baud rate. Without it, Ferrule finds it.")},
         {"project", Text::tr("The project that gives the modules' models and units.")}}};
}

} // namespace ferrule
