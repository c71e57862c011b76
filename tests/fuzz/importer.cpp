#include "core/text/encoding.h"
#include "devices/model/import/import.h"

using namespace ferrule;

/// A table is refused with an Error, or gives a descriptor with points.
extern "C" int LLVMFuzzerTestOneInput(const quint8* data, size_t size) {
    const auto text = decodeFileText(QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)));
    try {
        const ImportOptions options{.notation =
                                        size % 3 == 0 ? std::nullopt : std::optional(static_cast<Notation>(size % 2))};
        if (importTable(TableSource::ofText(text.value_or(QString())), "fuzz", options).model->points.isEmpty())
            std::abort();
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
