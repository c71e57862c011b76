#pragma once

#include "devices/project/scaling_choice.h"
#include "devices/session/live_module.h"
#include "ui/common/dialogs.h"
#include "ui/common/text_list.h"

namespace ferrule {

/// Takes "4–20 mA is 0–1.6 MPa", says where it will be held, and writes what that takes.
class ScalingDialog : public Dialog {
    Q_OBJECT
public:
    /// Throws if the module's input type or coefficients matter, and are not read yet.
    ScalingDialog(QWidget* parent, LiveModule& module, const QString& key);

private:
    QLayout* makeFields();
    [[nodiscard]] ScalingRequest request() const;
    [[nodiscard]] ScalingChoice choice() const;
    void preview();
    void describe(const ScalingChoice& chosen);
    [[nodiscard]] Text remarksOn(const ScalingPlan& planned) const;
    [[nodiscard]] Text limitsAfter(const ScalingChoice& chosen) const;
    void apply();

    LiveModule& m_module;
    QString m_key;
    Snapshot m_present;
    /// Null for a point whose input type cannot be chosen.
    const Point* m_rangePoint;
    Linear m_correction;
    QStringList m_rangeIds;
    QComboBox* m_range = makeComboBox("range");
    QLineEdit* m_readLow = makeEdit("readLow");
    QLineEdit* m_readHigh = makeEdit("readHigh");
    QLineEdit* m_low = makeEdit("low");
    QLineEdit* m_high = makeEdit("high");
    QLineEdit* m_unit = makeEdit("unit");
    QCheckBox* m_keep;
    QCheckBox* m_local = makeCheckBox("scaleLocally", Text::tr("Scale on this PC, not in the module"));
    QLabel* m_outcome = makeParagraph({}, Tone::Normal, "outcome");
    TextList* m_changes = new TextList("changes", Text::tr("Parameters"),
                                       {Text::tr("Parameter"), Text::tr("In the module"), Text::tr("New value")});
    QPushButton* m_write;
};

} // namespace ferrule
