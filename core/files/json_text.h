#pragma once

#include "core/text/text.h"

#include <QJsonObject>

namespace ferrule {

QJsonObject textToJson(const Text& text);
/// A string is the same in both languages. In an object, one language stands in for the other if that is missing.
Text textFromJson(const QJsonValue& value);

} // namespace ferrule
