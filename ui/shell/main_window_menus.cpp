#include "ui/shell/main_window.h"

#include "devices/model/descriptor/own_descriptor.h"
#include "ui/calibration/due_dialog.h"
#include "ui/calibration/records_dialog.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/descriptors/descriptor_editor.h"
#include "ui/descriptors/import_dialog.h"
#include "ui/listen/capture_dialogs.h"
#include "ui/module/module_page.h"
#include "ui/module/module_report_dialog.h"
#include "ui/module/one_rate_dialog.h"
#include "ui/parameters/parameters_page.h"
#include "ui/project/batch_dialog.h"
#include "ui/shell/bus_dialogs.h"
#include "ui/tools/tool_drawer.h"
#include "ui/trend/live_trend.h"
#include "ui/trend/recording_window.h"

#include <QActionGroup>
#include <QClipboard>
#include <QCoreApplication>
#include <QDesktopServices>
#include <QDir>
#include <QGuiApplication>
#include <QMenuBar>
#include <QSettings>
#include <QShortcut>

namespace ferrule {

QMenu* MainWindow::addMenu(const Text& title) {
    QMenu* menu = menuBar()->addMenu(QString());
    setText(menu->menuAction(), title);
    return menu;
}

QAction* MainWindow::addCommand(QMenu* menu, const QString& name, const Text& text, const std::function<void()>& action,
                                const QKeySequence& keys) {
    auto* command = new QAction(this);
    command->setObjectName(name);
    command->setShortcut(keys);
    setText(command, text);
    menu->addAction(command);
    connect(command, &QAction::triggered, this, [this, action] { m_banner->attempt(action); });
    return command;
}

void MainWindow::makeMenus() {
    makeFileMenu();
    makeEditMenu();
    makeBusMenu();
    makeProjectMenu();
    QMenu* models = addMenu(Text::tr("&Descriptors"));
    addCommand(models, "importAction", Text::tr("Import a register table…"),
               [this] { (new ImportDialog(this, m_workspace))->open(); });
    addCommand(models, "exploreAction", Text::tr("Explore an unknown device"), [this] { m_drawer->showRegisters({}); });
    addCommand(models, "newDescriptorAction", Text::tr("New descriptor…"),
               [this] { editDescriptor(this, m_workspace, blankDescriptor()); });
    addCommand(models, "editDescriptorAction", Text::tr("Edit a descriptor…"), [this] {
        chooseFileToOpen(
            this, Text::tr("Edit a descriptor"), descriptorFiles(),
            [this](const QString& path) {
                m_banner->attempt(
                    [&] { editDescriptor(this, m_workspace, JsonNode::load(path).value().toObject(), path); });
            },
            m_workspace.descriptors().folder());
    });
    addCommand(models, "correctDescriptorAction", Text::tr("Correct this module's descriptor…"),
               [this] { correctDescriptor(this, currentModule()); });
    addCommand(models, "exportDescriptorAction", Text::tr("Export this module's descriptor…"),
               [this] { exportDescriptor(m_banner, descriptorOf(currentModule().model())); });
    addCommand(models, "descriptorFolderAction", Text::tr("Show the descriptor folder"),
               [this] { QDesktopServices::openUrl(QUrl::fromLocalFile(m_workspace.descriptors().folder())); });
    makeViewMenu();
    QMenu* help = addMenu(Text::tr("&Help"));
    addCommand(
        help, "helpAction", Text::tr("Manual"), [this] { showHelp(this, m_pages->currentWidget()); }, Qt::Key_F1);
    addCommand(help, "moduleReportAction", Text::tr("Save a report for this module…"),
               [this] { saveModuleReport(m_pages->pageOf(currentModule()), currentModule()); });
    addCommand(help, "aboutAction", Text::tr("About Ferrule"), [this] {
        auto* dialog = new Dialog(this, "about", Text::tr("About Ferrule"));
        dialog->setContent(
            makeColumn({makeHeading(Text::plain("Ferrule " + QCoreApplication::applicationVersion())),
                        makeParagraph(Text::tr("Finds, monitors, configures and calibrates Modbus I/O modules.")),
                        makeParagraph(Text::tr("Free software under the GNU GPL, version 3 or later, with no warranty. "
                                               "Built on Qt and QCustomPlot."))}));
        dialog->setCloseText(Text::tr("Close"));
        dialog->open();
    });
}

void MainWindow::makeFileMenu() {
    QMenu* menu = addMenu(Text::tr("&File"));
    addCommand(
        menu, "newAction", Text::tr("New project"), [this] { m_files->startNew(); }, QKeySequence::New);
    addCommand(
        menu, "openAction", Text::tr("Open a project or descriptor…"),
        [this] {
            chooseFileToOpen(
                this, Text::tr("Open a project or descriptor"),
                {Text::tr("Projects and descriptors"), projectFiles().suffixes + descriptorFiles().suffixes},
                [this](const QString& path) { openFile(path); });
        },
        QKeySequence::Open);
    QMenu* recent = menu->addMenu(QString());
    recent->setObjectName("recentMenu");
    setText(recent->menuAction(), Text::tr("Recent projects"));
    const auto listRecent = [this, recent] {
        recent->clear();
        for (const QString& path : ProjectFiles::recentPaths())
            recent->addAction(QDir::toNativeSeparators(path).replace('&', "&&"), this,
                              [this, path] { openFile(path); });
        recent->setEnabled(!recent->isEmpty());
    };
    connect(menu, &QMenu::aboutToShow, this, listRecent);
    addCommand(
        menu, "saveAction", Text::tr("Save the project"), [this] { m_files->save(); }, QKeySequence::Save);
    addCommand(
        menu, "saveAsAction", Text::tr("Save the project as…"), [this] { m_files->saveAs(); },
        QKeySequence("Ctrl+Shift+S"));
    menu->addSeparator();
    addCommand(
        menu, "recordAction", Text::tr("Start or stop recording…"),
        [this] { toggleRecording(this, m_services.history); }, QKeySequence("Ctrl+R"));
    addCommand(menu, "openRecordingAction", Text::tr("Open a recording…"), [this] {
        chooseFileToOpen(this, Text::tr("Open a recording"), recordingFiles(),
                         [this](const QString& path) { m_banner->attempt([&] { openRecordingWindow(this, path); }); });
    });
    addCommand(menu, "captureAction", Text::tr("Start or stop capturing traffic…"),
               [this] { toggleCapture(this, currentBus(), m_banner); });
    addCommand(menu, "openCaptureAction", Text::tr("Open a capture or log…"), [this] {
        chooseFileToOpen(this, Text::tr("Open a capture or log"), trafficFiles(),
                         [this](const QString& path) { openTrafficFile(this, m_workspace, m_lastBus, path); });
    });
    addCommand(
        menu, "pasteLogAction", Text::tr("Paste a log"),
        [this] { openPastedLog(this, m_workspace, m_lastBus, QGuiApplication::clipboard()->text()); },
        QKeySequence("Ctrl+Shift+V"));
    menu->addSeparator();
    addCommand(
        menu, "quitAction", Text::tr("Quit"), [this] { close(); }, QKeySequence("Ctrl+Q"));
}

void MainWindow::makeEditMenu() {
    QMenu* menu = addMenu(Text::tr("&Edit"));
    for (const bool isUndo : {true, false}) {
        QAction* action =
            addCommand(menu, isUndo ? "undoAction" : "redoAction", {}, [this, isUndo] { stepThroughEdits(isUndo); });
        const auto standard = isUndo ? QKeySequence::Undo : QKeySequence::Redo;
        const auto describe = [this, action, isUndo, standard] {
            const auto* step = isUndo ? m_workspace.document().nextUndo() : m_workspace.document().nextRedo();
            const Text verb = isUndo ? Text::tr("Undo") : Text::tr("Redo");
            const auto plain = [&](Language language) {
                return step->edit.title.in(language).replace('&', "&&").replace('\t', ' ');
            };
            const Text words =
                step == nullptr
                    ? verb
                    : Text::tr("%1: %2").arg(verb, Text(plain(Language::English), plain(Language::Chinese)));
            setText(action, Text::join({words, Text::plain(QKeySequence(standard).toString(QKeySequence::NativeText))},
                                       Text::plain("\t")));
            action->setEnabled(step != nullptr);
        };
        connect(&m_workspace.document(), &ProjectDocument::changed, action, describe);
        describe();
        // In the parameter editor the keys are for its cells.
        new QShortcut(standard, this, this, [this, action, isUndo] {
            auto* editor = m_pages->currentWidget()->findChild<ParametersPage*>();
            if (editor != nullptr && editor->isVisible())
                isUndo ? editor->undo() : editor->redo();
            else
                action->trigger();
        });
    }
    menu->addSeparator();
    addCommand(
        menu, "nameAction", Text::tr("Name the channels"), [this] { m_pages->pageOf(currentModule())->editName(); },
        QKeySequence("Ctrl+E"));
}

void MainWindow::makeBusMenu() {
    QMenu* menu = addMenu(Text::tr("&Bus"));
    addCommand(
        menu, "findAction", Text::tr("Find modules"), [this] { findModules(); }, QKeySequence::Find);
    addCommand(
        menu, "addAction", Text::tr("Add module…"), [this] { addModule(); }, QKeySequence("Ctrl+M"));
    addCommand(menu, "removeAction", Text::tr("Remove from the list"), [this] { removeSelected(); });
    addCommand(menu, "openAllAction", Text::tr("Open every port"), [this] {
        for (BusSession* bus : m_workspace.buses()) {
            if (bus->status().isClosed() && !bus->settings().port().isEmpty())
                bus->open();
        }
    });
    menu->addSeparator();
    addCommand(menu, "oneRateAction", Text::tr("Use one baud rate for all…"),
               [this] { (new OneRateDialog(this, currentBus()))->open(); });
    addCommand(menu, "shareAction", Text::tr("Share over Modbus TCP…"),
               [this] { (new SharingDialog(this, currentBus()))->open(); });
    addCommand(menu, "standInAction", Text::tr("Stand in for the modules…"), [this] { standIn(); });
    addCommand(menu, "demoAction", Text::tr("Try the demo"), [this] { openDemo(); });
}

void MainWindow::makeProjectMenu() {
    using Step = CommissionPage::Step;
    QMenu* menu = addMenu(Text::tr("&Project"));
    addCommand(
        menu, "pointListAction", Text::tr("Point list"), [this] { showStep(Step::PointList); }, QKeySequence("Ctrl+3"));
    addCommand(
        menu, "modulesAction", Text::tr("Modules"), [this] { showStep(Step::Modules); }, QKeySequence("Ctrl+4"));
    addCommand(
        menu, "checkoutAction", Text::tr("Checkout"), [this] { showStep(Step::Checkout); }, QKeySequence("Ctrl+5"));
    addCommand(
        menu, "handOverAction", Text::tr("Hand-over"), [this] { showStep(Step::HandOver); }, QKeySequence("Ctrl+6"));
    menu->addSeparator();
    addCommand(
        menu, "backupAction", Text::tr("Back up every module"),
        [this] { (new BatchDialog(this, m_workspace))->open(); }, QKeySequence("Ctrl+B"));
    menu->addSeparator();
    addCommand(menu, "dueAction", Text::tr("Due for calibration…"), [this] {
        (new DueDialog(this, m_workspace, [this](LiveModule& module) {
            m_tree->select(&module);
            m_pages->pageOf(module)->showTab(ModulePage::Tab::Calibration);
        }))->open();
    });
    addCommand(menu, "recordsAction", Text::tr("Calibration records…"),
               [this] { (new RecordsDialog(this, m_workspace))->open(); });
}

void MainWindow::makeViewMenu() {
    QMenu* menu = addMenu(Text::tr("&View"));
    addCommand(
        menu, "overviewAction", Text::tr("Overview"), [this] { m_tree->select(Place::Kind::Overview); },
        QKeySequence("Ctrl+1"));
    addCommand(
        menu, "trendAction", Text::tr("Trends"), [this] { m_tree->select(Place::Kind::Trend); },
        QKeySequence("Ctrl+2"));
    addCommand(menu, "commissionAction", Text::tr("Commission"), [this] { m_tree->select(Place::Kind::Commission); });
    menu->addSeparator();
    for (QAbstractButton* tool : m_drawer->buttons()) {
        QAction* item = addCommand(menu, tool->objectName() + "Action", {}, [tool] { tool->click(); });
        connect(menu, &QMenu::aboutToShow, item, [item, tool] { item->setText(tool->accessibleName()); });
    }
    menu->addSeparator();
    addCommand(
        menu, "listAction", Text::tr("Go to the module list"),
        [this] {
            m_drawer->uncoverPage();
            m_tree->setFocus(Qt::TabFocusReason);
        },
        Qt::Key_F6);
    addCommand(
        menu, "nextTabAction", Text::tr("Next tab of the module"),
        [this] { m_pages->pageOf(currentModule())->showNextTab(); }, QKeySequence("Ctrl+Tab"));
    addCommand(menu, "showDismissedAction", Text::tr("Show dismissed messages"), [this] {
        for (Banner* banner : centralWidget()->findChildren<Banner*>())
            banner->showIfDismissed();
    });
    menu->addSeparator();
    auto* themes = new QActionGroup(this);
    const QList<Text> names{Text::tr("System colours"), Text::tr("Light"), Text::tr("Dark")};
    for (int theme = 0; theme < names.size(); ++theme) {
        QAction* action = addCommand(menu, QString("theme%1").arg(theme), names[theme],
                                     [this, theme] { m_colours.choose(static_cast<Theme>(theme)); });
        action->setCheckable(true);
        action->setChecked(m_colours.theme() == static_cast<Theme>(theme));
        themes->addAction(action);
    }
}

} // namespace ferrule
