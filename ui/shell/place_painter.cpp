#include "ui/shell/place_painter.h"

#include "ui/common/module_words.h"

#include <QPainter>

namespace ferrule {

namespace {

/// Paints an icon at one side, and takes its room from the area.
void takeIcon(QPainter& painter, QRect& area, Qt::Alignment side, Glyph glyph, Tone tone) {
    paintGlyph(painter,
               QStyle::alignedRect(Qt::LeftToRight, side | Qt::AlignVCenter, {spacing::icon, spacing::icon}, area),
               glyph, colourOf(tone));
    side == Qt::AlignLeft ? area.adjust(spacing::icon + 10, 0, 0, 0) : area.adjust(0, 0, -spacing::icon - 2, 0);
}

void writeLine(QPainter& painter, const QRect& area, const QString& words, const QFont& font, Tone tone,
               Qt::TextElideMode cut = Qt::ElideRight) {
    painter.setFont(font);
    painter.setPen(colourOf(tone));
    painter.drawText(area, Qt::AlignVCenter, painter.fontMetrics().elidedText(words, cut, area.width()));
}

void writeTwoLines(QPainter& painter, const QRect& area, const QString& title, const Text& subtitle, Tone tone) {
    const int half = area.height() / 2;
    writeLine(painter, area.adjusted(0, spacing::tight, 0, -half), title, fontOf(TypeSize::Strong), Tone::Normal);
    writeLine(painter, area.adjusted(0, half, 0, -spacing::tight), subtitle.shown(), fontOf(TypeSize::Small), tone,
              Qt::ElideMiddle);
}

} // namespace

QSize PlacePainter::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const int line = option.fontMetrics.height();
    return {0, index.parent().isValid() ? 2 * line + spacing::wide + 2 : line + spacing::icon};
}

void PlacePainter::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const Place place = m_placeAt(index);
    const bool isCurrent = option.state.testFlag(QStyle::State_Selected);
    const QRect row = option.rect.adjusted(0, place.kind == Place::Kind::Bus ? spacing::usual : 1, 0, -1);
    painter->save();
    if (isCurrent)
        paintRounded(*painter, row, colourOf(Surface::Selection),
                     option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange)
                         ? colourOf(Tone::Accent)
                         : QColor(Qt::transparent));
    QRect area = row.adjusted(10, 0, -spacing::usual, 0);
    if (place.module != nullptr) {
        paintModule(*painter, area, *place.module);
    } else if (place.kind == Place::Kind::UnknownDevice) {
        takeIcon(*painter, area, Qt::AlignLeft, Glyph::Unknown, Tone::Muted);
        writeTwoLines(*painter, area, Text::tr("address %1").arg(place.address).shown(),
                      place.bus->unknownDeviceState(place.address), Tone::Muted);
    } else if (place.bus != nullptr) {
        QFont font = fontOf(TypeSize::Small);
        font.setBold(true);
        // Its state comes last, and matters more than the start of a long name.
        writeLine(*painter, area, index.data().toString(), font,
                  place.bus->outage().isEmpty() ? Tone::Muted : Tone::Bad, Qt::ElideLeft);
    } else {
        takeIcon(*painter, area, Qt::AlignLeft,
                 QList{Glyph::Overview, Glyph::Trend, Glyph::Checkout}.value(static_cast<int>(place.kind)),
                 isCurrent ? Tone::Accent : Tone::Muted);
        writeLine(*painter, area, index.data().toString(), option.font, Tone::Normal);
    }
    painter->restore();
}

void PlacePainter::paintModule(QPainter& painter, QRect area, const LiveModule& module) const {
    const Tone tone = stateBadge(module).second;
    takeIcon(painter, area, Qt::AlignLeft, glyphOf(module), tone);
    if (!m_alarms.alarmsOf(&module).isEmpty())
        takeIcon(painter, area, Qt::AlignRight, Glyph::Alarm, Tone::Warning);
    writeTwoLines(painter, area, module.setup().shortTitle(), subtitleOf(module),
                  tone == Tone::Bad ? Tone::Bad : Tone::Muted);
}

} // namespace ferrule
