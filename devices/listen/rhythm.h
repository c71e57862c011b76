#pragma once

#include "core/clock.h"

#include <array>
#include <optional>

namespace ferrule {

/// How often another master asks for something, going by its last few times.
class Rhythm {
public:
    void note(TimePoint time) {
        if (m_last)
            m_intervals = {m_intervals[1], m_intervals[2], time - *m_last};
        m_last = time;
    }

    [[nodiscard]] bool wasHeard() const { return m_last.has_value(); }
    /// 0 until it has come twice.
    [[nodiscard]] Clock::duration usual() const {
        auto sorted = m_intervals;
        std::ranges::sort(sorted);
        return m_intervals[1] == 0s ? m_intervals[2] : sorted[1];
    }
    /// When it will have been left out twice. Until it has a rhythm of its own, it goes by the bus's cycle.
    [[nodiscard]] TimePoint overdueAt(Clock::duration busCycle) const {
        constexpr auto margin = 500ms;
        constexpr Clock::duration unknownCycle = 2s;
        const Clock::duration longest = std::ranges::max(m_intervals);
        const Clock::duration cycle = longest > 0s ? longest : std::max(busCycle, unknownCycle);
        return m_last.value_or(TimePoint()) + cycle * 5 / 2 + margin;
    }

private:
    std::optional<TimePoint> m_last;
    /// The latest last.
    std::array<Clock::duration, 3> m_intervals{};
};

} // namespace ferrule
