#include "ui/shell/main_window.h"

#include "core/files/text_file.h"
#include "devices/monitoring/listen/findings.h"
#include "ui/common/add_module_dialog.h"
#include "ui/common/dialogs.h"
#include "ui/common/live_table.h"
#include "ui/common/message_strip.h"
#include "ui/common/module_words.h"
#include "ui/listen/capture_dialogs.h"
#include "ui/module/module_page.h"
#include "ui/parameters/parameters_page.h"
#include "ui/recovery/pending_restore_notice.h"
#include "ui/recovery/recording_notice.h"
#include "ui/scan/scan_dialog.h"
#include "ui/shell/mode_bar.h"
#include "ui/shell/project_notices.h"
#include "ui/tools/tool_drawer.h"
#include "ui/trend/recording_window.h"

#include "core/listen/traffic_file.h"
#include "devices/session/descriptor_installation.h"
#include "devices/session/stand_in_session.h"
#include "ui/common/screen_fit.h"
#include "ui/common/typing_watch.h"
#include "ui/point_list/point_list_page.h"
#include "ui/shell/stand_in_bar.h"
#include <QApplication>
#include <QCloseEvent>
#include <QDir>
#include <QDropEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QRegularExpression>

#include <QMenuBar>
#include <QSettings>
#include <QSplitter>

namespace ferrule {

namespace {

/// Ferrule's own files are JSON objects. A log may have any name, and start with anything else.
bool isTrafficFile(QFile& file) {
    static const QRegularExpression objectStart(R"(^[\s\x{0}\x{80}-\x{FF}]*(\{|$))");
    const QString suffix = QFileInfo(file).suffix().toLower();
    const QByteArray start = file.peek(256);
    return isCapture(start) ||
           (suffix != u"ferrule" && suffix != u"json" && !QString::fromLatin1(start).contains(objectStart));
}

} // namespace

Language rememberedLanguage() {
    const QString id = QSettings().value("language").toString();
    return id.isEmpty() ? systemLanguage() : id == "zh" ? Language::Chinese : Language::English;
}

MainWindow::MainWindow(Services& services, const PortBar::PortLister& listPorts)
    : m_services(services), m_workspace(services.workspace) {
    const QSettings settings;
    setWindowIcon(programIcon());
    guardAgainstWheel(this);
    watchTyping(this);
    keepWindowsOnScreen(this);
    setAcceptDrops(true);
    m_portBar = new PortBar(m_workspace, m_banner, listPorts);
    m_standInBar = new StandInBar(m_workspace, [this] { standIn(); });
    m_modeBar = new ModeBar(services, m_banner);
    m_tree = new NavigationTree(services);
    m_pages = new PageStack(services,
                            makeWelcomePage([this] { findModules(); }, [this] { listen(); }, [this] { addModule(); },
                                            [this] { importPointList(); }, [this] { openDemo(); }),
                            [this] { return m_portBar->settings(); });
    m_files = new ProjectFiles(this, m_workspace, m_banner);
    m_columns = new QSplitter;
    m_columns->addWidget(makeSidebar());
    auto* pages = new QWidget;
    pages->setLayout(makeColumn({m_pages}));
    pages->layout()->setContentsMargins(spacing::wide, spacing::tight, spacing::wide, spacing::usual);
    m_columns->addWidget(pages);
    m_columns->setStretchFactor(1, 1);
    m_columns->setChildrenCollapsible(false);
    m_columns->setSizes({hasNarrowScreen(this) ? 180 : 230, 1100});
    auto* recoveryFiles = new UnsavedWorkNotice(m_workspace, *m_files);
    // The restore log's notice comes last, so that its button stays where it is.
    auto* messages =
        new MessageStrip({m_banner, new DescriptorNotice(m_workspace, m_banner),
                          new ChangedFileNotice(m_workspace, m_banner), recoveryFiles, m_busBanner,
                          new RecordingNotice(services.history, m_workspace), new PendingRestoreNotice(m_workspace)});
    m_drawer = new ToolDrawer(services, m_columns, messages, m_status);
    connect(m_drawer, &ToolDrawer::moduleWanted, this, [this](LiveModule* module) {
        // It may still say that a scan has not added this device.
        m_banner->clear();
        m_tree->select(module);
    });
    QVBoxLayout* column = makeColumn({makeTopRow(), m_drawer});
    column->setStretchFactor(m_drawer, 1);
    column->setContentsMargins({});
    column->setSpacing(0);
    setCentralWidget(new QWidget);
    centralWidget()->setLayout(column);
    makeMenus();

    connect(m_tree, &NavigationTree::placeChanged, this, &MainWindow::onPlaceChanged);
    connect(m_tree, &NavigationTree::placeChanged, m_banner, &Banner::clearRefusal);
    connect(m_tree, &NavigationTree::placeChanged, m_drawer, &ToolDrawer::uncoverPage);
    connect(m_pages, &PageStack::moduleChosen, this, [this](const LiveModule* module) { m_tree->select(module); });
    connect(m_pages, &PageStack::busChosen, this, [this](const BusSession* bus) { m_tree->select(bus); });
    connect(m_modeBar, &ModeBar::listeningChosen, this, [this] {
        // With no module to show yet, the bus's own page is where something happens.
        if (m_lastBus && m_lastBus->modules().isEmpty())
            m_tree->select(m_lastBus);
    });
    connect(m_modeBar, &ModeBar::standInWanted, this, &MainWindow::standIn);
    connect(&m_workspace, &Workspace::modeChanged, this, &MainWindow::onPlaceChanged);
    connect(m_portBar, &PortBar::busChosen, this, [this](BusSession* bus) {
        if (m_tree->place().bus != bus)
            m_tree->select(bus);
    });
    for (const auto signal : {&ProjectDocument::changed, &ProjectDocument::storedChanged})
        connect(&m_workspace.document(), signal, this, &MainWindow::refreshTitle);
    for (const auto signal : {&Workspace::busAdded, &Workspace::busRemoved})
        connect(&m_workspace, signal, this, &MainWindow::onPlaceChanged, Qt::QueuedConnection);
    connect(&m_workspace, &Workspace::moduleReplaced, this, [this](const LiveModule* module) {
        if (m_tree->place().module == nullptr && m_tree->place().bus == &module->session())
            m_tree->select(module);
    });
    for (const auto signal : {&Workspace::moduleAdded, &Workspace::moduleRemoved})
        connect(
            &m_workspace, signal, this, [this] { m_pages->showPlace(m_tree->place()); }, Qt::QueuedConnection);
    const auto complain = [this](const Text& cause) { m_banner->showMessage(Tone::Bad, cause); };
    connect(&m_workspace.journal(), &Journal::troubled, this, complain);
    connect(&services.history, &History::recordingFailed, this, complain);
    Refresher& status =
        refreshOnSignals(this, 1s, [this] { refreshStatus(); }).follow(&m_workspace, &Workspace::trafficChanged);
    // A master that stops gives no signal.
    askWhileVisible(this, 2s, [this, &status] {
        if (m_lastBus && m_lastBus->status().isListening())
            status.request();
    });
    connect(&m_workspace, &Workspace::busesChanged, this, &MainWindow::refreshStatus, Qt::QueuedConnection);
    connect(&services.history, &History::recordingChanged, this, &MainWindow::refreshStatus);
    inEveryLanguage(this, "title", [this] { refreshTitle(); });

    resize(QSize(1300, 690).boundedTo(roomOnScreen(this)));
    restoreGeometry(settings.value("geometry").toByteArray());
    m_columns->restoreState(settings.value("columns").toByteArray());
    m_workspace.setMode(ModeBar::rememberedMode());
    m_files->reopenLast();
    recoveryFiles->refresh();
    onPlaceChanged();
}

QWidget* MainWindow::makeTopRow() {
    QWidget* master =
        makeBox(makeRow({m_portBar,
                         makePrimary(makeButton(
                             "findModules", Text::tr("Find modules"), [this] { findModules(); }, Glyph::Search)),
                         Stretch()}));
    QHBoxLayout* row = makeRow({master, m_standInBar, m_modeBar});
    // A narrow screen has no room for the modes beside the port, but the menus leave some.
    if (hasNarrowScreen(this))
        menuBar()->setCornerWidget(m_modeBar->takeSwitches());
    row->setStretch(0, 1);
    row->setStretch(1, 1);
    m_standInBar->hide();
    connect(&m_workspace, &Workspace::modeChanged, master, [this, master] {
        // Never both at once, which would widen the window.
        const bool standsIn = m_workspace.mode() == Mode::StandIn;
        (standsIn ? master : m_standInBar)->hide();
        (standsIn ? m_standInBar : master)->show();
    });
    row->setContentsMargins(spacing::usual, 2, spacing::wide, spacing::usual);
    return makeBar(row, Qt::BottomEdge);
}

QWidget* MainWindow::makeSidebar() {
    QVBoxLayout* column =
        makeColumn({m_tree, makeRow({makeButton(
                                         "addModule", Text::tr("Add module…"), [this] { addModule(); }, Glyph::Plus),
                                     makeIconButton("remove", Glyph::Minus, Text::tr("Remove from the list"),
                                                    [this] { removeSelected(); })})});
    column->setContentsMargins(spacing::usual - 2, spacing::usual, spacing::usual - 1, spacing::usual);
    return makeBar(column, Qt::RightEdge);
}

BusSession& MainWindow::currentBus() const {
    if (!m_lastBus)
        throw Error(Text::tr("Open a port first."));
    return *m_lastBus;
}

LiveModule& MainWindow::currentModule() const {
    if (m_tree->place().module == nullptr)
        throw Error(Text::tr("Select a module in the list first."));
    return *m_tree->place().module;
}

void MainWindow::onPlaceChanged() {
    const Place place = m_tree->place();
    BusSession* bus = place.bus != nullptr ? place.bus : m_lastBus ? m_lastBus.data() : m_workspace.buses().value(0);
    if (std::exchange(m_lastBus, bus) != bus || place.bus != nullptr)
        m_portBar->showBus(bus);
    m_drawer->setPlace(bus, place.module);
    m_pages->showPlace(place);
    refreshTitle();
    refreshStatus();
}

QWidget* MainWindow::showStep(CommissionPage::Step step) {
    m_tree->select(Place::Kind::Commission);
    return m_pages->commissionPage()->showStep(step);
}

void MainWindow::importPointList() {
    qobject_cast<PointListPage*>(showStep(CommissionPage::Step::PointList))->importFile();
}

void MainWindow::openDemo() {
    BusSession* bus = m_workspace.openDemo();
    m_tree->select(bus->modules().isEmpty() ? static_cast<QObject*>(bus) : bus->modules().constFirst());
}

void MainWindow::openFile(const QString& path) {
    m_banner->attempt([&] {
        QFile file(path);
        if (file.open(QIODevice::ReadOnly) && file.peek(6) == "SQLite")
            openRecordingWindow(this, path);
        else if (file.isOpen() && isTrafficFile(file))
            openTrafficFile(this, m_workspace, m_lastBus, path);
        else if (const JsonNode json =
                     JsonNode::parse(readTextFile(path, largestProjectFile), QDir::toNativeSeparators(path));
                 json["parameters"].exists())
            openParameterFile(path);
        else if (isMeantAsDescriptor(json))
            installDescriptor(path);
        else
            QMetaObject::invokeMethod(
                m_files, [this, path] { m_files->open(path); }, Qt::QueuedConnection);
    });
}

void MainWindow::installDescriptor(const QString& path) {
    const DescriptorInstallation installation(m_workspace.descriptors(), path);
    confirmDespite(this, installation.question(), Text::tr("Replace"), [this, installation] {
        m_banner->attempt([&] {
            m_banner->showMessage(Tone::Good, installation.install());
            m_banner->offer(Text::tr("Add module…"), [this] { addModule(); });
        });
    });
}

void MainWindow::openParameterFile(const QString& path) {
    const ParameterSet set = ParameterSet::load(path, m_workspace.catalog());
    LiveModule* module = m_tree->place().module;
    if (module == nullptr || !set.fits(module->model())) {
        const BusSession* bus = m_workspace.busOn({});
        module = bus != nullptr ? m_workspace.addModule(bus->settings(), {set.model, bus->firstFreeAddress()})
                                : m_workspace.addModule({.line = set.model->line.factory}, {set.model});
        m_tree->select(module);
    }
    qobject_cast<ParametersPage*>(m_pages->pageOf(*module)->showTab(ModulePage::Tab::Parameters))->load(path);
}

void MainWindow::listen() {
    m_modeBar->choose(Mode::Listen, [this] { m_portBar->openShown(); });
}

void MainWindow::standIn() {
    m_banner->attempt([this] { StandInDialog::offer(this, m_workspace, m_portBar->listedPorts()); });
}

void MainWindow::findModules() {
    if (m_workspace.mode() == Mode::Listen) {
        m_banner->attempt([this] {
            m_portBar->openShown();
            m_tree->select(m_lastBus);
            m_banner->showMessage(
                Tone::Accent,
                Text::tr("Ferrule cannot search while it listens. Modules appear when the master polls them."));
        });
        return;
    }
    m_banner->attempt([this] {
        if (m_workspace.mode() == Mode::StandIn)
            throw Error(standInRefusal());
        const BusSession* idle = m_portBar->idleBus();
        auto* dialog = new ScanDialog(this, m_workspace, m_portBar->settings(), m_portBar->listedPorts(),
                                      idle != nullptr ? idle->id() : QString());
        connect(dialog, &ScanDialog::taken, this, &MainWindow::showFound, Qt::QueuedConnection);
        connect(
            dialog, &ScanDialog::listeningWanted, this,
            [this](const QString& port) {
                m_portBar->showPort(port);
                listen();
            },
            Qt::QueuedConnection);
        dialog->open();
    });
}

void MainWindow::showFound(const AddFoundModules& adding) {
    m_banner->attempt([&] {
        AddFoundModules::Outcome outcome;
        m_workspace.apply(adding.commit(outcome));
        for (const QString& id : std::as_const(outcome.buses)) {
            BusSession* bus = m_workspace.findBus(id);
            if (bus->status().isClosed())
                bus->open();
            m_tree->select(bus);
        }
        for (const QString& id : std::as_const(outcome.modules))
            m_tree->select(m_workspace.findModule(id));
        m_tree->setFocus();
        if (outcome.unknownAddress && outcome.unknownLine)
            currentBus().noteUnknownDevice(*outcome.unknownAddress, *outcome.unknownLine);
        if (outcome.unknownAddress)
            m_drawer->showRegisters(*outcome.unknownAddress);
        const auto hasOwnLine = [](const ModuleSetup& module) { return module.line && !module.isTemporary; };
        const bool isMixed =
            m_lastBus && outcome.modules.size() > 1 && std::ranges::any_of(m_lastBus->setup().modules, hasOwnLine);
        const Tone tone = outcome.notes.isEmpty() ? Tone::Accent : Tone::Warning;
        m_banner->showMessage(
            tone, Text::lines(outcome.notes
                              << (isMixed
                                      ? Text::tr(
                                            "The modules use different baud rates. Ferrule polls each at its own rate.")
                                      : Text())));
        if (isMixed)
            m_banner->offer(Text::tr("Use one baud rate for all…"),
                            [this] { findChild<QAction*>("oneRateAction")->trigger(); });
    });
}

void MainWindow::addModule() {
    const auto add = [this](const ModuleSetup& setup) {
        BusSettings wanted = m_portBar->settings();

        // With no bus yet and the baud rate untouched, the model's own is the best guess.
        if (!m_lastBus && wanted.line == LineSettings())
            wanted.line = setup.model->line.factory;
        const BusSession* idle = m_portBar->idleBus();
        m_tree->select(m_workspace.addModule(wanted, setup, idle != nullptr ? idle->id() : QString()));
    };
    (new AddModuleDialog(this, m_workspace.catalog(), m_lastBus, add))->open();
}

void MainWindow::removeSelected() {
    const Place place = m_tree->place();
    if (place.bus == nullptr || place.kind == Place::Kind::UnknownDevice)
        return;
    const QList<LiveModule*> modules = place.module != nullptr ? QList{place.module} : place.bus->modules();
    const Text title = place.module != nullptr ? Text::plain(place.module->setup().title()) : place.bus->title();
    const bool isTemporary = place.module != nullptr && place.module->setup().isTemporary;
    const Text question = Text::lines(
        {isTemporary
             ? Text()
             : Text::tr("Remove %1 from the list, with its names, notes, backups and calibrations? You can undo this.")
                   .arg(title),
         leavingWarning(modules)});
    const auto remove = [this] {
        if (const Place chosen = m_tree->place(); chosen.module != nullptr)
            chosen.bus->removeModule(chosen.module);
        else if (chosen.bus != nullptr)
            m_workspace.removeBus(chosen.bus);
        onPlaceChanged();
    };
    m_banner->attempt([&] {
        m_workspace.gate().requireUnclaimed(place.module != nullptr ? claimOn(place.module->target())
                                                                    : Claim{&place.bus->bus()});
        confirmDespite(this, modules.isEmpty() ? Text() : question, Text::tr("Remove"),
                       [this, remove] { m_banner->attempt(remove); });
    });
}

void MainWindow::stepThroughEdits(bool isUndo) {
    ProjectDocument& document = m_workspace.document();
    const ProjectDocument::Step* step = isUndo ? document.nextUndo() : document.nextRedo();
    if (step == nullptr)
        return;
    const auto take = [this, isUndo, edit = step->edit, before = document.project()] {
        m_banner->attempt([&] {
            // A changed descriptor may have come between the question and the answer.
            if (m_workspace.project() != before)
                return;
            isUndo ? m_workspace.document().undo() : m_workspace.document().redo();
            m_banner->showMessage(
                edit.followsWrite ? Tone::Warning : Tone::Accent,
                Text::sentences(
                    {(isUndo ? Text::tr("Undone: %1.") : Text::tr("Redone: %1.")).arg(edit.title),
                     edit.followsWrite
                         ? Text::tr("Only the project has changed. The module keeps what was written to it.")
                         : Text()}));
        });
    };
    confirmDespite(this, leavingWarning(m_workspace.modulesDisturbedBy(step->project)),
                   isUndo ? Text::tr("Undo") : Text::tr("Redo"), take);
}

void MainWindow::refreshStatus() {
    Health total;
    qint64 requests = 0;
    QList<Text> parts;
    for (BusSession* bus : m_workspace.buses()) {
        const Health own = bus->bus().log().totalHealth();
        total.replies += own.replies;
        requests += bus->standIn() != nullptr ? bus->standIn()->requestCount() : 0;
        total.otherErrors += own.errors();
        if (const BusSharing* sharing = bus->sharing())
            parts << Text::tr("shared on %1:%2").arg(sharing->address().toString(), sharing->port());
        if (const QString path = bus->bus().log().capturePath(); !path.isEmpty())
            parts << Text::tr("● capturing to %1").arg(QFileInfo(path).fileName());
    }
    if (const QString path = m_services.history.recordingPath(); !path.isEmpty())
        parts << Text::tr("● recording to %1").arg(QFileInfo(path).fileName());
    if (m_workspace.mode() == Mode::StandIn)
        parts << Text::tr("requests from the master: %1").arg(requests);
    else if (m_lastBus && m_lastBus->status().isListening())
        parts << m_lastBus->heardFigures();
    else
        parts << Text::tr("replies: %1 · errors: %2").arg(total.replies, total.errors());
    setText(m_status, Text::join(parts, Text::plain("    ")));
    refreshBusBanner();
}

void MainWindow::refreshBusBanner() {
    const bool hearsOtherMaster =
        m_lastBus && m_lastBus->status().cause.isEmpty() && !m_lastBus->otherMaster().isEmpty();
    QList<Text> outages;
    for (const BusSession* bus : m_workspace.buses()) {
        const bool retries = bus->status().state == BusStatus::State::Offline;
        // A port that failed to open matters only while it is the chosen one.
        const bool isChosen = bus == m_lastBus;
        if (!bus->outage().isEmpty() && (isChosen ? !hearsOtherMaster : !bus->status().isClosed()))
            outages << Text::sentences(
                {bus->outage(), retries ? Text::tr("Ferrule will reconnect automatically.") : Text()});
    }
    if (m_workspace.mode() == Mode::StandIn) {
        m_standInBar->showProblems(*m_busBanner);
    } else if (hearsOtherMaster) {
        m_busBanner->showMessage(Tone::Warning, Text::lines(QList{m_lastBus->otherMaster()} + outages));
        m_busBanner->offer(Text::tr("Listen"), [this] { listen(); });
    } else if (!outages.isEmpty()) {
        m_busBanner->showMessage(Tone::Bad, Text::lines(outages));
    } else if (m_lastBus && m_lastBus->simulation() && m_lastBus->quirks().isEmpty()) {
        const bool hasRealModules = std::ranges::any_of(
            m_workspace.modules(), [](const LiveModule* module) { return !module->session().simulation(); });
        m_busBanner->showMessage(Tone::Accent,
                                 hasRealModules
                                     ? Text::tr("Only the demo's modules are simulated. Those on other ports are real.")
                                     : Text::tr("This is the demo: every module and value is simulated."));
    } else {
        m_busBanner->showMessage(Tone::Warning, m_lastBus ? Text::lines(m_lastBus->quirks()) : Text());
    }
}

void MainWindow::refreshTitle() {
    const ProjectDocument& document = m_workspace.document();
    const QString project = document.path().isEmpty()
                                ? QString()
                                : QFileInfo(document.path()).completeBaseName() + (document.isModified() ? " *" : "");
    const Text demo = m_workspace.mode() == Mode::StandIn    ? Text::tr("SIMULATED: no value is real")
                      : m_lastBus && m_lastBus->simulation() ? m_lastBus->title()
                                                             : Text();
    QWidget::setWindowTitle(
        Text::join({Text::plain(project), demo, Text::plain("Ferrule")}, Text::plain(" – ")).shown());
}

void MainWindow::quitAtOnce() {
    m_workspace.actions().stopAndWait({});
    m_files->unsavedWork().keep();
    QCoreApplication::exit();
}

void MainWindow::stopAfterFault(const Error& fault) {
    m_workspace.actions().stopAndWait({});
    m_workspace.journal().record({Event::Kind::Notice, fault.text()});
    m_banner->showError(fault);
}

bool MainWindow::event(QEvent* event) {
    if (event->type() == QEvent::ThemeChange)
        m_colours.apply();
    // A dialog works on its module for as long as it is open.
    if (event->type() == QEvent::WindowBlocked || event->type() == QEvent::WindowUnblocked)
        m_workspace.setModulesInUse(event->type() == QEvent::WindowBlocked);
    return QMainWindow::event(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile)) {
        // A move would have the file manager delete the file.
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    const QList<QUrl> urls = event->mimeData()->urls();
    for (const QUrl& url : urls) {
        // After the drop has ended, since opening may ask a question.
        if (url.isLocalFile())
            QMetaObject::invokeMethod(
                this, [this, url] { openFile(url.toLocalFile()); }, Qt::QueuedConnection);
    }
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::closeEvent(QCloseEvent* event) {
    finishTyping(this);
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("columns", m_columns->saveState());
    m_drawer->saveState();
    event->setAccepted(m_mayClose);
    if (!m_mayClose) {
        m_files->beforeLeaving(true, [this] {
            m_mayClose = true;
            m_files->unsavedWork().finish();
            m_services.history.stopRecording();
            QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
        });
    }
}

} // namespace ferrule
