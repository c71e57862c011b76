#include "ui/descriptors/descriptor_editor.h"

#include "core/files/text_file.h"
#include "core/input/typed_input.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/descriptor/own_descriptor.h"
#include "devices/model/import/import.h"
#include "ui/common/dialogs.h"
#include "ui/common/help.h"
#include "ui/common/message_strip.h"
#include "ui/descriptors/command_table.h"
#include "ui/descriptors/descriptor_preview.h"
#include "ui/descriptors/point_table.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QScopedValueRollback>
#include <QScreen>
#include <QShortcut>
#include <QSplitter>

namespace ferrule {

namespace {

QByteArray contentOf(const QString& path) {
    QFile file(path);
    return !path.isEmpty() && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

class DescriptorEditor : public Dialog {
public:
    DescriptorEditor(QWidget* parent, Workspace& workspace, const QJsonObject& descriptor, QString path,
                     std::optional<PreviewDevice> device)
        : Dialog(parent, "descriptorEditor", Text::tr("Edit a descriptor")), m_workspace(workspace),
          m_path(std::move(path)), m_saved(m_path.isEmpty() ? QJsonObject() : descriptor),
          m_points(new PointTable(descriptor)), m_commands(new CommandTable(descriptor["commands"].toArray())),
          m_preview(new DescriptorPreview(workspace, device)) {
        setTopic(this, Topic::Descriptors);
        QHBoxLayout* buttons = makeRow(
            {makeButton(
                 "addPoint", Text::tr("Add a point"), [this] { m_points->addPoint(); }, Glyph::Plus),
             makeButton(
                 "removePoint", Text::tr("Remove the point"), [this] { m_points->removePoint(); }, Glyph::Minus),
             makeButton(
                 "addCommand", Text::tr("Add a command"), [this] { m_commands->addCommand(); }, Glyph::Plus),
             m_removeCommand, m_undo, m_remarks, m_confirm, m_confirmAll});
        buttons->setStretchFactor(m_remarks, 1);
        QVBoxLayout* upper = makeColumn({makeHeader(descriptor), m_points, m_guess, buttons});
        upper->setStretchFactor(m_points, 1);
        QHBoxLayout* lower = makeRow({m_commands, m_preview});
        lower->setStretchFactor(m_commands, 5);
        lower->setStretchFactor(m_preview, 8);
        auto* halves = new QSplitter(Qt::Vertical);
        halves->addWidget(makeBox(upper));
        halves->addWidget(makeBox(lower));
        halves->setChildrenCollapsible(false);
        halves->setSizes({360, 270});
        setContent(makeColumn({halves}));
        new QShortcut(QKeySequence::Undo, this, m_undo, &QPushButton::click);
        addButton("save", Text::tr("Save"), [this] { save([] {}); });
        addButton("export", Text::tr("Export…"), [this] {
            std::ignore = checkedModel();
            exportDescriptor(banner(), withLeastFormat(m_points->descriptor()));
        });
        connect(m_points, &PointTable::changed, this, &DescriptorEditor::refresh);
        connect(m_commands, &CommandTable::changed, this, [this] {
            m_points->setKey("commands", m_commands->commands().isEmpty() ? QJsonValue(QJsonValue::Undefined)
                                                                          : m_commands->commands());
        });
        connect(m_points, &QTableWidget::currentCellChanged, this, [this] {
            previewCurrentRow();
            showGuess();
        });
        connect(m_preview, &DescriptorPreview::picked, m_points, &PointTable::setCurrentType);
        resize(1340, 690);
        refresh();
    }

    void done(int result) override {
        finishTyping(this);
        const auto leave = [this, result] {
            m_unsaved.forget();
            Dialog::done(result);
        };
        if (result != Rejected || (m_points->descriptor() == m_saved && refusal().isEmpty())) {
            confirmDespite(this, m_preview->outputsLeftOn(), Text::tr("Close"), leave);
            return;
        }
        ask(this, Text::tr("Edit a descriptor"),
            Text::lines({Text::tr("The descriptor has changes that are not saved."), m_preview->outputsLeftOn()}),
            {{"saveAndClose", Text::tr("Save"), [this, leave] { banner()->attempt([&] { save(leave); }); }},
             {"confirm", Text::tr("Discard the edits"), leave}});
    }

    /// It shows what an earlier editor had not saved, and keeps that from now on.
    void takeOver(const UnsavedDescriptor::RecoveryFile& recovery) {
        m_saved = QJsonDocument::fromJson(m_onDisk).object();
        if (m_saved.isEmpty() && !recovery.savedId.isEmpty())
            m_saved = {{"id", recovery.savedId}};
        if (keepUnsaved())
            QFile::remove(recovery.file);
    }

    /// It has been given the descriptor that a module uses, which may have no file.
    void correct(const QString& key) {
        m_saved = m_points->descriptor();
        m_chosenKey = key;
        m_unsaved.forget();
        if (m_model)
            m_points->goToRow(m_points->rowOf(*m_model, key));
        previewCurrentRow();
    }

private:
    /// A row of several channels stands for the one that is being corrected, or else for its first.
    void previewCurrentRow() {
        const int row = m_points->currentRow();
        const bool isChosen = m_model && row >= 0 && m_points->rowOf(*m_model, m_chosenKey) == row;
        const Span chosen = isChosen ? m_model->point(m_chosenKey).span() : Span();
        m_preview->setPoint(isChosen ? m_chosenKey : m_points->currentKey(),
                            isChosen ? Span{chosen.table, chosen.address} : m_points->currentRegister());
    }

    bool keepUnsaved() {
        try {
            m_points->descriptor() == m_saved
                ? m_unsaved.forget()
                : m_unsaved.keep(m_points->descriptor(), m_path, m_saved.value("id").toString());
            return true;
        } catch (const Error& error) {
            banner()->showMessage(
                Tone::Bad,
                Text::sentences(
                    {Text::tr("Unsaved work cannot be backed up, and would be lost in a crash. Save the project."),
                     error.text()}));
            return false;
        }
    }

    QLayout* makeHeader(const QJsonObject& descriptor) {
        QStringList codes;
        for (const auto& code : descriptor["functions"].toArray())
            codes << QString::number(code.toInt());
        QLineEdit* id = makeEdit("modelId", descriptor["id"].toString());
        QLineEdit* functions = makeEdit("functions", codes.join(' '));
        QSpinBox* baud =
            makeSpinBox("factoryBaud", 300, 4'000'000, descriptor["line"]["baud"].toInt(LineSettings().baud));
        for (QLineEdit* edit : {id, functions})
            edit->setFixedWidth(20 * fontMetrics().horizontalAdvance('0'));
        setPlaceholder(functions, Text::plain("1 2 3 4 5 6 15 16"));
        connect(id, &QLineEdit::textEdited, this,
                [this](const QString& text) { m_points->setKey("id", normalised(text)); });
        connect(functions, &QLineEdit::textEdited, this, [this](const QString& text) {
            QJsonArray list;
            for (const QString& code : normalised(text).replace(',', ' ').split(' ', Qt::SkipEmptyParts))
                list << code.toInt();
            m_points->setKey("functions", list.isEmpty() ? QJsonValue(QJsonValue::Undefined) : list);
        });
        connect(baud, &QSpinBox::valueChanged, this, [this](int rate) {
            QJsonObject line = m_points->descriptor()["line"].toObject();
            line["baud"] = rate;
            m_points->setKey("line", line);
        });
        return makeRow({makeCaption(Text::tr("Model"), id), id, makeCaption(Text::tr("Function codes"), functions),
                        functions, makeCaption(Text::tr("Baud rate"), baud), baud, new MessageStrip({banner()})});
    }

    void showGuess() {
        setText(m_remarks, m_points->currentHelp());
        setTip(m_remarks, m_points->currentHelp());
        const bool hasGuesses = m_points->guesses() > 0;
        const Text assumed = Text::sentences({m_points->currentGuess(), m_points->currentAssumption()});
        setText(m_guess,
                assumed.isEmpty() && hasGuesses
                    ? Text::tr("A point with a question mark cannot be written until you confirm its type and factor.")
                    : assumed);
        setTone(m_guess, m_points->currentGuess().isEmpty() ? Tone::Muted : Tone::Warning);
        m_confirm->setEnabled(!m_points->currentGuess().isEmpty());
        for (QWidget* part : QWidgetList{m_confirm, m_confirmAll})
            part->setVisible(hasGuesses);
    }

    void confirmAll() {
        confirmDespite(this,
                       Text::tr("Rows with a guess: %1. With a wrong type or factor, a wrong value is written, and "
                                "reading it back does not reveal that.")
                           .arg(m_points->guesses()),
                       Text::tr("Confirm all"), [this] { m_points->confirmGuesses(true); });
    }

    [[nodiscard]] bool hasRefusedCells() const { return m_points->hasRefusedCells() || m_commands->hasRefusedCells(); }
    [[nodiscard]] Text refusal() const { return Text::lines({m_points->refusal(), m_commands->refusal()}); }

    /// Throws for the first mistake, named by its row and column.
    [[nodiscard]] ModelPtr checkedModel() const {
        if (!refusal().isEmpty())
            throw Error(refusal());
        try {
            return modelOf(m_points->descriptor());
        } catch (const JsonError& mistake) {
            const QMap<QString, Text> fields{{"id", Text::tr("Model")},
                                             {"functions", Text::tr("Function codes")},
                                             {"line", Text::tr("Baud rate")},
                                             {"points", Text::tr("Points")},
                                             {"channels", Text::tr("Channels")}};
            const Text inRow = Text::lines({m_points->mistakeInRow(mistake), m_commands->mistakeInRow(mistake)});
            const QString key = mistake.path.value(0);
            throw Error(!inRow.isEmpty()       ? inRow
                        : fields.contains(key) ? Text::tr("%1: %2").arg(fields[key], mistake.cause)
                                               : mistake.text());
        }
    }

    /// The fields above the tables have an undo of their own.
    void pushUndoState() {
        const QJsonObject& now = m_points->descriptor();
        QJsonObject rows;
        for (const char* key : {"channels", "points", "commands"})
            rows.insert(key, now[key]);
        if (!m_isUndoing && (m_history.isEmpty() || m_history.constLast() != rows))
            m_history << rows;
        m_undo->setEnabled(m_history.size() > 1 || hasRefusedCells());
    }

    void undo() {
        const QScopedValueRollback undoing(m_isUndoing, true);
        // A refused cell has changed nothing, and is what is taken back first.
        if (!hasRefusedCells())
            m_history.removeLast();
        m_points->restore(m_history.constLast());
        m_commands->restore(m_history.constLast());
    }

    void refresh() {
        pushUndoState();
        showGuess();
        for (QWidget* part : QWidgetList{m_commands, m_removeCommand})
            part->setVisible(!m_commands->commands().isEmpty());
        m_model.reset();
        banner()->attempt([this] { m_model = checkedModel(); });
        m_preview->setModel(m_model);
        previewCurrentRow();
        keepUnsaved();
    }

    void save(const std::function<void()>& afterwards) {
        const ModelPtr model = checkedModel();
        const QString savedId = m_saved.value("id").toString();
        // Under another name it is another model, and the first keeps its file. With no file, it is renamed.
        const bool isSameId = savedId.compare(model->id, Qt::CaseInsensitive) == 0;
        const bool isRenamed =
            !m_workspace.descriptors().catalog().find(savedId) && !m_workspace.catalog().find(model->id);
        if ((isSameId || isRenamed) && m_path.isEmpty() && isInProject(savedId)) {
            saveToProject();
            afterwards();
            return;
        }
        const bool isOwnId = isSameId && !m_path.isEmpty();
        const QString path = isOwnId ? m_path : m_workspace.descriptors().newPathOf(model->id);
        if (!isOwnId &&
            (m_workspace.catalog().find(model->id) || !m_workspace.descriptors().filesOf({model->id}).isEmpty()))
            throw Error(Text::tr("There is already a model “%1”. Give this one another name.").arg(model->id));
        const bool isChanged = isOwnId && QFileInfo::exists(path) && contentOf(path) != m_onDisk;
        confirmDespite(this,
                       isChanged ? Text::tr("Another program has changed this file since it was opened.") : Text(),
                       Text::tr("Overwrite it"), [this, path, model, afterwards] {
                           if (banner()->attempt([&] { saveTo(path, model); }))
                               afterwards();
                       });
    }

    [[nodiscard]] bool isInProject(const QString& id) const {
        return std::ranges::any_of(m_workspace.modules(),
                                   [&](const LiveModule* module) { return sameWord(module->model().id, id); });
    }

    void saveToProject() {
        m_workspace.apply(
            correctOwnDescriptor(m_saved.value("id").toString(), modelOf(withLeastFormat(m_points->descriptor()))));
        noteSaved(Text::tr("The project's own descriptor is corrected, and its modules now use it. Save the project to "
                           "keep the change."));
    }

    void noteSaved(const Text& message) {
        m_saved = m_points->descriptor();
        m_unsaved.forget();
        banner()->showMessage(Tone::Good, message);
        setCloseText(Text::tr("Close"));
    }

    void saveTo(const QString& path, const ModelPtr& model) {
        const QString formerId = m_saved.value("id").toString();
        saveDescriptor(m_points->descriptor(), path);
        m_path = path;
        m_onDisk = contentOf(path);
        m_workspace.descriptors().reload();
        m_workspace.followEditedModelsNow();
        const ModelPtr listed = m_workspace.catalog().find(model->id);
        const bool isUsed = listed && listed->userDescriptor == withLeastFormat(m_points->descriptor());
        noteSaved(
            Text::sentences({Text::tr("Saved to %1.").arg(QDir::toNativeSeparators(path)),
                             !isUsed                  ? Text()
                             : isInProject(model->id) ? Text::tr("Every %1 in the project now uses it.").arg(model->id)
                                                      : Text::tr("“Add module” now lists it."),
                             isInProject(formerId) && !sameWord(formerId, model->id)
                                 ? Text::tr("The modules of the project still use %1.").arg(formerId)
                                 : Text()}));
    }

    Workspace& m_workspace;
    UnsavedDescriptor m_unsaved{m_workspace.journal().folder()};
    QString m_path;
    QJsonObject m_saved;
    QByteArray m_onDisk = contentOf(m_path);
    PointTable* m_points;
    CommandTable* m_commands;
    DescriptorPreview* m_preview;
    /// Null while the descriptor has a mistake.
    ModelPtr m_model;
    QString m_chosenKey;
    QList<QJsonObject> m_history;
    bool m_isUndoing = false;
    QPushButton* m_undo = makeIconButton("undo", Glyph::Undo, Text::tr("Undo"), [this] { undo(); });
    QLabel* m_remarks = makeRemark({}, "remarks");
    QPushButton* m_removeCommand = makeButton(
        "removeCommand", Text::tr("Remove the command"), [this] { m_commands->removeCommand(); }, Glyph::Minus);
    QLabel* m_guess = makeParagraph({}, Tone::Warning, "guess");
    QPushButton* m_confirm =
        makeButton("confirmPoint", Text::tr("Confirm this row"), [this] { m_points->confirmGuesses(false); });
    QPushButton* m_confirmAll = makeButton("confirmAll", Text::tr("Confirm all…"), [this] { confirmAll(); });
};

} // namespace

QJsonObject blankDescriptor() {
    return {
        {"format", 1}, {"id", "my-module"}, {"points", QJsonArray{QJsonObject{{"name", "value1"}, {"address", 0}}}}};
}

void editDescriptor(QWidget* parent, Workspace& workspace, const QJsonObject& descriptor, const QString& path,
                    std::optional<PreviewDevice> device) {
    if (descriptor.contains("models"))
        throw Error(Text::tr(
            "This file describes a series of models. Edit it in a text editor; Ferrule reloads it when it is saved."));
    for (LiveModule* module : workspace.modules()) {
        if (!device && !path.isEmpty() && module->model().id == descriptor["id"].toString() &&
            module->session().status().canAsk())
            device = PreviewDevice{&module->session(), module->address()};
    }
    (new DescriptorEditor(parent, workspace, descriptor, path, device))->open();
}

void correctDescriptor(QWidget* parent, LiveModule& module, const QString& key) {
    Workspace& workspace = module.session().workspace();
    const Model& model = module.model();
    QString path;
    // One member of a user's series is corrected in the project, since a second file for it would be left out.
    if (const ModelPtr known = workspace.descriptors().catalog().find(model.id);
        known && known->isSameAs(model) && !model.userDescriptor.contains("models"))
        path = model.userDescriptor.isEmpty() ? workspace.descriptors().newPathOf(model.id)
                                              : workspace.descriptors().filesOf({model.id}).key(model.userDescriptor);
    auto* editor = new DescriptorEditor(parent, workspace, descriptorOf(model), path,
                                        PreviewDevice{&module.session(), module.address()});
    editor->open();
    editor->correct(key);
}

FileKind descriptorFiles() {
    return {Text::tr("Descriptors"), {"json"}};
}

void exportDescriptor(Banner* banner, const QJsonObject& descriptor) {
    chooseFileToSave(banner->window(), Text::tr("Export a descriptor"), descriptorFiles(), descriptor["id"].toString(),
                     [banner, descriptor](const QString& path) {
                         banner->attempt([&] {
                             saveTextFile(path, QJsonDocument(descriptor).toJson());
                             banner->showMessage(
                                 Tone::Good,
                                 Text::tr("Exported to %1. Open that file in another Ferrule to install it.")
                                     .arg(QDir::toNativeSeparators(path)));
                         });
                     });
}

void recoverDescriptor(QWidget* parent, Workspace& workspace, const UnsavedDescriptor::RecoveryFile& recovery) {
    auto* editor = new DescriptorEditor(parent, workspace, recovery.descriptor, recovery.path, {});
    editor->takeOver(recovery);
    editor->open();
}

} // namespace ferrule
