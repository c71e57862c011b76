#include "ui/parameters/parameters_page.h"

#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/module/parameters/pasted_cells.h"
#include "devices/operation/commission/batch.h"
#include "ui/common/fold.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/common/text_list.h"
#include "ui/parameters/change_preview.h"
#include "ui/parameters/filter_preview.h"
#include "ui/project/backups_dialog.h"

#include "devices/monitoring/fail_safe.h"
#include "devices/project/planned_values.h"
#include "ui/common/wrapping_row.h"
#include "ui/panel/guess_note.h"
#include "ui/parameters/plan_dialog.h"
#include <QApplication>
#include <QDir>
#include <QShortcut>

namespace ferrule {

namespace {

class EditCommand : public QUndoCommand {
public:
    EditCommand(ParameterDraft& draft, Values edits)
        : m_draft(draft), m_before(draft.edits()), m_after(std::move(edits)) {}

    void undo() override { m_draft.setEdits(m_before); }
    void redo() override { m_draft.setEdits(m_after); }

private:
    ParameterDraft& m_draft;
    Values m_before;
    Values m_after;
};

Text timeOutWarning(const LiveModule& module, const Values& wanted) {
    const Point* point = module.model().find(Purpose::Timeout);
    const double time = point == nullptr ? 0 : numberIn(wanted, point->key).value_or(0);
    return time > 0 ? cycleWarning(Millis(std::llround(time)), module.setup().interval) : Text();
}

Text overheardSource(const HeardSample& heard) {
    return heard.heardParameters == heard.parameters
               ? Text::tr("As the master last read or wrote them.")
               : Text::tr("Grey values are from the backup. The others are from the master's traffic.");
}

} // namespace

ParametersPage::ParametersPage(Services& services, LiveModule& module) : m_module(module), m_draft(module.draft()) {
    setTopic(this, Topic::Parameters);
    QLayout* buttons = makeButtons();
    setLayout(
        makeColumn({buttons, makeScrolling(makeTables(services)), m_jobs, m_banner, m_readProblem, makeFileRow()}));
    connect(&m_draft, &ParameterDraft::changed, this, &ParametersPage::refresh);
    connect(&module, &LiveModule::parametersChanged, this, &ParametersPage::refresh);
    connect(&module, &LiveModule::stateChanged, this, &ParametersPage::refresh);
    // A success message is out of date once the module has been offline, unless the write itself restarted it.
    connect(&module, &LiveModule::stateChanged, this, [this] {
        if (m_module.state() != LiveModule::State::Online && m_banner->isSuccess() && !m_awaitsRestart)
            m_banner->clear();
    });
    connect(&module, &LiveModule::cycleEnded, this,
            [this] { m_awaitsRestart = m_awaitsRestart && m_module.fresh().isEmpty(); });
    connect(&services.workspace, &Workspace::modeChanged, this, &ParametersPage::refresh);
    connect(&services.workspace.document(), &ProjectDocument::changed, this, &ParametersPage::refresh,
            Qt::QueuedConnection);
    connect(m_jobs, &JobBar::busyChanged, this, &ParametersPage::refresh);
    refresh();
}

QLayout* ParametersPage::makeButtons() {
    m_read = makeButton("readParameters", Text::tr("Read from module"), [this] {
        if (m_draft.pending().isEmpty()) {
            read();
            return;
        }
        ask(this, Text::tr("Read from module"), Text::tr("Some edits have not been written to the module."),
            {{"keep", Text::tr("Keep the edits"), [this] { read(); }},
             {"discard", Text::tr("Discard the edits"), [this] {
                  setEdits({});
                  read();
              }}});
    });
    m_read->setIcon(iconOf(Glyph::Read));
    m_write = makePrimary(makeButton(
        "writeParameters", Text::tr("Write to module…"), [this] { previewWrite(); }, Glyph::Write));
    m_copy = makeButton("copyToAll", Text::tr("Copy to all channels"),
                        [this] { setEdits(m_draft.copiedToAllChannels(m_selectedKeys)); });
    setTip(m_copy, Text::tr("Copies the selected cells to every channel. Click a channel's name to select its row."));
    QPushButton* defaults = makeButton("factoryDefaults", Text::tr("Factory defaults"), [this] {
        Values edits = m_draft.edits();
        edits.insert(factoryParameters(m_module.model()));
        setEdits(edits);
    });
    defaults->setEnabled(!factoryParameters(m_module.model()).isEmpty());
    QPushButton* undoButton = makeIconButton("undo", Glyph::Undo, Text::tr("Undo"), [this] { undo(); });
    QPushButton* redoButton = makeIconButton("redo", Glyph::Redo, Text::tr("Redo"), [this] { redo(); });
    for (const auto& [button, signal] :
         {std::pair(undoButton, &QUndoStack::canUndoChanged), std::pair(redoButton, &QUndoStack::canRedoChanged)}) {
        button->setEnabled(false);
        connect(&m_undo, signal, button, &QWidget::setEnabled);
    }
    new QShortcut(Qt::Key_F5, this, m_read, &QPushButton::click);
    m_plan = makeButton("addToPlan", {}, [this] { m_banner->attempt([this] { addToPlan(); }); });
    setTip(m_plan, Text::tr("The plan is what Commission writes to the modules later. This writes nothing."));
    QHBoxLayout* row = makeWrappingRow({m_read, m_write, m_plan, undoButton, redoButton, m_copy, defaults, m_status});
    m_status->setMinimumWidth(24 * fontMetrics().horizontalAdvance('0'));
    row->setStretchFactor(m_status, 1);
    return row;
}

QLayout* ParametersPage::makeFileRow() {
    QPushButton* compareButton = makeButton("compareParameters", Text::tr("Compare with file…"), [this] {
        chooseFileToOpen(this, Text::tr("Compare with file"), parameterFiles(),
                         [this](const QString& path) { compare(path); });
    });
    QPushButton* loadButton = makeButton("loadParameters", Text::tr("Load parameters…"), [this] {
        chooseFileToOpen(this, Text::tr("Load parameters"), parameterFiles(),
                         [this](const QString& path) { load(path); });
    });
    QPushButton* saveButton = makeButton("saveParameters", Text::tr("Save parameters…"), [this] {
        chooseFileToSave(this, Text::tr("Save parameters"), parameterFiles(), m_module.setup().title(),
                         [this](const QString& path) { save(path); });
    });
    QPushButton* backups = makeButton("backups", Text::tr("Backups…"), [this] {
        m_banner->attempt(
            [this] { (new BackupsDialog(this, m_module, [this](const Backup& backup) { load(backup); }))->open(); });
    });

    setPlaceholder(m_note, Text::tr("Note for the file"));
    setSpokenName(m_note, Text::tr("Note for the file"));
    return makeWrappingRow({loadButton, saveButton, compareButton, backups,
                            makeButton("snapshots", Text::tr("Undo a write…"), [this] { chooseSnapshot(); }), m_note});
}

QWidget* ParametersPage::makeAssumptions() {
    QList<Text> assumed;
    for (const Point& point : m_module.model().points) {
        // The others stand under their tables.
        if (point.isSaved() && !point.assumed.isEmpty() && assumptionOf(m_module.model(), point.key).isEmpty() &&
            !assumed.contains(point.assumed))
            assumed << point.assumed;
    }
    QVBoxLayout* content = makeColumn({makeParagraph(Text::lines(assumed), Tone::Muted, "assumptionText")});
    if (const QList<Layout>& layouts = m_module.model().layouts; !layouts.isEmpty()) {
        QList<Text> names{Text::tr("Detect automatically")};
        for (const Layout& layout : layouts)
            names << layout.label;
        m_layout = makeComboBox("layout", names, m_module.setup().hardware.layout.value_or(-1) + 1);
        connect(m_layout, &QComboBox::activated, this, [this](int index) {
            m_module.apply(setByteLayout(m_module.setup(), index > 0 ? std::optional(index - 1) : std::nullopt));
            read();
        });
        connect(&m_module, &LiveModule::setupChanged, this,
                [this] { m_layout->setCurrentIndex(m_module.setup().hardware.layout.value_or(-1) + 1); });
        content->addLayout(makeRow({makeCaption(Text::tr("Byte layout"), m_layout), m_layout, Stretch()}));
    }
    m_assumptions = new Fold(
        "assumptions",
        m_layout != nullptr ? Text::tr("Unverified details and byte layout") : Text::tr("Unverified details"), content);
    if (assumed.isEmpty() && m_layout == nullptr)
        m_assumptions->hide();
    return m_assumptions;
}

QLayout* ParametersPage::makeTables(Services& services) {
    QVBoxLayout* column = makeColumn({});
    column->setContentsMargins({});
    QHBoxLayout* narrow = makeWrappingRow({});
    column->addLayout(narrow);
    for (const ParameterGrid& grid : parameterGrids(m_module.model())) {
        auto* table = m_tables.emplace_back(new ParameterTable(m_module, grid));
        connect(table->parameters(), &ParameterTableModel::edited, this, &ParametersPage::edit);
        connect(table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
                [this, table] { onTableSelection(table); });
        connect(table, &ParameterTable::pasted, this,
                [this, grid](const QString& text, const QModelIndexList& places) { paste(grid, text, places); });
        QStringList keys;
        for (const ParameterGrid::Line& line : grid.lines)
            keys += line.keys;
        QVBoxLayout* content = makeColumn({table, Stretch()});
        if (QLabel* footnote = makeGuessFootnote(m_module.model(), keys))
            content->insertWidget(1, footnote);
        QGroupBox* group = makeGroup(grid.title, content);
        (grid.columnTitles.size() <= 2 && narrow->count() < 2 ? static_cast<QBoxLayout*>(narrow) : column)
            ->addWidget(group, grid.columnTitles.size() <= 2 && narrow->count() < 2 ? 1 : 0);
    }
    for (const Channel& channel : m_module.model().channels) {
        if (m_filterPreview == nullptr && m_module.model().find(Purpose::Filter, channel.key) != nullptr) {
            m_filterPreview = new FilterPreview(services.history, m_module, channel.key);
            narrow->addWidget(m_filterPreview, 1);
        }
    }
    column->addWidget(makeAssumptions());
    column->addStretch();
    return column;
}

void ParametersPage::onTableSelection(const ParameterTable* table) {
    if (table->selectedKeys().isEmpty())
        return;
    for (ParameterTable* other : std::as_const(m_tables)) {
        if (other != table)
            other->clearSelection();
    }
    m_selectedKeys = table->selectedKeys();
    const QString channel = m_module.model().point(m_selectedKeys.first()).channel;
    if (m_module.model().find(Purpose::Filter, channel) != nullptr && m_filterPreview != nullptr)
        m_filterPreview->setChannel(channel);
    refresh();
}

void ParametersPage::setEdits(const Values& edits) {
    m_banner->clear();
    if (edits.isEmpty())
        m_loaded.reset();
    if (edits != m_draft.edits())
        m_undo.push(new EditCommand(m_draft, edits));
}

void ParametersPage::edit(const QString& key, const QString& typed) {
    try {
        const Point& point = m_module.model().point(key);
        Values edits = m_draft.edits();
        edits.insert(key, storedForm(point, parseValue(point, typed)));
        setEdits(edits);
    } catch (const Error& error) {
        m_banner->showMessage(Tone::Bad, Text::tr("%1: %2").arg(m_module.model().title(key), error.text()));
    }
}

void ParametersPage::read() {
    m_banner->clear();
    m_module.refresh();
}

void ParametersPage::paste(const ParameterGrid& grid, const QString& text, const QModelIndexList& places) {
    m_banner->attempt([&] {
        Values edits = m_draft.edits();
        for (const QModelIndex& place : places)
            edits.insert(pastedValues(m_module.model(), grid, place.row(), place.column(), text));
        setEdits(edits);
    });
}

void ParametersPage::previewWrite() {
    WriteOptions options = m_module.writeOptions();
    options.isFromFile = m_loaded.has_value();
    const auto action = std::make_shared<WriteValues>(m_module.target(), m_draft.pending(), options);
    action->keepPlanTrue({m_module.setup(),
                          m_module.session().workspace().document().records(),
                          {.source = m_loaded ? m_loadedFrom : HeldValues::Source::User,
                           .ranges = m_loaded ? m_loaded->ranges : ChannelRanges()}});
    m_jobs->prepare(m_module.session().workspace(), action, [this, action] {
        const QList<Difference>& differences = action->differences();
        if (!m_module.writeOptions().isGuessUnlocked)
            requireConfirmed(m_module.model(), wantedValuesIn(differences).keys());
        if (differences.isEmpty()) {
            m_module.refresh();
            m_banner->showMessage(Tone::Good, Text::tr("The module already has these values. Nothing was written."));
            return;
        }
        if (!mayOpenDialog(Text::tr("Nothing was written, because you left this page before the preview was ready.")))
            return;
        Dialog* dialog = makeChangePreview(this, Text::tr("Write to %1").arg(m_module.setup().title()),
                                           m_module.model(), differences, Text::tr("New value"));
        dialog->banner()->showMessage(
            Tone::Warning,
            Text::lines({otherHardwareWarning(m_loaded ? m_loaded->serialNumber : QString(), m_module.serialNumber()),
                         action->heldBack(), timeOutWarning(m_module, wantedValuesIn(differences))}));
        dialog->addClosingButton("write", Text::tr("Write"), [this, action] { write(action); });
        dialog->open();
    });
}

void ParametersPage::addToPlan() {
    PlanChanges changes{m_loaded, m_draft.pending()};
    // What is left is what the user has typed over the file.
    changes.values.removeIf([this](const Values::iterator& edit) {
        return m_loaded && valueIn(m_loaded->values, edit.key()) == edit.value();
    });
    auto* dialog = new PlanDialog(this, m_module, changes);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        if (dialog->tickedIds().contains(m_module.setup().id))
            setEdits({});
        m_banner->showMessage(
            Tone::Good,
            Text::tr("Added to the plan. Modules: %1. Nothing was written to them.").arg(dialog->tickedIds().size()));
    });
    dialog->open();
}

bool ParametersPage::mayOpenDialog(const Text& otherwise) {
    const bool isInFront = isVisible() && QApplication::activeModalWidget() == nullptr;
    if (!isInFront)
        m_banner->showMessage(Tone::Warning, otherwise);
    return isInFront;
}

void ParametersPage::write(const std::shared_ptr<WriteValues>& action) {
    m_jobs->start(m_module.session().workspace(), action, [this, action] {
        const WriteReport& report = action->report();
        m_draft.setModuleValues(report.after);
        m_module.refresh();
        m_awaitsRestart = true;
        report.throwIfFailed(m_module.model());
        // What was held back must not stay as an edit, which the next write would take for typed.
        Values edits = m_draft.edits();
        for (const Change& change : report.changes) {
            if (change.outcome == Change::Outcome::NotWritten)
                edits.remove(change.key);
        }
        m_draft.setEdits(edits);
        m_loaded.reset();
        m_banner->showMessage(
            report.notes.isEmpty() ? Tone::Good : Tone::Warning,
            Text::lines(
                QList{Text::tr("Written and read back. Changes: %1.").arg(report.count(Change::Outcome::Written))} +
                report.notes));
    });
}

void ParametersPage::load(const QString& path) {
    m_banner->attempt([&] {
        fill(ParameterSet::load(path, m_module.session().workspace().catalog()), {}, HeldValues::Source::File);
    });
}

void ParametersPage::load(const Backup& backup) {
    const auto guard =
        CalibrationGuard::of(m_module.setupAsFound(), backup, m_module.session().workspace().document().records());
    ParameterSet set = backup.parameters;
    QList<Text> notes;
    if (guard.isOtherHardware)
        set = {
            .model = set.model, .time = set.time, .values = guard.valuesFor(set, m_module.parameters().values, notes)};
    m_banner->attempt([&] { fill(set, notes, HeldValues::Source::Backup); });
}

void ParametersPage::fill(const ParameterSet& set, const QList<Text>& notes, HeldValues::Source source) {
    set.requireFits(m_module.model());
    confirmDespite(
        this, m_draft.hasUnsavedEdits() ? Text::tr("Your edits are neither written nor saved.") : Text(),
        Text::tr("Discard the edits"), [this, set, notes, source] {
            setEdits(set.values);
            m_draft.markSaved();
            if (!m_note->isModified())
                m_note->setText(set.note);
            m_loaded = set;
            m_loadedFrom = source;
            const Text warning =
                Text::lines(QList{otherHardwareWarning(set.serialNumber, m_module.serialNumber())} + notes);
            m_banner->showMessage(
                warning.isEmpty() ? Tone::Accent : Tone::Warning,
                Text::lines(
                    {Text::sentences(
                         {Text::tr("Loaded into the table. Nothing has been written to the module yet."),
                          set.time.isValid() ? Text::tr("Saved at %1.").arg(localTime(set.time)) : Text(),
                          set.serialNumber.isEmpty() ? Text() : Text::tr("Serial number: %1.").arg(set.serialNumber),
                          set.note.isEmpty() || set.note == m_note->text()
                              ? Text()
                              : Text::tr("The file's note: %1").arg(set.note)}),
                     warning}));
        });
}

void ParametersPage::save(const QString& path) {
    m_banner->attempt([&] {
        ParameterSet set = m_draft.toSet(m_module.serialNumber(), m_note->text());
        set.ranges = plannedRanges(m_module.setup());
        const qsizetype missing = m_module.model()
                                      .keys([&](const Point& point) {
                                          return point.role == Role::Parameter && !set.values.contains(point.key);
                                      })
                                      .size();
        if (set.values.isEmpty())
            throw Error(Text::tr("There is nothing to save yet. Read the module, or start from the factory defaults."));
        set.save(path);
        m_note->setModified(false);
        m_draft.markSaved();
        m_banner->showMessage(
            missing == 0 ? Tone::Good : Tone::Warning,
            Text::sentences(
                {Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)),
                 missing == 0 ? Text() : Text::tr("Parameters with no value were left out: %1.").arg(missing)}));
    });
}

void ParametersPage::compare(const QString& path) {
    if (!m_module.session().status().canAsk() || m_module.state() == LiveModule::State::NoAnswer) {
        const Text heading = m_draft.shownBackup() != nullptr && m_draft.edits().isEmpty() ? Text::tr("In the backup")
                                                                                           : Text::tr("In the table");
        m_banner->attempt([&] {
            showComparison(m_draft.differencesFrom(ParameterSet::load(path, m_module.session().workspace().catalog())),
                           heading);
        });
        return;
    }
    m_jobs->run(
        m_module.session().jobs(),
        [target = m_module.target(), path, catalog = m_module.session().workspace().catalog()](const Job& job) {
            const ParameterSet set = ParameterSet::load(path, catalog);
            set.requireFits(*target.model);
            return compareWithModule(target, set.saved(), job);
        },
        [this](const QList<Difference>& differences) { showComparison(differences, Text::tr("In the module")); });
}

void ParametersPage::showComparison(const QList<Difference>& differences, const Text& heading) {
    if (differences.isEmpty()) {
        m_banner->showMessage(Tone::Good, Text::tr("%1: %2").arg(heading, Text::tr("No differences.")));
        return;
    }
    if (!mayOpenDialog(Text::tr("Differences: %1. Compare again to see them.").arg(differences.size())))
        return;
    Dialog* dialog = makeChangePreview(this, Text::tr("Compare with file"), m_module.model(), differences,
                                       Text::tr("In the file"), heading);
    dialog->setCloseText(Text::tr("Close"));
    dialog->open();
}

void ParametersPage::chooseSnapshot() {
    constexpr qsizetype mostListed = 200;
    m_jobs->run(
        m_module.session().jobs(),
        [journal = &m_module.session().workspace().journal(), target = m_module.target(), known = m_module.known()](
            const Job& job) { return snapshotsToUndo(*journal, target, known, job).mid(0, mostListed); },
        [this](const QStringList& paths) { showSnapshots(paths); });
}

void ParametersPage::showSnapshots(const QStringList& paths) {
    if (!mayOpenDialog(Text::tr("Nothing was written, because you left this page before the preview was ready.")))
        return;
    auto* list = new TextList("snapshotList", Text::tr("Undo a write"), {Text::tr("Before the write at")});
    for (const QString& path : paths)
        list->add({Text::plain(localTime(Journal::timeOfSnapshot(path)))});
    list->setCurrentItem(list->topLevelItem(0));
    auto* dialog = new Dialog(this, "snapshotDialog", Text::tr("Undo a write"));
    dialog->setContent(makeColumn({makeParagraph(Text::tr("The parameters are saved before every write. Load one set "
                                                          "into the table, check it, and press “Write to module”.")),
                                   list}));
    dialog->addClosingButton("ok", Text::tr("Load"), [this, list, paths] { load(paths.value(list->currentRow())); });
    dialog->banner()->showMessage(Tone::Warning, doubtAboutNewest(paths, m_module.target()));
    dialog->open();
}

void ParametersPage::refresh() {
    const bool canAsk = m_module.session().status().canAsk() && !m_jobs->isBusy();
    const qsizetype pending = m_draft.pending().size();
    m_read->setEnabled(canAsk);

    m_write->setEnabled(canAsk && pending > 0 && !m_module.isReadOnly());
    const bool hasEdits = pending > 0 || m_loaded;
    const bool mayCopy = (!m_module.setup().plan.parameters.isEmpty() || !plannedRanges(m_module.setup()).isEmpty()) &&
                         std::ranges::any_of(m_module.session().workspace().modules(), [this](const LiveModule* other) {
                             return other != &m_module && other->model().hasSameMap(m_module.model());
                         });
    setText(m_plan, hasEdits || !mayCopy ? Text::tr("Add to the plan…") : Text::tr("Copy the plan…"));
    m_plan->setEnabled(hasEdits || mayCopy);
    m_copy->setEnabled(!m_selectedKeys.isEmpty() && !m_module.model().point(m_selectedKeys.first()).channel.isEmpty());
    const Text source =
        m_module.isRefreshing() ? Text::tr("Reading…")
        : m_module.areParametersCurrent() && m_draft.shownBackup() == nullptr
            ? Text::tr("These are the module's present values.")
        : m_draft.shownBackup() != nullptr && !m_draft.shownBackup()->time.isValid()
            ? Text::tr("From the plan, not from the module.")
        : m_draft.shownBackup() != nullptr
            ? Text::tr("From the backup of %1, not from the module.").arg(localTime(m_draft.shownBackup()->time))
        : m_draft.moduleValues().isEmpty() ? Text::tr("Not read from a module.")
        : m_module.heard()                 ? overheardSource(*m_module.heard())
                                           : Text::tr("Grey values are stale: the module may have different ones now.");
    setText(m_status,
            Text::sentences({source, pending > 0 ? Text::tr("Edits not written (✎): %1.").arg(pending) : Text()}));
    const QMap<QString, Text>& errors = m_module.parameters().errors;
    // A layout that fits no data is the likeliest cause.
    if (m_layout != nullptr && !m_module.parameters().layout && !m_module.parameters().invalid.isEmpty())
        m_assumptions->setOpen(true);
    m_readProblem->showMessage(Tone::Bad,
                               errors.isEmpty() || m_module.state() == LiveModule::State::NoAnswer
                                   ? Text()
                                   : Text::tr("%1: %2").arg(m_module.model().title(errors.firstKey()), errors.first()));
}

} // namespace ferrule
