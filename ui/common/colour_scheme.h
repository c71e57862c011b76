#pragma once

#include <QObject>
#include <optional>

namespace ferrule {

enum class Theme : std::uint8_t { System, Light, Dark };

/// Gives the program its style and colours, and keeps them the system's for as long as that is the choice.
class ColourScheme : public QObject {
    Q_OBJECT
public:
    /// Applies the remembered choice.
    explicit ColourScheme(QObject* parent = nullptr);

    [[nodiscard]] Theme theme() const { return m_theme; }
    void choose(Theme theme);
    /// The system's theme may have changed.
    void apply();

private:
    [[nodiscard]] bool isSystemDark() const;

    Theme m_theme;
    /// What the desktop's portal has said, now or at the last run. Qt 6.4 does not ask it.
    std::optional<bool> m_portalPrefersDark;
};

} // namespace ferrule
