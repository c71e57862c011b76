#include "devices/report/commissioning_report.h"

#include "devices/commission/dip_switches.h"
#include "devices/model/value_text.h"
#include "devices/parameters/parameter_grid.h"
#include "devices/simulator/demo.h"

namespace ferrule {

namespace {

Text dipInWords(const BusSetup& bus, const ModuleSetup& module) {
    try {
        const Text positions = positionsInWords(positionsFor(*module.model, {module.address, bus.lineOf(module)}));
        return module.model->dip.value().termination.isEmpty() ? positions
                                                               : Text::tr("%1 (without termination)").arg(positions);
    } catch (const Error& error) {
        return error.text();
    }
}

ReportTable checkoutTable(const ModuleSetup& module, const QList<CalibrationRecord>& runs) {
    ReportTable table{
        {Text::tr("Channel"), Text::tr("Name"), Text::tr("Check"), Text::tr("Note"), Text::tr("Latest calibration")},
        {}};
    const auto addRow = [&](const Text& title, const QString& key, const Text& calibration) {
        const ChannelSetup setup = module.channels.value(key);
        const Text when = setup.check.time.isValid() ? Text::plain(localTime(setup.check.time)) : Text();
        table.rows << QList{title, Text::plain(setup.name),
                            Text::join({checkInWords(module, key), when}, Text::plain(" ")),
                            Text::lines({Text::plain(setup.note), Text::plain(setup.check.note)}), calibration};
    };
    for (const Channel& channel : module.model->channels) {
        Text calibration;
        for (const CalibrationRecord& run : runs) {
            for (const ChannelRecord& measured : run.channels) {
                if (measured.key == channel.key && run.verdict(measured))
                    calibration = Text::list({run.kindName(), verdictName(run.verdict(measured)),
                                              Text::plain(run.time.toLocalTime().date().toString(Qt::ISODate))});
            }
        }
        addRow(channel.label, channel.key, calibration);
    }
    if (const Point* timeout = module.model->find(Purpose::Timeout))
        addRow(Text::tr("Fail-safe test"), timeout->key, {});
    return table;
}

/// A table for each group of channels, then one for the whole module.
QList<ReportTable> settingsTables(const Model& model, const Values& values) {
    QList<ReportTable> tables;
    for (const ParameterGrid& grid : parameterGrids(model)) {
        ReportTable table;
        if (grid.isOfChannels)
            table.headings = QList{Text::tr("Channel")} + grid.columnTitles;
        for (const ParameterGrid::Line& line : grid.lines) {
            table.rows << QList{line.title};
            for (const QString& key : line.keys)
                table.rows.last() << showValue(model.point(key), valueIn(values, key));
        }
        tables << table;
    }
    return tables;
}

ReportSection moduleSection(const BusSetup& bus, const ModuleSetup& module, const RecordStore& records) {
    const Backup* backup = module.latestBackup();
    // What a former unit held says nothing of this one.
    if (backup != nullptr && backup->unit != module.unit.id)
        backup = nullptr;
    ReportSection section{Text::plain(bus.settings.port + " · " + module.title())};
    ReportTable facts{
        {},
        {{Text::tr("Vendor"), module.model->vendor},
         {Text::tr("Address and line"), Text::tr("address %1, %2").arg(module.address, bus.lineOf(module).toString())},
         {Text::tr("Serial number"), Text::plain(module.unit.serialNumber)},
         {Text::tr("Settings read"), backup != nullptr ? Text::plain(localTime(backup->lastRead()))
                                                       : Text::tr("There is no backup of this module.")}}};
    if (module.model->dip && bus.settings.setsLine())
        facts.rows << QList{Text::tr("DIP switches"), dipInWords(bus, module)};
    if (!module.note.isEmpty())
        facts.rows << QList{Text::tr("Note"), Text::plain(module.note)};
    section.tables << facts;
    if (backup != nullptr)
        section.tables << settingsTables(*module.model, backup->parameters.values);
    section.tables << checkoutTable(module, records.recordsOf(module, bus.settings.port).records);
    return section;
}

} // namespace

Report commissioningReport(const Project& project, const QString& technician, const RecordStore& records) {
    using Verdict = CheckResult::Verdict;
    Report report{Text::tr("Commissioning report"), false, {}};
    ReportTable modules{{Text::tr("Port"), Text::tr("Module"), checkVerdictName(Verdict::Pass),
                         checkVerdictName(Verdict::Fail), checkVerdictName(Verdict::None)},
                        {}};
    for (const BusSetup& bus : project.buses) {
        report.isSimulated = report.isSimulated || bus.settings.port == demoPortName;
        for (const ModuleSetup& module : bus.modules) {
            QList<Verdict> verdicts;
            for (const Channel& channel : module.model->channels)
                verdicts << module.verdictOf(channel.key);
            if (const Point* timeout = module.model->find(Purpose::Timeout))
                verdicts << module.verdictOf(timeout->key);
            modules.rows << QList{Text::plain(bus.settings.port), Text::plain(module.title())};
            for (const Verdict verdict : {Verdict::Pass, Verdict::Fail, Verdict::None})
                modules.rows.last() << Text::plain(QString::number(verdicts.count(verdict)));
            report.sections << moduleSection(bus, module, records);
        }
    }
    const ReportTable facts{{},
                            {{Text::tr("Time"), Text::plain(localTime(QDateTime::currentDateTime()))},
                             {Text::tr("Technician"), Text::plain(technician)},
                             {Text::tr("Note"), Text::plain(project.note)}}};
    report.sections.prepend({Text::tr("Summary"), {}, {facts, modules}, {}});
    return report;
}

Text checkVerdictName(CheckResult::Verdict verdict) {
    return verdict == CheckResult::Verdict::None ? Text::tr("not checked")
                                                 : verdictName(verdict == CheckResult::Verdict::Pass);
}

Text checkInWords(const ModuleSetup& module, const QString& key) {
    const CheckResult::Verdict given = module.channels.value(key).check.verdict;
    return module.verdictOf(key) == given ? checkVerdictName(given) : Text::tr("not checked since the replacement");
}

} // namespace ferrule
