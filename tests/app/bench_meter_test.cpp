#include "devices/meter/bench_meter.h"
#include "devices/project/record_store.h"
#include "devices/project/technician_profile.h"
#include "tests/support/programs.h"
#include "tests/support/scripted_meter.h"

#include <csignal>

namespace ferrule::testing {

/// run-calibration and due. An MA7444C at address 1 gets its signal from AO0 of an M-4001 at address 2.
class BenchMeterTest : public QObject {
    Q_OBJECT

    using Family = ScriptedMeter::Family;

    std::optional<TestBench> m_bench;
    std::optional<ScriptedMeter> m_meter;

    [[nodiscard]] QString path(const QString& name) const { return m_bench->folder.filePath(name); }
    [[nodiscard]] QString withMeter(int address) const {
        return "run-calibration --dwell 0 --points 10,90 --meter " + m_meter->address() + targetOf(*m_bench, address);
    }
    [[nodiscard]] QString ofInputs() const { return withMeter(1) + "--source 2:ao0 --accuracy 0.02%+0.002 "; }

    void setError(int address, const QString& key, Linear error) const {
        m_bench->line->with(address, [&](SimulatedModule& module) { module.source(key).error = error; });
    }

    /// The source's register, which its manual has at 0.
    [[nodiscard]] bool isSourceBack() const { return m_bench->words(2, {Table::Holding, 0, 1}) == Words{1250}; }

    [[nodiscard]] QString inProject() const {
        saveFile(path("list.csv"), "Station,Model,Terminal,Tag\n1,MA7444C,AI1,PT-1\n2,M-4001,AO0,SC-1");
        const Outcome made = cli("import-points " + path("p.ferrule") + ' ' + path("list.csv") +
                                 " --create --baud 115200 --port " + m_bench->settings.port());
        require(made.status == 0, made.errors);
        return " --project " + path("p.ferrule") + ' ';
    }

    static QString verdictsIn(const Outcome& run, int index) {
        const QJsonValue channel = run.json().value("channels")[index];
        return channel["as_found"]["verdict"].toString() + (channel["adjusted"].toBool() ? " adjusted " : " ") +
               channel["as_left"]["verdict"].toString();
    }

private slots:
    void init() {
        QDir(Journal::defaultFolder()).removeRecursively();
        m_meter.reset();
        m_bench.emplace(LinkKind::QtSerial);
        m_bench->add("MA7444C", 1);
        m_bench->add("M-4001", 2);
        for (const char* key : {"ai1.max", "ai2.max", "ai3.max"})
            m_bench->set(1, key, 100.0);
        m_bench->set(2, "ao0", 6.0);
        m_bench->line->connectLoop(2, "ao0", 1, {"ai1", "ai2", "ai4"});
        m_meter.emplace(m_bench->line);
    }

    void theMeterSaysWhatIsTrueAndOnlyWhatNeedsItIsAdjusted() {
        // The source is off too, which must not matter.
        setError(2, "ao0", {0.99, 0.004});
        setError(1, "ai1", {1.01, 0});
        const Outcome verified = cli(ofInputs() + "ai1 ai2 --json");
        VERIFY_STATUS(verified, 1);
        QCOMPARE(verdictsIn(verified, 0) + ", " + verdictsIn(verified, 1), "fail fail, pass pass");
        QCOMPARE(m_bench->writes(1), QStringList());
        QVERIFY(isSourceBack());

        // The meter is in the register now, and needs no accuracy.
        const Outcome adjusted =
            cli(withMeter(1) + "--source 2:AO0 AI1 ai2 --adjust --json --technician Li --certificate " + path("c.pdf"));
        VERIFY_STATUS(adjusted, 0);
        QCOMPARE(verdictsIn(adjusted, 0) + ", " + verdictsIn(adjusted, 1), "fail adjusted pass, pass pass");
        QCOMPARE(formatQuantity(std::get<double>(m_bench->value(1, "ai1.max")), 1, {}), "99.0");
        QCOMPARE(m_bench->value(1, "ai2.max"), Value(100.0));
        QVERIFY(isSourceBack());
        const QString certificate = runProgram("pdftotext", {"-layout", path("c.pdf"), "-"}).output;
        // 10 % of 4–20 mA, with the source's error.
        for (const char* part : {"34461A", "MY57200001", "0.02 % of reading + 0.002 mA", "5.648"})
            VERIFY_HAS(certificate.simplified(), part);
        QVERIFY(!certificate.contains("DRAFT"));
        QCOMPARE(TechnicianProfile::load(Journal::defaultFolder()).instruments.size(), 1);
    }

    void eachFamilyGetsItsOwnCommands_data() {
        QTest::addColumn<int>("family");
        QTest::addColumn<bool>("isSerial");
        QTest::newRow("34401A") << static_cast<int>(Family::Hp34401A) << true;
        QTest::newRow("34401A behind a serial server") << static_cast<int>(Family::Hp34401A) << false;
        QTest::newRow("DM3058") << static_cast<int>(Family::Rigol) << false;
        QTest::newRow("XDM1041") << static_cast<int>(Family::Owon) << true;
    }

    void eachFamilyGetsItsOwnCommands() {
        QFETCH(int, family);
        QFETCH(bool, isSerial);
        m_meter.emplace(m_bench->line, static_cast<Family>(family),
                        isSerial ? ScriptedMeter::Link::Serial : ScriptedMeter::Link::Tcp);
        m_bench->set(2, "ao0.type", choice(isSerial ? "4-20mA" : "0-5V"));
        VERIFY_STATUS(cli(withMeter(2) + "ao0 --accuracy 0.005%+0.0005"), 0);
        QCOMPARE(m_meter->unknownCommands(), QByteArrayList());
        QVERIFY(eventually([&] {
            return m_meter->commands().contains("SYST:REM") == (m_meter->commands().constLast() == "SYST:LOC");
        }));
    }

    void aUsersOwnMeterIsData() {
        m_meter.emplace(m_bench->line, Family::Owon);
        m_meter->setScript([](const QByteArray& query, const QByteArray& answer) {
            return query == "*IDN?" ? "ACME,DMM-7,1,1" : answer;
        });
        QDir().mkpath(Journal::defaultFolder() + "/meters");
        QFile::copy(sourceFile("tests/stored/format-1/meter.json"), Journal::defaultFolder() + "/meters/acme.json");
        VERIFY_STATUS(cli(ofInputs() + "ai1"), 0);
    }

    void aFaultOfTheMeterStopsTheRun_data() {
        QTest::addColumn<QByteArray>("query");
        QTest::addColumn<QByteArray>("answer");
        QTest::addColumn<QString>("cause");
        QTest::addColumn<bool>("isLate");
        const QList<std::tuple<const char*, QByteArray, QByteArray>> faults{
            {"overload", "READ?", "+9.90000000E+37"},
            {"Switch it to DC", "FUNC?", "\"RES\""},
            {"loop is open", "READ?", "+1.20000000E-08"},
            {"does not answer", "READ?", ""},
            {"is not in", "READ?", "+1.84000000E+01"}};
        for (const auto& [cause, query, answer] : faults) {
            QTest::addRow("%s", cause) << query << answer << cause << false;
            QTest::addRow("%s, as left", cause) << query << answer << cause << true;
        }
    }

    void aFaultOfTheMeterStopsTheRun() {
        QFETCH(QByteArray, query);
        QFETCH(QByteArray, answer);
        QFETCH(QString, cause);
        QFETCH(bool, isLate);
        setError(1, "ai1", {1.01, 0});
        m_meter->setScript([=, this](const QByteArray& asked, const QByteArray& right) {
            return asked == query && (!isLate || !m_bench->writes(1).isEmpty()) ? answer : right;
        });
        const Outcome run = cli(ofInputs() + "ai1 --adjust --certificate " + path("c.pdf"));
        VERIFY_STATUS(run, answer.isEmpty() ? 3 : 1);
        VERIFY_HAS(run.errors, cause);
        QVERIFY(!run.output.contains("PASS") && !QFile::exists(path("c.pdf")));
        QCOMPARE(m_bench->writes(1).isEmpty(), !isLate);
        QCOMPARE(m_bench->value(1, "ai1.max"), Value(100.0));
        QVERIFY(isSourceBack());
    }

    void aMeterThatIsHeldOrNulledAdjustsNothing() {
        for (const auto& [error, cause] :
             {std::pair(Linear{1, -0.001}, "agree on"), std::pair(Linear{0, 0.012}, "does not follow")}) {
            m_meter->setScript([off = error](const QByteArray& query, const QByteArray& answer) {
                return query == "READ?" ? QByteArray::number(off(answer.toDouble()), 'E', 6) : answer;
            });
            if (error.gain == 0)
                setError(1, "ai1", {0, 0.5});
            const Outcome run = cli(ofInputs() + "ai1 --adjust --points 45,55");
            VERIFY_STATUS(run, 1);
            VERIFY_HAS(run.errors, cause);
        }
        QCOMPARE(m_bench->writes(1), QStringList());
    }

    void aMeterThatCreepsIsWaitedFor() {
        // Each step ends with a tail of 3 % of it, and a time constant of a second.
        m_meter->setScript([level = 0.0, tail = 0.0, stepped = Clock::now()](const QByteArray& query,
                                                                             const QByteArray& answer) mutable {
            if (query != "READ?")
                return answer;
            if (const double step = answer.toDouble() - level; std::abs(step) > 1e-4) {
                level += step;
                tail = 0.03 * step;
                stepped = Clock::now();
            }
            return QByteArray::number(level - tail * std::exp(-toSeconds(Clock::now() - stepped)), 'E', 8);
        });
        VERIFY_STATUS(cli(ofInputs() + "ai1 --adjust"), 0);
        QCOMPARE(m_bench->writes(1), QStringList());
    }

    void aSourceThatCouldNotBePutBackIsNotDriven() {
        m_bench->setWords(2, {Table::Holding, 0, 1}, {10'001});
        QVERIFY(cli(ofInputs() + "ai1").status != 0);
        QCOMPARE(m_bench->writeAttempts(), 0);
    }

    void aLoopThatOpensAtZeroDoesNotPass() {
        m_bench->set(2, "ao0.type", choice("0-20mA"));
        m_meter->setScript([zeros = 0, wasZero = false](const QByteArray& query, const QByteArray& answer) mutable {
            if (query != "READ?")
                return answer;
            // The first zero is the check of the wiring.
            const bool isZero = answer.toDouble() < 1e-4;
            zeros += isZero && !wasZero ? 1 : 0;
            wasZero = isZero;
            return zeros > 1 ? QByteArray("+0.0E+00") : answer;
        });
        VERIFY_HAS(cli(withMeter(2) + "ao0 --points 100,0 --accuracy 0.005%+0.0005").errors, "The loop is open");
    }

    void anOutputThatIsFarOffFailsOnceTheWiringIsTrusted() {
        setError(2, "ao0", {0.85, 0});
        const QString run = withMeter(2) + "ao0 --accuracy 1%+0.1 --json ";
        VERIFY_HAS(cli(run).errors, "Check the wiring");
        const Outcome trusted = cli(run + "--trust-wiring");
        QCOMPARE(verdictsIn(trusted, 0), "fail fail");
        QCOMPARE(trusted.json().value("loop_check"), true);
    }

    void anInputThatWasAdjustedElsewhereNeedsOnlyItsRange() {
        m_bench->set(1, "ai1.max", 1.6 / 1.0075);
        setError(1, "ai1", {1.0075, 0});
        VERIFY_HAS(cli(ofInputs() + "ai1").errors, "--range");
        VERIFY_STATUS(cli(ofInputs() + "ai1 --range 0:1.6"), 0);
        QCOMPARE(m_bench->writes(1), QStringList());
    }

    void aSignalPutsTheSourceAndTheCoefficientsBack() {
        setError(1, "ai1", {1.01, 0});
        QProcess run;
        run.start(cliProgram(), (ofInputs() + "ai1 --adjust").split(' ', Qt::SkipEmptyParts));
        QVERIFY(eventually([&] { return !m_bench->writes(1).isEmpty(); }));
        ::kill(static_cast<pid_t>(run.processId()), SIGTERM);
        QVERIFY(run.waitForFinished(timeoutMs));
        QCOMPARE(m_bench->value(1, "ai1.max"), Value(100.0));
        QVERIFY(isSourceBack());
    }

    void aDeadInputFailsAndTheOthersAreAdjusted() {
        setError(1, "ai1", {1.01, 0});
        VERIFY_HAS(cli(ofInputs() + "ai3").errors, "these inputs do not: AI3");
        const Outcome run = cli(ofInputs() + "ai1 ai3 --adjust --json");
        VERIFY_STATUS(run, 1);
        QCOMPARE(verdictsIn(run, 0) + ", " + verdictsIn(run, 1), "fail adjusted pass, fail fail");
        VERIFY_HAS(run.errors, "AI3 cannot be adjusted");
    }

    void anUnscaledInputIsVerifiedWithNoWrite() {
        QCOMPARE(m_bench->value(1, "ai4.max"), Value(0.0));
        VERIFY_STATUS(cli(ofInputs() + "ai4"), 0);
        setError(1, "ai4", {1.01, 0});
        VERIFY_STATUS(cli(ofInputs() + "ai4 --adjust"), 1);
        QCOMPARE(m_bench->writes(1), QStringList());
    }

    void channelsGoOneAfterAnother() {
        m_bench->line->connectLoop(2, "ao0", 1, {"ai1"});
        QProcess run;
        run.start(cliProgram(), (ofInputs() + "ai1 ai2 --one-by-one").split(' ', Qt::SkipEmptyParts));
        QByteArray said;
        QVERIFY(eventually([&] { return (said += run.readAllStandardError()).contains("Move the loop to AI2"); }));
        m_bench->line->connectLoop(2, "ao0", 1, {"ai2"});
        QVERIFY(run.waitForFinished(timeoutMs));
        QCOMPARE(run.exitCode(), 0);
        QCOMPARE(recordsIn(Journal::defaultFolder(), 1).constLast().channels.size(), 2);
    }

    void anOutputsVerdictIsWhatAPlcGets() {
        // 20.070 mA at full scale.
        setError(2, "ao0", {1.0044, 0});
        const QString run = withMeter(2) + inProject() + "ao0 --points 0,100 --accuracy 0.005%+0.0005 --json ";
        for (const char* option : {"--adjust", ""}) {
            const Outcome verified = cli(run + option + " --certificate " + path("c.csv"));
            VERIFY_STATUS(verified, 1);
            QCOMPARE(verdictsIn(verified, 0), "fail fail");
            VERIFY_HAS(readTextFile(path("c.csv")), ",20.07");
            VERIFY_HAS(readTextFile(path("c.csv")), "on the PC only");
        }
        QVERIFY(isSourceBack());
        const Outcome due = cli("due " + path("p.ferrule"));
        VERIFY_STATUS(due, 1);
        VERIFY_HAS(due.output, "Out of tolerance");
        // Repaired, it loses its correction.
        setError(2, "ao0", {});
        VERIFY_STATUS(cli(run + "--adjust"), 0);
        const ModuleSetup repaired = loadProject(path("p.ferrule")).buses[0].modules[1];
        QVERIFY(repaired.hardware.correctionOf("ao0").value_or(Linear()).largestShift() < 1e-4);
    }

    void whatIsMistypedDrivesNothing() {
        for (const auto& [line, cause] : QList<std::pair<QString, QString>>{
                 {withMeter(1) + "ai1 --source 2:ao0", "has no accuracy"},
                 {ofInputs() + "ai1 --accuracy good", "is not an accuracy"},
                 {ofInputs() + "ai1 --source 1:ai2", "is not an output"},
                 {ofInputs() + "ai1 --meter COM3", "is not a meter"},
                 {ofInputs() + "ai1 --meter scpi:COM3@fast", "fast"},
                 {ofInputs() + "di1", "is not an analog channel"},
                 {ofInputs() + "ai1 --certificate " + path("no/c.pdf"), "No file can be saved"},
                 {ofInputs() + inProject() + "ai1 --certificate " + path("p.ferrule"), "is not a certificate"},
                 {withMeter(1) + "ai1", "--source"}}) {
            const Outcome run = cli(line);
            VERIFY_STATUS(run, 2);
            VERIFY_HAS(run.errors, cause);
        }
        QCOMPARE(m_bench->writeAttempts(), 0);
    }

    void dueListsChannelsAndInstruments() {
        VERIFY_STATUS(cli(ofInputs() + inProject() + "ai1 --months 1"), 0);
        const QString due = "due --json " + path("p.ferrule");
        QCOMPARE(cli(due + " --within 20").json().value("channels").toArray().size(), 0);
        const Outcome soon = cli(due + " --within 40");
        VERIFY_STATUS(soon, 0);
        QCOMPARE(soon.json().value("channels")[0]["tag"], "PT-1");
        TechnicianProfile::edit(Journal::defaultFolder(), [](TechnicianProfile& profile) {
            profile.instruments[0].due = QDate::currentDate().addDays(-1);
        });
        const Outcome late = cli(due);
        VERIFY_STATUS(late, 1);
        QCOMPARE(late.json().value("instruments")[0]["state"], "overdue");
    }

    void readingsAndAccuraciesAreReadRightlyOrRefused() {
        std::mt19937 random(26);
        for (int round = 0; round < 500; ++round) {
            const double amperes = std::uniform_real_distribution(-0.03, 0.03)(random);
            const QString number = QString::number(amperes, round % 2 == 0 ? 'E' : 'f', 9);
            QVERIFY(std::abs(parseMeterReading(number + (round % 3 == 0 ? " ADC" : ""), "mA") - 1000 * amperes) < 1e-6);
            for (const char* tail : {"mA", " VDC", " OHM", " AAC", ",+1.0E-2", ";0"})
                QVERIFY(!errorOf([&] { parseMeterReading(number + tail, "mA"); }).isEmpty());
        }
        for (const char* answer : {"-9.9E37", "1E+9", "OL", "9.91E37"})
            VERIFY_THROWS(parseMeterReading(answer, "V"), "overload");
        for (const char* typed : {"0.02%+0.002", "±(0,02 % + 0,002 mA)", "０．０２％＋０．００２"})
            QVERIFY(Accuracy::parse(typed, "mA") == (Accuracy{0.02, 0.002, "mA"}));
        for (const char* typed : {"0.02", "0%+0", "0.02%+0.002V", "-1%"})
            QVERIFY2(!errorOf([&] { Accuracy::parse(typed, "mA"); }).isEmpty(), typed);
    }
};

FERRULE_TEST(BenchMeterTest)
} // namespace ferrule::testing

#include "bench_meter_test.moc"
