#pragma once

#include "devices/live/live_module.h"
#include "ui/common/controls.h"

namespace ferrule {

/// One channel in a panel.
class ChannelWidget : public QWidget {
    Q_OBJECT
public:
    ChannelWidget(LiveModule& module, QString key) : m_module(module), m_key(std::move(key)) {}

    /// Shows the module's present state.
    virtual void refresh() = 0;

protected:
    [[nodiscard]] LiveModule& module() const { return m_module; }
    [[nodiscard]] const QString& key() const { return m_key; }
    [[nodiscard]] const Point& point() const { return m_module.model().point(m_key); }
    [[nodiscard]] bool isFresh() const { return m_module.fresh().contains(m_key); }
    /// The value's words, marked if they are stale; a dash if there never was a value.
    [[nodiscard]] Text marked(const Text& words) const;
    /// Its note, its register, and why it is stale.
    [[nodiscard]] Text tip() const;
    /// What is assumed about how its value comes about.
    [[nodiscard]] Text assumptions() const;

private:
    LiveModule& m_module;
    QString m_key;
};

class InputLamp : public ChannelWidget {
    Q_OBJECT
public:
    InputLamp(LiveModule& module, const QString& key);
    void refresh() override;

private:
    QLabel* m_lamp = makeLabel();
    QLabel* m_title = makeLabel();
    QLabel* m_state;
    QLabel* m_pulses = makeLabel();
    int m_pulseCount = 0;
};

/// It shows what the module says, not what was clicked: it moves only when the write has been read back.
class OutputSwitch : public ChannelWidget {
    Q_OBJECT
public:
    OutputSwitch(LiveModule& module, const QString& key);
    void refresh() override;

private:
    QPushButton* m_button;
    bool m_isWantedOn = false;
};

/// A title cut to a length that a panel has room for.
Text shortTitle(const ModuleSetup& setup, const QString& key);

} // namespace ferrule
