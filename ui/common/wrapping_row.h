#pragma once

#include "ui/common/controls.h"

namespace ferrule {

/// The same as makeRow(), but where the window is too narrow, the items go on in further lines.
QHBoxLayout* makeWrappingRow(std::initializer_list<LayoutItem> items);

} // namespace ferrule
