#include "devices/actions/change_communication.h"
#include "devices/actions/find_moved_module.h"
#include "devices/model/import/import.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// A module whose codes for parity or baud rate are not those of its descriptor.
class OtherCodesTest : public QObject {
    Q_OBJECT

    static ModelPtr withCodes(const QStringList& parities, const QStringList& bauds) {
        const auto setting = [](const char* name, int address, const QStringList& ids) {
            QJsonArray choices;
            for (const QString& id : ids)
                choices << QJsonObject{{"id", id}, {"raw", choices.size()}};
            return QJsonObject{{"name", name},
                               {"purpose", name},
                               {"role", "communication"},
                               {"address", address},
                               {"choices", choices}};
        };
        return modelOf({{"format", 2},
                        {"id", "x"},
                        {"line", QJsonObject{{"bauds", QJsonArray{9600, 19200, 38400}},
                                             {"formats", QJsonArray{"8N1", "8E1", "8O1"}}}},
                        {"points", QJsonArray{setting("parity", 0, parities), setting("baud", 1, bauds)}}});
    }

    static void start(TestBench& bench) {
        bench.settings.timeout = 60ms;
        bench.line->add(withCodes({"none", "odd", "even"}, {"9600", "38400", "19200"}), 1);
        bench.open();
        bench.project.add(bench.settings, {withCodes({"none", "even", "odd"}, {"9600", "19200", "38400"}), 1});
    }

    static Target listed(TestBench& bench) {
        const BusSetup bus = bench.project.buses.constFirst();
        return {&bench.bus, bus.modules[0].model, 1, {}, {.line = bus.lineOf(bus.modules[0])}};
    }

    static ReaddressOutcome change(TestBench& bench, const CommunicationChange& wanted) {
        const BusSetup bus = bench.project.buses.constFirst();
        ChangeCommunication action(listed(bench), wanted, bus, bus.modules[0].id);
        bench.perform(action);
        return action.outcome();
    }

private slots:
    void reversedParityIsFoundAndTold() {
        TestBench bench(LinkKind::InProcess, 9600);
        start(bench);
        const CommunicationChange even{{}, {}, FrameFormat::parse("8E1")};
        const ReaddressOutcome where = change(bench, even);
        QVERIFY(where.isFound && !where.isDone());
        VERIFY_HAS(english(where.summary()), "choose 8O1 to get 8E1. It last answered at address 1, 9600 8O1.");
        QCOMPARE(listed(bench).line().toString(), "9600 8O1");
        QVERIFY(bench.gate.restoreLog().list().isEmpty());

        const ReaddressOutcome again = change(bench, even);
        QVERIFY(again.failure && !again.awaitsRestart);
        VERIFY_HAS(english(again.summary()), "choose 8O1 to get 8E1");
        QCOMPARE(bench.writes(1), QStringList{"06 00 00 00 01"});

        change(bench, {{}, {}, FrameFormat::parse("8O1")});
        QCOMPARE(listed(bench).line().toString(), "9600 8E1");
    }

    void aWaveshareWithTheOtherOrderOfCodesIsFoundByTheCommandLine() {
        TestBench bench(LinkKind::QtSerial, 9600);
        QByteArray json = bytesOfFile(sourceFile("resources/descriptors/waveshare-relay-8ch.json"));
        json.replace(R"("even", "raw": 1)", R"("even", "raw": 2)").replace(R"("odd", "raw": 2)", R"("odd", "raw": 1)");
        bench.line->add(modelOf(QJsonDocument::fromJson(json).object()), 1);
        const QString project = bench.folder.filePath("p.ferrule");
        const QString target = targetOf(bench, 1, "WS-RELAY-8CH");
        VERIFY_STATUS(cli("add " + project + target), 0);
        const Outcome moved = cli("set-comm --json --new-format 8E1 --project " + project + target);
        VERIFY_STATUS(moved, 1);
        QCOMPARE(moved.json().value("format"), "8O1");
        QCOMPARE(loadProject(project).buses[0].settings.line.toString(), "9600 8O1");
        QCOMPARE(bench.writes(1), QStringList{"06 20 00 01 01"});
        // As the window asks: the format is named, although only the address changes.
        VERIFY_STATUS(cli("set-comm --format 8O1 --new-format 8O1 --new-address 5" + target), 0);
        QCOMPARE(bench.words(5, {Table::Holding, 0x2000, 1}), Words{0x0101});
    }

    void anotherRateIsFound() {
        TestBench bench(LinkKind::InProcess, 9600);
        start(bench);
        VERIFY_HAS(english(change(bench, {{}, 19200}).summary()), "the code for 19200 8N1, but now runs at 38400 8N1");
        QCOMPARE(listed(bench).line().toString(), "38400 8N1");
    }

    void aMoveThatWasCutShortIsFoundInAnotherFormat() {
        TestBench bench(LinkKind::InProcess, 9600);
        start(bench);
        bench.line->addFault({.fault = LineFault::Unplug, .times = 1, .writesOnly = true});
        QVERIFY(!change(bench, {{}, {}, FrameFormat::parse("8E1")}).isFound);
        bench.line->setPlugged(true);
        FindMovedModule find(listed(bench), bench.gate.restoreLog().list().constFirst());
        bench.perform(find);
        VERIFY_HAS(english(find.outcome()), "answers at address 1, 9600 8O1");
        QCOMPARE(listed(bench).line().toString(), "9600 8O1");
        QVERIFY(bench.gate.restoreLog().list().isEmpty());
    }
};

FERRULE_TEST(OtherCodesTest)
} // namespace ferrule::testing

#include "other_codes_test.moc"
