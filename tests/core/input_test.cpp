#include "core/files/delimited_text.h"
#include "core/files/json_node.h"
#include "core/link/endpoint.h"
#include "tests/support/test.h"

#include <QStringEncoder>

namespace ferrule::testing {

class InputTest : public QObject {
    Q_OBJECT

private slots:
    void numbersAsPeopleTypeThem() {
        QCOMPARE(parseNumber(" 1,5 "), 1.5);
        QCOMPARE(parseNumber("－１２．５"), -12.5);
        QCOMPARE(parseNumber("0,244"), 0.244);
        QCOMPARE(parseNumber("0x0300"), 768);
        VERIFY_THROWS(parseNumber("1,000"), "could mean 1000 or 1.000");
        for (const char* bad : {"", "nan", "inf", "1e999", "1.2.3", "1 000", "10²", "12abc"})
            VERIFY_THROWS(parseNumber(bad), "not a number");
        QCOMPARE(parseAddresses("3，1－2, 255"), (QList{3, 1, 2, 255}));
        VERIFY_THROWS(parseAddresses("0-5"), "1 to 255");
    }

    void everyNumberReadsBackAsItWasShown() {
        std::mt19937_64 random(3);
        for (int round = 0; round < 20'000; ++round) {
            const auto number = std::bit_cast<double>(random());
            if (std::isnormal(number))
                QVERIFY(parseNumber(formatNumber(number)) == number);
        }
    }

    void ports() {
        QVERIFY(Endpoint::parse("ＣＯＭ12").name == "COM12");
        for (const char* typed : {"com10", "Com10:", "ｃｏｍ１０", R"(\\.\com10)"})
            QCOMPARE(windowsPortName(typed), "COM10");
        QCOMPARE(windowsPortName("tcp://com10"), "tcp://com10");
        QCOMPARE(Endpoint::parse("com10").name, "com10");
        QVERIFY(Endpoint::parse("tcp://localhost").tcpPort == 502);
        QVERIFY(Endpoint::parse("RTU+TCP://127.0.0.1:4001").kind == Endpoint::Kind::RtuOverTcp);
        for (const char* typed :
             {"tcp：//127.0.0.1：502", "ｔｃｐ：／／１２７。０。０。１：５０２", " tcp：、、127。0。0。1：502 "})
            QVERIFY2((Endpoint::parse(typed) ==
                      Endpoint{"tcp://127.0.0.1:502", Endpoint::Kind::ModbusTcp, "127.0.0.1", 502}),
                     typed);
        QCOMPARE(Endpoint::parse("/tmp/端口（１）").name, "/tmp/端口（１）");
        VERIFY_THROWS(Endpoint::parse("rtu+tcp://localhost"), "is not a port");
        VERIFY_THROWS(Endpoint::parse("udp://localhost:1"), "is not a port");
    }

    void filesInEveryEncoding() {
        const QString text = "{\"名称\": \"泵房\"}\r\n";
        for (const auto encoding : {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE}) {
            QCOMPARE(decodeFileText(QStringEncoder(encoding).encode(text)), text);
            QCOMPARE(decodeFileText(QStringEncoder(encoding, QStringConverter::Flag::WriteBom).encode(text)), text);
        }
        QCOMPARE(decodeFileText("\xB1\xC3\xB7\xBF"), "泵房");
        QCOMPARE(decodeFileText("0;\xB0"
                                "C;\xB5m \x96"),
                 "0;°C;µm –");
    }

    void jsonMistakesHaveAPlace() {
        VERIFY_THROWS(JsonNode::parse("{\n\"a\": 1,\n\"b\": 2,,\n}", "f"), "f, line 3: A comma is not allowed before");
        VERIFY_THROWS(JsonNode::parse("{\n\"a\": 1,\n\"a\": 2}", "f"), "f, line 3: “a” is given twice");
        VERIFY_THROWS(JsonNode::parse("{\"a\": {\"b\": 1", "f"), "cut short");
        VERIFY_THROWS(JsonNode::parse(QString(40, '[') + QString(40, ']'), "f"), "deeper than 32");
        VERIFY_THROWS(JsonNode::parse("{\"a\": [1,\n{\"b\": \"\\\"\",\n\"c\": 2}]}", "f")["a"].items()[1]["c"].fail(
                          Text::plain("no")),
                      "f, line 3: a/1/c: no");
    }

    void largeFilesAreRefusedAndFailedSavesLoseNothing() {
        const QTemporaryDir folder;
        saveFile(folder.filePath("big"), QByteArray(largestTextFile + 1, ' '));
        VERIFY_THROWS(readTextFile(folder.filePath("big")), "limit of 4 MB");
        saveFile(folder.filePath("kept"), "old");
        VERIFY_THROWS(saveTextFile(folder.filePath("kept"), QByteArray(largestTextFile + 1, ' ')), "limit of 4 MB");
        QCOMPARE(readTextFile(folder.filePath("kept")), "old");
        VERIFY_THROWS(saveFile(folder.filePath("no/such"), "x"), "folder does not exist");
    }

    void tablesSurviveQuotingWithAnySeparator() {
        std::mt19937 random(5);
        const QStringList pieces{"a", "泵", ",", ";", "\"", "\n", "1.5", "x y"};
        for (int round = 0; round < 500; ++round) {
            const QChar separator = QString("\t;,").at(round % 3);
            QList<QStringList> table(4);
            QString text;
            for (QStringList& row : table) {
                for (int column = 0; column < 3; ++column) {
                    row << 'c' + pieces.at(static_cast<int>(random() % 8)) + pieces.at(static_cast<int>(random() % 8)) +
                               'd';
                    text += '"' + QString(row.last()).replace('"', "\"\"") + '"' +
                            (column < 2 ? QString(separator) : "\r\n");
                }
            }
            const QList<TextRow> rows = splitRows(text);
            QCOMPARE(rows.size(), table.size());
            for (qsizetype row = 0; row < rows.size(); ++row)
                QCOMPARE(rows[row].cells, table[row]);
        }
    }

    void textFromUsersStaysText() { QCOMPARE(english(Text::tr("%1: %2").arg(QString("%2"), QString("x"))), "%2: x"); }
};

FERRULE_TEST(InputTest)
} // namespace ferrule::testing

#include "input_test.moc"
