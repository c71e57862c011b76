#include "ui/shell/port_bar.h"

#include "core/input/typed_input.h"
#include "devices/actions/add_found_modules.h"
#include "ui/common/dialogs.h"
#include "ui/common/live_table.h"
#include "ui/common/module_words.h"
#include "ui/shell/bus_dialogs.h"

#include <QSettings>

namespace ferrule {

namespace {

constexpr QStringView beforeAdapter = u" · ";

} // namespace

PortBar::PortBar(Workspace& workspace, Banner* banner, PortLister listPorts)
    : m_workspace(workspace), m_banner(banner), m_listPorts(std::move(listPorts)), m_baud(makeComboBox("baud")),
      m_format(makeComboBox("format", plainTexts(formatIds(FrameFormat::all())))),
      m_toggle(makeButton("openPort", {}, [this] { toggle(); })) {
    for (QComboBox* box : {m_port, m_baud}) {
        box->setEditable(true);
        box->setInsertPolicy(QComboBox::NoInsert);
        box->setCompleter(nullptr);
    }
    m_port->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_port->setMinimumContentsLength(28);
    // On a small screen it gives way to the modes.
    m_port->setMinimumWidth(18 * fontMetrics().horizontalAdvance('0'));
    m_baud->setMinimumContentsLength(7);
    showRates(Catalog().baudRates());
    m_baud->setCurrentText(QString::number(m_options.line.baud));
    setPlaceholder(m_port->lineEdit(), Text::tr("COM3, /dev/ttyUSB0, tcp://…"));
    setTip(m_port, Text::tr("A serial port, rtu+tcp://HOST:PORT, tcp://HOST:PORT, rtu+listen://HOST:PORT, "
                            "tcp+listen://HOST:PORT or demo."));
    setSpokenName(m_format, Text::tr("Frame format"));
    QPushButton* options = makeIconButton("portOptions", Glyph::Options, Text::tr("Port options"), [this] {
        (new PortOptionsDialog(this, m_options, [this](const BusSettings& edited) {
            m_options = edited;
            applyLine();
        }))->open();
    });
    setSpokenName(m_port, Text::tr("Port"));
    setSpokenName(m_baud, Text::tr("Baud rate"));
    setTip(m_baud, Text::tr("Baud rate"));
    setLayout(makeRow({m_port, m_baud, m_format, options, m_toggle}));
    layout()->setContentsMargins({});
    connect(m_port, &QComboBox::currentTextChanged, this, &PortBar::refresh);
    connect(m_port, &QComboBox::activated, this, [this] {
        if (BusSession* bus = m_workspace.busOn(typedPort()))
            emit busChosen(bus);
    });
    connect(m_port->lineEdit(), &QLineEdit::returnPressed, this,
            [this] { m_banner->attempt([this] { openShown(); }); });
    connect(m_baud, &QComboBox::activated, this, &PortBar::applyLine);
    connect(m_baud->lineEdit(), &QLineEdit::editingFinished, this, &PortBar::applyLine);
    connect(m_format, &QComboBox::activated, this, &PortBar::applyLine);
    connect(&workspace, &Workspace::busAdded, this, [this](BusSession* bus) {
        connect(bus, &BusSession::settingsChanged, this, [this, bus] {
            if (bus == m_bus)
                showBus(bus);
        });
    });
    connect(&workspace, &Workspace::busesChanged, this, &PortBar::refresh);
    askWhileVisible(this, 1500ms, [this] { refreshPorts(); });
    refresh();
}

QString PortBar::typedPort() const {
    return usualPortName(m_port->currentText().section(beforeAdapter.toString(), 0, 0).trimmed());
}

QStringList PortBar::listedPorts() const {
    QStringList names;
    for (const SerialPortEntry& port : m_ports)
        names << port.name;
    return names;
}

void PortBar::refreshPorts() {
    // Asking the system can take a good part of a second.
    if (m_jobs.isIdle())
        m_jobs.start(
            this,
            [list = m_listPorts, catalog = m_workspace.catalog()](const Job&) {
                return std::pair{list(), catalog.baudRates()};
            },
            [this](const auto& offered) {
                showPorts(offered.first);
                showRates(offered.second);
            },
            [](const Error&) {});
}

/// Those that only a model offers come after the first frame, since they take reading every descriptor.
void PortBar::showRates(const QList<int>& rates) {
    const QSignalBlocker keepsTheChoice(m_baud);
    for (int index = 0; index < rates.size(); ++index) {
        if (const QString rate = QString::number(rates[index]); m_baud->findText(rate) < 0)
            m_baud->insertItem(index, rate);
    }
}

void PortBar::showPorts(const QList<SerialPortEntry>& ports) {
    const QList<SerialPortEntry> old = std::exchange(m_ports, ports);
    if (old == ports)
        return;
    QString chosen = typedPort();
    // An adapter that has just been plugged in is the one that the user wants, unless a port is in use or typed.
    const auto added =
        std::find_if(ports.begin(), ports.end(), [&](const SerialPortEntry& port) { return !old.contains(port); });
    const bool wasPicked =
        !old.isEmpty() && (!m_bus || m_bus->status().isClosed()) && !m_port->lineEdit()->isModified();
    if (added != ports.end() && (chosen.isEmpty() || wasPicked))
        chosen = added->name;
    m_port->clear();
    for (const SerialPortEntry& port : ports)
        m_port->addItem(port.adapter.isEmpty() ? port.name : port.name + beforeAdapter.toString() + port.adapter);
    showPort(chosen);
}

void PortBar::showPort(const QString& name) {
    m_port->setCurrentIndex(static_cast<int>(listedPorts().indexOf(name)));
    if (m_port->currentIndex() < 0)
        m_port->setEditText(name);
}

void PortBar::showBus(BusSession* bus) {
    m_bus = bus;
    if (bus != nullptr) {
        m_options = bus->settings();
        if (!m_options.port().isEmpty())
            showPort(m_options.port());
        m_baud->setCurrentIndex(m_baud->findText(QString::number(m_options.line.baud)));
        m_baud->setEditText(QString::number(m_options.line.baud));
        m_format->setCurrentText(m_options.line.format.id());
    }
    refresh();
}

BusSettings PortBar::settings() const {
    BusSettings result = m_options;
    result.endpoint = Endpoint::parseOrNone(typedPort());
    result.line = {parseBaudRate(m_baud->currentText()), FrameFormat::parse(m_format->currentText())};
    return result;
}

BusSession* PortBar::idleBus() const {
    return m_bus && m_bus->status().isClosed() && !m_bus->simulation() ? m_bus.data() : nullptr;
}

void PortBar::openTyped() {
    const BusSettings wanted = settings();
    wanted.endpoint.requireChosen();
    const auto open = [this, wanted](BusSession* moved) {
        m_banner->attempt([&] {
            BusSession* bus = m_workspace.busFor(wanted, moved);
            emit busChosen(bus);
            bus->open();
        });
    };
    const QPointer idle = m_workspace.busOn(wanted.port()) == nullptr ? idleBus() : nullptr;
    if (!idle || mayChangePortSilently(idle->setup())) {
        open(idle);
        return;
    }
    ask(this, Text::tr("Another port"), movedBusQuestion(idle->setup(), wanted.port()),
        {{"moved", Text::tr("They are on this port now"), [open, idle] { open(idle); }},
         {"anotherBus", Text::tr("This is another bus"), [open] { open(nullptr); }}});
}

void PortBar::toggle() {
    m_banner->attempt([this] {
        if (const QPointer open = m_workspace.busOn(typedPort()); open && !open->status().isClosed()) {
            m_workspace.gate().requireUnclaimed({&open->bus()});
            confirmDespite(this, silenceWarningFor(open->modules()), Text::tr("Close the port"),
                           [this, open] { m_banner->attempt([&] { open->close(); }); });
        } else {
            openShown();
        }
    });
}

void PortBar::openShown() {
    if (BusSession* bus = m_workspace.busOn(typedPort()); bus != nullptr && bus->isWanted()) {
        if (bus->modules().isEmpty())
            emit busChosen(bus);
    } else if (typedPort() == demoPortName) {
        emit busChosen(m_workspace.openDemo());
    } else {
        openTyped();
    }
}

void PortBar::applyLine() {
    m_banner->attempt([this] {
        const BusSettings wanted = settings();
        const QPointer bus = m_workspace.busOn(wanted.port());
        if (!bus || bus->settings().isSameAs(wanted))
            return;
        // Back to what is in force, until the user has agreed.
        showBus(bus);
        confirmDespite(this, silenceWarningFor(bus->modules()), Text::tr("Change the port's settings"),
                       [this, bus, wanted] { m_banner->attempt([&] { bus->setSettings(wanted); }); });
    });
}

void PortBar::refresh() {
    const BusSession* bus = m_workspace.busOn(typedPort());
    const bool isOpen = bus != nullptr && !bus->status().isClosed();
    setText(m_toggle, isOpen ? Text::tr("Close port") : Text::tr("Open port"));
    m_toggle->setIcon(iconOf(Glyph::Power, isOpen ? Tone::Good : Tone::Normal));
}

} // namespace ferrule
