#pragma once

#include "devices/module/snapshot.h"

namespace ferrule {

// The settings without which a live value's number, unit or signal would be another: ranges and scalings. Anything
// else on the bus, or the vendor's tool, may change them at any time.

/// Those behind the polled keys that the module has given.
QStringList settingsBehind(const Model& model, const QStringList& polledKeys, const Snapshot& parameters);

/// Whether the reading shows one of them with other words than before. One that was not read shows nothing.
bool haveSettingsChanged(const Model& model, const QStringList& keys, const RegisterImage& before,
                         const RegisterImage& now);

} // namespace ferrule
