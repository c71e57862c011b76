#include "ui/common/banner.h"

#include <QPainter>

namespace ferrule {

Banner::Banner(const QString& name)
    : m_button(makeButton(name + "Action", {}, [this] {
          // A copy, since the action may offer another.
          const auto action = m_action;
          action();
      })) {
    setObjectName(name);
    QHBoxLayout* row = makeRow({m_label, m_button});
    row->setStretch(0, 1);
    row->setContentsMargins(12, 5, 6, 5);
    setLayout(row);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    m_button->hide();
    hide();
}

void Banner::say(Tone tone, const Text& text) {
    constexpr qsizetype mostLines = 9;
    if (tone == m_tone && text == m_text)
        return;
    m_button->hide();
    m_tone = tone;
    m_text = text;
    const auto shortened = [&](Language language) {
        const QString whole = text.in(language);
        return whole.count('\n') < mostLines ? whole : whole.section('\n', 0, mostLines - 2) + "\n…";
    };
    // State is never colour alone.
    const QString sign = tone == Tone::Bad ? "✕  " : tone == Tone::Warning ? "!  " : tone == Tone::Good ? "✓  " : "";
    setText(m_label, {sign + shortened(Language::English), sign + shortened(Language::Chinese)});
    setTip(m_label, text.in(Language::English).count('\n') < mostLines ? Text() : text);
    setVisible(!text.isEmpty());
    update();
}

void Banner::sayError(const Error& error) {
    say(error.kind() == Error::Kind::Cancelled ? Tone::Accent : Tone::Bad, error.text());
}

void Banner::offer(const Text& label, std::function<void()> action) {
    m_action = std::move(action);
    setText(m_button, label);
    m_button->show();
}

bool Banner::attempt(const std::function<void()>& action) {
    // Cleared first, so that what the action itself says stands.
    clear();
    try {
        action();
        return true;
    } catch (...) {
        sayError(currentError());
        return false;
    }
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), washOf(m_tone));
    painter.fillRect(0, 0, 4, height(), colourOf(m_tone));
}

} // namespace ferrule
