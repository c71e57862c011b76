#pragma once

#include "devices/monitoring/recording/csv_export.h"
#include "ui/common/csv_style_box.h"
#include "ui/common/dialogs.h"
#include "ui/trend/trend_source.h"

namespace ferrule {

/// Asks what to export and how, and exports with progress.
class CsvDialog : public Dialog {
    Q_OBJECT
public:
    CsvDialog(QWidget* parent, const TrendSource& source, TimeRange visible);

private:
    void exportTo(const QString& path);

    TrendSource::StoreOpener m_openStore;
    TimeRange m_visible;
    QSet<std::pair<int, qsizetype>> m_drawn;
    QSet<std::pair<int, qsizetype>> m_listed;
    QString m_module;
    QComboBox* m_range = makeComboBox("csvRange", {Text::tr("The visible range"), Text::tr("Everything")});
    QCheckBox* m_onlyDrawn = makeCheckBox("csvChosen", Text::tr("Only the ticked channels"));
    QSpinBox* m_interval = makeSpinBox("csvInterval", 0, 86'400, 0, "s");
    QCheckBox* m_marks = makeCheckBox("csvEvents", Text::tr("With notes, alarms and writes"));
    CsvStyleChoice m_style;
    QComboBox* m_time = makeComboBox(
        "csvTime", {Text::tr("Local time, as spreadsheets read it"), Text::tr("ISO 8601, with the offset from UTC")});
    JobRunner m_runner{1};
};

} // namespace ferrule
