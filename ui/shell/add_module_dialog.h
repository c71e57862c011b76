#pragma once

#include "devices/project/project.h"

class QWidget;

namespace ferrule {

/// A searchable list of every model by vendor. `add` may throw, which keeps the dialog open.
void chooseModuleToAdd(QWidget* parent, const Catalog& catalog, int lowestAddress, int suggestedAddress,
                       const std::function<void(const ModuleSetup&)>& add);

} // namespace ferrule
