#include "ui/panel/analog_cards.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/monitoring/panel_plan.h"
#include "devices/project/calibration_record.h"
#include "devices/report/calibration_report.h"

#include "core/input/typed_input.h"
#include "devices/session/stand_in_session.h"
#include "ui/panel/guess_note.h"
#include "ui/panel/signal_dialog.h"
#include <QPainter>

namespace ferrule {

namespace {

constexpr int sliderSteps = 1000;

/// The colour of a card's trace.
class Swatch : public QWidget {
public:
    explicit Swatch(int trace) : m_trace(trace) { setFixedSize(11, 11); }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintRounded(painter, rect(), traceColour(m_trace), Qt::transparent, 2);
    }

    int m_trace;
};

Text placeOfScaling(const ShownQuantity& quantity, const LiveModule& module, const QString& key) {
    // A simulated module holds its planned range already, if its registers can.
    ModuleSetup unscaled = module.setup();
    unscaled.channels[key].localScaling.reset();
    const bool holdsRange = module.isSimulated() && ShownQuantity(unscaled, key, module.shownParameters()).source() ==
                                                        ShownQuantity::Source::ScaledInModule;
    switch (holdsRange ? ShownQuantity::Source::ScaledInModule : quantity.source()) {
    case ShownQuantity::Source::ScaledInModule:
        return Text::tr("scaled in the module");
    case ShownQuantity::Source::ScaledLocally:
        return Text::tr("scaled on this PC");
    default:
        return module.model().find(Purpose::Range, key) != nullptr ? Text::tr("Not scaled") : Text();
    }
}

} // namespace

AnalogCard::AnalogCard(const PanelContext& context, const QString& key)
    : PointCard(context, key), m_value(new ValueLabel(key)) {
    QHBoxLayout* top =
        makeRow({new Swatch(traceIndexOf(module().model(), key)), nameEdit(), terminalLabel(), menuButton()});
    top->setSpacing(spacing::tight);
    top->setStretch(1, 1);
    m_column = makeColumn({top});
    m_column->setContentsMargins(spacing::wide - 1, spacing::usual - 1, spacing::usual, spacing::usual - 1);
    m_column->setSpacing(2);
    setLayout(m_column);
}

void AnalogCard::endWithGuess() {
    if (QLabel* note = makeGuessNote(module().model(), point().key()))
        m_column->addWidget(note);
    // A neighbour's note may make the card taller.
    m_column->addStretch(1);
}

InputCard::InputCard(const PanelContext& context, const QString& key)
    : AnalogCard(context, key), m_badge(makeRemark({}, key + "Alarm", Qt::AlignRight)),
      m_signal(makeRemark({}, key + "Signal", Qt::AlignRight)), m_low(makeLabel({}, key + "LowEnd")),
      m_place(makeRemark({}, key + "Place", Qt::AlignHCenter)), m_high(makeLabel({}, key + "HighEnd")) {
    QFont bold = m_badge->font();
    bold.setBold(true);
    m_badge->setFont(bold);
    QVBoxLayout* beside = makeColumn({m_badge, m_signal});
    beside->setSpacing(0);
    QHBoxLayout* middle = makeRow({valueLabel(), beside});
    middle->setStretch(0, 13);
    middle->setStretch(1, 8);
    QHBoxLayout* ends = makeRow({m_low, m_place, m_high});
    ends->setStretch(1, 1);
    for (QLabel* end : {m_low, m_high}) {
        end->setFont(fontOf(TypeSize::Small));
        setTone(end, Tone::Muted);
    }
    column()->addLayout(middle);
    column()->addWidget(m_bar);
    column()->addLayout(ends);
    QSizePolicy keepsItsRoom = m_bar->sizePolicy();
    keepsItsRoom.setRetainSizeWhenHidden(true);
    m_bar->setSizePolicy(keepsItsRoom);
    if (context.showMenu && isSetByUser(module(), key))
        column()->addLayout(makeSimulatedRow());
    endWithGuess();
}

QLayout* InputCard::makeSimulatedRow() {
    const QString key = point().key();
    m_simulated = makeEdit(key + "Simulated");
    setSpokenName(m_simulated, Text::tr("Simulate %1").arg(module().model().title(key)));
    const auto set = [this, key] {
        context().typingBanner->attempt([&] {
            module().session().standIn()->setValue(module(), key, m_simulated->text());
            m_simulated->clear();
        });
    };
    connect(m_simulated, &QLineEdit::returnPressed, this, set);
    QHBoxLayout* row = makeRow({m_simulated, makeIconButton(key + "Set", Glyph::Send, Text::tr("Set"), set),
                                makeIconButton(key + "Ramp", Glyph::Trend, Text::tr("Set or ramp…"),
                                               [this, key] { (new SignalDialog(this, module(), key))->open(); })});
    row->setSpacing(2);
    return row;
}

void InputCard::describe() {
    if (m_simulated != nullptr)
        setPlaceholder(m_simulated, typingHintOf(point()));
    const ShownQuantity& quantity = point().quantity();
    const auto ends = quantity.ends();
    const auto endAt = [&](double fraction) {
        return Text::plain(ends ? formatNumber(roundToDigits((*ends)(fraction), 5)) : QString());
    };
    setText(m_low, endAt(0));
    setText(m_high, endAt(1));
    const Text basis = module().heard() ? module().heard()->qualifiers.markOf(point().key(), false) : Text();
    const AlarmSettings alarm = module().setup().channels.value(point().key()).alarm;
    const bool areLimitsOff = quantity.source() == ShownQuantity::Source::Raw && alarm.hasLimits();
    m_usualPlace = areLimitsOff                  ? Text::tr("No alarm: range not known")
                   : !quantity.doubt().isEmpty() ? quantity.doubt()
                   : !basis.isEmpty()            ? basis
                                                 : placeOfScaling(quantity, module(), point().key());
    QList<double> limits;
    for (const AlarmLimit& kind : alarmLimits()) {
        if (const auto limit = quantity.alarms().*kind.value; limit && ends)
            limits << ends->inverse()(*limit);
    }
    m_bar->setLimits(limits);
    m_bar->setVisible(ends.has_value());
}

void InputCard::showReading(const PointReading& reading) {
    const auto [badge, tone] = alarmBadge(context(), point());
    const ShownQuantity& quantity = point().quantity();
    const bool showsSignal = reading.signal && quantity.source() != ShownQuantity::Source::Signal;
    valueLabel()->showReading(reading);
    const bool isRaw = reading.number && quantity.source() == ShownQuantity::Source::Raw;
    setText(m_signal, showsSignal ? Text::plain(formatQuantity(reading.signal->level, 3, reading.signal->range.unit))
                      : reading.isCommanded ? Text::tr("commanded")
                      : isRaw               ? Text::tr("raw")
                                            : Text());
    const Text& remark = reading.special.isEmpty() ? reading.beyondLimit : reading.special;
    setText(m_place, remark.isEmpty() ? m_usualPlace : remark);
    setTone(m_place, remark.isEmpty() && quantity.doubt().isEmpty() ? Tone::Muted : Tone::Warning);
    setText(m_badge, badge);
    setTone(m_badge, tone);
    setCardTone(tone);
    const auto ends = quantity.ends();
    m_bar->setLevel(ends && reading.isFresh() ? std::optional(ends->inverse()(*reading.number)) : std::nullopt,
                    tone == Tone::Normal ? Tone::Muted : tone);
}

OutputCard::OutputCard(const PanelContext& context, const QString& key)
    : AnalogCard(context, key), m_edit(makeEdit(key + "Number")),
      m_set(makeIconButton(key + "Set", Glyph::Send, Text::tr("Set"), [this] { sendTyped(); })),
      m_caption(makeRemark({}, key + "Caption")), m_setPoint(makeRemark({}, key + "SetPoint", Qt::AlignRight)) {
    m_slider->setObjectName(key + "Slider");
    m_slider->setRange(0, sliderSteps);
    m_slider->setSingleStep(sliderSteps / 100);
    m_slider->setPageStep(sliderSteps / 10);
    setTip(m_slider,
           Text::tr("Drag the handle and let go to write. After a key or a click on the track, press Enter."));
    m_edit->setFixedWidth(10 * fontMetrics().horizontalAdvance('0'));
    setSpokenName(m_slider, module().model().title(key));
    setSpokenName(m_edit, module().model().title(key));
    ignoreDoubleClicks(m_set);
    QHBoxLayout* middle = makeRow({valueLabel(), m_edit, m_set});
    middle->setSpacing(2);
    middle->setStretch(0, 1);
    column()->addLayout(makeRow({m_caption, m_setPoint}));
    column()->addLayout(middle);
    column()->addWidget(m_slider);
    column()->addLayout(makeSteps());
    endWithGuess();

    connect(m_slider, &SetPointSlider::proposed, this, &OutputCard::propose);
    connect(m_slider, &SetPointSlider::committed, this, &OutputCard::sendTyped);
    connect(m_slider, &SetPointSlider::abandoned, this, [this] {
        m_edit->clear();
        tell(Tone::Accent, Text::tr("Nothing was sent."));
    });
    connect(m_edit, &QLineEdit::textEdited, this, [this] {
        const QSignalBlocker keepsTheText(m_slider);
        m_slider->abandon();
        this->context().typingBanner->clear();
    });
    connect(m_edit, &QLineEdit::returnPressed, this, &OutputCard::sendTyped);
}

QLayout* OutputCard::makeSteps() {
    QHBoxLayout* row = makeRow({});
    row->setSpacing(2);
    for (int percent = 0; percent <= 100; percent += 25) {
        QPushButton* step =
            makeButton(point().key() + "Step" + QString::number(percent), Text::plain(QString::number(percent) + '%'),
                       [this, percent] { send([&] { return signalAt(percent / 100.0); }); });
        step->setFont(fontOf(TypeSize::Small));
        step->setFixedHeight(22);
        step->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        // Keyboard users have the edit field, which takes "25%" too.
        step->setFocusPolicy(Qt::NoFocus);
        ignoreDoubleClicks(step);
        row->addWidget(m_steps.emplace_back(step));
    }
    return row;
}

std::optional<SignalRange> OutputCard::range() const {
    return outputRange(module().model(), point().key(), module().shownParameters());
}

std::optional<SignalRange> OutputCard::shownRange() const {
    const ShownQuantity& shown = point().quantity();
    const auto ends = shown.ends();
    return range() && ends && shown.source() == ShownQuantity::Source::ScaledLocally
               ? SignalRange{(*ends)(0), roundToDigits((*ends)(1)), shown.quantity().unit}
               : range();
}

double OutputCard::signalAt(double fraction) const {
    return formatQuantity(range().value_or(SignalRange()).signalAt(fraction), point().point().decimals, {}).toDouble();
}

double OutputCard::typedSignal() const {
    const SignalRange signal = range().value_or(SignalRange());
    const SignalRange shown = shownRange().value_or(signal);
    if (shown == signal ||
        (!sameWord(shown.unit, signal.unit) && normalised(m_edit->text()).endsWith(signal.unit, Qt::CaseInsensitive) &&
         (shown.unit.isEmpty() || !normalised(m_edit->text()).endsWith(shown.unit, Qt::CaseInsensitive))))
        return parseSetPoint(m_edit->text(), signal);
    const double wanted = parseSetPoint(m_edit->text(), shown);
    const double fraction = roundToDigits(shown.fractionOfSignal(wanted));
    if (fraction < 0 || fraction > 1)
        throw Error(Text::tr("%1 is out of range (%2).")
                        .arg(wanted, Text::tr("%1 to %2").arg(shown.low, formatNumber(shown.high) + ' ' + shown.unit)));
    return signalAt(fraction);
}

void OutputCard::propose(int position) {
    const SignalRange shown = shownRange().value_or(SignalRange());
    const int decimals = shown == range() ? point().point().decimals : point().quantity().decimals();
    m_edit->setText(formatNumber(
        formatQuantity(shown.signalAt(static_cast<double>(position) / sliderSteps), decimals, {}).toDouble()));
    const Text value = Text::plain(m_edit->text() + ' ' + shown.unit);
    tell(Tone::Accent, (m_slider->isSliderDown() ? Text::tr("Release to send %1.")
                                                 : Text::tr("%1 is not sent yet. Press Enter to send it."))
                           .arg(value));
}

void OutputCard::tell(Tone tone, const Text& message) {
    context().typingBanner->showMessage(tone,
                                        Text::tr("%1: %2").arg(module().setup().channelTitle(point().key()), message));
}

void OutputCard::send(const std::function<double()>& wanted) {
    context().typingBanner->clear();
    try {
        module().setAnalogOutput(point().key(), wanted());
    } catch (const Error& error) {
        tell(Tone::Bad, error.text());
        return;
    }
    const QSignalBlocker isNotAbandoned(m_slider);
    m_slider->abandon();
    m_edit->clear();
}

void OutputCard::sendTyped() {
    send([this] { return typedSignal(); });
}

void OutputCard::describe() {
    const auto ends = shownRange();
    // A lost reply must not disable the field while the user is typing.
    setOperable(m_edit, ends && !module().isReadOnly());
    if (std::exchange(m_shownRange, ends) != ends) {
        m_slider->abandon();
        m_edit->clear();
        m_edit->setPlaceholderText(
            ends ? QString("%1–%2 %3").arg(formatNumber(ends->low), formatNumber(ends->high), ends->unit) : QString());
    }
    setTip(m_caption, module().setup().hardware.correctionOf(point().key()) ? outputCorrectionNotice() : Text());
}

void OutputCard::showReading(const PointReading& reading) {
    const auto [badge, tone] = alarmBadge(context(), point());
    const auto ends = range();
    const bool isOperable = reading.isFresh() && ends && !module().isReadOnly();
    setOperable(m_slider, isOperable);
    for (QPushButton* button : m_steps + QList{m_set})
        setOperable(button, isOperable);
    valueLabel()->showReading(reading);
    const SignalRange signal = ends.value_or(SignalRange());
    const SignalRange shown = shownRange().value_or(signal);
    const auto inShownUnit = [&](double level) {
        return shown == signal ? level : roundToDigits(shown.signalAt(signal.fractionOfSignal(level)), 4);
    };
    const double given = givenOutput(module().setup(), point().key(), module().shownParameters(),
                                     signal.signalAt(shown.fractionOfSignal(reading.number.value_or(0))));
    const bool isCorrected = reading.isFresh() && !module().heard() && !module().isSimulated() &&
                             module().setup().hardware.correctionOf(point().key());
    setText(m_caption, !badge.isEmpty()                            ? badge
                       : reading.number && !reading.mark.isEmpty() ? reading.mark
                       : module().isSimulated()                    ? Text::tr("Set by the master")
                       : module().heard() ? (reading.number ? Text::tr("Read by the master") : Text())
                       : isCorrected      ? Text::tr("gives ≈ %1").arg(point().quantity().format(inShownUnit(given)))
                                          : Text::tr("Read back"));
    setTone(m_caption, badge.isEmpty() ? Tone::Muted : tone);
    const auto setPoint = point().setPoint();
    m_setPoint->setVisible(!module().heard() && !module().isSimulated());
    setText(m_setPoint, reading.isWriting  ? Text::tr("writing…")
                        : setPoint && ends ? Text::tr("Set point %1 %2").arg(inShownUnit(*setPoint), shown.unit)
                                           : Text::tr("Set point"));
    setCardTone(tone);
    if (ends && reading.number && !reading.isWriting)
        m_slider->setPresent(
            static_cast<int>(std::lround(std::clamp(ends->fractionOfSignal(given), 0.0, 1.0) * sliderSteps)));
}

} // namespace ferrule
