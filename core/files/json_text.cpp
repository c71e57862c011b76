#include "core/files/json_text.h"

namespace ferrule {

QJsonObject textToJson(const Text& text) {
    return {{"en", text.in(Language::English)}, {"zh", text.in(Language::Chinese)}};
}

Text textFromJson(const QJsonValue& value) {
    if (!value.isObject())
        return Text::plain(value.toString());
    const QString english = value["en"].toString();
    const QString chinese = value["zh"].toString();
    return {english.isEmpty() ? chinese : english, chinese.isEmpty() ? english : chinese};
}

} // namespace ferrule
