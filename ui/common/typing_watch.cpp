#include "ui/common/typing_watch.h"

#include "core/clock.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>
#include <optional>

namespace ferrule {

namespace {

std::optional<TimePoint>& lastTyping() {
    static std::optional<TimePoint> time;
    return time;
}

/// These end the typing, or give a command.
bool isCommandKey(const QKeyEvent& press) {
    const int key = press.key();
    return key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Tab || key == Qt::Key_Backtab ||
           key == Qt::Key_Escape || key == Qt::Key_Menu || (key >= Qt::Key_F1 && key <= Qt::Key_F12);
}

class TypingWatch : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type == QEvent::MouseButtonPress || type == QEvent::Shortcut || type == QEvent::Drop ||
            type == QEvent::Close) {
            lastTyping().reset();
        } else if ((type == QEvent::KeyPress || type == QEvent::InputMethod) &&
                   watched == QApplication::focusWidget()) {
            const auto* press = dynamic_cast<QKeyEvent*>(event);
            const auto* composed = dynamic_cast<QInputMethodEvent*>(event);
            const bool isText = press != nullptr
                                    ? !isCommandKey(*press)
                                    : !composed->preeditString().isEmpty() || !composed->commitString().isEmpty();
            const bool isField = QApplication::focusWidget()->testAttribute(Qt::WA_InputMethodEnabled);
            lastTyping() = isField && isText ? std::optional(Clock::now()) : std::nullopt;
        }
        return false;
    }
};

} // namespace

void watchTyping(QWidget* root) {
    lastTyping().reset();
    QApplication::instance()->installEventFilter(new TypingWatch(root));
}

bool isUserTyping() {
    constexpr auto pause = 3s;
    const std::optional<TimePoint> last = lastTyping();
    return last && Clock::now() < *last + pause;
}

} // namespace ferrule
