#include "core/files/text_file.h"
#include "devices/actions/add_found_modules.h"
#include "devices/actions/replace_module.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/operation/recovery/pending_restores.h"
#include "devices/project/scaling.h"
#include "devices/report/commissioning_report.h"
#include "devices/session/unsaved_work.h"
#include "tests/support/test.h"

#include <random>

namespace ferrule::testing {

/// The project document, and what belongs to a position and to a unit.
class ProjectTest : public QObject {
    Q_OBJECT

    static Project plant() {
        Project project;
        for (int address = 1; address <= 4; ++address)
            project.add({.endpoint = {"COM3"}}, {model("MR-M4440-K"), address});
        return project;
    }

    static void rename(ProjectDocument& document, int index, const QString& name) {
        document.edit({}, [&](Project& project) { project.buses[0].modules[index].name = name; });
    }

    static CalibrationRecord passedRun(const ModuleSetup& module) {
        CalibrationRecord record =
            CalibrationRecord::fromJson(JsonNode::load(sourceFile("tests/stored/format-1/calibration.json")));
        record.channels[0].asLeft[0].isClipped = false;
        record.time = QDateTime::currentDateTime();
        record.model = module.model->id;
        record.port = "COM3";
        record.address = module.address;
        record.serialNumber = module.hardware.serialNumber;
        record.hardwareId = module.hardware.id;
        return record;
    }

    static QString reportOf(const ModuleSetup& module, const RecordStore& records) {
        Project project;
        project.add({.endpoint = {"COM3"}}, module);
        const Report report = commissioningReport({project, {}, records}, {});
        QStringList cells;
        for (const QList<ReportCell>& row : report.sections.constLast().tables.at(1).rows)
            cells << english(row.constLast().text);
        return cells.join(' ');
    }

    /// An edit that leaves its mark in the file.
    static void editAtRandom(Project& project, std::mt19937& random, const QString& mark, int address) {
        ModuleSetup& module = project.buses[0].modules[random() % 4];
        CalibrationRecord record = passedRun(module);
        switch (random() % 6) {
        case 0:
            project.add({.endpoint = {random() % 2 == 0 ? "COM3" : "COM4"}}, {model("MD44"), address, mark});
            break;
        case 1:
            module.addBackup({module.model, QDateTime::currentDateTime(), {}, mark, {{"timeout", 1000.0 + address}}});
            break;
        case 2:
            record.technician = mark;
            record.time = record.time.addSecs(address);
            module.hardware.keep(record);
            break;
        case 3:
            module.replaceHardware(module.model, mark);
            break;
        default:
            module.channels[QString("ai%1").arg(random() % 4)].note += mark;
        }
    }

private slots:
    void everyEditIsOneStepAndTypingIsOneEdit() {
        const QTemporaryDir data;
        ProjectDocument document(catalog(), data.path());
        document.open({.project = plant()});
        for (const char* typed : {"泵", "泵房"})
            document.edit({Text::plain("name"), "field"},
                          [&](Project& project) { project.buses[0].modules[0].name = typed; });
        document.edit({}, [](Project& project) { project.buses[0].modules.removeFirst(); });
        document.edit({}, [](Project&) {});
        document.undo();
        QCOMPARE(document.project().buses[0].modules[0].name, "泵房");
        document.undo();
        QVERIFY(!document.isModified() && document.nextUndo() == nullptr);
        document.redo();
        rename(document, 1, "x");
        QVERIFY(document.project().buses[0].modules[0].name == "泵房" && document.nextRedo() == nullptr);
    }

    void undoingTakesNothingFromUnderAnOperation() {
        const QTemporaryDir data;
        Workspace workspace(data.path());
        const LiveModule* module = workspace.addModule({.endpoint = {"COM3"}}, {model("MD44"), 1});
        {
            const Operation operation(workspace.gate(), Text::plain("a test"), {claimOn(module->target())});
            VERIFY_THROWS(workspace.document().undo(), "“a test” is running");
            QCOMPARE(workspace.modules().size(), 1);
        }
        workspace.document().undo();
        QVERIFY(workspace.buses().isEmpty());
    }

    void twoProgramsThatEditOneFileLoseNothing() {
        for (unsigned seed = 1; seed <= 40; ++seed) {
            std::mt19937 random(seed);
            const QTemporaryDir folder;
            const QString path = folder.filePath("p.ferrule");
            writeProjectFile(path, plant());
            ProjectDocument first(catalog(), folder.path());
            ProjectDocument second(catalog(), folder.path());
            first.open(first.read(path));
            second.open(second.read(path));
            QStringList marks;
            for (int step = 0; step < 10; ++step) {
                ProjectDocument& document = random() % 2 == 0 ? first : second;
                marks << QString("<%1>").arg(step);
                document.edit({},
                              [&](Project& project) { editAtRandom(project, random, marks.constLast(), 10 + step); });
                if (random() % 3 == 0)
                    document.save();
            }
            first.save();
            second.save();
            // Only a note that both have changed may be in the copy beside it.
            QByteArray copies;
            for (const QFileInfo& copy : QDir(folder.path()).entryInfoList({"p.conflict*.ferrule"}))
                copies += bytesOfFile(copy.filePath());
            for (const QString& mark : std::as_const(marks)) {
                const bool isInNote = QString(copies).contains(QRegularExpression("\"note\": \"[^\"]*" + mark));
                QVERIFY2(bytesOfFile(path).contains(mark.toUtf8()) || isInNote,
                         qPrintable(QString("seed %1, %2").arg(seed).arg(mark)));
            }
            QCOMPARE(projectToJson(loadProject(path)), projectToJson(second.project()));
        }
    }

    void aSaveThatCannotGetTheLockLosesNothing() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("p.ferrule");
        writeProjectFile(path, plant());
        const QByteArray before = bytesOfFile(path);
        ProjectDocument document(catalog(), folder.path());
        document.open(document.read(path));
        rename(document, 0, "mine");
        {
            const ProjectLock ofAnother(path, 0ms);
            VERIFY_THROWS(document.save(), "Another program is saving");
        }
        QCOMPARE(bytesOfFile(path), before);
        document.save();
        QCOMPARE(loadProject(path).buses[0].modules[0].name, "mine");
    }

    void aConflictKeepsBothAndARemovalYieldsToAnEdit() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("p.ferrule");
        writeProjectFile(path, plant());
        ProjectDocument mine(catalog(), folder.path());
        ProjectDocument theirs(catalog(), folder.path());
        mine.open(mine.read(path));
        theirs.open(theirs.read(path));
        rename(theirs, 0, "theirs");
        rename(theirs, 2, "edited");
        theirs.save();
        rename(mine, 0, "mine");
        mine.edit({}, [](Project& project) { project.buses[0].modules.resize(2); });
        VERIFY_HAS(english(mine.save().mergeNotice), "p.conflict.ferrule");
        const QList<ModuleSetup> saved = loadProject(path).buses[0].modules;
        QCOMPARE(saved.size(), 3);
        QCOMPARE(saved[0].name + ' ' + saved[2].name, "mine edited");
        QCOMPARE(loadProject(folder.filePath("p.conflict.ferrule")).buses[0].modules[0].name, "theirs");

        for (const char* other : {"{\"format\": 3}", "{\"format\": 2, \"bu"}) {
            saveFile(path, other);
            VERIFY_THROWS(mine.save(), "Save your project under another name");
            QCOMPARE(bytesOfFile(path), other);
        }
    }

    void theLaterBackupIsInUseAfterAMergeAndUndoCannotDropIt() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("p.ferrule");
        writeProjectFile(path, plant());
        ProjectDocument window(catalog(), folder.path());
        ProjectDocument script(catalog(), folder.path());
        for (const auto& [document, hour] : {std::pair(&window, 9), std::pair(&script, 15)}) {
            document->open(document->read(path));
            const ParameterSet read{model("MR-M4440-K"),
                                    QDate(2026, 3, 1).startOfDay().addSecs(hour * 3600),
                                    {},
                                    {},
                                    {{"timeout", hour * 1000.0}}};
            document->edit({}, [&](Project& project) { project.buses[0].modules[0].addBackup(read); });
        }
        script.save();
        window.save();
        window.undo();
        QCOMPARE(window.project().buses[0].modules[0].backupInUse()->parameters.values["timeout"], Value(15000.0));
    }

    void twoVersionsOfASeriesKeepTheirOwnModels() {
        const auto series = [](int address, const char* ids) {
            const QString json = R"({"format": 1, "points": [{"name": "a", "address": %1}], "models": [%2]})";
            return readDescriptor(JsonNode::parse(json.arg(address).arg(ids), "series"));
        };
        Project project;
        project.add({.endpoint = {"COM3"}}, {series(5, R"({"id": "A"}, {"id": "B"})").constFirst(), 1});
        project.add({.endpoint = {"COM3"}}, {series(0, R"({"id": "A"}, {"id": "C"})").constLast(), 2});
        const QTemporaryDir folder;
        writeProjectFile(folder.filePath("p.ferrule"), project);
        const QList<ModuleSetup> modules = loadProject(folder.filePath("p.ferrule")).buses[0].modules;
        QCOMPARE(modules[0].model->point("a").span().address, 5);
        QCOMPARE(modules[1].model->point("a").span().address, 0);
    }

    void aReplacementStartsAfresh() {
        const QTemporaryDir data;
        const RecordStore records(data.path());
        ModuleSetup module{model("MR-M4440-K"), 1};
        records.save(passedRun(module));
        VERIFY_HAS(reportOf(module, records), "PASS");
        // The next plant has the same model at the same port and address.
        QVERIFY(!reportOf({module.model, 1}, records).contains("PASS"));
        module.channels["do1"].check = {CheckResult::Verdict::Pass, {}, QDateTime::currentDateTime().addSecs(-5)};
        TestBench bench;
        const Target spare = bench.start(module.model->id);
        records.gatherInto(module, "COM3");
        bench.project.add(bench.settings, module);
        ReplaceModule replace(spare, module, {}, records, {Backup{{.model = module.model}}});
        bench.perform(replace);
        module = bench.project.module(module.id);
        QCOMPARE(english(checkInWords(module, "do1")), "to be checked again");
        QVERIFY(!reportOf(module, records).contains("PASS"));
        QCOMPARE(module.formerHardware[0].hardware.calibrations.size(), 1);
    }

    void aUnitThatComesBackHasItsCalibrationStill() {
        ModuleSetup module{.model = model("MA7444C"), .hardware = {"17"}};
        module.hardware.keep(passedRun(module));
        VERIFY_HAS(english(Text::lines(module.addBackup({.model = module.model, .serialNumber = "18"}).warnings)),
                   "serial number is 18, not 17");
        QVERIFY(module.hardware.calibrations.isEmpty());
        module.addBackup({.model = module.model, .serialNumber = "17"});
        QCOMPARE(module.hardware.calibrations.size(), 1);
    }

    void anOutputsRunCountsWithItsOwnCorrectionAndAsAPlcMeetsIt() {
        const QTemporaryDir data;
        const RecordStore records(data.path());
        ModuleSetup module{model("M-4001"), 1};
        CalibrationRecord record = passedRun(module);
        record.channels[0].key = "ao0";
        record.channels[0].isOutput = true;
        records.save(record);
        module.hardware.corrections["ao0"] = {1.01, 0};
        QVERIFY(!reportOf(module, records).contains("Calibration"));
        module.hardware.corrections["ao0"] = record.channels[0].correction;
        VERIFY_HAS(reportOf(module, records), "FAIL (corrected on the PC only)");
    }

    void format1GetsThisComputersRecordsAndKeepsItsCorrections() {
        const QTemporaryDir data;
        const RecordStore records(data.path());
        CalibrationRecord record = passedRun({model("MR-M4440-K"), 1});
        record.hardwareId.clear();
        records.save(record);
        saveFile(data.filePath("p.ferrule"), R"({"format": 1, "buses": [{"port": "COM3", "modules": [
            {"model": "MR-M4440-K", "address": 1, "layout": ")" +
                                                 model("MR-M4440-K")->layouts[1].id.toUtf8() + R"("},
            {"model": "M-4001", "address": 2, "channels": {"AO1": {"correction": {"gain": 1.01, "offset": -0.002}}}}]}]})");
        writeProjectFile(data.filePath("new.ferrule"),
                         readProjectFile(data.filePath("p.ferrule"), catalog(), records).project);
        const QList<ModuleSetup> modules = loadProject(data.filePath("new.ferrule")).buses[0].modules;
        QVERIFY(modules[0].hardware.calibrations.size() == 1 && modules[0].hardware.layout == 1);
        QVERIFY(modules[1].hardware.correctionOf("ao1") == (Linear{1.01, -0.002}));
    }

    void typedRangesAreToldFromCalibratedOnes() {
        const Model& ranged = *model("MA7444C");
        const auto isTyped = [&](double low, double high) {
            return looksTyped(ranged, "ai1", {{"ai1.range", choice("4-20mA")}, {"ai1.min", low}, {"ai1.max", high}});
        };
        const QList<std::pair<double, double>> ranges{{0, 1.6},    {-50, 150}, {4, 20},  {0, 2.5},
                                                      {-0.1, 0.9}, {0, 6000},  {100, 0}, {0, 14}};
        std::mt19937 random(1);
        std::uniform_real_distribution shift(0.0005, 0.004);
        for (const auto& [low, high] : ranges) {
            QVERIFY(isTyped(low, high));
            for (int run = 0; run < 200; ++run)
                QVERIFY(!isTyped(low + (run % 2) * shift(random) * (high - low), high - shift(random) * (high - low)));
        }
        QVERIFY(!isTyped(0, 99.50249) && !isTyped(0, 99.5) && !isTyped(0, 0.995) && !isTyped(0, 59.7));
        const auto isTypedScale = [](double offset, double scale) {
            return looksTyped(*model("MR-M4440-K"), "ai0",
                              {{"ai0.input_type", choice("4-20mA")}, {"ai0.offset", offset}, {"ai0.scale", scale}});
        };
        QVERIFY(isTypedScale(0, 0.2442) && isTypedScale(0, 0.5) && !isTypedScale(12, 0.2451) && !isTypedScale(0, 0.99));
    }

    void aLimitKeepsItsNumberInItsUnitAndItsSignalInAnother() {
        const auto converted = [](const Quantity& from, const Quantity& to) {
            const AlarmSettings alarm = inQuantity({.high = 12.5, .low = 4, .hysteresis = 0.5, .quantity = from}, to);
            return QList{alarm.high.value(), alarm.low.value(), alarm.hysteresis};
        };
        const Quantity bar{"bar", Linear::spanning(0, 16)};
        QCOMPARE(converted(bar, {"MPa", Linear::spanning(0, 1.6)}), (QList{1.25, 0.4, 0.05}));
        QCOMPARE(converted(bar, {"bar", Linear::spanning(0, 25)}), (QList{12.5, 4.0, 0.5}));
        QCOMPARE(converted(bar, {"m", Linear::spanning(8, 0)}), (QList{6.0, 1.75, 0.25}));
        QCOMPARE(converted({"", bar.scaling}, {"", Linear::spanning(0.01, 16.1)}), (QList{12.5, 4.0, 0.5}));
        QCOMPARE(converted({"", bar.scaling}, {"", Linear::spanning(0, 160)}), (QList{125.0, 40.0, 5.0}));
    }

    void aModuleAtAnotherRateKeepsItAndTheOthersTheirs() {
        Project project = plant();
        const LineSettings usual = project.buses[0].settings.line;
        const LineSettings other{usual.baud * 2, {Parity::Even, 1}};
        const AddFoundModules adding({{{"COM3"}, 9, other, {model("MD44")}}}, {}, {});
        QVERIFY(!adding.nextQuestion(project));
        AddFoundModules::Outcome outcome;
        adding.commit(outcome).change(project);
        const QTemporaryDir data;
        Workspace workspace(data.path());
        workspace.addBus(project.buses[0]);
        workspace.document().saveAs(data.filePath("p.ferrule"));
        const BusSetup saved = loadProject(data.filePath("p.ferrule")).buses[0];
        QVERIFY(saved.lineOf(saved.modules.first()) == usual && saved.lineOf(saved.modules.last()) == other);
    }

    void whatIsPendingGoesBackByItsOwnDescriptor() {
        const auto own = [](int address) {
            const QString json =
                R"({"format": 1, "id": "own", "points": [{"name": "a", "role": "output", "address": %1}]})";
            return readDescriptor(JsonNode::parse(json.arg(address), "own")).constFirst();
        };
        TestBench bench;
        bench.line->add(own(5), 1, bench.settings.line);
        bench.open();
        const Target target{&bench.bus, own(5), 1, {}, {}};
        bench.operate([&](Operation& operation) {
            writePoints(operation, target, {{"a", 7.0}}, bench.job, {.isTemporary = true});
            operation.giveUp(target);
        });
        Catalog users = catalog();
        users.add(own(0));
        QCOMPARE(
            targetOf(bench.gate.restoreLog().list().constFirst(), bench.bus, users).model->point("a").span().address,
            5);
    }

    void unsavedWorkOfEveryReleaseIsRecovered() {
        const QTemporaryDir data;
        QDir(data.path()).mkdir("unsaved");
        QFile::copy(sourceFile("tests/stored/format-1/project.ferrule"), data.filePath("last.ferrule"));
        QFile::copy(sourceFile("tests/stored/format-1/unsaved.json"), data.filePath("unsaved/a.json"));
        saveFile(data.filePath("unsaved/cut.json"), R"({"format": 1, "file": "cut", "saved": 1})");
        Workspace workspace(data.path());
        UnsavedWork work(workspace);
        work.recover(work.recoveryFileOf({}).value());
        QCOMPARE(workspace.project().note, "一号泵房");
        QCOMPARE(bytesOfFile(data.filePath("last.format-1.ferrule")),
                 bytesOfFile(sourceFile("tests/stored/format-1/project.ferrule")));
        work.recover(work.recoveryFileOf("C:/plants/pump.ferrule").value());
        QVERIFY(workspace.document().isModified());
        QCOMPARE(workspace.modules().constFirst()->setup().name, "泵房");
        QCOMPARE(workspace.modules().constFirst()->draft().edits(), (Values{{"timeout", 5000.0}}));
        VERIFY_THROWS(work.recover(work.recoveryFileOf("cut").value()), "cut.json.unread");
        QCOMPARE(workspace.modules().size(), 1);
    }

    void unsavedWorkIsNeverDiscardedUnasked() {
        const QTemporaryDir data;
        saveFile(data.filePath("last.ferrule"), "{ cut");
        Workspace workspace(data.path());
        UnsavedWork work(workspace);
        const QStringList aside = QDir(data.path()).entryList({"*.ferrule"});
        QVERIFY(aside.size() == 1 && aside.first().startsWith("unread-"));
        QCOMPARE(bytesOfFile(data.filePath(aside.first())), "{ cut");

        QDir(data.path()).mkdir("unsaved");
        QFile::copy(sourceFile("tests/stored/format-1/unsaved.json"), data.filePath("unsaved/a.json"));
        const UnsavedWork::RecoveryFile offered = work.recoveryFiles().constFirst();
        {
            Workspace second(data.path());
            UnsavedWork taken(second);
            taken.recover(offered);
            VERIFY_THROWS(work.recover(offered), "already open in another window.");
            work.discard(offered);
            QVERIFY(QFile::exists(offered.file));
        }
        work.discard(offered);
        QVERIFY(!QFile::exists(offered.file));
    }

    void eventsAndSnapshotsAreKeptAsLongAsTheManualSays() {
        const QTemporaryDir data;
        Journal journal(data.path());
        const QDate today(2026, 6, 15);
        const auto placeAt = [](int address) { return ModulePlace{"COM3", address, "MD44", 9600}; };
        for (int months = 0; months < 30; ++months) {
            const QDateTime time = today.addMonths(-months).addDays(-1).startOfDay();
            journal.record({.time = time});
            journal.keepSnapshot({model("MD44"), time}, placeAt(months < 28 ? 1 : 2));
        }
        journal.removeExpired(today);
        QCOMPARE(QDir(journal.eventFolder()).entryList(QDir::Files).constFirst(), "2024-06.jsonl");
        QCOMPARE(journal.snapshotsOf(placeAt(1)).size(), 12);
        QCOMPARE(journal.snapshotsOf(placeAt(2)).size(), 2);
        journal.removeExpired(today.addYears(70));
        QCOMPARE(journal.latestEvents(99).size(), 3);
        QCOMPARE(journal.snapshotsOf(placeAt(1)).size(), 10);
    }
};

FERRULE_TEST(ProjectTest)
} // namespace ferrule::testing

#include "project_test.moc"
