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

/// `prepare` runs in the window and returns what makes the report on the job's thread.
Dialog* openReportDialog(QWidget* parent, Workspace& workspace, const Text& title, const QString& fileName,
                         QFormLayout* form, const std::function<std::function<Report()>()>& prepare) {
    QComboBox* language =
        makeComboBox("reportLanguage", {Text::plain("中文"), Text::plain("English"), Text::plain("中文 + English")},
                     currentLanguage() == Language::Chinese ? 0 : 1);
    QComboBox* style = makeCsvStyleBox();
    addField(form, Text::tr("Language"), language);
    addField(form, Text::tr("CSV style"), style);
    auto* dialog = new Dialog(parent, "reportDialog", title);
    dialog->setContent(form);
    dialog->setCloseText(Text::tr("Close"));
    const auto save = [=, &workspace](bool isPdf, const QString& path) {
        dialog->jobs()->run(
            workspace.jobs(),
            [make = prepare(), chosen = static_cast<ReportLanguage>(language->currentIndex()),
             csv = csvStyleAt(style->currentIndex()), isPdf, path](const Job&) {
                if (isPdf)
                    saveReportPdf(make(), chosen, path);
                else
                    saveReportCsv(make(), chosen, path, csv);
                return true;
            },
            [dialog, path](bool) { dialog->banner()->say(Tone::Good, Text::tr("Saved to %1.").arg(path)); });
    };
    for (const bool isPdf : {true, false}) {
        const FileKind kind = isPdf ? FileKind{Text::plain("PDF"), {"pdf"}} : csvFiles();
        QPushButton* button = dialog->addButton(kind.suffixes.first(), Text::tr("Save as %1…").arg(kind.name), [=] {
            chooseFileToSave(dialog, title, kind, fileName, [save, isPdf](const QString& path) { save(isPdf, path); });
        });
        QObject::connect(dialog->jobs(), &JobBar::busyChanged, button, &QWidget::setDisabled);
    }
    dialog->open();
    return dialog;
}

} // namespace

void saveCalibrationReport(QWidget* parent, Workspace& workspace, const CalibrationRecord& record) {
    const QString name =
        QString("%1 %2 %3")
            .arg(record.model, QString::number(record.address), record.time.toLocalTime().date().toString(Qt::ISODate));
    const Report report = calibrationReport(record, workspace.catalog().find(record.model));
    setTopic(openReportDialog(parent, workspace, report.title, name, new QFormLayout,
                              [report] { return [report] { return Report(report); }; }),
             Topic::Calibration);
}

void saveCommissioningReport(QWidget* parent, Workspace& workspace) {
    QLineEdit* technician = makeEdit("technician", QSettings().value("technician").toString());
    QLineEdit* note = makeEdit("projectNote", workspace.project().note);
    QObject::connect(note, &QLineEdit::textEdited, &workspace, [&workspace](const QString& text) {
        workspace.document().edit({Text::tr("Project note"), "note"}, [&](Project& project) { project.note = text; });
    });
    auto* form = new QFormLayout;
    addField(form, Text::tr("Technician"), technician);
    addField(form, Text::tr("Project note"), note);
    form->addRow(
        makeParagraph(Text::tr("The report shows each module's settings as they were last backed up."), Tone::Muted));
    setTopic(openReportDialog(parent, workspace, Text::tr("Commissioning report"),
                              QDate::currentDate().toString(Qt::ISODate), form,
                              [technician, &workspace] {
                                  QSettings().setValue("technician", technician->text());
                                  return [project = workspace.document().withoutVisitors(), name = technician->text(),
                                          records = workspace.document().records()] {
                                      return commissioningReport(project, name, records);
                                  };
                              }),
             Topic::Checkout);
}

} // namespace ferrule
