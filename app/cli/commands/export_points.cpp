#include "app/cli/command.h"
#include "core/files/text_file.h"
#include "devices/project/point_list/point_list_file.h"

#include <QFileInfo>

namespace ferrule {

namespace {

Exit exportPoints(Invocation& call) {
    const QString path = call.argument(1);
    if (const QString suffix = QFileInfo(path).suffix().toLower(); suffix != "xlsx" && suffix != "csv")
        throw Error(Text::tr("The file name must end in .xlsx or .csv.")).about(path);
    requireOtherFile(call.argument(0), path);
    const CsvStyle style = csvStyleFrom(call);
    const QList<PointRow> rows = pointRows(call.openProject(call.argument(0)).project());
    savePointList(rows, path, currentLanguage(), style);
    if (call.wantsJson())
        printJson({{"file", path}, {"rows", rows.size()}});
    else
        printNotice(Text::tr("Saved to %1. Rows: %2.").arg(path, rows.size()));
    return Exit::Done;
}

} // namespace

Command exportPointsCommand() {
    return {"export-points",
            "PROJECT FILE",
            Text::tr("Write a project's point list as .xlsx or .csv."),
            {"separator", "decimal"},
            2,
            2,
            exportPoints};
}

} // namespace ferrule
