#include "core/modbus/wording.h"
#include "devices/model/import/import.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// Tables that are laid out as the five manuals lay theirs out, against the descriptors that were written from them.
class ManualTablesTest : public QObject {
    Q_OBJECT

    /// Every place where the model reads or writes a value.
    static QList<Span> spansOf(const Model& own) {
        QList<Span> spans;
        for (const Point& point : own.points) {
            spans << point.span() << point.writtenField().span;
            for (const Field& mirror : point.mirrors)
                spans << mirror.span;
        }
        return spans;
    }

private slots:
    void addressesAndWidthsAreTheDescriptors_data() {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QString>("table");
        QTest::addColumn<int>("points");
        const QString elements = "通道|MODBUS 元件|||读写\n|元件类型|PLC 地址|MODBUS 地址|\n";
        QTest::newRow("counts and hexadecimal")
            << "MD44"
            << "寄存器地址|个数|寄存器内容|状态|数据范围\n0x0001|1|版本|只读|\n0x0002|10|名称|读写|\n"
               "0x000C|1|地址|读写|0x0000—0x00FF\n0x0300|1|DO0|读写|0x0000-0x0001\n0x0301|1|DO1|读写|0x0000-0x0001\n"
            << 5;
        QTest::newRow("halves, text over rows, floats in a remark")
            << "MA7444C"
            << "寄存器地址|功能|种类|读写状态|取值范围\n2|序列号高位|保持寄存器|只读|\n3|序列号低位|保持寄存器|只读|\n"
               "8|波特率高位|保持寄存器|读写|300~115200\n9|波特率低位|保持寄存器|读写|\n11|名字 "
               "1|保持寄存器|只读|字符串\n"
               "12|名字 2|保持寄存器|只读|\n13|名字 3|保持寄存器|只读|\n14|名字 4|保持寄存器|只读|\n15|名字 "
               "5|保持寄存器|只读|\n"
               "588|DO 1|线圈状态|读写|\n596|脉冲时间|保持寄存器|读写|0~65535ms\n600|测量值 1|保持寄存器|读写|浮点数\n"
               "602|测量值 2|保持寄存器|读写|浮点数\n"
            << 7;
        QTest::newRow("a half without a name")
            << "M-4001"
            << "参数|元件类型|PLC 地址|Modbus 地址|功能码|描述\n类型|保持寄存器|430001|30000|03 或 16|\n"
               "预留|保持寄存器|430009|30008|03 或 16|\n\n超时|保持寄存器|430017|30016|03 或 16|高 16 位\n"
               "|保持寄存器|430018|30017||低 16 位\n"
            << 2;
        QTest::newRow("pairs and bits")
            << "MR-D0808-D"
            << elements + "DI7|离散输入|100008|7|只读\nDO7|线圈|000008|7|读/写\n\n参数||元件|||读写\n||元件类型|PLC "
                          "地址|MODBUS 地址|\n"
                          "超时||保持寄存器|430001:430002|30000:30001|读/写\nDO0|或|保持寄存器|430003.0|30002.0|读/写\n"
                          "|与|保持寄存器|430003.8|30002.8|读/写\n"
            << 5;
        QTest::newRow("mirrors and slipped cells")
            << "MR-M4440-K"
            << elements + "AI0|输入寄存器|300001|0|只读\n|保持寄存器|400001|0|只读\n\n参数|元件|||读写|\n|元件类型|PLC "
                          "地址|MODBUS 地址||\n"
                          "AI1|类型|保持寄存器|430141|30140|读/写\n|比例|保持寄存器|430147:430148|30146:30147|读/写\n"
            << 4;
    }

    void addressesAndWidthsAreTheDescriptors() {
        QFETCH(QString, id);
        QFETCH(QString, table);
        QFETCH(int, points);
        const ModelPtr made = importTable(TableSource::ofText(table.replace('|', '\t')), "x").model;
        const QList<Span> own = spansOf(*model(id));
        for (const Point& point : made->points)
            QVERIFY2(own.contains(point.span()), qPrintable(english(describe(point.span()))));
        QCOMPARE(made->points.size(), points);
    }
};

FERRULE_TEST(ManualTablesTest)
} // namespace ferrule::testing

#include "manual_tables_test.moc"
