#include "devices/commission/scan.h"

#include "core/link/endpoint.h"
#include "core/modbus/frames.h"

#include "devices/commission/self_description.h"

namespace ferrule {

namespace {

/// The slowest module that a scan still finds takes 150 ms.
constexpr Millis slowestModule = 170ms;
constexpr int requestBytes = 8;
constexpr int replyBytes = 7;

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

class Scanner {
public:
    Scanner(const Operation& operation, Bus& bus, const Catalog& catalog, const Job& job,
            std::function<void(const FoundModule&)> found)
        : m_loan(operation.borrow(bus)), m_bus(bus), m_settings(bus.settings()), m_catalog(catalog), m_job(job),
          m_announce(std::move(found)) {}

    QList<FoundModule> run(const ScanRange& range) {
        const QList<LineSettings> lines =
            m_settings.setsLine() ? linesToTry(range, m_settings.line) : QList{m_settings.line};
        for (const LineSettings& line : lines)
            m_total += range.addresses.size() *
                           (probeTime(line) + allowance(line) - scanAllowance + line.wireTime(replyBytes)) +
                       slowestModule;
        for (const LineSettings& line : lines)
            tryFactoryPlaces(line, range.addresses);
        for (const LineSettings& line : lines)
            sweep(line, range.addresses);
        return m_found;
    }

private:
    struct Probed {
        int address = 0;
        TimePoint time;
    };

    void moveTo(const LineSettings& line) {
        m_line = line;
        m_bus.changeLine(line);
        m_probed.clear();
        m_examined.clear();
        takeTraffic();
    }

    /// The link adds the reply's wire time. A reply that has begun is always waited for, so that is taken off again.
    [[nodiscard]] Millis allowance(const LineSettings& line) const {
        // A gateway does not pass a late reply on.
        if (!m_settings.makeDevice && Endpoint::parse(m_settings.port).kind == Endpoint::Kind::ModbusTcp)
            return m_settings.timeout;
        return scanAllowance - (m_settings.setsLine() ? std::chrono::floor<Millis>(line.wireTime(replyBytes)) : 0ms);
    }

    void tryFactoryPlaces(const LineSettings& line, const QList<int>& addresses) {
        QList<int> places;
        for (const ModelPtr& model : m_catalog.models()) {
            const int address = model->line.factoryAddress;
            if (m_settings.setsLine() && model->line.factory == line && addresses.contains(address) &&
                !places.contains(address))
                places << address;
        }
        if (!places.isEmpty())
            moveTo(line);
        for (const int address : std::as_const(places))
            probe(address);
    }

    void sweep(const LineSettings& line, const QList<int>& addresses) {
        moveTo(line);
        for (const int address : addresses) {
            m_job.report({static_cast<int>(m_done / 1ms), static_cast<int>(m_total / 1ms),
                          m_settings.setsLine() ? Text::tr("Address %1 at %2").arg(address, line.toString())
                                                : Text::tr("Address %1").arg(address)});
            if (!isFound(address))
                probe(address);
            m_done += probeTime(line) + allowance(line) - scanAllowance + line.wireTime(replyBytes);
        }
        if (!m_probed.isEmpty())
            m_job.waitUntil(m_probed.constLast().time + patience());
        m_done += slowestModule;
        followUp();
    }

    [[nodiscard]] Micros patience() const {
        return m_line.wireTime(requestBytes + replyBytes) + m_line.silence() + slowestModule;
    }

    [[nodiscard]] bool isFound(int address) const {
        // A module may also understand a format that is nearly its own.
        return std::any_of(m_found.begin(), m_found.end(), [&](const FoundModule& module) {
            return module.address == address && (!module.line || module.line->baud == m_line.baud);
        });
    }

    Reply ask(int address, Millis timeout) {
        m_job.throwIfCancelled();
        Reply reply = m_bus.read(address, presenceProbe, {.timeout = timeout, .retries = 0, .isProbe = true});
        if (reply.fault == Fault::LinkDown || reply.fault == Fault::OtherMaster || !reply.sent)
            throw Error(reply.cause(), Error::Kind::Bus);
        return reply;
    }

    void probe(int address) {
        m_probed << Probed{address, Clock::now()};
        if (ask(address, allowance(m_line)).answered())
            m_suspects << address;
        followUp();
    }

    QList<TrafficEntry> takeTraffic() {
        QList<TrafficEntry> entries = m_bus.log().trafficAfter(m_lastEntry);
        m_lastEntry = entries.isEmpty() ? m_lastEntry : entries.constLast().number;
        return entries;
    }

    /// A late reply carries its address. Garbled bytes do not, and may belong to any address asked of late.
    void noteSuspects(const QList<TrafficEntry>& entries) {
        for (const TrafficEntry& entry : entries) {
            const Fault fault = entry.reply.fault;
            const bool isGarbled = entry.direction == TrafficEntry::Direction::Overheard
                                       ? entry.reply.otherUnits.isEmpty() && entry.bytes.size() > rtuOverhead
                                       : fault != Fault::Timeout && fault != Fault::WrongUnit && !endsRequest(fault);
            m_suspects += entry.reply.otherUnits;
            for (auto probed = m_probed.crbegin();
                 isGarbled && probed != m_probed.crend() && Clock::now() - probed->time < 2 * patience(); ++probed)
                m_suspects << probed->address;
        }
    }

    void followUp() {
        noteSuspects(takeTraffic());
        while (!m_suspects.isEmpty()) {
            const int address = m_suspects.takeFirst();
            const bool wasProbed = std::any_of(m_probed.cbegin(), m_probed.cend(),
                                               [&](const Probed& probed) { return probed.address == address; });
            if (!wasProbed || isFound(address) || m_examined.contains(address))
                continue;
            m_examined << address;
            examine(address);
            for (const TrafficEntry& entry : takeTraffic())
                m_suspects += entry.reply.otherUnits;
        }
    }

    enum class Heard : std::uint8_t { Nothing, OneModule, Several };

    /// Asks at leisure, then listens on: two modules either garble each other or answer one after the other.
    Heard listenTo(int address) {
        const Reply reply = ask(address, std::max(m_settings.timeout, slowestModule));
        if (!reply.answered())
            return reply.fault == Fault::Timeout || reply.fault == Fault::WrongUnit || endsRequest(reply.fault)
                       ? Heard::Nothing
                       : Heard::Several;
        m_job.wait(m_line.wireTime(replyBytes) + scanAllowance);
        QByteArray heard;
        for (const TrafficEntry& entry : takeTraffic()) {
            heard = entry.direction == TrafficEntry::Direction::Sent ? QByteArray() : heard + entry.bytes;
            m_suspects += entry.reply.otherUnits;
        }
        int replies = 0;
        for (QByteArrayView rest = heard; !rest.isEmpty(); rest = rest.sliced(1)) {
            const int size = replyFrameSize(rest).value_or(0);
            replies += byteAt(rest, 0) == address && size <= rest.size() && hasValidChecksum(rest.first(size)) ? 1 : 0;
        }
        return replies > 1 ? Heard::Several : Heard::OneModule;
    }

    void examine(int address) {
        constexpr int tries = 3;
        FoundModule module{m_settings.port, address, m_settings.setsLine() ? std::optional(m_line) : std::nullopt};
        Heard heard = Heard::Several;
        for (int attempt = 0; attempt < tries && heard == Heard::Several; ++attempt)
            heard = listenTo(address);
        if (heard == Heard::Nothing)
            return;
        module.isClash = heard == Heard::Several;
        // If an address that is hardly ever used is garbled too, it is the line and not a clash.
        if (module.isClash &&
            listenTo(address == highestStandardUnit ? address - 1 : highestStandardUnit) == Heard::Several)
            throw Error(
                Text::tr("The line is full of noise or of traffic at another baud rate, so it cannot be scanned."),
                Error::Kind::Bus);
        if (!module.isClash)
            identify(module);
        m_found << module;
        if (m_announce)
            m_announce(module);
    }

    void identify(FoundModule& module) {
        try {
            Identifier device(m_bus, module.address,
                              {.timeout = std::max(m_settings.timeout, slowestModule), .retries = 1}, m_job);
            module.candidates = device.candidates(m_catalog);
            if (module.candidates.isEmpty())
                module.selfDescribed = describeFromOwnTable(device, m_catalog);
        } catch (const Error& error) {
            // It answered once, so it is there, though it no longer says what it is.
            if (error.kind() != Error::Kind::Bus)
                throw;
        }
    }

    Bus::Loan m_loan;
    Bus& m_bus;
    BusSettings m_settings;
    const Catalog& m_catalog;
    const Job& m_job;
    std::function<void(const FoundModule&)> m_announce;
    LineSettings m_line;
    QList<Probed> m_probed;
    QList<int> m_suspects;
    QList<int> m_examined;
    qint64 m_lastEntry = 0;
    QList<FoundModule> m_found;
    Micros m_done{};
    Micros m_total{};
};

} // namespace

Text FoundModule::summary() const {
    if (isClash)
        return Text::tr("Clash: two or more modules have this address. Connect them one at a time.");
    if (selfDescribed)
        return Text::tr("Unknown, but describes itself (%1)").arg(selfDescribed->id);
    if (candidates.isEmpty())
        return Text::tr("Unknown device");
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
    return {Text::tr("Is the module powered? Its power or run LED should be lit."),
            Text::tr("Swap A and B: vendors disagree on which is which."),
            Text::tr("Is this the adapter's port? Unplug it and see which port goes."),
            Text::tr("Do the module's receive LED and the adapter's send LED flicker during the scan?"),
            Text::tr("Scan addresses up to 255, and every frame format."),
            Text::tr("DIP switches set to address 0 make a module mute; new settings may need a power cycle."),
            Text::tr("Disconnect any PLC or other master from the line.")};
}

} // namespace ferrule
