#include "app/cli/command.h"
#include "core/files/text_file.h"
#include "devices/monitoring/recording/csv_export.h"
#include "devices/monitoring/recording/recording.h"

namespace ferrule {

namespace {

qint64 parseMoment(const QString& typed) {
    const QDateTime time = QDateTime::fromString(normalised(typed), Qt::ISODateWithMs);
    if (!time.isValid())
        throw Error(Text::tr("“%1” is not a time such as 2026-03-01T08:30:00.").arg(typed));
    return time.toMSecsSinceEpoch();
}

Exit exportRecording(Invocation& call) {
    const CsvStyle style = csvStyleFrom(call);
    const TimeRange range{call.parsed("from", parseMoment).value_or(0),
                          call.parsed("to", parseMoment).value_or(std::numeric_limits<qint64>::max() - 1) + 1};
    if (range.isEmpty())
        throw Error(Text::tr("The end is before the start."));
    const Recording recording(call.argument(0));
    requireOtherFile(call.argument(0), call.argument(1));
    TimePoint nextWord = Clock::now() + 1s;
    call.job().onProgress([&](const Progress& progress) {
        if (Clock::now() >= nextWord) {
            nextWord += 1s;
            printNotice(
                Text::join({progress.step, Text::plain(QString("%1 %").arg(100 * progress.done / progress.total))},
                           Text::plain(" ")));
        }
    });
    const qint64 rows = exportCsv(recording, {call.argument(1), style, range, call.has("local-time")}, call.job());
    if (call.wantsJson())
        printJson({{"file", call.argument(1)}, {"rows", rows}});
    else
        printNotice(Text::tr("Saved to %1. Rows: %2.").arg(call.argument(1), rows));
    return Exit::Done;
}

} // namespace

Command exportCommand() {
    return {"export",
            "RECORDING CSV",
            Text::tr("Write a recording as CSV."),
            {"separator", "decimal", "from", "to", "local-time"},
            2,
            2,
            exportRecording};
}

} // namespace ferrule
