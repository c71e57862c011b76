#include "devices/module/parameters/pasted_cells.h"

#include "core/error.h"
#include "core/input/typed_input.h"
#include "devices/model/point_codec.h"
#include "devices/model/value_text.h"

#include <QRegularExpression>

namespace ferrule {

namespace {

qsizetype indexOfHeading(const QList<Text>& headings, const QString& cell) {
    const auto found = std::ranges::find_if(headings, [&](const Text& heading) {
        return sameWord(cell, heading.in(Language::English)) || sameWord(cell, heading.in(Language::Chinese));
    });
    return found == headings.end() ? -1 : found - headings.begin();
}

QList<QStringList> cellsIn(QString text) {
    constexpr qsizetype longest = 1'000'000;
    if (text.size() > longest)
        throw Error(Text::tr("The pasted cells do not fit in the table."));
    static const QRegularExpression lineEnd("\r\n?|\n");
    QList<QStringList> rows;
    for (const QString& row : text.remove(QChar::ByteOrderMark).split(lineEnd))
        rows << row.split('\t');
    return rows;
}

Value valueOfCell(const Model& model, const Point& point, const QString& cell) {
    try {
        return storedForm(point, parseValue(point, cell));
    } catch (const Error& error) {
        throw Error(Text::tr("%1: %2").arg(model.title(point.key), error.text()));
    }
}

} // namespace

Values pastedValues(const Model& model, const ParameterGrid& grid, qsizetype line, qsizetype column,
                    const QString& text) {
    QList<QStringList> rows = cellsIn(text);
    QList<Text> lineTitles;
    std::ranges::transform(grid.lines, std::back_inserter(lineTitles), &ParameterGrid::Line::title);
    const auto isHeading = [&](const QString& cell) { return indexOfHeading(grid.columnTitles, cell) >= 0; };
    const QStringList headings = std::ranges::any_of(rows.constFirst(), isHeading) ? rows.takeFirst() : QStringList();
    Values values;
    for (qsizetype row = 0; row < rows.size(); ++row) {
        const QStringList& cells = rows.at(row);
        const qsizetype titled = cells.size() > 1 ? indexOfHeading(lineTitles, cells.first()) : -1;
        for (qsizetype index = titled < 0 ? 0 : 1; index < cells.size(); ++index) {
            if (cells[index].trimmed().isEmpty())
                continue;
            const qsizetype place = !headings.isEmpty() ? indexOfHeading(grid.columnTitles, headings.value(index))
                                    : titled < 0        ? column + index
                                                        : index - 1;
            const QString key = grid.lines.value(titled < 0 ? line + row : titled).keys.value(place);
            if (key.isEmpty())
                throw Error(Text::tr("The pasted cells do not fit in the table."));
            // A protected value comes along when a whole table is copied.
            if (const Point& point = model.point(key); point.role == Role::Parameter)
                values.insert(key, valueOfCell(model, point, cells[index].trimmed()));
        }
    }
    return values;
}

} // namespace ferrule
