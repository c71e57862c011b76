#include "core/files/text_file.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/project/project_document.h"
#include "tests/support/programs.h"

namespace ferrule::testing {

/// A user's descriptor is corrected after values were stored under it. The registers must get back what they held.
class DescriptorChangeTest : public QObject {
    Q_OBJECT

    static constexpr Span stored{Table::Holding, 5, 2};
    static constexpr auto original =
        R"({"name": "delay", "role": "parameter", "address": 5}, {"name": "limit", "role": "parameter", "address": 6}, {"name": "level", "address": 0})";

    std::optional<TestBench> m_bench;
    QString m_project;

    static QString describe(const QByteArray& points) {
        const QString file = userDescriptorFolder(Journal::defaultFolder()) + "/own.json";
        QDir().mkpath(QFileInfo(file).path());
        saveFile(file, R"({"format": 1, "id": "own", "points": [)" + points + "]}");
        return file;
    }

    [[nodiscard]] QString target() const { return targetOf(*m_bench, 1, "own"); }

private slots:
    void init() {
        QDir(Journal::defaultFolder()).removeRecursively();
        m_bench.emplace(LinkKind::QtSerial);
        m_bench->line->add(readDescriptor(JsonNode::load(describe(original))).constFirst(), 1, m_bench->settings.line);
        m_bench->setWords(1, stored, {100, 65000});
        m_project = m_bench->folder.filePath("p.ferrule");
        VERIFY_STATUS(cli("add " + m_project + target()), 0);
        VERIFY_STATUS(cli("backup " + m_project), 0);
    }

    void aBackupAFileAndASnapshotStandForTheSameWords_data() {
        QTest::addColumn<QByteArray>("points");
        const auto row = [](const char* name, const QByteArray& first, const QByteArray& second) {
            QTest::newRow(name) << QByteArray(R"({"role": "parameter", )" + first + R"(}, {"role": "parameter", )" +
                                              second + "}");
        };
        const QByteArray limit = R"("name": "limit", "address": 6)";
        row("scale", R"("name": "delay", "address": 5, "scale": 0.1)", limit);
        row("offset", R"("name": "delay", "address": 5, "offset": -40)", limit);
        row("key", R"("name": "pause", "address": 5)", limit);
        row("sign", R"("name": "delay", "address": 5)", limit + R"(, "type": "i16")");
        row("swapped", R"("name": "delay", "address": 6)", R"("name": "limit", "address": 5)");
        QTest::newRow("joined") << QByteArray(R"({"name": "delay", "role": "parameter", "address": 5, "type": "u32"})");
    }

    void aBackupAFileAndASnapshotStandForTheSameWords() {
        QFETCH(QByteArray, points);
        const QString file = m_bench->folder.filePath("p.json");
        VERIFY_STATUS(cli("save " + file + target()), 0);
        VERIFY_STATUS(cli("write delay=7 limit=8" + target()), 0);
        describe(points);
        VERIFY_STATUS(cli("compare --update-descriptors " + m_project), 1);
        for (const QString& line :
             QStringList{"undo" + target(), "apply " + file + target(), "restore --update-descriptors " + m_project}) {
            m_bench->setWords(1, stored, {7, 8});
            VERIFY_STATUS(cli(line), 0);
            QCOMPARE(m_bench->words(1, stored), (Words{100, 65000}));
        }
    }

    void theSameHoldsWhenABuiltInDescriptorIsCorrected() {
        // The data sheet has the temperature's correction at 0x0103, in tenths of a degree.
        constexpr Span correction{Table::Holding, 0x0103, 1};
        m_bench->add("XY-MD02", 2);
        m_bench->setWords(2, correction, {5});
        const QString sensor = targetOf(*m_bench, 2, "XY-MD02");
        const QString file = m_bench->folder.filePath("p.json");
        for (const QString& line : QStringList{"add " + m_project + sensor, "backup " + m_project,
                                               "save " + file + sensor, "write temperature_correction=0.7" + sensor})
            VERIFY_STATUS(cli(line), 0);
        QJsonObject descriptor = JsonNode::load(":/descriptors/xy-md02.json").value().toObject();
        QJsonArray points = descriptor["points"].toArray();
        QJsonObject point = points[2].toObject();
        point["scale"] = 0.01;
        points[2] = point;
        descriptor["points"] = points;
        saveFile(userDescriptorFolder(Journal::defaultFolder()) + "/xy.json", QJsonDocument(descriptor).toJson());
        for (const QString& line : QStringList{"undo" + sensor, "apply " + file + sensor, "restore " + m_project}) {
            m_bench->setWords(2, correction, {7});
            VERIFY_STATUS(cli(line), 0);
            QCOMPARE(m_bench->words(2, correction), Words{5});
        }
    }

    void aValueIsNeverWrittenToAnotherRegisterAndComesBackWithItsOwn() {
        const QString file = m_bench->folder.filePath("p.json");
        VERIFY_STATUS(cli("save " + file + target()), 0);
        describe(
            R"({"name": "delay", "role": "parameter", "address": 0}, {"name": "limit", "role": "parameter", "address": 6})");
        VERIFY_HAS(cli("apply " + file + target()).errors, "no longer has “delay”");
        VERIFY_STATUS(cli("backups --address 1 --use --update-descriptors " + m_project), 0);
        VERIFY_HAS(cli("restore " + m_project).output, "The backup has no value for: delay.");
        QCOMPARE(m_bench->writeAttempts(), 0);

        describe(R"({"name": "pause", "role": "parameter", "address": 5, "scale": 0.1})");
        m_bench->setWords(1, stored, {7, 8});
        VERIFY_STATUS(cli("restore --update-descriptors " + m_project), 0);
        QCOMPARE(m_bench->words(1, stored), (Words{100, 8}));
    }

    void aRenamedPointKeepsItsNameAndAnotherProgramsBackupIsCarriedAlong() {
        const Catalog builtIn = Catalog::builtIn();
        ProjectDocument document(builtIn, Journal::defaultFolder());
        document.open(document.read(m_project));
        const QList<ModelPtr> corrected = readDescriptor(JsonNode::load(describe(
            R"({"name": "delay", "role": "parameter", "address": 5, "scale": 0.1}, {"name": "tank", "address": 0})")));
        document.edit({}, [&](Project& project) {
            project.buses[0].modules[0].channels["level"].name = "水位";
            project.updateModels(corrected);
        });
        m_bench->setWords(1, stored, {250, 0});
        VERIFY_STATUS(cli("backup " + m_project), 0);
        document.save();
        const ModuleSetup saved = loadProject(m_project).buses[0].modules[0];
        QCOMPARE(saved.channels["tank"].name, "水位");
        QCOMPARE(saved.backupInUse()->parameters.values["delay"], Value(25.0));
    }
};

FERRULE_TEST(DescriptorChangeTest)
} // namespace ferrule::testing

#include "descriptor_change_test.moc"
