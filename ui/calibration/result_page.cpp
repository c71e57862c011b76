#include "ui/calibration/result_page.h"

#include "devices/report/calibration_words.h"

namespace ferrule {

ResultPage::ResultPage(CalibrationRun& shared)
    : RunPage(shared, Text::tr("Result")),
      m_list(
          new TextList("verdicts", Text::tr("Result"),
                       {Text::tr("Channel"), Text::tr("As found (%)"), Text::tr("As left (%)"), Text::tr("Verdict")})) {
    setObjectName("resultPage");
    m_list->setSelectionMode(QAbstractItemView::NoSelection);
    QHBoxLayout* middle = makeRow({m_list, m_chart});
    middle->setStretch(0, 1);
    middle->setStretch(1, 1);
    QVBoxLayout* column = makeColumn({m_verdict, m_found, middle, m_notice, m_hint});
    column->setStretchFactor(middle, 1);
    setContent(column);
}

void ResultPage::initializePage() {
    const CalibrationRecord& record = run().record;
    const QList<ReportCell> both = bothVerdicts(record);
    setText(m_found, Text::join({record.kindName(), both.first().text}, Text::plain(" · ")));
    setText(m_verdict, both.last().text);
    setTone(m_verdict, toneOf(record.verdict()));
    m_list->clear();
    QList<Text> notices =
        run().adjusting == Adjusting::WhatNeedsIt ? run().action->calibration().refusals() : QList<Text>();
    for (const ChannelRecord& channel : record.channels) {
        const Phase last = record.lastPhase(channel);
        m_list->add(
            {Text::plain(channel.title()), percentInWords(channel.worstError(Phase::AsFound)),
             percentInWords(channel.worstError(last)),
             Text::list({verdictName(record.verdict(channel)), last == Phase::AsLeft ? Text::tr("adjusted") : Text()})},
            toneOf(record.verdict(channel)));
        if (const Text usable = usableRangeInWords(record, channel); !usable.isEmpty())
            notices << Text::tr("%1: %2").arg(channel.title(), usable);
    }
    if (std::ranges::any_of(record.channels, &ChannelRecord::isCorrectedOnPc))
        notices << outputCorrectionNotice();
    setText(m_notice, Text::lines(notices));
    m_chart->setChart(errorChartOf(record, record.channels));
    setText(
        m_hint,
        Text::tr("Press Finish or Certificate to save the result. Then reconnect any field wiring that you took off."));
}

void ResultPage::showKept() {
    setText(m_hint, Text::tr("The result is saved. Reconnect any field wiring that you took off."));
}

} // namespace ferrule
