#include "ui/common/dialogs.h"

#include "ui/common/help.h"

#include "core/files/text_file.h"
#include "ui/common/screen_fit.h"
#include "ui/common/typing_watch.h"
#include <QCoreApplication>
#include <QFileDialog>
#include <QFileSystemModel>
#include <QIdentityProxyModel>
#include <QKeyEvent>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>
#include <QTimer>

namespace ferrule {

namespace {

/// Qt words a file's size, kind and date in the system's language, not the window's.
class FileWords : public QIdentityProxyModel {
public:
    using QIdentityProxyModel::QIdentityProxyModel;

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const auto* files = qobject_cast<const QFileSystemModel*>(sourceModel());
        if (role != Qt::DisplayRole || files == nullptr || index.column() == 0)
            return QIdentityProxyModel::data(index, role);
        const QFileInfo file = files->fileInfo(mapToSource(index));
        if (index.column() == 3)
            return file.lastModified().toString("yyyy-MM-dd HH:mm");
        if (index.column() == 1)
            return file.isDir() ? QString() : QString("%1 KB").arg((file.size() + 1023) / 1024);
        return (file.isDir() ? Text::tr("Folder") : Text::tr("%1 file").arg(file.suffix().toUpper())).shown().trimmed();
    }
};

/// A program that is started by a double click begins in its own folder, which goes with the next version.
QString firstFolder() {
    return QDir::current() == QDir(QCoreApplication::applicationDirPath())
               ? QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)
               : QDir::currentPath();
}

QFileDialog* fileDialog(QWidget* parent, const Text& title, const FileKind& kind,
                        const std::function<void(const QString&)>& chosen, const QString& ownFolder = {}) {
    const QString usual = QSettings().value("folder", firstFolder()).toString();
    auto* dialog = new QFileDialog(parent, title.shown(), ownFolder.isEmpty() ? usual : ownFolder);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setProxyModel(new FileWords(dialog));
    dialog->setNameFilters({QString("%1 (*.%2)").arg(kind.name.shown(), kind.suffixes.join(" *.")),
                            Text::tr("All files").shown() + " (*)"});
    QObject::connect(
        dialog, &QFileDialog::fileSelected, parent,
        [chosen, ownFolder](const QString& path) {
            // A folder that is for one kind of file is no place for the others.
            if (ownFolder.isEmpty())
                QSettings().setValue("folder", QFileInfo(path).path());
            chosen(path);
        },
        Qt::QueuedConnection);
    return dialog;
}

} // namespace

Dialog::Dialog(QWidget* parent, const QString& name, const Text& title)
    : QDialog(parent), m_close(makeButton("close", Text::tr("Cancel"), [this] { reject(); })),
      m_layout(makeColumn({m_banner, m_jobs, m_buttons})) {
    setObjectName(name);
    setAttribute(Qt::WA_DeleteOnClose);
    ferrule::setWindowTitle(this, title);
    setMinimumWidth(480);
    setLayout(m_layout);
    m_buttons->addButton(m_close, QDialogButtonBox::RejectRole);
    offerHelpIn(this);
    connect(m_jobs, &JobBar::ended, this, [this] {
        // A failure must be seen, even by a user who was leaving.
        if (const auto result = std::exchange(m_waitingResult, std::nullopt); result && !m_banner->isError())
            QDialog::done(*result);
    });
}

Dialog::~Dialog() {
    // Hiding ends the typing, which would signal to a derived dialog that is gone by then.
    if (QWidget* field = focusWidget())
        field->blockSignals(true);
}

QPushButton* Dialog::addButton(const QString& name, const Text& text, const std::function<void()>& action) {
    QPushButton* button = makeButton(name, text, [this, action] {
        // A key may still reach a dialog that has just been answered.
        if (isVisible())
            m_banner->attempt(action);
    });
    ignoreDoubleClicks(button);
    m_buttons->addButton(button, QDialogButtonBox::AcceptRole);
    button->setDefault(m_buttons->buttons().size() == 2);
    return button;
}

QPushButton* Dialog::addClosingButton(const QString& name, const Text& text, const std::function<void()>& action) {
    return addButton(name, text, [this, action] {
        action();
        accept();
    });
}

void Dialog::makeCloseTheDefault() {
    m_close->setDefault(true);
    m_close->setFocus();
}

void Dialog::open() {
    if (!isUserTyping()) {
        QDialog::open();
        return;
    }
    // The Enter that was meant for the field may still come.
    makeCloseTheDefault();
    QTimer::singleShot(100ms, this, [this] {
        // It must not open over another page than the one that it is about.
        parentWidget()->isVisible() ? open() : deleteLater();
    });
}

void Dialog::done(int result) {
    if (!m_jobs->isBusy()) {
        QDialog::done(result);
        return;
    }
    m_waitingResult = result;
    m_jobs->stop();
}

void Dialog::keyPressEvent(QKeyEvent* event) {
    // A key that is held down was pressed for the window before.
    if (!event->isAutoRepeat())
        QDialog::keyPressEvent(event);
}

bool Dialog::event(QEvent* event) {
    const bool isHandled = QDialog::event(event);
    if ((event->type() == QEvent::LayoutRequest && isVisible()) || event->type() == QEvent::Show)
        fitContent();
    return isHandled;
}

void Dialog::fitContent() {
    const QSize room = roomOnScreen(this);
    const auto least = [this] {
        // Qt does not grow a window for text that wraps.
        const int wrapped = layout()->hasHeightForWidth() ? layout()->totalMinimumHeightForWidth(width()) : 0;
        return layout()->totalMinimumSize().expandedTo({0, wrapped});
    };
    if (m_content != nullptr && least().boundedTo(room) != least()) {
        // The message and the buttons stay in view.
        const QPointer focused = focusWidget();
        m_layout->removeItem(m_content);
        m_content->setParent(nullptr);
        m_content->setContentsMargins({});
        m_layout->insertWidget(0, makeScrolling(std::exchange(m_content, nullptr)), 1);
        m_layout->itemAt(0)->widget()->show();
        m_layout->activate();
        if (focused)
            focused->setFocus();
    }
    if (!isMaximized())
        resize(size().expandedTo(least()).boundedTo(room));
}

void Dialog::setContent(QLayout* content) {
    m_content = content;
    m_layout->insertLayout(0, content, 1);
}

void ask(QWidget* parent, const Text& title, const Text& question, const QList<Answer>& answers) {
    auto* dialog = new Dialog(parent, "question", title);
    dialog->setContent(makeColumn({makeParagraph(question, Tone::Normal, "questionText")}));
    for (const Answer& answer : answers) {
        // After this dialog is gone, so that the answer can open the next.
        dialog->addClosingButton(answer.name, answer.text, [parent, answer] {
            QMetaObject::invokeMethod(parent, answer.action, Qt::QueuedConnection);
        });
    }
    dialog->makeCloseTheDefault();
    dialog->open();
}

void confirmDespite(QWidget* parent, const Text& warning, const Text& goOn, const std::function<void()>& action) {
    if (warning.isEmpty())
        action();
    else
        ask(parent, goOn, warning, {{"confirm", goOn, action}});
}

void chooseFileToOpen(QWidget* parent, const Text& title, const FileKind& kind,
                      const std::function<void(const QString&)>& chosen, const QString& folder) {
    QFileDialog* dialog = fileDialog(parent, title, kind, chosen, folder);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void chooseFileToSave(QWidget* parent, const Text& title, const FileKind& kind, const QString& suggestedName,
                      const std::function<void(const QString&)>& chosen) {

    QFileDialog* dialog = fileDialog(parent, title, kind, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setOption(QFileDialog::DontConfirmOverwrite, kind.appends);
    dialog->setDefaultSuffix(kind.suffixes.first());
    dialog->selectFile(fileNameFrom(suggestedName) + '.' + kind.suffixes.first());
    dialog->open();
}

void chooseFolder(QWidget* parent, const Text& title, const std::function<void(const QString&)>& chosen) {
    QFileDialog* dialog = fileDialog(parent, title, {}, chosen);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    dialog->open();
}

FileKind parameterFiles() {
    return {Text::tr("Parameter files"), {"json"}};
}

FileKind projectFiles() {
    return {Text::tr("Projects"), {"ferrule"}};
}

FileKind recordingFiles() {
    return {Text::tr("Recordings"), {"frec", "db", "sqlite"}, true};
}

FileKind csvFiles() {
    return {Text::plain("CSV"), {"csv"}};
}

void finishTyping(QWidget* window) {
    if (QWidget* field = window->focusWidget();
        qobject_cast<QLineEdit*>(field) != nullptr || qobject_cast<QAbstractSpinBox*>(field) != nullptr)
        field->clearFocus();
}

} // namespace ferrule
