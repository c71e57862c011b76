#include "ui/calibration/measure_page.h"

#include "devices/model/value_text.h"
#include "devices/report/calibration_report.h"
#include "ui/common/live_table.h"

namespace ferrule {

MeasurePage::MeasurePage(CalibrationRun& shared, Phase phase)
    : RunPage(shared, phaseName(phase)), m_phase(phase),
      m_measure(makeButton(
          "measure", Text::tr("Measure"), [this] { goOn(); }, Glyph::Play)),
      m_list(new TextList("measurements", phaseName(phase), {})),
      m_plot(new TrendPlot(shared.services.history.store())) {
    setObjectName(phase == Phase::AsFound ? "asFoundPage" : "asLeftPage");
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    QVBoxLayout* column = makeColumn(
        {m_instruction, makeRow({makeCaption(Text::tr("Point"), m_point), m_point, m_typedRow, m_measure, Stretch()}),
         m_plot, m_list});
    column->setStretchFactor(m_plot, 2);
    column->setStretchFactor(m_list, 3);
    setContent(column);
    connect(m_point, &QComboBox::activated, this, [this](int point) { goTo(point); });
    connect(jobs(), &JobBar::busyChanged, this, &MeasurePage::refresh);
    refreshOnSignals(this, 250ms, [this] { refreshTrace(); }).follow(&shared.module, &LiveModule::sampled);
}

void MeasurePage::initializePage() {
    m_isPrepared = false;
    m_reached.reset();
    QList<Text> points;
    for (const double percent : std::as_const(run().record.percents))
        points << Text::plain(formatNumber(percent) + " %");
    setItems(m_point, points);
    prepare();
}

bool MeasurePage::isComplete() const {
    return m_isPrepared && !jobs()->isBusy() && run().record.nextPoint(m_phase) == run().record.percents.size();
}

void MeasurePage::prepare() {
    perform(
        [phase = m_phase, leavesOut = run().leavesOutClipped](Calibration& calibration, const Job& job) {
            phase == Phase::AsFound ? calibration.begin(job) : calibration.adjust(leavesOut, job);
        },
        [this] {
            m_isPrepared = true;
            makeTypedFields();
            m_list->setHeadings(QList{Text::tr("Channel")} + measurementHeadings(run().record.channels.constFirst()));
            goTo(run().record.nextPoint(m_phase));
        });
}

void MeasurePage::makeTypedFields() {
    while (const QLayoutItem* item = m_typedRow->takeAt(0)) {
        delete item->widget();
        delete item;
    }
    m_typed.clear();
    for (const ChannelRecord& channel : isAutomatic() ? QList<ChannelRecord>() : run().record.channels) {
        QLineEdit* edit = m_typed[channel.key] = makeEdit(channel.key + "True");
        const bool isAlone = run().record.channels.size() == 1;
        const Text caption = !isAlone           ? Text::plain(channel.key.toUpper())
                             : channel.isOutput ? Text::tr("The meter reads")
                                                : Text::tr("The reference shows");
        edit->setMaximumWidth(110);
        m_typedRow->addWidget(
            makeCaption(isAlone ? Text::tr("%1 (%2)").arg(caption, channel.range.unit) : caption, edit));
        m_typedRow->addWidget(edit);
        connect(edit, &QLineEdit::returnPressed, m_measure, &QPushButton::click);
    }
}

void MeasurePage::goTo(qsizetype point) {
    const CalibrationRecord& record = run().record;
    m_reached.reset();
    if (point >= record.percents.size()) {
        setText(m_instruction, Text::tr("Every point is measured. Go on, or choose a point to measure it again."));
        refresh();
        emit completeChanged();
        return;
    }
    // In order: a later point cannot be recorded before an earlier one.
    point = std::min(point, record.nextPoint(m_phase));
    m_point->setCurrentIndex(static_cast<int>(point));
    const ChannelRecord& first = record.channels.first();
    const QString level = formatQuantity(first.range.signalAt(record.percents[point] / 100), 3, first.range.unit);
    const Text step = isAutomatic()    ? Text::tr("Measuring at %1.")
                      : first.isOutput ? Text::tr("The output is set to %1. Type what the meter reads.")
                                       : Text::tr("Apply %1, then press Measure.");
    setText(m_instruction, Text::tr("Point %1 of %2: %3").arg(point + 1, record.percents.size(), step.arg(level)));
    for (const ChannelRecord& channel : record.channels) {
        if (QLineEdit* edit = m_typed.value(channel.key)) {
            edit->clear();
            edit->setPlaceholderText(channel.isOutput
                                         ? QString()
                                         : formatQuantity(channel.range.signalAt(record.percents[point] / 100), 3, {}));
        }
    }
    perform(
        [point](Calibration& calibration, const Job& job) {
            calibration.drive(point, job);
            // A write that has begun is finished, but the run must not go on from it.
            job.throwIfCancelled();
        },
        [this, point] {
            m_reached = point;
            if (isAutomatic())
                measure();
            else
                m_typed.first()->setFocus();
        });
}

void MeasurePage::goOn() {
    if (!m_isPrepared)
        prepare();
    else if (!m_reached)
        goTo(m_point->currentIndex());
    else if (!jobs()->isBusy())
        banner()->attempt([this] { measure(); });
}

void MeasurePage::measure() {
    QMap<QString, double> typed;
    for (const auto& [key, edit] : m_typed.asKeyValueRange()) {
        if (const auto number = optionalNumberIn(edit))
            typed.insert(key, *number);
    }
    perform([phase = m_phase, point = m_reached.value(),
             typed](Calibration& calibration, const Job& job) { calibration.measure(phase, point, typed, job); },
            [this] { goTo(run().record.nextPoint(m_phase)); });
}

void MeasurePage::refresh() {
    const CalibrationRecord& record = run().record;
    QList<std::pair<QList<Text>, Tone>> rows;
    for (const ChannelRecord& channel : record.channels) {
        for (qsizetype point = 0; point < channel.measurements(m_phase).size(); ++point) {
            const Measurement& measured = channel.measurements(m_phase)[point];
            QList<Text> cells = QList{Text::plain(channel.title())} + measurementCells(record, channel, m_phase, point);
            if (measured.isSettled && measured.samples > 1)
                cells.last() = Text::list({cells.last(), Text::tr("settled")});
            rows.append({cells, record.passes(channel, measured) ? Tone::Good : Tone::Bad});
        }
    }
    m_list->setRows(rows);
    m_measure->setEnabled(!jobs()->isBusy());
    m_point->setEnabled(!jobs()->isBusy() && m_isPrepared);
    // Once something is measured or driven, the set-up can no longer be exchanged for another.
    const bool hasBegun = m_isPrepared && (run().calibration->rig().drivesOutputs() || isAutomatic() ||
                                           record.nextPoint(Phase::AsFound) > 0);
    if (m_phase == Phase::AsFound && (hasBegun || jobs()->isBusy()))
        QMetaObject::invokeMethod(
            this, [this] { wizard()->button(QWizard::BackButton)->setEnabled(wizard()->currentPage() != this); },
            Qt::QueuedConnection);
}

void MeasurePage::refreshTrace() {
    constexpr qint64 shownMs = 20'000;
    const History& history = run().services.history;
    QList<Trace> traces;
    for (const Series& series : history.store().series()) {
        for (qsizetype column = 0; series.id == history.seriesOf(&run().module) && column < series.columns.size();
             ++column) {
            if (run().calibration->rig().tested.keys.contains(series.columns[column].key))
                traces << Trace{series.id, column, static_cast<int>(traces.size()), series.columns[column].title};
        }
    }
    if (std::exchange(m_traces, traces) != traces)
        m_plot->setTraces(traces);
    const qint64 now = run().services.workspace.clock().now();
    m_plot->setRange({now - shownMs, now});
}

} // namespace ferrule
