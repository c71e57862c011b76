#include "ui/common/typing_watch.h"

#include "core/clock.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>
#include <optional>

namespace ferrule {

namespace {

struct LastInput {
    /// Set if it was text for a field.
    std::optional<TimePoint> typedAt;
    /// 0 if it was no key.
    int key = 0;
};

LastInput& lastInput() {
    static LastInput input;
    return input;
}

/// These end the typing, or give a command.
bool isCommandKey(const QKeyEvent& press) {
    const int key = press.key();
    return key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Tab || key == Qt::Key_Backtab ||
           key == Qt::Key_Escape || key == Qt::Key_Menu || key == Qt::Key_Up || key == Qt::Key_Down ||
           key == Qt::Key_PageUp || key == Qt::Key_PageDown || (key >= Qt::Key_F1 && key <= Qt::Key_F12);
}

class TypingWatch : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type == QEvent::MouseButtonPress || type == QEvent::Shortcut || type == QEvent::Drop ||
            type == QEvent::Close) {
            lastInput() = {};
        } else if ((type == QEvent::KeyPress || type == QEvent::InputMethod) &&
                   (watched == QApplication::focusWidget() || watched == QApplication::activeWindow())) {
            const auto* press = dynamic_cast<QKeyEvent*>(event);
            const auto* composed = dynamic_cast<QInputMethodEvent*>(event);
            const bool isText = press != nullptr
                                    ? !isCommandKey(*press)
                                    : !composed->preeditString().isEmpty() || !composed->commitString().isEmpty();
            const bool isField = QApplication::focusWidget() != nullptr &&
                                 QApplication::focusWidget()->testAttribute(Qt::WA_InputMethodEnabled);
            lastInput() = {isField && isText ? std::optional(Clock::now()) : std::nullopt,
                           press != nullptr ? press->key() : 0};
        }
        return false;
    }
};

} // namespace

void watchTyping(QWidget* root) {
    lastInput() = {};
    QApplication::instance()->installEventFilter(new TypingWatch(root));
}

bool isUserTyping() {
    constexpr auto pause = 3s;
    const std::optional<TimePoint> last = lastInput().typedAt;
    return last && Clock::now() < *last + pause;
}

bool isUserMovingFocus() {
    const int key = lastInput().key;
    return key == Qt::Key_Tab || key == Qt::Key_Backtab || (key >= Qt::Key_Left && key <= Qt::Key_Down);
}

} // namespace ferrule
