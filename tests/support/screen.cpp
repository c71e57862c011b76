#include "tests/support/screen.h"

#include <QtWidgets>

namespace ferrule::testing {

void settleLayouts() {
    // A request climbs one parent at a time.
    constexpr int deepestNesting = 32;
    for (int level = 0; level < deepestNesting; ++level)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    QCoreApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
}

QRect outdatedArea(QWidget* widget) {
    settleLayouts();
    QWidget* window = widget->window();
    const QPoint corner = widget->mapTo(window, QPoint());
    QRegion seen = QRegion(widget->rect()) & window->screen()->geometry().translated(-widget->mapToGlobal(QPoint()));
    for (const QWidget* other : QApplication::topLevelWidgets()) {
        const bool floatsAbove = other->windowType() == Qt::ToolTip || other->windowType() == Qt::Popup ||
                                 (other->parentWidget() != nullptr && other->parentWidget()->window() == window);
        if (other != window && other->isVisible() && floatsAbove)
            seen -= other->frameGeometry().translated(-widget->mapToGlobal(QPoint()));
    }
    const QImage shown = window->screen()->grabWindow(window->winId()).toImage().convertToFormat(QImage::Format_RGB32);
    const QImage fresh = window->grab().toImage().convertToFormat(QImage::Format_RGB32);
    QRect outdated;
    for (const QRect& part : seen.translated(corner) & shown.rect() & fresh.rect()) {
        for (int y = part.top(); y <= part.bottom(); ++y) {
            const auto* old = reinterpret_cast<const QRgb*>(shown.constScanLine(y));
            const auto* now = reinterpret_cast<const QRgb*>(fresh.constScanLine(y));
            const QRgb* end = old + part.right() + 1;
            const QRgb* differing = std::mismatch(old + part.left(), end, now + part.left()).first;
            if (differing != end)
                outdated |= QRect(static_cast<int>(differing - old), y, 1, 1);
        }
    }
    return outdated.translated(-corner);
}

} // namespace ferrule::testing
