#include "devices/monitoring/listen/heard_file.h"

#include "core/files/text_file.h"

#include <QDir>
#include <QFileInfo>
#include <QTemporaryFile>

namespace ferrule {

namespace {

void openForHearing(QFile& file) {
    if (QFileInfo(file).isDir())
        throw Error(Text::tr("This is a folder, not a file."));
    if (file.fileName() == u"-" ? file.open(0, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly))
        return;
    throw Error(file.exists() ? Text::tr("The file cannot be read (%1).").arg(file.errorString())
                              : Text::tr("There is no such file."));
}

/// A capture is read twice, which a pipe does not allow.
void copyPipe(QFile& pipe, QTemporaryFile& copy, const Job& job) {
    constexpr qint64 portion = 1 << 16;
    const bool hasLimit = !isCapture(pipe.peek(4));
    if (!copy.open())
        throw saveFailure(copy);
    for (QByteArray bytes = pipe.read(portion); !bytes.isEmpty(); bytes = pipe.read(portion)) {
        job.throwIfCancelled();
        if (copy.write(bytes) != bytes.size() || !copy.flush())
            throw saveFailure(copy);
        if (hasLimit && copy.pos() > largestLog)
            break;
    }
    copy.seek(0);
}

} // namespace

TrafficNotes hearTraffic(QIODevice& traffic, OverheardBus& overheardBus, const Job& job, const TrafficChoice& choice,
                         const ExchangeTaken& taken) {
    constexpr int wholeFile = 1000;
    const TrafficSink sink{[&](const Exchange& exchange) {
                               const CarriedValues carried = overheardBus.take(exchange);
                               if (taken)
                                   taken(exchange, carried);
                           },
                           [&](const TrafficSource& source) { overheardBus.setSource(source); },
                           [&](double share) {
                               job.throwIfCancelled();
                               job.report({static_cast<int>(wholeFile * share), wholeFile, Text::tr("Decoding…")});
                           }};
    TrafficNotes notes = decodeTrafficFile(traffic, choice, sink);
    if (overheardBus.statistics().exchanges() == 0 && overheardBus.statistics().noiseBytes() == 0)
        throw Error(Text::tr("The file has no Modbus request with its reply."));
    overheardBus.finish();
    return notes;
}

TrafficNotes hearFile(const QString& path, OverheardBus& overheardBus, const Job& job, const TrafficChoice& choice,
                      const ExchangeTaken& taken) {
    try {
        QFile file(path);
        openForHearing(file);
        if (!file.isSequential())
            return hearTraffic(file, overheardBus, job, choice, taken);
        QTemporaryFile copy;
        copyPipe(file, copy, job);
        return hearTraffic(copy, overheardBus, job, choice, taken);
    } catch (const Error& error) {
        throw error.kind() == Error::Kind::Cancelled ? error : error.about(QDir::toNativeSeparators(path));
    }
}

} // namespace ferrule
