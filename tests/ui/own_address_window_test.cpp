#include "core/files/text_file.h"
#include "devices/model/import/import.h"
#include "tests/support/window.h"

#include <QDir>

namespace ferrule::testing {

class OwnAddressWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aLoadedFileDoesNotMoveTheModule() {
        Window window;
        const QString folder = window.workspace().descriptors().folder();
        QVERIFY(QDir().mkpath(folder));
        saveDescriptor(
            importTable(TableSource::ofText("Name,Address,Type,Access\nDrop,0,uint16,RW\nCount,1,uint16,RW\n"), "x")
                .descriptor,
            folder + "/x.json");
        window.workspace().descriptors().reload();
        TestBench bench(LinkKind::SerialFramer);
        const QString file = bench.folder.filePath("saved.json");
        saveFile(file, "{\"format\": 1, \"model\": \"x\", \"parameters\": {\"drop\": 3, \"count\": 40}}");
        bench.line->add(window.workspace().catalog().model("x"), 1, bench.settings.line);
        bench.setWords(1, {Table::Holding, 0, 2}, {1, 0});
        window.connectTo(bench, "x");
        window.openTab(Tab::Parameters);
        window.click("loadParameters");
        window.chooseFile(file);
        window.click("writeParameters");
        VERIFY_SAYS(window, "banner", "equals the module's address");
        window.click("write");
        VERIFY_SAYS(window, "parameterBanner", "equals the module's address");
        QCOMPARE(bench.words(1, {Table::Holding, 0, 2}), (Words{1, 40}));
        QCOMPARE(window.parameterText("drop"), "1");
    }
};

FERRULE_TEST(OwnAddressWindowTest)
} // namespace ferrule::testing

#include "own_address_window_test.moc"
