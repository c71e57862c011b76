#include "ui/panel/field_controls.h"

#include "core/input/typed_input.h"
#include "devices/simulator/demo.h"
#include "ui/common/banner.h"

namespace ferrule {

FieldControls::FieldControls(const LiveModule& module, SimulatedLinePtr line)
    : m_module(module), m_line(std::move(line)) {
    QCheckBox* power = makeCheckBox("simulatedPower", Text::tr("Power"), true);
    withSimulatedModule([&](const SimulatedModule& simulated) { power->setChecked(simulated.isPowered()); });
    connect(power, &QCheckBox::clicked, this, [this](bool on) {
        withSimulatedModule([on](SimulatedModule& simulated) { simulated.setPowered(on, Clock::now()); });
    });
    QHBoxLayout* switches = makeRow({power});
    QHBoxLayout* levels = makeRow({});
    // The user may have named the wrong model, so use the channels of the simulated module itself.
    QList<Channel> channels;
    withSimulatedModule([&](const SimulatedModule& simulated) { channels = simulated.model().channels; });
    for (const Channel& channel : std::as_const(channels)) {
        if (channel.kind == ChannelKind::DigitalInput)
            switches->addWidget(makeInputBox(channel));
        else if (channel.kind == ChannelKind::AnalogInput)
            levels->addLayout(makeSignalField(channel));
    }
    switches->addStretch();
    if (levels->count() > 0)
        levels->addWidget(
            makeButton("simulatedMoving", Text::tr("Vary automatically"), [this] { withSimulatedModule(animate); }));
    QVBoxLayout* column = makeColumn({makeGroup(Text::tr("Simulated inputs (demo only)"),
                                                makeColumn({makeRow({switches, levels}), new Banner("fieldBanner")}))});
    column->setContentsMargins({});
    setLayout(column);
}

void FieldControls::withSimulatedModule(const std::function<void(SimulatedModule&)>& action) {
    if (m_line->has(m_module.address()))
        m_line->with(m_module.address(), action);
}

QWidget* FieldControls::makeInputBox(const Channel& channel) {
    QCheckBox* box = makeCheckBox(channel.key + "Simulated", channel.label);
    withSimulatedModule(
        [&](SimulatedModule& simulated) { box->setChecked(simulated.memory().value(channel.key) == Value(true)); });
    connect(box, &QCheckBox::clicked, this, [this, key = channel.key](bool on) {
        withSimulatedModule([&](SimulatedModule& simulated) { simulated.setInput(key, on); });
    });
    return box;
}

QLayout* FieldControls::makeSignalField(const Channel& channel) {
    QLineEdit* edit = makeEdit(channel.key + "Simulated");
    setPlaceholder(edit, Text::tr("mA or V"));
    connect(edit, &QLineEdit::returnPressed, this, [this, edit, key = channel.key] {
        findChild<Banner*>()->attempt([&] {
            withSimulatedModule([&](SimulatedModule& simulated) { simulated.setSignal(key, numberIn(edit)); });
        });
    });
    return makeRow({makeCaption(channel.label, edit), edit});
}

} // namespace ferrule
