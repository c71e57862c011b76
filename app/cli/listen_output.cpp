#include "app/cli/listen_output.h"

#include "app/cli/console.h"
#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "devices/model/value_text.h"
#include "devices/monitoring/listen/bus_report.h"
#include "devices/monitoring/listen/exchange_words.h"
#include "devices/monitoring/listen/unknown_devices.h"
#include "devices/simulator/demo.h"

#include <QDir>
#include <QJsonArray>
#include <QTimeZone>

namespace ferrule {

namespace {

/// A file may be of Modbus TCP, where every unit id is an ordinary one.
ModuleSetup moduleFromOption(const Catalog& catalog, const QString& typed, bool isForFile) {
    const QString text = normalised(typed);
    try {
        if (!text.contains('@'))
            throw Error(Text::tr("“%1” does not have the form %2.").arg(typed, QString("MODEL@ADDRESS")));
        const ModelPtr model = catalog.model(text.section('@', 0, 0).trimmed());
        return {model, parseInteger(text.section('@', 1), isForFile ? 0 : 1,
                                    isForFile ? highestUnitId : model->line.highestAddress)};
    } catch (const Error& error) {
        throw error.about("--module");
    }
}

/// The technician's adapter is often on another port than the one that the project was made with.
BusSetup busToHear(const Project& project, const QString& port) {
    if (const BusSetup* own = port.isEmpty() ? nullptr : project.busOn(port))
        return *own;
    QList<BusSetup> buses = project.buses;
    buses.removeIf([](const BusSetup& bus) { return bus.modules.isEmpty(); });
    if (buses.size() <= 1)
        return buses.value(0);
    QStringList ports;
    for (const BusSetup& bus : std::as_const(buses))
        ports << bus.settings.port();
    throw Error(
        Text::tr("The project has several buses: %1. Give one of them as --port, or name the modules with --module.")
            .arg(ports.join(", ")));
}

QJsonObject valuesToJson(const Values& values) {
    QJsonObject json;
    for (const auto& [key, value] : values.asKeyValueRange())
        json[key] = toJson(value);
    return json;
}

/// What follows the function code, for a function that Ferrule does not decode.
QString dataOf(const QByteArray& pdu) {
    return formatHex(pdu.mid(1));
}

/// A function outside the standard may or may not write.
bool isWrite(const Request& request) {
    constexpr std::array<int, 7> writes{5, 6, 15, 16, 21, 22, 23};
    return std::ranges::count(writes, byteAt(request.pdu, 0)) > 0;
}

/// Before listening begins, since hours of it would otherwise be lost.
void requirePlaceForReport(const Invocation& call) {
    const QString path = call.text("report");
    const QFileInfo file(path);
    try {
        for (const QString& other :
             {call.argument(0), call.text("record"), call.text("capture"), call.text("project")}) {
            if (!other.isEmpty() && QFileInfo(other).absoluteFilePath() == file.absoluteFilePath())
                throw Error(Text::tr("The output would replace the input. Give it another name."));
            requireOtherFile(other, path);
        }
        if (path.isEmpty() || (file.exists() && !file.isFile()))
            throw Error(Text::tr("No file can be saved there."));
        if (file.size() > 0 && file.suffix().compare("pdf", Qt::CaseInsensitive) != 0)
            throw Error(Text::tr("This file exists and is not a PDF. Choose another name."));
    } catch (const Error& error) {
        throw error.about(QDir::toNativeSeparators(path));
    }
    if (QSaveFile trial(path); !trial.open(QIODevice::WriteOnly))
        throw saveFailure(trial);
}

} // namespace

ListenOutput::ListenOutput(Invocation& call, const QString& port, std::function<qint64(TimePoint)> toUtc)
    : m_call(call), m_toUtc(std::move(toUtc)) {
    if (call.has("report")) {
        requirePlaceForReport(call);
        m_letterhead = TechnicianProfile::load(call.gate().journal().folder()).letterhead;
    }
    QList<ModuleSetup> modules;
    if (call.has("project")) {
        const BusSetup bus = busToHear(call.openProject(call.text("project")).project(), port);
        m_projectSettings = bus.settings;
        modules = bus.modules;
    } else if (port == demoPortName) {
        modules = demoBus(call.catalog()).modules;
    }
    QList<int> named;
    for (const QString& typed : call.texts("module")) {
        const ModuleSetup module = moduleFromOption(call.catalog(), typed, !call.arguments().isEmpty());
        if (named.contains(module.address))
            throw Error(Text::tr("“%1” is given twice.").arg(module.address)).about("--module");
        named << module.address;
        modules.removeIf([&](const ModuleSetup& listed) {
            return listed.address == module.address && listed.model->id != module.model->id;
        });
        if (std::ranges::count(std::as_const(modules), module.address, &ModuleSetup::address) == 0)
            modules << module;
    }
    for (int index = 0; index < modules.size(); ++index)
        m_overheardBus.put(index, modules.at(index));
    if (call.has("record"))
        m_recording.emplace(m_overheardBus, call.text("record"), port,
                            call.has("project") ? RowMaker::Numbers::AsShown : RowMaker::Numbers::OfModule, m_toUtc);
}

void ListenOutput::commit() {
    try {
        if (m_recording)
            m_recording->commit();
    } catch (const Error& error) {
        m_recording.reset();
        reportLostOutput(Text::tr("Recording has stopped. Monitoring continues. %1").arg(error.text()));
    }
}

QString ListenOutput::timeOf(const Exchange& exchange) const {
    if (!m_overheardBus.source().hasTimes)
        return {};
    const qint64 time = m_toUtc(exchange.endedAt);
    if (time / 1000 != m_offset.first)
        m_offset = {time / 1000, QDateTime::fromMSecsSinceEpoch(time).offsetFromUtc()};
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    return QDateTime::fromMSecsSinceEpoch(time, QTimeZone::fromSecondsAheadOfUtc(m_offset.second))
        .toString(Qt::ISODateWithMs);
#else
    return QDateTime::fromMSecsSinceEpoch(time, Qt::OffsetFromUTC, m_offset.second).toString(Qt::ISODateWithMs);
#endif
}

QJsonObject ListenOutput::jsonOf(const Exchange& exchange, const CarriedValues& carried) const {
    const HeardModule* module =
        exchange.kind == Exchange::Kind::Broadcast ? nullptr : m_overheardBus.moduleAt(exchange.request.unitId);
    const auto access = exchange.access();
    const Text error = failureOf(m_overheardBus, exchange);
    QJsonArray words;
    for (const quint16 word : access&& exchange.isGood() ? exchange.words(*access) : Words())
        words << word;
    return {{"time", m_overheardBus.source().hasTimes ? QJsonValue(timeOf(exchange)) : QJsonValue()},
            {"address", exchange.request.unitId},
            {"function", byteAt(exchange.request.pdu, 0)},
            {"start", access ? QJsonValue(access->span.address) : QJsonValue()},
            {"count", access ? QJsonValue(access->span.count) : QJsonValue()},
            {"write", isWrite(exchange.request)},
            {"model", module != nullptr ? QJsonValue(module->setup().model->id) : QJsonValue()},
            {"values", valuesToJson(carried.values)},
            {"raw", valuesToJson(carried.raw)},
            {"from_backup", QJsonArray::fromStringList(carried.fromBackup)},
            {"words", words},
            {"request_data", access ? QJsonValue() : QJsonValue(dataOf(exchange.request.pdu))},
            {"reply_data", access || !exchange.isGood() ? QJsonValue() : QJsonValue(dataOf(exchange.reply.pdu))},
            {"error", error.isEmpty() ? QJsonValue() : QJsonValue(error.shown())}};
}

QString ListenOutput::lineOf(const Exchange& exchange, const CarriedValues& carried) const {
    const Text what = describe(exchange.request);
    QList<Text> parts{Text::plain(timeOf(exchange).section('T', 1).left(12)),
                      exchange.kind == Exchange::Kind::Broadcast
                          ? Text::tr("broadcast: %1").arg(what)
                          : Text::tr("address %1: %2").arg(exchange.request.unitId, what)};
    parts += valuesInWords(m_overheardBus, exchange, carried, PointNames::Keys);
    if (!exchange.access())
        parts << Text::plain(dataOf(exchange.request.pdu))
              << Text::plain(exchange.isGood() ? "→ " + dataOf(exchange.reply.pdu) : QString());
    return Text::join(parts << failureOf(m_overheardBus, exchange), Text::plain("  ")).shown();
}

void ListenOutput::printExchange(const Exchange& exchange, const CarriedValues& carried) const {
    if (exchange.kind != Exchange::Kind::Asked && exchange.kind != Exchange::Kind::Broadcast)
        return;
    m_call.wantsJson() ? printJson(jsonOf(exchange, carried)) : print(lineOf(exchange, carried));
}

void ListenOutput::printFigures() const {
    printNotice(figuresOf(m_overheardBus));
    printNotice(limitsOf(m_overheardBus.source()));
    const QList<int> unknownAddresses = m_overheardBus.unknownAddresses();
    for (const auto& [address, heard] : m_overheardBus.statistics().byAddress()) {
        const QStringList likely =
            unknownAddresses.contains(address) ? idsOf(suggestModels(m_call.catalog(), heard)) : QStringList();
        const Text counts = Text::tr("Address %1: asked %2, unanswered %3, garbled %4, refused %5")
                                .arg(address, heard.asked, heard.silent, heard.garbled, heard.refused);
        printNotice(Text::sentences(
            {m_overheardBus.source().hasTimes && heard.answered > 0
                 ? Text::tr("%1; mean / worst delay %2 ms.").arg(counts, delaysOf(m_overheardBus, heard))
                 : Text("%1.", "%1。").arg(counts),
             likely.isEmpty() ? Text() : Text::tr("Perhaps %1.").arg(likely.join(", "))}));
    }
}

void ListenOutput::conclude(const Text& title, const Text& remarks) const {
    printNotice(remarks);
    if (m_overheardBus.statistics().exchanges() > 0)
        printFigures();
    for (const BusFinding& finding : findingsOf(m_overheardBus))
        printNotice(Text::sentences({finding.what, finding.evidence, finding.advice}));
    if (!m_call.has("report"))
        return;
    BusReport(m_overheardBus, {title, m_toUtc, remarks, m_call.text("port") == demoPortName})
        .save(m_call.text("report"), reportLanguageFrom(m_call), m_letterhead);
    printNotice(Text::tr("Saved to %1.").arg(m_call.text("report")));
}

} // namespace ferrule
