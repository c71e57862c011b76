#include "ui/common/text_list.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>

namespace ferrule {

void TextItem::setCells(const QList<Text>& cells, Tone tone) {
    if (cells == m_cells && tone == m_tone)
        return;
    m_cells = cells;
    m_tone = tone;
    // Not emitDataChanged(), which covers only the columns whose data the base class holds.
    if (const QTreeWidget* list = treeWidget())
        emit list->model()->dataChanged(list->indexFromItem(this), list->indexFromItem(this, list->columnCount() - 1));
}

QVariant TextItem::data(int column, int role) const {
    if (role == Qt::DisplayRole)
        return m_cells.value(column).shown();
    if (role == Qt::ToolTipRole)
        return asTooltip(m_cells.value(column));
    if (role == Qt::ForegroundRole && m_tone != Tone::Normal)
        return colourOf(m_tone);
    return QTreeWidgetItem::data(column, role);
}

TextList::TextList(const QString& name, const Text& spokenName, const QList<Text>& headings) {
    setObjectName(name);
    setSpokenName(this, spokenName);
    setRootIsDecorated(false);
    setAlternatingRowColors(true);
    setAllColumnsShowFocus(true);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setResizeContentsPrecision(50);
    setHeadings(headings);
}

void TextList::setHeadings(const QList<Text>& headings) {
    setColumnCount(static_cast<int>(headings.size()));
    inEveryLanguage(this, "headings", [this, headings] {
        for (int column = 0; column < headings.size(); ++column)
            headerItem()->setText(column, headings[column].shown());
        scheduleDelayedItemsLayout();
    });
}

TextItem* TextList::add(const QList<Text>& cells, Tone tone, QTreeWidgetItem* parent) {
    auto* item = new TextItem(cells, tone);
    (parent != nullptr ? parent : invisibleRootItem())->addChild(item);
    if (parent != nullptr)
        parent->setExpanded(true);
    return item;
}

void TextList::setRows(const QList<std::pair<QList<Text>, Tone>>& rows) {
    while (topLevelItemCount() > rows.size())
        delete takeTopLevelItem(topLevelItemCount() - 1);
    for (int row = 0; row < rows.size(); ++row) {
        if (auto* item = dynamic_cast<TextItem*>(topLevelItem(row)))
            item->setCells(rows[row].first, rows[row].second);
        else
            add(rows[row].first, rows[row].second);
    }
}

void TextList::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy))
        copyRows(this);
    else
        QTreeWidget::keyPressEvent(event);
}

void copyRows(const QAbstractItemView* view) {
    const QAbstractItemModel* model = view->model();
    QModelIndexList rows = view->selectionModel()->selectedRows();
    std::sort(rows.begin(), rows.end());
    for (int row = 0; !view->selectionModel()->hasSelection() && row < model->rowCount(); ++row)
        rows << model->index(row, 0);
    QStringList lines;
    for (const QModelIndex& row : std::as_const(rows)) {
        QStringList cells;
        for (int column = 0; column < model->columnCount(); ++column)
            cells << row.siblingAtColumn(column).data().toString();
        lines << cells.join('\t');
    }
    QGuiApplication::clipboard()->setText(lines.join('\n'));
}

} // namespace ferrule
