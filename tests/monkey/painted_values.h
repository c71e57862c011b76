#pragma once

#include "tests/monkey/plant.h"
#include "tests/support/window.h"

namespace ferrule::testing {

/// The values in the main window that look live and are not what their module holds: on a module's Live tab, and in the
/// rows of Checkout that are in view.
QStringList wrongValuesIn(Window& window, Plant& plant);

/// The address of the module whose page is open; 0 for another page.
int shownAddress(Window& window);

} // namespace ferrule::testing
