#pragma once

#include "ui/overview/card_layout.h"

#include <QCache>
#include <QStaticText>

namespace ferrule {

/// Paints the parts of cards. It keeps the words that it has shaped, since shaping costs more than drawing.
class CardPainter {
public:
    explicit CardPainter(const History& history);

    /// The painter's origin is the card's corner.
    void paint(QPainter& painter, const CardPart& part, const LiveModule& module, bool isCompact);

private:
    enum class Face : std::uint8_t { Usual, Small, Strong, Heading };

    void paintHeading(QPainter& painter, QRect line, const CardPart::Heading& heading, bool isCompact);
    void paintSwitch(QPainter& painter, const QRect& pill, const CardPart::Switch& state);
    /// Returns where its sparkline has room, if anywhere.
    QRect paintReading(QPainter& painter, const QRect& line, const CardPart::Reading& reading, bool isCompact);
    void paintSparkline(QPainter& painter, const QRect& area, const LiveModule& module, const QString& key,
                        qint64 end) const;
    void paintProblem(QPainter& painter, const QRect& area, const QString& words, bool isCompact) const;
    /// Returns the width that the words take.
    int write(QPainter& painter, const QRect& area, const QString& words, Face face, const QColor& colour,
              Qt::Alignment side = Qt::AlignLeft);
    /// Cut to the width, with an ellipsis.
    QStaticText shaped(const QString& words, Face face, int width);
    [[nodiscard]] const QFont& fontFor(Face face) const { return m_fonts.at(static_cast<size_t>(face)); }

    const History& m_history;
    std::array<QFont, 4> m_fonts;
    /// By the words, their face and the width that they were cut to, or 0.
    QCache<std::pair<QString, std::pair<int, int>>, QStaticText> m_shaped{2000};
};

} // namespace ferrule
