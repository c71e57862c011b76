#include "ui/shell/stand_in_bar.h"

#include "devices/session/stand_in_session.h"
#include "ui/common/help.h"
#include "ui/common/module_words.h"

#include <QPainter>
#include <QPointer>

namespace ferrule {

namespace {

class SimulatedSign : public QLabel {
public:
    SimulatedSign() {
        setObjectName("simulatedSign");
        setFont(fontOf(TypeSize::Strong));
        setContentsMargins(spacing::wide, 0, spacing::wide, 0);
        setFixedHeight(spacing::controlHeight);
        ferrule::setText(this, Text::tr("SIMULATED: no value is real"));
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        paintRounded(painter, rect(), primaryColour());
        painter.setPen(Qt::white);
        painter.drawText(rect(), Qt::AlignCenter, text());
    }
};

/// A gateway's address is not this computer's, so for one the user chooses.
QString usualStandInPort(const BusSession& bus) {
    if (bus.standIn() != nullptr)
        return bus.standIn()->port();
    return bus.settings().endpoint.isSerial() && !bus.simulation() ? bus.settings().port() : QString();
}

} // namespace

void StandInDialog::offer(QWidget* parent, Workspace& workspace, const QStringList& serialPorts) {
    if (workspace.modules().isEmpty())
        throw Error(Text::tr("There are no modules to stand in for. Open a project, or start from a point list."));
    (new StandInDialog(parent, workspace, serialPorts))->open();
}

StandInDialog::StandInDialog(QWidget* parent, Workspace& workspace, const QStringList& serialPorts)
    : Dialog(parent, "standInDialog", Text::tr("Stand in for the modules")), m_workspace(workspace) {
    constexpr int portDigits = 28;
    setTopic(this, Topic::StandIn);
    auto* form = new QFormLayout;
    form->addRow(makeParagraph(
        Text::tr("Ferrule answers a master, such as a PLC, as the planned modules would. Every value is simulated, and "
                 "none goes into the project. On a serial port it listens first, and asks if a real module answers.")));
    for (const BusSession* bus : workspace.buses()) {
        if (bus->modules().isEmpty())
            continue;
        QComboBox* port =
            makeComboBox(QString("standInPort%1").arg(m_ports.size() + 1),
                         plainTexts(serialPorts + QStringList{"tcp://127.0.0.1:5020", "tcp://0.0.0.0:502"}));
        port->setEditable(true);
        port->setInsertPolicy(QComboBox::NoInsert);
        port->setCompleter(nullptr);
        port->setMinimumContentsLength(portDigits);
        port->setEditText(usualStandInPort(*bus));
        setPlaceholder(port->lineEdit(), Text::tr("Leave empty to skip this bus"));
        addField(form, Text::tr("%1 (%2) answers on").arg(bus->title(), bus->settings().line.toString()), port);
        m_ports.insert(bus->id(), port);
    }
    form->addRow(makeParagraph(
        Text::tr("A serial port, tcp://HOST:PORT or rtu+tcp://HOST:PORT. With 127.0.0.1 only this computer "
                 "can connect; with 0.0.0.0 anyone on the network can."),
        Tone::Muted));
    if (const Text warning =
            Text::lines({outputsLeftOnWarning(workspace.modules()), silenceWarningFor(workspace.modules())});
        !warning.isEmpty())
        form->addRow(makeParagraph(warning, Tone::Warning, "standInWarning"));
    setContent(form);
    addClosingButton("ok", Text::tr("Stand in"), [this] { begin(); });
}

void StandInDialog::begin() {
    QMap<QString, QString> wanted;
    for (const auto& [id, box] : m_ports.asKeyValueRange()) {
        const QString port = Endpoint::parseOrNone(box->currentText()).name;
        if (!port.isEmpty() && !wanted.key(port).isEmpty())
            throw Error(Text::tr("Two buses cannot both answer on %1.").arg(port));
        wanted.insert(id, port);
    }
    m_workspace.setMode(Mode::StandIn);
    // All are freed first, since two buses may change places.
    for (const bool frees : {true, false}) {
        for (const auto& [id, port] : wanted.asKeyValueRange()) {
            if (const BusSession* bus = m_workspace.findBus(id); bus != nullptr && bus->standIn()->port() != port)
                bus->standIn()->serve(frees ? QString() : port);
        }
    }
}

StandInBar::StandInBar(Workspace& workspace, const std::function<void()>& choosePorts) : m_workspace(workspace) {
    setTone(m_activity, Tone::Normal);
    QHBoxLayout* row = makeRow(
        {new SimulatedSign, m_activity, makeButton("standInPorts", Text::tr("Ports…"), choosePorts, Glyph::Options)});
    row->setStretch(1, 1);
    row->setContentsMargins({});
    setLayout(row);
    for (const auto signal : {&Workspace::busesChanged, &Workspace::modeChanged})
        connect(&workspace, signal, this, &StandInBar::refresh, Qt::QueuedConnection);
}

void StandInBar::refresh() {
    QList<Text> activities;
    QSet<QString> undecided;
    for (const BusSession* bus : m_workspace.buses()) {
        if (bus->standIn() == nullptr || bus->standIn()->port().isEmpty())
            continue;
        activities << bus->standIn()->activity();
        if (bus->standIn()->servedLine().awaitsConsent())
            undecided << bus->id();
    }
    setText(m_activity, activities.isEmpty() ? Text::tr("No port chosen") : Text::join(activities, {"; ", "；"}));
    const QSet<QString> unasked = undecided - std::exchange(m_asked, undecided);
    for (const QString& id : unasked)
        askForConsent(id);
}

void StandInBar::showProblems(Banner& banner) {
    QList<Text> problems;
    for (const BusSession* bus : m_workspace.buses())
        problems << (bus->standIn() != nullptr ? bus->standIn()->problem() : Text());
    banner.showMessage(Tone::Warning, Text::lines(problems));
    for (const BusSession* bus : m_workspace.buses()) {
        if (bus->standIn() != nullptr && !bus->standIn()->servedLine().takenAddresses.isEmpty())
            banner.offer(Text::tr("Decide…"), [this, id = bus->id()] { askForConsent(id); });
    }
}

void StandInBar::askForConsent(const QString& busId) {
    const BusSession* bus = m_workspace.findBus(busId);
    if (bus == nullptr || bus->standIn() == nullptr)
        return;
    const QPointer standIn = bus->standIn();
    const auto agreeTo = [standIn](LineConsent consent) {
        return [standIn, consent] {
            if (standIn)
                standIn->agree(consent);
        };
    };
    ask(window(), Text::tr("Real modules on %1").arg(standIn->port()),
        Text::lines({standIn->servedLine().othersInWords(),
                     standIn->requestCount() > 0
                         ? Text::tr("Ferrule had already answered when it noticed them, and has now stopped.")
                         : Text(),
                     Text::tr("If this is a running plant, its master will act on simulated values. Two answers at one "
                              "address garble each other.")}),
        {{"listenAgain", Text::tr("Listen again"),
          [standIn] {
              if (standIn)
                  standIn->serve(QString(standIn->port()));
          }},
         {"besideModules", Text::tr("Answer for the other addresses"), agreeTo(LineConsent::Beside)},
         {"overModules", Text::tr("Answer for all"), agreeTo(LineConsent::Everywhere)}});
}

} // namespace ferrule
