#pragma once

#include <QRect>
#include <QWidget>

namespace ferrule::testing {

/// Lets every layout and repaint that has been asked for take place, and nothing else: no timer runs, so no label can
/// change between this and a check.
void settleLayouts();

/// Where the screen shows something else than the widget would paint now, in the widget's coordinates. That is a missed
/// update. Empty if there is none. The widget must be in the window on top.
QRect outdatedArea(QWidget* widget);

} // namespace ferrule::testing
