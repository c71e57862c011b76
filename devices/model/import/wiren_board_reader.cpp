#include "devices/model/import/wiren_board_reader.h"

#include "core/input/typed_input.h"
#include "core/modbus/request.h"
#include "devices/model/import/json_entry.h"
#include "devices/model/import/table_reader.h"
#include "devices/model/point_codec.h"

#include <bit>

namespace ferrule {

namespace {

Error notImported(const QString& what) {
    return Error(Text::tr("Ferrule does not import %1.").arg(what));
}

/// An address is "register", or "register:first bit:number of bits".
Field templateField(JsonEntry& entry) {
    static const QMap<QString, DataType> types{
        {"u8", DataType::U8},       {"s8", DataType::I8},      {"u16", DataType::U16},     {"s16", DataType::I16},
        {"u32", DataType::U32},     {"s32", DataType::I32},    {"u64", DataType::U64},     {"s64", DataType::I64},
        {"float", DataType::F32},   {"double", DataType::F64}, {"bcd16", DataType::Bcd16}, {"bcd32", DataType::Bcd32},
        {"string8", DataType::Text}};
    const int kind = entry.word(
        "reg_type", {"coil", "discrete", "input", "press_counter", "holding", "holding_single", "holding_multi"},
        "holding");
    const Table table = kind < 2 ? static_cast<Table>(kind) : kind < 4 ? Table::Input : Table::Holding;
    const QStringList place = entry.text("address").split(':');
    bool isNumber = false;
    // As in the driver, a leading zero means octal.
    const int address = place.constFirst().toUShort(&isNumber, 0);
    if (!isNumber)
        throw Error(entry.has("address") ? Text::tr("“%1” is not an address.").arg(entry.text("address"))
                                         : Text::tr("This row has no address."));
    const QString format = entry.text("format", "u16");
    if (holdsBits(table))
        return {{table, address, 1}, DataType::Bool};
    if (!types.contains(format))
        throw notImported("format: " + format);
    const auto isLittle = [&](const char* key) {
        return entry.word(key, {"big_endian", "little_endian"}, "big_endian") == 1;
    };
    Field field{{table, address, registerCount(types[format])}, types[format]};
    if (field.isText())
        field.span.count = entry.integer("string_data_size", 1, largestWrite(table));
    const bool swapsWords = isLittle("word_order") && field.span.count > 1;
    if (swapsWords && field.isText())
        throw notImported("string8, word_order: little_endian");
    field.order = static_cast<ByteOrder>((swapsWords ? 1 : 0) + (isLittle("byte_order") ? 2 : 0));
    const int width = format.endsWith('8') ? 8 : 16;
    const int first = parseInteger(place.value(1, "0"), 0, 15);
    const int bits = std::min(width, parseInteger(place.value(2, "16"), 1, 16));
    if (place.size() > 1 && (field.span.count > 1 || field.isText() || format == "bcd16" || first + bits > 16))
        throw Error(Text::tr("Bits can be picked only from an integer or a switch of one register."));
    if (bits < 16 && !field.isText())
        field.mask = static_cast<quint16>(((1 << bits) - 1) << first);
    // The driver takes a sign only from the type's own top bit.
    if (bits < width)
        field.type = DataType::U16;
    return field;
}

void readTemplateSwitch(JsonEntry& entry, RowDraft& draft) {
    Field& field = draft.point.field;
    const double on = entry.number("on_value").value_or(1);
    const double off = entry.number("off_value").value_or(0);
    const bool isPlain = draft.point.scale == 1 && draft.point.offset == 0;
    if (entry.text("type") == "pushbutton" && isPlain && fitsField(Field(), on))
        draft.commandValue = static_cast<quint16>(on);
    else if (on == 1 && off == 0 && isPlain && field.span.count == 1 && std::popcount(field.mask) <= 1)
        field.type = DataType::Bool;
    else if (field.type == DataType::Bool || !isPlain || on == off)
        throw notImported(QString("on_value: %1, off_value: %2").arg(on).arg(off));
    else
        nameCodes(draft, {{off, "off"}, {on, "on"}});
}

void readTemplateNumber(JsonEntry& entry, const QJsonObject& english, RowDraft& draft) {
    static const QMap<QString, QString> units{
        {"temperature", "°C"}, {"rel_humidity", "%RH"},      {"voltage", "V"},    {"current", "A"},
        {"power", "W"},        {"power_consumption", "kWh"}, {"resistance", "Ω"}, {"lux", "lx"},
        {"sound_level", "dB"}, {"concentration", "ppm"},     {"pressure", "bar"}, {"atmospheric_pressure", "mbar"}};
    ImportedPoint& point = draft.point;
    point.scale = entry.number("scale").value_or(1);
    point.offset = entry.number("offset").value_or(0);
    point.unit = entry.text("units", units.value(entry.text("type"))).replace("deg C", "°C");
    if (draft.permission != Permission::Read) {
        point.min = entry.number("min");
        point.max = entry.number("max");
    }
    for (const auto& [key, label] :
         {std::pair("error_value", "Error"), std::pair("unsupported_value", "Not supported")}) {
        const auto code = entry.number(key);
        if (code && point.field.isFloat())
            point.addWarning(
                TableField::Type,
                Text::tr("The code for “%1” cannot be imported, and is shown as a number.").arg(QString(label)));
        else if (code)
            point.specials << ImportedChoice{asRawOf(point.field, *code), label};
    }
    const QJsonArray values = entry.value("enum").toArray();
    const QJsonArray titles = entry.value("enum_titles").toArray();
    QList<ImportedChoice> codes;
    for (qsizetype index = 0; index < values.size(); ++index) {
        const double value = parseNumber(values[index].toVariant().toString());
        const QString title = titles.at(index).toString(formatNumber(value));
        codes << ImportedChoice{roundToDigits((value - point.offset) / point.scale), english[title].toString(title)};
    }
    nameCodes(draft, codes);
}

RowDraft templateRow(JsonEntry& entry, const QJsonObject& english) {
    for (const char* key : {"oneOf", "device_type", "consists_of"}) {
        if (entry.has(key))
            throw notImported(key);
    }
    RowDraft draft;
    ImportedPoint& point = draft.point;
    const auto inEnglish = [&](const QString& words) { return english[words].toString(words); };
    point.name = inEnglish(entry.text("title", entry.text("name")));
    point.note = inEnglish(entry.text("description"));
    point.field = templateField(entry);
    const QString control = entry.text("type");
    const bool isButton = control == "pushbutton" || control == "wo-switch";
    const auto isSet = [&](const char* key) { return parseSwitch(entry.text(key)).value_or(false); };
    if (isWritable(draft.span().table) && !isSet("readonly") && !isSet("channel_readonly"))
        draft.permission = isButton ? Permission::Write : Permission::ReadWrite;
    if (draft.permission == Permission::ReadWrite &&
        (entry.text("write_address", entry.text("address")) != entry.text("address") ||
         (entry.text("reg_type") == "holding_single" && draft.span().count > 1))) {
        draft.permission = Permission::Read;
        point.addWarning(
            TableField::Access,
            Text::tr("This point is written differently from how it is read, so it is imported as read-only."));
    }
    if (draft.permission == Permission::Write && entry.has("write_address"))
        throw notImported("write_address");
    if (!point.field.isText() && point.field.type != DataType::Bool)
        readTemplateNumber(entry, english, draft);
    if (!point.field.isText() && (control == "switch" || draft.permission == Permission::Write ||
                                  (control.isEmpty() && holdsBits(draft.span().table))))
        readTemplateSwitch(entry, draft);
    if (point.field.type == DataType::Bool)
        point = {.name = point.name, .field = point.field, .note = point.note, .warnings = point.warnings};
    if (entry.has("condition"))
        draft.remarks << entry.text("condition");
    return draft;
}

/// A template lists a register once for each setting of the device. The first is kept, as a guess if they disagree.
void keepFirstOfAlternatives(QList<RowDraft>& drafts, ImportNotes& notes) {
    QList<RowDraft> kept;
    std::map<std::tuple<Table, int, quint16>, qsizetype> places;
    for (const RowDraft& draft : std::as_const(drafts)) {
        const ImportedPoint& point = draft.point;
        const auto [place, isFirst] =
            places.try_emplace({draft.span().table, draft.span().address, point.field.mask}, kept.size());
        if (isFirst || draft.remarks.isEmpty() || kept[place->second].remarks.isEmpty()) {
            kept << draft;
            continue;
        }
        RowDraft& first = kept[place->second];
        const auto meaningOf = [](const ImportedPoint& one) {
            return std::tie(one.field, one.scale, one.offset, one.unit);
        };
        const auto namesOf = [](const ImportedPoint& one) {
            return one.choices.isEmpty() ? one.namedValues : one.choices;
        };
        if (meaningOf(first.point) != meaningOf(point) ||
            (namesOf(first.point) != namesOf(point) && !namesOf(point).isEmpty() && !namesOf(first.point).isEmpty()))
            first.point.addWarning(
                TableField::Type,
                Text::tr("The meaning depends on a device setting. “%1” is assumed.").arg(first.remarks.constFirst()));
        notes.leaveOut(point.line, Text::tr("This repeats an earlier register, for another device setting."));
    }
    drafts = kept;
}

} // namespace

void readWirenBoardTemplate(const QJsonObject& json, ImportedDevice& device) {
    JsonEntry own(json["device"]);
    if (const QString protocol = own.text("protocol", "modbus"); protocol != "modbus" && protocol != "modbus-tcp")
        throw Error(
            Text::tr("This template is for the protocol “%1”. Ferrule imports those for plain Modbus.").arg(protocol));
    const QJsonObject english = own.value("translations")["en"].toObject();
    QJsonArray parameters = own.value("parameters").toArray();
    JsonEntry named(own.value("parameters"));
    for (const QString& key : named.keys())
        parameters << named.value(key);
    const auto read = [&](JsonEntry& entry) {
        if (entry.text("reg_type") == "holding_multi")
            device.functions = {static_cast<int>(Function::WriteCoil), static_cast<int>(Function::WriteRegisters)};
        return templateRow(entry, english);
    };
    QList<RowDraft> drafts = readEntries(own.value("channels").toArray(), device.notes, read);
    for (RowDraft draft : readEntries(parameters, device.notes, read)) {
        draft.point.isSetting = true;
        drafts << draft;
    }
    keepFirstOfAlternatives(drafts, device.notes);
    for (RowDraft& draft : drafts) {
        if (!draft.remarks.isEmpty())
            draft.point.note = (draft.point.note + " [" + draft.remarks.constFirst() + ']').trimmed();
    }
    if (std::ranges::any_of(std::as_const(drafts), [](const RowDraft& draft) { return !draft.remarks.isEmpty(); }))
        device.notes.add(
            ImportNotes::Kind::Warning,
            Text::tr("Some points apply only with certain settings. Their help gives the condition in brackets."));
    addRows(drafts, device);
    if (const int registers = own.integer("max_read_registers", 0, addressCount, 0); registers > 0)
        limitReads(device, registers);
    device.about["description"] = own.text("name");
    if (!own.value("setup").toArray().isEmpty())
        device.notes.add(ImportNotes::Kind::Warning,
                         Text::tr("Wiren Board's driver writes the registers under “setup” when it connects, and "
                                  "values may depend on them. Ferrule does not write them."));
    device.notes.ignoreKeys(own.unusedKeys());
}

} // namespace ferrule
