#include "ui/tools/traffic_view.h"

#include "core/files/csv_writer.h"
#include "core/input/typed_input.h"
#include "devices/model/value_text.h"
#include "devices/monitoring/request_meaning.h"
#include "ui/common/dialogs.h"
#include "ui/common/text_list.h"

#include <QHeaderView>

namespace ferrule {

namespace {

QList<LiveTable::Heading> trafficHeadings() {
    return {{Text::tr("Time"), 13},  {Text::tr("Port"), 12},       {Text::tr("Direction"), 12},
            {Text::tr("Bytes"), 46}, {Text::tr("Round trip"), 11}, {Text::tr("Meaning")}};
}

bool isTrouble(const TrafficEntry& entry) {
    return entry.direction == TrafficEntry::Direction::Overheard || !entry.reply.ok();
}

} // namespace

TrafficView::TrafficView(Workspace& workspace)
    : m_workspace(workspace),
      m_table(new LiveTable("traffic", Text::tr("Traffic"), trafficHeadings(), [this](int row, int column) {
          return row < m_shown.size() ? cellOf(m_shown[row], column) : LiveTable::Cell();
      })) {
    setPlaceholder(m_filter, Text::tr("Words or bytes, such as “address 3” or “01 03”"));
    setTip(m_table->horizontalHeader(), Text::tr("Received bytes are shown exactly as they came. Requests sent through "
                                                 "Qt's client are rebuilt from their PDU."));
    const auto clear = [this] {
        m_lines.clear();
        applyFilter();
    };
    const auto chooseFile = [this] {
        chooseFileToSave(this, Text::tr("Export as CSV"), csvFiles(), "traffic",
                         [this](const QString& path) { m_banner->attempt([&] { exportTo(path); }); });
    };
    setLayout(makeColumn({makeRow({makeCaption(Text::tr("Filter"), m_filter), m_filter, m_errorsOnly, m_paused,
                                   makeButton("copyTraffic", Text::tr("Copy"), [this] { copyRows(m_table); }),
                                   makeButton("exportTraffic", Text::tr("Export…"), chooseFile),
                                   makeButton("clearTraffic", Text::tr("Clear"), clear)}),
                          m_banner, m_table}));
    connect(m_filter, &QLineEdit::textChanged, this, &TrafficView::applyFilter);
    connect(m_errorsOnly, &QCheckBox::toggled, this, &TrafficView::applyFilter);
    connect(&workspace, &Workspace::busRemoved, this, [this](const BusSession* bus) { m_lastNumbers.remove(bus); });
    refreshOnSignals(this, 200ms, [this] { fetch(); })
        .follow(&workspace, &Workspace::trafficChanged)
        .follow(m_paused, &QCheckBox::toggled);
}

LiveTable::Cell TrafficView::cellOf(const Line& line, int column) {
    const TrafficEntry& entry = line.entry;
    const Tone tone = isTrouble(entry) ? Tone::Bad : Tone::Normal;
    switch (column) {
    case 0:
        return {Text::plain(entry.time.toLocalTime().toString("HH:mm:ss.zzz")), tone};
    case 1:
        return {Text::plain(line.port), tone};
    case 2:
        return {entry.direction == TrafficEntry::Direction::Sent
                    ? (entry.isOfOtherMaster ? Text::tr("→ master") : Text::tr("→ sent"))
                : entry.bytes.isEmpty() ? Text::tr("✕ nothing")
                                        : Text::tr("← received"),
                tone};
    case 3:
        return {Text::plain(formatHex(entry.bytes)), tone};
    case 4:
        return {Text::plain(entry.direction == TrafficEntry::Direction::Received &&
                                    (!entry.isOfOtherMaster || entry.reply.answered())
                                ? formatQuantity(toSeconds(entry.reply.roundTrip) * 1000, 1, "ms")
                                : QString()),
                tone};
    default:
        return {meaningOf(entry, line.model.get()), tone};
    }
}

bool TrafficView::passesFilter(const Line& line) const {
    if (m_errorsOnly->isChecked() && !isTrouble(line.entry))
        return false;
    const QString wanted = normalised(m_filter->text());
    const auto has = [&](int column) {
        return normalised(cellOf(line, column).text.shown()).contains(wanted, Qt::CaseInsensitive);
    };
    return wanted.isEmpty() || has(3) || has(1) || has(5);
}

void TrafficView::fetch() {
    if (m_paused->isChecked())
        return;
    QList<Line> fresh;
    for (BusSession* bus : m_workspace.buses()) {
        for (const TrafficEntry& entry : bus->bus().log().trafficAfter(m_lastNumbers.value(bus))) {
            const LiveModule* module = bus->moduleAt(entry.request.unitId);
            fresh << Line{bus->settings().port(), entry,
                          module != nullptr && module->state() != LiveModule::State::WrongModel ? module->setup().model
                                                                                                : nullptr};
            m_lastNumbers[bus] = entry.number;
        }
    }
    if (m_workspace.buses().size() > 1)
        std::stable_sort(fresh.begin(), fresh.end(),
                         [](const Line& a, const Line& b) { return a.entry.time < b.entry.time; });
    m_lines += fresh;
    std::copy_if(fresh.cbegin(), fresh.cend(), std::back_inserter(m_shown),
                 [this](const Line& line) { return passesFilter(line); });
    for (QList<Line>* lines : {&m_lines, &m_shown})
        lines->remove(0, std::max<qsizetype>(0, lines->size() - mostLines));
    m_table->refreshFollowing(m_shown.size());
}

void TrafficView::applyFilter() {
    m_shown = m_lines;
    m_shown.removeIf([this](const Line& line) { return !passesFilter(line); });
    m_table->clearSelection();
    m_table->refreshFollowing(m_shown.size());
}

void TrafficView::exportTo(const QString& path) const {
    CsvWriter csv(path, {QLocale::system().decimalPoint() == "," ? ';' : ','});
    const QList<LiveTable::Heading> headings = trafficHeadings();
    for (const LiveTable::Heading& heading : headings)
        csv.text(heading.text.shown());
    csv.endRow();
    for (const Line& line : m_shown) {
        csv.text(isoTime(line.entry.time.toLocalTime(), Qt::ISODateWithMs));
        for (int column = 1; column < headings.size(); ++column)
            csv.text(cellOf(line, column).text.shown());
        csv.endRow();
    }
    csv.commit();
}

} // namespace ferrule
