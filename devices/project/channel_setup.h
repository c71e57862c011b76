#pragma once

#include "core/clock.h"
#include "devices/analog/linear.h"

#include <QDateTime>
#include <optional>

namespace ferrule {

/// What a channel's number means.
struct Quantity {
    QString unit;
    /// From the fraction of the signal's range to the number, where that is known.
    std::optional<Linear> scaling;

    friend bool operator==(const Quantity&, const Quantity&) = default;
};

struct AlarmSettings {
    std::optional<double> high;
    std::optional<double> low;
    double hysteresis = 0;
    Millis delay{};
    /// A digital input changes.
    bool onChange = false;
    /// A broken loop or an over-range.
    bool onSignalFault = false;
    /// What the channel showed when the limits and the hysteresis were typed. Unset: whatever it shows now.
    std::optional<Quantity> quantity;

    friend bool operator==(const AlarmSettings&, const AlarmSettings&) = default;
};

/// What the technician found when checking a terminal's wiring.
struct CheckResult {
    enum class Verdict : std::uint8_t { None, Pass, Fail };

    Verdict verdict = Verdict::None;
    QString note;
    QDateTime time;

    friend bool operator==(const CheckResult&, const CheckResult&) = default;
};

/// What the user has said about a channel. None of it is in the module.
struct ChannelSetup {
    QString name;
    QString unit;
    QString note;
    /// The shown value is the module's times this.
    double factor = 1;
    /// From the fraction of the signal's range to the shown value, as meant, before any calibration.
    std::optional<Linear> scaling;
    AlarmSettings alarm;
    CheckResult check;

    friend bool operator==(const ChannelSetup&, const ChannelSetup&) = default;
};

} // namespace ferrule
