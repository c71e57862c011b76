#include "devices/monitoring/listen/unknown_devices.h"

#include "core/modbus/wording.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/monitoring/listen/carried_points.h"

#include <QJsonArray>
#include <bit>

namespace ferrule {

namespace {

constexpr qsizetype mostSuggestions = 6;

bool wouldServe(const Model& model, const QList<Span>& readable, const Request& request, const Access& access) {
    if (!model.functions.contains(request.function()))
        return false;
    if (!request.onlyReads())
        return std::ranges::any_of(pointsCarriedBy(model, access),
                                   [](const CarriedPoint& carried) { return carried.point->role != Role::Live; });
    return (holdsBits(access.span.table) || access.span.count <= model.readRules.largestRead) &&
           std::ranges::any_of(readable, [&](const Span& run) { return run.contains(access.span); });
}

QList<Span> readableSpansOf(const Model& model) {
    QList<Span> spans = model.readRules.readable;
    for (const Reserved& reserved : model.reserved)
        spans << reserved.span;
    for (const Point& point : model.points) {
        for (const Field& place : point.places())
            spans << place.span;
    }
    return joined(spans, Joining::Touching);
}

/// The share of the model's channels that the master uses, plus a bonus if the model's name was heard. 0 if ruled out.
double likelihoodOf(const Model& model, const AddressStatistics& heard) {
    const QList<Span> readable = readableSpansOf(model);
    QSet<QString> used;
    bool isNamed = false;
    for (const auto& [key, asked] : heard.requests) {
        const Exchange& exchange = asked.lastGood ? *asked.lastGood : asked.latest;
        const auto access = exchange.access();
        if (!access ||
            (!exchange.isGood() && (exchange.reply.fault != Fault::Exception || !exchange.request.onlyReads())))
            continue;
        const HeardEvidence evidence = evidenceIn(model, exchange);
        if (wouldServe(model, readable, exchange.request, *access) != exchange.isGood() ||
            evidence == HeardEvidence::Against || evidence == HeardEvidence::OtherName)
            return 0;
        isNamed = isNamed || evidence == HeardEvidence::OwnName;
        for (const CarriedPoint& carried : exchange.isGood() ? pointsCarriedBy(model, *access) : QList<CarriedPoint>())
            used << (carried.point->channel.isEmpty() ? carried.point->key : carried.point->channel);
    }
    const QStringList loose = model.keys([](const Point& point) { return point.channel.isEmpty() && point.polled; });
    const auto live = std::ranges::count_if(
        std::as_const(used), [&](const QString& key) { return model.channel(key) != nullptr || loose.contains(key); });
    const double share =
        static_cast<double>(live) / static_cast<double>(std::max<qsizetype>(1, model.channels.size() + loose.size()));
    constexpr double forAnyPoint = 0.01;
    constexpr double forName = 10;
    return share + (used.isEmpty() ? 0 : forAnyPoint) + (isNamed ? forName : 0);
}

/// The plausible floats among registers that are paired from `first` on, by the offset of each pair.
QMap<int, float> floatsPairedFrom(const Words& words, int first, bool isSwapped) {
    constexpr double smallest = 1e-4;
    constexpr double largest = 1e8;
    QMap<int, float> floats;
    for (int offset = first; offset + 1 < words.size(); offset += 2) {
        const quint32 bits = quint32{words[offset]} << 16 | words[offset + 1];
        if (const auto number = std::bit_cast<float>(isSwapped ? std::rotl(bits, 16) : bits);
            bits == 0 || (std::abs(number) > smallest && std::abs(number) < largest))
            floats.insert(offset, number);
    }
    return floats;
}

/// Halves of two neighbouring floats also make a plausible float. So one pairing serves the whole exchange: the one
/// that gives the most floats. If both give as many, there are none.
QMap<int, QString> floatsIn(const Words& words) {
    const auto bestFrom = [&](int first) {
        const auto plain = floatsPairedFrom(words, first, false);
        const auto swapped = floatsPairedFrom(words, first, true);
        return swapped.size() > plain.size() ? std::pair(swapped, QString(" CDAB")) : std::pair(plain, QString());
    };
    const auto even = bestFrom(0);
    const auto odd = bestFrom(1);
    if (even.first.size() == odd.first.size())
        return {};
    const auto& [floats, order] = even.first.size() > odd.first.size() ? even : odd;
    QMap<int, QString> texts;
    for (const auto& [offset, number] : floats.asKeyValueRange()) {
        if (number != 0)
            texts.insert(offset, QString::number(number, 'g', 6) + order);
    }
    return texts;
}

} // namespace

QList<ModelPtr> suggestModels(const Catalog& catalog, const AddressStatistics& heard) {
    QList<std::pair<double, ModelPtr>> ranked;
    for (const ModelPtr& model : catalog.models()) {
        // Among equals, a model whose descriptor comes from a manual goes first.
        constexpr double forManual = 1.001;
        if (const double likelihood = likelihoodOf(*model, heard); likelihood > 0)
            ranked.emplace_back(likelihood * (model->assumed.isEmpty() ? forManual : 1), model);
    }
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<double, ModelPtr>::first);
    QList<ModelPtr> models;
    for (const auto& [likelihood, model] : ranked.mid(0, mostSuggestions)) {
        if (likelihood >= ranked.constFirst().first / 2)
            models << model;
    }
    return models;
}

QList<HeardRegister> registersOf(const AddressStatistics& heard, const BusStatistics& statistics, TimePoint now) {
    QList<const RepeatedRequest*> requests;
    for (const auto& [key, asked] : heard.requests)
        requests << &asked;
    std::ranges::sort(requests, {},
                      [](const RepeatedRequest* asked) { return asked->lastGood.value_or(Exchange()).askedAt; });
    std::map<Span, HeardRegister> registers;
    for (const RepeatedRequest* asked : std::as_const(requests)) {
        const Exchange& exchange = asked->lastGood ? *asked->lastGood : asked->latest;
        const auto access = exchange.access();
        const Words words = access && exchange.isGood() ? exchange.words(*access) : Words();
        const auto floats = access && !holdsBits(access->span.table) ? floatsIn(words) : QMap<int, QString>();
        const bool isWrite = !exchange.request.onlyReads();
        const bool isFresh = asked->latest.isGood() &&
                             now < (isWrite ? statistics.quietAt() : asked->pollInterval.overdueAt(statistics.cycle()));
        for (int offset = 0; access && offset < std::min(access->span.count, addressCount - access->span.address);
             ++offset) {
            const Span span{access->span.table, access->span.address + offset, 1};
            const auto word = offset < words.size() ? std::optional(words[offset]) : std::nullopt;
            HeardRegister& known = registers[span];
            // A write of the value that was just read there adds nothing.
            if (!(isWrite && known.isFresh && !known.isCommanded && known.word == word))
                known = {span, word, floats.value(offset), isWrite, isFresh, overheardCause(asked->latest.reply)};
        }
    }
    QList<HeardRegister> list;
    for (const auto& [span, known] : registers)
        list << known;
    return list;
}

QString registerKey(const Span& span) {
    return QStringList{"coil", "discrete", "hr", "ir"}.at(static_cast<int>(span.table)) + QString::number(span.address);
}

QJsonObject descriptorOf(const QList<HeardRegister>& registers, const AddressStatistics& heard, const QString& id,
                         const LineSettings& line) {
    QJsonArray points;
    QList<int> functions;
    for (const HeardRegister& known : registers) {
        if (!known.word || points.size() == mostPoints)
            continue;
        // All are live values, which Ferrule never writes.
        points << QJsonObject{
            {"name", registerKey(known.span)}, {"table", tableId(known.span.table)}, {"address", known.span.address}};
        functions << static_cast<int>(readFunction(known.span.table));
    }
    if (points.isEmpty())
        throw Error(Text::tr("No register of this device has been heard yet."));
    for (const auto& [key, asked] : heard.requests) {
        if (asked.lastGood && accessesTable(key.first))
            functions << static_cast<int>(key.first);
    }
    std::ranges::sort(functions);
    QJsonArray codes;
    std::unique_copy(functions.cbegin(), functions.cend(), std::back_inserter(codes));
    return {{"format", 1},
            {"id", id},
            {"line", QJsonObject{{"baud", line.baud}}},
            {"functions", codes},
            {"points", points}};
}

} // namespace ferrule
