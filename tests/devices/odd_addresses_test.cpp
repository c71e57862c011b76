#include "devices/model/import/import.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// Devices that answer at other addresses, or with other addresses, than a scan expects.
class OddAddressesTest : public QObject {
    Q_OBJECT

    static ModelPtr unknown() {
        return modelOf(
            {{"format", 2}, {"id", "x"}, {"points", QJsonArray{QJsonObject{{"name", "a"}, {"address", 0}}}}});
    }

    static Outcome scanned(const TestBench& bench, const QString& more) {
        return cli("scan --json --listen-time 0 --baud 115200 --port " + bench.settings.port() + ' ' + more);
    }

    static QList<int> addressesIn(const Outcome& scan) {
        QList<int> addresses;
        const QJsonArray modules = scan.json().value("modules").toArray();
        for (const auto& module : modules)
            addresses << module.toObject().value("address").toInt();
        return addresses;
    }

private slots:
    void repliesWithAnotherAddressAreReported() {
        for (const LinkKind kind : {LinkKind::QtSerial, LinkKind::RtuOverTcp, LinkKind::ModbusTcp}) {
            TestBench bench(kind);
            bench.add("MD44", 2);
            bench.line->addFault({.fault = LineFault::UnitIdZero});
            const Outcome scan = scanned(bench, "--addresses 1-3");
            QCOMPARE(addressesIn(scan), QList{2});
            const QJsonValue found = scan.json().value("modules")[0];
            QCOMPARE(found["reply_address"], 0);
            QVERIFY(found["model"].isNull());
            VERIFY_HAS(scan.errors, "its replies carry address 0");
            QVERIFY(!scan.errors.contains("Swap A and B"));
        }
    }

    void aSlowReplyMayCarryAnAddressThatWasAskedToo() {
        TestBench bench;
        bench.add("MD44", 2);
        bench.line->with(2, [](SimulatedModule& module) { module.delay = 70ms; });
        bench.line->addFault({.fault = LineFault::WrongUnitId});
        bench.open();
        const QList<FoundModule> found = bench.scan({{103, 2, 3}, {115200}, {FrameFormat()}});
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0].address, 2);
        QVERIFY(found[0].replyAddress == 103);
    }

    void aCatchAllAddressIsNoSecondDevice() {
        for (const ModelPtr& known : {model("MD44"), model("MA7444C"), model("XY-MD02"), unknown()}) {
            TestBench bench(LinkKind::QtSerial);
            bench.line->add(known, 3, bench.settings.line);
            bench.line->addFault({.fault = LineFault::CatchAll});
            const Outcome scan = scanned(bench, "--addresses 255,3");
            QCOMPARE(addressesIn(scan), QList{3});
            QCOMPARE(scan.json().value("modules")[0]["also_at"], QJsonArray{255});
            VERIFY_HAS(scan.errors, "Addresses 3 and 255 give the same answers");
            QCOMPARE(bench.writeAttempts(), 0);
        }
    }

    void twoModulesAt1And255AreTwo() {
        for (const ModelPtr& known : {model("MD44"), model("MA7444C"), model("WS-RELAY-8CH"), unknown()}) {
            TestBench bench;
            for (const int address : {1, 255})
                bench.line->add(known, address, bench.settings.line);
            if (known->find("a") != nullptr)
                bench.line->with(255, [](SimulatedModule& module) { module.setSignal("a", 7); });
            bench.open();
            QCOMPARE(bench.scan({{1, 255}, {115200}, {FrameFormat()}}).size(), 2);
        }
    }

    void aScanWithNoAddressesTriesEveryFactoryPlace() {
        TestBench bench(LinkKind::QtSerial);
        const QJsonObject descriptor{{"format", 2},
                                     {"id", "x"},
                                     {"line", QJsonObject{{"address", 32}, {"baud", 115200}, {"format", "8O1"}}},
                                     {"points", QJsonArray{QJsonObject{{"name", "a"}, {"address", 0}}}}};
        const QTemporaryDir folder;
        saveFile(folder.filePath("x.json"), QJsonDocument(descriptor).toJson());
        bench.line->add(modelOf(descriptor), 32);
        bench.add("MD44", 1);
        bench.add("MD44", 99);
        const Outcome scan = scanned(bench, "--descriptors " + folder.path());
        QCOMPARE(addressesIn(scan), (QList{1, 32}));
        QCOMPARE(scan.json().value("modules")[1]["format"], "8O1");
    }

    void theRemainderKeepsToTheFirstRateThatHasAModule() {
        TestBench bench;
        bench.add("MD44", 254);
        bench.line->add(model("MD44"), 253, LineSettings{9600});
        bench.open();
        const ScanRange first{parseAddresses("1-252"), {9600, 115200}, {FrameFormat()}};
        const QList<FoundModule> found = bench.scan(first.remainder());
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0].address, 254);
    }

    void onlyAScanWithNoAddressesGoesOn() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MD44", 41);
        const Outcome exact = scanned(bench, "--addresses 40");
        QCOMPARE(addressesIn(exact), QList<int>());
        VERIFY_HAS(exact.errors, "ASCII protocol");
        QCOMPARE(std::ranges::count(bench.line->requests(), 40, &Request::unitId), bench.line->requestCount());

        QProcess scan;
        scan.start(cliProgram(), {"scan", "--listen-time", "0", "--baud", "115200", "--port", bench.settings.port()});
        QByteArray output;
        QVERIFY(eventually([&] { return (output += scan.readAllStandardOutput()).contains("Address 41"); }));
        scan.terminate();
        QVERIFY(scan.waitForFinished(timeoutMs));
        VERIFY_HAS(scan.readAllStandardError(), "Now trying the others");
    }
};

FERRULE_TEST(OddAddressesTest)
} // namespace ferrule::testing

#include "odd_addresses_test.moc"
