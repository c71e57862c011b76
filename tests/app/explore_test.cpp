#include "core/codec/value_search.h"
#include "core/input/typed_request.h"
#include "core/modbus/frames.h"
#include "devices/model/import/import.h"
#include "devices/operation/explore/block_finder.h"
#include "devices/operation/explore/explore.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

class ExploreTest : public QObject {
    Q_OBJECT

    /// "holding 0+4, input 0+4"
    static QString inShort(const QList<Span>& blocks) {
        QStringList parts;
        for (const Span& block : blocks)
            parts << QString("%1 %2+%3").arg(tableId(block.table)).arg(block.address).arg(block.count);
        return parts.join(", ");
    }

    static QString blocksIn(const Outcome& outcome) {
        QList<Span> blocks;
        for (const auto& entry : outcome.json().value("blocks").toArray()) {
            const QJsonObject block = entry.toObject();
            blocks << Span{tableFromId(block["table"].toString()).value(), block["start"].toInt(),
                           block["count"].toInt()};
        }
        return inShort(blocks);
    }

    /// `values` are address and type.
    static ModelPtr deviceWith(const QList<std::pair<int, QString>>& values, QJsonObject more = {}) {
        QJsonArray points;
        for (const auto& [address, type] : values)
            points << QJsonObject{
                {"name", QString("r%1").arg(address)}, {"role", "identity"}, {"address", address}, {"type", type}};
        more.insert("format", 1);
        more.insert("id", "stranger");
        more.insert("points", points);
        return modelOf(more);
    }

    static Target plugIn(TestBench& bench, const ModelPtr& device) {
        bench.line->add(device, 1, bench.settings.line);
        bench.open();
        return {&bench.bus, nullptr, 1};
    }

    /// Stops as soon as the map has these blocks, and returns the last map.
    static DeviceMap exploreUntil(const Target& place, const QString& blocks) {
        Job job;
        Prober device(place, job);
        DeviceMap last;
        ExploreOptions options;
        options.found = [&](const DeviceMap& map) {
            last = map;
            if (inShort(map.blocks()) == blocks)
                job.cancel();
        };
        errorOf([&] { last = explore(device, place, options, job); });
        return last;
    }

private slots:
    void theDocumentedModulesAreMappedWholeInUnder6000Requests_data() {
        QTest::addColumn<int>("address");
        QTest::addColumn<QString>("blocks");
        QTest::newRow("MR-M4440-K") << 1
                                    << "coil 0+4, discrete 0+4, holding 0+4, holding 30000+3, holding 30100+8, holding "
                                       "30140+8, holding 30180+8, holding 30220+8, input 0+4";
        QTest::newRow("MR-D0808-D") << 2 << "coil 0+8, discrete 0+8, holding 0+1, holding 30000+3";
        QTest::newRow("MA7444C") << 3 << "coil 580+16, holding 0+16, holding 596+76";
        QTest::newRow("M-4001") << 4 << "holding 0+8, holding 30000+18";
        QTest::newRow("MD44") << 5 << "holding 0+13, holding 768+15";
    }

    void theDocumentedModulesAreMappedWholeInUnder6000Requests() {
        QFETCH(int, address);
        QFETCH(QString, blocks);
        const Server peer(PYTHON, {sourceFile("tests/peers/pymodbus_server.py"), "tcp"});
        const Outcome outcome = cli(QString("explore --json --port %1 --address %2").arg(peer.port()).arg(address));
        VERIFY_STATUS(outcome, 0);
        QCOMPARE(blocksIn(outcome), blocks);
        QVERIFY2(outcome.json().value("requests").toInt(6000) < 6000, qPrintable(outcome.errors));
        QVERIFY(
            outcome.errors.startsWith("Exploring only reads. On some devices, reading a register clears a counter"));
    }

    void aDeviceSaysWhatItIsAndItsDisplayFindsTheRegister() {
        const Server peer(PYTHON, {sourceFile("tests/peers/pymodbus_server.py"), "tcp"});
        const Outcome named = cli("explore --json --address 6 --port " + peer.port());
        QCOMPARE(named.json().value("identification").toObject(),
                 (QJsonObject{{"vendor", "Acme"}, {"product_code", "TH-20"}, {"revision", "V1.4"}}));
        const Outcome shown = cli("explore --address 3 --shows 10,56mA --port " + peer.port());
        QVERIFY(shown.output.startsWith("holding register 0: 0\n"));
        VERIFY_HAS(shown.output.simplified(), "holding registers 0–9: 0 7444 1 2");
        VERIFY_HAS(shown.output.simplified(), "holding registers 608–609 f32 abcd ×1 = 10.56");
    }

    void itOnlyReadsAndItsDescriptorReadsEveryValue() {
        TestBench bench(LinkKind::ModbusTcp, 4'000'000);
        bench.add("M-4001", 1);
        bench.set(1, "timeout", 70'000.0);
        const QString file = bench.folder.filePath("found.json");
        VERIFY_STATUS(cli("explore --id found --output " + file + " --address 1 --port " + bench.settings.port()), 0);
        QCOMPARE(bench.writes(1), QStringList());
        const Outcome read =
            cli("read --json --descriptors " + bench.folder.path() + ' ' + targetOf(bench, 1, "found"));
        VERIFY_STATUS(read, 0);
        QCOMPARE(read.value("holding30016"), QJsonValue(70'000));
        QCOMPARE(read.json().value("values").toObject().size(), 8 + 16 + 1);
        VERIFY_STATUS(cli("write holding0=1 --descriptors " + bench.folder.path() + ' ' + targetOf(bench, 1, "found")),
                      2);
        VERIFY_STATUS(cli("explore --id M-4001 --output x.json --address 1 --port " + bench.settings.port()), 2);
    }

    void aBlocksEndsAreExactWhateverItsValuesAndTheLargestRead() {
        std::mt19937 random(27);
        for (int round = 0; round < 12; ++round) {
            TestBench bench(LinkKind::ModbusTcp, 4'000'000);
            const int start = round == 0 ? 0 : static_cast<int>(random() % 3000);
            const int largest = round % 3 == 0 ? 125 : 8 + static_cast<int>(random() % 60);
            QList<std::pair<int, QString>> values;
            QList<Span> spans;
            int end = start;
            for (auto count = 1 + random() % 90; count > 0; --count) {
                const int width = 1 << random() % 3;
                values.append({end, width == 1 ? "u16" : width == 2 ? "f32" : "f64"});
                spans << Span{Table::Holding, std::exchange(end, end + width), width};
            }
            Prober device(plugIn(bench, deviceWith(values, {{"whole_values", true}, {"largest_read", largest}})),
                          bench.job);
            DeviceMap map;
            BlockFinder(device, map).findAt(spans.at(random() % spans.size()));
            QCOMPARE(inShort(map.blocks()), QString("holding %1+%2").arg(start).arg(end - start));
            QVERIFY(std::ranges::all_of(std::as_const(map.reads),
                                        [&](const Span& read) { return device.read(read).has_value(); }));
            QVERIFY(map.largestRead.value_or(largest) <= largest);
            QVERIFY(map.largestRead || largest == 125 || end - start <= largest);
        }
    }

    void aSilentSlowOrLossyDeviceIsMappedAllTheSame_data() {
        QTest::addColumn<QList<FaultRule>>("faults");
        const FaultRule silent{.fault = LineFault::SilentRefusal};
        QTest::newRow("silent") << QList{silent};
        QTest::newRow("silent, then late")
            << QList{silent, FaultRule{.fault = LineFault::Late, .skip = 70, .delay = 90ms}};
        QTest::newRow("lossy") << QList{FaultRule{.fault = LineFault::LostReply, .chance = 0.04}};
        QTest::newRow("needs a gap") << QList{FaultRule{.fault = LineFault::NeedsGap, .delay = 8ms}};
    }

    void aSilentSlowOrLossyDeviceIsMappedAllTheSame() {
        QFETCH(QList<FaultRule>, faults);
        TestBench bench(LinkKind::SerialFramer);
        for (const FaultRule& fault : std::as_const(faults))
            bench.line->addFault(fault);
        const Target place =
            plugIn(bench, deviceWith({{0, "u16"}, {1, "u16"}, {2, "u16"}, {100, "u16"}, {101, "u32"}}));
        QCOMPARE(inShort(exploreUntil(place, "holding 0+3, holding 100+3").blocks()), "holding 0+3, holding 100+3");
    }

    void aRefusedLengthSaysNothingOfOtherTables() {
        TestBench bench(LinkKind::ModbusTcp, 4'000'000);
        const QJsonArray points{
            QJsonObject{{"name", "a"}, {"role", "identity"}, {"address", 0}, {"type", "text"}, {"registers", 8}},
            QJsonObject{{"name", "b"}, {"role", "identity"}, {"address", 8}, {"type", "text"}, {"registers", 8}},
            QJsonObject{{"name", "c"}, {"role", "identity"}, {"address", 100}, {"table", "input"}}};
        const QJsonArray exceptions{QJsonObject{{"code", 1}, {"label", "no"}, {"for", "address"}}};
        const Target place = plugIn(
            bench,
            modelOf({{"format", 1}, {"id", "x"}, {"largest_read", 8}, {"exceptions", exceptions}, {"points", points}}));
        QCOMPARE(inShort(exploreUntil(place, "holding 0+16, input 100+1").blocks()), "holding 0+16, input 100+1");
    }

    void aSilentDeviceWithOneSmallBlockIsNotTakenForAbsent() {
        TestBench bench(LinkKind::ModbusTcp, 4'000'000);
        bench.settings.timeout = 40ms;
        bench.line->addFault({.fault = LineFault::SilentRefusal});
        const Target place = plugIn(bench, deviceWith({{50, "u16"}, {51, "u16"}}));
        QCOMPARE(inShort(exploreUntil(place, "holding 50+2").blocks()), "holding 50+2");
    }

    void aDeviceThatAnswersEverythingIsListedByWhatItHolds() {
        TestBench bench(LinkKind::ModbusTcp, 4'000'000);
        bench.line->addFault({.fault = LineFault::AnswersHoles});
        bench.line->add(deviceWith({{2001, "u16"}, {2005, "u16"}, {30000, "u32"}}, {{"functions", QJsonArray{3}}}), 1,
                        bench.settings.line);
        bench.setWords(1, {Table::Holding, 2001, 1}, {235});
        bench.setWords(1, {Table::Holding, 2005, 1}, {7});
        bench.setWords(1, {Table::Holding, 30000, 2}, {0, 9});
        const Outcome outcome = cli("explore --json --address 1 --port " + bench.settings.port());
        QCOMPARE(blocksIn(outcome), "holding 0+16, holding 2000+6, holding 30000+2");
        QCOMPARE(outcome.json().value("blocks")[1]["words"], QJsonValue(QJsonArray{0, 235, 0, 0, 0, 7}));
        VERIFY_HAS(outcome.errors, "answers at every register address");
    }

    void aDeviceThatGoesIsNotTakenForOneWithFewRegisters() {
        TestBench bench(LinkKind::SerialFramer);
        bench.line->addFault({.fault = LineFault::LostRequest, .skip = 200});
        const Target place = plugIn(bench, model("MD44"));
        Prober device(place, bench.job);
        VERIFY_THROWS(explore(device, place, {}, bench.job), "has stopped answering");
        const Outcome nobody = cli("explore --address 99 --timeout 10 --baud 115200 --port demo");
        VERIFY_STATUS(nobody, 3);
        VERIFY_HAS(nobody.errors, "Nothing answers at address 99.");
    }

    void aSweepFindsTheRestAndGoesOnWhereItStopped() {
        TestBench bench(LinkKind::ModbusTcp, 4'000'000);
        const Target place = plugIn(bench, deviceWith({{0, "u16"}, {1237, "u16"}, {1555, "f32"}},
                                                      {{"functions", QJsonArray{3}}, {"whole_values", true}}));
        const auto sweepUntil = [&](qsizetype blocks, Text& told) {
            Job job;
            Prober device(place, job);
            DeviceMap last;
            ExploreOptions options{true, bench.folder.path()};
            options.tell = [&](const Text& note) { told = note; };
            options.found = [&](const DeviceMap& map) {
                last = map;
                if (map.blocks().size() == blocks)
                    job.cancel();
            };
            errorOf([&] { explore(device, place, options, job); });
            return last;
        };
        Text told;
        QCOMPARE(inShort(sweepUntil(2, told).blocks()), "holding 0+1, holding 1237+1");
        QVERIFY(told.isEmpty());
        const DeviceMap resumed = sweepUntil(3, told);
        QCOMPARE(inShort(resumed.blocks()), "holding 0+1, holding 1237+1, holding 1555+2");
        VERIFY_HAS(english(told), "search from holding register 1205");
        QVERIFY(resumed.requests < 1200);

        bench.line->remove(1);
        bench.line->add(deviceWith({{5, "u16"}}), 1, bench.settings.line);
        QCOMPARE(inShort(sweepUntil(1, told = {}).blocks()), "holding 5+1");
        QVERIFY(told.isEmpty());
    }

    void aDisplayedValueIsFoundInEveryCommonForm() {
        const Span block{Table::Input, 10, 9};
        RegisterImage image;
        image.store(block, {0xFF15, 7, 0x0000, 0xC1BC, 0xFFFF, 0xF6D2, 0x80EB, 9, 0x1234});
        const auto ways = [&](const QString& typed) {
            QStringList found;
            for (const ValueMatch& match : findValue(DisplayedValue::parse(typed), {block}, image))
                found << QString("%1 %2 %3 %4")
                             .arg(match.field.span.address)
                             .arg(dataTypeIds().at(static_cast<int>(match.field.type)),
                                  byteOrderIds().at(static_cast<int>(match.field.order)), formatNumber(match.factor));
            return found;
        };
        const QStringList minus = ways("－２３，５ ℃");
        QCOMPARE(minus.value(0), "10 i16 abcd 0.1");
        for (const char* way : {"12 f32 cdab 1", "14 i32 abcd 0.01", "16 sm16 abcd 0.1"})
            QVERIFY2(minus.contains(way), qPrintable(minus.join('\n')));
        QCOMPARE(ways("12.34"), QStringList{"18 bcd16 abcd 0.01"});
        QCOMPARE(ways("8765.4"), QStringList());
        VERIFY_THROWS(DisplayedValue::parse("0.0"), "Too many registers hold 0");
        VERIFY_THROWS(DisplayedValue::parse("warm"), "not a number");
    }

    void aWholeFrameIsRecognisedWhereAPduIsExpected() {
        const QByteArray pdu = parseHex("03 00 00 00 01");
        for (const char* typed :
             {"03 00 00 00 01", "01 03 00 00 00 01 84 0A", "01 03 00 00 00 01", "00 07 00 00 00 06 01 03 00 00 00 01"})
            QCOMPARE(requestFromTyped(1, parseHex(typed)).request.pdu, pdu);
        VERIFY_THROWS(requestFromTyped(1, parseHex("01 03 00 00 00 01 0A 84")), "checksum should be 84 0A");
        QCOMPARE(requestFromTyped(1, parseHex("41 00 01")).request.pdu, parseHex("41 00 01"));

        // As a PDU, this read for address 6 would be sent with function 6, which writes.
        TestBench bench(LinkKind::SerialFramer);
        bench.add("M-4001", 1);
        bench.add("M-4001", 6);
        const QString frame = " pdu " + formatHex(rtuFrame(6, pdu));
        const Outcome other = cli("raw " + targetOf(bench, 1) + frame);
        VERIFY_STATUS(other, 2);
        VERIFY_HAS(other.errors, "a whole frame for address 6");
        QCOMPARE(cli("raw " + targetOf(bench, 6) + frame).output.trimmed(), "03 02 00 00");
        QCOMPARE(bench.writeAttempts(), 0);
    }
};

FERRULE_TEST(ExploreTest)
} // namespace ferrule::testing

#include "explore_test.moc"
