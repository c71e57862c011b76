#include "devices/monitoring/recording/recording_note.h"

#include "core/files/lock_files.h"
#include "core/files/text_file.h"

#include <QCryptographicHash>
#include <QDir>

namespace ferrule {

namespace {

QString notesIn(const QString& dataFolder) {
    return dataFolder + "/recording";
}

QString noteOf(const QString& dataFolder, const QString& recording) {
    const QByteArray name = QFileInfo(recording).absoluteFilePath().toUtf8();
    return notesIn(dataFolder) + '/' + QCryptographicHash::hash(name, QCryptographicHash::Sha1).toHex() + ".txt";
}

} // namespace

RecordingNote::RecordingNote(const QString& dataFolder, const QString& recording)
    : m_lock(lockPathOf(noteOf(dataFolder, recording))) {
    QDir().mkpath(notesIn(dataFolder));
    m_lock.setStaleLockTime(0);
    m_lock.tryLock();
    try {
        saveFile(noteOf(dataFolder, recording), QFileInfo(recording).absoluteFilePath().toUtf8());
    } catch (const Error&) {
        m_lock.unlock();
    }
}

QStringList RecordingNote::interrupted(const QString& dataFolder) {
    QStringList recordings;
    for (const QFileInfo& note : QDir(notesIn(dataFolder)).entryInfoList({"*.txt"}, QDir::Files, QDir::Time)) {
        QFile file(note.filePath());
        const QString path = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
        if (QFileInfo(path).isFile() && !hasLivingOwner(note.filePath()))
            recordings << path;
    }
    return recordings;
}

void RecordingNote::remove(const QString& dataFolder, const QString& recording) {
    QFile::remove(noteOf(dataFolder, recording));
}

} // namespace ferrule
