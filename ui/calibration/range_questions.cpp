#include "ui/calibration/range_questions.h"

#include "devices/model/point_codec.h"
#include "devices/project/scaling.h"
#include "devices/session/workspace.h"
#include "ui/common/controls.h"

namespace ferrule {

RangeQuestions::RangeQuestions(LiveModule& module) : m_module(module) {
    setObjectName("rangeQuestions");
    setLayout(makeColumn(
        {makeParagraph(Text::tr("Type each input's range from its transmitter's label. The project has no range for "
                                "these inputs, and their coefficients may include an earlier calibration."),
                       Tone::Warning)}));
    layout()->setContentsMargins({});
}

bool RangeQuestions::isUnknown(const QString& key) const {
    const Values& held = m_module.parameters().values;
    return transferOf(m_module.model(), key, held) && m_module.scaleOf(key).doubt.isEmpty() &&
           !hasFactoryCoefficients(m_module.model(), key, held) &&
           !m_module.session().workspace().document().records().correctionIn(m_module.setup(), key, held);
}

RangeQuestions::Row RangeQuestions::makeQuestion(const QString& key) {
    const Values& held = m_module.parameters().values;
    const SignalRange& range = *m_module.model().rangeOf(key, held);
    ModuleSetup inModule = m_module.setup();
    inModule.channels[key].localScaling.reset();
    const Quantity quantity = ShownQuantity(inModule, key, held).quantity();
    const Linear present = quantity.scaling.value_or(Linear());
    // Round ends are probably a typed range, and are suggested. Others are not, since users would accept them unread.
    const auto offered = [&](double end) {
        return looksTyped(m_module.model(), key, held)
                   ? formatNumber(roundToDigits(std::abs(end) < 1e-4 * std::abs(present.gain) ? 0 : end, 5))
                   : QString();
    };
    Row row{key, new QWidget, makeEdit(key + "Low", offered(present(0))), makeEdit(key + "High", offered(present(1)))};
    QLabel* now = makeLabel(Text::tr("The present coefficients give %1 to %2.")
                                .arg(roundToDigits(present(0), 5), roundToDigits(present(1), 5)));
    setTone(now, Tone::Muted);
    row.widget->setLayout(makeRow(
        {makeCaption(
             Text::tr("%1: %2–%3 %4 =").arg(m_module.setup().channelTitle(key), range.low, range.high, range.unit),
             row.low),
         row.low, makeCaption(Text::tr("to"), row.high), row.high, makeLabel(Text::plain(quantity.unit)), now}));
    row.widget->layout()->setContentsMargins({});
    layout()->addWidget(row.widget);
    return row;
}

void RangeQuestions::askAbout(const QStringList& keys) {
    QStringList unknown = keys;
    unknown.removeIf([this](const QString& key) { return !isUnknown(key); });
    for (const QString& key : std::as_const(unknown)) {
        if (std::ranges::count(m_rows, key, &Row::key) == 0)
            m_rows << makeQuestion(key);
    }
    for (const Row& row : std::as_const(m_rows))
        row.widget->setHidden(!unknown.contains(row.key));
    setHidden(unknown.isEmpty());
}

void RangeQuestions::keepAnswers() {
    QStringList answered;
    ModuleSetup trial = m_module.setup();
    for (const Row& row : std::as_const(m_rows)) {
        if (row.widget->isHidden())
            continue;
        const Text title = trial.channelTitle(row.key);
        const auto low = optionalNumberIn(row.low);
        const auto high = optionalNumberIn(row.high);
        if (!low || !high || low == high)
            throw Error(Text::tr("Type the two ends of the range of %1.").arg(title));
        trial.channels[row.key].scaling = Linear::spanning(*low, *high);
        answered << row.key;
        if (!correctionByProject(trial, row.key, m_module.parameters().values))
            throw Error(Text::tr("%1: the module's scaling differs from that range by over 10 %, which is too much for "
                                 "a calibration. Scale the channel first.")
                            .arg(title));
    }
    m_module.apply(setChannels(Text::tr("Ranges of %1").arg(trial.title()), trial, answered));
}

} // namespace ferrule
