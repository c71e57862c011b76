#include "devices/report/calibration_report.h"

#include "core/files/text_file.h"
#include "core/text/iso_time.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

#include <QDir>

namespace ferrule {

namespace {

Text withUnit(const Text& heading, const QString& unit) {
    return unit.isEmpty() ? heading : Text::tr("%1 (%2)").arg(heading, unit);
}

Text orDash(const QString& words) {
    return Text::plain(words.isEmpty() ? "—" : words);
}

Text dayInWords(QDate day) {
    return orDash(day.toString(Qt::ISODate));
}

QString itemOf(const CalibrationRecord& record) {
    return (record.model + ' ' + record.moduleName).trimmed();
}

ReportSection summarySection(const CalibrationRecord& record) {
    ReportTable table{{Text::tr("Channel"), Text::tr("Range", "of a channel"), Text::tr("Error (%)"),
                       Text::tr("Verdict"), Text::tr("Adjusted"), Text::tr("Error (%)"), Text::tr("Verdict"),
                       Text::tr("Next due")},
                      {},
                      {{phaseName(Phase::AsFound), 2, 2}, {phaseName(Phase::AsLeft), 5, 2}}};
    for (const ChannelRecord& channel : record.channels) {
        const Conformity found = record.verdict(channel, Phase::AsFound);
        const Text adjusted = channel.isCorrectedOnPc()                          ? Text::tr("on the PC only")
                              : record.hasAdjusted(channel) && !channel.isOutput ? Text::tr("yes")
                                                                                 : Text::tr("no");
        table.rows << QList<ReportCell>{
            Text::plain(channel.title()),
            Text::lines({rangeInWords(channel), usableRangeInWords(record, channel)}),
            percentInWords(channel.worstError(Phase::AsFound)),
            {verdictName(found), found == Conformity::Fail},
            adjusted,
            percentInWords(channel.worstError(record.lastPhase(channel))),
            {verdictName(record.verdict(channel)), record.verdict(channel) == Conformity::Fail},
            dayInWords(record.nextDue(channel))};
    }
    return {Text::tr("Result"), {}, {table}};
}

ReportSection remarksSection(const CalibrationRecord& record) {
    ReportSection section{Text::tr("Remarks"), {Text::plain(record.remarks)}};
    for (const RecordChange& change : record.changes)
        section.paragraphs << changeInWords(change);
    if (record.remarks.isEmpty() && record.changes.isEmpty())
        section.paragraphs = {orDash({})};
    return section;
}

ReportSection itemSection(const CalibrationRecord& record) {
    QStringList tags;
    for (const ChannelRecord& channel : record.channels)
        tags << channel.title();
    const auto ambient = [](std::optional<double> value, const char* unit) {
        return orDash(value ? formatNumber(*value) + unit : QString());
    };
    return {Text::tr("Item and conditions"),
            {},
            {{{},
              {{Text::tr("Customer"), orDash(record.customer)},
               {Text::tr("Place"), orDash(record.place)},
               {Text::tr("Module"), Text::plain(itemOf(record))},
               {Text::tr("Serial number"), orDash(record.serialNumber)},
               {Text::tr("Channel and tag"), Text::plain(tags.join(", "))},
               {Text::tr("Address"), Text::plain(QString::number(record.address))},
               {Text::tr("Calibration date"), Text::plain(localTime(record.time))},
               {Text::tr("Next due"), dayInWords(record.nextDue())},
               {Text::tr("Temperature"), ambient(record.temperature, " °C")},
               {Text::tr("Humidity"), ambient(record.humidity, " % RH")},
               {Text::tr("Technician"), orDash(record.technician)},
               {Text::tr("Issued"), dayInWords(QDate::currentDate())}}}}};
}

ReportTable referenceTable(const CalibrationRecord& record) {
    const Instrument instrument = record.instrument.value_or(Instrument{record.reference});
    const bool isExpired = record.hadExpiredReference();
    Instrument used;
    for (const ChannelRecord& channel : record.channels)
        used.setAccuracy(instrument.accuracyFor(channel.range.unit).value_or(Accuracy()));
    const Text accuracy = !used.accuracies.isEmpty() || record.referenceAccuracy <= 0
                              ? used.accuraciesInWords()
                              : Text::tr("±%1 % of span").arg(roundToDigits(record.referenceAccuracy, 3));
    return {{Text::tr("Reference instrument"), Text::tr("Serial number"), Text::tr("Accuracy"), Text::tr("Certificate"),
             Text::tr("Due")},
            {{record.reference == simulatorName ? Text::tr("Simulator") : orDash(instrument.name),
              orDash(instrument.serialNumber),
              accuracy,
              orDash(instrument.certificate),
              {isExpired ? Text::tr("%1 EXPIRED").arg(dayInWords(instrument.due)) : dayInWords(instrument.due),
               isExpired}}}};
}

ReportSection methodSection(const CalibrationRecord& record) {
    const bool isOfOutputs = !record.channels.isEmpty() && record.channels.first().isOutput;
    return {
        Text::tr("Method"),
        {Text::sentences(
             {record.procedureName.isEmpty() ? Text() : Text::tr("Procedure: %1.").arg(record.procedureName),
              (isOfOutputs ? Text::tr("The output was set to %1 % of its range, and measured with the reference.")
               : !record.source.isEmpty()
                   ? Text::tr("An output on the bus gave %1 % of the range. The reference measured that signal, and "
                              "the module's value was read over Modbus.")
                   : Text::tr("The reference gave %1 % of the range, and the module's value was read over Modbus."))
                  .arg(formatPercents(record.percents).replace(" ", " – ")),
              record.source.isEmpty() ? Text() : Text::tr("Source: %1.").arg(record.source),
              record.dwell > 0 &&
                      (!isOfOutputs || record.isLoop || (record.instrument && !record.instrument->identity.isEmpty()))
                  ? Text::tr("Each reading was stable for at least %1 s, to within %2 % of the tolerance.")
                        .arg(record.dwell, record.stability)
                  : Text(),
              Text::tr("The tolerance is ±%1 % of span.").arg(record.tolerance)}),
         record.isLoopCheck() ? loopCheckNotice() : Text()},
        {referenceTable(record)}};
}

ReportTable pointsTable(const CalibrationRecord& record, const ChannelRecord& channel) {
    ReportTable table{{Text::tr("Point (%)")}};
    const QList<Phase> phases = channel.asLeft.isEmpty() ? QList{Phase::AsFound} : QList{Phase::AsFound, Phase::AsLeft};
    // An input that shows its signal is expected to show what was applied.
    const bool isScaled =
        !channel.isOutput && (channel.shownUnit() != channel.range.unit ||
                              channel.shownScaling() != Linear::spanning(channel.range.low, channel.range.high));
    for (const Phase phase : phases) {
        QList<Text> headings{
            withUnit(isScaled || channel.isOutput ? Text::tr("Expected") : Text::tr("Applied"), channel.shownUnit()),
            withUnit(Text::tr("Measured"), channel.shownUnit()), Text::tr("Error (%)"), Text::plain("U (%)"),
            Text::tr("Verdict")};
        if (isScaled)
            headings.prepend(withUnit(Text::tr("Applied"), channel.range.unit));
        table.groups << ReportTable::Group{
            channel.isOutput && phase == Phase::AsLeft ? Text::tr("With the correction on the PC") : phaseName(phase),
            static_cast<int>(table.headings.size()), static_cast<int>(headings.size())};
        table.headings += headings;
    }
    for (qsizetype index = 0; index < channel.asFound.size(); ++index) {
        QList<ReportCell> row{pointInWords(record, index)};
        for (const Phase phase : phases) {
            if (index >= channel.measurements(phase).size())
                continue;
            const Measurement& point = channel.measurements(phase)[index];
            const bool fails = record.verdict(channel, point) == Conformity::Fail;
            if (isScaled)
                row << Text::plain(signalInWords(channel, point.signal).section(' ', 0, 0));
            row += QList<ReportCell>{Text::plain(shownNumber(channel, point.expected)),
                                     Text::plain(shownNumber(channel, point.mean)),
                                     {errorInWords(channel, point), fails},
                                     uncertaintyInWords(point),
                                     {verdictInWords(record, channel, point), fails}};
        }
        row.resize(table.headings.size());
        table.rows << row;
    }
    return table;
}

Text adjustmentInWords(const CalibrationRecord& record, const ChannelRecord& channel) {
    if (channel.isCorrectedOnPc())
        return Text::tr("The module was not adjusted. The verdict applies to the output as a PLC would drive it. "
                        "Ferrule corrects only the values that it sends itself: %1.")
            .arg(correctionInWords(channel.correction));
    if (!record.hasAdjusted(channel) || channel.isOutput)
        return Text::tr("Not adjusted.");
    const auto own = channel.ownAdjustment();
    return Text::sentences(
        {own ? Text::tr("Adjusted: %1.").arg(correctionInWords(*own)) : Text::tr("Adjusted."),
         channel.formerCorrection != Linear()
             ? Text::tr("Including earlier adjustments: %1.").arg(correctionInWords(channel.correction))
             : Text()});
}

Text hysteresisInWords(const CalibrationRecord& record, const ChannelRecord& channel) {
    QList<Text> parts;
    for (const Phase phase : {Phase::AsFound, Phase::AsLeft}) {
        if (const auto hysteresis = record.hysteresis(channel, phase))
            parts << (phase == Phase::AsFound ? Text::tr("Hysteresis as found: %1 % of span.")
                                              : Text::tr("Hysteresis as left: %1 % of span."))
                         .arg(formatQuantity(*hysteresis, 3, {}));
    }
    return Text::sentences(parts);
}

ReportSection channelSection(const CalibrationRecord& record, const ChannelRecord& channel, const ModelPtr& model) {
    ReportSection section{
        Text::tr("%1: %2").arg(channel.title(), verdictName(record.verdict(channel))),
        {Text::sentences(
            {Text::tr("Range: %1.").arg(rangeInWords(channel)), usableRangeInWords(record, channel),
             channel.readsSignal ? Text::tr("The channel is not scaled, so its signal value was read.") : Text(),
             adjustmentInWords(record, channel), hysteresisInWords(record, channel)})}};
    if (channel.asFound.isEmpty())
        return section;
    section.tables << pointsTable(record, channel);
    section.chart = errorChartOf(record, {channel});
    ReportTable coefficients{{Text::tr("Coefficient"), Text::tr("Old value"), Text::tr("New value")}};
    const auto coefficient = [](const Value& value) { return Text::plain(plainValue(value)); };
    for (const auto& [key, value] : channel.newCoefficients.asKeyValueRange())
        coefficients.rows << QList<ReportCell>{model && model->find(key) != nullptr ? model->title(key)
                                                                                    : Text::plain(key),
                                               coefficient(channel.oldCoefficients.value(key)), coefficient(value)};
    if (record.isAdjusted && !coefficients.rows.isEmpty())
        section.tables << coefficients;
    return section;
}

ReportSection statementsSection(const CalibrationRecord& record) {
    const bool isTraceable = record.instrument && !record.instrument->certificate.isEmpty();
    return {
        Text::tr("Uncertainty and decision rule"),
        {Text::tr("Errors and U are in percent of span. U is the expanded uncertainty (k = 2, about 95 %), from "
                  "the reference's accuracy, the resolution and the repeatability of the reading."),
         Text::tr("A point fails if its error is outside the tolerance. It passes if its error is inside the tolerance "
                  "by at least the guard band. The guard band is the worst-case sum of those contributions and any "
                  "remaining drift, minus U. A borderline, clipped or unsettled point has no verdict."),
         Text::sentences(
             {isTraceable ? Text::tr("The measurements are traceable through the reference's certificate, named above.")
                          : Text::tr("No traceability is claimed."),
              Text::tr(
                  "The results relate only to this item at this time. This document claims no accreditation, and may "
                  "be reproduced only in full.")})}};
}

} // namespace

Report calibrationReport(const CalibrationRecord& run, const ModelPtr& model, bool isCopy) {
    const CalibrationRecord record = run.concluded();
    const Text draft = draftReason(record);
    Report report{
        .title = record.isLoopCheck() ? Text::tr("Loop check record") : Text::tr("Calibration certificate"),
        .isSimulated = record.isSimulated,
        .sections = {summarySection(record), itemSection(record), remarksSection(record), methodSection(record)},
        .identity =
            Text::join({Text::tr("No. %1").arg(record.number()), Text::plain(itemOf(record)),
                        record.serialNumber.isEmpty() ? Text() : Text::tr("serial number %1").arg(record.serialNumber)},
                       Text::plain(" · ")),
        .marks = Text::lines({isCopy ? Text::tr("COPY, reprinted from the stored record") : Text(),
                              record.isVoid()   ? Text::tr("VOID: this calibration is not valid. See the remarks.")
                              : draft.isEmpty() ? Text()
                                                : Text::tr("DRAFT: %1.").arg(draft)}),
        .headline = record.isVoid() ? QList{ReportCell(Text::tr("VOID"), true)} : bothVerdicts(record),
        .signers = {Text::tr("Calibrated by"), Text::tr("Approved by")}};
    if (record.hadExpiredReference())
        report.headline << ReportCell(Text::tr("Reference expired"), true);
    for (const ChannelRecord& channel : record.channels)
        report.sections << channelSection(record, channel, model);
    report.sections << statementsSection(record);
    return report;
}

QString certificatePathIn(const QString& folder, const CalibrationRecord& run) {
    const QString name = fileNameFrom(run.serialNumber.isEmpty() ? run.number() : run.serialNumber);
    QString path = folder + '/' + name + ".pdf";
    for (int count = 2; QFileInfo::exists(path); ++count)
        path = QString("%1/%2 (%3).pdf").arg(folder, name, QString::number(count));
    return path;
}

} // namespace ferrule
