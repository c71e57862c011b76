#include "devices/model/import/row_remarks.h"

#include "devices/model/import/vocabulary.h"

#include <cmath>

namespace ferrule {

namespace {

QString withUnitSymbols(const QString& words) {
    QString text = searchableText(words);
    for (const auto& [word, symbol] : {std::pair("毫秒", "ms"), std::pair("毫伏", "mV"), std::pair("毫安", "mA"),
                                       std::pair("千瓦", "kW"), std::pair("秒", "s"), std::pair("伏", "V"),
                                       std::pair("安培", "A"), std::pair("瓦", "W"), std::pair("℃", "°C")})
        text.replace(QString::fromUtf8(word), QString::fromUtf8(symbol));
    return text;
}

/// Without thousands separators, and without the numbers that name something: a width, a bit, a chapter, a tolerance.
QString withoutLabels(const QString& remark) {
    static const QRegularExpression label = wordPattern(
        R"((?<=[1-9]|\d0),(?=\d{3}\b)|\d+[ -]?(?:bits?\b|bytes?\b|words?\b|registers?\b|位(?!小数)|个?字|个寄存器|进制|[路号]|通道))"
        R"(|(?:\b(?:bits?|section|chapter|table|page|note|appendix|firmware|version|channel|input|output|phase|stage|ieee)"
        R"(|rs|after)|[#±第表见]|\+/-|通道|版本)[ -]?\d+(?:[.~-]\d+)*)"
        R"(|(?:\bdefaults?(?: is| to)?|(?:默认|出厂|缺省)值?[为是]?)[ :=]*-?\d++(?![.,x]\w))");
    return toSimplifiedChinese(searchableText(remark)).remove(label);
}

/// "value × CT", "实际值 = 寄存器值 - 40".
bool hasFormula(const QString& text) {
    static const QRegularExpression form = wordPattern(
        R"(\S ?[×*÷] ?[a-z\p{Han}(]|(?:乘以|除以|减去|加上|\b(?:multipl|divid)\w+ by |\bminus )(?! ?[-\d十百千万一]))"
        R"(|[^\d\s] ?=[^,;=]*[-+/] ?[a-z\p{Han}]{2}|(?:raw|value|[值数]) ?[-+] ?\d++(?![\d.]* ?[~-]))");
    return withoutLabels(text).contains(form);
}

/// In figures or in words.
bool hasFraction(const QString& text) {
    static const QRegularExpression form = wordPattern(
        R"((?<![0-9a-z.])0(?:\.0*|,0+)[1-9]|\d[.,]\d\d? ?(?:[°℃%]|k?(?:v|a|wh?|hz|pa|bar|s|k)\b)|\b1 ?[/:] ?10+\b)"
        R"(|10\^|\bx+\.x+\b|^10+ ?m[vas]$|\b(?:centi|deci|half[ -])-?(?:amp|volt|watt|deg|sec|hertz|bar|percent))"
        R"(|\bper ?mille\b|\b(?:ten|hundred|thousand)(?:ths?| times)\b|‰|小数|分之一|[千万]分比|[十百千]倍)");
    return withoutLabels(text).contains(form);
}

/// Words for how a value is stored, which need no figure: "half of", "the top bit is the sign", "needs the CT ratio".
bool speaksOfEncoding(const QString& text, const RowDraft& draft) {
    static const QRegularExpression factor = wordPattern(
        R"(倍|一半|换算|折算|变比|系数|比例|缩放|放大|缩小|\b(?:hal[fv]\w*|twice|doubled|ratio|scal(?:ed|ing)|factor|multipl[iy](?!e\b)\w*|divi[ds]\w+|biased|exponent)\b)");
    static const QRegularExpression sign = wordPattern(R"(符号位|[原反补]码|\bsign(?: bit|[ -]magnitude)|complement)");
    const ImportedPoint& point = draft.point;
    // A parameter that is itself a ratio says so in its name.
    const bool hasConversion =
        point.scale != 1 || point.offset != 0 || draft.factor || withoutLabels(point.name).contains(factor);
    return (!hasConversion && withoutLabels(text).contains(factor)) ||
           (limitsOf(point.field).first == 0 && withoutLabels(text).contains(sign));
}

/// The numbers as they are written, with a sign that stands before them. The 2 of "CO2" is none.
QStringList numbersIn(const QString& text) {
    static const QRegularExpression number = wordPattern(
        R"((?:[-+] ?)?(?<![0-9a-wyz_]|[a-z]x|\d\.)(?:0x[0-9a-f]+|[0-9a-f]{4,8}h\b|\d+(?:\.\d+|(?<=\b0),\d+)*))");
    QStringList numbers;
    for (const QRegularExpressionMatch& match : number.globalMatch(text))
        numbers << match.captured().remove(' ');
    return numbers;
}

bool hasSign(const QString& number) {
    return number.startsWith('-') || number.startsWith('+');
}

double sizeOf(const QString& number) {
    return numberInCell(number.mid(hasSign(number) ? 1 : 0)).value_or(NAN);
}

/// Removes the first number of this size, and says whether there was one.
bool strikeOut(QStringList& numbers, double size, bool mayHaveSign = true) {
    const auto found = std::ranges::find_if(numbers, [&](const QString& number) {
        return std::abs(sizeOf(number) - std::abs(size)) <= 1e-9 * std::abs(size) && (mayHaveSign || !hasSign(number));
    });
    const bool isFound = found != numbers.end();
    if (isFound)
        numbers.removeAt(found - numbers.begin());
    return isFound;
}

/// "8000H 表示断线" or "reads -32768 if the sensor fails". Any other code could be a limit or a zero point.
std::optional<ImportedChoice> faultCodeIn(const QString& clause, const ImportedPoint& point) {
    static const QRegularExpression fault = wordPattern(
        R"(^(?!.*(?:default|max|than|roll|wrap|offset|最|符号|不超过|默认|偏移)).*(?:)"
        R"(fault|error|invalid|fail|broken|break|\bopen|short|disconn|unavail|missing|unknown|unsupp|over|under|out of)"
        R"(|\bnot?\b|\bn/a\b|故障|断|错|异常|无|未|不|超|溢|[开短]路|脱落|失[败效]|损坏))");
    static const QRegularExpression link = wordPattern(
        R"(^(?:[\s:=-]|表示|代表|为|时|\b(?:means|indicates|reads|returns|is|if|on|when)\b)+|(?:[\s:=-]|时|为|返回|显示|输出|读[数出]|值)+$)");
    const QStringList numbers = numbersIn(clause);
    if (numbers.size() != 1 || !clause.contains(fault))
        return std::nullopt;
    const QString& code = numbers.constFirst();
    const double raw = asRawOf(point.field, code.startsWith('-') ? -sizeOf(code) : sizeOf(code));
    const bool isNines = point.scale == 1 && (std::abs(raw) == 9999 || raw == -999);
    if (!fitsField(point.field, raw) || (!isReservedCode(point.field, raw) && !isNines))
        return std::nullopt;
    return ImportedChoice{raw, QString(clause).remove(code).remove(link).simplified()};
}

/// A range accounts for its ends, if the register can hold them as they stand or after scaling.
bool isRangeOf(const CellRange& range, const RowDraft& draft) {
    const ImportedPoint& point = draft.point;
    const auto [lowest, highest] = limitsOf(point.field);
    const auto fits = [&, low = lowest, high = highest](double scale, double offset) {
        return (range.low - offset) / scale > (low < 0 ? low - 2 : -0.5) && (range.high - offset) / scale < high + 2;
    };
    return !areDifferentUnits(range.unit, point.unit) && (fits(1, 0) || fits(point.scale, point.offset)) &&
           (!range.hasDecimals || draft.factor || point.scale != 1 || point.field.isFloat());
}

/// The numbers of a remark that the row's name, factor, offset, range and fault codes do not account for.
QStringList numbersLeftIn(const QString& remark, RowDraft& draft) {
    static const QRegularExpression clauseEnd =
        wordPattern(R"([;()、]|(?<!\b0),|[,.](?!\d)| (?=(?:0x[0-9a-f]+|[0-9a-f]{4}h|-?\d{4,}) ?[:=表]))");
    ImportedPoint& point = draft.point;
    QStringList numbers;
    auto range = rangeInCell(remark);
    for (const QString& clause : withoutLabels(remark).split(clauseEnd)) {
        range = range ? range : rangeInCell(clause);
        if (const auto special = faultCodeIn(clause, point))
            point.specials << *special;
        else
            numbers += numbersIn(clause);
    }
    // The two sides of an example account for each other.
    const bool hasExample = scaleInExample(remark) || valueRangeInExample(remark);
    for (const QString& raw : hasExample ? QStringList(numbers) : QStringList()) {
        if (QStringList rest = numbers; rest.removeOne(raw) && strikeOut(rest, sizeOf(raw) * point.scale))
            numbers = rest;
    }
    if (range && isRangeOf(*range, draft)) {
        strikeOut(numbers, range->low);
        strikeOut(numbers, range->high);
    }
    if (const auto factor = factorInRemark(remark);
        factor && factor->isPrecision &&
        (point.field.isFloat() || std::abs(factor->scale() / point.scale - 1) < 1e-9) &&
        !strikeOut(numbers, factor->scale()))
        strikeOut(numbers, std::log10(factor->scale()));
    strikeOut(numbers, point.scale, false);
    strikeOut(numbers, 1 / point.scale, false);
    strikeOut(numbers, point.offset);
    // A remark often repeats the name, with its number.
    QString figures = std::ranges::any_of(remark, [](QChar one) { return QString("/*×÷=＝").contains(one); })
                          ? QString()
                          : point.name;
    std::ranges::replace_if(
        figures, [](QChar one) { return !one.isDigit(); }, QChar(' '));
    for (const QString& own : numbersIn(figures))
        strikeOut(numbers, sizeOf(own), false);
    // Neither converts anything.
    numbers.removeIf([](const QString& number) { return sizeOf(number) == 0 || number == "1"; });
    return numbers;
}

} // namespace

void accountForRemarks(RowDraft& draft) {
    ImportedPoint& point = draft.point;
    const bool isUnscaled = point.scale == 1 && !draft.factor && !draft.statedFactor && !point.field.isFloat();
    bool isLeft = false;
    // Such a row also takes no limits, and in a workbook it is no channel of its neighbours' group.
    bool doubtsScale = false;
    for (const QString& remark : std::as_const(draft.remarks)) {
        const QStringList numbers = numbersLeftIn(remark, draft);
        const auto mentions = [&](std::initializer_list<const char*> words) {
            return std::ranges::any_of(
                words, [&](const char* word) { return remark.contains(QString::fromUtf8(word), Qt::CaseInsensitive); });
        };
        const bool isExample = !point.unit.isEmpty() && numbers.size() > 1 && remark.contains(point.unit) &&
                               std::ranges::any_of(numbers, [](const QString& one) { return sizeOf(one) >= 100; });
        const bool isOtherStep = hasOtherMultipleOf(point.unit, remark) &&
                                 mentions({"in ", "step", "lsb", "unit", "per ", "resolution", "单位", "分辨率"});
        doubtsScale = doubtsScale || (isUnscaled && (isExample || isOtherStep || hasFraction(remark))) ||
                      (!numbers.isEmpty() && mentions({"offset", "raw", "偏移", "偏置", "减"}));
        isLeft = isLeft || !numbers.isEmpty() || (point.offset == 0 && hasFormula(remark)) ||
                 speaksOfEncoding(remark, draft);
    }
    // A list of nothing but faults does not make a measurement a choice.
    if (std::ranges::all_of(std::as_const(point.choices), [&](const ImportedChoice& choice) {
            return std::ranges::count(std::as_const(point.specials), choice.raw, &ImportedChoice::raw) > 0;
        }))
        point.choices.clear();
    if (!point.choices.isEmpty())
        point.specials.clear();
    else if ((isLeft || doubtsScale) && !point.warnings.contains(TableField::Scale))
        point.addWarning(
            doubtsScale ? TableField::Scale : TableField::Note,
            Text::tr(
                "The remark has a number or a formula that is not understood. Factor %1 and offset %2 are assumed.")
                .arg(point.scale, point.offset));
}

bool speaksOfConversion(const QString& text) {
    return hasFraction(text) || hasFormula(text);
}

bool areDifferentUnits(const QString& left, const QString& right) {
    return isKnownUnit(left) && isKnownUnit(right) && !sameWord(withUnitSymbols(left), withUnitSymbols(right));
}

bool hasOtherMultipleOf(const QString& unit, const QString& remark) {
    static const QRegularExpression quantity =
        wordPattern(R"((?:^|\d\s*|\bin (?=[mk])|单位\s*[:为是]?\s*)([mkµμ]?)(v|a|wh?|s|hz|pa|bar)(?![a-z]))");
    const QRegularExpressionMatch own = quantity.match(withUnitSymbols(unit));
    // The space keeps a remark's first word from being taken for a unit.
    for (const QRegularExpressionMatch& match : quantity.globalMatch(' ' + withUnitSymbols(remark))) {
        if (sameWord(match.captured(2), own.captured(2)) && !sameWord(match.captured(1), own.captured(1)))
            return true;
    }
    return false;
}

} // namespace ferrule
