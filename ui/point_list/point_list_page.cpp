#include "ui/point_list/point_list_page.h"

#include "devices/project/point_list/point_list_file.h"
#include "ui/common/csv_style_box.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/common/wrapping_row.h"
#include "ui/point_list/point_import_dialog.h"

#include <QDir>
#include <QHeaderView>
#include <QKeyEvent>
#include <QStyledItemDelegate>

namespace ferrule {

namespace {

/// A refresh of the table must not wipe what is being typed.
class KeepingDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        if (const auto* edit = qobject_cast<QLineEdit*>(editor); edit == nullptr || !edit->isModified())
            QStyledItemDelegate::setEditorData(editor, index);
    }
};

} // namespace

PointListPage::PointListPage(Workspace& workspace, std::function<BusSettings()> chosenBus)
    : m_workspace(workspace), m_chosenBus(std::move(chosenBus)), m_model(new PointListModel(workspace, this)) {
    setTopic(this, Topic::PointList);
    m_view->setTabKeyNavigation(false);
    setUpTable();
    setPlaceholder(m_search, Text::tr("Search"));
    setSpokenName(m_search, Text::tr("Search"));
    m_search->setMaximumWidth(220);
    QHBoxLayout* header = makeWrappingRow(
        {m_search,
         makeButton("toggleSpare", Text::tr("Mark as spare or used"),
                    [this] { m_banner->attempt([this] { toggleSpare(); }); }),
         Stretch(), makeButton("exportCsv", Text::tr("Save as %1…").arg(QString("CSV")), [this] { exportAs("csv"); }),
         makeButton("exportXlsx", Text::tr("Save as %1…").arg(QString("Excel")), [this] { exportAs("xlsx"); }),
         makePrimary(makeButton("importPoints", Text::tr("Import a point list…"), [this] { importFile(); }))});
    setLayout(makeColumn({header, m_view, new MessageStrip({m_banner})}));
    layout()->setContentsMargins({});
    connect(m_search, &QLineEdit::textChanged, m_filter, &QSortFilterProxyModel::setFilterFixedString);
    connect(m_model, &PointListModel::messageRaised, this, [this](const Text& text, bool isProblem) {
        isProblem ? m_banner->showError(Error(text)) : m_banner->showMessage(Tone::Normal, text);
    });
    connect(m_model, &QAbstractItemModel::modelReset, this, &PointListPage::fitColumns);
    Refresher& refresher = refreshOnSignals(this, 100ms, [this] { m_model->refresh(); });
    refresher.follow(&workspace.document(), &ProjectDocument::changed);
    const auto follow = [&refresher](LiveModule* module) { refresher.follow(module, &LiveModule::parametersChanged); };
    std::ranges::for_each(workspace.modules(), follow);
    connect(&workspace, &Workspace::moduleAdded, this, follow);
    inEveryLanguage(this, "columns", [this] {
        emit m_model->headerDataChanged(Qt::Horizontal, 0, m_model->columnCount() - 1);
        fitColumns();
    });
}

void PointListPage::setUpTable() {
    m_filter->setSourceModel(m_model);
    m_filter->setFilterKeyColumn(-1);
    m_filter->setFilterCaseSensitivity(Qt::CaseInsensitive);
    // A row must not be filtered out while the user renames it.
    m_filter->setDynamicSortFilter(false);
    m_view->setObjectName("pointList");
    setSpokenName(m_view, Text::tr("Point list"));
    m_view->setModel(m_filter);
    m_view->setItemDelegate(new KeepingDelegate(this));
    m_view->setWordWrap(false);
    // Qt does not repaint the corner between two scroll bars when they appear.
    m_view->setCornerWidget(new QWidget);
    m_view->cornerWidget()->setAutoFillBackground(true);
    m_view->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_view->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::SelectedClicked |
                            QAbstractItemView::EditKeyPressed | QAbstractItemView::AnyKeyPressed);
    m_view->verticalHeader()->hide();
    m_view->verticalHeader()->setDefaultSectionSize(spacing::controlHeight - 2);
    m_view->horizontalHeader()->setResizeContentsPrecision(200);
    m_view->horizontalHeader()->setStretchLastSection(true);
    m_view->installEventFilter(this);
    // As in a spreadsheet, Enter goes on to the cell below.
    connect(m_view->itemDelegate(), &QAbstractItemDelegate::closeEditor, this,
            [this](QWidget*, QAbstractItemDelegate::EndEditHint hint) {
                const QModelIndex below = m_view->currentIndex().siblingAtRow(m_view->currentIndex().row() + 1);
                if (hint == QAbstractItemDelegate::SubmitModelCache && below.isValid())
                    m_view->setCurrentIndex(below);
            });
}

void PointListPage::fitColumns() {
    m_view->resizeColumnsToContents();
    const int digit = fontMetrics().horizontalAdvance('0');
    for (int column = 0; column < m_model->columnCount(); ++column) {
        const PointField field = m_model->fieldAt(column);
        const int least = field == PointField::Name || field == PointField::Note   ? 18
                          : field == PointField::Tag || field == PointField::Cable ? 10
                                                                                   : 0;
        m_view->setColumnWidth(column, std::clamp(m_view->columnWidth(column), least * digit,
                                                  (field == PointField::Port ? 14 : 32) * digit));
    }
}

bool PointListPage::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    if (key == nullptr || key->key() != Qt::Key_Delete || !m_view->currentIndex().flags().testFlag(Qt::ItemIsEditable))
        return false;
    return m_filter->setData(m_view->currentIndex(), QString());
}

void PointListPage::toggleSpare() {
    QMultiHash<QString, QString> channels;
    bool areAllSpare = true;
    for (const QItemSelectionRange& range : m_view->selectionModel()->selection()) {
        for (int shown = range.top(); shown <= range.bottom(); ++shown) {
            const PointRow& row = m_model->rowAt(m_filter->mapToSource(m_filter->index(shown, 0)).row());
            channels.insert(row.module().id, row.key());
            areAllSpare = areAllSpare && row.module().channels.value(row.key()).isSpare;
        }
    }
    if (channels.isEmpty())
        throw Error(Text::tr("Select the rows first."));
    m_workspace.apply(setSpare(channels, !areAllSpare));
}

void PointListPage::offerSpares() {
    const auto unnamed = [this] {
        QMultiHash<QString, QString> channels;
        for (const LiveModule* module : m_workspace.modules()) {
            for (const Channel& channel : module->model().channels) {
                if (const ChannelSetup setup = module->setup().channels.value(channel.key);
                    !setup.isSpare && setup.tagAndName().isEmpty() && !setup.scaling && !setup.localScaling)
                    channels.insert(module->setup().id, channel.key);
            }
        }
        return channels;
    };
    if (const qsizetype count = unnamed().size(); count > 0)
        m_banner->offer(Text::tr("Mark %1 unnamed terminals as spare").arg(count),
                        [this, unnamed] { m_banner->attempt([&] { m_workspace.apply(setSpare(unnamed(), true)); }); });
}

void PointListPage::exportAs(const QString& suffix) {
    const QString name = (m_workspace.project().header.name + ' ' + Text::tr("Point list").shown()).trimmed();
    chooseFileToSave(this, Text::tr("Point list"), {Text::plain(suffix == "csv" ? "CSV" : "Excel"), {suffix}}, name,
                     [this](const QString& path) {
                         m_banner->attempt([&] {
                             savePointList(pointRows(m_workspace.project(), parametersIn(m_workspace)), path,
                                           currentLanguage(), localCsvStyle());
                             m_banner->showMessage(Tone::Good,
                                                   Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)));
                         });
                     });
}

void PointListPage::importFile() {
    chooseFileToOpen(
        this, Text::tr("Import a point list"), {Text::tr("Point list"), {"xlsx", "csv", "tsv", "txt"}},
        [this](const QString& path) {
            m_banner->attempt([&] {
                auto* dialog = new PointImportDialog(this, m_workspace, path, m_chosenBus());
                connect(dialog, &QDialog::accepted, this, [this] {
                    m_banner->showMessage(
                        Tone::Good,
                        Text::tr(
                            "The list is now in the plan. Nothing was written to a module yet. Continue with step 2."));
                    offerSpares();
                });
                dialog->open();
            });
        });
}

} // namespace ferrule
