#pragma once

#include "ui/common/banner.h"
#include "ui/services.h"

#include <QTabWidget>

namespace ferrule {

/// One module: its state above, and a tab for each thing to do with it. A tab is built when it is first opened.
class ModulePage : public QWidget {
    Q_OBJECT
public:
    enum class Tab : std::uint8_t { Io, Parameters, Trend, Calibration, Module };

    ModulePage(Services& services, LiveModule& module);

    /// Opens the tab and returns its content.
    QWidget* showTab(Tab tab);

private:
    QWidget* makeTab(Tab tab);
    void toggleMonitoring();
    void overruleProbes();
    void refreshHeader();
    void refreshProblems();

    Services& m_services;
    LiveModule& m_module;
    QLabel* m_title = makeHeading({}, "moduleTitle");
    QLabel* m_state = makeLabel({}, "moduleState");
    QLabel* m_counts = makeLabel({}, "moduleCounts");
    QPushButton* m_monitor;
    Banner* m_problem = new Banner("moduleProblem");
    Banner* m_alarms = new Banner("moduleAlarms");
    QTabWidget* m_tabs = new QTabWidget;
};

} // namespace ferrule
