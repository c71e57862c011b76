#include "devices/monitoring/recording/recorder.h"

#include "devices/monitoring/recording/recording_writer.h"

namespace ferrule {

namespace {

/// A kill loses no more than this and the time of one commit.
constexpr auto commitInterval = 400ms;
constexpr qsizetype mostWaiting = 100'000;

} // namespace

Recorder::Recorder(QString path) : m_path(std::move(path)) {
    m_thread.reset(QThread::create([this] {
        try {
            writeUntilStopped();
        } catch (const Error& error) {
            {
                const std::scoped_lock lock(m_mutex);
                m_isStopping = true;
                m_waiting.clear();
            }
            emit failed(Text::tr("Recording has stopped. Monitoring continues. %1").arg(error.text()));
        }
    }));
}

Recorder::~Recorder() {
    {
        const std::scoped_lock lock(m_mutex);
        m_isStopping = true;
    }
    m_stopped.notify_all();
    m_thread->wait();
}

void Recorder::start() {
    m_thread->start();
}

void Recorder::push(Entry entry) {
    const std::scoped_lock lock(m_mutex);
    m_hasOverflowed = m_hasOverflowed || m_waiting.size() >= mostWaiting;
    if (!m_isStopping && !m_hasOverflowed)
        m_waiting << std::move(entry);
}

void Recorder::writeUntilStopped() {
    RecordingWriter writer(m_path);
    for (bool isLast = false; !isLast;) {
        std::unique_lock lock(m_mutex);
        isLast = m_stopped.wait_for(lock, commitInterval, [this] { return m_isStopping; });
        const QList<Entry> entries = std::exchange(m_waiting, {});
        const bool hasOverflowed = m_hasOverflowed;
        lock.unlock();
        for (const Entry& entry : entries) {
            if (const auto* series = std::get_if<Series>(&entry))
                writer.setSeries(*series);
            else if (const auto* row = std::get_if<std::pair<int, Row>>(&entry))
                writer.append(row->first, row->second);
            else
                writer.addMark(std::get<Mark>(entry));
        }
        writer.commit();
        if (hasOverflowed)
            throw Error(Text::tr("The disk is too slow."));
    }
}

} // namespace ferrule
