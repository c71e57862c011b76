#include "core/codec/register_view.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "core/modbus/wording.h"

namespace ferrule {

namespace {

Field fieldFor(const RegisterView& view, int registers) {
    return {{Table::Holding, 0, registers},
            dataTypeFromId(view.format).value_or(DataType::U16),
            view.order,
            0,
            Encoding::Gbk};
}

QString cellText(const RegisterView& view, const Words& words) {
    if (view.format == "bits")
        return QString::number(words.first(), 2).rightJustified(16, '0').insert(8, ' ');
    if (view.format == "hex" || words.size() < view.width())
        return formatWords(words);
    try {
        const Value value = decode(fieldFor(view, static_cast<int>(words.size())), words);
        const double* number = std::get_if<double>(&value);
        return number != nullptr ? formatNumber(*number) : std::get<QString>(value);
    } catch (const Error& error) {
        return error.text().shown();
    }
}

Words typedWords(const RegisterView& view, const QString& typed) {
    const QString text = normalised(typed);
    bool valid = false;
    if (view.format == "hex" || view.format == "bits") {
        const quint16 word = QString(text).remove(' ').toUShort(&valid, view.format == "hex" ? 16 : 2);
        if (!valid)
            throw Error(Text::tr("“%1” is not a 16-bit word in the chosen format.").arg(typed));
        return {word};
    }
    const Field field = fieldFor(view, view.width());
    const bool isLong = !field.isFloat() && text.size() > 15;
    return encode(field, isLong ? Value(text) : Value(parseNumber(text)));
}

} // namespace

QStringList RegisterView::formats() {
    return {"u16", "i16", "hex",  "bits", "u32",   "i32",   "f32",  "u64",
            "i64", "f64", "text", "f16",  "bcd16", "bcd32", "sm16", "sm32"};
}

RegisterView RegisterView::parse(const QString& format, const QString& order) {
    const auto byteOrder = byteOrderFromId(order);
    if (!formats().contains(format.toLower()))
        throw Error(Text::tr("“%1” is not one of: %2.").arg(format, formats().join(", ")));
    if (!byteOrder)
        throw Error(Text::tr("“%1” is not one of: %2.").arg(order, byteOrderIds().join(", ")));
    return {format.toLower(), *byteOrder};
}

int RegisterView::width() const {
    return registerCount(dataTypeFromId(format).value_or(DataType::U16));
}

QList<RegisterView::Cell> RegisterView::cells(const Span& span, const Words& words) const {
    const bool isBits = holdsBits(span.table);
    const int step = isBits ? 1 : format == "text" ? span.count : width();
    QList<Cell> result;
    for (int offset = 0; offset < span.count; offset += step) {
        const Words own = words.mid(offset, step);
        result << Cell{{span.table, span.address + offset, static_cast<int>(own.size())},
                       own,
                       isBits ? QString::number(own.first()) : cellText(*this, own)};
    }
    return result;
}

Words RegisterView::wordsFor(Table table, const QStringList& typed) const {
    if (!holdsBits(table) && format == "text") {
        const QString text = typed.join(' ');
        const qsizetype bytes = encodeText(text, Encoding::Gbk).value_or(QByteArray()).size();
        return encode(fieldFor(*this, static_cast<int>(bytes + 1) / 2), text);
    }
    Words words;
    for (const QString& value : typed) {
        if (!holdsBits(table))
            words += typedWords(*this, value);
        else if (const auto state = parseSwitch(value))
            words << (*state ? 1 : 0);
        else
            throw Error(Text::tr("“%1” is not one of: %2.").arg(value, QString("0, 1")));
    }
    return words;
}

} // namespace ferrule
