#include "devices/monitoring/listen/findings.h"

#include "core/modbus/wording.h"
#include "devices/model/value_text.h"
#include "devices/monitoring/listen/address_comparison.h"
#include "devices/monitoring/listen/bus_figures.h"

namespace ferrule {

namespace {

/// Fewer occurrences may be chance.
constexpr qint64 fewestToReport = 3;

bool isFrequent(qint64 count, qint64 among) {
    constexpr qint64 oneIn = 100;
    return count >= fewestToReport && count * oneIn >= among;
}

Text shortList(const QList<Text>& addresses) {
    constexpr qsizetype mostListed = 31;
    return Text::list(addresses.mid(0, mostListed) << Text::plain(addresses.size() > mostListed ? "…" : ""));
}

class Diagnosis {
public:
    explicit Diagnosis(const OverheardBus& bus) : m_bus(bus), m_statistics(bus.statistics()), m_source(bus.source()) {
        for (const auto& [address, heard] : m_statistics.byAddress()) {
            const bool isShared = checkSharedAddress(address, heard);
            if (!checkLateness(address, heard) && !checkSilence(address, heard) && !isShared)
                checkLosses(address, heard);
            checkMismatches(address, heard);
            checkRefusals(address, heard);
            checkSpeed(address, heard);
        }
        for (const HeardModule* module : bus.modules())
            checkModule(*module);
        checkProtocol();
        checkNoise();
        checkBroadcasts();
        checkWholeBus();
    }

    [[nodiscard]] const QList<BusFinding>& findings() const { return m_findings; }

private:
    using Kind = BusFinding::Kind;
    using Severity = BusFinding::Severity;

    static Severity severityOf(qint64 count, qint64 among) {
        return isFrequent(count, among) ? Severity::Fault : Severity::Warning;
    }

    void add(const BusFinding& finding) {
        if (std::ranges::count(std::as_const(m_findings), finding.what, &BusFinding::what) == 0)
            m_findings << finding;
    }

    [[nodiscard]] bool has(Kind kind, int address) const {
        return std::ranges::any_of(
            m_findings, [&](const BusFinding& finding) { return finding.kind == kind && finding.address == address; });
    }

    /// `sentence` takes the address's share of the cycle. Empty if that is not known, or is under 1 %.
    [[nodiscard]] Text withShare(const Text& sentence, const AddressStatistics& heard) const {
        const auto share = shareOfCycle(m_bus, heard);
        return share && *share >= 0.01 ? sentence.arg(percentOf(*share)) : Text();
    }

    [[nodiscard]] Text costOfSilence(const AddressStatistics& heard) const {
        return withShare(Text::tr("Waiting for it takes up to %1 % of the cycle."), heard);
    }

    [[nodiscard]] static Text unansweredOf(const AddressStatistics& heard) {
        return Text::tr("Unanswered requests: %1 of %2.").arg(heard.silent, heard.asked);
    }

    bool checkSharedAddress(int address, const AddressStatistics& heard) {
        const auto others = othersIfShared(m_statistics, heard);
        if (!others)
            return false;
        add({Kind::SharedAddress, Severity::Fault, address,
             Text::tr("Two modules seem to share address %1.").arg(address),
             Text::sentences(
                 {heard.garbled > 0 ? Text::tr("Garbled replies: %1 of %2.").arg(heard.garbled, heard.replies())
                                    : Text(),
                  heard.garbled == 0 ? Text()
                  : others->asked > 0
                      ? Text::tr("At the other addresses: %1 of %2.").arg(others->garbled, others->asked)
                      : Text::tr("No other address answers, so bad wiring or termination would look the same."),
                  heard.secondReplies > 0 ? Text::tr("Requests that got two replies: %1.").arg(heard.secondReplies)
                                          : Text()}),
             Text::tr("Unplug the module that should have this address. If the address still answers, give the second "
                      "module a free address. If it does not, check the first module's cable and supply.")});
        return true;
    }

    /// Returns whether late replies explain most of the address's silence.
    bool checkLateness(int address, const AddressStatistics& heard) {
        if (heard.late < std::min(fewestToReport, heard.asked) || heard.late == 0)
            return false;
        add({Kind::Late, severityOf(heard.late, heard.asked), address,
             Text::tr("Address %1 answers after the master has stopped waiting.").arg(address),
             Text::sentences({Text::tr("Late replies: %1, to %2 requests.").arg(heard.late, heard.asked),
                              m_source.hasTimes
                                  ? Text::tr("The slowest took %1.").arg(durationInWords(heard.worstLateness))
                                  : Text()}),
             Text::tr("Lengthen the master's time-out, or shorten the module's reply delay.")});
        return 2 * heard.late >= heard.silent;
    }

    /// Returns whether the address is silent now.
    bool checkSilence(int address, const AddressStatistics& heard) {
        const Text evidence = Text::sentences({unansweredOf(heard), costOfSilence(heard)});
        const bool isReserved = address > highestStandardUnitId && !m_source.isModbusTcp;
        if (heard.replies() == 0 && (heard.asked > 1 || isReserved)) {
            add({isReserved ? Kind::NoModulesAddress : Kind::NeverAnswers, Severity::Fault, address,
                 Text::tr("The master polls address %1, which never answers.").arg(address), evidence,
                 isReserved ? Text::tr("Addresses above 247 are reserved on a serial line, and few modules answer "
                                       "there. Give the master the module's own address.")
                 : m_source.isModbusTcp
                     ? Text::tr("Check the unit id. Behind a gateway, also check the module's power and the gateway's "
                                "serial settings.")
                     : Text::tr("Check the module's power, cable, address and baud rate. If it has been removed, take "
                                "it out of the master's program.")});
            return true;
        }
        if (heard.silentInARow < leastOutageOf(heard))
            return false;
        add({Kind::Stopped, Severity::Fault, address, Text::tr("Address %1 has stopped answering.").arg(address),
             Text::sentences(
                 {Text::tr("The last %1 requests got no answer.").arg(heard.silentInARow), costOfSilence(heard)}),
             Text::tr("Check its power and its cable.")});
        return true;
    }

    static qint64 leastOutageOf(const AddressStatistics& heard) {
        return std::max(fewestToReport, static_cast<qint64>(heard.requests.size()));
    }

    void checkLosses(int address, const AddressStatistics& heard) {
        const Outage& outage = heard.longestOutage;
        const bool hadOutage = outage.requests >= leastOutageOf(heard);
        if (!hadOutage && !isFrequent(heard.silent, heard.asked))
            return;
        Text detail = !hadOutage ? Text()
                      : m_source.hasTimes
                          ? Text::tr("The longest silence lasted %1.").arg(durationInWords(outage.length))
                          : Text::tr("The longest silence lasted %1 requests.").arg(outage.requests);
        Text advice =
            m_source.isModbusTcp
                ? Text::tr("Check the network and the device's supply, and poll less often.")
                : Text::tr(
                      "Look for a loose terminal or a weak supply, and lengthen the master's pause between requests.");
        // A module may ignore a request for what it lacks.
        const auto ignored = std::ranges::find_if(heard.requests, [](const auto& entry) {
            return entry.second.asked >= fewestToReport && entry.second.silent == entry.second.asked;
        });
        if (ignored != heard.requests.end()) {
            detail = Text::tr("It never answers “%1”.").arg(describe(ignored->second.latest.request));
            advice = Text::tr("Compare the request with the module's manual: its function, first register and count.");
        } else if (m_source.hasTimes && !m_source.isModbusTcp && heard.shortestTimeout == Clock::duration::max()) {
            detail = Text::tr("Each time, the next request followed at once.");
            advice = Text::tr("If the master's adapter echoes what it sends, each request is heard twice. Otherwise "
                              "lengthen the master's time-out.");
        }
        const QString percent = percentOf(static_cast<double>(heard.silent) / static_cast<double>(heard.asked));
        add({Kind::Unanswered, severityOf(heard.silent, heard.asked), address,
             Text::tr("Address %1 has left %2 of %3 requests unanswered.").arg(address, heard.silent, heard.asked),
             Text::sentences({Text::tr("That is %1 % of its requests.").arg(percent), detail}), advice});
    }

    void checkMismatches(int address, const AddressStatistics& heard) {
        if (isFrequent(heard.mismatched, heard.asked))
            add({Kind::Mismatched, Severity::Fault, address,
                 Text::tr("The replies of address %1 do not match the requests.").arg(address),
                 Text::tr("Replies with another function or size: %1 of %2.").arg(heard.mismatched, heard.replies()),
                 Text::tr("Lengthen the master's time-out, and look for a second master.")});
    }

    void checkRefusals(int address, const AddressStatistics& heard) {
        constexpr qsizetype mostRefusalsTold = 3;
        const HeardModule* module = m_bus.moduleAt(address);
        const Model* model = module != nullptr ? module->setup().model.get() : nullptr;
        const qsizetype limit = m_findings.size() + mostRefusalsTold;
        for (const auto& [key, asked] : heard.requests) {
            const Function function = key.first;
            const int number = static_cast<int>(function);
            const Text request = describe(asked.latest.request);
            const Text evidence = Text::tr("Failed tries of “%1”: %2 of %3.").arg(request, asked.failed(), asked.asked);
            const Text otherFunction = Text::tr("In the master, use a function code that the module's manual lists.");
            const bool isRefused =
                asked.latest.reply.fault == Fault::Exception || isFrequent(asked.refused, asked.asked);
            if (m_findings.size() == limit)
                return;
            if (model != nullptr && !asked.lastGood && heard.answered > 0 && accessesTable(function) &&
                !model->functions.contains(function)) {
                QList<Text> taken;
                for (const Function own : model->functions)
                    taken << Text::plain(QString::number(static_cast<int>(own)));
                add({Kind::Refused, Severity::Fault, address,
                     Text::tr("Address %1 refuses function %2. The %3 accepts functions %4.")
                         .arg(address, number, model->id, Text::list(taken)),
                     evidence, otherFunction});
            } else if (isRefused &&
                       asked.lastRefusal.exceptionCode() == static_cast<int>(ExceptionCode::IllegalFunction)) {
                add({Kind::Refused, Severity::Fault, address,
                     Text::tr("Address %1 refuses function %2.").arg(address, number), evidence, otherFunction});
            } else if (isRefused) {
                add({Kind::Refused, Severity::Fault, address,
                     Text::tr("Address %1, “%2”: %3")
                         .arg(address, request,
                              asked.lastRefusal.cause(model != nullptr ? model->exceptionNames : ExceptionNames())),
                     evidence, adviceOnRefusal(asked.lastRefusal)});
            }
        }
    }

    static Text adviceOnRefusal(const Reply& refusal) {
        if (refusal.fault == Fault::GatewayPath)
            return Text::tr("Check the unit id, and which addresses the gateway passes on.");
        if (refusal.fault != Fault::Exception)
            return Text::tr("Poll it less often, and pause after each write.");
        if (refusal.exceptionCode() > static_cast<int>(ExceptionCode::IllegalValue))
            return Text::tr("Look the exception up in the module's manual.");
        return Text::tr("Compare the register, count and value with the module's manual. A PLC's register 40001 is "
                        "register 0 on the wire.");
    }

    void checkSpeed(int address, const AddressStatistics& heard) {
        const auto usual = m_source.hasTimes ? usualDelayIfSlow(m_statistics, heard, m_source.line) : std::nullopt;
        if (usual)
            add({Kind::Slow, Severity::Warning, address, Text::tr("Address %1 is slow.").arg(address),
                 Text::sentences({Text::tr("It takes %1 ms to answer, where others take %2 ms.")
                                      .arg(wholeMillis(heard.meanDelay()), wholeMillis(*usual)),
                                  withShare(Text::tr("Its share of the cycle is %1 %."), heard)}),
                 Text::tr("Look for a reply delay in its settings. Otherwise poll it less often than the others, or "
                          "move it to a port of its own.")});
    }

    void checkModule(const HeardModule& module) {
        const int address = module.setup().address;
        const AddressStatistics* heard = m_statistics.at(address);
        if (m_bus.moduleAt(address) == nullptr) {
            add({Kind::ListedTwice, Severity::Warning, address,
                 Text::tr("Two modules in the list have address %1.").arg(address),
                 Text::tr("Ferrule cannot tell which one answers, so neither shows values."),
                 Text::tr("Correct the address of one of them, or remove it from the list.")});
        } else if (heard != nullptr) {
            if (m_source.hasTimes)
                checkTimeout(module, m_statistics.longestPauseOf(*heard));
            if (!module.doubt().isEmpty())
                add({Kind::OtherModel, Severity::Warning, address,
                     Text::tr("Address %1 may not be the model in the list.").arg(address), module.doubt(),
                     Text::tr("Read the module's label, and correct its model in the list.")});
        } else if (m_statistics.cycle() > 0s && m_statistics.duration() > fewestToReport * m_statistics.cycle()) {
            add({Kind::NotAsked, Severity::Warning, address,
                 Text::tr("The master has not polled address %1 (%2).").arg(address, module.setup().shortTitle()),
                 Text::tr("None of the %1 requests went to this address.").arg(m_statistics.exchanges()),
                 Text::tr("If the master should poll it, compare the addresses in its program with the list.")});
        }
    }

    void checkTimeout(const HeardModule& module, Clock::duration pause) {
        const Point* point = module.setup().model->find(Purpose::Timeout);
        const double timeout = point == nullptr ? 0 : numberIn(module.sample().parameters, point->key).value_or(0);
        if (timeout <= 0 || static_cast<double>(wholeMillis(pause)) <= timeout)
            return;
        const int address = module.setup().address;
        add({Kind::ModuleTimeout, Severity::Fault, address,
             Text::tr("Address %1: the cycle is longer than this module's time-out.").arg(address),
             Text::sentences({Text::tr("It gets no request for %1 ms, and its time-out trips after %2 ms.")
                                  .arg(wholeMillis(pause), timeout),
                              module.sample().heardParameters.contains(point->key)
                                  ? Text()
                                  : Text::tr("That time-out is taken from the backup.")}),
             Text::tr("Lengthen the module's time-out, or poll it more often.")});
    }

    void checkProtocol() {
        constexpr qint64 fewestNoiseBytes = 40;
        const LineStatistics& line = m_statistics.line();
        if (line.asciiFrames > 0)
            add({Kind::Ascii,
                 Severity::Warning,
                 {},
                 Text::tr("The bus uses Modbus ASCII, which Ferrule does not decode."),
                 Text::tr("ASCII frames with a good checksum: %1.").arg(line.asciiFrames),
                 Text::tr("If the modules use Modbus RTU, set the master to RTU with 8 data bits.")});
        else if (m_statistics.exchanges() == 0 && line.noiseBytes >= fewestNoiseBytes)
            add({Kind::Unreadable,
                 Severity::Fault,
                 {},
                 Text::tr("Only unreadable bytes are heard."),
                 Text::tr("There is no request among %1 bytes.").arg(line.noiseBytes),
                 m_source.isModbusTcp ? otherProtocolAdvice()
                                      : Text::tr("Check the baud rate and format, and whether A and B are swapped.")});
        if (m_statistics.exchanges() == 0 && line.strayReplies >= fewestToReport)
            add({Kind::StrayReplies,
                 Severity::Warning,
                 {},
                 Text::tr("Replies are heard, but no requests."),
                 Text::tr("Replies: %1.").arg(line.strayReplies),
                 m_source.isModbusTcp ? Text::tr("Capture both directions of the connection.")
                                      : Text::tr("Listen on the pair of wires that carries both.")});
        else if (isFrequent(line.strayReplies, m_statistics.exchanges()))
            add({Kind::StrayReplies,
                 Severity::Warning,
                 {},
                 Text::tr("Some replies match no request."),
                 Text::tr("Such replies: %1. The latest came from address %2.")
                     .arg(line.strayReplies, line.strayUnitId),
                 Text::tr(
                     "Check whether a module puts the wrong address in its replies, and look for a second master.")});
    }

    static Text otherProtocolAdvice() {
        return Text::tr("Check that both ends use Modbus TCP, and not RTU over TCP or another protocol.");
    }

    /// What is garbled, and not blamed on a shared address or a late reply.
    void checkNoise() {
        const LineStatistics& line = m_statistics.line();
        qint64 garbled = 0;
        QList<Text> addresses;
        for (const auto& [address, heard] : m_statistics.byAddress()) {
            if (heard.unexplainedGarbled() > 0 && !has(Kind::SharedAddress, address)) {
                garbled += heard.unexplainedGarbled();
                addresses << Text::plain(QString::number(address));
            }
        }
        // Two modules also leave pieces of their replies between the frames.
        const bool areBurstsExplained =
            line.asciiFrames > 0 ||
            std::ranges::count(std::as_const(m_findings), Kind::SharedAddress, &BusFinding::kind) > 0;
        const qint64 spoilt = garbled + (areBurstsExplained ? 0 : line.noiseBursts);
        if (spoilt < fewestToReport)
            return;
        add({Kind::Noise,
             severityOf(spoilt, m_statistics.exchanges()),
             {},
             m_source.isModbusTcp ? Text::tr("Some of the traffic is not Modbus TCP.")
                                  : Text::tr("Noise is garbling frames on the bus."),
             Text::sentences({garbled > 0 ? Text::tr("Garbled replies: %1 in %2 exchanges, at addresses %3.")
                                                .arg(garbled, m_statistics.exchanges(), shortList(addresses))
                                          : Text(),
                              line.noiseBursts > 0
                                  ? Text::tr("Garbled requests and bursts of noise: %1.").arg(line.noiseBursts)
                                  : Text()}),
             m_source.isModbusTcp ? otherProtocolAdvice()
                                  : Text::tr("Check termination at both ends, shielding and signal ground. Keep the "
                                             "cable away from drives, or lower the baud rate.")});
    }

    void checkBroadcasts() {
        for (const auto& [address, replies] : m_statistics.line().broadcastReplies)
            add({Kind::AnswersBroadcast, Severity::Warning, address,
                 address == 0 ? Text::tr("A module answers broadcasts.")
                              : Text::tr("Address %1 answers broadcasts.").arg(address),
                 Text::tr("Replies to broadcasts: %1. Such a reply can collide with the next request.").arg(replies),
                 Text::tr("Let the master pause after a broadcast, or write to each module by its own address.")});
        if (const qint64 reads = m_statistics.line().unansweredBroadcastReads; reads > 0)
            add({Kind::NoModulesAddress, Severity::Fault, 0,
                 Text::tr("The master polls address %1, which never answers.").arg(0),
                 Text::tr("Unanswered reads: %1.").arg(reads),
                 Text::tr("Address 0 is for broadcasts, which modules do not answer. Give the master the module's own "
                          "address.")});
    }

    void checkWholeBus() {
        if (m_source.failedConnections >= fewestToReport)
            add({Kind::NoConnection,
                 Severity::Fault,
                 {},
                 Text::tr("The server does not accept connections."),
                 Text::tr("Attempts to connect that failed: %1.").arg(m_source.failedConnections),
                 Text::tr("Check its power and its network cable, and how many connections it allows.")});
        const auto& addresses = m_statistics.byAddress();
        if (addresses.size() > 1 && !m_source.isModbusTcp && std::ranges::all_of(addresses, [this](const auto& entry) {
                return has(Kind::NeverAnswers, entry.first) || has(Kind::Stopped, entry.first);
            }))
            add({Kind::NobodyAnswers,
                 Severity::Fault,
                 {},
                 Text::tr("No module answers at all."),
                 Text::tr("The master has polled %1 addresses.").arg(addresses.size()),
                 Text::tr("Check what they have in common: their supply, the cable from the master, and their baud "
                          "rate and format.")});
    }

    const OverheardBus& m_bus;
    const BusStatistics& m_statistics;
    const TrafficSource& m_source;
    QList<BusFinding> m_findings;
};

} // namespace

QList<BusFinding> findingsOf(const OverheardBus& overheardBus) {
    QList<BusFinding> findings = Diagnosis(overheardBus).findings();
    std::ranges::stable_sort(findings, {},
                             [](const BusFinding& finding) { return std::pair(finding.severity, finding.kind); });
    return findings;
}

QList<BusFinding> condensed(const QList<BusFinding>& findings, qsizetype mostAlike) {
    QList<BusFinding> kept;
    for (auto first = findings.begin(); first != findings.end();) {
        const auto end = std::find_if(first, findings.end(), [&](const BusFinding& other) {
            return other.kind != first->kind || other.severity != first->severity;
        });
        QList<Text> others;
        for (qsizetype index = 0; first != end; ++first, ++index) {
            const Text address = Text::plain(QString::number(first->address.value_or(0)));
            if (index < mostAlike || !first->address)
                kept << *first;
            else if (!others.contains(address))
                others << address;
        }
        if (!others.isEmpty())
            kept.last().evidence = Text::sentences(
                {kept.constLast().evidence, Text::tr("More of this kind, at addresses: %1.").arg(shortList(others))});
    }
    return kept;
}

Text verdictOf(const QList<BusFinding>& findings, const BusStatistics& statistics) {
    const qsizetype faults = std::ranges::count_if(findings, &BusFinding::isFault);
    const qsizetype warnings = findings.size() - faults;
    // Now and then a piece of ASCII passes for an RTU frame.
    if (statistics.asciiFrames() > statistics.exchanges())
        return Text::tr("This is Modbus ASCII, so the bus cannot be diagnosed.");
    if (statistics.exchanges() == 0)
        return Text::tr("No request was heard, so the bus cannot be diagnosed.");
    if (faults > 0)
        return Text::sentences({Text::tr("Faults found: %1.").arg(faults),
                                warnings > 0 ? Text::tr("Warnings: %1.").arg(warnings) : Text()});
    if (warnings > 0)
        return Text::tr("The bus works, with warnings: %1.").arg(warnings);
    const FailureCounts total = statistics.total();
    return total.failed() == 0
               ? Text::tr("No fault was found.")
               : Text::tr("No lasting fault was found. Failed requests: %1 of %2.").arg(total.failed(), total.asked);
}

} // namespace ferrule
