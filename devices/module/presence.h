#pragma once

#include "devices/module/job.h"
#include "devices/module/target.h"

namespace ferrule {

/// Reads of which a device answers or refuses at least one, the likeliest first. Most refuse what they lack, but some
/// stay silent. With a catalog, also one for each model that has none of the usual registers.
QList<Span> presenceProbes(const Catalog& catalog = {});

/// Whether the reply shows a device at the address, if only a garbled one. Throws if the line could not be asked.
bool showsPresence(const Reply& reply);
/// Asks with each of the probes, and returns the first that shows a device.
std::optional<Span> findPresence(const Target& place, const QList<Span>& probes, const Job& job);
/// A read that this model is sure to answer.
Span presenceProbeOf(const Model& model);

/// Whether a device answers at the target's address and this rate, with its frame format or any other.
bool answersAtRate(Target target, int baud, const Job& job);

} // namespace ferrule
