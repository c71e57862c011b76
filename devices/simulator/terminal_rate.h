#pragma once

namespace ferrule {

/// The baud rate of a terminal, also one that is not standard. 0 where the system does not tell.
int baudRateOf(int terminal);

} // namespace ferrule
