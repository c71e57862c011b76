#include "ui/module/module_info_page.h"

#include "devices/model/value_text.h"
#include "devices/session/workspace.h"
#include "ui/common/dialogs.h"
#include "ui/common/fold.h"
#include "ui/common/help.h"
#include "ui/common/wrapping_row.h"
#include "ui/module/command_group.h"
#include "ui/module/communication_dialog.h"
#include "ui/module/dip_picture.h"
#include "ui/module/replace_dialog.h"

namespace ferrule {

namespace {

QWidget* makeMarkings(const Text& title, const QList<Marking>& markings) {
    auto* form = new QFormLayout;
    form->setVerticalSpacing(2);
    for (const Marking& marking : markings)
        addField(form, Text::plain(marking.name), makeParagraph(marking.meaning));
    return makeGroup(title, form);
}

} // namespace

ModuleInfoPage::ModuleInfoPage(LiveModule& module) : m_module(module) {
    setTopic(this, Topic::Module);
    const Model& model = module.model();
    QVBoxLayout* left = makeColumn({makeProjectGroup(), makeIdentityGroup()});
    QVBoxLayout* right = makeColumn({makeAddressGroup()});
    if (!model.commands.isEmpty())
        right->addWidget(makeCommandGroup(module, m_banner));
    if (!model.assumptions().isEmpty() || !model.sources.isEmpty())
        left->addWidget(makeAssumptionsGroup());
    if (!model.terminals.isEmpty())
        right->addWidget(makeMarkings(Text::tr("Terminals"), model.terminals));
    if (!model.leds.isEmpty())
        right->addWidget(makeMarkings(Text::tr("LEDs"), model.leds));
    left->addStretch();
    right->addStretch();
    QHBoxLayout* columns = makeWrappingRow({left, right});
    columns->setStretch(0, 1);
    columns->setStretch(1, 1);
    columns->setContentsMargins({});
    setLayout(makeColumn({makeScrolling(columns), m_banner}));
    connect(&module, &LiveModule::parametersChanged, this, &ModuleInfoPage::refresh);
    connect(&module, &LiveModule::stateChanged, this, &ModuleInfoPage::refresh);
    connect(&module, &LiveModule::setupChanged, this, &ModuleInfoPage::refresh);
    connect(&module.session().workspace(), &Workspace::modeChanged, this, &ModuleInfoPage::refresh);
    refresh();
}

QWidget* ModuleInfoPage::makeProjectGroup() {
    const ModuleSetup& setup = m_module.setup();
    auto* form = new QFormLayout;
    const auto addText = [&](const QString& name, ModuleText field) {
        QLineEdit* edit = makeEdit(name);
        connect(edit, &QLineEdit::textEdited, this,
                [this, field](const QString& text) { m_module.apply(setModuleText(m_module.setup(), field, text)); });
        const auto show = [this, edit, field] {
            if (const QString present = moduleText(m_module.setup(), field); present != edit->text().trimmed())
                edit->setText(present);
        };
        connect(&m_module, &LiveModule::setupChanged, edit, show);
        show();
        addField(form, captionOf(field), edit);
    };
    addText("moduleName", ModuleText::Name);
    addText("moduleNote", ModuleText::Note);
    if (m_module.model().find(Purpose::SerialNumber) == nullptr) {
        addText("moduleSerial", ModuleText::SerialNumber);
        QPushButton* exchanged = makeButton("otherUnit", Text::tr("The unit was replaced…"), [this] {
            confirmDespite(this,
                           Text::tr("The old unit's calibrations, corrections and checkout results will no longer "
                                    "apply. Nothing is written to the module."),
                           Text::tr("Record the replacement"), [this] { m_module.noteExchanged(); });
        });
        form->addRow(QString(), makeRow({exchanged, Stretch()}));
    }

    form->addRow(
        QString(),
        makeRow({makeButton("replaceModule", Text::tr("Connect a new module…"),
                            [this] { m_banner->attempt([this] { (new ReplaceDialog(this, m_module))->open(); }); }),
                 Stretch()}));

    m_address = makeSpinBox("listedAddress", m_module.session().settings().lowestUnitId(),
                            m_module.model().line.highestAddress, setup.address);
    connect(m_address, &QSpinBox::editingFinished, this, [this] {
        if (m_address->value() != m_module.address() && !m_banner->attempt([this] {
                m_module.session().moveModule(&m_module, m_address->value(), m_module.setup().line);
            }))
            m_address->setValue(m_module.address());
    });
    form->addRow(makeParagraph(Text::tr("These change only where Ferrule looks for the module."), Tone::Muted));
    addField(form, Text::tr("Address"), m_address);
    if (m_module.session().settings().controlsLineSettings())
        form->addRow(makeLabel(Text::tr("Baud rate")), makeLineChoice());
    QSpinBox* interval = makeSpinBox("interval", 0, 3'600'000, setup.interval.count(), "ms");
    connect(interval, &QSpinBox::valueChanged, this,
            [this](int ms) { m_module.apply(setPollingInterval(m_module.setup(), Millis(ms))); });
    addField(form, Text::tr("Polling interval"), interval);
    QCheckBox* alarm = makeCheckBox("offlineAlarm", Text::tr("Alarm when it goes offline"), setup.alarmsWhenOffline);
    connect(alarm, &QCheckBox::clicked, this,
            [this](bool on) { m_module.apply(setOfflineAlarm(m_module.setup(), on)); });
    form->addRow(alarm);
    QPushButton* withdraw = makeButton("withdrawOverrule", Text::tr("Turn the model check back on"),
                                       [this] { m_module.apply(setProbesOverruled(m_module.setup(), false)); });
    form->addRow(withdraw);
    withdraw->setHidden(!setup.hardware.isOverruled);
    connect(&m_module, &LiveModule::setupChanged, withdraw,
            [this, withdraw] { withdraw->setVisible(m_module.setup().hardware.isOverruled); });
    connect(&m_module, &LiveModule::setupChanged, this, [this, interval, alarm] {
        const QSignalBlocker isNoEdit(interval);
        if (const int ms = static_cast<int>(m_module.setup().interval.count()); ms != interval->value())
            interval->setValue(ms);
        alarm->setChecked(m_module.setup().alarmsWhenOffline);
        m_address->setValue(m_module.address());
    });
    return makeGroup(Text::tr("In this project"), form);
}

QLayout* ModuleInfoPage::makeLineChoice() {
    QList<int> bauds = m_module.session().workspace().catalog().baudRates();
    if (!bauds.contains(m_module.line().baud))
        bauds << m_module.line().baud;
    QComboBox* baud = makeComboBox("listedBaud", QList{Text::tr("the port's baud rate")} + plainNumbers(bauds));
    QComboBox* format = makeComboBox("listedFormat", plainTexts(formatIds(FrameFormat::all())));
    setSpokenName(baud, Text::tr("Baud rate"));
    setSpokenName(format, Text::tr("Frame format"));
    const auto show = [this, bauds, baud, format] {
        const std::optional<LineSettings> own = m_module.setup().line;
        baud->setCurrentIndex(own ? static_cast<int>(bauds.indexOf(own->baud)) + 1 : 0);
        format->setCurrentText(own.value_or(m_module.session().settings().line).format.id());
        format->setEnabled(own.has_value());
    };
    const auto take = [this, bauds, baud, format, show] {
        const LineSettings chosen{bauds.value(baud->currentIndex() - 1), FrameFormat::parse(format->currentText())};
        m_banner->attempt([&] {
            m_module.session().moveModule(&m_module, m_module.address(),
                                          baud->currentIndex() > 0 ? std::optional(chosen) : std::nullopt);
        });
        show();
    };
    for (const QComboBox* box : {baud, format})
        connect(box, &QComboBox::activated, this, take);
    connect(&m_module, &LiveModule::setupChanged, this, show);
    show();
    return makeRow({baud, format, Stretch()});
}

QWidget* ModuleInfoPage::makeIdentityGroup() {
    const Model& model = m_module.model();
    auto* form = new QFormLayout;
    form->setVerticalSpacing(2);
    if (!model.vendor.isEmpty())
        addField(form, Text::tr("Vendor"), makeParagraph(model.vendor));
    if (const Text about = Text::lines(QList{model.description, Text::plain(model.channelSummary())} + model.features);
        !about.isEmpty())
        addField(form, Text::tr("I/O"), makeParagraph(about));
    if (model.line.isFactoryKnown)
        addField(
            form, Text::tr("Factory settings"),
            makeParagraph(Text::tr("address %1, %2").arg(model.line.factoryAddress, model.line.factory.toString())));
    for (const Point& point : model.points) {
        if (point.role != Role::Identity && point.role != Role::Communication)
            continue;
        QLabel* value = m_identity[point.key] = makeParagraph({}, Tone::Normal, point.key);
        setTip(value, Text::lines({point.help, registerInWords(point.field()), point.assumed}));
        form->addRow(makeCaption(model.title(point.key), value), value);
    }
    return makeGroup(Text::tr("Module information"), form);
}

QWidget* ModuleInfoPage::makeAddressGroup() {
    const Model& model = m_module.model();
    QVBoxLayout* column = makeColumn({});
    if (model.dip) {
        column->addWidget(makeParagraph(Text::tr("Switch positions for the settings below:")));
        column->addWidget(new DipPicture(m_module.setup().model,
                                         {m_module.address(), m_module.session().setup().lineOf(m_module.setup())}));
    } else {
        column->addWidget(m_place = makeParagraph());
    }
    if (model.find(Purpose::Address) != nullptr || model.find(Purpose::Baud) != nullptr) {
        m_change = makeButton("changeCommunication", Text::tr("Change address or baud rate…"),
                              [this] { (new CommunicationDialog(this, m_module))->open(); });
        column->addLayout(makeRow({m_change, Stretch()}));
    }
    return makeGroup(Text::tr("Address and baud rate"), column);
}

QWidget* ModuleInfoPage::makeAssumptionsGroup() {
    const Model& model = m_module.model();
    QList<Text> lines;
    for (const Text& assumption : model.assumptions())
        lines << Text::join({Text::plain("•"), assumption}, Text::plain(" "));
    QLabel* paragraph = makeParagraph(Text::lines(lines + plainTexts(model.sources)), Tone::Muted, "assumptionText");
    paragraph->setMinimumWidth(200);
    return new Fold("assumptions", Text::tr("Not verified on hardware"), makeColumn({paragraph}));
}

void ModuleInfoPage::refresh() {
    for (const auto& [key, label] : m_identity.asKeyValueRange()) {
        const auto value = valueIn(m_module.parameters().values, key);
        const Text words = value ? showValue(m_module.model().point(key), *value) : Text::plain("—");
        setText(label, value && !m_module.areParametersCurrent() ? Text::tr("%1 (stale)").arg(words) : words);
        setTone(label, m_module.areParametersCurrent() ? Tone::Normal : Tone::Muted);
    }

    if (m_place != nullptr)
        setText(m_place, m_module.session().settings().controlsLineSettings()
                             ? Text::tr("Address %1 at %2").arg(m_module.address(), m_module.line().toString())
                             : Text::tr("Address %1").arg(m_module.address()));
    if (m_change != nullptr)
        m_change->setEnabled(m_module.session().status().isOpen() && !m_module.isReadOnly());
}

} // namespace ferrule
