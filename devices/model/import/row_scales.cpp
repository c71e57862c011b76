#include "devices/model/import/row_scales.h"

#include "core/input/typed_input.h"
#include "devices/model/import/row_remarks.h"
#include "devices/model/point_codec.h"

#include <QtMath>
#include <cmath>

namespace ferrule {

namespace {

bool isNearlyEqual(double number, double other) {
    constexpr double tolerance = 1e-3;
    return std::abs(number - other) <= tolerance * std::abs(other);
}

bool hasFactorOfUnknownUse(const RowDraft& draft) {
    return draft.factor && !draft.factor->use && std::abs(draft.factor->number) != 1;
}

/// Whether the factor multiplies or divides, if the row's range, example or unit shows it.
std::optional<FactorUse> factorUseShownBy(const RowDraft& draft) {
    const double factor = std::abs(draft.factor.value().number);
    const auto shown = draft.exampleScale ? draft.exampleScale
                       : draft.statedFactor && !draft.statedFactor->isGuess && draft.statedFactor->number != 1
                           ? std::optional(draft.statedFactor->scale())
                           : std::nullopt;
    if (shown && (isNearlyEqual(*shown, factor) || isNearlyEqual(*shown, 1 / factor)))
        return isNearlyEqual(*shown, factor) ? FactorUse::Multiply : FactorUse::Divide;
    if (!draft.range || draft.point.field.isFloat() || draft.range->isHex)
        return std::nullopt;
    const double highest = limitsOf(draft.point.field).second;
    const double extent = std::max(std::abs(draft.range->low), std::abs(draft.range->high));
    if (isNearlyEqual(extent, highest / factor) || isNearlyEqual(extent, highest * factor))
        return isNearlyEqual(extent, highest / factor) ? FactorUse::Divide : FactorUse::Multiply;
    // An integer register can give decimals only if its scale is below 1.
    if (draft.range->hasDecimals)
        return factor > 1 ? FactorUse::Divide : FactorUse::Multiply;
    return std::nullopt;
}

FactorUse useOfFactors(QList<RowDraft>& drafts, ImportNotes& notes) {
    std::array<QList<int>, 2> linesByUse;
    const RowDraft* firstLarge = nullptr;
    qsizetype smallMinusLarge = 0;
    for (const RowDraft& draft : std::as_const(drafts)) {
        if (!hasFactorOfUnknownUse(draft))
            continue;
        if (const auto use = factorUseShownBy(draft))
            linesByUse.at(static_cast<size_t>(*use)) << draft.point.line;
        const bool isLarge = std::abs(draft.factor->number) > 1;
        smallMinusLarge += isLarge ? -1 : 1;
        firstLarge = firstLarge == nullptr && isLarge ? &draft : firstLarge;
    }
    // A long table may have a typing error or two, so a clear majority is enough.
    constexpr qsizetype clearMajority = 10;
    for (const FactorUse use : {FactorUse::Multiply, FactorUse::Divide}) {
        const QList<int>& own = linesByUse.at(static_cast<size_t>(use));
        if (own.size() <= clearMajority * linesByUse.at(1 - static_cast<size_t>(use)).size())
            continue;
        if (firstLarge != nullptr || use == FactorUse::Divide)
            notes.add(ImportNotes::Kind::Ignored,
                      (use == FactorUse::Divide ? Text::tr("The factors divide, as line %1 shows.")
                                                : Text::tr("The factors multiply, as line %1 shows."))
                          .arg(own.first()));
        return use;
    }
    // Factors that are mostly below 1 multiply: no vendor writes "divide by 0.1".
    if (linesByUse[1].isEmpty() && (firstLarge == nullptr || smallMinusLarge > 0)) {
        if (firstLarge != nullptr)
            notes.add(ImportNotes::Kind::Warning,
                      Text::tr("Most factors are below 1, so all are assumed to multiply."));
        return FactorUse::Multiply;
    }
    const RowDraft& asked = firstLarge != nullptr ? *firstLarge : *std::ranges::find_if(drafts, hasFactorOfUnknownUse);
    if (linesByUse[1].isEmpty() && asked.mayGuessFactorUse) {
        for (RowDraft& draft : drafts) {
            if (hasFactorOfUnknownUse(draft) && std::abs(draft.factor.value().number) > 1)
                draft.point.addWarning(
                    TableField::Scale,
                    Text::tr("The factor is assumed to multiply. If it divides, import again with --factor divide."));
        }
        return FactorUse::Multiply;
    }
    const double factor = asked.factor.value().number;
    throw Ambiguity(
        Text::tr("Line %1: the factor %2 could multiply or divide. A register that holds 500 would mean %3 or %4.")
            .arg(asked.point.line, factor, roundToDigits(500 * factor), roundToDigits(500 / factor)),
        Ambiguity::About::Factor);
}

void assignScale(RowDraft& draft, FactorUse use) {
    ImportedPoint& point = draft.point;
    for (std::optional<CellFactor>* factor : {&draft.factor, &draft.statedFactor}) {
        if (point.field.isFloat() && *factor && factor->value().isPrecision) {
            point.decimals = std::clamp(qCeil(-std::log10(std::abs(factor->value().scale(use))) - 1e-9), 0, 9);
            factor->reset();
        }
    }
    const double own = draft.factor ? draft.factor->scale(use) : 1;
    const auto& stated = draft.statedFactor;
    const double other = stated ? stated->scale() : draft.exampleScale.value_or(1);
    // A remark's factor overrides a 1 in the column of factors, unless it is only hinted at.
    const bool isOnlyHinted = stated && stated->isGuess && !isNearlyEqual(draft.exampleScale.value_or(0), other);
    point.scale = roundToDigits(own != 1 || (draft.factor && isOnlyHinted) ? own : other);
    if (own != 1 && other != 1 && !isNearlyEqual(other, own))
        point.addWarning(TableField::Scale, Text::tr("The row gives two factors, %1 and %2. The first is used.")
                                                .arg(roundToDigits(own), roundToDigits(other)));
    else if (own == 1 && isOnlyHinted)
        point.addWarning(TableField::Scale,
                         Text::tr("The factor is not stated clearly. %1 is assumed.").arg(point.scale));
    else if (point.scale == 1 && draft.range && draft.range->hasDecimals && !point.field.isFloat() &&
             (!draft.factor || std::fmod(draft.range->low, 1) != 0 || std::fmod(draft.range->high, 1) != 0))
        point.addWarning(TableField::Scale,
                         Text::tr("The range has decimals, but no factor is given. No factor is applied."));

    // A float needs no factor for its decimals, so a mere hint is dropped.
    if (point.field.isFloat() && own == 1 && stated && stated->isGuess) {
        point.scale = 1;
        point.warnings.remove(TableField::Scale);
    }
}

/// Choices on a scaled or measured value only name special values.
void dropChoicesOfMeasurement(RowDraft& draft) {
    ImportedPoint& point = draft.point;
    if (point.scale != 1 || point.offset != 0 || point.field.isFloat() || (isKnownUnit(point.unit) && draft.range) ||
        !std::ranges::all_of(std::as_const(point.choices),
                             [&](const ImportedChoice& one) { return fitsField(point.field, one.raw); }))
        point.choices.clear();
}

void assignSingleLimit(RowDraft& draft, ImportNotes& notes) {
    ImportedPoint& point = draft.point;
    const double limit = draft.onlyLowest.value_or(draft.onlyHighest.value_or(0));
    const auto [lowest, highest] = limitsOf(point.field);
    if (point.warnings.contains(TableField::Scale) || point.offset != 0 || point.scale < 0 ||
        (point.scale != 1 && limit != 0))
        notes.add(ImportNotes::Kind::Warning,
                  Text::tr("The range could be of the raw register or of the scaled value, so no limits are set."),
                  point.line);
    else if (limit < lowest || limit > highest)
        point.addWarning(TableField::Type, Text::tr("The row's description does not match its data type."));
    else
        std::tie(point.min, point.max) = std::pair(draft.onlyLowest, draft.onlyHighest);
}

void assignLimits(RowDraft& draft, ImportNotes& notes) {
    ImportedPoint& point = draft.point;
    const auto [lowest, highest] = limitsOf(point.field);
    const auto fitsType = [low = lowest, high = highest](double raw) { return raw >= low - 0.5 && raw <= high + 0.5; };

    if (!draft.range || !point.choices.isEmpty() || point.warnings.contains(TableField::Scale))
        return;
    const CellRange& range = *draft.range;
    if (range.isUnclear || areDifferentUnits(range.unit, point.unit)) {
        notes.add(ImportNotes::Kind::Warning,
                  Text::tr("The range has another unit or extra values, so no limits are set."), point.line);
        return;
    }
    const auto rawOf = [&](double value) { return (value - point.offset) / point.scale; };
    const bool mayBeScaled = !range.isHex && fitsType(rawOf(range.low)) && fitsType(rawOf(range.high));
    const bool isPlain = point.scale == 1 && point.offset == 0;
    const bool mayBeRaw =
        (isPlain || (!range.hasDecimals && range.unit.isEmpty())) && fitsType(range.low) && fitsType(range.high);
    if (point.unit.isEmpty() && isKnownUnit(range.unit))
        point.unit = range.unit;
    if (!isPlain && mayBeScaled && mayBeRaw)
        notes.add(ImportNotes::Kind::Warning,
                  Text::tr("The range could be of the raw register or of the scaled value, so no limits are set."),
                  point.line);
    if (isPlain && !range.isHex &&
        (range.high > highest + 1 || range.low < lowest - 1 || (range.low < 0 && lowest == 0)))
        point.addWarning(TableField::Type, Text::tr("The row's description does not match its data type."));
    if (isPlain ? !mayBeRaw : mayBeScaled == mayBeRaw)
        return;
    const auto valueOf = [&](double end) { return mayBeRaw ? roundToDigits(end * point.scale + point.offset) : end; };
    std::tie(point.min, point.max) =
        std::pair(std::min(valueOf(range.low), valueOf(range.high)), std::max(valueOf(range.low), valueOf(range.high)));
}

} // namespace

void assignScalesAndLimits(QList<RowDraft>& drafts, const ImportOptions& options, ImportNotes& notes) {
    const auto isNumber = [](const RowDraft& draft) {
        return draft.point.field.type != DataType::Bool && !draft.point.field.isText();
    };
    for (RowDraft& draft : drafts) {
        if (isNumber(draft))
            continue;
        draft.factor.reset();
        draft.point.choices.clear();
        draft.point.unit.clear();
        draft.point.offset = 0;
        draft.point.warnings.remove(TableField::Scale);
    }
    const FactorUse use = options.factor ? *options.factor : useOfFactors(drafts, notes);
    for (RowDraft& draft : drafts) {
        if (!isNumber(draft))
            continue;
        assignScale(draft, use);
        dropChoicesOfMeasurement(draft);
        accountForRemarks(draft);
        assignLimits(draft, notes);
        if (!draft.range && draft.point.choices.isEmpty() && (draft.onlyLowest || draft.onlyHighest))
            assignSingleLimit(draft, notes);
    }
}

} // namespace ferrule
