#include "devices/project/calibration_record.h"

#include "core/files/json_schema.h"
#include "core/text/iso_time.h"
#include "devices/model/value_text.h"

#include <QJsonArray>

namespace ferrule {

namespace {

QStringList recordStateIds() {
    return {"running", "finished", "abandoned"};
}

double numberOf(const JsonNode& node) {
    return node.value().toDouble();
}

QJsonObject coefficientsToJson(const Values& values) {
    QJsonObject json;
    for (const auto& [key, value] : values.asKeyValueRange())
        json[key] = toJson(value);
    return json;
}

Values coefficientsFrom(const JsonNode& node) {
    Values values;
    for (const QString& key : node.keys())
        values.insert(key, numberOf(node[key]));
    return values;
}

QJsonArray measurementsToJson(const QList<Measurement>& points) {
    QJsonArray json;
    for (const Measurement& point : points) {
        json << QJsonObject{{"signal", point.signal},       {"expected", point.expected}, {"mean", point.mean},
                            {"deviation", point.deviation}, {"samples", point.samples},   {"settled", point.isSettled},
                            {"clipped", point.isClipped}};
    }
    return json;
}

QList<Measurement> measurementsFrom(const JsonNode& list) {
    QList<Measurement> points;
    for (const JsonNode& node : list.items()) {
        points << Measurement{numberOf(node["signal"]),         numberOf(node["expected"]),
                              numberOf(node["mean"]),           numberOf(node["deviation"]),
                              node["samples"].value().toInt(1), node["settled"].value().toBool(true),
                              node["clipped"].value().toBool()};
    }
    return points;
}

QJsonObject channelRecordToJson(const ChannelRecord& channel) {
    QJsonObject json{{"key", channel.key},
                     {"name", channel.name},
                     {"output", channel.isOutput},
                     {"signal", QJsonArray{channel.range.low, channel.range.high}},
                     {"signal_unit", channel.range.unit},
                     {"scaling", QJsonArray{channel.scaling(0), channel.scaling(1)}},
                     {"unit", channel.unit},
                     {"correction", QJsonArray{channel.correction.gain, channel.correction.offset}},
                     {"old_coefficients", coefficientsToJson(channel.oldCoefficients)},
                     {"new_coefficients", coefficientsToJson(channel.newCoefficients)},
                     {"as_found", measurementsToJson(channel.asFound)},
                     {"as_left", measurementsToJson(channel.asLeft)}};
    if (channel.isScalingAssumed)
        json["scaling_assumed"] = true;
    return json;
}

ChannelRecord channelRecordFrom(const JsonNode& node) {
    const QJsonValue signal = node["signal"].value();
    const QJsonValue scaling = node["scaling"].value();
    const QJsonValue correction = node["correction"].value();
    if (signal[0] == signal[1] || scaling[0] == scaling[1] || correction[0] == 0)
        node.fail(Text::tr("The two ends of the scaling are the same."));
    return {node["key"].string(),
            node["name"].string(),
            node["output"].value().toBool(),
            {signal[0].toDouble(), signal[1].toDouble(), node["signal_unit"].string()},
            Linear::spanning(scaling[0].toDouble(), scaling[1].toDouble()),
            node["unit"].string(),
            {correction[0].toDouble(1), correction[1].toDouble()},
            coefficientsFrom(node["old_coefficients"]),
            coefficientsFrom(node["new_coefficients"]),
            measurementsFrom(node["as_found"]),
            measurementsFrom(node["as_left"]),
            node["scaling_assumed"].value().toBool()};
}

} // namespace

std::optional<double> ChannelRecord::worstError(Phase phase) const {
    std::optional<double> worst;
    for (const Measurement& point : measurements(phase)) {
        if (!worst || std::abs(errorOf(point)) > std::abs(*worst))
            worst = errorOf(point);
    }
    return worst;
}

bool CalibrationRecord::isLoopCheck() const {
    constexpr double ratio = 4 - 1e-9;
    return referenceAccuracy > 0 ? referenceAccuracy * ratio > tolerance : isLoop;
}

Text CalibrationRecord::kindName() const {
    if (isLoopCheck())
        return Text::tr("Loop check");
    return isAdjusted ? Text::tr("Calibration") : Text::tr("Verification");
}

bool CalibrationRecord::passes(const ChannelRecord& channel, const Measurement& point) const {
    return point.isSettled && std::abs(channel.errorOf(point)) <= tolerance + 1e-9;
}

std::optional<bool> CalibrationRecord::verdict(const ChannelRecord& channel) const {
    const QList<Measurement>& points = isAdjusted ? channel.asLeft : channel.asFound;
    if (points.isEmpty() || points.size() < percents.size() || state == State::Abandoned)
        return std::nullopt;
    return std::all_of(points.begin(), points.end(), [&](const Measurement& point) { return passes(channel, point); });
}

std::optional<bool> CalibrationRecord::verdict() const {
    std::optional<bool> all;
    for (const ChannelRecord& channel : channels) {
        const auto own = verdict(channel);
        if (!own)
            return std::nullopt;
        all = all.value_or(true) && *own;
    }
    return all;
}

qsizetype CalibrationRecord::nextPoint(Phase phase) const {
    qsizetype next = channels.isEmpty() ? 0 : percents.size();
    for (const ChannelRecord& channel : channels)
        next = std::min(next, channel.measurements(phase).size());
    return next;
}

bool CalibrationRecord::isHeldIn(const Values& parameters) const {
    return std::ranges::any_of(channels, [&](const ChannelRecord& run) {
        const Values& written = run.newCoefficients;
        return !written.isEmpty() && written != run.oldCoefficients &&
               std::all_of(written.keyBegin(), written.keyEnd(),
                           [&](const QString& key) { return valueIn(parameters, key) == written[key]; });
    });
}

Values CalibrationRecord::oldCoefficients() const {
    Values values;
    for (const ChannelRecord& channel : channels)
        values.insert(channel.oldCoefficients);
    return values;
}

Values CalibrationRecord::newCoefficients() const {
    Values values;
    for (const ChannelRecord& channel : channels)
        values.insert(channel.newCoefficients);
    return values;
}

QJsonObject CalibrationRecord::toJson() const {
    QJsonArray points;
    std::copy(percents.begin(), percents.end(), std::back_inserter(points));
    QJsonArray channelList;
    for (const ChannelRecord& channel : channels)
        channelList << channelRecordToJson(channel);
    return {{"format", calibrationFormat},
            {"time", isoTime(time, Qt::ISODateWithMs)},
            {"state", recordStateIds().at(static_cast<int>(state))},
            {"model", model},
            {"port", port},
            {"baud", line.baud},
            {"frame_format", line.format.id()},
            {"address", address},
            {"module_name", moduleName},
            {"serial_number", serialNumber},
            {"unit_id", unit},
            {"technician", technician},
            {"reference", reference},
            {"reference_accuracy", referenceAccuracy},
            {"loop", isLoop},
            {"simulated", isSimulated},
            {"adjusted", isAdjusted},
            {"tolerance", tolerance},
            {"percents", points},
            {"channels", channelList}};
}

CalibrationRecord CalibrationRecord::fromJson(const JsonNode& document) {
    static const JsonSchema schema(":/schemas/calibration.schema.json");
    checkFormatVersion(document, calibrationFormat);
    schema.check(document);
    CalibrationRecord record{QDateTime::fromString(document["time"].string(), Qt::ISODateWithMs),
                             static_cast<State>(recordStateIds().indexOf(document["state"].string())),
                             document["model"].string(),
                             document["port"].string(),
                             document["address"].value().toInt(),
                             document["module_name"].string(),
                             document["serial_number"].string(),
                             document["technician"].string(),
                             document["reference"].string(),
                             numberOf(document["reference_accuracy"]),
                             document["loop"].value().toBool(),
                             document["simulated"].value().toBool(),
                             document["adjusted"].value().toBool(),
                             numberOf(document["tolerance"]),
                             {},
                             {}};
    record.unit = document["unit_id"].string();
    record.line.baud = document["baud"].value().toInt(record.line.baud);
    if (const JsonNode format = document["frame_format"]; format.exists())
        record.line.format = format.placing([&] { return FrameFormat::parse(format.string()); });
    for (const JsonNode& percent : document["percents"].items())
        record.percents << numberOf(percent);
    for (const JsonNode& node : document["channels"].items()) {
        record.channels << channelRecordFrom(node);
        if (std::max(record.channels.last().asFound.size(), record.channels.last().asLeft.size()) >
            record.percents.size())
            node.fail(Text::tr("The list is longer than the limit of %1 entries.").arg(record.percents.size()));
    }
    return record;
}

std::optional<double> driftBetween(const CalibrationRecord& earlierRun, const ChannelRecord& earlier,
                                   const CalibrationRecord& laterRun, const ChannelRecord& later) {
    const QList<Measurement>& left = earlierRun.isAdjusted ? earlier.asLeft : earlier.asFound;
    std::optional<double> largest;
    for (qsizetype point = 0; point < later.asFound.size(); ++point) {
        const qsizetype same = earlierRun.percents.indexOf(laterRun.percents[point]);
        if (same < 0 || same >= left.size())
            continue;
        const double change = later.errorOf(later.asFound[point]) - earlier.errorOf(left[same]);
        if (!largest || std::abs(change) > std::abs(*largest))
            largest = change;
    }
    return largest;
}

CalibrationRecord withoutAdjustment(CalibrationRecord record) {
    record.state = CalibrationRecord::State::Abandoned;
    record.isAdjusted = false;
    for (ChannelRecord& channel : record.channels) {
        channel.newCoefficients.clear();
        channel.correction = {};
    }
    return record;
}

Text verdictName(std::optional<bool> passed) {
    if (!passed)
        return Text::tr("incomplete");
    return *passed ? Text::tr("PASS") : Text::tr("FAIL");
}

} // namespace ferrule
