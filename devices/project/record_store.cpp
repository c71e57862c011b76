#include "devices/calibration/record_store.h"

#include "core/files/text_file.h"
#include "devices/project/scaling.h"

#include <QDir>
#include <QJsonDocument>

namespace ferrule {

QString RecordStore::fileNameOf(const CalibrationRecord& record) {
    return QString("%1_%2_%3.json").arg(fileStamp(record.time), record.model, QString::number(record.address));
}

void RecordStore::save(const CalibrationRecord& record) const {
    QDir().mkpath(m_folder);
    saveTextFile(m_folder + '/' + fileNameOf(record), QJsonDocument(record.toJson()).toJson());
}

std::optional<CalibrationRecord> RecordStore::find(const QString& fileName) const {
    const QList<CalibrationRecord> records = fileName.isEmpty() ? QList<CalibrationRecord>() : load(fileName).records;
    return records.isEmpty() ? std::nullopt : std::optional(records.first());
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

void RecordStore::takeMarked(const std::function<void(const CalibrationRecord&)>& adopt) const {
    for (const QFileInfo& mark : QDir(m_folder).entryInfoList({"*.unfinished"}, QDir::Files, QDir::Name)) {
        const auto record = find(mark.completeBaseName());
        if (record && record->state == CalibrationRecord::State::Running)
            adopt(*record);
        if (record)
            QFile::remove(mark.filePath());
    }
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
