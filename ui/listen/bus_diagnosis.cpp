#include "ui/listen/bus_diagnosis.h"

#include "ui/common/help.h"
#include "ui/reports/bus_report_dialog.h"

#include <QItemSelectionModel>

namespace ferrule {

namespace {

constexpr int delaysColumn = 5;

Tone toneOfFinding(const BusFinding& finding) {
    return finding.isFault() ? Tone::Bad : Tone::Warning;
}

} // namespace

BusDiagnosis::BusDiagnosis(const OverheardBus& bus, Workspace& workspace, QWidget* notice, QWidget* beside)
    : m_bus(bus), m_table(new LiveTable("heardAddresses", Text::tr("Addresses"),
                                        {{Text::tr("Module"), 15},
                                         {Text::tr("Requests"), 8},
                                         {Text::tr("No answer"), 7},
                                         {Text::tr("Garbled"), 8},
                                         {Text::tr("Refused"), 8},
                                         {Text::tr("Mean / worst ms")}},
                                        [this](int row, int column) { return cellOf(m_rows.value(row), column); })) {
    setTopic(this, Topic::Listen);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    QHBoxLayout* header = makeRow({m_title, m_figures, makeButton("busReport", Text::tr("Report…"), [this, &workspace] {
                                       saveBusReport(this, workspace, [this] { return BusReport(m_bus, m_origin); });
                                   })});
    header->setStretch(1, 1);
    header->setSpacing(spacing::wide);

    m_findingsColumn->setContentsMargins({});
    m_findingsColumn->insertWidget(0, m_verdict);
    QWidget* scrolling = makeScrolling(m_findingsColumn);
    scrolling->setObjectName("findings");
    scrolling->setBackgroundRole(QPalette::Base);
    m_verdict->setForegroundRole(QPalette::WindowText);
    QVBoxLayout* left = makeColumn({makeGroup(Text::tr("Findings"), makeColumn({scrolling})),
                                    makeGroup(Text::tr("Addresses"), makeColumn({m_table}))});
    left->setStretch(0, 1);
    left->setStretch(1, 1);
    QHBoxLayout* body = makeRow({left});
    body->setStretch(0, 1);
    if (beside != nullptr)
        body->addWidget(beside, 1);
    QVBoxLayout* column = makeColumn({header, body});
    column->setStretchFactor(body, 1);
    if (notice != nullptr)
        column->insertWidget(1, notice);
    column->setContentsMargins({});
    setLayout(column);

    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& index) {
        if (index.isValid() && m_rows.value(index.row()).address != selected())
            select(m_rows.value(index.row()).address);
    });
}

void BusDiagnosis::setOrigin(const TrafficOrigin& origin) {
    m_origin = origin;
    setText(m_title, origin.title);
}

void BusDiagnosis::select(int address) {
    m_wanted = address;
    showSelection();
}

std::optional<int> BusDiagnosis::selected() const {
    if (m_rows.isEmpty())
        return std::nullopt;
    const bool hasWanted =
        std::ranges::any_of(m_rows, [this](const AddressRow& row) { return row.address == m_wanted; });
    return hasWanted ? m_wanted : m_rows.first().address;
}

void BusDiagnosis::showSelection() {
    const auto address = selected();
    const bool isOther = std::exchange(m_announced, address) != address;
    if (!address)
        return;
    const auto row = std::ranges::find(std::as_const(m_rows), *address, &AddressRow::address) - m_rows.cbegin();
    if (row != m_table->currentIndex().row())
        m_table->selectRow(static_cast<int>(row));
    if (isOther)
        emit addressSelected(*address);
}

LiveTable::Cell BusDiagnosis::cellOf(const AddressRow& row, int column) const {
    const AddressStatistics* heard = m_bus.statistics().at(row.address);
    const auto count = [](qint64 number) { return Text::plain(QString::number(number)); };
    const Text name = row.name.isEmpty() && heard != nullptr ? unknownDeviceName(*heard) : Text::plain(row.name);
    const auto finding =
        std::ranges::find_if(m_findings, [&](const BusFinding& found) { return found.address == row.address; });
    return {QList{Text::plain("%1  %2").arg(row.address, name), count(row.counts.asked), count(row.counts.silent),
                  count(row.counts.garbled), count(row.counts.refused), Text::plain(row.delays)}
                .at(column),
            heard == nullptr              ? Tone::Muted
            : finding != m_findings.end() ? toneOfFinding(*finding)
                                          : Tone::Normal};
}

void BusDiagnosis::refresh(std::optional<TimePoint> now) {
    setText(m_figures, m_bus.statistics().exchanges() > 0 ? figuresOf(m_bus, now) : Text());
    m_findings = findingsOf(m_bus);
    m_rows = addressRowsOf(m_bus);
    m_table->refresh(m_rows.size());
    m_table->setColumnHidden(delaysColumn, !m_bus.source().hasTimes);
    showSelection();
    showFindings();
}

void BusDiagnosis::showFindings() {
    constexpr qsizetype mostAlike = 8;
    const QList<BusFinding> findings = condensed(m_findings, mostAlike);
    const bool hasHeard = m_bus.statistics().exchanges() > 0;
    setText(m_verdict,
            Text::sentences({verdictOf(m_findings, m_bus.statistics()), hasHeard ? limitsOf(m_bus.source()) : Text()}));
    setTone(m_verdict, hasHeard ? Tone::Normal : Tone::Muted);
    while (m_labels.size() < findings.size()) {
        FindingLabels labels{nullptr, makeParagraph(), makeParagraph(), makeParagraph({}, Tone::Muted)};
        for (QLabel* label : {labels.what, labels.advice})
            label->setForegroundRole(QPalette::WindowText);
        labels.what->setFont(fontOf(TypeSize::Strong));
        QVBoxLayout* lines = makeColumn({labels.what, labels.evidence, labels.advice});
        lines->setSpacing(0);
        labels.box = makeBox(lines);
        m_findingsColumn->insertWidget(m_findingsColumn->count() - 1, labels.box);
        m_labels << labels;
    }
    for (qsizetype index = 0; index < m_labels.size(); ++index) {
        const FindingLabels& labels = m_labels.at(index);
        labels.box->setVisible(index < findings.size());
        if (index >= findings.size())
            continue;
        const BusFinding& finding = findings.at(index);
        setText(labels.what, Text::plain(finding.isFault() ? "✕ %1" : "△ %1").arg(finding.what));
        setTone(labels.what, toneOfFinding(finding));
        setText(labels.evidence, finding.evidence);
        setText(labels.advice, finding.advice);
    }
}

} // namespace ferrule
