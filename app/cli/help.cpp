#include "app/cli/help.h"

#include "app/cli/options.h"

namespace ferrule {

namespace {

struct SharedOptions {
    Text title;
    QStringList names;
};

QList<SharedOptions> sharedOptions() {
    return {{Text::tr("Connection options"), portOptions()}, {Text::tr("Module options"), moduleOptions()}};
}

void printOptions(const Text& title, const QStringList& names, const QMap<QString, Text>& ownHelp = {}) {
    QList<QStringList> rows;
    for (const Option& option : allOptions()) {
        if (names.contains(option.name))
            rows << QStringList{QString("  --%1 %2").arg(option.name, option.value),
                                ownHelp.value(option.name, option.help).shown()};
    }
    if (rows.isEmpty())
        return;
    print('\n' + title.shown());
    printTable(rows);
}

} // namespace

QList<CommandGroup> allCommands() {
    return {{Text::tr("Find and watch"),
             {scanCommand(), readCommand(), monitorCommand(), overviewCommand(), exportCommand(), modelsCommand()}},
            {Text::tr("Outputs and parameters"),
             {writeCommand(), commandCommand(), saveCommand(), diffCommand(), applyCommand(), undoCommand(),
              setCommCommand(), owedCommand()}},
            {Text::tr("Projects and backups"),
             {addCommand(), backupCommand(), backupsCommand(), compareCommand(), restoreCommand(), applyAllCommand(),
              replaceCommand(), benchCommand()}},
            {Text::tr("Commissioning"),
             {importPointsCommand(), planCommand(), statusCommand(), deployCommand(), exportPointsCommand(),
              handOverCommand()}},
            {Text::tr("Calibration"), {runCalibrationCommand(), calibrateCommand(), dueCommand()}},
            {Text::tr("Beside a PLC"), {listenCommand(), decodeCommand(), simulateCommand()}},
            {Text::tr("Other devices"),
             {exploreCommand(), rawCommand(), importCommand(), checkCommand(), reportCommand()}}};
}

Text usageOf(const Command& command) {
    return Text::tr("Usage: ferrule-cli %1 %2").arg(command.name, command.usage);
}

void printOverview() {
    constexpr int longestName = 15;
    print(usageOf({"COMMAND", "…"}).shown());
    for (const auto& [job, commands] : allCommands()) {
        print('\n' + job.shown());
        for (const Command& command : commands)
            print("  " + command.name.leftJustified(longestName + 2) + command.summary.shown());
    }
    printOptions(Text::tr("Options of every command"), commonOptions());
    for (const auto& [title, names] : sharedOptions())
        printOptions(title, names);
    print('\n' +
          Text::tr("“ferrule-cli COMMAND --help” tells more. TARGET is --port PORT --address A [--model ID].").shown());
}

void printHelp(const Command& command) {
    QStringList own = command.options;
    QList<Text> shared;
    for (const SharedOptions& group : sharedOptions()) {
        if (std::ranges::all_of(group.names, [&](const QString& name) { return own.contains(name); })) {
            own.removeIf(
                [&](const QString& name) { return group.names.contains(name) && !command.ownHelp.contains(name); });
            shared << group.title;
        }
    }
    QMap<QString, Text> ownHelp = command.ownHelp;
    // A project has its own ports and modules, so there these only choose among them.
    if (shared.isEmpty() && command.usage.startsWith("PROJECT")) {
        ownHelp = {{"port", Text::tr("Only the project's modules on this port.")},
                   {"addresses", Text::tr("Only the project's modules at these addresses.")},
                   {"model", Text::tr("Only the project's modules of this model.")}};
        ownHelp.insert(command.ownHelp);
    }
    print(Text::lines({usageOf(command), command.summary}).shown());
    printOptions(Text::tr("Options"), own, ownHelp);
    if (!shared.isEmpty())
        print('\n' + Text::tr("See also “ferrule-cli --help”: %1.").arg(Text::list(shared)).shown());
}

} // namespace ferrule
