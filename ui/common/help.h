#pragma once

#include <cstdint>

class QWidget;

namespace ferrule {

/// The manual's sections, in its order.
enum class Topic : std::uint8_t {
    Start,
    Find,
    Monitor,
    Parameters,
    Module,
    Trend,
    Projects,
    Calibration,
    PointList,
    Modules,
    Checkout,
    HandOver,
    Listen,
    StandIn,
    Explore,
    Descriptors,
    Tools,
    Operations,
    Troubleshooting
};

/// Says which section explains this widget and all within it.
void setTopic(QWidget* widget, Topic topic);
/// Makes F1 in this window open the manual at the section for what has the focus.
void offerHelpIn(QWidget* window);
/// The manual is inside the program. `fallback` decides the section when the focused widget does not.
void showHelp(QWidget* window, const QWidget* fallback = nullptr);

} // namespace ferrule
