#include "ui/panel/card_grid.h"

#include "ui/common/theme.h"

namespace ferrule {

CardGrid::CardGrid(QList<QWidget*> cards, int leastCardWidth)
    : m_cards(std::move(cards)), m_leastWidth(leastCardWidth) {
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
    for (QWidget* card : std::as_const(m_cards)) {
        card->setParent(this);
        m_cardHeight = std::max(m_cardHeight, card->sizeHint().height());
    }
}

int CardGrid::columnsIn(int width) const {
    const auto count = static_cast<int>(m_cards.size());
    const int most = std::max(1, (width + spacing::usual) / (m_leastWidth + spacing::usual));
    const int rows = (count + most - 1) / most;
    // Terminals come in fours.
    const int even = (count + rows - 1) / rows;
    return std::min(most, count > most && most >= 4 && count % 4 == 0 ? most / 4 * 4 : std::max(even, 2));
}

int CardGrid::heightForWidth(int width) const {
    const int columns = columnsIn(width);
    return (static_cast<int>(m_cards.size()) + columns - 1) / columns * (m_cardHeight + spacing::usual) -
           spacing::usual;
}

void CardGrid::resizeEvent(QResizeEvent* /*event*/) {
    const int columns = columnsIn(width());
    const auto edge = [&](int column) { return column * (width() + spacing::usual) / columns; };
    for (int index = 0; index < m_cards.size(); ++index) {
        const int column = index % columns;
        m_cards[index]->setGeometry(edge(column), index / columns * (m_cardHeight + spacing::usual),
                                    edge(column + 1) - edge(column) - spacing::usual, m_cardHeight);
    }
}

} // namespace ferrule
