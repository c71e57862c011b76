#include "ui/reports/report_dialog.h"

#include "devices/report/calibration_report.h"
#include "devices/report/report_pdf.h"
#include "ui/common/csv_style_box.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/reports/letterhead_form.h"
#include <QDir>

namespace ferrule {

namespace {

/// Asks for the language and the kind of file, and saves a report in the background.
class ReportDialog : public Dialog {
public:
    ReportDialog(QWidget* parent, Workspace& workspace, const CalibrationRecord& record, bool isCopy)
        : Dialog(parent, "reportDialog", Text::tr("Save the certificate")), m_jobs(workspace.jobs()), m_record(record),
          m_model(workspace.catalog().find(record.model)),
          m_isCopy(makeCheckBox("markAsCopy", Text::tr("Mark it as a copy"), isCopy)),
          m_letterhead(new LetterheadForm(workspace.journal().folder(), banner())) {
        setTopic(this, Topic::Calibration);
        auto* form = new QFormLayout;
        addField(form, Text::tr("Language"), m_language);
        m_style.addTo(form);
        form->addRow(m_isCopy);
        if (const Text marks = calibrationReport(record, m_model).marks; !marks.isEmpty())
            form->addRow(makeParagraph(marks, Tone::Warning));
        const QString fileName = (record.serialNumber + ' ' + record.number() + ' ' + record.model).trimmed();
        setContent(makeColumn({form, makeGroup(Text::tr("Letterhead"), makeColumn({m_letterhead}))}));
        resize(560, 0);
        setCloseText(Text::tr("Close"));
        for (const bool isPdf : {true, false}) {
            const FileKind kind = isPdf ? FileKind{Text::plain("PDF"), {"pdf"}} : csvFiles();
            QPushButton* button = addButton(kind.suffixes.first(), Text::tr("Save as %1…").arg(kind.name), [=, this] {
                chooseFileToSave(this, Text::tr("Save the certificate"), kind, fileName,
                                 [this, isPdf](const QString& path) { save(isPdf, path); });
            });
            connect(jobs(), &JobBar::busyChanged, button, &QWidget::setDisabled);
        }
    }

private:
    void save(bool isPdf, const QString& path) {
        Report report = calibrationReport(m_record, m_model, m_isCopy->isChecked());
        report.letterhead = m_letterhead->letterhead();
        const auto work = [report, language = static_cast<ReportLanguage>(m_language->currentIndex()),
                           csv = m_style.style(), isPdf, path](const Job&) {
            isPdf ? saveReportPdf(report, language, path) : saveReportCsv(report, language, path, csv);
            return true;
        };
        jobs()->run(m_jobs, work, [this, path](bool) {
            banner()->showMessage(Tone::Good, Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)));
        });
    }

    JobRunner& m_jobs;
    CalibrationRecord m_record;
    ModelPtr m_model;
    QCheckBox* m_isCopy;
    LetterheadForm* m_letterhead;
    QComboBox* m_language = makeReportLanguageBox();
    CsvStyleChoice m_style;
};

} // namespace

QComboBox* makeReportLanguageBox() {
    return makeComboBox("reportLanguage", {Text::plain("中文"), Text::plain("English"), Text::plain("中文 + English")},
                        currentLanguage() == Language::Chinese ? 0 : 1);
}

void saveCalibrationReport(QWidget* parent, Workspace& workspace, const CalibrationRecord& record, bool isCopy) {
    (new ReportDialog(parent, workspace, record, isCopy))->open();
}

} // namespace ferrule
