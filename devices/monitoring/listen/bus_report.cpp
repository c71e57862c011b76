#include "devices/monitoring/listen/bus_report.h"

#include "core/text/iso_time.h"
#include "devices/report/report_pdf.h"

namespace ferrule {

namespace {

Text countCell(qint64 count) {
    return Text::plain(QString::number(count));
}

QDateTime clockTimeOf(const TrafficOrigin& origin, TimePoint time) {
    return QDateTime::fromMSecsSinceEpoch(origin.toUtc(time));
}

/// Those with the most failures first.
QList<AddressRow> worstFirst(QList<AddressRow> rows) {
    std::ranges::stable_sort(rows, std::greater(), [](const AddressRow& row) { return row.counts.failed(); });
    return rows;
}

ReportSection busFiguresSection(const OverheardBus& bus, const TrafficOrigin& origin) {
    const BusStatistics& statistics = bus.statistics();
    const TrafficSource& source = bus.source();
    const FailureCounts total = statistics.total();
    ReportTable table;
    const auto add = [&table](const Text& name, const Text& value) { table.rows << QList<ReportCell>{name, value}; };
    add(Text::tr("Captured on"), origin.title);
    add(Text::tr("Line settings"), source.isModbusTcp ? Text::plain("Modbus TCP")
                                   : source.line      ? Text::plain(source.lineName())
                                                      : Text::tr("not known"));
    if (source.hasTimes && statistics.duration() > 0s) {
        add(Text::tr("Start time"), Text::plain(localTime(clockTimeOf(origin, statistics.start()))));
        add(Text::tr("Duration"), durationInWords(statistics.duration()));
    }
    if (source.hasTimes && statistics.exchanges() > 0) {
        add(Text::tr("Cycle time"),
            statistics.cycle() > 0s ? durationInWords(statistics.cycle()) : Text::tr("not known"));
        if (source.line)
            add(Text::tr("Bus load"), Text::plain(percentOf(statistics.meanLoad(*source.line)) + " %"));
    }
    add(Text::tr("Exchanges"), countCell(statistics.exchanges()));
    if (total.asked > 0)
        add(Text::tr("Failures"), Text::plain("%1 (%2 %)")
                                      .arg(total.failed(), percentOf(static_cast<double>(total.failed()) /
                                                                     static_cast<double>(total.asked))));
    qint64 uncertain = 0;
    for (const auto& [address, heard] : statistics.byAddress())
        uncertain += heard.replies() - heard.answered - heard.garbled;
    if (uncertain > 0)
        add(Text::tr("Outcome not certain"), countCell(uncertain));
    return {.heading = Text::tr("Cycle and load"),
            .paragraphs = {origin.remarks, statistics.exchanges() > 0 ? limitsOf(source) : Text()},
            .tables = {table}};
}

ReportSection failuresSection(const OverheardBus& bus, const TrafficOrigin& origin, const QList<AddressRow>& rows) {
    constexpr qsizetype mostAddressLanes = 5;
    constexpr int tickSteps = 4;
    const BusStatistics& statistics = bus.statistics();
    const bool hasTimes = bus.source().hasTimes;
    FailureTimeline timeline = hasTimes ? statistics.failuresByTime() : statistics.failuresByOrder();
    // A slice that is shorter than the cycle would miss most addresses.
    qint64 requests = 0;
    for (const auto& [address, heard] : statistics.byAddress())
        requests += std::ssize(heard.requests);
    timeline.widenTo(hasTimes ? statistics.cycle() / 1ms : std::min(requests, statistics.exchanges() / tickSteps));
    FailureChart chart{.lanes = {{Text::tr("All"), timeline.slices()}}};
    for (const AddressRow& row : worstFirst(rows).mid(0, mostAddressLanes)) {
        if (row.counts.failed() > 0)
            chart.lanes << FailureChart::Lane{Text::tr("Address %1").arg(row.address), timeline.slices(row.address)};
    }
    const qint64 extent = timeline.sliceWidth() * chart.lanes.constFirst().slices.size();
    // A log without dates counts from 1970.
    const bool needsDays = Millis(extent) > 12h && clockTimeOf(origin, statistics.start()).date().year() > 1970;
    const QString format = needsDays ? "MM-dd HH:mm" : Millis(extent) < 10s ? "HH:mm:ss.zzz" : "HH:mm:ss";
    const qint64 steps = std::min<qint64>(tickSteps, extent);
    for (qint64 step = 0; step <= steps; ++step) {
        const qint64 position = extent * step / steps;
        chart.ticks << (hasTimes ? clockTimeOf(origin, statistics.start() + Millis(position)).toString(format)
                                 : QString::number(std::min(position, statistics.exchanges())));
    }
    return {.heading = hasTimes ? Text::tr("Failures over time") : Text::tr("Failures in the order of the exchanges"),
            .paragraphs = {Text::tr(
                "Each bar shows the share of requests that failed. No bar means that there were no requests.")},
            .failures = chart};
}

} // namespace

BusReport::BusReport(const OverheardBus& overheardBus, const TrafficOrigin& origin)
    : m_hasTimes(overheardBus.source().hasTimes), m_findings(findingsOf(overheardBus)),
      m_rows(addressRowsOf(overheardBus)), m_figures(busFiguresSection(overheardBus, origin)) {
    m_head.title = Text::tr("Bus report");
    m_head.isSimulated = origin.isSimulated;
    m_head.identity =
        Text::tr("%1, report of %2").arg(origin.title, QDateTime::currentDateTime().toString("yyyy-MM-dd HH:mm"));
    m_head.headline << ReportCell(verdictOf(m_findings, overheardBus.statistics()),
                                  std::ranges::any_of(std::as_const(m_findings), &BusFinding::isFault));
    if (!overheardBus.statistics().byAddress().empty())
        m_failures = failuresSection(overheardBus, origin, m_rows);
}

ReportSection BusReport::findingsSection(const Limits& limits) const {
    ReportSection section{.heading = Text::tr("Findings")};
    const QList<BusFinding> findings = condensed(m_findings, limits.alikeFindings);
    Text earlierAdvice;
    for (const BusFinding& finding : findings.mid(0, limits.findings)) {
        const bool isRepeated = std::exchange(earlierAdvice, finding.advice) == finding.advice;
        section.notes << ReportNote{
            {finding.isFault() ? Text::tr("Fault") : Text::tr("Warning"), finding.isFault()},
            finding.what,
            {finding.evidence, Text::tr("What to try: %1").arg(isRepeated ? Text::tr("As above.") : finding.advice)}};
    }
    if (findings.size() > limits.findings)
        section.paragraphs << Text::tr("Minor findings that did not fit on the page: %1. Ferrule shows them all.")
                                  .arg(findings.size() - limits.findings);
    if (findings.isEmpty())
        section.paragraphs << (m_failures.failures
                                   ? Text::tr("No problem has been found.")
                                   : Text::tr("Check that the master is running, and check the A and B wires."));
    return section;
}

ReportSection BusReport::addressSection(const Limits& limits) const {
    constexpr qsizetype longestName = 28;
    QList<AddressRow> rows = worstFirst(m_rows).mid(0, limits.addresses);
    std::ranges::sort(rows, {}, &AddressRow::address);
    ReportTable table{.headings = {Text::tr("Address"), Text::tr("Module"), Text::tr("Requests"), Text::tr("No answer"),
                                   Text::tr("Garbled"), Text::tr("Refused")}};
    if (m_hasTimes)
        table.headings << Text::tr("Mean / worst ms") << Text::tr("Share of cycle");
    for (const AddressRow& row : std::as_const(rows)) {
        const bool hasFault = std::ranges::any_of(
            m_findings, [&](const BusFinding& finding) { return finding.isFault() && finding.address == row.address; });
        const QString name = row.name.size() > longestName ? row.name.left(longestName - 1) + "…" : row.name;
        table.rows << QList<ReportCell>{{countCell(row.address), hasFault},
                                        Text::plain(name.isEmpty() ? "—" : name.simplified()),
                                        countCell(row.counts.asked),
                                        countCell(row.counts.silent),
                                        countCell(row.counts.garbled),
                                        countCell(row.counts.refused),
                                        Text::plain(row.delays),
                                        Text::plain(row.share)}
                          .first(table.headings.size());
    }
    return {
        .heading = Text::tr("Addresses"),
        .paragraphs = {rows.size() < m_rows.size()
                           ? Text::tr("The %2 addresses with the most failures, of %1.").arg(m_rows.size(), rows.size())
                           : Text()},
        .tables = {table}};
}

void BusReport::save(const QString& path, ReportLanguage language, const Letterhead& letterhead) const {
    constexpr qsizetype mostPages = 2;
    constexpr std::array<Limits, 10> tries{{{5, 20, 64},
                                            {3, 20, 48},
                                            {2, 20, 32},
                                            {1, 20, 32},
                                            {1, 12, 32},
                                            {1, 10, 32},
                                            {1, 8, 32},
                                            {1, 6, 32},
                                            {1, 4, 32},
                                            {1, 3, 12}}};
    Report report = m_head;
    report.letterhead = letterhead;
    for (const Limits& limits : tries) {
        report.sections = {findingsSection(limits), m_figures};
        if (!m_rows.isEmpty())
            report.sections << addressSection(limits);
        if (m_failures.failures)
            report.sections << m_failures;
        if (reportPageCount(report, language) <= mostPages)
            break;
    }
    saveReportPdf(report, language, path);
}

} // namespace ferrule
