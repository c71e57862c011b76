#include "ui/common/grouped_model.h"

namespace ferrule {

// An index's id is 0 for a group's own row, and otherwise its group's number from 1.

GroupedModel::Place GroupedModel::placeOf(const QModelIndex& index) const {
    return index.internalId() == 0 ? Place{index.row()}
                                   : Place{static_cast<qsizetype>(index.internalId()) - 1, index.row()};
}

QModelIndex GroupedModel::index(int row, int column, const QModelIndex& parent) const {
    if (!hasIndex(row, column, parent))
        return {};
    return createIndex(row, column,
                       static_cast<quintptr>(parent.isValid()      ? parent.row() + 1
                                             : m_sizes.size() == 1 ? 1
                                                                   : 0));
}

QModelIndex GroupedModel::parent(const QModelIndex& child) const {
    return child.internalId() == 0 || m_sizes.size() == 1
               ? QModelIndex()
               : createIndex(static_cast<int>(child.internalId()) - 1, 0, quintptr{0});
}

int GroupedModel::rowCount(const QModelIndex& parent) const {
    if (!parent.isValid())
        return static_cast<int>(m_sizes.size() == 1 ? m_sizes.constFirst() : m_sizes.size());
    return parent.internalId() == 0 && parent.column() == 0 ? static_cast<int>(m_sizes.at(parent.row())) : 0;
}

int GroupedModel::columnCount(const QModelIndex& /*parent*/) const {
    return static_cast<int>(m_headings.size());
}

QVariant GroupedModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const {
    if (role == Qt::TextAlignmentRole)
        return static_cast<int>(Qt::AlignVCenter | (section == 0 ? Qt::AlignLeft : Qt::AlignRight));
    return role == Qt::DisplayRole ? m_headings.value(section).shown() : QVariant();
}

void GroupedModel::announce(qsizetype group, qsizetype firstRow, qsizetype lastRow, int firstColumn) {
    const auto id = static_cast<quintptr>(group + 1);
    if (lastRow >= firstRow)
        emit dataChanged(createIndex(static_cast<int>(firstRow), firstColumn, id),
                         createIndex(static_cast<int>(lastRow), columnCount() - 1, id));
}

} // namespace ferrule
