#include "devices/import/table_reader.h"

#include "core/input/typed_input.h"
#include "devices/descriptor/descriptor.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

/// A row of values, with the headings that it stands under.
struct DataRow {
    TextRow row;
    ColumnMap columns;
    bool isHexColumn = false;

    [[nodiscard]] QString cell(TableField field) const { return row.cells.value(columns.value(field, -1)); }
    [[nodiscard]] TableField addressField() const {
        return columns.contains(TableField::Address) &&
                       !(cell(TableField::Address).isEmpty() && columns.contains(TableField::PlcAddress))
                   ? TableField::Address
                   : TableField::PlcAddress;
    }
};

ColumnMap headingsIn(const QStringList& cells) {
    ColumnMap columns;
    for (int column = 0; column < cells.size(); ++column) {
        if (isAddress(cells[column]))
            return {};
        if (const auto field = fieldOfHeading(cells[column]); field && !columns.contains(*field))
            columns.insert(*field, column);
    }
    return columns;
}

ColumnMap corrected(ColumnMap columns, const ColumnMap& corrections) {
    if (!columns.contains(TableField::Name) && columns.contains(TableField::Note))
        columns.insert(TableField::Name, columns.take(TableField::Note));
    columns.removeIf([&](const ColumnMap::iterator& entry) {
        return std::find(corrections.begin(), corrections.end(), entry.value()) != corrections.end();
    });
    columns.insert(corrections);
    columns.removeIf([](const ColumnMap::iterator& entry) { return entry.value() < 0; });
    return columns;
}

bool hasAddressColumn(const ColumnMap& columns) {
    return columns.contains(TableField::Address) || columns.contains(TableField::PlcAddress);
}

/// Drops titles and headings. Headings may come again, differ from table to table, and take two rows.
QList<DataRow> dataRowsIn(const QList<TextRow>& rows, const ColumnMap& corrections) {
    static const QRegularExpression hexHeading("hex|十六进制|16进制|\\(h\\)");
    QList<DataRow> data;
    DataRow under{{}, corrected({}, corrections)};
    QStringList above;
    for (const TextRow& row : rows) {
        const ColumnMap own = headingsIn(row.cells);
        QStringList headings = row.cells;
        for (qsizetype column = 0; column < above.size(); ++column) {
            headings.resize(std::max(headings.size(), column + 1));
            if (headings[column].isEmpty())
                headings[column] = above[column];
        }
        above = own.isEmpty() || hasAddressColumn(own) ? QStringList() : row.cells;
        if (own.size() > 1 && (hasAddressColumn(own) || hasAddressColumn(corrections))) {
            under.columns = corrected(headingsIn(headings), corrections);
            under.isHexColumn =
                hexHeading.match(normalised(headings.value(under.columns.value(TableField::Address, -1))).toLower())
                    .hasMatch();
        } else if (own.size() < 2 && row.cells.size() > 1 && hasAddressColumn(under.columns) &&
                   !row.cells.first().startsWith('#')) {
            under.row = row;
            data << under;
        }
    }
    return data;
}

class TableReader {
public:
    explicit TableReader(ImportOptions options) : m_options(std::move(options)) {}

    ImportedDevice read(QList<DataRow> rows) {
        const auto anyAddress = [&](auto test) {
            return std::any_of(rows.cbegin(), rows.cend(),
                               [&](const DataRow& data) { return test(data.cell(data.addressField())); });
        };
        if (!m_options.radix && anyAddress(isBareHex))
            m_options.radix = Radix::Hex;
        // A spreadsheet or a script can turn every 40001 into 40001.0, which is not bit 0.
        m_hasPointZero = !anyAddress(
            [](const QString& cell) { return isAddress(cell) && !cell.endsWith(".0") && !cell.endsWith(",0"); });
        for (DataRow& data : rows) {
            try {
                readRow(data);
            } catch (const Ambiguity& question) {
                throw Ambiguity(Text::tr("Line %1: %2").arg(data.row.line, question.text()), question.topic);
            } catch (const Error& error) {
                m_device.leaveOut(data.row.line, error.text());
            }
            if (m_device.points.size() > mostPoints)
                break;
        }
        return m_device;
    }

private:
    /// In a table copied from a PDF, a channel's name may take a cell of its own and push the rest of the row right.
    QString takeName(DataRow& data) {
        QStringList& cells = data.row.cells;
        const int nameColumn = data.columns.value(TableField::Name, -1);
        const int tableColumn = data.columns.value(TableField::Table, data.columns.value(TableField::Type, -1));
        QString name = data.cell(TableField::Name);
        if (nameColumn >= 0 && tableColumn > nameColumn && !tableOfWord(cells.value(tableColumn)) &&
            tableOfWord(cells.value(tableColumn + 1)))
            name += '\n' + cells.takeAt(nameColumn + 1);
        else if (nameColumn >= 0 && tableColumn > nameColumn + 1 &&
                 std::ranges::count(data.columns, nameColumn + 1) == 0)
            name += '\n' + cells.value(nameColumn + 1);
        // A merged cell gives its text to its first row only.
        if (!name.section('\n', 0, 0).isEmpty())
            m_lastName = name.section('\n', 0, 0);
        else if (name.contains('\n') || data.columns.contains(TableField::PlcAddress))
            name.prepend(m_lastName);
        return name.simplified();
    }

    static std::optional<ferrule::Table> tableIn(const DataRow& data) {
        if (const auto table = tableOfWord(data.cell(TableField::Table)))
            return table;
        // Vendors head either column "type".
        if (!isBlankCell(data.cell(TableField::Table)) && !typeOfWord(data.cell(TableField::Table)))
            throw Error(Text::tr("“%1” is not one of: %2.")
                            .arg(data.cell(TableField::Table), QString("coil, discrete, holding, input")));
        if (const auto table = tableOfWord(data.cell(TableField::Type)))
            return table;
        for (const int function : functionsInCell(data.cell(TableField::Functions))) {
            if (function <= static_cast<int>(Function::ReadInputRegisters))
                return static_cast<ferrule::Table>(function - 1);
        }
        if (isAddress(data.cell(TableField::PlcAddress)) && data.addressField() == TableField::Address)
            return parseTableAddress(data.cell(TableField::PlcAddress), {.notation = Notation::Plc}).table;
        return std::nullopt;
    }

    [[nodiscard]] TableAddress addressIn(const DataRow& data) const {
        AddressHints hints{m_options.notation, data.isHexColumn ? Radix::Hex : m_options.radix, tableIn(data)};
        if (data.columns.contains(TableField::PlcAddress))
            hints.notation = data.addressField() == TableField::PlcAddress ? m_options.notation.value_or(Notation::Plc)
                                                                           : Notation::Wire;
        TableAddress address = parseTableAddress(data.cell(data.addressField()), hints);
        if (m_hasPointZero)
            address.bit.reset();
        return address;
    }

    static std::optional<DataType> typeIn(const DataRow& data) {
        const QString word = data.cell(TableField::Type);
        if (const auto type = typeOfWord(word))
            return type;
        if (!isBlankCell(word) && !tableOfWord(word))
            throw Error(Text::tr("“%1” is not one of: %2.").arg(word, dataTypeIds().join(", ")));
        const auto misplaced = typeOfWord(data.cell(TableField::Table));
        return misplaced ? misplaced : typeInRemark(data.cell(TableField::Note));
    }

    static bool isWritableIn(const DataRow& data) {
        if (const auto access = accessOfWord(data.cell(TableField::Access)))
            return *access;
        if (!isBlankCell(data.cell(TableField::Access)))
            throw Error(
                Text::tr("“%1” is not one of: %2.").arg(data.cell(TableField::Access), QString("R, RW, 只读, 读写")));
        const QList<int> functions = functionsInCell(data.cell(TableField::Functions));
        return std::any_of(functions.begin(), functions.end(),
                           [](int code) { return code > static_cast<int>(Function::ReadInputRegisters); });
    }

    /// The field of the row's first value, and how many values its registers hold.
    static std::pair<Field, int> fieldIn(const DataRow& data, const TableAddress& address, const QString& name) {
        static const QRegularExpression textName("名称|名字|name", QRegularExpression::CaseInsensitiveOption);
        static const QRegularExpression twoStates("^(0x0*0|0)\\s*[-~—/,.或]\\s*(0x0*1|1)$",
                                                  QRegularExpression::CaseInsensitiveOption);
        const std::optional<int> count =
            isBlankCell(data.cell(TableField::Count))
                ? address.count
                : parseInteger(data.cell(TableField::Count), 1, static_cast<int>(mostPoints));
        Field field{{address.table.value_or(ferrule::Table::Holding), address.address, 1}};
        auto type = typeIn(data);
        if (holdsBits(field.span.table) || address.bit ||
            (!type && twoStates.match(normalised(data.cell(TableField::Note))).hasMatch()))
            type = DataType::Bool;
        else if (!type && count > 1)
            type = textName.match(name).hasMatch() ? DataType::Text : count == 2 ? DataType::U32 : DataType::U16;
        field.type = type.value_or(DataType::U16);
        field.span.count = field.isText() ? count.value_or(1) : registerCount(field.type);
        field.mask = address.bit && !holdsBits(field.span.table) ? 1 << *address.bit : 0;
        const auto order = orderOfWord(data.cell(TableField::Order));
        if (!order && !isBlankCell(data.cell(TableField::Order)))
            throw Error(
                Text::tr("“%1” is not one of: %2.").arg(data.cell(TableField::Order), byteOrderIds().join(", ")));
        if (field.span.count > 1)
            field.order = order.value_or(orderOfWord(data.cell(TableField::Type)).value_or(ByteOrder::ABCD));
        const int values = std::max(1, count.value_or(1) / field.span.count);
        if (field.span.address + values * field.span.count > addressCount ||
            field.span.count > largestWrite(field.span.table))
            throw Error(Text::tr("This runs past the last address, 65535."));
        return {field, values};
    }

    void readRow(DataRow& data) {
        static const QRegularExpression unused("^(预留|保留|备用|reserved|unused|not used|spare)$",
                                               QRegularExpression::CaseInsensitiveOption);
        const QString name = takeName(data);
        if (unused.match(name).hasMatch())
            return;
        const TableAddress address = addressIn(data);
        const auto [field, values] = fieldIn(data, address, name);
        const auto unlessBlank = [&](TableField column) {
            return isBlankCell(data.cell(column)) ? QString() : data.cell(column);
        };
        ImportedPoint point{data.row.line, name, field, isWritableIn(data) && isWritable(field.span.table),
                            unlessBlank(TableField::Unit)};
        point.scale = unlessBlank(TableField::Scale).isEmpty() ? 1 : scaleOfWord(data.cell(TableField::Scale));
        point.offset = unlessBlank(TableField::Offset).isEmpty() ? 0 : parseNumber(data.cell(TableField::Offset));
        point.note = unlessBlank(TableField::Note);
        for (int index = 0; index < values; ++index, point.field.span.address += field.span.count) {
            point.name = values > 1 ? QString("%1 %2").arg(name).arg(index + 1) : name;
            m_device.points << point;
        }
        m_device.functions += functionsInCell(data.cell(TableField::Functions));
    }

    ImportOptions m_options;
    ImportedDevice m_device;
    QString m_lastName;
    bool m_hasPointZero = false;
};

} // namespace

ColumnMap firstColumnMap(const QList<TextRow>& rows, const ImportOptions& options) {
    const QList<DataRow> data = dataRowsIn(rows, options.columns);
    return data.isEmpty() ? corrected({}, options.columns) : data.first().columns;
}

ImportedDevice readRegisterTable(const QList<TextRow>& rows, const ImportOptions& options) {
    const QList<DataRow> data = dataRowsIn(rows, options.columns);
    if (data.isEmpty())
        throw Error(Text::tr("No rows were found under a heading such as “address” or “寄存器地址”. Say which column "
                             "holds the addresses."));
    return TableReader(options).read(data);
}

} // namespace ferrule
