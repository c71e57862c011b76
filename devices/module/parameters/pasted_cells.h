#pragma once

#include "devices/module/parameters/parameter_grid.h"

namespace ferrule {

/// The values in cells copied from a spreadsheet, laid on a grid from this line and column on. Headings that were
/// copied with them decide the places instead. An empty cell changes nothing. Throws at the first that does not fit,
/// naming it.
Values pastedValues(const Model& model, const ParameterGrid& grid, qsizetype line, qsizetype column,
                    const QString& text);

} // namespace ferrule
