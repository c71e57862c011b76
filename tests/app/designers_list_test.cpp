#include "core/files/text_file.h"
#include "devices/model/point_codec.h"
#include "devices/project/project_file.h"
#include "tests/support/programs.h"
#include <QJsonArray>

namespace ferrule::testing {

/// Point lists as designers write them, and as a PLC programmer uses Ferrule's.
class DesignersListTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

    [[nodiscard]] QString path(const QString& name) const { return m_folder->filePath(name); }
    [[nodiscard]] Outcome take(const QByteArray& list, const QString& more = {}) const {
        saveFile(path("in.csv"), list);
        return cli("import-points " + path("p.ferrule") + ' ' + path("in.csv") + ' ' + more);
    }
    /// "TAG|NAME|LOW|HIGH|UNIT|HIGH LIMIT" of the module's AI0.
    [[nodiscard]] QString taken() const {
        const ChannelSetup channel = loadProject(path("p.ferrule")).buses[0].modules[0].channels.value("ai0");
        const LocalScaling range = channel.localScaling.value_or(LocalScaling{.output = {0, 0}});
        return QStringList{channel.tag,
                           channel.name,
                           formatNumber(range.output(0)),
                           formatNumber(roundToDigits(range.output(1))),
                           range.unit,
                           formatNumber(channel.alarm.high.value_or(0))}
            .join('|');
    }

private slots:
    void init() {
        m_folder.emplace();
        ModuleSetup module{model("MR-M4440-K"), 1};
        Values held = factoryParameters(*module.model);
        held.insert("ai0.input_type", choice("4-20mA"));
        module.addBackup({.model = module.model, .values = held});
        Project project;
        project.add({.endpoint = {"COM3"}}, module);
        writeProjectFile(path("p.ferrule"), project);
    }

    void isRead_data() {
        QTest::addColumn<QByteArray>("list");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* name, const QByteArray& list, const char* expected) {
            QTest::newRow(name) << list << QString(expected);
        };
        row("one range column", "站号,端子,名称,量程,单位\n1,AI0,出口压力,0~1.6,MPa", "|出口压力|0|1.6|MPa|0");
        row("unit in the range", "站号,端子,量程\n1号,AI0,-50-150℃", "||-50|150|℃|0");
        row("both ends negative", "站号,端子,量程\n1,AI0,-100 ~ -20 kPa", "||-100|-20|kPa|0");
        row("unit at both ends", "站号,端子,量程\n1,AI0,0 bar to 10 bar", "||0|10|bar|0");
        row("plus and minus", "站号,端子,量程,单位\n1,AI0,±10,mm", "||-10|10|mm|0");
        row("exponents", "站号,端子,量程\n1,AI0,1e-3~1.6e3 m3/h", "||0.001|1600|m3/h|0");
        row("GB 18030", "\xD5\xBE\xBA\xC5,\xB6\xCB\xD7\xD3,\xC1\xBF\xB3\xCC\n1,AI0,0~9 m\x81\x30\x85\x36/h",
            "||0|9|m³/h|0");
        row("no unit", "站号,端子,量程\n1,AI0,0…14", "||0|14||0");
        row("tag and description", "站号,端子,位号,测点名称\n1#,AI0,PT-1,出口压力\n合计,1\n编制：张三,,审核：李四",
            "PT-1|出口压力|0|0||0");
        row("two languages",
            "站号 Station,端子/Terminal,\"位号\n(Tag No.)\",信号类型 Signal,量程 Range,单位 Unit\n1,AI0,PT-1,4～20mA "
            "DC,0~6,bar",
            "|PT-1|0|6|bar|0");
        row("two rows of headings", "站号,端子,测点名称,高报\nStation,Terminal,Point,Alarm\n1,AI0,x,12", "|x|0|0||12");
        row("channel and terminal", "站号,端子,通道,名称\n1,X1:3,AI0,x", "|x|0|0||0");
        row("type and number", "Station,Type,Channel,Name\n1,AI,0,x", "|x|0|0||0");
        row("thousands point", "Station;Terminal;Range low;Range high;Unit\n1;AI0;0,5;2.500;l/h", "||0.5|2500|l/h|0");
        row("thousands comma", "Station,Terminal,Range low,Range high,Unit,High limit\n1,AI0,0,\"1,200.5\",l,\"1,100\"",
            "||0|1200.5|l|1100");
        row("Windows-1252",
            "Station;Terminal;Name\n1;AI0;F\xFCllstand\n1;AI1;Gr\xF6\xDF"
            "e",
            "|Füllstand|0|0||0");
        row("GBK that is valid UTF-8", "Station,Terminal,Name\n1,AI0,\xCB\xAE\xCE\xBB", "|水位|0|0||0");
        row("UTF-8 that is valid GBK", "Station,Terminal,Name\n1,AI0,Δp é °", "|Δp é °|0|0||0");
    }

    void isRead() {
        QFETCH(QByteArray, list);
        QFETCH(QString, expected);
        VERIFY_STATUS(take(list), 0);
        QCOMPARE(taken(), expected);
    }

    void isRefused_data() {
        QTest::addColumn<QString>("list");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* name, const char* list, const char* cause) {
            QTest::newRow(name) << QString(list) << QString(cause);
        };
        row("unit alone", "站号,端子,单位\n1,AI0,MPa", "needs a range");
        row("unit beside an unknown column", "站号,端子,范围值,单位\n1,AI0,0~1.6,MPa", "needs a range");
        row("two units", "站号,端子,量程,单位\n1,AI0,4~20mA,MPa", "The range is in mA");
        row("one end", "站号,端子,量程,单位\n1,AI0,1.6,MPa", "both ends");
        row("one end of two", "Station,Terminal,Range high,Unit\n1,AI0,1.6,MPa", "both ends");
        row("an end under an unknown heading", "站号,端子,量程下限,量程上限(kPa),单位\n1,AI0,0,100,kPa", "both ends");
        for (const char* range : {"-100kPa~1.6MPa", "0~10 000 Pa", "0~100/200"})
            row(range, QByteArray("站号,端子,量程\n1,AI0,").append(range).constData(), "is not a number");
        row("milli and mega", "站号,端子,量程,单位\n1,AI0,0~100mPa,MPa", "The range is in mPa");
        row("no such terminal", "站号,端子,名称\n1,AI4,x", "AI2, AI3");
        row("either mark", "Station;Terminal;Range low;Range high\n1;AI0;0;2.500", "could mean 2500 or 2.5");
        row("limits", "站号,端子,高报,高高报\n1,AI0,15,12", "must be below");
    }

    void isRefused() {
        QFETCH(QString, list);
        QFETCH(QString, cause);
        const Outcome outcome = take(list.toUtf8());
        VERIFY_STATUS(outcome, 2);
        VERIFY_HAS(outcome.errors, cause);
    }

    void theUserChoosesColumnsAndEncoding() {
        VERIFY_STATUS(take("A;B;C\n1;AI0;\xC4\xE0\xE2",
                           "--column station=1 --column terminal=2 --column name=3 --encoding windows-1251"),
                      0);
        QCOMPARE(taken(), "|Дав|0|0||0");
    }

    void ourOwnListComesBackWhateverItsSizeAndDecimalMark() {
        Project project;
        for (int index = 0; index < 837; ++index) {
            ModuleSetup module{model("MR-M4440-K"), index % 31 + 1};
            module.channels["ai0"] = {.unit = "MPa", .factor = 0.001, .scaling = Linear{1.125, 0}};
            project.add({.endpoint = {"COM" + QString::number(index / 31 + 1)}}, module);
        }
        writeProjectFile(path("big.ferrule"), project);
        VERIFY_STATUS(cli("export-points " + path("big.ferrule") + ' ' + path("own.csv") + " --decimal ,"), 0);
        QFile::remove(path("p.ferrule"));
        VERIFY_STATUS(take(bytesOfFile(path("own.csv")), "--create --port COM1"), 0);
        QCOMPARE(loadProject(path("p.ferrule")).buses.size(), 27);
        QCOMPARE(taken(), "||0|1.125|MPa|0");
    }

    void everyModelsListWorksForAnotherClient_data() {
        QTest::addColumn<QString>("id");
        for (const ModelPtr& known : catalog().models())
            QTest::newRow(qPrintable(known->id)) << known->id;
    }

    void everyModelsListWorksForAnotherClient() {
        QFETCH(QString, id);
        TestBench bench(LinkKind::ModbusTcp);
        const Target target = bench.add(id, 1);
        QMap<QString, double> expected;
        bench.line->with(1, [&](SimulatedModule& module) {
            for (const Channel& channel : target.model->channels) {
                const bool isOn = expected.size() % 2 == 0;
                const double level = channel.isAnalog() ? module.rangeOf(channel.key)
                                                              .signalAt(channel.isOutput() ? 0.5
                                                                        : isOn             ? 0.25
                                                                                           : 0.75)
                                                        : 0;
                if (channel.kind == ChannelKind::DigitalInput)
                    module.setInput(channel.key, isOn);
                else if (channel.kind == ChannelKind::AnalogInput)
                    module.setSignal(channel.key, level);
                // An output whose manual gives only counts.
                const Point& point = target.model->point(channel.key);
                const bool isInCounts = channel.isOutput() && point.unit.isEmpty() && point.rangeKey.isEmpty();
                expected.insert(channel.key.toUpper(), !channel.isAnalog() ? (channel.isOutput() || isOn ? 1 : 0)
                                                       : isInCounts        ? 32768
                                                                           : level);
            }
        });
        const QString project = ' ' + path("own.ferrule") + ' ';
        for (const QString& line : QStringList{"add" + project + targetOf(bench, 1, id), "backup" + project,
                                               "export-points" + project + path("own.csv")})
            VERIFY_STATUS(cli(line), 0);
        const Outcome used =
            runProgram(PYTHON, {sourceFile("tests/peers/use_point_list.py"), path("own.csv"),
                                bench.settings.endpoint.host, QString::number(bench.settings.endpoint.tcpPort)});
        VERIFY_STATUS(used, 0);
        const QStringList lines = used.output.split('\n', Qt::SkipEmptyParts);
        QVERIFY(lines.size() >= std::max<qsizetype>(1, expected.size()));
        for (const QString& line : lines) {
            const double value = line.section(' ', 1).toDouble();
            QVERIFY2(std::abs(value - expected.value(line.section(' ', 0, 0), value)) < 0.02, qPrintable(line));
        }
        for (const Channel& output : target.model->channelsOf(ChannelKind::DigitalOutput))
            QCOMPARE(bench.value(1, output.key), Value(true));
    }
};

FERRULE_TEST(DesignersListTest)
} // namespace ferrule::testing

#include "designers_list_test.moc"
