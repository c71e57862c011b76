#include "core/modbus/frames.h"
#include "core/modbus/reply_finder.h"
#include "tests/support/test.h"

namespace ferrule::testing {

/// The example frames of the five manuals, checksums and all.
class ManualFramesTest : public QObject {
    Q_OBJECT

    static FoundReply found(const QString& request, const QString& reply) {
        return findReply(
            parseHex(reply),
            {.request = Request{1, rtuPdu(parseHex(request)).toByteArray()}, .echo = Echo::Absent, .isFinal = true});
    }

private slots:
    void requestsAndReplies_data() {
        QTest::addColumn<QByteArray>("pdu");
        QTest::addColumn<QString>("request");
        QTest::addColumn<QString>("reply");
        const auto read = [](Table table, int address, int count) {
            return readRequest(1, {table, address, count}).pdu;
        };
        const auto write = [](Function function, int address, const Words& words) {
            return writeRequest(1, function, address, words).pdu;
        };
        QTest::newRow("MR-M4440-K 4.3.1") << read(Table::Coil, 0, 4) << "01 01 0000 0004 3DC9"
                                          << "01 01 01 0F 118C";
        QTest::newRow("MR-M4440-K 4.3.2") << read(Table::Discrete, 0, 4) << "01 02 0000 0004 79C9"
                                          << "01 02 01 0F E18C";
        QTest::newRow("MR-M4440-K 4.3.3") << read(Table::Holding, 0, 1) << "01 03 0000 0001 840A"
                                          << "01 03 02 00FF F804";
        QTest::newRow("MR-M4440-K 4.3.4") << read(Table::Input, 0, 1) << "01 04 0000 0001 31CA"
                                          << "01 04 02 00FF F970";
        QTest::newRow("MR-M4440-K 4.3.5") << write(Function::WriteCoil, 0, {0}) << "01 05 0000 0000 CDCA"
                                          << "01 05 0000 0000 CDCA";
        QTest::newRow("MR-M4440-K 4.3.6")
            << write(Function::WriteCoils, 0, {1, 1, 1, 1}) << "01 0F 0000 0004 01 0F 7E92"
            << "01 0F 0000 0004 5408";
        QTest::newRow("MR-M4440-K 4.3.7")
            << write(Function::WriteRegisters, 30000, {0, 0}) << "01 10 7530 0002 04 0000 0000 AA29"
            << "01 10 7530 0002 5BCB";
        QTest::newRow("MR-D0808-D 4.3.1") << read(Table::Coil, 0, 8) << "01 01 0000 0008 3DCC"
                                          << "01 01 01 0F 118C";
        QTest::newRow("MR-D0808-D 4.3.2") << read(Table::Discrete, 0, 8) << "01 02 0000 0008 79CC"
                                          << "01 02 01 FF E1C8";
        QTest::newRow("MA7444C 6.3.1") << read(Table::Coil, 592, 4) << "01 01 0250 0004 3C60"
                                       << "01 01 01 03 1189";
        QTest::newRow("MA7444C 6.3.2") << read(Table::Holding, 600, 8) << "01 03 0258 0008 C467"
                                       << "01 03 10 3F99999A 401CCCCD 40A33333 4141EB85 56AE";
        QTest::newRow("M-4001 5.2.1") << read(Table::Holding, 0, 1) << "01 03 0000 0001 840A"
                                      << "01 03 02 09C4 BF87";
        QTest::newRow("M-4001 5.2.2") << write(Function::WriteRegister, 0, {5000}) << "01 06 0000 1388 849C"
                                      << "01 06 0000 1388 849C";
        QTest::newRow("M-4001 5.2.3") << write(Function::WriteRegisters, 30016, {0, 10000})
                                      << "01 10 7540 0002 04 0000 2710 B731"
                                      << "01 10 7540 0002 5A10";
        QTest::newRow("MD44 read") << read(Table::Holding, 0x308, 4) << "01 03 0308 0004 C58F"
                                   << "01 03 08 0001000100000000 B8D7";
        QTest::newRow("MD44 write") << write(Function::WriteRegisters, 0x300, {1, 1, 0, 0})
                                    << "01 10 0300 0004 08 0001000100000000 9EB9"
                                    << "01 10 0300 0004 C18E";
    }

    void requestsAndReplies() {
        QFETCH(QByteArray, pdu);
        QFETCH(QString, request);
        QFETCH(QString, reply);
        QCOMPARE(rtuFrame(1, pdu), parseHex(request));
        QCOMPARE(found(request, reply).fault, Fault::None);
        QCOMPARE(rtuFrame(1, found(request, reply).pdu), parseHex(reply));
    }

    void exceptions() {
        QCOMPARE(found("01 01 0000 0004 3DC9", "01 81 01 8190").fault, Fault::Exception);
        QCOMPARE(found("01 03 0000 0001 840A", "01 83 01 80F0").fault, Fault::Exception);
        QCOMPARE(found("01 06 0000 1388 849C", "01 86 01 83A0").fault, Fault::Exception);
        QCOMPARE(found("01 10 7530 0002 04 0000 0000 AA29", "01 90 01 8DC0").fault, Fault::Exception);
    }

    void misprintsAreRejected() {
        QCOMPARE(found("01 03 0258 0008 C467", "01 03 10 3F99999A 401CCCCD 40A33333 4141EB85 8AD8").fault,
                 Fault::BadChecksum);
        QCOMPARE(found("01 06 0000 1388 849C", "01 86 01 830A").fault, Fault::BadChecksum);
        // MR-D0808-D 4.3.3 asks for two registers and shows one.
        const FoundReply tooShort = found("01 03 7530 0002 DE08", "01 03 02 00FF F804");
        QCOMPARE(tooShort.fault, Fault::ShortReply);
        QVERIFY(tooShort.pdu.isEmpty());
    }

    void floatsAreHighWordFirst() {
        const Field field{{Table::Holding, 0, 2}, DataType::F32};
        QCOMPARE(decode(field, {0x4128, 0xF5C3}), Value(10.56));
        QCOMPARE(decode(field, {0x4141, 0xEB85}), Value(12.12));
        QCOMPARE(encode(field, 1.2), (Words{0x3F99, 0x999A}));
    }
};

FERRULE_TEST(ManualFramesTest)
} // namespace ferrule::testing

#include "manual_frames_test.moc"
