#pragma once

#include "devices/project/shown_quantity.h"

namespace ferrule {

/// A channel's note, unit and alarms while the user edits them.
struct ChannelAlarmEdit {
    ChannelAlarmEdit(const ModuleSetup& module, const QString& channel, const Values& parameters);

    /// What the limits are typed in.
    [[nodiscard]] const QString& limitUnit() const { return m_limits.unit; }
    /// Throws for limits that make no sense.
    void applyTo(ChannelSetup& setup) const;

    QString note;
    /// Unset where the module or a scaling gives the unit.
    std::optional<QString> unit;
    AlarmSettings alarm;

private:
    Quantity m_limits;
    bool m_areLimitsInOwnUnit = false;
};

} // namespace ferrule
