#include "ui/shell/bus_dialogs.h"

#include "ui/common/dialogs.h"
#include "ui/common/help.h"

namespace ferrule {

namespace {

QComboBox* makeControlLineBox(const QString& name, std::optional<bool> state) {
    return makeComboBox(name, {Text::tr("Driver's default"), Text::tr("on", "setting"), Text::tr("off", "setting")},
                        !state   ? 0
                        : *state ? 1
                                 : 2);
}

std::optional<bool> controlLineIn(const QComboBox* box) {
    return box->currentIndex() == 0 ? std::nullopt : std::optional(box->currentIndex() == 1);
}

} // namespace

PortOptionsDialog::PortOptionsDialog(QWidget* parent, BusSettings settings,
                                     const std::function<void(const BusSettings&)>& accepted)
    : Dialog(parent, "portOptionsDialog", Text::tr("Port options")), m_old(std::move(settings)),
      m_dtr(makeControlLineBox("dtr", m_old.dtr)), m_rts(makeControlLineBox("rts", m_old.rts)) {
    setTopic(this, Topic::Start);
    auto* form = new QFormLayout;
    addField(form, Text::tr("Reply time-out"), m_timeout);
    addField(form, Text::tr("Retries"), m_retries);
    addField(form, Text::tr("Pause after a reply"), m_gap);
    addField(form, Text::tr("Listen before sending"), m_listen);
    addField(form, Text::plain("DTR"), m_dtr);
    addField(form, Text::plain("RTS"), m_rts);
    form->addRow(m_ignores);
    form->addRow(m_framer);
    setContent(form);
    addClosingButton("ok", Text::tr("OK"), [this, accepted] { accepted(edited()); });
}

BusSettings PortOptionsDialog::edited() const {
    return {m_old.endpoint,
            m_old.line,
            Millis(m_timeout->value()),
            m_retries->value(),
            Millis(m_listen->value()),
            m_ignores->isChecked(),
            m_framer->isChecked(),
            controlLineIn(m_dtr),
            controlLineIn(m_rts),
            Millis(m_gap->value())};
}

SharingDialog::SharingDialog(QWidget* parent, BusSession& bus)
    : Dialog(parent, "sharingDialog", Text::tr("Share %1").arg(bus.title())),
      m_old(bus.sharing() != nullptr ? bus.sharing()->settings() : SharingSettings()),
      m_enabled(makeCheckBox("share", Text::tr("Share this bus over Modbus TCP"), bus.sharing() != nullptr)) {
    setTopic(this, Topic::Tools);
    auto* form = new QFormLayout;
    form->addRow(m_enabled);
    addField(form, Text::tr("TCP port"), m_port);
    form->addRow(m_network);
    form->addRow(m_writes);
    form->addRow(makeParagraph(
        Text::tr("Modbus TCP has no password. With both boxes ticked, anyone on the network can switch the outputs."),
        Tone::Warning));
    setContent(form);
    addClosingButton("ok", Text::tr("OK"), [this, &bus] {
        const SharingSettings wanted{static_cast<quint16>(m_port->value()), m_network->isChecked(),
                                     m_writes->isChecked()};
        bus.setSharing(m_enabled->isChecked() ? std::optional(wanted) : std::nullopt);
    });
}

} // namespace ferrule
