#include "ui/panel/signal_dialog.h"

#include "devices/model/point_codec.h"
#include "devices/session/stand_in_session.h"

#include <QPointer>

namespace ferrule {

SignalDialog::SignalDialog(QWidget* parent, const LiveModule& module, const QString& key)
    : Dialog(parent, "signalDialog", Text::tr("Simulate %1").arg(module.setup().channelTitle(key))) {
    constexpr int longestRampSeconds = 86'400;
    const LivePoint& point = module.point(key);
    QLineEdit* value = makeEdit("simulatedValue");
    QSpinBox* time = makeSpinBox("rampTime", 0, longestRampSeconds, 0, "s");
    QCheckBox* repeats = makeCheckBox("rampRepeats", Text::tr("Back and forth, until another value is set"));
    setPlaceholder(value, typingHintOf(point));
    repeats->setEnabled(false);
    connect(time, &QSpinBox::valueChanged, repeats, [repeats](int seconds) { repeats->setEnabled(seconds > 0); });
    auto* form = new QFormLayout;
    addField(form, Text::tr("Value"), value);
    addField(form, Text::tr("Ramp time"), time);
    form->addRow(repeats);
    setContent(form);
    form->setRowVisible(time, point.point().isNumber());
    form->setRowVisible(repeats, point.point().isNumber());
    addClosingButton("ok", Text::tr("Set"), [=, alive = QPointer(&module)] {
        if (alive)
            alive->session().standIn()->setValue(*alive, key, value->text(), std::chrono::seconds(time->value()),
                                                 repeats->isChecked());
    });
}

Text typingHintOf(const LivePoint& point) {
    if (point.point().isSwitch())
        return Text::plain("1, 0");
    QList<Text> choices;
    for (const Choice& choice : point.point().choices)
        choices << choice.label;
    if (!choices.isEmpty())
        return Text::list(choices);
    const ShownQuantity& shown = point.quantity();
    const QString& unit = shown.quantity().unit;
    const auto ends = shown.ends();
    const auto endAt = [&](double fraction) { return ends ? roundToDigits((*ends)(fraction), 5) + 0.0 : 0; };
    const SignalRange* signal = shown.signalRange();
    return Text::join(
        {ends ? Text::tr("%1 to %2").arg(endAt(0), (formatNumber(endAt(1)) + ' ' + unit).trimmed()) : Text::plain(unit),
         Text::plain(signal != nullptr && signal->unit != unit ? signal->unit : QString())},
        Text::tr(" or "));
}

} // namespace ferrule
