#include "app/cli/command.h"
#include "devices/actions/calibrate.h"
#include "devices/actions/edit_records.h"
#include "devices/operation/calibration/channel_limits.h"
#include "devices/report/calibration_report.h"
#include "devices/report/report_pdf.h"
#include "devices/simulator/simulated_meter.h"

#include <QDir>
#include <QJsonArray>

namespace ferrule {

namespace {

QString calibratableKey(const Model& model, const QString& typed) {
    QString key = model.point(typed).key;
    if (std::ranges::count(calibratableChannels(model), key, &Channel::key) == 0)
        throw Error(Text::tr("%1 is not an analog channel with a known signal.").arg(model.title(key)));
    return key;
}

/// Two modules may be at different rates, so each keeps its own.
ChannelSet channelsOn(NamedModule& module, const std::optional<ListedModule>& listed, const QStringList& typed) {
    ChannelSet set{module.targetToWrite()};
    set.target.options.line = set.target.line();
    // Outside a project the hardware has no id.
    set.setup = listed ? listed->setup
                       : ModuleSetup{.model = set.target.model, .address = set.target.address, .hardware = {.id = {}}};
    for (const QString& name : typed) {
        const QString key = calibratableKey(*set.target.model, name);
        if (set.keys.contains(key))
            throw Error(Text::tr("“%1” is given twice.").arg(key));
        set.keys << key;
    }
    return set;
}

QStringList twoParts(const QString& typed, const QString& form) {
    QStringList parts = normalised(typed).split(':');
    if (parts.size() != 2 || parts[0] == parts[1])
        throw Error(Text::tr("“%1” is not of the form %2.").arg(typed, form));
    return parts;
}

Linear parseEnds(const QString& typed) {
    const QStringList parts = twoParts(typed, "LOW:HIGH");
    return Linear::spanning(parseNumber(parts[0]), parseNumber(parts[1]));
}

/// Gives `range` to the inputs whose range nothing else tells.
void requireRanges(ChannelSet& set, const std::optional<Linear>& range, const Values& held,
                   const RecordStore& records) {
    for (const QString& key : std::as_const(set.keys)) {
        if (range && range->gain != 0 && !records.correctionIn(set.setup, key, held))
            set.setup.channels[key].scaling = range;
        if (set.describe(key, held, records).isScalingAssumed)
            throw Error(Text::tr("%1 may have been calibrated with another tool. Give its nominal range with --range.")
                            .arg(set.setup.channelTitle(key)));
    }
}

std::pair<int, QString> parseSource(const QString& typed) {
    const QStringList parts = twoParts(typed, "ADDRESS:CHANNEL");
    return {parseInteger(parts[0], 0, highestUnitId), parts[1].trimmed()};
}

ChannelSet sourceBeside(NamedModule& tested, const Invocation& call, const std::pair<int, QString>& named) {
    std::optional<ListedModule> listed;
    if (const BusSetup* bus = call.project().busOn(call.text("port"))) {
        if (const auto found = std::ranges::find(bus->modules, named.first, &ModuleSetup::address);
            found != bus->modules.end())
            listed = {bus->settings.port(), *found, bus->lineOf(*found)};
    }
    try {
        NamedModule module(tested, named.first, listed,
                           call.has("source-model") ? call.catalog().model(call.text("source-model")) : nullptr);
        ChannelSet source = channelsOn(module, listed, {named.second});
        if (!source.setup.model->channel(source.keys.constFirst())->isOutput())
            throw Error(Text::tr("%1 is not an output.").arg(source.setup.model->title(source.keys.constFirst())));
        return source;
    } catch (const Error& error) {
        throw error.about("--source");
    }
}

/// Without --points, the rig chooses them later.
Procedure procedureFrom(const Invocation& call, Procedure procedure) {
    procedure.percents = call.parsed("points", parsePercents).value_or(procedure.percents);
    procedure.tolerance = call.parsed("tolerance", [](QString typed) { return parseNumber(typed.remove('%')); })
                              .value_or(procedure.tolerance);
    procedure.dwell = call.parsed("dwell", parseNumber).value_or(procedure.dwell);
    procedure.months = call.integer("months", 0, 120).value_or(procedure.months);
    procedure.check();
    return procedure;
}

CalibrationRecord recordFrom(const Invocation& call, const CalibrationRig& rig, const Values& held) {
    const ChannelSet& tested = rig.tested;
    if (call.has("serial") && tested.setup.model->find(Purpose::SerialNumber) != nullptr)
        throw Error(Text::tr("The %1 reports its own serial number.").arg(tested.setup.model->id)).about("--serial");
    CalibrationRecord record{.serialNumber = knownSerialNumber(call.project(), call.text("serial")),
                             .technician = call.text("technician").trimmed(),
                             .customer = call.project().header.owner,
                             .place = call.project().header.site,
                             .remarks = call.text("note")};
    Procedure usual = usualProcedure(*tested.setup.model->channel(tested.keys.first()));
    if (!call.has("points"))
        usual.percents = defaultPercents(rig.mayClip(held, {}));
    record.follow(procedureFrom(call, usual));
    return record;
}

QJsonObject phaseToJson(const ChannelRecord& channel, Phase phase, Conformity verdict) {
    const auto error = channel.worstError(phase);
    return {{"verdict", QStringList{"pass", "undecided", "incomplete", "fail"}.at(static_cast<int>(verdict))},
            {"error", error ? *error : QJsonValue()}};
}

void printRun(const Invocation& call, const QJsonObject& heading, const CalibrationRecord& record) {
    QJsonArray channels;
    QList<QStringList> rows{
        {Text::tr("Channel").shown(), Text::tr("As found (%)").shown(), {}, Text::tr("As left (%)").shown()}};
    for (const ChannelRecord& channel : record.channels) {
        const Phase last = record.lastPhase(channel);
        const auto [low, high] = channel.usableRange();
        channels << QJsonObject{
            {"channel", channel.key},
            {"as_found", phaseToJson(channel, Phase::AsFound, record.verdict(channel, Phase::AsFound))},
            {"adjusted", last == Phase::AsLeft},
            {"corrected_on_pc", channel.isCorrectedOnPc()},
            {"as_left", phaseToJson(channel, last, record.verdict(channel))},
            {"usable_range", QJsonArray{channel.range.signalAt(low), channel.range.signalAt(high)}}};
        rows << QStringList{
            channel.title(), percentInWords(channel.worstError(Phase::AsFound)).shown(),
            verdictName(record.verdict(channel, Phase::AsFound)).shown(),
            percentInWords(channel.worstError(last)).shown(),
            Text::list({statusInWords(record, channel), last == Phase::AsLeft ? Text::tr("adjusted") : Text(),
                        usableRangeInWords(record, channel)})
                .shown()};
    }
    if (const Text draft = draftReason(record); !draft.isEmpty())
        printNotice(Text::tr("DRAFT: %1.").arg(draft));
    if (record.isLoopCheck())
        printNotice(loopCheckNotice());
    if (record.hadExpiredReference())
        printNotice(Text::tr("Reference expired"));
    if (call.wantsJson())
        printJson(merged(heading, {{"number", record.number()},
                                   {"serial_number", record.serialNumber},
                                   {"reference", record.reference},
                                   {"passes", record.verdict() == Conformity::Pass},
                                   {"loop_check", record.isLoopCheck()},
                                   {"draft", !draftReason(record).isEmpty()},
                                   {"channels", channels}}));
    else
        printTable(rows);
}

void requirePlaceForCertificate(const QString& path) {
    const QFileInfo file(path);
    if (file.isDir() || !QFileInfo(file.absolutePath()).isDir())
        throw Error(Text::tr("No file can be saved there.")).about(path);
    if (file.size() > 0 && !QStringList{"pdf", "csv"}.contains(file.suffix(), Qt::CaseInsensitive))
        throw Error(Text::tr("This file exists and is not a certificate. Choose another name.")).about(path);
}

/// A typed accuracy holds for its own run, and does not replace the user's entry.
void noteOtherAccuracy(Invocation& call, const CalibrationRecord& record) {
    for (const Instrument& listed : TechnicianProfile::load(call.gate().journal().folder()).instruments) {
        if (record.instrument && listed.identity == record.instrument->identity &&
            listed.accuracies != record.instrument->accuracies)
            printNotice(Text::tr("The instrument list has another accuracy for this meter: %1. To change it, edit the "
                                 "instrument in the window.")
                            .arg(listed.accuraciesInWords()));
    }
}

void saveCertificate(Invocation& call, const CalibrationRecord& record, const ModelPtr& model) {
    const QString path = call.text("certificate");
    Report report = calibrationReport(record, model);
    try {
        report.letterhead = TechnicianProfile::load(call.gate().journal().folder()).letterhead;
        if (path.endsWith(".csv", Qt::CaseInsensitive))
            saveReportCsv(report, reportLanguageFrom(call), path, {});
        else
            saveReportPdf(report, reportLanguageFrom(call), path);
    } catch (const Error& error) {
        // Not as bad input, which would tell a script that nothing was written.
        throw Error(
            Text::lines({error.text(), Text::tr("The run is saved. You can print its certificate in the window.")}),
            Error::Kind::CheckFailed);
    }
    printNotice(Text::tr("Saved to %1.").arg(path));
}

Exit runCalibration(Invocation& call) {
    // What is mistyped is found before any port is opened.
    const bool isDemo = sameWord(call.required("meter"), demoPortName) && call.text("port") == demoPortName;
    const MeterAddress meter = isDemo ? MeterAddress() : call.parsed("meter", MeterAddress::parse).value();
    CalibrationRig rig{.reference = CalibrationRig::Reference::Meter,
                       .isGuessUnlocked = call.has("unlock"),
                       .meter = meter,
                       .accuracy = call.text("accuracy"),
                       .isOneByOne = call.has("one-by-one")};
    const auto source = call.parsed("source", parseSource);
    const auto range = call.parsed("range", parseEnds);
    std::ignore = procedureFrom(call, {});
    if (call.has("certificate"))
        requirePlaceForCertificate(call.text("certificate"));
    call.gate().throwIfLocked();

    const auto listed = listedTarget(call);
    NamedModule module(call, listed);
    module.exactModel();
    rig.tested = channelsOn(module, listed, call.arguments());
    const bool isOfOutputs = rig.testsOutputs();
    if (std::ranges::any_of(std::as_const(rig.tested.keys), [&](const QString& key) {
            return rig.tested.setup.model->channel(key)->isOutput() != isOfOutputs;
        }))
        throw Error(Text::tr("Inputs and outputs are calibrated in separate runs."));
    if (source.has_value() == isOfOutputs)
        throw Error(isOfOutputs ? Text::tr("An output needs no --source.")
                                : Text::tr("“%1” is missing.").arg(QString("--source")));
    if (source)
        rig.wired = sourceBeside(module, call, *source);
    rig.simulation = module.simulation();
    if (isDemo)
        rig.meter = simulatedMeter(rig.simulation);

    const bool keepsNoCorrection = isOfOutputs && call.has("adjust") && !listed;
    if (keepsNoCorrection)
        printNotice(Text::tr("An output's correction is kept in a project. Without --project it is only verified."));
    const Values held = rig.tested.readSettings(call.job()).values;
    requireRanges(rig.tested, range, held, call.records());
    Calibrate action(call.gate(), rig, recordFrom(call, rig, held), call.records());
    action.runUnattended(call.has("adjust") && !keepsNoCorrection, printNotice);
    if (call.has("trust-wiring"))
        action.calibration().trustWiring();
    // Steps with no end in sight are those that wait for the user.
    call.job().onProgress([](const Progress& progress) {
        if (progress.total == 0)
            printNotice(progress.step);
    });
    action.prepare(call.job());
    noteOtherAccuracy(call, action.calibration().record());
    call.perform(action);
    printNotice(action.notice());
    const CalibrationRecord& record = action.calibration().record();
    printRun(call, module.heading(), record);
    if (call.has("certificate"))
        saveCertificate(call, record, rig.tested.setup.model);
    return record.verdict() == Conformity::Pass ? Exit::Done : Exit::Differs;
}

} // namespace

Command runCalibrationCommand() {
    return {"run-calibration",
            "TARGET CHANNEL… [--source ADDRESS:CHANNEL] --meter METER [--adjust]",
            Text::tr("Verify or adjust analog channels against a bench meter, hands-free."),
            targetOptions({"source", "source-model", "meter", "accuracy", "points", "tolerance", "dwell", "months",
                           "adjust", "one-by-one", "trust-wiring", "range", "technician", "serial", "note", "project",
                           "certificate", "both-languages"}),
            1,
            anyNumber,
            runCalibration};
}

} // namespace ferrule
