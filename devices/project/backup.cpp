#include "devices/project/backup.h"

namespace ferrule {

bool Backup::isBlank() const {
    const Values factory = factoryParameters(*parameters.model);
    return !factory.isEmpty() && std::all_of(factory.keyBegin(), factory.keyEnd(), [&](const QString& key) {
        return parameters.values.value(key, factory[key]) == factory[key];
    });
}

void Backup::readAs(const ModelPtr& model) {
    unusedValues.insert(parameters.values);
    parameters.model = model;
    parameters.values = validFor(*model, unusedValues);
    unusedValues.removeIf([this](const Values::iterator& value) { return parameters.values.contains(value.key()); });
}

QList<Difference> changesBetween(const ParameterSet& earlier, const ParameterSet& later) {
    QList<Difference> changes;
    for (const Point& point : later.model->points) {
        const auto before = valueIn(earlier.values, point.key);
        if (const auto after = valueIn(later.values, point.key); after && after != before)
            changes << Difference{point.key, before, *after};
    }
    return changes;
}

} // namespace ferrule
