#pragma once

#include "devices/monitoring/workspace.h"
#include "ui/common/banner.h"

namespace ferrule {

/// Says what operations have left changed, for as long as anything is, and leads to settling it.
class OwedNotice : public Banner {
    Q_OBJECT
public:
    explicit OwedNotice(Workspace& workspace);

private:
    void refresh();

    Workspace& m_workspace;
    QTimer m_timer;
};

/// A line for each module with something owed; empty if there is none.
Text owedInWords(Workspace& workspace);

} // namespace ferrule
