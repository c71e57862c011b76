#pragma once

#include "ui/common/theme.h"

#include <QIcon>

namespace ferrule {

enum class Glyph : std::uint8_t {
    Search,
    Plus,
    Minus,
    Play,
    Pause,
    Stop,
    Record,
    Lock,
    Undo,
    Redo,
    Settings,
    Options,
    Power,
    Overview,
    Trend,
    Checkout,
    Traffic,
    Events,
    Registers,
    Health,
    Alarm,
    Good,
    Bad,
    Idle,
    More,
    Down,
    Up,
    Right,
    Send,
    Read,
    Write,
    Channels,
    Listen,
    Unknown,
    Differs,
    Dismiss
};

/// From Bootstrap Icons. It takes the tone's colour of the moment, and is sharp at every scale.
QIcon iconOf(Glyph glyph, Tone tone = Tone::Normal);
void paintGlyph(QPainter& painter, const QRect& area, Glyph glyph, const QColor& colour);
QIcon programIcon();

} // namespace ferrule
