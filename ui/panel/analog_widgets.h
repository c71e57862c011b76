#pragma once

#include "ui/common/banner.h"
#include "ui/panel/digital_widgets.h"
#include "ui/panel/set_point_slider.h"

#include <QProgressBar>

namespace ferrule {

/// A title and a value, in columns that line up from row to row.
class AnalogRow : public ChannelWidget {
    Q_OBJECT
public:
    AnalogRow(LiveModule& module, const QString& key);
    void refresh() override;

protected:
    [[nodiscard]] QHBoxLayout* row() const { return m_row; }

private:
    QLabel* m_title = makeLabel();
    QLabel* m_value;
    QHBoxLayout* m_row;
};

class AnalogInputRow : public AnalogRow {
    Q_OBJECT
public:
    AnalogInputRow(LiveModule& module, const QString& key);
    void refresh() override;

private:
    QLabel* m_signal;
    QLabel* m_doubt;
    QProgressBar* m_bar = new QProgressBar;
};

/// It writes when the slider's handle is dragged and let go, on Enter, or on its button.
class AnalogOutputRow : public AnalogRow {
    Q_OBJECT
public:
    AnalogOutputRow(LiveModule& module, const QString& key, Banner* banner);
    void refresh() override;

private:
    [[nodiscard]] std::optional<SignalRange> range() const;
    [[nodiscard]] double valueAt(int position) const;
    void tell(Tone tone, const Text& message);
    void send(double value);
    void sendTyped();

    Banner* m_banner;
    SetPointSlider* m_slider = new SetPointSlider;
    QLineEdit* m_edit;
    QPushButton* m_set;
    QLabel* m_corrected = makeLabel();
    /// The range in which anything proposed is meant.
    QString m_shownRange;
};

} // namespace ferrule
