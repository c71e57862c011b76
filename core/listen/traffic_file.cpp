#include "core/listen/traffic_file.h"

#include "core/listen/capture_decoding.h"
#include "core/listen/log_decoding.h"
#include "core/listen/pcap_reader.h"
#include "core/text/encoding.h"

namespace ferrule {

namespace {

QString textOfLog(QIODevice& file) {
    if (file.size() > largestLog)
        throw Error(
            Text::tr("The log is larger than the limit of %1 MB. Open a part of it.").arg(largestLog / 1024 / 1024));
    const QByteArray bytes = file.readAll();
    // A terminal also logs bytes that are text in no encoding. The digits are still there.
    const auto text = decodeFileText(bytes);
    return text ? *text : QString::fromLatin1(bytes).remove(QChar::Null);
}

} // namespace

bool isCapture(QByteArrayView start) {
    return PcapReader::recognises(start);
}

TrafficNotes decodeTrafficFile(QIODevice& file, const TrafficChoice& choice, const TrafficSink& sink) {
    if (isCapture(file.peek(4)))
        return decodeCapture(file, choice, sink);

    return decodeLog(textOfLog(file), choice, sink);
}

} // namespace ferrule
