#include "ui/common/fold.h"

namespace ferrule {

Fold::Fold(const QString& name, const Text& title, QLayout* content)
    : m_button(makeButton(name, title, [this] { setOpen(m_content->isHidden()); })), m_content(makeBox(content)) {
    m_button->setFlat(true);
    setTone(m_button, Tone::Muted);
    setLayout(makeColumn({makeRow({m_button, Stretch()}), m_content}));
    layout()->setContentsMargins({});
    setOpen(false);
}

void Fold::setOpen(bool isOpen) {
    m_content->setVisible(isOpen);
    m_button->setIcon(iconOf(isOpen ? Glyph::Down : Glyph::Right, Tone::Muted));
}

} // namespace ferrule
