#include "devices/session/history.h"

#include "devices/model/value_text.h"
#include "devices/monitoring/recording/recording.h"
#include <QJsonArray>

namespace ferrule {

namespace {

bool isRecording(const QString& path) {
    try {
        const Recording opened(path);
        return true;
    } catch (const Error&) {
        return false;
    }
}

/// As naming a value does. The earlier points then keep their meaning and their order.
bool onlyAddsPoints(const Model& earlier, const Model& latest) {
    QJsonObject cut = latest.userDescriptor;
    QJsonArray points = cut.value("points").toArray();
    while (points.size() > earlier.userDescriptor.value("points").toArray().size())
        points.removeLast();
    cut["points"] = points;
    cut["format"] = earlier.userDescriptor.value("format");
    return latest.points.size() > earlier.points.size() && cut == earlier.userDescriptor;
}

/// In every name that a recording, a picture or a CSV file shows.
void markAsSimulated(Series& series) {

    for (Column& column : series.columns) {
        column.title = markedAsSimulated(column.title);
        column.name = markedName(column.name, Text::tr("simulated"));
    }
}

/// An output with a range is written in mA, but drawn in Hz.
QString asOnItsCard(const LiveModule& module, const Point& point, const QString& written) {
    if (point.role != Role::Output || !module.setup().channels.value(point.key).localScaling)
        return written;
    const ShownQuantity shown(module.setup(), point.key, module.shownParameters());
    const auto value = shown.valueAmong({{point.key, written.toDouble()}});
    return value ? shown.format(*value) : written;
}

} // namespace

History::History(Workspace& workspace) : m_workspace(workspace) {
    connect(&workspace, &Workspace::moduleAdded, this, &History::follow);
    connect(&workspace, &Workspace::moduleRemoved, this, [this](const LiveModule* module) {
        const ModuleSetup* next = m_workspace.project().findModule(module->setup().id);
        if (next != nullptr && onlyAddsPoints(module->model(), *next->model) && m_feeds.contains(module)) {
            m_keptFeeds.insert_or_assign(next->id, m_feeds.extract(module).mapped());
            return;
        }
        m_store.removeSeries(seriesOf(module));
        if (const auto feed = m_feeds.extract(module))
            m_store.removeSeries(feed.mapped().formerSeriesId);
        emit seriesChanged();
    });
    connect(&workspace.journal(), &Journal::recorded, this, &History::onEvent);
}

void History::follow(LiveModule* module) {
    const auto outdate = [this, module] {
        if (const auto feed = m_feeds.find(module); feed != m_feeds.end()) {
            feed->second.isOutdated = true;
            feed->second.hasMoved = feed->second.hasMoved || m_workspace.actions().isCommitting();
        }
    };
    if (const auto kept = m_keptFeeds.extract(module->setup().id)) {
        m_feeds.insert({module, kept.mapped()});
        outdate();
    }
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
    for (const Row& row : feed->second.maker.rowsFor(
             time, module->heard() && !module->fresh().isEmpty() ? module->heard()->recorded : module->fresh())) {
        m_store.append(feed->second.series.id, row);
        if (m_recorder)
            m_recorder->append(feed->second.series.id, row);
    }
    emit grown(module);
}

void History::startNextSeries(Feed& feed, const RowMaker& maker) {
    Series next = maker.series();
    next.id = ++m_lastSeriesId;
    m_store.setSeries(next);
    if (feed.hasMoved || maker.isOfSamePlace(feed.maker)) {
        // Only a channel whose unit has changed loses its trend.
        m_store.visitRows(feed.series, {0, std::numeric_limits<qint64>::max()},
                          [&](qint64 time, std::span<const double> values) {
                              m_store.append(next.id, {time, maker.carriedOver(feed.maker, values)});
                          });
        m_store.removeSeries(feed.series.id);
    } else {
        // What was sampled elsewhere stays under that place's name, and has ended.
        for (const Row& row : feed.maker.rowsFor(m_workspace.clock().now(), {}))
            m_store.append(feed.series.id, row);
        m_store.removeSeries(std::exchange(feed.formerSeriesId, feed.series.id));
    }
    feed.maker = maker;
    feed.series = {.id = next.id};
}

void History::renew(const LiveModule* module) {
    const RowMaker latest(module->session().settings().port(), module->setup(), module->model().polledKeys(),
                          module->shownParameters(), RowMaker::Numbers::AsShown,
                          module->heard() ? std::optional(module->heard()->qualifiers) : std::nullopt);
    auto feed = m_feeds.find(module);
    const bool isFirst = feed == m_feeds.end();
    if (isFirst)
        feed = m_feeds.insert({module, Feed{latest, {.id = ++m_lastSeriesId}}}).first;
    else if (!feed->second.maker.measuresLike(latest))
        startNextSeries(feed->second, latest);
    Series series = latest.series();
    series.id = feed->second.series.id;
    if (module->isSimulated())
        markAsSimulated(series);
    feed->second.maker.rename(latest);
    feed->second.isOutdated = feed->second.hasMoved = false;
    if (std::exchange(feed->second.series, series) == series)
        return;
    m_store.setSeries(series);
    if (isFirst)
        addSimulatedPast(module, feed->second);
    if (m_recorder)
        m_recorder->setSeries(series);
    emit seriesChanged();
}

/// For the demo alone, and never recorded.
void History::addSimulatedPast(const LiveModule* module, Feed& feed) {
    const SimulatedLinePtr line = module->session().simulation();
    if (!line || !line->has(module->address()) || module->heard() || module->isSimulated())
        return;
    SimulatedModule earlier = line->with(module->address(), [](const SimulatedModule& simulated) { return simulated; });
    const TimePoint start = Clock::now();
    const qint64 now = m_workspace.clock().now();
    for (Millis ago = 5min; ago > 2s && earlier.model().isSameAs(module->model()); ago -= 2s) {
        earlier.sampleAt(start - ago);
        for (const Row& row :
             feed.maker.rowsFor(now - ago.count(), earlier.memory().values(module->model().polledKeys())))
            m_store.append(feed.series.id, row);
    }
}

void History::addNote(const QString& note, const LiveModule* module) {
    m_workspace.journal().record(module != nullptr ? module->eventOf(Event::Kind::Note, Text::plain(note))
                                                   : Event{Event::Kind::Note, Text::plain(note)});
}

void History::onEvent(const Event& event) {
    if (event.kind == Event::Kind::Link || event.kind == Event::Kind::Notice || event.kind == Event::Kind::Intent)
        return;
    const Mark::Kind kind = event.kind == Event::Kind::Note    ? Mark::Kind::Note
                            : event.kind == Event::Kind::Alarm ? Mark::Kind::Alarm
                                                               : Mark::Kind::Write;
    Mark mark{m_workspace.clock().now(), kind,
              event.address == 0 ? event.message : Text::tr("address %1: %2").arg(event.address, event.message),
              event.message};

    const BusSession* bus = m_workspace.busOn(event.port);
    if (const LiveModule* module = bus != nullptr ? bus->moduleAt(event.address, event.baud) : nullptr) {
        mark.module = module->setup().id;
        if (const Point* point = module->model().find(event.key); point != nullptr && !event.after.isEmpty() &&
                                                                  event.kind != Event::Kind::FailedWrite &&
                                                                  kind == Mark::Kind::Write)
            mark.label =
                Text::tr("%1 → %2").arg(module->setup().channelName(point->key),
                                        point->isSwitch() ? showValue(*point, Value(event.after == plainValue(true)))
                                                          : Text::plain(asOnItsCard(*module, *point, event.after)));
    }
    // All off writes to every output, and the labels of those that were off already would hide the one that changed.
    if (event.kind != Event::Kind::Write || event.before.isEmpty() || event.before != event.after)
        m_store.addMark(mark);
    if (m_recorder)
        m_recorder->addMark(mark);
    emit grown(nullptr);
}

void History::startRecording(const QString& path) {
    stopRecording();
    try {
        m_recorder = std::make_unique<Recorder>(path);
    } catch (const Error& error) {
        emit recordingFailed(error.text());
        return;
    }
    m_note.emplace(m_workspace.journal().folder(), path);
    connect(
        m_recorder.get(), &Recorder::failed, this,
        [this, path](const Text& cause) {
            if (recordingPath() == path)
                endRecording();
            // It never began: the file is something else, or cannot be made.
            if (!isRecording(path))
                forgetInterruption(path);
            m_workspace.journal().record({Event::Kind::Notice, cause});
            emit recordingFailed(cause);
        },
        Qt::QueuedConnection);
    m_recorder->start();
    for (const Series& series : m_store.series()) {
        if (std::ranges::any_of(m_feeds, [&](const auto& feed) { return feed.second.series.id == series.id; }))
            m_recorder->setSeries(series);
    }
    emit recordingChanged();
}

void History::stopRecording() {
    if (m_recorder)
        RecordingNote::remove(m_workspace.journal().folder(), recordingPath());
    endRecording();
}

void History::endRecording() {
    m_recorder.reset();
    m_note.reset();
    emit recordingChanged();
}

QStringList History::interruptedRecordings() const {
    return RecordingNote::interrupted(m_workspace.journal().folder());
}

void History::forgetInterruption(const QString& path) {
    RecordingNote::remove(m_workspace.journal().folder(), path);
    emit recordingChanged();
}

} // namespace ferrule
