#include "devices/monitoring/listen/decoded_traffic.h"

#include "core/input/typed_input.h"
#include "core/modbus/wording.h"
#include "devices/monitoring/listen/exchange_words.h"
#include "devices/monitoring/listen/heard_recording.h"

#include <QBuffer>

namespace ferrule {

DecodedTraffic::DecodedTraffic(const TrafficToDecode& traffic, const Job& job) {
    if (!m_folder.isValid())
        throw Error(Text::tr("The file cannot be saved (%1).").arg(m_folder.errorString()));
    for (int index = 0; index < traffic.modules.size(); ++index)
        m_bus.put(index, traffic.modules[index]);
    HeardRecording recording(m_bus, recordingPath(), traffic.port, RowMaker::Numbers::AsShown, utcOfCaptured);
    const auto taken = [this](const Exchange& exchange, const CarriedValues& carried) { list(exchange, carried); };
    QBuffer pasted;
    pasted.setData(traffic.pasted);
    pasted.open(QIODevice::ReadOnly);
    m_notes = traffic.path.isEmpty() ? hearTraffic(pasted, m_bus, job, traffic.choice, taken)
                                     : hearFile(traffic.path, m_bus, job, traffic.choice, taken);
    recording.commit();
    // Another thread will delete it.
    m_bus.moveToThread(nullptr);
}

void DecodedTraffic::list(const Exchange& exchange, const CarriedValues& carried) {
    using Kind = Exchange::Kind;
    m_end = std::max(m_end, exchange.endedAt);
    if (m_rows.size() == mostRows) {
        ++m_unlistedRows;
        return;
    }
    Row row{.time = exchange.askedAt, .isFailure = !exchange.isGood() && exchange.kind != Kind::Broadcast};
    QList<Text> outcome;
    if (exchange.hasRequest()) {
        row.address = exchange.request.unitId;
        row.request = describe(exchange.request);
        outcome = valuesInWords(m_bus, exchange, carried, PointNames::Titles);
        outcome << (exchange.kind == Kind::Unfinished  ? Text::tr("The reply is not in the file.")
                    : exchange.kind == Kind::Broadcast ? Text::tr("A broadcast, which modules do not answer.")
                                                       : failureOf(m_bus, exchange));
    } else if (exchange.kind == Kind::Interruption) {
        outcome << Text::tr("Traffic was missed here.");
    } else if (exchange.kind == Kind::Noise) {
        outcome << Text::tr("Bytes that are not an RTU frame.");
    } else {
        row.address = exchange.request.unitId;
        outcome << Text::tr("A reply with no matching request.");
    }
    if (exchange.kind == Kind::Asked && !exchange.reply.pdu.isEmpty())
        row.delay = exchange.reply.roundTrip;
    // On Modbus TCP these bytes have a checksum that was never sent.
    if (!m_bus.source().isModbusTcp)
        outcome << Text::plain(formatHex(exchange.reply.heardBytes));
    row.outcome = Text::join(outcome, Text::plain("   "));
    m_rows << row;
}

} // namespace ferrule
