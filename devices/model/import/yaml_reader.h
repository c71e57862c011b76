#pragma once

#include "devices/model/import/imported_device.h"

namespace ferrule {

/// Whether the text looks like a Modbus configuration of Home Assistant or ESPHome.
bool isModbusYaml(const QString& text);
/// Throws Ambiguity if it has several devices and the options name none.
void readModbusYaml(const QString& text, const ImportOptions& options, ImportedDevice& device);

} // namespace ferrule
