#pragma once

#include "devices/actions/calibrate.h"
#include "ui/common/job_bar.h"
#include "ui/services.h"

#include <QWizard>

namespace ferrule {

/// Who decides which channels are adjusted. Unless the user does, the run goes from page to page by itself.
enum class Adjusting : std::uint8_t { Ask, WhatNeedsIt, Nothing };

/// What the wizard's pages share. The calibration belongs to its job while one runs; the pages read `record`, a copy.
struct CalibrationRun {
    Services& services;
    LiveModule& module;
    std::shared_ptr<Calibrate> action;
    CalibrationRecord record;
    Adjusting adjusting = Adjusting::Ask;
    QStringList keysToAdjust;
    /// From the check of the wiring.
    Text warning;
    /// Set once unit follows unit: where their certificates go.
    QString certificateFolder;
    /// The wizard is ending the run, so no step leads to another.
    bool isEnding = false;

    [[nodiscard]] bool isUnderWay() const { return action && !action->calibration().hasEnded(); }
    [[nodiscard]] const CalibrationRig& rig() const { return action->calibration().rig(); }
    [[nodiscard]] bool hasMeter() const { return action && rig().reference == CalibrationRig::Reference::Meter; }
    [[nodiscard]] bool isSeries() const { return !certificateFolder.isEmpty(); }
    /// On the way back to the set-up. The outputs go back now, and not when the user is done with that.
    void giveUp() {
        if (!isUnderWay())
            return;
        const auto ended = std::exchange(action, nullptr);
        services.workspace.actions().stopAndWait(ended->claims().constFirst());
        record = ended->calibration().record();
    }
};

/// A channel of another module, or of the same, that can be wired to those under test.
struct WiredChannel {
    QPointer<LiveModule> module;
    QString key;

    [[nodiscard]] QString name() const { return wiredName(module->setup(), key); }
    [[nodiscard]] ChannelSet channelSet() const { return {module->target(), module->setup(), {key}}; }

    static QList<WiredChannel> choicesFor(const CalibrationRun& run, bool areOutputs) {
        QList<WiredChannel> choices;
        for (LiveModule* other : run.services.workspace.modules()) {
            for (const Channel& channel : calibratableChannels(other->model())) {
                // A simulated channel cannot be wired to a real one.
                if (channel.isOutput() == areOutputs &&
                    other->session().simulation() == run.module.session().simulation())
                    choices << WiredChannel{other, channel.key};
            }
        }
        return choices;
    }
};

enum class WizardStep : std::uint8_t { Setup, Wiring, AsFound, Adjust, AsLeft, Result };

/// A page with a banner, and a job bar for the run's steps.
class RunPage : public QWizardPage {
    Q_OBJECT
public:
    RunPage(CalibrationRun& run, const Text& title) : m_run(run) {
        setTitle(title.shown());
        QSizePolicy steady = m_jobs->sizePolicy();
        steady.setRetainSizeWhenHidden(true);
        m_jobs->setSizePolicy(steady);
        connect(m_jobs, &JobBar::busyChanged, this, [this](bool isBusy) {
            // Also after a step that threw: it may have got part of the way.
            if (!isBusy && m_run.action)
                m_run.record = m_run.action->calibration().record();
            // Its Stop button is gone, and Qt would pass the focus on to the wizard's own.
            if (isVisible() && wizard()->focusWidget() != nullptr && !isAncestorOf(wizard()->focusWidget()))
                setFocus();
            emit completeChanged();
        });
        connect(&run.module, &LiveModule::stateChanged, this, &RunPage::withdrawOutage);
    }

    /// What Enter does on the page. False if that is to leave it.
    virtual bool takeEnter() { return false; }

    [[nodiscard]] JobBar* jobs() const { return m_jobs; }
    [[nodiscard]] Banner* banner() const { return m_banner; }

    void perform(const std::function<void(Calibration&, const Job&)>& step, const std::function<void()>& done) {
        m_jobs->step(
            m_run.services.workspace, m_run.action,
            [action = m_run.action, step](const Job& job) { step(action->calibration(), job); },
            [this, done] {
                if (!m_run.isEnding && wizard()->currentPage() == this)
                    done();
            });
    }

protected:
    [[nodiscard]] CalibrationRun& run() const { return m_run; }

    void setContent(QLayout* content) {
        QVBoxLayout* column = makeColumn({content, m_banner, m_jobs});
        column->setStretch(0, 1);
        setLayout(column);
    }

private:
    void withdrawOutage() {
        const LiveModule::State state = m_run.module.state();
        if (state == LiveModule::State::NoAnswer || state == LiveModule::State::PortClosed)
            m_hasBeenOffline = true;
        else if (state == LiveModule::State::Online && std::exchange(m_hasBeenOffline, false) && m_run.isUnderWay() &&
                 m_banner->isError())
            m_banner->showMessage(Tone::Warning, Text::tr("The module answers again. Press Enter to continue."));
    }

    CalibrationRun& m_run;
    bool m_hasBeenOffline = false;
    Banner* m_banner = new Banner;
    JobBar* m_jobs = new JobBar(m_banner);
};

inline Tone toneOf(Conformity verdict) {
    return QList{Tone::Good, Tone::Warning, Tone::Muted, Tone::Bad}.at(static_cast<int>(verdict));
}

} // namespace ferrule
