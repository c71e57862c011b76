#include "ui/commission/record_preview.h"

#include "devices/report/calibration_words.h"
#include "devices/report/commissioning_report.h"
#include "devices/report/report_pdf.h"
#include "ui/common/help.h"
#include <QDir>

namespace ferrule {

RecordPreview::RecordPreview(QWidget* parent, Workspace& workspace, CommissioningRecord record, HandOverDetails details)
    : Dialog(parent, "recordPreview", Text::tr("Commissioning record")), m_jobs(workspace.jobs()),
      m_record(std::move(record)), m_details(std::move(details)) {
    constexpr int mostPages = 12;
    setTopic(this, Topic::HandOver);
    QVBoxLayout* pages = makeColumn({});
    const qsizetype open = m_record.openItems().size();
    QLabel* verdict =
        makeHeading(Text::tr("Overall verdict: %1").arg(verdictName(m_record.verdict())), "recordVerdict");
    setTone(verdict, open == 0 ? Tone::Good : Tone::Bad);
    QWidget* sheets = makeScrolling(pages);
    sheets->setFocusPolicy(Qt::StrongFocus);
    setContent(makeColumn({verdict, sheets}));
    sheets->setFocus();
    setCloseText(Text::tr("Close"));
    QPushButton* button = addButton("saveFolder", Text::tr("Save into a folder…"), [this] {
        chooseFolder(this, Text::tr("Hand-over"),
                     [this](const QString& folder) { save(handOverFolderIn(folder, m_record)); });
    });
    connect(jobs(), &JobBar::busyChanged, button, &QWidget::setDisabled);
    resize(860, 680);
    const auto paint = [shown = m_record, heading = m_details](const Job&) {
        Report report = commissioningReport(shown, heading.technician);
        report.letterhead = heading.letterhead;
        return reportPictures(report, heading.language, mostPages);
    };
    jobs()->run(m_jobs, paint, [pages](const QList<QImage>& pictures) {
        for (const QImage& picture : pictures) {
            QLabel* page = makeLabel({}, "recordPage");
            page->setPixmap(QPixmap::fromImage(picture));
            pages->addWidget(page, 0, Qt::AlignHCenter);
        }
        if (pictures.size() == mostPages)
            pages->addWidget(makeLabel(Text::tr("Further pages are in the PDF.")), 0, Qt::AlignHCenter);
    });
}

void RecordPreview::save(const QString& folder) {
    jobs()->run(
        m_jobs,
        [folder, record = m_record, details = m_details](const Job&) { return writeHandOver(folder, record, details); },
        [this, folder](const HandOverFiles& files) {
            banner()->showMessage(
                Tone::Good,
                Text::sentences({Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(folder)),
                                 files.earlier.isEmpty() ? Text()
                                                         : Text::tr("The earlier files were moved to %1.")
                                                               .arg(QDir::toNativeSeparators(files.earlier))}));
        });
}

} // namespace ferrule
