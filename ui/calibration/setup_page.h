#pragma once

#include "ui/calibration/procedure_form.h"
#include "ui/calibration/range_questions.h"
#include "ui/calibration/reference_form.h"
#include "ui/calibration/unit_form.h"

namespace ferrule {

/// Channels, procedure, reference, and the details for the certificate.
class SetupPage : public RunPage {
    Q_OBJECT
public:
    SetupPage(CalibrationRun& shared, const QStringList& chosen);

    bool validatePage() override;

    [[nodiscard]] int nextId() const override;
    /// Everything but the unit and the remarks stays as it is.
    void awaitNextUnit(const CalibrationRecord& done, const QString& certificate);

private:
    QLayout* makeChannelBoxes(const QStringList& chosen);
    QLayout* makeOccasion(const CalibrationRecord& earlier);
    /// True, and says so, while the next unit has not come.
    bool waitsForUnit();
    void start();
    [[nodiscard]] CalibrationRig rig() const;
    [[nodiscard]] CalibrationRecord wantedRecord(const CalibrationRig& chosen) const;
    void describeRig();
    void advise();
    void showEvent(QShowEvent* event) override;

    QList<Channel> m_channels;
    UnitForm* m_unit;
    RangeQuestions* m_ranges;
    QList<QCheckBox*> m_channelBoxes;
    ProcedureForm* m_procedure;
    ReferenceForm* m_reference;
    QLineEdit* m_technician = makeEdit("technician");
    QLineEdit* m_customer = makeEdit("customer");
    QLineEdit* m_place = makeEdit("place");
    QLineEdit* m_temperature = makeEdit("temperature");
    QLineEdit* m_humidity = makeEdit("humidity");
    QLineEdit* m_remarks = makeEdit("remarks");
    QComboBox* m_adjusting;
    QCheckBox* m_oneByOne = makeCheckBox("oneByOne", Text::tr("One channel after another"));
    /// The user has pressed Enter, and the run starts as soon as the next unit answers.
    bool m_startsOnArrival = false;
    bool m_hasMeter = false;
    bool m_hasChosenAdjusting = false;
    QLabel* m_advice = makeParagraph({}, Tone::Warning, "advice");
    QCheckBox* m_mayDrive = makeCheckBox("mayDrive", {});
};

} // namespace ferrule
