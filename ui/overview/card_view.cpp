#include "ui/overview/card_view.h"

#include "ui/common/words.h"

#include <QHoverEvent>
#include <QPainter>
#include <QScrollBar>

namespace ferrule {

class ModuleListModel : public QAbstractListModel {
public:
    ModuleListModel(const AlarmMonitor& alarms, QObject* parent) : QAbstractListModel(parent), m_alarms(alarms) {}

    [[nodiscard]] const QList<LiveModule*>& modules() const { return m_modules; }
    void setModules(const QList<LiveModule*>& modules) {
        beginResetModel();
        m_modules = modules;
        endResetModel();
    }

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_modules.size());
    }
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const LiveModule* module = m_modules.value(index.row());
        if (module != nullptr && role == Qt::ToolTipRole)
            return asTooltip(
                Text::lines({Text::plain(module->setup().title()), module->session().title(), module->problem()}));
        return module != nullptr && role == Qt::DisplayRole ? cardInWords(*module, m_alarms).shown() : QVariant();
    }

private:
    const AlarmMonitor& m_alarms;
    QList<LiveModule*> m_modules;
};

CardView::CardView(Services& services)
    : m_services(services), m_model(new ModuleListModel(services.alarms, this)), m_painter(services.history) {
    QAbstractItemView::setModel(m_model);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSelectionMode(NoSelection);
    setTabKeyNavigation(false);
    setFrameShape(NoFrame);
    viewport()->setBackgroundRole(QPalette::Window);
    viewport()->setAttribute(Qt::WA_Hover);
    const Workspace* workspace = &services.workspace;
    connect(workspace, &Workspace::moduleChanged, this, [this](const LiveModule* module) { m_changed << module; });
    connect(workspace, &Workspace::moduleRemoved, this, [this](LiveModule* module) {
        QList<LiveModule*> others = m_model->modules();
        if (others.removeOne(module)) {
            m_model->setModules(others);
            m_places.clear();
            m_cards.clear();
            m_needsArranging = true;
        }
    });
    const auto rearrange = [this] { m_needsArranging = true; };
    connect(&services.workspace.document(), &ProjectDocument::changed, this, rearrange);
    connect(workspace, &Workspace::modeChanged, this, rearrange);
    connect(&services.alarms, &AlarmMonitor::changed, this, [this] {
        m_changed = {m_model->modules().cbegin(), m_model->modules().cend()};
    });
}

void CardView::showModules(const QList<LiveModule*>& modules) {
    if (modules != m_model->modules()) {
        m_model->setModules(modules);
        m_needsArranging = true;
    }
    m_needsArranging ? arrange() : repaintChanges();
}

/// Each card goes into the shortest column, so their tops are in the modules' order.
void CardView::arrange() {
    constexpr int mostRoomy = 9;
    // With room for the scroll bar, which would otherwise come and go with the cards' width.
    const int room = width() - verticalScrollBar()->sizeHint().width() + spacing::usual - 2;
    m_layout.isCompact = m_model->rowCount() > mostRoomy;
    QList<int> bottoms(std::max(1, room / (m_layout.isCompact ? 265 : 340)), 0);
    const int pitch = room / static_cast<int>(bottoms.size());
    m_layout.width = pitch - spacing::usual;
    m_places.clear();
    for (const LiveModule* module : m_model->modules()) {
        const auto shortest = std::ranges::min_element(bottoms);
        m_places << QRect(static_cast<int>(shortest - bottoms.begin()) * pitch, *shortest, m_layout.width,
                          m_layout.heightOf(*module));
        *shortest += m_places.constLast().height() + spacing::usual;
    }
    verticalScrollBar()->setRange(0, std::max(0, std::ranges::max(bottoms) - spacing::usual - viewport()->height()));
    verticalScrollBar()->setPageStep(viewport()->height());
    verticalScrollBar()->setSingleStep(spacing::controlHeight);
    m_cards.clear();
    m_changed.clear();
    m_needsArranging = false;
    viewport()->update();
}

void CardView::repaintChanges() {
    QRegion outdated;
    for (int row = 0; row < m_model->rowCount(); ++row) {
        const LiveModule* module = m_model->modules().at(row);
        if (!m_changed.contains(module))
            continue;
        const Card old = m_cards.take(module);
        const QRect place = visualRect(m_model->index(row));
        if (!place.intersects(viewport()->rect()))
            continue;
        const Card& card = cardOf(*module);
        if (card.tone != old.tone || card.parts.size() != old.parts.size()) {
            outdated += place;
            continue;
        }
        for (qsizetype index = 0; index < card.parts.size(); ++index) {
            // A narrow switch's number reaches a little over its edge.
            if (const CardPart& part = card.parts[index]; part != old.parts[index])
                outdated += (part.area | old.parts[index].area).adjusted(-4, 0, 4, 0).translated(place.topLeft());
        }
    }
    m_changed.clear();
    viewport()->update(outdated);
}

const Card& CardView::cardOf(const LiveModule& module) const {
    const auto known = m_cards.constFind(&module);
    return known != m_cards.cend() ? *known : *m_cards.insert(&module, m_layout.cardOf(module, m_services.alarms));
}

void CardView::paintEvent(QPaintEvent* event) {
    QPainter painter(viewport());
    for (int row = 0; row < m_places.size(); ++row) {
        const QRect place = visualRect(m_model->index(row));
        if (!event->region().intersects(place))
            continue;
        painter.setTransform(QTransform::fromTranslate(place.x(), place.y()));
        paintCardAt(painter, m_model->index(row), (event->region() & place).translated(-place.topLeft()));
    }
}

void CardView::paintCardAt(QPainter& painter, const QModelIndex& index, const QRegion& exposed) {
    const LiveModule& module = *moduleAt(index);
    const Card& card = cardOf(module);
    const QRect whole(QPoint(), visualRect(index).size());
    const bool isPointedAt = index == m_hovered || (hasFocus() && index == currentIndex());
    // Most repaints are of a number, far from the outline.
    if (whole.adjusted(spacing::corner, 1, -spacing::corner, -1).contains(exposed.boundingRect()))
        painter.fillRect(exposed.boundingRect(), colourOf(Surface::Card));
    else
        paintRounded(painter, whole, colourOf(Surface::Card),
                     isPointedAt                 ? colourOf(Tone::Accent)
                     : card.tone == Tone::Normal ? colourOf(Surface::Border)
                                                 : colourOf(card.tone));
    for (const CardPart& part : card.parts) {
        if (exposed.intersects(part.area.adjusted(-4, 0, 4, 0)))
            m_painter.paint(painter, part, module, m_layout.isCompact);
    }
}

LiveModule* CardView::moduleAt(const QModelIndex& index) const {
    return m_model->modules().value(index.row());
}

QString CardView::keyAt(const QPoint& place) const {
    const QModelIndex index = indexAt(place);
    const QList<CardPart> parts = index.isValid() ? cardOf(*moduleAt(index)).parts : QList<CardPart>();
    const auto part = std::ranges::find_if(
        parts, [&](const CardPart& one) { return one.area.contains(place - visualRect(index).topLeft()); });
    return part != parts.end() ? part->key : QString();
}

QRect CardView::areaOf(const QModelIndex& index, const QString& key) const {
    const QList<CardPart>& parts = cardOf(*moduleAt(index)).parts;
    const auto part = std::ranges::find(parts, key, &CardPart::key);
    return part != parts.end() ? part->area.translated(visualRect(index).topLeft()) : QRect();
}

QRect CardView::visualRect(const QModelIndex& index) const {
    return m_places.value(index.row()).translated(0, -verticalOffset());
}

QModelIndex CardView::indexAt(const QPoint& place) const {
    const auto found = std::ranges::find_if(
        m_places, [&](const QRect& card) { return card.contains(place + QPoint(0, verticalOffset())); });
    return found != m_places.end() ? m_model->index(static_cast<int>(found - m_places.begin())) : QModelIndex();
}

int CardView::verticalOffset() const {
    return verticalScrollBar()->value();
}

void CardView::scrollTo(const QModelIndex& index, ScrollHint /*hint*/) {
    if (const QRect card = m_places.value(index.row()); card.isValid())
        verticalScrollBar()->setValue(
            std::min(card.top(), std::max(verticalOffset(), card.bottom() + 1 - viewport()->height())));
}

/// Left and right follow the modules' order; up and down stay in the column.
QModelIndex CardView::moveCursor(CursorAction action, Qt::KeyboardModifiers /*modifiers*/) {
    const int row = currentIndex().row();
    const auto count = static_cast<int>(m_places.size());
    if (row < 0 || row >= count || action == MoveHome || action == MoveEnd)
        return m_model->index(action == MoveEnd ? count - 1 : 0);
    const bool goesBack = action == MoveUp || action == MovePageUp || action == MoveLeft || action == MovePrevious;
    const bool staysInColumn = action == MoveUp || action == MoveDown || action == MovePageUp || action == MovePageDown;
    for (int next = row + (goesBack ? -1 : 1); next >= 0 && next < count; next += goesBack ? -1 : 1) {
        if (!staysInColumn || m_places.at(next).left() == m_places.at(row).left())
            return m_model->index(next);
    }
    return currentIndex();
}

bool CardView::event(QEvent* event) {
    if (event->type() == QEvent::LanguageChange)
        arrange();
    return QAbstractItemView::event(event);
}

bool CardView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Resize)
        arrange();
    if (const auto* hover = dynamic_cast<QHoverEvent*>(event)) {
        const QModelIndex now =
            event->type() == QEvent::HoverLeave ? QModelIndex() : indexAt(hover->position().toPoint());
        if (const QModelIndex before = std::exchange(m_hovered, now); before != now)
            viewport()->update(QRegion(visualRect(before)) + visualRect(now));
    }
    return QAbstractItemView::viewportEvent(event);
}

} // namespace ferrule
