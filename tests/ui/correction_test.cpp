#include "devices/model/descriptor/own_descriptor.h"
#include "devices/model/import/import.h"
#include "tests/support/plain_device.h"
#include "tests/support/programs.h"
#include "tests/support/screen.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// Guesses and limits on the panel, correcting a point from there, and passing a descriptor on.
class CorrectionTest : public QObject {
    Q_OBJECT

    static QJsonObject sensor() {
        return QJsonDocument::fromJson(R"({"format": 2, "id": "TH-9", "channels": [
            {"prefix": "ai", "label": "第%1路温度", "kind": "analog-input", "first": 1, "count": 3, "points": [
                {"address": 10, "type": "u16", "scale": 0.1, "unit": "°C"}]},
            {"prefix": "di", "kind": "digital-input", "count": 2, "points": [
                {"table": "coil", "address": 0, "guessed": {"en": "Taken to be coils.", "zh": "按线圈处理。"}}]}],
            "points": [
            {"name": "air", "label": "环境温度（探头安装在柜体外侧的进风口处）", "address": 0, "unit": "°C", "guessed": {
                "en": "The table gives no type, so u16 is assumed. The remark “实际值=寄存器值-40” was not understood.",
                "zh": "表中未给出类型，按 u16 处理。未能理解备注“实际值=寄存器值-40”。"}},
            {"name": "delay", "label": "延时", "role": "parameter", "address": 20, "type": "u32", "guessed": {
                "en": "The word order is taken as ABCD.", "zh": "字序按 ABCD 处理。"}}],
            "commands": [{"name": "clear", "label": "清零", "address": 30, "value": 1}]})")
            .object();
    }

    static QString fileIn(Window& window, const QString& name) {
        return window.workspace().descriptors().folder() + '/' + name;
    }

    static void addDevice(const TestBench& bench) {
        bench.line->add(plainDevice({{Table::Holding, 0, 41}, {Table::Coil, 0, 2}}), 1, bench.settings.line);
    }

    static void connectOwn(Window& window, TestBench& bench, const QJsonObject& descriptor) {
        saveFile(fileIn(window, "own.json"), QJsonDocument(descriptor).toJson());
        window.workspace().descriptors().reload();
        addDevice(bench);
        window.connectTo(bench, descriptor["id"].toString());
    }

    static int columnOf(const QTableWidget* table, const char* heading) {
        int column = 0;
        while (table->horizontalHeaderItem(column)->text() != shown(heading))
            ++column;
        return column;
    }

    /// Into the current row.
    static void enter(const Window& window, const char* heading, const QString& typed) {
        auto* table = window.find<QTableWidget>("points");
        table->setCurrentCell(table->currentRow(), columnOf(table, heading));
        QTest::keyClick(table, Qt::Key_F2);
        QWidget* editor = table->indexWidget(table->currentIndex());
        if (auto* box = qobject_cast<QComboBox*>(editor))
            box->setCurrentText(typed);
        else
            qobject_cast<QLineEdit*>(editor)->setText(typed);
        QTest::keyClick(editor, Qt::Key_Return);
        require(eventually([&] { return table->indexWidget(table->currentIndex()) == nullptr; }),
                "the cell stays open");
    }

    static void saveAndClose(Window& window) {
        window.click("save");
        window.click("close");
        require(window.closes("descriptorEditor"), "the editor stays open");
    }

    static void inBothLanguages() {
        QTest::addColumn<bool>("isChinese");
        QTest::newRow("English") << false;
        QTest::newRow("Chinese") << true;
    }

private slots:
    void aGuessIsSeenAndCorrectedFromItsCard_data() { inBothLanguages(); }

    void aGuessIsSeenAndCorrectedFromItsCard() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::SerialFramer);
        Window window(isChinese ? Language::Chinese : Language::English);
        connectOwn(window, bench, sensor());
        bench.setWords(1, {Table::Holding, 0, 1}, {63});
        VERIFY_SAYS(window, "air", "63 °C");
        VERIFY_SAYS(window, "airGuess", "实际值=寄存器值-40");
        VERIFY_SAYS(window, "di1Guess", "?");
        VERIFY_SAYS(window, "guessFootnote", isChinese ? "按线圈处理" : "? DI0, DI1: Taken to be coils.");
        QCOMPARE(window.look("ai1Guess"), nullptr);
        VERIFY_SCREEN(window, "guessed-panel");
        window.openTab(Tab::Parameters);
        VERIFY_SAYS(window, "guessFootnote", "ABCD");
        VERIFY_SCREEN(window, "guessed-parameters");
        window.openTab(Tab::Live);

        window.pick("airMenu", "correctItem");
        auto* table = window.find<QTableWidget>("points");
        VERIFY_SAYS(window, "air", "63 °C");
        enter(window, "Offset", "-40");
        enter(window, "Special values", "8000H=探头断线; 0x7FFF=探头短路，请检查接线和供电");
        enter(window, "Data type", "i16");
        VERIFY_SAYS(window, "air", "23 °C");
        VERIFY_SAYS(window, "points", "0x8000=探头断线; 0x7FFF=");
        VERIFY_SAYS(window, "guess", "实际值=寄存器值-40");
        QCOMPARE(window.textOf("guess").count(shown("Edited, but not confirmed. Before the edit:")), 1);
        VERIFY_SCREEN(window, "editor-correcting");
        QCOMPARE(table->horizontalScrollBar()->value(), 0);
        for (const char* heading : {"Data type", "Byte order", "Scale", "Offset", "Special values"}) {
            const int column = columnOf(table, heading);
            QVERIFY2(table->columnViewportPosition(column) + table->columnWidth(column) <= table->viewport()->width(),
                     heading);
        }
        window.click("save");
        QCOMPARE(window.workspace().modules().constFirst()->model().point("air").offset, -40);
        window.click("close");
        VERIFY_SAYS(window, "air", "23 °C");
        VERIFY_SAYS(window, "airGuess", "实际值=寄存器值-40");
        VERIFY_HAS(bytesOfFile(fileIn(window, "own.json")), "-32768");
        bench.setWords(1, {Table::Holding, 0, 1}, {0x8000});
        VERIFY_SAYS(window, "airPlace", "探头断线");
        VERIFY_SCREEN(window, "special-value");

        window.pick("airMenu", "correctItem");
        window.click("confirmPoint");
        saveAndClose(window);
        QVERIFY(window.find("air") != nullptr && window.look("airGuess") == nullptr);
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void aChannelsNumberIsNeverABarePlaceholder() {
        TestBench bench(LinkKind::SerialFramer);
        Window window;
        connectOwn(window, bench, sensor());
        bench.setWords(1, {Table::Holding, 10, 3}, {111, 222, 333});
        window.pick("ai3Menu", "correctItem");
        VERIFY_SAYS(window, "readings", "u16 | 333");
        VERIFY_SAYS(window, "points", "第[1–3]路温度");
        QVERIFY(!window.textOf("points").contains("%1"));
        enter(window, "Special values", "70000=Broken");
        VERIFY_SAYS(window, "banner", "第[1–3]路温度, Special values: “70000” is not");
        enter(window, "Special values", {});
        enter(window, "Name", "Oven [1–3] top");
        saveAndClose(window);
        QCOMPARE(english(window.workspace().modules().constFirst()->model().title("ai2")), "Oven 2 top");
    }

    void aRowOfTheListShowsItsGuessAndIsCorrected_data() { inBothLanguages(); }

    void aRowOfTheListShowsItsGuessAndIsCorrected() {
        QFETCH(bool, isChinese);
        QJsonArray points;
        for (int index = 0; index < 40; ++index)
            points << QJsonObject{{"name", QString("p%1").arg(index)}, {"address", index}, {"unit", "V"}, {"max", 500}};
        points.insert(
            35,
            QJsonObject{{"name", "odd"}, {"address", 40}, {"unit", "V"}, {"max", 500}, {"guessed", "系数按 1 处理"}});
        TestBench bench(LinkKind::SerialFramer);
        Window window(isChinese ? Language::Chinese : Language::English);
        connectOwn(window, bench, {{"format", 2}, {"id", "EM-40"}, {"points", points}});
        bench.setWords(1, {Table::Holding, 40, 1}, {2301});
        VERIFY_SAYS(window, "pointList", "odd | 2301 V | " + shown("PAST LIMIT") + " •••");
        window.clickRow("pointList", "odd");
        VERIFY_SAYS(window, "pointListGuess", "系数按 1 处理");
        VERIFY_SCREEN(window, "guessed-list");
        auto* list = window.find<QTreeView>("pointList");
        QCOMPARE(list->currentIndex().data(Qt::AccessibleDescriptionRole), "? 系数按 1 处理");
        QVERIFY(list->visualRect(list->currentIndex()).height() >
                list->visualRect(list->indexAbove(list->currentIndex())).height());
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualRect(list->currentIndex().siblingAtColumn(2)).center());
        QVERIFY(eventually([] { return QApplication::activePopupWidget() != nullptr; }));
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QTest::mouseClick(menu, Qt::LeftButton, {},
                          menu->actionGeometry(menu->findChild<QAction*>("correctItem")).center());
        auto* table = window.find<QTableWidget>("points");
        settleLayouts();
        QVERIFY(eventually(
            [&] { return table->viewport()->rect().contains(table->visualRect(table->currentIndex()).center()); }));
        enter(window, "Scale", "0.1");
        VERIFY_SCREEN(window, "editor-list");
        saveAndClose(window);
        VERIFY_SAYS(window, "pointList", "odd | 230.1 V | •••");
    }

    void aDescriptorThatOnlyTheProjectHasIsCorrectedThere() {
        TestBench bench(LinkKind::SerialFramer);
        const QString project = bench.folder.filePath("p.ferrule");
        addDevice(bench);
        bench.setWords(1, {Table::Holding, 0, 1}, {63});
        {
            Window window;
            window.openPort(bench);
            window.workspace().addModule(bench.settings, {modelOf(sensor())});
            window.clickRow("navigation", "TH-9");
            window.pick("airMenu", "correctItem");
            enter(window, "Offset", "-40");
            saveAndClose(window);
            VERIFY_SAYS(window, "air", "23 °C");
            window.trigger("undoAction");
            VERIFY_SAYS(window, "air", "63 °C");
            window.trigger("redoAction");
            window.trigger("saveAction");
            window.chooseFile(project);
            QVERIFY(eventually([&] { return QFileInfo::exists(project); }));
            QCOMPARE(loadProject(project).ownModels().constFirst()->point("air").offset, -40);
            window.pick("airMenu", "correctItem");
            enter(window, "Offset", "-50");
            freezeData(bench.folder.filePath("frozen"));
        }
        thawData(bench.folder.filePath("frozen"));
        Window again(Language::English, Window::Start::Again);
        again.click("leftoverAction");
        again.click("open");
        saveAndClose(again);
        QCOMPARE(again.workspace().modules().constFirst()->model().point("air").offset, -50);
        QVERIFY(QDir(again.workspace().descriptors().folder()).isEmpty());
    }

    void hundredthsAreRemarkedOnAndTheBuiltInModelIsCorrected_data() { inBothLanguages(); }

    void hundredthsAreRemarkedOnAndTheBuiltInModelIsCorrected() {
        QFETCH(bool, isChinese);
        TestBench bench(LinkKind::SerialFramer);
        bench.line->add(plainDevice({{Table::Input, 1, 2}, {Table::Holding, 0x101, 4}}), 1, bench.settings.line);
        bench.setWords(1, {Table::Holding, 0x101, 1}, {1});
        bench.setWords(1, {Table::Input, 1, 2}, {235, 5460});
        Window window(isChinese ? Language::Chinese : Language::English);
        window.connectTo(bench, "XY-MD02");
        VERIFY_SAYS(window, "humidity", "546.0 %RH");
        VERIFY_SAYS(window, "humidityAlarm", shown("PAST LIMIT"));
        VERIFY_SAYS(window, "humidityPlace", "100 %RH");
        QCOMPARE(window.textOf("temperatureAlarm"), "");
        VERIFY_SCREEN(window, "beyond-limits");
        window.trigger("overviewAction");
        VERIFY_SAYS(window, "overview", shown("Outside the limits: %1").arg(isChinese ? "湿度" : "Humidity"));
        VERIFY_SCREEN(window, "beyond-limits-overview");
        window.clickRow("navigation", "XY-MD02");
        window.pick("humidityMenu", "correctItem");
        enter(window, "Scale", "0.01");
        VERIFY_SCREEN(window, "editor-built-in");
        saveAndClose(window);
        VERIFY_SAYS(window, "humidity", "54.60 %RH");
        QCOMPARE(window.textOf("humidityAlarm"), "");
        QVERIFY(QFileInfo::exists(fileIn(window, "XY-MD02.json")));
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void everyBuiltInModelHasADescriptorOfItsOwn() {
        for (const ModelPtr& builtIn : catalog().models()) {
            const QJsonObject descriptor = descriptorOf(*builtIn);
            const ModelPtr own = modelOf(descriptor);
            QVERIFY2(!descriptor.contains("models") && own->id == builtIn->id && own->keys() == builtIn->keys() &&
                         own->hasSameMap(*builtIn) && own->probes.size() == builtIn->probes.size() &&
                         own->features == builtIn->features,
                     qPrintable(builtIn->id));
        }
    }

    void aMemberOfASeriesIsCorrectedAlone() {
        TestBench bench(LinkKind::SerialFramer);
        bench.add("MR-M4440-K", 1);
        Window window;
        window.connectTo(bench, "MR-M4440-K");
        window.pick("ai1Menu", "correctItem");
        enter(window, "Name", "Input [0–3]");
        VERIFY_SCREEN(window, "editor-series");
        saveAndClose(window);
        QCOMPARE(english(window.workspace().modules().constFirst()->model().title("ai1")), "Input 1");
        QCOMPARE(window.workspace().modules().constFirst()->model().title("ai1").in(Language::Chinese), "Input 1");
        QVERIFY(window.workspace().catalog().model("MR-D0808-D")->userDescriptor.isEmpty());
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void anExportedDescriptorIsInstalledByOpeningIt() {
        TestBench bench(LinkKind::SerialFramer);
        const QString exported = bench.folder.filePath("sent.json");
        const QString changed = bench.folder.filePath("changed.json");
        {
            Window window;
            connectOwn(window, bench, sensor());
            window.trigger("exportDescriptorAction");
            window.chooseFile(exported);
            VERIFY_SAYS(window, "windowBanner", "sent.json");
            window.pick("airMenu", "correctItem");
            enter(window, "Offset", "-40");
            window.click("export");
            window.chooseFile(changed);
            VERIFY_SAYS(window, "banner", "changed.json");
        }
        Window window;
        window.trigger("openAction");
        window.chooseFile(exported);
        VERIFY_SAYS(window, "windowBanner", "TH-9 is installed.");
        window.main().openFile(exported);
        VERIFY_SAYS(window, "windowBanner", "installed already");
        bench.setWords(1, {Table::Holding, 0, 1}, {63});
        window.connectTo(bench, "TH-9");

        window.main().openFile(changed);
        VERIFY_SAYS(window, "questionText", "different descriptor of TH-9");
        window.click("close");
        QCOMPARE(bytesOfFile(fileIn(window, "TH-9.json")), bytesOfFile(exported));
        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(changed)});
        QDragEnterEvent entering({9, 9}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QApplication::sendEvent(&window.main(), &entering);
        QApplication::sendEvent(&window.main(), &drop);
        window.click("confirm");
        VERIFY_SAYS(window, "air", "23 °C");
        const QFileInfoList kept = QDir(fileIn(window, {})).entryInfoList({"*.old"}, QDir::Files);
        QCOMPARE(kept.size(), 1);
        QCOMPARE(bytesOfFile(kept.first().filePath()), bytesOfFile(exported));
        VERIFY_SAYS(window, "windowBanner", kept.first().fileName());
        QCOMPARE(bench.writeAttempts(), 0);
    }

    void installingChecksFirstAndLosesNoModel() {
        const QTemporaryDir folder;
        Window window;
        const auto open = [&](const QByteArray& content) {
            saveFile(folder.filePath("new.json"), content);
            window.main().openFile(folder.filePath("new.json"));
        };
        open(R"({"format": 1, "id": "A", "points": [{"name": "a", "address": 0, "scale": 0}]})");
        VERIFY_SAYS(window, "windowBanner", "A scale cannot be 0.");
        open(R"({"format": 1, "id": "xy-md02", "points": [{"name": "a", "address": 0}]})");
        VERIFY_SAYS(window, "questionText", "built-in");
        window.click("close");
        QVERIFY(QDir(window.workspace().descriptors().folder()).isEmpty());
        // A file of that name holds something else.
        saveFile(fileIn(window, "A.json"), "notes");
        open("\xEF\xBB\xBF"
             R"({"format": 1, "models": [{"id": "A"}, {"id": "B"}], "points": [{"name": "a", "address": 0}]})");
        VERIFY_SAYS(window, "windowBanner", "A, B is installed.");
        QCOMPARE(bytesOfFile(fileIn(window, "A.json")), "notes");
        open(R"({"format": 1, "id": "A", "points": [{"name": "b", "address": 0}]})");
        VERIFY_SAYS(window, "windowBanner", "also describes B");
        QVERIFY(window.workspace().catalog().model("A")->find("a") != nullptr);
    }
};

FERRULE_TEST(CorrectionTest)
} // namespace ferrule::testing

#include "correction_test.moc"
