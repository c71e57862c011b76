#pragma once

#include "core/clock.h"
#include "core/text/text.h"

#include <mutex>

namespace ferrule {

/// How long a stand-in listens on a real line before it answers.
constexpr Millis standInListenTime = 1s;

/// What the user has agreed to, should real modules answer on the line.
enum class LineConsent : std::uint8_t {
    /// Ferrule then stops answering altogether.
    None,
    /// It leaves their addresses to them.
    Beside,
    Everywhere
};

/// How the serving of simulated modules on a real serial port stands.
struct ServedLine {
    enum class Phase : std::uint8_t { Listening, Answering, Lost };

    Phase phase = Phase::Listening;
    /// Why the port is lost, or did not open. It is tried again and again.
    Text cause;
    LineConsent consent = LineConsent::None;
    /// The addresses at which other modules have answered, in rising order.
    QList<int> takenAddresses;
    /// Bytes come, but no frames.
    bool isUnreadable = false;

    [[nodiscard]] bool awaitsConsent() const { return consent == LineConsent::None && !takenAddresses.isEmpty(); }
    [[nodiscard]] bool leavesAlone(int address) const {
        return awaitsConsent() || (consent != LineConsent::Everywhere && takenAddresses.contains(address));
    }
    /// Names the taken addresses. Empty if there are none.
    [[nodiscard]] Text othersInWords() const {
        QList<Text> addresses;
        for (const int address : takenAddresses)
            addresses << Text::plain(QString::number(address));
        return addresses.isEmpty()
                   ? Text()
                   : Text::tr("Real modules answer on this bus, at these addresses: %1.").arg(Text::list(addresses));
    }
    friend bool operator==(const ServedLine&, const ServedLine&) = default;
};

inline Text unreadableLineNotice() {
    return Text::tr(
        "Bytes are heard, but no requests. Check the master's baud rate and format, and whether A and B are swapped.");
}

/// A ServedLine that the port's thread and the user's both change.
class LineGuard {
public:
    [[nodiscard]] ServedLine state() const {
        const std::scoped_lock lock(m_mutex);
        return m_state;
    }

    template <typename Change>
    void change(Change how) {
        const std::scoped_lock lock(m_mutex);
        how(m_state);
    }

private:
    mutable std::mutex m_mutex;
    ServedLine m_state;
};

} // namespace ferrule
