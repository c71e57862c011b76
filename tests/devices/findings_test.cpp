#include "core/listen/ascii_frames.h"
#include "devices/monitoring/listen/bus_report.h"
#include "tests/support/overheard_line.h"
#include "tests/support/programs.h"

#include <random>

namespace ferrule::testing {

/// Each finding on a bus with that fault, none on healthy buses, and their report. The bytes go through the real
/// decoder, in simulated time.
class FindingsTest : public QObject {
    Q_OBJECT
    using Kind = BusFinding::Kind;
    using Found = QList<std::pair<Kind, int>>;
    static constexpr int wholeLine = -1;

    class Wire {
    public:
        explicit Wire(int baud = 9600, std::optional<TrafficSource> source = {})
            : m_line{baud}, m_decoder(!source || source->line ? m_line.wireTime(1) : 0us) {
            bus.setSource(source.value_or(TrafficSource{m_line}));
        }

        void bytes(const QByteArray& heard, Micros after = 5ms) {
            m_now += after + m_line.wireTime(heard.size());
            m_decoder.hear(heard, m_now);
        }
        void send(const QString& hex, Micros after = 5ms) { bytes(OverheardLine::frame(hex), after); }
        void ask(int address, int count = 2) {
            bytes(rtuFrame(address, readRequest(1, {Table::Holding, 0, count}).pdu));
        }
        QByteArray reply(int address, int count = 2) {
            Words words(count);
            std::ranges::generate(words, [this] { return static_cast<quint16>(m_random()); });
            return rtuFrame(address, "\x03" + packWords(Table::Holding, words));
        }
        void read(int address, Micros delay = 30ms, int count = 2) {
            ask(address, count);
            bytes(reply(address, count), delay);
        }
        void ignore(int address, Millis timeout = 200ms) {
            ask(address);
            rest(timeout);
        }
        /// Two drivers at once: the dominant level wins.
        void collide(int address) {
            QByteArray mixed = reply(address);
            std::ranges::transform(mixed, reply(address), mixed.begin(), std::bit_and());
            ask(address);
            bytes(mixed, 30ms);
            rest(200ms);
        }
        /// Each byte of both frames is hit with this chance.
        void readInNoise(int address, double chance, int count = 2) {
            const auto hit = [&](QByteArray frame) {
                for (char& byte : frame)
                    byte = std::bernoulli_distribution(chance)(m_random) ? static_cast<char>(byte ^ 0x10) : byte;
                return frame;
            };
            const QByteArray request = hit(rtuFrame(address, readRequest(1, {Table::Holding, 0, count}).pdu));
            const QByteArray answer = hasValidChecksum(request) ? hit(reply(address, count)) : QByteArray();
            bytes(request);
            bytes(answer, 30ms);
            rest(hasValidChecksum(answer) ? 0ms : 200ms);
        }
        void rest(Millis time) {
            m_decoder.wait(m_now += time);
            for (const Exchange& exchange : m_decoder.takeExchanges())
                bus.take(exchange);
        }
        Wire& run(int cycles, const std::function<void(int)>& cycle) {
            for (int number = 0; number < cycles; ++number) {
                cycle(number);
                rest(0ms);
            }
            m_decoder.finish(m_now);
            rest(0ms);
            return *this;
        }

        [[nodiscard]] Found found() const {
            Found kinds;
            for (const BusFinding& finding : findingsOf(bus))
                kinds.append({finding.kind, finding.address.value_or(wholeLine)});
            return kinds;
        }
        [[nodiscard]] QString words() const {
            QStringList lines;
            for (const BusFinding& finding : findingsOf(bus))
                lines << english(Text::sentences({finding.what, finding.evidence, finding.advice}));
            return lines.join('\n');
        }
        /// The pages of its report.
        [[nodiscard]] QStringList printed(const QString& name,
                                          ReportLanguage language = ReportLanguage::English) const {
            const QTemporaryDir folder;
            const QString path =
                QDir(qEnvironmentVariable("FERRULE_SCREENSHOTS", folder.path())).filePath(name + ".pdf");
            const auto toUtc = [](TimePoint time) { return 1'700'000'000'000 + time.time_since_epoch() / 1ms; };
            BusReport(bus, {Text::plain("COM3"), toUtc}).save(path, language, {"Acme Controls", "1 Mill Lane"});
            return runProgram("pdftotext", {"-layout", path, "-"}).output.split('\f', Qt::SkipEmptyParts);
        }

        OverheardBus bus;

    private:
        LineSettings m_line;
        ExchangeDecoder m_decoder;
        TimePoint m_now{1h};
        std::mt19937 m_random{7};
    };

#define VERIFY_FOUND(wire, ...) QVERIFY2((wire).found() == Found({__VA_ARGS__}), qPrintable((wire).words()))

    /// With bit 7 as a 7E1 line has it.
    static QByteArray withParity(QByteArray text) {
        for (char& byte : text)
            byte = static_cast<char>(byte | std::popcount(static_cast<quint8>(byte)) % 2 << 7);
        return text;
    }

    static void runEveryFault(Wire& wire, int addresses) {
        wire.run(12, [&](int cycle) {
            for (int address = 1; address <= addresses; ++address) {
                if (address % 7 == 0 || (address % 7 == 1 && cycle > 6) || (address % 7 == 2 && cycle % 4 == 1)) {
                    wire.ignore(address);
                } else if (address == 3) {
                    wire.collide(address);
                } else if (address % 7 == 4) {
                    wire.ask(address);
                    wire.bytes(rtuFrame(address, exceptionPdu(Function::ReadHoldingRegisters, 1 + address % 4)));
                } else {
                    wire.read(address, address % 14 == 5 ? 400ms : 30ms);
                }
            }
            wire.ignore(255);
        });
    }

private slots:
    void aHealthyBusHasNoFinding_data() {
        QTest::addColumn<int>("baud");
        QTest::addColumn<bool>("knowsRate");
        for (const int baud : {1200, 9600, 115200}) {
            for (const bool knowsRate : {true, false})
                QTest::addRow("%d, %s", baud, knowsRate ? "known" : "not known") << baud << knowsRate;
        }
    }

    void aHealthyBusHasNoFinding() {
        QFETCH(int, baud);
        QFETCH(bool, knowsRate);
        Wire wire(baud, knowsRate ? std::nullopt : std::optional(TrafficSource()));
        // Listening begins inside a frame.
        wire.bytes(wire.reply(3).mid(3));
        wire.run(60, [&](int cycle) {
            wire.read(1, 2ms, 1);
            wire.read(2, cycle == 2 ? 900ms : 60ms);
            wire.read(3, 30ms, 125);
            if (cycle % 7 == 0)
                wire.read(4, 10ms, 8);
            wire.bytes(rtuFrame(5, writeRequest(5, Function::WriteRegisters, 0, Words(120, 7)).pdu));
            wire.send("05 10 0000 0078");
            if (cycle % 3 == 0) {
                wire.send("01 06 0001 0005");
                wire.send("01 06 0001 0005");
                wire.send("00 06 0002 0001");
                wire.send("00 06 0002 0001");
            }
            if (cycle % 4 == 0) {
                wire.send("06 45 01 02", 150ms);
                wire.send("06 45 0A 0B 0C");
            }
            wire.rest(cycle % 5 == 0 ? 4s : 100ms);
        });
        VERIFY_FOUND(wire);
        QCOMPARE(english(verdictOf({}, wire.bus.statistics())), "No fault was found.");
    }

    void aMasterThatRepeatsOneWriteIsNoSecondModule() {
        for (const auto& [delay, pause] : {std::pair(5ms, 5ms), std::pair(30ms, 5ms), std::pair(5ms, 50ms)}) {
            Wire wire;
            wire.run(50, [&, delay = delay, pause = pause](int) {
                wire.send("01 06 0001 0005", pause);
                wire.send("01 06 0001 0005", delay);
            });
            VERIFY_FOUND(wire);
        }
    }

    void garbledRepliesAtOneAddressAreTwoModules_data() {
        QTest::addColumn<int>("cycles");
        QTest::addColumn<int>("oneIn");
        QTest::newRow("always, in a short log") << 3 << 1;
        QTest::newRow("always") << 50 << 1;
        QTest::newRow("now and then") << 200 << 20;
    }

    void garbledRepliesAtOneAddressAreTwoModules() {
        QFETCH(int, cycles);
        QFETCH(int, oneIn);
        Wire wire;
        wire.run(cycles, [&](int cycle) {
            wire.read(1);
            cycle % oneIn == 0 ? wire.collide(2) : wire.read(2);
            wire.read(3);
        });
        VERIFY_FOUND(wire, {Kind::SharedAddress, 2});
        VERIFY_HAS(wire.words(), QString("Garbled replies: %1 of %2.").arg(cycles / oneIn).arg(cycles));
        QVERIFY(!wire.words().contains("termination"));
        QCOMPARE(addressRowsOf(wire.bus).at(1).counts.garbled, cycles / oneIn);
    }

    void twoRepliesToOneRequestAreTwoModules() {
        for (const bool writes : {false, true}) {
            Wire wire;
            wire.run(10, [&](int) {
                wire.read(1);
                writes ? wire.send("02 06 0001 0005") : wire.ask(2);
                for (const Micros delay : {5ms, 20ms})
                    writes ? wire.send("02 06 0001 0005", delay) : wire.bytes(wire.reply(2), delay);
                wire.rest(300ms);
            });
            VERIFY_FOUND(wire, {Kind::SharedAddress, 2});
            VERIFY_HAS(wire.words(), "got two replies");
        }
    }

    void noiseAcrossAddressesIsTheLine() {
        // A long reply is hit far more often than the short ones.
        for (const auto& [addresses, chance] : {std::pair(3, 0.002), std::pair(31, 0.01), std::pair(4, 0.08)}) {
            Wire wire;
            wire.run(100, [&, addresses = addresses, chance = chance](int) {
                for (int address = 1; address <= addresses; ++address)
                    wire.readInNoise(address, chance, address == 2 ? 100 : 2);
            });
            QCOMPARE(wire.found().value(0), std::pair(Kind::Noise, wholeLine));
            QVERIFY2(!wire.words().contains("share address"), qPrintable(wire.words()));
            VERIFY_HAS(wire.words(), "termination");
        }
    }

    void aSharedAddressIsToldApartOnANoisyLine() {
        Wire wire;
        wire.run(100, [&](int) {
            for (const int address : {1, 2, 3, 4, 5})
                address % 2 == 0 ? wire.collide(address) : wire.readInNoise(address, 0.005);
        });
        VERIFY_FOUND(wire, {Kind::SharedAddress, 2}, {Kind::SharedAddress, 4}, {Kind::Noise, wholeLine});
    }

    void noiseBeforeAReplyCountsOnce() {
        Wire wire;
        wire.run(4, [&](int) {
            for (const int address : {1, 2}) {
                wire.ask(address);
                wire.bytes("\x11\x22\x33\x44\x55");
                wire.bytes(wire.reply(address));
                wire.rest(300ms);
            }
        });
        VERIFY_FOUND(wire, {Kind::Noise, wholeLine});
        VERIFY_HAS(wire.words(), "8 in 8 exchanges");
    }

    void aSlowModuleIsNamedWithItsShare() {
        for (const int cycles : {3, 40}) {
            Wire wire;
            wire.run(cycles, [&](int) {
                for (const int address : {1, 2, 3})
                    wire.read(address, address == 2 ? 400ms : 30ms);
            });
            VERIFY_FOUND(wire, {Kind::Slow, 2});
            // Each exchange has 17 bytes of 1.04 ms, and a pause of 5 ms: 417.7 of 528.1 ms.
            VERIFY_HAS(wire.words(), "400 ms to answer, where others take 30 ms. Its share of the cycle is 79 %.");
        }
        for (const bool hasTimes : {true, false}) {
            Wire wire(9600, TrafficSource{.hasTimes = hasTimes});
            wire.run(5, [&](int) {
                wire.read(1);
                wire.read(2, 400ms, 8);
            });
            QCOMPARE(wire.found().contains({Kind::Slow, 2}), hasTimes);
            QCOMPARE(english(figuresOf(wire.bus)).contains("cycle"), hasTimes);
        }
    }

    void aSlowModuleThatIsAlsoWrittenIsOnlySlow() {
        Wire wire;
        wire.run(20, [&](int) {
            wire.read(1);
            wire.read(2, 400ms);
            wire.send("02 06 0001 0005");
            wire.send("02 06 0001 0005", 400ms);
            wire.rest(500ms);
        });
        VERIFY_FOUND(wire, {Kind::Slow, 2});
    }

    void aDeadModuleCostsItsTimeOutsAndRetries() {
        Wire wire;
        wire.run(10, [&](int) {
            wire.read(1);
            for (int tries = 0; tries < 3; ++tries)
                wire.ignore(9, 200ms);
            wire.read(2);
            wire.rest(255ms);
        });
        VERIFY_FOUND(wire, {Kind::NeverAnswers, 9});
        VERIFY_HAS(wire.words(), "30 of 30. Waiting for it takes up to 65 % of the cycle.");
    }

    void silenceIsToldByItsPattern() {
        Wire wire;
        wire.run(1000, [&](int cycle) {
            wire.read(1);
            cycle >= 990 ? wire.ignore(2) : wire.read(2);
            cycle % 10 == 5 ? wire.ignore(3) : wire.read(3);
            cycle >= 500 && cycle < 505 ? wire.ignore(4) : wire.read(4);
            wire.read(5);
            wire.send("05 04 0064 0001");
            wire.rest(200ms);
        });
        VERIFY_FOUND(wire, {Kind::Stopped, 2}, {Kind::Unanswered, 3}, {Kind::Unanswered, 5}, {Kind::Unanswered, 4});
        VERIFY_HAS(wire.words(), "It never answers “read input register 100”.");
        VERIFY_HAS(wire.words(), "The longest silence lasted");
    }

    void aLateReplyIsNoSecondModuleAndNoNoise() {
        Wire wire;
        wire.run(20, [&](int cycle) {
            wire.ignore(1);
            // Every other time it runs into the next module's reply.
            if (cycle % 2 == 1)
                return wire.collide(2);
            wire.read(2);
            wire.bytes(wire.reply(1), 50ms);
            wire.rest(300ms);
        });
        VERIFY_FOUND(wire, {Kind::Late, 1});
    }

    void refusalsAndUnfitRepliesAreNamed() {
        Wire wire;
        wire.run(20, [&](int cycle) {
            for (const char* reply :
                 {"01 83 01", "02 83 02", cycle % 2 == 0 ? "03 83 06" : "03 03 04 0001 0002", "04 03 02 0001"}) {
                wire.ask(reply[1] - '0');
                wire.send(reply);
            }
            wire.rest(300ms);
        });
        VERIFY_FOUND(wire, {Kind::Mismatched, 4}, {Kind::Refused, 1}, {Kind::Refused, 2}, {Kind::Refused, 3});
        for (const char* part : {"refuses function 3", "no such register", "40001", "busy", ": 10 of 20."})
            VERIFY_HAS(wire.words(), part);
    }

    void addresses0And255AreNamedOnlyIfNobodyAnswers() {
        for (const bool isAnswered : {false, true}) {
            Wire wire;
            wire.run(5, [&](int) {
                wire.read(1);
                wire.ask(0);
                isAnswered ? wire.bytes(wire.reply(1)) : wire.rest(200ms);
                isAnswered ? wire.read(255) : wire.ignore(255);
                wire.read(2);
            });
            if (isAnswered)
                VERIFY_FOUND(wire);
            else
                VERIFY_FOUND(wire, {Kind::NoModulesAddress, 255}, {Kind::NoModulesAddress, 0});
        }
    }

    void modbusTcpGetsNoAdviceOnWires() {
        Wire wire(115200, TrafficSource{.isModbusTcp = true});
        wire.run(5, [&](int) {
            wire.ignore(255);
            wire.ask(2);
            wire.send("02 83 0B", 500ms);
            wire.read(3);
        });
        VERIFY_FOUND(wire, {Kind::NeverAnswers, 2}, {Kind::NeverAnswers, 255});
        static const QRegularExpression ofWires("cable|baud|reserved");
        QVERIFY(!wire.words().contains(ofWires));
    }

    void aLineThatCarriesOnlyOneSideIsNamed() {
        Wire requests;
        requests.run(6, [&](int cycle) { requests.ignore(1 + cycle % 2); });
        VERIFY_FOUND(requests, {Kind::NobodyAnswers, wholeLine}, {Kind::NeverAnswers, 1}, {Kind::NeverAnswers, 2});
        Wire replies;
        replies.run(6, [&](int) { replies.bytes(replies.reply(1), 200ms); });
        VERIFY_FOUND(replies, {Kind::StrayReplies, wholeLine});
        Wire noise;
        noise.run(20, [&](int) { noise.bytes("\xFF\x7E\xBD\xDB\xFF\xF3\x9F", 200ms); });
        VERIFY_FOUND(noise, {Kind::Unreadable, wholeLine});
    }

    void aModuleThatAnswersWithAnotherAddressIsNamed() {
        Wire wire;
        wire.run(10, [&](int) {
            wire.read(1);
            wire.ask(2);
            wire.bytes(wire.reply(7));
            wire.rest(300ms);
        });
        VERIFY_FOUND(wire, {Kind::StrayReplies, wholeLine});
        VERIFY_HAS(wire.words(), "came from address 7");
    }

    void aReplyToABroadcastIsNamed() {
        Wire wire;
        wire.run(5, [&](int) {
            wire.read(1);
            wire.send("00 10 0000 0001 02 0005");
            wire.send("03 10 0000 0001");
            wire.rest(300ms);
        });
        VERIFY_FOUND(wire, {Kind::AnswersBroadcast, 3});
    }

    void anAdaptersEchoIsNoLooseTerminal() {
        Wire wire;
        wire.run(5, [&](int) {
            wire.ask(1);
            wire.read(1);
        });
        VERIFY_FOUND(wire, {Kind::Unanswered, 1});
        VERIFY_HAS(wire.words(), "adapter echoes");
    }

    void theListIsComparedWithTheBus() {
        Wire wire;
        for (const auto& [id, address] : {std::pair(0, 1), std::pair(1, 1), std::pair(2, 8)})
            wire.bus.put(id, {model("MD44"), address});
        wire.run(10, [&](int) { wire.read(1); });
        VERIFY_FOUND(wire, {Kind::ListedTwice, 1}, {Kind::NotAsked, 8});
    }

    void modbusAsciiIsNamed() {
        const QByteArray exchange = ":010300000001FB\r\n:0103020005F5\r\n";
        for (const QByteArray& heard : {exchange, withParity(exchange), exchange.toLower()}) {
            Wire wire;
            // In pieces that end inside a frame.
            wire.run(40, [&](int cycle) {
                wire.bytes(cycle % 2 == 0 ? heard.left(9) : heard.mid(9));
                wire.rest(2s);
            });
            VERIFY_FOUND(wire, {Kind::Ascii, wholeLine});
            VERIFY_HAS(wire.words(), "good checksum: 40.");
        }
        QCOMPARE(asciiFramesIn(":010300000001FC\r\n:0000\r\n:010300000001FB0\r\n12:00:00\r\n").count, 0);
        std::mt19937 random(3);
        QByteArray noise(1'000'000, 0);
        std::ranges::generate(noise, [&] { return static_cast<char>(random()); });
        QCOMPARE(asciiFramesIn(noise).count, 0);
    }

    void aTimelineOfDaysKeepsEveryFailureInItsPlace() {
        FailureTimeline timeline;
        constexpr qint64 week = 7LL * 86'400'000;
        for (qint64 time = 0; time < week; time += 60'000)
            timeline.add(time, 1, {.asked = 1, .silent = time == week / 2 ? 1 : 0});
        const QList<FailureCounts> slices = timeline.slices();
        QVERIFY(slices.size() >= 60 && slices.size() <= 120);
        QCOMPARE(slices.at(week / 2 / timeline.sliceWidth()).silent, 1);
        FailureCounts total;
        for (const FailureCounts& slice : slices)
            total += slice;
        QCOMPARE(std::pair(total.asked, total.silent), std::pair(week / 60'000, 1LL));
    }

    void theReportBeginsWithTheVerdictAndTheFindings() {
        Wire wire;
        wire.bus.put(0, {model("MD44"), 5});
        wire.run(300, [&](int cycle) {
            wire.read(1);
            cycle / 40 % 3 == 1 && cycle % 2 == 0 ? wire.collide(2) : wire.read(2);
            cycle > 200 ? wire.ignore(3) : wire.read(3);
            wire.read(5, 400ms);
        });
        const QString text = wire.printed("bus-en").join(' ').simplified();
        qsizetype place = 0;
        for (const char* part : {"Bus report", "Faults found: 2.", "share address 2", "Garbled replies: 50 of 300",
                                 "What to try: Unplug", "Address 5 is slow", "9600 8N1", "Cycle time 741 ms",
                                 "Bus load 10 %", "2 — 300 0 50 0 30.0 / 30.0", "Failures over time", "Address 3"}) {
            place = text.indexOf(part, place);
            QVERIFY2(place >= 0, qPrintable(part + (" in " + text)));
        }
        const QString chinese = wire.printed("bus-zh", ReportLanguage::Chinese).join(' ');
        VERIFY_HAS(chinese, "总线诊断报告");
        static const QRegularExpression englishWords("[a-z]{3} [a-z]{3}");
        QVERIFY2(!chinese.contains(englishWords), qPrintable(chinese));
    }

    void aReportWithoutTimesGivesNoDelays() {
        Wire wire(9600, TrafficSource{.hasTimes = false});
        runEveryFault(wire, 8);
        const QString text = wire.printed("bus-no-times").join(' ').simplified();
        VERIFY_HAS(text, "Failures in the order of the exchanges");
        static const QRegularExpression ofTimes(R"(\bms\b|2023|is slow)");
        QVERIFY2(!text.contains(ofTimes), qPrintable(text));
    }

    void theReportStaysAtTwoPages() {
        static const QRegularExpression addressRow(R"(\n *\d+ +\S+ +1[12] +\d+ +\d+ +\d+ )");
        for (const int addresses : {31, 247}) {
            Wire wire;
            ModuleSetup named{model("MD44"), 6};
            named.name = QString(200, u'泵');
            wire.bus.put(0, named);
            runEveryFault(wire, addresses);
            for (const auto language : {ReportLanguage::English, ReportLanguage::Chinese, ReportLanguage::Both}) {
                const QStringList pages =
                    wire.printed(QString("bus-%1-%2").arg(addresses).arg(static_cast<int>(language)), language);
                QCOMPARE(pages.size(), 2);
                if (addresses == 31)
                    QCOMPARE(pages.join('\n').count(addressRow), 32);
            }
        }
    }
};

FERRULE_TEST(FindingsTest)
} // namespace ferrule::testing

#include "findings_test.moc"
