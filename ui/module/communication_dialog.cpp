#include "ui/module/communication_dialog.h"

#include "devices/commission/readdress.h"
#include "devices/live/workspace.h"
#include "ui/common/dialogs.h"
#include "ui/common/module_words.h"

namespace ferrule {

namespace {

/// Returns what else the user should know.
Text follow(LiveModule& module, const Whereabouts& where) {
    BusSession& bus = module.session();
    module.edit([&](ModuleSetup& setup) { setup.address = where.address; });
    if (where.line == bus.settings().line)
        return {};
    if (bus.modules().size() > 1)
        return Text::tr("The port stays at %1 for the other modules, so this one will not answer until you change the "
                        "port's baud rate.")
            .arg(bus.settings().line.toString());
    BusSettings settings = bus.settings();
    settings.line = where.line;
    bus.setSettings(settings);
    return {};
}

} // namespace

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
        if (const LiveModule* other = bus.moduleAt(address->value()); other != nullptr && other != &module)
            throw Error(
                Text::tr("Address %1 is already in the list, as a %2.").arg(other->address(), other->model().id));
        dialog->jobs()->operate(
            bus.workspace().operations(), Text::tr("Change address or baud rate"), {{&bus.bus()}},
            [target = module.target(), asked = wanted()](Operation& operation, const Job& job) {
                return changeCommunication(operation, target, asked, job);
            },
            [=, &module](const Whereabouts& where) {
                const Text more = follow(module, where);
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
