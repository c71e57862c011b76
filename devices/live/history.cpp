#include "devices/live/history.h"

namespace ferrule {

History::History(Workspace& workspace) : m_workspace(workspace) {
    connect(&workspace, &Workspace::moduleAdded, this, &History::follow);
    connect(&workspace, &Workspace::moduleRemoved, this, [this](const LiveModule* module) {
        m_store.removeSeries(seriesOf(module));
        m_feeds.erase(module);
        emit seriesChanged();
    });
    connect(&workspace.journal(), &Journal::recorded, this, &History::onEvent);
}

void History::follow(LiveModule* module) {
    const auto outdate = [this, module] {
        if (const auto feed = m_feeds.find(module); feed != m_feeds.end())
            feed->second.isOutdated = true;
    };
    connect(module, &LiveModule::sampled, this, [this, module](qint64 time) { onSampled(module, time); });
    connect(module, &LiveModule::setupChanged, this, outdate);
    connect(module, &LiveModule::parametersChanged, this, outdate);
}

int History::seriesOf(const LiveModule* module) const {
    const auto feed = m_feeds.find(module);
    return feed == m_feeds.end() ? 0 : feed->second.series.id;
}

QList<Row> History::rowsOf(const LiveModule* module, const QString& key, TimeRange range) const {
    QList<Row> rows;
    const auto feed = m_feeds.find(module);
    const Series series = feed == m_feeds.end() ? Series() : feed->second.series;
    for (qsizetype column = 0; column < series.columns.size(); ++column) {
        if (series.columns[column].key == key)
            m_store.visitRows(series, range, [&](qint64 time, std::span<const double> values) {
                rows << Row{time, {values[column]}};
            });
    }
    return rows;
}

void History::onSampled(const LiveModule* module, qint64 time) {
    if (!module->fresh().isEmpty() && (!m_feeds.contains(module) || m_feeds.at(module).isOutdated))
        renew(module);
    const auto feed = m_feeds.find(module);
    if (feed == m_feeds.end())
        return;
    for (const Row& row : feed->second.maker.rowsFor(time, module->fresh())) {
        m_store.append(feed->second.series.id, row);
        if (m_recorder)
            m_recorder->append(feed->second.series.id, row);
    }
}

void History::renew(const LiveModule* module) {
    const RowMaker latest(module->session().settings().port, module->setup(), module->model().polledKeys(),
                          module->parameters().values);
    auto feed = m_feeds.find(module);
    if (feed == m_feeds.end() || !feed->second.maker.measuresLike(latest)) {
        m_store.removeSeries(seriesOf(module));
        feed = m_feeds.insert_or_assign(module, Feed{latest, {.id = ++m_lastSeriesId}}).first;
    }
    Series series = latest.series();
    series.id = feed->second.series.id;
    feed->second.maker.rename(latest);
    feed->second.isOutdated = false;
    if (std::exchange(feed->second.series, series) == series)
        return;
    m_store.setSeries(series);
    if (m_recorder)
        m_recorder->setSeries(series);
    emit seriesChanged();
}

void History::addNote(const QString& note) {
    m_workspace.journal().record({Event::Kind::Note, Text::plain(note)});
}

void History::onEvent(const Event& event) {
    if (event.kind == Event::Kind::Link || event.kind == Event::Kind::Notice || event.kind == Event::Kind::Intent)
        return;
    const Mark::Kind kind = event.kind == Event::Kind::Note    ? Mark::Kind::Note
                            : event.kind == Event::Kind::Alarm ? Mark::Kind::Alarm
                                                               : Mark::Kind::Write;
    const Mark mark{m_workspace.clock().now(), kind,
                    event.address == 0 ? event.message : Text::tr("address %1: %2").arg(event.address, event.message)};
    m_store.addMark(mark);
    if (m_recorder)
        m_recorder->addMark(mark);
}

void History::startRecording(const QString& path) {
    m_recorder.reset();
    m_recorder = std::make_unique<Recorder>(path);
    connect(
        m_recorder.get(), &Recorder::failed, this,
        [this, path](const Text& cause) {
            if (recordingPath() == path)
                stopRecording();
            m_workspace.journal().record({Event::Kind::Notice, cause});
            emit recordingFailed(cause);
        },
        Qt::QueuedConnection);
    m_recorder->start();
    for (const Series& series : m_store.series())
        m_recorder->setSeries(series);
    emit recordingChanged();
}

void History::stopRecording() {
    m_recorder.reset();
    emit recordingChanged();
}

} // namespace ferrule
