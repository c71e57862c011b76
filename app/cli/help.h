#pragma once

#include "app/cli/command.h"

namespace ferrule {

/// The commands of one kind of work.
struct CommandGroup {
    Text job;
    QList<Command> commands;
};

QList<CommandGroup> allCommands();

Text usageOf(const Command& command);
/// The commands by job, and the options that many of them share.
void printOverview();
/// Its own options in full, and the shared ones by name.
void printHelp(const Command& command);

} // namespace ferrule
