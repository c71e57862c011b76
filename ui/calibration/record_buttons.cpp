#include "ui/calibration/record_buttons.h"

#include "core/text/iso_time.h"
#include "devices/actions/edit_records.h"
#include "ui/common/dialogs.h"
#include "ui/reports/report_dialog.h"

namespace ferrule {

RecordButtons::RecordButtons(Workspace& workspace, bool printsCopies)
    : m_workspace(workspace),
      m_complete(makeButton("completeRun", Text::tr("Add details…"), [this] { askToComplete(); })),
      m_void(makeButton("voidRun", Text::tr("Void…"), [this] { askToVoid(); })),
      m_print(makeButton("report", Text::tr("Certificate…"), [this, printsCopies] {
          saveCalibrationReport(this, m_workspace, m_record.value(), printsCopies);
      })) {
    setLayout(makeRow({m_complete, m_void, m_print}));
    layout()->setContentsMargins({});
    for (QPushButton* button : {m_complete, m_void, m_print})
        button->setAutoDefault(false);
    setRecord({});
}

void RecordButtons::setRecord(const std::optional<CalibrationRecord>& record) {
    m_record = record;
    const bool counts = record && !record->isVoid();
    m_complete->setEnabled(
        counts && record->state == CalibrationRecord::State::Finished &&
        (record->serialNumber.isEmpty() || record->technician.isEmpty() || record->remarks.isEmpty()));
    m_void->setEnabled(counts);
    m_print->setEnabled(record.has_value());
}

void RecordButtons::askToComplete() {
    const CalibrationRecord record = m_record.value();
    auto* dialog = new Dialog(this, "completeDialog", Text::tr("Complete calibration %1").arg(record.number()));
    auto* form = new QFormLayout;
    const auto add = [form](const QString& name, const Text& caption, const QString& present) {
        QLineEdit* edit = makeEdit(name, present);
        edit->setEnabled(present.isEmpty());
        addField(form, caption, edit);
        return edit;
    };
    const QLineEdit* serialNumber = add("unitSerial", Text::tr("Serial number"), record.serialNumber);
    const QLineEdit* technician = add("technician", Text::tr("Technician"), record.technician);
    const QLineEdit* remarks = add("remarks", Text::tr("Remarks"), record.remarks);
    dialog->setContent(makeColumn(
        {form, makeParagraph(Text::tr("The certificate will say that this was added after the run."), Tone::Muted)}));
    dialog->addClosingButton("save", Text::tr("Save"), [=, this] {
        const RecordDetails details{knownSerialNumber(m_workspace.project(), serialNumber->text()), technician->text(),
                                    remarks->text()};
        m_workspace.apply(completeRun(record, details, m_workspace.document().records()));
        emit recordChanged();
    });
    dialog->resize(520, 0);
    dialog->open();
}

void RecordButtons::askToVoid() {
    const CalibrationRecord record = m_record.value();
    auto* dialog = new Dialog(this, "voidDialog", Text::tr("Void calibration %1").arg(record.number()));
    QLineEdit* reason = makeEdit("voidReason");
    auto* form = new QFormLayout;
    addField(form, Text::tr("Reason"), reason);
    dialog->setContent(
        makeColumn({makeParagraph(Text::list({Text::plain(localTime(record.time)), Text::plain(record.model),
                                              Text::plain(record.serialNumber),
                                              Text::plain(record.keysIn(Phase::AsFound).join(", ").toUpper())})),
                    makeParagraph(Text::tr("The record is kept, but marked as void. This cannot be undone. Nothing is "
                                           "written to the module, so any adjustment stays.")),
                    form}));
    dialog->addClosingButton("confirm", Text::tr("Void the run"), [=, this] {
        m_workspace.apply(voidRun(record, reason->text(), m_workspace.document().records()));
        emit recordChanged();
    });
    dialog->resize(520, 0);
    dialog->open();
    reason->setFocus();
}

} // namespace ferrule
