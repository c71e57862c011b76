#include "app/cli/command.h"
#include "devices/module/identify.h"

namespace ferrule {

namespace {

Exit readValues(Invocation& call) {
    NamedModule module(call);
    const Model& model = *module.model();
    const QStringList keys = call.arguments().isEmpty() ? model.keys() : keysFrom(model, call.arguments());
    const Target target = module.target();
    const Snapshot snapshot = readPoints(target, keys, call.job());
    if (snapshot.anyAnswer && !module.wasIdentified())
        printNotice(checkModelForReading(target, call.catalog(), call.job()).warning);

    QList<Text> causes;
    for (const QString& key : keys) {
        if (snapshot.errors.contains(key) && !causes.contains(snapshot.errors[key]))
            causes << snapshot.errors[key];
    }
    if (call.wantsJson())
        printJson(merged(merged(module.heading(), snapshotToJson(snapshot, keys)),
                         limitsToJson(model, snapshot.values, keys)));
    else if (snapshot.anyAnswer)
        printTable(snapshotToRows(model, snapshot, keys));
    printNotice(Text::lines(causes + limitNotices(model, snapshot.values, keys).values()));
    if (snapshot.noLayoutFits) {
        for (const Layout& layout : model.layouts)
            printNotice(Text::tr("%1: %2").arg("--layout " + layout.id, layout.label));
    }
    return causes.isEmpty() ? Exit::Done : Exit::Failed;
}

} // namespace

Command readCommand() {
    return {"read",    "TARGET [KEY…]", Text::tr("Read the points that are named, or all points."), targetOptions(), 0,
            anyNumber, readValues};
}

} // namespace ferrule
