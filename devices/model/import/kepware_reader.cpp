#include "devices/model/import/kepware_reader.h"

#include "devices/model/import/table_address.h"
#include "devices/model/import/table_words.h"
#include "devices/model/import/vocabulary.h"
#include "devices/model/point_codec.h"

namespace ferrule {

namespace {

/// Its exports may begin with comments.
qsizetype kepwareHeadingRow(const QList<TextRow>& rows) {
    for (qsizetype index = 0; index < std::min<qsizetype>(rows.size(), 20); ++index) {
        QStringList headings = rows[index].cells;
        std::ranges::transform(headings, headings.begin(), matchKey);
        if (headings.contains("tagname") && headings.contains("address") && headings.contains("datatype") &&
            (headings.contains("clientaccess") || headings.contains("rawlow")))
            return index;
    }
    return -1;
}

class KepwareTag {
public:
    KepwareTag(const QStringList& headings, const TextRow& row) : m_headings(headings), m_row(row) {}

    static QStringList usedHeadings() {
        return {"tagname", "address",   "datatype",   "clientaccess", "scaling",     "rawlow",
                "rawhigh", "scaledlow", "scaledhigh", "engunits",     "description", "negatevalue"};
    }

    [[nodiscard]] ImportedPoint point() const {
        ImportedPoint point{.line = m_row.line,
                            .name = cell("tagname"),
                            .field = field(),
                            .unit = cell("engunits"),
                            .note = cell("description")};
        point.isWritable = isWritable(point.field.span.table) &&
                           permissionOfWord(cell("clientaccess")).value_or(Permission::Read) != Permission::Read;
        if (point.field.span.count > 1 && !point.field.isText())
            point.addWarning(
                TableField::Order,
                Text::tr("The file does not include Kepware's setting “first word low”. Its default, on, is assumed."));
        if (matchKey(cell("datatype")) == "default")
            point.addWarning(TableField::Type, Text::tr("The table gives no type. %1 is assumed.")
                                                   .arg(dataTypeIds().at(static_cast<int>(point.field.type))));
        if (!isBlankCell(cell("scaling")))
            scale(point);
        return point;
    }

private:
    [[nodiscard]] QString cell(const QString& heading) const { return m_row.cells.value(m_headings.indexOf(heading)); }

    [[nodiscard]] Field field() const {
        using enum DataType;
        static const Vocabulary<DataType> types{
            {"bool(ean)?", Bool}, {"byte", U8},   {"char", I8},    {"word|default", U16}, {"short", I16},
            {"dword", U32},       {"long", I32},  {"qword", U64},  {"llong", I64},        {"float", F32},
            {"double", F64},      {"bcd", Bcd16}, {"lbcd", Bcd32}, {"string", Text}};
        // After the point comes a bit, or a text's bytes and their order. An H in front makes the number hexadecimal.
        static const QRegularExpression form(R"(^(?:H([0134])([0-9A-F]{1,5})|(\d{1,6}))(?:\.(\d{1,3})([HL])?)?$)");
        const auto type = types(cell("datatype"));
        const QRegularExpressionMatch match = form.match(normalised(cell("address")).toUpper());
        if (!type)
            throw Error(ferrule::Text::tr("“%1” is not a data type that Ferrule knows.").arg(cell("datatype")));
        if (!match.hasMatch() || match.hasCaptured(5) != (type == Text))
            throw Error(ferrule::Text::tr("“%1” is not an address.").arg(cell("address")));
        const QString digits =
            match.hasCaptured(3)
                ? match.captured(3)
                : match.captured(1) + QString::number(match.captured(2).toInt(nullptr, 16)).rightJustified(5, '0');
        const TableAddress place = parseTableAddress(digits, {.notation = Notation::Plc});
        Field field{{place.table.value(), place.address, registerCount(*type)},
                    *type,
                    registerCount(*type) > 1 ? ByteOrder::CDAB : ByteOrder::ABCD};
        if (type == Text)
            field = {{field.span.table, place.address, (parseInteger(match.captured(4), 1, 240) + 1) / 2},
                     Text,
                     match.captured(5) == "L" ? ByteOrder::BADC : ByteOrder::ABCD};
        else if (holdsBits(field.span.table) || match.hasCaptured(4))
            field = {
                {field.span.table, place.address, 1},
                Bool,
                ByteOrder::ABCD,
                static_cast<quint16>(holdsBits(field.span.table) ? 0 : 1 << parseInteger(match.captured(4), 0, 15))};
        else if (type == U8 || type == I8)
            field.mask = 0x00FF;
        if (field.span.end() > addressCount ||
            (holdsBits(field.span.table) && type != Bool && matchKey(cell("datatype")) != "default"))
            throw Error(ferrule::Text::tr("“%1” is not an address.").arg(cell("address")));
        return field;
    }

    void scale(ImportedPoint& point) const {
        if (!sameWord(cell("scaling"), "linear"))
            throw Error(Text::tr("Ferrule does not support the scaling “%1”.").arg(cell("scaling")));
        const auto number = [this](const char* heading) { return parseNumber(cell(heading)); };
        const double sign = parseSwitch(cell("negatevalue")).value_or(false) ? -1 : 1;
        const double gain = (number("scaledhigh") - number("scaledlow")) / (number("rawhigh") - number("rawlow"));
        if (!std::isnormal(gain))
            throw Error(Text::tr("The two ends of the scaling are the same."));
        static const QRegularExpression thousands(R"(^-?[1-9]\d{0,2}\.\d{3}$)");
        for (const char* heading : {"rawlow", "rawhigh", "scaledlow", "scaledhigh"}) {
            if (cell(heading).contains(thousands))
                point.addWarning(TableField::Scale,
                                 Text::tr("The dot in “%1” was read as a decimal point.").arg(cell(heading)));
        }
        point.scale = roundToDigits(sign * gain);
        point.offset = roundToDigits(sign * (number("scaledlow") - gain * number("rawlow"))) + 0.0;
    }

    const QStringList& m_headings;
    const TextRow& m_row;
};

} // namespace

bool isKepwareFile(const QList<TextRow>& rows) {
    return kepwareHeadingRow(rows) >= 0;
}

void readKepwareFile(const QList<TextRow>& rows, ImportedDevice& device) {
    const qsizetype first = kepwareHeadingRow(rows);
    QStringList headings;
    QList<Text> ignored;
    for (const QString& heading : rows[first].cells) {
        headings << matchKey(heading);
        if (!KepwareTag::usedHeadings().contains(headings.constLast()))
            ignored << Text::tr("%1 (“%2”)").arg(headings.size(), heading);
    }
    if (!ignored.isEmpty())
        device.notes.add(ImportNotes::Kind::Ignored,
                         Text::tr("Columns that were ignored: %1.").arg(Text::list(ignored)));
    for (qsizetype index = 0; index < rows.size(); ++index) {
        try {
            if (index < first || rows[index].cells.first().startsWith(';'))
                device.notes.add(ImportNotes::Kind::Ignored, Text::tr("A title or a remark; ignored."),
                                 rows[index].line);
            else if (index > first)
                device.points << KepwareTag(headings, rows[index]).point();
        } catch (const Error& error) {
            device.notes.leaveOut(rows[index].line, error.text());
        }
    }
}

} // namespace ferrule
