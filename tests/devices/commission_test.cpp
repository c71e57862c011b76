#include "devices/actions/commission_on_bench.h"
#include "devices/actions/replace_module.h"
#include "devices/model/import/import.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/operation/commission/readdress.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class CommissionTest : public QObject {
    Q_OBJECT

    static void replace(TestBench& bench, const Target& target, const Neighbours& neighbours) {
        ReplaceModule action(target, {target.model, target.address}, neighbours, RecordStore(bench.folder.path()),
                             {Backup{{.model = target.model}}});
        bench.perform(action);
    }

private slots:
    void aModuleIsFollowedToItsNewSettingsEvenIfRepliesAreLost() {
        for (const bool losesReplies : {false, true}) {
            TestBench bench(LinkKind::QtSerial, 9600);
            const Target target = bench.start("MA7444C");
            if (losesReplies)
                bench.line->addFault({.fault = LineFault::LostReply, .writesOnly = true});
            const ReaddressOutcome where = bench.operate([&](Operation& operation) {
                return changeCommunication(operation, target, {250, 38400}, bench.job);
            });
            QCOMPARE(english(where.summary()), "The module now answers at address 250, 38400 8N1.");
            QCOMPARE(bench.writes(250), (QStringList{"06 00 0A 00 FA", "10 00 08 00 02 04 00 00 96 00"}));
        }
    }

    void aChangeThatCannotBeMadeSaysWhereTheModuleIs() {
        TestBench bench;
        bench.settings.timeout = 40ms;
        const Target md44 = bench.start("MD44");
        const Target mr = bench.add("MR-D0808-D", 5);
        VERIFY_THROWS(bench.operate([&](Operation& operation) {
            return changeCommunication(operation, md44, {5, {}}, bench.job);
        }),
                      "already answers at address 5");
        VERIFY_THROWS(bench.operate([&](Operation& operation) {
            return changeCommunication(operation, md44, {{}, 9600}, bench.job);
        }),
                      "no register for the baud rate");
        VERIFY_THROWS(bench.operate([&](Operation& operation) {
            return changeCommunication(operation, mr, {3, 9600}, bench.job);
        }),
                      "ON: 1, 2, 6, 7");
        QCOMPARE(bench.writeAttempts(), 0);
        bench.line->addFault({.fault = LineFault::LostRequest, .times = 1, .writesOnly = true});
        VERIFY_HAS(english(bench
                               .operate([&](Operation& operation) {
                                   return changeCommunication(operation, md44, {9, {}}, bench.job);
                               })
                               .summary()),
                   "did not accept the new setting. It last answered at address 1");
        QCOMPARE(bench
                     .operate([&](Operation& operation) {
                         return changeCommunication(operation, md44, {9, {}}, bench.job);
                     })
                     .address,
                 9);
    }

    void aModuleThatRefusesOrIsLostIsNotSaidToHaveMoved() {
        TestBench bench(LinkKind::InProcess, 9600);
        bench.settings.timeout = 40ms;
        const Target target = bench.start("MA7444C");
        const auto change = [&](const CommunicationChange& wanted) {
            return bench.operate(
                [&](Operation& operation) { return changeCommunication(operation, target, wanted, bench.job); });
        };
        VERIFY_THROWS(change({256}), "accepts addresses from 1 to");
        VERIFY_THROWS(change({{}, 12345}), "“12345” is not one of");
        VERIFY_THROWS(change({{}, {}, FrameFormat::parse("8E1")}), "no register for the frame format");
        QCOMPARE(bench.writeAttempts(), 0);
        bench.line->addFault({.fault = LineFault::DeviceFailure, .times = 1, .writesOnly = true});
        const ReaddressOutcome refused = change({9, 19200});
        QVERIFY(refused.failure && refused.address == 1 && refused.line.baud == 9600);
        QCOMPARE(bench.writeAttempts(), 1);
        bench.line->addFault({.fault = LineFault::Unplug, .times = 1, .writesOnly = true});
        const ReaddressOutcome lost = change({9});
        QVERIFY(!lost.isFound);
        VERIFY_HAS(english(lost.summary()), "neither at address 1, 9600 8N1 nor at address 9");
    }

    void aChangeOfAddressLeavesADoubtfulRateAlone() {
        const auto setting = [](const char* name, int address) {
            return QJsonObject{{"name", name}, {"purpose", name}, {"role", "communication"}, {"address", address}};
        };
        const auto writesOf = [&](const char* key, const QJsonValue& value, const CommunicationChange& change) {
            QJsonObject baud = setting("baud", 1);
            baud[key] = value;
            const ModelPtr own =
                modelOf({{"format", 2}, {"id", "x"}, {"points", QJsonArray{setting("address", 0), baud}}});
            TestBench bench(LinkKind::InProcess, 9600);
            bench.line->add(own, 1, bench.settings.line);
            bench.setWords(1, {Table::Holding, 1, 1}, {3});
            bench.open();
            try {
                bench.operate([&](Operation& operation) {
                    return changeCommunication(operation, {&bench.bus, own, 1}, change, bench.job);
                });
            } catch (const Error&) {
                return -bench.writeAttempts();
            }
            return bench.writeAttempts();
        };
        QCOMPARE(writesOf("guessed", "No type.", {9, 9600}), 1);
        QCOMPARE(writesOf("choices", QJsonArray{QJsonObject{{"id", "9600"}, {"raw", 3}}}, {9, 19200}), 0);
    }

    void aBaudCodeKeepsTheParityBesideIt() {
        TestBench bench(LinkKind::InProcess, 9600);
        bench.settings.line.format.parity = Parity::Odd;
        const Target target = bench.start("WS-RELAY-8CH");
        QCOMPARE(bench
                     .operate([&](Operation& operation) {
                         return changeCommunication(operation, target, {{}, 115200}, bench.job);
                     })
                     .line.baud,
                 115200);
        QCOMPARE(bench.writes(1), QStringList{"06 20 00 02 05"});
    }

    void aModuleIsMovedToAnotherFormatAndBack() {
        TestBench bench(LinkKind::QtSerial, 9600);
        Target target = bench.start("WS-RELAY-8CH");
        const auto move = [&](const LineSettings& line) {
            const ReaddressOutcome where = bench.operate([&](Operation& operation) {
                return changeCommunication(operation, target, {{}, line.baud, line.format}, bench.job);
            });
            target.options.line = where.line;
            return english(where.summary());
        };
        QCOMPARE(move({256000, {Parity::Odd, 1}}), "The module now answers at address 1, 256000 8O1.");
        QCOMPARE(bench.words(1, {Table::Holding, 0x2000, 1}), Words{0x0207});
        QCOMPARE(move({9600}), "The module now answers at address 1, 9600 8N1.");
        QCOMPARE(bench.words(1, {Table::Holding, 0x2000, 1}), Words{0x0001});
    }

    void aSettingStoredForTheNextStartCanBeTakenBack() {
        TestBench bench(LinkKind::InProcess, 9600);
        const Target target = bench.start("MA7444C");
        bench.set(1, "baud", 38400.0);
        QVERIFY(!bench
                     .operate([&](Operation& operation) {
                         return changeCommunication(operation, target, {1, 9600}, bench.job);
                     })
                     .failure);
        QCOMPARE(bench.writes(1), QStringList{"10 00 08 00 02 04 00 00 25 80"});
    }

    void oneFailureDoesNotStopABatch() {
        TestBench bench;
        bench.settings.timeout = 20ms;
        bench.open();
        const ParameterSet set{.model = model("MR-D0808-D"), .values = {{"timeout", 9000.0}}};
        const QList<BatchItem> items{{bench.add("MR-D0808-D", 1), {}, set},
                                     {{&bench.bus, set.model, 2, {}, {}}, {}, set},
                                     {bench.add("MD44", 3), {}, set},
                                     {bench.add("MR-D0808-K", 4), {}, set}};
        QStringList summaries;
        for (const BatchResult& result : bench.operate(
                 [&](Operation& operation) { return runBatch(BatchKind::Apply, items, bench.job, &operation); }))
            summaries << english(summaryOf(BatchKind::Apply, result)).left(9);
        QCOMPARE(summaries, (QStringList{"Written a", "No answer", "These par", "Written a"}));
        QCOMPARE(bench.value(4, "timeout"), Value(9000.0));
    }

    void aReplacementGetsThePlaceButNotTheOldCalibration() {
        TestBench bench(LinkKind::QtSerial, 19200);
        bench.line->add(model("MA7444C"), 1);
        bench.open();
        ModuleSetup old{model("MA7444C"), 7};
        old.channels["ai1"].scaling = Linear::spanning(0, 1.6);
        Backup backup;
        const auto planned = [&](bool copies) {
            return ReplaceModule({&bench.bus, old.model, 7}, old, {{{model("MD44"), 1}}},
                                 RecordStore(bench.folder.path()), {backup, copies});
        };
        backup.parameters = {.model = old.model,
                             .values = {{"ai1.min", 0.004},
                                        {"ai1.max", 1.607},
                                        {"ai2.max", 99.7},
                                        {"ai1.factory_low", 4.02},
                                        {"do1.power_on", true}}};
        // Without its input type a scaling cannot be worked out again.
        VERIFY_HAS(english(Text::lines(planned(false).notes())), "AI1: Minimum 0.004, Maximum 1.607 NOT copied");
        backup.parameters.values.insert("ai1.range", choice("4-20mA"));
        ReplaceModule action = planned(false);
        VERIFY_HAS(english(Text::lines(action.notes())), "AI2: Maximum 99.7 NOT copied");
        VERIFY_HAS(english(Text::lines(planned(true).notes())), "AI2: Maximum 99.7 copied");
        bench.project.add(bench.settings, old);
        bench.perform(action);
        const Values held = bench.project.module(old.id).backupInUse()->parameters.values;
        QCOMPARE(bench.value(7, "baud"), Value(19200.0));
        QCOMPARE(
            (QList{held["ai1.min"], held["ai1.max"], held["ai2.max"], held["ai1.factory_low"], held["do1.power_on"]}),
            (QList<Value>{0.0, 1.6, 0.0, 4.0, true}));
    }

    void aModuleOfTheInstallationIsNeverTakenForTheNewOne() {
        TestBench bench(LinkKind::InProcess, 9600);
        Target target = bench.start("MD44");
        target.address = 7;
        VERIFY_THROWS(replace(bench, target, {{{target.model, 1}}}), "cannot tell the two apart");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aModuleThatIsSaidToBeAwayButAnswersIsLeftAlone() {
        TestBench bench(LinkKind::InProcess, 9600);
        Target target = bench.start("MA7444C");
        Neighbours neighbours{{{target.model, 1}}, true};
        neighbours.modules.first().hardware.serialNumber = readParameters(target, bench.job).serialNumber;
        target.address = 7;
        VERIFY_THROWS(replace(bench, target, neighbours), "is still connected");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void benchModeGivesEachTheNextFreeAddress() {
        TestBench bench(LinkKind::InProcess, 9600);
        bench.settings.timeout = 30ms;
        Target target = bench.start("MA7444C");
        target.address = 10;
        bench.add("MD44", 11);
        QList<qsizetype> given;
        CommissionOnBench two(target, {.model = target.model, .values = {{"ai1.max", 50.0}}}, {.count = 2},
                              [&](const BatchResult& result) {
                                  given << (result.failure ? 0 : result.item);
                                  bench.add("MA7444C", 1);
                              });
        bench.perform(two);
        QCOMPARE(given, (QList<qsizetype>{10, 12}));
        QCOMPARE(bench.value(12, "ai1.max"), Value(50.0));
        target.address = target.model->line.highestAddress;
        std::optional<Error::Kind> kind;
        try {
            CommissionOnBench last(target, {.model = target.model}, {.count = 2, .takesUsedModules = true},
                                   [](const BatchResult&) {});
            bench.perform(last);
        } catch (const Error& error) {
            kind = error.kind();
        }
        QVERIFY(kind == Error::Kind::CheckFailed);
    }
};

FERRULE_TEST(CommissionTest)
} // namespace ferrule::testing

#include "commission_test.moc"
#include <QJsonArray>
