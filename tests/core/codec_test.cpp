#include "core/codec/register_view.h"
#include "core/modbus/frames.h"
#include "core/modbus/reply_finder.h"
#include "tests/support/test.h"

namespace ferrule::testing {

class CodecTest : public QObject {
    Q_OBJECT

    std::mt19937 m_random{20261};

    int below(int limit) { return static_cast<int>(m_random() % limit); }

    Words randomWords(int count, int limit = 0x10000) {
        Words words(count);
        std::generate(words.begin(), words.end(), [&] { return below(limit); });
        return words;
    }

    Span randomSpan() {
        const auto table = static_cast<Table>(below(4));
        return {table, below(60000), 1 + below(holdsBits(table) ? 40 : 12)};
    }

private slots:
    void byteOrders() {
        const auto words = [](ByteOrder order) {
            return encode({{Table::Holding, 0, 2}, DataType::U32, order}, static_cast<double>(0x11223344));
        };
        QCOMPARE(words(ByteOrder::ABCD), (Words{0x1122, 0x3344}));
        QCOMPARE(words(ByteOrder::CDAB), (Words{0x3344, 0x1122}));
        QCOMPARE(words(ByteOrder::BADC), (Words{0x2211, 0x4433}));
        QCOMPARE(words(ByteOrder::DCBA), (Words{0x4433, 0x2211}));
    }

    void numbersSurviveARoundTrip() {
        for (int round = 0; round < 20'000; ++round) {
            const auto type = static_cast<DataType>(static_cast<int>(DataType::U16) + below(8));
            const Field field{{Table::Holding, 0, registerCount(type)}, type, static_cast<ByteOrder>(below(4))};
            const Words words = randomWords(field.span.count);
            const Value value = decode(field, words);
            if (!field.isFloat() ||
                (std::isfinite(std::get<double>(value)) && std::abs(std::get<double>(value)) > 1e-37))
                QCOMPARE(encode(field, value), words);
        }
    }

    void halfFloatsBcdAndSignMagnitude() {
        const Span two{Table::Holding, 0, 2};
        QCOMPARE(decode({{}, DataType::F16}, {0xC100}), Value(-2.5));
        QCOMPARE(decode({{}, DataType::F16}, {0x7BFF}), Value(65504.0));
        QCOMPARE(decode({{}, DataType::Bcd16}, {0x1987}), Value(1987.0));
        QCOMPARE(decode({two, DataType::Bcd32, ByteOrder::CDAB}, {0x5678, 0x1234}), Value(12345678.0));
        QCOMPARE(decode({{}, DataType::Sm16}, {0x8065}), Value(-101.0));
        QCOMPARE(encode({two, DataType::Sm32}, -70000.0), (Words{0x8001, 0x1170}));
        VERIFY_THROWS(decode({{}, DataType::Bcd16}, {0x12A4}), "BCD");
        VERIFY_THROWS(encode({{}, DataType::Bcd16}, 10000.0), "0 to 9999");
        VERIFY_THROWS(encode({{}, DataType::Sm16}, -32768.0), "-32767");
        for (int round = 0; round < 5000; ++round) {
            const Field half{{}, DataType::F16};
            const Words finite{static_cast<quint16>((1 + below(0x7BFF)) | below(2) << 15)};
            QCOMPARE(encode(half, decode(half, finite)), finite);
            const Field field{two, below(2) == 0 ? DataType::Bcd32 : DataType::Sm32, static_cast<ByteOrder>(below(4))};
            const Value number = static_cast<double>(below(100'000'000));
            QCOMPARE(decode(field, encode(field, number)), number);
        }
    }

    void bitFieldsKeepTheOtherBits() {
        for (int round = 0; round < 5000; ++round) {
            const Field field{{}, DataType::U16, ByteOrder::ABCD, static_cast<quint16>(1 + below(0xFFFF))};
            const Words present = randomWords(1);
            const Value value = decode(field, randomWords(1));
            const Words written = encode(field, value, present);
            QCOMPARE(written[0] & ~field.mask, present[0] & ~field.mask);
            QCOMPARE(decode(field, written), value);
        }
    }

    void whatDoesNotFitIsRefused() {
        VERIFY_THROWS(encode({{}, DataType::U16}, 65536.0), "0 to 65535");
        VERIFY_THROWS(encode({{}, DataType::U16}, -1.0), "0 to 65535");
        VERIFY_THROWS(encode({{}, DataType::I16}, 1.5), "whole number");
        VERIFY_THROWS(encode({{Table::Holding, 0, 2}, DataType::F32}, 1e39), "32-bit float");
        QCOMPARE(decode({{}, DataType::I16}, {0xFF33}), Value(-205.0));
        QCOMPARE(decode({{Table::Holding, 0, 4}, DataType::U64}, Words(4, 0xFFFF)), choice("18446744073709551615"));
    }

    void textCountsBytes() {
        const Field name{{Table::Holding, 0, 10}, DataType::Text, ByteOrder::ABCD, 0, Encoding::Gbk};
        QCOMPARE(encode(name, QString("泵房1")).first(3), (Words{0xB1C3, 0xB7BF, 0x3100}));
        QCOMPARE(decode(name, encode(name, QString(10, u'泵'))), Value(QString(10, u'泵')));
        VERIFY_THROWS(encode(name, QString(10, u'泵') + 'x'), "needs 21 bytes");
        VERIFY_THROWS(encode(name, QString("泵😀")), "GBK cannot store");
        VERIFY_THROWS(encode(name, QString("한")), "GBK cannot store");
    }

    void registersInEveryView() {
        const Span span{Table::Holding, 7, 3};
        QCOMPARE(RegisterView::parse("f32", "cdab").cells(span, {0xF5C3, 0x4128, 0x00AB}).constFirst().text, "10.56");
        QCOMPARE(RegisterView::parse("f32", "cdab").cells(span, {0xF5C3, 0x4128, 0x00AB}).constLast().text, "00AB");
        QCOMPARE(RegisterView::parse("bits", "abcd").cells(span, {0x0102, 0, 0}).constFirst().text,
                 "00000001 00000010");
        QCOMPARE(RegisterView::parse("text", "abcd").cells(span, {0x4D44, 0x3434, 0}).constFirst().text, "MD44");
        QCOMPARE(RegisterView::parse("i16", "abcd").wordsFor(Table::Holding, {"-2", "１０"}), (Words{0xFFFE, 10}));
        QCOMPARE(plcAddress(Table::Holding, 30000), "430001");
    }

    void requestsSurviveARoundTrip() {
        for (int round = 0; round < 3000; ++round) {
            const Span span = randomSpan();
            const Words words = randomWords(span.count, holdsBits(span.table) ? 2 : 0x10000);
            QVERIFY(accessOf(readRequest(1, span)).value().span == span);
            if (isWritable(span.table))
                QCOMPARE(
                    accessOf(writeRequest(1, multipleWriteFunction(span.table), span.address, words)).value().written,
                    words);
        }
    }

    void theReplyIsFoundAmongEchoAndStraysHoweverItIsCut() {
        for (int round = 0; round < 5000; ++round) {
            const Span span = randomSpan();
            const Request request = readRequest(1 + below(255), span);
            const QByteArray pdu = request.pdu.left(1) + packWords(span.table, randomWords(span.count));
            const QByteArray strays(below(3), below(2) == 0 ? '\0' : '\xFF');
            const QByteArray heard = (below(2) == 0 ? rtuFrame(request.unitId, request.pdu) : QByteArray()) + strays +
                                     rtuFrame(request.unitId, pdu) + strays;
            FoundReply finding;
            for (qsizetype size = 0; size < heard.size() && !finding.isConclusive();)
                finding = findReply(heard.left(size += 1 + below(9)), {.request = request});
            QCOMPARE(finding.pdu, pdu);
        }
    }

    void aDamagedReplyIsNeverTaken() {
        for (int round = 0; round < 5000; ++round) {
            const Span span = randomSpan();
            const Request request = readRequest(1, span);
            QByteArray frame = rtuFrame(1, request.pdu.left(1) + packWords(span.table, randomWords(span.count)));
            const int at = below(static_cast<int>(frame.size()));
            frame[at] = static_cast<char>(frame[at] ^ (1 + below(255)));
            QVERIFY(findReply(frame, {.request = request, .isFinal = true}).fault != Fault::None);
        }
    }

    void aBurstAfterAStallAnswersNothing() {
        const Request old = readRequest(1, {Table::Holding, 0, 1});
        const Request request = readRequest(1, {Table::Holding, 9, 1});
        const QByteArray late = rtuFrame(1, parseHex("03 02 00 01"));
        const QByteArray other = rtuFrame(2, parseHex("03 02 00 02"));
        for (const QByteArray& burst : {late + rtuFrame(1, parseHex("03 02 00 09")), late + other, other + late})
            QCOMPARE(findReply(burst, {.request = request, .outstanding = {old}}).fault, Fault::WrongReply);
        QCOMPARE(findReply(other + late, {.request = request}).fault, Fault::None);
    }

    void aFrameInsideAReplysDataIsData() {
        const Request request = readRequest(1, {Table::Holding, 0, 4});
        const QByteArray frame = rtuFrame(1, parseHex("03 08  01 83 02 C0 F1  00 00 00"));
        QVERIFY(!findReply(frame.left(9), {.request = request}).isConclusive());
        QCOMPARE(findReply(frame, {.request = request}).fault, Fault::None);
    }
};

FERRULE_TEST(CodecTest)
} // namespace ferrule::testing

#include "codec_test.moc"
