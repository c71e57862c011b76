#include "app/cli/command.h"
#include "app/cli/open_project.h"
#include "devices/actions/edit_project.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"
#include "devices/project/fitted_parameters.h"
#include "devices/project/planned_values.h"

namespace ferrule {

namespace {

/// "KEY=" gives nothing, which takes the key out of the plan.
PlanChanges changesFrom(const Invocation& call, const Model& model) {
    PlanChanges changes;
    if (call.has("file"))
        changes.file = ParameterSet::load(call.text("file"), call.catalog());
    for (const QString& argument : call.arguments().mid(1)) {
        const auto [key, typed] = splitAssignment(argument, "KEY=VALUE");
        try {
            const Point& point = plannablePoint(model, key);
            if (changes.values.contains(point.key) || changes.removed.contains(point.key))
                throw Error(Text::tr("“%1” is given twice.").arg(point.key));
            if (typed.isEmpty() && !point.isText())
                changes.removed << point.key;
            else
                changes.values.insert(point.key, parseValue(point, typed));
        } catch (const Error& error) {
            throw error.about(key);
        }
    }
    return changes;
}

QStringList copyTargets(const Invocation& call, const ListedModule& source) {
    QStringList ids;
    const QList<int> addresses = call.parsed("copy-to", parseAddresses).value_or(QList<int>());
    for (const ModuleSetup& module : call.project().busOn(source.port)->modules) {
        if (addresses.contains(module.address) && module.id != source.setup.id &&
            module.model->hasSameMap(*source.setup.model))
            ids << module.id;
    }
    if (call.has("copy-to") && ids.isEmpty())
        throw Error(Text::tr("The project has no %1.").arg(source.setup.model->id)).about("--copy-to");
    return ids;
}

void printPlan(const Invocation& call, const QString& port, const ModuleSetup& module) {
    const Model& model = *module.model;
    const Values values = plannedValues(module, {}, call.records());
    QJsonObject valuesJson;
    QJsonObject rangesJson;
    QList<QStringList> rows;
    for (const QString& key : model.keys([&](const Point& point) { return values.contains(point.key); })) {
        valuesJson[key] = toJson(values[key]);
        rows << QStringList{key, plainValue(values[key]), model.title(key).shown()};
    }
    const ChannelRanges ranges = plannedRanges(module);
    for (const auto& [key, range] : ranges.asKeyValueRange()) {
        rangesJson[key] =
            QJsonObject{{"low", range.ends(0)}, {"high", roundToDigits(range.ends(1))}, {"unit", range.unit}};
        rows << QStringList{key,
                            Text::tr("%1 to %2")
                                .arg(range.ends(0), formatNumber(roundToDigits(range.ends(1))) + ' ' + range.unit)
                                .shown(),
                            module.channelTitle(key).shown()};
    }
    if (call.wantsJson())
        printJson({{"port", port},
                   {"address", module.address},
                   {"model", model.id},
                   {"values", valuesJson},
                   {"ranges", rangesJson}});
    else if (rows.isEmpty())
        print(Text::tr("This module has no plan yet.").shown());
    else
        printTable(rows);
}

Exit editPlan(Invocation& call) {
    std::ignore = call.required("address");
    const ListedModule listed = pickedModule(call, call.openProject(call.argument(0)).project());
    const PlanChanges changes = changesFrom(call, *listed.setup.model);
    const QStringList others = copyTargets(call, listed);
    if (const QString own = listed.setup.hardware.serialNumber; changes.file)
        printNotice(otherHardwareWarning(changes.file->serialNumber, own.isEmpty() ? "?" : own));
    if (!changes.isEmpty() || !others.isEmpty()) {
        const ProjectEdit own = changePlans({listed.setup.id}, changes, call.records());
        const ProjectEdit copy = copyPlanTo(others, listed.setup.id, call.records());
        call.saveProject(inOneStep(own, copy));
    }
    printPlan(call, listed.port, *call.project().findModule(listed.setup.id));
    return Exit::Done;
}

} // namespace

Command planCommand() {
    return {"plan",
            "PROJECT --address A [KEY=VALUE…]",
            Text::tr("Edit or print a module's planned settings. It opens no port."),
            {"port", "address", "model", "file", "copy-to"},
            1,
            anyNumber,
            editPlan};
}

} // namespace ferrule
