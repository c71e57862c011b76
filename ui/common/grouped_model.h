#pragma once

#include "core/text/text.h"

#include <QAbstractItemModel>

namespace ferrule {

/// Rows in groups, under headings. A single group is shown without its own row.
class GroupedModel : public QAbstractItemModel {
    Q_OBJECT
public:
    struct Place {
        qsizetype group = 0;
        /// -1 for the group's own row.
        qsizetype row = -1;
    };

    explicit GroupedModel(QList<Text> headings) : m_headings(std::move(headings)) {}

    [[nodiscard]] Place placeOf(const QModelIndex& index) const;
    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    /// Inside a reset.
    void setGroupSizes(const QList<qsizetype>& sizes) { m_sizes = sizes; }
    /// Says that these rows of a group have changed, from a column on.
    void announce(qsizetype group, qsizetype firstRow, qsizetype lastRow, int firstColumn = 0);

private:
    QList<Text> m_headings;
    QList<qsizetype> m_sizes;
};

} // namespace ferrule
