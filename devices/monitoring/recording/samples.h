#pragma once

#include "core/clock.h"
#include "core/text/text.h"
#include "devices/model/analog/summary.h"

#include <QMap>
#include <cmath>
#include <functional>
#include <limits>
#include <span>

namespace ferrule {

/// What stands in a row for a value that was not read.
constexpr double gap = std::numeric_limits<double>::quiet_NaN();

/// The gap where a recording was continued. It breaks the line, but stands for no cycle.
inline double restartMarker() {
    return std::copysign(gap, -1.0);
}
inline bool isRestartMarker(double value) {
    return std::isnan(value) && std::signbit(value);
}

/// Milliseconds since 1970 UTC: `from` is in it and `to` is not.
struct TimeRange {
    qint64 from = 0;
    qint64 to = 0;

    [[nodiscard]] bool isEmpty() const { return to <= from; }
};

struct Column {
    QString key;
    /// "AI0 Tank level"
    Text title;
    QString name;
    QString unit;
    int decimals = 0;
    bool isDigital = false;

    friend bool operator==(const Column&, const Column&) = default;
};

/// One module's run of rows. When a unit or a scaling changes a new series starts, so a column never changes its
/// meaning.
struct Series {
    int id = 0;
    QString port;
    int address = 0;
    QString model;
    QString name;
    QList<Column> columns;

    [[nodiscard]] QString title() const {
        return QString("%1 %2 %3").arg(QString::number(address), model, name).trimmed();
    }
    friend bool operator==(const Series&, const Series&) = default;
};

/// By column, the whole numbers that a double rounds.
using Digits = QMap<qsizetype, QString>;

/// One polling cycle.
struct Row {
    qint64 time = 0;
    QList<double> values;
    Digits digits;
};

struct Mark {
    enum class Kind : std::uint8_t { Write, Alarm, Note };

    qint64 time = 0;
    Kind kind = Kind::Note;
    Text text;
    /// A few words for the plot. A recording has none.
    Text label;
    /// The id of the module that it is about, if any. A recording has that in the text.
    QString module;

    /// With no id, every mark does.
    [[nodiscard]] bool concerns(const QString& id) const { return id.isEmpty() || module == id; }
};

/// Summaries come in levels. Those of one level cover aligned stretches of this length.
constexpr qint64 summaryLength(int level) {
    return qint64{2048} << level;
}

/// Rows to draw, measure and export: the live history, or a recording.
class SampleStore {
public:
    using RowVisitor = std::function<void(qint64 time, std::span<const double> values)>;
    using SummaryVisitor = std::function<void(qint64 start, std::span<const Summary> columns)>;

    SampleStore() = default;
    virtual ~SampleStore() = default;
    Q_DISABLE_COPY_MOVE(SampleStore)

    [[nodiscard]] virtual QList<Series> series() const = 0;
    /// As many as a plot can tell apart.
    [[nodiscard]] virtual QList<Mark> marks(TimeRange range) const = 0;
    /// Each of them, oldest first. Of more than `most`, the latest.
    [[nodiscard]] virtual QList<Mark> everyMark(TimeRange range, qsizetype most) const {
        const QList<Mark> all = marks(range);
        return all.last(std::min(most, all.size()));
    }
    /// The time of the first row at or after `time`, and of the last row before it.
    [[nodiscard]] virtual std::optional<qint64> rowFrom(int series, qint64 time) const = 0;
    [[nodiscard]] virtual std::optional<qint64> rowBefore(int series, qint64 time) const = 0;
    virtual void visitRows(const Series& series, TimeRange range, const RowVisitor& visit) const = 0;
    /// By the time of their row.
    [[nodiscard]] virtual QMap<qint64, Digits> digitsIn(int series, TimeRange range) const = 0;
    /// A store small enough to go through row by row has none.
    [[nodiscard]] virtual int summaryLevels() const { return 0; }
    /// Those that start within the range.
    virtual void visitSummaries(const Series& /*series*/, int /*level*/, TimeRange /*range*/,
                                const SummaryVisitor& /*visit*/) const {}
};

} // namespace ferrule
