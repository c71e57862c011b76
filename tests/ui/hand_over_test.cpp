#include "devices/report/calibration_report.h"
#include "devices/report/commissioning_report.h"
#include "devices/report/report_pdf.h"
#include "tests/support/programs.h"
#include "tests/support/window.h"

#include <QtWidgets>

namespace ferrule::testing {

/// The papers that a customer gets, as a PDF reader that is not ours sees them, and the point list in the window.
class HandOverTest : public QObject {
    Q_OBJECT

    static CalibrationRecord certifiedRun() {
        return CalibrationRecord::fromJson(
            JsonNode::load(sourceFile("tests/stored/format-2/certified-calibration.json")));
    }

    QString printed(const Report& report, ReportLanguage language, const QString& name) const {
        const QString path = qEnvironmentVariable("FERRULE_SCREENSHOTS", m_folder.path()) + '/' + name + ".pdf";
        saveReportPdf(report, language, path);
        return path;
    }

    static QStringList pagesOf(const QString& pdf) {
        QStringList pages =
            runProgram("pdftotext", {"-layout", pdf, "-"}).output.normalized(QString::NormalizationForm_KC).split('\f');
        pages.removeLast();
        for (QString& page : pages)
            page = page.simplified();
        return pages;
    }

    /// Where a word lies on the first page, in points.
    static QList<QRectF> boxesOf(const QString& pdf, const QString& word) {
        const QRegularExpression form(R"re(xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">)re" +
                                      QRegularExpression::escape(word) + '<');
        QList<QRectF> boxes;
        for (const QRegularExpressionMatch& match :
             form.globalMatch(runProgram("pdftotext", {"-bbox", "-l", "1", pdf, "-"}).output))
            boxes << QRectF(QPointF(match.captured(1).toDouble(), match.captured(2).toDouble()),
                            QPointF(match.captured(3).toDouble(), match.captured(4).toDouble()));
        return boxes;
    }

    static void editCell(const Window& window, const QString& terminal, int column, const QString& typed) {
        auto* view = window.find<QTableView>("pointList");
        require(eventually([&] { return view->model()->rowCount() > 0; }), "no points");
        const QModelIndex row = view->model()
                                    ->match(view->model()->index(0, 2), Qt::DisplayRole, terminal, 1, Qt::MatchExactly)
                                    .constFirst();
        view->setFocus();
        view->setCurrentIndex(row.siblingAtColumn(column));
        QTest::keyClick(view, Qt::Key_F2);
        auto* editor = view->findChildren<QLineEdit*>().constLast();
        QTest::keyClicks(editor, typed);
        QTest::keyClick(editor, Qt::Key_Return);
        require(eventually([&] { return view->currentIndex().row() != row.row(); }), "Enter did not go on");
    }

    QTemporaryDir m_folder;

private slots:
    void theCertificateSaysWhatItMustOnEveryPage() {
        CalibrationRecord record = certifiedRun();
        record.channels = QList<ChannelRecord>(4, record.channels.constFirst());
        Report report = calibrationReport(record, model(record.model));
        QImage logo(120, 60, QImage::Format_RGB32);
        logo.fill(Qt::darkCyan);
        QBuffer png;
        logo.save(&png, "PNG");
        report.letterhead = {"Example <i>Instruments</i>", "1 Example Road", png.data()};
        const QString pdf = printed(report, ReportLanguage::English, "certificate-en");
        const QStringList pages = pagesOf(pdf);
        QVERIFY(pages.size() > 1);
        for (qsizetype page = 0; page < pages.size(); ++page) {
            VERIFY_HAS(pages[page], QString("Page %1 of %2").arg(page + 1).arg(pages.size()));
            VERIFY_HAS(pages[page], record.number() + " · " + record.model);
        }
        for (const QString& part :
             QStringList{"Example <i>Instruments</i>", "示例水厂", "TT-101", "As found: FAIL", "As left: PASS",
                         "JL-2026-0815", "23.5 °C", "k = 2", "4–20 mA = -50 to 150 °C", "guard band", "Approved by",
                         "no accreditation", "+0.2 %", record.time.date().addYears(1).addDays(-1).toString(Qt::ISODate),
                         "50 ↑ 12.000 50.00 50.48 +0.240 0.026 FAIL 12.000 50.00 49.98 -0.010 0.026 PASS"})
            VERIFY_HAS(pages.join(' '), part);
        QVERIFY(!pages.join(' ').contains("DRAFT"));
        VERIFY_HAS(runProgram("pdfimages", {"-list", pdf}).output, "120    60");
        VERIFY_HAS(pages.first(), "AI2 TT-101 4–20 mA = -50 to 150 °C +0.400 FAIL yes +0.020 PASS");
        QVERIFY(std::abs(boxesOf(pdf, "(mA)").constFirst().right() - boxesOf(pdf, "12.000").constFirst().right()) < 1);
        QVERIFY(std::abs(boxesOf(pdf, "Verdict").at(2).left() - boxesOf(pdf, "FAIL").constLast().left()) < 1);

        // In black and white, what lies beside a failure is black, and beside a pass white.
        runProgram("pdftoppm", {"-mono", "-r", "72", "-singlefile", pdf, m_folder.filePath("page")});
        const QImage page(m_folder.filePath("page.pbm"));
        const auto beside = [&](const QString& word) {
            const QRectF box = boxesOf(pdf, word).constLast();
            return page.pixelColor(QPointF(box.right() + 3, box.center().y()).toPoint());
        };
        QCOMPARE(beside("FAIL"), Qt::black);
        QCOMPARE(beside("PASS"), Qt::white);
        VERIFY_HAS(pagesOf(printed(report, ReportLanguage::Chinese, "certificate-zh")).value(0).remove(' '),
                   "第1页,共");
        VERIFY_HAS(pagesOf(printed(report, ReportLanguage::Both, "certificate-both")).constLast(), "Approved by");
    }

    void aDraftAndAnExpiredReferenceAreMarked() {
        CalibrationRecord record = certifiedRun();
        record.technician.clear();
        record.instrument->due = QDate(2020, 1, 1);
        record.customer = QString("A very long name. ").repeated(400);
        const QStringList pages =
            pagesOf(printed(calibrationReport(record, {}), ReportLanguage::English, "certificate-draft"));
        for (const QString& page : pages)
            VERIFY_HAS(page, "DRAFT: no technician is named.");
        VERIFY_HAS(pages.join(' '), "2020-01-01 EXPIRED");
        QCOMPARE(pages.join(' ').count("long"), 400);
    }

    void theCommissioningRecordHasItsVerdictItsDefectsAndWhatWasMeasured() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.set(1, "ai1.max", 1.6);
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai1", 12); });
        Window window;
        arrange(window.connectTo(bench, "MA7444C"), [](ModuleSetup& setup) {
            setup.name = "Dosing";
            setup.channels["ai1"] = {.name = "PT-1", .unit = "MPa", .scaling = Linear{1.6, 0}, .alarm = {.high = 1.35}};
        });
        window.trigger("checkoutAction");
        window.clickRow("terminals", "PT-1");
        VERIFY_SAYS(window, "terminals", "0.8000 MPa");
        window.click("markPass");
        window.clickRow("terminals", "DI2");
        window.type("checkNote", "wires swapped");
        window.click("markFail");
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai1", 20); });
        VERIFY_SAYS(window, "terminals", "1.6000 MPa");
        window.trigger("handOverAction");
        window.type("projectName", "North works");
        window.type("company", "Example Controls");
        window.click("handOver");
        VERIFY_SAYS(window, "recordVerdict", "FAIL");
        QDir(m_folder.path()).mkdir("handed");
        window.click("saveFolder");
        window.chooseFile(m_folder.filePath("handed"));
        VERIFY_SAYS(window, "banner", "Saved");
        const QString text = pagesOf(m_folder.filePath("handed/commissioning-record.pdf")).join(' ');
        for (const char* part :
             {"North works", "Example Controls", "Overall verdict: FAIL", "DI2: Failed checkout · wires swapped",
              "PT-1 0 to 1.6 MPa high 1.35 MPa 0.8000 MPa PASS", "Dosing (MA7444C, address 1) Vendor"})
            VERIFY_HAS(text, part);
        QCOMPARE(TechnicianProfile::load(Journal::defaultFolder()).letterhead.company, "Example Controls");
        const Report report =
            commissioningReport({window.workspace().project(), {}, window.workspace().document().records()}, {});
        const QString chinese = pagesOf(printed(report, ReportLanguage::Chinese, "record-zh")).constFirst();
        for (const char* signer : {"施工", "监理", "业主"})
            VERIFY_HAS(chinese, signer);
    }

    void thePointListIsEditedInPlaceAndTakenBackWithAPreview() {
        TestBench bench(LinkKind::QtSerial);
        bench.add("MA7444C", 1);
        bench.line->with(1, [](SimulatedModule& module) { module.setSignal("ai1", 12); });
        Window window(Language::Chinese);
        window.connectTo(bench, "MA7444C");
        window.trigger("pointListAction");
        VERIFY_SAYS(window, "pointList", "608 | 400609");
        for (const auto& [column, typed] : {std::pair(4, "=PT-1"), std::pair(7, "0"), std::pair(8, "1,6"),
                                            std::pair(9, "MPa"), std::pair(12, "high")})
            editCell(window, "AI1", column, typed);
        VERIFY_SAYS(window, "pointBanner", "high");
        editCell(window, "AI1", 12, "1.35");
        VERIFY_SAYS(window, "pointList", "=PT-1 |  | 4-20 mA | 0 | 1.6 | MPa |  |  | 1.35");
        VERIFY_SCREEN(window, "point-list-edited");
        const QString file = m_folder.filePath("points.csv");
        window.click("exportCsv");
        window.chooseFile(file);
        VERIFY_SAYS(window, "pointBanner", file);
        saveFile(file, readTextFile(file).replace("1.6,MPa", "2.5,MPa").replace(",DI1,", ",DI9,").toUtf8());
        window.click("importPoints");
        window.chooseFile(file);
        VERIFY_SAYS(window, "pointChanges", "量程上限 | 1.6 | 2.5");
        VERIFY_SAYS(window, "pointRemarks", "DI9");
        VERIFY_SCREEN(window, "point-import");
        window.click("takePoints");
        window.clickRow("navigation", "MA7444C");
        VERIFY_SAYS(window, "ai1", "1.250 MPa");
        window.trigger("undoAction");
        VERIFY_SAYS(window, "ai1", "0.800 MPa");
        QCOMPARE(bench.writeAttempts(), 0);
    }
};

FERRULE_TEST(HandOverTest)
} // namespace ferrule::testing

#include "hand_over_test.moc"
