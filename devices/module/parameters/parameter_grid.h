#pragma once

#include "devices/model/model.h"

namespace ferrule {

/// Parameters laid out as people read them: a line for each channel of a group, and a column for each parameter.
/// The parameters of the whole module are a grid of one column.
struct ParameterGrid {
    struct Line {
        Text title;
        QStringList keys;
    };

    Text title;
    bool isOfChannels = true;
    QList<Text> columnTitles;
    QList<Line> lines;
};

QList<ParameterGrid> parameterGrids(const Model& model);

} // namespace ferrule
