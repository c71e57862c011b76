#include "devices/project/project.h"

namespace ferrule {

namespace {

Error noLongerListed() {
    return Error(Text::tr("The module is no longer in the project."));
}

} // namespace

QList<ModuleSetup> BusSetup::sortedModules() const {
    QList<ModuleSetup> sorted = modules;
    std::ranges::stable_sort(sorted, std::less(), &ModuleSetup::address);
    return sorted;
}

void BusSetup::adoptCommonLine() {
    const auto first = std::ranges::find(std::as_const(modules), false, &ModuleSetup::isTemporary);
    if (first == modules.cend())
        return;
    const LineSettings common = lineOf(*first);
    if (std::ranges::any_of(std::as_const(modules),
                            [&](const ModuleSetup& module) { return !module.isTemporary && lineOf(module) != common; }))
        return;
    const LineSettings old = std::exchange(settings.line, common);
    for (ModuleSetup& module : modules)
        module.line = ownLine(module.line.value_or(old));
}

void BusSetup::requireFree(int address, const std::optional<LineSettings>& line) const {
    for (const ModuleSetup& other : modules) {
        if (other.address == address &&
            (!settings.controlsLineSettings() || lineOf(other).baud == line.value_or(settings.line).baud))
            throw Error(Text::tr("Address %1 is already in the list, as a %2.").arg(address, other.model->id));
    }
}

const BusSetup* Project::findBus(const QString& id) const {
    const auto found = std::ranges::find(buses, id, &BusSetup::id);
    return found == buses.end() ? nullptr : &*found;
}

const BusSetup* Project::busOn(const QString& port) const {
    const auto found = std::ranges::find_if(buses, [&](const BusSetup& one) { return one.settings.port() == port; });
    return found == buses.end() ? nullptr : &*found;
}

const ModuleSetup* Project::findModule(const QString& id) const {
    for (const BusSetup& one : buses) {
        if (const auto found = std::ranges::find(one.modules, id, &ModuleSetup::id); found != one.modules.end())
            return &*found;
    }
    return nullptr;
}

BusSetup& Project::bus(const QString& id) {
    const auto found = std::ranges::find(buses, id, &BusSetup::id);
    if (found == buses.end())
        throw noLongerListed();
    return *found;
}

BusSetup& Project::busOf(const QString& moduleId) {
    for (BusSetup& one : buses) {
        if (std::ranges::count(std::as_const(one.modules), moduleId, &ModuleSetup::id) > 0)
            return one;
    }
    throw noLongerListed();
}

ModuleSetup& Project::module(const QString& id) {
    return *std::ranges::find(busOf(id).modules, id, &ModuleSetup::id);
}

BusSetup& Project::addBus(BusSetup added) {
    // With the port as the id, two programs that add the same port to one file mean the same bus.
    if (added.id.isEmpty())
        added.id = added.settings.port();
    while (added.id.isEmpty() || findBus(added.id) != nullptr)
        added.id += '+';
    return buses.emplace_back(std::move(added));
}

void Project::add(const BusSettings& settings, const ModuleSetup& added) {
    const BusSetup* known = busOn(settings.port());
    if (known == nullptr) {
        addBus({settings, {added}});
        return;
    }
    known->requireFree(added.address, settings.line);
    BusSetup& joined = bus(QString(known->id));
    joined.modules.emplace_back(added).line = joined.ownLine(settings.line);
}

void Project::removeModule(const QString& id) {
    busOf(id).modules.removeIf([&](const ModuleSetup& one) { return one.id == id; });
}

void Project::moveModule(const QString& id, int address, const LineSettings& line) {
    module(id).address = address;
    module(id).line = busOf(id).ownLine(line);
    busOf(id).adoptCommonLine();
}

QList<ModelPtr> Project::ownModels() const {
    QMap<QString, ModelPtr> own;
    const auto take = [&](const ModelPtr& model) {
        if (!model->userDescriptor.isEmpty())
            own.insert(model->id, model);
    };
    for (const BusSetup& one : buses) {
        for (const ModuleSetup& listed : one.modules) {
            for (const Backup& backup : listed.backups)
                take(backup.parameters.model);
            take(listed.model);
        }
    }
    return own.values();
}

Catalog Project::catalogOver(Catalog catalog) const {
    for (const ModelPtr& own : ownModels())
        catalog.put(own);
    return catalog;
}

QList<ModelPtr> Project::differingDescriptorsIn(const Catalog& catalog) const {
    QList<ModelPtr> differing;
    for (const ModelPtr& own : ownModels()) {
        if (const ModelPtr other = catalog.find(own->id); other && !other->isSameAs(*own))
            differing << other;
    }
    return differing;
}

void Project::updateModels(const QList<ModelPtr>& latest) {
    for (const ModelPtr& model : latest) {
        for (BusSetup& one : buses) {
            for (ModuleSetup& listed : one.modules)
                listed.updateModel(model);
        }
    }
}

Text differingDescriptorsNotice(const QList<ModelPtr>& differing) {
    return differing.isEmpty()
               ? Text()
               : Text::tr("The project uses its own descriptor of %1, which differs from this computer's.")
                     .arg(idsOf(differing).join(", "));
}

} // namespace ferrule
