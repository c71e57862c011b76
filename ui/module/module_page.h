#pragma once

#include "ui/common/banner.h"
#include "ui/common/name_edit.h"
#include "ui/services.h"

class QStackedWidget;
class QTabBar;

namespace ferrule {

class ModuleProblemNotice;

/// One module: its name and state above, and a tab for each thing to do with it. A tab is built when it is first
/// opened.
class ModulePage : public QWidget {
    Q_OBJECT
public:
    enum class Tab : std::uint8_t { Live, Parameters, Calibration, Module };

    ModulePage(Services& services, LiveModule& module);

    /// Opens the tab and returns its content.
    QWidget* showTab(Tab tab);
    /// Also takes the focus to the tabs, from where Tab leads into the page.
    void showNextTab();
    /// Opens the live tab, with the cursor in a channel's name or in the first.
    void editName(const QString& key = {});

private:
    QLayout* makeHeader();
    QLayout* makeTabRow();
    QWidget* makeTab(Tab tab);
    QWidget* makeLiveTab();
    void showMenuOf(const QString& key, const QPoint& where);
    /// A simulated module is taken off the line instead.
    void toggleMonitoring();
    void refreshHeader();

    Services& m_services;
    LiveModule& m_module;
    NameEdit* m_name;
    QLabel* m_subtitle = makeLabel({}, "moduleTitle");
    QLabel* m_state = makeLabel({}, "moduleState");
    QPushButton* m_monitor;
    QPushButton* m_allOff;
    Banner* m_typingBanner = new Banner("typingBanner");
    Banner* m_writeBanner = new Banner("writeBanner");
    ModuleProblemNotice* m_problem;
    QTabBar* m_tabs;
    QStackedWidget* m_stack;
    QMap<Tab, QWidget*> m_contents;
};

} // namespace ferrule
