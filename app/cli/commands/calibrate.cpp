#include "devices/actions/calibrate.h"
#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "devices/model/analog/transfer.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

QList<CalibrationPoint> pointsFrom(const Invocation& call) {
    QList<CalibrationPoint> points;
    // Points may also follow one --point, as further arguments.
    for (const QString& typed : call.texts("point") + call.arguments().mid(1)) {
        const auto [reading, truth] = splitAssignment(typed, "READING=TRUE");
        points << CalibrationPoint{parseNumber(reading), parseNumber(truth)};
    }
    if (points.size() < 2)
        throw Error(Text::tr("A calibration needs at least two points."));
    return points;
}

/// A failure after the coefficients are sent is either in their write report, or ends the command with 1.
Exit adjustAndPrint(Invocation& call, const QJsonObject& heading, Calibrate& action) {
    const Calibration& run = action.calibration();
    std::optional<Error> failure;
    try {
        call.perform(action);
    } catch (const Error& error) {
        if (!run.writeReport())
            throw;
        failure = error;
    }
    printNotice(action.notice());
    const Exit status = printReport(call, heading, *run.rig().tested.target.model, run.writeReport().value());
    if (status != Exit::Done || !failure)
        return status;
    printNotice(failure->text());
    return Exit::Differs;
}

Exit calibrateChannel(Invocation& call) {
    constexpr qsizetype mostPoints = 11;
    const QList<CalibrationPoint> points = pointsFrom(call);
    if (points.size() > mostPoints)
        throw Error(Text::tr("The list is longer than the limit of %1 entries.").arg(mostPoints));
    const auto listed = call.has("project")
                            ? std::optional(pickedModule(call, call.openProject(call.text("project")).project()))
                            : std::nullopt;
    NamedModule module(call, listed ? listed->setup.model : nullptr);
    const Model& model = *module.model();
    const QString key = model.point(call.argument(0)).key;
    if (scalingMethodOf(model, key) == ScalingMethod::None)
        throw Error(Text::tr("%1 has no scaling or calibration registers.").arg(model.title(key)));
    const Target target = module.targetToWrite();
    // Outside a project the hardware has no id.
    const ModuleSetup setup =
        listed ? listed->setup : ModuleSetup{.model = target.model, .address = target.address, .hardware = {.id = {}}};
    const CalibrationRig rig{.tested = {target, setup, {key}},
                             .reference = CalibrationRig::Reference::Typed,
                             .isGuessUnlocked = call.has("unlock")};
    CalibrationRecord record{.tolerance = model.channel(key)->accuracy};
    record.isSimulated = target.bus->settings().port() == demoPortName;
    Calibrate action(call.gate(), rig, record, call.records());
    action.useTypedPoints(points);
    action.prepare(call.job());
    const Adjustment adjustment = action.calibration().fitTyped(points);

    QJsonArray residuals;
    QStringList words;
    for (const double residual : adjustment.residuals) {
        residuals << residual;
        words << formatQuantity(residual, 4, {});
    }
    printNotice(
        Text::tr("True value = %1 × reading + %2. Errors expected after the correction: %3")
            .arg(roundToDigits(adjustment.fit.gain, 7), roundToDigits(adjustment.fit.offset, 7), words.join(", ")));
    const QJsonObject heading = merged(
        module.heading(),
        {{"channel", key}, {"gain", adjustment.fit.gain}, {"offset", adjustment.fit.offset}, {"residuals", residuals}});
    if (call.isDryRun()) {
        printDifferences(call, heading, model,
                         differences(model, {action.calibration().parameters()}, adjustment.newCoefficients));
        return Exit::Done;
    }
    call.gate().throwIfLocked();
    return adjustAndPrint(call, heading, action);
}

} // namespace

Command calibrateCommand() {
    return {"calibrate",
            "TARGET CHANNEL --point READING=TRUE… [--dry-run]",
            Text::tr("Correct an analog input from two or more points."),
            targetOptions({"point", "project", "dry-run"}),
            1,
            anyNumber,
            calibrateChannel};
}

} // namespace ferrule
