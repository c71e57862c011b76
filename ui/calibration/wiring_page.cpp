#include "ui/calibration/wiring_page.h"

#include "devices/project/channel_reading.h"

namespace ferrule {

WiringPage::WiringPage(CalibrationRun& shared) : RunPage(shared, Text::tr("Wiring")) {
    setObjectName("wiringPage");
    QVBoxLayout* column = makeColumn({m_drawing, m_hint});
    column->setStretch(0, 1);
    setContent(column);
    setButtonText(QWizard::NextButton, Text::tr("Check and start").shown());
    connect(jobs(), &JobBar::ended, this, [this](bool hasSucceeded) {
        if (!hasSucceeded && run().isUnderWay() && run().action->calibration().mayBeFaulty())
            banner()->offer(Text::tr("The wiring is right: measure"), [this] { check(true); });
    });
}

void WiringPage::initializePage() {
    m_isChecked = false;
    banner()->clear();
    draw();
    if (run().isSeries())
        check(false);
}

void WiringPage::cleanupPage() {
    run().giveUp();
}

void WiringPage::draw() {
    const CalibrationRig& rig = run().rig();
    const ChannelSet& tested = rig.tested;
    const bool isOneByOne = tested.keys.size() > 1 && (rig.isOneByOne || rig.testsOutputs());
    const QString first = tested.keys.first();
    const Values& held = run().module.parameters().values;
    const SignalRange* range = tested.setup.model->rangeOf(first, held);
    const bool isCurrent = (range != nullptr ? range->unit : tested.setup.model->point(first).unit) != "V";
    const ChannelSet& source = rig.testsOutputs() ? tested : rig.wired;
    QList<WiringDrawing::Device> devices{
        {Text::tr("Output"),
         Text::lines({Text::plain(source.setup.title()), source.setup.channelTitle(source.keys.first())})},
        {Text::tr("Meter"), Text::plain(run().record.reference), Text::plain(isCurrent ? "I (mA)" : "HI (V)"),
         Text::plain("LO")}};
    for (const QString& key : rig.testsOutputs() ? QStringList() : isOneByOne ? QStringList{first} : tested.keys)
        devices << WiringDrawing::Device{Text::tr("Input"), tested.setup.channelTitle(key)};
    m_drawing->setDevices(devices, isCurrent);
    setText(m_hint,
            Text::lines(
                {Text::tr("Take the field wiring off these terminals, and connect them as drawn. Then press Enter."),
                 isCurrent && devices.size() > 3
                     ? Text::tr("In series, the inputs must not share a terminal, and the output must be able to drive "
                                "their total resistance. Otherwise go back and tick “One channel after another”.")
                     : Text(),
                 isOneByOne ? Text::tr("Ferrule will tell you when to move the loop to the next channel, and then "
                                       "continues automatically.")
                            : Text(),
                 run().adjusting == Adjusting::WhatNeedsIt
                     ? Text::tr("Channels that need it will be adjusted without asking.")
                     : Text()}));
}

bool WiringPage::validatePage() {
    if (!m_isChecked)
        check(false);
    return std::exchange(m_isChecked, false);
}

void WiringPage::check(bool trustsWiring) {
    const auto warning = std::make_shared<Text>();
    perform(
        [trustsWiring, warning](Calibration& calibration, const Job& job) {
            if (trustsWiring)
                calibration.trustWiring();
            calibration.begin(job);
            const CalibrationRecord& record = calibration.record();
            if (const auto step =
                    calibration.rig().nextStep(record, record.isAdjusted ? Phase::AsLeft : Phase::AsFound))
                *warning = calibration.checkWiring(step->keys, job);
        },
        [this, warning] {
            run().warning = *warning;
            m_isChecked = true;
            wizard()->next();
        });
}

} // namespace ferrule
