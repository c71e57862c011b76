#include "ui/calibration/reference_form.h"

#include "core/input/typed_input.h"
#include "devices/simulator/simulated_meter.h"
#include "ui/calibration/instrument_dialog.h"

#include <QSettings>

namespace ferrule {

namespace {

/// Release 0.1.0 kept one reference in the settings.
Instrument instrumentInSettings() {
    const QSettings settings;
    Instrument instrument{settings.value("reference").toString().simplified()};
    instrument.setAccuracy(
        {0, std::abs(normalised(settings.value("referenceAccuracy").toString()).replace(',', '.').toDouble())});
    return instrument;
}

} // namespace

ReferenceForm::ReferenceForm(const CalibrationRun& run, bool testsOutputs, Banner* banner)
    : m_run(run), m_banner(banner), m_edit(makeButton("editInstrument", Text::tr("Edit…"),
                                                      [this] { editInstrument(instrument().value_or(Instrument())); })),
      m_new(makeButton("newInstrument", Text::tr("New…"), [this] { editInstrument({}); })),
      m_meter(new MeterForm(run, !testsOutputs, banner)) {
    QHBoxLayout* row = makeRow({m_instrument, m_edit, m_new});
    row->setStretch(0, 1);
    m_instrumentRow = makeBox(row);
    for (QComboBox* box : {m_source, m_instrument})
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    setSpokenName(m_source, Text::tr("Reference"));
    setSpokenName(m_instrument, Text::tr("Reference instrument"));
    setLayout(makeColumn({m_source, m_meter, m_instrumentRow, m_facts}));
    layout()->setContentsMargins({});
    listSources(testsOutputs);
    const CalibrationRecord& record = run.record;
    listInstruments(record.channels.isEmpty()
                        ? QSettings().value("instrument", instrumentInSettings().title()).toString()
                        : record.reference);
    for (const QComboBox* box : {m_source, m_instrument})
        connect(box, &QComboBox::currentIndexChanged, this, &ReferenceForm::refresh);
    connect(m_meter, &MeterForm::changed, this, &ReferenceForm::changed);
    connect(m_meter, &MeterForm::identified, this, [this](const Instrument& meter) {
        listInstruments(meter.title());
        if (meter.accuracies.isEmpty())
            editInstrument(meter);
    });
}

void ReferenceForm::listSources(bool testsOutputs) {
    using enum CalibrationRig::Reference;
    QList<Text> names;
    const auto add = [&](const Source& source, const Text& name) {
        m_sources << source;
        names << name;
    };
    if (isSimulated()) {
        add({Meter}, Text::tr("The simulated bench meter (hands-free)"));
        add({Simulated}, testsOutputs ? Text::tr("The simulator's meter (automatic)")
                                      : Text::tr("The simulator's signal source (automatic)"));
    }
    add({Manual}, testsOutputs ? Text::tr("A meter, read by hand") : Text::tr("A calibrator, set by hand"));
    if (!isSimulated())
        add({Meter}, Text::tr("A bench meter with SCPI (hands-free)"));
    const CalibrationRecord& record = m_run.record;
    const bool hadMeter = record.channels.isEmpty() ? isSimulated() || QSettings().value("usesMeter").toBool()
                                                    : record.instrument && !record.instrument->identity.isEmpty() &&
                                                          (testsOutputs || !record.source.isEmpty());
    qsizetype chosen = std::ranges::find(m_sources,
                                         hadMeter                            ? Meter
                                         : record.reference == simulatorName ? Simulated
                                                                             : Manual,
                                         &Source::kind) -
                       m_sources.begin();
    for (const WiredChannel& wired : WiredChannel::choicesFor(m_run, !testsOutputs)) {
        chosen = record.isLoop && record.reference == wired.name() ? m_sources.size() : chosen;
        add({Wired, wired}, Text::tr("Wired to %1, %2 (automatic)")
                                .arg(wired.module->setup().title(), wired.module->setup().channelTitle(wired.key)));
    }
    setItems(m_source, names);
    m_source->setCurrentIndex(static_cast<int>(chosen));
}

void ReferenceForm::listInstruments(const QString& chosen) {
    const CalibrationRecord& record = m_run.record;
    m_instruments.clear();
    try {
        m_instruments = TechnicianProfile::load(m_run.services.workspace.journal().folder()).instruments;
    } catch (const Error& error) {
        m_banner->showError(error);
    }
    // One that is not in the register is offered all the same, if this run or the one before used it.
    Instrument named{record.reference};
    named.setAccuracy({0, record.referenceAccuracy});
    for (const Instrument& other : {record.instrument.value_or(named), instrumentInSettings()}) {
        if (!chosen.isEmpty() && other.title() == chosen && !record.isLoop && chosen != simulatorName &&
            std::ranges::count(m_instruments, chosen, &Instrument::title) == 0)
            m_instruments << other;
    }
    QList<Text> titles{Text::tr("No instrument chosen")};
    for (const Instrument& listed : std::as_const(m_instruments))
        titles << (listed.isExpiredOn(QDate::currentDate()) ? Text::tr("%1 EXPIRED").arg(listed.title())
                                                            : Text::plain(listed.title()));
    setItems(m_instrument, titles);
    const auto found = std::ranges::find(m_instruments, chosen, &Instrument::title);
    m_instrument->setCurrentIndex(found == m_instruments.end() ? 0
                                                               : static_cast<int>(found - m_instruments.begin()) + 1);
    refresh();
}

void ReferenceForm::editInstrument(const Instrument& instrument) {
    auto* dialog = new InstrumentDialog(this, m_run.services.workspace.journal().folder(), instrument);
    connect(dialog, &InstrumentDialog::saved, this, &ReferenceForm::listInstruments);
    dialog->open();
}

std::optional<Instrument> ReferenceForm::instrument() const {
    if (isMeter() && isSimulated())
        return simulatedMeterInstrument();
    const int row = m_instrument->currentIndex() - 1;
    const bool isListed = row >= 0 && row < m_instruments.size();
    const bool isNamed = isListed && (source().kind == CalibrationRig::Reference::Manual ||
                                      (isMeter() && !m_instruments[row].identity.isEmpty()));
    return isNamed ? std::optional(m_instruments[row]) : std::nullopt;
}

void ReferenceForm::refresh() {
    const auto chosen = instrument();
    m_meter->setVisible(isMeter());
    // A bench meter says itself which instrument it is.
    m_instrumentRow->setVisible(source().kind == CalibrationRig::Reference::Manual ||
                                (isMeter() && !isSimulated() && chosen));
    m_instrument->setEnabled(!isMeter());
    m_new->setVisible(!isMeter());
    m_edit->setEnabled(chosen.has_value());
    const bool isExpired = chosen && chosen->isExpiredOn(QDate::currentDate());
    const QString due = chosen ? chosen->due.toString(Qt::ISODate) : QString();
    setText(m_facts, isExpired ? Text::tr("Its calibration expired on %1. The certificate will say so.").arg(due)
                     : chosen  ? Text::join({Text::tr("%1: %2").arg(Text::tr("Accuracy"), chosen->accuraciesInWords()),
                                            due.isEmpty() ? Text() : Text::tr("%1: %2").arg(Text::tr("Due"), due)},
                                            Text::plain(" · "))
                               : Text());
    setTone(m_facts, isExpired ? Tone::Bad : Tone::Muted);
    emit changed();
}

void ReferenceForm::describeIn(CalibrationRig& rig) const {
    const Source chosen = source();
    // A module that has left the project since is no reference.
    rig.reference = chosen.kind == CalibrationRig::Reference::Wired && !chosen.wired.module
                        ? CalibrationRig::Reference::Manual
                        : chosen.kind;
    if (chosen.wired.module)
        rig.wired = chosen.wired.channelSet();
    if (isMeter())
        m_meter->describeIn(rig);
}

void ReferenceForm::describeIn(CalibrationRecord& record) const {
    const Source chosen = source();
    record.isLoop = !chosen.wired.module.isNull();
    record.instrument = instrument();
    record.reference = record.isLoop ? chosen.wired.name()
                       : chosen.kind == CalibrationRig::Reference::Simulated
                           ? QString(simulatorName)
                           : instrument().value_or(Instrument()).title();
}

Values ReferenceForm::wiredParameters() const {
    return source().wired.module ? source().wired.module->parameters().values : Values();
}

void ReferenceForm::requireComplete() const {
    if (!isMeter())
        return;
    m_meter->requireComplete();
    if (!instrument())
        throw Error(Text::tr("Press Identify to read the meter's model and serial number."));
}

void ReferenceForm::remember() const {
    if (isMeter())
        m_meter->remember();
    if (!isSimulated())
        QSettings().setValue("usesMeter", isMeter());
    if (source().kind == CalibrationRig::Reference::Manual || (isMeter() && !isSimulated()))
        QSettings().setValue("instrument", instrument().value_or(Instrument()).title());
}

} // namespace ferrule
