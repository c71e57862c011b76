#include "ui/descriptors/command_table.h"

#include "core/files/json_text.h"
#include "ui/common/controls.h"

#include <QHeaderView>

namespace ferrule {

CommandTable::CommandTable(QJsonArray commands)
    : EntryTable({{"name", Text::tr("Key")},
                  {"label", Text::tr("Command"), EntryColumn::Kind::Label},
                  EntryColumn::ofTables({Table::Holding, Table::Coil}),
                  {"address", Text::tr("Address"), EntryColumn::Kind::Number},
                  {"value", Text::tr("Value to write"), EntryColumn::Kind::Registers},
                  {"warning", Text::tr("Warning"), EntryColumn::Kind::Label}}),
      m_commands(std::move(commands)) {
    setObjectName("commands");
    setSpokenName(this, Text::tr("Commands"));
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    horizontalHeader()->setSectionResizeMode(columnCount() - 1, QHeaderView::Stretch);
    verticalHeader()->hide();
    refill();
    setCurrentCell(0, 1);
}

void CommandTable::fill() {
    setRowCount(static_cast<int>(m_commands.size()));
    for (int row = 0; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column)
            setCell(row, column, columns().at(column).cellOf(m_commands.at(row)[columns().at(column).key]));
    }
}

void CommandTable::applyTyped(int row, const EntryColumn& column, const QString& typed) {
    QJsonObject command = m_commands.at(row).toObject();
    command.insert(column.key, column.valueOf(typed, command.value(column.key)));
    // Manuals give a coil's "on" as it goes over the wire.
    if (command.value("table") == tableId(Table::Coil) && command.value("value") == 0xFF00)
        command["value"] = 1;
    m_commands[row] = command;
}

Text CommandTable::titleOf(int row) const {
    const QJsonObject command = m_commands.at(row).toObject();
    return textFromJson(command[command.contains("label") ? "label" : "name"]);
}

Text CommandTable::refusal() const {
    Text cause = EntryTable::refusal();
    for (int row = 0; row < rowCount() && cause.isEmpty(); ++row) {
        if (m_commands.at(row)["address"].isUndefined() || m_commands.at(row)["value"].isUndefined())
            cause = aboutCell(row, {}, Text::tr("Type its address, and the value that it writes."));
    }
    return cause;
}

void CommandTable::restore(const QJsonObject& descriptor) {
    forgetRows(0, rowCount());
    m_commands = descriptor["commands"].toArray();
    refill();
}

void CommandTable::addCommand() {
    QStringList taken;
    for (const auto& command : std::as_const(m_commands))
        taken << command.toObject().value("name").toString();
    m_commands << QJsonObject{{"name", freeKey("command", taken)}};
    refill();
    setCurrentCell(rowCount() - 1, 1);
}

void CommandTable::removeCommand() {
    if (currentRow() < 0)
        return;
    forgetRows(currentRow(), 1);
    m_commands.removeAt(currentRow());
    refill();
}

} // namespace ferrule
