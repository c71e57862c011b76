#pragma once

#include "core/files/json_node.h"
#include "devices/model/point.h"

#include <QDate>
#include <QJsonObject>

namespace ferrule {

/// A reference: a signal source or a meter.
struct Instrument {
    QString name;
    QString serialNumber;
    /// Its accuracy is ±(this percentage of the reading + `fixed`).
    double ofReading = 0;
    double fixed = 0;
    /// A signal's unit, or "%" for percent of the span of the channel under test.
    QString fixedUnit = "%";
    /// The last digit of a meter, in the signal's unit.
    double resolution = 0.001;
    QString certificate;
    QDate due;

    /// "Fluke 715 (4711)"
    [[nodiscard]] QString title() const { return serialNumber.isEmpty() ? name : name + " (" + serialNumber + ')'; }
    [[nodiscard]] bool hasAccuracy() const { return ofReading > 0 || fixed > 0; }
    [[nodiscard]] bool isExpiredOn(QDate day) const { return due.isValid() && day > due; }
    /// The limit of its error at a signal, in percent of the range's span. Throws if its accuracy is in another unit.
    [[nodiscard]] std::optional<double> limitAt(double signal, const SignalRange& range) const;
    /// "±(0.02 % of reading + 0.002 mA)"
    [[nodiscard]] Text accuracyInWords() const;

    [[nodiscard]] QJsonObject toJson() const;
    static Instrument fromJson(const JsonNode& node);

    friend bool operator==(const Instrument&, const Instrument&) = default;
};

/// A date as people type it, the year first. Throws for anything else.
QDate parseDate(const QString& typed);

} // namespace ferrule
