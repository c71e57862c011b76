#include "devices/actions/edit_project.h"
#include "devices/actions/edit_records.h"
#include "devices/project/follow_module.h"
#include "devices/project/plan_edits.h"

namespace ferrule {

namespace {

QString& fieldOf(ModuleSetup& module, ModuleText field) {
    return field == ModuleText::Name   ? module.name
           : field == ModuleText::Note ? module.note
                                       : module.hardware.serialNumber;
}

/// The keys typed into one field in a row are one step of Undo.
Edit typingIn(const ModuleSetup& module, const Text& caption) {
    return {Text::tr("%1 of address %2").arg(caption, module.address), module.id + caption.in(Language::English)};
}

} // namespace

ProjectEdit editModule(const ModuleSetup& module, const Edit& undoStep,
                       const std::function<void(ModuleSetup&)>& change) {
    return {undoStep, [id = module.id, change](Project& project) {
                if (project.findModule(id) == nullptr)
                    return;
                ModuleSetup& edited = project.module(id);
                change(edited);
                edited.channels.removeIf([](const QMap<QString, ChannelSetup>::iterator& channel) {
                    return channel.value() == ChannelSetup();
                });
            }};
}

Text captionOf(ModuleText field) {
    return QList{Text::tr("Name"), Text::tr("Note"), Text::tr("Serial number")}.at(static_cast<int>(field));
}

QString moduleText(ModuleSetup module, ModuleText field) {
    return fieldOf(module, field);
}

ProjectEdit setModuleText(const ModuleSetup& module, ModuleText field, const QString& text) {
    return editModule(module, typingIn(module, captionOf(field)),
                      [=](ModuleSetup& edited) { fieldOf(edited, field) = text.trimmed(); });
}

ProjectEdit setPollingInterval(const ModuleSetup& module, Millis interval) {
    return editModule(module, typingIn(module, Text::tr("Polling interval")),
                      [=](ModuleSetup& edited) { edited.interval = interval; });
}

ProjectEdit setOfflineAlarm(const ModuleSetup& module, bool isOn) {
    return editModule(module, {Text::tr("Alarm when it goes offline")},
                      [=](ModuleSetup& edited) { edited.alarmsWhenOffline = isOn; });
}

ProjectEdit setByteLayout(const ModuleSetup& module, std::optional<int> layout) {
    return editModule(module, {Text::tr("Byte layout")}, [=](ModuleSetup& edited) { edited.hardware.layout = layout; });
}

ProjectEdit setProbesOverruled(const ModuleSetup& module, bool isOverruled) {
    const Text title =
        isOverruled ? Text::tr("Use it as a %1").arg(module.model->id) : Text::tr("Turn the model check back on");
    return editModule(module, {title}, [=](ModuleSetup& edited) { edited.hardware.isOverruled = isOverruled; });
}

ProjectEdit useBackup(const ModuleSetup& module, const QString& backupId) {
    return {{Text::tr("Choose a backup")},
            [id = module.id, backupId](Project& project) { project.module(id).useBackup(backupId); }};
}

ProjectEdit noteExchange(const ModuleSetup& module, const QString& port, const RecordStore& records,
                         const QString& serialNumber, const Values& parameters) {
    return {{Text::tr("Replace %1").arg(module.title())}, [=, id = module.id](Project& project) {
                ModuleSetup& edited = project.module(id);
                // The runs that only this computer has leave with their unit.
                if (serialNumber.isEmpty()) {
                    records.gatherInto(edited, port);
                    edited.replaceHardware(ModelPtr(edited.model));
                }
                records.noteSerialNumber(edited, port, serialNumber);
                gatherUnitsHistory(project, id);
                records.gatherInto(edited, port, parameters);
            }};
}

ProjectEdit nameChannel(const ModuleSetup& module, const QString& key, const QString& name) {
    return editModule(module, {Text::tr("Name of %1").arg(module.model->title(key)), module.id + key + "name"},
                      [=](ModuleSetup& edited) { edited.channels[key].name = name.simplified(); });
}

ProjectEdit changePlans(const QStringList& moduleIds, const PlanChanges& changes, const RecordStore& records) {
    return {{Text::tr("Plan parameters")}, [=](Project& project) {
                for (const QString& id : moduleIds) {
                    ModuleSetup& module = project.module(id);
                    if (changes.file)
                        planFile(module, *changes.file, records);
                    planParameters(module, changes.values);
                    module.plan.remove(changes.removed);
                }
            }};
}

ProjectEdit copyPlanTo(const QStringList& moduleIds, const QString& sourceId, const RecordStore& records) {
    return {{Text::tr("Copy the plan")}, [=](Project& project) {
                const ModuleSetup source = project.module(sourceId);
                for (const QString& id : moduleIds)
                    copyPlan(source, project.module(id), records);
            }};
}

ProjectEdit inOneStep(const ProjectEdit& first, const ProjectEdit& second) {
    return {first.undoStep, [=](Project& project) {
                first.change(project);
                second.change(project);
            }};
}

ProjectEdit keepModulesValues(const ModuleSetup& module, const QStringList& keys, const Values& held,
                              const RecordStore& records) {
    return editModule(module, {Text::tr("Keep the settings of %1").arg(module.title())}, [=](ModuleSetup& edited) {
        followModule(edited, {keys, held, held}, records);
    });
}

ProjectEdit setSpare(const QMultiHash<QString, QString>& channels, bool isSpare) {
    return {{isSpare ? Text::tr("Mark as spare") : Text::tr("Mark as used")}, [=](Project& project) {
                for (BusSetup& bus : project.buses) {
                    for (ModuleSetup& module : bus.modules) {
                        for (const QString& key : channels.values(module.id))
                            module.channels[key].isSpare = isSpare;
                    }
                }
            }};
}

ProjectEdit setChannels(const Text& title, const ModuleSetup& edited, const QStringList& keys) {
    return editModule(edited, {title}, [=](ModuleSetup& module) {
        for (const QString& key : keys)
            module.takeChannel(edited, key);
    });
}

ProjectEdit setProjectText(const Edit& undoStep, QString ProjectHeader::*field, const QString& text) {
    return {undoStep, [=](Project& project) { project.header.*field = text; }};
}

ProjectEdit setProjectNote(const Edit& undoStep, const QString& note) {
    return {undoStep, [=](Project& project) { project.note = note; }};
}

ProjectEdit addModule(const BusSettings& bus, const ModuleSetup& module) {
    return {{Text::tr("Add %1").arg(module.title())}, [=](Project& project) { project.add(bus, module); }};
}

ProjectEdit addCertainModules(const QList<FoundModule>& found, const BusSettings& settings,
                              const std::function<void(const Text&)>& tell) {
    return {{Text::tr("Add or change modules after a scan")}, [=](Project& project) {
                for (const FoundModule& module : found) {
                    try {
                        if (module.candidates.size() != 1 || !module.model())
                            throw Error(module.summary());
                        BusSettings bus = settings;
                        bus.endpoint = module.endpoint;
                        bus.line = module.line.value_or(LineSettings());
                        project.add(bus, {module.candidates.first(), module.address});
                    } catch (const Error& error) {
                        tell(Text::tr("Address %1 was not added to the project. %2").arg(module.address, error.text()));
                    }
                }
            }};
}

ProjectEdit importPointList(const std::function<PointListImport(const Project&)>& plan) {
    return {{Text::tr("Import a point list")}, [plan](Project& project) { plan(project).applyTo(project); }};
}

ProjectEdit useDescriptors(const QList<ModelPtr>& models) {
    return {{Text::tr("Use this computer's descriptor of %1").arg(idsOf(models).join(", "))},
            [models](Project& project) { project.updateModels(models); }};
}

ProjectEdit correctOwnDescriptor(const QString& formerId, const ModelPtr& model) {
    return {{Text::tr("Correct the descriptor of %1").arg(formerId)}, [=](Project& project) {
                for (BusSetup& bus : project.buses) {
                    for (ModuleSetup& module : bus.modules)
                        module.updateModel(model, formerId);
                }
            }};
}

} // namespace ferrule
