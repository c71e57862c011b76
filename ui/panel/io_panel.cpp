#include "ui/panel/io_panel.h"

#include "devices/live/workspace.h"
#include "devices/model/value_text.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/panel/analog_widgets.h"
#include "ui/panel/field_controls.h"

namespace ferrule {

IoPanel::IoPanel(LiveModule& module, std::function<void(const QString&)> editChannel)
    : m_module(module), m_editChannel(std::move(editChannel)),
      m_allOff(makeButton(
          "allOff", Text::tr("All outputs off"), [this] { m_module.switchAllOff(); }, Glyph::Stop)) {
    setTopic(this, Topic::Monitor);
    const Model& model = module.model();
    QVBoxLayout* sections = makeColumn({});
    sections->setContentsMargins({});
    for (const ChannelKind kind :
         {ChannelKind::DigitalInput, ChannelKind::DigitalOutput, ChannelKind::AnalogInput, ChannelKind::AnalogOutput}) {
        if (!model.channelsOf(kind).isEmpty())
            sections->addWidget(makeSection(kind));
    }
    if (QWidget* others = makeOtherValues())
        sections->addWidget(others);
    if (const SimulatedLinePtr line = module.session().simulation();
        line && m_editChannel && line->has(module.address()))
        sections->addWidget(new FieldControls(module, line));
    sections->addStretch();
    setLayout(
        makeColumn({makeScrolling(sections), makeRow({new MessageStrip({m_typingBanner, m_writeBanner}), m_allOff})}));
    ignoreDoubleClicks(m_allOff);
    m_allOff->setVisible(std::any_of(model.channels.begin(), model.channels.end(), std::mem_fn(&Channel::isOutput)));
    setTip(m_allOff,
           Text::tr("Switches every digital output off, and takes every analog output to the low end of its range."));
    for (const auto signal : {&LiveModule::valuesChanged, &LiveModule::stateChanged, &LiveModule::setupChanged})
        connect(&module, signal, this, &IoPanel::refresh);
    connect(&module.session().workspace(), &Workspace::readOnlyChanged, this, &IoPanel::refresh);
}

ChannelWidget* IoPanel::makeChannel(const Channel& channel) {
    switch (channel.kind) {
    case ChannelKind::DigitalInput:
        return new InputLamp(m_module, channel.key);
    case ChannelKind::DigitalOutput:
        return new OutputSwitch(m_module, channel.key);
    case ChannelKind::AnalogInput:
        return new AnalogInputRow(m_module, channel.key);
    default:
        return new AnalogOutputRow(m_module, channel.key, m_typingBanner);
    }
}

QWidget* IoPanel::makeSection(ChannelKind kind) {
    const QList<Channel> channels = m_module.model().channelsOf(kind);
    // A preview has half the window.
    const int columns = channels.first().isAnalog() ? 1 : m_editChannel ? 4 : 2;
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(18);
    grid->setVerticalSpacing(4);
    for (int index = 0; index < channels.size(); ++index) {
        const Channel& channel = channels[index];
        ChannelWidget* widget = m_channels.emplace_back(makeChannel(channel));
        widget->layout()->setContentsMargins({});
        QHBoxLayout* cell = makeRow({widget});
        cell->setSpacing(2);
        if (m_editChannel) {
            QPushButton* settings = makeIconButton(channel.key + "Settings", Glyph::Settings,
                                                   Text::tr("Name and alarms of %1").arg(channel.label),
                                                   [this, key = channel.key] { m_editChannel(key); });
            settings->setFlat(true);
            cell->addWidget(settings);
        }
        grid->addLayout(cell, index / columns, index % columns);
    }
    for (int column = 0; column < columns; ++column)
        grid->setColumnStretch(column, 1);
    return makeGroup(channelKindName(kind), grid);
}

QWidget* IoPanel::makeOtherValues() {
    const Model& model = m_module.model();
    const QStringList keys = model.keys([&](const Point& point) {
        return point.polled && model.channel(point.key) == nullptr && point.purpose == Purpose::None;
    });
    if (keys.isEmpty())
        return nullptr;
    auto* form = new QFormLayout;
    for (const QString& key : keys)
        addField(form, model.title(key), m_otherValues[key] = makeLabel({}, key));
    return makeGroup(Text::tr("Other values"), form);
}

void IoPanel::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void IoPanel::refresh() {
    if (!isVisible())
        return;
    for (ChannelWidget* channel : std::as_const(m_channels))
        channel->refresh();
    for (const auto& [key, label] : m_otherValues.asKeyValueRange())
        setText(label, showValue(m_module.model().point(key), valueIn(m_module.fresh(), key)));
    setOperable(m_allOff, m_module.session().status().isOpen() && !m_module.isReadOnly());
    m_writeBanner->say(Tone::Bad, m_module.writeProblem());
}

} // namespace ferrule
