#pragma once

#include <QObject>

#include <optional>

#ifdef QT_DBUS_LIB
#include <QDBusVariant>
#endif

namespace ferrule {

/// Asks a Linux desktop whether it prefers dark colours, and hears when that changes. Elsewhere it says nothing.
class DesktopPortal : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;
    ~DesktopPortal() override;

    void listen();

signals:
    /// Nothing if it has no preference, or there is no portal.
    void preferenceHeard(std::optional<bool> prefersDark);

#ifdef QT_DBUS_LIB
private slots:
    void onSettingChanged(const QString& group, const QString& key, const QDBusVariant& value);
#endif
};

} // namespace ferrule
