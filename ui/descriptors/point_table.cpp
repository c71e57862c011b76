#include "ui/descriptors/point_table.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "devices/import/cell_meanings.h"
#include "devices/import/descriptor_builder.h"
#include "ui/common/controls.h"

#include <QHeaderView>
#include <QJsonArray>
#include <QStyledItemDelegate>

namespace ferrule {

namespace {

struct PointColumn {
    enum class Kind : std::uint8_t { Word, Label, Number, Choices };

    QString key;
    Text heading;
    Kind kind = Kind::Word;
    /// With their names. The first is what an absent key means.
    QStringList choices;
    QList<Text> names;
};

QList<PointColumn> pointColumns() {
    using enum PointColumn::Kind;
    QStringList types = dataTypeIds();
    types.move(types.indexOf("u16"), 0);
    return {{"count", Text::tr("Channels"), Number},
            {"name", Text::tr("Key")},
            {"label", Text::tr("Name"), Label},
            {"role",
             Text::tr("Role"),
             Word,
             {"live", "output", "parameter", "identity", "communication", "protected"},
             {Text::tr("live value"), Text::tr("output"), Text::tr("parameter"), Text::tr("information"),
              Text::tr("communication"), Text::tr("protected")}},
            {"table",
             Text::tr("Table"),
             Word,
             {"holding", "input", "coil", "discrete"},
             {tableName(Table::Holding), tableName(Table::Input), tableName(Table::Coil), tableName(Table::Discrete)}},
            {"address", Text::tr("Address"), Number},
            {"type", Text::tr("Data type"), Word, types, plainTexts(types)},
            {"order", Text::tr("Byte order"), Word, byteOrderIds(), plainTexts(byteOrderIds())},
            {"bits", Text::tr("Bits")},
            {"scale", Text::tr("Scale"), Number},
            {"unit", Text::tr("Unit")},
            {"min", Text::tr("Lowest"), Number},
            {"max", Text::tr("Highest"), Number},
            {"choices", Text::tr("Choices"), Choices}};
}

QString languageKey() {
    return currentLanguage() == Language::Chinese ? "zh" : "en";
}

QString cellWords(const QJsonValue& value) {
    if (value.isArray()) {
        QStringList choices;
        for (const auto& item : value.toArray()) {
            const QJsonObject choice = item.toObject();
            const QJsonValue raw = choice["raw"].isArray() ? choice["raw"][0] : choice["raw"];
            choices << cellWords(raw) + '=' + cellWords(choice[choice.contains("label") ? "label" : "id"]);
        }
        return choices.join("; ");
    }
    if (value.isObject())
        return value[languageKey()].toString();
    return value.isDouble() ? formatNumber(value.toDouble()) : value.toString();
}

/// A cell holds a choice's id and shows its name.
class ChoiceDelegate : public QStyledItemDelegate {
public:
    ChoiceDelegate(PointColumn column, QObject* parent) : QStyledItemDelegate(parent), m_column(std::move(column)) {}

    [[nodiscard]] QString displayText(const QVariant& id, const QLocale& /*locale*/) const override {
        return m_column.names.value(m_column.choices.indexOf(id.toString()), Text::plain(id.toString())).shown();
    }

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& /*index*/) const override {
        QComboBox* box = makeComboBox({}, m_column.names);
        box->setParent(parent);
        return box;
    }

    void setEditorData(QWidget* editor, const QModelIndex& index) const override {
        qobject_cast<QComboBox*>(editor)->setCurrentIndex(
            static_cast<int>(m_column.choices.indexOf(index.data().toString())));
    }

    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override {
        model->setData(index, m_column.choices.value(qobject_cast<QComboBox*>(editor)->currentIndex()));
    }

private:
    PointColumn m_column;
};

/// A choice that stays keeps its id, which scripts and parameter files use, and whatever else it has.
QJsonArray typedChoices(const QString& typed, const QJsonArray& old) {
    const QList<ImportedChoice> choices = choicesInCell(typed);
    if (choices.isEmpty())
        throw Error(Text::tr("Type two or more choices, each with a number of its own, as in “0=Off; 1=Low; 2=High”."));
    QJsonArray list = choicesToJson(choices);
    for (qsizetype index = 0; index < list.size(); ++index) {
        for (const auto& item : old) {
            QJsonObject kept = item.toObject();
            if (parseNumber(cellWords(QJsonArray{kept}).section('=', 0, 0)) != choices[index].raw)
                continue;
            QJsonObject both = kept.value("label").toObject();
            both[languageKey()] = choices[index].label;
            kept["label"] = kept.value("label").isObject() ? QJsonValue(both) : choices[index].label;
            list[index] = kept;
        }
    }
    return list;
}

Text textAt(const QJsonObject& point, const QString& key) {
    const QJsonValue text = point[key];
    return text.isObject() ? Text(text["en"].toString(), text["zh"].toString()) : Text::plain(text.toString());
}

Text guessOf(const QJsonObject& point) {
    return textAt(point, "guessed");
}

/// What was said of the old type or factor is no longer so, but the row is still to be confirmed.
void outdateGuess(QJsonObject& point) {
    const Text open = Text::tr("Its type and factor have not been confirmed.");
    if (point.contains("guessed"))
        point["guessed"] = QJsonObject{{"en", open.in(Language::English)}, {"zh", open.in(Language::Chinese)}};
}

QJsonValue typedValue(const PointColumn& column, const QString& typed, const QJsonValue& old) {
    if (typed.trimmed().isEmpty())
        return QJsonValue::Undefined;
    if (column.kind == PointColumn::Kind::Number)
        return parseNumber(typed);
    if (column.kind == PointColumn::Kind::Choices)
        return typedChoices(typed, old.toArray());
    if (column.kind == PointColumn::Kind::Word || !old.isObject())
        return column.kind == PointColumn::Kind::Word ? normalised(typed) : typed;
    QJsonObject both = old.toObject();
    both[languageKey()] = typed;
    return both;
}

} // namespace

PointTable::PointTable(QJsonObject descriptor) : m_descriptor(std::move(descriptor)) {
    setObjectName("points");
    setSpokenName(this, Text::tr("Points"));
    const QList<PointColumn> columns = pointColumns();
    setColumnCount(static_cast<int>(columns.size()));
    for (int column = 0; column < columns.size(); ++column) {
        setHorizontalHeaderItem(column, new QTableWidgetItem(columns[column].heading.shown()));
        if (!columns[column].choices.isEmpty())
            setItemDelegateForColumn(column, new ChoiceDelegate(columns[column], this));
    }
    setSelectionMode(SingleSelection);
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    horizontalHeader()->setStretchLastSection(true);
    fill();
    resizeColumnsToContents();
    setCurrentCell(0, 2);
    connect(this, &QTableWidget::cellChanged, this, &PointTable::onCellChanged);
}

QJsonObject PointTable::groupOf(const Entry& entry) const {
    return entry.group < 0 ? m_descriptor : m_descriptor["channels"][entry.group].toObject();
}

QJsonObject PointTable::pointAt(const Entry& entry) const {
    return groupOf(entry).value("points")[entry.index].toObject();
}

void PointTable::fill() {
    const QSignalBlocker quiet(this);
    m_entries.clear();
    const auto groups = static_cast<int>(m_descriptor.value("channels").toArray().size());
    for (int step = 0; step <= groups; ++step) {
        const int group = step < groups ? step : -1;
        for (int index = 0; index < groupOf({group}).value("points").toArray().size(); ++index)
            m_entries << Entry{group, index};
    }
    setRowCount(static_cast<int>(m_entries.size()));
    const QList<PointColumn> columns = pointColumns();
    for (int row = 0; row < m_entries.size(); ++row) {
        const QJsonObject point = pointAt(m_entries[row]);
        const QJsonObject group = m_entries[row].group < 0 ? QJsonObject() : groupOf(m_entries[row]);
        // The heading stays in view when the columns are scrolled.
        setVerticalHeaderItem(
            row, new QTableWidgetItem((point.contains("guessed") ? "? " : "") +
                                      (group.isEmpty()
                                           ? textAt(point, point.contains("label") ? "label" : "name").shown().left(14)
                                           : group["prefix"].toString())));
        const bool isOwnValue = !group.isEmpty() && !point.contains("name");
        const bool isBit = holdsBits(tableFromId(point["table"].toString()).value_or(Table::Holding));
        for (int column = 0; column < columns.size(); ++column) {
            const QString& key = columns[column].key;
            const QString words = cellWords(key == "count" || (isOwnValue && key == "label") ? group[key] : point[key]);
            if (item(row, column) == nullptr)
                setItem(row, column, new QTableWidgetItem);
            item(row, column)
                ->setText(!words.isEmpty()         ? words
                          : isBit && key == "type" ? "bool"
                                                   : columns[column].choices.value(0));
            const bool isGuessed = point.contains("guessed") && (key == "type" || key == "scale");
            item(row, column)->setData(Qt::BackgroundRole, isGuessed ? QVariant(washOf(Tone::Warning)) : QVariant());
            item(row, column)->setToolTip(isGuessed ? asTooltip(guessOf(point)) : QString());
            const bool isFixed = (key == "count" && !isOwnValue) || (key == "name" && isOwnValue);
            item(row, column)->setFlags(item(row, column)->flags().setFlag(Qt::ItemIsEditable, !isFixed));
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
    fill();
    emit changed();
}

namespace {

/// What follows from a point's type and role: the length of text, and the kind of its channels.
void makeConsistent(QJsonObject& point, QJsonObject* ownGroup) {
    const bool isBit = holdsBits(tableFromId(point.value("table").toString()).value_or(Table::Holding));
    if (isBit)
        point.remove("type");
    const DataType type =
        isBit ? DataType::Bool : dataTypeFromId(point.value("type").toString()).value_or(DataType::U16);
    if (type != DataType::Text && type != DataType::Version)
        point.remove("registers");
    if (ownGroup != nullptr)
        (*ownGroup)["kind"] = QString(type == DataType::Bool ? "digital-" : "analog-") +
                              (point.value("role") == "output" ? "output" : "input");
}

} // namespace

void PointTable::onCellChanged(int row, int column) {
    const Entry entry = m_entries[row];
    const PointColumn edited = pointColumns().at(column);
    try {
        editPoints(entry, [&](QJsonObject& owner, QJsonArray& points) {
            QJsonObject point = points[entry.index].toObject();
            const bool isOwnValue = entry.group >= 0 && !point.contains("name");
            QJsonObject& holder = isOwnValue && (edited.key == "count" || edited.key == "label") ? owner : point;
            holder.insert(edited.key, typedValue(edited, item(row, column)->text(), holder.value(edited.key)));
            if (edited.key == "type" || edited.key == "scale")
                outdateGuess(point);
            makeConsistent(point, isOwnValue ? &owner : nullptr);
            points[entry.index] = point;
        });
    } catch (const Error& error) {
        fill();
        emit refused(error.text());
    }
}

void PointTable::setKey(const QString& key, const QJsonValue& value) {
    m_descriptor.insert(key, value);
    emit changed();
}

void PointTable::addPoint() {
    const Span last = currentRegister().value_or(Span{Table::Holding, -1});
    const QJsonObject after = m_entries.isEmpty() ? QJsonObject() : pointAt(m_entries.value(currentRow()));
    const int address = last.address + registerCount(dataTypeFromId(after["type"].toString()).value_or(DataType::U16));
    editPoints({}, [&](QJsonObject&, QJsonArray& points) {
        points << QJsonObject{{"name", QString("value%1").arg(m_entries.size() + 1)},
                              {"table", tableId(last.table)},
                              {"address", address}};
    });
    setCurrentCell(rowCount() - 1, 2);
}

void PointTable::removePoint() {
    if (currentRow() < 0)
        return;
    const Entry entry = m_entries[currentRow()];
    const bool isOwnValue = entry.group >= 0 && !pointAt(entry).contains("name");
    editPoints(entry, [&](QJsonObject&, QJsonArray& points) {
        points.removeAt(entry.index);
        if (isOwnValue)
            points = {};
    });
}

Text PointTable::currentGuess() const {
    return currentRow() < 0 || currentRow() >= m_entries.size() ? Text() : guessOf(pointAt(m_entries[currentRow()]));
}

Text PointTable::currentRemarks() const {
    const QJsonObject point =
        currentRow() < 0 || currentRow() >= m_entries.size() ? QJsonObject() : pointAt(m_entries[currentRow()]);
    return Text::sentences({textAt(point, "assumed"), textAt(point, "help")});
}

qsizetype PointTable::guesses() const {
    return std::ranges::count_if(m_entries, [this](const Entry& entry) { return pointAt(entry).contains("guessed"); });
}

void PointTable::confirm(bool isEvery) {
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
}

std::optional<Span> PointTable::currentRegister() const {
    if (currentRow() < 0 || currentRow() >= m_entries.size())
        return std::nullopt;
    const QJsonObject point = pointAt(m_entries[currentRow()]);
    const int address =
        point["address"].isString() ? point["address"].toString().toInt(nullptr, 0) : point["address"].toInt();
    return Span{tableFromId(point["table"].toString()).value_or(Table::Holding),
                std::clamp(address, 0, addressCount - 1)};
}

void PointTable::setCurrentType(DataType type, ByteOrder order) {
    if (currentRow() < 0)
        return;
    const Entry entry = m_entries[currentRow()];
    editPoints(entry, [&](QJsonObject& owner, QJsonArray& points) {
        QJsonObject point = points[entry.index].toObject();
        point["type"] = dataTypeIds().at(static_cast<int>(type));
        point["order"] = byteOrderIds().at(static_cast<int>(order));
        point.remove("bits");
        outdateGuess(point);
        makeConsistent(point, entry.group >= 0 && !point.contains("name") ? &owner : nullptr);
        points[entry.index] = point;
    });
}

} // namespace ferrule
