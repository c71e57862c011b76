#pragma once

#include "devices/operation/explore/table_trial.h"
#include "devices/session/workspace.h"
#include "ui/common/banner.h"

namespace ferrule {

/// Tries an imported table on a device, says how it fits, and has a switch for each correction of the whole table.
class TrialBar : public QWidget {
    Q_OBJECT
public:
    TrialBar();
    ~TrialBar() override;

    /// Forgets the last trial. With a table and a bus, it starts the next.
    void start(const std::optional<ImportResult>& table, BusSession* bus, int address);
    [[nodiscard]] bool isTrying() const { return m_job != nullptr; }
    [[nodiscard]] std::optional<RowProblem> problemOf(const QString& key) const;
    [[nodiscard]] TableCorrection correction() const;
    void setCorrection(const TableCorrection& correction);

signals:
    void corrected();
    void ended();

private:
    void showTrial(const TableTrial& trial);

    QComboBox* m_shift;
    QCheckBox* m_otherTable = makeCheckBox("otherTable", Text::tr("Swap input and holding"));
    QCheckBox* m_otherOrder = makeCheckBox("otherOrder", Text::tr("Swap the word order"));
    Banner* m_outcome = new Banner("trial");
    JobPtr m_job;
    /// Counts the trials, so that the end of an earlier one is ignored.
    int m_generation = 0;
    QMap<QString, RowProblem> m_problems;
};

} // namespace ferrule
