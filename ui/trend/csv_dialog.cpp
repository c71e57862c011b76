#include "ui/trend/csv_dialog.h"

#include <QDir>

namespace ferrule {

CsvDialog::CsvDialog(QWidget* parent, const TrendSource& source, TimeRange visible)
    : Dialog(parent, "csvDialog", Text::tr("Export as CSV")), m_openStore(source.storeForExport()), m_visible(visible),
      m_module(source.module()) {
    for (const Trace& trace : source.traces())
        m_drawn.insert({trace.series, trace.column});
    for (const Series& series : source.series()) {
        for (qsizetype column = 0; column < series.columns.size(); ++column)
            m_listed.insert({series.id, column});
    }
    m_onlyDrawn->setEnabled(!m_drawn.isEmpty());
    m_interval->setSpecialValueText(Text::tr("every cycle").shown());
    setTip(m_interval,
           Text::tr("Each row has the last reading in the interval before its time. It is empty if there was none."));
    auto* form = new QFormLayout;
    addField(form, Text::tr("Range"), m_range);
    addField(form, Text::tr("Interval"), m_interval);
    m_style.addTo(form);
    addField(form, Text::tr("Time"), m_time);
    form->addRow(QString(), m_onlyDrawn);
    form->addRow(QString(), m_marks);
    setContent(form);
    QPushButton* button = addButton("export", Text::tr("Export…"), [this] {
        chooseFileToSave(this, Text::tr("Export as CSV"), csvFiles(), "trend",
                         [this](const QString& path) { exportTo(path); });
    });
    button->setEnabled(!m_listed.isEmpty());
    connect(jobs(), &JobBar::busyChanged, button, &QWidget::setDisabled);
}

void CsvDialog::exportTo(const QString& path) {
    const CsvExport options{path,
                            m_style.style(),
                            m_range->currentIndex() == 0 ? std::optional(m_visible) : std::nullopt,
                            m_time->currentIndex() == 0,
                            m_onlyDrawn->isChecked() ? m_drawn : m_listed,
                            m_interval->value() * 1000LL,
                            m_marks->isChecked(),
                            m_module};
    jobs()->run(
        m_runner, [open = m_openStore, options](const Job& job) { return exportCsv(*open(), options, job); },
        [this, path](qint64 rows) {
            banner()->showMessage(Tone::Good,
                                  Text::tr("Saved to %1. Rows: %2.").arg(QDir::toNativeSeparators(path), rows));
            setCloseText(Text::tr("Close"));
        });
}

} // namespace ferrule
