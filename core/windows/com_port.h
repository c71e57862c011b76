#pragma once

#include <optional>
#include <string>

namespace ferrule::windows {

/// Off, on, or raised while sending, as the driver has it before Qt turns it off. The port must be closed.
std::optional<unsigned> rtsModeOf(const std::wstring& portName);
bool setRtsMode(void* port, unsigned mode);
/// Whether its driver still answers, as it does after a read that was only aborted.
bool isPortThere(void* port);

} // namespace ferrule::windows
