#pragma once

#include "core/input/typed_input.h"

#include <QRegularExpression>

namespace ferrule {

/// With the words of traditional Chinese tables as the mainland writes them. For matching only.
QString inMainlandWords(QString text);

/// Lower case, without spaces and punctuation.
inline QString squeezed(const QString& word) {
    constexpr qsizetype longestWord = 200;
    static const QRegularExpression noise(R"([\s_\-./:*#'"`、()\[\]【】])");
    return inMainlandWords(normalised(word.left(longestWord))).toLower().remove(noise);
}

/// A cell's text, as far as it is searched for meanings.
inline QString prose(const QString& cell) {
    constexpr qsizetype longestProse = 4000;
    return normalised(cell.left(longestProse));
}

/// A pattern that ignores letter case.
inline QRegularExpression wordPattern(const QString& pattern) {
    return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption);
}

/// The value of the first pattern that matches the whole squeezed word.
template <typename Meaning>
class Vocabulary {
public:
    Vocabulary(std::initializer_list<std::pair<const char*, Meaning>> entries) {
        for (const auto& [pattern, meaning] : entries)
            m_entries.append(
                {QRegularExpression(QRegularExpression::anchoredPattern(QString::fromUtf8(pattern))), meaning});
    }

    std::optional<Meaning> operator()(const QString& word) const {
        const QString key = squeezed(word);
        for (const auto& [pattern, meaning] : m_entries) {
            if (!key.isEmpty() && pattern.match(key).hasMatch())
                return meaning;
        }
        return std::nullopt;
    }

private:
    QList<std::pair<QRegularExpression, Meaning>> m_entries;
};

} // namespace ferrule
