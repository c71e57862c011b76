#include "ui/common/job_bar.h"

namespace ferrule {

JobBar::JobBar(Banner* banner) : m_banner(banner) {
    m_bar->setTextVisible(false);
    m_bar->setFixedWidth(180);
    setSpokenName(m_bar, Text::tr("Progress"));
    QHBoxLayout* row = makeRow({m_step, m_bar,
                                makeButton(
                                    "stop", Text::tr("Stop"), [this] { stop(); }, Glyph::Stop)});
    row->setStretch(0, 1);
    row->setContentsMargins({});
    setLayout(row);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void JobBar::stop() {
    if (m_job)
        m_job->cancel();
}

void JobBar::begin(const JobPtr& job) {
    m_job = job;
    job->onProgress([this](const Progress& progress) {
        m_bar->setRange(0, progress.total);
        showProgress(m_bar, progress.done);
        setText(m_step, progress.step);
        emit progressed(progress);
    });
    m_bar->setRange(0, 0);
    setText(m_step, Text::tr("Working…"));
    show();
    emit busyChanged(true);
}

void JobBar::end(const std::function<void()>& conclusion) {
    m_job.reset();
    hide();
    emit busyChanged(false);
    const QPointer alive(this);
    const bool succeeded = m_banner->attempt(conclusion);
    if (alive && !isBusy())
        emit ended(succeeded);
}

} // namespace ferrule
