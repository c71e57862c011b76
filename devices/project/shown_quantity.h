#pragma once

#include "devices/project/channel_reading.h"

namespace ferrule {

/// The one number that stands for a channel on its panel, in the overview, in the checkout and for its alarms: its
/// scaled value, or the signal where the module's number is no quantity.
class ShownQuantity {
public:
    /// The arguments must outlive it.
    ShownQuantity(const ModuleSetup& module, const QString& channel, const Values& parameters);

    [[nodiscard]] const Quantity& quantity() const { return m_quantity; }
    /// Nothing if the channel has no value among these.
    [[nodiscard]] std::optional<double> valueAmong(const Values& live) const;
    [[nodiscard]] QString format(double value) const { return m_scale.format(value); }
    /// The channel's alarms, with their limits in this quantity.
    [[nodiscard]] AlarmSettings alarms() const;
    /// False while the limits are in a unit that the channel has yet to be scaled to. They wait for that.
    [[nodiscard]] bool takesLimits() const;

private:
    const ModuleSetup& m_module;
    QString m_channel;
    const Values& m_parameters;
    ChannelScale m_scale;
    bool m_isSignal = false;
    Quantity m_quantity;
};

/// The limits in another quantity. In the same unit they keep their numbers, and in another they stay at the same
/// signal.
AlarmSettings inQuantity(AlarmSettings alarm, const Quantity& wanted);
/// Gives limits whose scaling is not known the quantity that the channel shows with these parameters.
void pinAlarmQuantity(ModuleSetup& module, const QString& channel, const Values& parameters);

} // namespace ferrule
