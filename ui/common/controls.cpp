#include "ui/common/controls.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "ui/common/flat_style.h"
#include "ui/common/typing_watch.h"

#include <QApplication>
#include <QButtonGroup>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollArea>
#include <QSlider>
#include <QWheelEvent>

namespace ferrule {

namespace {

class WideSpinBox : public QSpinBox {
private:
    QValidator::State validate(QString& input, int& position) const override {
        for (QChar& character : input)
            character = character.isSpace() ? character : normalised(character).front();
        return QSpinBox::validate(input, position);
    }
};

class Button : public QPushButton {
    void focusInEvent(QFocusEvent* event) override {
        if (event->reason() != Qt::ActiveWindowFocusReason && event->reason() != Qt::PopupFocusReason)
            m_wasReachedByKey = isUserMovingFocus();
        QPushButton::focusInEvent(event);
    }

    void keyPressEvent(QKeyEvent* event) override {
        const int key = event->key();
        if ((key == Qt::Key_Return || key == Qt::Key_Enter) && m_wasReachedByKey) {
            // Qt would press the dialog's default button, even from Cancel.
            if (!event->isAutoRepeat())
                click();
        } else if (group() != nullptr && key >= Qt::Key_Left && key <= Qt::Key_Down) {
            // Qt would put the neighbour down without clicking it, and so show a mode that is not in force.
            const QList<QAbstractButton*> segments = group()->buttons();
            const qsizetype next = segments.indexOf(this) + (key == Qt::Key_Left || key == Qt::Key_Up ? -1 : 1);
            if (QAbstractButton* neighbour = segments.value(next))
                neighbour->setFocus(Qt::TabFocusReason);
        } else {
            QPushButton::keyPressEvent(event);
        }
    }

    bool m_wasReachedByKey = false;
};

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel)
            return false;
        const bool changesValue =
            watched->inherits("QAbstractSpinBox") || watched->inherits("QComboBox") || watched->inherits("QSlider");
        if (changesValue)
            event->ignore();
        return changesValue;
    }
};

class DoubleClickGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        return event->type() == QEvent::MouseButtonDblClick;
    }
};

class ElidingLabel : public QLabel {
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter(this).drawText(rect(), static_cast<int>(alignment()),
                                fontMetrics().elidedText(text(), Qt::ElideRight, width()));
    }
};

class EdgedBar : public QWidget {
public:
    explicit EdgedBar(Qt::Edge edge) : m_edge(edge) { setAttribute(Qt::WA_OpaquePaintEvent); }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), colourOf(Surface::Border));
        painter.fillRect(rect().adjusted(0, m_edge == Qt::TopEdge ? 1 : 0, m_edge == Qt::RightEdge ? -1 : 0,
                                         m_edge == Qt::BottomEdge ? -1 : 0),
                         colourOf(Surface::Card));
    }

    Qt::Edge m_edge;
};

template <typename Widget>
Widget* named(Widget* widget, const QString& name) {
    widget->setObjectName(name);
    return widget;
}

} // namespace

QLabel* makeLabel(const Text& text, const QString& name) {
    auto* label = named(new QLabel, name);
    setText(label, text);
    return label;
}

QLabel* makeParagraph(const Text& text, Tone tone, const QString& name) {
    QLabel* label = makeLabel(text, name);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    setTone(label, tone);
    return label;
}

QLabel* makeHeading(const Text& text, const QString& name, TypeSize size) {
    QLabel* label = makeLabel(text, name);
    label->setFont(fontOf(size));
    return label;
}

QLabel* makeRemark(const Text& text, const QString& name, Qt::Alignment alignment) {
    QLabel* label = named(new ElidingLabel, name);
    setText(label, text);
    setTone(label, Tone::Muted);
    label->setFont(fontOf(TypeSize::Small));
    label->setAlignment(alignment | Qt::AlignVCenter);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    label->setFixedHeight(label->fontMetrics().height());
    return label;
}

QLabel* makeAssumedMark(const Text& assumption) {
    QLabel* mark = makeLabel(Text::plain(assumption.isEmpty() ? "" : "※"), "assumed");
    setTone(mark, Tone::Muted);
    setTip(mark, assumption.isEmpty() ? Text() : Text::tr("Not verified on hardware: %1").arg(assumption));
    setSpokenName(mark, assumption);
    return mark;
}

QPushButton* makeButton(const QString& name, const Text& text, std::function<void()> clicked,
                        std::optional<Glyph> glyph) {
    auto* button = named(new Button, name);
    setText(button, text);
    button->setAutoDefault(false);
    if (glyph)
        button->setIcon(iconOf(*glyph));
    if (clicked)
        QObject::connect(button, &QPushButton::clicked, button, std::move(clicked));
    return button;
}

QPushButton* makeIconButton(const QString& name, Glyph glyph, const Text& text, std::function<void()> clicked) {
    QPushButton* button = makeButton(name, {}, std::move(clicked), glyph);
    button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    setTip(button, text);
    setSpokenName(button, text);
    return button;
}

QPushButton* makePrimary(QPushButton* button) {
    button->setProperty(FlatStyle::primaryProperty, true);
    return button;
}

QWidget* makeSegments(const QList<QPushButton*>& buttons) {
    QWidget* box = makeBox(makeRow({}));
    box->layout()->setSpacing(2);
    auto* group = new QButtonGroup(box);
    for (QPushButton* button : buttons) {
        button->setCheckable(true);
        group->addButton(button);
        box->layout()->addWidget(button);
    }
    return box;
}

QCheckBox* makeCheckBox(const QString& name, const Text& text, bool checked) {
    auto* box = named(new QCheckBox, name);
    setText(box, text);
    box->setChecked(checked);
    return box;
}

QLineEdit* makeEdit(const QString& name, const QString& text) {
    QLineEdit* edit = named(new QLineEdit(text), name);
    edit->setTextMargins(spacing::tight, 0, 0, 0);
    return edit;
}

QComboBox* makeComboBox(const QString& name, const QList<Text>& items, qsizetype current) {
    auto* box = named(new QComboBox, name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->setFocusPolicy(Qt::StrongFocus);
    setItems(box, items);
    box->setCurrentIndex(static_cast<int>(std::max<qsizetype>(0, current)));
    return box;
}

QSpinBox* makeSpinBox(const QString& name, int lowest, int highest, qint64 value, const QString& unit) {
    QSpinBox* box = named(new WideSpinBox, name);
    box->setRange(lowest, highest);
    box->setValue(static_cast<int>(value));
    box->setSuffix(unit.isEmpty() ? unit : ' ' + unit);
    box->setKeyboardTracking(false);
    box->setFocusPolicy(Qt::StrongFocus);
    return box;
}

QList<Text> plainTexts(const QStringList& texts) {
    QList<Text> list;
    std::transform(texts.begin(), texts.end(), std::back_inserter(list), Text::plain);
    return list;
}

QList<Text> plainNumbers(const QList<int>& numbers) {
    QList<Text> list;
    for (const int number : numbers)
        list << Text::plain(QString::number(number));
    return list;
}

double numberIn(const QLineEdit* edit) {
    try {
        if (edit->text().trimmed().isEmpty())
            throw Error(Text::tr("Type a number."));
        return parseNumber(edit->text());
    } catch (const Error& error) {
        throw error.about(edit->accessibleName());
    }
}

std::optional<double> optionalNumberIn(const QLineEdit* edit) {
    return edit->text().trimmed().isEmpty() ? std::nullopt : std::optional(numberIn(edit));
}

void addItems(QBoxLayout* box, std::initializer_list<LayoutItem> items) {
    for (const LayoutItem& item : items) {
        if (QWidget* const* widget = std::get_if<QWidget*>(&item))
            box->addWidget(*widget);
        else if (QLayout* const* layout = std::get_if<QLayout*>(&item))
            box->addLayout(*layout);
        else
            box->addStretch(1);
    }
}

QHBoxLayout* makeRow(std::initializer_list<LayoutItem> items) {
    auto* row = new QHBoxLayout;
    addItems(row, items);
    return row;
}

QVBoxLayout* makeColumn(std::initializer_list<LayoutItem> items) {
    auto* column = new QVBoxLayout;
    addItems(column, items);
    return column;
}

QGroupBox* makeGroup(const Text& title, QLayout* content) {
    auto* group = new QGroupBox;
    inEveryLanguage(group, "text", [group, title] { group->setTitle(title.shown().replace('&', "&&")); });
    group->setLayout(content);
    return group;
}

QWidget* makeScrolling(QLayout* content) {
    auto* sheet = new QWidget;
    sheet->setLayout(content);
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidgetResizable(true);
    area->setWidget(sheet);
    return area;
}

QWidget* makeBox(QLayout* content) {
    auto* box = new QWidget;
    content->setContentsMargins({});
    box->setLayout(content);
    return box;
}

QWidget* makeBar(QLayout* content, Qt::Edge edge) {
    auto* bar = new EdgedBar(edge);
    bar->setLayout(content);
    return bar;
}

QLabel* makeCaption(const Text& text, QWidget* field) {
    setSpokenName(field, text);
    return makeLabel(text);
}

void addField(QFormLayout* form, const Text& caption, QWidget* field) {
    QLabel* label = makeCaption(caption, field);
    // Level with the words in a control.
    if (field->inherits("QLineEdit") || field->inherits("QComboBox") || field->inherits("QAbstractSpinBox"))
        label->setMinimumHeight(spacing::controlHeight);
    form->addRow(label, field);
}

void showProgress(QProgressBar* bar, int value) {
    if (bar->value() == value)
        return;
    bar->setValue(value);
    bar->update();
}

void setOperable(QWidget* control, bool operable) {
    if (!operable && control->window()->focusWidget() == control)
        control->clearFocus();
    control->setEnabled(operable);
}

void ignoreDoubleClicks(QAbstractButton* button) {
    button->installEventFilter(new DoubleClickGuard(button));
}

void guardAgainstWheel(QWidget* root) {
    QApplication::instance()->installEventFilter(new WheelGuard(root));
}

} // namespace ferrule
