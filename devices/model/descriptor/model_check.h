#pragma once

#include "core/files/json_node.h"
#include "devices/model/model.h"

namespace ferrule {

/// Checks what points say of each other and of the model. `origins` has the node of each point, for the error's place.
void checkModel(const Model& model, const QList<JsonNode>& origins);

} // namespace ferrule
