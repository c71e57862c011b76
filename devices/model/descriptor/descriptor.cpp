#include "devices/model/descriptor/descriptor.h"

#include "core/files/json_kind.h"
#include "core/files/json_schema.h"
#include "core/modbus/wording.h"
#include "devices/model/descriptor/model_check.h"
#include "devices/model/descriptor/point_reader.h"

#include <QJsonArray>
#include <QSet>

namespace ferrule {

namespace {

/// Reads one model out of a descriptor.
class ModelReader {
public:
    explicit ModelReader(DescriptorScope scope) : m_scope(std::move(scope)) {}

    Model read() {
        readDescription();
        readLine(m_scope["line"]);
        readProtocol();
        readHardware();
        for (const JsonNode& group : list("channels"))
            readChannels(group);
        for (const JsonNode& node : list("points"))
            readModulePoint(node);
        if (m_model.points.isEmpty())
            m_scope["points"].fail(Text::tr("A model needs at least one point."));
        for (const JsonNode& node : list("commands"))
            readCommand(node);
        readLayouts();
        checkModel(m_model, m_origins);
        findReadableSpans();
        return m_model;
    }

private:
    [[nodiscard]] QList<JsonNode> list(const QString& key) const { return m_scope.entries(m_scope[key]); }
    static Text text(const JsonNode& node) { return DescriptorScope::text(node); }

    void readDescription() {
        m_model.id = m_scope["id"].string();
        if (m_model.id.isEmpty())
            m_scope["id"].fail(Text::tr("“%1” is missing.").arg(QString("id")));
        m_model.vendor = text(m_scope["vendor"]);
        m_model.description = text(m_scope["description"]);
        m_model.assumed = text(m_scope["assumed"]);
        m_model.isWeakMatch = m_scope["likeness"].value().toBool();
        m_model.lookAlikeNotice = text(m_scope["sister"]);
        m_model.isGuessed = m_scope["guessed"].value().toBool();
        for (const JsonNode& source : list("sources"))
            m_model.sources << source.string();
        for (const JsonNode& feature : list("features")) {
            const JsonNode shared = m_scope["feature_texts"][feature.string()];
            m_model.features << text(shared.exists() ? shared : feature);
        }
    }

    static QList<FrameFormat> formats(const JsonNode& node) {
        QList<FrameFormat> result;
        for (const JsonNode& item : node.items())
            result << FrameFormat::parse(item.string());
        return result;
    }

    void readLine(const JsonNode& node) {
        LineOffer& line = m_model.line;
        line.factory.baud = m_scope.integer(node["baud"], line.factory.baud);
        if (node["format"].exists())
            line.factory.format = FrameFormat::parse(node["format"].string());
        line.bauds = node["bauds"].exists() ? m_scope.integers(node["bauds"])
                                            : QList<int>(standardBaudRates.begin(), standardBaudRates.end());
        line.formats = node["formats"].exists() ? formats(node["formats"]) : QList{line.factory.format};
        line.factoryAddress = m_scope.integer(node["address"], line.factoryAddress);
        line.highestAddress = m_scope.integer(node["highest_address"], line.highestAddress);
        line.isFactoryKnown = node["baud"].exists();
        line.assumed = text(node["assumed"]);
    }

    void readProtocol() {
        m_model.functions = m_scope["functions"].exists() ? m_scope.functions(m_scope["functions"]) : everyFunction();
        m_model.readRules.largestRead = m_scope.integer(m_scope["largest_read"], m_model.readRules.largestRead);
        m_model.keepsValuesWhole = m_scope["whole_values"].value().toBool();
        m_model.restartTime = Millis(m_scope.integer(m_scope["restart_ms"]));
        if (m_scope["self_description"].exists())
            m_model.selfDescription = m_scope.integer(m_scope["self_description"]);
        for (const JsonNode& node : list("exceptions")) {
            const int code = m_scope.integer(node["code"]);
            m_model.exceptionNames.insert(code, text(node["label"]));
            if (node["for"].string() == "address")
                m_model.refusalCodes.address = code;
            else if (node["for"].string() == "read-only")
                m_model.refusalCodes.readOnly = code;
            else if (node["for"].string() == "value")
                m_model.refusalCodes.value = code;
        }
        for (const JsonNode& node : list("reserved")) {
            Reserved reserved{m_scope.span(node), {}, node["writable"].value().toBool()};
            for (const int word : m_scope.integers(node["initial"]))
                reserved.words << static_cast<quint16>(word);
            reserved.words.resize(reserved.span.count);
            m_model.reserved << reserved;
        }
        for (const JsonNode& node : list("probes"))
            readProbe(node);
    }

    static QList<Function> everyFunction() {
        return {Function::ReadCoils,          Function::ReadDiscreteInputs, Function::ReadHoldingRegisters,
                Function::ReadInputRegisters, Function::WriteCoil,          Function::WriteRegister,
                Function::WriteCoils,         Function::WriteRegisters};
    }

    void readProbe(const JsonNode& node) {
        Probe probe{m_scope.span(node),
                    DescriptorScope::word<Probe::Expect>(node["expect"], {"answer", "refusal", "not-own-address"}),
                    node["text"].string()};
        if (const QList<int> ends = m_scope.integers(node["within"]); !ends.isEmpty())
            probe.within = {ends.first(), ends.last()};
        if (probe.span.count > largestRead(probe.span.table))
            node["count"].fail(Text::tr("The value is longer than “largest_read”."));
        if (probe.span.count > 0)
            m_model.probes << probe;
    }

    [[nodiscard]] QList<Marking> markings(const QString& key) const {
        QList<Marking> result;
        for (const JsonNode& node : list(key))
            result << Marking{node["name"].string(), text(node["meaning"])};
        return result;
    }

    void readHardware() {
        m_model.terminals = markings("terminals");
        m_model.leds = markings("leds");
        const JsonNode node = m_scope["dip"];
        if (!node.exists())
            return;
        const DipSwitches dip{m_scope.integer(node["count"]),       m_scope.integers(node["address"]),
                              m_scope.integers(node["baud"]),       m_scope.integers(node["baud_values"]),
                              m_scope.integers(node["format"]),     formats(node["format_values"]),
                              m_scope.integers(node["termination"])};
        const QList<int> used = dip.address + dip.baud + dip.format + dip.termination;
        if (QSet<int>(used.begin(), used.end()).size() != used.size() ||
            std::any_of(used.begin(), used.end(), [&](int number) { return number > dip.count; }))
            node.fail(Text::tr("Each switch, from 1 to “count”, has one use at most."));
        const auto isComplete = [](qsizetype switches, qsizetype values) {
            return values == (switches == 0 ? 0 : 1 << switches);
        };
        if (!isComplete(dip.baud.size(), dip.baudValues.size()) ||
            !isComplete(dip.format.size(), dip.formatValues.size()))
            node.fail(Text::tr("Give one value for every position of the switches."));
        m_model.dip = dip;
    }

    void readChannels(const JsonNode& group) {
        const QString prefix = group["prefix"].string();
        const int first = m_scope.integer(group["first"]);
        const auto kind = DescriptorScope::word<ChannelKind>(
            group["kind"], {"digital-input", "digital-output", "analog-input", "analog-output"});
        const QList<JsonNode> points = m_scope.entries(group["points"]);
        for (int index = 0; index < m_scope.integer(group["count"]); ++index) {
            const QString number = QString::number(first + index);
            const Text name = group["label"].exists() ? text(group["label"]) : Text::plain(prefix.toUpper());
            m_model.channels << Channel{prefix + number,
                                        name.in(Language::English).contains("%1")
                                            ? name.arg(number)
                                            : Text::join({name, Text::plain(number)}, {}),
                                        kind,
                                        prefix,
                                        m_scope.number(group["accuracy"]),
                                        m_scope.number(group["samples_per_second"])};
            for (const JsonNode& node : points) {
                add(readPoint(m_scope, node, {prefix, prefix + number, index}), node);
                m_references << (node["name"].exists() ? prefix + '.' + node["name"].string() : prefix);
            }
            if (m_model.find(prefix + number) == nullptr)
                group["points"].fail(Text::tr("One point must have no name: it is the channel's own value."));
        }
    }

    /// A live switch or number that belongs to no group is a channel by itself.
    void readModulePoint(const JsonNode& node) {
        Point point = readPoint(m_scope, node, {});
        m_references << point.key;
        if (point.polled && (point.isSwitch() || point.isNumber())) {
            const bool isOutput = point.role == Role::Output;
            const ChannelKind digital = isOutput ? ChannelKind::DigitalOutput : ChannelKind::DigitalInput;
            const ChannelKind analog = isOutput ? ChannelKind::AnalogOutput : ChannelKind::AnalogInput;
            m_model.channels << Channel{point.key, point.label, point.isSwitch() ? digital : analog, point.key};
            point.channel = std::exchange(point.name, {});
        }
        add(std::move(point), node);
    }

    void add(Point point, const JsonNode& node) {
        if (m_model.pointIndex.contains(point.key))
            node.fail(Text::tr("“%1” is given twice.").arg(point.key));
        if (m_model.points.size() >= mostPoints)
            node.fail(Text::tr("A model has at most %1 points.").arg(mostPoints));
        m_model.pointIndex.insert(point.key, m_model.points.size());
        m_model.points << std::move(point);
        m_origins << node;
    }

    void readCommand(const JsonNode& node) {
        const Table table = m_scope.span(node).table;
        ModuleCommand command{.key = node["name"].string(),
                              .label = text(node[node["label"].exists() ? "label" : "name"]),
                              .warning = text(node["warning"]),
                              .address = m_scope.integer(node["address"]),
                              .restarts = node["restarts"].value().toBool()};
        for (const JsonNode& word : node["value"].value().isArray() ? node["value"].items() : QList{node["value"]})
            command.words << static_cast<quint16>(m_scope.integer(word));
        const Span span{table, command.address, static_cast<int>(command.words.size())};
        QList<Function> fitting{multipleWriteFunction(table)};
        if (span.count == 1)
            fitting.prepend(singleWriteFunction(table));
        fitting.removeIf([&](Function function) {
            return node["function"].exists() ? m_scope.integer(node["function"]) != static_cast<int>(function)
                                             : !m_model.functions.contains(function);
        });
        if (fitting.isEmpty() || span.end() > addressCount)
            node.fail(Text::tr("None of the function codes can write %1.").arg(describe(span)));
        if (holdsBits(table) && std::ranges::max(std::as_const(command.words)) > 1)
            node["value"].fail(
                Text::tr("A switch is 0 or 1, not %1.").arg(std::ranges::max(std::as_const(command.words))));
        if (std::ranges::count(std::as_const(m_model.commands), command.key, &ModuleCommand::key) > 0)
            node["name"].fail(Text::tr("“%1” is given twice.").arg(command.key));
        command.function = fitting.constFirst();
        m_model.commands << command;
    }

    void readLayouts() {
        for (const JsonNode& node : list("layouts")) {
            m_model.layouts << Layout{node["id"].string(), text(node["label"])};
            for (const QString& reference : node["points"].keys()) {
                if (!m_references.contains(reference))
                    node["points"][reference].fail(Text::tr("The %1 has no point “%2”.").arg(m_model.id, reference));
            }
        }
    }

    void findReadableSpans() {
        QList<Span> spans;
        for (const JsonNode& node : list("readable"))
            spans << m_scope.span(node);
        for (const Point& point : std::as_const(m_model.points)) {
            // A read that spans such a point would clear its latched value.
            if (!point.clearsOnRead)
                spans << point.span();
            for (const Field& mirror : point.mirrors)
                spans << mirror.span;
        }
        m_model.readRules.readable = joined(spans, Joining::Touching);
    }

    DescriptorScope m_scope;
    Model m_model;
    QList<JsonNode> m_origins;
    QSet<QString> m_references;
};

} // namespace

QList<ModelPtr> readDescriptor(const JsonNode& document, DescriptorOrigin origin) {
    // A test checks the built-in files against the schema, so start-up need not.
    if (origin == DescriptorOrigin::User) {
        static const JsonSchema schema(":/schemas/descriptor.schema.json");
        refuseOtherKind(document, JsonKind::Descriptor);
        checkFormatVersion(document, descriptorFormat);
        schema.check(document);
    }
    QList<ModelPtr> models;
    QSet<QString> ids;
    for (const JsonNode& entry : document["models"].exists() ? document["models"].items() : QList{document}) {
        Model model = ModelReader({document, entry}).read();
        if (ids.contains(model.id.toLower()))
            entry["id"].fail(Text::tr("“%1” is given twice.").arg(model.id));
        ids << model.id.toLower();
        if (origin == DescriptorOrigin::User)
            model.userDescriptor = document.value().toObject();
        models << std::make_shared<const Model>(std::move(model));
    }
    return models;
}

QJsonObject withLeastFormat(QJsonObject descriptor) {
    QJsonArray points = descriptor.value("points").toArray();
    for (const auto& group : descriptor.value("channels").toArray()) {
        for (const auto& point : group.toObject().value("points").toArray())
            points << point;
    }
    const bool isNewer =
        descriptor.contains("commands") || std::any_of(points.cbegin(), points.cend(), [](const QJsonValue& point) {
            return !point["guessed"].isUndefined() || dataTypeFromId(point["type"].toString()) >= DataType::F16;
        });
    descriptor["format"] = isNewer ? descriptorFormat : 1;
    return descriptor;
}

} // namespace ferrule
