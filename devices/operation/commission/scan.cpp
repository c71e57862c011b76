#include "devices/operation/commission/scan.h"

#include "core/link/rtu_link.h"
#include "core/modbus/frames.h"
#include "devices/module/presence.h"
#include "devices/operation/commission/blind_spots.h"
#include "devices/operation/commission/identify_found.h"

#include <numeric>

namespace ferrule {

namespace {

constexpr int requestBytes = 8;
constexpr int replyBytes = 7;
/// For the later rounds, which keep listening for slower replies while they send the next probes.
constexpr Millis shortAllowance = 8ms;
constexpr Millis allowanceOnLikelyLine = 15ms;

QList<LineSettings> linesToTry(const ScanRange& range, const LineSettings& present) {
    const QList<int> byLikelihood{present.baud, 9600, 19200, 115200, 38400, 57600, 4800, 2400, 1200};
    QList<int> bauds = range.bauds;
    std::stable_sort(bauds.begin(), bauds.end(), [&](int left, int right) {
        return static_cast<size_t>(byLikelihood.indexOf(left)) < static_cast<size_t>(byLikelihood.indexOf(right));
    });
    QList<LineSettings> lines;
    for (const FrameFormat& format : range.formats) {
        for (const int baud : std::as_const(bauds))
            lines << LineSettings{baud, format};
    }
    return lines;
}

/// The standard reserves these. Many devices answer at one of them, whatever their own address is.
bool mayBeCatchAll(int address) {
    return address > highestStandardUnitId;
}

struct LineToScan {
    LineSettings line;
    QList<int> addresses;
    bool getsEveryProbe = false;
};

/// One probe to each address that is still unknown.
struct Round {
    LineSettings line;
    QList<int> addresses;
    Span probe;
    Millis allowance{};
    /// The round is timed to hear the delays that earlier rounds could not.
    bool fillsBlindSpots = false;
};

class Scanner {
public:
    Scanner(const Operation& operation, Bus& bus, const Catalog& catalog, const Job& job,
            std::function<void(const FoundModule&)> found)
        : m_exclusiveAccess(operation.takeExclusiveAccess(bus)), m_bus(bus), m_settings(bus.settings()),
          m_catalog(catalog), m_job(job), m_announce(std::move(found)) {}

    QList<FoundModule> run(const ScanRange& range) {
        const QList<LineToScan> lines = linesOf(range);
        const QList<Round> rounds = plan(lines);
        for (const Round& round : rounds)
            m_total += timeOfAll(round);
        for (const LineToScan& scanned : lines) {
            if (range.formats.contains(scanned.line.format))
                tryFactoryPlaces(scanned.line, scanned.addresses);
        }
        for (const Round& round : rounds) {
            const LineSettings found = m_found.value(0).line.value_or(round.line);
            if (range.keepsToFirstRate && found.baud != round.line.baud)
                m_total -= timeOfAll(round);
            else
                sweep(round);
        }
        return m_found;
    }

private:
    struct Probed {
        int address = 0;
        TimePoint time;
    };

    [[nodiscard]] bool isLikely(const LineSettings& line) const {
        return line == m_settings.line || line == LineSettings();
    }

    [[nodiscard]] QList<LineToScan> linesOf(const ScanRange& range) const {
        // A device is to be found at its own address before a catch-all one.
        QList<int> addresses = range.addresses;
        std::stable_partition(addresses.begin(), addresses.end(), std::not_fn(mayBeCatchAll));
        if (!m_settings.controlsLineSettings())
            return {{m_settings.line, addresses, true}};
        const QList<LineSettings> usual = linesToTry(range, m_settings.line);
        QList<LineToScan> lines;
        for (const LineSettings& line : usual)
            lines << LineToScan{line, addresses, isLikely(line) || usual.size() == 1};
        // After the usual formats at its rate, since a module may also understand a format that is nearly its own.
        for (const CommSettings& place : range.otherPlaces) {
            const auto last = std::find_if(lines.rbegin(), lines.rend(),
                                           [&](const LineToScan& other) { return other.line.baud == place.line.baud; });
            lines.insert(lines.rend() - last, {place.line, {place.address}, true});
        }
        return lines;
    }

    /// First the usual probe at every line setting. Then a second, for slow modules and those that ignore the first.
    /// The other probes go only to the likeliest settings.
    [[nodiscard]] QList<Round> plan(const QList<LineToScan>& lines) const {
        const QList<Span> probes = presenceProbes(m_catalog);
        QList<Round> rounds;
        for (const LineToScan& scanned : lines)
            rounds << Round{scanned.line, scanned.addresses, probes[0], scanAllowance, true};
        for (const auto& [line, addresses, getsEveryProbe] : lines) {
            rounds << Round{line, addresses, probes[1], isLikely(line) ? allowanceOnLikelyLine : shortAllowance, true};
            for (const Span& probe : getsEveryProbe ? probes.mid(2) : QList<Span>())
                rounds << Round{line, addresses, probe, allowanceOnLikelyLine};
        }
        return rounds;
    }

    /// The link adds the reply's wire time. That is subtracted here, since a reply that has begun is always awaited.
    [[nodiscard]] Millis timeoutOf(const Round& round) const {
        // A gateway does not pass a late reply on.
        if (m_settings.isModbusTcp())
            return round.probe == Span() ? m_settings.timeout
                                         : std::min<Millis>(m_settings.timeout, slowestModule + 20ms);
        return round.allowance -
               (m_settings.controlsLineSettings() ? std::chrono::floor<Millis>(round.line.wireTime(replyBytes)) : 0ms);
    }

    [[nodiscard]] Micros timeOf(const Round& round) const {
        return round.line.wireTime(requestBytes + replyBytes) + round.line.silence() + timeoutOf(round);
    }

    [[nodiscard]] Micros timeOfAll(const Round& round) const {
        return round.addresses.size() * timeOf(round) + (round.fillsBlindSpots ? slowestModule : 0ms);
    }

    [[nodiscard]] Target placeOf(int address) const { return {&m_bus, nullptr, address, {}, {.line = m_round.line}}; }

    void begin(const Round& round) {
        m_round = round;
        m_probed.clear();
        m_identified.clear();
        m_suspectsIfAbsent.clear();
        takeTraffic();
    }

    void tryFactoryPlaces(const LineSettings& line, const QList<int>& addresses) {
        begin({line, addresses, Span(), scanAllowance});
        for (const ModelPtr& model : m_catalog.models()) {
            const int address = model->line.factoryAddress;
            if (m_settings.controlsLineSettings() && model->line.factory == line && addresses.contains(address) &&
                !mayBeCatchAll(address) && !wasProbed(address))
                probe(address);
        }
    }

    void sweep(const Round& round) {
        const QList<int>& addresses = round.addresses;
        begin(round);
        if (!round.fillsBlindSpots) {
            for (const int address : addresses) {
                if (moveOnTo(address))
                    probe(address);
            }
            listenUntil(Clock::now() + scanAllowance);
            return;
        }
        BlindSpots& blind = m_blindSpots.try_emplace(round.line.toString(), round.line).first->second;
        probeAround(blind, addresses, [this](int address) { return moveOnTo(address); });
        m_done += slowestModule;
        if (round.probe == Span())
            return;
        // A busy computer may have sent a probe at the wrong moment, and hidden a delay again.
        constexpr int mostRepeats = 3;
        const auto isHidden = [&](int address) { return blind.isHidden(address) && !isFound(address); };
        for (int repeat = 0; repeat < mostRepeats && std::ranges::any_of(addresses, isHidden); ++repeat) {
            m_identified.clear();
            probeAround(blind, addresses, isHidden);
        }
    }

    /// Reports progress. Returns whether the address is still to be probed.
    bool moveOnTo(int address) {
        m_job.report({static_cast<int>(m_done / 1ms), static_cast<int>(m_total / 1ms),
                      m_settings.controlsLineSettings()
                          ? Text::tr("Address %1 at %2").arg(address, m_round.line.toString())
                          : Text::tr("Address %1").arg(address)});
        m_done += timeOf(m_round);
        return !isFound(address);
    }

    void probeAround(BlindSpots& blind, const QList<int>& addresses, const std::function<bool(int)>& isWanted) {
        const Micros pace = blind.bestPace(addresses, timeOf(m_round));
        TimePoint due;
        for (const int address : addresses) {
            if (!isWanted(address))
                continue;
            due = blind.nextSend(std::max(due, Clock::now()));
            m_job.waitUntil(due);
            const TimePoint sent = probe(address);
            if (!m_settings.isModbusTcp()) {
                blind.noteSent(address, sent);
                due += pace > timeOf(m_round) ? pace : 0us;
            }
        }
        listenUntil(std::max(blind.quietAt(), Clock::now() + scanAllowance - m_round.allowance));
        blind.endRound();
    }

    void listenUntil(TimePoint time) {
        m_job.waitUntil(time);
        followUp();
    }

    [[nodiscard]] Micros slowestReplyTime() const {
        return m_round.line.wireTime(requestBytes + replyBytes) + m_round.line.silence() + slowestModule + 5ms;
    }

    [[nodiscard]] bool isOnThisLine(const FoundModule& module) const {
        // A module may also understand a format that is nearly its own.
        return !module.line || module.line->baud == m_round.line.baud;
    }

    [[nodiscard]] bool isFound(int address) const {
        return std::ranges::any_of(m_found, [&](const FoundModule& module) {
            return (module.address == address || module.answersEveryAddress ||
                    module.otherAddresses.contains(address)) &&
                   isOnThisLine(module);
        });
    }

    [[nodiscard]] bool wasProbed(int address) const {
        return std::ranges::count(m_probed, address, &Probed::address) > 0;
    }

    /// Returns the time at which the probe was sent.
    TimePoint probe(int address) {
        m_job.throwIfCancelled();
        const Reply reply = m_bus.read(address, m_round.probe,
                                       {.timeout = timeoutOf(m_round),
                                        .retries = 0,
                                        .isProbe = true,
                                        .line = m_round.line,
                                        .takesAnyReply = true});
        const TimePoint sent = Clock::now() - reply.roundTrip;
        // A port that does not take this rate has no module at it.
        if (reply.fault == Fault::Withheld)
            return sent;
        showsPresence(reply);
        m_probed << Probed{address, sent};
        if (reply.answered() || reply.fault == Fault::WrongTransaction)
            m_suspects << address;
        followUp();
        return sent;
    }

    QList<TrafficEntry> takeTraffic() {
        QList<TrafficEntry> entries = m_bus.log().trafficAfter(m_lastEntry);
        m_lastEntry = entries.isEmpty() ? m_lastEntry : entries.constLast().number;
        return entries;
    }

    /// Whether the entry holds the remains of a reply that a probe collided with: two bytes or more, or the address
    /// byte. A driver that switches on or off gives only 00 and FF.
    [[nodiscard]] bool holdsTrace(const TrafficEntry& entry) const {
        const bool isReply = entry.direction == TrafficEntry::Direction::Received && endsRequest(entry.reply.fault);
        if (entry.direction == TrafficEntry::Direction::Sent || isReply || !entry.reply.otherUnitIds.isEmpty())
            return false;
        QByteArray bytes = entry.bytes;
        if (bytes.startsWith(entry.reply.sentBytes))
            bytes.remove(0, entry.reply.sentBytes.size());
        bytes.replace('\0', "").replace('\xFF', "");
        return bytes.size() > 1 || (bytes.size() == 1 && wasProbed(byteAt(bytes, 0)));
    }

    /// A late reply usually carries its address. Garbled bytes do not, and may belong to any recently probed address.
    /// So may a reply that carries an address at which no new device is then found.
    void noteSuspects(const QList<TrafficEntry>& entries) {
        QList<int> recent;
        for (auto probed = m_probed.crbegin();
             probed != m_probed.crend() && Clock::now() - probed->time < 2 * slowestReplyTime(); ++probed)
            recent << probed->address;
        for (const TrafficEntry& entry : entries) {
            m_hasHeardTrace = m_hasHeardTrace || holdsTrace(entry);
            m_suspects += holdsTrace(entry) ? recent : entry.reply.otherUnitIds;
            for (const int carried : entry.reply.otherUnitIds)
                m_suspectsIfAbsent[carried] += recent;
        }
    }

    void followUp() {
        noteSuspects(takeTraffic());
        while (!m_suspects.isEmpty()) {
            const int address = m_suspects.takeFirst();
            if (!wasProbed(address) || isFound(address) || m_identified.contains(address)) {
                m_suspects += m_suspectsIfAbsent.take(address);
                continue;
            }
            m_identified << address;
            // Identifying sends requests, which would hide late replies from other addresses. Wait for those first.
            const auto left = std::find_if(m_probed.crbegin(), m_probed.crend(), [&](const Probed& probed) {
                return !m_identified.contains(probed.address);
            });
            if (left != m_probed.crend() && !m_settings.isModbusTcp())
                m_job.waitUntil(left->time + slowestReplyTime());
            noteSuspects(takeTraffic());
            listenForMaster();
            lookAt(address);
            if (const QList<int> others = m_suspectsIfAbsent.take(address); !isFound(address))
                m_suspects += others;
            for (const TrafficEntry& entry : takeTraffic())
                m_suspects += entry.reply.otherUnitIds;
        }
        listenForMaster();
    }

    /// Bytes that no module accounts for may be those of a slow master at another rate. The link can tell only while
    /// nothing is sent, and then refuses the next probe.
    void listenForMaster() {
        constexpr Millis slowCycle = 2s;
        const auto hasGivenFrame = [](const FoundModule& module) {
            return module.trouble != FoundModule::Trouble::Clash;
        };
        if (m_hasHeardTrace && std::ranges::none_of(std::as_const(m_found), hasGivenFrame) &&
            m_settings.controlsLineSettings() && !std::exchange(m_hasListened, true)) {
            m_job.waitUntil(Clock::now() + longestOwnTraffic + slowCycle);
            takeTraffic();
        }
    }

    void lookAt(int address) {
        const auto module = identifyAt(placeOf(address), m_round.probe, m_catalog, m_job);
        if (!module)
            return;
        // Checked once, when a second device turns up at these line settings.
        const auto isHere = [this](const FoundModule& other) { return isOnThisLine(other); };
        if (std::ranges::count_if(m_found, isHere) == 1 &&
            answersEveryAddress(placeOf(address), m_round.probe, m_job)) {
            std::ranges::find_if(m_found, isHere)->answersEveryAddress = true;
            return;
        }
        for (FoundModule& known : m_found) {
            if (isOnThisLine(known) && (mayBeCatchAll(address) || mayBeCatchAll(known.address)) &&
                isSameDevice(placeOf(address), *module, known, m_job)) {
                known.otherAddresses << address;
                return;
            }
        }
        m_found << *module;
        if (m_announce)
            m_announce(*module);
    }

    Bus::ExclusiveAccess m_exclusiveAccess;
    Bus& m_bus;
    BusSettings m_settings;
    const Catalog& m_catalog;
    const Job& m_job;
    std::function<void(const FoundModule&)> m_announce;
    Round m_round;
    std::map<QString, BlindSpots> m_blindSpots;
    QList<Probed> m_probed;
    QList<int> m_suspects;
    /// By the address that a reply carried.
    QHash<int, QList<int>> m_suspectsIfAbsent;
    QList<int> m_identified;
    qint64 m_lastEntry = 0;
    bool m_hasHeardTrace = false;
    bool m_hasListened = false;
    QList<FoundModule> m_found;
    Micros m_done{};
    Micros m_total{};
};

} // namespace

ScanRange ScanRange::automatic(const Catalog& catalog, const QList<int>& bauds, const QList<FrameFormat>& formats) {
    constexpr int highestUsualAddress = 31;
    ScanRange range{QList<int>(highestUsualAddress), bauds, formats, {}, true};
    std::iota(range.addresses.begin(), range.addresses.end(), 1);
    const bool hasEveryRate = bauds == catalog.baudRates();
    for (const ModelPtr& model : catalog.models()) {
        const CommSettings factory{model->line.factoryAddress, model->line.factory};
        if (!range.addresses.contains(factory.address))
            range.addresses << factory.address;
        const bool isLeftOut =
            bauds.contains(factory.line.baud) ? !formats.contains(factory.line.format) : hasEveryRate;
        if (isLeftOut && !range.otherPlaces.contains(factory))
            range.otherPlaces << factory;
    }
    return range;
}

ScanRange ScanRange::remainder() const {
    ScanRange rest{.bauds = bauds, .formats = formats, .keepsToFirstRate = true};
    for (int address = 1; address <= highestUnitId; ++address) {
        if (!addresses.contains(address))
            rest.addresses << address;
    }
    return rest;
}

Text FoundModule::summary() const {
    if (replyAddress)
        return Text::tr("A device answers, but its replies carry address %1, so Ferrule cannot use them. Check its "
                        "address setting and firmware.")
            .arg(*replyAddress);
    if (trouble == Trouble::Clash && mayBeCatchAll(address))
        return Text::tr("Address conflict: two or more modules answer here. It may be a catch-all address that they "
                        "answer besides their own.");
    if (trouble == Trouble::BadChecksum)
        return Text::tr(
            "One device answers, but every reply has the same checksum error. Check its settings and firmware.");
    if (trouble == Trouble::Clash)
        return Text::tr("Address conflict: two or more modules have this address. Connect them one at a time.");
    if (selfDescribed)
        return Text::tr("Unknown, but describes itself (%1)").arg(selfDescribed->id);
    if (candidates.isEmpty())
        return Text::tr("Unknown device");
    if (!doubt.isEmpty())
        return Text::sentences({Text::tr("Perhaps %1.").arg(idsOf(candidates).join(", ")), doubt});
    return candidates.size() == 1 ? Text::plain(candidates.first()->id)
                                  : Text::tr("One of: %1").arg(idsOf(candidates).join(", "));
}

QList<FoundModule> scan(const Operation& operation, Bus& bus, const ScanRange& range, const Catalog& catalog,
                        const Job& job, const std::function<void(const FoundModule&)>& found) {
    return Scanner(operation, bus, catalog, job, found).run(range);
}

Micros probeTime(const LineSettings& line) {
    return line.wireTime(requestBytes) + line.silence() + scanAllowance;
}

QList<Text> emptyScanChecklist() {
    return {
        Text::tr("Check the module's power: its power or run LED should be lit."),
        Text::tr("Swap A and B: vendors label them differently."),
        Text::tr("Check the port: unplug the adapter, and see which port disappears."),
        Text::tr("Watch the LEDs: the adapter's send LED and the module's receive LED should flicker during the scan."),
        Text::tr("Scan addresses up to 255, and every frame format."),
        Text::tr("Check the DIP switches: a module at address 0 never answers. After a change, switch its power off "
                 "and on."),
        Text::tr("Some modules, such as Advantech's ADAM-4000 series, leave the factory in their maker's ASCII "
                 "protocol. Switch them to Modbus with the maker's tool."),
        Text::tr("Disconnect any PLC or other master from the bus.")};
}

Text goingOnNotice() {
    return Text::tr(
        "Nothing answers at the usual addresses. Now trying the others, up to 255. This can take a few minutes.");
}

Text listedOnceNotice(const QList<FoundModule>& found) {
    QList<Text> lines;
    for (const FoundModule& module : found) {
        if (module.answersEveryAddress)
            lines << Text::tr("The device at address %1 answers every address, so it is listed once.")
                         .arg(module.address);
        for (const int other : module.otherAddresses)
            lines << Text::tr("Addresses %1 and %2 give the same answers. This is probably one device with a catch-all "
                              "address, so it is listed once.")
                         .arg(module.address, other);
    }
    return Text::lines(lines);
}

} // namespace ferrule
