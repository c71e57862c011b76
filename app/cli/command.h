#pragma once

#include "app/cli/open_bus.h"
#include "app/cli/results.h"
#include "core/input/typed_input.h"
#include "devices/model/value_text.h"

namespace ferrule {

struct Command {
    QString name;
    /// What follows the name in the usage line.
    QString usage;
    Text summary;
    /// Besides those that every command takes.
    QStringList options;
    int fewestArguments = 0;
    int mostArguments = 0;
    Exit (*run)(Invocation&) = nullptr;
    /// For an option that means something else here than in most commands.
    QMap<QString, Text> ownHelp;
};

constexpr int anyNumber = std::numeric_limits<int>::max();

inline QStringList commonOptions() {
    return {"help", "version", "json", "lang", "descriptors", "read-only"};
}

inline QStringList portOptions() {
    return {"port",   "baud", "format", "timeout", "retries", "listen-time", "ignore-other-master",
            "framer", "dtr",  "rts",    "gap",     "capture"};
}

inline QStringList moduleOptions() {
    return {"address", "model", "layout", "unlock"};
}

inline QStringList targetOptions(const QStringList& more = {}) {
    return portOptions() + moduleOptions() + more;
}

inline QStringList projectOptions(const QStringList& more = {}) {
    return QStringList{"port", "addresses", "update-descriptors"} + more;
}

Command modelsCommand();
Command readCommand();
Command writeCommand();
Command monitorCommand();
Command commandCommand();
Command listenCommand();
Command decodeCommand();
Command reportCommand();
Command saveCommand();
Command diffCommand();
Command applyCommand();
Command undoCommand();
Command owedCommand();
Command setCommCommand();
Command calibrateCommand();
Command runCalibrationCommand();
Command dueCommand();

Command scanCommand();
Command exploreCommand();
Command rawCommand();
Command exportCommand();
Command simulateCommand();
Command addCommand();
Command overviewCommand();
Command backupCommand();
Command backupsCommand();
Command compareCommand();
Command restoreCommand();
Command applyAllCommand();
Command replaceCommand();
Command benchCommand();
Command checkCommand();
Command importCommand();
Command exportPointsCommand();
Command importPointsCommand();
Command planCommand();
Command statusCommand();
Command deployCommand();
Command handOverCommand();

} // namespace ferrule
