#include "devices/model/import/import.h"
#include "app/cli/command.h"
#include "core/files/text_file.h"
#include "core/modbus/wording.h"
#include "devices/operation/explore/table_trial.h"

#include <QDir>

namespace ferrule {

namespace {

template <typename Enum>
auto wordOf(const QStringList& ids) {
    return [ids](const QString& typed) {
        if (!ids.contains(typed.toLower()))
            throw Error(Text::tr("“%1” is not one of: %2.").arg(typed, ids.join(", ")));
        return static_cast<Enum>(ids.indexOf(typed.toLower()));
    };
}

ImportOptions importOptionsFrom(const Invocation& call) {
    ImportOptions options{{},
                          call.parsed("notation", wordOf<Notation>({"wire", "plc"})),
                          call.parsed("radix", wordOf<Radix>({"dec", "hex"})),
                          call.text("device"),
                          call.parsed("factor", wordOf<FactorUse>({"multiply", "divide"})),
                          call.text("sheet"),
                          call.text("encoding"),
                          call.has("confirm")};
    options.guessesFactorUse = true;
    options.correction = {call.integer("shift", -1, 1).value_or(0), call.has("other-table"), call.has("swap-words")};
    for (const QString& assignment : call.texts("column")) {
        const auto [field, number] = splitAssignment(assignment, "FIELD=N");
        options.columns.insert(wordOf<TableField>(tableFieldIds())(field),
                               parseInteger(number, 0, mostTableColumns) - 1);
    }
    return options;
}

ImportResult importFile(const QString& path, const QString& id, const ImportOptions& options) {
    std::optional<TableSource> source;
    try {
        source = TableSource::ofFile(path, options.encoding);
        return importTable(*source, id, options);
    } catch (const Ambiguity& question) {
        const QStringList flags{"--notation wire|plc",      "--radix dec|hex", "--device NAME",
                                "--factor multiply|divide", "--sheet NAME",    "--encoding NAME",
                                "--column address=N"};
        throw Error(Text::sentences({question.text(),
                                     Text::tr("Choose one with %1.").arg(flags.at(static_cast<int>(question.topic)))}))
            .about(path);
    } catch (const Error& error) {
        throw source ? error.about(path) : error;
    }
}

QJsonObject importedToJson(const Point& point, const ImportedPoint& origin) {
    return {{"key", point.key},
            {"table", tableId(point.span().table)},
            {"address", point.span().address},
            {"type", dataTypeIds().at(static_cast<int>(point.field().type))},
            {"registers", point.span().count},
            {"scale", point.scale},
            {"unit", point.unit},
            {"writable", origin.isWritable},
            {"guessed", !point.guess.isEmpty()},
            {"line", origin.line}};
}

void printSummary(const ImportResult& result) {
    QList<QStringList> rows{{Text::tr("Key").shown()}};
    for (const TableField field : summaryFields)
        rows.first() << tableFieldName(field).shown();
    rows.first() << Text::tr("Name").shown();
    for (const Point& point : result.model->points) {
        QStringList& row = rows.emplace_back(QStringList{point.key});
        for (const TableField field : summaryFields)
            row << importedCell(result.origins.value(point.key), field).shown();
        row << result.model->title(point.key).shown();
    }
    for (const ModuleCommand& command : result.model->commands) {
        const Span span = accessOf(command.requestTo(1)).value().span;
        rows << QStringList{command.key,
                            tableName(span.table).shown(),
                            QString::number(span.address),
                            formatHexWords(command.words),
                            {},
                            {},
                            Text::tr("command").shown(),
                            command.label.shown()};
    }
    printTable(rows);
}

QStringList flagsOf(const TableCorrection& correction) {
    QStringList flags{correction.shift != 0 ? QString("--shift=%1").arg(correction.shift) : QString(),
                      correction.swapsTable ? "--other-table" : "", correction.swapsWords ? "--swap-words" : ""};
    flags.removeAll(QString());
    return flags;
}

QJsonObject tryOnDevice(const Invocation& call, const BusSettings& settings, const ImportResult& result,
                        const TableCorrection& applied) {
    printNotice(Text::tr("Reading every row from the device…"));
    OpenBus port(call, settings);
    const TableTrial trial = tryTable(result, applied, {&port.bus(), nullptr, addressFrom(call)}, call.job());
    QJsonArray refused;
    QJsonArray implausible;
    for (const Point& point : result.model->points) {
        if (const auto problem = trial.problems.constFind(point.key); problem != trial.problems.constEnd()) {
            (problem->kind == RowProblem::Kind::Refused ? refused : implausible) << point.key;
            printNotice(Text::tr("Line %1: %2")
                            .arg(result.origins.value(point.key).line,
                                 Text::tr("%1: %2").arg(result.model->title(point.key), problem->cause)));
        }
    }
    const QStringList flags = flagsOf(applied.followedBy(trial.proposal.value_or(TableCorrection())));
    const Text advice = flags.isEmpty() ? Text::tr("Import it again without %1.").arg(flagsOf(applied).join(' '))
                                        : Text::tr("Import it again with %1.").arg(flags.join(' '));
    printNotice(Text::sentences({trial.summary(), trial.proposal ? advice : Text()}));
    return {{"refused", refused},
            {"implausible", implausible},
            {"proposal", trial.proposal ? QJsonValue(QJsonArray::fromStringList(flags)) : QJsonValue()}};
}

Exit importDescriptor(Invocation& call) {
    const QString id = call.required("id");
    const QString output = call.required("output");
    const ImportOptions options = importOptionsFrom(call);
    if (const ModelPtr known = call.catalog().find(id); known && known->userDescriptor.isEmpty())
        throw Error(Text::tr("There is already a model “%1”. Give this one another id.").arg(id));
    requireOtherFile(call.argument(0), output);
    const ImportResult result = importFile(call.argument(0), id, options);
    std::optional<BusSettings> device;
    if (call.has("port") || call.has("address")) {
        addressFrom(call);
        device = busSettingsFrom(call, call.required("port"), result.model->line.factory);
    }
    const QString oldCopy = keepOldDescriptor(output);
    saveDescriptor(result.descriptor, output);
    QList<Text> notes = result.notes.inWords();
    if (!oldCopy.isEmpty())
        notes << Text::tr("The file that was replaced is kept as %1.").arg(QDir::toNativeSeparators(oldCopy));
    if (const qsizetype locked = result.model->unconfirmedKeys().size(); locked > 0)
        notes << Text::sentences(
            {Text::tr("Points that cannot be written yet, because their type or factor is a guess: %1.").arg(locked),
             Text::tr("If the guesses are right, import again with --confirm.")});
    printNotice(Text::lines(notes));
    if (!call.wantsJson())
        printSummary(result);
    QJsonObject json;
    if (device)
        json["trial"] = tryOnDevice(call, *device, result, options.correction);
    if (!call.wantsJson())
        return Exit::Done;
    QJsonArray points;
    for (const Point& point : result.model->points)
        points << importedToJson(point, result.origins.value(point.key));
    QJsonArray said;
    for (const Text& note : std::as_const(notes))
        said << note.shown();
    printJson(merged(
        json,
        {{"id", id}, {"file", output}, {"points", points}, {"left_out", result.notes.rowsLeftOut()}, {"notes", said}}));
    return Exit::Done;
}

} // namespace

Command importCommand() {
    return {"import",
            "TABLE --id ID --output FILE [--port PORT --address A]",
            Text::tr("Make a descriptor from a register table, or from another program's device file."),
            portOptions() + QStringList{"address", "id", "output", "notation", "radix", "column", "device", "factor",
                                        "sheet", "encoding", "confirm", "shift", "other-table", "swap-words"},
            1,
            1,
            importDescriptor};
}

} // namespace ferrule
