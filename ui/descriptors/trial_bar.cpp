#include "ui/descriptors/trial_bar.h"

namespace ferrule {

TrialBar::TrialBar()
    : m_shift(makeComboBox(
          "shift",
          {Text::tr("Addresses one lower"), Text::tr("Addresses as in the table"), Text::tr("Addresses one higher")},
          1)) {
    setSpokenName(m_shift, Text::tr("Addresses"));
    setTip(m_otherTable,
           Text::tr("Take read-only rows from the other table: input for holding, discrete for coil, or the reverse."));
    setTip(m_otherOrder, Text::tr("Swap the word order of every value that has several registers."));
    QHBoxLayout* row = makeRow({m_shift, m_otherTable, m_otherOrder, m_outcome, Stretch()});
    row->setStretchFactor(m_outcome, 100);
    row->setContentsMargins({});
    setLayout(row);
    connect(m_shift, &QComboBox::activated, this, &TrialBar::corrected);
    for (const QCheckBox* box : {m_otherTable, m_otherOrder})
        connect(box, &QCheckBox::clicked, this, &TrialBar::corrected);
}

TrialBar::~TrialBar() {
    if (m_job)
        m_job->cancel();
}

TableCorrection TrialBar::correction() const {
    return {m_shift->currentIndex() - 1, m_otherTable->isChecked(), m_otherOrder->isChecked()};
}

void TrialBar::setCorrection(const TableCorrection& correction) {
    m_shift->setCurrentIndex(correction.shift + 1);
    m_otherTable->setChecked(correction.swapsTable);
    m_otherOrder->setChecked(correction.swapsWords);
}

std::optional<RowProblem> TrialBar::problemOf(const QString& key) const {
    return m_problems.contains(key) ? std::optional(m_problems[key]) : std::nullopt;
}

void TrialBar::start(const std::optional<ImportResult>& table, BusSession* bus, int address) {
    if (const JobPtr earlier = std::exchange(m_job, nullptr))
        earlier->cancel();
    ++m_generation;
    m_problems.clear();
    m_outcome->clear();
    if (!table || bus == nullptr)
        return;
    m_outcome->showMessage(Tone::Accent, Text::tr("Reading every row from the device…"));
    const Target device{
        &bus->bus(), nullptr, address, {}, {.priority = Priority::Background, .line = bus->lineAt(address)}};
    const auto conclude = [this, generation = m_generation](const std::function<void()>& tell) {
        if (generation != m_generation)
            return;
        m_job.reset();
        tell();
        emit ended();
    };
    m_job = bus->jobs().start(
        this,
        [device, rows = *table, applied = correction()](const Job& job) {
            // The user may still be typing the address.
            job.wait(400ms);
            return tryTable(rows, applied, device, job);
        },
        [this, conclude](const TableTrial& trial) { conclude([&] { showTrial(trial); }); },
        [this, conclude](const Error& error) {
            conclude([&] { m_outcome->showMessage(Tone::Warning, error.text()); });
        });
}

void TrialBar::showTrial(const TableTrial& trial) {
    m_problems = trial.problems;
    m_outcome->showMessage(m_problems.isEmpty() ? Tone::Good : Tone::Warning, trial.summary());
    if (!trial.proposal)
        return;
    m_outcome->offer(Text::tr("Correct the table"), [this, better = correction().followedBy(*trial.proposal)] {
        setCorrection(better);
        emit corrected();
    });
}

} // namespace ferrule
