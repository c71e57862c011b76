#include "devices/monitoring/recording/memory_store.h"

#include <vector>

namespace ferrule {

void MemoryStore::setSeries(const Series& series) {
    m_tracks[series.id].series = series;
}

void MemoryStore::removeSeries(int id) {
    m_tracks.erase(id);
}

void MemoryStore::append(int series, const Row& row) {
    Track& grown = m_tracks.at(series);
    grown.times.push_back(row.time);
    grown.values.insert(grown.values.end(), row.values.begin(), row.values.end());
    if (!row.digits.isEmpty())
        grown.digits.insert(row.time, row.digits);
    const size_t mostRows = std::min<size_t>(mostRowsInSeries, mostValues / m_tracks.size() / (row.values.size() + 1));
    while (grown.times.size() > mostRows) {
        grown.digits.remove(grown.times.front());
        grown.times.pop_front();
        grown.values.erase(grown.values.begin(), grown.values.begin() + row.values.size());
    }
}

void MemoryStore::addMark(const Mark& mark) {
    constexpr qsizetype mostMarks = 2000;
    if (m_marks.size() == mostMarks)
        m_marks.removeFirst();
    m_marks << mark;
}

std::shared_ptr<MemoryStore> MemoryStore::copy() const {
    auto other = std::make_shared<MemoryStore>();
    other->m_tracks = m_tracks;
    other->m_marks = m_marks;
    return other;
}

const MemoryStore::Track& MemoryStore::track(int id) const {
    static const Track none;
    const auto found = m_tracks.find(id);
    return found == m_tracks.end() ? none : found->second;
}

QList<Series> MemoryStore::series() const {
    QList<Series> list;
    for (const auto& [id, held] : m_tracks)
        list << held.series;
    return list;
}

QList<Mark> MemoryStore::marks(TimeRange range) const {
    QList<Mark> list;
    std::copy_if(m_marks.begin(), m_marks.end(), std::back_inserter(list),
                 [&](const Mark& mark) { return mark.time >= range.from && mark.time < range.to; });
    return list;
}

std::optional<qint64> MemoryStore::rowFrom(int series, qint64 time) const {
    const Track& held = track(series);
    const std::ptrdiff_t index = held.indexFrom(time);
    return index < std::ssize(held.times) ? std::optional(held.times[index]) : std::nullopt;
}

std::optional<qint64> MemoryStore::rowBefore(int series, qint64 time) const {
    const Track& held = track(series);
    const std::ptrdiff_t index = held.indexFrom(time);
    return index > 0 ? std::optional(held.times[index - 1]) : std::nullopt;
}

void MemoryStore::visitRows(const Series& series, TimeRange range, const RowVisitor& visit) const {
    const Track& held = track(series.id);
    std::vector<double> row(held.series.columns.size());
    const std::ptrdiff_t end = held.indexFrom(range.to);
    for (std::ptrdiff_t index = held.indexFrom(range.from); index < end; ++index) {
        std::copy_n(held.values.begin() + index * std::ssize(row), row.size(), row.begin());
        visit(held.times[index], row);
    }
}

QMap<qint64, Digits> MemoryStore::digitsIn(int series, TimeRange range) const {
    const QMap<qint64, Digits>& all = track(series).digits;
    QMap<qint64, Digits> rows;
    for (auto row = all.lowerBound(range.from); row != all.end() && row.key() < range.to; ++row)
        rows.insert(row.key(), row.value());
    return rows;
}

} // namespace ferrule
