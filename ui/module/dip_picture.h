#pragma once

#include "devices/operation/commission/dip_switches.h"
#include "ui/common/banner.h"

namespace ferrule {

/// A model's DIP switches beside what they mean. Changing either side changes the other; the module is not touched.
class DipPicture : public QWidget {
    Q_OBJECT
public:
    DipPicture(ModelPtr model, const DipSettings& present);

private:
    QLayout* makeSwitches();
    void onSwitchMoved();
    void onSettingChanged();
    void showPositions(const DipPositions& positions);

    ModelPtr m_model;
    const DipSwitches& m_dip;
    QList<QAbstractButton*> m_switches;
    QSpinBox* m_address;
    QComboBox* m_baud;
    QComboBox* m_format;
    QCheckBox* m_termination = makeCheckBox("dipTermination", Text::tr("Termination"));
    Banner* m_problem = new Banner("dipProblem");
};

} // namespace ferrule
