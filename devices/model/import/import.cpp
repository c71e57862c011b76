#include "devices/model/import/import.h"

#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/import/descriptor_builder.h"
#include "devices/model/import/kepware_reader.h"
#include "devices/model/import/mbmap_reader.h"
#include "devices/model/import/modpoll_reader.h"
#include "devices/model/import/overlaps.h"
#include "devices/model/import/table_reader.h"
#include "devices/model/import/table_words.h"
#include "devices/model/import/wiren_board_reader.h"
#include "devices/model/import/yaml_reader.h"

#include <QFileInfo>
#include <QJsonDocument>
#include <QRegularExpression>
#include <set>

namespace ferrule {

namespace {

QStringList namesOf(const QList<Sheet>& sheets) {
    QStringList names;
    for (const Sheet& sheet : sheets)
        names << sheet.name;
    return names;
}

/// Removes control characters, because the summary is printed to a terminal.
QString withoutControls(QString text) {
    static const QRegularExpression controls(R"(\x1B\[[0-9;]*m|\p{Cc})");
    return text.replace(controls, " ").simplified();
}

void correct(ImportedDevice& device, const TableCorrection& correction) {
    const auto isOutside = [&](const Span& span, int line) {
        const bool isGone = span.address < 0 || span.end() > addressCount;
        if (isGone)
            device.notes.leaveOut(line, Text::tr("The address would be outside 0 to 65535."));
        return isGone;
    };
    for (ImportedPoint& point : device.points) {
        point.field = correction.appliedTo(point.field, point.isWritable);
        if (correction.swapsWords && point.warnings.contains(TableField::Order))
            point.warnings[TableField::Order] = Text::tr("The word order is not given. Low word first was chosen.");
    }
    for (ImportedCommand& command : device.commands)
        command.span.address += correction.shift;
    device.points.removeIf([&](const ImportedPoint& point) { return isOutside(point.field.span, point.line); });
    device.commands.removeIf([&](const ImportedCommand& command) { return isOutside(command.span, command.line); });
}

ImportedDevice readSource(const TableSource& source, const ImportOptions& options) {
    ImportedDevice device;
    if (!source.guessedEncoding.isEmpty())
        device.notes.add(ImportNotes::Kind::Warning,
                         Text::tr("The file was read as %1. If the names look garbled, choose another encoding (on the "
                                  "command line, --encoding NAME).")
                             .arg(source.guessedEncoding));
    const QList<Sheet> sheets = chosenSheets(source, options);
    QStringList others = namesOf(source.sheets);
    others.removeIf([taken = namesOf(sheets)](const QString& name) { return taken.contains(name); });
    if (!others.isEmpty())
        device.notes.add(ImportNotes::Kind::Ignored, Text::tr("Sheets that were ignored: %1.").arg(others.join(", ")));
    const QList<TextRow> rows = sheets.size() == 1 ? sheets.first().rows : QList<TextRow>();
    device.isExact = !source.json.isEmpty();
    if (source.json.contains("mbmap"))
        readMbmap(source.json, device);
    else if (device.isExact)
        readWirenBoardTemplate(source.json, device);
    else if (!source.yaml.isEmpty())
        readModbusYaml(source.yaml, options, device);
    else if (isModpollFile(rows))
        readModpollFile(rows, options, device);
    else if (isKepwareFile(rows))
        readKepwareFile(rows, device);
    else
        readRegisterTables(sheets, options, device);
    return device;
}

} // namespace

QList<Sheet> chosenSheets(const TableSource& source, const ImportOptions& options) {
    const bool isWorkbook = source.sheets.size() != 1 || !source.sheets.first().name.isEmpty();
    QList<Sheet> sheets = source.sheets;
    if (isWorkbook && !options.sheet.isEmpty() && options.sheet != "*") {
        sheets.removeIf([&](const Sheet& sheet) { return !sameWord(sheet.name, options.sheet); });
        if (sheets.isEmpty())
            throw Ambiguity(Text::tr("“%1” is not one of: %2.").arg(options.sheet, namesOf(source.sheets).join(", ")),
                            Ambiguity::About::Sheet, namesOf(source.sheets));
        return sheets;
    }
    sheets.removeIf([](const Sheet& sheet) { return sheet.rows.isEmpty(); });
    if (sheets.size() <= 1)
        return sheets;
    const QStringList all = namesOf(sheets);
    sheets.removeIf([](const Sheet& sheet) { return !holdsRegisterTable(sheet.rows); });
    // If each sheet is named for a different Modbus table, together they describe one device.
    std::set<std::optional<Table>> tables;
    for (const Sheet& sheet : std::as_const(sheets))
        tables.insert(TableTitle::of(sheet.name).table);
    if (sheets.size() == 1 || (!sheets.isEmpty() && (options.sheet == "*" || (std::ssize(tables) == sheets.size() &&
                                                                              !tables.contains(std::nullopt)))))
        return sheets;
    const QStringList offered = sheets.isEmpty() ? all : namesOf(sheets);
    throw Ambiguity(Text::tr("The workbook has several sheets: %1. Choose * for all of them.").arg(offered.join(", ")),
                    Ambiguity::About::Sheet, offered);
}

bool hasFixedColumns(const TableSource& source, const QList<TextRow>& rows) {
    return !source.yaml.isEmpty() || !source.json.isEmpty() || isModpollFile(rows) || isKepwareFile(rows);
}

ImportResult importTable(const TableSource& source, const QString& id, const ImportOptions& options) {
    constexpr qsizetype mostNotesInError = 5;
    ImportedDevice device = readSource(source, options);
    correct(device, options.correction);
    if (device.points.isEmpty())
        throw Error(Text::lines(QList{Text::tr("No row describes a register.")} +
                                device.notes.inWords().mid(0, mostNotesInError)));
    if (device.points.size() > mostPoints)
        throw Error(Text::tr("A model has at most %1 points.").arg(mostPoints));
    resolveOverlaps(device);
    for (ImportedPoint& point : device.points) {
        for (QString* text : {&point.name, &point.unit, &point.note})
            *text = withoutControls(*text);
        for (const Text& warning : std::as_const(point.warnings))
            device.notes.add(ImportNotes::Kind::Warning, warning, point.line);
        if (options.confirmsGuesses)
            point.warnings.clear();
    }
    ImportResult result{buildDescriptor(id, device), {}, {}, device.notes, device.commands};
    result.model = modelOf(result.descriptor);
    for (const Point& point : result.model->points) {
        const auto origin = std::ranges::find_if(std::as_const(device.points), [&](const ImportedPoint& one) {
            return std::tie(one.field.span, one.field.type, one.field.mask, one.field.order) ==
                   std::tie(point.span(), point.field().type, point.field().mask, point.field().order);
        });
        if (origin != device.points.cend())
            result.origins.insert(point.key, *origin);
    }
    return result;
}

Text warningsOfCell(const ImportedPoint& point, TableField field) {
    return Text::sentences({point.warnings.value(field),
                            field == TableField::Scale ? point.warnings.value(TableField::Note) : Text(),
                            field == TableField::Type ? point.warnings.value(TableField::Count) : Text(),
                            field == TableField::Type ? point.warnings.value(TableField::Order) : Text()});
}

Text importedCell(const ImportedPoint& point, TableField field) {
    const Field& place = point.field;
    const bool isNumber = !place.isText() && place.type != DataType::Bool;
    Text words;
    if (field == TableField::Table)
        words = tableName(place.span.table);
    else if (field == TableField::Address)
        words = Text::plain(QString::number(place.span.address) + (place.span.count > 1
                                                                       ? "–" + QString::number(place.span.end() - 1)
                                                                   : place.mask != 0 ? '.' + bitsOf(place.mask)
                                                                                     : QString()));
    else if (field == TableField::Type)
        words = Text::plain(dataTypeIds().at(static_cast<int>(place.type)) +
                            (place.order != ByteOrder::ABCD || (isNumber && place.span.count > 1)
                                 ? ' ' + byteOrderIds().at(static_cast<int>(place.order))
                                 : QString()));
    else if (field == TableField::Scale && isNumber)
        words =
            Text::plain("×" + formatNumber(point.scale) +
                        (point.offset == 0 ? QString() : (point.offset > 0 ? " +" : " ") + formatNumber(point.offset)));
    else if (field == TableField::Unit)
        words = point.choices.isEmpty() ? Text::plain(point.unit) : Text::tr("choices: %1").arg(point.choices.size());
    else if (field == TableField::Access)
        words = point.isWritable ? Text::tr("read and write") : Text::tr("read only");
    return warningsOfCell(point, field).isEmpty() ? words : Text::plain("%1 ?").arg(words);
}

ModelPtr modelOf(const QJsonObject& descriptor) {
    return readDescriptor(JsonNode::parse(QJsonDocument(descriptor).toJson(), descriptor["id"].toString() + ".json"))
        .constFirst();
}

void saveDescriptor(const QJsonObject& descriptor, const QString& path) {
    saveTextFile(path, QJsonDocument(withLeastFormat(descriptor)).toJson());
}

QString keepOldDescriptor(const QString& path) {
    const QFileInfo file(path);
    if (!file.isFile() || file.size() == 0)
        return {};
    const QByteArray content = readFileBytes(path, file.size());
    // An earlier copy is never replaced, and one with the same content serves again.
    for (int number = 1;; ++number) {
        const QFileInfo copy(QString("%1.%2.old").arg(path, QString::number(number)));
        if (!copy.exists())
            saveFile(copy.filePath(), content);
        else if (copy.size() != file.size() || readFileBytes(copy.filePath(), file.size()) != content)
            continue;
        return copy.filePath();
    }
}

} // namespace ferrule
