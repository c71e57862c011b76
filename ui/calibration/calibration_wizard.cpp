#include "ui/calibration/calibration_wizard.h"

#include "devices/report/calibration_report.h"
#include "devices/report/report_pdf.h"
#include "ui/calibration/adjust_page.h"
#include "ui/calibration/measure_page.h"
#include "ui/calibration/result_page.h"
#include "ui/calibration/setup_page.h"
#include "ui/calibration/wiring_page.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/reports/report_dialog.h"

#include <QDir>
#include <QKeyEvent>

namespace ferrule {

CalibrationWizard::CalibrationWizard(QWidget* parent, Services& services, LiveModule& module,
                                     const QStringList& channels, const std::optional<CalibrationRecord>& unfinished)
    : QWizard(parent), m_run{services, module, nullptr, unfinished.value_or(CalibrationRecord())},
      m_setup(new SetupPage(m_run, channels)), m_result(new ResultPage(m_run)) {
    setObjectName("calibrationWizard");
    setAttribute(Qt::WA_DeleteOnClose);
    ferrule::setWindowTitle(this, Text::tr("Calibrate %1").arg(module.setup().title()));
    setTopic(this, Topic::Calibration);
    offerHelpIn(this);
    setWizardStyle(ClassicStyle);
    setTitleFormat(Qt::PlainText);
    setOptions(NoBackButtonOnStartPage | NoDefaultButton);
    for (const auto& [which, text] :
         {std::pair(BackButton, Text::tr("Back")), std::pair(NextButton, Text::tr("Next")),
          std::pair(CommitButton, Text::tr("Next")), std::pair(FinishButton, Text::tr("Finish")),
          std::pair(CancelButton, Text::tr("Cancel")), std::pair(CustomButton1, Text::tr("Next unit")),
          std::pair(CustomButton2, Text::tr("Certificate…"))}) {
        setButtonText(which, text.shown());
        ignoreDoubleClicks(button(which));
    }
    for (const WizardButton which : {NextButton, CommitButton, FinishButton})
        makePrimary(qobject_cast<QPushButton*>(button(which)));
    disconnect(button(CancelButton), &QAbstractButton::clicked, this, nullptr);
    connect(button(CancelButton), &QAbstractButton::clicked, this, [this] { leave(true); });
    button(CustomButton1)->setObjectName("nextUnit");
    button(CustomButton2)->setObjectName("resultCertificate");
    connect(this, &QWizard::customButtonClicked, this, [this](int which) {
        keepResult([this, which] {
            which == CustomButton1 ? goToNextUnit()
                                   : saveCalibrationReport(this, m_run.services.workspace, m_run.record, false);
        });
    });
    addPage(m_setup);
    addPage(new WiringPage(m_run));
    addPage(new MeasurePage(m_run, Phase::AsFound));
    addPage(new AdjustPage(m_run));
    addPage(new MeasurePage(m_run, Phase::AsLeft));
    addPage(m_result);
    for (QPushButton* push : findChildren<QPushButton*>())
        push->setAutoDefault(false);
    connect(this, &QWizard::currentIdChanged, this, &CalibrationWizard::onPageChanged);
    resize(1040, 690);
}

void CalibrationWizard::onPageChanged() {
    // Qt would leave the focus on Back, or pass it on to Stop from a button that it disables.
    if (currentPage() != nullptr && !currentPage()->isAncestorOf(focusWidget()))
        currentPage()->setFocus();
    setOption(HaveCustomButton1, currentPage() == m_result);
    setOption(HaveCustomButton2, currentPage() == m_result);
    setOption(NoCancelButton, false);
    setButtonText(CancelButton, (m_run.action       ? Text::tr("Stop and restore")
                                 : m_run.isSeries() ? Text::tr("Close")
                                                    : Text::tr("Cancel"))
                                    .shown());
    // While the user is asked whether to stop, the result must stay open to that.
    const auto* question = findChild<QDialog*>("question");
    if (currentPage() != m_result || m_run.adjusting == Adjusting::Ask ||
        (question != nullptr && question->isVisible()))
        return;
    keepResult([this] {
        if (m_run.isSeries())
            goToNextUnit();
    });
}

CalibrationWizard::~CalibrationWizard() {
    if (m_run.action)
        m_run.services.workspace.actions().stop(m_run.action);
}

void CalibrationWizard::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
        QWizard::keyPressEvent(event);
        return;
    }
    // A key that is held down would run through the pages and write to the module.
    if (event->isAutoRepeat() || m_run.isEnding)
        return;
    for (const WizardButton which : {BackButton, CancelButton, CustomButton1, CustomButton2}) {
        if (button(which)->hasFocus()) {
            button(which)->click();
            return;
        }
    }
    if (runPage()->takeEnter())
        return;
    for (const WizardButton which : {NextButton, CommitButton, m_run.isSeries() ? CustomButton1 : FinishButton}) {
        if (button(which)->isVisible()) {
            button(which)->click();
            return;
        }
    }
}

void CalibrationWizard::done(int result) {
    if (result != Accepted)
        leave(false);
    else if (m_run.isSeries())
        keepResult([this] { saveCertificate([this](const QString&) { QWizard::done(Accepted); }); });
    else
        keepResult([this] { QWizard::done(Accepted); });
}

void CalibrationWizard::leave(bool isDeliberate) {
    if (m_run.isEnding)
        return;
    if (!m_run.isUnderWay()) {
        QWizard::done(Rejected);
        return;
    }
    const Answer stop{"discard", Text::tr("Stop and restore"), [this] { discard(); }};
    const Text title = Text::tr("Leave the calibration");
    if (currentId() == static_cast<int>(WizardStep::Result))
        ask(this, title,
            Text::tr("The result is not saved yet. If you stop, it is discarded and any adjustment is undone."),
            {{"keep", Text::tr("Save the result"), [this] { done(Accepted); }}, stop});
    else if ((currentId() == static_cast<int>(WizardStep::AsLeft) || m_run.record.isAdjusted) && !isDeliberate)
        ask(this, title, Text::tr("If you stop now, the adjustment is undone. The as-found readings are kept."),
            {stop});
    else
        discard();
}

void CalibrationWizard::discard() {
    endRun([this] { QWizard::done(Rejected); });
}

void CalibrationWizard::keepResult(const std::function<void()>& then) {
    if (m_run.isEnding || m_result->jobs()->isBusy())
        return;
    if (!m_run.isUnderWay()) {
        then();
        return;
    }
    m_result->perform([action = m_run.action](Calibration&, const Job&) { action->finish(); },
                      [this, then] {
                          endRun([this, then] {
                              m_result->showKept();
                              button(BackButton)->setEnabled(false);
                              // Finish does the same now, unless it has a certificate to save.
                              setOption(NoCancelButton, !m_run.isSeries());
                              setButtonText(CancelButton, Text::tr("Close").shown());
                              then();
                          });
                      });
}

void CalibrationWizard::endRun(const std::function<void()>& then) {
    RunPage* page = runPage();
    m_run.isEnding = true;
    if (page->jobs()->isBusy()) {
        connect(
            page->jobs(), &JobBar::ended, this, [this, then] { endRun(then); }, Qt::SingleShotConnection);
        page->jobs()->stop();
        return;
    }

    const auto onEnded = [this, page, then] {
        m_run.isEnding = false;
        const bool isKept = m_run.action->calibration().record().state == CalibrationRecord::State::Finished;
        if (!page->banner()->isError()) {
            then();
            return;
        }
        // From here on, the main window's notice offers to put back what is left changed.
        page->banner()->showMessage(
            Tone::Bad, Text::lines({isKept ? Text::tr("The result is saved.") : Text(), page->banner()->text()}));
        setButtonLayout({Stretch, CancelButton});
        setButtonText(CancelButton, Text::tr("Close").shown());
    };
    connect(page->jobs(), &JobBar::ended, this, onEnded, Qt::SingleShotConnection);
    page->jobs()->start(m_run.services.workspace, m_run.action, [] {});
}

void CalibrationWizard::saveCertificate(const std::function<void(const QString&)>& then) {
    Workspace& workspace = m_run.services.workspace;
    const auto save = [record = m_run.record, model = m_run.module.setup().model, folder = m_run.certificateFolder,
                       data = workspace.journal().folder(), language = currentReportLanguage()](const Job&) {
        Report report = calibrationReport(record, model);
        report.letterhead = TechnicianProfile::load(data).letterhead;
        QString path = certificatePathIn(folder, record);
        saveReportPdf(report, language, path);
        return path;
    };
    m_result->jobs()->run(workspace.jobs(), save, then);
}

void CalibrationWizard::goToNextUnit() {
    // Also after a folder that could not be written to.
    if (!m_run.isSeries() || m_result->banner()->isError()) {
        chooseFolder(this, Text::tr("Folder for the certificates"), [this](const QString& folder) {
            m_run.certificateFolder = folder;
            m_result->banner()->clear();
            goToNextUnit();
        });
        return;
    }
    saveCertificate([this](const QString& path) {
        const CalibrationRecord done = std::exchange(m_run.record, {});
        m_run.action.reset();
        restart();
        m_setup->awaitNextUnit(done, QDir::toNativeSeparators(path));
    });
}

} // namespace ferrule
