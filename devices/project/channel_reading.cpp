#include "devices/project/channel_reading.h"

#include "core/input/typed_input.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/scaling.h"

#include <QRegularExpression>

namespace ferrule {

ChannelScale ChannelScale::of(const ModuleSetup& module, const QString& channel, const Values& parameters) {
    const Point& point = module.model->point(channel);
    const ChannelSetup setup = module.channels.value(channel);
    const SignalRange* range = module.model->rangeOf(point, parameters);
    ChannelScale scale{setup.factor, range != nullptr ? range->unit : point.unit, point.decimals};
    const auto transfer = transferOf(*module.model, channel, parameters);
    // Happens after a replacement or a reset. The project's unit and factor would then give a wrong quantity.
    if (transfer && setup.scaling && !correctionByProject(module, channel, parameters))
        return {1, scale.unit, point.decimals, Text::tr("The module's scaling differs from the project's.")};
    if (transfer && transfer->gain == 0)
        scale.doubt = Text::tr("Not scaled");
    if (scale.unit.isEmpty() || (setup.factor != 1 && !setup.unit.isEmpty()))
        scale.unit = setup.unit;
    scale.decimals = std::clamp(point.decimals + static_cast<int>(std::ceil(-std::log10(setup.factor) - 1e-9)), 0, 9);
    // A float has digits to spare: show about five of the span's.
    if (point.field().isFloat() && transfer && transfer->gain != 0)
        scale.decimals =
            std::clamp(4 - static_cast<int>(std::floor(std::log10(std::abs(transfer->gain * setup.factor)))), 0, 9);
    return scale;
}

std::optional<double> ChannelScale::shown(const Values& values, const QString& channel) const {
    const auto value = valueIn(values, channel);
    if (!value)
        return std::nullopt;
    if (const bool* state = std::get_if<bool>(&*value))
        return *state ? 1 : 0;
    const double number = numberIn(values, channel).value_or(plainValue(*value).toDouble());
    return factor == 1 ? number : roundToDigits(number * factor);
}

std::optional<SignalRange> outputRange(const Model& model, const QString& channel, const Values& parameters) {
    const Point& point = model.point(channel);
    if (!point.rangeKey.isEmpty()) {
        const SignalRange* range = model.rangeOf(point, parameters);
        return range == nullptr ? std::nullopt : std::optional(*range);
    }
    // A slider over all that a wider type holds would be of no use.
    const bool isNarrow = point.span().count == 1 && !point.field().isFloat();
    const auto [rawLow, rawHigh] = limitsOf(isNarrow ? point.field() : Field());
    const double lowest = rawLow * point.scale + point.offset;
    const double highest = rawHigh * point.scale + point.offset;
    return SignalRange{point.min.value_or(std::min(lowest, highest)), point.max.value_or(std::max(lowest, highest)),
                       point.unit};
}

Values allOutputsOff(const Model& model, const Values& parameters) {
    Values values;
    for (const Channel& channel : model.channelsOf(ChannelKind::DigitalOutput))
        values.insert(channel.key, false);
    for (const Channel& channel : model.channelsOf(ChannelKind::AnalogOutput)) {
        // With the range unknown, 0 is either right or refused: it is never a higher signal.
        const auto range = outputRange(model, channel.key, parameters);
        values.insert(channel.key, range ? std::clamp(0.0, range->low, range->high) : 0.0);
    }
    return values;
}

double parseSetPoint(const QString& typed, const SignalRange& range) {
    static const QRegularExpression form(R"(^(.*[\d.,])\s*(\D*)$)");
    const QRegularExpressionMatch match = form.match(normalised(typed));
    if (!match.hasMatch())
        throw Error(Text::tr("Type a number."));
    const double number = parseNumber(match.captured(1));
    const QString unit = match.captured(2);
    if (unit.isEmpty() || sameWord(unit, range.unit))
        return number;
    if (unit != "%")
        throw Error(Text::tr("The unit is %1, not “%2”.")
                        .arg(Text::join({Text::plain(range.unit), Text::plain("%")}, Text::tr(" or ")), unit));
    return roundToDigits(range.signalAt(number / 100));
}

double givenOutput(const ModuleSetup& module, const QString& channel, const Values& parameters, double sent) {
    const auto correction = module.hardware.correctionOf(channel);
    const auto range = outputRange(*module.model, channel, parameters);
    return correction && range ? range->signalAt(correction->inverse()(range->fractionOfSignal(sent))) : sent;
}

double correctedOutput(const ModuleSetup& module, const QString& channel, const Values& parameters, double wanted) {
    const auto correction = module.hardware.correctionOf(channel);
    const auto range = outputRange(*module.model, channel, parameters);
    if (!correction || !range || wanted < range->low || wanted > range->high)
        return wanted;
    return range->signalAt(std::clamp((*correction)(range->fractionOfSignal(wanted)), 0.0, 1.0));
}

} // namespace ferrule
