#pragma once

#include "devices/model/model.h"

namespace ferrule {

/// What of a model gets a tile, what a card, and what a row of the list.
struct PanelPlan {
    struct Group {
        Text title;
        QStringList keys;
    };

    explicit PanelPlan(const Model& model);

    QList<Group> tiles;
    QStringList inputCards;
    QStringList outputCards;
    /// The live values that are too many for cards, by their unit.
    QList<Group> list;
};

/// The place of a number among those of its model that a trend can draw, which gives it its colour.
int traceIndexOf(const Model& model, const QString& key);

} // namespace ferrule
