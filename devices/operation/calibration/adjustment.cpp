#include "devices/operation/calibration/adjustment.h"

#include "devices/model/point_codec.h"

namespace ferrule {

namespace {

CalibrationPoint meanOf(const QList<CalibrationPoint>& points) {
    CalibrationPoint mean;
    for (const CalibrationPoint& point : points)
        mean = {mean.reading + point.reading / static_cast<double>(points.size()),
                mean.truth + point.truth / static_cast<double>(points.size())};
    return mean;
}

void checkOrder(QList<CalibrationPoint> points) {
    if (points.size() < 2)
        throw Error(Text::tr("A calibration needs at least two points."));
    std::sort(points.begin(), points.end(),
              [](const auto& left, const auto& right) { return left.truth < right.truth; });
    for (qsizetype index = 1; index < points.size(); ++index) {
        const CalibrationPoint& lower = points[index - 1];
        const CalibrationPoint& upper = points[index];
        if (lower.truth == upper.truth)
            throw Error(Text::tr("Two points have the same true value, %1.").arg(roundToDigits(lower.truth, 6)));
        // Noise keeps two readings of one signal from being exactly the same.
        constexpr double standstill = 0.05;
        if (std::abs(upper.reading - lower.reading) < standstill * (upper.truth - lower.truth))
            throw Error(Text::tr("Two points give the same reading, about %1. Check that the source was changed, and "
                                 "that it is wired to this channel.")
                            .arg(roundToDigits(lower.reading, 6)));
        if (upper.reading < lower.reading)
            throw Error(Text::tr("The reading falls when the true value rises. Check the order of the points and the "
                                 "signal's polarity."));
    }
}

} // namespace

Adjustment fitPoints(QList<CalibrationPoint> points, const Linear& span) {
    checkOrder(points);
    const CalibrationPoint mean = meanOf(points);
    double covariance = 0;
    double variance = 0;
    for (const CalibrationPoint& point : std::as_const(points)) {
        covariance += (point.reading - mean.reading) * (point.truth - mean.truth);
        variance += (point.reading - mean.reading) * (point.reading - mean.reading);
    }
    Adjustment adjustment{{covariance / variance, mean.truth - covariance / variance * mean.reading}};
    const double shift = span.inverse().after(adjustment.fit).after(span).largestShift();
    if (!std::isfinite(shift) || shift > largestCorrection) {
        throw Error(Text::tr("The correction would be %1 % of span. More than 10 % is too much for drift. Check the "
                             "input type, the wiring, the scaling and the units of the true values.")
                        .arg(roundToDigits(shift * 100, 3)));
    }
    for (const CalibrationPoint& point : std::as_const(points))
        adjustment.residuals << adjustment.fit(point.reading) - point.truth;
    return adjustment;
}

Linear requireTransfer(const Model& model, const QString& channel, const Values& parameters) {
    const auto transfer = transferOf(model, channel, parameters);
    if (!transfer)
        throw Error(Text::tr("%1 has no scaling or calibration registers.").arg(model.title(channel)));
    if (transfer->gain == 0)
        throw Error(Text::tr("%1 gives the same result for every signal. Scale it first.").arg(model.title(channel)));
    return *transfer;
}

bool isAtLimitOf(const Point& point, double level) {
    constexpr double rounding = 1e-5;
    return (point.min && level < *point.min + rounding) || (point.max && level > *point.max - rounding);
}

bool isClipped(const Model& model, const QString& channel, const Values& parameters, double result) {
    const auto transfer = transferOf(model, channel, parameters);
    const SignalRange* range = model.rangeOf(channel, parameters);
    if (!transfer || transfer->gain == 0 || range == nullptr)
        return false;
    const double fraction = transfer->inverse()(result);
    if (const auto largest = largestResult(model, channel)) {
        const double halfStep = 0.51 * std::max(1 / (range->rawHigh - range->rawLow), 1 / std::abs(transfer->gain));
        return result <= 0 || result >= *largest || fraction < halfStep || fraction > 1 - halfStep;
    }
    const Point* sign = model.find(Purpose::AllowNegative, channel);
    if (sign != nullptr && valueIn(parameters, sign->key) == Value(false) && result <= 0)
        return true;
    const Point* measured = model.find(Purpose::Signal, channel);
    return measured != nullptr && isAtLimitOf(*measured, range->signalAt(fraction));
}

Text clippedPointCause(double reading) {
    return Text::tr("The reading %1 is at the module's limit, so it may be clipped. Use points further inside the "
                    "range, such as 10 % and 90 %.")
        .arg(roundToDigits(reading, 6));
}

Adjustment adjustInput(const Model& model, const QString& channel, const Values& parameters,
                       const QList<CalibrationPoint>& points) {
    for (const CalibrationPoint& point : points) {
        if (isClipped(model, channel, parameters, point.reading))
            throw Error(clippedPointCause(point.reading));
    }
    return fitInput(model, channel, parameters, points);
}

Adjustment fitInput(const Model& model, const QString& channel, const Values& parameters,
                    const QList<CalibrationPoint>& points) {
    const Linear transfer = requireTransfer(model, channel, parameters);
    Adjustment adjustment = fitPoints(points, transfer);
    adjustment.newCoefficients = coefficientsFor(model, channel, adjustment.fit.after(transfer), parameters);
    for (const QString& key : coefficientKeys(model, channel)) {
        adjustment.oldCoefficients.insert(key, parameters[key]);
        // A perfect fit must not wear the EEPROM with a change in the last digit.
        if (transfer.inverse().after(adjustment.fit).after(transfer).largestShift() < 1e-9)
            adjustment.newCoefficients.insert(key, parameters[key]);
    }
    return adjustment;
}

Adjustment adjustmentFor(const Model& model, const Values& parameters, const CalibrationRecord& run,
                         const ChannelRecord& channel, double factor) {
    // A percentage that is measured both rising and falling counts once, with the mean.
    QMap<double, QList<CalibrationPoint>> byPlace;
    for (qsizetype index = 0; index < channel.asFound.size(); ++index) {
        const Measurement& point = channel.asFound[index];
        if (!point.isSettled)
            throw Error(Text::tr("The reading at %1 %2 never settled. Check the source and the wiring, and "
                                 "measure that point again.")
                            .arg(roundToDigits(point.signal, 6), channel.range.unit));

        // For an output, the fit maps the measured signal to the value that was sent.
        if (!point.isClipped)
            byPlace[run.percents[index]] << CalibrationPoint{point.mean / factor,
                                                             channel.isOutput ? point.signal : point.expected / factor};
    }
    if (const auto clipped = std::ranges::find(channel.asFound, true, &Measurement::isClipped);
        byPlace.size() < 2 && clipped != channel.asFound.end())
        throw Error(run.verdict(channel, *clipped) == Conformity::Fail
                        ? Text::tr("The reading does not follow the signal. Check the wiring. If the wiring is right, "
                                   "the channel is faulty.")
                        : clippedPointCause(channel.shownScaling().after(channel.scaling.inverse())(clipped->mean)));
    QList<CalibrationPoint> points;
    for (const QList<CalibrationPoint>& visits : std::as_const(byPlace))
        points << meanOf(visits);
    Adjustment adjustment =
        channel.isOutput ? fitPoints(points, channel.scaling) : fitInput(model, channel.key, parameters, points);
    for (qsizetype point = 0; point < points.size(); ++point) {
        // An output cannot be driven past the ends of its range, so a correction beyond them remains as an error.
        const double needed = adjustment.fit(points[point].truth);
        const double beyond = channel.isOutput ? std::clamp(needed, channel.range.low, channel.range.high) - needed : 0;
        adjustment.residuals[point] = adjustment.residuals[point] * factor + beyond;
    }
    return adjustment;
}

bool needsAdjusting(const CalibrationRecord& run, const ChannelRecord& channel) {
    // An output may have become better than the correction that Ferrule still gives it.
    const Linear former = channel.isOutput ? channel.formerCorrection.value_or(Linear()) : Linear();
    const auto isMiscorrected = [&](const Measurement& point) {
        const double fraction = channel.range.fractionOfSignal(point.signal);
        return std::abs(channel.errorOf(point) + 100 * (former(fraction) - fraction)) > run.tolerance / 2;
    };
    return std::abs(channel.worstError(Phase::AsFound).value_or(0)) > run.tolerance / 2 ||
           (former != Linear() && std::ranges::any_of(channel.asFound, isMiscorrected));
}

} // namespace ferrule
