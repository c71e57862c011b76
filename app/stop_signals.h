#pragma once

#include <functional>
#include <thread>

namespace ferrule {

/// Turns Ctrl-C, SIGTERM, SIGHUP, SIGQUIT and a closing console into one call, so that operations can put back.
/// Only a second Ctrl-C kills, or a second SIGTERM some seconds later. Under nohup, SIGHUP stays ignored.
class StopSignals {
public:
    /// `stop` is called on another thread.
    explicit StopSignals(std::function<void()> stop);

private:
    std::jthread m_thread;
};

} // namespace ferrule
