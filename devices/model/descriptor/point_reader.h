#pragma once

#include "devices/model/descriptor/descriptor_scope.h"
#include "devices/model/point.h"

namespace ferrule {

/// Which of a group's channels a point belongs to. Left empty for a point of the whole module.
struct ChannelPlace {
    QString group;
    QString key;
    int index = 0;
};

/// Reads one entry of a "points" list, and checks what can be checked within it.
Point readPoint(const DescriptorScope& scope, const JsonNode& node, const ChannelPlace& place);

} // namespace ferrule
