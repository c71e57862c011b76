#include "devices/simulator/module_report.h"

#include "core/files/json_kind.h"
#include "core/files/json_schema.h"
#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "core/modbus/frames.h"
#include "core/modbus/wording.h"
#include "core/text/iso_time.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/value_text.h"
#include "devices/module/presence.h"
#include "devices/module/snapshot.h"

#include <QCoreApplication>
#include <QJsonArray>
#include <QJsonDocument>
#include <set>

namespace ferrule {

namespace {

/// The model's own reads first, then the probes of every model.
QList<Span> spansToReport(const Target& target, const Catalog& catalog) {
    const Model& model = *target.model;
    QList<Span> spans = planFor(model, model.polledKeys(), target.line());
    const auto isHarmless = [](const Point& point) { return point.polled || !point.clearsOnRead; };
    spans += planFor(model, model.keys(isHarmless), target.line());
    for (const Point& point : model.points) {
        for (const Field& place : point.places())
            spans << place.span;
    }
    for (const Reserved& reserved : model.reserved) {
        for (int start = reserved.span.address; start < reserved.span.end(); start += model.readRules.largestRead)
            spans << Span{reserved.span.table, start,
                          std::min(model.readRules.largestRead, reserved.span.end() - start)};
    }
    for (const ModelPtr& other : QList{target.model} + catalog.models()) {
        for (const Probe& probe : other->probes)
            spans << probe.span;
    }
    spans += presenceProbes(catalog);
    std::set<Span> seen;
    spans.removeIf([&](const Span& span) {
        return !seen.insert(span).second || std::ranges::any_of(model.points, [&](const Point& point) {
            return !isHarmless(point) && point.span().overlaps(span);
        });
    });
    return spans;
}

Reply replyOf(const ModuleReport::Read& read) {
    return {.fault = read.reply.isEmpty() ? Fault::Timeout : checkReply(readRequest(1, read.span), read.reply),
            .pdu = read.reply};
}

Snapshot valuesIn(const ModuleReport& report) {
    RawReading reading;
    for (const ModuleReport::Read& read : report.reads)
        reading.add(*report.model, read.span, replyOf(read));
    return interpret(*report.model, report.model->keys(), reading, report.layout);
}

ModuleReport::Read readFromJson(const JsonNode& node) {
    const auto bytesOf = [](const JsonNode& hex) {
        return hex.placing([&] { return hex.string().trimmed().isEmpty() ? QByteArray() : parseHex(hex.string()); });
    };
    const Request request{1, bytesOf(node["request"])};
    const auto access = accessOf(request);
    if (!access || !request.onlyReads() || access->span.end() > addressCount)
        node["request"].fail(Text::tr("This is not a read."));
    const QByteArray reply = bytesOf(node["reply"]);
    if (reply.size() > largestPdu)
        node["reply"].fail(Text::tr("The reply is too long for this request."));
    return {access->span, reply, bytesOf(node["heard"]), Micros(std::llround(node["ms"].value().toDouble() * 1000)),
            node["error"].string()};
}

} // namespace

ModuleReport ModuleReport::of(const Target& target, const Catalog& catalog, const Job& job) {
    constexpr int mostSilencesAtStart = 3;
    ModuleReport report{target.model, target.address, target.line(), target.layout, {}};
    const QList<Span> spans = spansToReport(target, catalog);
    Target asker = target;
    asker.options.isProbe = true;
    asker.options.retries = 1;
    asker.options.priority = Priority::Background;
    std::optional<Span> answered;
    for (const Span& span : spans) {
        job.throwIfCancelled();
        job.report(
            {static_cast<int>(report.reads.size()), static_cast<int>(spans.size()), describe(readRequest(1, span))});
        const Reply reply = asker.read(span);
        answered = reply.answered() && !answered ? span : answered;
        if (!reply.sent || reply.fault == Fault::LinkDown || reply.fault == Fault::OtherMaster ||
            (!answered && report.reads.size() == mostSilencesAtStart))
            throw Error(reply.cause(), Error::Kind::Bus);
        const bool isWrongFrame = hasValidChecksum(reply.heardBytes) && reply.heardBytes != reply.sentBytes &&
                                  byteAt(reply.heardBytes, 0) == target.address;
        const Micros wire =
            report.line.wireTime(reply.sentBytes.size() + reply.heardBytes.size()) + report.line.silence();
        report.reads << Read{span,
                             reply.pdu.isEmpty() && isWrongFrame ? rtuPdu(reply.heardBytes).toByteArray() : reply.pdu,
                             reply.answered() ? QByteArray() : reply.heardBytes,
                             reply.answered() ? std::max(0us, reply.roundTrip - wire) : 0us,
                             reply.cause(target.model->exceptionNames).in(Language::English)};
    }
    // A module that has died meanwhile would seem to ignore the remaining reads.
    if (const Reply last = asker.read(answered.value_or(spans.first())); !last.answered())
        throw Error(last.cause(), Error::Kind::Bus);
    report.layout = valuesIn(report).layout;
    return report;
}

void ModuleReport::save(const QString& path) const {
    QJsonArray list;
    for (const Read& read : reads) {
        const Request request = readRequest(address, read.span);
        QJsonObject entry{{"meaning", describe(request).in(Language::English)},
                          {"request", formatHex(request.pdu)},
                          {"reply", formatHex(read.reply)},
                          {"ms", std::round(toSeconds(read.delay) * 1e4) / 10}};
        if (!read.heard.isEmpty())
            entry["heard"] = formatHex(read.heard);
        if (!read.error.isEmpty())
            entry["error"] = read.error;
        list << entry;
    }
    const Snapshot snapshot = valuesIn(*this);
    QJsonObject values;
    QJsonObject errors;
    for (const auto& [key, value] : snapshot.values.asKeyValueRange())
        values[key] = toJson(value);
    for (const auto& [key, error] : snapshot.errors.asKeyValueRange())
        errors[key] = error.in(Language::English);
    QJsonObject json{{"format", moduleReportFormat},
                     {"time", isoTime(QDateTime::currentDateTime())},
                     {"version", QCoreApplication::applicationVersion()},
                     {"model", model->id},
                     {"address", address},
                     {"baud", line.baud},
                     {"frame_format", line.format.id()},
                     {"reads", list},
                     {"values", values},
                     {"errors", errors}};
    if (!model->userDescriptor.isEmpty())
        json["descriptor"] = model->userDescriptor;
    if (layout && !model->layouts.isEmpty())
        json["layout"] = model->layouts.at(*layout).id;
    saveTextFile(path, QJsonDocument(json).toJson());
}

ModuleReport ModuleReport::load(const QString& path, const Catalog& catalog) {
    static const JsonSchema schema(":/schemas/module-report.schema.json");
    const JsonNode document = JsonNode::load(path);
    refuseOtherKind(document, JsonKind::ModuleReport);
    checkFormatVersion(document, moduleReportFormat);
    schema.check(document);
    Catalog known = catalog;
    for (const ModelPtr& own :
         document["descriptor"].exists() ? readDescriptor(document["descriptor"]) : QList<ModelPtr>())
        known.put(own);
    const JsonNode format = document["frame_format"];
    const JsonNode layout = document["layout"];
    ModuleReport report{
        document["model"].placing([&] { return known.model(document["model"].string()); }),
        document["address"].value().toInt(),
        {document["baud"].value().toInt(), format.placing([&] { return FrameFormat::parse(format.string()); })},
        {},
        {}};
    if (layout.exists())
        report.layout = layout.placing([&] { return report.model->layoutIndex(layout.string()); });
    for (const JsonNode& node : document["reads"].items())
        report.reads << readFromJson(node);
    return report;
}

void ModuleReport::replayOn(SimulatedLine& simulation) const {
    std::map<Span, QByteArray> replies;
    QList<Micros> delays;
    for (const Read& read : reads) {
        replies[read.span] = read.reply;
        if (!read.reply.isEmpty())
            delays << read.delay;
    }
    std::ranges::sort(delays);
    SimulatedModule module(model, address, line, layout.value_or(0));
    module.delay = std::chrono::round<Millis>(delays.value(delays.size() / 2));
    module.replay(replies);
    simulation.add(module);
}

} // namespace ferrule
