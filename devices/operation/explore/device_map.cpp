#include "devices/operation/explore/device_map.h"

#include "core/modbus/wording.h"

namespace ferrule {

QString IdentityItem::key() const {
    const QStringList keys{"vendor", "product_code", "revision", "url", "product", "model", "application"};
    return id == serverId ? "server_id" : keys.value(id, QString("object_%1").arg(id));
}

Text IdentityItem::label() const {
    const QList<Text> labels{Text::tr("Vendor"),  Text::tr("Product code"), Text::tr("Revision"),   Text::tr("Website"),
                             Text::tr("Product"), Text::tr("Model"),        Text::tr("Application")};
    return id == serverId ? Text::tr("Server ID") : labels.value(id, Text::tr("Object %1").arg(id));
}

QList<int> DeviceMap::functions() const {
    QList<int> codes;
    for (const Span& read : reads) {
        if (const int code = static_cast<int>(readFunction(read.table)); !codes.contains(code))
            codes << code;
    }
    return codes;
}

Text DeviceMap::summary() const {
    QStringList codes;
    for (const int code : functions())
        codes << QString::number(code);
    return reads.isEmpty() ? Text::tr("The device answers, but none of its registers was found.")
                           : Text::tr("Blocks: %1. Function codes: %2. Requests: %3.")
                                 .arg(blocks().size(), codes.join(", "), requests);
}

QList<Text> DeviceMap::remarks() const {
    QList<Text> remarks;
    for (const IdentityItem& item : identity)
        remarks << Text::tr("%1: %2.").arg(item.label(), item.text);
    QList<Text> endless;
    for (const Table table : endlessTables)
        endless << tableName(table);
    if (!endless.isEmpty())
        remarks << Text::tr("The device answers at every register address (%1). Only the first addresses, and those "
                            "with data, are listed.")
                       .arg(Text::list(endless));
    if (ignoresWhatItLacks)
        remarks << Text::tr("The device does not answer a read of a register that it lacks.");
    if (keepsValuesWhole)
        remarks << Text::tr("Some of its values must be read in one piece.");
    if (largestRead)
        remarks << Text::tr("It gives at most %1 registers in one read.").arg(*largestRead);
    return remarks;
}

Text exploringWarning() {
    return Text::tr("Exploring only reads. On some devices, reading a register clears a counter or a latched alarm.");
}

} // namespace ferrule
