#include "ui/descriptors/import_dialog.h"

#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "devices/model/import/table_reader.h"
#include "ui/common/help.h"
#include "ui/common/source_grid.h"
#include "ui/descriptors/descriptor_editor.h"
#include "ui/descriptors/import_preview.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeySequence>
#include <QShortcut>
#include <QSplitter>

namespace ferrule {

namespace {

QStringList offeredEncodings() {
    return {"UTF-8", "GBK", "Big5", "Shift_JIS", "EUC-KR", "windows-1250", "windows-1251", "windows-1252"};
}

QList<Text> tableFieldNames() {
    QList<Text> names;
    for (int field = 0; field < tableFieldIds().size(); ++field)
        names << tableFieldName(static_cast<TableField>(field));
    return names;
}

QList<int> fieldNumbers(const QList<std::optional<TableField>>& fields) {
    QList<int> numbers;
    for (const auto& field : fields)
        numbers << (field ? static_cast<int>(*field) : -1);
    return numbers;
}

/// The box's first item is "not chosen".
template <typename Enum>
std::optional<Enum> answerIn(const QComboBox* box) {
    return box->currentIndex() <= 0 ? std::nullopt : std::optional(static_cast<Enum>(box->currentIndex() - 1));
}

} // namespace

ImportDialog::ImportDialog(QWidget* parent, Workspace& workspace)
    : Dialog(parent, "importDialog", Text::tr("Import a register table")),
      m_id(makeEdit("modelId", blankDescriptor().value("id").toString())),
      m_grid(new SourceGrid(Text::tr("Import a register table"), tableFieldNames())),
      m_preview(new ImportPreview(workspace)),
      m_next(addClosingButton("next", Text::tr("Continue in the editor"), [this, parent, &workspace] {
          const auto device = m_preview->bus() != nullptr
                                  ? std::optional(PreviewDevice{m_preview->bus(), m_preview->address()})
                                  : std::nullopt;
          QMetaObject::invokeMethod(
              parent,
              [parent, &workspace, device, descriptor = m_result.value().descriptor] {
                  editDescriptor(parent, workspace, descriptor, {}, device);
              },
              Qt::QueuedConnection);
      })) {
    setTopic(this, Topic::Descriptors);
    QPushButton* open = makeButton("openTable", Text::tr("Open a file…"), [this] {
        chooseFileToOpen(this, Text::tr("Import a register table"),
                         {Text::tr("Tables"), {"csv", "tsv", "txt", "xlsx", "md", "yaml", "yml", "json"}},
                         [this](const QString& path) { openFile(path); });
    });
    QPushButton* pasteButton = makeButton("pasteTable", Text::tr("Paste cells"), [this] { paste(); });
    new QShortcut(QKeySequence::Paste, this, pasteButton, &QPushButton::click);
    m_notes->setAlignment(Qt::AlignTop);
    auto* above = new QSplitter;
    above->addWidget(m_grid);
    above->addWidget(makeScrolling(makeColumn({m_notes})));
    above->setSizes({800, 460});
    auto* halves = new QSplitter(Qt::Vertical);
    halves->addWidget(above);
    halves->addWidget(m_preview);
    halves->setSizes({200, 300});
    QVBoxLayout* column = makeColumn(
        {makeRow({open, pasteButton, makeCaption(Text::tr("Model"), m_id), m_id, Stretch()}), makeAnswers(), halves});
    column->setStretchFactor(halves, 1);
    setContent(column);
    m_next->setEnabled(false);
    connect(&m_preview->trial(), &TrialBar::corrected, this, [this] { importAndShow(false); });
    connect(m_id, &QLineEdit::textEdited, this, [this] { importAndShow(false); });
    connect(m_grid, &SourceGrid::assigned, this, [this](const QList<int>& fields) {
        // From now on the boxes decide every field.
        for (int field = 0; field < tableFieldIds().size(); ++field)
            m_columns.insert(static_cast<TableField>(field), static_cast<int>(fields.indexOf(field)));
        importAndShow(false);
    });
    banner()->showMessage(Tone::Accent,
                          Text::tr("Open a workbook, or a CSV, Markdown, YAML or JSON file. Or copy the table's cells, "
                                   "with their headings, in a spreadsheet or PDF and paste them."));
    resize(1290, 660);
}

void ImportDialog::done(int result) {
    confirmDespite(this,
                   result == Rejected && !m_columns.isEmpty()
                       ? Text::tr("The columns that you have assigned are not kept.")
                       : Text(),
                   Text::tr("Discard the edits"), [this, result] { Dialog::done(result); });
}

QLayout* ImportDialog::makeAnswers() {
    using About = Ambiguity::About;
    const Text open = Text::tr("Not chosen");
    QHBoxLayout* row = makeRow({});
    const auto add = [&](About topic, const QString& name, const Text& caption, const QList<Text>& items) {
        QComboBox* box = m_answers[topic] = makeComboBox(name, items);
        QWidget* pair = makeBox(makeRow({makeCaption(caption, box), box}));
        row->addWidget(pair);
        pair->setHidden(items.isEmpty());
        connect(box, &QComboBox::activated, this, [this, topic] {
            if (topic == About::Encoding)
                m_source.reset();
            if (topic == About::Sheet)
                m_columns.clear();
            importAndShow(topic == About::Encoding || topic == About::Sheet);
        });
    };
    add(About::Notation, "notation", Text::tr("Addresses"),
        {open, Text::tr("Wire: 40001 is 40001"), Text::tr("PLC: 40001 is holding register 0")});
    add(About::Radix, "radix", Text::tr("Number base"), {open, Text::tr("Decimal"), Text::tr("Hexadecimal")});
    add(About::Factor, "factor", Text::tr("Factors"), {open, Text::tr("multiply"), Text::tr("divide")});
    add(About::Device, "device", Text::tr("Device"), {});
    add(About::Sheet, "sheet", Text::tr("Sheet"), {});
    add(About::Encoding, "encoding", Text::tr("Encoding"), {});
    row->addStretch();
    return row;
}

/// Answers about one table do not apply to the next.
void ImportDialog::startAfresh() {
    m_preview->trial().setCorrection({});
    m_source.reset();
    m_columns.clear();
    for (const auto& [topic, box] : m_answers.asKeyValueRange()) {
        const bool isOfFile = topic == Ambiguity::About::Device || topic == Ambiguity::About::Sheet ||
                              topic == Ambiguity::About::Encoding;
        box->setCurrentIndex(isOfFile ? -1 : 0);
        box->parentWidget()->setHidden(isOfFile);
    }
}

void ImportDialog::openFile(const QString& path) {
    startAfresh();
    m_path = path;
    importAndShow(true);
}

void ImportDialog::paste() {
    banner()->attempt([this] {
        const QString text = QGuiApplication::clipboard()->text();
        if (text.size() > largestTextFile)
            throw oversizedTable();
        const TableSource pasted = TableSource::ofText(text);
        startAfresh();
        m_path.clear();
        m_source = pasted;
        importAndShow(true);
    });
}

ImportOptions ImportDialog::options() const {
    using About = Ambiguity::About;
    ImportOptions chosen{m_columns,
                         answerIn<Notation>(m_answers[About::Notation]),
                         answerIn<Radix>(m_answers[About::Radix]),
                         m_answers[About::Device]->currentText(),
                         answerIn<FactorUse>(m_answers[About::Factor]),
                         m_answers[About::Sheet]->currentText(),
                         m_answers[About::Encoding]->currentText()};
    chosen.correction = m_preview->trial().correction();
    return chosen;
}

void ImportDialog::importAndShow(bool showsRows) {
    if (!m_source && m_path.isEmpty())
        return;
    m_result.reset();
    QList<TextRow> rows;
    if (showsRows)
        m_grid->showRows({}, std::nullopt);
    try {
        if (!m_source)
            m_source = TableSource::ofFile(m_path, options().encoding);
        if (!m_source->guessedEncoding.isEmpty() && m_answers[Ambiguity::About::Encoding]->parentWidget()->isHidden())
            showAnswer(Ambiguity::About::Encoding, plainTexts(offeredEncodings()),
                       static_cast<int>(offeredEncodings().indexOf(m_source->guessedEncoding)));
        const QList<Sheet> sheets = chosenSheets(*m_source, options());
        if (m_source->sheets.size() > 1 && m_answers[Ambiguity::About::Sheet]->parentWidget()->isHidden()) {
            QStringList names;
            for (const Sheet& sheet : std::as_const(m_source->sheets))
                names << sheet.name;
            showAnswer(Ambiguity::About::Sheet, plainTexts(names + QStringList{"*"}),
                       static_cast<int>(sheets.size() == 1 ? names.indexOf(sheets.first().name) : names.size()));
        }

        rows = sheets.size() == 1 ? sheets.first().rows : QList<TextRow>();
        if (const QList<TextRow> first = sheets.value(0).rows; showsRows)
            m_grid->showRows(first, hasFixedColumns(*m_source, first)
                                        ? std::nullopt
                                        : std::optional(fieldNumbers(firstColumnsOf(first, options()))));
        m_result = importTable(*m_source, normalised(m_id->text()), options());
        const qsizetype leftOut = m_result->notes.rowsLeftOut();
        const qsizetype locked = m_result->model->unconfirmedKeys().size();
        banner()->showMessage(
            m_result->notes.hasWarnings() ? Tone::Warning : Tone::Good,
            Text::sentences(
                {Text::tr("Points: %1.").arg(m_result->model->points.size()),
                 m_result->commands.isEmpty() ? Text() : Text::tr("Commands: %1.").arg(m_result->commands.size()),
                 leftOut > 0 ? Text::tr("Rows left out: %1.").arg(leftOut) : Text(),
                 locked > 0
                     ? Text::tr("Points that cannot be written yet, because their type or factor is a guess: %1.")
                           .arg(locked)
                     : Text(),
                 locked > 0 ? Text::tr("Confirm them in the editor.") : Text(),
                 m_result->notes.hasWarnings() ? Text::tr("Read the notes above.") : Text()}));
    } catch (const Ambiguity& question) {
        askAbout(question);
    } catch (const Error& error) {
        banner()->showError(error);
    }
    constexpr qsizetype mostNotes = 200;
    setText(m_notes, m_result ? Text::join(m_result->notes.inWords().mid(0, mostNotes), Text::plain("\n\n")) : Text());
    m_preview->showResult(m_result, rows);
    m_next->setEnabled(m_result.has_value());
}

void ImportDialog::showAnswer(Ambiguity::About topic, const QList<Text>& items, int current) {
    QComboBox* box = m_answers[topic];
    setItems(box, items);
    box->setCurrentIndex(current);
    box->parentWidget()->show();
}

void ImportDialog::askAbout(const Ambiguity& question) {
    using About = Ambiguity::About;
    QComboBox* box = m_answers.value(question.topic);
    if (box == nullptr) {
        banner()->showMessage(Tone::Warning, question.text());
        return;
    }
    if (question.topic == About::Encoding && box->parentWidget()->isHidden())
        showAnswer(About::Encoding, plainTexts(offeredEncodings()));
    else if (question.topic == About::Device || question.topic == About::Sheet)
        showAnswer(question.topic,
                   plainTexts(question.options + (question.topic == About::Sheet ? QStringList{"*"} : QStringList())));
    banner()->showMessage(
        Tone::Warning,
        Text::sentences({question.text(), Text::tr("Choose under “%1” above.").arg(box->accessibleName())}));
    box->setFocus();
}

} // namespace ferrule
