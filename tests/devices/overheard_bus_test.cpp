#include "core/link/baud_detector.h"
#include "core/listen/capture.h"
#include "core/listen/traffic_file.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/monitoring/listen/findings.h"
#include "devices/monitoring/listen/unknown_devices.h"
#include "tests/support/overheard_line.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// What is made of overheard exchanges, in simulated time. The frames are typed from the manuals.
class OverheardBusTest : public QObject {
    Q_OBJECT

    struct Plant {
        explicit Plant(const QList<ModuleSetup>& modules) {
            for (int index = 0; index < modules.size(); ++index)
                overheardBus.put(index, modules[index]);
            connect(&overheardBus, &OverheardBus::noted, &overheardBus,
                    [this](const Event& event) { events << english(event.message); });
        }

        void ask(const QString& request, const QString& reply = {}) {
            line.send(request);
            reply.isEmpty() ? wait(100ms) : void(line.send(reply));
        }
        void wait(Millis time) {
            line.decoder.wait(line.now += time);
            for (const Exchange& exchange : line.decoder.takeExchanges())
                overheardBus.take(exchange);
            overheardBus.advance(line.now);
        }
        const HeardSample& sample(int address) {
            wait(200ms);
            return overheardBus.moduleAt(address)->sample();
        }
        [[nodiscard]] QString findings() const {
            QStringList texts;
            for (const BusFinding& finding : findingsOf(overheardBus))
                texts << english(Text::sentences({finding.what, finding.evidence}));
            return texts.join('\n');
        }

        OverheardLine line;
        OverheardBus overheardBus;
        QStringList events;
    };

    static ModuleSetup withBackup(const QString& id, int address, const Values& values) {
        ModuleSetup setup{model(id), address};
        setup.addBackup({model(id), QDateTime::currentDateTime(), {}, {}, values});
        return setup;
    }

    static constexpr const char* readOutput = "04 03 0000 0001";
    static constexpr const char* halfOutput = "04 03 02 1388";

private slots:
    void aValueIsRawUntilItsRangeIsHeard() {
        Plant plant({{model("M-4001"), 4}});
        plant.ask(readOutput, halfOutput);
        QCOMPARE(plant.sample(4).fresh, (Values{{"ao0", 5000.0}}));
        QVERIFY(plant.sample(4).qualifiers.isRaw("ao0"));
        plant.ask("04 03 7530 0001", "04 03 02 0003");
        QCOMPARE(plant.sample(4).fresh, Values());
        plant.ask(readOutput, halfOutput);
        QCOMPARE(plant.sample(4).fresh, (Values{{"ao0", 2.5}}));
        QCOMPARE(plant.sample(4).qualifiers.bases.value("ao0"), ScalingBasis::Heard);
        QCOMPARE(plant.sample(4).wanted, QStringList{"ao0"});
    }

    void theBackupStandsInUntilAWriteMayHaveChangedIt_data() {
        QTest::addColumn<QString>("request");
        QTest::addColumn<QString>("reply");
        QTest::addColumn<double>("shown");
        const QString write = " 10 7530 0001 02 0001";
        QTest::newRow("acknowledged") << "04" + write << "04 10 7530 0001" << 10.0;
        QTest::newRow("refused") << "04" + write << "04 90 03" << 2.5;
        QTest::newRow("unanswered") << "04" + write << "" << 5000.0;
        QTest::newRow("masked") << "04 16 7530 0000 0001"
                                << "04 16 7530 0000 0001" << 5000.0;
        QTest::newRow("with a read") << "04 17 0000 0001 7530 0001 02 0001"
                                     << "04 17 02 0000" << 5000.0;
        QTest::newRow("acknowledged in place of a reply") << "04 03 0001 0002"
                                                          << "04 10 7530 0001" << 5000.0;
        QTest::newRow("broadcast") << "00" + write << "" << 5000.0;
        QTest::newRow("only its acknowledgement") << "04 10 7530 0001"
                                                  << "" << 5000.0;
    }

    void theBackupStandsInUntilAWriteMayHaveChangedIt() {
        QFETCH(QString, request);
        QFETCH(QString, reply);
        QFETCH(double, shown);
        Plant plant({withBackup("M-4001", 4, {{"ao0.type", choice("0-5V")}})});
        plant.ask(readOutput, halfOutput);
        QCOMPARE(plant.sample(4).fresh, (Values{{"ao0", 2.5}}));
        QCOMPARE(english(plant.sample(4).qualifiers.markOf("ao0", false)), "range from backup");
        plant.ask(request, reply);
        plant.ask(readOutput, halfOutput);
        QCOMPARE(plant.sample(4).fresh, (Values{{"ao0", shown}}));
        QCOMPARE(plant.sample(4).qualifiers.isRaw("ao0"), shown > 100);
    }

    void anotherUnitsBackupGivesNoRange() {
        ModuleSetup setup = withBackup("M-4001", 4, {{"ao0.type", choice("0-5V")}});
        setup.replaceHardware(model("M-4001"));
        QVERIFY(Plant({setup}).sample(4).qualifiers.isRaw("ao0"));
    }

    void aWriteShowsAsCommandedAndIsRecordedOnlyIfNeverRead() {
        Plant plant({{model("MR-M4440-K"), 1}});
        plant.ask("01 01 0000 0001", "01 01 01 00");
        plant.ask("01 0F 0000 0002 01 03", "01 0F 0000 0002");
        QCOMPARE(plant.sample(1).fresh, (Values{{"do0", true}, {"do1", true}}));
        QCOMPARE(plant.sample(1).commanded, (QStringList{"do0", "do1"}));
        QCOMPARE(plant.sample(1).recorded, (Values{{"do0", false}, {"do1", true}}));
        plant.ask("01 01 0000 0001", "01 01 01 01");
        QCOMPARE(plant.sample(1).commanded, QStringList{"do1"});
        plant.ask("01 05 0001 0000");
        plant.ask("01 01 0000 0001", "01 01 01 01");
        QCOMPARE(plant.sample(1).fresh, (Values{{"do0", true}}));
    }

    void outputsAreUnknownAfterAWriteThatIsNotUnderstood_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QString>("request");
        QTest::addColumn<QString>("reply");
        QTest::addColumn<bool>("isStillKnown");
        const QString waveshare = "WS-RELAY-8CH";
        const auto repeated = [](const char* name, const QString& id, const QString& frame, bool isStillKnown) {
            QTest::newRow(name) << id << frame << frame << isStillKnown;
        };
        repeated("all off", waveshare, "01 05 00FF 0000", false);
        repeated("toggle all", waveshare, "01 05 00FF 5500", false);
        repeated("flash", waveshare, "01 05 0200 0007", false);
        repeated("another relay", waveshare, "01 05 0001 FF00", true);
        repeated("latch", "R421A08", "01 06 0002 0400", false);
        repeated("its own toggle", "R421A08", "01 06 0001 0300", false);
        repeated("another relay's command", "R421A08", "01 06 0002 0100", true);
        QTest::newRow("broadcast all off") << waveshare << "00 05 00FF 0000"
                                           << "" << false;
        QTest::newRow("broadcast off") << waveshare << "00 05 0000 0000"
                                       << "" << false;
        QTest::newRow("broadcast on") << waveshare << "00 05 0000 FF00"
                                      << "" << true;
        QTest::newRow("unanswered") << waveshare << "01 05 00FF 0000"
                                    << "" << false;
        QTest::newRow("refused") << waveshare << "01 05 00FF 0000"
                                 << "01 85 02" << true;
        QTest::newRow("a maker's function") << waveshare << "01 45 01"
                                            << "01 45 00" << false;
        QTest::newRow("identification") << waveshare << "01 11"
                                        << "01 11 01 41" << true;
        QTest::newRow("another module") << waveshare << "02 05 00FF 0000"
                                        << "02 05 00FF 0000" << true;
    }

    void outputsAreUnknownAfterAWriteThatIsNotUnderstood() {
        QFETCH(QString, id);
        QFETCH(QString, request);
        QFETCH(QString, reply);
        QFETCH(bool, isStillKnown);
        const bool hasCoils = id != "R421A08";
        const QString on = hasCoils ? "01 05 0000 FF00" : "01 06 0001 0100";
        for (const bool isRead : {false, true}) {
            Plant plant({{model(id), 1}});
            const auto hearOn = [&] {
                if (isRead)
                    hasCoils ? plant.ask("01 01 0000 0001", "01 01 01 01")
                             : plant.ask("01 03 0001 0001", "01 03 02 0001");
                else
                    plant.ask(on, on);
                return plant.sample(1).recorded.value("do1") == Value(true);
            };
            QVERIFY(hearOn());
            plant.ask(request, reply);
            plant.ask("09 03 0000 0001", "09 03 02 0000");
            QCOMPARE(plant.sample(1).recorded.contains("do1"), isStillKnown);
            QCOMPARE(plant.sample(1).fresh.contains("do1"), isStillKnown);
            QVERIFY(hearOn());
        }
    }

    void aModuleAddedLaterHasNoOutputThatACommandMayHaveSwitched() {
        Plant plant({});
        for (const char* write : {"01 06 0001 0100", "01 06 0002 0400", "01 06 0002 0100"})
            plant.ask(write, write);
        plant.wait(200ms);
        plant.overheardBus.put(0, {model("R421A08"), 1});
        QVERIFY(!plant.sample(1).fresh.contains("do1"));
    }

    void aReplyToABroadcastIsNoEvent() {
        Plant plant({});
        plant.ask("00 06 0000 0007", "04 06 0000 0007");
        plant.wait(5s);
        QCOMPARE(plant.events.size(), 1);
        VERIFY_HAS(plant.events.first(), "broadcast");
        QCOMPARE(plant.overheardBus.statistics().at(4), nullptr);
    }

    void aFloatIsNeverMadeOfHalvesOfTwo_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("floats");
        // 21.53 is 41AC 3D71, and 1.2345 is 3F9E 0419.
        QTest::newRow("ABCD") << "41AC 3D71 3F9E 0419"
                              << "21.53||1.2345|";
        QTest::newRow("CDAB") << "3D71 41AC 0419 3F9E"
                              << "21.53 CDAB||1.2345 CDAB|";
        QTest::newRow("after a zero") << "0000 0000 3F9E 0419"
                                      << "||1.2345|";
        QTest::newRow("after a status word") << "0001 3F9E 0419 3F9E 0419 0002"
                                             << "|||||";
        QTest::newRow("integers") << "0001 0002 0003 0004"
                                  << "|||";
    }

    void aFloatIsNeverMadeOfHalvesOfTwo() {
        QFETCH(QString, words);
        QFETCH(QString, floats);
        const int count = static_cast<int>(words.count(' ')) + 1;
        Plant plant({});
        plant.ask("07 03 0010" + formatHex(wordBytes(count)),
                  "07 03" + formatHex(wordBytes(2 * count).right(1)) + words);
        plant.wait(200ms);
        const BusStatistics& statistics = plant.overheardBus.statistics();
        QStringList shown;
        for (const HeardRegister& heard : registersOf(*statistics.at(7), statistics, plant.line.now))
            shown << heard.asFloat;
        QCOMPARE(shown.join('|'), floats);
    }

    void aLineIsFoundWhateverItsFunctions() {
        const QByteArray tail = OverheardLine::frame("07 45 0A0B0C0D").right(5);
        for (const QByteArray& exchange :
             {OverheardLine::frame("07 45 01") + OverheardLine::frame("07 45 0A0B0C0D"),
              OverheardLine::frame("00 03 0000 0001").repeated(2), QByteArray(":010300000001FB\r\n").repeated(2)}) {
            BaudDetector detector(linesToTry({}, {9600, 19200}), {});
            QCOMPARE(detector.hear(tail + exchange, TimePoint(10ms)), BaudDetector::Step::Found);
        }
    }

    void staleFollowsEachRequestsOwnCycle() {
        Plant plant({{model("MR-M4440-K"), 1}});
        for (int cycle = 0; cycle <= 60; ++cycle) {
            plant.ask("01 02 0000 0001", "01 02 01 01");
            if (cycle % 30 == 0)
                plant.ask("01 04 0000 0001", "01 04 02 0064");
            plant.wait(1s);
            QVERIFY(cycle < 30 || plant.overheardBus.moduleAt(1)->sample().fresh.size() == 2);
        }
        QCOMPARE(std::lround(toSeconds(plant.overheardBus.statistics().cycle())), 1);
        plant.wait(3s);
        QCOMPARE(plant.sample(1).fresh, (Values{{"ai0", 100.0}}));
        plant.wait(80s);
        QCOMPARE(plant.sample(1).fresh, Values());
        QCOMPARE(plant.sample(1).presence, HeardSample::Presence::NotAsked);
    }

    void aPauseCountsAsPartOfTheCycleOnceItRepeats() {
        Plant plant({{model("MR-M4440-K"), 1}});
        const auto isFreshAfter = [&](Millis pause) {
            for (int cycle = 0; cycle < 4; ++cycle) {
                plant.wait(100ms);
                plant.ask("01 02 0000 0001", "01 02 01 01");
            }
            plant.wait(100ms);
            plant.wait(pause);
            return !plant.overheardBus.moduleAt(1)->sample().fresh.isEmpty();
        };
        QVERIFY(!isFreshAfter(10min));
        QVERIFY(!isFreshAfter(1500ms));
        QVERIFY(isFreshAfter(1500ms));
        QVERIFY(plant.overheardBus.statistics().cycle() < 200ms);
        QVERIFY(!isFreshAfter(6s));
    }

    void aModuleAddedLaterKnowsOfABroadcastToItsRange() {
        Plant plant({});
        plant.ask("04 03 7530 0001", "04 03 02 0003");
        plant.ask("00 06 7530 0001");
        plant.ask(readOutput, halfOutput);
        plant.wait(200ms);
        plant.overheardBus.put(0, {model("M-4001"), 4});
        QVERIFY(plant.sample(4).qualifiers.isRaw("ao0"));
    }

    void aParameterIsCommandedUntilItIsRead() {
        Plant plant({{model("M-4001"), 4}});
        plant.ask("04 10 7530 0001 02 0003", "04 10 7530 0001");
        QCOMPARE(english(plant.sample(4).qualifiers.markOf("ao0.type", false)), "commanded");
        plant.ask("04 03 7530 0001", "04 03 02 0003");
        QCOMPARE(english(plant.sample(4).qualifiers.markOf("ao0.type", false)), "");
    }

    void aRepeatedWriteIsAnEventAfterABroadcast() {
        Plant plant({withBackup("M-4001", 4, {{"ao0.type", choice("0-20mA")}})});
        for (int round = 0; round < 2; ++round) {
            plant.ask("04 06 0000 1B58", "04 06 0000 1B58");
            plant.ask("00 06 0000 0000");
        }
        plant.ask("04 06 0000 09C4");
        plant.wait(5s);
        QCOMPARE(plant.events.size(), 5);
        QCOMPARE(plant.events[2], "The master commanded AO0: 14 mA.");
        VERIFY_HAS(plant.events[4], "holding register 0 (AO0): 2500.");
    }

    void aCaptureKeepsAnInterruption() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("bus.pcap");
        for (const bool isRequest : {true, false}) {
            CaptureWriter writer(path);
            writer.add(isRequest ? CaptureWriter::Content::Request : CaptureWriter::Content::Reply,
                       OverheardLine::frame(isRequest ? readOutput : halfOutput), 1h);
            writer.flush();
        }
        QFile file(path);
        QVERIFY(file.open(QIODevice::ReadOnly));
        QList<Exchange::Kind> kinds;
        decodeTrafficFile(file, {}, {[&](const Exchange& exchange) { kinds << exchange.kind; }});
        QCOMPARE(kinds, (QList{Exchange::Kind::Unfinished, Exchange::Kind::Interruption, Exchange::Kind::Orphan}));
    }

    void silenceDoesNotChangeTheParity() {
        BaudDetector detector(linesToTry({}, {9600, 19200}), {});
        QSet<int> rates;
        for (TimePoint now; now < TimePoint(5s); now += 20ms) {
            detector.wait(now);
            rates << detector.line().baud;
            QCOMPARE(detector.line().format, FrameFormat());
        }
        QCOMPARE(rates.size(), 2);
    }

    void aFailedReadIsAGapAndADeadModuleHasNoValues() {
        Plant plant({{model("MR-M4440-K"), 1}});
        plant.ask("01 02 0000 0001", "01 02 01 01");
        plant.ask("01 04 0000 0001", "01 04 02 0064");
        plant.ask("01 02 0000 0001", "01 82 04");
        QCOMPARE(plant.sample(1).fresh, (Values{{"ai0", 100.0}}));
        VERIFY_HAS(english(plant.sample(1).errors["di0"]), "0x04");
        for (int retry = 0; retry < 4; ++retry)
            plant.ask("01 02 0000 0001");
        QCOMPARE(plant.sample(1).fresh, Values());
        QCOMPARE(plant.sample(1).presence, HeardSample::Presence::Silent);
        VERIFY_HAS(plant.findings(), "Address 1 has stopped answering");
    }

    void aModuleThatNamesAnotherModelGetsNoValues() {
        Plant plant({{model("MA7444C"), 3}});
        plant.ask("03 03 000B 0005", "03 03 0A 4D41 3838 3838 4300 0000");
        plant.ask("03 03 0258 0002", "03 03 04 3F99 999A");
        QCOMPARE(plant.sample(3).fresh, Values());
        VERIFY_HAS(plant.findings(), "another model name than MA7444C");
    }

    void theCycleIsComparedWithAModulesTimeOut() {
        for (const double timeout : {800.0, 1500.0}) {
            Plant plant({withBackup("MR-M4440-K", 1, {{"timeout", timeout}}), {model("MD44"), 5}});
            for (int cycle = 0; cycle < 5; ++cycle) {
                plant.ask("01 02 0000 0001", "01 02 01 01");
                plant.ask("01 04 0000 0001", "01 04 02 0064");
                plant.wait(1s);
            }
            QCOMPARE(plant.findings().contains("the cycle is longer than this module's time-out"), timeout < 1000);
            VERIFY_HAS(plant.findings(), "The master has not polled address 5");
            // 29 bytes of 1.04 ms in each 1.05 s.
            QCOMPARE(std::lround(100 * plant.overheardBus.statistics().load({}, plant.line.now)), 3);
        }
    }

    void onlyChangesAreEventsAndAFloodIsThinned() {
        Plant plant({withBackup("M-4001", 4, {{"ao0.type", choice("0-20mA")}})});
        const auto command = [&](int counts) {
            const QString frame = "04 06 0000 " + formatHex(wordBytes(counts));
            plant.ask(frame, frame);
            plant.wait(150ms);
        };
        for (int cycle = 0; cycle < 50; ++cycle)
            command(5000);
        QCOMPARE(plant.events, QStringList{"The master commanded AO0: 10 mA."});
        for (int counts = 1; counts <= 500; ++counts)
            command(counts);
        plant.wait(11s);
        QVERIFY(plant.events.size() > 20 && plant.events.size() < 40);
        VERIFY_HAS(plant.events.last(), "AO0: 1 mA. Changes before this that are not listed");
    }

    void modelsAreSuggestedByTheRegistersAsked() {
        Plant plant({});
        plant.ask("03 03 0258 0002", "03 03 04 3F99 999A");
        plant.ask("05 03 030C 0003", "05 03 06 0001 0000 0003");
        plant.ask("01 02 0000 0004", "01 02 01 01");
        plant.ask("01 01 0000 0004", "01 01 01 01");
        plant.ask("01 04 0000 0004", "01 04 08 0001 0002 0003 0004");
        plant.ask("07 03 9000 0002", "07 03 04 0001 FFFE");
        plant.wait(1s);
        const BusStatistics& statistics = plant.overheardBus.statistics();
        QCOMPARE(plant.overheardBus.unknownAddresses(), (QList{1, 3, 5, 7}));
        for (const auto& [address, id] :
             {std::pair(1, "MR-M4440-K"), std::pair(3, "MA7444C"), std::pair(5, "MD44"), std::pair(7, "")})
            QCOMPARE(idsOf(suggestModels(catalog(), *statistics.at(address))).value(0), id);

        const QJsonObject descriptor =
            descriptorOf(registersOf(*statistics.at(7), statistics, plant.line.now), *statistics.at(7), "meter", {});
        plant.overheardBus.put(0, {readDescriptor(JsonNode::parse(QJsonDocument(descriptor).toJson(), {})).first(), 7});
        QCOMPARE(plant.sample(7).fresh, (Values{{"hr36864", 1.0}, {"hr36865", 65534.0}}));
    }

    void everyLineIsFoundWithinFiveSeconds_data() {
        QTest::addColumn<int>("pauseMs");
        QTest::newRow("saturated") << 0;
        QTest::newRow("ten polls a second") << 100;
    }

    void everyLineIsFoundWithinFiveSeconds() {
        QFETCH(int, pauseMs);
        const QByteArray exchange =
            OverheardLine::frame("01 03 0000 0002") + OverheardLine::frame("01 03 04 0001 0002");
        for (const LineSettings& line : linesToTry({}, {standardBaudRates.begin(), standardBaudRates.end()})) {
            BaudDetector detector(linesToTry({}, withRareRates(catalog().baudRates())), {});
            const Micros period =
                std::max<Micros>(Millis(pauseMs), line.wireTime(exchange.size()) + 2 * line.silence());
            TimePoint now;
            qint64 passed = 3;
            for (auto step = BaudDetector::Step::Stay; step != BaudDetector::Step::Found && now < TimePoint(20s);
                 now += 1ms) {
                QByteArray bytes;
                for (; passed / exchange.size() * period + line.wireTime(passed % exchange.size()) <
                       now.time_since_epoch();
                     ++passed)
                    bytes += detector.line() == line ? exchange[passed % exchange.size()] : '\xE0';
                step = bytes.isEmpty() ? detector.wait(now) : detector.hear(bytes, now);
            }
            QVERIFY2(detector.line() == line && now < TimePoint(5s),
                     qPrintable(QString("%1 %2").arg(line.toString()).arg(toSeconds(now.time_since_epoch()))));
        }
    }
};

FERRULE_TEST(OverheardBusTest)
} // namespace ferrule::testing

#include "overheard_bus_test.moc"
#include <QTemporaryDir>
