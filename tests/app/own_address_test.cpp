#include "core/files/text_file.h"
#include "devices/model/descriptor/descriptor.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// A descriptor that has the module's address among its parameters, as an import may leave it.
class OwnAddressTest : public QObject {
    Q_OBJECT

private slots:
    void aFileFromAnotherModuleDoesNotMoveThisOne_data() {
        QTest::addColumn<QStringList>("lines");
        QTest::newRow("apply") << QStringList{"apply FILE --unlock TARGET"};
        QTest::newRow("apply-all") << QStringList{"add PROJECT TARGET", "apply-all PROJECT FILE"};
        QTest::newRow("deploy") << QStringList{"add PROJECT TARGET", "plan PROJECT --address 7 --file FILE",
                                               "deploy PROJECT"};
    }

    void aFileFromAnotherModuleDoesNotMoveThisOne() {
        QFETCH(QStringList, lines);
        const QTemporaryDir own;
        const QString descriptor = own.filePath("x.json");
        saveFile(own.filePath("x.csv"), "Name,Address,Type,Unit,Access\nDrop,0,uint16,No.,RW\nCount,1,uint16,,RW\n");
        VERIFY_STATUS(cli("import " + own.filePath("x.csv") + " --id x --output " + descriptor), 0);
        TestBench bench(LinkKind::SerialFramer);
        const QString file = bench.folder.filePath("saved.json");
        saveFile(file, "{\"format\": 1, \"model\": \"x\", \"parameters\": {\"drop\": 3, \"count\": 40}}");
        bench.line->add(readDescriptor(JsonNode::load(descriptor)).constFirst(), 7, bench.settings.line);
        bench.setWords(7, {Table::Holding, 0, 2}, {7, 0});
        Outcome last;
        for (QString line : std::as_const(lines))
            last = cli(line.replace("FILE", file)
                           .replace("PROJECT", own.filePath("plant.ferrule"))
                           .replace("TARGET", targetOf(bench, 7, "x")),
                       {"--descriptors", own.path()});
        VERIFY_STATUS(last, 1);
        VERIFY_HAS(last.errors + last.output, "equals the module's address, 7");
        QCOMPARE(bench.words(7, {Table::Holding, 0, 2}), (Words{7, 40}));
    }

    void aDescriptorThatWasWrittenByHandIsTakenAtItsWord() {
        const QTemporaryDir own;
        const QString descriptor = own.filePath("x.json");
        saveFile(descriptor, "{\"format\": 1, \"id\": \"x\", \"points\": [{\"name\": \"filter\", \"role\": "
                             "\"parameter\", \"address\": 0}]}");
        TestBench bench(LinkKind::SerialFramer);
        const QString file = bench.folder.filePath("saved.json");
        saveFile(file, "{\"format\": 1, \"model\": \"x\", \"parameters\": {\"filter\": 8}}");
        bench.line->add(readDescriptor(JsonNode::load(descriptor)).constFirst(), 1, bench.settings.line);
        bench.setWords(1, {Table::Holding, 0, 1}, {1});
        VERIFY_STATUS(cli("apply " + file + ' ' + targetOf(bench, 1, "x"), {"--descriptors", own.path()}), 0);
        QCOMPARE(bench.writes(1), QStringList{"06 00 00 00 08"});
    }
};

FERRULE_TEST(OwnAddressTest)
} // namespace ferrule::testing

#include "own_address_test.moc"
