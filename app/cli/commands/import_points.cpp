#include "app/cli/command.h"
#include "devices/actions/edit_project.h"
#include "devices/project/point_list/point_list_import.h"

#include "app/cli/open_bus.h"
#include <QJsonArray>

namespace ferrule {

namespace {

void printPointChanges(const Invocation& call, const PointListImport& plan) {
    QJsonArray changes;
    QList<QStringList> rows;
    QJsonArray added;
    for (const auto& [bus, module] : plan.newModules()) {
        added << QJsonObject{{"port", bus.port()}, {"address", module.address}, {"model", module.model->id}};
        rows << QStringList{module.title(), Text::tr("New module").shown(), {}, "→", bus.port()};
    }
    for (const auto& [row, field, old] : plan.changes()) {
        changes << QJsonObject{{"port", row.text(PointField::Port)},
                               {"address", row.module().address},
                               {"key", row.key()},
                               {"field", idOf(field)},
                               {"old", old},
                               {"new", row.text(field)}};
        rows << QStringList{row.title(), headingOf(field).shown(), old.simplified(), "→", row.text(field).simplified()};
    }
    for (const Text& notice : plan.notices())
        printNotice(notice);
    if (call.wantsJson())
        printJson({{"changes", changes}, {"added", added}});
    else if (rows.isEmpty())
        printNotice(Text::tr("The project already matches the list."));
    else
        printTable(rows);
}

/// Nothing unless --column is given.
std::optional<PointColumns> columnsFrom(const Invocation& call, const PointListTable& table) {
    PointColumns columns = table.guessedColumns();
    for (const QString& typed : call.texts("column")) {
        const auto [name, number] = splitAssignment(typed, "FIELD=N");
        const auto field = pointFieldOf(name);
        if (!field)
            throw Error(Text::tr("A point list has no column “%1”.").arg(name)).about("--column");
        const qsizetype column = parseInteger(number, 0, mostTableColumns) - 1;
        columns.removeIf(
            [&](const PointColumns::iterator& other) { return other.key() == field || other.value() == column; });
        if (column >= 0)
            columns.insert(*field, column);
    }
    return call.has("column") ? std::optional(columns) : std::nullopt;
}

std::optional<ModuleCreation> creationFrom(const Invocation& call) {
    if (!call.has("create")) {
        if (call.has("port") || call.has("baud") || call.has("format"))
            throw Error(Text::tr("“%1” is missing.").arg(QString("--create")));
        return std::nullopt;
    }
    if (call.has("format"))
        std::ignore = call.required("baud");
    const BusSetup* known = call.project().busOn(call.required("port"));
    return ModuleCreation{
        call.catalog(),
        busSettingsFrom(call, call.required("port"), known != nullptr ? known->settings.line : LineSettings()),
        call.has("baud")};
}

Exit importPoints(Invocation& call) {
    const Project opened = call.openProject(call.argument(0), call.has("create")).project();
    const auto creation = creationFrom(call);
    const PointListTable table = PointListTable::load(call.argument(1), call.text("encoding"));
    const PointSheet sheet = PointSheet::of(table, columnsFrom(call, table));
    const auto planFor = [&](const Project& project) {
        PointListImport plan(project, sheet, backedUpParameters, creation);
        if (!plan.problems().isEmpty())
            throw Error(Text::lines(plan.problems() + QList{Text::tr("Nothing was changed.")})).about(call.argument(1));
        return plan;
    };
    PointListImport plan = planFor(opened);
    if (!call.isDryRun() && plan.changesAnything())
        call.saveProject(
            importPointList([&](const Project& latest) { return latest == opened ? plan : plan = planFor(latest); }));
    if (!table.guessedEncoding.isEmpty())
        printNotice(Text::tr("The file was read as %1. If the text looks garbled, give --encoding.")
                        .arg(table.guessedEncoding));
    printPointChanges(call, plan);
    return Exit::Done;
}

} // namespace

Command importPointsCommand() {
    return {"import-points",
            "PROJECT FILE [--create --port PORT [--baud B]] [--dry-run]",
            Text::tr("Import modules, tags, signals, ranges and alarms from a point list. It opens no port."),
            {"dry-run", "create", "port", "baud", "format", "column", "encoding"},
            2,
            2,
            importPoints,
            {{"port", Text::tr("The port for new modules.")}}};
}

} // namespace ferrule
