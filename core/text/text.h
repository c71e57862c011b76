#pragma once

#include <QList>
#include <QString>

#include <concepts>
#include <cstdint>

namespace ferrule {

enum class Language : std::uint8_t { English, Chinese };

Language systemLanguage();
Language currentLanguage();
/// "en" or "zh", as in files and on the command line.
QString languageId(Language language);
/// Switches Ferrule's own texts and Qt's. Widgets get a LanguageChange event.
void setLanguage(Language language);

/// The shortest decimal form that reads back as the same number, whatever the locale.
QString formatNumber(double number);

/// Words in both languages, so that a message made earlier or on another thread follows a change of language.
class Text {
public:
    Text() = default;
    Text(QString english, QString chinese) : m_english(std::move(english)), m_chinese(std::move(chinese)) {}

    static Text tr(const char* source, const char* disambiguation = nullptr);
    /// The same in every language: a name, a number, what a user typed.
    static Text plain(const QString& text) { return {text, text}; }
    static Text join(const QList<Text>& parts, const Text& separator);
    static Text list(const QList<Text>& parts) { return join(parts, {", ", "、"}); }
    static Text sentences(const QList<Text>& parts) { return join(parts, {" ", ""}); }
    static Text lines(const QList<Text>& parts) { return join(parts, plain("\n")); }

    /// Fills every placeholder in one pass, so a "%1" inside an argument stays text.
    template <typename... Arguments>
    [[nodiscard]] Text arg(const Arguments&... arguments) const {
        return {m_english.arg(from(arguments).m_english...), m_chinese.arg(from(arguments).m_chinese...)};
    }

    [[nodiscard]] QString in(Language language) const { return language == Language::Chinese ? m_chinese : m_english; }
    [[nodiscard]] QString shown() const { return in(currentLanguage()); }
    [[nodiscard]] bool isEmpty() const { return m_english.isEmpty(); }

    friend bool operator==(const Text&, const Text&) = default;

private:
    static Text from(const Text& text) { return text; }
    static Text from(const QString& text) { return plain(text); }
    static Text from(double number) { return plain(formatNumber(number)); }
    static Text from(std::integral auto number) { return plain(QString::number(number)); }

    QString m_english;
    QString m_chinese;
};

} // namespace ferrule
