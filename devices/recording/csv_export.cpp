#include "devices/recording/csv_export.h"

#include "core/text/iso_time.h"
#include "devices/recording/sample_queries.h"

#include <QSet>

namespace ferrule {

namespace {

/// Rows are fetched and put in order one such stretch at a time, so memory does not grow with the range.
constexpr qint64 stretchMs = 60'000;

/// The columns of the file. Series of one module share a column where key, name and unit are the same.
struct Sheet {
    QStringList headings;
    QList<QList<qsizetype>> places;

    explicit Sheet(const QList<Series>& all) {
        QSet<QString> ports;
        QSet<QString> modules;
        for (const Series& series : all) {
            ports << series.port;
            modules << series.port + '\n' + series.title();
        }
        for (const Series& series : all) {
            places.emplace_back();
            for (const Column& column : series.columns) {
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
    [[nodiscard]] QList<Row> rowsIn(const SampleStore& store, const QList<Series>& all, TimeRange range) const {
        QList<Row> rows;
        for (qsizetype index = 0; index < all.size(); ++index) {
            const QMap<qint64, Digits> digits = store.digitsIn(all[index].id, range);
            store.visitRows(all[index], range, [&](qint64 time, std::span<const double> values) {
                Row& row = rows.emplace_back(Row{time, QList<double>(headings.size(), gap)});
                const Digits exact = digits.value(time);
                for (qsizetype column = 0; column < std::ssize(values); ++column) {
                    row.values[places[index][column]] = values[column];
                    if (exact.contains(column))
                        row.digits.insert(places[index][column], exact[column]);
                }
            });
        }
        std::ranges::stable_sort(rows, {}, &Row::time);
        return rows;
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

} // namespace

qint64 exportCsv(const SampleStore& store, const CsvExport& options, const Job& job) {
    constexpr int steps = 1000;
    const QList<Series> all = store.series();
    const Sheet sheet(all);
    const TimeRange extent = extentOf(store);
    const TimeRange asked = options.range.value_or(extent);
    const TimeRange range{std::max(asked.from, extent.from), std::min(asked.to, extent.to)};
    CsvWriter csv(options.path, options.style);
    csv.textRow(QStringList{"time"} + sheet.headings);
    qint64 count = 0;
    int reported = -1;
    for (auto from = nextRow(store, all, range.from); from && *from < range.to;
         from = nextRow(store, all, *from + stretchMs)) {
        job.throwIfCancelled();
        if (const int done = static_cast<int>((*from - range.from) * steps / (range.to - range.from));
            std::exchange(reported, done) != done)
            job.report({done, steps, Text::tr("Exporting…")});
        const QList<Row> rows = sheet.rowsIn(store, all, {*from, std::min(range.to, *from + stretchMs)});
        for (const Row& row : rows) {
            csv.text(timeCell(row.time, options));
            for (qsizetype column = 0; column < row.values.size(); ++column)
                row.digits.contains(column) ? csv.wholeNumber(row.digits[column]) : csv.number(row.values[column]);
            csv.endRow();
        }
        count += rows.size();
    }
    csv.commit();
    return count;
}

} // namespace ferrule
