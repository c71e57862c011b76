#pragma once

#include "core/error.h"
#include "ui/common/controls.h"

namespace ferrule {

/// A message in place. It takes no room while it has nothing to say. Once dismissed, it stays away until it changes.
class Banner : public QFrame {
    Q_OBJECT
public:
    explicit Banner(const QString& name = "banner");

    /// An empty text hides it.
    void showMessage(Tone tone, const Text& text);
    /// One about what the user has asked or typed lasts only until its page is left.
    void showError(const Error& error);
    /// A button beside the message, until the message changes.
    void offer(const Text& label, std::function<void()> action);
    /// From now on it takes the size that it is given, and cuts its text to that. A button then calls `showWhole`.
    void cutToGivenSize(std::function<void()> showWhole);
    void clear() { showMessage(Tone::Normal, {}); }
    /// Clears it if it only says why the user's last command was refused.
    void clearRefusal();
    /// For a message that needs a decision.
    void forbidDismissing() { m_mayBeDismissed = false; }
    void showIfDismissed() { setVisible(!m_text.isEmpty()); }
    [[nodiscard]] const Text& text() const { return m_text; }
    [[nodiscard]] bool isSuccess() const { return m_tone == Tone::Good; }
    [[nodiscard]] bool isError() const { return m_tone == Tone::Bad && !m_text.isEmpty(); }

    /// Clears, runs the action, and shows any error that it throws. Returns whether it ran through.
    bool attempt(const std::function<void()>& action);

private:
    void showText();
    [[nodiscard]] bool fits(const QString& words, int width) const;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

    QLabel* m_label = makeParagraph();
    QPushButton* m_button;
    QPushButton* m_dismiss;
    /// Set while it is confined.
    QPushButton* m_more = nullptr;
    std::function<void()> m_action;
    Text m_offered;
    Text m_text;
    Tone m_tone = Tone::Normal;
    bool m_isRefusal = false;
    bool m_mayBeDismissed = true;
};

} // namespace ferrule
