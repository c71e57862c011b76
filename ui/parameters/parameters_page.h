#pragma once

#include "devices/module/parameters/module_parameters.h"
#include "ui/common/job_bar.h"
#include "ui/parameters/parameter_table.h"
#include "ui/services.h"

#include <QUndoStack>

namespace ferrule {

class FilterPreview;
class Fold;

/// Reads, edits, writes, saves and loads a module's parameters. It works with the port closed too.
class ParametersPage : public QWidget {
    Q_OBJECT
public:
    ParametersPage(Services& services, LiveModule& module);

    /// Fills the editor. Nothing is written.
    void load(const QString& path);
    /// Fills the editor from a backup, without the calibration if that is of other hardware.
    void load(const Backup& backup);
    void undo() { m_undo.undo(); }
    void redo() { m_undo.redo(); }

private:
    QLayout* makeButtons();
    QLayout* makeFileRow();
    QWidget* makeAssumptions();
    QLayout* makeTables(Services& services);
    void onTableSelection(const ParameterTable* table);
    void setEdits(const Values& edits);
    void edit(const QString& key, const QString& typed);
    void paste(const ParameterGrid& grid, const QString& text, const QModelIndexList& places);
    void fill(const ParameterSet& set, const QList<Text>& notes, HeldValues::Source source);
    void addToPlan();
    void read();
    void previewWrite();
    /// A slow read must not open a dialog under the keys of a user who has gone on to something else.
    bool mayOpenDialog(const Text& otherwise);
    void write(const std::shared_ptr<WriteValues>& action);
    void save(const QString& path);
    void compare(const QString& path);
    void showComparison(const QList<Difference>& differences, const Text& heading);
    void chooseSnapshot();
    void showSnapshots(const QStringList& paths);
    void refresh();

    LiveModule& m_module;
    ParameterDraft& m_draft;
    QUndoStack m_undo;
    Banner* m_banner = new Banner("parameterBanner");
    Banner* m_readProblem = new Banner("readProblem");
    JobBar* m_jobs = new JobBar(m_banner);
    QLabel* m_status = makeParagraph({}, Tone::Muted, "parameterStatus");
    /// From a write until the module has given values again.
    bool m_awaitsRestart = false;
    QLineEdit* m_note = makeEdit("parameterNote");
    QComboBox* m_layout = nullptr;
    QList<ParameterTable*> m_tables;
    QStringList m_selectedKeys;
    QPushButton* m_plan = nullptr;
    /// What the edits were loaded from, if they were.
    std::optional<ParameterSet> m_loaded;
    HeldValues::Source m_loadedFrom = HeldValues::Source::File;
    FilterPreview* m_filterPreview = nullptr;
    QPushButton* m_read = nullptr;
    QPushButton* m_write = nullptr;
    Fold* m_assumptions = nullptr;
    QPushButton* m_copy = nullptr;
};

} // namespace ferrule
