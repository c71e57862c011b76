#include "devices/model/import/mbmap_reader.h"

#include "core/input/typed_input.h"
#include "core/modbus/request.h"
#include "devices/model/import/json_entry.h"
#include "devices/model/import/table_reader.h"

#include <cmath>

namespace ferrule {

namespace {

QList<ImportedChoice> mbmapTable(const QJsonValue& value) {
    JsonEntry table(value);
    QList<ImportedChoice> codes;
    // A double cannot tell longer codes from their neighbours.
    constexpr qsizetype mostDigits = 15;
    for (const QString& key : table.keys())
        codes << ImportedChoice{key.size() > mostDigits ? HUGE_VAL : parseNumber(key), table.text(key)};
    return codes;
}

Field mbmapField(JsonEntry& entry, JsonEntry& map) {
    using enum DataType;
    const auto table = static_cast<Table>(entry.word("area", {"coil", "discrete", "holding", "input"}));
    const DataType type = std::array{Bool, I16, U16, I32, U32, F32, I64, U64, F64, Text}.at(entry.word(
        "type", {"bool", "int16", "uint16", "int32", "uint32", "float32", "int64", "uint64", "float64", "string"}));
    const int base = map.integer("address_base", 0, 1, 0);
    const int address = entry.integer("address", base, addressCount - 1 + base) - base;
    const int count = type == Text ? entry.integer("length", 1, largestWrite(Table::Holding)) : registerCount(type);
    const auto isLittle = [&](const char* key) {
        return entry.word(key, {"big", "little"}, map.text(key, "big")) == 1;
    };
    const bool swapsWords = isLittle("word_order") && count > 1 && type != Text;
    const bool swapsBytes = isLittle("byte_order") && type != Bool;
    Field field{{table, address, count}, type, static_cast<ByteOrder>((swapsWords ? 1 : 0) + (swapsBytes ? 2 : 0))};
    if (holdsBits(table) && type != Bool)
        throw Error(ferrule::Text::tr("Coils and discrete inputs hold only the type “bool”."));
    if (entry.has("bits") && type != U16)
        throw Error(ferrule::Text::tr("Bits can be picked only from an integer or a switch of one register."));
    if (!holdsBits(table) && (type == Bool || entry.has("bits"))) {
        const int first = entry.integer("bit", 0, 15);
        field.mask = static_cast<quint16>(((1 << entry.integer("bits", 1, 16 - first, 1)) - 1) << first);
    }
    return field;
}

void readMbmapNumber(JsonEntry& entry, JsonEntry& map, RowDraft& draft) {

    ImportedPoint& point = draft.point;
    point.scale = entry.number("scale").value_or(1);
    point.offset = entry.number("offset").value_or(0);
    point.unit = entry.text("unit");
    if (draft.permission != Permission::Read) {
        point.min = entry.number("write_min");
        point.max = entry.number("write_max");
    }
    for (const ImportedChoice& code : mbmapTable(map.value("sentinels")[entry.text("type")])) {
        if (std::isinf(code.raw))
            point.addWarning(
                TableField::Type,
                Text::tr("The code for “%1” cannot be imported, and is shown as a number.").arg(code.label));
        else if (const double raw = asRawOf(point.field, code.raw); fitsField(point.field, raw))
            point.specials << ImportedChoice{raw, code.label};
    }
    const QJsonValue own = entry.value("enum");
    const QJsonValue table = own.isString() ? map.value("enums")[own.toString()] : own;
    if (!own.isUndefined() && !table.isObject())
        throw Error(Text::tr("“%1” is not understood.").arg("enum: " + own.toString()));
    nameCodes(draft, mbmapTable(table));
}

RowDraft mbmapRow(JsonEntry& entry, JsonEntry& map) {
    if (entry.has("scale_factor"))
        throw Error(Text::tr("The factor is in another register, which Ferrule does not support."));
    RowDraft draft;
    ImportedPoint& point = draft.point;
    point.name = entry.text("name");
    point.note = entry.text("description");
    point.field = mbmapField(entry, map);
    draft.permission = static_cast<Permission>(
        entry.word("access", isWritable(draft.span().table) ? QStringList{"R", "RW", "W"} : QStringList{"R"}, "R"));
    if (!point.field.isText() && point.field.type != DataType::Bool)
        readMbmapNumber(entry, map, draft);
    draft.commandValue = point.scale == 1 && point.offset == 0 ? commandValueIn(point.note) : std::nullopt;
    if (!entry.text("write_group").isEmpty() && draft.permission != Permission::Read) {
        const Text cause =
            Text::tr("It must be written together with other registers, which Ferrule does not support.");
        if (std::exchange(draft.permission, Permission::Read) == Permission::Write)
            throw Error(cause);
        point.addWarning(TableField::Access, cause);
    }
    if (entry.has("firmware_min") || entry.has("firmware_max"))
        point.addWarning(TableField::Type, Text::tr("Only firmware %1 to %2 has this register.")
                                               .arg(entry.text("firmware_min", "…"), entry.text("firmware_max", "…")));
    return draft;
}

} // namespace

void readMbmap(const QJsonObject& json, ImportedDevice& device) {
    JsonEntry map(json);
    if (map.text("mbmap") != "2")
        throw Error(
            Text::tr("This is version %1 of the mbmap format. Ferrule reads version 2, whose files end in .mbmap.json.")
                .arg(map.text("mbmap")));
    addRows(readEntries(map.value("registers").toArray(), device.notes,
                        [&](JsonEntry& entry) { return mbmapRow(entry, map); }),
            device);
    limitReads(device, map.integer("max_read_registers", 1, 125, 125));
    device.about["vendor"] = map.text("vendor");
    device.about["description"] = map.text("description", map.text("model"));
    if (const int address = map.integer("unit_id", 0, 255, 0); address > 0)
        device.address = address;
    if (map.has("baudrate") && map.integer("databits", 7, 8, 8) == 8) {
        const QString format = QString("8%1%2").arg(map.text("parity", "E"), map.text("stopbits", "1"));
        device.about["line"] = QJsonObject{{"baud", map.integer("baudrate", 300, 4'000'000)}, {"format", format}};
    }
    if (map.has("notes"))
        device.notes.add(ImportNotes::Kind::Ignored,
                         Text::tr("The file has notes. Read them to see how far it was checked."));
    QStringList unused = map.unusedKeys();
    unused.removeIf([](const QString& key) {
        return QStringList{"$schema", "notes", "enums", "sentinels"}.contains(key);
    });
    device.notes.ignoreKeys(unused);
}

} // namespace ferrule
