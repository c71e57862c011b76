#include "devices/project/shown_quantity.h"

#include "devices/model/point_codec.h"
#include "devices/project/scaling.h"

namespace ferrule {

ShownQuantity::ShownQuantity(const ModuleSetup& module, const QString& channel, const Values& parameters)
    : m_module(module), m_channel(channel), m_parameters(parameters),
      m_scale(ChannelScale::of(module, channel, parameters)) {
    const Model& model = *module.model;
    const SignalRange* range = model.rangeOf(channel, parameters);
    const auto transfer = transferOf(model, channel, parameters);
    m_isSignal = !m_scale.doubt.isEmpty() && range != nullptr;
    if (m_isSignal)
        m_scale = {1, range->unit, 3};
    m_quantity.unit = m_scale.unit;
    if (range != nullptr && (m_isSignal || !model.point(channel).rangeKey.isEmpty()))
        m_quantity.scaling = Linear::spanning(range->low, range->high);
    else if (const auto meant = module.channels.value(channel).scaling)
        m_quantity.scaling = meant;
    else if (transfer)
        m_quantity.scaling = Linear{m_scale.factor, 0}.after(*transfer);
}

std::optional<double> ShownQuantity::valueAmong(const Values& live) const {
    if (!m_isSignal)
        return m_scale.shown(live, m_channel);
    const auto measured = signalOf(*m_module.model, m_channel, live, m_parameters);
    return measured ? std::optional(measured->level) : std::nullopt;
}

AlarmSettings ShownQuantity::alarms() const {
    AlarmSettings alarm = m_module.channels.value(m_channel).alarm;
    if (!takesLimits())
        alarm.high = alarm.low = std::nullopt;
    return inQuantity(alarm, m_quantity);
}

bool ShownQuantity::takesLimits() const {
    const auto typed = m_module.channels.value(m_channel).alarm.quantity;
    return !m_isSignal || !typed || typed->scaling || typed->unit == m_quantity.unit;
}

AlarmSettings inQuantity(AlarmSettings alarm, const Quantity& wanted) {
    const std::optional<Quantity> typed = std::exchange(alarm.quantity, wanted);
    if (!typed || !typed->scaling || !wanted.scaling)
        return alarm;
    // A number with no unit is still the same one after a calibration, but not after a new scaling.
    const bool isRescaled = typed->scaling->inverse().after(*wanted.scaling).largestShift() > largestCorrection;
    if (typed->unit == wanted.unit && (!wanted.unit.isEmpty() || !isRescaled))
        return alarm;
    const Linear conversion = wanted.scaling->after(typed->scaling->inverse());
    constexpr int digits = 6;
    for (std::optional<double>* limit : {&alarm.high, &alarm.low}) {
        if (limit->has_value())
            *limit = tidy(conversion(**limit), digits);
    }
    alarm.hysteresis = tidy(alarm.hysteresis * std::abs(conversion.gain), digits);
    if (conversion.gain < 0)
        std::swap(alarm.high, alarm.low);
    return alarm;
}

void pinAlarmQuantity(ModuleSetup& module, const QString& channel, const Values& parameters) {
    const AlarmSettings alarm = module.channels.value(channel).alarm;
    if ((!alarm.high && !alarm.low) || (alarm.quantity && alarm.quantity->scaling) ||
        !ShownQuantity(module, channel, parameters).takesLimits())
        return;
    if (const Quantity shown = ShownQuantity(module, channel, parameters).quantity(); shown.scaling)
        module.channels[channel].alarm.quantity = shown;
}

} // namespace ferrule
