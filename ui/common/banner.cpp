#include "ui/common/banner.h"

#include "devices/operation/write_gate.h"

#include <QHideEvent>
#include <QPainter>
#include <QTimer>

namespace ferrule {

namespace {

/// As much of the words as fits, with an ellipsis.
QString longestStartOf(const QString& words, const std::function<bool(const QString&)>& fits) {
    qsizetype length = 0;
    for (qsizetype step = 512; step > 0; step /= 2) {
        if (length + step <= words.size() && fits(words.left(length + step) + "…"))
            length += step;
    }
    return words.left(length) + "…";
}

} // namespace

Banner::Banner(const QString& name)
    : m_button(makeButton(name + "Action", {},
                          [this] {
                              // A copy, since the action may offer another.
                              const auto action = m_action;
                              action();
                          })),
      m_dismiss(makeIconButton(name + "Dismiss", Glyph::Dismiss, Text::tr("Dismiss"), [this] {
          // Qt would pass the focus on to the next control, which may be a relay.
          if (isAncestorOf(window()->focusWidget()))
              window()->focusWidget()->clearFocus();
          hide();
      })) {
    setObjectName(name);
    m_dismiss->setFlat(true);
    m_dismiss->setFocusPolicy(Qt::TabFocus);
    m_dismiss->setIconSize({spacing::wide, spacing::wide});
    m_dismiss->setFixedSize(2 * spacing::wide, 2 * spacing::wide);
    QHBoxLayout* row = makeRow({m_label, m_button, m_dismiss});
    row->setStretch(0, 1);
    row->setContentsMargins(12, 5, 6, 5);
    setLayout(row);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    m_button->hide();
    hide();
}

void Banner::showMessage(Tone tone, const Text& text) {
    if (tone == m_tone && text == m_text)
        return;
    m_button->hide();
    m_tone = tone;
    m_text = text;
    m_isRefusal = false;
    showText();
    setVisible(!text.isEmpty());
    update();
}

void Banner::cutToGivenSize(std::function<void()> showWhole) {
    m_more = makeButton(objectName() + "More", Text::tr("More…"), std::move(showWhole));
    qobject_cast<QBoxLayout*>(layout())->insertWidget(1, m_more);
    layout()->setContentsMargins(12, 0, 4, 0);
    layout()->setSizeConstraint(QLayout::SetNoConstraint);
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    showText();
}

bool Banner::fits(const QString& words, int width) const {
    // A little narrower, since a label may break its lines elsewhere than the metrics do.
    const int room = width - 2 * fontMetrics().averageCharWidth();
    const QRect needed = fontMetrics().boundingRect(0, 0, room, 0, Qt::TextWordWrap, words);
    return needed.height() <= height() && needed.width() <= room;
}

void Banner::showText() {
    constexpr qsizetype mostLines = 9;
    // State is never colour alone.
    const QString sign = m_tone == Tone::Bad       ? "⚠  "
                         : m_tone == Tone::Warning ? "!  "
                         : m_tone == Tone::Good    ? "✓  "
                                                   : "";
    m_label->setTextFormat(Qt::PlainText);
    inEveryLanguage(m_label, "text", [this, sign] {
        const QString whole = sign + m_text.shown();
        QString words = whole.count('\n') < mostLines ? whole : whole.section('\n', 0, mostLines - 2) + "\n…";
        if (m_more != nullptr) {
            const auto widthOf = [this](const QPushButton* button) {
                return button->sizeHint().width() + layout()->spacing();
            };
            const int room = width() - 16 - (m_button->isHidden() ? 0 : widthOf(m_button)) -
                             (m_mayBeDismissed ? widthOf(m_dismiss) : 0);
            const bool isCut = !fits(whole, room);
            m_more->setVisible(isCut);
            words = isCut ? longestStartOf(QString(whole).replace('\n', ' '),
                                           [&](const QString& start) { return fits(start, room - widthOf(m_more)); })
                          : whole;
        }
        m_label->setText(words);
        m_label->setToolTip(words == whole ? QString() : asTooltip(m_text));
    });
}

void Banner::showEvent(QShowEvent* /*event*/) {
    // A dialog's message goes with the dialog.
    m_mayBeDismissed = m_mayBeDismissed && !window()->inherits("QDialog");
    m_dismiss->setVisible(m_mayBeDismissed);
}

void Banner::hideEvent(QHideEvent* event) {
    if (!event->spontaneous() && !isHidden() && !window()->inherits("QDialog"))
        clearRefusal();
}

void Banner::clearRefusal() {
    if (m_isRefusal)
        clear();
}

void Banner::resizeEvent(QResizeEvent* /*event*/) {
    if (m_more != nullptr)
        showText();
}

void Banner::showError(const Error& error) {
    showMessage(error.kind() == Error::Kind::Cancelled ? Tone::Accent : Tone::Bad, error.text());
    showIfDismissed();
    m_isRefusal = error.kind() == Error::Kind::BadInput;
    // In a dialog it explains why nothing happens, for as long as that is open.
    if (error.kind() == Error::Kind::Claimed && !window()->inherits("QDialog")) {
        QTimer::singleShot(refusalLifetime, this, [this, refusal = error.text()] {
            if (m_text == refusal)
                clear();
        });
    }
}

void Banner::offer(const Text& label, std::function<void()> action) {
    m_action = std::move(action);
    if (std::exchange(m_offered, label) == label && !m_button->isHidden())
        return;
    setText(m_button, label);
    m_button->show();
    showText();
}

bool Banner::attempt(const std::function<void()>& action) {
    // Cleared first, so that what the action itself says stands.
    clear();
    try {
        action();
        return true;
    } catch (...) {
        showError(currentError());
        return false;
    }
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintCard(painter, rect(), m_tone);
}

} // namespace ferrule
