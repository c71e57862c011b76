#pragma once

#include <QSize>

class QWidget;

namespace ferrule {

/// The largest that this window can be, beside its title bar and the task bar.
QSize roomOnScreen(const QWidget* window);

/// Too narrow for the usual layout, which needs 1200.
bool hasNarrowScreen(const QWidget* window);

/// No window opens larger than `roomOnScreen`, as long as `root` lives. At 200 %, a laptop has only 960×540.
void keepWindowsOnScreen(QWidget* root);

} // namespace ferrule
