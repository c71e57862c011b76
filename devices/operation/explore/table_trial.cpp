#include "devices/operation/explore/table_trial.h"

#include "core/codec/register_image.h"
#include "devices/model/point_codec.h"
#include "devices/module/presence.h"
#include "devices/operation/explore/prober.h"

#include <cmath>

namespace ferrule {

namespace {

/// Corrections are judged on this many rows, so that a long table does not take minutes.
constexpr qsizetype mostJudgedRows = 80;

/// Why a device would hardly give this number, although it is valid. Empty if it might.
Text oddityOf(const Point& point, const Field& field, const Words& words, double number) {
    const auto beyond = [&](double low, double high) { return number < low || number > high; };
    if (beyond(point.min.value_or(number), point.max.value_or(number)))
        return Text::tr("%1 is outside the row's limits.").arg(number);
    if ((point.unit.compare("%RH", Qt::CaseInsensitive) == 0 && beyond(-5, 105)) ||
        ((point.unit == "°C" || point.unit == "℃") && beyond(-274, 2500)))
        return Text::tr("%1 is not a likely value in %2.").arg(number, point.unit);
    const Value own = decode(field, words);
    const double* raw = std::get_if<double>(&own);
    const double size = raw != nullptr ? std::abs(*raw) : 0;
    // What swapped words make of an ordinary number.
    const bool isOdd =
        field.isFloat() ? size > 1e12 || size < 1e-9 : field.span.count > 1 && std::fmod(size, 0x10000) == 0;
    return size != 0 && isOdd ? Text::tr("%1 is not a likely value.").arg(number) : Text();
}

class Trial {
public:
    Trial(const ImportResult& table, const TableCorrection& applied, const Target& device, const Job& job)
        : m_table(table), m_points(table.model->points), m_line(device.line()), m_device(device, job) {
        m_points.removeIf([&](const Point& point) { return table.origins.value(point.key).isWriteOnly; });
        for (const int shift : {0, -1, 1}) {
            for (const bool swapsTable : {false, true}) {
                for (const bool swapsWords : {false, true}) {
                    if (std::abs(applied.shift + shift) <= 1)
                        m_corrections << TableCorrection{shift, swapsTable, swapsWords};
                }
            }
        }
    }

    TableTrial run() {

        requireDevice();
        read(spansOf(m_points, {TableCorrection()}));
        TableTrial trial{m_points.size(), problemsOf(m_points, {}), {}};
        if (!trial.problems.isEmpty())
            trial.proposal = bestCorrection(sample(mostJudgedRows, trial.problems.keys()));
        m_device.requirePresent();
        return trial;
    }

private:
    /// A device that ignores what it lacks may answer only a corrected row.
    void requireDevice() {
        constexpr qsizetype rowsTried = 4;
        for (const Span& span : presenceProbes() + spansOf(sample(rowsTried, {}), m_corrections)) {
            if (!m_device.hasAnswered())
                m_device.serves(span);
        }
        m_device.requirePresent();
    }

    /// Rows from all over the table, and the first of `wanted`.
    [[nodiscard]] QList<Point> sample(qsizetype count, const QStringList& wanted) const {
        const qsizetype step = (m_points.size() + count - 1) / count;
        QList<Point> rows;
        for (qsizetype index = 0; index < m_points.size(); ++index) {
            if (index % step == 0 || m_points[index].key == wanted.value(0))
                rows << m_points[index];
        }
        return rows;
    }

    [[nodiscard]] Field fieldOf(const Point& point, const TableCorrection& correction) const {
        return correction.appliedTo(point.field(), m_table.origins.value(point.key).isWritable);
    }

    [[nodiscard]] QList<Span> spansOf(const QList<Point>& points, const QList<TableCorrection>& corrections) const {
        QList<Span> spans;
        for (const TableCorrection& correction : corrections) {
            for (const Point& point : points) {
                const Span span = fieldOf(point, correction).span;
                if (span.address >= 0 && span.end() <= addressCount && !spans.contains(span))
                    spans << span;
            }
        }
        return spans;
    }

    bool serves(const Span& span) {
        // Twice, since silence may be a lost frame.
        return !m_device.lacks(span.table) && span.count <= largestRead(span.table) &&
               (m_device.serves(span) || (m_device.ignoresWhatItLacks() && m_device.serves(span)));
    }

    /// One missing register makes a device refuse its neighbours too, so those are tried one by one.
    void read(QList<Span> wanted) {
        wanted.removeIf([this](const Span& span) { return m_image.words(span).has_value(); });
        QList<Span> served;
        for (const Span& run : planReads(wanted, {}, m_line)) {
            if (serves(run)) {
                served << run;
                continue;
            }
            for (const Span& span : std::as_const(wanted)) {
                if (span != run && run.contains(span) && serves(span))
                    served << span;
            }
        }
        for (const Span& span : m_device.takeDoubtful() + served) {
            if (const auto words = m_device.read(span))
                m_image.store(span, *words);
        }
    }

    [[nodiscard]] QMap<QString, RowProblem> problemsOf(const QList<Point>& points,
                                                       const TableCorrection& correction) const {
        QMap<QString, RowProblem> problems;
        for (const Point& point : points) {
            const Field field = fieldOf(point, correction);
            const auto words = field.span.address < 0 ? std::nullopt : m_image.words(field.span);
            if (!words)
                problems.insert(point.key,
                                {RowProblem::Kind::Refused, Text::tr("The device did not give this register.")});
            else if (const Text cause = doubtAbout(point, field, *words); !cause.isEmpty())
                problems.insert(point.key, {RowProblem::Kind::Implausible, cause});
        }
        return problems;
    }

    static Text doubtAbout(const Point& point, const Field& field, const Words& words) {
        try {
            const auto isHeld = [&](const Special& special) { return decode(field, words) == Value(special.raw); };
            if (std::ranges::any_of(point.specials, isHeld))
                return {};
            const Value value = decodePoint(point, field, words);
            const double* number = std::get_if<double>(&value);
            return number != nullptr ? oddityOf(point, field, words, *number) : Text();
        } catch (const Error& error) {
            return error.text();
        }
    }

    std::optional<TableCorrection> bestCorrection(const QList<Point>& rows) {
        // One by one, since rows that are shifted both ways would overlap into long reads.
        for (const TableCorrection& correction : std::as_const(m_corrections)) {
            if (!correction.swapsWords && correction != TableCorrection())
                read(spansOf(rows, {correction}));
        }
        const QMap<QString, RowProblem> present = problemsOf(rows, {});
        const auto isZero = [&](const Point& point, const TableCorrection& correction) {
            const Words words = m_image.words(fieldOf(point, correction).span).value_or(Words());
            return words.count(0) == words.size();
        };
        // Many devices give 0 for whatever they lack. So a 0 neither cures an implausible value, nor speaks for
        // another table.
        const auto remaining = [&](const TableCorrection& correction) {
            const QMap<QString, RowProblem> problems = problemsOf(rows, correction);
            return std::ranges::count_if(rows, [&](const Point& point) {
                const bool needsValue = present.value(point.key).kind == RowProblem::Kind::Implausible ||
                                        (correction.swapsTable && !isZero(point, {}));
                return problems.contains(point.key) || (needsValue && isZero(point, correction));
            });
        };
        const auto rank = [&](const TableCorrection& correction) {
            const int switches =
                std::abs(correction.shift) + (correction.swapsTable ? 1 : 0) + (correction.swapsWords ? 1 : 0);
            return std::tuple(remaining(correction), switches, std::ranges::count_if(rows, [&](const Point& point) {
                                  return isZero(point, correction);
                              }));
        };
        const TableCorrection best = std::ranges::min(std::as_const(m_corrections), {}, rank);
        // A correction must leave fewer than half as many problems.
        // One odd value may be a sensor's fault, which another address would only hide.
        const bool isOneOddValue = present.size() == 1 && present.first().kind == RowProblem::Kind::Implausible;
        return 2 * remaining(best) < present.size() && (!isOneOddValue || best == TableCorrection{.swapsWords = true})
                   ? std::optional(best)
                   : std::nullopt;
    }

    const ImportResult& m_table;
    /// Those that can be read.
    QList<Point> m_points;
    LineSettings m_line;
    Prober m_device;
    /// The first changes nothing.
    QList<TableCorrection> m_corrections;
    RegisterImage m_image;
};

} // namespace

Text TableTrial::summary() const {
    if (problems.isEmpty())
        return Text::tr("The device gives a plausible value for every point.");
    const qsizetype refused = std::ranges::count(problems, RowProblem::Kind::Refused, &RowProblem::kind);
    return Text::sentences(
        {Text::tr("Points tried: %1. Refused: %2. Implausible: %3.").arg(rows, refused, problems.size() - refused),
         proposal ? Text::tr("The table fits better with %1.").arg(proposal->inWords()) : Text(),
         proposal && problems.size() == 1
             ? Text::tr("This is based on only one point. Compare the values with the device's display.")
             : Text()});
}

TableTrial tryTable(const ImportResult& table, const TableCorrection& applied, const Target& device, const Job& job) {
    return Trial(table, applied, device, job).run();
}

} // namespace ferrule
