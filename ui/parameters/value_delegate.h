#pragma once

#include "ui/parameters/parameter_table.h"

#include <QStyledItemDelegate>

namespace ferrule {

/// Draws a parameter's cell as a field, with an arrow where it has choices, and edits it as one.
class ValueDelegate : public QStyledItemDelegate {
    Q_OBJECT
public:
    ValueDelegate(const ParameterTableModel& model, QObject* parent) : QStyledItemDelegate(parent), m_model(model) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    /// A refresh of the table must not wipe what is being typed.
    void setEditorData(QWidget* /*editor*/, const QModelIndex& /*index*/) const override {}
    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override;

private:
    const ParameterTableModel& m_model;
};

} // namespace ferrule
