#include "devices/report/commissioning_report.h"

#include "core/text/iso_time.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/module/parameters/parameter_grid.h"
#include "devices/operation/commission/dip_switches.h"
#include "devices/project/listed_quantity.h"
#include "devices/report/calibration_words.h"
#include "devices/simulator/demo.h"

namespace ferrule {

namespace {

Text moduleHeading(const ModuleSetup& module) {
    const Text where = Text::tr("%1, address %2").arg(module.model->id, module.address);
    return module.name.isEmpty() ? where : Text::tr("%1 (%2)").arg(module.name, where);
}

Text dipInWords(const BusSettings& bus, const ModuleSetup& module) {
    try {
        const Text positions = positionsInWords(positionsFor(*module.model, {module.address, bus.line}));
        return module.model->dip.value().termination.isEmpty() ? positions
                                                               : Text::tr("%1 (without termination)").arg(positions);
    } catch (const Error& error) {
        return error.text();
    }
}

/// What the channel shows as the module was read. For one that was not, as it is planned.
ShownQuantity quantityIn(const CommissioningRecord::Module& module, const QString& key) {
    return module.status.held.isEmpty() ? listedQuantity(module.setup, key, {})
                                        : ShownQuantity(module.setup, key, module.status.held);
}

Text calibrationInWords(const CommissioningRecord::Module& module, const CommissioningRecord::Item& item) {
    if (!item.standing.run)
        return {};
    const CalibrationRecord& run = *item.standing.run;
    const ChannelRecord& measured = *run.findChannel(item.key);
    const auto ends = quantityIn(module, item.key).ends();
    const bool isOfOtherRange = ends && measured.shownScaling().inverse().after(*ends).largestShift() > 1e-4;
    return Text::lines({Text::tr("%1: %2").arg(run.kindName(), statusInWords(run, measured)), Text::plain(run.number()),
                        run.hadExpiredReference() ? Text::tr("Reference expired") : Text(),
                        usableRangeInWords(run, measured),
                        item.standing.due.isValid() ? standingInWords(item.standing.state, item.standing.due) : Text(),
                        isOfOtherRange ? Text::tr("Range when calibrated: %1").arg(rangeInWords(measured)) : Text()});
}

/// The range and the limits.
QList<ReportCell> quantityCells(const CommissioningRecord::Module& module, const QString& key) {
    const Channel* channel = module.setup.model->channel(key);
    if (channel == nullptr || !channel->isAnalog())
        return QList<ReportCell>(2);
    const ShownQuantity shown = quantityIn(module, key);
    const QString unit = shown.quantity().unit;
    const auto limit = [&](const Text& words, std::optional<double> value) {
        return value ? words.arg((formatNumber(*value) + ' ' + unit).trimmed()) : Text();
    };
    const auto ends = shown.ends();
    return {ends && ends->gain != 0 ? Text::tr("%1 to %2")
                                          .arg(roundToDigits((*ends)(0), 6),
                                               (formatNumber(roundToDigits((*ends)(1), 6)) + ' ' + unit).trimmed())
                                    : Text(),
            Text::lines({limit(Text::tr("low-low %1"), shown.alarms().lowLow),
                         limit(Text::tr("low %1"), shown.alarms().low), limit(Text::tr("high %1"), shown.alarms().high),
                         limit(Text::tr("high-high %1"), shown.alarms().highHigh)})};
}

Text readingInWords(const ModuleSetup& module, const QString& key) {
    const auto reading = module.channels.value(key).check.reading;
    if (!reading || module.verdictOf(key) == CheckResult::Verdict::None)
        return {};
    const bool* state = std::get_if<bool>(&*reading);
    return state == nullptr ? Text::plain(plainValue(*reading)) : *state ? Text::tr("on") : Text::tr("off");
}

ReportTable checkoutTable(const CommissioningRecord::Module& recorded) {
    const ModuleSetup& module = recorded.setup;
    ReportTable table{{Text::tr("Channel"), Text::tr("Tag"), Text::tr("Name"), Text::tr("Range", "of a channel"),
                       Text::tr("Limits"), Text::tr("Measured"), Text::tr("Check"), Text::tr("Date"), Text::tr("Note"),
                       Text::tr("Latest calibration")}};
    for (const CommissioningRecord::Item& item : recorded.items) {
        const ChannelSetup setup = module.channels.value(item.key);
        table.rows << QList<ReportCell>{item.title, Text::plain(setup.tag), Text::plain(setup.name)} +
                          quantityCells(recorded, item.key) +
                          QList<ReportCell>{readingInWords(module, item.key),
                                            {checkInWords(module, item.key),
                                             module.verdictOf(item.key) == CheckResult::Verdict::Fail},
                                            Text::plain(setup.check.time.toLocalTime().date().toString(Qt::ISODate)),
                                            Text::lines({Text::plain(setup.cable), Text::plain(setup.note),
                                                         Text::plain(setup.check.note)}),
                                            {calibrationInWords(recorded, item), item.calibration == Conformity::Fail}};
    }
    return table;
}

ReportTable loopTable(const CommissioningRecord::Module& recorded) {
    ReportTable table{.headings = {Text::tr("Channel"), Text::tr("Applied"), Text::tr("Expected"), Text::tr("Shown"),
                                   Text::tr("Error (% of span)"), Text::tr("Tolerance (%)")},
                      .caption = Text::tr("Loop check")};
    for (const CommissioningRecord::Item& item : recorded.items) {
        const CheckResult check = recorded.setup.channels.value(item.key).check;
        const auto inUnit = [&](double number) {
            return Text::plain((formatNumber(number) + ' ' + quantityIn(recorded, item.key).quantity().unit).trimmed());
        };
        for (const LoopReading& point :
             recorded.setup.verdictOf(item.key) != CheckResult::Verdict::None ? check.loop : QList<LoopReading>())
            table.rows << QList<ReportCell>{
                recorded.setup.channelTitle(item.key),
                Text::plain(point.signal),
                inUnit(point.expected),
                inUnit(point.shown),
                {Text::plain(QString::number(point.error, 'f', 2)), std::abs(point.error) > check.tolerance},
                Text::plain(formatNumber(check.tolerance))};
    }
    return table;
}

/// A table for each group of channels, then one for the whole module.
QList<ReportTable> settingsTables(const Model& model, const Values& values) {
    QList<ReportTable> tables;
    for (const ParameterGrid& grid : parameterGrids(model)) {
        ReportTable table{.caption = Text::tr("Settings: %1").arg(grid.title)};
        if (grid.isOfChannels)
            table.headings = QList{Text::tr("Channel")} + grid.columnTitles;
        for (const ParameterGrid::Line& line : grid.lines) {
            table.rows << QList<ReportCell>{line.title};
            for (const QString& key : line.keys)
                table.rows.last() << showValue(model.point(key), valueIn(values, key));
        }
        tables << table;
    }
    return tables;
}

Text placeOf(const CommissioningRecord::Module& module) {
    return CommSettings{module.setup.address, module.bus.line}.inWords(module.bus.endpoint);
}

ReportSection moduleSection(const CommissioningRecord::Module& recorded) {
    const auto& [bus, module, status, items] = recorded;
    const bool isRead = !status.held.isEmpty() || status.state == ModuleStatus::State::AsPlanned;
    ReportTable facts{
        {},
        {{Text::tr("Vendor"), module.model->vendor},
         {Text::tr("Serial number"), Text::plain(module.hardware.serialNumber)},
         {Text::tr("Address and line settings"), placeOf(recorded)},
         {Text::tr("Port"), Text::plain(bus.port())},
         {Text::tr("Settings read"), isRead ? Text::plain(localTime(status.time)) : Text::plain("—")},
         {Text::tr("Comparison with the plan"), {status.summary(), status.state != ModuleStatus::State::AsPlanned}}}};
    if (module.model->dip && bus.controlsLineSettings())
        facts.rows << QList<ReportCell>{Text::tr("DIP switches"), dipInWords(bus, module)};
    QList<Text> spares;
    for (const Channel& channel : module.model->channels) {
        if (module.channels.value(channel.key).isSpare)
            spares << channel.label;
    }
    if (!spares.isEmpty())
        facts.rows << QList<ReportCell>{Text::tr("Spare"), Text::list(spares)};
    ReportTable differences{.headings = {Text::tr("Parameter"), Text::tr("In the module"), Text::tr("Planned")},
                            .caption = Text::tr("Differences from the plan")};
    for (const SettingDifference& setting : status.settings)
        differences.rows << QList<ReportCell>{setting.title, {setting.inModule, true}, setting.planned};
    ReportSection section{moduleHeading(module),
                          {Text::plain(module.note)},
                          {facts, checkoutTable(recorded), loopTable(recorded), differences}};
    if (!status.held.isEmpty())
        section.tables << settingsTables(*module.model, status.held);
    section.tables.removeIf([](const ReportTable& table) { return table.rows.isEmpty(); });
    return section;
}

ReportSection openSection(const QList<CommissioningRecord::OpenItem>& open) {
    ReportTable table{{Text::tr("No."), Text::tr("Module"), Text::tr("Defect or open item")}};
    for (const auto& [module, what, isDefect] : open)
        table.rows << QList<ReportCell>{Text::plain(QString::number(table.rows.size() + 1)), module, {what, isDefect}};
    return open.isEmpty() ? ReportSection{Text::tr("Defects and open items"), {Text::tr("None was found.")}}
                          : ReportSection{Text::tr("Defects and open items"), {}, {table}};
}

ReportSection projectSection(const CommissioningRecord& record, const QString& technician) {
    const Project& project = record.project;
    const ProjectHeader& header = project.header;
    return {Text::tr("Project"),
            {Text::plain(project.note)},
            {{{},
              {{Text::tr("Document number"), Text::plain(record.number())},
               {Text::tr("Project name"), Text::plain(header.name)},
               {Text::tr("Site"), Text::plain(header.site)},
               {Text::tr("Owner"), Text::plain(header.owner)},
               {Text::tr("Supervisor"), Text::plain(header.supervisor)},
               {Text::tr("Contractor"), Text::plain(header.contractor)},
               {Text::tr("Technician"), Text::plain(technician)},
               {Text::tr("Issued"), Text::plain(localTime(record.time))}}}}};
}

} // namespace

Report commissioningReport(const CommissioningRecord& record, const QString& technician) {
    using Verdict = CheckResult::Verdict;
    Report report{.title = Text::tr("Commissioning record"),
                  .identity = Text::join({Text::plain(record.number()), Text::plain(record.project.header.name),
                                          Text::plain(record.time.date().toString(Qt::ISODate))},
                                         Text::plain(" · ")),
                  .signers = {Text::tr("Contractor"), Text::tr("Supervisor"), Text::tr("Owner")},
                  .isSignedAtVerdict = true};
    ReportTable modules{{Text::tr("Module"), Text::tr("Port"), Text::tr("Line settings"),
                         Text::tr("Comparison with the plan"), Text::tr("Passed"), Text::tr("Failed"),
                         Text::tr("Open", "not yet judged")}};
    QList<Verdict> all;
    for (const CommissioningRecord::Module& module : record.modules) {
        QList<Verdict> verdicts;
        for (const CommissioningRecord::Item& item : module.items) {
            verdicts << item.verdict;
            report.isSimulated = report.isSimulated || (item.standing.run && item.standing.run->isSimulated);
        }
        report.isSimulated = report.isSimulated || module.bus.port() == demoPortName;
        modules.rows << QList<ReportCell>{
            moduleHeading(module.setup),
            Text::plain(module.bus.port()),
            Text::plain(module.bus.controlsLineSettings() ? module.bus.line.toString() : "—"),
            {module.status.summary(), module.status.state != ModuleStatus::State::AsPlanned}};
        for (const Verdict verdict : {Verdict::Pass, Verdict::Fail, Verdict::None})
            modules.rows.last() << ReportCell(Text::plain(QString::number(verdicts.count(verdict))),
                                              verdict == Verdict::Fail && verdicts.contains(verdict));
        all += verdicts;
        report.sections << moduleSection(module);
    }
    const auto asPlanned = std::ranges::count_if(record.modules, [](const CommissioningRecord::Module& module) {
        return module.status.state == ModuleStatus::State::AsPlanned;
    });
    report.headline = {
        {Text::tr("Overall verdict: %1").arg(verdictName(record.verdict())), record.verdict() == Conformity::Fail},
        Text::lines({Text::tr("%1 of %2 modules as planned").arg(asPlanned, record.modules.size()),
                     Text::tr("%1 passed, %2 failed, %3 open")
                         .arg(all.count(Verdict::Pass), all.count(Verdict::Fail), all.count(Verdict::None))})};
    report.sections =
        QList<ReportSection>{
            projectSection(record, technician),
            {Text::tr("Summary"),
             {Text::tr("A terminal counts as open until it has been checked. It also counts as open if its latest "
                       "calibration has no verdict, is overdue, or used an expired reference."),
              Text::tr("Spare terminals do not count.")},
             {modules}},
            openSection(record.openItems())} +
        report.sections;
    return report;
}

Text checkVerdictName(CheckResult::Verdict verdict) {
    return verdict == CheckResult::Verdict::None
               ? Text::tr("not checked")
               : verdictName(verdict == CheckResult::Verdict::Pass ? Conformity::Pass : Conformity::Fail);
}

Text checkInWords(const ModuleSetup& module, const QString& key) {
    const CheckResult::Verdict given = module.channels.value(key).check.verdict;
    return module.verdictOf(key) == given ? checkVerdictName(given) : Text::tr("to be checked again");
}

} // namespace ferrule
