#include "ui/panel/channel_dialog.h"

#include "devices/alarms/alarm_rule.h"
#include "ui/common/dialogs.h"

namespace ferrule {

void editChannel(QWidget* parent, LiveModule& module, const QString& key) {
    const Channel channel = *module.model().channel(key);
    const Quantity quantity = module.quantityOf(key).quantity();
    ChannelSetup old = module.setup().channels.value(key);
    // Until the module has told what the channel shows, the limits stay in the unit that they have.
    if ((quantity.scaling || !old.alarm.quantity) && module.quantityOf(key).takesLimits())
        old.alarm = module.quantityOf(key).alarms();
    const Quantity limits = old.alarm.quantity.value_or(quantity);
    const auto inUnit = [&](const Text& caption) {
        return limits.unit.isEmpty() ? caption : Text::tr("%1 (%2)").arg(caption, limits.unit);
    };
    const auto typed = [](std::optional<double> number) { return number ? formatNumber(*number) : QString(); };
    QLineEdit* name = makeEdit("name", old.name);
    QLineEdit* note = makeEdit("note", old.note);
    QLineEdit* unit = makeEdit("unit", old.unit);
    QLineEdit* high = makeEdit("high", typed(old.alarm.high));
    QLineEdit* low = makeEdit("low", typed(old.alarm.low));
    QLineEdit* hysteresis = makeEdit("hysteresis", typed(old.alarm.hysteresis));
    QSpinBox* delay = makeSpinBox("delay", 0, 86'400'000, old.alarm.delay.count(), "ms");
    QCheckBox* onFault =
        makeCheckBox("onFault", Text::tr("Alarm on a broken loop or an over-range"), old.alarm.onSignalFault);
    QCheckBox* onChange = makeCheckBox("onChange", Text::tr("Alarm when it changes"), old.alarm.onChange);
    setPlaceholder(high, Text::tr("no alarm"));
    setPlaceholder(low, Text::tr("no alarm"));

    auto* dialog = new Dialog(parent, "channelDialog", channel.label);
    auto* form = new QFormLayout;
    dialog->setContent(form);
    const auto addIf = [form](bool applies, const Text& caption, QWidget* field) {
        addField(form, caption, field);
        form->setRowVisible(field, applies);
    };
    const Point& point = module.model().point(key);
    addField(form, Text::tr("Name"), name);
    addField(form, Text::tr("Note"), note);
    addIf(channel.kind == ChannelKind::AnalogInput && point.unit.isEmpty() && point.rangeKey.isEmpty(),
          Text::tr("Unit"), unit);
    addIf(channel.isAnalog(), inUnit(Text::tr("High limit")), high);
    addIf(channel.isAnalog(), inUnit(Text::tr("Low limit")), low);
    addIf(channel.isAnalog(), inUnit(Text::tr("Hysteresis")), hysteresis);
    addIf(channel.isAnalog(), Text::tr("Alarm delay"), delay);
    addIf(showsSignalFaults(module.model(), key), {}, onFault);
    addIf(!channel.isAnalog(), {}, onChange);
    dialog->addClosingButton("ok", Text::tr("OK"), [=, &module] {
        AlarmSettings alarm{optionalNumberIn(high), optionalNumberIn(low), optionalNumberIn(hysteresis).value_or(0),
                            Millis(delay->value()), onChange->isChecked(), onFault->isChecked()};
        if (alarm.high && alarm.low >= alarm.high)
            throw Error(Text::tr("The low end must be below the high end."));
        if (alarm.hysteresis < 0)
            throw Error(Text::tr("Hysteresis cannot be negative."));
        if ((alarm.high || alarm.low) &&
            (limits.scaling || !limits.unit.isEmpty() || !unit->text().trimmed().isEmpty()))
            alarm.quantity = limits;
        // A new name for the unit renames the limits' too.
        if (alarm.quantity && limits.unit == old.unit && (!limits.scaling || module.scaleOf(key).doubt.isEmpty()))
            alarm.quantity->unit = unit->text().trimmed();
        module.edit({Text::tr("Name and alarms of %1").arg(channel.label)}, [&](ModuleSetup& setup) {
            ChannelSetup& edited = setup.channels[key];
            edited.name = name->text().trimmed();
            edited.note = note->text();
            edited.unit = unit->text().trimmed();
            edited.alarm = alarm;
        });
    });
    dialog->open();
}

} // namespace ferrule
