#include "ui/descriptors/source_grid.h"

#include "ui/common/controls.h"

#include <QHeaderView>

namespace ferrule {

SourceGrid::SourceGrid() {
    setObjectName("importTable");
    setEditTriggers(NoEditTriggers);
    setTabKeyNavigation(false);
    horizontalHeader()->hide();
    setSpokenName(this, Text::tr("Import a register table"));
}

void SourceGrid::showRows(const QList<TextRow>& rows, const std::optional<QList<std::optional<TableField>>>& fields) {
    constexpr qsizetype mostShown = 300;
    const int first = fields ? 1 : 0;
    m_boxes.clear();
    setRowCount(0);
    setColumnCount(0);
    setRowCount(static_cast<int>(std::min(rows.size(), mostShown)) + first);
    setVerticalHeaderItem(0, new QTableWidgetItem);
    for (int row = first; row < rowCount(); ++row) {
        const TextRow& source = rows[row - first];
        setColumnCount(std::max(columnCount(), static_cast<int>(source.cells.size())));
        setVerticalHeaderItem(row, new QTableWidgetItem(QString::number(source.line)));
        const qsizetype longest = fields ? 30 : 80;
        for (int column = 0; column < source.cells.size(); ++column) {
            const QString cell = source.cells[column].simplified();
            setItem(row, column, new QTableWidgetItem(cell.size() > longest ? cell.left(longest) + "…" : cell));
        }
    }
    QList<Text> names{Text::tr("(not used)")};
    for (int field = 0; field < tableFieldIds().size(); ++field)
        names << tableFieldName(static_cast<TableField>(field));
    for (int column = 0; fields && column < columnCount(); ++column) {
        const auto own = fields->value(column);
        QComboBox* box = m_boxes.emplace_back(
            makeComboBox(QString("column%1").arg(column + 1), names, own ? static_cast<int>(*own) + 1 : 0));
        setSpokenName(box, Text::tr("Column %1").arg(column + 1));
        connect(box, &QComboBox::activated, this, [this, column] { onAssigned(column); });
        setCellWidget(0, column, box);
    }
    resizeColumnsToContents();
}

void SourceGrid::onAssigned(int column) {
    QMap<TableField, int> columns;
    for (int field = 0; field < tableFieldIds().size(); ++field)
        columns.insert(static_cast<TableField>(field), -1);
    // The user gives a field one column.
    for (int step = 0; step < m_boxes.size(); ++step) {
        const int other = (column + step) % static_cast<int>(m_boxes.size());
        const int field = m_boxes.at(other)->currentIndex() - 1;
        if (field >= 0 && columns.value(static_cast<TableField>(field)) >= 0)
            m_boxes.at(other)->setCurrentIndex(0);
        else if (field >= 0)
            columns.insert(static_cast<TableField>(field), other);
    }
    emit assigned(columns);
}

} // namespace ferrule
