#include "devices/calibration/record_store.h"

#include "core/files/text_file.h"
#include "devices/project/scaling.h"

#include <QDir>
#include <QJsonDocument>

namespace ferrule {

namespace {

/// An empty file beside a record that needs restoring, so that start-up need not read them all.
QString markerOf(const QString& recordPath) {
    return recordPath + ".unfinished";
}

} // namespace

QString RecordStore::pathOf(const CalibrationRecord& record) const {
    return QString("%1/%2_%3_%4.json")
        .arg(m_folder, fileStamp(record.time), record.model, QString::number(record.address));
}

void RecordStore::save(const CalibrationRecord& record) const {
    QDir().mkpath(m_folder);
    const QString path = pathOf(record);
    if (record.needsRestoring())
        saveFile(markerOf(path), {});
    saveTextFile(path, QJsonDocument(record.toJson()).toJson());
    if (!record.needsRestoring())
        QFile::remove(markerOf(path));
}

RecordStore::Listing RecordStore::load(const QString& pattern) const {
    Listing listing;
    for (const QFileInfo& file : QDir(m_folder).entryInfoList({pattern}, QDir::Files, QDir::Name)) {
        try {
            listing.records << CalibrationRecord::fromJson(JsonNode::load(file.filePath()));
        } catch (const Error& error) {
            listing.problems << error;
        }
    }
    return listing;
}

RecordStore::Listing RecordStore::recordsOf(const QString& model, const QString& port, int address,
                                            const QString& serialNumber) const {
    Listing listing = load("*_" + model + "_*.json");
    listing.records.removeIf([&](const CalibrationRecord& record) {
        if (!serialNumber.isEmpty() && !record.serialNumber.isEmpty())
            return record.serialNumber != serialNumber;
        return record.port != port || record.address != address;
    });
    return listing;
}

QList<CalibrationRecord> RecordStore::interrupted() const {
    QList<CalibrationRecord> records;
    for (const QFileInfo& marker : QDir(m_folder).entryInfoList({markerOf("*")}, QDir::Files, QDir::Name))
        records += load(marker.completeBaseName()).records;
    records.removeIf(std::not_fn(&CalibrationRecord::needsRestoring));
    return records;
}

std::optional<Linear> RecordStore::correctionIn(const ModuleSetup& module, const QString& channel,
                                                const Values& parameters) const {
    Values present;
    for (const QString& key : coefficientKeys(*module.model, channel))
        present.insert(key, parameters.value(key));
    const QList<CalibrationRecord> records = load("*_" + module.model->id + "_*.json").records;
    for (auto record = records.crbegin(); record != records.crend(); ++record) {
        for (const ChannelRecord& run : record->channels) {
            if (!present.isEmpty() && run.newCoefficients == present && run.oldCoefficients != present)
                return run.correction;
        }
    }
    return correctionByProject(module, channel, parameters);
}

} // namespace ferrule
