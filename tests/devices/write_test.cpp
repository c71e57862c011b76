#include "devices/actions/send_command.h"
#include "devices/model/import/import.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/operation/write_raw.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class WriteTest : public QObject {
    Q_OBJECT

    std::optional<TestBench> m_bench;
    Target m_target;

    void start(const QString& id, int layout = 0) {
        m_bench.emplace();
        m_bench->settings.timeout = 40ms;
        m_target = m_bench->start(id, layout);
    }

    WriteReport write(const Values& values, const WriteOptions& options = {}) {
        return m_bench->write(m_target, values, options);
    }
    Snapshot read(const QStringList& keys) { return readPoints(m_target, keys, m_bench->job); }

    static QStringList outcomes(const WriteReport& report) {
        QStringList ids;
        for (const Change& change : report.changes)
            ids << change.outcomeId();
        return ids;
    }

private slots:
    void onlyWhatChangedIsWrittenAndOtherBitsAreKept() {
        start("MR-M4440-K");
        m_bench->setWords(1, {Table::Holding, 30002, 1}, {0xAD52});
        const WriteReport report = write({{"do0.on_timeout", choice("on")},
                                          {"do1.on_timeout", choice("off")},
                                          {"ai1.filter", choice("average")},
                                          {"ai1.scale", 1.0}});
        QCOMPARE(outcomes(report), (QStringList{"written", "unchanged", "written", "unchanged"}));
        QCOMPARE(m_bench->writes(1), (QStringList{"10 75 32 00 01 02 AD 53", "10 75 BD 00 01 02 0C 01"}));
    }

    void aRawWriteIsDoneOnlyWhenItIsReadBack() {
        const auto failureWith = [this](const FaultRule& fault) {
            start("M-4001");
            m_bench->line->addFault(fault);
            const RawResult result = m_bench->send({1, parseHex("06 00 00 13 88")});
            return QString("%1 writes. %2").arg(m_bench->writeAttempts()).arg(english(result.failureInFull()));
        };
        QCOMPARE(failureWith({.fault = LineFault::LostReply, .writesOnly = true}), "1 writes. ");
        QCOMPARE(failureWith({.fault = LineFault::IgnoredWrite, .writesOnly = true}),
                 "1 writes. The module accepted the write, but reads back 0000.");
        VERIFY_HAS(failureWith({.fault = LineFault::LostRequest, .skip = 2}),
                   "1 writes. The write could not be read back.");
    }

    void aListeningBusRefusesEvenARead() {
        TestBench bench(LinkKind::QtSerial);
        bench.settings.listensAt = {bench.settings.line};
        bench.start("M-4001");
        QVERIFY(bench.bus.read(1, {Table::Holding, 0, 1}).fault == Fault::Withheld);
        QCOMPARE(bench.line->requestCount(), 0);
    }

    void aRawWriteThatCannotBeMeantIsNotSent() {
        start("M-4001");
        VERIFY_THROWS(m_bench->send({0, parseHex("06 00 00 13 88")}), "no broadcasts");
        VERIFY_THROWS(m_bench->send({1, parseHex("86 00")}), "function code from 01 to 7F");
        VERIFY_THROWS(rawWriteRequest(1, Table::Input, 0, {1}), "Only coils and holding registers");
        VERIFY_THROWS(rawWriteRequest(1, Table::Holding, 65535, {1, 2}), "up to address 65535");
        VERIFY_THROWS(rawWriteRequest(1, Table::Holding, 0, {1, 2}, Function::WriteRegister),
                      "Function 6 cannot write");
        QCOMPARE(m_bench->writeAttempts(), 0);
    }

    void aByteThatIsWrittenElsewhereKeepsItsNeighbour() {
        const QJsonObject point{
            {"name", "a"}, {"role", "output"}, {"type", "u8"}, {"address", 0}, {"write", QJsonObject{{"address", 1}}}};
        const QJsonObject other{{"name", "b"}, {"role", "parameter"}, {"type", "u8"}, {"address", 1}, {"bits", "8-15"}};
        const ModelPtr own = modelOf({{"format", 1}, {"id", "x"}, {"points", QJsonArray{point, other}}});
        start("MD44");
        m_bench->line->add(own, 2, m_bench->settings.line);
        m_bench->setWords(2, {Table::Holding, 1, 1}, {0xF000});
        m_target = {m_target.bus, own, 2};
        write({{"a", 5.0}});
        QCOMPARE(m_bench->writes(2), QStringList{"06 00 01 F0 05"});
    }

    void aModuleAtAnAddressThatWasLongSilentCanBeWrittenAtOnce() {
        start("MD44");
        // Of the size of its first probe.
        for (int address = 0; address < 24; ++address)
            m_bench->bus.read(2, {Table::Holding, 50 + address, 15}, {.timeout = 10ms, .retries = 0, .isProbe = true});
        m_target = m_bench->add("MD44", 2);
        QCOMPARE(m_target.read({Table::Holding, 0x300, 15}).fault, Fault::Ambiguous);
        write({{"do0", true}});
        QCOMPARE(m_bench->value(2, "do0"), Value(true));
    }

    void aVersionThatIsNoneIsNotStoredAsAnother() {
        const Field version{{Table::Holding, 0, 1}, DataType::Version};
        QCOMPARE(encode(version, QString("1.44")), Words{0x012C});
        VERIFY_THROWS(encode(version, QString("1.300")), "300");
        VERIFY_THROWS(encode(version, QString("1.x")), "“x”");
    }

    void aRawValueThatMeansWhatIsWantedStays() {
        start("M-4001");
        QCOMPARE(outcomes(write({{"ao0.type", choice("4-20mA")}, {"timeout", 0.0}})),
                 (QStringList{"unchanged", "unchanged"}));
        QVERIFY(!write({{"ao1", 2.5}, {"ao1.type", choice("0-5V")}, {"timeout", 10000.0}}).failure);
        QCOMPARE(m_bench->writes(1),
                 (QStringList{"10 75 31 00 01 02 00 03", "10 75 40 00 02 04 00 00 27 10", "06 00 01 13 88"}));
    }

    void whatMayNotBeWrittenIsRefusedBeforeAnythingIs() {
        start("MA7444C");
        VERIFY_THROWS(write({{"do1", true}, {"ai1.factory_low", 4.1}}), "protected");
        VERIFY_THROWS(write({{"do1", true}, {"ai1", 1.0}}), "is read-only");
        VERIFY_THROWS(write({{"do1", true}, {"address", 5.0}}), "set-comm");
        VERIFY_THROWS(write({{"do1", true}, {"ai1.range", choice("0-10V")}}), "cannot be set to 0–10 V");
        VERIFY_THROWS(write({{"ai1.max", 5.0}}, {.agreedOld = {{"ai1.max", 1.0}}}), "has just changed in the module");
        m_bench->gate.setLocked(true);
        VERIFY_THROWS(write({{"do1", true}}), "Read-only");
        VERIFY_THROWS(m_bench->send({1, parseHex("41")}), "Read-only");
        QCOMPARE(m_bench->writeAttempts(), 0);
        start("M-4001");
        VERIFY_THROWS(write({{"ao0", 3.9}}), "4 to 20 mA");
        VERIFY_THROWS(write({{"timeout", 9.0}}), "10 to 300000 ms, or 0 for off");
        QCOMPARE(m_bench->writeAttempts(), 0);
    }

    void noModelIsWrittenAsAnother() {
        for (const QString& present : documentedModels()) {
            start(present);
            for (const QString& chosen : documentedModels()) {
                m_target.model = model(chosen);
                if (chosen != present)
                    VERIFY_THROWS(write(factoryParameters(*m_target.model)), "is not a " + chosen);
            }
            QCOMPARE(m_bench->writeAttempts(), 0);
        }
    }

    void aFailureMidwayPutsTheOldValuesBack() {
        start("M-4001");
        m_bench->line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .skip = 1, .writesOnly = true});
        const WriteReport report =
            write({{"ao0.type", choice("0-20mA")}, {"ao5.type", choice("1-5V")}, {"timeout", 500.0}});
        QCOMPARE(outcomes(report), (QStringList{"restored", "not-written", "not-written"}));
        VERIFY_HAS(english(report.describeFailure(*m_target.model)), "data check error");
        QCOMPARE(m_bench->words(1, {Table::Holding, 30000, 8}), Words(8, 0xFFFF));
    }

    void whatCannotBeReadBackIsNeverCalledWritten() {
        start("MR-M4440-K");
        m_bench->line->addFault({.fault = LineFault::IgnoredWrite, .times = 1, .writesOnly = true});
        QCOMPARE(outcomes(write({{"do0", true}})), QStringList{"not-written"});
        m_bench->line->addFault({.fault = LineFault::Unplug, .times = 1, .skip = 1, .writesOnly = true});
        const WriteReport report = write({{"ai0.scale", 2.0}, {"ai1.scale", 2.0}, {"ai2.scale", 2.0}});
        QCOMPARE(outcomes(report), (QStringList{"written", "unverified", "not-written"}));
        VERIFY_HAS(english(report.describeFailure(*m_target.model)), "may have either");
    }

    void anOutputThatWasOffAlreadyIsNotCalledWrittenByALostRequest() {
        start("MR-M4440-K");
        m_bench->set(1, "do1", true);
        m_bench->line->addFault({.fault = LineFault::LostRequest, .writesOnly = true});
        QCOMPARE(outcomes(write({{"do0", false}, {"do1", false}})), (QStringList{"unchanged", "not-written"}));
    }

    void aPulseIsNeverSentTwice() {
        start("MA7444C");
        m_bench->set(1, "do1.pulse_time", 20.0);
        m_bench->line->addFault({.fault = LineFault::LostReply, .times = 1, .writesOnly = true});
        const WriteReport report = write({{"do1", true}});
        QCOMPARE(outcomes(report), QStringList{"unverified"});
        VERIFY_HAS(english(report.describeFailure(*m_target.model)), "may have pulsed");
        QCOMPARE(m_bench->writeAttempts(), 1);
    }

    void aRestartIsWaitedFor() {
        start("MD44");
        QVERIFY(!write({{"name", QString("泵房")}, {"do1.power_on", true}}).failure);
        QCOMPARE(m_bench->words(1, {Table::Holding, 2, 3}), (Words{0xB1C3, 0xB7BF, 0}));
        QCOMPARE(m_bench->writes(1).constFirst(), "10 03 05 00 01 02 00 01");
    }

    void theModulesDataSettleTheLayout() {
        const QList<Words> factory{{0x0C00, 0x3F80, 0}, {0x000C, 0x3F80, 0}, {0x0C00, 0, 0x3F80}, {0x000C, 0, 0x3F80}};
        const QList<Words> written{{0x0C02, 0x3F00, 0}, {0x020C, 0x3F00, 0}, {0x0C02, 0, 0x3F00}, {0x020C, 0, 0x3F00}};
        for (int layout = 0; layout < 4; ++layout) {
            start("MR-M4440-K", layout);
            QCOMPARE(m_bench->words(1, {Table::Holding, 30101, 3}), factory[layout]);
            QVERIFY(!write({{"ai0.filter", choice("lowpass")}, {"ai0.lowpass", 0.5}}).failure);
            QCOMPARE(m_bench->words(1, {Table::Holding, 30101, 3}), written[layout]);
        }
        // By itself, channel 0 would read as a low-pass of length 1; the other channels refute that.
        start("MR-M4440-K", 1);
        m_bench->setWords(1, {Table::Holding, 30101, 1}, {0x0102});
        QCOMPARE(read({"ai0.filter"}).values["ai0.filter"], choice("average"));
    }

    void whenNoLayoutFitsTheRawWordsAreShownAndTheUserChooses() {
        start("MR-M4440-K");
        m_bench->setWords(1, {Table::Holding, 30101, 1}, {0x6363});
        VERIFY_HAS(english(read({"ai0.filter"}).errors["ai0.filter"]), "Raw words: 6363");
        VERIFY_THROWS(write({{"ai1.scale", 2.0}}), "Choose a byte layout");
        m_target.layout = 0;
        QVERIFY(!write({{"ai0.filter", choice("none")}, {"ai0.average_length", 12.0}}).failure);
        QCOMPARE(m_bench->writes(1), QStringList{"10 75 95 00 01 02 0C 00"});
    }

    void aFailedReadIsAGapAndNoZero() {
        start("M-4001");
        m_target.options.retries = 0;
        m_bench->line->addFault({.fault = LineFault::LostReply, .times = 1, .skip = 1});
        const Snapshot snapshot = read({"ao0", "timeout"});
        QCOMPARE(snapshot.values.keys(), QStringList{"timeout"});
        VERIFY_HAS(english(snapshot.errors["ao0"]), "ao0.type: No answer");
    }

    void everyWriteIsLoggedAndCanBeUndone() {
        start("MR-D0808-D");
        write({{"timeout", 5000.0}, {"do3", true}});
        m_bench->send(rawWriteRequest(1, Table::Coil, 0, {1}));
        const Journal afterCrash(m_bench->folder.path());
        QStringList logged;
        for (const Event& event : afterCrash.latestEvents(10))
            logged << QStringList{event.toJson().value("kind").toString(), event.key, event.before, event.after}.join(
                ' ');
        QCOMPARE(logged, (QStringList{"intent timeout 0 5000", "intent do3 off on", "write do3 off on",
                                      "write timeout 0 5000", "intent coil:0 0000 0001", "write coil:0 0000 0001"}));
        QVERIFY(
            !write(ParameterSet::load(afterCrash.snapshotsOf(m_target.place()).constFirst(), catalog()).applicable())
                 .failure);
        QCOMPARE(m_bench->value(1, "timeout"), Value(0.0));
    }

    void otherVendorsFramesAreAsPublished() {
        start("R421A08");
        QVERIFY(!write({{"do1", true}, {"do2", true}, {"do8", false}}).failure);
        QCOMPARE(m_bench->writes(1), (QStringList{"06 00 01 01 00", "06 00 02 01 00", "06 00 08 02 00"}));
        QCOMPARE(m_bench->words(1, {Table::Holding, 1, 3}), (Words{1, 1, 0}));
        start("WS-AO-8CH");
        QVERIFY(!write({{"ao1", 1.0}}).failure);
        QCOMPARE(m_bench->writes(1), QStringList{"06 00 00 03 E8"});
        start("WS-AI-8CH");
        QVERIFY(!write({{"ai1.type", choice("4-20mA")}}).failure);
        QCOMPARE(m_bench->writes(1), QStringList{"06 10 00 00 03"});
        RawReading sensor;
        sensor.image.store({Table::Input, 1, 2}, {0xFF33, 0x0222});
        QCOMPARE(interpret(*model("XY-MD02"), {"temperature", "humidity"}, sensor).values,
                 (Values{{"temperature", -20.5}, {"humidity", 54.6}}));
    }

    void aCommandWaitsForUnlockingAndItsSnapshotNamesTheUnit() {
        start("MA7444C");
        auto guessed = std::make_shared<Model>(*m_target.model);
        guessed->isGuessed = true;
        m_target.model = guessed;
        const ModuleCommand command{.key = "first-relay", .function = Function::WriteCoil, .words = {1}};
        const auto send = [&](bool isUnlocked) {
            return errorOf([&] {
                SendCommand action(m_target, command, {.isGuessUnlocked = isUnlocked});
                m_bench->perform(action);
            });
        };
        VERIFY_HAS(send(false), "read-only until you unlock it");
        QCOMPARE(m_bench->writeAttempts(), 0);
        send(true);
        QCOMPARE(m_bench->writeAttempts(), 1);
        const Journal& journal = m_bench->gate.journal();
        QCOMPARE(journal.snapshotsOf(m_target.place(), readParameters(m_target, m_bench->job).serialNumber).size(), 1);
        QVERIFY(journal.snapshotsOf(m_target.place(), "another unit").isEmpty());
    }
};

FERRULE_TEST(WriteTest)
} // namespace ferrule::testing

#include "write_test.moc"
#include <QJsonArray>
