#include "ui/calibration/error_chart_widget.h"

#include "ui/common/theme.h"
#include "ui/common/words.h"

namespace ferrule {

ErrorChartWidget::ErrorChartWidget() {
    setMinimumSize(360, 150);
    setSpokenName(this, Text::tr("Error and tolerance"));
}

void ErrorChartWidget::setChart(const ErrorChart& chart) {
    m_chart = chart;
    update();
}

void ErrorChartWidget::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    QList<QColor> colours;
    for (int index = 0; index < m_chart.channels.size(); ++index)
        colours << traceColour(index);
    paintErrorChart(painter, rect(), m_chart, currentReportLanguage(), palette(), colours);
}

} // namespace ferrule
