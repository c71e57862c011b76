#include "app/file_types.h"
#include "app/startup.h"
#include "app/stop_signals.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>

using namespace ferrule;

namespace {

/// An exception out of an event would otherwise end the program with nothing put back.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        try {
            return QApplication::notify(receiver, event);
        } catch (...) {
            const Error error = currentError();
            qCritical("%s", error.what());
            QMetaObject::invokeMethod(
                this,
                [this, error] {
                    if (window)
                        window->stopAfterFault(error);
                },
                Qt::QueuedConnection);
            return true;
        }
    }

    QPointer<MainWindow> window;
};

/// Help and the version are only printed, so they need no display.
std::unique_ptr<QCoreApplication> applicationFor(int& count, char** arguments) {
    const QByteArrayList all(arguments, arguments + count);
    const QByteArrayList options = all.mid(0, all.indexOf("--"));
    for (const char* printing : {"--help", "--help-all", "-h", "--version", "-v"}) {
        if (options.contains(printing))
            return std::make_unique<QCoreApplication>(count, arguments);
    }
    return std::make_unique<Application>(count, arguments);
}

} // namespace

int main(int argc, char* argv[]) {
    prepareProcess();
    const auto application = applicationFor(argc, argv);
    startUp();
    try {
        setLanguage(languageIn(QCoreApplication::arguments()).value_or(rememberedLanguage()));
    } catch (const Error& error) {
        qCritical("%s", error.what());
        return 2;
    }
    QCommandLineParser parser;
    parser.setApplicationDescription(
        Text::tr("Finds, monitors, configures and calibrates Modbus I/O modules.").shown());
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOptions({{"demo", Text::tr("Open on a simulated bus of five modules.").shown()},
                       {"lang", Text::tr("The language of messages.").shown(), "en|zh"},
                       {"descriptors", Text::tr("An extra folder of descriptors.").shown(), "DIR"},
                       {"read-only", Text::tr("Refuse every write.").shown()},
                       {"listen", Text::tr("Only listen to another master, and send nothing.").shown()}});
    parser.addPositionalArgument(
        "FILE",
        Text::tr("A project, a recording, a capture or a parameter file to open, or a descriptor to install.").shown(),
        "[FILE]");
    parser.process(*application);
    // Such as “--lang --help”, where it is the value of another option.
    auto* graphical = dynamic_cast<Application*>(application.get());
    if (graphical == nullptr)
        parser.showHelp(2);
    QGuiApplication::setDesktopFileName("org.ferrule.Ferrule");
    registerFileTypes();

    Services services(Journal::defaultFolder(), parser.values("descriptors"));
    MainWindow window(services);
    graphical->window = &window;
    const StopSignals stopSignals(
        [&window] { QMetaObject::invokeMethod(&window, &MainWindow::quitAtOnce, Qt::QueuedConnection); });
    // When Windows logs off, this is the last that the program runs.
    QObject::connect(application.get(), &QCoreApplication::aboutToQuit, &window,
                     [actions = &services.workspace.actions()] { actions->stopAndWait({}); });
    if (parser.isSet("listen"))
        services.workspace.setMode(Mode::Listen);
    else if (parser.isSet("read-only") && services.workspace.mode() == Mode::Control)
        services.workspace.setMode(Mode::ReadOnly);
    if (parser.isSet("demo"))
        window.openDemo();
    window.show();
    for (const QString& path : parser.positionalArguments()) {
        // The last project is open already, with whatever was recovered of it.
        if (QFileInfo(path).absoluteFilePath() != services.workspace.document().path())
            window.openFile(path);
    }
    return QApplication::exec();
}
