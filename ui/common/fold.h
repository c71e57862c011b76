#pragma once

#include "ui/common/controls.h"

namespace ferrule {

/// Something rare, folded away behind its title.
class Fold : public QWidget {
    Q_OBJECT
public:
    /// `name` is its button's.
    Fold(const QString& name, const Text& title, QLayout* content);

    void setOpen(bool isOpen);

private:
    QPushButton* m_button;
    QWidget* m_content;
};

} // namespace ferrule
