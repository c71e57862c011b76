#pragma once

#include "devices/monitoring/panel_plan.h"
#include "ui/panel/point_card.h"

class QScrollArea;

namespace ferrule {

class PointList;

/// A module's inputs and outputs, laid out from its descriptor, with a trend in the room that is left.
class LivePanel : public QWidget {
    Q_OBJECT
public:
    /// A preview has no trend.
    LivePanel(const PanelContext& context, QWidget* trend);

    /// Puts the cursor into a point's name, or into the first.
    void editName(const QString& key = {});
    void bringIntoView(const QString& key);

private:
    QLayout* makeTiles(const QList<PanelPlan::Group>& groups);
    template <typename Card>
    QWidget* makeGrid(const QStringList& keys, int leastDigits);
    void resizeEvent(QResizeEvent* event) override;

    PanelContext m_context;
    QList<PointCard*> m_cards;
    QScrollArea* m_scrolling = nullptr;
    PointList* m_list = nullptr;
    /// The list and the trend.
    QWidget* m_rest = nullptr;
    bool m_sharesRoom = false;
};

} // namespace ferrule
