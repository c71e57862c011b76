#include "core/files/workbook.h"
#include "core/error.h"

#include <QTemporaryDir>
#include <minizip/zip.h>

using namespace ferrule;

/// The input is a workbook's parts, with a form feed between them. It is refused with an Error, or read.
extern "C" int LLVMFuzzerTestOneInput(const quint8* data, size_t size) {
    static const QTemporaryDir folder;
    const QString path = folder.filePath("fuzz.xlsx");
    QByteArrayList parts = QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)).split('\f');
    zipFile archive = zipOpen(qPrintable(path), APPEND_STATUS_CREATE);
    for (const char* name : {"xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/workbook.xml",
                             "xl/_rels/workbook.xml.rels", "xl/styles.xml", "_rels/.rels"}) {
        const QByteArray part = parts.isEmpty() ? QByteArray() : parts.takeFirst();
        zipOpenNewFileInZip(archive, name, nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
        zipWriteInFileInZip(archive, part.constData(), static_cast<unsigned>(part.size()));
        zipCloseFileInZip(archive);
    }
    zipClose(archive, nullptr);
    try {
        for (const Sheet& sheet : readWorkbook(path)) {
            if (sheet.rows.size() > mostTableRows)
                std::abort();
        }
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
