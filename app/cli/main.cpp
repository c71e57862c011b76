#include "app/cli/help.h"
#include "app/cli/options.h"
#include "app/startup.h"
#include "app/stop_signals.h"

#include <QCoreApplication>

#include <QGuiApplication>
#include <QScopeGuard>

namespace ferrule {

namespace {

Exit runCommand(const Command& command, const QCommandLineParser& parser) {
    const QStringList allowed = command.options + commonOptions();
    if (parser.isSet("help")) {
        printHelp(command);
        return Exit::Done;
    }
    for (const QString& name : parser.optionNames()) {
        if (!allowed.contains(name))
            throw Error(Text::lines({Text::tr("“%1” does not take --%2.").arg(command.name, name), usageOf(command)}));
    }
    const qsizetype arguments = parser.positionalArguments().size() - 1;
    if (arguments < command.fewestArguments || arguments > command.mostArguments)
        throw Error(Text::lines({Text::tr("Too few or too many arguments."), usageOf(command)}));
    Job job;
    const StopSignals stopSignals([&job] { job.cancel(); });
    Invocation call(parser, job);
    // Runs last, so that it includes what this command has left changed.
    const auto reminder = qScopeGuard([&] {
        if (command.options.contains("port") && command.name != "owed")
            call.remindOfPendingRestores();
    });
    try {
        return command.run(call);
    } catch (const Error& error) {
        if (error.kind() != Error::Kind::FailedProbe || !allowed.contains("unlock"))
            throw;
        throw Error(
            Text::sentences(
                {error.text(),
                 Text::tr("If the module's label shows this model, give --model and --unlock to use it anyway.")}),
            error.kind());
    }
}

/// Only a PDF needs fonts, and so Qt's graphical application. It still needs no display.
std::unique_ptr<QCoreApplication> makeApplication(int& count, char** arguments) {
    if (std::none_of(arguments, arguments + count, [](const char* argument) {
            return QByteArrayView(argument) == "hand-over" || QByteArrayView(argument).startsWith("--certificate") ||
                   QByteArrayView(argument).startsWith("--report");
        }))
        return std::make_unique<QCoreApplication>(count, arguments);
#ifndef Q_OS_WIN
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Qt would warn of the missing folder, which nothing here uses.
    if (qEnvironmentVariableIsEmpty("XDG_RUNTIME_DIR"))
        qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString&) {});
    // Not on Windows, where Qt then crashes for want of a palette.
    QGuiApplication::setDesktopSettingsAware(false);
#endif
    return std::make_unique<QGuiApplication>(count, arguments);
}

Exit run(const QStringList& arguments) {
    setLanguage(systemLanguage());
    setLanguage(languageIn(arguments).value_or(systemLanguage()));
    QCommandLineParser parser;
    for (const Option& option : allOptions())
        parser.addOption(
            {option.name == "help" ? QStringList{"h", "help"} : QStringList{option.name}, {}, option.value});
    if (!parser.parse(arguments))
        throw Error(Text::plain(parser.errorText()));
    if (parser.isSet("version")) {
        print("ferrule-cli " + QCoreApplication::applicationVersion());
        return Exit::Done;
    }

    const QString name = parser.positionalArguments().value(0);
    for (const CommandGroup& group : allCommands()) {
        if (const auto named = std::ranges::find(group.commands, name, &Command::name); named != group.commands.end())
            return runCommand(*named, parser);
    }
    if (!parser.isSet("help") && name != "help")
        throw Error(Text::sentences(
            {name.isEmpty() ? Text::tr("No command is given.") : Text::tr("There is no command “%1”.").arg(name),
             Text::tr("“ferrule-cli --help” lists the commands.")}));
    printOverview();
    return Exit::Done;
}

} // namespace

} // namespace ferrule

int main(int argc, char* argv[]) {
    ferrule::prepareProcess();
    const auto application = ferrule::makeApplication(argc, argv);
    ferrule::startUp();
    ferrule::prepareConsole();
    try {
        return static_cast<int>(ferrule::finalStatus(ferrule::run(QCoreApplication::arguments())));
    } catch (...) {
        const ferrule::Error error = ferrule::currentError();
        ferrule::printNotice(error.text());
        return static_cast<int>(ferrule::exitFor(error));
    }
}
