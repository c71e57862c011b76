#include "ui/panel/digital_widgets.h"

#include "devices/model/value_text.h"

namespace ferrule {

namespace {

class ReportingButton : public QPushButton {
    void nextCheckState() override {}
};

QString lampFor(bool isFresh, bool isOn) {
    return !isFresh ? "◌" : isOn ? "●" : "○";
}

} // namespace

Text shortTitle(const ModuleSetup& setup, const QString& key) {
    const QFontMetrics metrics((QFont()));
    const Text title = setup.channelTitle(key);
    const auto cut = [&](Language language) {
        return metrics.elidedText(title.in(language).simplified(), Qt::ElideRight, 22 * metrics.horizontalAdvance('0'));
    };
    return {cut(Language::English), cut(Language::Chinese)};
}

Text ChannelWidget::marked(const Text& words) const {
    if (!m_module.lastKnown().contains(m_key))
        return Text::plain("—");
    return isFresh() ? words : Text::tr("%1 (stale)").arg(words);
}

Text ChannelWidget::tip() const {
    return Text::lines({m_module.setup().channelTitle(m_key), Text::plain(m_module.setup().channels.value(m_key).note),
                        point().help, registerInWords(point().field()), m_module.errorOf(m_key)});
}

Text ChannelWidget::assumptions() const {
    QList<Text> assumed{point().assumed};
    for (const Purpose purpose : {Purpose::Range, Purpose::Pulse}) {
        if (const Point* other = m_module.model().find(purpose, m_key))
            assumed << other->assumed;
    }
    return Text::sentences(assumed);
}

InputLamp::InputLamp(LiveModule& module, const QString& key) : ChannelWidget(module, key), m_state(makeLabel({}, key)) {
    QFont large = font();
    large.setPointSizeF(large.pointSizeF() * 1.5);
    m_lamp->setFont(large);
    setTone(m_pulses, Tone::Muted);
    setLayout(makeRow({m_lamp, m_title, m_state, m_pulses, makeAssumedMark(assumptions()), Stretch()}));
    // A pulse is there for one cycle, too short to see, so they are counted.
    if (const Point* pulse = module.model().find(Purpose::Pulse, key)) {
        connect(&module, &LiveModule::sampled, this, [this, pulseKey = pulse->key] {
            if (valueIn(this->module().fresh(), pulseKey) == Value(true))
                setText(m_pulses, Text::tr("pulses: %1").arg(++m_pulseCount));
        });
    }
}

void InputLamp::refresh() {
    const auto value = valueIn(module().lastKnown(), key());
    const Tone tone = !isFresh() ? Tone::Muted : value == Value(true) ? Tone::Good : Tone::Normal;
    setText(m_lamp, Text::plain(lampFor(isFresh(), value == Value(true))));
    setText(m_title, shortTitle(module().setup(), key()));
    setText(m_state, marked(showValue(point(), value)));
    setTone(m_lamp, tone);
    setTone(m_state, tone);
    setTip(this, tip());
}

OutputSwitch::OutputSwitch(LiveModule& module, const QString& key)
    : ChannelWidget(module, key), m_button(new ReportingButton) {
    m_button->setObjectName(key);
    m_button->setCheckable(true);
    m_button->setAutoDefault(false);
    m_button->setMinimumHeight(32);
    // Its words change, and its neighbours must stay where they are.
    m_button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    ignoreDoubleClicks(m_button);
    // The click means what the button showed when it was pressed, whatever a poll has brought since.
    connect(m_button, &QPushButton::pressed, this, [this] { m_isWantedOn = !m_button->isChecked(); });
    connect(m_button, &QPushButton::clicked, this, [this] {
        if (!this->module().isWriting(this->key()))
            this->module().writeOutputs({{this->key(), m_isWantedOn}});
    });
    QHBoxLayout* row = makeRow({m_button, makeAssumedMark(assumptions())});
    row->setStretch(0, 1);
    setLayout(row);
}

void OutputSwitch::refresh() {
    const auto value = valueIn(module().lastKnown(), key());
    const bool isOn = isFresh() && value == Value(true);
    const Text state = module().isWriting(key()) ? Text::tr("writing…") : marked(showValue(point(), value));
    setText(m_button, Text::join({Text::plain(lampFor(isFresh(), isOn)), shortTitle(module().setup(), key()), state},
                                 Text::plain("  ")));
    m_button->setChecked(isOn);
    // A click means "the other state", which needs the present one.
    setOperable(m_button, isFresh() && !module().isReadOnly());
    setTone(m_button, !isFresh() ? Tone::Muted : isOn ? Tone::Good : Tone::Normal);
    setTip(this, tip());
}

} // namespace ferrule
