#pragma once

#include "ui/calibration/calibration_run.h"
#include "ui/calibration/range_questions.h"

namespace ferrule {

/// Channels, points, tolerance, reference and technician.
class SetupPage : public RunPage {
    Q_OBJECT
public:
    SetupPage(CalibrationRun& shared, const QStringList& chosen);

    bool validatePage() override;

private:
    struct Partner {
        LiveModule* module = nullptr;
        QString key;
    };

    void listReferences();
    [[nodiscard]] Rig rig() const;
    [[nodiscard]] QList<double> percents() const;
    void describeDriving();

    QList<Channel> m_channels;
    RangeQuestions* m_ranges;
    QList<QCheckBox*> m_channelBoxes;
    QList<Partner> m_partners;
    QLineEdit* m_points = makeEdit("points");
    QLineEdit* m_tolerance = makeEdit("tolerance");
    QComboBox* m_source = makeComboBox("source");
    QLineEdit* m_reference = makeEdit("reference");
    QLineEdit* m_accuracy = makeEdit("accuracy");
    QLineEdit* m_technician = makeEdit("technician");
    QCheckBox* m_mayDrive = makeCheckBox("mayDrive", {});
};

} // namespace ferrule
