#pragma once

#include "ui/common/banner.h"
#include "ui/point_list/point_list_model.h"

#include <QSortFilterProxyModel>
#include <QTableView>

namespace ferrule {

/// One editable table of the project's points, with spreadsheet import and export.
class PointListPage : public QWidget {
    Q_OBJECT
public:
    /// `chosenBus` gives the settings in the port bar, for new modules.
    PointListPage(Workspace& workspace, std::function<BusSettings()> chosenBus);

    void importFile();

private:
    void setUpTable();
    void fitColumns();
    void exportAs(const QString& suffix);
    void toggleSpare();
    /// A designer's list mostly leaves the unused terminals out.
    void offerSpares();
    bool eventFilter(QObject* watched, QEvent* event) override;

    Workspace& m_workspace;
    std::function<BusSettings()> m_chosenBus;
    PointListModel* m_model;
    QSortFilterProxyModel* m_filter = new QSortFilterProxyModel(this);
    QTableView* m_view = new QTableView;
    QLineEdit* m_search = makeEdit("pointSearch");
    Banner* m_banner = new Banner("pointBanner");
};

} // namespace ferrule
