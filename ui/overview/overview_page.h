#pragma once

#include "ui/common/controls.h"
#include "ui/services.h"

namespace ferrule {

class CardView;
class ListeningNotice;

/// Every module's live I/O, a card each.
class OverviewPage : public QWidget {
    Q_OBJECT
public:
    OverviewPage(Services& services, const std::function<void(LiveModule*)>& open,
                 const std::function<void(BusSession*)>& openBus);

private:
    [[nodiscard]] bool needsAttention(const LiveModule* module) const;
    void relist();
    /// Returns whether the event was for a simulated module.
    bool workSimulated(const QEvent& event);
    bool eventFilter(QObject* watched, QEvent* event) override;

    Services& m_services;
    ListeningNotice* m_listening;
    CardView* m_view;
    QLabel* m_summary = makeRemark({}, "overviewSummary");
    QLineEdit* m_search = makeEdit("overviewSearch");
    QCheckBox* m_onlyTroubled = makeCheckBox("onlyTroubled", Text::tr("Only faults and alarms"));
};

} // namespace ferrule
