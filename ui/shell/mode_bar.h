#pragma once

#include "ui/common/controls.h"
#include "ui/services.h"

namespace ferrule {

/// What holds for the whole window: whether it may write, whether it records, and its language.
class ModeBar : public QWidget {
    Q_OBJECT
public:
    explicit ModeBar(Services& services);

private:
    QWidget* makeModes();
    QWidget* makeRecordButton();
    static QWidget* makeLanguages();

    Services& m_services;
};

} // namespace ferrule
