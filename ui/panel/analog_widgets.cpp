#include "ui/panel/analog_widgets.h"

#include "devices/model/value_text.h"
#include "devices/report/calibration_report.h"

namespace ferrule {

namespace {

constexpr int barSteps = 1000;

void setWidthInDigits(QWidget* widget, int digits) {
    widget->setMinimumWidth(digits * widget->fontMetrics().horizontalAdvance('0'));
}

/// Whatever the number, and with none, so that the slider beside it stays where it is.
int widthOfCorrection(const QLabel* label) {
    return label->fontMetrics().horizontalAdvance(
        Text::list({Text::plain("≈ 00000.000 mA"), Text::tr("corrected from Ferrule only")}).shown());
}

int positionOf(double fraction) {
    return static_cast<int>(std::lround(std::clamp(fraction, 0.0, 1.0) * barSteps));
}

} // namespace

AnalogRow::AnalogRow(LiveModule& module, const QString& key)
    : ChannelWidget(module, key), m_value(makeHeading({}, key)), m_row(makeRow({m_title, m_value})) {
    m_value->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setWidthInDigits(m_value, 13);
    // With room for the stale mark, which would otherwise push the slider aside.
    if (point().role == Role::Output) {
        inEveryLanguage(m_value, "width", [this] {
            m_value->setMinimumWidth(
                m_value->fontMetrics().horizontalAdvance(Text::tr("%1 (stale)").arg(QString("00.000 mA")).shown()));
        });
    }
    // The same for every row: as wide as the module's longest title.
    const auto fitTitles = [this] {
        int widest = 0;
        for (const Channel& channel : this->module().model().channels)
            widest = std::max(widest, channel.isAnalog() ? fontMetrics().horizontalAdvance(
                                                               shortTitle(this->module().setup(), channel.key).shown())
                                                         : 0);
        m_title->setFixedWidth(widest + 4);
    };
    inEveryLanguage(m_title, "width", fitTitles);
    connect(&module, &LiveModule::setupChanged, this, fitTitles);
    m_row->setSpacing(10);
    setLayout(m_row);
}

void AnalogRow::refresh() {
    const ShownQuantity quantity = module().quantityOf(key());
    // The signal may come in another read than the channel's own value, and fail by itself.
    const auto value = quantity.valueAmong(isFresh() ? module().fresh() : module().lastKnown());
    setText(m_title, shortTitle(module().setup(), key()));
    setText(m_value, marked(Text::plain(value ? quantity.format(*value) : QString("—"))));
    setTone(m_value, isFresh() ? Tone::Normal : Tone::Muted);
    setTip(this, tip());
}

AnalogInputRow::AnalogInputRow(LiveModule& module, const QString& key)
    : AnalogRow(module, key), m_signal(makeLabel({}, key + "Signal")), m_doubt(makeLabel({}, key + "Doubt")) {
    setTone(m_doubt, Tone::Warning);
    m_signal->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setWidthInDigits(m_signal, 10);
    m_bar->setRange(0, barSteps);
    m_bar->setTextVisible(false);
    m_bar->setFixedHeight(14);
    setSpokenName(m_bar, module.model().title(key));
    row()->addWidget(m_signal);
    row()->addWidget(makeAssumedMark(assumptions()));
    row()->addWidget(m_doubt);
    row()->addWidget(m_bar, 1);
}

void AnalogInputRow::refresh() {
    AnalogRow::refresh();
    const auto measured = signalOf(module().model(), key(), module().fresh(), module().parameters().values);
    const auto value = numberIn(module().fresh(), key());
    const Point& own = point();
    std::optional<double> fraction = measured ? std::optional(measured->fraction()) : std::nullopt;
    if (!fraction && value && own.min && own.max > own.min)
        fraction = (*value - *own.min) / (*own.max - *own.min);
    setText(m_signal, Text::plain(measured && own.rangeKey.isEmpty() && module().scaleOf(key()).doubt.isEmpty()
                                      ? formatQuantity(measured->level, 3, measured->range.unit)
                                      : QString()));
    setText(m_doubt, module().scaleOf(key()).doubt);
    m_bar->setEnabled(fraction.has_value());
    showProgress(m_bar, positionOf(fraction.value_or(0)));
}

AnalogOutputRow::AnalogOutputRow(LiveModule& module, const QString& key, Banner* banner)
    : AnalogRow(module, key), m_banner(banner), m_edit(makeEdit(key + "Number")),
      m_set(makeButton(key + "Set", Text::tr("Set"), [this] { sendTyped(); })) {
    m_slider->setObjectName(key + "Slider");
    m_slider->setRange(0, barSteps);
    m_slider->setSingleStep(barSteps / 100);
    m_slider->setPageStep(barSteps / 10);
    setTip(m_slider,
           Text::tr("Drag the handle and let go to write. After a key or a click on the track, press Enter."));
    m_edit->setFixedWidth(14 * fontMetrics().horizontalAdvance('0'));
    setSpokenName(m_slider, module.model().title(key));
    setSpokenName(m_edit, module.model().title(key));
    setTone(m_corrected, Tone::Warning);
    setTip(m_corrected, outputCorrectionNotice());
    connect(m_slider, &SetPointSlider::proposed, this, [this](int position) {
        m_edit->setText(formatNumber(valueAt(position)));
        const Text value = Text::plain(m_edit->text() + ' ' + range().value_or(SignalRange()).unit);
        tell(Tone::Accent, (m_slider->isSliderDown() ? Text::tr("%1 is sent when you let go.")
                                                     : Text::tr("%1 is not sent yet. Press Enter to send it."))
                               .arg(value));
    });
    connect(m_slider, &SetPointSlider::committed, this, &AnalogOutputRow::sendTyped);
    connect(m_slider, &SetPointSlider::abandoned, this, [this] {
        m_edit->clear();
        tell(Tone::Accent, Text::tr("Nothing was sent."));
    });
    connect(m_edit, &QLineEdit::textEdited, this, [this] {
        const QSignalBlocker keepsTheText(m_slider);
        m_slider->abandon();
        m_banner->clear();
    });
    ignoreDoubleClicks(m_set);
    connect(m_edit, &QLineEdit::returnPressed, this, &AnalogOutputRow::sendTyped);
    row()->addWidget(makeAssumedMark(assumptions()));
    row()->addWidget(m_corrected);
    row()->addWidget(m_slider, 1);
    row()->addWidget(m_edit);
    row()->addWidget(m_set);
}

std::optional<SignalRange> AnalogOutputRow::range() const {
    return outputRange(module().model(), key(), module().parameters().values);
}

double AnalogOutputRow::valueAt(int position) const {
    return formatQuantity(range().value_or(SignalRange()).signalAt(static_cast<double>(position) / barSteps),
                          point().decimals, {})
        .toDouble();
}

void AnalogOutputRow::tell(Tone tone, const Text& message) {
    m_banner->say(tone, Text::tr("%1: %2").arg(module().setup().channelTitle(key()), message));
}

void AnalogOutputRow::send(double value) {
    const QSignalBlocker isNotAbandoned(m_slider);
    m_slider->abandon();
    m_edit->clear();
    module().writeOutputs({{key(), correctedOutput(module().setup(), key(), module().parameters().values, value)}});
}

void AnalogOutputRow::sendTyped() {
    m_banner->attempt([this] {
        const double typed = numberIn(m_edit);
        if (!isFresh())
            throw Error(
                Text::tr("%1: %2").arg(module().setup().channelTitle(key()),
                                       Text::tr("Nothing was written, because its present value is not known.")));
        if (const auto ends = range(); ends && (typed < ends->low || typed > ends->high))
            throw Error(Text::tr("%1: %2").arg(
                module().setup().channelTitle(key()),
                Text::tr("%1 is out of range (%2).").arg(typed, Text::tr("%1 to %2").arg(ends->low, ends->high))));
        send(typed);
    });
}

void AnalogOutputRow::refresh() {
    AnalogRow::refresh();
    const auto ends = range();
    const auto value = numberIn(module().lastKnown(), key());
    setOperable(m_slider, isFresh() && ends && !module().isReadOnly());
    setOperable(m_set, m_slider->isEnabled());
    // A lost reply must not take the keys away in mid-number.
    setOperable(m_edit, ends && !module().isReadOnly());
    const QString shownRange =
        ends ? QString("%1–%2 %3").arg(formatNumber(ends->low), formatNumber(ends->high), ends->unit) : QString();
    if (std::exchange(m_shownRange, shownRange) != shownRange) {
        m_slider->abandon();
        m_edit->clear();
        m_edit->setPlaceholderText(shownRange);
    }
    const double given = givenOutput(module().setup(), key(), module().parameters().values, value.value_or(0));
    const Text meant = isFresh() ? Text::plain("≈ " + module().scaleOf(key()).format(given)) : Text();
    setText(m_corrected, module().setup().unit.correctionOf(key())
                             ? Text::list({meant, Text::tr("corrected from Ferrule only")})
                             : Text());
    const bool isCorrected = !m_corrected->text().isEmpty();
    m_corrected->setFixedWidth(isCorrected ? widthOfCorrection(m_corrected) : 0);
    if (ends && value && !module().isWriting(key()))
        m_slider->setPresent(positionOf(ends->fractionOfSignal(given)));
}

} // namespace ferrule
