#include "app/cli/command.h"
#include "app/cli/hearing.h"

namespace ferrule {

namespace {

Exit decodeFile(Invocation& call) {
    Hearing hearing(call, call.text("port"), utcOfCaptured);
    TimePoint end;
    say(hearCapture(call.argument(0), hearing.audience(), call.job(),
                    [&](const Exchange& exchange, const CarriedValues& carried) {
                        end = exchange.endedAt;
                        hearing.printExchange(exchange, carried);
                    }));
    hearing.commit();
    hearing.explain({}, end);
    return hearing.hasRecordingFailed() ? Exit::Differs : Exit::Done;
}

} // namespace

Command decodeCommand() {
    return {"decode",
            "CAPTURE [--module MODEL@ADDRESS]… [--project FILE] [--record FILE]",
            Text::tr("Do the same with a capture, or make a recording of it."),
            {"port", "module", "project", "update-descriptors", "record"},
            1,
            1,
            decodeFile};
}

} // namespace ferrule
