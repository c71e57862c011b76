#include "devices/operation/calibration/wired_reference.h"

#include "core/text/iso_time.h"

namespace ferrule {

WiredReference::WiredReference(const ModuleSetup& module, const ChannelRecord& channel, double step,
                               const QList<CalibrationRecord>& runs)
    : m_instrument{wiredName(module, channel.key), module.hardware.serialNumber}, m_step(step),
      m_correction(channel.correction) {
    if (const double accuracy = module.model->channel(channel.key)->accuracy; accuracy > 0)
        m_dataSheet = accuracy / 100;
    for (auto latest = runs.crbegin(); latest != runs.crend(); ++latest) {
        const CalibrationRecord run = latest->concluded();
        const ChannelRecord* own = run.findChannel(channel.key);
        if (own == nullptr || run.isVoid())
            continue;
        // Ferrule drives it, so an output counts with its correction here.
        const Phase phase = run.hasAdjusted(*own) ? Phase::AsLeft : Phase::AsFound;
        const Conformity verdict = run.verdict(*own, phase);
        // A run that was stopped at a failing point counts as a failure too.
        if (verdict == Conformity::Fail)
            throw Error(Text::tr("%1 failed its calibration of %2, so it cannot be the reference. Calibrate it first.")
                            .arg(m_instrument.name, localTime(run.time)));

        const bool wasSentPlainCodes = own->isOutput && phase == Phase::AsFound;
        const bool isSameCorrection = own->correction.inverse().after(channel.correction).largestShift() < 1e-5;
        const bool isWhole = run.state == CalibrationRecord::State::Finished && verdict != Conformity::Incomplete;
        if (isWhole && own->hasSignalOf(channel) && (isSameCorrection || wasSentPlainCodes) && m_points.isEmpty()) {
            learn(run, *own, phase);
            m_correction = wasSentPlainCodes && !m_points.isEmpty() ? Linear() : channel.correction;
        }
        // Only a run that passed or adjusted clears an earlier failure.
        if ((isWhole && verdict == Conformity::Pass) || run.hasAdjusted(*own))
            return;
    }
}

void WiredReference::learn(const CalibrationRecord& run, const ChannelRecord& channel, Phase phase) {
    const QList<Measurement>& points = channel.measurements(phase);
    QMap<double, QList<const Measurement*>> byPlace;
    for (qsizetype index = 0; index < points.size(); ++index) {
        if (points[index].isSettled && !points[index].isClipped)
            byPlace[run.percents[index] / 100] << &points[index];
    }
    for (const auto& [place, visits] : byPlace.asKeyValueRange()) {
        double lowest = channel.signalErrorOf(*visits.first());
        double highest = lowest;
        double limit = 0;
        bool isStated = true;
        for (const Measurement* point : std::as_const(visits)) {
            const UncertaintyBudget budget = point->budget.value_or(
                UncertaintyBudget{run.referenceAccuracy > 0 ? std::optional(run.referenceAccuracy) : std::nullopt});
            lowest = std::min(lowest, channel.signalErrorOf(*point));
            highest = std::max(highest, channel.signalErrorOf(*point));
            limit = std::max(limit, budget.worstCase() / 100);
            isStated = isStated && budget.reference;
        }
        m_points.insert(
            place, {(lowest + highest) / 2, isStated ? std::optional(limit + (highest - lowest) / 2) : m_dataSheet});
    }
    if (m_points.isEmpty())
        return;
    m_instrument.certificate = run.number();
    m_instrument.due = run.nextDue(channel);
}

double WiredReference::errorAt(double fraction) const {
    if (m_points.isEmpty())
        return 0;
    const auto above = m_points.lowerBound(fraction);
    if (above == m_points.begin() || above == m_points.end())
        return above == m_points.end() ? m_points.last().error : above->error;
    const auto below = std::prev(above);
    return std::lerp(below->error, above->error, (fraction - below.key()) / (above.key() - below.key()));
}

std::optional<double> WiredReference::limitAt(double fraction) const {
    constexpr double samePlace = 0.01;
    const auto next = m_points.lowerBound(fraction - samePlace);
    const auto limit =
        next != m_points.end() && next.key() <= fraction + samePlace ? next->limit : limitBetweenPoints(fraction);
    return limit ? std::optional(*limit + (m_points.isEmpty() ? 0 : m_step / 2)) : std::nullopt;
}

std::optional<double> WiredReference::limitBetweenPoints(double fraction) const {
    if (m_points.isEmpty())
        return m_dataSheet;
    double limit = 0;
    double nonlinearity = 0;
    for (const auto& [place, known] : m_points.asKeyValueRange()) {
        if (!known.limit)
            return std::nullopt;
        limit = std::max(limit, *known.limit);
        const double share =
            m_points.size() > 1 ? (place - m_points.firstKey()) / (m_points.lastKey() - m_points.firstKey()) : 0;
        nonlinearity = std::max(
            nonlinearity, std::abs(known.error - std::lerp(m_points.first().error, m_points.last().error, share)));
    }
    // Two points cannot show nonlinearity, and nothing is known outside the measured points.
    if (m_points.size() > 2 && fraction > m_points.firstKey() && fraction < m_points.lastKey())
        return limit + nonlinearity;
    return m_dataSheet ? std::optional(limit + *m_dataSheet) : std::nullopt;
}

QString wiredName(const ModuleSetup& module, const QString& key) {
    return QString("%1 %2 %3").arg(module.title(), key.toUpper(), module.channels.value(key).name).trimmed();
}

} // namespace ferrule
