#include "devices/project/scaling.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/shown_quantity.h"

namespace ferrule {

namespace {

/// A thousand steps round to 0.05 % of span, well inside any of these modules' accuracy.
constexpr double wantedSteps = 1000;
constexpr double fewestSteps = 100;

/// The power of ten that makes whole numbers of the span, and keeps them within the register.
double factorFor(const ScalingRequest& request, double largest) {
    const double span = std::abs(request.high - request.low);
    const double top = std::max(request.low, request.high);
    if (std::min(request.low, request.high) < 0)
        throw Error(Text::tr("This module cannot store a range with negative values."));
    int exponent = 0;
    while (roundToDigits(span / std::pow(10.0, exponent)) < wantedSteps && exponent > -9)
        --exponent;
    while (roundToDigits(top / std::pow(10.0, exponent)) > largest && exponent < 9)
        ++exponent;
    const double factor = roundToDigits(std::pow(10.0, exponent));
    if (span / factor < fewestSteps || roundToDigits(top / factor) > largest)
        throw Error(Text::tr("The module cannot store the range %1 to %2. Its result must be a whole number up to %3, "
                             "with at least %4 steps.")
                        .arg(request.low, request.high, largest, fewestSteps));
    return factor;
}

} // namespace

std::optional<double> largestResult(const Model& model, const QString& channel) {
    const Field& field = model.point(channel).field();
    return field.isFloat() ? std::nullopt : std::optional(std::ldexp(1, field.span.count * 16) - 1);
}

void ScalingPlan::describeIn(ModuleSetup& module, const QString& channel, const ScalingRequest& request,
                             const Values& oldParameters) const {
    pinAlarmQuantity(module, channel, oldParameters);
    ChannelSetup& setup = module.channels[channel];
    setup.localScaling.reset();
    setup.factor = factor;
    setup.unit = request.unit;
    setup.scaling = Linear::spanning(request.low, request.high);
    if (setup.alarm.quantity)
        setup.alarm = inQuantity(setup.alarm, {request.unit, setup.scaling});
}

ScalingPlan planScaling(const Model& model, const QString& channel, const ScalingRequest& request,
                        const Linear& correction) {
    const ScalingMethod method = scalingMethodOf(model, channel);
    if (method == ScalingMethod::None)
        throw Error(Text::tr("%1 has no scaling or calibration registers.").arg(model.title(channel)));
    if (request.low == request.high)
        throw Error(Text::tr("The two ends of the scaling are the same."));
    ScalingPlan plan{{{model.find(Purpose::Range, channel)->key, request.range}}};
    const SignalRange* range = model.rangeOf(channel, plan.parameters);
    if (range == nullptr)
        throw Error(Text::tr("The %1 cannot be set to %2.").arg(model.id, request.range));
    const auto largest = largestResult(model, channel);
    plan.factor = largest ? factorFor(request, *largest) : 1;
    const Linear meant =
        Linear::spanning(roundToDigits(request.low / plan.factor), roundToDigits(request.high / plan.factor));
    plan.parameters.insert(coefficientsFor(model, channel, meant.after(correction), plan.parameters));
    if (const Point* sign = model.find(Purpose::AllowNegative, channel))
        plan.parameters.insert(sign->key, std::min(request.low, request.high) < 0);

    const Point* fraction = model.find(Purpose::Fraction, channel);
    const double steps = method == ScalingMethod::OffsetAndScale ? range->rawHigh - range->rawLow
                         : fraction != nullptr                   ? fraction->max.value_or(0)
                                                                 : 0;
    plan.resolution = std::max(steps > 0 ? std::abs(request.high - request.low) / steps : 0, largest ? plan.factor : 0);
    return plan;
}

std::optional<ScalingPlan> pendingScaling(const ModuleSetup& module, const QString& channel, const Values& parameters,
                                          const Linear& correction) {
    const auto local = module.channels.value(channel).localScaling;
    const Point* chooser = local && local->goesIntoModule ? module.model->find(Purpose::Range, channel) : nullptr;
    if (chooser == nullptr || !parameters.contains(chooser->key))
        return std::nullopt;
    try {
        return planScaling(
            *module.model, channel,
            {plainValue(parameters[chooser->key]), local->output(0), roundToDigits(local->output(1)), local->unit},
            correction);
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<ScalingPlan> pendingScaling(const ModuleSetup& module, const QString& channel) {
    const Point* chooser = module.model->find(Purpose::Range, channel);
    if (chooser == nullptr)
        return std::nullopt;
    const Value usual = chooser->factoryValue.value_or(chooser->choices.value(0).id);
    return pendingScaling(module, channel, {{chooser->key, module.plan.parameters.value(chooser->key, usual)}});
}

std::optional<Linear> correctionByProject(const ModuleSetup& module, const QString& channel, const Values& parameters) {
    const ChannelSetup setup = module.channels.value(channel);
    const auto transfer = transferOf(*module.model, channel, parameters);
    if (!setup.scaling || !transfer)
        return std::nullopt;
    const Linear correction = setup.scaling->inverse().after(Linear{setup.factor, 0}).after(*transfer);
    // The error from rounding the coefficients to floats is not a calibration.
    constexpr double rounding = 1e-6;
    if (correction.largestShift() > largestCorrection)
        return std::nullopt;
    return correction.largestShift() < rounding ? Linear() : correction;
}

bool hasFactoryCoefficients(const Model& model, const QString& channel, const Values& parameters) {
    return std::ranges::all_of(coefficientKeys(model, channel), [&](const QString& key) {
        return !parameters.contains(key) || parameters[key] == model.point(key).factoryValue;
    });
}

bool looksTyped(const Model& model, const QString& channel, const Values& parameters) {
    const auto transfer = transferOf(model, channel, parameters);
    if (!transfer || transfer->gain == 0)
        return false;
    const bool hasEnds = scalingMethodOf(model, channel) == ScalingMethod::MinAndMax;
    // Ends are typed as they are, but a scale such as 0.2442 is itself rounded.
    const double precision = hasEnds ? 1e-6 : 1e-4;
    const auto isMultiple = [precision](double number, double step, double size) {
        return std::abs(std::remainder(number, step)) <= precision * size;
    };
    // The margin puts 99.5, a corrected 100, among the hundreds. Otherwise it would pass as a round number.
    const auto decadeOf = [](double size) {
        return std::pow(10.0, std::floor(std::log10(size * (1 + largestCorrection))));
    };
    const double span = std::abs(transfer->gain);
    const double step = decadeOf(span) / (span < 3 * decadeOf(span) ? 20 : 10);
    if (isMultiple((*transfer)(0), step, span) && isMultiple((*transfer)(1), step, span))
        return true;
    if (hasEnds)
        return false;
    const QStringList keys = coefficientKeys(model, channel);
    const double scale = std::abs(numberIn(parameters, keys[1]).value_or(1));
    return numberIn(parameters, keys[0]) == 0.0 && isMultiple(scale, decadeOf(scale) / 2, scale);
}

Linear rangeWithoutCorrection(const Linear& transfer, const Linear& correction) {
    if (correction == Linear())
        return transfer;
    const Linear meant = transfer.after(correction.inverse());
    const double step = std::pow(10.0, std::floor(std::log10(std::abs(meant.gain))) - 5);
    const auto rounded = [step](double end) { return roundToDigits(std::round(end / step) * step) + 0.0; };
    return Linear::spanning(rounded(meant(0)), rounded(meant(1)));
}

} // namespace ferrule
