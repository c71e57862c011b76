#include "devices/module/parameters/module_parameters.h"

#include "devices/model/import/cell_meanings.h"
#include "devices/model/value_text.h"
#include "devices/module/identify.h"

#include <QJsonArray>
#include <QRegularExpression>

namespace ferrule {

namespace {

bool saysWhereItsAddressIs(const Model& model) {
    static const QRegularExpression name(
        R"(^((slave|device|station|module|modbus|unit)[ _]?(id|addr(ess)?)|address|(从[站机]|设备|模块|通[讯信])?地址|站号)$)",
        QRegularExpression::CaseInsensitiveOption);
    return model.userDescriptor.isEmpty() || model.find(Purpose::Address) != nullptr || model.dip ||
           std::ranges::any_of(model.points, [](const Point& point) {
               return point.role == Role::Communication && point.label.in(Language::English).contains(name);
           });
}

/// An import spells out each of these members, also where it has only guessed them. Whoever writes a descriptor by hand
/// has chosen the role.
bool isAsImported(const Model& model, const Point& point) {
    const QJsonArray entries = model.userDescriptor["points"].toArray();
    return model.userDescriptor.contains("channels") &&
           std::any_of(entries.begin(), entries.end(), [&](const QJsonValue& entry) {
               return entry["name"] == point.key && entry["table"].isString() && entry["type"].isString() &&
                      entry["label"].isString();
           });
}

bool isBareNumber(const Point& point) {
    return point.role == Role::Parameter && point.purpose == Purpose::None && point.isNumber() &&
           !isKnownUnit(point.unit) && point.scale == 1 && point.max.value_or(2) > 1;
}

} // namespace

Text describe(const Model& model, const Difference& difference) {
    const Point& point = model.point(difference.key);
    return Text::tr("%1: %2 → %3")
        .arg(model.title(point.key), showValue(point, difference.inModule), showValue(point, difference.wanted));
}

QStringList backupKeys(const Model& model) {
    return model.keys([](const Point& point) { return point.isSaved() || point.purpose == Purpose::SerialNumber; });
}

QString serialNumberIn(const Model& model, const Values& values) {
    const Point* point = model.find(Purpose::SerialNumber);
    const auto own = point == nullptr ? std::nullopt : valueIn(values, point->key);
    return own ? plainValue(*own) : QString();
}

ParameterSet parametersIn(const ModelPtr& model, const Snapshot& snapshot) {
    ParameterSet set{model, QDateTime::currentDateTime(), serialNumberIn(*model, snapshot.values), {}, snapshot.values};
    set.values = set.saved();
    return set;
}

ParameterSet readParameters(const Target& target, const Job& job) {
    confirmModel(target, job);
    QStringList keys = backupKeys(*target.model);
    const Snapshot snapshot = readPoints(target, keys, job);
    ParameterSet set = parametersIn(target.model, snapshot);
    // A name that another tool has written in another encoding must not make the whole backup fail.
    keys.removeIf([&](const QString& key) {
        const Point& point = target.model->point(key);
        const bool isOmitted =
            snapshot.invalid.contains(key) && point.isText() && point.purpose != Purpose::SerialNumber;
        if (isOmitted)
            set.omission = Text::lines(
                {set.omission,
                 Text::tr("%1 was left out: %2").arg(target.model->title(key), snapshot.errors.value(key))});
        return isOmitted;
    });
    snapshot.require(keys);
    return set;
}

QList<Difference> differences(const Model& model, const Snapshot& snapshot, const Values& wanted) {
    QList<Difference> result;
    for (const Point& point : model.points) {
        if (!wanted.contains(point.key))
            continue;
        if (!snapshot.invalid.contains(point.key) || (point.dependsOnLayout() && !snapshot.layout))
            snapshot.require({point.key});
        if (const auto present = valueIn(snapshot.values, point.key); present != wanted[point.key])
            result << Difference{point.key, present, wanted[point.key]};
    }
    return result;
}

QList<Difference> compareWithModule(const Target& target, const Values& wanted, const Job& job) {
    confirmModel(target, job);
    return differences(*target.model, readPoints(target, wanted.keys(), job), wanted);
}

Text holdBackOwnAddress(const Target& target, const Values& held, Values& changes) {
    const Model& model = *target.model;
    if (saysWhereItsAddressIs(model))
        return {};
    QList<Text> notes;
    for (const Point& point : model.points) {
        const double wanted = numberIn(changes, point.key).value_or(-1);
        if (isBareNumber(point) && numberIn(held, point.key) == target.address && wanted >= 0 &&
            wanted <= highestUnitId && isAsImported(model, point) && changes.remove(point.key) > 0)
            notes << Text::tr(
                         "%1 equals the module's address, %2, so it is not written from a file. If it is the address, "
                         "give it the role “communication” in the descriptor. If it is not, write it separately.")
                         .arg(model.title(point.key), target.address);
    }
    return Text::lines(notes);
}

QList<Text> warningsFor(const Model& model, const QList<Difference>& changes) {
    QList<Text> warnings;
    for (const Difference& change : changes) {
        const Point& point = model.point(change.key);
        const bool isIdleTimeout = point.purpose == Purpose::Timeout && change.wanted == Value(0.0);
        if (!point.write.warning.isEmpty() && !isIdleTimeout && !warnings.contains(point.write.warning))
            warnings << point.write.warning;
    }
    return warnings;
}

Values oldValuesIn(const QList<Difference>& differences) {
    Values values;
    for (const Difference& difference : differences) {
        if (difference.inModule)
            values.insert(difference.key, *difference.inModule);
    }
    return values;
}

Values wantedValuesIn(const QList<Difference>& differences) {
    Values values;
    for (const Difference& difference : differences)
        values.insert(difference.key, difference.wanted);
    return values;
}

} // namespace ferrule
