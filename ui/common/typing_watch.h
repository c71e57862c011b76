#pragma once

class QWidget;

namespace ferrule {

/// Follows the keyboard for the two questions below, as long as `root` lives.
void watchTyping(QWidget* root);

/// Whether the last thing that the user did, a moment ago, was to type into a field. Nothing may take the focus then:
/// the rest of the text, and the Enter after it, would go there.
bool isUserTyping();
/// Whether the last key was Tab or an arrow. Qt gives the same reason when it moves the focus off a disabled control.
bool isUserMovingFocus();

} // namespace ferrule
