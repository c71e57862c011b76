#include "devices/simulator/terminal_rate.h"

#include <array>

#ifdef __linux__
#include <sys/ioctl.h>
#endif

namespace ferrule {

int baudRateOf([[maybe_unused]] int terminal) {
#ifdef __linux__
    // The kernel's termios2, whose own header cannot be included beside the C library's.
    struct Settings {
        std::array<unsigned, 4> flags;
        std::array<unsigned char, 20> characters;
        unsigned inputRate;
        unsigned outputRate;
    } settings{};
    constexpr int getSettings = 0x2A;
    if (ioctl(terminal, _IOR('T', getSettings, Settings), &settings) == 0)
        return static_cast<int>(settings.outputRate);
#endif
    return 0;
}

} // namespace ferrule
