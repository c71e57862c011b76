#include "ui/listen/listening_notice.h"

#include "devices/monitoring/listen/findings.h"

#include <QPointer>

namespace ferrule {

std::pair<Text, Tone> listeningState(BusSession& bus) {
    const BusStatus& status = bus.status();
    const BusStatistics& statistics = bus.watch().overheardBus().statistics();
    // The foot of the window has the cause.
    if (!status.cause.isEmpty())
        return {Text::tr("Nothing is heard while the port is not open."), Tone::Accent};
    if (!status.isListening())
        return {status.isClosed() ? Text::tr("Open the port to listen.") : status.whyNotOpen(), Tone::Accent};
    if (!status.heardLine)
        return {Text::tr("Waiting for traffic, to find its baud rate and format. Ferrule sends nothing."),
                Tone::Accent};
    if (statistics.exchanges() == 0 && statistics.asciiFrames() > 0)
        return {Text::tr("Modbus ASCII is heard. Ferrule sends nothing."), Tone::Warning};
    if (statistics.exchanges() == 0)
        return {Text::tr("No master has been heard yet. Ferrule sends nothing."), Tone::Accent};
    if (Clock::now() > statistics.quietAt())
        return {Text::tr("The master has gone quiet. Ferrule sends nothing."), Tone::Warning};
    return {
        Text::sentences({bus.settings().controlsLineSettings() ? status.heardLineInWords() : Text(),
                         Text::tr("The values are from the master's own reads and writes. Ferrule sends nothing.")}),
        Tone::Accent};
}

ListeningNotice::ListeningNotice(Workspace& workspace, std::function<void(BusSession*)> open)
    : Banner("listeningNotice"), m_workspace(workspace), m_open(std::move(open)) {}

void ListeningNotice::refresh() {
    const QList<BusSession*> buses = m_workspace.buses();
    if (m_workspace.mode() != Mode::Listen || buses.isEmpty()) {
        clear();
        return;
    }
    const auto listening =
        std::ranges::find_if(buses, [](const BusSession* bus) { return bus->status().isListening(); });
    const QPointer bus = listening != buses.end() ? *listening : buses.first();
    const auto [words, tone] = listeningState(*bus);
    showMessage(tone, words);
    offer(Text::tr("Findings: %1").arg(findingsOf(bus->watch().overheardBus()).size()), [this, bus] {
        if (bus)
            m_open(bus);
    });
}

} // namespace ferrule
