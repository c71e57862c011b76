#include "devices/model/import/import_options.h"

namespace ferrule {

QStringList tableFieldIds() {
    return {"address", "plc",   "name",      "table", "access", "type", "unit", "scale", "offset",
            "count",   "order", "functions", "note",  "range",  "min",  "max",  "bit",   "decimals"};
}

Text tableFieldName(TableField field) {
    return QList{Text::tr("Address"),    Text::tr("PLC address"),
                 Text::tr("Name"),       Text::tr("Table"),
                 Text::tr("Access"),     Text::tr("Data type"),
                 Text::tr("Unit"),       Text::tr("Scale"),
                 Text::tr("Offset"),     Text::tr("Count"),
                 Text::tr("Byte order"), Text::tr("Function codes"),
                 Text::tr("Note"),       Text::tr("Range or choices"),
                 Text::tr("Lowest"),     Text::tr("Highest"),
                 Text::tr("Bits"),       Text::tr("Decimals")}
        .at(static_cast<int>(field));
}

} // namespace ferrule
