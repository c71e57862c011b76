#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/listen_output.h"
#include "devices/monitoring/listen/heard_file.h"

#include <QDir>

namespace ferrule {

namespace {

std::optional<LineSettings> lineGiven(const Invocation& call) {
    const FrameFormat format = call.parsed("format", FrameFormat::parse).value_or(FrameFormat());
    if (const auto baud = call.parsed("baud", parseBaudRate))
        return LineSettings{*baud, format};
    if (call.has("format"))
        throw Error(Text::tr("--format needs --baud."));
    return std::nullopt;
}

Exit decodeFile(Invocation& call) {
    const QString path = call.argument(0);
    const TrafficChoice choice{lineGiven(call), call.text("server"), !call.has("format")};
    ListenOutput output(call, call.text("port"), utcOfCaptured);
    const TrafficNotes notes = hearFile(
        path, output.overheardBus(), call.job(), choice, [&](const Exchange& exchange, const CarriedValues& carried) {
            if (!output.overheardBus().source().hasTimes && call.has("record"))
                throw Error(Text::tr("It has no usable times, so no recording can be made of it. Leave out --record."));
            output.printExchange(exchange, carried);
        });
    output.commit();
    if (!notes.server.isEmpty() && choice.server.isEmpty())
        printNotice(Text::tr("Choose another with --server."));
    if (notes.givesLine && choice.line)
        printNotice(Text::tr("The capture states its own baud rate, so --baud is ignored."));
    output.conclude(Text::plain(QFileInfo(path).fileName()), Text::sentences(notes.remarks));
    if (output.overheardBus().statistics().exchanges() == 0)
        throw Error(Text::tr("The file holds no request that Ferrule can decode."))
            .about(QDir::toNativeSeparators(path));
    return Exit::Done;
}

} // namespace

Command decodeCommand() {
    return {"decode",
            "FILE [--baud B] [--module MODEL@ADDRESS]… [--project FILE] [--record FILE] [--report FILE]",
            Text::tr("Print the exchanges, values and findings in a capture or a text log. - is standard input."),
            {"port", "baud", "format", "server", "module", "project", "update-descriptors", "record", "report",
             "both-languages"},
            1,
            1,
            decodeFile,
            {{"baud", Text::tr("The baud rate, if the file does not state it.")},
             {"port", Text::tr("Which bus of the project has the modules.")},
             {"project", Text::tr("The project that gives the modules' models and units.")}}};
}

} // namespace ferrule
