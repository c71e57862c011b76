#include "core/files/text_file.h"
#include "devices/model/descriptor/descriptor.h"
#include "tests/support/window.h"
#include "ui/descriptors/descriptor_editor.h"

#include <QSignalSpy>
#include <QtWidgets>

namespace ferrule::testing {

/// From a pasted table to a written value, and commands.
class ImportWindowTest : public QObject {
    Q_OBJECT

    static void typeInto(const Window& window, const QString& name, int row, const char* heading, const QString& typed,
                         bool pressesEnter = true) {
        auto* table = window.find<QTableWidget>(name);
        int column = 0;
        while (table->horizontalHeaderItem(column)->text() != shown(heading))
            ++column;
        table->setCurrentCell(row, column);
        QTest::keyClick(table, Qt::Key_F2);
        auto* editor = qobject_cast<QLineEdit*>(table->indexWidget(table->currentIndex()));
        editor->setText(typed);
        if (!pressesEnter)
            return;
        QTest::keyClick(editor, Qt::Key_Return);
        require(eventually([&] { return table->indexWidget(table->currentIndex()) == nullptr; }),
                "the cell stays open");
    }

private slots:
    void aRefusedCellKeepsItsTextAndIsNamed() {
        Window window;
        window.trigger("newDescriptorAction");
        typeInto(window, "points", 0, "Choices", "0=Off; Full");
        VERIFY_SAYS(window, "banner", "value1, Choices: Give each choice a number");
        window.click("addPoint");
        window.click("save");
        VERIFY_SAYS(window, "points", "0=Off; Full");
        VERIFY_SCREEN(window, "editor-refused");
        QVERIFY(!window.workspace().catalog().find("my-module"));
        typeInto(window, "points", 0, "Choices", "0=Off, or 1:2；1000＝Full");
        typeInto(window, "points", 1, "Scale", "0");
        VERIFY_SAYS(window, "banner", "value2, Scale: A scale cannot be 0.");
        window.click("removePoint");
        window.click("save");
        const QList<Choice> choices = window.workspace().catalog().model("my-module")->point("value1").choices;
        QCOMPARE(english(choices.first().label), "Off, or 1:2");
        QCOMPARE(choices.last().raws, QList{1000.0});
    }

    void renamedChoicesWriteWhatIsPicked() {
        Window window;
        window.trigger("importAction");
        QGuiApplication::clipboard()->setText(
            "address\tname\ttype\taccess\tnote\n2\tFan\tu16\trw\t0=Off, 1=Heat, 2=Cool\n3\tDelay\t\trw\n");
        window.click("pasteTable");
        window.click("next");
        typeInto(window, "points", 0, "Choices", "0=Off 1=Cool 2=Heat");
        window.click("save");
        window.click("close");
        const ModelPtr made = window.workspace().catalog().model("my-module");
        TestBench bench(LinkKind::SerialFramer);
        bench.line->add(made, 1, bench.settings.line);
        window.connectTo(bench, "my-module");
        window.openTab(Tab::Parameters);
        QVERIFY(eventually([&] { return window.parameterText("fan") == "Off"; }));
        QVERIFY(!window.find("factoryDefaults")->isEnabled());
        window.editParameter("fan", made->point("fan").choices.last().id);
        window.editParameter("delay", "7");
        window.click("writeParameters");
        VERIFY_SAYS(window, "parameterBanner", "Delay: The table gives no type");
        window.editParameter("delay", "0");
        window.click("writeParameters");
        window.click("write");
        VERIFY_SAYS(window, "parameterBanner", "Written and read back");
        QCOMPARE(bench.words(1, {Table::Holding, 2, 2}), (Words{2, 0}));
    }

    void theEditorLosesNothing() {
        Window window;
        window.trigger("newDescriptorAction");
        window.click("addPoint");
        window.click("save");
        window.click("removePoint");
        window.click("undo");
        typeInto(window, "points", 0, "Scale", "2");
        typeInto(window, "points", 1, "Scale", "two");
        window.click("undo");
        window.type("modelId", "second");
        window.click("save");
        const Catalog& saved = window.workspace().catalog();
        QCOMPARE(saved.model("my-module")->point("value1").scale, 1);
        QCOMPARE(saved.model("second")->point("value1").scale, 2);
        QCOMPARE(saved.model("second")->points.size(), 2);
        saveFile(window.workspace().descriptors().folder() + "/second.json", "{}");
        window.click("save");
        VERIFY_SAYS(window, "confirm", "Overwrite");
        window.click("confirm");
        window.top()->activateWindow();
        typeInto(window, "points", 0, "Highest", "20", false);
        QVERIFY(eventually([] { return qobject_cast<QLineEdit*>(QApplication::focusWidget()) != nullptr; }));
        window.top()->close();
        VERIFY_SAYS(window, "confirm", "Discard");
    }

    void aWriteInThePreviewOutlastsAnEdit() {
        TestBench bench(LinkKind::SerialFramer);
        bench.add("MR-D0808-D", 1);
        Window window;
        window.openPort(bench);
        const auto relay = [](const char* name, int address) {
            return QJsonObject{{"name", name}, {"role", "output"}, {"table", "coil"}, {"address", address}};
        };
        editDescriptor(&window.main(), window.workspace(),
                       {{"format", 1}, {"id", "x"}, {"points", QJsonArray{relay("pump", 0), relay("fan", 1)}}}, {},
                       PreviewDevice{window.workspace().busOn(bench.settings.port()), 1});
        window.click("pump");
        QVERIFY(eventually([&] { return bench.writes(1).size() == 1; }));
        window.awaitReadBack();
        bench.line->addFault({.fault = LineFault::IgnoredWrite, .writesOnly = true});
        window.click("fan");
        QVERIFY(eventually([&] { return bench.writeAttempts() == 2; }));
        window.type("modelId", "y");
        VERIFY_SAYS(window, "writeBanner", "reads back a different value");
        window.click("close");
        VERIFY_SAYS(window, "questionText", "pump");
    }

    void aNewCommandWritesNothingUntilItIsTyped() {
        Window window;
        window.trigger("newDescriptorAction");
        window.click("addCommand");
        window.click("save");
        VERIFY_SAYS(window, "banner", "command1: Type its address");
        QVERIFY(!window.workspace().catalog().find("my-module"));
        typeInto(window, "commands", 0, "Address", "0x20");
        typeInto(window, "commands", 0, "Value to write", "0xA5");
        window.click("save");
        QCOMPARE(window.workspace().catalog().model("my-module")->commands.first().requestTo(1).pdu.toHex(),
                 "06002000a5");
    }

    void theClosingQuestionCanSave() {
        Window window(Language::Chinese);
        window.trigger("newDescriptorAction");
        typeInto(window, "points", 0, "Scale", "0");
        window.click("close");
        VERIFY_SCREEN(window, "editor-closing");
        window.click("saveAndClose");
        VERIFY_SAYS(window, "banner", shown("A scale cannot be 0."));
        typeInto(window, "points", 0, "Address", "7");
        typeInto(window, "points", 0, "Scale", "1");
        window.click("close");
        window.click("saveAndClose");
        QVERIFY(eventually([&] { return window.top() == &window.main(); }));
        QCOMPARE(window.workspace().catalog().model("my-module")->point("value1").field().span.address, 7);
    }

    void aModelsFileIsNoDeviceOfWindows() {
        Window window;
        window.trigger("newDescriptorAction");
        for (const char* id : {"aux", "COM1.v2", "console"}) {
            window.type("modelId", id);
            window.click("save");
            QVERIFY(window.workspace().catalog().find(id));
        }
        QCOMPARE(QDir(window.workspace().descriptors().folder()).entryList(QDir::Files, QDir::Name),
                 (QStringList{"_COM1.v2.json", "_aux.json", "console.json"}));
    }

    void aDialogThatIsDestroyedTakesNoHalfTypedNumber() {
        Window window;
        window.trigger("newDescriptorAction");
        auto* baud = window.find<QSpinBox>("factoryBaud");
        baud->activateWindow();
        baud->setFocus();
        QVERIFY(eventually([&] { return baud->hasFocus(); }));
        baud->selectAll();
        QTest::keyClicks(baud, "19200");
        const QSignalSpy taken(baud, &QSpinBox::valueChanged);
        delete baud->window();
        QCOMPARE(taken.size(), 0);
    }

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
        VERIFY_SAYS(window, "commands", "9 | 0x0001");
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
        window.openTab(Tab::Parameters);
        QVERIFY(std::ranges::any_of(window.main().findChildren<QTableView*>(), [](const QTableView* table) {
            return table->isVisible() && table->model()->headerData(0, Qt::Vertical) == "limit ?";
        }));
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

    void theDescriptorFolderIsNotOfferedForOtherFiles() {
        Window window;
        const QString folder = window.workspace().descriptors().folder();
        saveFile(folder + "/own.json", R"({"format": 1, "id": "own", "points": [{"name": "a", "address": 0}]})");
        window.trigger("editDescriptorAction");
        window.chooseFile(folder + "/own.json");
        window.click("close");
        window.trigger("openAction");
        QVERIFY(window.top()->inherits("QFileDialog"));
        QVERIFY(qobject_cast<QFileDialog*>(window.top())->directory() != QDir(folder));
    }
};

FERRULE_TEST(ImportWindowTest)
} // namespace ferrule::testing

#include "import_window_test.moc"
