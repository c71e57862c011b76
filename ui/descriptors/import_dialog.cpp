#include "ui/descriptors/import_dialog.h"

#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "devices/import/modpoll_reader.h"
#include "ui/common/help.h"
#include "ui/descriptors/descriptor_editor.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QShortcut>

namespace ferrule {

ImportDialog::ImportDialog(QWidget* parent, Workspace& workspace)
    : Dialog(parent, "importDialog", Text::tr("Import a register table")),
      m_id(makeEdit("modelId", blankDescriptor().value("id").toString())),
      m_notation(makeComboBox("notation", {Text::tr("Not chosen"), Text::tr("Wire: 40001 is 40001"),
                                           Text::tr("PLC: 40001 is holding register 0")})),
      m_radix(makeComboBox("radix", {Text::tr("Not chosen"), Text::tr("Decimal"), Text::tr("Hexadecimal")})),
      m_next(addClosingButton("next", Text::tr("Go on to the editor"), [this, parent, &workspace] {
          QMetaObject::invokeMethod(
              parent,
              [parent, &workspace, descriptor = m_result.value().descriptor] {
                  editDescriptor(parent, workspace, descriptor);
              },
              Qt::QueuedConnection);
      })) {
    setTopic(this, Topic::Descriptors);
    QPushButton* open = makeButton("openTable", Text::tr("Open a file…"), [this] {
        chooseFileToOpen(this, Text::tr("Import a register table"), {Text::tr("Tables"), {"csv", "tsv", "txt"}},
                         [this](const QString& path) {
                             if (banner()->attempt([&] { setText(readTextFile(path)); }))
                                 convert();
                         });
    });
    QPushButton* paste = makeButton("pasteTable", Text::tr("Paste cells"), [this] {
        if (banner()->attempt([this] { setText(QGuiApplication::clipboard()->text().left(largestTextFile)); }))
            convert();
    });
    new QShortcut(QKeySequence::Paste, this, paste, &QPushButton::click);
    m_table->setObjectName("importTable");
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setTabKeyNavigation(false);
    m_table->horizontalHeader()->hide();
    setSpokenName(m_table, Text::tr("Import a register table"));
    setSpokenName(m_device, Text::tr("Device"));
    setContent(makeColumn({makeRow({open, paste, makeCaption(Text::tr("Model"), m_id), m_id,
                                    makeCaption(Text::tr("Addresses"), m_notation), m_notation,
                                    makeCaption(Text::tr("Number base"), m_radix), m_radix, m_device}),
                           m_table}));
    m_device->hide();
    m_next->setEnabled(false);
    for (const QComboBox* box : {m_notation, m_radix, m_device})
        connect(box, &QComboBox::activated, this, &ImportDialog::convert);
    connect(m_id, &QLineEdit::textEdited, this, &ImportDialog::convert);
    banner()->say(Tone::Accent, Text::tr("Open a CSV or TSV file, or copy the table's cells, with their headings, in a "
                                         "spreadsheet or PDF and paste them."));
    resize(1150, 620);
}

void ImportDialog::setText(const QString& text) {
    m_rows = splitRows(text);
    m_options.columns.clear();
    m_device->clear();
    m_device->hide();
    showRows();
}

void ImportDialog::showRows() {
    constexpr qsizetype mostShown = 500;
    const QList<TextRow> rows = m_rows.mid(0, mostShown);
    m_table->setRowCount(0);
    m_table->setColumnCount(0);
    m_table->setRowCount(static_cast<int>(rows.size()) + 1);
    m_table->setVerticalHeaderItem(0, new QTableWidgetItem);
    for (int row = 0; row < rows.size(); ++row) {
        m_table->setColumnCount(std::max(m_table->columnCount(), static_cast<int>(rows[row].cells.size())));
        m_table->setVerticalHeaderItem(row + 1, new QTableWidgetItem(QString::number(rows[row].line)));
        for (int column = 0; column < rows[row].cells.size(); ++column)
            m_table->setItem(row + 1, column, new QTableWidgetItem(rows[row].cells[column].simplified().left(40)));
    }
    QList<Text> fields{Text::tr("(not used)")};
    for (int field = 0; field < tableFieldIds().size(); ++field)
        fields << tableFieldName(static_cast<TableField>(field));
    const ColumnMap found = firstColumnMap(m_rows, m_options);
    m_mappings.clear();
    for (int column = 0; column < m_table->columnCount() && !isModpollFile(m_rows); ++column) {
        const QList<TableField> own = found.keys(column);
        QComboBox* box = m_mappings.emplace_back(makeComboBox(QString("column%1").arg(column + 1), fields,
                                                              own.isEmpty() ? 0 : static_cast<int>(own.first()) + 1));
        setSpokenName(box, Text::tr("Column %1").arg(column + 1));
        connect(box, &QComboBox::activated, this, [this, column] { onMappingChanged(column); });
        m_table->setCellWidget(0, column, box);
    }
    m_table->resizeColumnsToContents();
}

void ImportDialog::onMappingChanged(int column) {
    // From now on the boxes decide every field, and a field has one column.
    for (int field = 0; field < tableFieldIds().size(); ++field)
        m_options.columns.insert(static_cast<TableField>(field), -1);
    for (int other = 0; other < m_mappings.size(); ++other) {
        if (other != column && m_mappings[other]->currentIndex() == m_mappings[column]->currentIndex())
            m_mappings[other]->setCurrentIndex(0);
        if (const int field = m_mappings[other]->currentIndex() - 1; field >= 0)
            m_options.columns.insert(static_cast<TableField>(field), other);
    }
    convert();
}

void ImportDialog::convert() {
    m_options.notation = m_notation->currentIndex() == 0
                             ? std::nullopt
                             : std::optional(static_cast<Notation>(m_notation->currentIndex() - 1));
    m_options.radix =
        m_radix->currentIndex() == 0 ? std::nullopt : std::optional(static_cast<Radix>(m_radix->currentIndex() - 1));
    m_options.device = m_device->currentText();
    m_result.reset();
    try {
        m_result = importTable(m_rows, normalised(m_id->text()), m_options);
        const Text summary =
            Text::tr("%1 is valid. Points: %2. %3")
                .arg(m_result->model->id, m_result->model->points.size(), m_result->model->channelSummary());
        banner()->say(m_result->notes.isEmpty() ? Tone::Good : Tone::Warning,
                      Text::lines(QList{summary} + m_result->notes));
    } catch (const Ambiguity& question) {
        askAbout(question);
    } catch (const Error& error) {
        banner()->sayError(error);
    }
    m_next->setEnabled(m_result.has_value());
}

void ImportDialog::askAbout(const Ambiguity& question) {
    QComboBox* box = QList{m_notation, m_radix, m_device}.at(static_cast<int>(question.topic));
    if (box == m_device) {
        setItems(m_device, plainTexts(question.options));
        m_device->setCurrentIndex(-1);
        m_device->show();
    }
    banner()->say(Tone::Warning, Text::sentences({question.text(),
                                                  Text::tr("Say which under “%1” above.").arg(box->accessibleName())}));
    box->setFocus();
}

} // namespace ferrule
