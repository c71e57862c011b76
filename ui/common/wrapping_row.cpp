#include "ui/common/wrapping_row.h"

namespace ferrule {

namespace {

class WrappingRow : public QHBoxLayout {
public:
    [[nodiscard]] bool hasHeightForWidth() const override { return true; }
    [[nodiscard]] int minimumHeightForWidth(int width) const override { return heightForWidth(width); }

    [[nodiscard]] int heightForWidth(int width) const override {
        int bottom = 0;
        for (const QRect& place : placesIn(width))
            bottom = std::max(bottom, place.bottom() + 1);
        return bottom;
    }

    [[nodiscard]] QSize minimumSize() const override {
        int widest = 0;
        for (int index = 0; index < count(); ++index)
            widest = std::max(widest, itemAt(index)->minimumSize().width());
        return {widest, QHBoxLayout::minimumSize().height()};
    }

    void setGeometry(const QRect& area) override {
        QLayout::setGeometry(area); // NOLINT(bugprone-parent-virtual-call): the box would lay out one line.
        const QList<QRect> places = placesIn(area.width());
        for (int index = 0; index < count(); ++index)
            itemAt(index)->setGeometry(places[index].translated(area.topLeft()));
    }

private:
    [[nodiscard]] int shareOf(int index) const {
        const bool expands = itemAt(index)->expandingDirections().testFlag(Qt::Horizontal);
        return stretch(index) > 0 ? stretch(index) : expands && !itemAt(index)->isEmpty() ? 1 : 0;
    }

    /// An item that stretches asks only for its least.
    [[nodiscard]] int widthOf(int index) const {
        const QLayoutItem* item = itemAt(index);
        const int own = shareOf(index) > 0 ? item->minimumSize().width() : item->sizeHint().width();
        return item->isEmpty() ? 0 : own + spacing();
    }

    [[nodiscard]] QList<QRect> placesIn(int width) const {
        QList<QRect> places;
        for (int top = 0; places.size() < count();) {
            const auto first = static_cast<int>(places.size());
            int end = first;
            int spare = width + spacing();
            int shares = 0;
            for (; end < count() && (end == first || widthOf(end) <= spare); ++end) {
                spare -= widthOf(end);
                shares += shareOf(end);
            }
            int height = 0;
            for (int index = first, left = 0; index < end; ++index) {
                const QLayoutItem* item = itemAt(index);
                const int pitch = widthOf(index) + (spare > 0 && shares > 0 ? spare * shareOf(index) / shares : 0);
                const int own = std::clamp(pitch - spacing(), 0, std::max(0, width));
                places << QRect(std::exchange(left, left + pitch), top, own, 0);
                if (!item->isEmpty())
                    height = std::max(height, item->hasHeightForWidth() ? item->heightForWidth(own)
                                                                        : item->sizeHint().height());
            }
            for (int index = first; index < end; ++index)
                places[index].setHeight(height);
            top += height + spacing();
        }
        return places;
    }
};

} // namespace

QHBoxLayout* makeWrappingRow(std::initializer_list<LayoutItem> items) {
    auto* row = new WrappingRow;
    row->setSpacing(spacing::usual - 2);
    addItems(row, items);
    return row;
}

} // namespace ferrule
