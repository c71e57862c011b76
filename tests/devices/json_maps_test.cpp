#include "core/files/text_file.h"
#include "devices/model/import/import.h"
#include "devices/model/point_codec.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// The open JSON formats: mbmap, and the templates of Wiren Board.
class JsonMapsTest : public QObject {
    Q_OBJECT

    static ImportResult sample(const QString& name) {
        return importTable(TableSource::ofFile(sourceFile("tests/tables/" + name)), "x");
    }
    static Value read(const ImportResult& result, const QString& key, const Words& words) {
        const Point& point = result.model->point(key);
        return decodePoint(point, point.field(), words, nullptr);
    }

private slots:
    void anMbmapIsReadExactly() {
        const ImportResult map = sample("chiller.mbmap.json");
        const Model& made = *map.model;
        QCOMPARE(made.point("brine").span(), (Span{Table::Input, 0, 1}));
        QCOMPARE(read(map, "brine", {0xFFF6}), Value(-6.0));
        VERIFY_THROWS(read(map, "brine", {0x8000}), "No probe");
        QCOMPARE(made.point("hours").span(), (Span{Table::Input, 16, 2}));
        QCOMPARE(read(map, "hours", {2, 1}), Value(65538.0));
        QCOMPARE(read(map, "flow", {0xC03F, 0}), Value(1.5));
        QCOMPARE(read(map, "running", {8}), Value(true));
        QCOMPARE(read(map, "duty", {0x0100}), Value("defrost"));
        QCOMPARE(read(map, "rest", {0, 0}), Value(0.0));
        VERIFY_THROWS(storedForm(made.point("rest"), 5.0), "or 0 for Never");
        QCOMPARE(read(map, "tag", {0x4142, 0x4300, 0, 0}), Value("ABC"));
        QCOMPARE(made.commands.constFirst().requestTo(1).pdu.toHex(), "050004ff00");
        QVERIFY(std::ranges::all_of(made.points, [](const Point& point) { return point.assumed.isEmpty(); }));
        QVERIFY(made.line.factoryAddress == 12 && made.line.factory.baud == 19200 && made.readRules.largestRead == 40);
        QCOMPARE(made.line.factory.format, FrameFormat::parse("8E1"));
        const QString notes = english(Text::lines(map.notes.inWords()));
        VERIFY_HAS(notes, "Line 17 was left out: The factor is in another register");
        VERIFY_HAS(notes, "Line 18 was left out: address");
    }

    void aTemplateIsReadExactly() {
        const ImportResult map = sample("wiren-board.json");
        const Model& made = *map.model;
        QCOMPARE(english(made.description), "Fan // 3");
        QVERIFY(made.point("air").span() == (Span{Table::Input, 16, 1}) && made.point("air").unit == "°C");
        QCOMPARE(read(map, "air", {0xFFF6}), Value(-1.0));
        VERIFY_THROWS(read(map, "air", {0x8000}), "Error");
        QCOMPARE(read(map, "turns", {2, 1}), Value(65538.0));
        QCOMPARE(read(map, "stage", {0x00F0}), Value(3.0));
        QCOMPARE(read(map, "heater", {0xA5}), Value("on"));
        QCOMPARE(read(map, "probe", {1}), Value("long_reach"));
        QVERIFY(made.point("lamp").role == Role::Output && made.point("beep").role == Role::Parameter);
        QCOMPARE(made.commands.constFirst().requestTo(1).pdu.toHex(), "060005004d");
        VERIFY_HAS(english(made.point("level").guess), "probe==0");
        VERIFY_HAS(english(Text::lines(map.notes.inWords())),
                   "Line 18 was left out: Ferrule does not import format: string");
    }

    void itsColumnsAreFixedAndItsLinesAreShown() {
        const QString text = readTextFile(sourceFile("tests/tables/wiren-board.json"));
        const TableSource source =
            TableSource::ofText(QChar(QChar::ByteOrderMark) + QString(text).replace('\n', "\r\n"));
        const QList<TextRow> rows = chosenSheets(source, {}).constFirst().rows;
        QVERIFY(hasFixedColumns(source, rows));
        VERIFY_HAS(rows.at(importTable(source, "x").origins.value("lamp").line - 1).cells.constFirst(), "Lamp");
    }

    void otherKindsAreRefused_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("cause");
        const auto add = [](const char* name, const char* text, const char* cause) {
            QTest::newRow(name) << text << cause;
        };
        add("Telegraf", "# Meters\n[[inputs.modbus]]\nholding_registers = [\n{ name = \"v\", address = [0] },\n]",
            "This is TOML");
        add("other JSON", "[{\"address\": 1, \"name\": \"a\"}]", "this kind of JSON");
        add("a descriptor", "{\"format\": 1, \"id\": \"x\", \"points\": []}", "already a Ferrule file");
        add("Jinja", "{% set n = 2 %}\n{\"device_type\": \"a\", \"device\": {}}", "Jinja");
        add("Jinja inside", "{\"device_type\": \"a\", \"device\": {\"channels\": [{{ all }}]}}", "Jinja");
        add("the older mbmap", "@mbmap=1\n@address_base=1\nname,area,address,type\na,input,1,uint16", "version 1 of");
        add("a later mbmap", "{\"mbmap\": 3}", "version 3 of");
        add("a key twice", "{\"mbmap\": 2,\n\"address_base\": 0, \"address_base\": 1}",
            "line 2: “address_base” is given twice");
        add("cut short", "{\"mbmap\": 2, \"registers\": [", "cut short");
        add("another protocol", "{\"device_type\": \"a\", \"device\": {\"protocol\": \"dlms\"}}", "“dlms”");
    }

    void otherKindsAreRefused() {
        QFETCH(QString, text);
        QFETCH(QString, cause);
        VERIFY_THROWS(importTable(TableSource::ofText(text), "x"), cause);
    }
};

FERRULE_TEST(JsonMapsTest)
} // namespace ferrule::testing

#include "json_maps_test.moc"
