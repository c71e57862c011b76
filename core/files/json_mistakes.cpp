#include "core/files/json_mistakes.h"

namespace ferrule {

namespace {

bool isJsonSpace(QChar character) {
    return QStringView(u" \t\r\n").contains(character);
}

Text causeOfCharacter(QStringView rest) {
    const QChar character = rest.front();
    if (rest.startsWith(u"//") || rest.startsWith(u"/*") || character == '#')
        return Text::tr("JSON does not allow comments. Remove this one.");
    if (QStringView(u"“”„‘’「」＂'").contains(character))
        return Text::tr("JSON does not allow the quotation mark %1. Replace it with the straight double one, \".")
            .arg(QString(character));
    if (character.isSpace() || character.category() == QChar::Other_Format ||
        character.category() == QChar::Other_Control)
        return Text::tr("There is an invisible character here (U+%1). Delete it, or type an ordinary space.")
            .arg(QString::number(character.unicode(), 16).toUpper().rightJustified(4, '0'));
    if (const QString plain = QString(character).normalized(QString::NormalizationForm_KC); plain != character)
        return Text::tr("“%1” is a full-width character. Type “%2” in its place.").arg(QString(character), plain);
    return {};
}

/// Walks the text between its values, knowing only what came last.
class MistakeFinder {
public:
    explicit MistakeFinder(QStringView text) : m_text(text) {}

    std::optional<JsonMistake> find() {
        while (m_at < m_text.size()) {
            const QChar character = m_text[m_at];
            if (isJsonSpace(character)) {
                ++m_at;
                continue;
            }
            if (const Text cause = causeOfCharacter(m_text.sliced(m_at)); !cause.isEmpty())
                return JsonMistake{m_at, cause};
            const bool isCloser = character == '}' || character == ']';
            if (isCloser && m_last == ',')
                return JsonMistake{m_lastPlace,
                                   Text::tr("A comma is not allowed before “%1”. Remove it.").arg(QString(character))};
            if (!isCloser && character != ',' && character != ':' && m_last == '"')
                return JsonMistake{m_lastPlace, Text::tr("A comma or a colon is missing after this.")};
            m_lastPlace = m_at;
            const bool isMark = QStringView(u"{}[],:").contains(character);
            m_at += isMark ? 1 : 0;
            if (const Text cause = isMark ? Text() : character == '"' ? takeString() : takeWord(); !cause.isEmpty())
                return JsonMistake{m_lastPlace, cause};
            m_last = isMark && !isCloser ? character : QChar('"');
        }
        return std::nullopt;
    }

private:
    Text takeString() {
        const qsizetype start = m_at++;
        for (; m_at < m_text.size() && m_text[m_at] != '"' && m_text[m_at] != '\n'; ++m_at) {
            if (m_text[m_at] == '\\' && ++m_at < m_text.size() && !QStringView(u"\"\\/bfnrtu").contains(m_text[m_at]))
                return Text::tr("A backslash in a text must be typed twice.");
        }
        if (m_at >= m_text.size())
            return {};
        const QStringView inside = m_text.sliced(start + 1, m_at - start - 1);
        const bool isClosed = m_text[m_at++] == '"';
        // A curly one in place of the closing mark lets the text run on to the next straight one.
        const qsizetype curly = inside.indexOf(u'”');
        const bool isFollowedWell = m_at == m_text.size() || QStringView(u" \t\r\n,:]}").contains(m_text[m_at]);
        if (curly >= 0 && !inside.contains(u'“') && (!isClosed || !isFollowedWell))
            return causeOfCharacter(inside.sliced(curly));
        return isClosed ? Text() : Text::tr("This text has no closing quotation mark on its line.");
    }

    Text takeWord() {
        const qsizetype start = m_at++;
        while (m_at < m_text.size() &&
               (m_text[m_at].isLetterOrNumber() || QStringView(u"_.+-").contains(m_text[m_at])) &&
               causeOfCharacter(m_text.sliced(m_at)).isEmpty())
            ++m_at;
        const QString word = m_text.sliced(start, std::min<qsizetype>(m_at - start, 40)).toString();
        if (word == "true" || word == "false" || word == "null" || m_at == m_text.size())
            return {};
        if (QStringList{"true", "false", "null"}.contains(word.toLower()))
            return Text::tr("“%1” must be in lower case.").arg(word);
        bool isNumber = false;
        word.toDouble(&isNumber);
        if (isNumber && word.size() > 1 && word[0] == '0' && word[1].isDigit())
            return Text::tr("A number may not start with 0, as “%1” does.").arg(word);
        return isNumber ? Text() : Text::tr("“%1” needs quotation marks around it.").arg(word);
    }

    QStringView m_text;
    qsizetype m_at = 0;
    /// A quotation mark stands for any value.
    QChar m_last;
    qsizetype m_lastPlace = 0;
};

} // namespace

std::optional<JsonMistake> firstJsonMistake(QStringView text) {
    return MistakeFinder(text).find();
}

} // namespace ferrule
