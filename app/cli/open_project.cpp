#include "app/cli/open_project.h"

#include "app/cli/open_bus.h"
#include "core/input/typed_input.h"
#include "devices/actions/restore_parameters.h"
#include "devices/module/reading.h"

namespace ferrule {

QList<ListedModule> pickedModules(const Invocation& call, const Project& project) {
    const auto addresses = call.has("address") ? QList{addressFrom(call)} : call.parsed("addresses", parseAddresses);
    QList<ListedModule> picked;
    for (const BusSetup& bus : project.buses) {
        for (const ModuleSetup& module : bus.modules) {
            if (bus.settings.port() == call.text("port", bus.settings.port()) &&
                (!addresses || addresses->contains(module.address)) &&
                sameWord(module.model->id, call.text("model", module.model->id)))
                picked << ListedModule{bus.settings.port(), module, bus.lineOf(module)};
        }
    }
    if (picked.isEmpty())
        throw Error(call.has("address") ? Text::tr("The project has no module at address %1.").arg(addressFrom(call))
                                        : Text::tr("The project has no such modules."));
    return picked;
}

ListedModule pickedModule(const Invocation& call, const Project& project) {
    const QList<ListedModule> picked = pickedModules(call, project);
    if (picked.size() > 1)
        throw Error(Text::tr("Several modules match. Choose one with --address, --port or --model."));
    return picked.first();
}

std::optional<ListedModule> listedTarget(Invocation& call) {
    if (!call.has("project"))
        return std::nullopt;
    addressFrom(call);
    QList<ListedModule> picked = pickedModules(call, call.openProject(call.text("project")).project());
    // Two may share the address at different rates.
    if (const auto baud = call.parsed("baud", parseBaudRate); baud && picked.size() > 1)
        picked.removeIf([&](const ListedModule& module) { return module.line.baud != baud; });
    if (picked.size() != 1)
        throw Error(Text::tr("Several modules match. Choose one with --address, --port or --model."));
    return picked.constFirst();
}

const Backup* pickedBackup(const Invocation& call, const ModuleSetup& module, const QString& option) {
    const auto pick = [&](const QString& typed) -> const Backup* {
        const QString text = normalised(typed);
        if (!text.contains('-')) {
            const int number = parseInteger(text, 1, std::numeric_limits<int>::max());
            return number <= module.backups.size() ? &module.backups[number - 1] : nullptr;
        }
        const QDate day = QDate::fromString(text, Qt::ISODate);
        const QDateTime time = text.contains(':') ? QDateTime::fromString(text, Qt::ISODate) : day.endOfDay();
        if (!time.isValid())
            throw Error(Text::tr("“%1” is neither a backup's number nor a time such as 2026-03-01T08:30.").arg(typed));
        const auto found = std::find_if(module.backups.crbegin(), module.backups.crend(), [&](const Backup& backup) {
            return backup.parameters.time <= time && backup.parameters.fits(*module.model) &&
                   (!backup.isBlank() || &backup == module.backupInUse());
        });
        return found == module.backups.crend() ? nullptr : &*found;
    };
    return call.parsed(option, pick).value_or(module.backupInUse());
}

OpenProject::OpenProject(Invocation& call) : m_call(call), m_project(call.openProject(call.argument(0)).project()) {
    QSet<QString> ids;
    for (const ListedModule& listed : pickedModules(call, m_project))
        ids << listed.setup.id;
    for (const BusSetup& setup : std::as_const(m_project.buses)) {
        Bus* bus = nullptr;
        for (const ModuleSetup& module : setup.modules) {
            if (!ids.contains(module.id))
                continue;
            if (bus == nullptr) {
                bus = m_buses.emplace_back(std::make_unique<Bus>()).get();
                if (!setup.settings.port().isEmpty())
                    startOpening(call, *bus, setup.settings);
            }
            m_members << PlannedModule{{bus,
                                        module.model,
                                        module.address,
                                        module.hardware.layout,
                                        {.line = module.line},
                                        module.hardware.isOverruled ? std::optional(call.catalog()) : std::nullopt},
                                       module};
        }
    }
    for (const auto& bus : m_buses) {
        try {
            requireOpen(*bus, call.job());
        } catch (const Error&) {
            // Each of its modules will give the cause as its own result.
            call.job().throwIfCancelled();
        }
    }
}

OpenProject::~OpenProject() {
    for (const auto& bus : m_buses)
        bus->waitForLateReplies();
}

QList<BatchItem> OpenProject::items(bool copiesCalibration) const {
    QList<BatchItem> list;
    for (const PlannedModule& member : m_members)
        list << RestoreParameters::itemFor(member.target, member.setup, pickedBackup(m_call, member.setup),
                                           m_call.records(), copiesCalibration);
    return list;
}

} // namespace ferrule
