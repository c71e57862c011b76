#include "ui/shell/bus_dialogs.h"

#include "ui/common/dialogs.h"
#include "ui/common/help.h"

namespace ferrule {

namespace {

QComboBox* makeControlLineBox(const QString& name, std::optional<bool> state) {
    return makeComboBox(name, {Text::tr("As the driver has it"), Text::tr("on"), Text::tr("off")},
                        !state   ? 0
                        : *state ? 1
                                 : 2);
}

std::optional<bool> controlLineIn(const QComboBox* box) {
    return box->currentIndex() == 0 ? std::nullopt : std::optional(box->currentIndex() == 1);
}

} // namespace

void editPortOptions(QWidget* parent, const BusSettings& settings,
                     const std::function<void(const BusSettings&)>& accepted) {
    constexpr int longestMs = 60'000;
    QSpinBox* timeout = makeSpinBox("timeout", 1, longestMs, settings.timeout.count(), "ms");
    QSpinBox* retries = makeSpinBox("retries", 0, 10, settings.retries);
    QSpinBox* gap = makeSpinBox("gap", 0, 10'000, settings.gap.count(), "ms");
    QSpinBox* listen = makeSpinBox("listen", 0, longestMs, settings.listenTime.count(), "ms");
    QComboBox* dtr = makeControlLineBox("dtr", settings.dtr);
    QComboBox* rts = makeControlLineBox("rts", settings.rts);
    QCheckBox* ignores = makeCheckBox("ignoreOtherMaster", Text::tr("Transmit although another master is heard."),
                                      settings.ignoresOtherMaster);
    QCheckBox* framer =
        makeCheckBox("framer", Text::tr("Use Ferrule's framer from the start, in place of Qt's serial client."),
                     settings.usesFramer);
    auto* form = new QFormLayout;
    addField(form, Text::tr("Time-out, without wire time"), timeout);
    addField(form, Text::tr("Retries"), retries);
    addField(form, Text::tr("Least rest after a reply"), gap);
    addField(form, Text::tr("Listen for another master for"), listen);
    addField(form, Text::plain("DTR"), dtr);
    addField(form, Text::plain("RTS"), rts);
    form->addRow(ignores);
    form->addRow(framer);
    auto* dialog = new Dialog(parent, "portOptionsDialog", Text::tr("Port options"));
    setTopic(dialog, Topic::Start);
    dialog->setContent(form);
    dialog->addClosingButton("ok", Text::tr("OK"), [=] {
        accepted({settings.port, settings.line, Millis(timeout->value()), retries->value(), Millis(listen->value()),
                  ignores->isChecked(), framer->isChecked(), controlLineIn(dtr), controlLineIn(rts),
                  Millis(gap->value())});
    });
    dialog->open();
}

void editSharing(QWidget* parent, BusSession& bus) {
    const SharingSettings old = bus.sharing() != nullptr ? bus.sharing()->settings() : SharingSettings();
    QCheckBox* enabled = makeCheckBox("share", Text::tr("Share this bus over Modbus TCP"), bus.sharing() != nullptr);
    QSpinBox* port = makeSpinBox("sharePort", 1, std::numeric_limits<quint16>::max(), old.port);
    QCheckBox* network = makeCheckBox("shareNetwork", Text::tr("Let other computers connect"), old.isOpenToNetwork);
    QCheckBox* writes = makeCheckBox("shareWrites", Text::tr("Allow writes"), old.allowsWrites);
    auto* form = new QFormLayout;
    form->addRow(enabled);
    addField(form, Text::tr("TCP port"), port);
    form->addRow(network);
    form->addRow(writes);
    form->addRow(makeParagraph(
        Text::tr("Modbus TCP has no password. With both boxes ticked, anyone on the network can switch the outputs."),
        Tone::Warning));
    auto* dialog = new Dialog(parent, "sharingDialog", Text::tr("Share %1").arg(bus.title()));
    setTopic(dialog, Topic::Tools);
    dialog->setContent(form);
    dialog->addClosingButton("ok", Text::tr("OK"), [=, &bus] {
        const SharingSettings wanted{static_cast<quint16>(port->value()), network->isChecked(), writes->isChecked()};
        bus.setSharing(enabled->isChecked() ? std::optional(wanted) : std::nullopt);
    });
    dialog->open();
}

} // namespace ferrule
