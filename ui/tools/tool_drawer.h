#pragma once

#include "ui/services.h"

#include <QLabel>
#include <QPointer>
#include <QWidget>

class QAbstractButton;
class QSplitter;
class QStackedWidget;

namespace ferrule {

/// The window's main area with the tools below it. A tool's button opens it, and closes it again.
class ToolDrawer : public QWidget {
    Q_OBJECT
public:
    ToolDrawer(Services& services, QWidget* mainArea, QWidget* messages, QLabel* status);

    /// What the register tool works on.
    void setPlace(BusSession* bus, const LiveModule* module);
    /// With the advice to explore the device.
    void showRegisters(std::optional<int> address);
    /// Closes the tool if it has taken the whole of a small screen.
    void uncoverPage();
    /// Each opens its tool, or closes it again. Its spoken name is the tool's.
    [[nodiscard]] const QList<QAbstractButton*>& buttons() const { return m_buttons; }
    void saveState() const;

signals:
    /// The user has given it a point, and should see its panel.
    void moduleWanted(ferrule::LiveModule* module);

private:
    enum class Tool : std::uint8_t { Traffic, Events, Registers, Health, Alarms };

    bool focusNextPrevChild(bool next) override;

    void open(std::optional<Tool> tool);
    QWidget* makeTool(Tool tool);
    QWidget* makeRegisterTool();

    Services& m_services;
    QSplitter* m_splitter;
    QWidget* m_foot = nullptr;
    QStackedWidget* m_stack;
    QList<QAbstractButton*> m_buttons;
    QMap<Tool, QWidget*> m_tools;
    std::optional<Tool> m_open;
    QPointer<BusSession> m_bus;
    int m_address = 1;
};

} // namespace ferrule
