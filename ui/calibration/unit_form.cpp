#include "ui/calibration/unit_form.h"

#include "devices/actions/edit_records.h"

namespace ferrule {

UnitForm::UnitForm(const CalibrationRun& run) : m_run(run) {
    m_serialNumber->setText(run.record.serialNumber);
    m_serialNumber->setReadOnly(tellsItsOwn());
    m_serialNumber->setFixedWidth(26 * fontMetrics().horizontalAdvance('0'));
    QHBoxLayout* row =
        makeRow({makeHeading(Text::plain(run.module.setup().title()), "unit"),
                 makeCaption(Text::tr("Serial number"), m_serialNumber), m_serialNumber, m_remark, Stretch()});
    row->insertSpacing(1, fontMetrics().height());
    row->setStretchFactor(m_remark, 100);
    setLayout(row);
    layout()->setContentsMargins({});
    connect(m_serialNumber, &QLineEdit::textEdited, this, &UnitForm::refresh);
    for (const auto signal : {&LiveModule::stateChanged, &LiveModule::parametersChanged})
        connect(&run.module, signal, this, &UnitForm::refresh);
    refresh();
}

QString UnitForm::serialNumber() const {
    return knownSerialNumber(m_run.services.workspace.project(), m_serialNumber->text());
}

void UnitForm::awaitAnother(const QString& formerSerialNumber) {
    m_former = formerSerialNumber;
    m_hasBeenAway = false;
    m_serialNumber->clear();
    refresh();
    takeFocus();
}

bool UnitForm::isWaiting() const {
    const LiveModule& module = m_run.module;
    const bool isAnother = m_hasBeenAway || (tellsItsOwn() && serialNumber() != m_former);
    return m_former && !(isAnother && module.state() == LiveModule::State::Online && module.areParametersCurrent());
}

void UnitForm::requireAnother() const {
    if (m_former && areSameHardware(serialNumber(), *m_former))
        throw Error(Text::tr("%1 is the unit that was just calibrated.").arg(*m_former));
}

void UnitForm::takeFocus() {
    if (!tellsItsOwn())
        m_serialNumber->setFocus();
}

void UnitForm::refresh() {
    const LiveModule& module = m_run.module;
    m_hasBeenAway = m_hasBeenAway || module.state() == LiveModule::State::NoAnswer ||
                    module.state() == LiveModule::State::PortClosed;
    if (tellsItsOwn())
        m_serialNumber->setText(
            module.areParametersCurrent() ? serialNumberIn(module.model(), module.parameters().values) : QString());
    const QString listed = module.setup().hardware.serialNumber;
    const bool isOther = areOtherHardware(serialNumber(), listed) && !m_run.isSeries();
    setText(m_remark,
            isOther ? Text::tr("The project has serial number %1 here. This unit will be recorded as its replacement.")
                          .arg(listed)
            : tellsItsOwn() || !serialNumber().isEmpty() ? Text()
            : listed.isEmpty()                           ? Text::tr("Scan or type it from the label.")
                               : Text::tr("Scan or type it from the label. Last time it was %1.").arg(listed));
    setTone(m_remark, isOther ? Tone::Warning : Tone::Muted);
    emit changed();
}

} // namespace ferrule
