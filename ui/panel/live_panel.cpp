#include "ui/panel/live_panel.h"

#include "ui/common/help.h"
#include "ui/panel/analog_cards.h"
#include "ui/panel/card_grid.h"
#include "ui/panel/digital_tiles.h"
#include "ui/panel/guess_note.h"
#include "ui/panel/point_list.h"

#include <QApplication>
#include <QScrollArea>
#include <QScrollBar>
#include <QTreeView>

namespace ferrule {

namespace {

// In digits' widths.
constexpr int narrowestTile = 14;
constexpr int narrowestCard = 31;

} // namespace

LivePanel::LivePanel(const PanelContext& context, QWidget* trend) : m_context(context) {
    setTopic(this, Topic::Monitor);
    const PanelPlan plan(context.module.model());
    QVBoxLayout* sections = makeColumn({makeTiles(plan.tiles)});
    sections->setContentsMargins({});
    sections->setSpacing(spacing::usual);
    if (!plan.inputCards.isEmpty())
        sections->addWidget(makeGrid<InputCard>(plan.inputCards, narrowestCard));
    if (!plan.outputCards.isEmpty())
        sections->addWidget(makeGrid<OutputCard>(plan.outputCards, narrowestCard));
    sections->addStretch();
    m_scrolling = qobject_cast<QScrollArea*>(makeScrolling(sections));
    m_scrolling->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    if (m_cards.isEmpty())
        m_scrolling->hide();

    QHBoxLayout* rest = makeRow({});
    if (!plan.list.isEmpty()) {
        m_list = new PointList(context, plan.list);
        rest->addWidget(m_list, 4);
    }
    if (trend != nullptr)
        rest->addWidget(trend, 5);
    m_rest = makeBox(rest);
    m_sharesRoom = rest->count() > 0;
    QVBoxLayout* column = makeColumn({m_scrolling, m_rest});
    column->setStretch(m_sharesRoom ? 1 : 0, 1);
    if (!m_sharesRoom)
        m_rest->hide();
    column->setContentsMargins({});
    column->setSpacing(spacing::usual);
    // The cards' height follows from the panel's, so it must not set the panel's minimum.
    column->setSizeConstraint(QLayout::SetNoConstraint);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setLayout(column);
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
        if (qobject_cast<NameEdit*>(now) != nullptr && m_scrolling->isAncestorOf(now))
            m_scrolling->ensureWidgetVisible(now, 0, spacing::controlHeight);
    });
}

template <typename Card>
QWidget* LivePanel::makeGrid(const QStringList& keys, int leastDigits) {
    QList<QWidget*> cards;
    for (const QString& key : keys) {
        auto* card = new Card(m_context, key);
        if (!m_cards.isEmpty())
            m_cards.constLast()->nameEdit()->setNext(card->nameEdit(), cards.isEmpty());
        cards << m_cards.emplace_back(card);
    }
    return new CardGrid(cards, leastDigits * fontMetrics().horizontalAdvance('0'));
}

QLayout* LivePanel::makeTiles(const QList<PanelPlan::Group>& groups) {
    constexpr qsizetype mostSideBySide = 16;
    // A preview has half the window.
    const bool areSideBySide = m_context.showMenu && std::ranges::all_of(groups, [](const PanelPlan::Group& group) {
                                   return group.keys.size() <= mostSideBySide;
                               });
    QBoxLayout* box = areSideBySide ? static_cast<QBoxLayout*>(makeRow({})) : makeColumn({});
    box->setSpacing(spacing::usual);
    for (const PanelPlan::Group& group : groups) {
        const bool areOutputs = m_context.module.model().channel(group.keys.first())->isOutput();
        QWidget* grid = areOutputs || m_context.module.isSimulated() ? makeGrid<RelayTile>(group.keys, narrowestTile)
                                                                     : makeGrid<InputTile>(group.keys, narrowestTile);
        QGroupBox* card = makeGroup(group.title, makeColumn({grid}));
        if (QLabel* footnote = makeGuessFootnote(m_context.module.model(), group.keys))
            card->layout()->addWidget(footnote);
        card->layout()->setContentsMargins(spacing::usual - 2, spacing::usual, spacing::usual - 2, spacing::usual);
        card->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        box->addWidget(card, areSideBySide ? 1 : 0);
    }
    return box;
}

void LivePanel::editName(const QString& key) {
    for (const PointCard* card : std::as_const(m_cards)) {
        if (key.isEmpty() || card->objectName() == key + "Card") {
            card->nameEdit()->beginEditing();
            return;
        }
    }
    if (m_list != nullptr)
        m_list->view()->edit(m_list->view()->currentIndex().siblingAtColumn(0));
}

void LivePanel::bringIntoView(const QString& key) {
    if (auto* card = findChild<PointCard*>(key + "Card"))
        m_scrolling->ensureWidgetVisible(card, 0, 0);
    else if (m_list != nullptr)
        m_list->selectPoint(key);
}

void LivePanel::resizeEvent(QResizeEvent* /*event*/) {
    constexpr int leastForTrend = 190;
    if (!m_sharesRoom || m_cards.isEmpty())
        return;
    // Where there is no room for both, the values come first, and the trend scrolls with them.
    const bool isLow = height() < 2 * leastForTrend;
    QWidget* owner = isLow ? m_scrolling->widget() : this;
    if (m_rest->parentWidget() != owner) {
        qobject_cast<QBoxLayout*>(owner->layout())->addWidget(m_rest, isLow ? 100 : 1);
        m_rest->setMinimumHeight(isLow ? leastForTrend + 40 : 0);
        m_rest->show();
    }
    m_scrolling->setFixedHeight(
        isLow ? height() : std::min(m_scrolling->widget()->heightForWidth(width()), height() - leastForTrend));
}

} // namespace ferrule
