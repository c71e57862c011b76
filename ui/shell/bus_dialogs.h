#pragma once

#include "devices/session/bus_session.h"
#include "ui/common/dialogs.h"

namespace ferrule {

/// The settings of a port that have no place in the bar.
class PortOptionsDialog : public Dialog {
    Q_OBJECT
public:
    PortOptionsDialog(QWidget* parent, BusSettings settings, const std::function<void(const BusSettings&)>& accepted);

private:
    static constexpr int longestMs = 60'000;

    [[nodiscard]] BusSettings edited() const;

    BusSettings m_old;
    QSpinBox* m_timeout = makeSpinBox("timeout", 1, longestMs, m_old.timeout.count(), "ms");
    QSpinBox* m_retries = makeSpinBox("retries", 0, 10, m_old.retries);
    QSpinBox* m_gap = makeSpinBox("gap", 0, 10'000, m_old.gap.count(), "ms");
    QSpinBox* m_listen = makeSpinBox("listen", 0, longestMs, m_old.listenTime.count(), "ms");
    QComboBox* m_dtr;
    QComboBox* m_rts;
    QCheckBox* m_ignores =
        makeCheckBox("ignoreOtherMaster", Text::tr("Send even if another master is heard"), m_old.ignoresOtherMaster);
    QCheckBox* m_framer =
        makeCheckBox("framer", Text::tr("Always use Ferrule's own RTU framing, not Qt's"), m_old.usesFramer);
};

class SharingDialog : public Dialog {
    Q_OBJECT
public:
    SharingDialog(QWidget* parent, BusSession& bus);

private:
    SharingSettings m_old;
    QCheckBox* m_enabled;
    QSpinBox* m_port = makeSpinBox("sharePort", 1, std::numeric_limits<quint16>::max(), m_old.port);
    QCheckBox* m_network = makeCheckBox("shareNetwork", Text::tr("Let other computers connect"), m_old.isOpenToNetwork);
    QCheckBox* m_writes = makeCheckBox("shareWrites", Text::tr("Allow writes"), m_old.allowsWrites);
};

} // namespace ferrule
