#include "ui/common/job_bar.h"

#include "devices/session/workspace.h"
#include "ui/common/dialogs.h"
#include "ui/common/module_words.h"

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

void JobBar::prepare(Workspace& workspace, const ActionPtr& action, const Done& done) {
    launch([&](const Ending& ending) { return workspace.actions().prepare(action, this, ending); }, done);
}

void JobBar::start(Workspace& workspace, const ActionPtr& action, const Done& done) {
    if (isBusy())
        return;
    QList<LiveModule*> starved = workspace.modules();
    starved.removeIf([&](LiveModule* module) {
        const Millis pause = action->pollingPause(module->session().settings());
        return pause == 0ms || module->failSafeWarning(pause).isEmpty() ||
               std::ranges::count(action->claims(), &module->session().bus(), &Claim::bus) == 0;
    });
    const auto goOn = [this, &workspace, action, done] {
        launch([&](const Ending& ending) { return workspace.actions().start(action, this, ending); }, done);
    };
    if (const Text warning = silenceWarningFor(starved); warning.isEmpty())
        goOn();
    else
        ask(this, action->title(),
            Text::lines(
                {Text::tr("Polling on this port will pause, so these modules may time out and switch their outputs:"),
                 warning}),
            {{"confirm", Text::tr("Continue anyway"), goOn}});
}

void JobBar::step(Workspace& workspace, const ActionPtr& action, const std::function<void(const Job&)>& work,
                  const Done& done) {
    launch([&](const Ending& ending) { return workspace.actions().step(action, work, this, ending); }, done);
}

void JobBar::launch(const std::function<JobPtr(const Ending&)>& starter, const Done& done) {
    const auto ending = [this, done](const std::optional<Error>& failure) {
        end([&] { failure ? throw Error(*failure) : done(); });
    };
    if (!isBusy())
        m_banner->attempt([&] { begin(starter(ending)); });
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
