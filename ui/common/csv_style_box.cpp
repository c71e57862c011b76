#include "ui/common/csv_style_box.h"

#include <QLocale>

namespace ferrule {

CsvStyle localCsvStyle() {
    return QLocale::system().decimalPoint() == "," ? CsvStyle{';', ','} : CsvStyle{',', '.'};
}

CsvStyleChoice::CsvStyleChoice()
    : m_separator(makeComboBox("csvSeparator", {Text::tr("Comma"), Text::tr("Semicolon"), Text::tr("Tab")},
                               localCsvStyle().decimalMark == ',' ? 1 : 0)),
      m_decimalMark(makeComboBox("csvDecimalMark", {Text::tr("Point: 1.5"), Text::tr("Comma: 1,5")},
                                 m_separator->currentIndex())) {
    QObject::connect(m_separator, &QComboBox::currentIndexChanged, m_decimalMark, [mark = m_decimalMark](int index) {
        if (index == 0)
            mark->setCurrentIndex(0);
    });
    QObject::connect(m_decimalMark, &QComboBox::currentIndexChanged, m_separator, [separator = m_separator](int index) {
        if (index == 1 && separator->currentIndex() == 0)
            separator->setCurrentIndex(1);
    });
}

void CsvStyleChoice::addTo(QFormLayout* form) const {
    addField(form, Text::tr("CSV separator"), m_separator);
    addField(form, Text::tr("Decimal mark"), m_decimalMark);
}

CsvStyle CsvStyleChoice::style() const {
    return {QString(",;\t").at(m_separator->currentIndex()), QString(".,").at(m_decimalMark->currentIndex())};
}

} // namespace ferrule
