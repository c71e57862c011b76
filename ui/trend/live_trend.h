#pragma once

#include "ui/services.h"
#include "ui/trend/trend_view.h"

namespace ferrule {

/// The trend of what is being monitored. Its choice of channels is kept in the project.
class LiveTrend : public TrendView {
    Q_OBJECT
public:
    /// Of one module, or with none, of all.
    LiveTrend(Services& services, const LiveModule* module);
};

/// Starts a recording of every module, or stops the one that runs.
void toggleRecording(QWidget* parent, History& history);

} // namespace ferrule
