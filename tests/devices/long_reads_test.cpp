#include "devices/model/import/import.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// Devices that take shorter reads than their descriptors say.
class LongReadsTest : public QObject {
    Q_OBJECT

    static constexpr int valueCount = 60;

    /// One register, then values of two registers each, so that every even split would cut one. Also 120 coils.
    static QJsonObject descriptor(const QJsonObject& more = {}, int missing = -1) {
        QJsonArray points{QJsonObject{{"name", "first"}, {"address", 0}}};
        for (int index = 0; index < valueCount; ++index) {
            if (index != missing)
                points << QJsonObject{{"name", QString("v%1").arg(index)}, {"address", 1 + 2 * index}, {"type", "u32"}};
        }
        for (int index = 0; index < 2 * valueCount; ++index)
            points << QJsonObject{
                {"name", QString("c%1").arg(index)}, {"table", "coil"}, {"address", index}, {"type", "bool"}};
        QJsonObject json = more;
        json["format"] = 2;
        json["id"] = "meter";
        json["points"] = points;
        return json;
    }

    static void hold(const TestBench& bench, const QString& key, double level) {
        bench.line->with(1, [&](SimulatedModule& module) {
            module.setSignal(key, level);
            module.sampleAt(Clock::now());
        });
    }

    static Target start(TestBench& bench, const QJsonObject& device) {
        bench.line->add(modelOf(device), 1, bench.settings.line);
        hold(bench, "v59", 70'000);
        hold(bench, "v30", 123'456);
        bench.set(1, "c119", true);
        bench.open();
        return {&bench.bus, modelOf(descriptor()), 1, {}, {}};
    }

    static Snapshot readAll(const Target& target) { return readPoints(target, target.model->keys(), Job()); }

    static qint64 requestsFor(const TestBench& bench, const Target& target) {
        const qint64 before = bench.line->requestCount();
        readAll(target);
        return bench.line->requestCount() - before;
    }

private slots:
    void aReadIsSplitBetweenValuesAndItsSizeIsKept_data() {
        QTest::addColumn<int>("limit");
        QTest::addColumn<bool>("isSilent");
        for (const int limit : {120, 50, 32, 7, 2})
            QTest::addRow("refuses over %d", limit) << limit << false;
        for (const int limit : {50, 16})
            QTest::addRow("ignores over %d", limit) << limit << true;
    }

    void aReadIsSplitBetweenValuesAndItsSizeIsKept() {
        QFETCH(int, limit);
        QFETCH(bool, isSilent);
        TestBench bench;
        bench.settings.timeout = 60ms;
        if (isSilent)
            bench.line->addFault({.fault = LineFault::SilentRefusal});
        const Target target = start(bench, descriptor({{"largest_read", limit}}));
        const Snapshot read = readAll(target);
        QVERIFY(read.errors.isEmpty());
        QCOMPARE(read.values["v30"], Value(123'456.0));
        QCOMPARE(read.values["v59"], Value(70'000.0));
        const qint64 learned = bench.line->requestCount();
        QCOMPARE(readAll(target).values, read.values);
        const QList<Request> requests = bench.line->requests();
        for (qsizetype index = 0; index < requests.size(); ++index) {
            const Span span = accessOf(requests[index]).value().span;
            if (span.table != Table::Holding)
                continue;
            QVERIFY((span.address == 0 || span.address % 2 == 1) && span.end() % 2 == 1);
            QVERIFY(index < learned || span.count <= limit);
        }
    }

    void coilsAreSplitTooButNeverAPlainRead() {
        TestBench bench;
        bench.line->addFault({.fault = LineFault::ShortReads});
        const Target target = start(bench, descriptor());
        const Snapshot read = readAll(target);
        QVERIFY(read.errors.isEmpty());
        QCOMPARE(read.values["c119"], Value(true));
        QCOMPARE(read.values["c118"], Value(false));
        const qint64 before = bench.line->requestCount();
        QCOMPARE(bench.bus.read(1, {Table::Holding, 0, 121}).exceptionCode(), 3);
        QCOMPARE(bench.line->requestCount(), before + 1);
    }

    void aMissingRegisterCostsNothingInTheLongRun_data() {
        QTest::addColumn<int>("missing");
        for (const int missing : {0, 17, 58})
            QTest::addRow("value %d", missing) << missing;
    }

    void aMissingRegisterCostsNothingInTheLongRun() {
        QFETCH(int, missing);
        TestBench bench;
        const Target target = start(bench, descriptor({}, missing));
        for (int round = 0; round < 8; ++round)
            VERIFY_HAS(english(readAll(target).errors[QString("v%1").arg(missing)]), "no such register");
        QVERIFY(bench.line->requestCount() < 2 * 8 + 20);
        QCOMPARE(requestsFor(bench, target), 2);
        bench.line->remove(1);
        bench.line->add(target.model, 1, bench.settings.line);
        QVERIFY(readAll(target).errors.isEmpty());
        QCOMPARE(requestsFor(bench, target), 2);
    }

    void anOutageIsNoLimit() {
        TestBench bench;
        bench.settings.retries = 0;
        const Target target = start(bench, descriptor());
        bench.line->addFault({.fault = LineFault::LostRequest});
        QVERIFY(!readAll(target).anyAnswer);
        QCOMPARE(requestsFor(bench, target), 2);
        bench.line->clearFaults();
        QVERIFY(readAll(target).errors.isEmpty());
        QCOMPARE(requestsFor(bench, target), 2);
    }

    void aDeviceWithALowerLimitMayTakeTheAddress() {
        TestBench bench;
        const Target target = start(bench, descriptor());
        QVERIFY(readAll(target).errors.isEmpty());
        bench.line->addFault({.fault = LineFault::ShortReads});
        readAll(target);
        QVERIFY(readAll(target).errors.isEmpty());
    }

    void theCommandLineReadsAndMonitorsIt_data() {
        QTest::addColumn<bool>("isSilent");
        QTest::newRow("refuses") << false;
        QTest::newRow("ignores") << true;
    }

    void theCommandLineReadsAndMonitorsIt() {
        QFETCH(bool, isSilent);
        TestBench bench(LinkKind::QtSerial);
        bench.line->add(modelOf(descriptor({{"largest_read", 50}})), 1, bench.settings.line);
        hold(bench, "v59", 70'000);
        if (isSilent)
            bench.line->addFault({.fault = LineFault::SilentRefusal});
        const QTemporaryDir folder;
        saveFile(folder.filePath("meter.json"), QJsonDocument(descriptor()).toJson());
        for (const char* command : {"read --json", "monitor --json --count 1"}) {
            const Outcome outcome = cli(command + targetOf(bench, 1, "meter") + "--descriptors " + folder.path());
            VERIFY_STATUS(outcome, 0);
            QCOMPARE(outcome.value("v59"), 70'000);
            VERIFY_HAS(outcome.errors, "does not accept long reads");
        }
    }

    void everyStandardExceptionHasItsName() {
        for (const int code : {1, 2, 3, 4, 5, 6, 7, 8, 10, 11}) {
            const QByteArray pdu = exceptionPdu(Function::ReadHoldingRegisters, code);
            const QString cause = english(Reply{checkReply(readRequest(1, {}), pdu), pdu}.cause());
            QVERIFY2(!cause.contains("not a standard code"), qPrintable(cause));
            QCOMPARE(cause.contains("memory parity error"), code == 8);
        }
    }
};

FERRULE_TEST(LongReadsTest)
} // namespace ferrule::testing

#include "long_reads_test.moc"
