#include "ui/calibration/measure_page.h"

#include "devices/model/value_text.h"
#include "devices/report/calibration_words.h"

#include <QSettings>

namespace ferrule {

MeasurePage::MeasurePage(CalibrationRun& shared, Phase phase)
    : RunPage(shared, phaseName(phase)), m_phase(phase),
      m_takesPoints(makeCheckBox("takesPoints", Text::tr("Measure automatically when the signal reaches each point"),
                                 QSettings().value("takesPoints", true).toBool())),
      m_measure(makeButton(
          "measure", Text::tr("Measure"), [this] { goOn(); }, Glyph::Play)),
      m_list(new TextList("measurements", phaseName(phase),
                          {Text::tr("Channel"), Text::tr("Point (%)"), Text::tr("Signal"), Text::tr("Expected"),
                           Text::tr("Measured"), Text::tr("Error (%)"), Text::plain("U (%)"), Text::tr("Verdict")})),
      m_plot(new TrendPlot(shared.services.history.store())) {
    setObjectName(phase == Phase::AsFound ? "asFoundPage" : "asLeftPage");
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_reading->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_instruction->setWordWrap(true);
    m_signal->setAlignment(Qt::AlignRight);
    QHBoxLayout* top = makeRow({makeColumn({m_instruction, m_hint}), makeColumn({m_reading, m_signal})});
    top->setStretch(0, 3);
    top->setStretch(1, 2);
    QHBoxLayout* pictures = makeRow({m_plot, m_chart});
    pictures->setStretch(0, 1);
    pictures->setStretch(1, 1);
    QVBoxLayout* column = makeColumn({top,
                                      makeRow({makeCaption(Text::tr("Point (%)"), m_point), m_point, m_typedRow,
                                               makePrimary(m_measure), Stretch(), m_takesPoints}),
                                      pictures, m_list});
    column->setStretchFactor(pictures, 1);
    column->setStretchFactor(m_list, 1);
    setContent(column);
    connect(m_point, &QComboBox::activated, this, [this](int step) { goTo(step); });
    connect(m_takesPoints, &QCheckBox::clicked, this, [](bool isOn) { QSettings().setValue("takesPoints", isOn); });
    connect(jobs(), &JobBar::busyChanged, this, &MeasurePage::refresh);
    connect(jobs(), &JobBar::ended, this, [this](bool hasSucceeded) {
        // The source has been put back, so the point must be driven anew.
        if (hasSucceeded || !run().hasMeter() || !run().isUnderWay() || run().isEnding)
            return;
        m_reached.reset();
        setText(m_instruction, Text::tr("Stopped"));
        setText(m_hint, Text::tr("Press Enter to continue from this point."));
    });
    connect(&shared.module, &LiveModule::cycleEnded, this, &MeasurePage::watchForStep);
    refreshOnSignals(this, 250ms,
                     [this] {
                         refreshReading();
                         refreshTrace();
                     })
        .follow(&shared.module, &LiveModule::sampled)
        .follow(&shared.module, &LiveModule::stateChanged);
}

void MeasurePage::initializePage() {
    m_isPrepared = false;
    m_reached.reset();
    m_takesPoints->setChecked(QSettings().value("takesPoints", true).toBool());
    m_takesPoints->setVisible(!isAutomatic() && !run().rig().testsOutputs());
    makeTypedFields({});
    setText(m_instruction, {});
    setText(m_hint, {});
    setText(m_signal, {});
    prepare();
}

void MeasurePage::cleanupPage() {
    m_reached.reset();
    // Qt also calls this for every page when the wizard is closed.
    if (m_phase == Phase::AsFound && run().hasMeter())
        jobs()->stop();
    else if (m_phase == Phase::AsFound)
        run().giveUp();
}

int MeasurePage::nextId() const {
    if (m_phase == Phase::AsLeft || (run().adjusting == Adjusting::Ask && !run().record.isAdjusted))
        return RunPage::nextId();
    return static_cast<int>(run().record.isAdjusted || !run().keysToAdjust.isEmpty() ? WizardStep::AsLeft
                                                                                     : WizardStep::Result);
}

bool MeasurePage::takeEnter() {
    if (isComplete() && !m_reached)
        return false;
    const auto isMissing = [](const QLineEdit* edit) {
        return edit->text().trimmed().isEmpty() && edit->placeholderText().isEmpty();
    };
    if (const auto empty = std::ranges::find_if(m_typed, isMissing);
        m_reached && empty != m_typed.end() && !(*empty)->hasFocus())
        (*empty)->setFocus();
    else if (!jobs()->isBusy())
        goOn();
    return true;
}

bool MeasurePage::isComplete() const {
    return m_isPrepared && !jobs()->isBusy() && run().record.nextPoint(m_phase) == run().record.percents.size();
}

void MeasurePage::prepare() {
    perform(
        [phase = m_phase, hasBegun = run().hasMeter(), keys = run().keysToAdjust,
         action = run().action](Calibration& calibration, const Job& job) {
            if (phase == Phase::AsLeft)
                action->adjust(keys, job);
            else if (!hasBegun)
                calibration.begin(job);
        },
        [this] {
            m_isPrepared = true;
            listSteps();
            // After an adjustment, Back is not offered: only Stop puts the old coefficients back.
            setCommitPage(m_phase == Phase::AsFound && run().record.isAdjusted);
            goTo(nextStep());
        });
}

void MeasurePage::listSteps() {
    const QList<QStringList> groups = run().rig().groupsOf(run().record, m_phase);
    QList<Text> names;
    m_steps.clear();
    for (const QStringList& keys : groups) {
        for (qsizetype point = 0; point < run().record.percents.size(); ++point) {
            m_steps << RunStep{point, keys};
            names << Text::join(
                {groups.size() > 1 ? Text::plain(keys.first().toUpper()) : Text(), pointInWords(run().record, point)},
                Text::plain(" · "));
        }
    }
    setItems(m_point, names);
}

qsizetype MeasurePage::nextStep() const {
    const auto isOpen = [this](const RunStep& step) {
        return step.point >= run().record.nextPoint(m_phase, step.keys);
    };
    return std::ranges::find_if(m_steps, isOpen) - m_steps.begin();
}

void MeasurePage::makeTypedFields(const QStringList& keys) {
    while (const QLayoutItem* item = m_typedRow->takeAt(0)) {
        delete item->widget();
        delete item;
    }
    m_typed.clear();
    // One source feeds all the inputs of a range, so they share a field.
    QList<QList<ChannelRecord>> sets;
    for (const QString& key : keys) {
        const ChannelRecord& channel = *run().record.findChannel(key);
        const auto same = std::ranges::find_if(sets, [&](const QList<ChannelRecord>& set) {
            return !channel.isOutput && set.first().hasSignalOf(channel);
        });
        (same == sets.end() ? sets.emplace_back() : *same) << channel;
    }
    for (const QList<ChannelRecord>& set : std::as_const(sets)) {
        const ChannelRecord& first = set.first();
        QStringList names;
        for (const ChannelRecord& channel : set)
            names << channel.key.toUpper();
        QLineEdit* edit = m_typed[first.key] = makeEdit(first.key + "True");
        const Text caption = sets.size() > 1  ? Text::plain(names.join(", "))
                             : first.isOutput ? Text::tr("The meter reads")
                                              : Text::tr("The reference shows");
        edit->setMaximumWidth(110);
        const auto place = static_cast<int>(m_typed.size() - 1);
        m_typedRow->addWidget(makeCaption(Text::tr("%1 (%2)").arg(caption, first.range.unit), edit), place / 4,
                              place % 4 * 2);
        m_typedRow->addWidget(edit, place / 4, place % 4 * 2 + 1);
    }
}

void MeasurePage::goTo(qsizetype step) {
    m_reached.reset();
    m_warning = {};
    m_mayRetake = false;
    if (step >= m_steps.size()) {
        conclude();
        return;
    }
    // In order: a later point cannot be recorded before an earlier one.
    step = std::min(step, nextStep());
    const RunStep next = m_steps.at(step);
    const bool isConnected = next.point > 0 || (m_phase == Phase::AsLeft && !run().rig().isOneByOne);
    m_hasBeenElsewhere = isConnected && step == nextStep();
    lookAtSignal(next);
    m_point->setCurrentIndex(static_cast<int>(step));
    if (!isAutomatic() && !m_typed.contains(next.keys.first()))
        makeTypedFields(next.keys);
    instruct(next);
    perform([next](Calibration& calibration, const Job& job) { calibration.drive(next, job); },
            [this, next] {
                m_reached = next;
                if (isAutomatic())
                    measure();
                else
                    m_typed.first()->setFocus();
                refresh();
            });
}

void MeasurePage::conclude() {
    const CalibrationRecord& record = run().record;
    const bool isOfCorrection = m_phase == Phase::AsLeft && run().rig().testsOutputs();
    setText(m_instruction,
            Text::tr("%1: %2").arg(
                isOfCorrection ? Text::tr("With the correction on the PC") : phaseName(m_phase),
                verdictName(m_phase == Phase::AsLeft && !isOfCorrection ? record.verdict() : record.verdict(m_phase))));
    // The table does not show these reasons for a failure.
    QList<Text> hints;
    for (const ChannelRecord& channel : record.channels) {
        const Text usable = usableRangeInWords(record, channel);
        if (record.verdict(channel) == Conformity::Fail && channel.measurements(m_phase).isEmpty())
            hints << Text::tr("%1 failed as found, and was not adjusted.").arg(channel.title());
        else if (record.verdict(channel) == Conformity::Fail && !usable.isEmpty())
            hints << Text::tr("%1: %2").arg(channel.title(), usable);
    }
    hints << Text::tr("All points are measured. Press Enter to continue, or select a point to measure it again.");
    setText(m_hint, Text::sentences(hints));
    refresh();
    if (m_phase == Phase::AsFound && !record.isAdjusted) {
        run().keysToAdjust = run().adjusting == Adjusting::WhatNeedsIt
                                 ? run().action->calibration().keysThatNeedAdjusting()
                                 : QStringList();
        setCommitPage(!run().keysToAdjust.isEmpty());
    }
    emit completeChanged();
    if (run().adjusting != Adjusting::Ask)
        wizard()->next();
}

void MeasurePage::instruct(const RunStep& step) {
    const CalibrationRecord& record = run().record;
    QMap<QString, QStringList> channelsByLevel;
    for (const QString& key : step.keys) {
        const ChannelRecord& channel = *record.findChannel(key);
        const QString level = signalInWords(channel, channel.range.signalAt(record.percents[step.point] / 100));
        channelsByLevel[level] << key.toUpper();
        if (QLineEdit* edit = m_typed.value(key)) {
            edit->clear();
            edit->setPlaceholderText(channel.isOutput ? QString() : level.section(' ', 0, 0));
        }
    }
    QList<Text> levels;
    const bool isOfAll = channelsByLevel.size() == 1 && step.keys.size() == record.channels.size();
    for (const auto& [level, keys] : channelsByLevel.asKeyValueRange())
        levels << (isOfAll ? Text::plain(level) : Text::tr("%1 (%2)").arg(level, keys.join(", ")));
    const bool isOutput = record.channels.first().isOutput;
    setText(m_instruction, (isAutomatic() ? Text::tr("Measuring at %1")
                            : isOutput    ? Text::tr("Read the meter at %1")
                                          : Text::tr("Apply %1"))
                               .arg(Text::list(levels)));
    const Text direction = std::ranges::is_sorted(record.percents) || step.point == 0 || isOutput || isAutomatic()
                               ? Text()
                           : record.isRising(step.point) ? Text::tr("Approach it from below, without overshooting.")
                                                         : Text::tr("Approach it from above, without overshooting.");
    setText(m_hint,
            Text::sentences({Text::tr("Point %1 of %2.").arg(step.point + 1, record.percents.size()), direction,
                             isAutomatic() ? run().warning
                             : isOutput    ? Text::tr("Type its reading, and press Enter.")
                             : m_takesPoints->isChecked()
                                 ? Text::tr("Ferrule measures when the signal gets there, or when you press Enter.")
                                 : Text::tr("Then press Enter.")}));
}

Text MeasurePage::doubtAbout(const RunStep& step) const {
    QList<Text> doubts;
    for (const QString& key : step.keys) {
        const ChannelRecord& channel = *run().record.findChannel(key);
        const Measurement& measured = channel.measurements(m_phase).at(step.point);
        const double error = channel.errorOf(measured);
        const Text doubt =
            !measured.isSettled ? Text::tr("The reading did not settle.")
            : std::abs(error) > 100 * largestCorrection || (measured.isClipped && channel.hasError(measured))
                ? Text::tr("The reading is %1 % of span away from this point.").arg(roundToDigits(error, 2))
            : measured.isClipped ? Text::tr("The reading is clipped, so it has no verdict.")
                                 : Text();
        if (!doubt.isEmpty())
            doubts << Text::tr("%1: %2").arg(channel.title(), doubt);
    }
    return Text::sentences(doubts);
}

void MeasurePage::goOn() {
    if (!m_isPrepared)
        prepare();
    else if (!m_reached)
        goTo(m_point->currentIndex());
    else if (!jobs()->isBusy())
        banner()->attempt([this] { measure(); });
}

CalibrationLoop::Typed MeasurePage::typedValues() const {
    CalibrationLoop::Typed typed;
    for (const auto& [key, edit] : m_typed.asKeyValueRange()) {
        if (const auto number = optionalNumberIn(edit))
            typed.insert(key, *number);
    }
    return typed;
}

void MeasurePage::measure() {
    const CalibrationLoop::Typed typed = typedValues();
    const RunStep step = m_reached.value();
    perform([phase = m_phase, step, typed](Calibration& calibration,
                                           const Job& job) { calibration.measure(phase, step, typed, job); },
            [this, step] {
                const Text doubt = isAutomatic() ? Text() : doubtAbout(step);
                if (doubt.isEmpty() || std::exchange(m_warning, doubt) == doubt)
                    goTo(nextStep());
                else
                    banner()->showMessage(
                        Tone::Warning,
                        Text::sentences(
                            {doubt,
                             Text::tr("Check the signal and the wiring. Press Enter to measure this point again.")}));
            });
}

bool MeasurePage::lookAtSignal(const RunStep& step) {
    bool isThere = true;
    for (const QString& key : step.keys) {
        const PointReading& reading = run().module.point(key).reading();
        const bool isKnown = reading.isFresh() && reading.signal;
        const bool isAway = isKnown && !isAtPoint(run().record, step.point, reading.signal->fraction());
        m_hasBeenElsewhere = m_hasBeenElsewhere || isAway;
        isThere = isThere && isKnown && !isAway;
    }
    return isThere;
}

bool MeasurePage::hasComeNearer(const RunStep& taken) const {
    const CalibrationRecord& record = run().record;
    return std::ranges::all_of(taken.keys, [&](const QString& key) {
        const ChannelRecord& channel = *record.findChannel(key);
        const Measurement& measured = channel.measurements(m_phase).at(taken.point);
        const PointReading& reading = run().module.point(key).reading();
        return reading.isFresh() && reading.signal &&
               100 * std::abs(reading.signal->fraction() - channel.range.fractionOfSignal(measured.signal)) +
                       record.tolerance <
                   std::abs(channel.errorOf(measured));
    });
}

void MeasurePage::watchForStep() {
    // After a warning the user has been told to press Enter.
    if (!m_reached || !m_takesPoints->isVisible() || !m_takesPoints->isChecked() || jobs()->isBusy() ||
        run().isEnding || !m_warning.isEmpty())
        return;
    const RunStep step = *m_reached;
    if (m_mayRetake && step.point > 0 && hasComeNearer({step.point - 1, step.keys})) {
        goTo(m_point->currentIndex() - 1);
        m_hasBeenElsewhere = true;
        return;
    }
    CalibrationLoop::Typed typed;
    if (!lookAtSignal(step) || !std::exchange(m_hasBeenElsewhere, false) ||
        !banner()->attempt([&] { typed = typedValues(); }))
        return;
    const auto isTaken = std::make_shared<bool>();
    perform(
        [phase = m_phase, step, typed, isTaken](Calibration& calibration, const Job& job) {
            *isTaken = calibration.measureIfStillThere(phase, step, typed, job);
        },
        [this, isTaken] {
            if (!*isTaken) {
                banner()->showMessage(Tone::Warning,
                                      Text::tr("The point was not measured: the signal changed, did not settle, or is "
                                               "clipped. Apply it again, or press Enter."));
                return;
            }
            goTo(nextStep());
            m_mayRetake = true;
        });
}

void MeasurePage::refresh() {
    const CalibrationRecord& record = run().record;
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const ChannelRecord& channel : record.channels) {
        for (qsizetype point = 0; point < channel.measurements(m_phase).size(); ++point) {
            const Measurement& measured = channel.measurements(m_phase)[point];
            const auto inUnit = [&](double value) {
                return Text::plain((shownNumber(channel, value) + ' ' + channel.shownUnit()).trimmed());
            };
            rows.append({{Text::plain(channel.title()), pointInWords(record, point),
                          Text::plain(signalInWords(channel, measured.signal)), inUnit(measured.expected),
                          inUnit(measured.mean), errorInWords(channel, measured), uncertaintyInWords(measured),
                          verdictInWords(record, channel, measured)},
                         toneOf(record.verdict(channel, measured))});
        }
    }
    // What has not passed comes first, so that it is in view.
    const auto passed =
        std::stable_partition(rows.begin(), rows.end(), [](const auto& row) { return row.second != Tone::Good; });
    const bool followsNewest = passed == rows.begin() && record.channels.size() == 1;
    m_list->setRows(rows);
    if (followsNewest)
        m_list->scrollToBottom();
    else
        m_list->scrollToTop();
    m_chart->setChart(errorChartOf(record, record.channels));
    // The as-found points cannot be measured again once the module is adjusted.
    const bool isOpen = !jobs()->isBusy() && !(m_isPrepared && m_phase == Phase::AsFound && record.isAdjusted);
    setOperable(m_measure, isOpen);
    setOperable(m_point, isOpen && m_isPrepared);
}

void MeasurePage::refreshReading() {
    const QList<ChannelRecord>& channels = run().record.channels;
    QList<Text> readings;
    for (const ChannelRecord& channel : channels) {
        const PointReading& reading = run().module.point(channel.key).reading();
        if (channels.size() == 1)
            setText(m_signal, Text::plain(reading.signal && reading.signal->range.unit != reading.unit
                                              ? signalInWords(channel, reading.signal->level)
                                              : QString()));
        readings << Text::plain(channel.key.toUpper() + "\u00A0\u00A0%1")
                        .arg(reading.isFresh() ? reading.inFull() : Text::plain("—"));
    }
    m_reading->setFont(fontOf(channels.size() == 1   ? TypeSize::Figure
                              : channels.size() == 2 ? TypeSize::Title
                                                     : TypeSize::Strong));
    setText(m_reading, Text::join(readings, Text::plain(channels.size() > 4 ? "     " : "\n")));
}

void MeasurePage::refreshTrace() {
    constexpr qint64 shownMs = 20'000;
    const History& history = run().services.history;
    QList<Trace> traces;
    for (const Series& series : history.store().series()) {
        for (qsizetype column = 0; series.id == history.seriesOf(&run().module) && column < series.columns.size();
             ++column) {
            if (std::ranges::count(run().record.channels, series.columns[column].key, &ChannelRecord::key) > 0)
                traces << Trace{series.id, column, static_cast<int>(traces.size()), series.columns[column].title};
        }
    }
    if (std::exchange(m_traces, traces) != traces)
        m_plot->setTraces(traces);
    const qint64 now = run().services.workspace.clock().now();
    m_plot->setRange({now - shownMs, now});
}

} // namespace ferrule
