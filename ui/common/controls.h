#pragma once

#include "ui/common/icons.h"
#include "ui/common/refresher.h"
#include "ui/common/theme.h"
#include "ui/common/words.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include <QProgressBar>
#include <optional>
#include <variant>

namespace ferrule {

// The window's controls, made one way. `name` is the object name by which tests find a control.

QLabel* makeLabel(const Text& text = {}, const QString& name = {});
/// Wraps, and can be selected and copied.
QLabel* makeParagraph(const Text& text = {}, Tone tone = Tone::Normal, const QString& name = {});
QLabel* makeHeading(const Text& text, const QString& name = {}, TypeSize size = TypeSize::Heading);
/// Small and grey. It takes the room that is left, and ends in an ellipsis where that is too little.
QLabel* makeRemark(const Text& text = {}, const QString& name = {}, Qt::Alignment alignment = Qt::AlignLeft);
/// A small mark whose tooltip says what is assumed. Empty if nothing is.
QLabel* makeAssumedMark(const Text& assumption);
QPushButton* makeButton(const QString& name, const Text& text, std::function<void()> clicked,
                        std::optional<Glyph> glyph = {});
/// `text` is its tooltip and spoken name.
QPushButton* makeIconButton(const QString& name, Glyph glyph, const Text& text, std::function<void()> clicked);
/// Makes it the screen's one next step.
QPushButton* makePrimary(QPushButton* button);
/// Buttons of which one is down.
QWidget* makeSegments(const QList<QPushButton*>& buttons);
QCheckBox* makeCheckBox(const QString& name, const Text& text, bool checked = false);
QLineEdit* makeEdit(const QString& name, const QString& text = {});
QComboBox* makeComboBox(const QString& name, const QList<Text>& items = {}, qsizetype current = 0);
/// Takes full-width digits.
QSpinBox* makeSpinBox(const QString& name, int lowest, int highest, qint64 value, const QString& unit = {});
QList<Text> plainTexts(const QStringList& texts);
QList<Text> plainNumbers(const QList<int>& numbers);

/// The number typed, with either decimal mark. Throws, naming the field.
double numberIn(const QLineEdit* edit);
/// The same, but nothing for an empty field.
std::optional<double> optionalNumberIn(const QLineEdit* edit);

struct Stretch {};
using LayoutItem = std::variant<QWidget*, QLayout*, Stretch>;
void addItems(QBoxLayout* box, std::initializer_list<LayoutItem> items);
QHBoxLayout* makeRow(std::initializer_list<LayoutItem> items);
QVBoxLayout* makeColumn(std::initializer_list<LayoutItem> items);
QGroupBox* makeGroup(const Text& title, QLayout* content);
QWidget* makeScrolling(QLayout* content);
/// A widget that is only its layout, with no margins.
QWidget* makeBox(QLayout* content);
/// The same on the cards' colour, with margins and a line along one edge.
QWidget* makeBar(QLayout* content, Qt::Edge edge);
/// A label that names the field beside it, for the eye and for screen readers.
QLabel* makeCaption(const Text& text, QWidget* field);
void addField(QFormLayout* form, const Text& caption, QWidget* field);

/// setValue(), and a repaint even for a step that Qt finds too small for one.
void showProgress(QProgressBar* bar, int value);
/// setEnabled() for a control that writes. Qt would hand its focus, and so the next key, to the output beside it.
void setOperable(QWidget* control, bool operable);
/// For a button that writes, or that may appear where another was: the second click of a double click does nothing.
void ignoreDoubleClicks(QAbstractButton* button);
/// Keeps the mouse wheel from changing any number, choice or slider while `root` lives: it scrolls the page instead.
void guardAgainstWheel(QWidget* root);

} // namespace ferrule
