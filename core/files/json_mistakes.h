#pragma once

#include "core/text/text.h"

namespace ferrule {

struct JsonMistake {
    /// In the text's characters.
    qsizetype place = 0;
    Text cause;
};

/// The first of the mistakes that people make when they edit JSON by hand, or paste it from a document.
std::optional<JsonMistake> firstJsonMistake(QStringView text);

} // namespace ferrule
