#include "ui/descriptors/command_table.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "ui/common/controls.h"

#include <QHeaderView>
#include <QJsonObject>

namespace ferrule {

namespace {

QStringList commandKeys() {
    return {"name", "label", "address", "value"};
}

QString ownLanguage() {
    return currentLanguage() == Language::Chinese ? "zh" : "en";
}

QString wordsOfValue(const QJsonValue& value) {
    QStringList words;
    for (const auto& word : value.isArray() ? value.toArray() : QJsonArray{value})
        words << (word.isString() ? word.toString() : "0x" + formatWords({static_cast<quint16>(word.toInt())}));
    return words.join(' ');
}

QJsonValue typedWords(const QString& typed) {
    QJsonArray words;
    for (const QString& word : normalised(typed).split(' ', Qt::SkipEmptyParts))
        words << parseInteger(word, 0, 0xFFFF);
    return words.size() == 1 ? words.at(0) : words;
}

} // namespace

CommandTable::CommandTable(QJsonArray commands) : m_commands(std::move(commands)) {
    setObjectName("commands");
    setSpokenName(this, Text::tr("Commands"));
    setColumnCount(static_cast<int>(commandKeys().size()));
    setHorizontalHeaderLabels({Text::tr("Key").shown(), Text::tr("Command").shown(), Text::tr("Address").shown(),
                               Text::tr("It writes").shown()});
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->hide();
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setFixedHeight(4 * verticalHeader()->defaultSectionSize());
    fill();
    setCurrentCell(0, 1);
    connect(this, &QTableWidget::cellChanged, this, &CommandTable::onCellChanged);
}

void CommandTable::fill() {
    const QSignalBlocker quiet(this);
    setRowCount(static_cast<int>(m_commands.size()));
    for (int row = 0; row < rowCount(); ++row) {
        const QJsonObject command = m_commands.at(row).toObject();
        const QJsonValue label = command["label"].isObject() ? command["label"][ownLanguage()] : command["label"];
        const QStringList cells{command["name"].toString(), label.toString(), command["address"].toVariant().toString(),
                                wordsOfValue(command["value"])};
        for (int column = 0; column < cells.size(); ++column) {
            if (item(row, column) == nullptr)
                setItem(row, column, new QTableWidgetItem);
            item(row, column)->setText(cells[column]);
        }
    }
}

void CommandTable::onCellChanged(int row, int column) {
    QJsonObject command = m_commands.at(row).toObject();
    const QString key = commandKeys().at(column);
    const QString typed = item(row, column)->text();
    try {
        QJsonObject both = command.value(key).toObject();
        both[ownLanguage()] = typed;
        command[key] = key == "value" || key == "address" ? typedWords(typed)
                       : command.value(key).isObject()    ? QJsonValue(both)
                                                          : QJsonValue(typed.trimmed());
        m_commands[row] = command;
        emit changed();
    } catch (const Error& error) {
        emit refused(error.text());
    }
    fill();
}

void CommandTable::addCommand() {
    m_commands << QJsonObject{{"name", QString("command%1").arg(m_commands.size() + 1)}, {"address", 0}, {"value", 1}};
    fill();
    setCurrentCell(rowCount() - 1, 1);
    emit changed();
}

void CommandTable::removeCommand() {
    if (currentRow() < 0)
        return;
    m_commands.removeAt(currentRow());
    fill();
    emit changed();
}

} // namespace ferrule
