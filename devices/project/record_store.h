#pragma once

#include "devices/calibration/calibration_record.h"
#include "devices/project/project.h"

namespace ferrule {

/// The folder of calibration records, a file for each run.
class RecordStore {
public:
    explicit RecordStore(const QString& dataFolder) : m_folder(dataFolder + "/calibrations") {}

    /// Throws if it cannot.
    void save(const CalibrationRecord& record) const;
    [[nodiscard]] static QString fileNameOf(const CalibrationRecord& record);
    /// Nothing if it is gone or cannot be read.
    [[nodiscard]] std::optional<CalibrationRecord> find(const QString& fileName) const;

    struct Listing {
        /// Oldest first.
        QList<CalibrationRecord> records;
        QList<Error> problems;
    };

    /// The runs on one unit: by its serial number where both have one, otherwise by port and address.
    [[nodiscard]] Listing recordsOf(const QString& model, const QString& port, int address,
                                    const QString& serialNumber) const;
    /// Release 0.1.0 marked a run that had changed a module and never ended with an empty file beside its record.
    /// Hands each such record to `adopt`, and removes its mark unless that throws.
    void takeMarked(const std::function<void(const CalibrationRecord&)>& adopt) const;
    /// The calibration in a channel's coefficients: from the run that wrote these very numbers, or else from the
    /// project.
    [[nodiscard]] std::optional<Linear> correctionIn(const ModuleSetup& module, const QString& channel,
                                                     const Values& parameters) const;

private:
    [[nodiscard]] Listing load(const QString& pattern) const;

    QString m_folder;
};

} // namespace ferrule
