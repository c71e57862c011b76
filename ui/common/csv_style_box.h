#pragma once

#include "core/files/csv_writer.h"
#include "ui/common/controls.h"

namespace ferrule {

/// Offers the separators and decimal marks that spreadsheets expect, starting with this computer's.
inline QComboBox* makeCsvStyleBox() {
    return makeComboBox("csvStyle",
                        {Text::tr("1.5,2.5 (Chinese and English Excel)"), Text::tr("1,5;2,5 (European Excel)"),
                         Text::plain("1.5;2.5"), Text::tr("Tabs, decimal point"), Text::tr("Tabs, decimal comma")},
                        QLocale::system().decimalPoint() == "," ? 1 : 0);
}

inline CsvStyle csvStyleAt(int index) {
    return QList<CsvStyle>{{',', '.'}, {';', ','}, {';', '.'}, {'\t', '.'}, {'\t', ','}}.value(index);
}

/// What this computer's spreadsheet expects.
inline CsvStyle localCsvStyle() {
    return csvStyleAt(QLocale::system().decimalPoint() == "," ? 1 : 0);
}

} // namespace ferrule
