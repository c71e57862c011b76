#include "core/files/json_node.h"
#include "devices/model/import/import.h"
#include "devices/model/value_text.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class ImportTest : public QObject {
    Q_OBJECT

    /// "key table:address type[/mask][ order] role[ ×scale][ unit]" for each point.
    static QStringList imported(const QString& table, const ImportOptions& options = {}) {
        QStringList points;
        const ModelPtr made = importTable(TableSource::ofText(table), "x", options).model;
        for (const Point& point : made->points) {
            const Field& field = point.field();
            QStringList words{point.key,
                              tableId(field.span.table) + ':' + QString::number(field.span.address),
                              dataTypeIds().at(static_cast<int>(field.type)) +
                                  (field.mask != 0 ? '/' + QString::number(field.mask) : QString()),
                              field.order != ByteOrder::ABCD ? byteOrderIds().at(static_cast<int>(field.order))
                                                             : QString(),
                              QString("lopicx").mid(static_cast<int>(point.role), 1),
                              point.scale != 1 ? "×" + formatNumber(point.scale) : QString(),
                              point.unit};
            words.removeAll(QString());
            points << words.join(' ');
        }
        return points;
    }

    static QString notesOf(const QString& table, const ImportOptions& options = {}) {
        return english(Text::lines(importTable(TableSource::ofText(table), "x", options).notes.inWords()));
    }

private slots:
    void tablesOfTheFirstReleaseKeepTheirPoints_data() {
        QTest::addColumn<QString>("table");
        QTest::addColumn<QString>("points");
        const auto add = [](const char* name, const QString& table, const QString& points) {
            QTest::newRow(name) << table << points;
        };
        add("marked and decimal addresses", "address,name\n0x0260,a\n664,b\n0245H,c",
            "a holding:608 u16 l|b holding:664 u16 l|c holding:581 u16 l");
        add("marked and PLC addresses", "address,name\n0x10,a\n0x11,b\n400020,c",
            "a holding:16 u16 l|b holding:17 u16 l|c holding:19 u16 l");
        add("one address with a letter", "address,name\n0009,a\n0010,b\n001A,c",
            "a holding:9 u16 l|b holding:16 u16 l|c holding:26 u16 l");
        add("a letter in another table", "address,name\n1000,a\naddress,name,type\n200A,b,u16",
            "a holding:4096 u16 l|b holding:8202 u16 l");
        add("a title about the marked addresses", "Addresses in hex are marked\naddress,name\n10,a\n0x20,b",
            "a holding:10 u16 l|b holding:32 u16 l");
        add("bits after decimal commas", "address;name\n0,1;a\n0,2;b", "a holding:0 bool/2 l|b holding:0 bool/4 l");
        add("short PLC numbers", "PLC address,name\n1,a", "a coil:0 bool l");
        add("short PLC numbers beside addresses", "address,PLC address,name\n0,1,a\n0,40001,b",
            "a coil:0 bool l|b holding:0 u16 l");
        add("numbers one below the addresses", "address,name,value\n5,a,4\n6,b,5",
            "a holding:5 u16 l|b holding:6 u16 l");
        add("row numbers", "item,address,name\n1,10,a\n2,20,b", "a holding:10 u16 l|b holding:20 u16 l");
        add("a column of widths", "address,name,type,bits\n0,a,u32,32", "a holding:0 u32 l");
        add("accuracy beside factors", "地址,名称,精度,倍率\n0,a,0.5,0.1", "a holding:0 u16 l ×0.1");
        add("a factor of 1 and a hint", "address,name,scale,note\n0,a,1,Trips in 0.5 s", "a holding:0 u16 l");
        add("type words", "address,name,type\n0,a,单精度浮点数(32位)\n2,b,CDAB float\n4,c,sint",
            "a holding:0 f32 l|b holding:2 f32 cdab l|c holding:4 i16 l");
        add("types in remarks", "address,name,note\n0,a,float value\n2,b,ASCII or RTU",
            "a holding:0 f32 l|b holding:2 u16 l");
        add("two states and a note", "address,name,range,note\n0,a,0-1,enables", "a holding:0 bool l");
        add("a count of registers", "address,name,type,count\n0,AI,u16,2", "ai1 holding:0 u16 l|ai2 holding:1 u16 l");
        add("a count of floats", "address,name,type,count\n0,AI,float,4", "ai1 holding:0 f32 l|ai2 holding:2 f32 l");
        add("channel numbers beside names", "address,name,channel\n0,a,1\n1,a,2",
            "a holding:0 u16 l|a_2 holding:1 u16 l");
        add("function codes", "address,name,function code\n0,a,03/06/08\n1,b,03-06\n2,c,04/03\n3,d,Read input (04)",
            "a holding:0 u16 p|b holding:1 u16 p|c input:2 u16 l|d input:3 u16 l");
        add("a write-only coil", "address,name,table,access\n0,Pump,coil,W\n1,Reset,coil,W", "pump coil:0 bool o");
        add("nothing but commands", "address,name,table,access\n1,Reset,coil,W", "reset coil:1 bool o");
        add("high and low limits", "address,name,type\n0,Temp high,i16\n1,Temp low,i16",
            "temp_high holding:0 i16 l|temp_low holding:1 i16 l");
        add("a numbered spare", "address,name\n0,Spare 1", "spare_1 holding:0 u16 l");
        add("channels with other limits and doubts", "address,name,note\n0,AI 1,0-100\n1,AI 2,0-200\n2,AI 3,\n4,a,",
            "ai1 holding:0 u16 l|ai2 holding:1 u16 l|ai3 holding:2 u16 l|a holding:4 u16 l");
        add("channels with choices",
            "address,name,access,note\n0,Relay 1,RW,0=off 1=on\n1,Relay 2,RW,0=off 1=on\n2,In 1,R,0=low 1=high\n3,In "
            "2,R,0=low 1=high",
            "relay1 holding:0 u16 o|relay2 holding:1 u16 o|in1 holding:2 u16 l|in2 holding:3 u16 l");
    }

    void tablesOfTheFirstReleaseKeepTheirPoints() {
        QFETCH(QString, table);
        QFETCH(QString, points);
        QCOMPARE(imported(table).join('|'), points);
    }

    void flagsOfTheFirstReleaseKeepTheirMeaning() {
        QCOMPARE(imported("address,name,type\n1,a,bool", {.notation = Notation::Plc}), QStringList{"a coil:0 bool l"});
        QCOMPARE(imported("address,name,type\n1.2,a,bool", {.notation = Notation::Plc}),
                 QStringList{"a holding:0 bool/4 l"});
        QCOMPARE(imported("address,name,note\n7,Flow,Measured", {.columns = {{TableField::Name, -1}}}),
                 QStringList{"holding7 holding:7 u16 l"});
        QCOMPARE(imported("7,a,i16,input", {.columns = {{TableField::Address, 0}, {TableField::Name, 1}}}),
                 QStringList{"a input:7 i16 l"});
    }

    void aDecimalAddressAmongHexadecimalOnesIsNoted() {
        VERIFY_HAS(notesOf("address,name\n0x1000,a\n1001,b\n0x1002,c\n"), "such as 1001, are assumed to be decimal");
    }

    void twoRisingOffsetsAreThoseOfValues() {
        const ModelPtr made = importTable(TableSource::ofText("address,name,offset\n0,a,10\n1,b,20"), "x").model;
        QCOMPARE(made->point("b").offset, 20);
    }

    void writableRowsKeepTheirOwnLimits() {
        const QString table = "address,name,type,access,note\n0,AO 1,u16,rw,5-100\n1,AO 2,u16,rw,2-200";
        QCOMPARE(importTable(TableSource::ofText(table), "x").model->point("ao_1").max, 100);
    }

    void channelsShareTheirLimitsAndEveryGuess() {
        const QString table = "address,name,type,access,note\n0,AO 1,u16,rw,5-100\n1,AO 2,u16,rw,5-100\n2,AO 3,u16,rw,";
        const Point last = importTable(TableSource::ofText(table), "x").model->point("ao3");
        QVERIFY(last.min == 5 && last.max == 100 && last.guess.isEmpty());
        QCOMPARE(importTable(TableSource::ofText(table + "centiamps"), "x").model->unconfirmedKeys().size(), 3);
    }

    void unlikeRowsOfAWorkbookKeepTheirOwnKeys() {
        const TableSource book{{{"Sheet1", splitRows("address,name,type,note\n0,AI 1,u16,0-100\n1,AI 2,u16,0-200")}}};
        QCOMPARE(importTable(book, "x").model->point("ai_2").max, 200);
    }

    void aScriptGetsAGuessForAScaleButIsAskedAboutAGain() {
        const QString table = "address,name,type,access,%1\n0,a,u16,rw,10\n";
        const ImportOptions script{.guessesFactorUse = true};
        QCOMPARE(imported(table.arg("scale"), script), QStringList{"a holding:0 u16 p ×10"});
        QCOMPARE(importTable(TableSource::ofText(table.arg("scale")), "x", script).model->unconfirmedKeys(),
                 QStringList{"a"});
        VERIFY_THROWS(imported(table.arg("gain"), script), "could multiply or divide");
        VERIFY_THROWS(imported(table.arg("scale")), "could multiply or divide");
    }

    void aFactorsDirectionIsShownByTheTableOrAskedAbout() {
        const QString table = "address,name,type,unit,gain,range\n0,a,u16,V,10,%1\n1,b,u16,A,100,\n";
        VERIFY_THROWS(imported(table.arg("")), "Line 2: the factor 10 could multiply or divide");
        const QStringList divided{"a holding:0 u16 l ×0.1 V", "b holding:1 u16 l ×0.01 A"};
        QCOMPARE(imported(table.arg("0 to 6553.5")), divided);
        QCOMPARE(imported(table.arg(""), {.factor = FactorUse::Divide}), divided);
        QCOMPARE(imported(table.arg("0 to 655350")).first(), "a holding:0 u16 l ×10 V");
    }

    void aStrayCellDoesNotMakeTheAddressesHexadecimal() {
        QString table = "address,name\n";
        for (int address = 580; address < 612; ++address)
            table += QString("%1,x%2\n").arg(address).arg(QChar('a' + address % 26));
        table += "D31,sign\n";
        VERIFY_HAS(imported(table).first(), "holding:580 ");
        VERIFY_HAS(notesOf(table), "Line 34 was left out: “D31”");
        QString sparse = "address,name\n";
        for (int address = 100; address < 140; address += 2)
            sparse += QString("%1,x\n").arg(address);
        VERIFY_THROWS(imported(sparse + "D31,sign\n"), "decimal or hexadecimal");
    }

    void tablesInOneFileKeepTheirOwnHeadings() {
        QCOMPARE(imported("Coils\nAddress,Name,Access\n0,Pump,RW\n\nInput "
                          "registers\nName,Unit,Type,Register\nLevel,cm,int16,7\n"),
                 (QStringList{"pump coil:0 bool o", "level input:7 i16 l cm"}));
    }

    void aColumnOfGroupsGivesNoNames() {
        QString table = "service name,description,address,type\n";
        for (const char* name : {"Voltage", "Current", "Power", "Energy", "Hours"})
            table += QString("meter,%1,%2,u16\n").arg(name).arg(table.count('\n'));
        QCOMPARE(imported(table).first(), "voltage holding:1 u16 l");
    }

    void aChannelsNumberStaysWhereItStood() {
        const QString table =
            "address,name,type,unit\n0,Grid L1 current,u16,A\n1,Grid L2 current,u16,A\n2,Start,u16,1=Go\n";
        const ModelPtr made = importTable(TableSource::ofText(table), "x").model;
        QCOMPARE(english(made->title(made->points[1].key)), "Grid L2 current");
        QCOMPARE(made->point("start").unit, "");
    }

    void aMissingTypeLocksWhatMayBeMoreThanAPlainRegister() {
        const auto locked = [](const char* table) {
            return importTable(TableSource::ofText(table), "x").model->unconfirmedKeys().join(' ');
        };
        QCOMPARE(locked("address,name,access\n0,a,rw\n1,b,rw\n"), "");
        QCOMPARE(locked("address,name,access\n0,a,rw\n2,b,rw\n"), "a b");
        QCOMPARE(locked("address,name,access,type\n0,a,rw,i16\n1,b,rw,\n"), "b");
        QCOMPARE(locked("address,name,access\n0-1,a,rw\n"), "a");
    }

    void aLengthEndsAtTheNextRow() {
        const QString table = "address,name,type,length\n0,left,u16,4 bytes\n1,right,u16,\n";
        QCOMPARE(imported(table), (QStringList{"left holding:0 u16 l", "right holding:1 u16 l"}));
        VERIFY_HAS(notesOf(table), "Line 2: The length reaches into the next row");
    }

    void whatIsNotUsedIsNamedOnce() {
        const QString notes = notesOf("address,name,colour\n0,a,red\n1,b,red\n2,reserved,\n3,c,red\n");
        VERIFY_HAS(notes, "Columns that were ignored: 3 (“colour”).");
        VERIFY_HAS(notes, "Line 4: Reserved");
        VERIFY_HAS(notes, "Lines 2–3, 5: The Modbus table is not given");
    }

    void typeWordsOfOtherTools_data() {
        QTest::addColumn<QString>("word");
        QTest::addColumn<QString>("type");
        for (const auto& [word, type] :
             {std::pair("DINT", "i32"), std::pair("UDINT", "u32"), std::pair("REAL", "f32"), std::pair("LREAL", "f64"),
              std::pair("S_WORD", "i16"), std::pair("U_DWORD_R", "u32 cdab"), std::pair("FP32", "f32"),
              std::pair(">h", "i16"), std::pair(">H", "u16"), std::pair(">q", "i64"), std::pair("float16", "f16"),
              std::pair("BCD32", "bcd32"), std::pair("sign-magnitude", "sm16")})
            QTest::newRow(word) << word << type;
    }

    void typeWordsOfOtherTools() {
        QFETCH(QString, word);
        QFETCH(QString, type);
        QCOMPARE(imported("address,name,type\n0,a," + word), QStringList{"a holding:0 " + type + " l"});
    }

    void aWriteOnlyRowWithItsValueIsACommand() {
        const ModelPtr made =
            importTable(TableSource::ofText("address,name,access,note\n0,Energy,R,\n9,Clear,W,write 0x55AA to clear\n"),
                        "x")
                .model;
        QCOMPARE(made->commands.size(), 1);
        QCOMPARE(made->commands.first().requestTo(1).pdu.toHex(), "06000955aa");
        const auto wordsOf = [](const QString& remark) {
            const ModelPtr own =
                importTable(TableSource::ofText("address\tname\taccess\tnote\n0\ta\tR\n9\tb\tW\t" + remark), "x").model;
            return own->commands.isEmpty() ? Words() : own->commands.first().words;
        };
        QCOMPARE(wordsOf("Write 55AA to reboot"), Words{0x55AA});
        QCOMPARE(wordsOf("写入1清零"), Words{1});
        for (const char* unclear : {"Never write 0 here", "Write 0 to 1500", "Write 10 seconds after power-up",
                                    "write 1 to restart, 2 for factory reset"})
            QCOMPARE(wordsOf(unclear), Words());
    }

    void yamlCopiedFromAWebPage() {
        QCOMPARE(imported("```yaml\rsensors:\r\u00A0 - name: Flow\r    address: 3\r    data_type: uint16\r```\r"),
                 QStringList{"flow holding:3 u16 l"});
    }

    void conversionsInOtherWords() {
        QCOMPARE(imported("address\tname\tresolution\trange\n0\ta\t1LSB corresponds to 0.1V\t[-3276.8,3276.7]\n"),
                 QStringList{"a holding:0 i16 l ×0.1 V"});
        VERIFY_THROWS(imported("address,name,times\n0,a,100\n"), "could multiply or divide");
        for (const char* remark : {"value = (raw - 400) / 10", "offset 40", "偏移量：-40"})
            VERIFY_HAS(notesOf(QString("address,name,type,note\n0,a,u16,") + remark),
                       "a formula that is not understood");
    }

    void aFactorIsFoundInAnyColumn_data() {
        QTest::addColumn<QString>("heading");
        QTest::addColumn<QString>("cell");
        QTest::addColumn<QString>("conversion");
        QTest::addColumn<bool>("isLocked");
        const auto add = [](const QString& heading, const QString& cell, const QString& conversion, bool isLocked) {
            QTest::newRow(qUtf8Printable(heading + ": " + cell)) << heading << cell << conversion << isLocked;
        };
        add("Value", "actual x 10 (235 means 23.5 W)", " ×0.1", false);
        add("Value", "e.g. 1234 = 12.34 m", " ×0.01", false);
        add("Note", "1LSB corresponds to 0.1V", " ×0.1", false);
        add("Default value", "0.1", "", false);
        add("Scaling used", "see chapter 4", "", true);
        add("Decimals", "FIX2", " ×0.01", false);
        add("Decimals", "TEMP", "", true);
        add("Note", "in steps of 100 ms", " ×100", true);
        add("Note", "以100毫秒为单位", " ×100", true);
        add("Note", "以0.1秒为单位", " ×0.1", false);
        add("Note", "Q8.8 fixed point", " ×0.00390625", true);
        add("Note", "drives Q0.1", "", false);
        add("Note", "one implied decimal", " ×0.1", true);
        add("Note", "0.5°C per step", " ×0.5", true);
        add("Note", "in 1/10 °C", " ×0.1", true);
        add("Note", "0-1000 = 0-100%", " ×0.1 %", false);
        add("Note", "0…10000 (0…10 V)", " ×0.001 V", false);
        add("Unit\tNote", "V\t5000 = 5 V", " ×0.001 V", false);
        add("Unit\tNote", "mV\t5000 = 5 V", " mV", true);
        add("Unit\tNote", "W\tunit: 0.1kW", " W", true);
        add("Note", "4000~20000对应4~20mA", " ×0.001 mA", false);
        add("Note", "0~2000对应4~20mA", "", true);
        add("Unit\tNote", "%\t0~100 = 0~100 %", " %", false);
        add("Note", "0~100 = 0~1000 mA", " ×10 mA", false);
        add("Unit\tNote", "℃\t0~1000 = 0~100 °C", " ×0.1 ℃", false);
        add("Unit\tNote", "mV\t0-10V output", " mV", true);
        add("Unit\tNote", "mA\tA limit for the output", " mA", false);
        for (const auto& [unit, remark] :
             {std::pair("mA", "0~4095 = 4~20 mA"), std::pair("°C", "0~1650 = -40~125 °C"),
              std::pair("%", "32767 = 100%"), std::pair("Hz", "设置50Hz时写入5000"), std::pair("s", "in 100 ms steps"),
              std::pair("秒", "以100毫秒为单位"), std::pair("V", "1 LSB = 10 mV"), std::pair("V", "Value in mV"),
              std::pair("V", "单位为毫伏"), std::pair("°C", "Actual = raw - 40"), std::pair("%", "0~100 (0~1000)"),
              std::pair("V", "0~10V = 0~10000"), std::pair("Hz", "0~10000 = 0~100 %")})
            add("Unit\tNote", QString(unit) + '\t' + remark, QString(" ") + unit, true);
        add("Raw range\tEng. range", "0~1000\t0~100 %", "", true);
        add("Display\tUnit", "XXX.X\tV", " V", true);
        add("DP", "2", " ×0.01", false);
        for (const char* unknown :
             {"centiamps", "Format XXX.X", "scaled 1:10", "unit 0,1 °C", "10^-2 A", "小数点后两位", "10mV", "精确到0.1",
              "百分之一安培", "half seconds", "per mille", "百倍值", "Resolution 0,01", "Ten times the actual value"})
            add("Note", unknown, "", true);
        for (const char* plain : {"see section 3.2", "since firmware 1.0.4", "decimal", "0=0.5s, 1=2.5s",
                                  "Accuracy ±0.5%", "Takes effect after 0.5 s"})
            add("Note", plain, "", false);
        add("Unit", "1/16 °C", " ×0.0625 °C", false);
        add("Unit", "tenths of a volt", " ×0.1 volt", false);
        add("Unit", "A（扩大10倍）", " ×0.1 A", false);
        add("Unit", "1/min", " 1/min", false);
    }

    void aFactorIsFoundInAnyColumn() {
        QFETCH(QString, heading);
        QFETCH(QString, cell);
        QFETCH(QString, conversion);
        QFETCH(bool, isLocked);
        const QString table = QString("address\tname\ttype\taccess\t%1\n0\ta\tu16\trw\t%2\n").arg(heading, cell);
        QCOMPARE(imported(table), QStringList{"a holding:0 u16 p" + conversion});
        QCOMPARE(importTable(TableSource::ofText(table), "x").model->unconfirmedKeys().contains("a"), isLocked);
    }

    void sameAsAboveHasTheSameFactor() {
        for (const char* ditto : {"同上", "〃", "Same as above"})
            QCOMPARE(imported(QString("地址,名称,类型,备注\n0,a,i16,扩大10倍\n1,b,%1,%1\n").arg(ditto)).last(),
                     "b holding:1 i16 l ×0.1");
    }

    void aFactorInAFootnoteLocksTheRowsAbove() {
        const QString table = "address,name,type,access\n0,a,i16,rw\n";
        for (const QString& text :
             {table + "All temperatures are multiplied by 10.", "All values are in 0.1 °C\n" + table,
              table + "注：以上温度值均扩大10倍\nCoils\naddress,name\n0,b\n"})
            QCOMPARE(importTable(TableSource::ofText(text), "x").model->unconfirmedKeys(), QStringList{"a"});
    }

    void aHeadingOfAddressesMayNameTheirTable() {
        QCOMPARE(imported("Modbus Input Register,Byte of the frame,Name\n3,20,a\n4,22,b\n"),
                 (QStringList{"a input:3 u16 l", "b input:4 u16 l"}));
        QCOMPARE(imported("线圈地址,名称,读写\n5,a,读写\n"), QStringList{"a coil:5 bool o"});
        QCOMPARE(imported("Coils\naddress,name,access\n1,a,rw\nInput bits\naddress,name,access\n1,b,r\n").last(),
                 "b discrete:1 bool l");
    }

    void whatARowLeavesOpenLocksIt_data() {
        QTest::addColumn<QString>("cells");
        QTest::addColumn<double>("scale");
        for (const auto& row : {std::pair("0.1°C", 0.1), std::pair("Gain 100", 0.01), std::pair("value/10", 0.1),
                                std::pair("Unit: 10W", 10.0), std::pair("精度0.1", 0.1), std::pair("10倍值", 0.1),
                                std::pair("-40~85", 1.0), std::pair("0~999999", 1.0), std::pair("有符号", 1.0),
                                std::pair("Trips in 0.5 s", 0.5)})
            QTest::newRow(row.first) << row.first << row.second;
    }

    void whatARowLeavesOpenLocksIt() {
        QFETCH(QString, cells);
        QFETCH(double, scale);
        const ModelPtr made =
            importTable(TableSource::ofText("address,name,type,access,note\n0,a,u16,rw," + cells), "x").model;
        QCOMPARE(made->unconfirmedKeys(), QStringList{"a"});
        QCOMPARE(made->point("a").scale, scale);
    }

    void titlesCountOnlyAsFarAsTheRowsAgree() {
        const QString head = "\naddress,name,type,access\n";
        QCOMPARE(imported("Holding registers" + head + "0,a,u16,RW\nCoil settings\n4,b,u16,RW\n").last(),
                 "b holding:4 u16 p");
        QCOMPARE(imported("Holding registers (addresses are hexadecimal)" + head + "1000,a,u16,R\n").last(),
                 "a holding:4096 u16 l");
        QCOMPARE(imported(head + "0,a,u32,R\n\nNote: values are sent low word first\n").last(),
                 "a holding:0 u32 cdab l");
        VERIFY_THROWS(imported("Holding registers (1-based)" + head + "1,a,u16,R\n"), "count from 1");
        VERIFY_HAS(notesOf("All temperatures are multiplied by 10" + head + "1,a,u16,R\n"),
                   "A title mentions a factor");
    }

    void columnsThatOnlyLookLikeConversions() {
        VERIFY_HAS(notesOf("address,offset,name\n0x1000,0,a\n0x1001,1,b\n"), "Columns that were ignored: 2");
        VERIFY_HAS(notesOf("address,name,scale factor\n0,a,-1\n1,b,-1\n"), "powers of ten");
    }

    void onlyPlainChoicesAndLimitsAreTaken() {
        const auto pointWith = [](const QString& remark) {
            return importTable(TableSource::ofText("address\tname\ttype\taccess\tnote\n0\ta\tu32\trw\t" + remark), "x")
                .model->point("a");
        };
        QCOMPARE(pointWith("0001H:正转 0002H:反转 0010H:停机").choices.last().id, "16");
        QCOMPARE(pointWith("0001:正转 000A:复位 0010:停").choices.last().id, "16");
        QCOMPARE(pointWith("0.1; 0: 正数, 1: 自然数").choices.size(), 2);
        QCOMPARE(pointWith("0~100,000").max, 100'000);
        QCOMPARE(pointWith("0~1000 = 0~100 %").max, 100);
        for (const char* remark : {"00:A 01:B 10:C 11:D", "0:关闭 1:自动 2~100秒", "0=disabled, 65535=forever",
                                   "100ms~10s", "4~20mA输出时有效", "10~100; 0=off", "1~247, 255"})
            QVERIFY2(pointWith(remark).choices.isEmpty() && !pointWith(remark).max, remark);
    }

    void traditionalChinese() {
        QCOMPARE(
            imported(
                "暫存器位址,名稱,讀寫,資料型態,說明\n0,溫度,唯讀,有符號16位元,擴大10倍\n1,上限,讀寫,無符號16位元,\n"),
            (QStringList{"holding0 holding:0 i16 l ×0.1", "holding1 holding:1 u16 p"}));
    }

    void otherFormatsAreRefusedByName() {
        VERIFY_THROWS(imported("<!DOCTYPE html><table></table>"), "This is HTML");
        VERIFY_THROWS(imported("<?xml version=\"1.0\"?><device/>"), "This is XML");
        VERIFY_THROWS(imported("{\"registers\": []}"), "this kind of JSON");
        VERIFY_THROWS(imported("modbus:\n  - name: [a\n"), "YAML");
    }

    void mistakesInJsonAreNamed() {
        for (const auto& mistake :
             {std::pair("{\"a\": [1, 2,]}", "A comma is not allowed before “]”"),
              std::pair("{\"a\": 1 // one\n}", "does not allow comments"), std::pair("{“a”: 1}", "quotation mark"),
              std::pair("{\"a\":\u00A01}", "U+00A0"), std::pair("{\"a\"：1}", "full-width"),
              std::pair("{\"a\": 1 \"b\": 2}", "missing"), std::pair("{\"a\": True}", "lower case")})
            VERIFY_THROWS(JsonNode::parse(mistake.first, "x.json"), mistake.second);
        VERIFY_THROWS(modelOf({{"format", 1},
                               {"id", "x"},
                               {"points", QJsonArray{QJsonObject{{"name", "Flow rate"}, {"address", 0}}}}}),
                      "lower-case Latin letters");
    }
    void chineseHeadingsAndNumberedRows() {
        QCOMPARE(
            imported("某模块寄存器表\n\n寄存器地址\t功能\t种类\t读写状态\t数据类型\t单位\t倍率\t取值范围\n"
                     "20\t开关输入 1\t线圈状态\t只读\n21\t开关输入 2\t线圈状态\t只读\n"
                     "24\tDO 输出 1\t线圈状态\t读写\n25\tDO 输出 2\t线圈状态\t读写\n"
                     "寄存器地址\t功能\t种类\t读写状态\t数据类型\t单位\t倍率\t取值范围\n"
                     "３０\tDO1 保持时间\t保持寄存器\t读写\t\tms\n31\tDO2 保持时间\t保持寄存器\t读写\t\tms\n"
                     "40\t流量\t输入寄存器\t只读\t\t\t\t浮点数表示\n0050H\t温度\t保持寄存器\t只读\t有符号16位整数\t℃\t"
                     "０．１\n"
                     "0x0060\t模块地址\t保持寄存器\t读/写\n"),
            (QStringList{"di1 coil:20 bool l", "di2 coil:21 bool l", "do1 coil:24 bool o",
                         "do1.holding30 holding:30 u16 p ms", "do2 coil:25 bool o", "do2.holding30 holding:31 u16 p ms",
                         "input40 input:40 f32 l", "holding80 holding:80 i16 l ×0.1 ℃", "holding96 holding:96 u16 c"}));
    }

    void englishHeadingsWithAnySeparator() {
        const QString table = "Address,Name,Table,Access,Type,Unit,Scale\n0,Temp 1,input,R,int16,°C,1/10\n1,Temp "
                              "2,input,R,int16,°C,1/10\n"
                              "10,Set point,holding,RW,float CDAB,bar,\n";
        const QStringList points{"temp1 input:0 i16 l ×0.1 °C", "temp2 input:1 i16 l ×0.1 °C",
                                 "set_point holding:10 f32 cdab p bar"};
        for (const char* separator : {",", ";", "\t", "，", " , "})
            QCOMPARE(imported(QString(table).replace(',', separator).replace('\n', "\r\n")), points);
        QCOMPARE(imported("address;name;scale\n1;a b;0,1\n"), QStringList{"a_b holding:1 u16 l ×0.1"});
    }

    void twoRowHeadingsRangesBitsAndSlippedCells() {
        QCOMPARE(
            imported("参数\t元件\t\t\t读写\n\t元件类型\tPLC 地址\tMODBUS "
                     "地址\t\n延时\t保持寄存器\t420001:420002\t20000:20001\t读/写\n"
                     "CH0\t使能\t保持寄存器\t420003.0\t20002.0\t读/写\n\t反相\t保持寄存器\t420003.8\t20002.8\t读/写\n"),
            (QStringList{"holding20000 holding:20000 u32 p", "holding20002_0 holding:20002 bool/1 p",
                         "holding20002_8 holding:20002 bool/256 p"}));
    }

    void anAddressThatReadsTwoWaysIsAskedAbout() {
        const QString table = "address,name\n40001,a\n30002.8,b\n";
        VERIFY_THROWS(imported(table),
                      "Line 2: 40001 could be address 40001 on the wire, or PLC notation for holding register 0");
        QCOMPARE(imported(table, {.notation = Notation::Plc}),
                 (QStringList{"a holding:0 u16 l", "b input:1 bool/256 l"}));
        QCOMPARE(imported(table, {.notation = Notation::Wire}),
                 (QStringList{"a holding:40001 u16 l", "b holding:30002 bool/256 l"}));
        QCOMPARE(imported("address,name,table\n430001,a,\n30002,b,holding\n000001,c,\n"),
                 (QStringList{"a holding:30000 u16 l", "b holding:30002 u16 l", "c coil:0 bool l"}));
        VERIFY_THROWS(imported("address,name\n0010,a\n"), "decimal or hexadecimal");
        QCOMPARE(imported("address,name\n0010,a\n001A,b\n"), (QStringList{"a holding:16 u16 l", "b holding:26 u16 l"}));
        QCOMPARE(imported("address,name\n5.0,a\n6.0,b\n"), (QStringList{"a holding:5 u16 l", "b holding:6 u16 l"}));
    }

    void aPlcNumberOfAnotherTableIsNoted() {
        const QString table = "Input registers\naddress,name,type\n40001,a,u16\n";
        QCOMPARE(imported(table), QStringList{"a input:40001 u16 l"});
        VERIFY_HAS(notesOf(table), "Line 3: A wire address is assumed.");
        QCOMPARE(imported(table, {.notation = Notation::Plc}), QStringList{"a input:0 u16 l"});
        VERIFY_HAS(notesOf(table, {.notation = Notation::Plc}), "another Modbus table than the row names");
        QVERIFY(!notesOf(table, {.notation = Notation::Wire}).contains("Line 3"));
        VERIFY_HAS(notesOf("address,name\n40000,a\n40001,b\n", {.notation = Notation::Plc}),
                   "Line 3: The table has a PLC number that ends in 0000");
    }

    void aTextsLengthIsShownByTheNextRowOrDoubted() {
        const auto textIn = [](const QString& lastRow) {
            const QString table = "address,name,type,length,access\n0,a,u32,2,rw\n2,b,u32,2,rw\n4,tag,string,16,rw\n";
            const Point point = importTable(TableSource::ofText(table + lastRow), "x").model->point("tag");
            return QString::number(point.span().count) + (point.guess.isEmpty() ? "" : "?");
        };
        QCOMPARE(textIn("20,c,u16,1,rw"), "16");
        QCOMPARE(textIn("12,c,u16,1,rw"), "8");
        QCOMPARE(textIn("100,c,u16,1,rw"), "16?");
        QCOMPARE(textIn(""), "16?");
    }

    void aLimitNeedsNoOpposite() {
        const QString table =
            "address,name,type,access,scale,min,max\n0,a,u16,rw,1,5,\n1,b,i16,rw,1,,-3\n2,c,u16,rw,0.1,,50\n";
        const ModelPtr made = importTable(TableSource::ofText(table), "x").model;
        QVERIFY(made->point("a").min == 5 && !made->point("a").max);
        QVERIFY(made->point("b").max == -3 && !made->point("b").min);
        QVERIFY(!made->point("c").max);
        VERIFY_HAS(notesOf(table), "Line 4: The range could be of the raw register");
    }

    void aChoicesIdIsNeverTakenForAnothersName() {
        const Point imported =
            importTable(TableSource::ofText("address\tname\taccess\tnote\n0\ta\trw\t0=1, 1=2, 2=4"), "x")
                .model->point("a");
        QCOMPARE(imported.choice(parseValue(imported, "2"))->raws, QList{1.0});
        const QJsonArray choices{QJsonObject{{"id", "1"}, {"raw", 1}, {"label", "2"}},
                                 QJsonObject{{"id", "2"}, {"raw", 2}, {"label", "4"}}};
        const Point stored =
            modelOf({{"format", 1},
                     {"id", "x"},
                     {"points", QJsonArray{QJsonObject{{"name", "a"}, {"address", 0}, {"choices", choices}}}}})
                ->point("a");
        VERIFY_THROWS(parseValue(stored, "2"), "#1 (2), #2 (4)");
        QCOMPARE(parseValue(stored, "#2"), Value("2"));
        QCOMPARE(valueFromJson(stored, "2"), Value("2"));
    }

    void everyBuiltInChoiceCanBeTypedByItsId() {
        for (const ModelPtr& own : catalog().models()) {
            for (const Point& point : own->points) {
                for (const Choice& choice : point.choices)
                    QCOMPARE(parseValue(point, choice.id), Value(choice.id));
            }
        }
    }

    void aGuessWithoutWordsStillLocks() {
        const QJsonObject point{{"name", "a"}, {"role", "parameter"}, {"address", 0}, {"guessed", ""}};
        QCOMPARE(modelOf({{"format", 2}, {"id", "x"}, {"points", QJsonArray{point}}})->unconfirmedKeys(),
                 QStringList{"a"});
    }

    void rowsThatAreLeftOutAreNamed() {
        const ImportResult result = importTable(
            TableSource::ofText("address,name,type,access\n1,a,u32,rw\n2,b,u16,rw\n22+4N,c\n9,d,date\n"), "x");
        QCOMPARE(result.model->points.size(), 1);
        const QString notes = english(Text::lines(result.notes.inWords()));
        for (const char* line : {"Line 3 was left out: This row uses the same register bits as line 2.",
                                 "Line 4 was left out: “22+4N”", "Line 5 was left out: “date”"})
            VERIFY_HAS(notes, line);
    }

    void theUserCanCorrectTheColumns() {
        VERIFY_THROWS(imported("Nr;Bezeichnung\n7;Druck\n"), "Choose the column");
        QCOMPARE(imported("Nr;Bezeichnung\n7;Druck\n", {.columns = {{TableField::Address, 0}, {TableField::Name, 1}}}),
                 QStringList{"druck holding:7 u16 l"});
    }

    void modpollFiles() {
        const QString file =
            "# "
            "device,ignored,9\ndevice,meter,3,,\npoll,holding_register,40000,10,BE_LE\nref,energy,40000,uint32,r,kWh,0."
            "01\n"
            "ref,alarm,40002:9,bool,r\nref,limit,40003,int16,rw\npoll,coil,100,10,BE_BE\nref,relay,101,bool8,rw\n";
        QCOMPARE(imported(file), (QStringList{"relay1 coil:108 bool o", "relay2 coil:109 bool o",
                                              "energy holding:40000 u32 cdab l ×0.01 kWh",
                                              "alarm holding:40002 bool/512 l", "limit holding:40003 i16 cdab p"}));
        const QString two = file + "device,other,4\npoll,input_register,0,1,BE_BE\nref,t,0,int16,rw\n";
        VERIFY_THROWS(imported(two), "meter, other");
        QCOMPARE(imported(two, {.device = "other"}), QStringList{"t input:0 i16 l"});
    }

    void tablesPastTheLimitsAreRefused() {
        VERIFY_THROWS(imported("address,name\n" + QString("1,a\n").repeated(10'001)), "limit of 10000 rows");
        VERIFY_THROWS(imported("|address|name|\n|-|-|\n" + QString("|1|a|\n").repeated(10'001)), "10000 rows");
        VERIFY_THROWS(imported("sensors:\n" + QString("  - address: 1\n").repeated(10'001)), "10000 rows");
        VERIFY_THROWS(imported("address,name,count\n0,a,2000\n3000,b,5\n"), "at most 2000 points");
    }
};

FERRULE_TEST(ImportTest)
} // namespace ferrule::testing

#include "import_test.moc"
#include <QJsonArray>
