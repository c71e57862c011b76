#include "ui/descriptors/point_table.h"

#include "core/files/json_text.h"
#include "ui/common/controls.h"
#include "ui/descriptors/special_values.h"

#include <QHeaderView>
#include <QJsonArray>
#include <QRegularExpression>

namespace ferrule {

namespace {

QList<EntryColumn> pointColumns() {
    using enum EntryColumn::Kind;
    QStringList types = dataTypeIds();
    types.move(types.indexOf("u16"), 0);
    // What decides the value comes first, and fits a laptop's screen.
    return {{"label", Text::tr("Name"), Label},
            {"role",
             Text::tr("Role"),
             Word,
             {"live", "output", "parameter", "identity", "communication", "protected"},
             {Text::tr("live value"), Text::tr("output"), Text::tr("parameter"), Text::tr("information"),
              Text::tr("communication"), Text::tr("protected")}},
            EntryColumn::ofTables({Table::Holding, Table::Input, Table::Coil, Table::Discrete}),
            {"address", Text::tr("Address"), Number},
            {"type", Text::tr("Data type"), Word, types, plainTexts(types)},
            {"order", Text::tr("Byte order"), Word, byteOrderIds(), plainTexts(byteOrderIds())},
            {"scale", Text::tr("Scale"), Number},
            {"offset", Text::tr("Offset"), Number},
            {"unit", Text::tr("Unit")},
            {"specials", Text::tr("Special values")},
            {"min", Text::tr("Lowest"), Number},
            {"max", Text::tr("Highest"), Number},
            {"choices", Text::tr("Choices"), Choices},
            {"bits", Text::tr("Bits")},
            {"name", Text::tr("Key")},
            {"count", Text::tr("Channels"), Number},
            {"registers", Text::tr("Text length (registers)"), Number},
            {"encoding", Text::tr("Encoding"), Word, {"ascii", "utf-8", "gbk"}, plainTexts({"ASCII", "UTF-8", "GBK"})}};
}

Text guessOf(const QJsonObject& point) {
    const Text guess = textFromJson(point["guessed"]);
    return guess.isEmpty() && point.contains("guessed")
               ? Text::tr("The type and factor of this point have not been confirmed.")
               : guess;
}

/// What was first assumed may no longer be so. It stays in view until the row is confirmed.
void outdateGuess(QJsonObject& point) {
    const Text edited = Text::tr("Edited, but not confirmed. Before the edit:");
    if (const Text guess = textFromJson(point.value("guessed"));
        !guess.isEmpty() && !guess.in(Language::English).startsWith(edited.in(Language::English)))
        point["guessed"] = textToJson(Text::sentences({edited, guess}));
}

/// "Pump [1–4] speed". In the descriptor, %1 stands where each channel's number goes.
Text channelsLabel(const QJsonObject& group) {
    const int first = group["first"].toInt();
    const QString numbers = QString("[%1–%2]").arg(first).arg(first + std::max(1, group["count"].toInt()) - 1);
    const Text label = textFromJson(group["label"]);
    return {label.in(Language::English).replace("%1", numbers), label.in(Language::Chinese).replace("%1", numbers)};
}

QJsonValue typedChannelsLabel(QString typed, const QJsonValue& old) {
    static const QRegularExpression numbers(R"(\[\d+[–~-]\d+\])");
    if (typed.isEmpty())
        return QJsonValue::Undefined;
    const QJsonValue label = typedLabel(typed.replace(numbers, "%1"), old);
    const Text both = textFromJson(label);
    // The number's place is given in both languages or in neither.
    const auto numbered = [&](Language language) {
        return both.in(language).contains("%1") ? both.in(language) : both.in(language) + "%1";
    };
    return both.in(Language::English).contains("%1") == both.in(Language::Chinese).contains("%1")
               ? label
               : textToJson({numbered(Language::English), numbered(Language::Chinese)});
}

Span spanOf(const QJsonObject& point) {
    const int address =
        point["address"].isString() ? point["address"].toString().toInt(nullptr, 0) : point["address"].toInt();
    return {tableFromId(point["table"].toString()).value_or(Table::Holding), std::clamp(address, 0, addressCount - 1),
            point["registers"].toInt(
                std::max(1, registerCount(dataTypeFromId(point["type"].toString()).value_or(DataType::U16))))};
}

/// What follows from a point's type and role: the length of text, its special values, and the kind of its channels.
void makeConsistent(QJsonObject& point, QJsonObject* ownGroup) {
    const bool isBit = holdsBits(tableFromId(point.value("table").toString()).value_or(Table::Holding));
    if (isBit)
        point.remove("type");
    const DataType type =
        isBit ? DataType::Bool : dataTypeFromId(point.value("type").toString()).value_or(DataType::U16);
    if (type != DataType::Text && type != DataType::Version)
        point.remove("registers");
    fitSpecialsToType(point);
    if (ownGroup != nullptr)
        (*ownGroup)["kind"] = QString(type == DataType::Bool ? "digital-" : "analog-") +
                              (point.value("role") == "output" ? "output" : "input");
}

} // namespace

PointTable::PointTable(QJsonObject descriptor) : EntryTable(pointColumns()), m_descriptor(std::move(descriptor)) {
    setObjectName("points");
    setSpokenName(this, Text::tr("Points"));
    horizontalHeader()->setStretchLastSection(true);
    refill();
    for (int column = 0; column < columnCount(); ++column) {
        const bool isLong = columns().at(column).key == "label" || columns().at(column).key == "specials";
        setColumnWidth(column, std::max(horizontalHeader()->sectionSizeHint(column),
                                        isLong ? 20 * fontMetrics().horizontalAdvance('0') : 0));
        widenColumn(column);
    }
    setCurrentCell(0, 0);
}

QJsonObject PointTable::groupOf(const Entry& entry) const {
    return entry.group < 0 ? m_descriptor : m_descriptor["channels"][entry.group].toObject();
}

QJsonObject PointTable::pointAt(const Entry& entry) const {
    return groupOf(entry).value("points")[entry.index].toObject();
}

QJsonObject PointTable::currentPoint() const {
    return currentRow() < 0 || currentRow() >= m_entries.size() ? QJsonObject() : pointAt(m_entries[currentRow()]);
}

bool PointTable::isChannelsOwnValue(const Entry& entry) const {
    return entry.group >= 0 && !pointAt(entry).contains("name");
}

QStringList PointTable::pathOf(int row) const {
    const Entry entry = m_entries.at(row);
    return (entry.group < 0 ? QStringList() : QStringList{"channels", QString::number(entry.group)}) +
           QStringList{"points", QString::number(entry.index)};
}

Text PointTable::titleOf(int row) const {
    const QJsonObject point = pointAt(m_entries.at(row));
    if (const QJsonObject group = groupOf(m_entries.at(row));
        isChannelsOwnValue(m_entries.at(row)) && group.contains("label"))
        return channelsLabel(group);
    const Text own = textFromJson(point[point.contains("label") ? "label" : "name"]);
    return Text::join(
        {textFromJson(m_entries.at(row).group < 0 ? QJsonValue() : groupOf(m_entries.at(row)).value("prefix")), own},
        Text::plain(" "));
}

QString PointTable::cellAt(const Entry& entry, const EntryColumn& column) const {
    if (column.key == "count")
        return entry.group < 0 ? QString() : column.cellOf(groupOf(entry).value("count"));
    if (column.key == "label" && isChannelsOwnValue(entry))
        return channelsLabel(groupOf(entry)).shown();
    return column.key == "specials" ? specialsCell(pointAt(entry)) : column.cellOf(pointAt(entry).value(column.key));
}

void PointTable::fill() {
    m_entries.clear();
    const auto groups = static_cast<int>(m_descriptor.value("channels").toArray().size());
    for (int step = 0; step <= groups; ++step) {
        const int group = step < groups ? step : -1;
        for (int index = 0; index < groupOf({group}).value("points").toArray().size(); ++index)
            m_entries << Entry{group, index};
    }
    setRowCount(static_cast<int>(m_entries.size()));
    for (int row = 0; row < m_entries.size(); ++row) {
        const QJsonObject point = pointAt(m_entries[row]);

        // The heading stays in view when the columns are scrolled.
        const QString heading = (point.contains("guessed")   ? "? "
                                 : point.contains("assumed") ? "※ "
                                                             : "") +
                                titleOf(row).shown();
        setVerticalHeaderItem(row, new QTableWidgetItem(fontMetrics().elidedText(
                                       heading, Qt::ElideRight, 13 * fontMetrics().horizontalAdvance('0'))));
        const bool isOwnValue = isChannelsOwnValue(m_entries[row]);
        const bool isBit = holdsBits(tableFromId(point["table"].toString()).value_or(Table::Holding));
        for (int column = 0; column < columnCount(); ++column) {
            const QString& key = columns().at(column).key;

            const bool isNumber = !isBit && !point.contains("choices") && point["type"] != "bool" &&
                                  point["type"] != "text" && point["type"] != "version";
            const bool isIdle = (key == "specials" && !isNumber && !point.contains(key)) ||
                                (key == "encoding" && point["type"] != "text") ||
                                (key == "registers" && point["type"] != "text" && point["type"] != "version");
            QTableWidgetItem& cell = setCell(row, column,
                                             isIdle                   ? QString()
                                             : isBit && key == "type" ? "bool"
                                                                      : cellAt(m_entries[row], columns().at(column)));
            if (point.contains("guessed") && (key == "type" || key == "scale")) {
                cell.setBackground(tintOf(Tone::Warning));
                cell.setToolTip(asTooltip(guessOf(point)));
            }
            const bool isFixed = isIdle || (key == "count" && !isOwnValue) || (key == "name" && isOwnValue);
            cell.setFlags(cell.flags().setFlag(Qt::ItemIsEditable, !isFixed));
        }
    }
}

void PointTable::editPoints(const Entry& entry, const std::function<void(QJsonObject&, QJsonArray&)>& edit) {
    QJsonObject owner = groupOf(entry);
    QJsonArray points = owner["points"].toArray();
    edit(owner, points);
    owner["points"] = points;
    if (entry.group < 0) {
        m_descriptor = owner;
    } else {
        QJsonArray groups = m_descriptor["channels"].toArray();
        groups[entry.group] = owner;
        if (points.isEmpty())
            groups.removeAt(entry.group);
        m_descriptor["channels"] = groups;
    }
}

void PointTable::applyTyped(int row, const EntryColumn& column, const QString& typed) {
    const Entry entry = m_entries.at(row);
    const bool isOwnValue = isChannelsOwnValue(entry);
    editPoints(entry, [&](QJsonObject& owner, QJsonArray& points) {
        QJsonObject point = points[entry.index].toObject();
        QJsonObject& holder = isOwnValue && (column.key == "count" || column.key == "label") ? owner : point;
        const QJsonValue old = holder.value(column.key);
        holder.insert(column.key, column.key == "specials"              ? typedSpecials(typed, point)
                                  : column.key == "label" && isOwnValue ? typedChannelsLabel(typed.trimmed(), old)
                                                                        : column.valueOf(typed, old));
        if (QStringList{"type", "order", "scale", "offset", "specials", "registers"}.contains(column.key))
            outdateGuess(point);
        makeConsistent(point, isOwnValue ? &owner : nullptr);
        points[entry.index] = point;
    });
}

void PointTable::setKey(const QString& key, const QJsonValue& value) {
    m_descriptor.insert(key, value);
    emit changed();
}

void PointTable::restore(const QJsonObject& descriptor) {
    forgetRows(0, rowCount());
    for (const char* key : {"channels", "points"})
        m_descriptor.insert(key, descriptor[key]);
    refill();
}

void PointTable::addPoint() {
    const Table table = currentRegister().value_or(Span{Table::Holding}).table;
    int address = 0;
    QStringList taken;
    for (const Entry& entry : std::as_const(m_entries)) {
        const QJsonObject point = pointAt(entry);
        const Span own = spanOf(point);
        const int channels = entry.group < 0 ? 1 : groupOf(entry).value("count").toInt(1);
        taken << point["name"].toString();
        if (own.table == table)
            address = std::max(address, own.end() + (channels - 1) * point["stride"].toInt(own.count));
    }
    editPoints({}, [&](QJsonObject&, QJsonArray& points) {
        points << QJsonObject{{"name", freeKey("value", taken)}, {"table", tableId(table)}, {"address", address}};
    });
    refill();
    setCurrentCell(rowCount() - 1, 0);
}

void PointTable::removePoint() {
    if (currentRow() < 0)
        return;
    const Entry entry = m_entries[currentRow()];
    const bool isOwnValue = isChannelsOwnValue(entry);
    editPoints(entry, [&](QJsonObject&, QJsonArray& points) {
        forgetRows(currentRow() - (isOwnValue ? entry.index : 0), isOwnValue ? static_cast<int>(points.size()) : 1);
        points.removeAt(entry.index);
        if (isOwnValue)
            points = {};
    });
    refill();
}

Text PointTable::currentGuess() const {
    return guessOf(currentPoint());
}

Text PointTable::currentAssumption() const {
    return textFromJson(currentPoint().value("assumed"));
}

Text PointTable::currentHelp() const {
    return textFromJson(currentPoint().value("help"));
}

QString PointTable::currentKey() const {
    const Entry entry = m_entries.value(currentRow());
    QString name = currentPoint().value("name").toString();
    if (entry.group < 0)
        return name;
    const QJsonObject group = groupOf(entry);
    return group["prefix"].toString() + QString::number(group["first"].toInt()) + (name.isEmpty() ? "" : ".") + name;
}

int PointTable::rowOf(const Model& model, const QString& key) const {
    const Point* point = model.find(key);
    if (point == nullptr)
        return -1;
    const Channel* channel = model.channel(point->channel);
    const auto found = std::ranges::find_if(m_entries, [&](const Entry& entry) {
        const QString name = pointAt(entry).value("name").toString();
        return entry.group < 0 ? name == key
                               : channel != nullptr && channel->key != channel->group &&
                                     groupOf(entry).value("prefix") == channel->group && name == point->name;
    });
    return found == m_entries.end() ? -1 : static_cast<int>(found - m_entries.begin());
}

void PointTable::goToRow(int row) {
    if (row < 0)
        return;
    setCurrentCell(
        row, static_cast<int>(std::ranges::find(columns(), QString("type"), &EntryColumn::key) - columns().begin()));
    setFocus();
}

qsizetype PointTable::guesses() const {
    return std::ranges::count_if(m_entries, [this](const Entry& entry) { return pointAt(entry).contains("guessed"); });
}

void PointTable::confirmGuesses(bool isEvery) {
    const Entry current = m_entries.value(currentRow(), {-1, -1});
    QSet<int> groups;
    for (const Entry& entry : std::as_const(m_entries)) {
        if ((isEvery || entry.group == current.group) && pointAt(entry).contains("guessed"))
            groups << entry.group;
    }
    for (const int group : std::as_const(groups)) {
        editPoints({group}, [&](QJsonObject&, QJsonArray& points) {
            for (int index = 0; index < points.size(); ++index) {
                QJsonObject point = points[index].toObject();
                if (isEvery || index == current.index)
                    point.remove("guessed");
                points[index] = point;
            }
        });
    }
    refill();
}

std::optional<Span> PointTable::currentRegister() const {
    const Span span = spanOf(currentPoint());
    return currentPoint().isEmpty() ? std::nullopt : std::optional(Span{span.table, span.address});
}

void PointTable::setCurrentType(DataType type, ByteOrder order) {
    if (currentRow() < 0)
        return;
    const Entry entry = m_entries[currentRow()];
    editPoints(entry, [&](QJsonObject& owner, QJsonArray& points) {
        QJsonObject point = points[entry.index].toObject();
        point["type"] = dataTypeIds().at(static_cast<int>(type));
        point["order"] = byteOrderIds().at(static_cast<int>(order));

        outdateGuess(point);
        makeConsistent(point, entry.group >= 0 && !point.contains("name") ? &owner : nullptr);
        points[entry.index] = point;
    });
    refill();
}

} // namespace ferrule
