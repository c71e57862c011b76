#include "devices/operation/explore/explore.h"
#include "app/cli/command.h"
#include "core/codec/value_search.h"
#include "core/modbus/wording.h"
#include "devices/model/import/import.h"
#include "devices/model/import/named_value.h"
#include <QDir>

namespace ferrule {

namespace {

constexpr int wordsPerLine = 10;

QList<QStringList> rowsOfRead(const Span& read, const std::optional<Words>& words) {
    const int perLine = holdsBits(read.table) ? 4 * wordsPerLine : wordsPerLine;
    QList<QStringList> rows;
    for (int offset = 0; offset < read.count; offset += perLine) {
        QStringList numbers;
        for (const quint16 word : words.value_or(Words()).mid(offset, perLine))
            numbers << QString::number(word);
        rows << QStringList{
            describe({read.table, read.address + offset, std::min(perLine, read.count - offset)}).shown(),
            words ? numbers.join(' ') : "—"};
    }
    return rows;
}

/// Prints each block's values as soon as it is found.
class BlockPrinter {
public:
    BlockPrinter(const Invocation& call, Target place) : m_isJson(call.wantsJson()), m_place(std::move(place)) {}

    void operator()(const DeviceMap& map) {
        for (const Span& read : map.reads) {
            if (std::ranges::any_of(std::as_const(m_printed), [&](const Span& old) { return old.contains(read); }))
                continue;
            m_printed = joined(m_printed << read, Joining::Touching);
            const Reply reply = m_place.read(read);
            for (const QStringList& row :
                 rowsOfRead(read, reply.ok() ? std::optional(reply.words(read)) : std::nullopt))
                m_isJson ? printNotice(Text::plain(row.join(": "))) : print(row.join(": "));
        }
    }

private:
    bool m_isJson;
    Target m_place;
    QList<Span> m_printed;
};

QJsonObject exploredToJson(const DeviceMap& map, const RegisterImage& image) {
    QJsonArray blocks;
    for (const Span& block : map.blocks()) {
        QJsonArray words;
        for (int address = block.address; address < block.end(); ++address) {
            const auto word = image.words({block.table, address, 1});
            words << (word ? QJsonValue(word->constFirst()) : QJsonValue());
        }
        blocks << QJsonObject{
            {"table", tableId(block.table)}, {"start", block.address}, {"count", block.count}, {"words", words}};
    }
    QJsonObject identity;
    for (const IdentityItem& item : map.identity)
        identity[item.key()] = item.text;
    QJsonArray functions;
    for (const int function : map.functions())
        functions << function;
    QJsonArray endless;
    for (const Table table : map.endlessTables)
        endless << tableId(table);
    return {{"blocks", blocks},
            {"identification", identity},
            {"functions", functions},
            {"answers_everywhere", endless},
            {"silent", map.ignoresWhatItLacks},
            {"largest_read", map.largestRead ? QJsonValue(*map.largestRead) : QJsonValue()},
            {"complete", map.isSwept},
            {"requests", map.requests}};
}

QJsonArray printMatches(const Invocation& call, const QList<ValueMatch>& matches) {
    QJsonArray list;
    QList<QStringList> rows;
    for (const ValueMatch& match : matches) {
        const QString type = dataTypeIds().at(static_cast<int>(match.field.type));
        const QString order = byteOrderIds().at(static_cast<int>(match.field.order));
        list << QJsonObject{{"table", tableId(match.field.span.table)},
                            {"address", match.field.span.address},
                            {"type", type},
                            {"order", order},
                            {"scale", match.factor},
                            {"value", match.value}};
        rows << QStringList{describe(match.field.span).shown(), type, order, "×" + formatNumber(match.factor),
                            "= " + formatNumber(match.value)};
    }
    if (matches.isEmpty())
        printNotice(Text::tr("No register matches this value."));
    else if (!call.wantsJson())
        printTable(rows);
    return list;
}

/// Before the minutes that exploring takes.
void checkDescriptorOptions(const Invocation& call) {
    if (!call.has("id") && !call.has("output"))
        return;
    const QString id = call.required("id");
    if (const QString output = call.required("output"); !QFileInfo(output).dir().exists())
        throw Error(Text::tr("The folder does not exist.")).about(output);
    if (const ModelPtr known = call.catalog().find(id); known && known->userDescriptor.isEmpty())
        throw Error(Text::tr("There is already a model “%1”. Give this one another id.").arg(id));
    modelOf(withValues(emptyDescriptor(id, 1, {}), {NamedValue()}));
}

Exit exploreDevice(Invocation& call) {
    const int address = addressFrom(call);
    const auto shown = call.parsed("shows", DisplayedValue::parse);
    checkDescriptorOptions(call);
    BusSettings settings = busSettingsFrom(call, call.required("port"), {});
    settings.usesFramer = true;
    printNotice(exploringWarning());
    OpenBus port(call, settings);
    const Target place{&port.bus(), nullptr, address};
    Prober device(place, call.job());
    const ExploreOptions options{call.has("all"), Journal::defaultFolder(), BlockPrinter(call, place), printNotice};
    if (options.sweepsAll)
        printNotice(
            Text::tr("Trying every address can take hours. If you stop it, run the same command again to continue."));
    const DeviceMap map = explore(device, place, options, call.job());

    RegisterImage image;
    Exit status = map.reads.isEmpty() ? Exit::Differs : Exit::Done;
    for (const Span& read : map.reads) {
        if (const auto words = device.read(read)) {
            image.store(read, *words);
        } else {
            printNotice(Text::tr("Could not read %1 again.").arg(describe(read)));
            status = Exit::Failed;
        }
    }
    printNotice(Text::lines(
        map.remarks() << map.summary()
                      << (map.isSwept ? Text() : Text::tr("Only likely addresses were tried. --all tries the rest."))));
    QJsonObject json = exploredToJson(map, image);
    json["address"] = address;
    if (shown)
        json["matches"] = printMatches(call, findValue(*shown, map.blocks(), image));
    if (call.wantsJson())
        printJson(json);
    if (call.has("output") && !map.reads.isEmpty()) {
        const QJsonObject descriptor = describeExplored(device, place, map, call.text("id"));
        const QString oldCopy = keepOldDescriptor(call.text("output"));
        saveDescriptor(descriptor, call.text("output"));
        if (!oldCopy.isEmpty())
            printNotice(Text::tr("The file that was replaced is kept as %1.").arg(QDir::toNativeSeparators(oldCopy)));
    }
    return status;
}

} // namespace

Command exploreCommand() {
    return {"explore",
            "--port PORT --address A [--all] [--shows VALUE] [--id ID --output FILE]",
            Text::tr("Find the registers of a device that has no manual. It only reads."),
            portOptions() + QStringList{"address", "all", "shows", "id", "output"},
            0,
            0,
            exploreDevice};
}

} // namespace ferrule
