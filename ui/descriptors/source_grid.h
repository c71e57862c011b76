#pragma once

#include "core/files/delimited_text.h"
#include "devices/model/import/import_options.h"

#include <QComboBox>
#include <QTableWidget>

namespace ferrule {

/// A table's first rows as they came, under a box for each column that says what it is taken to hold.
class SourceGrid : public QTableWidget {
    Q_OBJECT
public:
    SourceGrid();

    /// Without `fields` there are no boxes.
    void showRows(const QList<TextRow>& rows, const std::optional<QList<std::optional<TableField>>>& fields);

signals:
    /// From now on the boxes decide every field.
    void assigned(const QMap<ferrule::TableField, int>& columns);

private:
    void onAssigned(int column);

    QList<QComboBox*> m_boxes;
};

} // namespace ferrule
