#include "devices/model/import/import.h"
#include "devices/operation/commission/blind_spots.h"
#include "devices/operation/commission/scan.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// Finding and naming what is on an unknown bus.
class ScanTest : public QObject {
    Q_OBJECT

    static QStringList scanned(TestBench& bench, const QString& addresses, const QList<int>& bauds,
                               const QList<FrameFormat>& formats = {FrameFormat()}) {
        QStringList found;
        for (const FoundModule& module : bench.scan({parseAddresses(addresses), bauds, formats}))
            found << QString("%1 %2 %3")
                         .arg(QString::number(module.address), module.line ? module.line->toString() : "-",
                              english(module.summary()).left(18));
        found.sort();
        return found;
    }

    static ModelPtr described(const QByteArray& json) { return modelOf(QJsonDocument::fromJson(json).object()); }

private slots:
    void aScanFindsEveryModuleAtItsOwnRateAndOnlyReads() {
        TestBench bench(LinkKind::SerialFramer, 9600);
        bench.line->add(model("MR-M4440-K"), 1);
        bench.line->add(model("MR-D0808-D"), 2);
        bench.line->add(model("MA7444C"), 255, LineSettings{115200});
        bench.line->add(model("M-4001"), 3, LineSettings{1200});
        bench.line->add(model("MD44"), 1);
        bench.set(3, "timeout", 5000.0);
        bench.set(3, "ao0.type", choice("0-5V"));
        bench.open();
        QCOMPARE(scanned(bench, "1-4,255", {standardBaudRates.begin(), standardBaudRates.end()}),
                 (QStringList{"1 19200 8N1 MR-M4440-K", "1 9600 8N1 MD44", "2 19200 8N1 One of: MR-D0808-D",
                              "255 115200 8N1 MA7444C", "3 1200 8N1 M-4001"}));
        QCOMPARE(bench.writeAttempts(), 0);
        QCOMPARE(bench.bus.settings().line.baud, 9600);
    }

    void aSlowModuleAndAClashAreFoundOnEveryLink() {
        for (const LinkKind kind : {LinkKind::QtSerial, LinkKind::SerialFramer, LinkKind::RtuOverTcp}) {
            TestBench bench(kind, 19200);
            bench.settings.timeout = 300ms;
            for (const int address : {2, 12}) {
                bench.add("MA7444C", address);
                bench.line->with(address, [](SimulatedModule& module) { module.delay = 120ms; });
            }
            bench.add("MD44", 8);
            bench.add("M-4001", 8);
            bench.open();
            const QString line = kind == LinkKind::RtuOverTcp ? " - " : " 19200 8N1 ";
            QCOMPARE(scanned(bench, "1-12", {19200}),
                     (QStringList{"12" + line + "MA7444C", "2" + line + "MA7444C", "8" + line + "Address conflict: "}));
        }
    }

    void anyTrafficMeansAMaster() {
        for (const LinkKind kind : {LinkKind::QtSerial, LinkKind::SerialFramer}) {
            for (const Request& request : {readRequest(17, {Table::Holding, 0, 2}), Request{17, parseHex("45 01")}}) {
                TestBench bench(kind, 9600);
                const LineSettings line{request.onlyReads() ? 38400 : 9600};
                bench.line->setMaster(MasterProgram{line, [request](qint64) { return QList{request}; }, 50ms, 20ms});
                bench.settings.listenTime = 600ms;
                bench.open();
                VERIFY_THROWS(scanned(bench, "1-31", {9600}), "cannot be read at 9600 8N1");
                QCOMPARE(bench.line->receivedBytes(), 0);
            }
        }
    }

    void aScanStopsForASlowMasterAtAnotherRate() {
        TestBench bench(LinkKind::SerialFramer, 9600);
        const auto requests = [&](qint64) {
            return QList<Request>(bench.line->receivedBytes() > 0 ? 1 : 0, readRequest(17, {Table::Holding, 0, 2}));
        };
        bench.line->setMaster(MasterProgram{{38400}, requests, 1s, 20ms});
        bench.open();
        VERIFY_THROWS(scanned(bench, "1-247", {9600}), "from another master at another baud rate");
        bench.line->setMaster(std::nullopt);
    }

    void anExceptionProvesADeviceButAGatewaysDoesNot() {
        TestBench bench(LinkKind::ModbusTcp);
        bench.line->add(described(R"({"format": 1, "id": "x", "points": [{"name": "a", "address": 77}]})"), 2,
                        bench.settings.line);
        bench.line->addFault({.fault = LineFault::GatewayTarget, .times = 1});
        bench.open();
        QCOMPARE(scanned(bench, "1-3", {}), QStringList{"2 - Unknown device"});
    }

    void otherFormatsAndAnEchoingAdapter() {
        TestBench bench(LinkKind::QtSerial, 9600);
        bench.line->add(model("M-4001"), 2, LineSettings{9600, {Parity::Odd, 1}});
        bench.line->addFault({.fault = LineFault::Echo});
        bench.open();
        QCOMPARE(scanned(bench, "1-2", {9600}), QStringList());
        QCOMPARE(scanned(bench, "1-2", {9600}, FrameFormat::all()), QStringList{"2 9600 8O1 M-4001"});
    }

    void aDeviceOfZerosIsUnknown() {
        TestBench bench;
        bench.line->add(described(R"({"format": 1, "id": "zeros", "points": [{"name": "a", "address": 0}], "readable": [
            {"address": 0, "count": 65535}, {"table": "input", "address": 0, "count": 65535},
            {"table": "coil", "address": 0, "count": 65535}, {"table": "discrete", "address": 0, "count": 65535}]})"),
                        1, bench.settings.line);
        bench.open();
        QCOMPARE(scanned(bench, "1", {115200}), QStringList{"1 115200 8N1 Unknown device"});
    }

    void aSisterModuleGetsALockedPanelFromItsOwnTable() {
        TestBench bench;
        bench.start("MA7444C");
        bench.set(1, "model_name", QString("MA7448V"));
        const ScanRange range{{1}, {115200}, {FrameFormat()}};
        const Target target{&bench.bus, bench.scan(range).constFirst().selfDescribed, 1, {}, {}};
        QCOMPARE(target.model->point("block3_1").span().address, 588);
        QVERIFY(target.model->point("block7_4").span() == (Span{Table::Holding, 614, 2}));
        VERIFY_THROWS(bench.write(target, {{"block3_1", true}}), "until you unlock it");
        QVERIFY(!bench.write(target, {{"block3_1", true}}, {.isGuessUnlocked = true}).failure);
        bench.setWords(1, {Table::Holding, 17, 1}, {91});
        QVERIFY(!bench.scan(range).constFirst().selfDescribed);
    }

    void aDeafAdapterHidesNoModuleUpTo150ms() {
        const auto missed = [](int baud, const QList<int>& delays) {
            TestBench bench(LinkKind::SerialFramer, baud);
            bench.settings.timeout = 300ms;
            bench.line->addFault({.fault = LineFault::Deaf});
            QList<int> addresses;
            for (const int delay : delays) {
                addresses << 2 + 7 * static_cast<int>(addresses.size());
                bench.add("MD44", addresses.last());
                bench.line->with(addresses.last(), [&](SimulatedModule& module) { module.delay = Millis(delay); });
            }
            bench.open();
            for (const FoundModule& module : bench.scan({parseAddresses("1-22"), {baud}, {FrameFormat()}})) {
                if (module.model())
                    addresses.removeOne(module.address);
            }
            return addresses;
        };
        std::vector<std::future<QList<int>>> scans;
        for (const int baud : {4800, 9600, 19200, 115200}) {
            for (const QList<int>& delays : {QList{34, 76, 120}, QList{37, 79, 150}})
                scans.push_back(std::async(std::launch::async, missed, baud, delays));
        }
        for (auto& scan : scans)
            QCOMPARE(scan.get(), QList<int>());
    }

    void twoRoundsNeverHideTheSameDelay() {
        for (const int baud : catalog().baudRates()) {
            const LineSettings line{baud};
            BlindSpots blind(line);
            TimePoint now = Clock::now();
            std::array<QList<TimePoint>, 2> sent;
            for (QList<TimePoint>& round : sent) {
                const Micros pace = blind.bestPace(parseAddresses("1-30"), probeTime(line));
                for (int address = 0; address < 31; ++address) {
                    round << (now = blind.nextSend(now));
                    blind.noteSent(address, now);
                    now += pace;
                }
                now = blind.quietAt();
                blind.endRound();
            }
            // Of a reply of seven bytes, neither the first nor two others are heard.
            const auto isLost = [&](const QList<TimePoint>& round, int address, Micros delay) {
                const TimePoint start = round[address] + line.wireTime(8) + line.silence() + delay;
                return std::ranges::any_of(round, [&](TimePoint probe) {
                    return probe < start + line.wireTime(1) && probe + line.wireTime(8) > start + line.wireTime(5);
                });
            };
            for (int address = 0; address < 31; ++address) {
                for (Micros delay{}; delay <= slowestModule; delay += 100us)
                    QVERIFY2(blind.isHidden(address) || !isLost(sent[0], address, delay) ||
                                 !isLost(sent[1], address, delay),
                             qPrintable(QString("%1 baud, %2 µs").arg(baud).arg(delay.count())));
            }
        }
    }

    void everyRateThatAModelOffersIsCoveredAndProbesAreNoErrors() {
        TestBench bench(LinkKind::QtSerial, 9600);
        int address = 0;
        for (const int baud : {14400, 128000, 256000})
            bench.line->add(model("MA7444C"), ++address, LineSettings{baud});
        bench.open();
        QStringList found;
        for (const FoundModule& module : bench.scan({{1, 2, 3}, catalog().baudRates(), {FrameFormat()}}))
            found << module.line.value().toString() + ' ' + module.firmware;
        QCOMPARE(found, (QStringList{"14400 8N1 2.0.11.0", "128000 8N1 2.0.11.0", "256000 8N1 2.0.11.0"}));
        QCOMPARE(bench.bus.log().totalHealth().errors(), 0);
    }

    void oneDeviceWithABadChecksumIsNoClash() {
        for (const LineFault fault : {LineFault::BadChecksum, LineFault::SwappedChecksum}) {
            TestBench bench;
            bench.settings.timeout = 30ms;
            bench.start("MD44");
            bench.line->addFault({.fault = fault});
            QCOMPARE(scanned(bench, "1", {115200}), QStringList{"1 115200 8N1 One device answers"});
        }
    }
};

FERRULE_TEST(ScanTest)
} // namespace ferrule::testing

#include "scan_test.moc"
