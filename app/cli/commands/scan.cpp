#include "devices/operation/commission/scan.h"
#include "app/cli/command.h"
#include "core/link/serial_ports.h"
#include "devices/actions/edit_project.h"
#include "devices/actions/find_modules.h"

namespace ferrule {

namespace {

template <typename Item, typename Parse>
QList<Item> listFrom(const Invocation& call, const QString& option, const QString& usual, const QList<Item>& all,
                     Parse parse) {
    const QStringList parts = normalised(call.text(option, usual)).split(',');
    if (sameWord(parts.first(), "all"))
        return all;
    QList<Item> items;
    for (const QString& part : parts) {
        const Item item = call.parsed(option, [&](const QString&) { return parse(part); }).value_or(all.first());
        if (!items.contains(item))
            items << item;
    }
    return items;
}

QJsonObject foundToJson(const FoundModule& module) {
    QJsonObject json{{"port", module.endpoint.name},
                     {"address", module.address},
                     {"baud", module.line ? QJsonValue(module.line->baud) : QJsonValue()},
                     {"format", module.line ? QJsonValue(module.line->format.id()) : QJsonValue()},
                     {"model", module.candidates.size() == 1 && module.model()
                                   ? QJsonValue(module.candidates.first()->id)
                                   : QJsonValue()},
                     {"candidates", QJsonArray::fromStringList(idsOf(module.candidates))}};
    if (module.replyAddress)
        json["reply_address"] = *module.replyAddress;
    else if (module.trouble != FoundModule::Trouble::None)
        json[module.trouble == FoundModule::Trouble::Clash ? "conflict" : "bad_checksum"] = true;
    if (!module.firmware.isEmpty())
        json["firmware"] = module.firmware;
    if (module.answersEveryAddress)
        json["every_address"] = true;
    QJsonArray otherAddresses;
    for (const int address : module.otherAddresses)
        otherAddresses << address;
    if (!otherAddresses.isEmpty())
        json["also_at"] = otherAddresses;
    if (module.selfDescribed)
        json["self_described"] = module.selfDescribed->id;
    return json;
}

QStringList foundToRow(const FoundModule& module) {
    return {module.endpoint.name, Text::tr("Address %1").arg(module.address).shown(),
            module.line ? module.line->toString() : QString(), module.summary().shown(),
            module.firmware.isEmpty() ? QString() : Text::tr("firmware %1").arg(module.firmware).shown()};
}

ScanRange rangeFrom(const Invocation& call) {
    const auto addresses = call.parsed("addresses", parseAddresses);
    const QList<int> bauds = listFrom(call, "baud", "all", call.catalog().baudRates(), parseBaudRate);
    const QList<FrameFormat> formats = listFrom(call, "format", "8N1", FrameFormat::all(), FrameFormat::parse);
    ScanRange range =
        addresses ? ScanRange{*addresses, bauds, formats} : ScanRange::automatic(call.catalog(), bauds, formats);
    if (call.has("format"))
        range.otherPlaces.clear();
    return range;
}

Exit scanPorts(Invocation& call) {
    const ScanRange asked = rangeFrom(call);
    if (call.has("project"))
        call.openProject(call.text("project"), true);
    const bool isEveryPort = call.required("port") == "all";
    QStringList ports = isEveryPort ? QStringList() : call.texts("port");
    for (const SerialPortEntry& port : isEveryPort ? serialPorts() : QList<SerialPortEntry>())
        ports << port.name;

    QList<FoundModule> found;
    Exit status = Exit::Done;
    const auto announce = [&](const FoundModule& module) {
        found << module;
        if (call.wantsJson())
            printNotice(Text::plain(foundToRow(module).join("  ")));
        else
            printTable({foundToRow(module)});
    };
    // Returns whether the port could be scanned.
    const auto scanPort = [&](const QString& port, const ScanRange& range) {
        const int firstBaud = range.bauds.contains(LineSettings().baud) ? LineSettings().baud : range.bauds.first();
        BusSettings settings =
            withLinkOptions(call, {.endpoint = Endpoint::parse(port), .line = {firstBaud, range.formats.first()}});
        settings.usesFramer = true;
        try {
            printNotice(Text::tr("Scanning %1…").arg(port));
            OpenBus open(call, settings);
            FindModules find({{&open.bus()}}, range, call.catalog(), announce);
            call.perform(find);
            if (!find.failures().isEmpty())
                throw Error(find.failures().constFirst());
            std::ranges::copy(find.modules(), found.end() - find.modules().size());
            printNotice(listedOnceNotice(find.modules()));
            return true;
        } catch (const Error& error) {
            printNotice(error.text());
            status = std::max(status, exitFor(error));
            return false;
        }
    };
    QStringList scanned;
    for (const QString& port : std::as_const(ports)) {
        if (scanPort(port, asked))
            scanned << port;
    }
    if (asked.isAutomatic && found.isEmpty() && !scanned.isEmpty() && !call.job().isCancelled()) {
        printNotice(goingOnNotice());
        for (const QString& port : std::as_const(scanned))
            scanPort(port, asked.remainder());
    }
    std::stable_sort(found.begin(), found.end(), [](const FoundModule& a, const FoundModule& b) {
        return std::tie(a.endpoint.name, a.address) < std::tie(b.endpoint.name, b.address);
    });
    QJsonArray modules;
    for (const FoundModule& module : std::as_const(found))
        modules << foundToJson(module);
    if (call.wantsJson())
        printJson({{"modules", modules}});
    if (found.isEmpty() && status == Exit::Done)
        printNotice(Text::join(QList{Text::tr("No module was found.")} + emptyScanChecklist(), Text::plain("\n- ")));
    if (call.has("project"))
        call.saveProject(addCertainModules(found, withLinkOptions(call, {}), printNotice));
    return status;
}

} // namespace

Command scanCommand() {
    return {"scan",
            "--port PORT|all [--baud B,B…|all] [--format F,F…|all] [--addresses 1-31]",
            Text::tr("Find and identify modules. It only reads."),
            portOptions() + QStringList{"addresses", "project"},
            0,
            0,
            scanPorts,
            {{"port", Text::tr("The port, or all for every serial port.")},
             {"baud", Text::tr("The baud rates to try, or all.")},
             {"format", Text::tr("The frame formats to try, or all.")}}};
}

} // namespace ferrule
