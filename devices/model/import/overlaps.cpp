#include "devices/model/import/overlaps.h"

#include "devices/model/import/descriptor_builder.h"

namespace ferrule {

namespace {

bool shareBits(const Field& first, const Field& second) {
    return first.span.overlaps(second.span) && (first.mask == 0 || second.mask == 0 || (first.mask & second.mask) != 0);
}

/// Whether one is a whole register and the other a named bit of it.
bool isBitOfWord(const ImportedPoint& first, const ImportedPoint& second) {
    return (first.field.mask == 0) != (second.field.mask == 0) &&
           (first.field.mask == 0 ? first : second)
               .field.span.contains((first.field.mask == 0 ? second : first).field.span);
}

} // namespace

void resolveOverlaps(ImportedDevice& device) {
    QList<ImportedPoint> kept;
    for (ImportedPoint point : std::as_const(device.points)) {
        const bool isLive = roleOf(point) == Role::Live;
        bool stays = true;
        for (auto earlier = kept.begin(); earlier != kept.end() && stays; ++earlier) {
            if (!shareBits(earlier->field, point.field))
                continue;
            const bool areLive = isLive && roleOf(*earlier) == Role::Live;
            stays = areLive && earlier->field != point.field;
            if (earlier->field == point.field && earlier->name == point.name) {
                device.notes.add(ImportNotes::Kind::Ignored,
                                 Text::tr("This row repeats an earlier one, and was ignored."), point.line);
                break;
            }
            const Text overlap = Text::tr("This row overlaps another. Check its address and data type.");
            const bool isOtherReading = device.isExact && earlier->field.span.address == point.field.span.address;
            if (!isOtherReading && !isBitOfWord(*earlier, point)) {
                earlier->addWarning(TableField::Type, overlap);
                point.addWarning(TableField::Type, overlap);
            }
            if (!stays)
                device.notes.leaveOut(point.line,
                                      Text::tr("This row uses the same register bits as line %1.").arg(earlier->line));
        }
        if (stays)
            kept << point;
    }
    device.points = kept;
}

} // namespace ferrule
