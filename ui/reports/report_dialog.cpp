#include "ui/reports/report_dialog.h"

#include "devices/report/calibration_report.h"
#include "devices/report/commissioning_report.h"
#include "ui/common/csv_style_box.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/reports/report_pdf.h"

#include <QSettings>

namespace ferrule {

namespace {

/// Asks for the language and the kind of file, and saves a report in the background.
class ReportDialog : public Dialog {
public:
    ReportDialog(QWidget* parent, Workspace& workspace, const Text& title, const QString& fileName)
        : Dialog(parent, "reportDialog", title), m_jobs(workspace.jobs()) {
        addField(m_form, Text::tr("Language"), m_language);
        addField(m_form, Text::tr("CSV style"), m_style);
        setContent(m_form);
        setCloseText(Text::tr("Close"));
        for (const bool isPdf : {true, false}) {
            const FileKind kind = isPdf ? FileKind{Text::plain("PDF"), {"pdf"}} : csvFiles();
            QPushButton* button = addButton(kind.suffixes.first(), Text::tr("Save as %1…").arg(kind.name), [=, this] {
                chooseFileToSave(this, title, kind, fileName,
                                 [this, isPdf](const QString& path) { save(isPdf, path); });
            });
            connect(jobs(), &JobBar::busyChanged, button, &QWidget::setDisabled);
        }
    }

protected:
    QFormLayout* form() { return m_form; }
    /// Runs in the window, and returns what makes the report on the job's thread.
    virtual std::function<Report()> prepare() = 0;

private:
    void save(bool isPdf, const QString& path) {
        const auto work = [make = prepare(), language = static_cast<ReportLanguage>(m_language->currentIndex()),
                           csv = csvStyleAt(m_style->currentIndex()), isPdf, path](const Job&) {
            isPdf ? saveReportPdf(make(), language, path) : saveReportCsv(make(), language, path, csv);
            return true;
        };
        jobs()->run(m_jobs, work,
                    [this, path](bool) { banner()->say(Tone::Good, Text::tr("Saved to %1.").arg(path)); });
    }

    JobRunner& m_jobs;
    QFormLayout* m_form = new QFormLayout;
    QComboBox* m_language =
        makeComboBox("reportLanguage", {Text::plain("中文"), Text::plain("English"), Text::plain("中文 + English")},
                     currentLanguage() == Language::Chinese ? 0 : 1);
    QComboBox* m_style = makeCsvStyleBox();
};

class CalibrationReportDialog : public ReportDialog {
public:
    CalibrationReportDialog(QWidget* parent, Workspace& workspace, Report report, const QString& fileName)
        : ReportDialog(parent, workspace, report.title, fileName), m_report(std::move(report)) {
        setTopic(this, Topic::Calibration);
    }

private:
    std::function<Report()> prepare() override {
        return [report = m_report] { return Report(report); };
    }

    Report m_report;
};

class CommissioningReportDialog : public ReportDialog {
public:
    CommissioningReportDialog(QWidget* parent, Workspace& workspace)
        : ReportDialog(parent, workspace, Text::tr("Commissioning report"), QDate::currentDate().toString(Qt::ISODate)),
          m_document(workspace.document()) {
        setTopic(this, Topic::Checkout);
        QLineEdit* note = makeEdit("projectNote", workspace.project().note);
        connect(note, &QLineEdit::textEdited, this, [this](const QString& text) {
            m_document.edit({Text::tr("Project note"), "note"}, [&](Project& project) { project.note = text; });
        });
        addField(form(), Text::tr("Technician"), m_technician);
        addField(form(), Text::tr("Project note"), note);
        form()->addRow(makeParagraph(Text::tr("The report shows each module's settings as they were last backed up."),
                                     Tone::Muted));
    }

private:
    std::function<Report()> prepare() override {
        QSettings().setValue("technician", m_technician->text());
        return [project = m_document.withoutVisitors(), name = m_technician->text(), records = m_document.records()] {
            return commissioningReport(project, name, records);
        };
    }

    ProjectDocument& m_document;
    QLineEdit* m_technician = makeEdit("technician", QSettings().value("technician").toString());
};

} // namespace

void saveCalibrationReport(QWidget* parent, Workspace& workspace, const CalibrationRecord& record) {
    const QString name =
        QString("%1 %2 %3")
            .arg(record.model, QString::number(record.address), record.time.toLocalTime().date().toString(Qt::ISODate));
    (new CalibrationReportDialog(parent, workspace, calibrationReport(record, workspace.catalog().find(record.model)),
                                 name))
        ->open();
}

void saveCommissioningReport(QWidget* parent, Workspace& workspace) {
    (new CommissioningReportDialog(parent, workspace))->open();
}

} // namespace ferrule
