#pragma once

#include "ui/descriptors/entry_table.h"

#include <QJsonArray>

namespace ferrule {

class CommandTable : public EntryTable {
    Q_OBJECT
public:
    explicit CommandTable(QJsonArray commands);

    [[nodiscard]] const QJsonArray& commands() const { return m_commands; }
    /// Also while a command lacks its address or its value.
    [[nodiscard]] Text refusal() const override;
    void restore(const QJsonObject& descriptor);
    void addCommand();
    void removeCommand();

private:
    void fill() override;
    void applyTyped(int row, const EntryColumn& column, const QString& typed) override;
    [[nodiscard]] QStringList pathOf(int row) const override { return {"commands", QString::number(row)}; }
    [[nodiscard]] Text titleOf(int row) const override;

    QJsonArray m_commands;
};

} // namespace ferrule
