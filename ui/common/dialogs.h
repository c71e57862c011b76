#pragma once

#include "ui/common/job_bar.h"

#include <QDialog>
#include <QDialogButtonBox>

namespace ferrule {

// Dialogs open without blocking, call back, and delete themselves.

/// Content, a banner, a job bar and buttons. While a job runs, closing stops it first and waits for its end.
class Dialog : public QDialog {
    Q_OBJECT
public:
    Dialog(QWidget* parent, const QString& name, const Text& title);
    ~Dialog() override;
    Q_DISABLE_COPY_MOVE(Dialog)

    /// It scrolls if the screen is too small for it.
    void setContent(QLayout* content);
    Banner* banner() { return m_banner; }
    JobBar* jobs() { return m_jobs; }
    /// An error that the action throws shows in the banner. The first button is the default one.
    QPushButton* addButton(const QString& name, const Text& text, const std::function<void()>& action);
    /// The same, and the dialog closes unless the action throws.
    QPushButton* addClosingButton(const QString& name, const Text& text, const std::function<void()>& action);
    void setCloseText(const Text& text) { setText(m_close, text); }
    /// For a decision that Enter must not take.
    void makeCloseTheDefault();
    /// While the user types, it waits for a pause.
    void open() override;
    /// Closes now, or after stopping the job.
    void done(int result) override;
    bool event(QEvent* event) override;

private:
    void fitContent();
    void keyPressEvent(QKeyEvent* event) override;

    Banner* m_banner = new Banner;
    JobBar* m_jobs = new JobBar(m_banner);
    QDialogButtonBox* m_buttons = new QDialogButtonBox;
    QPushButton* m_close;
    QVBoxLayout* m_layout;
    /// Null once it scrolls.
    QLayout* m_content = nullptr;
    std::optional<int> m_waitingResult;
};

struct Answer {
    QString name;
    Text text;
    std::function<void()> action;
};

/// A decision. Cancel is always offered, and is what Enter and Escape do.
void ask(QWidget* parent, const Text& title, const Text& question, const QList<Answer>& answers);
/// Goes straight on if there is no warning.
void confirmDespite(QWidget* parent, const Text& warning, const Text& goOn, const std::function<void()>& action);

struct FileKind {
    Text name;
    /// The first is added to a name that has none.
    QStringList suffixes;
    /// An existing file is continued, so nothing is asked.
    bool appends = false;
};

void chooseFileToOpen(QWidget* parent, const Text& title, const FileKind& kind,
                      const std::function<void(const QString&)>& chosen, const QString& folder = {});
void chooseFileToSave(QWidget* parent, const Text& title, const FileKind& kind, const QString& suggestedName,
                      const std::function<void(const QString&)>& chosen);

void chooseFolder(QWidget* parent, const Text& title, const std::function<void(const QString&)>& chosen);

FileKind parameterFiles();
FileKind projectFiles();
FileKind recordingFiles();
FileKind csvFiles();

/// Before a window asks whether anything would be lost: a cell or name that is still being typed is taken.
void finishTyping(QWidget* window);

} // namespace ferrule
