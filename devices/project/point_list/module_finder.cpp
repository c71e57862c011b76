#include "devices/project/point_list/module_finder.h"

#include "core/input/typed_input.h"
#include <numeric>

namespace ferrule {

namespace {

QString nameKey(const QString& name) {
    return normalised(name).remove(' ').toCaseFolded();
}

} // namespace

int stationIn(const PointCells& cells) {
    return parseInteger(cells.value(PointField::Station), 0, highestUnitId);
}

ModuleFinder::ModuleFinder(const Project& project) {
    for (const BusSetup& bus : project.buses) {
        m_buses.insert(bus.settings.port(), bus.settings);
        for (const ModuleSetup& module : bus.modules) {
            if (!module.isTemporary)
                list({bus.settings, module});
        }
    }
}

void ModuleFinder::list(const Listed& module) {
    m_byAddress.insert(module.setup.address, m_modules.size());
    m_names << nameKey(module.setup.name);
    m_modules << module;
}

bool ModuleFinder::has(const QString& port, int address) const {
    return std::ranges::any_of(m_byAddress.values(address),
                               [&](qsizetype index) { return m_modules[index].bus.port() == port; });
}

const ModuleFinder::Listed& ModuleFinder::find(const PointCells& cells) const {
    const bool hasStation = !cells.value(PointField::Station).isEmpty();
    QList<qsizetype> found = hasStation ? m_byAddress.values(stationIn(cells)) : QList<qsizetype>(m_modules.size());
    if (!hasStation)
        std::iota(found.begin(), found.end(), 0);
    const auto narrow = [&](PointField field, bool mustFit, const auto& fits) {
        const QString typed = cells.value(field);
        QList<qsizetype> fitting = found;
        fitting.removeIf([&](qsizetype index) { return !typed.isEmpty() && !fits(m_modules[index], typed); });
        // With a known port, it is the station that is missing there.
        const PointField blamed =
            hasStation && (found.isEmpty() || field == PointField::Port) ? PointField::Station : field;
        if (fitting.isEmpty() && mustFit)
            throw Error(
                Text::tr("No module in the project matches: %1 is “%2”.").arg(headingOf(blamed), cells.value(blamed)));
        if (!fitting.isEmpty())
            found = fitting;
    };
    const bool isKnownPort = hasPort(cells.value(PointField::Port));
    narrow(PointField::Port, isKnownPort, [&](const Listed& module, const QString& typed) {
        return isKnownPort ? module.bus.port() == typed : sameWord(module.bus.port(), typed);
    });
    narrow(PointField::Model, true,
           [](const Listed& module, const QString& typed) { return sameWord(module.setup.model->id, typed); });
    const QString name = cells.value(PointField::Module);
    narrow(PointField::Module, !hasStation || (!name.isEmpty() && m_names.contains(nameKey(name))),
           [](const Listed& module, const QString& typed) {
               return sameWord(module.setup.name, typed) || sameWord(module.setup.title(), typed) ||
                      sameWord(module.setup.model->id, typed);
           });
    if (found.size() > 1)
        throw Error(
            Text::tr("%1 modules match this line. Give its station, and its port or module name.").arg(found.size()));
    return m_modules[found.constFirst()];
}

const ModuleFinder::Listed& ModuleFinder::add(const PointCells& cells, const ModuleCreation& creation) {
    ModuleSetup module{creation.catalog.model(cells.value(PointField::Model)), stationIn(cells),
                       cells.value(PointField::Module).simplified()};
    module.model->requireAddress(module.address);
    module.hardware.isInstalled = false;
    module.plan.origin = Plan::Origin::User;
    BusSettings bus = m_buses.value(cells.value(PointField::Port), creation.bus);
    bus.endpoint = Endpoint::parseOrNone(cells.value(PointField::Port));
    if (creation.isLineChosen)
        bus.line = creation.bus.line;
    else if (!hasPort(bus.port()) || m_newPorts.contains(bus.port()))
        bus.line = module.model->line.factory;
    if (!hasPort(bus.port())) {
        m_buses.insert(bus.port(), bus);
        m_newPorts << bus.port();
    }
    list({bus, module});
    return m_modules.constLast();
}

} // namespace ferrule
