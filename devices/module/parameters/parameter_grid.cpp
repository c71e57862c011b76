#include "devices/module/parameters/parameter_grid.h"

namespace ferrule {

QList<ParameterGrid> parameterGrids(const Model& model) {
    QList<ParameterGrid> grids;
    ParameterGrid wholeModule{Text::tr("Module"), false, {Text::tr("Value")}, {}};
    const Channel* previous = nullptr;
    for (const Point& point : model.points) {
        const Channel* channel = model.channel(point.channel);
        if (!point.isSaved())
            continue;
        if (channel == nullptr) {
            wholeModule.lines << ParameterGrid::Line{point.label, {point.key}};
            continue;
        }
        if (previous == nullptr || previous->group != channel->group)
            grids << ParameterGrid{channelKindName(channel->kind), true, {}, {}};
        ParameterGrid& grid = grids.last();
        if (std::exchange(previous, channel) != channel)
            grid.lines << ParameterGrid::Line{channel->label, {}};
        grid.lines.last().keys << point.key;
        if (grid.lines.size() == 1)
            grid.columnTitles << point.label;
    }
    if (!wholeModule.lines.isEmpty())
        grids.prepend(wholeModule);
    return grids;
}

} // namespace ferrule
