#pragma once

#include "devices/monitoring/recording/samples.h"

#include <deque>
#include <map>

namespace ferrule {

/// The latest rows of each series, in bounded memory.
class MemoryStore : public SampleStore {
public:
    static constexpr size_t mostRowsInSeries = 36'000;
    /// Shared evenly by the series, so a large installation keeps a shorter history.
    static constexpr size_t mostValues = 2'000'000;

    /// Adds the series, or renames the one with its id.
    void setSeries(const Series& series);
    void removeSeries(int id);
    void append(int series, const Row& row);
    void addMark(const Mark& mark);
    /// For work on another thread.
    [[nodiscard]] std::shared_ptr<MemoryStore> copy() const;

    [[nodiscard]] QList<Series> series() const override;
    [[nodiscard]] QList<Mark> marks(TimeRange range) const override;
    [[nodiscard]] std::optional<qint64> rowFrom(int series, qint64 time) const override;
    [[nodiscard]] std::optional<qint64> rowBefore(int series, qint64 time) const override;
    void visitRows(const Series& series, TimeRange range, const RowVisitor& visit) const override;
    [[nodiscard]] QMap<qint64, Digits> digitsIn(int series, TimeRange range) const override;

private:
    struct Track {
        Series series;
        std::deque<qint64> times;
        /// Row after row.
        std::deque<double> values;
        QMap<qint64, Digits> digits;

        [[nodiscard]] std::ptrdiff_t indexFrom(qint64 time) const {
            return std::lower_bound(times.begin(), times.end(), time) - times.begin();
        }
    };

    [[nodiscard]] const Track& track(int id) const;

    std::map<int, Track> m_tracks;
    QList<Mark> m_marks;
};

} // namespace ferrule
