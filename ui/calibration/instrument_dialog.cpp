#include "ui/calibration/instrument_dialog.h"

#include "ui/common/help.h"

namespace ferrule {

InstrumentDialog::InstrumentDialog(QWidget* parent, QString dataFolder, const Instrument& instrument)
    : Dialog(parent, "instrumentDialog", Text::tr("Reference instrument")), m_folder(std::move(dataFolder)),
      m_former(instrument) {
    setTopic(this, Topic::Calibration);
    const auto unlessZero = [](double number) { return number == 0 ? QString() : formatNumber(number); };
    m_name->setText(instrument.name);
    m_serialNumber->setText(instrument.serialNumber);

    m_resolution->setText(formatNumber(instrument.resolution));
    m_certificate->setText(instrument.certificate);
    m_due->setText(instrument.due.toString(Qt::ISODate));

    setPlaceholder(m_due, Text::tr("year-month-day"));
    auto* form = new QFormLayout;
    addField(form, Text::tr("Make and model"), m_name);
    addField(form, Text::tr("Serial number"), m_serialNumber);
    for (const auto& [unit, name, caption] : {std::tuple(QString("mA"), "current", Text::tr("Accuracy for current")),
                                              std::tuple(QString("V"), "voltage", Text::tr("Accuracy for voltage")),
                                              std::tuple(QString("%"), "any", Text::tr("For any other signal"))}) {
        const auto listed = std::ranges::find(instrument.accuracies, unit, &Accuracy::unit);
        const Accuracy accuracy = listed == instrument.accuracies.end() ? Accuracy() : *listed;
        QLineEdit* ofReading = makeEdit(name + QString("OfReading"), unlessZero(accuracy.ofReading));
        QLineEdit* fixed = makeEdit(name + QString("Fixed"), unlessZero(accuracy.fixed));
        m_accuracies.insert(unit, {ofReading, fixed});
        setSpokenName(fixed, caption);
        QLabel* unitLabel = makeLabel(unit == "%" ? Text::tr("% of span") : Text::plain(unit));
        unitLabel->setMinimumWidth(10 * fontMetrics().horizontalAdvance('0'));
        form->addRow(makeCaption(caption, ofReading),
                     makeRow({makeLabel(Text::plain("±")), ofReading, makeLabel(Text::tr("% of reading, plus")), fixed,
                              unitLabel}));
    }
    addField(form, Text::tr("Resolution (mA or V)"), m_resolution);
    addField(form, Text::tr("Certificate"), m_certificate);
    addField(form, Text::tr("Due"), m_due);
    setContent(form);
    addClosingButton("save", Text::tr("Save"), [this] {
        const Instrument wanted = typed();
        TechnicianProfile::edit(m_folder, [&](TechnicianProfile& profile) { profile.keep(wanted, m_former.title()); });
        emit saved(wanted.title());
    });
    if (!m_former.name.isEmpty()) {
        addButton("removeInstrument", Text::tr("Remove"), [this] {
            confirmDespite(
                this, Text::tr("Remove “%1”? Existing calibration records are not affected.").arg(m_former.title()),
                Text::tr("Remove"), [this] { banner()->attempt([this] { remove(); }); });
        });
    }
    resize(680, 0);
    m_name->setFocus();
}

Instrument InstrumentDialog::typed() const {
    Instrument instrument{m_name->text().simplified(),
                          m_serialNumber->text().simplified(),
                          m_former.accuracies,
                          numberIn(m_resolution),
                          m_certificate->text().simplified(),
                          m_due->text().trimmed().isEmpty() ? QDate() : parseDate(m_due->text()),
                          m_former.identity};
    for (const auto& [unit, edits] : m_accuracies.asKeyValueRange())
        instrument.setAccuracy(
            {optionalNumberIn(edits.first).value_or(0), optionalNumberIn(edits.second).value_or(0), unit});
    return instrument;
}

void InstrumentDialog::remove() {
    TechnicianProfile::edit(m_folder, [this](TechnicianProfile& profile) {
        profile.instruments.removeIf([this](const Instrument& listed) { return listed.title() == m_former.title(); });
    });
    emit saved({});
    accept();
}

} // namespace ferrule
