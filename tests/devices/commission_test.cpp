#include "devices/commission/new_module.h"
#include "devices/commission/readdress.h"
#include "devices/commission/replacement.h"
#include "devices/commission/scan.h"
#include "devices/import/import.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class CommissionTest : public QObject {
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
                bench.line->with(address, [](SimulatedModule& module) { module.delay = 150ms; });
            }
            bench.add("MD44", 8);
            bench.add("M-4001", 8);
            bench.open();
            const QString line = kind == LinkKind::RtuOverTcp ? " - " : " 19200 8N1 ";
            QCOMPARE(scanned(bench, "1-12", {19200}),
                     (QStringList{"12" + line + "MA7444C", "2" + line + "MA7444C", "8" + line + "Clash: two or more"}));
        }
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

    void aModuleIsFollowedToItsNewSettingsEvenIfRepliesAreLost() {
        for (const bool losesReplies : {false, true}) {
            TestBench bench(LinkKind::QtSerial, 9600);
            const Target target = bench.start("MA7444C");
            if (losesReplies)
                bench.line->addFault({.fault = LineFault::LostReply, .writesOnly = true});
            const Whereabouts where = bench.operate([&](Operation& operation) {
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
                      "No register for the baud rate");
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
                   "did not take the new setting. The module now answers at address 1");
        QCOMPARE(bench
                     .operate([&](Operation& operation) {
                         return changeCommunication(operation, md44, {9, {}}, bench.job);
                     })
                     .address,
                 9);
    }

    void aBaudCodeKeepsTheParityBesideIt() {
        TestBench bench(LinkKind::InProcess, 9600);
        const Target target = bench.start("WS-RELAY-8CH");
        bench.setWords(1, {Table::Holding, 0x2000, 1}, {0x0201});
        QCOMPARE(bench
                     .operate([&](Operation& operation) {
                         return changeCommunication(operation, target, {{}, 115200}, bench.job);
                     })
                     .line.baud,
                 115200);
        QCOMPARE(bench.writes(1), QStringList{"06 20 00 02 05"});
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
                 [&](Operation& operation) { return runBatch(operation, BatchAction::Apply, items, bench.job); }))
            summaries << english(summaryOf(BatchAction::Apply, result)).left(9);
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
            return planReplacement(old, backup, RecordStore(bench.folder.path()), copies);
        };
        backup.parameters = {.model = old.model,
                             .values = {{"ai1.min", 0.004},
                                        {"ai1.max", 1.607},
                                        {"ai2.max", 99.7},
                                        {"ai1.factory_low", 4.02},
                                        {"do1.power_on", true}}};
        // Without its input type a scaling cannot be worked out again.
        VERIFY_HAS(english(Text::lines(planned(false).notes)), "AI1: Minimum 0.004, Maximum 1.607 NOT copied");
        backup.parameters.values.insert("ai1.range", choice("4-20mA"));
        const ReplacementPlan plan = planned(false);
        VERIFY_HAS(english(Text::lines(plan.notes)), "AI2: Maximum 99.7 NOT copied");
        VERIFY_HAS(english(Text::lines(planned(true).notes)), "AI2: Maximum 99.7 copied");
        const Values held =
            bench
                .operate([&](Operation& operation) {
                    return commissionNewModule(operation, plan.itemFor({&bench.bus, old.model, 7, {}, {}}, {}),
                                               {{{model("MD44"), 1}}}, bench.job);
                })
                .backup.value()
                .values;
        QCOMPARE(bench.value(7, "baud"), Value(19200.0));
        QCOMPARE(
            (QList{held["ai1.min"], held["ai1.max"], held["ai2.max"], held["ai1.factory_low"], held["do1.power_on"]}),
            (QList<Value>{0.0, 1.6, 0.0, 4.0, true}));
    }

    void aModuleOfTheInstallationIsNeverTakenForTheNewOne() {
        TestBench bench(LinkKind::InProcess, 9600);
        Target target = bench.start("MD44");
        target.address = 7;
        VERIFY_THROWS(bench.operate([&](Operation& operation) {
            return commissionNewModule(operation, {target, {}, ParameterSet{.model = target.model}},
                                       {{{target.model, 1}}}, bench.job);
        }),
                      "cannot tell the two apart");
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void benchModeGivesEachTheNextFreeAddress() {
        TestBench bench(LinkKind::InProcess, 9600);
        bench.settings.timeout = 30ms;
        Target target = bench.start("MA7444C");
        target.address = 10;
        bench.add("MD44", 11);
        QList<qsizetype> given;
        bench.operate([&](Operation& operation) {
            return runBench(operation, {target, {}, ParameterSet{.model = target.model, .values = {{"ai1.max", 50.0}}}},
                            2, {}, bench.job, [&](const BatchResult& result) {
                                given << (result.failure ? 0 : result.item);
                                bench.add("MA7444C", 1);
                            });
        });
        QCOMPARE(given, (QList<qsizetype>{10, 12}));
        QCOMPARE(bench.value(12, "ai1.max"), Value(50.0));
    }
};

FERRULE_TEST(CommissionTest)
} // namespace ferrule::testing

#include "commission_test.moc"
