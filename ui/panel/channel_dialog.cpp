#include "ui/panel/channel_dialog.h"

#include "devices/model/analog/signal_limits.h"

namespace ferrule {

namespace {

QLineEdit* makeLimitEdit(const QString& name, std::optional<double> number) {
    return makeEdit(name, number ? formatNumber(*number) : QString());
}

} // namespace

ChannelDialog::ChannelDialog(QWidget* parent, LiveModule& module, const QString& key)
    : Dialog(parent, "channelDialog", Text::tr("Alarms of %1").arg(module.setup().channelTitle(key))), m_module(module),
      m_key(key), m_edit(module.setup(), key, module.parameters().values),
      m_highHigh(makeLimitEdit("highHigh", m_edit.alarm.highHigh)),
      m_lowLow(makeLimitEdit("lowLow", m_edit.alarm.lowLow)), m_high(makeLimitEdit("high", m_edit.alarm.high)),
      m_low(makeLimitEdit("low", m_edit.alarm.low)),
      m_hysteresis(makeLimitEdit("hysteresis", m_edit.alarm.hysteresis)) {
    for (QLineEdit* limit : {m_highHigh, m_high, m_low, m_lowLow})
        setPlaceholder(limit, Text::tr("no alarm"));
    setContent(makeForm());
    addClosingButton("ok", Text::tr("OK"), [this] { apply(); });
}

QLayout* ChannelDialog::makeForm() {
    auto* form = new QFormLayout;
    const auto addIf = [this, form](bool applies, const Text& caption, QWidget* field) {
        field->setParent(this);
        field->setHidden(!applies);
        if (applies)
            addField(form, caption, field);
    };
    const auto inUnit = [this](const Text& caption) {
        return m_edit.limitUnit().isEmpty() ? caption : Text::tr("%1 (%2)").arg(caption, m_edit.limitUnit());
    };
    const Point& point = m_module.model().point(m_key);
    addIf(point.isNumber(), inUnit(Text::tr("High-high limit")), m_highHigh);
    addIf(point.isNumber(), inUnit(Text::tr("High limit")), m_high);
    addIf(point.isNumber(), inUnit(Text::tr("Low limit")), m_low);
    addIf(point.isNumber(), inUnit(Text::tr("Low-low limit")), m_lowLow);
    addIf(point.isNumber(), inUnit(Text::tr("Hysteresis")), m_hysteresis);
    addIf(point.isNumber(), Text::tr("Alarm delay"), m_delay);
    addIf(showsSignalFaults(m_module.model(), m_key), {}, m_onFault);
    addIf(point.isSwitch(), {}, m_onChange);
    addIf(m_edit.unit.has_value(), Text::tr("Unit"), m_unit);
    addIf(true, Text::tr("Note"), m_note);
    if (m_module.point(m_key).quantity().source() == ShownQuantity::Source::Raw)
        form->insertRow(
            0, makeParagraph(Text::tr("The limits raise no alarm until the channel's range is known."), Tone::Warning));
    return form;
}

void ChannelDialog::apply() {
    m_edit.note = m_note->text();
    if (m_edit.unit)
        m_edit.unit = m_unit->text().trimmed();
    m_edit.alarm = {optionalNumberIn(m_high), optionalNumberIn(m_low), optionalNumberIn(m_hysteresis).value_or(0),
                    Millis(m_delay->value()), m_onChange->isChecked(), m_onFault->isChecked()};
    m_edit.alarm.highHigh = optionalNumberIn(m_highHigh);
    m_edit.alarm.lowLow = optionalNumberIn(m_lowLow);
    ModuleSetup edited = m_module.setup();
    m_edit.applyTo(edited.channels[m_key]);
    m_module.apply(setChannels(Text::tr("Alarms of %1").arg(m_module.model().title(m_key)), edited, {m_key}));
}

} // namespace ferrule
