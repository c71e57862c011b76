#pragma once

#include <QSlider>
#include <QWidget>

namespace ferrule::testing {

// What QTest's own mouse functions cannot do.

/// Press, release, double-click and release, as a display sends them.
void doubleClick(QWidget* widget);
/// Takes hold of the handle and moves it to a fraction of the track. The button stays down.
void dragHandle(QSlider* slider, double fraction);
void letGo(QSlider* slider, double fraction);
/// A click at the end of the track that is further from the handle.
void clickTrack(QSlider* slider, Qt::MouseButton button = Qt::LeftButton);

} // namespace ferrule::testing
