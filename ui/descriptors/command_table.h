#pragma once

#include "core/text/text.h"

#include <QJsonArray>
#include <QTableWidget>

namespace ferrule {

/// A descriptor's commands as rows. What it has no column for is kept.
class CommandTable : public QTableWidget {
    Q_OBJECT
public:
    explicit CommandTable(QJsonArray commands);

    [[nodiscard]] const QJsonArray& commands() const { return m_commands; }
    void addCommand();
    void removeCommand();

signals:
    void changed();
    void refused(const ferrule::Text& cause);

private:
    void onCellChanged(int row, int column);
    void fill();

    QJsonArray m_commands;
};

} // namespace ferrule
