#pragma once

#include "devices/module/parameters/parameter_grid.h"
#include "devices/session/live_module.h"

#include <QAbstractTableModel>
#include <QTableView>

namespace ferrule {

/// A grid of a module's draft. It does not change the draft: it says what was typed. Channels that the module scales
/// get a last column, with the range that their coefficients stand for.
class ParameterTableModel : public QAbstractTableModel {
    Q_OBJECT
public:
    ParameterTableModel(LiveModule& module, ParameterGrid grid, QObject* parent);

    /// In the column of ranges, the channel's own point.
    [[nodiscard]] const Point& pointAt(const QModelIndex& index) const;
    [[nodiscard]] std::optional<Value> valueAt(const QModelIndex& index) const {
        return valueIn(m_shown, pointAt(index).key);
    }

    [[nodiscard]] const ParameterGrid& grid() const { return m_grid; }
    [[nodiscard]] bool isPending(const QModelIndex& index) const { return m_pending.contains(pointAt(index).key); }
    /// What the module holds where an edit would replace it.
    [[nodiscard]] Text replacedAt(const QModelIndex& index) const;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& typed, int role) override;

signals:
    void edited(const QString& key, const QString& typed);

private:
    void refresh();
    [[nodiscard]] bool applies(const Point& point) const;
    [[nodiscard]] Text rangeOf(const QString& channel) const;
    [[nodiscard]] bool isRangeColumn(int column) const { return column == m_grid.columnTitles.size(); }
    [[nodiscard]] Text wordsFor(const Point& point) const;
    [[nodiscard]] Text tipFor(const Point& point) const;

    LiveModule& m_module;
    ParameterGrid m_grid;
    bool m_hasRanges = false;
    Values m_shown;
    Values m_pending;
};

/// As tall as its rows, with an editor for each kind of value.
class ParameterTable : public QTableView {
    Q_OBJECT
public:
    ParameterTable(LiveModule& module, const ParameterGrid& grid);

    [[nodiscard]] ParameterTableModel* parameters() const { return m_model; }
    [[nodiscard]] QStringList selectedKeys() const;

signals:
    /// The text goes to each of the places: a block of cells to one, and a single cell to all that are selected.
    void pasted(const QString& text, const QModelIndexList& places);

private:
    void openChoices(const QModelIndex& index);
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void fitContent();
    void showCurrentCell();

    ParameterTableModel* m_model;
};

} // namespace ferrule
