#include "devices/actions/hand_over.h"
#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "devices/report/calibration_words.h"
#include <QJsonArray>

namespace ferrule {

namespace {

Exit handOver(Invocation& call) {
    const OpenProject project(call);
    HandOver reading(project.members(), call.records());
    call.perform(reading);
    const CommissioningRecord record = reading.recordOf(project.project());

    const HandOverFiles files =
        writeHandOver(call.argument(1), record,
                      {reportLanguageFrom(call), call.text("technician"),
                       TechnicianProfile::load(call.gate().journal().folder()).letterhead, call.argument(0)});

    QJsonArray open;
    QList<QStringList> rows;
    for (const auto& [module, what, isDefect] : record.openItems()) {
        open << QJsonObject{{"module", module.shown()}, {"what", what.shown()}, {"defect", isDefect}};
        rows << QStringList{module.shown(), what.shown()};
    }
    const bool passes = record.verdict() == Conformity::Pass;
    printNotice(Text::sentences(
        {Text::tr("Saved to %1.").arg(call.argument(1)),
         files.earlier.isEmpty() ? Text() : Text::tr("The earlier files were moved to %1.").arg(files.earlier)}));
    if (call.wantsJson())
        printJson({{"passes", passes},
                   {"number", record.number()},
                   {"open", open},
                   {"pdf", files.pdf},
                   {"workbook", files.workbook},
                   {"certificates", QJsonArray::fromStringList(files.certificates)},
                   {"project", files.project}});
    else {
        print(Text::tr("Overall verdict: %1").arg(verdictName(record.verdict())).shown());
        printTable(rows);
    }
    return passes ? Exit::Done : Exit::Differs;
}

} // namespace

Command handOverCommand() {
    return {"hand-over",
            "PROJECT FOLDER",
            Text::tr(
                "Read every module, and write the commissioning record, a workbook, the certificates and the project."),
            {"technician", "both-languages"},
            2,
            2,
            handOver};
}

} // namespace ferrule
