#pragma once

#include "devices/module/parameters/module_parameters.h"
#include "ui/common/dialogs.h"

namespace ferrule {

/// Shows what differs between a module and what is wanted of it. The caller adds any button, and opens it.
Dialog* makeChangePreview(QWidget* parent, const Text& title, const Model& model, const QList<Difference>& differences,
                          const Text& wantedHeading, const Text& presentHeading = Text::tr("In the module"));
} // namespace ferrule
