#pragma once

#include "core/files/json_node.h"
#include "core/link/line_settings.h"
#include "devices/analog/linear.h"
#include "devices/model/point.h"

#include <QDateTime>
#include <QJsonObject>

namespace ferrule {

constexpr int calibrationFormat = 2;

/// One channel at one point.
struct Measurement {
    /// Of an input, the true signal applied; of an output, the signal that was sent.
    double signal = 0;
    /// In the channel's shown unit.
    double expected = 0;
    double mean = 0;
    double deviation = 0;
    int samples = 1;
    bool isSettled = true;
    bool isClipped = false;

    friend bool operator==(const Measurement&, const Measurement&) = default;
};

enum class Phase : std::uint8_t { AsFound, AsLeft };

struct ChannelRecord {
    QString key;
    QString name;
    bool isOutput = false;
    SignalRange range;
    /// From the fraction of the range to the shown value, as meant.
    Linear scaling;
    QString unit;
    /// The whole calibration that the channel was left with, in fractions of the range: for an input from measured to
    /// true, for an output from wanted to sent.
    Linear correction;
    Values oldCoefficients;
    /// Empty unless an adjustment was sent to the module.
    Values newCoefficients;
    QList<Measurement> asFound;
    QList<Measurement> asLeft;
    /// Nobody said what was meant, so the coefficients as found were taken for it.
    bool isScalingAssumed = false;

    [[nodiscard]] const QList<Measurement>& measurements(Phase phase) const {
        return phase == Phase::AsFound ? asFound : asLeft;
    }
    /// Percent of span.
    [[nodiscard]] double errorOf(const Measurement& point) const {
        return (point.mean - point.expected) / std::abs(scaling.gain) * 100;
    }
    /// The error furthest from zero, with its sign.
    [[nodiscard]] std::optional<double> worstError(Phase phase) const;
    /// "AI0 Tank level"
    [[nodiscard]] QString title() const { return (key.toUpper() + ' ' + name).trimmed(); }

    friend bool operator==(const ChannelRecord&, const ChannelRecord&) = default;
};

/// One run, whole in itself: it opens without its descriptor or project.
struct CalibrationRecord {
    enum class State : std::uint8_t { Running, Finished, Abandoned };

    QDateTime time = QDateTime::currentDateTime();
    State state = State::Running;
    QString model;
    QString port;
    int address = 1;
    QString moduleName;
    QString serialNumber;
    QString technician;
    QString reference;
    /// Percent of span; 0 if not known.
    double referenceAccuracy = 0;
    /// Another module's channel served as the reference.
    bool isLoop = false;
    bool isSimulated = false;
    bool isAdjusted = false;
    /// Percent of span.
    double tolerance = 0.2;
    QList<double> percents{0, 25, 50, 75, 100};
    QList<ChannelRecord> channels;
    /// To find the module again after a crash.
    LineSettings line;
    /// The unit's id in its project. Empty for a run outside any project.
    QString unit;

    /// A reference must be at least four times as accurate as the tolerance for the run to be a calibration.
    [[nodiscard]] bool isLoopCheck() const;
    /// "Calibration", "Verification" or "Loop check"
    [[nodiscard]] Text kindName() const;
    [[nodiscard]] bool passes(const ChannelRecord& channel, const Measurement& point) const;
    /// By the as-left points, or the as-found ones if nothing was adjusted. Nothing if those are incomplete.
    [[nodiscard]] std::optional<bool> verdict(const ChannelRecord& channel) const;
    [[nodiscard]] std::optional<bool> verdict() const;
    /// The first point that is still to be measured; the number of points if none is.
    [[nodiscard]] qsizetype nextPoint(Phase phase) const;

    /// Whether a channel still has the very coefficients that this run gave it.
    [[nodiscard]] bool isHeldIn(const Values& parameters) const;
    [[nodiscard]] Values oldCoefficients() const;
    [[nodiscard]] Values newCoefficients() const;

    [[nodiscard]] QJsonObject toJson() const;
    static CalibrationRecord fromJson(const JsonNode& document);

    friend bool operator==(const CalibrationRecord&, const CalibrationRecord&) = default;
};

/// The largest change of error, in percent of span, at any point that both runs have: from how the earlier left the
/// channel to how the later found it.
std::optional<double> driftBetween(const CalibrationRecord& earlierRun, const ChannelRecord& earlier,
                                   const CalibrationRecord& laterRun, const ChannelRecord& later);
/// The record of a run that was given up, with the module as it was before.
CalibrationRecord withoutAdjustment(CalibrationRecord record);

Text verdictName(std::optional<bool> passed);

} // namespace ferrule
