#include "devices/model/import/import.h"
#include "devices/model/point_codec.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// What a table leaves unsaid or says in words that are not understood is marked, and does no harm.
class TableRemarksTest : public QObject {
    Q_OBJECT

    static ModelPtr modelFrom(QString table, const ImportOptions& options = {}) {
        return importTable(TableSource::ofText(table.replace('|', '\t')), "x", options).model;
    }
    /// The cells are the type, access, unit, scale and remark.
    static Point row(const QString& cells) {
        return modelFrom("address|name|type|access|unit|scale|remark\n0|a|" + cells)->point("a");
    }
    static Value read(const Point& point, quint16 word) { return decodePoint(point, point.field(), {word}, nullptr); }

private slots:
    void aRemarkThatIsNotUnderstoodMarksItsRow_data() {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<bool>("isGuess");
        for (const char* cells :
             {"u16|r|℃||实际值=寄存器值-40", "u16|r|℃|0.1|实际值=寄存器值/10-10",
              "i16|r|℃||范围-40~125，实际值=读数-40", "float|r|K||value - 273.15", "u16|r|A|0.01|实际值=寄存器值×CT",
              "u16|r|||实际值=寄存器值-零点", "u16|r|||读数加 100", "u16|r|||32768 = zero",
              "u16|r|%||4095 is full scale", "u16|r|0.1V||放大100倍", "u16|r|℃|0.1|-40.0~125.0",
              "i16|r|℃|0.1|-500 = fault", "u16|r|||Alarm over 100", "u16|r|||count + 1", "u16|r|||x5",
              "u16|rw|||实际值为寄存器值的一半", "u16|r|||数值放大两倍", "u16|r|||最高位为符号位",
              "u16|r|A||needs CT ratio"})
            QTest::newRow(cells) << cells << true;
        for (const char* cells :
             {"i16|r|℃|0.1|Room temperature", "u16|r|ppm||CO2 of channel 3", "u16|rw|s||0 disables it; default 30",
              "u16|r|℃|0.1|实际值=寄存器值/10", "i16|r|℃|0.1|温度值，-40.0~125.0℃", "u16|r|||16位无符号整数，见表3",
              "u16|r|%||百分比", "u16|r|||bit0: run; bit2: fault", "u16|r|V|0.1|2305 means 230.5 V",
              "i16|rw|℃||Temperature offset", "u16|r|W|1|0.0~2500.0", "u16|r|||第2路输入", "float|r|V||2 decimals"})
            QTest::newRow(cells) << cells << false;
    }

    void aRemarkThatIsNotUnderstoodMarksItsRow() {
        QFETCH(QString, cells);
        QFETCH(bool, isGuess);
        QCOMPARE(!row(cells).guess.isEmpty(), isGuess);
    }

    void theGuessSaysWhatWasTaken() {
        VERIFY_HAS(english(row("u16|r|℃|0.1|减去400").guess), "Factor 0.1 and offset 0 are assumed.");
    }

    void aFormulaIsFoundUnderAnyHeadingAndInEitherHalf() {
        QVERIFY(!modelFrom("地址|名称|类型|换算\n0|a|u16|实际值=寄存器值-40")->point("a").guess.isEmpty());
        QVERIFY(!modelFrom("地址|名称|类型|备注\n0|a 高16位|u32|\n1|a 低16位||减去500")->point("a").guess.isEmpty());
    }

    void aFaultCodeIsNoValue_data() {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<int>("word");
        QTest::addColumn<QString>("label");
        const auto add = [](const char* cells, int word, const char* label) {
            QTest::newRow(cells) << cells << word << label;
        };
        add("i16|r|℃|0.1|8000H表示断线", 0x8000, "断线");
        add("i16|r|℃||扩大10倍，传感器故障时为0x8000", 0x8000, "传感器故障");
        add("i16|r|℃|0.1|7FFFH=over range 8000H=under range", 0x8000, "under range");
        add("i16|r|℃|0.1|Reads -32768 if the sensor fails", 0x8000, "the sensor fails");
        add("u16|r|||FFFFH: invalid, FFFEH: not ready", 0xFFFF, "invalid");
        add("u16|r|ppm||0~5000; 9999 = error", 9999, "error");
    }

    void aFaultCodeIsNoValue() {
        QFETCH(QString, cells);
        QFETCH(int, word);
        QFETCH(QString, label);
        const Point point = row(cells);
        QVERIFY(point.guess.isEmpty());
        VERIFY_THROWS(read(point, static_cast<quint16>(word)), label);
        QCOMPARE(read(point, 200), Value(point.scale == 1 ? 200.0 : 20.0));
    }

    void aSettingKeepsAValueForItsCode() {
        QCOMPARE(read(row("u16|rw|s||0~600; 65535 = not used"), 0xFFFF), Value(65535.0));
    }

    void aRemarkDoesNotPartTheChannelsOfAWorkbook() {
        const TableSource book{
            {{"Sheet1",
              splitRows("address,name,type,note\n0,AI 1,i16,8000H: open\n1,AI 2,i16,see 2704\n2,AI 3,i16,")}}};
        const Point last = importTable(book, "x").model->point("ai3");
        QVERIFY(!last.guess.isEmpty());
        VERIFY_THROWS(read(last, 0x8000), "open");
    }

    void decimalPlacesDoNotScaleAFloat() {
        const ModelPtr made = modelFrom("address|name|type|decimals\n0|a|float|2\n2|b|u16|2");
        QVERIFY(made->point("a").scale == 1 && made->point("a").decimals == 2 && made->point("a").guess.isEmpty());
        QCOMPARE(made->point("b").scale, 0.01);
        QCOMPARE(modelFrom("address|name|type|resolution\n0|a|float|0.1")->point("a").scale, 1);
        QCOMPARE(row("float|r|V||分辨率0.1").scale, 1);
        QCOMPARE(row("float|r|kW|0.001|").scale, 0.001);
    }

    void wholeLimitsWithAFactorOfOneAreNoGuess() {
        const QString table = "address|name|type|access|scale|min|max\n0|a|u16|rw|1|0.0|";
        const Point whole = modelFrom(table + "2500.0")->point("a");
        QVERIFY(whole.guess.isEmpty() && whole.max == 2500);
        QVERIFY(!modelFrom(table + "6553.5")->point("a").guess.isEmpty());
    }

    void aGuessedWordOrderIsNotWritten() {
        const QString table = "address|name|type|access\n0|a|u32|rw\n2|b|u32|r\n4|c|float CDAB|rw";
        const ModelPtr made = modelFrom(table);
        QCOMPARE(made->unconfirmedKeys(), QStringList{"a"});
        VERIFY_HAS(english(made->point("b").assumed), "High word");
        TestBench bench;
        bench.line->add(made, 1, bench.settings.line);
        bench.open();
        VERIFY_THROWS(bench.write({&bench.bus, made, 1}, {{"a", 5.0}}), "word order is not given");
        QCOMPARE(bench.writeAttempts(), 0);
        QVERIFY(modelFrom(table, {.confirmsGuesses = true})->unconfirmedKeys().isEmpty());
    }

    void aWriteOnlyRowIsNoParameter() {
        const ImportResult result = importTable(
            TableSource::ofText(
                "地址,名称,类型,读写\n0,Limit,u16,读写\n1,恢复出厂,u16,只写\n2,Speed 1,u16,只写\n3,Speed 2,u16,只写"),
            "x");
        QCOMPARE(result.model->savedKeys(), QStringList{"limit"});
        VERIFY_HAS(english(Text::lines(result.notes.inWords())), "Line 3 was left out: This register is write-only");
        QVERIFY(result.model->point("speed_2").role == Role::Output && !result.model->point("speed_2").polled);
    }

    void aFileDoesNotWriteWhatMayBeTheAddress() {
        const QString table = "address|name|type|access|unit\n0|Drop|u16|rw|\n1|Delay|u16|rw|s\n2|Count|u16|rw|\n";
        const auto heldAfter = [](const ModelPtr& made, const WriteOptions& options) {
            TestBench bench;
            bench.line->add(made, 7, bench.settings.line);
            bench.open();
            bench.setWords(7, {Table::Holding, 0, 3}, {7, 7, 3});
            bench.write({&bench.bus, made, 7}, {{"drop", 9.0}, {"delay", 9.0}, {"count", 9.0}}, options)
                .throwIfFailed(*made);
            return bench.words(7, {Table::Holding, 0, 3});
        };
        QCOMPARE(heldAfter(modelFrom(table), {.isGuessUnlocked = true, .isFromFile = true}), (Words{7, 9, 9}));
        QCOMPARE(heldAfter(modelFrom(table), {}), (Words{9, 9, 9}));
        QCOMPARE(heldAfter(modelFrom(table + "3|Slave address|u16|rw|"), {.isFromFile = true}), (Words{9, 9, 9}));
        QCOMPARE(modelFrom("address|name|type|access\n0|Node|u16|rw")->point("node").role, Role::Communication);
    }

    void aChoiceMayBeNegative() { QCOMPARE(row("i16|rw|||-1=反转, 0=停止, 1=正转").choices.size(), 3); }
};

FERRULE_TEST(TableRemarksTest)
} // namespace ferrule::testing

#include "table_remarks_test.moc"
