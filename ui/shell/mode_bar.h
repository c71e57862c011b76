#pragma once

#include "ui/common/banner.h"
#include "ui/common/controls.h"
#include "ui/services.h"

namespace ferrule {

/// What holds for the whole window: whether it may write, whether it records, and its language.
class ModeBar : public QWidget {
    Q_OBJECT
public:
    /// What goes wrong with a change of mode is said in the banner.
    ModeBar(Services& services, Banner* banner);

    /// The mode chosen last time. Standing in is never remembered.
    static Mode rememberedMode();
    /// Asks first if a module would miss Ferrule's polling. `then` runs if it is in force.
    void choose(Mode mode, const std::function<void()>& then = {});

    /// The modes and the languages, for another place than this bar.
    [[nodiscard]] QWidget* takeSwitches();

signals:
    /// By its button.
    void listeningChosen();
    /// Its ports have to be chosen before the mode changes.
    void standInWanted();

private:
    QWidget* makeModes();
    QWidget* makeRecordButton();
    static QWidget* makeLanguages();

    void showMode();

    Services& m_services;
    Banner* m_banner;
    QMap<Mode, QPushButton*> m_buttons;
};

} // namespace ferrule
