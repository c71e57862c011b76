#pragma once

#include "core/modbus/span.h"
#include "core/text/text.h"

#include <QJsonValue>

namespace ferrule {

/// How one key of a descriptor's entries is shown and typed.
struct EntryColumn {
    enum class Kind : std::uint8_t { Word, Label, Number, Choices, Registers };

    QString key;
    Text heading;
    Kind kind = Kind::Word;
    /// With their names. The first is what an absent key means.
    QStringList choices;
    QList<Text> names;

    static EntryColumn ofTables(const QList<Table>& tables);
    [[nodiscard]] QString cellOf(const QJsonValue& value) const;
    /// Undefined for an empty cell. What the cell does not show of the old value is kept. Throws.
    [[nodiscard]] QJsonValue valueOf(const QString& typed, const QJsonValue& old) const;
};

} // namespace ferrule
