#include "devices/report/calibration_words.h"

#include "core/text/iso_time.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/module_setup.h"

namespace ferrule {

Text pointInWords(const CalibrationRecord& record, qsizetype point) {
    const QString arrow = std::ranges::is_sorted(record.percents) ? "" : record.isRising(point) ? " ↑" : " ↓";
    return Text::plain(formatNumber(record.percents.at(point)) + arrow);
}

QString shownNumber(const ChannelRecord& channel, double value) {
    const Linear shown = channel.shownScaling();
    return formatQuantity(shown.after(channel.scaling.inverse())(value),
                          std::clamp(5 - static_cast<int>(std::ceil(std::log10(std::abs(shown.gain)))), 0, 9), {});
}

QString signalInWords(const ChannelRecord& channel, double signal) {
    return formatQuantity(signal, channel.range.high - channel.range.low > 1000 ? 0 : 3, channel.range.unit);
}

Text errorInWords(const ChannelRecord& channel, const Measurement& point) {
    return percentInWords(channel.hasError(point) ? std::optional(channel.errorOf(point)) : std::nullopt);
}

Text uncertaintyInWords(const Measurement& point) {
    const auto expanded = point.isClipped ? std::nullopt : point.budget.value_or(UncertaintyBudget()).expanded();
    return Text::plain(expanded ? formatQuantity(std::ceil(*expanded * 1000 - 1e-6) / 1000, 3, {}) : "—");
}

Text verdictInWords(const CalibrationRecord& record, const ChannelRecord& channel, const Measurement& point) {
    if (const Conformity verdict = record.verdict(channel, point); verdict != Conformity::Undecided)
        return verdictName(verdict);
    return point.isClipped ? Text::tr("clipped") : point.isSettled ? Text::tr("borderline") : Text::tr("unsettled");
}

Text statusInWords(const CalibrationRecord& record, const ChannelRecord& channel) {
    if (record.isVoid())
        return Text::tr("VOID");
    const Conformity verdict = record.verdict(channel);
    if (verdict == Conformity::Incomplete && record.finding(channel) == Conformity::Fail)
        return Text::tr("%1 (%2)").arg(verdictName(Conformity::Fail), verdictName(verdict));
    return channel.isCorrectedOnPc()
               ? Text::tr("%1 (%2)").arg(verdictName(verdict), Text::tr("corrected on the PC only"))
               : verdictName(verdict);
}

Text usableRangeInWords(const CalibrationRecord& record, const ChannelRecord& channel) {
    const auto [low, high] = channel.usableRange();
    const QString lowest = signalInWords(channel, channel.range.signalAt(low));
    const QString highest = signalInWords(channel, channel.range.signalAt(high));
    if (lowest == signalInWords(channel, channel.range.low) && highest == signalInWords(channel, channel.range.high))
        return {};
    return Text::sentences(
        {Text::tr("Usable range: %1 to %2. The converter saturates beyond that.").arg(lowest, highest),
         channel.shortfall() > record.tolerance
             ? Text::tr("The channel fails, because it cannot reach the end of its range within the tolerance.")
             : Text()});
}

Text standingInWords(ChannelStanding::State state, QDate due) {
    const QString day = due.toString(Qt::ISODate);
    switch (state) {
    case ChannelStanding::State::Valid:
        return due.isValid() ? Text::tr("Valid until %1").arg(day) : Text::tr("Passed, with no due date");
    case ChannelStanding::State::Overdue:
        return Text::tr("Overdue since %1").arg(day);
    case ChannelStanding::State::Failed:
        return Text::tr("Out of tolerance");
    case ChannelStanding::State::Unverified:
        return Text::tr("Not verified");
    default:
        return {};
    }
}

Text changeInWords(const RecordChange& change) {
    const auto [first, second] = change.values;
    const QList<Text> words{
        Text::tr("The tolerance was changed from ±%1 % to ±%2 % after points had been measured.").arg(first, second),
        Text::tr("%1 first failed at %2 %, with an error of %3 %. That reading was repeated or discarded.")
            .arg(change.text, first, percentInWords(second)),
        Text::tr("The serial number, the technician or the remarks were added after the run."),
        Text::tr("Voided: %1").arg(change.text)};
    return Text::tr("%1: %2").arg(localTime(change.time), words.at(static_cast<int>(change.kind)));
}

Text rangeInWords(const ChannelRecord& channel) {
    const SignalRange& range = channel.range;
    const Linear shown = channel.shownScaling();
    if (channel.shownUnit() == range.unit && shown == Linear::spanning(range.low, range.high))
        return Text::plain(QString("%1–%2 %3").arg(formatNumber(range.low), formatNumber(range.high), range.unit));
    return Text::tr("%1–%2 %3 = %4 to %5 %6")
        .arg(range.low, range.high, range.unit, roundToDigits(shown(0), 6), roundToDigits(shown(1), 6),
             channel.shownUnit());
}

QList<ReportCell> bothVerdicts(const CalibrationRecord& record) {
    const Conformity found = record.verdict(Phase::AsFound);
    const Text how = std::ranges::any_of(record.channels, &ChannelRecord::isCorrectedOnPc)
                         ? Text::tr("corrected on the PC only")
                     : record.isAdjusted ? Text()
                                         : Text::tr("not adjusted");
    const Text left =
        how.isEmpty() ? verdictName(record.verdict()) : Text::tr("%1 (%2)").arg(verdictName(record.verdict()), how);
    return {{Text::tr("%1: %2").arg(phaseName(Phase::AsFound), verdictName(found)), found == Conformity::Fail},
            {Text::tr("%1: %2").arg(phaseName(Phase::AsLeft), left), record.verdict() == Conformity::Fail}};
}

Text draftReason(const CalibrationRecord& record) {
    const bool isSimulator = record.isSimulated && record.reference == simulatorName;
    return Text::list(
        {record.state != CalibrationRecord::State::Finished ? Text::tr("the run was not finished") : Text(),
         record.serialNumber.isEmpty() ? Text::tr("no serial number is given") : Text(),
         record.technician.isEmpty() ? Text::tr("no technician is named") : Text(),
         record.reference.isEmpty()                      ? Text::tr("no reference is named")
         : record.referenceAccuracy <= 0 && !isSimulator ? Text::tr("the reference has no stated accuracy")
                                                         : Text()});
}

ErrorChart errorChartOf(const CalibrationRecord& record, const QList<ChannelRecord>& channels) {
    ErrorChart chart{record.tolerance};
    chart.isOfCorrection = std::ranges::any_of(channels, &ChannelRecord::isOutput);
    for (const ChannelRecord& channel : channels) {
        chart.channels << channel.key.toUpper();
        for (const Phase phase : {Phase::AsFound, Phase::AsLeft}) {
            ErrorChart::Line line{phase == Phase::AsLeft, {}, chart.channels.size() - 1};
            const QList<Measurement>& points = channel.measurements(phase);
            for (qsizetype index = 0; index < points.size(); ++index) {
                if (channel.hasError(points[index]))
                    line.dots << ErrorChart::Dot{
                        record.percents.at(index), channel.errorOf(points[index]),
                        points[index].budget.value_or(UncertaintyBudget()).expanded().value_or(0)};
            }
            if (!line.dots.isEmpty())
                chart.lines << line;
        }
    }
    return chart;
}

ErrorChart driftChartOf(const QList<CalibrationRecord>& runs, const QStringList& keys) {
    QList<CalibrationRecord> whole = runs;
    whole.removeIf([&](const CalibrationRecord& run) {
        return run.state != CalibrationRecord::State::Finished || run.isVoid() ||
               std::ranges::none_of(keys, [&](const QString& key) { return run.findChannel(key) != nullptr; });
    });
    if (whole.isEmpty())
        return {.ticks = {{0, {}}}};
    // Runs with no serial number may be of other units.
    const auto named = std::find_if(whole.crbegin(), whole.crend(),
                                    [](const CalibrationRecord& run) { return !run.serialNumber.isEmpty(); });
    const CalibrationRecord latest = named == whole.crend() ? whole.constLast() : *named;
    whole.removeIf([&](const CalibrationRecord& run) {
        return run.time != latest.time && !areSameHardware(run.serialNumber, latest.serialNumber);
    });
    const QDateTime first = whole.constFirst().time;
    const QDateTime last = whole.constLast().time;
    const auto label = [&](const QDateTime& time) {
        return first.date() == last.date() ? localTime(time) : time.date().toString(Qt::ISODate);
    };
    ErrorChart chart{.tolerance = whole.constLast().tolerance, .ticks = {{0, label(first)}}};
    if (last > first)
        chart.ticks.append({100, label(last)});
    for (const QString& key : keys) {
        ErrorChart::Line found{false, {}, chart.channels.size()};
        ErrorChart::Line left{true, {}, chart.channels.size()};
        for (const CalibrationRecord& run : std::as_const(whole)) {
            const ChannelRecord* channel = run.findChannel(key);
            const double place = 100.0 * static_cast<double>(first.msecsTo(run.time)) /
                                 std::max(1.0, static_cast<double>(first.msecsTo(last)));
            if (const auto error = channel != nullptr ? channel->worstError(Phase::AsFound) : std::nullopt)
                found.dots << ErrorChart::Dot{place, *error};
            if (const auto error = channel != nullptr ? channel->worstError(run.lastPhase(*channel)) : std::nullopt)
                left.dots << ErrorChart::Dot{place, *error};
        }
        if (!found.dots.isEmpty()) {
            chart.lines << found << left;
            chart.channels << key.toUpper();
        }
    }
    return chart;
}

Text percentInWords(std::optional<double> error) {
    if (!error)
        return Text::plain("—");
    const QString digits = formatQuantity(*error, 3, {});
    return Text::plain(digits.startsWith('-') ? digits : '+' + digits);
}

Text phaseName(Phase phase) {
    return phase == Phase::AsFound ? Text::tr("As found") : Text::tr("As left");
}

Text correctionInWords(const Linear& correction) {
    return Text::tr("gain %1 %, offset %2 % of span")
        .arg(percentInWords((correction.gain - 1) * 100), percentInWords(correction.offset * 100));
}

Text loopCheckNotice() {
    return Text::tr("This is a loop check, not a calibration: the reference is not at least four times as accurate as "
                    "the tolerance.");
}

Text outputCorrectionNotice() {
    return Text::tr("An output's correction is kept in the project. It applies only to values sent from Ferrule, not "
                    "to those from a PLC.");
}

} // namespace ferrule
