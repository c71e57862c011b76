#include "core/files/full_disk.h"
#include "core/files/text_file.h"
#include "core/files/workbook.h"
#include "core/files/zip_archive.h"

#include <QDir>
#include <QMap>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QXmlStreamReader>
#include <xlsxwriter.h>

namespace ferrule {

namespace {

/// A spreadsheet would read "_x0041_" as "A".
QByteArray cellBytes(QString text) {
    static const QRegularExpression escape("_(?=x[0-9A-Fa-f]{4}_)");
    return text.replace(escape, "_x005F_").toUtf8();
}

double shownWidth(const QString& text) {
    constexpr char16_t firstWide = 0x2E80;
    return static_cast<double>(text.size() +
                               std::ranges::count_if(text, [](QChar c) { return c.unicode() >= firstWide; }));
}

/// Returns the first error.
lxw_error fillSheet(lxw_workbook* book, const SheetToSave& content) {
    constexpr int textFormat = 49;
    constexpr double widest = 40;
    const auto& [name, columns, rows, headingRows] = content;
    lxw_worksheet* sheet = workbook_add_worksheet(book, name.toUtf8().constData());
    lxw_format* heading = workbook_add_format(book);
    format_set_bold(heading);
    format_set_bottom(heading, LXW_BORDER_THIN);
    lxw_format* text = workbook_add_format(book);
    format_set_num_format_index(text, textFormat);

    lxw_error first = LXW_NO_ERROR;
    const auto note = [&](lxw_error error) { first = first == LXW_NO_ERROR ? error : first; };
    QMap<lxw_col_t, double> widths;
    for (qsizetype column = 0; column < columns.size(); ++column) {
        widths[column] = shownWidth(columns[column].heading) + 3;
        note(worksheet_write_string(sheet, 0, column, cellBytes(columns[column].heading).constData(), heading));
    }
    const qsizetype top = columns.isEmpty() ? 0 : 1;
    for (qsizetype row = 0; row < rows.size(); ++row) {
        lxw_format* format = std::ranges::binary_search(headingRows, row) ? heading : text;
        for (qsizetype column = 0; column < rows[row].size(); ++column) {
            const SheetCell& cell = rows[row][column];
            if (const double* number = std::get_if<double>(&cell)) {
                note(worksheet_write_number(sheet, row + top, column, *number, nullptr));
                widths[column] = std::max(widths[column], shownWidth(formatNumber(*number)));
            } else if (const QString* words = std::get_if<QString>(&cell)) {
                note(worksheet_write_string(sheet, row + top, column, cellBytes(*words).constData(), format));
                // A line by itself runs on over the empty cells beside it.
                widths[column] = std::max(widths[column], rows[row].size() > 1 ? shownWidth(*words) : 0);
            }
        }
    }
    for (const auto& [column, width] : widths.asKeyValueRange())
        note(worksheet_set_column(sheet, column, column, std::min(width, widest) + 2,
                                  columns.value(column).isText ? text : nullptr));
    if (!columns.isEmpty()) {
        worksheet_freeze_panes(sheet, 1, 0);
        note(worksheet_autofilter(sheet, 0, 0, rows.size(), columns.size() - 1));
    }
    return first;
}

/// The library makes each part in a temporary file, and packs it even if the disk had room for only some of it.
bool isWholeWorkbook(const QString& path) {
    const ZipArchive archive(path);
    const QStringList parts = archive.names();
    return !parts.isEmpty() && std::ranges::all_of(parts, [&](const QString& part) {
        QXmlStreamReader xml(archive.read(part, std::numeric_limits<qint64>::max()).value_or(QByteArray()));
        while (!xml.atEnd())
            xml.readNext();
        return !xml.hasError();
    });
}

} // namespace

void saveWorkbook(const QString& path, const QList<SheetToSave>& sheets) {
    // The library writes only to a file, and not atomically.
    const QTemporaryDir folder;
    const auto failure = [&](const QString& detail) {
        const Text fullDisk = takeFullDiskCause();
        return Error(
                   fullDisk.isEmpty()
                       ? Text::tr("The workbook could not be made in the folder for temporary files (%1).").arg(detail)
                       : Text::tr("The workbook could not be made in the folder for temporary files. %1").arg(fullDisk))
            .about(QDir::toNativeSeparators(path));
    };
    QFile made(folder.filePath("made.xlsx"));
    // It takes the name as UTF-8 on Windows too.
    lxw_workbook* book = folder.isValid() ? workbook_new(made.fileName().toUtf8().constData()) : nullptr;
    if (book == nullptr)
        throw failure(folder.errorString());
    lxw_error filling = LXW_NO_ERROR;
    for (const SheetToSave& sheet : sheets)
        filling = filling == LXW_NO_ERROR ? fillSheet(book, sheet) : filling;
    const lxw_error closing = workbook_close(book);
    if (filling != LXW_NO_ERROR || closing != LXW_NO_ERROR)
        throw failure(lxw_strerror(filling != LXW_NO_ERROR ? filling : closing));
    if (!isWholeWorkbook(made.fileName()))
        throw Error(Text::tr("The workbook could not be made in the folder for temporary files. %1")
                        .arg(Text::tr("The disk is full.")))
            .about(QDir::toNativeSeparators(path));
    if (!made.open(QIODevice::ReadOnly))
        throw failure(made.errorString());
    saveFile(path, made.readAll());
}

} // namespace ferrule
