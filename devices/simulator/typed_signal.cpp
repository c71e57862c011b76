#include "devices/simulator/typed_signal.h"

#include "core/input/typed_input.h"
#include "devices/model/point_codec.h"
#include "devices/project/shown_quantity.h"

namespace ferrule {

namespace {

/// As a keyboard has it.
QString inPlainLetters(const QString& text) {
    return normalised(text)
        .replace(u'℃', "C")
        .replace(u'³', u'3')
        .replace(u'²', u'2')
        .replace(u'µ', u'u')
        .replace(u'μ', u'u')
        .remove(u'°');
}

/// The number before this unit, if that is what was typed.
std::optional<double> numberBefore(const QString& unit, const QString& typed) {
    const QString text = inPlainLetters(typed);
    const QString ending = inPlainLetters(unit);
    if (ending.isEmpty() || !text.endsWith(ending, Qt::CaseInsensitive))
        return std::nullopt;
    const QString number = text.chopped(ending.size()).trimmed();
    return number.isEmpty() || number.back().isLetter() ? std::nullopt : std::optional(parseNumber(number));
}

/// From the level to the shown number.
Linear shownOfLevel(const ShownQuantity& shown, const QString& key, const std::optional<SignalRange>& signal) {
    if (const auto& scaling = shown.quantity().scaling; scaling && signal)
        return scaling->after(Linear::spanning(signal->low, signal->high).inverse());
    return Linear::spanning(shown.valueAmong({{key, 0.0}}).value_or(0), shown.valueAmong({{key, 1.0}}).value_or(1));
}

} // namespace

double parseLevel(const ModuleSetup& setup, SimulatedModule& module, const QString& key, const QString& typed,
                  BareNumber bare) {
    // A broken 4–20 mA loop is this far below its range.
    constexpr double furthestOutside = 0.25;
    const Model& model = module.model();
    const ShownQuantity shown(setup, key, module.memory().values(model.savedKeys()));
    const Channel* channel = model.channel(key);
    const auto signal = channel != nullptr && channel->isAnalog() ? std::optional(module.rangeOf(key)) : std::nullopt;
    const QString signalUnit = signal ? signal->unit : model.point(key).unit;
    const QString& unit = shown.quantity().unit;
    const Linear conversion = shownOfLevel(shown, key, signal);

    auto number = numberBefore(unit, typed);
    if (const auto level = numberBefore(signalUnit, typed);
        level && (!number || (sameWord(unit, signalUnit) && bare == BareNumber::Signal)))
        return *level;
    if (const auto percent = numberBefore("%", typed); percent && !number && signal)
        return signal->signalAt(*percent / 100);
    if (const QString text = normalised(typed); !number && !text.isEmpty() && text.front().isNumber() &&
                                                !text.startsWith("0x", Qt::CaseInsensitive) && !text.back().isDigit() &&
                                                text.back() != u'.') {
        QStringList units{unit, signalUnit, signal ? "%" : ""};
        units.removeAll(QString());
        units.removeDuplicates();
        if (!units.isEmpty())
            throw Error(
                Text::tr("The unit of “%1” does not suit this input. Use one of: %2.").arg(typed, units.join(", ")));
    }
    if (!number && bare == BareNumber::Signal)
        return parseNumber(typed);
    const double wanted = number ? *number : parseNumber(typed);
    if (conversion.gain == 0)
        throw Error(Text::tr("The two ends of the scaling are the same."));
    const double level = conversion.inverse()(wanted);
    if (signal && shown.quantity().scaling &&
        roundToDigits(std::abs(signal->fractionOfSignal(level) - 0.5)) > 0.5 + furthestOutside)
        throw Error(
            Text::tr("%1 is out of range (%2).")
                .arg(wanted,
                     Text::tr("%1 to %2")
                         .arg(roundToDigits(conversion(signal->low), 6) + 0.0,
                              (formatNumber(roundToDigits(conversion(signal->high), 6)) + ' ' + unit).trimmed())));
    return level;
}

} // namespace ferrule
