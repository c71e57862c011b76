#pragma once

#include "devices/actions/bring_to_one_rate.h"
#include "devices/session/workspace.h"
#include "ui/common/dialogs.h"
#include "ui/common/text_list.h"

namespace ferrule {

/// Brings the modules of one port to one line: by writing where a model allows it, and by a picture of its switches
/// where not.
class OneRateDialog : public Dialog {
    Q_OBJECT
public:
    /// Throws if the bus has no modules, or its line is not ours to set.
    OneRateDialog(QWidget* parent, BusSession& bus);

private:
    [[nodiscard]] LineSettings wanted() const;
    void showPlan();
    void showSwitches();
    void run();

    BusSession& m_bus;
    QList<int> m_bauds;
    QComboBox* m_baud;
    QComboBox* m_format;
    TextList* m_list = new TextList("rateSteps", Text::tr("Modules"),
                                    {Text::tr("Module"), Text::tr("Line settings"), Text::tr("What to do")});
    QVBoxLayout* m_pictureHolder = makeColumn({});
    std::unique_ptr<QWidget> m_picture;
    QPushButton* m_change;
    /// By module id, once there has been a run.
    std::optional<QMap<QString, Text>> m_failures;
};

} // namespace ferrule
