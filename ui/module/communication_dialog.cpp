#include "ui/module/communication_dialog.h"

#include "devices/commission/readdress.h"
#include "devices/live/workspace.h"
#include "ui/common/dialogs.h"
#include "ui/common/module_words.h"

namespace ferrule {

void changeCommunicationOf(QWidget* parent, LiveModule& module) {
    const Model& model = module.model();
    const int presentBaud = module.session().settings().line.baud;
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
    auto* dialog = new Dialog(parent, "communicationDialog", Text::tr("Change address or baud rate"));
    dialog->setContent(makeColumn({form, warnings}));

    const auto wanted = [=, &module] {
        const int newBaud = bauds.at(baud->currentIndex());
        return CommunicationChange{
            address->value() != module.address() ? std::optional(address->value()) : std::nullopt,
            newBaud != module.session().settings().line.baud ? std::optional(newBaud) : std::nullopt};
    };
    const auto warn = [=, &module] {
        warnings->say(Tone::Warning,
                      Text::lines(communicationWarnings(module.model(), wanted())
                                  << (wanted().baud ? silenceWarningFor(module.session().modules()) : Text())));
    };
    QObject::connect(address, &QSpinBox::valueChanged, dialog, warn);
    QObject::connect(baud, &QComboBox::currentIndexChanged, dialog, warn);
    QPushButton* change = dialog->addButton("change", Text::tr("Change"), [=, &module] {
        BusSession& bus = module.session();
        address->interpretText();
        if (address->value() != module.address())
            bus.setup().requireFree(address->value());
        dialog->jobs()->operate(
            bus.workspace().operations(), Text::tr("Change address or baud rate"), {{&bus.bus()}},
            [target = module.target(), asked = wanted()](Operation& operation, const Job& job) {
                return changeCommunication(operation, target, asked, job);
            },
            [=, &module](const Whereabouts& where) {
                const Text more = module.session().followModule(&module, where.address, where.line);
                warnings->clear();
                dialog->banner()->say(where.failure                            ? Tone::Bad
                                      : more.isEmpty() && !where.awaitsRestart ? Tone::Good
                                                                               : Tone::Warning,
                                      Text::sentences({where.summary(), more}));
                dialog->setCloseText(Text::tr("Close"));
            });
    });
    QObject::connect(dialog->jobs(), &JobBar::busyChanged, change, &QWidget::setDisabled);
    dialog->open();
}

} // namespace ferrule
