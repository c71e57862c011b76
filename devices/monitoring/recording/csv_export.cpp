#include "devices/monitoring/recording/csv_export.h"

#include "core/text/iso_time.h"
#include "devices/model/point_codec.h"
#include "devices/monitoring/recording/sample_queries.h"

#include <QSet>
#include <map>

namespace ferrule {

namespace {

/// Rows are fetched and put in order one such stretch at a time, so memory does not grow with the range.
constexpr qint64 stretchMs = 60'000;

struct SheetLine {
    Row row;
    QList<Text> marks;
};

/// Recordings of 0.2.0 hold a converted value with twelve digits, most of which no module gave. They do not
/// hold the converter's step, which may be finer than the digits on the card.
double withoutMadeUpDigits(double value, const Column& column) {
    const bool wasConverted = value != roundToDigits(value, 10) && value == roundToDigits(value, 12);
    return wasConverted ? roundToDecimals(value, column.decimals + 1) : value;
}

/// The columns of the file. Series of one module share a column where key, name and unit are the same.
struct CsvSheet {
    QStringList headings;
    /// For each series and column; -1 for one that is left out.
    QList<QList<qsizetype>> places;

    CsvSheet(const QList<Series>& all, const CsvExport& options) {
        QSet<QString> ports;
        QSet<QString> modules;
        for (const Series& series : all) {
            ports << series.port;
            modules << series.port + '\n' + series.title();
        }
        for (const Series& series : all) {
            places.emplace_back();
            for (const Column& column : series.columns) {
                if (!options.columns.isEmpty() && !options.columns.contains({series.id, places.last().size()})) {
                    places.last() << -1;
                    continue;
                }
                QStringList words{ports.size() > 1 ? series.port : QString(),
                                  modules.size() > 1 ? series.title() : QString(), column.key, column.name,
                                  column.unit.isEmpty() ? QString() : '(' + column.unit + ')'};
                words.removeAll(QString());
                if (!headings.contains(words.join(' ')))
                    headings << words.join(' ');
                places.last() << headings.indexOf(words.join(' '));
            }
        }
    }

    /// Those of every series, in the order of their times and in the file's columns.
    [[nodiscard]] QList<SheetLine> linesIn(const SampleStore& store, const QList<Series>& all, TimeRange range,
                                           const CsvExport& options) const {
        constexpr qsizetype mostMarks = 100'000;
        std::multimap<qint64, SheetLine> lines;
        const auto lineAt = [&](qint64 time) -> SheetLine& {
            const qint64 end = options.interval > 0 ? time - time % options.interval + options.interval : time;
            const auto slot = options.interval > 0 ? lines.find(end) : lines.end();
            return (slot != lines.end() ? slot
                                        : lines.emplace(end, SheetLine{{end, QList<double>(headings.size(), gap)}, {}}))
                ->second;
        };
        for (qint64 time = range.from; options.interval > 0 && time < range.to;
             time = time - time % options.interval + options.interval)
            lineAt(time);
        for (qsizetype index = 0; index < all.size(); ++index) {
            const QMap<qint64, Digits> digits = store.digitsIn(all[index].id, range);
            store.visitRows(all[index], range, [&](qint64 time, std::span<const double> values) {
                if (!std::ranges::all_of(values, isRestartMarker))
                    fill(lineAt(time).row, all[index], places[index], values, digits.value(time));
            });
        }
        for (const Mark& mark : options.hasMarks ? store.everyMark(range, mostMarks) : QList<Mark>()) {
            if (mark.concerns(options.module))
                lineAt(mark.time).marks << mark.text;
        }
        QList<SheetLine> ordered;
        for (auto& [time, line] : lines)
            ordered << std::move(line);
        return ordered;
    }

    static void fill(Row& row, const Series& series, const QList<qsizetype>& own, std::span<const double> values,
                     const Digits& exact) {
        for (qsizetype column = 0; column < own.size(); ++column) {
            if (own[column] < 0)
                continue;
            row.values[own[column]] = withoutMadeUpDigits(values[column], series.columns[column]);
            row.digits.remove(own[column]);
            if (exact.contains(column))
                row.digits.insert(own[column], exact[column]);
        }
    }
};

std::optional<qint64> nextRow(const SampleStore& store, const QList<Series>& all, qint64 time) {
    std::optional<qint64> next;
    for (const Series& series : all) {
        if (const auto own = store.rowFrom(series.id, time); own && (!next || own < next))
            next = own;
    }
    return next;
}

QString timeCell(qint64 time, const CsvExport& options) {
    const QDateTime moment = QDateTime::fromMSecsSinceEpoch(time);
    return options.usesLocalTime ? moment.toString("yyyy-MM-dd HH:mm:ss.zzz").replace('.', options.style.decimalMark)
                                 : isoTime(moment, Qt::ISODateWithMs);
}

void writeLine(CsvWriter& csv, const SheetLine& line, const CsvExport& options) {
    const Row& row = line.row;
    csv.text(timeCell(row.time, options));
    for (qsizetype column = 0; column < row.values.size(); ++column)
        row.digits.contains(column) ? csv.wholeNumber(row.digits[column]) : csv.number(row.values[column]);
    if (options.hasMarks)
        csv.text(Text::join(line.marks, Text::plain(" | ")).shown());
    csv.endRow();
}

} // namespace

qint64 exportCsv(const SampleStore& store, const CsvExport& options, const Job& job) {
    constexpr int steps = 1000;
    QList<Series> all = store.series();
    all.removeIf([&](const Series& series) {
        return !options.columns.isEmpty() &&
               std::ranges::none_of(options.columns, [&](const auto& chosen) { return chosen.first == series.id; });
    });
    const CsvSheet sheet(all, options);
    const TimeRange extent = extentOf(store);
    const TimeRange asked = options.range.value_or(extent);
    const TimeRange range{std::max(asked.from, extent.from), std::min(asked.to, extent.to)};
    // Whole intervals, so that none lies in two stretches.
    const qint64 stretch =
        options.interval > 0 ? std::max<qint64>(1, stretchMs / options.interval) * options.interval : stretchMs;
    const auto startFrom = [&](qint64 time) {
        return options.interval > 0 || options.hasMarks ? std::optional(time) : nextRow(store, all, time);
    };
    CsvWriter csv(options.path, options.style);
    csv.textRow(QStringList{"time"} + sheet.headings + (options.hasMarks ? QStringList{"event"} : QStringList()));
    qint64 count = 0;
    int reported = -1;
    for (auto from = startFrom(range.from); from && *from < range.to;) {
        job.throwIfCancelled();
        if (const int done = static_cast<int>((*from - range.from) * steps / (range.to - range.from));
            std::exchange(reported, done) != done)
            job.report({done, steps, Text::tr("Exporting…")});
        const qint64 to = std::min(range.to, *from - *from % stretch + stretch);
        for (const SheetLine& line : sheet.linesIn(store, all, {*from, to}, options)) {
            writeLine(csv, line, options);
            ++count;
        }
        from = startFrom(to);
    }
    csv.commit();
    return count;
}

} // namespace ferrule
