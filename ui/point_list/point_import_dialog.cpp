#include "ui/point_list/point_import_dialog.h"

#include "core/text/encoding.h"
#include "ui/common/help.h"
#include "ui/point_list/point_list_model.h"

namespace ferrule {

namespace {

/// The first, which is empty, stands for Ferrule's own guess.
QStringList pointListEncodings() {
    QStringList names{"UTF-8", "GBK", "windows-1252", "Big5", "Shift_JIS", "windows-1250", "windows-1251"};
    names.removeIf(std::not_fn(isKnownEncoding));
    return QStringList{QString()} + names;
}

QList<Text> importedHeadings() {
    QList<Text> headings;
    for (const PointField field : importedFields())
        headings << headingOf(field);
    return headings;
}

} // namespace

PointImportDialog::PointImportDialog(QWidget* parent, Workspace& workspace, QString path, const BusSettings& chosenBus)
    : Dialog(parent, "pointImport", Text::tr("Import a point list")), m_workspace(workspace), m_path(std::move(path)),
      m_bauds(workspace.catalog().baudRates()), m_grid(new SourceGrid(Text::tr("Point list"), importedHeadings())),
      m_changes(new LiveTable(
          "pointChanges", Text::tr("Changes"),
          {{Text::tr("Point"), 34}, {Text::tr("Column"), 16}, {Text::tr("Old value"), 26}, {Text::tr("New value"), 26}},
          [this](int row, int column) { return cellAt(row, column); })),
      m_take(addClosingButton("takePoints", {}, [this] {
          m_workspace.apply(importPointList([plan = m_plan.value()](const Project&) { return plan; }));
      })) {
    setTopic(this, Topic::PointList);
    for (const BusSetup& bus : workspace.project().buses)
        m_buses << bus.settings;
    const bool isKnown = workspace.project().busOn(chosenBus.port()) != nullptr;
    if (!isKnown)
        m_buses << chosenBus;
    m_remarks->setHeaderHidden(true);
    QVBoxLayout* column = makeColumn({makeChoices(), m_grid, m_summary, m_changes, m_remarks});
    column->setStretchFactor(m_grid, 3);
    column->setStretchFactor(m_changes, 3);
    column->setStretchFactor(m_remarks, 1);
    setContent(column);
    m_port->setCurrentIndex(
        isKnown ? static_cast<int>(std::ranges::find(std::as_const(m_buses), chosenBus.port(), &BusSettings::port) -
                                   m_buses.cbegin())
                : 0);

    connect(m_encoding, &QComboBox::currentIndexChanged, this, &PointImportDialog::load);
    for (const QComboBox* box : {m_port, m_baud})
        connect(box, &QComboBox::currentIndexChanged, this, &PointImportDialog::showPlan);
    connect(m_grid, &SourceGrid::assigned, this, [this](const QList<int>& fields) {
        m_columns.emplace();
        for (qsizetype index = 0; index < fields.size(); ++index) {
            if (fields[index] >= 0)
                m_columns->insert(importedFields().at(fields[index]), index);
        }
        showPlan();
    });
    resize(1100, 650);
    load();
}

QLayout* PointImportDialog::makeChoices() {
    QList<Text> ports;
    for (const BusSettings& bus : std::as_const(m_buses))
        ports << (bus.port().isEmpty() ? Text::tr("No port chosen") : Text::plain(bus.port()));
    setItems(m_port, ports);
    m_port->setMaximumWidth(260);
    setItems(m_baud, QList{Text::tr("Automatic")} + plainNumbers(m_bauds));
    setItems(m_encoding, QList{Text::tr("Automatic")} + plainTexts(pointListEncodings().mid(1)));
    return makeRow({makeCaption(Text::tr("Encoding"), m_encoding), m_encoding, Stretch(),
                    makeCaption(Text::tr("Port for new modules"), m_port), m_port,
                    makeCaption(Text::tr("Baud rate"), m_baud), m_baud});
}

void PointImportDialog::load() {
    m_table.reset();
    m_columns.reset();
    const bool isRead = banner()->attempt(
        [this] { m_table = PointListTable::load(m_path, pointListEncodings().value(m_encoding->currentIndex())); });
    m_encoding->setEnabled(!isRead || !m_table->separator.isNull());
    QList<int> fields(mostTableColumns, -1);
    const PointColumns guessed = isRead ? m_table->guessedColumns() : PointColumns();
    for (const auto& [field, column] : guessed.asKeyValueRange())
        fields[column] = static_cast<int>(importedFields().indexOf(field));
    m_grid->showRows(isRead ? m_table->rows.mid(m_table->headingRow(), 50) : QList<TextRow>(), fields);
    showPlan();
}

ModuleCreation PointImportDialog::creation() const {
    ModuleCreation wanted{m_workspace.catalog(), m_buses.at(m_port->currentIndex()), m_baud->currentIndex() > 0};
    wanted.bus.line.baud = m_bauds.value(m_baud->currentIndex() - 1, wanted.bus.line.baud);
    return wanted;
}

void PointImportDialog::showPlan() {
    m_changes->refresh(0);
    m_plan.reset();
    m_remarks->clear();
    if (m_table)
        banner()->attempt([this] {
            m_plan.emplace(m_workspace.project(), PointSheet::of(*m_table, m_columns), parametersIn(m_workspace),
                           creation());
        });
    const QList<Text> problems = m_plan ? m_plan->problems() : QList<Text>();
    for (const Text& problem : problems.mid(0, 500))
        m_remarks->add({problem}, Tone::Bad);
    if (m_table && !m_table->guessedEncoding.isEmpty())
        m_remarks->add({Text::tr("The file was read as %1. If the text looks garbled, choose another encoding.")
                            .arg(m_table->guessedEncoding)});
    QList<int> rates;
    for (const auto& [bus, module] : m_plan ? m_plan->newModules() : QList<ModuleFinder::Listed>()) {
        if (!rates.contains(bus.line.baud))
            rates << bus.line.baud;
    }
    if (m_baud->currentIndex() == 0 && !rates.isEmpty() && rates != QList{m_buses.at(m_port->currentIndex()).line.baud})
        m_remarks->add({Text::tr("New modules are expected at their factory baud rates: %1. If yours are set to "
                                 "another, choose it above.")
                            .arg(Text::list(plainNumbers(rates)))},
                       Tone::Warning);
    for (const Text& notice : m_plan ? m_plan->notices() : QList<Text>())
        m_remarks->add({notice});
    m_remarks->setHidden(m_remarks->topLevelItemCount() == 0);
    const qsizetype added = m_plan ? m_plan->newModules().size() : 0;
    const qsizetype changed = m_plan ? m_plan->changes().size() : 0;
    m_changes->refresh(added + changed);
    setText(
        m_summary,
        !m_plan
            ? Text()
            : Text::sentences(
                  {added > 0 ? Text::tr("New modules: %1.").arg(added) : Text(),
                   !m_plan->changesAnything() && problems.isEmpty() ? Text::tr("The project already matches the list.")
                                                                    : Text::tr("Changes: %1.").arg(changed),
                   problems.isEmpty() ? Text() : Text::tr("Lines that cannot be imported: %1.").arg(problems.size())}));
    setText(m_take, problems.isEmpty() ? Text::tr("Import") : Text::tr("Import the other lines"));
    m_take->setEnabled(m_plan && m_plan->changesAnything());
}

LiveTable::Cell PointImportDialog::cellAt(int row, int column) const {
    const QList<ModuleFinder::Listed>& added = m_plan.value().newModules();
    if (row < added.size()) {
        const auto& [bus, module] = added[row];
        return QList<LiveTable::Cell>{{Text::plain(module.title())},
                                      {Text::tr("New module")},
                                      {},
                                      {Text::plain((bus.port() + ' ' + bus.line.toString()).trimmed())}}
            .at(column);
    }
    const PointListImport::Change& change = m_plan.value().changes().at(row - added.size());
    const QString value = change.row.text(change.field);
    return QList<LiveTable::Cell>{{Text::plain(change.row.title())},
                                  {headingOf(change.field)},
                                  {Text::plain(change.old), Tone::Muted},
                                  value.isEmpty() ? LiveTable::Cell{Text::tr("(cleared)"), Tone::Warning}
                                                  : LiveTable::Cell{Text::plain(value)}}
        .at(column);
}

} // namespace ferrule
