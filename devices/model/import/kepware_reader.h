#pragma once

#include "core/files/delimited_text.h"
#include "devices/model/import/imported_device.h"

namespace ferrule {

/// Whether the rows are tags as KEPServerEX exports them. Its words for types and addresses are its own.
bool isKepwareFile(const QList<TextRow>& rows);
void readKepwareFile(const QList<TextRow>& rows, ImportedDevice& device);

} // namespace ferrule
