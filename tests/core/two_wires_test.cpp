#include "core/bus/late_reply_tracker.h"
#include "core/bus/latency_timer_detector.h"
#include "devices/module/reading.h"
#include "tests/support/programs.h"

#include <QSignalSpy>
#include <fcntl.h>
#include <thread>
#include <unistd.h>

namespace ferrule::testing {

/// What a real RS-485 line and its adapter do to requests and replies.
class TwoWiresTest : public QObject {
    Q_OBJECT

    static Span registersFrom(int address) { return {Table::Holding, address, 2}; }

    /// Three spans of one size, whose words all differ.
    static void addNumberedModule(TestBench& bench) {
        bench.add("M-4001", 1);
        bench.setWords(1, {Table::Holding, 0, 6}, {0, 1, 2, 3, 4, 5});
    }

    static bool isWrong(const Reply& reply, const Span& span) {
        return reply.ok() && reply.words(span).constFirst() != span.address;
    }

    static QString noticesIn(const QSignalSpy& spy) {
        QString all;
        for (const QVariantList& notice : spy)
            all += english(notice[1].value<Text>());
        return all;
    }

private slots:
    void repliesUpToTenSecondsLateGiveNoWrongValue() {
        const auto run = [](LinkKind kind, unsigned seed) {
            TestBench bench(kind, 115200, seed);
            bench.settings.timeout = 40ms;
            addNumberedModule(bench);
            bench.open();
            // The module is slow enough for a late reply to come first. The later that one is struck, the sooner it
            // comes.
            bench.line->with(1, [](SimulatedModule& module) { module.delay = 15ms; });
            int skip = 3;
            for (const Millis lateness : {10'000ms, 7300ms, 3100ms, 1100ms, 400ms, 1100ms})
                bench.line->addFault({.fault = LineFault::Late, .times = 1, .skip = skip += 5, .delay = lateness});
            std::mt19937 random(seed);
            std::pair<int, int> goodAndWrong;
            for (const TimePoint end = Clock::now() + 11s; Clock::now() < end;) {
                const Span span = registersFrom(2 * static_cast<int>(random() % 3));
                const Reply reply = bench.bus.read(1, span, {.retries = 0});
                goodAndWrong.first += reply.ok() ? 1 : 0;
                goodAndWrong.second += isWrong(reply, span) ? 1 : 0;
            }
            return goodAndWrong;
        };
        std::vector<std::future<std::pair<int, int>>> runs;
        for (const LinkKind kind :
             {LinkKind::QtSerial, LinkKind::SerialFramer, LinkKind::RtuOverTcp, LinkKind::ModbusTcp})
            runs.push_back(std::async(std::launch::async, run, kind, runs.size() + 1));
        for (auto& result : runs) {
            const auto [good, wrong] = result.get();
            QCOMPARE(wrong, 0);
            QVERIFY2(good > 20, qPrintable(QString::number(good)));
        }
    }

    void inNoOrderOfRepliesIsAnothersTaken() {
        int accepted = 0;
        for (unsigned seed = 0; seed < 3000; ++seed) {
            std::mt19937 random(seed);
            LateReplyTracker tracker;
            QList<QByteArray> onTheirWay;
            const auto anyOne = [&] { return onTheirWay.takeAt(static_cast<qsizetype>(random() % onTheirWay.size())); };
            for (int read = 0; read < 15; ++read) {
                const Span span = registersFrom(static_cast<int>(random() % 3));
                const Request request = readRequest(1, span);
                LateReplyTracker::Vote vote;
                Reply reply;
                auto verdict = LateReplyTracker::Verdict::AskAgain;
                while (verdict == LateReplyTracker::Verdict::AskAgain) {
                    onTheirWay << request.pdu.left(1) + packWords(span.table, {static_cast<quint16>(span.address), 0});
                    reply = random() % 5 == 0 ? Reply{.fault = Fault::Timeout} : Reply{.pdu = anyOne()};
                    tracker.noteEnd(request, reply, TimePoint());
                    verdict = tracker.judge(request, reply, vote, TimePoint());
                    if (!onTheirWay.isEmpty() && random() % 6 == 0)
                        tracker.noteLate({1, anyOne()});
                }
                if (verdict == LateReplyTracker::Verdict::Stands && reply.ok()) {
                    ++accepted;
                    QVERIFY2(!isWrong(reply, span), qPrintable(QString::number(seed)));
                }
            }
        }
        QVERIFY(accepted > 3000 * 15 / 3);
    }

    void aModuleThatIsAlwaysLateShowsNoValueUnderAnotherKey() {
        TestBench bench(LinkKind::QtSerial);
        bench.settings.timeout = 30ms;
        addNumberedModule(bench);
        bench.open();
        // Each reply comes just as the next request awaits its own.
        bench.line->addFault({.fault = LineFault::Late, .delay = 110ms});
        for (int read = 0; read < 24; ++read) {
            const Span span = registersFrom(read % 3 * 2);
            QVERIFY(!isWrong(bench.bus.read(1, span, {.retries = 0}), span));
        }
    }

    void aLateReplyFromBeforeAWriteIsNoReadBack() {
        TestBench bench;
        bench.settings.timeout = 60ms;
        const Target target = bench.start("M-4001");
        bench.setWords(1, {Table::Holding, 0, 1}, {7});
        bench.line->with(1, [](SimulatedModule& module) { module.delay = 40ms; });
        bench.line->addFault({.fault = LineFault::Late, .times = 1, .delay = 230ms});
        QCOMPARE(target.bus->read(1, Span(), {.retries = 0}).fault, Fault::Timeout);
        QVERIFY(bench.bus.transact(writeRequest(1, Function::WriteRegister, 0, {9})).ok());
        for (int read = 0; read < 4; ++read)
            QCOMPARE(target.read(Span()).words(Span()), Words{9});
    }

    void aNoisyValueIsReadInAnotherSizeWhileAReplyIsPending() {
        TestBench bench;
        const Target target = bench.start("MA7444C");
        bench.set(1, "ai1.max", 100.0);
        bench.set(1, "ai1.filter_count", 1.0);
        bench.line->with(1, [](SimulatedModule& module) {
            module.source("ai1") = {.level = 0.5, .noise = 0.001};
            module.delay = 25ms;
        });
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1});
        QCOMPARE(bench.bus.read(1, {Table::Holding, 628, 2}, {.retries = 0}).fault, Fault::Timeout);
        const Snapshot read = readPoints(target, {"ai1"}, bench.job);
        QVERIFY(std::abs(numberIn(read.values, "ai1").value_or(0) - 50) < 1);
        QCOMPARE(bench.line->requests().constLast(), readRequest(1, {Table::Holding, 600, 4}));
    }

    void aCaughtPulseIsNeverOutvoted() {
        LateReplyTracker tracker;
        const Request pulses = readRequest(1, {Table::Coil, 584, 4});
        tracker.noteEnd(readRequest(1, {Table::Coil, 0, 1}), {.fault = Fault::Timeout}, TimePoint());
        LateReplyTracker::Vote vote{.isOfClearingRead = true};
        QVERIFY(tracker.judge(pulses, {.pdu = parseHex("01 01 01")}, vote, TimePoint()) ==
                LateReplyTracker::Verdict::AskAgain);
        for (int again = 0; again < 3; ++again)
            QVERIFY(tracker.judge(pulses, {.pdu = parseHex("01 01 00")}, vote, TimePoint()) ==
                    LateReplyTracker::Verdict::Ambiguous);
    }

    void aReplyIsStillPendingAfterAStubAnAcknowledgementOrARepeat() {
        for (const Reply& end :
             {Reply{.fault = Fault::Acknowledge}, Reply{.fault = Fault::ShortReply}, Reply{.wasRepeated = true}}) {
            LateReplyTracker tracker;
            tracker.noteEnd(readRequest(1, registersFrom(0)), end, TimePoint());
            QVERIFY(tracker.couldBeMistaken(readRequest(1, registersFrom(2)), TimePoint()));
        }
    }

    void aModuleThatNeedsARestIsFoundAndWritten() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.line->addFault({.fault = LineFault::NeedsGap, .delay = 10ms});
        VERIFY_HAS(cli("scan --addresses 1 --baud 115200 --listen-time 0 --port " + bench.settings.port()).output,
                   "MA7444C");
        VERIFY_STATUS(cli("write do1=on ai1.max=50" + targetOf(bench, 1)), 0);
        QCOMPARE(bench.writes(1).size(), 2);
    }

    void aRestIsLearnedThoughOneCloseRequestWasAnswered() {
        TestBench bench(LinkKind::QtSerial);
        const Target target = bench.start("M-4001");
        bench.line->addFault({.fault = LineFault::NeedsGap, .skip = 2, .delay = 30ms});
        QSignalSpy notices(&bench.bus, &Bus::noticed);
        QVERIFY(eventually([&] { return target.read(Span()).ok() && noticesIn(notices).contains("waits 40 ms"); }));
    }

    void aRestCanBeSet() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 1);
        bench.line->addFault({.fault = LineFault::NeedsGap, .delay = 130ms});
        VERIFY_STATUS(cli("write do1=on --retries 0 --gap 140" + targetOf(bench, 1, "MD44")), 0);
    }

    void aLostFrameTeachesNoRest() {
        TestBench bench;
        QSignalSpy notices(&bench.bus, &Bus::noticed);
        const Target target = bench.start("M-4001");
        bench.line->addFault({.fault = LineFault::LostReply, .times = 1, .skip = 20});
        for (int read = 0; read < 30; ++read)
            QVERIFY(target.read(Span()).ok());
        QCOMPARE(noticesIn(notices), "");
    }

    void aWriteThatShowsLateIsLookedForAgainAndNotRepeated() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.line->addFault({.fault = LineFault::SlowStore, .delay = 150ms});
        VERIFY_STATUS(cli("write ao0=12" + targetOf(bench, 1)), 0);
        VERIFY_STATUS(cli("raw write holding 1 500" + targetOf(bench, 1)), 0);
        QCOMPARE(bench.writeAttempts(), 2);
        bench.line->clearFaults();
        bench.line->addFault({.fault = LineFault::IgnoredWrite});
        VERIFY_STATUS(cli("write ao0=16" + targetOf(bench, 1)), 1);
    }

    void aSecondReaderOfThePortIsNamed() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        const int other =
            ::open(QFile::encodeName(bench.settings.port()).constData(), O_RDONLY | O_NOCTTY | O_NONBLOCK);
        QVERIFY(other >= 0);
        const auto closing = qScopeGuard([other] { ::close(other); });
        const std::jthread reader([other](const std::stop_token& stop) {
            for (std::array<char, 64> bytes{}; !stop.stop_requested();) {
                if (::read(other, bytes.data(), bytes.size()) <= 0)
                    std::this_thread::yield();
            }
        });
        QString causes;
        const QObject context;
        connect(&bench.bus, &Bus::statusChanged, &context,
                [&](const BusStatus& status) { causes += english(status.cause); });
        bench.open();
        bench.bus.setPoll(1, {1, {Span()}, 0ms});
        QVERIFY(eventually([&] { return !causes.isEmpty(); }));
        VERIFY_HAS(causes, "Another program also reads");
    }

    void anAdaptersLatencyTimerIsToldFromASlowModule() {
        const auto showsBeat = [](bool isHeld, unsigned seed) {
            std::mt19937 random(seed);
            LatencyTimerDetector beat;
            TimePoint now;
            for (int reply = 0; reply < 200; ++reply) {
                const TimePoint sent = now + Micros(seed % 2 == 0 ? 1750 : random() % 100'000);
                const Micros wireTime(seed % 2 == 0 ? 2000 + reply % 3 * 5000 : 2000);
                now = sent + wireTime + 14ms + Micros(random() % 500);
                now += isHeld ? 16ms - now.time_since_epoch() % 16ms : 0ms;
                beat.noteReply(sent, wireTime, now);
            }
            return beat.isShown();
        };
        for (unsigned seed = 0; seed < 20; ++seed)
            QVERIFY(showsBeat(true, seed) && !showsBeat(false, seed));

        TestBench bench(LinkKind::QtSerial);
        QSignalSpy notices(&bench.bus, &Bus::noticed);
        bench.start("M-4001");
        bench.line->addFault({.fault = LineFault::LatencyTimer});
        bench.bus.setPoll(1, {1, {Span()}, 0ms});
        QVERIFY(eventually([&] { return !notices.isEmpty(); }));
        VERIFY_HAS(noticesIn(notices), "latency timer");
    }

    void eachModuleIsAskedAtItsOwnRateWithoutReopening() {
        for (const LinkKind kind : {LinkKind::QtSerial, LinkKind::SerialFramer}) {
            TestBench bench(kind, 9600);
            bench.open();
            const QList<LineSettings> lines{{9600}, {115200, {Parity::Odd, 1}}, {2400}, {128000}};
            for (int unitId = 1; unitId <= lines.size(); ++unitId) {
                bench.line->add(model("M-4001"), unitId, lines[unitId - 1]);
                bench.bus.setPoll(unitId, {.unitId = unitId, .reads = {Span()}, .line = lines[unitId - 1]});
            }
            QVERIFY(eventually([&] { return bench.bus.log().health(4).replies > 5; }));
            QCOMPARE(bench.bus.log().totalHealth().errors(), 0);
            QCOMPARE(bench.bus.status().opening, 1);
            QCOMPARE(bench.line->cutSilences(), 0);
        }
    }
};

FERRULE_TEST(TwoWiresTest)
} // namespace ferrule::testing

#include "two_wires_test.moc"
