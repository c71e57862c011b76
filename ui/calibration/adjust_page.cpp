#include "ui/calibration/adjust_page.h"

#include "devices/model/value_text.h"
#include "devices/report/calibration_words.h"

namespace ferrule {

AdjustPage::AdjustPage(CalibrationRun& shared)
    : RunPage(shared, Text::tr("Adjust")),
      m_list(new TextList("adjustments", Text::tr("Adjust"),
                          {Text::tr("Channel"), Text::tr("Now"), Text::tr("After adjusting")})) {
    setObjectName("adjustPage");
    setCommitPage(true);
    setContent(makeColumn(
        {m_list, m_notice, m_choices,
         makeParagraph(
             Text::tr(
                 "Tick the channels to adjust. They are then measured again. If none is ticked, nothing is changed."),
             Tone::Muted)}));
}

int AdjustPage::nextId() const {
    return static_cast<int>(run().keysToAdjust.isEmpty() ? WizardStep::Result : WizardStep::AsLeft);
}

void AdjustPage::initializePage() {
    const QList<ChannelRecord>& channels = run().record.channels;
    const bool mayWrite = banner()->attempt([this] { run().services.workspace.gate().throwIfLocked(); });
    const Calibration& calibration = run().action->calibration();
    const QList<Proposal> proposals = calibration.propose();
    const QStringList needed = mayWrite ? calibration.keysThatNeedAdjusting() : QStringList();
    QList<Text> notices{channels.first().isOutput ? outputCorrectionNotice() : Text()};
    m_list->clear();
    qDeleteAll(std::exchange(m_boxes, {}));
    for (int index = 0; index < channels.size(); ++index) {
        const ChannelRecord& channel = channels[index];
        notices << describe(channel, proposals[index]);
        QCheckBox* box = m_boxes[channel.key] = makeCheckBox(
            channel.key + "Adjust", Text::tr("Adjust %1").arg(channel.key.toUpper()), needed.contains(channel.key));
        box->setEnabled(mayWrite && proposals[index].adjustment);
        m_choices->addWidget(box, index / 8, index % 8);
        connect(box, &QCheckBox::toggled, this, &AdjustPage::takeChoice);
    }
    m_choices->setColumnStretch(8, 1);
    setText(m_notice, Text::lines(notices));
    takeChoice();
}

void AdjustPage::takeChoice() {
    run().keysToAdjust.clear();
    for (const auto& [key, box] : m_boxes.asKeyValueRange()) {
        if (box->isChecked())
            run().keysToAdjust << key;
    }
    setButtonText(QWizard::CommitButton, (run().keysToAdjust.isEmpty() ? Text::tr("Next") : Text::tr("Write")).shown());
    emit completeChanged();
}

Text AdjustPage::describe(const ChannelRecord& channel, const Proposal& proposal) {
    const CalibrationRecord& record = run().record;
    const Conformity verdict = record.verdict(channel);
    TextItem* group = m_list->add({Text::tr("%1: %2").arg(channel.title(), verdictName(verdict))}, toneOf(verdict));
    if (!proposal.adjustment)
        return Text::tr("%1 cannot be adjusted. %2").arg(channel.title(), proposal.refusal);
    const Adjustment& adjustment = *proposal.adjustment;
    double worst = 0;
    for (const double residual : adjustment.residuals) {
        const double error = residual / channel.scaling.gain * std::copysign(100, channel.shownScaling().gain);
        worst = std::abs(error) > std::abs(worst) ? error : worst;
    }
    const bool willFail = std::abs(worst) > record.tolerance;
    m_list->add(
        {Text::tr("Largest error (%)"), percentInWords(channel.worstError(Phase::AsFound)), percentInWords(worst)},
        willFail ? Tone::Bad : Tone::Normal, group);
    for (const auto& [key, value] : adjustment.newCoefficients.asKeyValueRange())
        m_list->add({run().module.model().point(key).label, Text::plain(plainValue(adjustment.oldCoefficients[key])),
                     Text::plain(plainValue(value))},
                    Tone::Normal, group);
    if (channel.isOutput)
        m_list->add({Text::tr("Correction"), correctionInWords(channel.correction),
                     correctionInWords(proposal.adjusted.correction)},
                    Tone::Normal, group);
    if (proposal.adjusted.shortfall() > record.tolerance)
        return Text::tr("%1 will still fail. %2").arg(channel.title(), usableRangeInWords(record, proposal.adjusted));
    if (!willFail)
        return {};
    return Text::tr("%1 will still fail. %2")
        .arg(channel.title(), channel.isOutput
                                  ? Text::tr("A correction cannot extend an output's range, or remove non-linearity.")
                                  : Text::tr("Its error is not linear."));
}

} // namespace ferrule
