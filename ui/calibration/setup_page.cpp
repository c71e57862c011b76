#include "ui/calibration/setup_page.h"

#include "core/input/typed_input.h"
#include "ui/calibration/calibration_page.h"

#include <QRegularExpression>
#include <QSettings>

namespace ferrule {

SetupPage::SetupPage(CalibrationRun& shared, const QStringList& chosen)
    : RunPage(shared, Text::tr("What to calibrate, and against what")),
      m_channels(calibratableChannels(shared.module.model())), m_ranges(new RangeQuestions(shared.module)) {
    const CalibrationRecord& record = shared.record;
    const bool continues = !record.channels.isEmpty();
    auto* boxes = new QGridLayout;
    for (const Channel& channel : std::as_const(m_channels)) {
        const bool wasMeasured = std::any_of(record.channels.begin(), record.channels.end(),
                                             [&](const ChannelRecord& old) { return old.key == channel.key; });
        QCheckBox* box = makeCheckBox(channel.key + "Chosen", shared.module.setup().channelTitle(channel.key),
                                      continues ? wasMeasured : chosen.contains(channel.key));
        box->setEnabled(!continues);
        connect(box, &QCheckBox::toggled, this, &SetupPage::describeDriving);
        boxes->addWidget(box, static_cast<int>(m_channelBoxes.size() / 4), static_cast<int>(m_channelBoxes.size() % 4));
        m_channelBoxes << box;
    }
    QStringList points;
    for (const double percent : record.percents)
        points << formatNumber(percent);
    const QSettings settings;
    const double accuracy = m_channels.constFirst().accuracy;
    m_points->setText(points.join("  "));
    m_points->setEnabled(!continues);
    m_tolerance->setText(formatNumber(continues || accuracy == 0 ? record.tolerance : accuracy));
    m_reference->setText(settings.value("reference").toString());
    m_accuracy->setText(settings.value("referenceAccuracy").toString());
    m_technician->setText(settings.value("technician").toString());
    setPlaceholder(m_reference, Text::tr("Model and serial number"));
    setPlaceholder(m_accuracy, Text::tr("optional"));
    listReferences();
    auto* form = new QFormLayout;
    form->addRow(makeLabel(Text::tr("Channels")), boxes);
    form->addRow(m_ranges);
    addField(form, Text::tr("Points (% of range)"), m_points);
    addField(form, Text::tr("Tolerance (% of span)"), m_tolerance);
    addField(form, Text::tr("Reference"), m_source);
    addField(form, Text::tr("Reference instrument"), m_reference);
    addField(form, Text::tr("Its accuracy (% of span)"), m_accuracy);
    addField(form, Text::tr("Technician"), m_technician);
    form->addRow(m_mayDrive);
    setContent(form);
    connect(m_source, &QComboBox::currentIndexChanged, this, &SetupPage::describeDriving);
    describeDriving();
}

void SetupPage::listReferences() {
    const bool testsOutputs = m_channels.constFirst().isOutput();
    QList<Text> names;
    if (run().module.session().simulation())
        names << (testsOutputs ? Text::tr("The simulator's meter (automatic)")
                               : Text::tr("The simulator's signal source (automatic)"));
    names << (testsOutputs ? Text::tr("A meter that I read") : Text::tr("A signal source that I set"));
    m_partners.resize(names.size());
    for (LiveModule* other : run().services.workspace.modules()) {
        for (const Channel& channel : calibratableChannels(other->model())) {
            // A simulated channel cannot be wired to a real one.
            if (channel.isOutput() == testsOutputs ||
                other->session().simulation() != run().module.session().simulation())
                continue;
            m_partners << Partner{other, channel.key};
            names << Text::tr("Wired to %1, %2 (automatic)")
                         .arg(other->setup().title(), other->setup().channelTitle(channel.key));
        }
    }
    setItems(m_source, names);
}

Rig SetupPage::rig() const {
    const LiveModule& module = run().module;
    Rig made{{module.target(), module.setup(), {}}, Rig::Reference::Manual, module.session().simulation(), {}};
    for (qsizetype index = 0; index < m_channels.size(); ++index) {
        if (m_channelBoxes[index]->isChecked())
            made.tested.keys << m_channels[index].key;
    }
    if (const Partner partner = m_partners.value(m_source->currentIndex()); partner.module != nullptr) {
        made.reference = Rig::Reference::Wired;
        made.wired = {partner.module->target(), partner.module->setup(), {partner.key}};
    } else if (made.simulation && m_source->currentIndex() == 0) {
        made.reference = Rig::Reference::Simulated;
    }
    return made;
}

void SetupPage::describeDriving() {
    const Rig chosen = rig();
    m_ranges->askAbout(chosen.tested.keys);
    const bool drives = !chosen.tested.keys.isEmpty() && chosen.drivesOutputs();
    const ChannelSet& driven = drives && !chosen.testsOutputs() ? chosen.wired : chosen.tested;
    setText(m_mayDrive, Text::tr("Ferrule may drive %1 of %2 over the whole range, and will put it back.")
                            .arg(driven.keys.join(", ").toUpper(), driven.setup.title()));
    m_mayDrive->setVisible(drives);
    m_mayDrive->setChecked(false);
    m_reference->setEnabled(chosen.reference == Rig::Reference::Manual);
    m_accuracy->setEnabled(chosen.reference == Rig::Reference::Manual);
}

QList<double> SetupPage::percents() const {
    // A comma separates where a space follows it or there is nothing else to; between digits otherwise it is a decimal
    // mark.
    static const QRegularExpression separators("[;、% ]+|, +");
    const QString typed = normalised(m_points->text());
    QList<double> list;
    for (const QString& part : typed.contains(separators) ? typed.split(separators, Qt::SkipEmptyParts)
                                                          : typed.split(',', Qt::SkipEmptyParts))
        list << parseNumber(part);
    std::sort(list.begin(), list.end());
    if (list.size() < 2 || list.size() > 11 || list.first() < 0 || list.last() > 100 ||
        std::adjacent_find(list.begin(), list.end()) != list.end())
        throw Error(Text::tr("Give 2 to 11 different points from 0 to 100, separated by spaces."));
    return list;
}

bool SetupPage::validatePage() {
    return banner()->attempt([this] {
        // The module may have been read only since the page was made.
        m_ranges->askAbout(rig().tested.keys);
        m_ranges->keepAnswers();
        run().module.acceptOtherUnit();
        const Rig chosen = rig();
        if (chosen.tested.keys.isEmpty())
            throw Error(Text::tr("Tick at least one channel."));
        if (chosen.drivesOutputs() && !m_mayDrive->isChecked())
            throw Error(Text::tr("This drives outputs. Make sure that it is safe, and tick the box above."));
        CalibrationRecord record = run().record;
        if (record.nextPoint(Phase::AsFound) == 0)
            record.channels.clear();
        const bool isManual = chosen.reference == Rig::Reference::Manual;
        record.percents = percents();
        record.tolerance = numberIn(m_tolerance);
        record.referenceAccuracy = isManual ? optionalNumberIn(m_accuracy).value_or(0) : 0;
        if (record.tolerance <= 0 || record.referenceAccuracy < 0)
            throw Error(Text::tr("The tolerance and the accuracy must be above zero."));
        record.reference = isManual ? m_reference->text().trimmed() : Text::tr("Simulator").shown();
        record.technician = m_technician->text().trimmed();
        record.serialNumber = run().module.serialNumber();
        QSettings settings;
        settings.setValue("reference", m_reference->text());
        settings.setValue("referenceAccuracy", m_accuracy->text());
        settings.setValue("technician", record.technician);
        // After Back, the earlier set-up has read the module and no more.
        if (const auto earlier = std::exchange(run().calibration, nullptr))
            run().services.workspace.operations().stopAndWait(earlier->claims().constFirst());
        run().record = record;
        run().calibration = std::make_shared<Calibration>(run().services.workspace.gate(), chosen, record);
    });
}

} // namespace ferrule
