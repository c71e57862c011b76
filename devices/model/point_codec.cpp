#include "devices/model/point_codec.h"

#include "core/error.h"

#include <cmath>
#include <limits>

namespace ferrule {

namespace {

Text limitsInWords(const Point& point) {
    if (point.min && point.max && point.excludesMin)
        return Text::tr("above %1, up to %2").arg(*point.min, *point.max);
    if (point.min && point.max)
        return Text::tr("%1 to %2").arg(*point.min, *point.max);
    if (point.min)
        return (point.excludesMin ? Text::tr("above %1") : Text::tr("at least %1")).arg(*point.min);
    return Text::tr("at most %1").arg(point.max.value_or(0));
}

void checkLimits(const Point& point, double number, const SignalRange* range) {
    if (range != nullptr && (number < range->low || number > range->high)) {
        throw Error(
            Text::tr("%1 is out of range (%2).")
                .arg(number, Text::tr("%1 to %2").arg(range->low, formatNumber(range->high) + ' ' + range->unit)));
    }
    const bool tooLow = point.min && (point.excludesMin ? number <= *point.min : number < *point.min);
    if (!tooLow && !(point.max && number > *point.max))
        return;
    QList<Text> allowed{Text::join({limitsInWords(point), Text::plain(point.unit)}, Text::plain(" "))};
    for (const Special& special : point.specials) {
        const Text meaning = special.value ? Text::tr("or %1 for %2").arg(*special.value, special.label) : Text();
        if (const Text words =
                special.value && special.label.isEmpty() ? Text::tr("or %1").arg(*special.value) : meaning;
            !allowed.contains(words))
            allowed << words;
    }
    throw Error(Text::tr("%1 is out of range (%2).").arg(number, Text::join(allowed, Text(", ", "，"))));
}

bool isScaled(const Point& point) {
    return point.scale != 1 || point.offset != 0;
}

void requireRange(const Point& point, const SignalRange* range) {
    if (!point.rangeKey.isEmpty() && range == nullptr)
        throw Error(Text::tr("The range is not known, because %1 was not read.").arg(point.rangeKey));
}

Value decodeNumber(const Point& point, const Field& field, double raw, const SignalRange* range) {
    for (const Special& special : point.specials) {
        if (special.raw != raw)
            continue;
        if (!special.value)
            throw Error(special.label);
        return *special.value;
    }
    // A setting is never denormal, but a float with swapped words often is.
    const bool isMeasured = point.role == Role::Live;
    const bool isDenormal =
        field.type == DataType::F32 && raw != 0 && std::abs(raw) < std::numeric_limits<float>::min();
    if (!std::isfinite(raw) || (isDenormal && !isMeasured))
        throw Error(Text::tr("This is not a valid number."));
    requireRange(point, range);
    double number = isScaled(point) ? roundToDigits(raw * point.scale + point.offset) : raw;
    if (range != nullptr)
        number = roundToDigits(range->signalAt(range->fractionOfRaw(raw)));
    // A measurement outside its limits is still reported as the module gave it.
    if (!isMeasured)
        checkLimits(point, number, range);
    return number;
}

double rawNumber(const Point& point, const Field& field, double number, const SignalRange* range) {
    for (const Special& special : point.specials) {
        if (special.value == number)
            return special.raw;
    }
    requireRange(point, range);
    if (point.role != Role::Live)
        checkLimits(point, number, range);
    if (range == nullptr && !isScaled(point))
        return number;
    const double raw =
        range != nullptr ? range->rawAt(range->fractionOfSignal(number)) : (number - point.offset) / point.scale;
    return field.isFloat() ? raw : std::round(raw);
}

} // namespace

Value decodePoint(const Point& point, const Field& field, const Words& words, const SignalRange* range) {
    Value raw = decode(field, words);
    const double* number = std::get_if<double>(&raw);
    if (number == nullptr)
        return raw;
    if (!point.isChoice())
        return decodeNumber(point, field, *number, range);
    for (const Choice& choice : point.choices) {
        if (choice.raws.contains(*number))
            return choice.id;
    }
    throw Error(Text::tr("Code %1 has no documented meaning.").arg(*number));
}

Words encodePoint(const Point& point, const Field& field, const Value& value, const SignalRange* range,
                  const Words& present) {
    if (const Choice* choice = point.choice(value))
        return encode(field, choice->raws.first(), present);
    const double* number = std::get_if<double>(&value);
    if (number != nullptr && point.isNumber())
        return encode(field, rawNumber(point, field, *number, range), present);
    const bool takesText = point.isText() || (point.isNumber() && !field.isFloat());
    if (point.isSwitch() ? !std::holds_alternative<bool>(value) : !takesText || !std::holds_alternative<QString>(value))
        throw Error(Text::tr("This kind of value does not suit the point."));
    return encode(field, value, present);
}

Value storedForm(const Point& point, const Value& value, const SignalRange* range) {
    return decodePoint(point, point.field(), encodePoint(point, point.field(), value, range), range);
}

double roundToDecimals(double number, int decimals) {
    // Adding zero turns -0 into 0.
    return std::isfinite(number) ? QString::number(number, 'f', decimals).toDouble() + 0.0 : number;
}

double roundToDigits(double number, int digits) {
    return QString::number(number, 'g', digits).toDouble();
}

} // namespace ferrule
