#include "ui/common/name_edit.h"

#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QPainter>

namespace ferrule {

namespace {

/// An empty first line is a spare terminal's, and keeps the others in their places.
QString pastedLines() {
    QString text = QApplication::clipboard()->text();
    while (text.endsWith('\n') || text.endsWith('\r'))
        text.chop(1);
    return text;
}

} // namespace

NameEdit::NameEdit(const QString& objectName, const Text& standIn, TypeSize size) {
    constexpr int longestName = 200;
    setObjectName(objectName);
    setPlaceholder(this, standIn);
    setSpokenName(this, Text::tr("Name of %1").arg(standIn));
    setFont(fontOf(size));
    setFrame(false);
    setMaxLength(longestName);
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_Hover);
    connect(this, &QLineEdit::textEdited, this, &NameEdit::named);
    connect(this, &QLineEdit::textChanged, this, &QWidget::updateGeometry);
}

void NameEdit::showName(const QString& name) {
    if (name != text().simplified())
        setText(name);
    setToolTip(asTooltip(Text::plain(name)));
}

void NameEdit::setNext(NameEdit* next, bool isInOtherGroup) {
    m_endsGroup = isInOtherGroup;
    m_next = next;
    next->m_previous = this;
}

void NameEdit::beginEditing() {
    setFocus(Qt::TabFocusReason);
    selectAll();
}

QSize NameEdit::sizeHint() const {
    return {fontMetrics().horizontalAdvance(text().isEmpty() ? placeholderText() : text()) + spacing::wide,
            fontMetrics().height() + spacing::tight};
}

void NameEdit::fillFrom(const QStringList& names) {
    NameEdit* edit = this;
    for (auto name = names.begin(); name != names.end() && edit != nullptr;
         ++name, edit = edit->m_endsGroup ? nullptr : edit->m_next) {
        edit->setText(name->simplified());
        emit edit->named(edit->text());
    }
}

bool NameEdit::event(QEvent* event) {
    if (event->type() == QEvent::FocusIn)
        m_before = text();
    const auto* press = event->type() == QEvent::KeyPress && !isReadOnly() ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    const int key = press != nullptr ? press->key() : 0;
    if (const QString pasted = press != nullptr && press->matches(QKeySequence::Paste) ? pastedLines() : QString();
        pasted.contains('\n')) {
        fillFrom(pasted.split('\n'));
    } else if (key == Qt::Key_Escape) {
        fillFrom({m_before});
        clearFocus();
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Tab || key == Qt::Key_Backtab) {
        // Never on to a relay, which the next space of a name would switch.
        NameEdit* neighbour = key == Qt::Key_Backtab ? m_previous : m_next;
        neighbour != nullptr ? neighbour->beginEditing() : clearFocus();
    } else {
        return QLineEdit::event(event);
    }
    return true;
}

void NameEdit::paintEvent(QPaintEvent* event) {
    if (hasFocus())
        QLineEdit::paintEvent(event);
    QPainter painter(this);
    if (hasFocus() || (underMouse() && !isReadOnly()))
        paintRounded(painter, rect(), Qt::transparent, hasFocus() ? colourOf(Tone::Accent) : colourOf(Surface::Border),
                     3);
    if (!hasFocus()) {
        painter.setPen(colourOf(Tone::Normal));
        painter.drawText(
            rect().adjusted(2, 0, 0, 0), Qt::AlignVCenter,
            fontMetrics().elidedText(text().isEmpty() ? placeholderText() : text(), Qt::ElideRight, width() - 2));
    }
}

} // namespace ferrule
