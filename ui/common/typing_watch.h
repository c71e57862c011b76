#pragma once

class QWidget;

namespace ferrule {

/// Follows the keyboard for isUserTyping(), as long as `root` lives.
void watchTyping(QWidget* root);

/// Whether the last thing that the user did, a moment ago, was to type into a field. Nothing may take the focus then:
/// the rest of the text, and the Enter after it, would go there.
bool isUserTyping();

} // namespace ferrule
