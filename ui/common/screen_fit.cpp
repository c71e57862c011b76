#include "ui/common/screen_fit.h"

#include <QApplication>
#include <QScreen>
#include <QWidget>

namespace ferrule {

namespace {

class ScreenFit : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        auto* window =
            event->type() == QEvent::Show && !event->spontaneous() ? qobject_cast<QWidget*>(watched) : nullptr;
        if (window != nullptr && (window->windowType() == Qt::Dialog || window->windowType() == Qt::Window) &&
            !window->isMaximized())
            window->resize(window->size().boundedTo(roomOnScreen(window)));
        return false;
    }
};

} // namespace

QSize roomOnScreen(const QWidget* window) {
    constexpr int titleBar = 30;
    constexpr int taskBar = 38;
    // Not every desktop tells what its bars take.
    return (window->screen()->availableSize() - QSize(0, titleBar))
        .boundedTo(window->screen()->size() - QSize(0, titleBar + taskBar));
}

bool hasNarrowScreen(const QWidget* window) {
    return roomOnScreen(window).width() < 1200;
}

void keepWindowsOnScreen(QWidget* root) {
    QApplication::instance()->installEventFilter(new ScreenFit(root));
}

} // namespace ferrule
