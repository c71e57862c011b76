#include "devices/monitoring/listen/bus_figures.h"

#include "devices/model/value_text.h"

namespace ferrule {

qint64 wholeMillis(Clock::duration duration) {
    return std::chrono::round<Millis>(duration).count();
}

Text durationInWords(Clock::duration duration) {
    if (duration < 10s)
        return Text::plain("%1 ms").arg(wholeMillis(duration));
    if (duration < 2min)
        return Text::plain("%1 s").arg(duration / 1s);
    return duration < 1h ? Text::plain("%1 min %2 s").arg(duration / 1min, duration % 1min / 1s)
                         : Text::plain("%1 h %2 min").arg(duration / 1h, duration % 1h / 1min);
}

QString percentOf(double share) {
    const auto percent = std::lround(100 * share);
    return percent == 0 && share > 0 ? "< 1" : QString::number(percent);
}

Text figuresOf(const OverheardBus& overheardBus, std::optional<TimePoint> now) {
    const BusStatistics& statistics = overheardBus.statistics();
    const TrafficSource& source = overheardBus.source();
    QList<Text> figures;
    if (source.hasTimes && statistics.cycle() > 0s && (!now || *now < statistics.quietAt()))
        figures << Text::tr("cycle %1 ms").arg(wholeMillis(statistics.cycle()));
    if (source.hasTimes && source.line)
        figures << Text::tr("load %1 %")
                       .arg(percentOf(now ? statistics.load(*source.line, *now) : statistics.meanLoad(*source.line)));
    return Text::join(figures << Text::tr("exchanges: %1").arg(statistics.exchanges()), Text::plain(" · "));
}

QString delaysOf(const OverheardBus& overheardBus, const AddressStatistics& heard) {
    const auto ms = [](Micros time) { return formatQuantity(toSeconds(time) * 1000, 1, {}); };
    return heard.answered == 0 || !overheardBus.source().hasTimes
               ? QString("—")
               : ms(heard.meanDelay()) + " / " + ms(heard.worstDelay);
}

std::optional<double> shareOfCycle(const OverheardBus& overheardBus, const AddressStatistics& heard) {
    const TrafficSource& source = overheardBus.source();
    return source.hasTimes ? overheardBus.statistics().shareOfCycle(heard, source.line) : std::nullopt;
}

Text unknownDeviceName(const AddressStatistics& heard) {
    return heard.neverAnswers() ? Text::tr("never answers") : Text::tr("model unknown");
}

Text limitsOf(const TrafficSource& source) {
    if (!source.hasTimes)
        return Text::tr("The log has no times, so delays, cycle time and bus load are not shown.");
    if (source.line || source.isModbusTcp)
        return {};
    return Text::tr(
        "The baud rate is not known, so the bus load is not shown, and delays include the reply's time on the wire.");
}

QList<AddressRow> addressRowsOf(const OverheardBus& overheardBus) {
    std::map<int, QStringList> names;
    for (const HeardModule* module : overheardBus.modules())
        names[module->setup().address] << module->setup().shortTitle();
    for (const int address : overheardBus.unknownAddresses())
        names[address] = {};
    QList<AddressRow> rows;
    for (const auto& [address, listed] : names) {
        AddressRow& row = rows.emplace_back(AddressRow{address, listed.join(", "), {}, "—", "—"});
        if (const AddressStatistics* heard = overheardBus.statistics().at(address)) {
            row.counts = *heard;
            row.delays = delaysOf(overheardBus, *heard);
            // After a request that nobody answers, the master's wait cannot be told from its rest.
            if (const auto share = shareOfCycle(overheardBus, *heard))
                row.share = (heard->silentInARow > 0 && *share >= 0.01 ? "≤ " : "") + percentOf(*share) + " %";
        }
    }
    return rows;
}

} // namespace ferrule
