#include "ui/module/communication_dialog.h"

#include "devices/commission/readdress.h"
#include "devices/live/workspace.h"
#include "ui/common/dialogs.h"

namespace ferrule {

void changeCommunicationOf(QWidget* parent, LiveModule& module) {
    const Model& model = module.model();
    const int presentBaud = module.line().baud;
    QList<FrameFormat> formats = model.line.formats;
    if (!formats.contains(module.line().format))
        formats.prepend(module.line().format);
    QComboBox* format =
        makeComboBox("newFormat", plainTexts(formatIds(formats)), formats.indexOf(module.line().format));
    format->setEnabled(formatPointOf(model) != nullptr);
    const QList<int> bauds =
        model.line.bauds.contains(presentBaud) ? model.line.bauds : QList{presentBaud} + model.line.bauds;
    QSpinBox* address = makeSpinBox("newAddress", 1, model.line.highestAddress, module.address());
    QComboBox* baud = makeComboBox("newBaud", plainNumbers(bauds), bauds.indexOf(presentBaud));
    address->setEnabled(model.find(Purpose::Address) != nullptr);
    baud->setEnabled(model.find(Purpose::Baud) != nullptr);
    auto* warnings = new Banner("warnings");
    auto* form = new QFormLayout;
    addField(form, Text::tr("New address"), address);
    addField(form, Text::tr("New baud rate"), baud);
    addField(form, Text::tr("New frame format"), format);
    form->setRowVisible(baud, module.session().settings().setsLine());
    form->setRowVisible(format, module.session().settings().setsLine());
    auto* dialog = new Dialog(parent, "communicationDialog", Text::tr("Change address or baud rate"));
    dialog->setContent(makeColumn({form, warnings}));

    // All three, also those that stay: the module may have stored others for its next start.
    const auto wanted = [=] {
        return CommunicationChange{address->value(), bauds.at(baud->currentIndex()),
                                   formats.at(format->currentIndex())};
    };
    const auto warn = [=, &module] {
        const auto unlessSame = [](const auto& chosen, const auto& present) {
            return chosen == present ? std::nullopt : chosen;
        };
        const CommunicationChange all = wanted();
        warnings->say(Tone::Warning, Text::lines(communicationWarnings(
                                         module.model(), {unlessSame(all.address, module.address()),
                                                          unlessSame(all.baud, module.line().baud),
                                                          unlessSame(all.format, module.line().format)})));
    };
    QObject::connect(format, &QComboBox::currentIndexChanged, dialog, warn);
    QObject::connect(address, &QSpinBox::valueChanged, dialog, warn);
    QObject::connect(baud, &QComboBox::currentIndexChanged, dialog, warn);
    QPushButton* change = dialog->addButton("change", Text::tr("Change"), [=, &module] {
        BusSession& bus = module.session();
        address->interpretText();
        if (address->value() != module.address())
            bus.setup().requireFree(address->value(), module.line());
        dialog->jobs()->operate(
            bus.workspace().operations(), Text::tr("Change address or baud rate"), {{&bus.bus()}},
            [target = module.target(), asked = wanted()](Operation& operation, const Job& job) {
                return changeCommunication(operation, target, asked, job);
            },
            [=, &module](const Whereabouts& where) {
                module.session().followModule(&module, where.address, where.line);
                warnings->clear();
                dialog->banner()->say(where.failure          ? Tone::Bad
                                      : !where.awaitsRestart ? Tone::Good
                                                             : Tone::Warning,
                                      where.summary());
                dialog->setCloseText(Text::tr("Close"));
            });
    });
    QObject::connect(dialog->jobs(), &JobBar::busyChanged, change, &QWidget::setDisabled);
    dialog->open();
}

} // namespace ferrule
