#include "ui/common/desktop_portal.h"

#ifdef QT_DBUS_LIB
#include <QDBusConnection>
#include <QDBusPendingReply>
#endif

namespace ferrule {

#ifdef QT_DBUS_LIB

namespace {

const char* const portalConnection = "desktop portal";
const char* const portalService = "org.freedesktop.portal.Desktop";
const char* const portalPath = "/org/freedesktop/portal/desktop";
const char* const portalInterface = "org.freedesktop.portal.Settings";
const char* const appearanceGroup = "org.freedesktop.appearance";
const char* const schemeKey = "color-scheme";

} // namespace

DesktopPortal::~DesktopPortal() {
    QDBusConnection::disconnectFromBus(portalConnection);
}

void DesktopPortal::listen() {
    // Without an address, asking for the session's bus would start one.
    const QString address = qEnvironmentVariable("DBUS_SESSION_BUS_ADDRESS");
    if (address.isEmpty()) {
        emit preferenceHeard(std::nullopt);
        return;
    }
    QDBusConnection bus = QDBusConnection::connectToBus(address, portalConnection);
    bus.connect({}, portalPath, portalInterface, "SettingChanged", this,
                SLOT(onSettingChanged(QString, QString, QDBusVariant)));
    QDBusMessage question = QDBusMessage::createMethodCall(portalService, portalPath, portalInterface, "Read");
    question << appearanceGroup << schemeKey;
    auto* call = new QDBusPendingCallWatcher(bus.asyncCall(question), this);
    connect(call, &QDBusPendingCallWatcher::finished, this, [this, call] {
        onSettingChanged(appearanceGroup, schemeKey, call->reply().arguments().value(0).value<QDBusVariant>());
    });
}

void DesktopPortal::onSettingChanged(const QString& group, const QString& key, const QDBusVariant& value) {
    if (group != appearanceGroup || key != schemeKey)
        return;
    // "Read" wraps its answer twice. 1 is dark and 2 is light.
    const QVariant held = value.variant();
    const uint scheme = (held.canConvert<QDBusVariant>() ? held.value<QDBusVariant>().variant() : held).toUInt();
    emit preferenceHeard(scheme == 1 || scheme == 2 ? std::optional(scheme == 1) : std::nullopt);
}

#else

DesktopPortal::~DesktopPortal() = default;

void DesktopPortal::listen() {}

#endif

} // namespace ferrule
