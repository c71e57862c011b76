#include "devices/model/import/modpoll_reader.h"

#include "core/input/typed_input.h"
#include "devices/model/import/cell_meanings.h"
#include "devices/model/import/table_words.h"
#include "devices/model/import/type_words.h"

namespace ferrule {

namespace {

struct PollRow {
    Span span;
    ByteOrder order = ByteOrder::ABCD;
};

bool isKind(const TextRow& row, const QString& kind) {
    return sameWord(row.cells.first(), kind);
}

PollRow readPoll(const QStringList& cells) {
    const auto table = tableOfWord(cells.value(1));
    const auto order = orderOfWord(cells.value(4));
    if (!table)
        throw Error(Text::tr("“%1” is not one of: %2.")
                        .arg(cells.value(1), QString("coil, discrete_input, holding_register, input_register")));
    if (!order)
        throw Error(Text::tr("“%1” is not one of: %2.").arg(cells.value(4), QString("BE_BE, BE_LE, LE_BE, LE_LE")));
    return {{*table, parseInteger(cells.value(2), 0, addressCount - 1),
             parseInteger(cells.value(3), 1, largestRead(*table))},
            *order};
}

/// modpoll's booleans come in lists of 8 or 16. A register's high byte comes first; a coil's address counts bytes.
QList<Field> listOfSwitches(const PollRow& poll, int address, int count) {
    QList<Field> fields;
    for (int index = 0; index < count; ++index) {
        const Span coil{poll.span.table, poll.span.address + 8 * (address - poll.span.address) + index, 1};
        if (!holdsBits(poll.span.table))
            fields << Field{
                {poll.span.table, address, 1}, DataType::Bool, ByteOrder::ABCD, static_cast<quint16>(1 << (index ^ 8))};
        else if (poll.span.contains(coil) || index == 0)
            fields << Field{coil, DataType::Bool};
    }
    return fields;
}

QList<Field> fieldsOfRef(const PollRow& poll, const QString& place, const QString& typeWord) {
    const QString word = normalised(typeWord).toLower();
    const int address = parseInteger(place.section(':', 0, 0), 0, addressCount - 1);
    if (word == "bool" && place.contains(':') && !holdsBits(poll.span.table)) {
        const bool swapsBytes = poll.order == ByteOrder::BADC || poll.order == ByteOrder::DCBA;
        const int bit = parseInteger(place.section(':', 1), 0, 15) ^ (swapsBytes ? 8 : 0);
        return {{{poll.span.table, address, 1}, DataType::Bool, ByteOrder::ABCD, static_cast<quint16>(1 << bit)}};
    }
    if (place.contains(':'))
        throw Error(Text::tr("“%1” is not an address.").arg(place));
    if (word == "bool" || word == "bool8" || word == "bool16")
        return listOfSwitches(poll, address, word == "bool16" ? 16 : 8);
    const auto named = typeOfWord(word);
    const auto type = named ? std::optional(named->type) : std::nullopt;
    if (!type || holdsBits(poll.span.table))
        throw Error(Text::tr("Ferrule has no type “%1” for this table.").arg(typeWord));
    if (type == DataType::Text)
        return {{{poll.span.table, address, (parseInteger(word.mid(6), 1, 2 * largestWrite(poll.span.table)) + 1) / 2},
                 *type,
                 ByteOrder::ABCD,
                 0,
                 Encoding::Utf8}};
    return {{{poll.span.table, address, registerCount(*type)}, *type, poll.order}};
}

void readRef(const TextRow& row, const std::optional<PollRow>& poll, ImportedDevice& device) {
    const QStringList& cells = row.cells;
    if (!poll)
        throw Error(Text::tr("There is no valid “poll” row above this one."));
    const QList<Field> fields = fieldsOfRef(*poll, normalised(cells.value(2)), cells.value(3));
    if (!poll->span.contains(fields.first().span) || fields.last().span.end() > addressCount)
        throw Error(Text::tr("The address is outside the range of its “poll” row."));
    const bool isNumber = !fields.first().isText() && fields.first().type != DataType::Bool;
    const auto factor = isNumber && !cells.value(6).isEmpty() ? factorOfCell(cells.value(6)) : CellFactor();
    if (!factor)
        throw Error(Text::tr("“%1” is not a factor.").arg(cells.value(6)));
    const double scale = factor->scale();
    for (qsizetype index = 0; index < fields.size(); ++index) {
        device.points << ImportedPoint{
            row.line,
            fields.size() > 1 ? QString("%1 %2").arg(cells.value(1)).arg(index + 1) : cells.value(1),
            fields[index],
            isWritable(poll->span.table) &&
                permissionOfWord(cells.value(4)).value_or(Permission::Read) != Permission::Read,
            cells.value(5),
            scale};
        device.points.last().isWriteOnly = permissionOfWord(cells.value(4)) == Permission::Write;
    }
}

} // namespace

bool isModpollFile(const QList<TextRow>& rows) {
    const auto has = [&](const QString& kind) {
        return std::any_of(rows.begin(), rows.end(), [&](const TextRow& row) { return isKind(row, kind); });
    };
    return has("poll") && has("ref");
}

void readModpollFile(const QList<TextRow>& rows, const ImportOptions& options, ImportedDevice& device) {
    QStringList names;
    for (const TextRow& row : rows) {
        if (isKind(row, "device"))
            names << row.cells.value(1);
    }
    const QString wanted = chosenDevice(names, options, device.notes);
    std::optional<PollRow> poll;
    bool isWanted = names.isEmpty();
    for (const TextRow& row : rows) {
        try {
            if (isKind(row, "device") || isKind(row, "poll"))
                poll.reset();
            if (isKind(row, "device"))
                isWanted = row.cells.value(1) == wanted;
            if (isWanted && isKind(row, "device"))
                device.address = parseInteger(row.cells.value(2), 1, 255);
            else if (isWanted && isKind(row, "poll"))
                poll = readPoll(row.cells);
            else if (isWanted && isKind(row, "ref"))
                readRef(row, poll, device);
            else if (isWanted)
                device.notes.add(ImportNotes::Kind::Ignored, Text::tr("A title or a remark; ignored."), row.line);
        } catch (const Error& error) {
            device.notes.leaveOut(row.line, error.text());
        }
    }
}

} // namespace ferrule
