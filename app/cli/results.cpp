#include "app/cli/results.h"

#include "devices/actions/restore_parameters.h"
#include "devices/actions/write_values.h"
#include "devices/model/analog/transfer.h"
#include "devices/model/value_text.h"

namespace ferrule {

namespace {

bool hasHeldBack(const WriteReport& report) {
    return std::ranges::count(report.changes, Change::Outcome::NotWritten, &Change::outcome) > 0;
}

QJsonValue jsonOrNull(const std::optional<Value>& value) {
    return value ? toJson(*value) : QJsonValue();
}

QJsonArray differencesToJson(const QList<Difference>& differences) {
    QJsonArray list;
    for (const Difference& difference : differences)
        list << QJsonObject{
            {"key", difference.key}, {"old", jsonOrNull(difference.inModule)}, {"new", toJson(difference.wanted)}};
    return list;
}

void printNotices(const QList<Text>& messages) {
    for (const Text& message : messages)
        printNotice(message);
}

} // namespace

QJsonObject merged(QJsonObject base, const QJsonObject& more) {
    for (auto member = more.begin(); member != more.end(); ++member)
        base[member.key()] = member.value();
    return base;
}

QJsonObject snapshotToJson(const Snapshot& snapshot, const QStringList& keys) {
    QJsonObject values;
    QJsonObject errors;
    for (const QString& key : keys) {
        if (const auto value = valueIn(snapshot.values, key))
            values[key] = toJson(*value);
        else
            errors[key] = snapshot.errors.value(key).shown();
    }
    return {{"values", values}, {"errors", errors}};
}

QMap<QString, Text> limitNotices(const Model& model, const Values& values, const QStringList& keys) {
    QMap<QString, Text> notices;
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        if (const Text remark = values.contains(key) ? limitRemark(point, values[key]) : Text(); !remark.isEmpty())
            notices.insert(key, Text::tr("%1 is %2, which is %3. Check the sensor, and the point's type and scale.")
                                    .arg(key, showValue(point, values[key]), remark));
    }
    return notices;
}

QJsonObject limitsToJson(const Model& model, const Values& values, const QStringList& keys) {
    const QMap<QString, Text> notices = limitNotices(model, values, keys);
    QJsonObject json;
    for (const auto& [key, notice] : notices.asKeyValueRange())
        json[key] = notice.shown();
    return {{"beyond_limits", json}};
}

QList<QStringList> snapshotToRows(const Model& model, const Snapshot& snapshot, const QStringList& keys) {
    QList<QStringList> rows;
    for (const QString& key : keys) {
        const Point& point = model.point(key);
        const auto value = valueIn(snapshot.values, key);
        if (!value) {
            rows << QStringList{key, "—", snapshot.errors.value(key).shown()};
            continue;
        }
        QString shown = point.isChoice() ? plainValue(*value)
                                         : showValue(point, *value, model.rangeOf(point, snapshot.values)).shown();
        if (const auto signal = point.name.isEmpty() && point.rangeKey.isEmpty()
                                    ? signalOf(model, key, snapshot.values, snapshot.values)
                                    : std::nullopt)
            shown += " (" + formatQuantity(signal->level, 3, signal->range.unit) + ')';
        if (const Text remark = limitRemark(point, *value); !remark.isEmpty())
            shown += " (" + remark.shown() + ')';
        rows << QStringList{key, shown, model.title(key).shown()};
    }
    return rows;
}

QStringList keysFrom(const Model& model, const QStringList& typed) {
    QStringList keys;
    for (const QString& key : typed)
        keys << model.point(key).key;
    keys.removeDuplicates();
    return keys;
}

Exit printDifferences(const Invocation& call, QJsonObject heading, const Model& model,
                      const QList<Difference>& differences) {
    heading["differences"] = differencesToJson(differences);
    QList<QStringList> rows;
    for (const Difference& difference : differences)
        rows << QStringList{difference.key, describe(model, difference).shown()};
    if (call.wantsJson())
        printJson(heading);
    else if (differences.isEmpty())
        print(Text::tr("No differences.").shown());
    else
        printTable(rows);
    return differences.isEmpty() ? Exit::Done : Exit::Differs;
}

Exit writeAndPrint(Invocation& call, const QJsonObject& heading, const Target& target, const Values& values,
                   const std::optional<PlanFollower>& follower, bool isFromFile) {
    WriteValues write(target, values,
                      {.isGuessUnlocked = call.has("unlock"), .announce = printNotices, .isFromFile = isFromFile});
    if (follower)
        write.keepPlanTrue(*follower);
    try {
        call.perform(write);
    } catch (const Error&) {
        // Only the project could not be saved, and a script must still learn what the module holds.
        if (!write.report().changes.isEmpty())
            printReport(call, heading, *target.model, write.report());
        throw;
    }
    return printReport(call, heading, *target.model, write.report());
}

Exit printReport(const Invocation& call, QJsonObject heading, const Model& model, const WriteReport& report) {
    QJsonArray changes;
    QJsonObject held;
    QList<QStringList> rows;
    for (const Change& change : report.changes) {
        changes << QJsonObject{{"key", change.key},
                               {"old", jsonOrNull(change.before)},
                               {"new", toJson(change.wanted)},
                               {"now", jsonOrNull(change.now)},
                               {"outcome", change.outcomeId()}};
        if (change.now)
            held[change.key] = toJson(*change.now);
        if (change.outcome != Change::Outcome::Unchanged)
            rows << QStringList{change.key, report.describe(model, change).shown()};
    }
    heading["changes"] = changes;
    heading["values"] = held;
    heading["error"] = report.failure ? QJsonValue(report.failure->text().shown()) : QJsonValue();
    printNotices(report.notes);
    if (report.failure)
        printNotice(report.describeFailure(model));
    if (call.wantsJson())
        printJson(heading);
    else if (!report.failure)
        printTable(
            rows.isEmpty()
                ? QList<QStringList>{{Text::tr("The module already has these values. Nothing was written.").shown()}}
                : rows);
    return report.failure ? exitFor(*report.failure) : hasHeldBack(report) ? Exit::Differs : Exit::Done;
}

Exit applyAndPrint(Invocation& call, const QJsonObject& heading, const Target& target, const ParameterSet& parameters,
                   const std::optional<PlanFollower>& follower, bool isOwnSnapshot) {
    if (!parameters.skippedKeys().isEmpty())
        printNotice(Text::tr("Never written from a file: %1.").arg(parameters.skippedKeys().join(", ")));
    if (!call.isDryRun())
        return writeAndPrint(call, heading, target, parameters.applicable(), follower, !isOwnSnapshot);
    WriteValues write(target, parameters.applicable(), {.isFromFile = !isOwnSnapshot});
    write.prepare(call.job());
    printNotice(write.heldBack());
    printNotices(warningsFor(*target.model, write.differences()));
    printDifferences(call, heading, *target.model, write.differences());
    return Exit::Done;
}

Exit runAndPrintBatch(Invocation& call, BatchKind kind, const QList<BatchItem>& items,
                      const QList<PlanFollower>& followers) {
    const BatchKind taken = call.isDryRun() ? BatchKind::Compare : kind;
    RestoreParameters restore(items);
    restore.keepPlansTrue(followers);
    taken == BatchKind::Apply ? call.perform(restore) : restore.prepare(call.job());
    return printBatch(call, taken, items, restore.results());
}

Exit printBatch(const Invocation& call, BatchKind kind, const QList<BatchItem>& items,
                const QList<BatchResult>& results) {
    Exit worst = Exit::Done;
    QJsonArray modules;
    QList<QStringList> rows;
    for (const BatchResult& result : results) {
        const Target& target = items[result.item].target;
        const QString port = target.bus->settings().port();
        QJsonArray notes;
        for (const Text& note : result.notes)
            notes << note.shown();
        const bool isBackup = kind == BatchKind::Backup;
        QJsonObject module{{"port", port},
                           {"address", target.address},
                           {"model", target.model->id},
                           {"differences", differencesToJson(isBackup ? QList<Difference>() : result.differences)},
                           {"notes", notes},
                           {"error", result.failure ? QJsonValue(result.failure->text().shown()) : QJsonValue()}};
        if (isBackup)
            module = merged(module, {{"changes", differencesToJson(result.differences)},
                                     {"in_use", !result.failure && !result.isSetAside}});
        modules << module;
        rows << QStringList{port, items[result.item].title, summaryOf(kind, result).shown()};
        for (const Text& line : result.details(*target.model) + result.notes)
            rows << QStringList{{}, {}, line.shown()};
        // Status 2 promises that nothing was written, which other modules of the batch may have been.
        if (result.failure)
            worst = std::max(worst, result.failure->kind() == Error::Kind::Bus ? Exit::Failed : Exit::Differs);
        else if (hasHeldBack(result.report) ||
                 (kind == BatchKind::Compare && !call.isDryRun() && !result.differences.isEmpty()))
            worst = std::max(worst, Exit::Differs);
    }
    if (call.wantsJson())
        printJson({{"modules", modules}});
    else
        printTable(rows);
    return worst;
}

void printStatuses(const Invocation& call, const QList<PlannedModule>& modules, const QList<ModuleStatus>& statuses) {
    QJsonArray list;
    QList<QStringList> rows;
    for (qsizetype index = 0; index < modules.size(); ++index) {
        const ModuleSetup& setup = modules[index].setup;
        const ModuleStatus& status = statuses[index];
        const QString port = modules[index].target.bus->settings().port();
        QJsonArray notes;
        for (const Text& warning : status.warnings)
            notes << warning.shown();
        list << QJsonObject{{"port", port},
                            {"address", setup.address},
                            {"model", setup.model->id},
                            {"name", setup.name},
                            {"state", status.stateId()},
                            {"differences", differencesToJson(status.differences)},
                            {"notes", notes},
                            {"error", status.failure ? QJsonValue(status.failure->text().shown()) : QJsonValue()}};
        const bool isWritten = status.state == ModuleStatus::State::AsPlanned && !status.settings.isEmpty();
        rows << QStringList{
            port, setup.title(),
            (isWritten ? Text::tr("Written and read back. Changes: %1.").arg(status.settings.size()) : status.summary())
                .shown()};
        for (const SettingDifference& setting : status.settings)
            rows << QStringList{{}, {}, setting.inOneLine().shown()};
        for (const Text& remark : status.failure ? status.warnings + QList{status.failure->text()} : status.warnings)
            rows << QStringList{{}, {}, remark.shown()};
    }
    call.wantsJson() ? printJson({{"modules", list}}) : printTable(rows);
}

} // namespace ferrule
