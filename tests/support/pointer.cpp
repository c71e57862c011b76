#include "tests/support/pointer.h"

#include <QtWidgets>

namespace ferrule::testing {

namespace {

void sendMouse(QWidget* widget, QEvent::Type type, QPoint at, Qt::MouseButton button = Qt::LeftButton) {
    QMouseEvent event(type, at, widget->mapToGlobal(at), type == QEvent::MouseMove ? Qt::NoButton : button,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : button, Qt::NoModifier);
    QApplication::sendEvent(widget, &event);
}

QPoint placeOn(const QSlider* slider, double fraction) {
    const int handle = slider->style()->pixelMetric(QStyle::PM_SliderLength);
    return {handle / 2 + static_cast<int>(std::lround(fraction * (slider->width() - handle))), slider->height() / 2};
}

double fractionOf(const QSlider* slider) {
    return static_cast<double>(slider->sliderPosition()) / slider->maximum();
}

} // namespace

void doubleClick(QWidget* widget) {
    const QPointer alive(widget);
    for (const auto type : {QEvent::MouseButtonPress, QEvent::MouseButtonRelease, QEvent::MouseButtonDblClick,
                            QEvent::MouseButtonRelease}) {
        if (alive && widget->isVisible())
            sendMouse(widget, type, widget->rect().center());
        QApplication::processEvents();
    }
}

void dragHandle(QSlider* slider, double fraction) {
    sendMouse(slider, QEvent::MouseButtonPress, placeOn(slider, fractionOf(slider)));
    sendMouse(slider, QEvent::MouseMove, placeOn(slider, fraction));
}

void letGo(QSlider* slider, double fraction) {
    sendMouse(slider, QEvent::MouseButtonRelease, placeOn(slider, fraction));
}

void clickTrack(QSlider* slider, Qt::MouseButton button) {
    const QPoint at = placeOn(slider, fractionOf(slider) < 0.5 ? 0.95 : 0.05);
    sendMouse(slider, QEvent::MouseButtonPress, at, button);
    sendMouse(slider, QEvent::MouseButtonRelease, at, button);
}

} // namespace ferrule::testing
