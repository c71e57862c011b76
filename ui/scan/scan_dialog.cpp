#include "ui/scan/scan_dialog.h"

#include "core/input/typed_input.h"
#include "devices/actions/find_modules.h"
#include "ui/common/help.h"
#include "ui/common/typing_watch.h"
#include "ui/common/wrapping_row.h"

namespace ferrule {

ScanDialog::ScanDialog(QWidget* parent, Workspace& workspace, BusSettings settings, QStringList allPorts,
                       QString idleBusId)
    : Dialog(parent, "scanDialog", Text::tr("Find modules")), m_workspace(workspace), m_settings(std::move(settings)),
      m_allPorts(std::move(allPorts)), m_idleBusId(std::move(idleBusId)),
      m_bauds(makeComboBox("scanBauds", {Text::tr("Every baud rate"), Text::tr("Only %1").arg(m_settings.line.baud)})),
      m_start(makeButton(
          "startScan", Text::tr("Scan again"), [this] { attemptScan(); }, Glyph::Search)),
      m_list(new TextList(
          "found", Text::tr("Modules"),
          {Text::tr("Port"), Text::tr("Address"), Text::tr("Line settings"), Text::tr("Model"), Text::tr("Firmware")})),
      m_open(addButton("openFound", Text::tr("Open"), [this] { openSelected(); })),
      m_addAll(addButton("addAll", Text::tr("Add all"), [this] { addAll(); })) {
    setTopic(this, Topic::Find);
    setCloseText(Text::tr("Close"));
    setSpokenName(m_bauds, Text::tr("Baud rate"));
    setPlaceholder(m_addresses, Text::tr("1-31 and factory addresses"));
    setTip(m_addresses, Text::tr("Ranges or a list, from 1 to 255: 1-31, 100, 200-210"));
    setTone(m_timeLeft, Tone::Muted);
    m_addresses->setMinimumWidth(26 * fontMetrics().horizontalAdvance('0'));
    m_everyPort->setChecked(m_settings.port().isEmpty());
    setContent(makeColumn({makeWrappingRow({makeCaption(Text::tr("Addresses"), m_addresses), m_addresses, m_bauds,
                                            m_everyFormat, m_everyPort, m_start}),
                           m_list, m_timeLeft}));
    resize(860, 500);
    connect(m_list, &QTreeWidget::currentItemChanged, this, &ScanDialog::refreshButtons);
    connect(m_list, &QTreeWidget::itemActivated, m_open, &QPushButton::click);
    connect(jobs(), &JobBar::busyChanged, this, [this](bool isBusy) {
        if (isBusy) {
            m_found.clear();
            m_list->clear();
        }
        refreshButtons();
    });
    connect(jobs(), &JobBar::progressed, this, [this](const Progress& progress) {
        setText(m_timeLeft,
                Text::tr("About %1 s left on this port.").arg((progress.total - progress.done + 999) / 1000));
    });
    connect(this, &QDialog::accepted, this, [this] {
        if (m_taken)
            emit taken(*m_taken);
    });
    refreshButtons();
    QMetaObject::invokeMethod(this, &ScanDialog::attemptScan, Qt::QueuedConnection);
}

QStringList ScanDialog::chosenPorts() const {
    QStringList ports = QStringList{m_settings.port()} + (m_everyPort->isChecked() ? m_allPorts : QStringList());
    ports.removeAll(QString());
    ports.removeDuplicates();
    return ports;
}

void ScanDialog::attemptScan() {
    banner()->attempt([this] { start(chosenRange(), chosenPorts()); });
}

ScanRange ScanDialog::chosenRange() const {
    const QList<int> bauds =
        m_bauds->currentIndex() == 0 ? m_workspace.catalog().baudRates() : QList{m_settings.line.baud};
    const QList<FrameFormat> formats = m_everyFormat->isChecked() ? FrameFormat::all() : QList{m_settings.line.format};
    if (m_addresses->text().trimmed().isEmpty())
        return ScanRange::automatic(m_workspace.catalog(), bauds, formats);
    return {parseAddresses(m_addresses->text()), bauds, formats};
}

void ScanDialog::start(const ScanRange& range, const QStringList& portNames) {
    QList<FindModules::Port> ports;
    m_portWithMaster.clear();
    for (const QString& name : portNames) {
        BusSession* bus = name == demoPortName ? m_workspace.openDemo() : m_workspace.busOn(name);
        const bool isOpen = bus != nullptr && (!bus->status().isClosed() || bus->simulation());
        const auto own = isOpen ? nullptr : std::make_shared<Bus>();
        ports << FindModules::Port{isOpen ? &bus->bus() : own.get(), own, m_settings};
        ports.last().settings.endpoint = Endpoint::parse(name);
        if (isOpen && !bus->otherMaster().isEmpty())
            m_portWithMaster = name;
        connect(ports.last().bus, &Bus::noticed, this, [this, name](Quirk quirk) {
            if (quirk == Quirk::OtherMaster)
                m_portWithMaster = name;
        });
    }
    if (ports.isEmpty())
        throw Error(
            Text::tr("There is no serial port. Plug in an RS-485 adapter, or type a port's name in the main window."));
    const auto action = std::make_shared<FindModules>(ports, range, m_workspace.catalog(),
                                                      [this](const FoundModule& module) { onFound(module); });
    jobs()->start(m_workspace, action, [this, action, range, portNames] {
        if (range.isAutomatic && m_found.isEmpty() && action->failures().size() < portNames.size()) {
            banner()->attempt([&] {
                start(range.remainder(), portNames);
                banner()->showMessage(Tone::Accent, goingOnNotice());
            });
            return;
        }
        QList<Text> problems{listedOnceNotice(action->modules())};
        // The list has no room for all of a long remark.
        for (const FoundModule& module : action->modules()) {
            if (module.trouble != FoundModule::Trouble::None)
                problems << Text::tr("%1: %2").arg(Text::tr("Address %1").arg(module.address), module.summary());
        }
        for (const Error& failure : action->failures())
            problems << failure.text();
        problems.removeAll(Text());
        onEnded(problems);
    });
}

void ScanDialog::onFound(const FoundModule& module) {
    m_found << module;
    TextItem* item = m_list->add({Text::plain(module.endpoint.name), Text::plain(QString::number(module.address)),
                                  Text::plain(module.line ? module.line->toString() : QString()), module.summary(),
                                  Text::plain(module.firmware)},
                                 module.trouble != FoundModule::Trouble::None ? Tone::Bad : Tone::Normal);
    if (m_list->currentItem() == nullptr) {
        m_list->setCurrentItem(item);
        if (!isUserTyping())
            m_list->setFocus();
    }
    refreshButtons();
}

void ScanDialog::onEnded(const QList<Text>& problems) {
    if (!problems.isEmpty())
        banner()->showMessage(m_found.isEmpty() ? Tone::Bad : Tone::Warning, Text::lines(problems));
    else if (m_found.isEmpty())
        banner()->showMessage(Tone::Warning, Text::join(QList{Text::tr("No module was found.")} + emptyScanChecklist(),
                                                        Text::plain("\n• ")));
    else
        banner()->showMessage(Tone::Good, Text::tr("The scan is complete. Modules: %1.").arg(m_found.size()));
    if (!m_portWithMaster.isEmpty() && !problems.isEmpty())
        banner()->offer(Text::tr("Listen"), [this] {
            emit listeningWanted(m_portWithMaster);
            reject();
        });
}

void ScanDialog::openSelected() {
    askOpenQuestions({{m_found.at(m_list->currentRow())}, m_settings, m_idleBusId});
}

void ScanDialog::addAll() {
    QList<FoundModule> modules = m_found;
    modules.removeIf([](const FoundModule& module) { return module.candidates.isEmpty() && !module.selfDescribed; });
    askOpenQuestions({modules, m_settings, m_idleBusId});
}

void ScanDialog::askOpenQuestions(const AddFoundModules& adding) {
    const auto question = adding.nextQuestion(m_workspace.project());
    if (!question) {
        m_taken = adding;
        banner()->clear();
        accept();
        return;
    }
    QList<Answer> answers;
    for (const AddFoundModules::Answer& answer : question->answers) {
        answers << Answer{answer.name, answer.text, [this, adding, take = answer.take] {
                              AddFoundModules answered = adding;
                              take(answered);
                              askOpenQuestions(answered);
                          }};
    }
    ask(this, question->title, question->text, answers);
}

void ScanDialog::refreshButtons() {
    m_start->setEnabled(!jobs()->isBusy());
    m_timeLeft->setVisible(jobs()->isBusy());
    m_open->setEnabled(m_list->currentRow() >= 0 && m_list->currentRow() < m_found.size() &&
                       m_found[m_list->currentRow()].trouble == FoundModule::Trouble::None);
    m_addAll->setEnabled(!m_found.isEmpty());
}

} // namespace ferrule
