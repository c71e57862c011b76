#include "devices/descriptor/descriptor.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// From a pasted table to a written value, and commands.
class ImportWindowTest : public QObject {
    Q_OBJECT

private slots:
    void aGuessIsMarkedCheckedAndConfirmed_data() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("English") << false;
        QTest::newRow("Chinese") << true;
    }

    void aGuessIsMarkedCheckedAndConfirmed() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::SerialFramer);
        bench.add("M-4001", 1);
        bench.setWords(1, {Table::Holding, 0, 1}, {1234});
        Window window(isChinese ? Language::Chinese : Language::English);
        window.openPort(bench);
        window.trigger("importAction");
        QGuiApplication::clipboard()->setText(
            "地址\t名称\t读写\t增益\t单位\t说明\n0\t电流上限\t读写\t10\tA\t\n2\t风机\t读写\t\t\t0=停止,1="
            "运行\n9\t清零\t只写\t\t\t写入1清零\n99\t频率\t只读\n");
        window.click("pasteTable");
        VERIFY_SAYS(window, "banner", "5000");
        VERIFY_SCREEN(window, "import-question");
        window.choose("factor", 2);
        VERIFY_SAYS(window, "importedPoints", "u16 ? | ×0.1 | A");
        VERIFY_SAYS(window, "importedPoints", "123.4 A");
        VERIFY_SAYS(window, "importedPoints", "0x0001");
        VERIFY_SCREEN(window, "import-preview");
        window.click("next");
        VERIFY_SAYS(window, "points", "0=停止; 1=运行");
        VERIFY_SAYS(window, "guess", "u16");
        VERIFY_SCREEN(window, "editor-guess");
        window.click("save");
        QCOMPARE(window.workspace().catalog().model("my-module")->unconfirmedKeys().size(), 1);
        window.click("confirmPoint");
        VERIFY_SAYS(window, "commands", "清零 | 9 | 0x0001");
        window.click("removeCommand");
        window.click("save");
        QCOMPARE(window.workspace().catalog().model("my-module")->unconfirmedKeys().size(), 0);
        QCOMPARE(window.workspace().catalog().model("my-module")->commands.size(), 0);
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aCommandAsksFirst() {
        Window window(Language::Chinese);
        const QString folder = window.workspace().descriptors().folder();
        QVERIFY(QDir().mkpath(folder) &&
                QFile::copy(sourceFile("tests/stored/format-2/descriptor.json"), folder + "/em.json"));
        window.workspace().descriptors().reload();
        TestBench bench(LinkKind::SerialFramer);
        bench.line->add(window.workspace().catalog().model("EM-1"), 1, bench.settings.line);
        window.connectTo(bench, "EM-1");
        window.openTab(Tab::Module);
        VERIFY_SCREEN(window, "commands");
        window.click("clearCommand");
        VERIFY_SCREEN(window, "command-question");
        window.click("close");
        QCOMPARE(bench.writeAttempts(), 0);
        window.click("clearCommand");
        window.click("confirm");
        VERIFY_SAYS(window, "infoBanner", "电能清零");
        QCOMPARE(bench.writes(1), QStringList{"06 01 00 55 AA"});
    }
};

FERRULE_TEST(ImportWindowTest)
} // namespace ferrule::testing

#include "import_window_test.moc"
