#include "ui/calibration/setup_page.h"

#include "devices/operation/calibration/channel_limits.h"
#include "devices/operation/calibration/continuation.h"
#include "devices/report/calibration_words.h"

#include <QSettings>

namespace ferrule {

namespace {

QList<CalibrationRecord> runsOn(const CalibrationRun& run) {
    const LiveModule& module = run.module;
    return run.services.workspace.document()
        .records()
        .recordsOf(module.setup(), module.session().settings().port(), module.parameters().values)
        .records;
}

/// The run that is continued, or else the channel's latest that had a procedure. A new one starts as that was set up.
std::optional<CalibrationRecord> templateRun(const CalibrationRun& run, const QString& key) {
    if (!run.record.channels.isEmpty())
        return run.record;
    QList<CalibrationRecord> runs = runsOn(run);
    runs.removeIf([&](const CalibrationRecord& other) {
        const bool hasProcedure = other.dwell > 0 || other.months > 0;
        return !hasProcedure || std::ranges::count(other.channels, key, &ChannelRecord::key) == 0;
    });
    return runs.isEmpty() ? std::nullopt : std::optional(runs.constLast());
}

std::optional<double> ambientIn(const QLineEdit* edit, double lowest, double highest) {
    const auto number = optionalNumberIn(edit);
    if (number && (*number < lowest || *number > highest))
        throw Error(Text::tr("%1 is out of range (%2).").arg(*number, Text::tr("%1 to %2").arg(lowest, highest)))
            .about(edit->accessibleName());
    return number;
}

} // namespace

SetupPage::SetupPage(CalibrationRun& shared, const QStringList& chosen)
    : RunPage(shared, Text::tr("Channels and reference")), m_channels(calibratableChannels(shared.module.model())),
      m_unit(new UnitForm(shared)), m_ranges(new RangeQuestions(shared.module)),
      m_adjusting(makeComboBox("adjusting",
                               {Text::tr("Ask me what to adjust"), Text::tr("Adjust what needs it, without asking"),
                                Text::tr("Verify only: adjust nothing")})) {
    setSpokenName(m_adjusting, Text::tr("Adjust"));
    const CalibrationRecord& record = shared.record;
    QStringList keys = record.channels.isEmpty() ? chosen : QStringList();
    for (const ChannelRecord& channel : record.channels)
        keys << channel.key;
    // A module with inputs and outputs has them calibrated apart.
    const Channel* first = shared.module.model().channel(keys.value(0));
    const bool testsOutputs = (first != nullptr ? *first : m_channels.constFirst()).isOutput();
    m_channels.removeIf([&](const Channel& channel) { return channel.isOutput() != testsOutputs; });
    m_reference = new ReferenceForm(shared, testsOutputs, banner());
    const auto earlier = templateRun(shared, keys.value(0));
    m_procedure = new ProcedureForm(shared.services.workspace.journal().folder(), banner(),
                                    earlier ? earlier->procedure() : usualProcedure(m_channels.constFirst()));
    if (earlier)
        m_procedure->keepPoints();
    // Going back would put the adjustment back.
    setCommitPage(record.isAdjusted || !record.newCoefficients().isEmpty());
    QLayout* channels = makeChannelBoxes(keys);
    QGroupBox* procedure =
        makeGroup(Text::tr("Procedure"), makeColumn({m_procedure, m_adjusting, m_oneByOne, Stretch()}));
    QGroupBox* reference = makeGroup(Text::tr("Reference"), makeColumn({m_reference}));
    QHBoxLayout* groups =
        makeRow({procedure, makeColumn({reference, makeGroup(Text::tr("For the certificate"),
                                                             makeOccasion(earlier.value_or(CalibrationRecord())))})});
    groups->setStretch(0, 4);
    groups->setStretch(1, 5);
    setContent(
        makeColumn({makeScrolling(makeColumn({m_unit, channels, m_ranges, groups, Stretch()})), m_advice, m_mayDrive}));
    connect(m_reference, &ReferenceForm::changed, this, &SetupPage::describeRig);
    connect(m_adjusting, &QComboBox::activated, this, [this] { m_hasChosenAdjusting = true; });
    connect(m_procedure, &ProcedureForm::changed, this, &SetupPage::advise);
    connect(m_technician, &QLineEdit::textChanged, this, &SetupPage::advise);
    connect(
        m_unit, &UnitForm::changed, this,
        [this] {
            advise();
            if (m_startsOnArrival && !m_unit->isWaiting() && wizard()->currentPage() == this) {
                m_startsOnArrival = false;
                wizard()->next();
            }
        },
        Qt::QueuedConnection);
    describeRig();
    connect(m_mayDrive, &QCheckBox::clicked, banner(), &Banner::clearRefusal);
}

QLayout* SetupPage::makeChannelBoxes(const QStringList& chosen) {
    auto* boxes = new QGridLayout;
    for (const Channel& channel : std::as_const(m_channels)) {
        QCheckBox* box = makeCheckBox(channel.key + "Chosen", run().module.setup().channelTitle(channel.key),
                                      chosen.contains(channel.key));
        connect(box, &QCheckBox::toggled, this, &SetupPage::describeRig);
        boxes->addWidget(box, static_cast<int>(m_channelBoxes.size() / 4), static_cast<int>(m_channelBoxes.size() % 4));
        m_channelBoxes << box;
    }
    return boxes;
}

QLayout* SetupPage::makeOccasion(const CalibrationRecord& earlier) {
    const CalibrationRecord& record = run().record;
    const ProjectHeader& header = run().services.workspace.project().header;
    const bool continues = !record.channels.isEmpty();
    m_technician->setText(continues ? record.technician : QSettings().value("technician").toString());
    m_customer->setText(earlier.customer.isEmpty() ? header.owner : earlier.customer);
    m_place->setText(earlier.place.isEmpty() ? header.site : earlier.place);
    m_temperature->setText(record.temperature ? formatNumber(*record.temperature) : QString());
    m_humidity->setText(record.humidity ? formatNumber(*record.humidity) : QString());
    m_remarks->setText(record.remarks);
    auto* form = new QFormLayout;
    addField(form, Text::tr("Technician"), m_technician);
    addField(form, Text::tr("Customer"), m_customer);
    addField(form, Text::tr("Place"), m_place);
    setSpokenName(m_humidity, Text::tr("Humidity"));
    form->addRow(makeCaption(Text::tr("Ambient"), m_temperature),
                 makeRow({m_temperature, makeLabel(Text::plain("°C")), m_humidity, makeLabel(Text::plain("% RH"))}));
    addField(form, Text::tr("Remarks"), m_remarks);
    return form;
}

CalibrationRig SetupPage::rig() const {
    const LiveModule& module = run().module;
    CalibrationRig made{
        {module.target(), module.setup(), {}}, CalibrationRig::Reference::Manual, module.session().simulation(), {}};
    for (qsizetype index = 0; index < m_channels.size(); ++index) {
        if (m_channelBoxes[index]->isChecked())
            made.tested.keys << m_channels[index].key;
    }
    m_reference->describeIn(made);
    made.isOneByOne = !m_oneByOne->isHidden() && m_oneByOne->isChecked();
    return made;
}

void SetupPage::describeRig() {
    const CalibrationRig chosen = rig();
    m_ranges->askAbout(chosen.tested.keys);
    const bool hasMeter = chosen.reference == CalibrationRig::Reference::Meter;
    // A bench meter is for a run with nobody at the keys.
    if (std::exchange(m_hasMeter, hasMeter) != hasMeter && !m_hasChosenAdjusting)
        m_adjusting->setCurrentIndex(static_cast<int>(hasMeter ? Adjusting::WhatNeedsIt : Adjusting::Ask));
    m_oneByOne->setHidden(chosen.tested.keys.size() < 2 ||
                          !(chosen.reference == CalibrationRig::Reference::Manual || (hasMeter && chosen.usesWired())));
    const bool drives = !chosen.tested.keys.isEmpty() && chosen.drivesOutputs() &&
                        (chosen.testsOutputs() || !chosen.wired.keys.isEmpty());
    const ChannelSet& driven = drives && !chosen.testsOutputs() ? chosen.wired : chosen.tested;
    const QString before = m_mayDrive->text();
    setText(m_mayDrive, Text::tr("Let Ferrule drive %1 of “%2” over its whole range. It is restored afterwards.")
                            .arg(driven.keys.join(", ").toUpper(), driven.setup.title()));
    m_mayDrive->setVisible(drives);
    // The user's permission holds only for the outputs that it named.
    if (!drives || before != m_mayDrive->text())
        m_mayDrive->setChecked(false);
    m_procedure->suggestPoints(
        defaultPercents(chosen.mayClip(run().module.parameters().values, m_reference->wiredParameters())));
    advise();
}

void SetupPage::advise() {
    const CalibrationRig chosen = rig();
    CalibrationRecord record{.state = CalibrationRecord::State::Finished,
                             .serialNumber = m_unit->serialNumber(),
                             .technician = m_technician->text().trimmed()};
    m_reference->describeIn(record);
    // The run works the figure out. Here it matters only whether there will be one.
    record.referenceAccuracy = !record.instrument || !record.instrument->accuracies.isEmpty() ? 1 : 0;
    bool hasEndPoint = false;
    try {
        hasEndPoint = std::ranges::any_of(m_procedure->procedure().percents,
                                          [](double percent) { return percent < 2 || percent > 98; });
    } catch (const Error&) {
        // It is being typed. Next says what is wrong with it.
    }
    const qsizetype measured = run().record.nextPoint(Phase::AsFound);
    QStringList unscaled = chosen.tested.keys;
    unscaled.removeIf([this](const QString& key) { return run().module.scaleOf(key).doubt.isEmpty(); });
    const Text draft = draftReason(record);
    setText(
        m_advice,
        Text::lines({hasEndPoint && chosen.mayClip(run().module.parameters().values, m_reference->wiredParameters())
                         ? Text::tr("This input cannot read past the ends of its range, so points at 0 and 100 % may "
                                    "get no verdict. Use 10 and 90.")
                         : Text(),
                     measured > 0 ? Text::tr("Points measured so far: %1. They are discarded if you change the "
                                             "channels, the reference or those points, or make the procedure stricter.")
                                        .arg(measured)
                                  : Text(),
                     unscaled.isEmpty()
                         ? Text()
                         : Text::tr("These channels are not scaled, so they can be verified but not adjusted: %1.")
                               .arg(unscaled.join(", ").toUpper()),
                     draft.isEmpty() ? Text() : Text::tr("The certificate will be a draft: %1.").arg(draft)}));
}

void SetupPage::showEvent(QShowEvent* event) {
    RunPage::showEvent(event);
    describeRig();
    m_unit->takeFocus();
}

int SetupPage::nextId() const {
    return static_cast<int>(m_hasMeter ? WizardStep::Wiring : WizardStep::AsFound);
}

void SetupPage::awaitNextUnit(const CalibrationRecord& done, const QString& certificate) {
    setCommitPage(false);
    m_remarks->clear();
    m_unit->awaitAnother(done.serialNumber);
    const Text unit = Text::plain(done.serialNumber.isEmpty() ? done.number() : done.serialNumber);
    banner()->showMessage(
        done.verdict() == Conformity::Pass ? Tone::Good : Tone::Bad,
        Text::lines(
            {Text::sentences({Text::tr("%1: %2.").arg(unit, verdictName(done.verdict())),
                              draftReason(done).isEmpty() ? Text() : Text::tr("DRAFT: %1.").arg(draftReason(done)),
                              Text::tr("Saved to %1.").arg(certificate)}),
             run().module.model().find(Purpose::SerialNumber) != nullptr
                 ? Text::tr("Connect the next unit, and press Enter.")
                 : Text::tr("Connect the next unit, scan or type its serial number, and press Enter.")}));
}

CalibrationRecord SetupPage::wantedRecord(const CalibrationRig& chosen) const {
    CalibrationRecord record;
    record.follow(m_procedure->procedure());
    m_reference->describeIn(record);
    record.technician = m_technician->text().trimmed();
    record.customer = m_customer->text().trimmed();
    record.place = m_place->text().trimmed();
    record.temperature = ambientIn(m_temperature, -60, 100);
    record.humidity = ambientIn(m_humidity, 0, 100);
    record.serialNumber = m_unit->serialNumber();
    record.remarks = m_remarks->text().trimmed();
    for (const QString& key : chosen.tested.keys)
        record.channels << ChannelRecord{key};
    record.hardwareId = chosen.tested.setup.hardware.id;
    const QList<CalibrationRecord> runs = runsOn(run());
    return continuation(run().record, record, runs.isEmpty() ? QDateTime() : runs.constLast().time);
}

bool SetupPage::waitsForUnit() {
    m_startsOnArrival = m_unit->isWaiting();
    if (!m_startsOnArrival)
        return false;
    banner()->showMessage(Tone::Warning, Text::tr("Waiting for the next module. The run starts when it answers."));
    banner()->offer(Text::tr("Already connected"), [this] {
        m_unit->stopWaiting();
        wizard()->next();
    });
    return true;
}

void SetupPage::start() {
    m_unit->requireAnother();
    // The module may have been read only since the page was made.
    m_ranges->askAbout(rig().tested.keys);
    m_ranges->keepAnswers();
    if (rig().tested.keys.isEmpty())
        throw Error(Text::tr("Tick at least one channel."));
    m_reference->requireComplete();
    if (rig().drivesOutputs() && !m_mayDrive->isChecked()) {
        m_mayDrive->setFocus();
        throw Error(Text::tr("This drives outputs. Make sure that it is safe, and tick the box above."));
    }
    run().module.acceptOtherHardware();
    const CalibrationRig chosen = rig();
    const CalibrationRecord record = wantedRecord(chosen);
    QSettings().setValue("technician", record.technician);
    m_reference->remember();
    Workspace& workspace = run().services.workspace;
    run().action = std::make_shared<Calibrate>(workspace.gate(), chosen, record, workspace.document().records());
    run().record = record;
    run().adjusting = static_cast<Adjusting>(m_adjusting->currentIndex());
    run().keysToAdjust.clear();
    run().warning = {};
    m_unit->stopWaiting();
}

bool SetupPage::validatePage() {
    return !waitsForUnit() && banner()->attempt([this] { start(); });
}

} // namespace ferrule
