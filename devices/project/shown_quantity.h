#pragma once

#include "devices/project/channel_reading.h"

namespace ferrule {

/// The number shown for a channel on its card, in the overview, the trend and the checkout, and used for its alarms:
/// its scaled value, or the signal if the module's number is not a physical quantity.
class ShownQuantity {
public:
    enum class Source : std::uint8_t { ModulesNumber, Signal, ScaledInModule, ScaledLocally, Raw };

    ShownQuantity(const ModuleSetup& module, const QString& channel, const Values& parameters);
    /// The module's own number, whatever it means.
    static ShownQuantity ofModule(const ModuleSetup& module, const QString& channel, const Values& parameters);

    /// A register's number, where the range that would give it a meaning is not known. It has no unit and no limits.
    static ShownQuantity raw(const ModuleSetup& module, const QString& channel);

    [[nodiscard]] const Quantity& quantity() const { return m_quantity; }
    [[nodiscard]] Source source() const { return m_source; }
    [[nodiscard]] int decimals() const { return m_decimals; }
    /// Null unless it is known.
    [[nodiscard]] const SignalRange* signalRange() const { return m_model->rangeOf(m_channel, m_parameters); }
    /// Why the quantity is not what the project says it should be.
    [[nodiscard]] const Text& doubt() const { return m_doubt; }
    /// From the fraction of the range to the shown value, if the ends are known.
    [[nodiscard]] std::optional<Linear> ends() const { return m_quantity.scaling ? m_quantity.scaling : m_ends; }
    /// Nothing if the channel has no value among these.
    [[nodiscard]] std::optional<double> valueAmong(const Values& live) const;
    /// Whether the number starts from the measured signal, and not from the channel's own value.
    [[nodiscard]] bool readsSignal() const { return m_readsSignal; }
    /// Whether the shown value is the module's number, unchanged.
    [[nodiscard]] bool isUnconverted() const { return !m_readsSignal && !m_conversion && m_scale.factor == 1; }
    /// A value without the digits that only the conversion has made up. Two counts of the converter stay apart.
    [[nodiscard]] double withResolvedDigits(double value) const;
    [[nodiscard]] QString format(double value) const;
    /// Whether the numbers of the two mean the same.
    [[nodiscard]] bool measuresLike(const ShownQuantity& other) const;
    /// The channel's alarms, with their limits in this quantity.
    [[nodiscard]] AlarmSettings alarms() const;
    /// False while the alarm limits are in a unit that the channel is not yet scaled to. They are inactive until then.
    [[nodiscard]] bool takesLimits() const;

private:
    void showSignal(const SignalRange& range, const std::optional<Linear>& meant);
    void scaleLocally(const LocalScaling& local, const SignalRange* range);

    ModelPtr m_model;
    QString m_channel;
    Values m_parameters;
    AlarmSettings m_alarm;
    ChannelScale m_scale;
    Source m_source = Source::ModulesNumber;
    bool m_readsSignal = false;
    /// The module is not set to the planned input type yet, so what it reads says nothing of the process.
    bool m_awaitsInputType = false;
    std::optional<Linear> m_conversion;
    Quantity m_quantity;
    std::optional<Linear> m_ends;
    int m_decimals = 0;
    Text m_doubt;
};

/// Converts the limits to another quantity. In the same unit they keep their numbers; in another, their signal levels.
AlarmSettings inQuantity(AlarmSettings alarm, const Quantity& wanted);

/// If the scaling of the alarm limits is not known, sets it to what the channel shows with these parameters.
void pinAlarmQuantity(ModuleSetup& module, const QString& channel, const Values& parameters);

/// Sets or removes a channel's scaling on this computer. The alarm limits follow. Throws if two ends are the same.
void setLocalScaling(ModuleSetup& module, const QString& channel, const std::optional<LocalScaling>& local,
                     const Values& parameters);

} // namespace ferrule
