#pragma once

#include "core/files/csv_writer.h"
#include "devices/module/job.h"
#include "devices/monitoring/recording/samples.h"

#include <QSet>

namespace ferrule {

struct CsvExport {
    QString path;
    CsvStyle style;
    /// Unset: everything.
    std::optional<TimeRange> range;
    /// Local time as spreadsheets read it, in place of ISO 8601 with its offset.
    bool usesLocalTime = false;
    /// By series id and column. Empty: all.
    QSet<std::pair<int, qsizetype>> columns;
    /// In milliseconds. With one, a row has each module's last cycle of the interval that ends at its time.
    qint64 interval = 0;
    /// A last column with the notes, alarms and writes.
    bool hasMarks = false;
    /// With a module's id, the marks about other modules are left out.
    QString module;
};

/// Writes every row in the range, a line for each polling cycle of each module or for each interval, and returns their
/// count.
qint64 exportCsv(const SampleStore& store, const CsvExport& options, const Job& job);

} // namespace ferrule
