#include "ui/common/live_table.h"

#include "ui/common/text_list.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>
#include <QTimer>

namespace ferrule {

class LiveTable::CellModel : public QAbstractTableModel {
public:
    CellModel(QObject* parent, QList<Heading> headings, std::function<Cell(int, int)> cellAt)
        : QAbstractTableModel(parent), m_headings(std::move(headings)), m_cellAt(std::move(cellAt)) {}

    [[nodiscard]] int rowCount(const QModelIndex& /*parent*/) const override { return m_rows; }
    [[nodiscard]] int columnCount(const QModelIndex& /*parent*/) const override {
        return static_cast<int>(m_headings.size());
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? m_headings[section].text.shown() : QVariant();
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::ForegroundRole &&
            role != Qt::BackgroundRole)
            return {};
        const Cell cell = m_cellAt(index.row(), index.column());
        if (role == Qt::ForegroundRole)
            return colourOf(cell.tone);
        if (role == Qt::BackgroundRole)
            return cell.isLit ? tintOf(Tone::Warning) : QVariant();
        return role == Qt::DisplayRole ? cell.text.shown() : asTooltip(cell.tip.isEmpty() ? cell.text : cell.tip);
    }

    void resize(int rows) {
        if (rows > m_rows) {
            beginInsertRows({}, m_rows, rows - 1);
            m_rows = rows;
            endInsertRows();
        } else if (rows < m_rows) {
            beginRemoveRows({}, rows, m_rows - 1);
            m_rows = rows;
            endRemoveRows();
        }
    }

private:
    QList<Heading> m_headings;
    std::function<Cell(int, int)> m_cellAt;
    int m_rows = 0;
};

LiveTable::LiveTable(const QString& name, const Text& spokenName, const QList<Heading>& headings,
                     std::function<Cell(int, int)> cellAt)
    : m_model(new CellModel(this, headings, std::move(cellAt))) {
    setObjectName(name);
    setSpokenName(this, spokenName);
    setModel(m_model);
    setSelectionBehavior(SelectRows);
    setAlternatingRowColors(true);
    setShowGrid(false);
    setWordWrap(false);
    setTabKeyNavigation(false);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    const int digit = fontMetrics().horizontalAdvance('0');
    for (int column = 0; column < headings.size(); ++column) {
        int width = headings[column].width * digit;
        for (const Language language : {Language::English, Language::Chinese})
            width = std::max(width, fontMetrics().horizontalAdvance(headings[column].text.in(language)) + 2 * digit);
        setColumnWidth(column, width);
    }

    // The end also moves when the table is first shown, or is resized. Only scrolling leaves it.
    QScrollBar* bar = verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this, [this, bar](int value) { m_isAtEnd = value == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar](int, int end) {
        if (m_followsEnd && m_isAtEnd)
            bar->setValue(end);
    });
}

void LiveTable::refresh(qsizetype rows) {
    m_model->resize(static_cast<int>(rows));
    viewport()->update();
}

void LiveTable::refreshFollowing(qsizetype rows) {
    m_followsEnd = true;
    refresh(rows);
    if (m_isAtEnd)
        scrollToBottom();
}

void LiveTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copyRows(this);
    else
        QTableView::keyPressEvent(event);
}

} // namespace ferrule
