#include "devices/model/import/yaml_reader.h"

#include "core/files/delimited_text.h"
#include "core/input/typed_input.h"
#include "devices/model/descriptor/descriptor.h"
#include "devices/model/import/yaml_entry.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

struct Entity {
    YamlEntry entry;
    QString device;
    std::optional<int> address;
    bool isEspHome = false;
};

std::optional<int> unitIn(const QString& text) {
    bool isNumber = false;
    const int unit = text.toInt(&isNumber, text.startsWith("0x") ? 16 : 10);
    return isNumber && unit >= 1 && unit <= 255 ? std::optional(unit) : std::nullopt;
}

class EntityFinder {
public:
    explicit EntityFinder(ImportNotes& notes) : m_notes(notes) {}

    QList<Entity> find(const YamlNode& root) {
        if (root.isMap())
            findEspHomeEntities(root);
        // A file that is included holds only the hubs, or only one list of theirs.
        const QList<YamlNode> hubs = root["modbus"].exists() ? root["modbus"].items() : root.items();
        for (const YamlNode& hub : m_entities.isEmpty() ? hubs : QList<YamlNode>()) {
            count();
            if (hub["address"].exists())
                addHomeAssistantEntity("sensors", hub, {});
            for (const auto& [kind, list] : hub.members()) {
                if (!QStringList{"sensors", "binary_sensors", "switches", "lights", "fans", "covers", "climates"}
                         .contains(kind))
                    continue;
                for (const YamlNode& node : list.items())
                    addHomeAssistantEntity(kind, node, hubs.size() > 1 ? hub["name"].string() + ':' : QString());
            }
        }
        return m_entities;
    }

private:
    void count() {
        if (++m_nodeCount > mostTableRows)
            throw oversizedTable();
    }

    void findEspHomeEntities(const YamlNode& root) {
        QMap<QString, std::optional<int>> controllers;
        for (const YamlNode& controller : root["modbus_controller"].items()) {
            count();
            controllers.insert(controller["id"].string(), unitIn(controller["address"].string()));
        }
        for (const char* kind : {"sensor", "binary_sensor", "text_sensor", "number", "select", "switch", "output"}) {
            for (const YamlNode& node : root[kind].items()) {
                count();
                YamlEntry entry(kind, node);
                const QString device =
                    entry.text("modbus_controller_id", controllers.size() == 1 ? controllers.firstKey() : QString());
                if (entry.text("platform") == "modbus_controller")
                    m_entities << Entity{entry, device, controllers.value(device), true};
                else
                    m_notes.add(ImportNotes::Kind::Ignored,
                                Text::tr("This value is not read by Modbus, and was ignored."), node.line());
            }
        }
    }

    void addHomeAssistantEntity(const QString& kind, const YamlNode& node, const QString& hub) {
        count();
        YamlEntry entry(kind, node);
        const QString unit = entry.text("slave", entry.text("device_address"));
        m_entities << Entity{entry, hub + (unit.isEmpty() ? "1" : unit), unitIn(unit), false};
    }

    ImportNotes& m_notes;
    QList<Entity> m_entities;
    qsizetype m_nodeCount = 0;
};

} // namespace

bool isModbusYaml(const QString& text) {
    static const QRegularExpression start(
        R"(^(modbus|modbus_controller):|^[ -]+platform: *["']?modbus_controller|^ *-? *(binary_)?sensors: *$|^- +name: .*\n +\w+: )",
        QRegularExpression::MultilineOption);
    return text.contains(start);
}

void readModbusYaml(const QString& text, const ImportOptions& options, ImportedDevice& device) {
    QList<Entity> entities = EntityFinder(device.notes).find(YamlNode::parse(text));
    QStringList names;
    for (const Entity& entity : std::as_const(entities))
        names << entity.device;
    const QString wanted = chosenDevice(names, options, device.notes);
    QStringList ignored;
    for (Entity& entity : entities) {
        if (entity.device != wanted || device.points.size() > mostPoints)
            continue;
        try {
            const QList<ImportedPoint> points =
                entity.isEspHome ? espHomePoints(entity.entry) : homeAssistantPoints(entity.entry);
            std::ranges::for_each(points, requireValid);
            device.points += points;
            device.address = entity.address;
            ignored += entity.entry.unusedKeys();
        } catch (const Error& error) {
            device.notes.leaveOut(entity.entry.line(), error.text());
        }
    }
    device.notes.ignoreKeys(ignored);
}

} // namespace ferrule
