#pragma once

#include <QLockFile>
#include <QStringList>

namespace ferrule {

/// Says in the data folder that a recording runs, so that the next start can tell if the user never stopped it.
/// It is a courtesy: a note that cannot be kept does not stop the recording.
class RecordingNote {
public:
    RecordingNote(const QString& dataFolder, const QString& recording);

    /// The recordings whose note has outlived its program, and whose file is still there.
    static QStringList interrupted(const QString& dataFolder);
    static void remove(const QString& dataFolder, const QString& recording);

private:
    QLockFile m_lock;
};

} // namespace ferrule
