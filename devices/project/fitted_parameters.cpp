#include "devices/project/fitted_parameters.h"

#include "devices/model/value_text.h"
#include "devices/project/scaling.h"

namespace ferrule {

namespace {

bool holdsOwnCalibration(const Model& model, const QString& channel, const Values& present, const Values& wanted,
                         const Linear& meant) {
    const auto transfer = transferOf(model, channel, present);
    return transfer && transfer != transferOf(model, channel, wanted) &&
           model.rangeOf(channel, present) == model.rangeOf(channel, wanted) &&
           !hasFactoryCoefficients(model, channel, present) && !looksTyped(model, channel, present) &&
           meant.inverse().after(*transfer).largestShift() <= largestCorrection;
}

Text coefficientsInWords(const Model& model, const QString& channel, const Values& values) {
    QList<Text> words;
    for (const QString& key : coefficientKeys(model, channel)) {
        if (values.contains(key) && values[key] != model.point(key).factoryValue)
            words << Text::join({model.point(key).label, Text::plain(plainValue(values[key]))}, Text::plain(" "));
    }
    return Text::list(words);
}

} // namespace

IntendedScalings IntendedScalings::of(const ModuleSetup& module, const Values& parameters, const RecordStore& records) {
    IntendedScalings ranges;
    for (const Channel& channel : module.model->channels) {
        const auto transfer = transferOf(*module.model, channel.key, parameters);
        if (!transfer)
            continue;
        if (const ChannelSetup setup = module.channels.value(channel.key); setup.scaling)
            ranges.byProject.insert(channel.key, Linear{1 / setup.factor, 0}.after(*setup.scaling));
        else if (const auto correction = records.correctionIn(module, channel.key, parameters))
            ranges.byRecord.insert(channel.key, rangeWithoutCorrection(*transfer, *correction));
    }
    return ranges;
}

FittedParameters withoutCalibration(const ParameterSet& parameters, const IntendedScalings& ranges,
                                    const Values& present, bool copiesDoubtfulCoefficients) {
    const Model& model = *parameters.model;
    const Values& old = parameters.values;
    FittedParameters result{old};
    for (const Channel& channel : model.channels) {
        const QString& key = channel.key;
        if (hasFactoryCoefficients(model, key, old))
            continue;
        const auto leaveOut = [&] {
            for (const QString& coefficient : coefficientKeys(model, key))
                result.values.remove(coefficient);
        };
        const bool isKnown = ranges.byProject.contains(key) || ranges.byRecord.contains(key);
        const bool isTyped = !isKnown && looksTyped(model, key, old);
        const Linear meant = isKnown ? ranges.byProject.value(key, ranges.byRecord.value(key))
                                     : transferOf(model, key, old).value_or(Linear());
        const Text coefficients = coefficientsInWords(model, key, old);
        if ((isKnown || isTyped) && holdsOwnCalibration(model, key, present, old, meant)) {
            leaveOut();
            result.notes << Text::tr("%1: this unit's calibration is kept.").arg(channel.label);
            result.keptNotes << result.notes.constLast();
        } else if (isKnown && (ranges.byProject.contains(key) || !copiesDoubtfulCoefficients)) {
            result.values.insert(coefficientsFor(model, key, meant, old));
            result.notes
                << Text::tr("%1: the scaling is written without the old unit's calibration.").arg(channel.label);
        } else if (isTyped) {
            result.notes << Text::tr("%1: %2 copied. They look like a typed range, with no calibration in it.")
                                .arg(channel.label, coefficients);
        } else {
            result.hasDoubtfulCoefficients = true;
            result.notes << (copiesDoubtfulCoefficients
                                 ? Text::tr("%1: %2 copied. They may include the old unit's calibration.")
                                 : Text::tr("%1: %2 NOT copied, because they may include the old unit's calibration. "
                                            "Scale the channel again."))
                                .arg(channel.label, coefficients);
            if (!copiesDoubtfulCoefficients)
                leaveOut();
        }
    }
    return result;
}

Text otherHardwareWarning(const QString& savedFrom, const QString& serialNumber) {
    return areOtherHardware(savedFrom, serialNumber)
               ? Text::tr("These parameters were saved from serial number %1; this unit is %2. Any calibration "
                          "in them belongs to the other unit.")
                     .arg(savedFrom, serialNumber)
               : Text();
}

} // namespace ferrule
