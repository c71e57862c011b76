#pragma once

#include "core/files/delimited_text.h"
#include "devices/model/import/imported_device.h"

namespace ferrule {

/// Whether the rows are a device file of the modpoll tool, version 1: "device", "poll" and "ref" rows.
bool isModpollFile(const QList<TextRow>& rows);
/// Throws Ambiguity if it has several devices and the options name none.
void readModpollFile(const QList<TextRow>& rows, const ImportOptions& options, ImportedDevice& device);

} // namespace ferrule
