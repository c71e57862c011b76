#include "ui/common/flat_style.h"

#include "ui/common/icons.h"

#include <QPainter>
#include <QStyleOption>
#include <QWidget>

namespace ferrule {

namespace {

constexpr int arrowSize = 12;

bool showsKeyboardFocus(const QStyleOption& option) {
    return option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

bool isEnabled(const QStyleOption& option) {
    return option.state.testFlag(QStyle::State_Enabled);
}

bool isPrimary(const QStyleOptionButton& button, const QWidget* widget) {
    return isEnabled(button) && (button.features.testFlag(QStyleOptionButton::DefaultButton) ||
                                 (widget != nullptr && widget->property(FlatStyle::primaryProperty).toBool()));
}

void paintArrow(QPainter& painter, const QRect& area, Glyph glyph, int size = arrowSize) {
    paintGlyph(painter, QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, {size, size}, area), glyph,
               colourOf(Tone::Muted));
}

void paintField(QPainter& painter, const QStyleOption& option) {
    paintRounded(painter, option.rect, colourOf(isEnabled(option) ? Surface::Card : Surface::Page),
                 option.state.testFlag(QStyle::State_HasFocus) ? colourOf(Tone::Accent) : colourOf(Surface::Border));
}

void paintButton(QPainter& painter, const QStyleOptionButton& button, const QWidget* widget) {
    const bool isOn = button.state.testFlag(QStyle::State_On);
    const bool isPressed = button.state.testFlag(QStyle::State_Sunken);
    const bool isHovered = isEnabled(button) && button.state.testFlag(QStyle::State_MouseOver);
    if (isPrimary(button, widget))
        paintRounded(painter, button.rect, primaryColour().darker(isPressed ? 125 : isHovered ? 110 : 100));
    else if (isOn)
        paintRounded(painter, button.rect, colourOf(Surface::Selection), colourOf(Tone::Accent));
    else if (!button.features.testFlag(QStyleOptionButton::Flat) || isHovered || isPressed)
        paintRounded(painter, button.rect,
                     colourOf(isPressed                         ? Surface::Track
                              : isHovered || !isEnabled(button) ? Surface::Page
                                                                : Surface::Card),
                     colourOf(Surface::Border));
    if (showsKeyboardFocus(button))
        paintRounded(painter, button.rect.adjusted(1, 1, -1, -1), Qt::transparent, colourOf(Tone::Normal),
                     spacing::corner - 1);
}

void paintButtonLabel(QPainter& painter, const QStyleOptionButton& button, const QWidget* widget) {
    QRect area = button.rect;
    if (button.features.testFlag(QStyleOptionButton::HasMenu)) {
        area.setRight(area.right() - arrowSize - spacing::tight);
        paintArrow(painter, QRect(area.right(), area.top(), arrowSize, area.height()), Glyph::Down);
    }
    const int iconWidth = button.icon.isNull() ? 0 : button.iconSize.width() + (button.text.isEmpty() ? 0 : 6);
    area.setLeft(area.left() +
                 (area.width() - iconWidth - button.fontMetrics.size(Qt::TextShowMnemonic, button.text).width()) / 2);
    const bool isWhite = isPrimary(button, widget);
    button.icon.paint(&painter,
                      QStyle::alignedRect(Qt::LeftToRight, Qt::AlignLeft | Qt::AlignVCenter, button.iconSize, area),
                      Qt::AlignCenter,
                      isWhite             ? QIcon::Selected
                      : isEnabled(button) ? QIcon::Normal
                                          : QIcon::Disabled);
    painter.setPen(isWhite ? QColor(Qt::white) : button.palette.color(QPalette::ButtonText));
    painter.drawText(area.adjusted(iconWidth, 0, spacing::tight, 0), Qt::AlignVCenter | Qt::TextHideMnemonic,
                     button.text);
}

void paintLineUnder(QPainter& painter, const QRect& area, const QColor& colour, int thickness = 1) {
    painter.fillRect(area.left(), area.bottom() + 1 - thickness, area.width(), thickness, colour);
}

void paintTab(QPainter& painter, const QStyleOptionTab& tab) {
    const bool isCurrent = tab.state.testFlag(QStyle::State_Selected);
    if (isCurrent)
        paintLineUnder(painter, tab.rect.adjusted(spacing::tight, 0, -spacing::tight, 0), colourOf(Tone::Accent), 3);
    if (showsKeyboardFocus(tab))
        paintRounded(painter, tab.rect.adjusted(1, 2, -1, -5), Qt::transparent, colourOf(Tone::Normal));
    painter.setPen(colourOf(isCurrent ? Tone::Accent : Tone::Normal));
    painter.drawText(tab.rect, Qt::AlignCenter, tab.text);
}

void paintProgress(QPainter& painter, const QStyleOptionProgressBar& bar) {
    constexpr int thickness = 8;
    QRectF track(bar.rect.left(), bar.rect.center().y() - thickness / 2.0, bar.rect.width(), thickness);
    paintRounded(painter, track, colourOf(Surface::Track), Qt::transparent, thickness / 2.0);
    track.setWidth(track.width() * std::max(0, bar.progress - bar.minimum) / (bar.maximum - bar.minimum));
    if (track.width() > 1)
        paintRounded(painter, track, colourOf(Tone::Accent), Qt::transparent, thickness / 2.0);
}

void paintSlider(QPainter& painter, const QStyleOptionSlider& slider, const QRect& handle) {
    const QColor ink = colourOf(isEnabled(slider) ? Tone::Accent : Tone::Muted);
    QRectF track(slider.rect.left(), handle.center().y() - 2, slider.rect.width(), 6);
    paintRounded(painter, track, colourOf(Surface::Track), Qt::transparent, 3);
    track.setRight(handle.center().x());
    paintRounded(painter, track, ink, Qt::transparent, 3);
    paintRounded(painter, handle, slider.state.testFlag(QStyle::State_HasFocus) ? ink : colourOf(Surface::Card), ink,
                 handle.width() / 2.0);
}

int titleHeightOf(const QStyleOptionGroupBox& group) {
    return group.text.isEmpty() ? 0 : group.fontMetrics.height() + spacing::usual;
}

} // namespace

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    if (element == PE_PanelLineEdit && frame != nullptr && frame->lineWidth > 0) {
        paintField(*painter, *option);
    } else if (element == PE_Frame) {
        paintRounded(*painter, option->rect, Qt::transparent,
                     showsKeyboardFocus(*option) ? colourOf(Tone::Accent) : colourOf(Surface::Border), 0);
    } else if (element == PE_FrameFocusRect && widget != nullptr && widget->inherits("QPushButton")) {
        // The button has drawn its own.
    } else if (element == PE_FrameFocusRect && showsKeyboardFocus(*option)) {
        paintRounded(*painter, option->rect, Qt::transparent, colourOf(Tone::Accent), 2);
    } else if (element == PE_PanelScrollAreaCorner) {
        painter->fillRect(option->rect, option->palette.window());
    } else if (element == PE_IndicatorBranch) {
        if (option->state.testFlag(State_Children))
            paintArrow(*painter, option->rect, option->state.testFlag(State_Open) ? Glyph::Down : Glyph::Right);
    } else if (element != PE_FrameFocusRect && element != PE_FrameTabBarBase) {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
    // Fusion outlines these too faintly.
    if (element == PE_IndicatorCheckBox || element == PE_IndicatorRadioButton)
        paintRounded(*painter, option->rect, Qt::transparent, colourOf(Tone::Muted),
                     element == PE_IndicatorRadioButton ? option->rect.width() / 2.0 : 2);
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
    const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
    if (element == CE_PushButtonBevel && button != nullptr) {
        paintButton(*painter, *button, widget);
    } else if (element == CE_PushButtonLabel && button != nullptr) {
        paintButtonLabel(*painter, *button, widget);
    } else if (const auto* tab = qstyleoption_cast<const QStyleOptionTab*>(option);
               element == CE_TabBarTab && tab != nullptr) {
        paintTab(*painter, *tab);
    } else if (element == CE_ProgressBar && bar != nullptr && bar->maximum > bar->minimum) {
        paintProgress(*painter, *bar);
    } else if (element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
        painter->fillRect(option->rect, colourOf(Surface::Card));
        if (option->state.testFlag(State_Horizontal))
            paintLineUnder(*painter, option->rect, colourOf(Surface::Border));
    } else if (const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
               element == CE_MenuBarEmptyArea || (element == CE_MenuBarItem && item != nullptr)) {
        painter->fillRect(option->rect, colourOf(element == CE_MenuBarItem && option->state.testFlag(State_Selected)
                                                     ? Surface::Selection
                                                     : Surface::Card));
        painter->setPen(colourOf(Tone::Normal));
        painter->drawText(option->rect, Qt::AlignCenter | Qt::TextShowMnemonic,
                          item != nullptr ? item->text : QString());
    } else if (element != CE_Splitter) {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                                   const QWidget* widget) const {
    const auto areaOf = [&](SubControl part) { return subControlRect(control, option, part, widget); };
    const auto* slider = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control == CC_ComboBox) {
        paintField(*painter, *option);
        paintArrow(*painter, areaOf(SC_ComboBoxArrow), Glyph::Down);
    } else if (control == CC_SpinBox) {
        paintField(*painter, *option);
        paintArrow(*painter, areaOf(SC_SpinBoxUp).translated(-1, 1), Glyph::Up, 9);
        paintArrow(*painter, areaOf(SC_SpinBoxDown).translated(-1, -1), Glyph::Down, 9);
    } else if (control == CC_Slider && slider != nullptr && slider->orientation == Qt::Horizontal) {
        paintSlider(*painter, *slider, areaOf(SC_SliderHandle));
    } else if (control == CC_ScrollBar) {
        painter->fillRect(option->rect, colourOf(Surface::Field));
        paintRounded(*painter, areaOf(SC_ScrollBarSlider).adjusted(2, 2, -2, -2), colourOf(Surface::Border).darker(110),
                     Qt::transparent, 3);
    } else if (const auto* group = qstyleoption_cast<const QStyleOptionGroupBox*>(option);
               control == CC_GroupBox && group != nullptr) {
        paintCard(*painter, option->rect);
        painter->setPen(colourOf(Tone::Muted));
        painter->drawText(areaOf(SC_GroupBoxLabel), Qt::AlignVCenter | Qt::TextHideMnemonic, group->text);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    const auto* group = qstyleoption_cast<const QStyleOptionGroupBox*>(option);
    if (control == CC_ComboBox && part == SC_ComboBoxEditField)
        return QProxyStyle::subControlRect(control, option, part, widget).adjusted(spacing::tight, 0, 0, 0);
    if (control != CC_GroupBox || group == nullptr)
        return QProxyStyle::subControlRect(control, option, part, widget);
    const QRect& area = option->rect;
    if (part == SC_GroupBoxLabel)
        return {area.left() + spacing::wide, area.top() + spacing::usual, area.width() - 2 * spacing::wide,
                group->fontMetrics.height()};
    return part == SC_GroupBoxContents ? area.adjusted(3, std::max(0, titleHeightOf(*group) - 2), -3, -1) : area;
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const QSize usual = QProxyStyle::sizeFromContents(type, option, size, widget);
    const QSize control(0, spacing::controlHeight);
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    switch (type) {
    case CT_PushButton:
        return button != nullptr && button->text.isEmpty() ? QSize(spacing::controlHeight, spacing::controlHeight)
                                                           : (size + QSize(2 * spacing::wide, 0)).expandedTo(control);
    case CT_ComboBox:
    case CT_SpinBox:
        return (usual + QSize(spacing::usual, 0)).expandedTo(control);
    case CT_LineEdit:
        return frame != nullptr && frame->lineWidth > 0 ? usual.expandedTo(control) : usual;
    case CT_ItemViewItem:
        return usual + QSize(spacing::wide, spacing::usual);
    case CT_HeaderSection:
    case CT_MenuBarItem:
        return usual + QSize(10, 2);
    case CT_TabBarTab:
        return {usual.width(), spacing::controlHeight + spacing::usual};
    default:
        return usual;
    }
}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    if (metric == PM_ButtonIconSize)
        return spacing::icon;
    return metric == PM_ScrollBarExtent ? spacing::wide : QProxyStyle::pixelMetric(metric, option, widget);
}

} // namespace ferrule
