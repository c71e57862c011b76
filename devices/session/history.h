#pragma once

#include "devices/monitoring/recording/memory_store.h"
#include "devices/monitoring/recording/recorder.h"
#include "devices/monitoring/recording/recording_note.h"
#include "devices/monitoring/recording/row_maker.h"
#include "devices/session/workspace.h"

namespace ferrule {

/// Follows every module of a workspace into the live trend's memory and, while one runs, into a recording.
class History : public QObject {
    Q_OBJECT
public:
    explicit History(Workspace& workspace);

    [[nodiscard]] const MemoryStore& store() const { return m_store; }
    /// 0 until the module has given values.
    [[nodiscard]] int seriesOf(const LiveModule* module) const;
    /// One point's rows, each with that one value.
    [[nodiscard]] QList<Row> rowsOf(const LiveModule* module, const QString& key, TimeRange range) const;
    /// About one module, or about all if that is null.
    void addNote(const QString& note, const LiveModule* module = nullptr);

    void startRecording(const QString& path);
    /// On purpose. One that ends in any other way counts as interrupted.
    void stopRecording();
    /// The latest first.
    [[nodiscard]] QStringList interruptedRecordings() const;
    void forgetInterruption(const QString& path);
    /// Empty while nothing is recorded.
    [[nodiscard]] QString recordingPath() const { return m_recorder ? m_recorder->path() : QString(); }

signals:
    void seriesChanged();
    /// The store has a new row or mark. The module is null for a mark.
    void grown(const ferrule::LiveModule* module);
    void recordingChanged();
    void recordingFailed(const ferrule::Text& cause);

private:
    struct Feed {
        RowMaker maker;
        Series series;
        bool isOutdated = false;
        /// An action has changed its setup, so at another address it is still the same module.
        bool hasMoved = false;
        /// From before its address or port last changed; 0 for none.
        int formerSeriesId = 0;
    };

    void endRecording();
    void follow(LiveModule* module);
    void onSampled(const LiveModule* module, qint64 time);
    void startNextSeries(Feed& feed, const RowMaker& maker);
    void renew(const LiveModule* module);
    void addSimulatedPast(const LiveModule* module, Feed& feed);
    void onEvent(const Event& event);

    Workspace& m_workspace;
    MemoryStore m_store;
    std::map<const LiveModule*, Feed> m_feeds;
    /// By module id, from when a module is taken down until it is made anew with more points.
    std::map<QString, Feed> m_keptFeeds;
    int m_lastSeriesId = 0;
    std::optional<RecordingNote> m_note;
    std::unique_ptr<Recorder> m_recorder;
};

} // namespace ferrule
