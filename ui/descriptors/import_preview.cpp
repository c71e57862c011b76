#include "ui/descriptors/import_preview.h"

#include "core/modbus/wording.h"
#include "devices/model/value_text.h"
#include "devices/module/reading.h"
#include "ui/common/refresher.h"

namespace ferrule {

namespace {

constexpr int firstSummaryColumn = 2;
constexpr int valueColumn = firstSummaryColumn + summaryFields.size();

QList<LiveTable::Heading> previewHeadings() {
    constexpr std::array widths{18, 12, 12, 11, 11, 14};
    QList<LiveTable::Heading> headings{{Text::tr("Row"), 6}, {Text::tr("Name"), 22}};
    for (size_t index = 0; index < summaryFields.size(); ++index)
        headings << LiveTable::Heading{tableFieldName(summaryFields.at(index)), widths.at(index)};
    return headings << LiveTable::Heading{Text::tr("Value now"), 26} << LiveTable::Heading{Text::tr("In the source")};
}

LiveTable::Cell commandCell(const ImportedCommand& command, int column) {
    const QList<Text> cells{Text::plain(QString::number(command.line)),
                            Text::plain(command.name),
                            tableName(command.span.table),
                            Text::plain(QString::number(command.span.address)),
                            Text::tr("command"),
                            {},
                            {},
                            Text::tr("writes %1").arg(formatHexWords({command.word})),
                            {},
                            Text::plain(command.source)};
    return {cells.value(column), column > valueColumn ? Tone::Muted : Tone::Warning};
}

/// One register that a device does not have makes it refuse its neighbours too, so those are read one by one.
Snapshot readWhatExists(const Target& target, const QStringList& keys, const Job& job) {
    Snapshot all = readPoints(target, keys, job);
    for (const QString& key : keys.size() > 1 ? all.errors.keys() : QStringList()) {
        const Reply reply = target.read(target.model->point(key).span());
        if (!reply.answered())
            break;
        if (const auto value = reply.ok() ? valueIn(readPoints(target, {key}, job).values, key) : std::nullopt) {
            all.values.insert(key, *value);
            all.errors.remove(key);
        }
    }
    return all;
}

} // namespace

ImportPreview::ImportPreview(Workspace& workspace)
    : m_buses{nullptr}, m_source(makeComboBox("liveSource")),
      m_address(makeSpinBox("liveAddress", 1, highestUnitId, 1)),
      m_table(new LiveTable("importedPoints", Text::tr("Points"), previewHeadings(), [this](int row, int column) {
          return row < m_points.size() ? cellOf(*m_points.at(row), column)
                 : row < rowCount()    ? commandCell(m_result.value().commands.at(row - m_points.size()), column)
                                       : LiveTable::Cell();
      })) {
    QList<Text> sources{Text::tr("No device")};
    for (BusSession* open : workspace.buses()) {
        if (open->status().canAsk()) {
            m_buses << open;
            sources << open->title();
        }
    }
    setItems(m_source, sources);
    // A listed module is another device, whose values would look like this one's.
    if (const BusSession* first = m_buses.value(1)) {
        m_source->setCurrentIndex(1);
        m_address->setValue(first->firstFreeAddress());
    }
    setLayout(
        makeColumn({makeRow({makeLabel(Text::tr("A cell with a question mark is a guess. Hover over it to see why.")),
                             Stretch(), makeCaption(Text::tr("Values from"), m_source), m_source,
                             makeCaption(Text::tr("Address"), m_address), m_address}),
                    m_trial, m_table}));
    connect(m_trial, &TrialBar::ended, this, [this] { m_table->refresh(rowCount()); });
    layout()->setContentsMargins({});
    connect(m_source, &QComboBox::activated, this, &ImportPreview::forgetValues);
    connect(m_address, &QSpinBox::valueChanged, this, &ImportPreview::forgetValues);
    askWhileVisible(this, 700ms, [this] { readValues(); });
}

int ImportPreview::address() const {
    return m_address->value();
}

void ImportPreview::showResult(const std::optional<ImportResult>& result, const QList<TextRow>& rows) {
    m_result = result;
    m_points.clear();
    m_sourceRows.clear();
    for (qsizetype index = 0; m_result && index < m_result->model->points.size(); ++index)
        m_points << &m_result->model->points.at(index);
    std::ranges::stable_sort(m_points, {},
                             [this](const Point* point) { return m_result->origins.value(point->key).line; });
    for (const TextRow& row : rows)
        m_sourceRows.insert(row.line, row.cells.join(" | ").simplified().left(400));
    forgetValues();
}

LiveTable::Cell ImportPreview::cellOf(const Point& point, int column) const {
    const ImportedPoint origin = m_result.value().origins.value(point.key);
    if (column < firstSummaryColumn)
        return {column == 0 ? Text::plain(QString::number(origin.line)) : m_result->model->title(point.key)};
    if (column > valueColumn)
        return {Text::plain(origin.source.isEmpty() ? m_sourceRows.value(origin.line) : origin.source), Tone::Muted};
    if (column == valueColumn) {
        const auto value = valueIn(m_values.values, point.key);
        if (const auto problem = m_trial->problemOf(point.key))
            return {problem->kind == RowProblem::Kind::Refused ? Text::tr("refused")
                    : value ? Text::tr("implausible: %1").arg(showValue(point, *value))
                            : Text::tr("implausible"),
                    Tone::Bad, problem->cause};
        return {value ? showValue(point, *value) : m_values.errors.value(point.key, Text::plain("—")),
                value ? Tone::Normal : Tone::Muted, m_values.errors.value(point.key)};
    }
    const TableField field = summaryFields.at(column - firstSummaryColumn);
    const Text warnings = warningsOfCell(origin, field);
    return {importedCell(origin, field), warnings.isEmpty() ? Tone::Normal : Tone::Warning, warnings};
}

void ImportPreview::forgetValues() {
    ++m_generation;
    m_values = {};
    m_address->setEnabled(bus() != nullptr);
    m_trial->start(m_result, bus(), address());
    m_table->refresh(rowCount());
}

/// Only the rows in view, so that a long table does not take the line.
void ImportPreview::readValues() {
    if (bus() == nullptr || m_points.isEmpty() || m_trial->isTrying() || std::exchange(m_isReading, true))
        return;
    QStringList keys;
    const int last = m_table->rowAt(m_table->viewport()->height() - 1);
    for (int row = std::max(0, m_table->rowAt(0)); row < m_points.size() && (last < 0 || row <= last); ++row) {
        // Its neighbours would be refused with it.
        if (const auto problem = m_trial->problemOf(m_points.at(row)->key);
            !problem || problem->kind != RowProblem::Kind::Refused)
            keys << m_points.at(row)->key;
    }
    const auto take = [this, generation = m_generation](const Snapshot& values) {
        m_isReading = false;
        m_values = generation == m_generation ? values : Snapshot();
        m_table->refresh(rowCount());
    };
    const Target target{&bus()->bus(),
                        m_result.value().model,
                        address(),
                        {},
                        {.priority = Priority::Background, .retries = 0, .isProbe = true},
                        {}};
    bus()->jobs().start(
        this, [target, keys](const Job& job) { return readWhatExists(target, keys, job); }, take,
        [take](const Error&) { take({}); });
}

} // namespace ferrule
