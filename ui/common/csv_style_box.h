#pragma once

#include "core/files/csv_writer.h"
#include "ui/common/controls.h"

namespace ferrule {

/// What this computer's spreadsheet expects.
CsvStyle localCsvStyle();

/// The separator and the decimal mark of a CSV file, as two rows of a form. They are never both a comma.
class CsvStyleChoice {
public:
    CsvStyleChoice();

    void addTo(QFormLayout* form) const;
    [[nodiscard]] CsvStyle style() const;

private:
    QComboBox* m_separator;
    QComboBox* m_decimalMark;
};

} // namespace ferrule
