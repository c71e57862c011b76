#pragma once

#include "devices/monitoring/recording/recording_file.h"
#include "devices/monitoring/recording/samples.h"

namespace ferrule {

/// A recording, opened for reading on the calling thread. It may still be growing. Any call throws if it is damaged.
class Recording : public SampleStore {
public:
    explicit Recording(const QString& path);

    [[nodiscard]] QList<Series> series() const override;
    [[nodiscard]] QList<Mark> marks(TimeRange range) const override;
    [[nodiscard]] QList<Mark> everyMark(TimeRange range, qsizetype most) const override;
    [[nodiscard]] std::optional<qint64> rowFrom(int series, qint64 time) const override;
    [[nodiscard]] std::optional<qint64> rowBefore(int series, qint64 time) const override;
    void visitRows(const Series& series, TimeRange range, const RowVisitor& visit) const override;
    [[nodiscard]] QMap<qint64, Digits> digitsIn(int series, TimeRange range) const override;
    [[nodiscard]] int summaryLevels() const override { return recordingLevels; }
    void visitSummaries(const Series& series, int level, TimeRange range, const SummaryVisitor& visit) const override;

private:
    template <typename Item>
    void visitBlobs(QSqlQuery query, qsizetype columns,
                    const std::function<void(qint64, std::span<const Item>)>& visit) const;

    RecordingFile m_file;
};

} // namespace ferrule
