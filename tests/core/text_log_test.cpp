#include "core/text/encoding.h"
#include "core/text/iso_time.h"
#include "tests/support/decoded_file.h"
#include "tests/support/test.h"

#include <QRandomGenerator>

namespace ferrule::testing {

/// Text logs as terminals, test programs and libraries write them.
class TextLogTest : public QObject {
    Q_OBJECT

    struct Logged {
        bool isReply = false;
        QByteArray bytes;
        QTime time;
        int number = 0;

        [[nodiscard]] QString hex(const QString& before = {}, const QString& between = " ") const {
            return before + formatHex(bytes).replace(' ', between);
        }
        [[nodiscard]] QString clock(const QString& format = "HH:mm:ss.zzz") const { return time.toString(format); }
        [[nodiscard]] QString either(const QString& request, const QString& reply) const {
            return isReply ? reply : request;
        }
        [[nodiscard]] QString counter(int digits) const { return QString("%1").arg(number, digits, 10, QChar('0')); }
        [[nodiscard]] QString dump(const QString& rowFormat, int group) const {
            QString rows;
            for (int at = 0; at < bytes.size(); at += 16) {
                QString digits;
                QString signs;
                for (const char byte : bytes.mid(at, 16)) {
                    signs += byte >= ' ' && byte < 0x7F ? byte : '.';
                    digits += QByteArray(1, byte).toHex() + (signs.size() % group == 0 ? " " : "");
                }
                rows += '\n' + rowFormat.arg(QString("%1").arg(at, 8, 16, QChar('0')), digits.leftJustified(48), signs);
            }
            return rows;
        }
    };
    using Style = std::function<QString(const Logged&)>;

    static QString hex(const char* unitAndPdu) { return formatHex(OverheardLine::frame(unitAndPdu)); }

    /// A read, a write that is acknowledged, one that is tried twice in vain, a garbled reply, a refusal, a long read.
    static QList<Logged> conversation() {
        QByteArray garbled = OverheardLine::frame("06 04 02 0064");
        garbled[4] = 0x65;
        const auto frame = OverheardLine::frame;
        QList<Logged> frames{
            {false, frame("05 03 0010 0002")}, {true, frame("05 03 04 3F99 999A")},
            {false, frame("05 06 0001 0003")}, {true, frame("05 06 0001 0003")},
            {false, frame("09 05 0000 FF00")}, {false, frame("09 05 0000 FF00")},
            {false, frame("06 04 0000 0001")}, {true, garbled},
            {false, frame("05 03 7530 0001")}, {true, frame("05 83 02")},
            {false, frame("07 03 0000 0008")}, {true, frame("07 03 10 0001 0002 0003 0004 0005 0006 0007 0008")}};
        QTime time(23, 59, 58, 100);
        int number = 0;
        for (Logged& logged : frames)
            std::tie(logged.time, logged.number) =
                std::pair(time = time.addMSecs(logged.isReply ? 130 : 500), number++);
        return frames;
    }
    static constexpr auto wholeStory = "5:3F99 999A, 5:done, 9:silent, 9:silent, 6:garbled, 5:refused, "
                                       "7:0001 0002 0003 0004 0005 0006 0007 0008";

    static QString logIn(const Style& style) {
        QString text;
        for (const Logged& logged : conversation())
            text += style(logged) + '\n';
        return text;
    }
    static QString sscom(const Logged& f) { return f.either("[%1]发→◇%2 □", "[%1]收←◆%2 ").arg(f.clock(), f.hex()); }

    static QMap<QString, Style> timedStyles() {
        return {
            {"SSCOM", sscom},
            {"XCOM",
             [](const Logged& f) { return QString("[%1]\n%2：%3\n").arg(f.clock(), f.either("TX", "RX"), f.hex()); }},
            {"NetAssist",
             [](const Logged& f) {
                 return QString("[%1]# %2 HEX/%3>\n%4")
                     .arg(f.clock(), f.either("SEND", "RECV"), QString::number(f.bytes.size()), f.hex());
             }},
            {"Modbus Poll",
             [](const Logged& f) { return f.either("Tx:", "Rx:") + f.counter(6) + '-' + f.clock() + f.hex("-"); }},
            {"QModMaster",
             [](const Logged& f) {
                 return QString("[RTU]>%1 > %2 - %3")
                     .arg(f.either("Tx", "Rx"), f.clock("HH:mm:ss:zzz"), f.hex({}, "  "));
             }},
            {"pymodbus",
             [](const Logged& f) {
                 const QString bytes = f.hex("0x", " 0x").toLower().replace("0x0", "0x");
                 const QString start = f.clock("HH:mm:ss,zzz") + " MainThread DEBUG transaction:297 ";
                 return start + f.either("SEND: ", "RECV: ") + bytes + '\n' + start +
                        f.either("Running transaction 12", "Processing: " + bytes + '\n' + start + "Getting Frame - " +
                                                               bytes.section(' ', 1, -3));
             }},
            {"CSV",
             [](const Logged& f) {
                 return QString("%1,%2,%3,%4")
                     .arg(f.counter(2), f.clock(), f.either("Master", "Slave"), f.hex({}, ","));
             }},
            {"unspaced", [](const Logged& f) { return f.clock() + f.either(" TX", " RX") + f.hex({}, {}); }},
            {"colons",
             [](const Logged& f) { return f.clock("h:mm:ss.zzz AP") + f.either(" -> ", " <- ") + f.hex({}, ":"); }},
            {"time after",
             [](const Logged& f) { return f.either("发送：", "接收：") + f.hex() + "  (" + f.clock() + ')'; }},
            {"seconds",
             [](const Logged& f) {
                 return QString("[%1] %2 %3")
                     .arg(QString::number((f.time.msecsSinceStartOfDay() + 5000) % 86'400'000 / 1000.0, 'f', 6),
                          f.either("W", "R"), f.hex());
             }},
            {"in pieces",
             [](const Logged& f) {
                 const QString start = f.either("Tx:", "Rx:") + f.counter(6) + '-' + f.clock() + '-';
                 return start + f.hex().left(2) + '\n' + start + f.hex().mid(3, 8) + '\n' + start + f.hex().mid(12);
             }},
            {"socat",
             [](const Logged& f) {
                 return f.either("> ", "< ") + f.clock() + QString("000  length=%1 from=24 to=31").arg(f.bytes.size()) +
                        '\n' + f.hex(" ").toLower();
             }},
            {"hexdump",
             [](const Logged& f) {
                 return f.clock() + f.either(" Written data", " Read data") + f.dump("%1  %2 |%3|", 1);
             }},
            {"xxd",
             [](const Logged& f) { return f.clock() + f.either(" request", " response") + f.dump("%1: %2 %3", 2); }}};
    }

    static QMap<QString, Style> untimedStyles() {
        return {
            {"Modbus Poll", [](const Logged& f) { return f.either("Tx:", "Rx:") + f.counter(6) + f.hex("-"); }},
            {"short counter",
             [](const Logged& f) { return f.counter(2) + f.either("-Tx:", "-Rx:") + f.counter(2) + f.hex("-"); }},
            {"libmodbus",
             [](const Logged& f) {
                 return f.isReply ? f.hex("<", "><") + '>' : f.hex("[", "][") + "]\nWaiting for a confirmation...";
             }},
            {"a module's own", [](const Logged& f) { return f.either("Rx ", "Tx ") + f.hex(); }},
            {"C", [](const Logged& f) { return f.either("req = {", "rsp = {") + f.hex("0x", ", 0x") + "};"; }},
            {"escapes", [](const Logged& f) { return f.either(">> b'", "<< b'") + f.hex("\\x", "\\x") + '\''; }},
            {"suffixes", [](const Logged& f) { return f.either("问：", "答：") + f.hex({}, "H ") + 'H'; }},
            {"wrapped", [](const Logged& f) { return f.either("Tx: ", "Rx: ") + f.hex().replace(11, 1, "\n    "); }},
            {"one line", [](const Logged& f) { return f.either("\nTx: ", " Rx: ") + f.hex() + '\b'; }},
            {"whole seconds", [](const Logged& f) { return f.clock("HH:mm:ss") + f.either(" Tx ", " Rx ") + f.hex(); }},
            {"only requests stamped", [](const Logged& f) { return f.either(f.clock() + " Tx ", "Rx ") + f.hex(); }},
            {"stamp like bytes",
             [](const Logged& f) { return f.clock("24 01 15 HH mm ss ").prepend(f.either("Tx ", "Rx ")) + f.hex(); }},
            {"odd stamp",
             [](const Logged& f) { return f.clock("20240115HHmmss.zzz") + f.either(" S ", " R ") + f.hex(); }}};
    }

private slots:
    void framesAreFoundWhateverStandsRoundThem() {
        for (const bool hasTimes : {true, false}) {
            const QMap<QString, Style> styles = hasTimes ? timedStyles() : untimedStyles();
            for (const auto& [name, style] : styles.asKeyValueRange()) {
                const QString text = logIn(style).remove("\b\n");
                const DecodedFile log(text.toUtf8());
                QVERIFY2(log.story() == wholeStory && log.source.hasTimes == hasTimes,
                         qPrintable(name + ": " + log.story() + ' ' + log.remarks() + '\n' + text));
                // Midnight lies between them.
                if (hasTimes) {
                    QCOMPARE(log.exchanges.first().reply.roundTrip, 130ms);
                    QCOMPARE(log.exchanges.last().askedAt - log.exchanges.first().askedAt, 3520ms);
                }
            }
        }
    }

    void aLogIsReadHoweverItWasSaved() {
        const QString text = logIn(sscom);
        QString wide = text;
        for (QChar& sign : wide)
            sign = sign > ' ' && sign <= '~' ? QChar(sign.unicode() - '!' + u'！') : sign;
        const auto in = [&](QStringConverter::Encoding encoding, QStringConverter::Flags flags) {
            return QByteArray(QStringEncoder(encoding, flags).encode(text));
        };
        const QByteArray gbk = encodeText(text, Encoding::Gbk).value();
        for (const QByteArray& bytes :
             {gbk, QByteArray(gbk + "\xFF\x81"), in(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom),
              in(QStringConverter::Utf16BE, {}), in(QStringConverter::Utf8, QStringConverter::Flag::WriteBom),
              text.toUtf8().replace("\n", "\r\n"), text.toUtf8().replace("\n", "\r"), text.toLower().toUtf8(),
              wide.toUtf8()}) {
            const DecodedFile log(bytes);
            QCOMPARE(log.story(), wholeStory);
            QVERIFY(log.source.hasTimes);
        }
    }

    void timesAreTheLogsOwn() {
        const auto askedAt = [](const QString& date, const QString& zone = {}) {
            const DecodedFile log(QString("%1 09:15:02.100%2 05 03 00 10 00 02 C4 4A\n%1 09:15:02.150%2 %3")
                                      .arg(date, zone, hex("05 03 04 0001 0002"))
                                      .toUtf8());
            return QDateTime::fromMSecsSinceEpoch(log.exchanges.first().askedAt.time_since_epoch() / 1ms);
        };
        const QTime time(9, 15, 2, 100);
        for (const char* date : {"2024-03-05", "2024/3/5", "2024年3月5日", "20240305"})
            QCOMPARE(askedAt(date), QDateTime(QDate(2024, 3, 5), time));
        QCOMPARE(askedAt("2024-03-05", "+08:00"), QDateTime(QDate(2024, 3, 5), time, QTimeZone(8 * 3600)));
        for (const char* date : {"", "03/05/2024"})
            QCOMPARE(localTime(askedAt(date)), "09:15:02");
        const DecodedFile rated(logIn(sscom).toUtf8(), {.line = LineSettings{1200, {}}});
        QCOMPARE(rated.exchanges.first().reply.roundTrip / 1ms, 130 - 75 - 1);
    }

    void withoutTimesOrMarksNoWriteIsTakenAsDone() {
        for (const Style& style : QList<Style>{[](const Logged& f) { return f.hex(); },
                                               [](const Logged& f) { return f.hex("[", "][") + "]\b"; }}) {
            const DecodedFile log(logIn(style).remove("\b\n").toUtf8());
            QCOMPARE(log.story(), QString(wholeStory).replace("5:done, 9:silent, 9:silent", "5:unsure, 9:unsure"));
            VERIFY_HAS(log.remarks(), "cannot be confirmed: 2.");
        }
    }

    void marksTellARetryFromAnAcknowledgement_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("story");
        const auto row = [](const char* name, QString text, const char* story) {
            QTest::newRow(name) << text.replace("$W", hex("05 06 0001 0003"))
                                       .replace("$A", hex("05 03 0000 0001"))
                                       .replace("$B", hex("05 03 0001 0001"))
                                       .replace("$1", hex("05 03 02 0001"))
                                       .replace("$2", hex("05 03 02 0002"))
                                       .replace("$M", hex("05 45 01"))
                                       .replace("$N", hex("05 45 01 0203"))
                                << story;
        };
        row("only writes", "Tx $W\nRx $W\nTx $W\nTx $W\nRx $W", "5:done, 5:silent, 5:done");
        row("a module's log of writes", "Rx $W\nTx $W", "5:done");
        row("a retry", "Tx $W\nRetry $W\nTx $A\nRx $1", "5:silent, 5:0001");
        row("a quick retry", "10:00:00.000 Tx $W\n10:00:00.020 Tx $W\n10:00:00.040 Tx $A\n10:00:00.060 Rx $1",
            "5:silent, 5:silent, 5:0001");
        row("an echo", "Tx $A\nRx $A $1\nTx $W\nRx $W\nTx $W\nRx $W $W", "5:0001, 5:silent, 5:done");
        row("a tap", "10:00:00.000 Rx $W\n10:00:00.020 Rx $W\n10:00:01.000 Rx $A\n10:00:01.020 Rx $1",
            "5:done, 5:0001");
        row("a late reply", "Tx $A\nTx $B\nRx $1\nRx $2\nTx $A\nRx $1", "5:silent, 5:unsure, orphan, 5:0001");
        row("a maker's function", "$M\n$N\n$M $N", "5:done, 5:done");
        row("rubbish for a reply", "Tx $A\nRx FF FE 80\nTx $A\nRx 05 03", "5:garbled, 5:garbled");
        row("a stray zero", "Tx $A\nRx 00 $1 00", "5:0001");
        row("writes that nobody answers", "Tx:0-$W\nTx:1-$W\nTx:2-$W", "5:silent, 5:silent, 5:unfinished");
        row("the newest first", "10:00:00.320 Rx $2\n10:00:00.300 Tx $B\n10:00:00.020 Rx $1\n10:00:00.000 Tx $A",
            "5:0001, 5:0002");
        row("each line twice", "10:00:00.000 Tx $A\n10:00:00.000 Tx $A\n10:00:00.020 Rx $1\n10:00:00.020 Rx $1",
            "5:0001");
        row("two ports", "COM3 Tx $A\nCOM4 Tx $A\nCOM4 Rx $2\nCOM3 Rx $1\nCOM3 Tx $A\nCOM3 Rx $1", "5:0001, 5:0001");
        row("a port for each direction", "COM3: $A\nCOM4: $1\nCOM3: $B\nCOM4: $2", "5:0001, 5:0002");
        row("the bytes again as text",
            R"(Tx $A | \#5\#3\#0\#0\#0\#1)"
            "\n"
            R"(Rx $1 | \#5\#3\#2\#0\#1\#1\#1)",
            "5:0001");
        row("a reply that grows", "send: $A\nbuffer: 05 03 02\nbuffer: $1\nsend: $B\nbuffer: 05 03 02\nbuffer: $2",
            "5:0001, 5:0002");
        row("a slow master, and a module that is one reply behind",
            "10:00:00.000 Tx $A\n10:00:00.300 Tx $B\n10:00:00.350 Rx $1\n10:00:00.600 Tx $A\n10:00:00.650 Rx "
            "$2\n10:00:00.950 Rx $1",
            "5:silent, 5:unsure, 5:unsure, orphan");
        row("as in a manual", "Request: 05 03 0010 0002 CRC C44A\nReply: " + hex("05 03 04 0001 0002"), "5:0001 0002");
    }
    void marksTellARetryFromAnAcknowledgement() {
        QFETCH(QString, text);
        QFETCH(QString, story);
        QCOMPARE(DecodedFile(text.toUtf8()).story(), story);
    }

    void durationsAreNoTimes() {
        for (const Style& style : QList<Style>{
                 [](const Logged& f) {
                     return f.either("TX: ", "RX: ") + f.hex() + f.either(" (timeout 0.050 s)", " (took 0.027 s)");
                 },
                 [](const Logged& f) { return f.either("+0.110 TX ", "+0.040 RX ") + f.hex(); }}) {
            const DecodedFile log(logIn(style).toUtf8());
            QCOMPARE(log.story(), wholeStory);
            QVERIFY(!log.source.hasTimes);
        }
    }

    void aLogMayHaveOneByteToALine() {
        QByteArray text;
        for (const QString& byte : (hex("05 03 0000 0001") + ' ' + hex("05 03 02 0001")).split(' '))
            text += "uart-1: " + byte.toLatin1() + '\n';
        QCOMPARE(DecodedFile(text).story(), "5:0001");
    }

    void eachPortOfALogIsABusOfItsOwn() {
        const QByteArray text = QString("COM3 Tx %1\nCOM3 Rx %2\n/dev/ttyUSB0 Tx %1\n/dev/ttyUSB0 Rx %3")
                                    .arg(hex("05 03 0000 0001"), hex("05 03 02 0001"), hex("05 03 02 0002"))
                                    .toUtf8();
        VERIFY_HAS(DecodedFile(text).remarks(), "COM3, ttyUSB0. Only COM3 is shown");
        QCOMPARE(DecodedFile(text, {.server = "ttyusb0"}).story(), "5:0002");
        VERIFY_THROWS(DecodedFile(text, {.server = "COM9"}), "COM3, ttyUSB0");
    }

    void whatIsNoRtuLogIsNamed() {
        VERIFY_THROWS(DecodedFile("Tx:000001-01 03 00 00 00 02 0B C4"), "checksum bytes are swapped");
        VERIFY_THROWS(DecodedFile("Tx:00 01 00 00 00 06 01 03 00 00 00 02"), "log of Modbus TCP");
        VERIFY_THROWS(DecodedFile("Tx:05 03 00 10 00 02 C4 4B"), "No Modbus frame");
        VERIFY_THROWS(DecodedFile("Build " + hex("12 34 56 78").toUtf8() + " is ready"), "No Modbus frame");
        VERIFY_THROWS(DecodedFile(QByteArray(largestLog + 1, ' ')), "32 MB");
        const QByteArray ascii = ":010300000001FB\r\n";
        for (const QByteArray& text : {QByteArray("Tx " + ascii), ascii.toHex(' ')})
            QCOMPARE(DecodedFile(text).exchanges.value(0).reply.heardBytes, ascii);
    }

    void aDamagedLogNeverGivesAWrongValue() {
        QRandomGenerator random(28);
        const QList<Style> styles = timedStyles().values() + untimedStyles().values();
        const QStringList truths = QString(wholeStory).split(", ");
        for (int round = 0; round < 300; ++round) {
            QByteArray text = logIn(styles[round % styles.size()]).toUtf8();
            for (int damage = 0; damage < 6; ++damage)
                text.replace(random.bounded(text.size()), random.bounded(12),
                             QByteArray(random.bounded(3), "05 A\n:"[random.bounded(6)]));
            const DecodedFile log(text);
            for (const Exchange& exchange : log.exchanges) {
                const QString told =
                    QString("%1:%2").arg(exchange.request.unitId).arg(DecodedFile::outcomeOf(exchange));
                QVERIFY2(!exchange.isGood() || !exchange.request.onlyReads() || truths.contains(told), text);
            }
        }
    }
};

FERRULE_TEST(TextLogTest)
} // namespace ferrule::testing

#include "text_log_test.moc"
