#include "devices/project/point_list/written_numbers.h"

#include "core/input/typed_input.h"
#include <QRegularExpression>

namespace ferrule {

namespace {

/// "1,125" and "2.500"
bool couldBeEither(const QString& text) {
    static const QRegularExpression form(R"(^[+-]?[1-9]\d{0,2}[.,]\d{3}$)");
    return form.match(text).hasMatch();
}

/// The thousands mark of "1,200.5", "1.200,5" or "1,200,000". Null if the number shows none for certain.
QChar thousandsMarkOf(const QString& text) {
    static const QRegularExpression form(R"(^[+-]?[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?$)");
    const auto match = form.match(text);
    return match.hasMatch() && !couldBeEither(text) ? match.captured(1).at(0) : QChar();
}

} // namespace

void WrittenNumbers::see(const QString& cell) {
    static const QRegularExpression decimal(R"(^[+-]?\d*([.,])\d+([eE][+-]?\d+)?$)");
    const QString text = normalised(cell);
    const QChar thousands = thousandsMarkOf(text);
    const QString mark = couldBeEither(text) ? QString() : decimal.match(text).captured(1);
    m_groupsWithComma = m_groupsWithComma || thousands == ',';
    m_hasDecimalPoint = m_hasDecimalPoint || mark == "." || thousands == ',';
    m_hasDecimalComma = m_hasDecimalComma || mark == "," || thousands == '.';
}

QString WrittenNumbers::plain(const QString& cell) {
    QString text = normalised(cell);
    if (const QChar thousands = thousandsMarkOf(text); !thousands.isNull())
        return text.remove(thousands).replace(',', '.');
    if (!couldBeEither(text))
        return cell;
    const bool usesComma =
        !m_separator.isNull() && !m_hasDecimalPoint && (m_hasDecimalComma || (m_isOwnList && m_separator != ','));
    if (text.contains(','))
        return usesComma ? text.replace(',', '.') : m_groupsWithComma && !m_hasDecimalComma ? text.remove(',') : cell;
    if (m_separator.isNull() || (m_isOwnList && !text.endsWith('0')))
        return cell;
    const QString whole = QString(text).remove('.');
    if (usesComma && !m_isOwnList) {
        m_notice = Text::tr("The list has decimal commas, so “%1” is read as %2.").arg(cell, whole);
        return whole;
    }
    // Semicolons are what spreadsheets put between cells where the decimal mark is a comma.
    if (m_hasDecimalComma || (m_separator == ';' && !m_hasDecimalPoint && text.endsWith('0')))
        throw Error(
            Text::tr("“%1” could mean %2 or %3. Type the one that you mean.").arg(cell, whole, text.toDouble()));
    return cell;
}

} // namespace ferrule
