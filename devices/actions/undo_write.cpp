#include "devices/actions/undo_write.h"

#include "devices/module/identify.h"
#include "devices/module/parameters/module_parameters.h"
#include "devices/module/presence.h"
#include "devices/module/reading.h"

namespace ferrule {

QStringList snapshotsToUndo(const Journal& journal, const Target& target, KnownModule known, const Job& job) {
    const bool canAsk = target.bus->status().canAsk();
    const bool hasAny = !journal.snapshotsOf(target.place()).isEmpty();
    if (const Point* point = target.model->find(Purpose::SerialNumber);
        point != nullptr && known.serialNumber.isEmpty() && hasAny && canAsk) {
        confirmModel(target, job);
        const Snapshot read = readPoints(target, {point->key}, job);
        read.require({point->key});
        known.serialNumber = serialNumberIn(*target.model, read.values);
    }
    QStringList paths = journal.snapshotsOf(target.place(), known.serialNumber, [&](int baud) {
        return known.otherBauds.contains(baud) || (canAsk && answersAtRate(target, baud, job));
    });
    paths.removeIf([&](const QString& path) {
        return known.replacedAt.isValid() && Journal::timeOfSnapshot(path) < known.replacedAt;
    });
    if (paths.isEmpty() && hasAny && !known.serialNumber.isEmpty())
        throw Error(Text::tr("The earlier writes at this address went to another unit. This one has serial number %1.")
                        .arg(known.serialNumber));
    if (paths.isEmpty())
        throw Error(Text::tr("No parameters of this module have been written from this computer."));
    return paths;
}

Text doubtAboutNewest(const QStringList& snapshots, const Target& target) {
    // The module at that rate may only be without power.
    const auto baud = Journal::baudOfSnapshot(snapshots.first());
    const auto own = target.place().baud;
    if (target.model->find(Purpose::SerialNumber) != nullptr || !baud || baud == own ||
        std::ranges::find(snapshots, own, &Journal::baudOfSnapshot) == snapshots.end())
        return {};
    return Text::tr("The newest snapshot at this address was taken at %1 baud, and may be from another module. If it "
                    "is from this one, apply it: %2")
        .arg(*baud, snapshots.first());
}

} // namespace ferrule
