#include "ui/parameters/value_delegate.h"

#include "devices/model/value_text.h"
#include "ui/common/controls.h"

#include <QPainter>

namespace ferrule {

void ValueDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const Point& point = m_model.pointAt(index);
    const bool isEditable = index.flags().testFlag(Qt::ItemIsEditable);
    const bool isSelected = option.state.testFlag(QStyle::State_Selected);
    const bool isPending = m_model.isPending(index);
    const QRect field = option.rect.adjusted(2, 2, -2, -2);
    painter->save();
    if (isEditable || isSelected)
        paintRounded(*painter, field,
                     isSelected  ? colourOf(Surface::Selection)
                     : isPending ? tintOf(Tone::Accent)
                                 : colourOf(Surface::Field),
                     isPending || option.state.testFlag(QStyle::State_HasFocus) ? colourOf(Tone::Accent)
                                                                                : colourOf(Surface::Border),
                     spacing::tight);
    QRect room = field.adjusted(spacing::usual, 0, -spacing::tight, 0);
    if (isEditable && (point.isChoice() || point.isSwitch())) {
        paintGlyph(*painter,
                   QStyle::alignedRect(Qt::LeftToRight, Qt::AlignRight | Qt::AlignVCenter,
                                       {spacing::wide, spacing::wide}, room),
                   Glyph::Down, colourOf(Tone::Muted));
        room.setRight(room.right() - spacing::icon);
    }
    const QString words = option.fontMetrics.elidedText(index.data().toString(), Qt::ElideRight, room.width());
    painter->setPen(index.data(Qt::ForegroundRole).value<QColor>());
    painter->drawText(room, Qt::AlignVCenter, words);
    const Text replaced = m_model.replacedAt(index);
    room.setLeft(room.left() + option.fontMetrics.horizontalAdvance(words) + spacing::usual);
    painter->setFont(fontOf(TypeSize::Small));
    painter->setPen(colourOf(Tone::Muted));
    // The tooltip has it too, and “w…” says nothing.
    if (const QString old = Text::tr("was %1").arg(replaced).shown();
        !replaced.isEmpty() && painter->fontMetrics().horizontalAdvance(old) <= room.width())
        painter->drawText(room, Qt::AlignVCenter, old);
    painter->restore();
}

QSize ValueDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const {
    return {option.fontMetrics.horizontalAdvance(index.data().toString()) + 3 * spacing::wide, spacing::controlHeight};
}

QWidget* ValueDelegate::createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                                     const QModelIndex& index) const {
    const Point& point = m_model.pointAt(index);
    const auto present = m_model.valueAt(index);
    if (!point.isChoice() && !point.isSwitch())
        return new QLineEdit(present ? plainValue(*present) : QString(), parent);
    QList<Value> values = point.isSwitch() ? QList<Value>{false, true} : QList<Value>();
    for (const Choice& choice : point.choices) {
        if (choice.offered || Value(choice.id) == present)
            values << choice.id;
    }
    auto* box = new QComboBox(parent);
    for (const Value& value : std::as_const(values))
        box->addItem(showValue(point, value).shown(), plainValue(value));
    box->setCurrentIndex(present ? static_cast<int>(values.indexOf(*present)) : -1);
    connect(box, &QComboBox::activated, this, [self = const_cast<ValueDelegate*>(this), box] {
        emit self->commitData(box);
        emit self->closeEditor(box);
    });
    return box;
}

void ValueDelegate::setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const {
    if (const auto* box = qobject_cast<QComboBox*>(editor); box != nullptr && box->currentIndex() >= 0) {
        const Choice* choice = m_model.pointAt(index).choice(box->currentData().toString());
        model->setData(index, choice != nullptr ? codeOf(*choice) : box->currentData());
    } else if (const auto* line = qobject_cast<QLineEdit*>(editor); line != nullptr && line->isModified()) {
        model->setData(index, line->text());
    }
}

} // namespace ferrule
