#include "devices/project/shown_quantity.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/scaling.h"

namespace ferrule {

namespace {

/// The plan may have been written from another copy of the project. The module then holds the planned range already,
/// which can be so near the old one that it would pass for a calibration.
Linear nearerScaling(const ModuleSetup& module, const QString& channel, const Values& parameters, const Linear& old,
                     double factor) {
    const auto pending = pendingScaling(module, channel, parameters);
    const auto held = transferOf(*module.model, channel, parameters);
    if (!pending || !held)
        return old;
    const Linear shown{factor, 0};
    const Linear planned = shown.after(transferOf(*module.model, channel, pending->parameters).value());
    const auto distance = [&](const Linear& range) { return range.inverse().after(shown.after(*held)).largestShift(); };
    return distance(planned) < distance(old) ? planned : old;
}

} // namespace

ShownQuantity::ShownQuantity(const ModuleSetup& module, const QString& channel, const Values& parameters)
    : m_model(module.model), m_channel(channel), m_parameters(parameters),
      m_alarm(module.channels.value(channel).alarm),
      m_scale(ChannelScale::of(module, channel, parameters)), m_quantity{m_scale.unit, {}},
      m_decimals(m_scale.decimals), m_doubt(m_scale.doubt) {
    const ChannelSetup setup = module.channels.value(channel);
    const Point& point = m_model->point(channel);
    const SignalRange* range = m_model->rangeOf(channel, parameters);
    const auto transfer = transferOf(*m_model, channel, parameters);
    if (point.min && point.max > point.min)
        m_ends = Linear::spanning(*point.min, *point.max);
    if (range != nullptr && !point.rangeKey.isEmpty()) {
        m_source = Source::Signal;
        m_quantity.scaling = Linear::spanning(range->low, range->high);
    } else if (range != nullptr && !m_doubt.isEmpty()) {
        showSignal(*range, std::nullopt);
        if (!setup.scaling)
            m_doubt = {};
    } else if (setup.scaling || transfer) {
        m_source = Source::ScaledInModule;
        m_quantity.scaling = setup.scaling ? *setup.scaling : Linear{m_scale.factor, 0}.after(*transfer);
        const bool isCounts = range != nullptr && m_quantity.unit.isEmpty() &&
                              m_quantity.scaling == Linear::spanning(range->rawLow, range->rawHigh);
        // Limits that name no quantity were typed while the counts were shown.
        if (isCounts && (!m_alarm.quantity || m_alarm.quantity == Quantity()))
            m_alarm.quantity = m_quantity;
        if (isCounts || (setup.localScaling && range != nullptr))
            showSignal(*range, nearerScaling(module, channel, parameters, *m_quantity.scaling, m_scale.factor));
    } else if (range != nullptr && setup.localScaling && scalingMethodOf(*m_model, channel) != ScalingMethod::None) {
        // The coefficients are not known yet.
        showSignal(*range, std::nullopt);
    }
    if (setup.localScaling)
        scaleLocally(*setup.localScaling, range);
}

ShownQuantity ShownQuantity::ofModule(const ModuleSetup& module, const QString& channel, const Values& parameters) {
    ShownQuantity own(module, channel, parameters);
    own.m_source = Source::ModulesNumber;
    own.m_readsSignal = false;
    own.m_conversion.reset();
    own.m_quantity = {own.m_scale.unit, {}};
    own.m_decimals = own.m_scale.decimals;
    return own;
}

ShownQuantity ShownQuantity::raw(const ModuleSetup& module, const QString& channel) {
    const Point& point = module.model->point(channel);
    ShownQuantity bare(ModuleSetup{module.model}, channel, {});
    bare.m_source = Source::Raw;
    bare.m_quantity = {};
    bare.m_ends.reset();
    bare.m_decimals = point.field().isFloat() ? 3 : point.rangeKey.isEmpty() ? point.decimals : 0;
    bare.m_doubt = Text::tr("Range not known");
    return bare;
}

/// Goes through the intended scaling, if there is one, so that a calibration in the module takes effect.
void ShownQuantity::showSignal(const SignalRange& range, const std::optional<Linear>& meant) {
    const Linear ends = Linear::spanning(range.low, range.high);
    m_source = Source::Signal;
    m_readsSignal = !meant;
    m_conversion = meant ? std::optional(ends.after(meant->inverse())) : std::nullopt;
    m_quantity = {range.unit, ends};
    m_decimals = 3;
}

void ShownQuantity::scaleLocally(const LocalScaling& local, const SignalRange* range) {
    const bool isOfRange = m_model->find(Purpose::Range, m_channel) != nullptr;
    if (isOfRange && range == nullptr) {
        // Until the input type is read there is no signal, and so no value: only the unit and the limits.
        m_readsSignal = true;
        m_conversion.reset();
    } else if (local.inputUnit != m_quantity.unit ||
               (isOfRange && local.input != Linear::spanning(range->low, range->high))) {
        m_doubt = Text::tr("The scaling is for another input type.");
        m_awaitsInputType = local.goesIntoModule;
        return;
    }
    m_source = Source::ScaledLocally;
    m_conversion = local.conversion().after(m_conversion.value_or(Linear()));
    m_quantity = {local.unit, isOfRange ? std::optional(local.output) : std::nullopt};
    m_ends = local.output;
    // About four digits of the span.
    m_decimals = std::clamp(3 - static_cast<int>(std::floor(std::log10(std::abs(local.output.gain)))), 0, 9);
    m_doubt = {};
}

std::optional<double> ShownQuantity::valueAmong(const Values& live) const {
    std::optional<double> value;
    if (!m_readsSignal)
        value = m_scale.shown(live, m_channel);
    else if (const auto measured = signalOf(*m_model, m_channel, live, m_parameters))
        value = measured->level;
    return value && m_conversion ? std::optional(roundToDigits((*m_conversion)(*value))) : value;
}

double ShownQuantity::withResolvedDigits(double value) const {
    const SignalRange* range = signalRange();
    const bool hasCounts = range != nullptr && m_quantity.scaling && std::abs(range->rawHigh - range->rawLow) > 1;
    if (m_source == Source::ModulesNumber || m_source == Source::Raw || (!hasCounts && !m_conversion && !m_readsSignal))
        return value;
    // A float has no step, and gives about seven digits.
    if (!hasCounts && m_model->point(m_channel).field().isFloat())
        return roundToDigits(value, 7);
    const double step = hasCounts ? m_quantity.scaling->gain / (range->rawHigh - range->rawLow)
                                  : m_conversion.value_or(Linear()).gain * std::pow(10.0, -m_scale.decimals);
    const int resolved = step == 0 ? 0 : static_cast<int>(std::ceil(-std::log10(std::abs(step))));
    return roundToDecimals(value, std::clamp(std::max(m_decimals, resolved), 0, 12));
}

QString ShownQuantity::format(double value) const {
    return formatQuantity(value, m_decimals, m_quantity.unit);
}

bool ShownQuantity::measuresLike(const ShownQuantity& other) const {
    return m_quantity.unit == other.m_quantity.unit && m_scale.factor == other.m_scale.factor &&
           m_source == other.m_source && m_conversion == other.m_conversion;
}

AlarmSettings ShownQuantity::alarms() const {
    AlarmSettings alarm = m_alarm;
    if (!takesLimits())
        alarm.highHigh = alarm.high = alarm.low = alarm.lowLow = std::nullopt;
    return inQuantity(alarm, m_quantity);
}

bool ShownQuantity::takesLimits() const {
    const auto& typed = m_alarm.quantity;
    const bool isStandIn = m_readsSignal || !m_doubt.isEmpty();
    return !m_awaitsInputType &&
           (!isStandIn || !typed || (typed->scaling && m_quantity.scaling) || typed->unit == m_quantity.unit);
}

AlarmSettings inQuantity(AlarmSettings alarm, const Quantity& wanted) {
    const std::optional<Quantity> typed = std::exchange(alarm.quantity, wanted);
    if (!typed || !typed->scaling || !wanted.scaling)
        return alarm;
    // A number with no unit keeps its meaning after a calibration, but not after a new scaling.
    const bool isRescaled = typed->scaling->inverse().after(*wanted.scaling).largestShift() > largestCorrection;
    if (typed->unit == wanted.unit && (!wanted.unit.isEmpty() || !isRescaled))
        return alarm;
    const Linear conversion = wanted.scaling->after(typed->scaling->inverse());
    constexpr int digits = 6;
    for (std::optional<double>* limit : {&alarm.highHigh, &alarm.high, &alarm.low, &alarm.lowLow}) {
        if (limit->has_value())
            *limit = roundToDigits(conversion(**limit), digits);
    }
    alarm.hysteresis = roundToDigits(alarm.hysteresis * std::abs(conversion.gain), digits);
    if (conversion.gain < 0) {
        std::swap(alarm.high, alarm.low);
        std::swap(alarm.highHigh, alarm.lowLow);
    }
    return alarm;
}

void pinAlarmQuantity(ModuleSetup& module, const QString& channel, const Values& parameters) {
    const AlarmSettings alarm = module.channels.value(channel).alarm;
    if (!alarm.hasLimits() || (alarm.quantity && alarm.quantity->scaling) ||
        !ShownQuantity(module, channel, parameters).takesLimits())
        return;
    if (const ShownQuantity shown(module, channel, parameters); shown.quantity().scaling)
        module.channels[channel].alarm = shown.alarms();
}

void setLocalScaling(ModuleSetup& module, const QString& channel, const std::optional<LocalScaling>& local,
                     const Values& parameters) {
    if (local && (local->input.gain == 0 || local->output.gain == 0))
        throw Error(Text::tr("The two ends of the scaling are the same."));
    pinAlarmQuantity(module, channel, parameters);
    const ShownQuantity before(module, channel, parameters);
    ChannelSetup& setup = module.channels[channel];
    const auto old = std::exchange(setup.localScaling, local);
    // Records the intended scaling of the coefficients, so that a later calibration of them takes effect.
    if (const auto transfer = transferOf(*module.model, channel, parameters);
        local && !setup.scaling && transfer && transfer->gain != 0 &&
        (hasFactoryCoefficients(*module.model, channel, parameters) || looksTyped(*module.model, channel, parameters)))
        setup.scaling = Linear{setup.factor, 0}.after(*transfer);
    if (before.quantity().scaling || !setup.alarm.hasLimits())
        return;
    // With no known range, the limits stay at the same unscaled value.
    const QString unit = ShownQuantity(module, channel, parameters).quantity().unit;
    const bool wasLocal = before.source() == ShownQuantity::Source::ScaledLocally;
    setup.alarm.quantity = {before.quantity().unit, wasLocal ? old->conversion() : Linear()};
    setup.alarm = inQuantity(setup.alarm, {unit, local ? local->conversion() : Linear()});
    setup.alarm.quantity = {unit, std::nullopt};
}

} // namespace ferrule
