#pragma once

#include "devices/operation/commission/readdress.h"
#include "devices/project/project.h"

namespace ferrule {

/// What it takes to bring one module to a line.
struct RateStep {
    enum class Way : std::uint8_t { AlreadyThere, Written, Switches, Impossible };

    Way way = Way::AlreadyThere;
    Text words;
};

RateStep stepTo(const LineSettings& wanted, const ModuleSetup& module, const BusSetup& bus);
/// The one that the most modules can take, and of those the one that needs the least work.
LineSettings likeliestCommonLine(const BusSetup& bus);
/// Writes the line to the module, or where switches set it, looks for the module there. Throws if it is not there.
ReaddressOutcome bringTo(const LineSettings& wanted, RateStep::Way way, Operation& operation, const Target& target,
                         const Job& job);

} // namespace ferrule
