#include "devices/model/import/import.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// Devices that look like a known model and are not, and known models that look odd.
class UnknownDevicesTest : public QObject {
    Q_OBJECT

    static void addLookAlike(const TestBench& bench, const QString& id, int address) {
        bench.line->add(Catalog::lookAlikes().model(id), address, bench.settings.line);
    }

    static void addDescribed(const TestBench& bench, const QByteArray& json, int address) {
        bench.line->add(modelOf(QJsonDocument::fromJson(json).object()), address, bench.settings.line);
    }

    static QJsonArray scanned(const TestBench& bench, const QString& addresses) {
        return cli("scan --json --listen-time 0 --timeout 150 --baud 115200 --addresses " + addresses + " --port " +
                   bench.settings.port())
            .json()
            .value("modules")
            .toArray();
    }

private slots:
    void aLikenessIsOnlyACandidateAndIsNotWritten() {
        TestBench bench(LinkKind::QtSerial);
        addLookAlike(bench, "25IOB16", 1);
        addDescribed(bench,
                     R"({"format": 1, "id": "oven", "functions": [3, 6], "readable": [{"address": 0, "count": 20}],
            "points": [{"name": "set_point", "role": "output", "address": 1}]})",
                     2);
        for (const int address : {1, 2}) {
            const Outcome write = cli("write do1=on" + targetOf(bench, address));
            VERIFY_STATUS(write, 2);
            VERIFY_HAS(write.errors, "If its label says R421A08, name it with --model");
            const Outcome read = cli("read --json" + targetOf(bench, address));
            QVERIFY(read.json().value("model").isNull());
            VERIFY_HAS(read.errors, "Perhaps R421A08");
        }
        const QJsonObject found = scanned(bench, "1").first().toObject();
        QVERIFY(found["model"].isNull());
        QCOMPARE(found["candidates"], QJsonArray{"R421A08"});
        QCOMPARE(bench.writeAttempts(), 0);
        bench.add("R421A08", 3);
        VERIFY_STATUS(cli("write do1=on" + targetOf(bench, 3, "R421A08")), 0);
    }

    void aMatchThatASisterWouldPassIsNotWritten() {
        TestBench bench(LinkKind::QtSerial);
        addLookAlike(bench, "WS-AO-8CH-B", 1);
        const QString project = bench.folder.filePath("p.ferrule");
        for (const QString& command : QStringList{"write ao1=12", "set-comm --new-address 9", "add " + project}) {
            const Outcome refused = cli(command + targetOf(bench, 1));
            VERIFY_STATUS(refused, 2);
            VERIFY_HAS(refused.errors, "gives volts");
        }
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aSensorThatKeepsItsAddressElsewhereIsNotTakenForItsLookAlike() {
        TestBench bench(LinkKind::QtSerial);
        addLookAlike(bench, "MD02", 1);
        VERIFY_STATUS(cli("set-comm --new-address 5" + targetOf(bench, 1)), 2);
        VERIFY_STATUS(cli("set-comm --new-address 5" + targetOf(bench, 1, "XY-MD02")), 2);
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aFactoryFreshModuleIsCertainThoughItHoldsOnlyZeros() {
        TestBench bench(LinkKind::QtSerial);
        // With one register more than its manual gives, it passes the relay board's probes too.
        Model longer = *model("M-4001");
        longer.reserved << Reserved{{Table::Holding, 8, 1}, {0}};
        longer.readRules.readable << Span{Table::Holding, 0, 9};
        bench.line->add(std::make_shared<Model>(longer), 1, bench.settings.line);
        VERIFY_STATUS(cli("raw read holding 1 8" + targetOf(bench, 1)), 0);
        QCOMPARE(scanned(bench, "1").first()["model"], "M-4001");
        VERIFY_STATUS(cli("write ao0=12" + targetOf(bench, 1)), 0);
    }

    void aModuleThatIgnoresWhatItShouldRefuseIsStillKnown() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.line->addFault({.fault = LineFault::SilentRefusal});
        VERIFY_STATUS(cli("write ao0=12 --retries 0" + targetOf(bench, 1)), 0);
        bench.add("MR-M4440-K", 2);
        bench.line->addFault({.fault = LineFault::NeedsGap, .delay = 10ms});
        QCOMPARE(cli("read do0 --json" + targetOf(bench, 2)).json().value("model"), "MR-M4440-K");
    }

    void aNameMayBePaddedOrHaveAPrefix() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.add("MA7444C", 2);
        bench.add("MA7444C", 3);
        bench.set(2, "model_name", QString("LW-ma7444c"));
        bench.set(3, "model_name", QString("MA7444C2"));
        bench.line->addFault({.fault = LineFault::PaddedName});
        for (const int address : {1, 2})
            VERIFY_STATUS(cli("write do1=on" + targetOf(bench, address)), 0);
        QCOMPARE(cli("read model_name --json" + targetOf(bench, 1)).value("model_name"), "MA7444C");
        VERIFY_STATUS(cli("write do1=on" + targetOf(bench, 3, "MA7444C")), 2);
        QCOMPARE(bench.writes(3), QStringList());
    }

    void theUserOverrulesAProbeUnlessItIsAnotherModel() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1);
        bench.add("MA7444C", 2);
        bench.line->addFault({.fault = LineFault::AnswersHoles});
        const Outcome refused = cli("write do1=on" + targetOf(bench, 1, "MR-M4440-K"));
        VERIFY_STATUS(refused, 2);
        VERIFY_HAS(refused.errors, "--unlock");
        const Outcome another = cli("write do1=on --unlock" + targetOf(bench, 2, "MR-M4440-K"));
        VERIFY_STATUS(another, 2);
        VERIFY_HAS(another.errors, "It looks like: MA7444C");
        VERIFY_STATUS(cli("write do1=on --unlock" + targetOf(bench, 9, "MR-M4440-K")), 3);
        QCOMPARE(bench.writeAttempts(), 0);
        VERIFY_STATUS(cli("write do1=on --unlock" + targetOf(bench, 1, "MR-M4440-K")), 0);
        QCOMPARE(bench.value(1, "do1"), Value(true));

        const QString project = bench.folder.filePath("p.ferrule");
        VERIFY_STATUS(cli("add --unlock " + project + targetOf(bench, 1, "MR-M4440-K")), 0);
        VERIFY_STATUS(cli("backup " + project), 0);
    }

    void aUsersDescriptorCorrectsABuiltInOneVisibly() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("M-4001", 1);
        bench.setWords(1, {Table::Holding, 3, 1}, {77});
        saveFile(bench.folder.filePath("own.json"),
                 R"({"format": 1, "id": "M-4001", "points": [{"name": "third", "address": 3}]})");
        const Outcome read = cli("read --json --descriptors " + bench.folder.path() + targetOf(bench, 1, "m-4001"));
        QCOMPARE(read.value("third"), 77);
        VERIFY_HAS(read.errors, "in place of the built-in one for: M-4001");
    }

    void aBoardThatIgnoresWhatItLacksIsFoundAndNotMovedOnto() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.add("R421A08", 2);
        bench.add("WS-RELAY-8CH", 3);
        bench.add("XY-MD02", 4);
        bench.line->addFault({.fault = LineFault::SilentRefusal});
        QMap<int, QJsonValue> candidates;
        const QJsonArray modules = scanned(bench, "1-5");
        for (const auto& found : modules)
            candidates[found.toObject().value("address").toInt()] = found.toObject().value("candidates")[0];
        QCOMPARE(candidates.keys(), (QList{1, 2, 3, 4}));
        QCOMPARE(candidates[4], "XY-MD02");
        for (const char* taken : {"2", "3", "4"})
            VERIFY_HAS(cli("set-comm" + targetOf(bench, 1), {"--new-address", taken}).errors, "already answers");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aBoardThatReturnsAllItsCoilsIsReadFromTheFirst() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("WS-RELAY-8CH", 1);
        bench.line->addFault({.fault = LineFault::WholeCoils});
        const QString target = targetOf(bench, 1, "WS-RELAY-8CH");
        VERIFY_STATUS(cli("write do3=on" + target), 0);
        QCOMPARE(cli("read do3 --json" + target).value("do3"), true);
        VERIFY_STATUS(cli("write do1=on" + target), 0);
        QCOMPARE(cli("read do2 --json" + target).value("do2"), false);
        VERIFY_HAS(cli("raw read coil 4 1" + targetOf(bench, 1)).errors, "more bits than were requested");
    }

    void anInputTypeInTheHighByteIsRecognised() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MR-M4440-K", 1, model("MR-M4440-K")->layoutIndex("type-high"));
        for (int channel = 0; channel < 4; ++channel)
            bench.setWords(1, {Table::Holding, 30100 + 40 * channel, 1}, {0x0300});
        const Outcome read = cli("read ai0.input_type --json" + targetOf(bench, 1));
        QCOMPARE(read.value("ai0.input_type"), "4-20mA");
        VERIFY_STATUS(cli("write ai1.input_type=0-20mA" + targetOf(bench, 1)), 0);
        QCOMPARE(bench.words(1, {Table::Holding, 30140, 1}), Words{0x0400});
    }
};

FERRULE_TEST(UnknownDevicesTest)
} // namespace ferrule::testing

#include "unknown_devices_test.moc"
