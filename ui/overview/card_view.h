#pragma once

#include "ui/overview/card_painter.h"

#include <QAbstractItemView>

namespace ferrule {

class ModuleListModel;

/// Modules as cards in columns, each as tall as its content.
class CardView : public QAbstractItemView {
    Q_OBJECT
public:
    explicit CardView(Services& services);

    /// Also repaints what has changed on the cards since the last call.
    void showModules(const QList<LiveModule*>& modules);
    /// Null for no card.
    [[nodiscard]] LiveModule* moduleAt(const QModelIndex& index) const;
    /// The point that is shown at this place of the viewport. Empty if none is.
    [[nodiscard]] QString keyAt(const QPoint& place) const;
    /// Where in the viewport a point is shown.
    [[nodiscard]] QRect areaOf(const QModelIndex& index, const QString& key) const;

    [[nodiscard]] QRect visualRect(const QModelIndex& index) const override;
    [[nodiscard]] QModelIndex indexAt(const QPoint& place) const override;
    void scrollTo(const QModelIndex& index, ScrollHint hint) override;

private:
    void arrange();
    void repaintChanges();
    [[nodiscard]] const Card& cardOf(const LiveModule& module) const;
    void paintCardAt(QPainter& painter, const QModelIndex& index, const QRegion& exposed);

    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;
    [[nodiscard]] int horizontalOffset() const override { return 0; }
    [[nodiscard]] int verticalOffset() const override;
    [[nodiscard]] bool isIndexHidden(const QModelIndex& /*index*/) const override { return false; }
    void setSelection(const QRect& /*area*/, QItemSelectionModel::SelectionFlags /*command*/) override {}
    [[nodiscard]] QRegion visualRegionForSelection(const QItemSelection& /*selection*/) const override { return {}; }
    bool event(QEvent* event) override;
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    Services& m_services;
    ModuleListModel* m_model;
    CardPainter m_painter;
    CardLayout m_layout;
    /// By row, before scrolling.
    QList<QRect> m_places;
    /// As they are on the screen.
    mutable QHash<const LiveModule*, Card> m_cards;
    QSet<const LiveModule*> m_changed;
    bool m_needsArranging = false;
    QPersistentModelIndex m_hovered;
};

} // namespace ferrule
